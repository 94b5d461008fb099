"""Who may import, and look into, whom."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import statika as st

ROOT = Path(st.__file__).parent
LAYERS = ["algebra", "model", "sections", "statics", "methods", "capacity", "show"]
TREES = {
    path.relative_to(ROOT).with_suffix("").parts: ast.parse(path.read_text("utf-8"))
    for path in sorted(ROOT.glob("*/**/*.py"))
}


def nodes(module, kind):
    return [node for node in ast.walk(TREES[module]) if isinstance(node, kind)]


def imported(module):
    """The library's modules that one imports, inside its functions too."""
    found = set()
    for node in nodes(module, ast.ImportFrom):
        assert not node.level
        if node.module.startswith("statika"):
            source = tuple(node.module.split(".")[1:])
            found |= {source, *((*source, alias.name) for alias in node.names)}
    return found & TREES.keys()


def test_imports_point_down_the_layers():
    for module in TREES:
        for other in imported(module):
            assert LAYERS.index(other[0]) <= LAYERS.index(module[0]), (module, other)


def test_no_modules_import_each_other_in_a_circle():
    order = TopologicalSorter({module: imported(module) for module in TREES}).static_order()
    assert set(order) == TREES.keys()


def test_no_methods_import_each_other_in_a_circle():
    needs = {}
    for module in (module for module in TREES if module[0] == "methods"):
        others = {other[1] for other in imported(module) if other[0] == "methods"}
        needs.setdefault(module[1], set()).update(others - {module[1]})
    assert set(TopologicalSorter(needs).static_order()) == needs.keys()


def test_each_method_has_a_folder():
    assert {path.name for path in (ROOT / "methods").glob("*.py")} == {"__init__.py", "solve.py"}


def test_the_stiffness_method_shares_only_the_model():
    for module in (module for module in TREES if module[:2] == ("methods", "numeric")):
        for other in imported(module):
            assert other[0] in ("model", "sections") or other[1] == "numeric", module


def is_private(name):
    return (
        name.startswith("_")
        and not name.endswith("__")
        and name not in ("_replace", "_prec", "_mpf_")
    )


@pytest.mark.parametrize("package", sorted({module[:-1] for module in TREES}), ids="/".join)
def test_no_private_name_crosses_a_package(package):
    modules = [module for module in TREES if module[:-1] == package]
    own, used = set(), set()
    for module in modules:
        own |= {node.name for node in nodes(module, ast.FunctionDef)}
        own |= {getattr(node.target, "id", "") for node in nodes(module, ast.AnnAssign)}
        for node in nodes(module, ast.Attribute):
            (own if isinstance(node.ctx, ast.Store) else used).add(node.attr)
        for node in nodes(module, ast.ImportFrom):
            assert not any(is_private(alias.name) for alias in node.names), module
    assert not {name for name in used - own if is_private(name)}


def test_the_steps_do_no_mechanics_and_guess_no_types():
    engine = {("statics", name) for name in ("actions", "axis", "free_body", "pieces")}
    engine |= {("algebra", name) for name in ("linear", "scalar", "series")}
    for module in (module for module in TREES if module[0] == "show"):
        calls = {(getattr(call.func, "id", ""), len(call.args)) for call in nodes(module, ast.Call)}
        assert not calls & {("getattr", 3), ("hasattr", 2)}, module
        if module[1] in ("steps", "typeset"):
            assert not engine & imported(module), module
            assert not {"field", "axes"} & {node.attr for node in nodes(module, ast.Attribute)}, (
                module
            )
