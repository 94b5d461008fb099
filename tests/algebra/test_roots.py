"""Zeros of series: where they are, and whether they are known exactly."""

import pytest
import sympy
from examples import a, b

from statika.algebra.angles import cos_sin
from statika.algebra.field import Field
from statika.algebra.roots import depends_on_no_symbol, roots
from statika.algebra.sample import Sample
from statika.algebra.series import Series, Station


def zeros(coefficients, values=None):
    field = Field()
    series = Series.polynomial(*(field.lift(sympy.S(c)) for c in coefficients))
    ends = Station(field.zero), Station(field.one)
    found = roots(field, series, *ends, Sample(field.atoms, values or {}))
    return [(field.lower(root.station.u), root.exact) for root in found]


@pytest.mark.parametrize(
    ("coefficients", "expected"),
    [
        ([-1, 3], [sympy.Rational(1, 3)]),
        ([-a, 0, 3 * a], [1 / sympy.sqrt(3)]),
        ([3, -16, 16], [sympy.Rational(1, 4), sympy.Rational(3, 4)]),
        ([1, -4, 4], []),
        ([0, -1, 1], []),
    ],
)
def test_sign_changes_strictly_inside(coefficients, expected):
    assert zeros(coefficients) == [(root, True) for root in expected]


def test_a_zero_in_symbols_and_one_with_no_closed_form():
    assert zeros([-a, a + b], {a: sympy.S(1), b: sympy.S(2)}) == [(a / (a + b), True)]
    ((root, exact),) = zeros([-1, 0, 0, 2])
    assert not exact
    assert float(root) == pytest.approx(2 ** (-1 / 3), rel=1e-14)


def test_a_zero_of_a_wave():
    field = Field()
    ends = [Station(u, cos_sin(field, u)) for u in (field.zero, field.lift(sympy.pi))]
    series = Series([((0, 1), field.one), ((0, -1), -field.one)])
    (root,) = roots(field, series, *ends, field.value)
    assert field.lower(root.station.u) == sympy.pi / 4


def test_symbols_that_only_scale():
    field = Field()
    x, y = field.lift(a), field.lift(b)
    assert depends_on_no_symbol(field, Series.polynomial(x, x * 2))
    assert not depends_on_no_symbol(field, Series.polynomial(x, y))
