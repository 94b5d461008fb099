"""Functions along a member, against SymPy's calculus."""

import pytest
import sympy
from examples import same
from sympy import cos, pi, sin

from statika.algebra.angles import cos_sin
from statika.algebra.field import Field
from statika.algebra.series import Series, Station

KEYS = [(0, 0), (2, 0), (1, 1), (0, -1), (1, -2)]
U = sympy.Symbol("u")


def function(k, m):
    return U**k * (cos(m * U) if m >= 0 else sin(-m * U))


def station(field, angle):
    u = field.lift(sympy.S(angle))
    return Station(u, cos_sin(field, u))


@pytest.mark.parametrize("first", KEYS)
@pytest.mark.parametrize("second", [(1, 0), (0, 1), (0, 2), (1, -1)])
def test_products_integrate_as_in_sympy(first, second):
    field = Field()
    product = Series([(first, field.one)]) * Series([(second, field.one)])
    found = field.lower(product.integral(station(field, 0), station(field, pi / 3)))
    assert same(found, sympy.integrate(function(*first) * function(*second), (U, 0, pi / 3)))


@pytest.mark.parametrize("key", KEYS)
def test_derivatives_as_in_sympy(key):
    field = Field()
    series = Series([(key, field.one)])
    found = field.lower(series.derivative().at(station(field, pi / 6)))
    assert same(found, function(*key).diff(U).subs(U, pi / 6))
    assert series.antiderivative(station(field, 0)).derivative() == series
    assert series != series * 2
