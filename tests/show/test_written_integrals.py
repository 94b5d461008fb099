"""The force method's steps with varying loads and stiffness, parabolas and joints."""

import random
import re

import problems
import pytest
import sympy
from examples import EJ, P, l, q
from readback.reader import read_back
from sympy import Piecewise, Rational, cos, pi, sin

import statika as st
from statika.methods.force.working import ElasticWorking

s = st.s
f = sympy.Symbol("f", positive=True)
PROPPED = [st.Fixed("A"), st.Roller("B")]
PINS, CLAMPS = ([kind("A"), kind("B")] for kind in (st.Pinned, st.Fixed))


def beam(length, supports, stiffness, joints=()):
    nodes = {"A": (0, 0), "B": (length, 0)}
    return st.Structure(nodes, [st.Beam("A", "B")], supports, joints, st.Elastic(stiffness))


def arch(supports, section, span=20, rise=4, ends="AB", others=()):
    curve = st.Parabola(*ends, through=(sympy.S(span) / 2, rise), section=section)
    return st.Structure({"A": (0, 0), "B": (span, 0)}, [curve, *others], supports)


def uniform(size=10):
    return [st.Distributed("A-B", qy=-size)]


def text(solution, step, *asked):
    return re.sub(r"<img[^>]*>", "", st.explain(solution, *asked, lang="en")[step].markdown)


def terms(solution):
    """The terms of δ₁₁ and of Δ₁."""
    working = ElasticWorking(solution)
    return working.coefficients()[1, 1].terms, working.load_terms()[0].terms


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(problems.RICH_KINDS)))
def test_every_line_is_true(seed, kind):
    """The kinds of data take turns, so that loads, stiffnesses and joints each meet all three."""
    data, degree = (
        problems.DATA[seed % 3],
        1 if kind in problems.ARCH_KINDS else (1, 2, 1, 0)[seed % 4],
    )
    solution = problems.solved(kind, data, seed, degree)
    member = random.Random(seed).choice(solution.structure.members)
    asked = st.Rotation((member.name, member.end))
    lang, values = ("en", "pl")[len(kind) % 2], problems.values_of(solution)
    seen = read_back(solution, asked, lang=lang, values=values)
    assert seen["exact"] + seen["rounded"] >= 5 * degree + 5


def test_a_step_in_the_stiffness_splits_the_product():
    stepped = beam(l, PROPPED, Piecewise((2 * EJ, s < l / 2), (EJ, True)))
    solution = st.solve(stepped, uniform(q))
    own, _ = terms(solution)
    assert [(t.stiffness, t.span) for t in own] == [(2 * EJ, (0, l / 2)), (EJ, (l / 2, l))]
    assert [t.value for t in own] == [7 * l**3 / (48 * EJ), l**3 / (24 * EJ)]
    assert all(term.figures for term in own)
    assert "multiply through by $EJ$" in text(solution, "redundants")


def test_a_taper_stays_under_the_integral():
    solution = st.solve(beam(4, PROPPED, 1000 * (2 - s / 4) ** 3), uniform())
    (term,), _ = terms(solution)
    assert term.figures is None
    assert float(term.value) == pytest.approx(float(64 * sympy.log(2) - 40) / 1000, rel=1e-12)
    assert r"\frac{1}{1000} \cdot \int_{0}^{4} \frac{" in text(solution, "coefficients")
    assert "$1000$, a value taken from" in text(solution, "redundants")
    assert read_back(solution, st.Rotation("B"))["diagram as a function"] >= 4


@pytest.mark.parametrize("load", [sin(pi * s / 5), s**2, sympy.exp(-s)])
def test_no_table_has_the_diagram_of_such_a_load(load):
    solution = st.solve(beam(5, PROPPED, 1), uniform(load))
    (own,), (loaded,) = terms(solution)
    assert own.figures
    assert loaded.figures is None


def test_a_linear_load_in_s_is_still_multiplied():
    solution = st.solve(beam(6, PROPPED, Piecewise((2, s < 2), (1, True))), uniform(3 * s))
    assert all(term.figures for term in terms(solution)[1])
    read_back(solution)


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_the_cosine_cancels(ends):
    structure = arch(PINS, st.Elastic(EJ / cos(st.slope)), l, f, ends)
    solution = st.solve(structure, [st.Force(("-".join(ends), st.At(x=l / 2)), fy=-P)])
    (term,), _ = terms(solution)
    assert (term.stiffness, term.value) == (EJ, 8 * f**2 * l / (15 * EJ))
    shown = text(solution, "coefficients")
    assert r"\int_{0}^{l}" in shown
    assert r"\sqrt" not in shown
    read_back(solution, values={l: 9, f: 2, P: 3, EJ: 7})


def test_every_strain_of_a_parabola():
    section = st.Elastic(5000 * (2 + sin(st.slope)), 90000 / cos(st.slope), 30000)
    loads = [
        st.Force(("B-A", st.At(x=6)), 20, -100),
        st.Temperature("B-A", "1e-5", 10, 30 * cos(st.slope), depth=0.5),
        st.Misfit("B-A", 0.01),
    ]
    read_back(st.solve(arch(PINS, section, ends="BA"), loads))


def test_formulas_on_a_circular_arc():
    section = st.Elastic(100 * (2 + cos(st.slope)) * (1 + s / 10))
    ring = st.Structure({"A": (-3, 0), "B": (3, 0)}, [st.Arc("A", "B", (0, 1))], PINS, (), section)
    loads = [st.Force(("A-B", 2), fy=-1), st.Temperature("A-B", "1e-3", 3 * s, 0, depth=1)]
    assert read_back(st.solve(ring, loads))["heat that varies"]


def test_heat_that_changes_in_steps_multiplies_areas():
    heat = st.Temperature("A-B", "1e-5", 0, Piecewise((20, s < 1), (0, s < 3), (40, True)), 0.5)
    solution = st.solve(beam(4, PROPPED, 1000), [heat])
    _, loaded = terms(solution)
    assert [(t.span, t.value) for t in loaded] == [
        ((0, 1), Rational(40, 10**5) * Rational(7, 2)),
        ((3, 4), Rational(80, 10**5) * Rational(1, 2)),
    ]
    assert read_back(solution)["heat that varies"]


def test_a_joint_has_a_term_and_a_share():
    joint = st.Joint("A-B", "A", "M", 1600)
    loads = [*uniform(), st.Couple(("A-B", "A"), 7)]
    solution = st.solve(beam(4, PROPPED, 8000, [joint]), loads, [st.Moment("A-B", "A")])
    (_, spring), (_, loaded) = terms(solution)
    assert (spring.kind, spring.value) == ("joint", Rational(1, 1600))
    assert loaded.value == Rational(7, 1600)
    assert r"\sum \frac{M_k M_i}{k_M}" in text(solution, "coefficients")
    assert "together with the load" in text(solution, "coefficients")
    cantilever = st.solve(beam(4, PROPPED[:1], 8000, [joint]), uniform())
    tip = st.Displacement("B", "y")
    assert r"the flexibility of the joints | $\displaystyle \frac{1}{5}" in text(
        cantilever, "displacements", tip
    )
    for result, asked in ((solution, st.Rotation("B")), (cantilever, tip)):
        assert read_back(result, asked)["force in a joint"] >= 2


@pytest.mark.parametrize("stiffness", [100 * (1 + s / 5), Piecewise((200, s < 2), (100, True))])
def test_a_bar_of_varying_stiffness_keeps_its_row(stiffness):
    bars = [st.Bar("A", "C", section=st.Elastic(EA=stiffness)), st.Bar("B", "C"), st.Bar("D", "C")]
    truss = st.Structure(
        {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (8, 0)},
        bars,
        [st.Pinned(node) for node in "ABD"],
        [st.Joint("B-C", "C", "N", 50)],
        st.Elastic(EA=100),
    )
    seen = read_back(st.solve(truss, [st.Force("C", 4, -10)]), st.Displacement("C", "x"))
    assert seen["equivalent bar"]
    assert seen["table bar_products"] >= 3


def test_the_redundants_that_a_teacher_takes():
    section, thrust = st.Elastic(100), st.Reaction("B", "x")
    assert st.solve(arch(PINS, section), []).redundants == (thrust,)
    ends = st.Reaction("B", "m"), st.Reaction("A", "m")
    assert st.solve(arch(CLAMPS, section), []).redundants == (thrust, *ends)
    tie = st.Bar("A", "B", name="tie", section=st.Elastic(EA=900))
    tied = arch([st.Pinned("A"), st.Roller("B")], section, others=[tie])
    assert st.solve(tied, []).redundants == (st.Normal("tie"),)
    joints = [st.Joint("A-B", node, "M", 50) for node in "AB"]
    assert st.solve(beam(4, CLAMPS, 1, joints), []).redundants[:2] == ends[::-1]
    nodes = {"A": (0, 0), "C": (0, 3), "D": (4, 3), "B": (4, 0)}
    members = [st.Beam(*pair) for pair in ("AC", "CD", "DB")]
    portal = st.Structure(nodes, members, PINS, [st.Joint("C-D", "C", "M", 50)], section)
    solution = st.solve(portal, [st.Force("C", fx=1)])
    assert solution.redundants == (st.Moment("C-D", "C"),)
    assert "spring stays in the primary system" in text(solution, "primary")


def test_a_spring_or_a_curve_leaves_no_rigid_self_stress():
    assert st.solve(beam(4, PINS, 1), []).rigidity.states
    sprung = st.solve(beam(4, PINS, 1, [st.Joint("A-B", "B", "N", 50)]), [st.Misfit("A-B", 0.1)])
    assert not sprung.rigidity.states
    assert float(sprung[st.Normal("A-B")]) == pytest.approx(-5)
    assert not st.solve(arch(CLAMPS, st.Elastic(100)), []).rigidity.states
    turning = st.solve(beam(4, CLAMPS, 1, [st.Joint("A-B", "B", "M", 50)]), uniform())
    assert len(turning.rigidity.states) == 1
    read_back(turning)
