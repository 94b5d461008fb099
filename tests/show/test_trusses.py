"""Zero bars, joints and Ritter's sections: read back, legible, and chosen as a person would."""

import re
import time
from dataclasses import replace
from itertools import pairwise

import pytest
from overlaps import assert_legible
from problems import DATA, solved, values_of
from readback.reader import read_back
from readback.tex import read, sides, statements
from readback.topics.trusses import names_in
from truss_models import SPECIAL, pratt, tangled

import statika as st
from statika.show.document import Formula, Picture
from statika.statics.trusses import order


def every_bar(solution):
    return [st.Normal(member.name) for member in solution.structure.members]


def text(steps):
    return re.sub(r'src="data:[^"]*"', "", steps.markdown)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("data", DATA)
def test_homework_reads_back(data, seed):
    solution = solved("truss", data, seed, int(seed == 3))
    asked = every_bar(solution)[seed::4]
    seen = read_back(solution, *asked, lang=("en", "pl")[seed % 2], values=values_of(solution))
    assert seen["joint solved"] and seen["joint checked"]
    assert seen["section"] == seen["alt_truss_side"] >= len(asked) - solution.degree


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("data", DATA)
def test_any_tangle_of_bars_reads_back(data, seed):
    solution = tangled(data, seed)
    seen = read_back(solution, *every_bar(solution)[::4], values=values_of(solution))
    assert (
        seen["alt_truss_joint"]
        == sum(seen[f"joint{k}"] for k in (" solved", " checked", " in system"))
        > 0
    )


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("compound", "pole outside"),
        ("complex", "joint in system"),
        ("bars in line", "joint across"),
        ("curved chord", "pole outside"),
        ("K", "zero bar"),
        ("three-hinged", "joint checked"),
        ("bracket", "section"),
        ("sloping roller", "zero bar"),
        ("sloping chords", "sloping axis"),
        ("loaded bars", "bar ends"),
    ],
)
def test_each_special_truss_reads_back(name, kind):
    solution = st.solve(*SPECIAL[name])
    assert read_back(solution, *every_bar(solution), lang="pl")[kind]


@pytest.mark.parametrize("name", [*SPECIAL, *DATA])
def test_the_sketches_are_legible(name):
    solution = st.solve(*SPECIAL[name]) if name in SPECIAL else solved("truss", name, 1)
    steps = st.explain(solution, *every_bar(solution), lang="pl")
    blocks = [block for part in ("joints", "ritter") for block in steps[part]._step(part)]
    drawings = [d for block in blocks if isinstance(block, Picture) for d in block.drawings]
    assert len(drawings) > len(solution.structure.members)
    for drawing in drawings:
        assert_legible(drawing)


def joints_of(model):
    return text(st.explain(st.solve(*model), lang="en")["joints"])


def test_a_truss_with_no_joint_to_start_from_says_what_it_does():
    assert "so a section must give the next force" in joints_of(SPECIAL["compound"])
    assert "are simultaneous" in joints_of(SPECIAL["complex"])
    assert "more than two unknowns, " not in joints_of(pratt(4))


def test_equations_that_one_parameter_cannot_carry_are_solved_together(monkeypatch):
    monkeypatch.setattr(order, "march", lambda *_: None)
    assert "The remaining 9 forces follow" in joints_of(SPECIAL["complex"])
    assert read_back(st.solve(*SPECIAL["complex"]))["joint in system"] >= 5


@pytest.mark.parametrize("redundants", [None, [st.Normal("A-C", 1)]])
def test_the_states_of_a_truss_with_loaded_bars_read_back(redundants):
    structure, loads = SPECIAL["loaded bars"]
    pinned = replace(structure, supports=[st.Pinned("A"), st.Pinned("B")])
    loads = [*loads, st.Distributed("A-C", qx=2), st.Couple(("D-B", 1), 5)]
    asked = st.Normal("C-D"), st.Normal("A-D", 2), st.Rotation(("A-D", 1))
    seen = read_back(st.solve(pinned, loads, redundants), *asked)
    assert seen["table shares"] and seen["bar ends"] and seen["section"] == 2


def test_terms_that_nearly_cancel_keep_the_digits_that_give_the_result():
    """Each sum with one unknown is solved as it is printed."""
    solved_lines = 0
    for seed in range(6, 10):
        steps = st.explain(solved("truss", "decimal", seed, 1), lang="en")
        for block in (block for block in steps._step("states") if isinstance(block, Formula)):
            chains = [sides(chain)[0] for chain, _ in statements(block.tex)]
            for equation, (left, *_, right) in pairwise(chains):
                names = set(names_in(equation[-2]))
                if len(equation) == 4 and len(names) == 1 and names == set(names_in(left)):
                    zero, one = (read(equation[-2])(dict.fromkeys(names, x)).value for x in (0, 1))
                    shown = read(right, True)({})
                    assert abs(zero / (zero - one) - shown.value) <= 20 * shown.slack + 1e-12
                    solved_lines += 1
    assert solved_lines > 20


def test_three_equations_are_left_as_checks():
    joints = joints_of(SPECIAL["curved chord"])
    assert joints.count(r"\sum P_") == 2 * 6
    assert joints.count("the other equation is a check") == 1
    assert joints.count("its equilibrium is a check") == 1


def test_the_rules_go_on_from_the_bars_that_they_have_found():
    structure, _ = pratt(2)
    steps = st.explain(st.solve(structure, [st.Force("U0", fy=-10)]), lang="en")
    found = re.findall(r"N_\{\\text\{(.*?)\}\}", text(steps["zero_bars"]))
    assert sorted([*found, "L0-U0"]) == sorted(member.name for member in structure.members)


@pytest.mark.parametrize(
    ("bar", "said"),
    [("U1-U2", "meet at L2,"), ("L1-L2", "meet at U1,"), ("U1-L2", "are parallel")],
)
def test_a_panel_is_cut_through_its_three_bars(bar, said):
    ritter = text(st.explain(st.solve(*pratt(5)), st.Normal(bar), lang="en")["ritter"])
    assert "L1-L2, U1-U2, U1-L2" in ritter.replace("\\", "")
    assert said in ritter


def test_a_large_truss_stays_quick():
    solution = st.solve(*pratt(70))
    start = time.process_time()
    steps = st.explain(solution, st.Normal("U39-L40"), lang="en")
    assert "has 142 joints" in text(steps["joints"])
    assert "are parallel" in text(steps["ritter"])
    assert time.process_time() - start < 15
