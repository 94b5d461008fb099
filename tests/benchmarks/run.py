"""Run the benchmarks, each beside its peer: uv run --extra benchmarks tests/benchmarks/run.py

With --build it times the handbook's build instead, against as many pages that only start a kernel.
"""

import os

for threads in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[threads] = "1"

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import partial
from pathlib import Path
from unittest.mock import patch

DOCS = Path(__file__).resolve().parents[2] / "docs"
sys.path[:0] = str(DOCS), str(DOCS / "_ext")

import cases
import numpy as np
import sympy
from handbook.page import LANGUAGES, pages

import statika as st


def timed(work, repeats=5):
    """The best time of a few runs, each with SymPy's cache cleared, and the answer."""
    times = []
    while len(times) < repeats and sum(times) < 10:
        sympy.core.cache.clear_cache()
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    return min(times), answer


def as_floats(answer):
    symbols = sorted(set().union(*(sympy.S(value).free_symbols for value in answer)), key=str)
    point = {symbol: sympy.Rational(7 + 3 * i, 5) for i, symbol in enumerate(symbols)}
    return np.array([float(sympy.S(value).xreplace(point)) for value in answer])


def report(work, figure, goal="", met=None):
    verdict = "" if met is None else "met" if met else "MISSED"
    print(f"{work:<46}{figure:<48}{goal:<12}{verdict}", flush=True)


def compare(work, ours, peer, theirs, goal=None):
    (mine, found), (other, expected) = timed(ours), timed(theirs)
    np.testing.assert_allclose(as_floats(found), as_floats(expected), rtol=1e-6, atol=1e-9)
    figure = f"{mine:.3f} s; {peer} {other:.3f} s; {other / mine:.3g}× faster"
    report(work, figure, f"{goal}×" if goal else "", goal and other / mine >= goal)


def peak_megabytes(size):
    code = f"import cases, resource; cases.frame({size}); print(resource.getrusage(0).ru_maxrss)"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)
    return int(output) / (2**20 if sys.platform == "darwin" else 2**10)


def slowest_task():
    """The longest that any task's page waits for one solution, its redundants read."""
    calls = []

    def recording(function, page):
        def call(*args, **options):
            calls.append((page.name, partial(function, *args, **options)))
            return function(*args, **options)

        return call

    def solved(call):
        result = call()
        with suppress(st.ModelError):
            return getattr(result, "X", result)

    names = ("solve", "influence_line", "required_size", "critical_section", "reciprocity")
    for page in (page for page in pages() if page.is_task):
        with patch.multiple(st, **{name: recording(getattr(st, name), page) for name in names}):
            exec("\n".join(page.cells("en")), {})
    return max((timed(partial(solved, call), 2)[0], name) for name, call in calls)


def library():
    for work, lengths, goal in (
        ("20 equal spans, in symbols", [cases.l] * 20, 10),
        ("7 spans, each its own symbol", sympy.symbols("l1:8", positive=True), 5),
    ):
        compare(
            work,
            partial(cases.reactions, lengths),
            "SymPy",
            partial(cases.sympy_reactions, lengths),
            goal,
        )
    frame = partial(cases.frame, 40)
    compare("40 × 40 bays, floats", frame, "PyNite", partial(cases.pynite_frame, 40), 50)
    try:
        compare("40 × 40 bays, floats", frame, "OpenSeesPy", partial(cases.opensees_frame, 40))
    except (ImportError, RuntimeError) as error:
        report("40 × 40 bays, floats", f"OpenSeesPy did not load (it needs libblas3): {error}")
    compare(
        "influence line, 5 spans, 501 positions",
        cases.influence,
        "PyCBA",
        cases.pycba_influence,
        10,
    )
    growth, memory = timed(partial(cases.frame, 126))[0] / timed(frame)[0], peak_megabytes(126)
    report(
        "31,878 members against 3,240",
        f"{growth:.1f}× the time; {memory:.0f} MB",
        "20×, 1 GB",
        growth <= 20 and memory < 1024,
    )
    seconds, _ = timed(cases.awkward_frame)
    report("10 members, decimal coordinates", f"{seconds:.3f} s", "1 s", seconds <= 1)
    seconds, name = slowest_task()
    report("the slowest solution of a task", f"{seconds:.3f} s, in {name}", "0.5 s", seconds < 0.5)


def handbook():
    import build

    with tempfile.TemporaryDirectory() as folder:
        bare, count = Path(folder) / "bare", len(pages())
        bare.mkdir()
        for i in range(count):
            tree = "```{toctree}\n:glob:\n\npage*\n```\n" * (not i)
            cell = "```{code-cell} ipython3\nimport statika\n```"
            text = f"# [[pl: Strona | en: Page]]\n\n{cell}\n\n{tree}"
            (bare / (f"page{i}.md" if i else "index.md")).write_text(text, "utf-8")
        real, empty = (
            timed(partial(build.build, source, Path(folder) / "html", list(LANGUAGES)), 1)[0]
            for source in (DOCS, bare)
        )
    report(
        f"both editions, {count} pages each",
        f"{real:.0f} s; bare pages {empty:.0f} s; {real / empty:.2f}× the time",
        "2×",
        real <= 2 * empty,
    )


if __name__ == "__main__":
    handbook() if "--build" in sys.argv else library()
