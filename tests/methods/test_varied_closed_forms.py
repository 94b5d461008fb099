"""Ordinary problems with varying loads and stiffness, arches and joints, in both solvers."""

import math

import mpmath
import pytest
from examples import chain, reactions
from random_models import assert_agree
from sympy import Rational, cos, pi, sin

import statika as st
from statika import s

pytestmark = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])

PINS = [st.Pinned("A"), st.Pinned("B")]
THRUST = st.Reaction("A", "x")


def assert_exact(solve, found, expected):
    """Equal in the exact solver, and to twelve digits in floats."""
    if solve is st.solve:
        assert found == expected
    assert_agree(found, expected, 1e-12)


def test_a_polynomial_load(solve):
    beam = chain([0, 5], [st.Pinned("A"), st.Roller("B")])
    solution = solve(beam, [st.Distributed("A-B", qy=-(s**4 + s**3 + s**2))])
    assert_exact(solve, reactions(solution), [Rational(875, 6), Rational(8125, 12)])


def test_a_sine_load(solve):
    loads = [st.Distributed("A-B", qy=-10 * sin(pi * s / 5))]
    pinned = solve(chain([0, 5], [st.Pinned("A"), st.Roller("B")]), loads)
    assert_exact(solve, reactions(pinned), [50 / pi] * 2)
    clamped = solve(chain([0, 5], [st.Fixed("A"), st.Fixed("B")]), loads)
    assert_exact(solve, [clamped[st.Moment("A-B", end)] for end in "AB"], [-500 / pi**3] * 2)


def test_a_tapered_propped_cantilever(solve):
    section = st.Elastic(EI=1000 * ((8 - s) / 4) ** 3)
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    solution = solve(beam, [st.Distributed("A-B", qy=-10)])
    found = [float(solution[q]) for q in (st.Reaction("B", "y"), st.Moment("A-B", "A"))]
    assert found == pytest.approx([13.370607, -26.517572], abs=5e-7)
    second, third = (mpmath.quad(lambda x, n=n: x**n / (4 + x) ** 3, [0, 4]) for n in (2, 3))
    prop = 5 * third / second
    assert_agree(found, [prop, 4 * prop - 80], 1e-12)


def test_a_two_hinged_parabola(solve):
    def thrust(stiffness):
        members = [st.Parabola("A", "B", (10, 4), st.Elastic(EI=stiffness))]
        arch = st.Structure({"A": (0, 0), "B": (20, 0)}, members, PINS)
        return solve(arch, [st.Force(("A-B", st.At(x=10)), fy=-100)])[THRUST]

    def half(function):
        def integrand(x):
            return function(x, x * (20 - x) / 25) * mpmath.hypot(1, (20 - 2 * x) / 25)

        return mpmath.quad(integrand, [0, 10])

    assert float(thrust(1)) == pytest.approx(97.015144, abs=5e-7)
    assert_agree([thrust(1)], [half(lambda x, y: 50 * x * y) / half(lambda _, y: y * y)], 1e-12)
    assert_exact(solve, [thrust(1 / cos(st.slope))], [Rational("97.65625")])


def test_a_three_hinged_parabola_follows_its_pressure_line(solve):
    nodes = {"A": (0, 0), "C": (50, 20), "B": (100, 0)}
    members = [st.Parabola("A", "C", nodes["B"]), st.Parabola("C", "B", nodes["A"])]
    loads = [st.Distributed(member.name, qy=-1, per="projection") for member in members]
    solution = solve(st.Structure(nodes, members, PINS, ["C"]), loads)
    found = [solution[THRUST], *(end.value for end in solution.extremes("M"))]
    assert_exact(solve, found, [Rational(125, 2), 0, 0])
    assert {spot.value for graph in solution.diagram("M", {}) for spot in graph.spots} == {0}
    assert_agree([end.value for end in solution.extremes("N")], [-math.hypot(62.5, 50), -62.5])


def test_a_semi_rigid_joint(solve):
    joint = st.Joint("A-B", "B", "M", stiffness=1600)
    beam = chain([0, 5, 10], [st.Fixed("A"), st.Fixed("C")], [joint], st.Elastic(EI=8000))
    solution = solve(beam, [st.Distributed(["A-B", "B-C"], qy=-9)])
    asked = st.Moment("A-B", "A"), st.Moment("A-B", "B"), st.Displacement("B", "y")
    expected = [Rational(-175, 2), 25, Rational(-25, 512)]
    assert solution.degree == 3
    for quantity, value in zip(asked, expected, strict=True):
        assert_exact(solve, [solution[quantity]], [value])


@pytest.mark.parametrize("member", ["A-B", "B-C"])
def test_a_shear_release(solve, member):
    joint = st.Joint(member, "B", "T")
    beam = chain([0, 8, 13], [st.Fixed("A"), st.Pinned("C")], [joint], st.Elastic(EI=400))
    solution = solve(beam, [st.Force(("A-B", 5), fy=-10)])
    sides = [solution[st.Displacement((name, "B"), "y")] for name in ("A-B", "B-C")]
    assert solution.degree == 1
    assert_exact(solve, [solution[st.Reaction("A", "m")]], [50])
    assert_exact(solve, sides, [Rational(-95, 48), Rational(25, 16)])
