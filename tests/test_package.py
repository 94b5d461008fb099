"""The package as a whole: its public names, what it needs, and installing it."""

import doctest
import inspect
import re
import sys
from pathlib import Path

import pytest
from programs import environment_with, require, run

import statika as st

ROOT = Path(__file__).parents[1]
# A SymPy symbol has no docstring of its own, so the reference describes it.
SYMBOLS = {"t", "s", "slope"}


@pytest.mark.parametrize("name", [name for name in st.__all__ if name not in SYMBOLS])
def test_every_public_name_has_an_example(name):
    assert doctest.DocTestParser().get_examples(getattr(st, name).__doc__)


def test_every_public_name_is_in_the_reference():
    page = (ROOT / "docs" / "api.md").read_text("utf-8")
    assert set(re.findall(r"\.\. auto\w+:: statika\.(\w+)", page)) == set(st.__all__) - SYMBOLS
    assert set(re.findall(r"\.\. py:data:: statika\.(\w+)", page)) == SYMBOLS
    assert {
        name
        for name, item in vars(st).items()
        if not name.startswith("_") and not inspect.ismodule(item)
    } == set(st.__all__)


def test_solving_and_explaining_need_sympy_alone():
    code = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "matplotlib"]))
import statika as st
for section in (st.Elastic(1), st.PowerLaw(1, 0.5, 1), st.Viscoelastic(st.Maxwell(1, 2), 1)):
    beam = st.Structure(
        {"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B", section)], [st.Fixed("A"), st.Roller("B")]
    )
    print(len(st.explain(st.solve(beam, [st.Distributed("A-B", qy=-1)])).html) > 1000)
"""
    assert run(sys.executable, "-c", code).split() == ["True"] * 3


@pytest.mark.full
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout_it_runs_the_readmes_example(source, tmp_path):
    if source == "wheel":
        run(require("uv"), "build", "--wheel", "--out-dir", tmp_path, ROOT)
        (target,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        target = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this copy is not a git repository")
    python = environment_with(target, tmp_path / "env")
    assert "Test passed" in run(python, "-m", "doctest", "-v", ROOT / "README.md", cwd=tmp_path)
