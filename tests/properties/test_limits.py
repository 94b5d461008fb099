"""Joints, parabolas and tapers are the limits of what plain members can state."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

import mpmath
import pytest
import sympy
from examples import chain
from random_models import assert_agree

import statika as st
from statika.model.members import Traced
from statika.model.part import Section

both_solvers = pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
CLAMPED = [st.Reaction("A", axis) for axis in "xym"]


def distance(found, expected):
    """The greatest relative difference between two lists."""
    return max(abs(float(a) / float(b) - 1) for a, b in zip(found, expected, strict=True))


@both_solvers
@pytest.mark.parametrize("letter", "MTN")
@pytest.mark.parametrize("node", "BC")
@pytest.mark.parametrize("stiff", [True, False])
def test_a_joint_tends_to_the_rigid_one_and_to_the_free_one(solve, letter, node, stiff):
    def answers(*joints):
        points = [(0, 0), (0, 3), (4, 6), (4, 0)]
        frame = chain(points, [st.Fixed("A"), st.Fixed("D")], joints, st.Elastic(300, 5000))
        solution = solve(frame, [st.Distributed("B-C", qy=-7), st.Force(("A-B", 2), fx=5)])
        inside = st.Displacement(("B-C", 2), "y"), st.Rotation(("B-C", node))
        return [solution[quantity] for quantity in (*CLAMPED, *inside)]

    limit = answers() if stiff else answers(st.Joint("B-C", node, letter))
    errors = [
        distance(answers(st.Joint("B-C", node, letter, 100 * ratio ** (1 if stiff else -1))), limit)
        for ratio in (Fraction(10**4), Fraction(10**5), Fraction(10**14))
    ]
    assert errors[0] / errors[1] == pytest.approx(10, rel=0.02)
    assert errors[2] < 1e-10


def polygon(points, sections, supports):
    """Beams through some points, from A to B."""
    names = ["A", *(f"N{i}" for i in range(1, len(points) - 1)), "B"]
    members = list(map(st.Beam, names, names[1:], sections))
    return st.Structure(dict(zip(names, points, strict=True)), members, supports)


def assert_second_order(limit, coarse, fine):
    """Halving the pieces quarters the error, and extrapolation removes nearly all that is left."""
    assert distance(coarse, limit) / distance(fine, limit) == pytest.approx(4, rel=0.02)
    extrapolated = [(4 * b - a) / 3 for a, b in zip(coarse, fine, strict=True)]
    assert distance(extrapolated, limit) < distance(fine, limit) / 50


@both_solvers
def test_a_polygon_tends_to_the_parabola(solve):
    section, supports = st.Elastic(300, 5000), [st.Fixed("A"), st.Fixed("B")]

    def divided(count):
        xs = [20 * i / count for i in range(count + 1)]
        arch = polygon([(x, x * (20 - x) / 25 + x / 10) for x in xs], [section] * count, supports)
        weight = st.Distributed([member.name for member in arch.members], qy=-1)
        solution = st.solve_numeric(arch, [weight, st.Force(f"N{count // 4}", 3, -10)])
        return [solution[q] for q in (*CLAMPED, st.Displacement(f"N{count // 4}", "y"))]

    members, at = [st.Parabola("A", "B", (10, 5), section)], ("A-B", st.At(x=5))
    arch = st.Structure({"A": (0, 0), "B": (20, 2)}, members, supports)
    solution = solve(arch, [st.Distributed("A-B", qy=-1), st.Force(at, 3, -10)])
    limit = [solution[q] for q in (*CLAMPED, st.Displacement(at, "y"))]
    assert_second_order(limit, divided(64), divided(128))


@both_solvers
def test_a_stepped_beam_tends_to_the_taper(solve):
    supports = [st.Fixed("A"), st.Roller("B")]

    def stiffness(x):
        return 1000 * (2 - x / 4) ** 3

    def answers(method, beam):
        solution = method(beam, [st.Distributed([m.name for m in beam.members], qy=-10)])
        return [solution[st.Reaction("A", "m")], solution[st.Rotation("B")]]

    def stepped(count):
        xs = [4 * i / count for i in range(count + 1)]
        sections = [st.Elastic(stiffness((a + b) / 2)) for a, b in pairwise(xs)]
        return answers(st.solve_numeric, polygon([(x, 0) for x in xs], sections, supports))

    limit = answers(solve, chain([0, 4], supports, section=st.Elastic(stiffness(st.s))))
    assert_second_order(limit, stepped(32), stepped(64))


@dataclass(frozen=True, repr=False)
class SineArch(Traced):
    """Half a wave of a sine above the chord."""

    start: str
    end: str
    rise: int
    section: Section | None = None
    hinged: str | None = None
    name: str = ""

    def trace(self, start, end):
        u = self.parameter
        wave = self.rise * sympy.sin(sympy.pi * u)
        return (end[0] - start[0]) * u, (end[1] - start[1]) * u + wave


@both_solvers
def test_another_curve_is_one_class(solve):
    pins = [st.Pinned("A"), st.Pinned("B")]
    arch = st.Structure({"A": (0, 0), "B": (20, 0)}, [SineArch("A", "B", 4)], pins)
    thrust, crown = st.Reaction("A", "x"), ("A-B", st.At(x=10))

    def half(function):
        def integrand(x):
            y, slope = 4 * mpmath.sinpi(x / 20), mpmath.pi / 5 * mpmath.cospi(x / 20)
            return function(x, y) * mpmath.hypot(1, slope)

        return mpmath.quad(integrand, [0, 10])

    loads = [st.Force(crown, fy=-100)]
    even = solve(replace(arch, section=st.Elastic(1)), loads)
    expected = half(lambda x, y: 50 * x * y) / half(lambda _, y: y * y)
    sag = 2 * half(lambda x, y: (50 * x - expected * y) * x / 2)
    assert_agree([even[thrust]], [expected], 1e-11)
    assert_agree([even[st.Displacement(crown, "y")]], [-sag], 1e-10)
    assert_agree([even.extremes("M").max.value], [500 - 4 * expected], 1e-10)
    # With J = J₀/cos φ the integrals run along x: H = 2Pl/(π²f).
    secant = solve(replace(arch, section=st.Elastic(1 / sympy.cos(st.slope))), loads)
    assert_agree([secant[thrust]], [1000 / math.pi**2], 1e-12)
