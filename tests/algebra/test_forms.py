"""Series with forms, against mpmath's quadrature of the same expression."""

import math
import pickle

import mpmath
import pytest
import sympy
from sympy import Rational, asinh, cos, exp, log, pi, sin, sqrt

from statika.algebra.evaluation import compiled
from statika.algebra.field import Field, NeedsFloats
from statika.algebra.floats import in_floats
from statika.algebra.forms import cleared, expand
from statika.algebra.sample import ROUNDING, mp
from statika.algebra.series import Station
from statika.algebra.variables import PARAMETER as U

PARABOLA = 1 + (2 - 3 * U) ** 2
CLOSED = [
    sin(pi * U) ** 2 * cos(3 * U + 1),
    exp(-2 * U) * sin(5 * U),
    sympy.cosh(U),
    1 / (2 - U),
    1 / sympy.expand((U - 3) ** 3),
    sqrt(1 - U),
    (1 + U) ** Rational(-2, 3),
    log(1 + U),
    sqrt(PARABOLA),
    PARABOLA ** Rational(-3, 2),
    1 / PARABOLA**3,
    sqrt(PARABOLA) * asinh(2 - 3 * U),
]
OPEN = [exp(-(U**2)), sin(9 * U) / (2 - U), sqrt(1 - U**2), 1 / (1 + U) / (3 - U), 2**U]


def stations(field):
    return Station(field.one / 5), Station(field.one)


def reference(expr):
    with mpmath.workdps(25):
        return float(mpmath.quad(sympy.lambdify(U, expr, "mpmath"), [mpmath.mpf(1) / 5, 0.6, 1]))


@pytest.mark.parametrize("tolerance", [None, ROUNDING])
@pytest.mark.parametrize("expr", CLOSED + OPEN, ids=str)
def test_integrals(expr, tolerance):
    field, whole = Field(tolerance), expr * (1 - 2 * U + 7 * U**4)
    found = field.lower(expand(field, whole).integral(*stations(field)))
    assert float(found) == pytest.approx(reference(whole), rel=1e-13)
    assert found.has(sympy.Float) == (expr in OPEN or tolerance is not None)


@pytest.mark.parametrize("expr", CLOSED + OPEN, ids=str)
def test_repeated_integrals_and_derivatives(expr):
    field = Field()
    start, end = stations(field)
    once = expand(field, expr).integral_from(start)
    twice = once.integral_from(start)
    assert float(field.value(twice.at(end))) == pytest.approx(reference(expr * (1 - U)), rel=1e-13)
    middle = Station(field.one / 2)
    back = field.value(twice.derivative().derivative().at(middle))
    assert float(back) == pytest.approx(float(expr.subs(U, Rational(1, 2))), rel=1e-13)


def test_a_nearly_constant_form_loses_no_digits_in_floats():
    field, expr = Field(mpmath.mpf("1e-11")), U**6 / (1 + U / 10**4) ** 3
    found = field.value(expand(field, expr).integral(*stations(field)))
    assert float(found) == pytest.approx(reference(expr), rel=1e-13)


def test_a_form_is_needed_only_as_far_as_it_is_asked_for():
    field, expr = Field(), sqrt(1 - 4 * U**2)
    found = expand(field, expr).integral(Station(field.zero), Station(field.one / 2))
    assert float(field.value(found)) == pytest.approx(math.pi / 8, rel=1e-14)


def test_like_forms_cancel():
    field, a = Field(), sympy.Symbol("a", positive=True)
    product = expand(field, sqrt(a**2 * PARABOLA)) * expand(field, 1 / sqrt(PARABOLA / 4))
    assert product == expand(field, 2 * a)
    assert cleared(field, expand(field, U / sqrt(PARABOLA)).derivative()).is_polynomial


def test_exact_work_on_a_budget_starts_again_in_floats():
    field = Field(budget=10**6)
    with pytest.raises(NeedsFloats):
        expand(field, OPEN[0]).integral(*stations(field))


def test_symbols_with_no_closed_form_and_poles_are_refused():
    field = Field()
    for expr in (exp(-sympy.Symbol("a") * U**2), sqrt(Rational(1, 4) - U**3)):
        with pytest.raises(ArithmeticError):
            expand(field, expr).integral(*stations(field))


def test_a_series_with_forms_can_be_pickled():
    field = Field()
    series = expand(field, OPEN[0]).integral_from(Station(field.zero))
    field, series = pickle.loads(pickle.dumps((field, series)))
    value = field.value(series.at(Station(field.one)))
    assert float(value) == pytest.approx(math.sqrt(math.pi) / 2 * math.erf(1), rel=1e-14)


@pytest.mark.parametrize("expr", [*CLOSED, sympy.erf(U)], ids=str)
def test_compiled_expressions(expr):
    found = float(compiled(expr, U)(mp.mpf(0.3))), in_floats(expr)({U: 0.3})
    assert found == pytest.approx((float(expr.subs(U, 0.3)),) * 2, rel=1e-14)
