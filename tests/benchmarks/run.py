"""Run the benchmarks, each beside its peer: uv run --extra benchmarks tests/benchmarks/run.py

With --build it times the handbook's build instead. The figures go into the validation page.
"""

import os

for threads in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[threads] = "1"

import platform
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import date
from functools import partial
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

DOCS = Path(__file__).resolve().parents[2] / "docs"
sys.path.insert(0, str(DOCS / "_ext"))

import cases
import numpy as np
import sympy
from handbook.building import build
from handbook.page import LANGUAGES, in_language, pages

import statika as st

DISTRIBUTIONS = {"PyNite": "pynitefea"}
MEASURES = "[[pl: Pomiar | en: Measure]]", "[[pl: Wynik | en: Result]]"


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


def both(polish, english):
    return f"[[pl: {polish} | en: {english}]]"


def figure(value):
    return f"${float(f'{value:.2g}'):g}$"


def publish(block, *tables):
    """Put tables, each a list of rows, between the page's two marks for a block."""
    texts = []
    for header, *rows in tables:
        lines = header, ["---", *["--:"] * (len(header) - 1)], *rows
        texts.append("\n".join(f"| {' | '.join(line)} |" for line in lines))
    machine = f"{platform.machine()}, {platform.system()}, Python {platform.python_version()}"
    texts.append(f"{both('Pomiar', 'Measured')}: {date.today()}, {os.cpu_count()} CPU, {machine}.")
    page, text = DOCS / "validation.md", "\n\n".join(texts)
    before, _, after = page.read_text("utf-8").split(
        mark := f"% {block}: written by tests/benchmarks/run.py\n"
    )
    page.write_text(f"{before}{mark}\n{text}\n\n{mark}{after}", "utf-8")
    print(in_language(text, "en"))


def compare(work, ours, peer, theirs):
    (mine, found), (other, expected) = timed(ours), timed(theirs)
    np.testing.assert_allclose(as_floats(found), as_floats(expected), rtol=1e-6, atol=1e-9)
    release = ".".join(version(DISTRIBUTIONS.get(peer, peer)).split(".")[:2])
    return work, figure(mine), f"{peer} {release}: {figure(other)}", figure(other / mine)


def peak_megabytes(size):
    code = f"import cases, resource; cases.frame({size}); print(resource.getrusage(0).ru_maxrss)"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent)
    return int(output) / (2**20 if sys.platform == "darwin" else 2**10)


def slowest_task():
    """The longest that any task's page waits for one solution, its redundants read."""
    calls = []

    def recording(function):
        def call(*args, **options):
            calls.append(partial(function, *args, **options))
            return function(*args, **options)

        return call

    def solved(call):
        result = call()
        with suppress(st.ModelError):
            return getattr(result, "X", result)

    names = ("solve", "influence_line", "required_size", "critical_section", "reciprocity")
    for page in (page for page in pages() if page.is_task):
        with patch.multiple(st, **{name: recording(getattr(st, name)) for name in names}):
            exec("\n".join(page.cells("en")), {})
    return max(timed(partial(solved, call), 2)[0] for call in calls)


def library():
    def spans(work, lengths):
        ours, theirs = (partial(f, lengths) for f in (cases.reactions, cases.sympy_reactions))
        return compare(work, ours, "SymPy", theirs)

    frame = partial(cases.frame, 40)
    peers = [
        (
            both("Zadanie", "Problem"),
            "Statika [s]",
            both("Inny program", "Peer") + " [s]",
            both("Ile razy szybciej", "Times faster"),
        ),
        spans(
            both(
                "reakcje 20 równych przęseł, w symbolach", "reactions of 20 equal spans, in symbols"
            ),
            [cases.l] * 20,
        ),
        spans(
            both(
                "7 przęseł, każde o innym symbolu długości", "7 spans, each length its own symbol"
            ),
            sympy.symbols("l1:8", positive=True),
        ),
        compare(
            both("rama 40 × 40 pól,", "a frame of 40 × 40 bays,") + " `solve_numeric`",
            frame,
            "PyNite",
            partial(cases.pynite_frame, 40),
        ),
        compare(
            both("ta sama rama", "the same frame"),
            frame,
            "OpenSeesPy",
            partial(cases.opensees_frame, 40),
        ),
        compare(
            both(
                "linia wpływu, 5 przęseł, 501 położeń", "an influence line, 5 spans, 501 positions"
            ),
            cases.influence,
            "PyCBA",
            cases.pycba_influence,
        ),
    ]
    growth = timed(partial(cases.frame, 126))[0] / timed(frame)[0]
    alone = [
        MEASURES,
        (
            both(
                "czas dla 31 878 prętów względem 3240", "the time for 31,878 members against 3,240"
            ),
            f"{figure(growth)} ×",
        ),
        (
            both("pamięć dla 31 878 prętów", "the memory for 31,878 members"),
            f"{figure(peak_megabytes(126))} MB",
        ),
        (
            both(
                "rama z 10 prętów o współrzędnych dziesiętnych",
                "a ten-member frame with decimal coordinates",
            ),
            f"{figure(timed(cases.awkward_frame)[0])} s",
        ),
        (
            both("najwolniejsze rozwiązanie w zadaniach", "the slowest solution in any task"),
            f"{figure(slowest_task())} s",
        ),
    ]
    publish("library", peers, alone)


def handbook():
    def built(source):
        return timed(partial(build, source, source.with_name(f"{source.name}-html"), LANGUAGES), 1)[
            0
        ]

    with tempfile.TemporaryDirectory() as folder:
        book, bare = Path(folder) / "book", Path(folder) / "bare"
        shutil.copytree(DOCS, book, ignore=shutil.ignore_patterns("_build", "node_modules"))
        bare.mkdir()
        for i in range(len(pages())):
            tree = "```{toctree}\n:glob:\n\npage*\n```\n" * (not i)
            cell = "```{code-cell} ipython3\nimport statika\n```"
            text = f"# {both('Strona', 'Page')}\n\n{cell}\n\n{tree}"
            (bare / (f"page{i}.md" if i else "index.md")).write_text(text, "utf-8")
        clean, empty, edited = built(book), built(bare), book / "tasks" / "15-4.md"
        edited.write_text(edited.read_text("utf-8") + "\nOne more line.\n", "utf-8")
        again = built(book)
    rows = [
        MEASURES,
        (both("oba wydania od zera", "both editions from nothing"), f"{figure(clean)} s"),
        (
            both(
                "tyle samo stron, które tylko uruchamiają jądro",
                "as many pages that only start a kernel",
            ),
            f"{figure(empty)} s",
        ),
        (
            both("przebudowa po zmianie zadania 15.4", "a rebuild after an edit of task 15.4"),
            f"{figure(again)} s",
        ),
    ]
    publish("build", rows)


if __name__ == "__main__":
    handbook() if "--build" in sys.argv else library()
