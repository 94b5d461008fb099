"""A curve is one class: it is solved, explained and drawn with nothing else written for it."""

import mpmath
import pytest
import sympy
from examples import Rib
from readback.reader import read_back

import statika as st
from statika.model.members import Traced

U = Traced.parameter
SPAN, CROWN = 10, ("A-B", st.At(x=5))
THRUST = st.Reaction("A", "x")


class Catenary(Rib):
    def trace(self, start, end):
        return SPAN * U, 5 * (sympy.cosh(1) - sympy.cosh(2 * U - 1))


class HalfEllipse(Rib):
    """Its x is not linear in the parameter, and its ends are upright."""

    def trace(self, start, end):
        return SPAN * (1 - sympy.cos(sympy.pi * U)) / 2, 3 * sympy.sin(sympy.pi * U)


class EllipticSegment(Rib):
    def trace(self, start, end):
        angle = sympy.pi * (1 + U) / 3
        return SPAN * (sympy.S.Half - sympy.cos(angle)), 20 * sympy.sin(angle) - 10 * sympy.sqrt(3)


def two_hinged(kind):
    pins = [st.Pinned("A"), st.Pinned("B")]
    return st.Structure({"A": (0, 0), "B": (SPAN, 0)}, [kind("A", "B")], pins, [], st.Elastic(1))


def thrust(kind):
    """∫ M⁰·y ds / ∫ y² ds under a unit force at the crown, over the left half."""
    x, y = kind("A", "B").trace(None, None)
    ds = sympy.sqrt(x.diff(U) ** 2 + y.diff(U) ** 2)
    top, bottom = (sympy.lambdify(U, f * ds, "mpmath") for f in (x / 2 * y, y**2))
    return float(mpmath.quad(top, [0, 0.5]) / mpmath.quad(bottom, [0, 0.5]))


@pytest.mark.parametrize("kind", [Catenary, HalfEllipse])
def test_a_two_hinged_arch(kind):
    arch, loads = two_hinged(kind), [st.Force(CROWN, fy=-1)]
    solution, line = st.solve(arch, loads), st.influence_line(arch, THRUST, ["A-B"])
    found = solution[THRUST], st.solve_numeric(arch, loads)[THRUST], line(CROWN[1])
    assert list(map(float, found)) == pytest.approx([thrust(kind)] * 3, rel=1e-11)
    for result in (solution, line):
        assert "A-B" in st.explain(result).markdown
        assert st.plot(result).axes


@pytest.mark.parametrize("kind", [Catenary, EllipticSegment])
def test_its_steps_read_back(kind):
    assert read_back(st.solve(two_hinged(kind), [st.Force(CROWN, fy=-1)]))["curve"]


def test_a_line_keeps_the_digits_that_its_integrals_cancel():
    assert read_back(st.influence_line(two_hinged(Catenary), THRUST, ["A-B"]))
