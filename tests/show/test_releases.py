"""Slides and springs in the count, in the rules for discs and in the equations of equilibrium."""

import random
import re
from collections import Counter
from dataclasses import replace

import pytest
from examples import chain
from problems import DATA, JOINT_KINDS, solved, values_of
from readback.kinematics import freedoms
from readback.parts import read_parts
from readback.reader import read_back
from schemes import PORTAL, STIFF, random_scheme, scheme

import statika as st
from statika.statics.reactions import balance

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

PINS = [st.Pinned("A"), st.Pinned("E")]


def jointed(structure, *joints):
    return replace(structure, hinges=[*structure.hinges, *joints], section=STIFF)


def text(result, part):
    return re.sub(r"<img[^>]*>", "", st.explain(result, lang="en")[part].markdown)


def sliding_scheme(seed):
    """A random scheme with one or two joints of any kind, and a load on a joint's end."""
    rng, structure = random.Random(seed), random_scheme(seed)
    joints = []
    for member in rng.sample(structure.members, rng.randint(1, 2)):
        frees = rng.choice(["T", "T", "N", "N", "MT", "MN", "TN", "MTN"])
        stiffness = 7 if "M" not in frees and rng.random() < 0.15 else None
        joints.append(
            st.Joint(member.name, rng.choice([member.start, member.end]), frees, stiffness)
        )
    loads = [
        st.Force((joints[0].member, joints[0].node), 3, -5),
        st.Force(rng.choice(list(structure.nodes)), -2, -7),
        st.Distributed(rng.choice(structure.members).name, qy=-2),
    ]
    return jointed(structure, *joints), loads[seed % 3 == 0 :]


def test_random_joints_are_judged_as_an_independent_rank_judges_them():
    seen = Counter()
    for seed in range(400):
        structure, loads = sliding_scheme(seed)
        if free := freedoms(structure):
            with pytest.raises(st.MechanismError) as caught:
                st.solve(structure, [])
            if seed % 4 == 0:
                assert f" = {free}$. The drawing" in st.explain(caught.value, lang="en").markdown
                seen["mechanism"] += 1
        else:
            solution = st.solve(structure, loads)
            parts = ["stability"] + ["reactions", "checks"] * (not solution.degree)
            seen += read_parts(solution, parts, ("en", "pl")[seed % 2])
    assert min(seen[kind] for kind in ("mechanism", "two discs", "slide")) > 2


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", JOINT_KINDS)
def test_homework_with_joints_reads_back(kind, seed):
    solution = solved(kind, DATA[seed], seed, 0)
    parts = "stability", "reactions", "checks"
    seen = read_parts(solution, parts, ("en", "pl")[seed % 2], values_of(solution))
    assert seen["stable"] == 1
    assert seen["solved"] >= 3


def test_a_free_force_lowers_the_degree_and_a_spring_does_not():
    clamped = chain([0, 4, 9], [st.Fixed("A"), st.Fixed("C")])
    joint = st.Joint("A-B", "B", "MTN", {"M": 5, "N": 7})
    shown = text(st.solve(jointed(clamped, joint), []), "stability")
    assert r"r + 3z - c - j - 3 = 6 + 3 \cdot 0 - 0 - 1 - 3 = 2" in shown
    assert "does not lower the degree" in shown


def test_a_release_is_a_hinge_at_infinity():
    portal = scheme(PORTAL, PINS, "AB BC CD DE")
    solution = st.solve(jointed(portal, st.Joint("B-C", "C", "N")), [])
    assert "a virtual hinge at infinity (formed by the two links of" in text(solution, "stability")
    assert read_parts(solution, ["stability"], "pl")["three discs"] == 1


def test_a_release_in_line_with_two_hinges_makes_a_mechanism():
    """The links of a shear release in a level beam meet on the line through level supports."""
    portal = scheme(PORTAL, PINS, "AB BC CD DE")
    with pytest.raises(st.MechanismError) as caught:
        st.solve(jointed(portal, st.Joint("B-C", "C", "T")), [])
    assert "badly placed" in st.explain(caught.value, lang="en").markdown


def test_a_shear_release_gives_its_own_equation():
    beam = jointed(chain([0, 4, 7], [st.Fixed("A"), st.Roller("C")]), st.Joint("A-B", "B", "T"))
    solution = st.solve(beam, [st.Distributed("B-C", qy=-2), st.Force(("A-B", "B"), fy=-5)])
    steps = balance(solution.state).steps
    assert [len(step.sums) for step in steps] == [1] * 4
    assert r"\sum P_{y} &= R_{C} - 6 = 0" in text(solution, "reactions")
    assert r"\sum P_{y} &= R_{A} - 5 = 0" in text(solution, "reactions")


def test_a_sloping_release_takes_the_sum_along_its_slide():
    frame = chain([(0, 0), (4, 3), (9, 0)], [st.Pinned("A"), st.Pinned("C")])
    loads = [st.Force(("A-B", 2), fy=-10), st.Force(("A-B", "B"), 4, -5)]
    solution = st.solve(jointed(frame, st.Joint("A-B", "B", "T")), loads)
    working, check = text(solution, "reactions").split("As a check")
    assert working.count(r"\sum P_{n}") == 1
    assert working.index(r"\sum P_{n}") < working.index("N_{B} &")
    assert read_back(solution)["slide axis"] == 1 + check.count(r"\sum P_{n}")


def test_a_bar_that_slides_carries_nothing():
    corners, supports = [(0, 0), (4, 0), (4, 3), (0, 3)], [st.Pinned("A"), st.Roller("B")]
    truss = jointed(scheme(corners, supports, bars="AB BC CD DA AC BD"), st.Joint("B-D", "D", "N"))
    solution = st.solve(truss, [st.Force("D", 8, -3)])
    assert r"r + p - j - 2w = 3 + 6 - 1 - 2 \cdot 4 = 0" in text(solution, "stability")
    assert read_back(solution, st.Normal("B-D"), st.Normal("A-C"))["slack"] >= 2


@pytest.mark.parametrize("diagonals", ["AC", "AC BD"])
def test_springs_and_tapers_leave_a_truss_a_truss(diagonals):
    corners, supports = [(0, 0), (4, 0), (4, 3), (0, 3)], [st.Pinned("A"), st.Roller("B")]
    truss = scheme(corners, supports, bars=f"AB BC CD DA {diagonals}")
    truss = replace(
        truss, hinges=[st.Joint("A-C", "C", "N", 40)], section=st.Elastic(EA=90 + 9 * st.s)
    )
    solution = st.solve(truss, [st.Force("D", 8, -3), st.Distributed("C-D", qy=-(st.s**2))])
    assert "r + p - 2w" in text(solution, "stability")
    assert read_back(solution, st.Displacement("C", "x"))["exact"] > 10
