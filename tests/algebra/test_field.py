"""The arithmetic against SymPy's own."""

import pytest
import sympy
from examples import a, b, h, l
from hypothesis import given, strategies
from sympy import Rational, cos, pi, sin, sqrt

from statika.algebra.field import Field
from statika.algebra.variables import Variable, t

atoms = strategies.sampled_from(
    [a, b, a + b, sqrt(2), sqrt(6) + 1, pi, sqrt(l**2 + h**2), sin(a), cos(a), Rational(-3, 7)]
)


@given(strategies.lists(atoms, min_size=5, max_size=5))
def test_arithmetic_agrees_with_sympy(values):
    def formula(p, q, r, s, t):
        return (p * q - r) / (s * s + t * t) + p / (q * r) - s**3 / t

    field = Field()
    found = field.lower(formula(*map(field.lift, values)))
    point = {a: Rational(2, 3), b: 5, l: 7, h: 3}
    assert abs((found - formula(*values)).subs(point).evalf(40)) < 1e-30


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (1 / (1 + sqrt(2)), sqrt(2) - 1),
        ((a**2 - b**2) / (a + b), a - b),
        (sin(a) ** 2 + cos(a) ** 2, 1),
        (sqrt(a**2 + 2 * a * b + b**2), a + b),
        (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
        (cos(1) - 2 * cos(Rational(1, 2)) ** 2 + 1, 0),
    ],
)
def test_results_come_out_simplified(expr, expected):
    field = Field()
    assert field.lower(field.lift(expr)) == expected


@pytest.mark.parametrize(
    ("expr", "sign"),
    [(a + b, 1), (a - b, None), ((sqrt(2) - 2) * a, -1), (1 / (pi - 4), -1), (sin(a / l), None)],
)
def test_signs_are_decided_only_when_certain(expr, sign):
    field = Field()
    assert field.sign(field.lift(expr)) == sign


@pytest.mark.parametrize("wave", [sin, cos])
def test_a_wave_has_a_sign_only_for_an_angle_said_to_be_acute(wave):
    def sign(argument, **options):
        field = Field(**options)
        return field.sign(field.lift(wave(argument)))

    assert sign(a) is None
    assert sign(a, acute=True) == 1
    assert sign(t, acute=True) is None
    assert sign(Variable("k", positive=True), acute=True) is None


def test_a_long_result_has_its_stiffness_in_front():
    x = sympy.symbols("a b c d e f", positive=True)
    EJ, field = sympy.Symbol("EJ", positive=True), Field()
    value = sympy.expand((sum(x) + 1) ** 3 / EJ) / (x[0] + x[1] * x[2])
    lowered = field.lower(field.lift(value))
    assert lowered.count(EJ) == 1
    assert sympy.cancel(lowered - value) == 0


def test_a_sine_comes_back_as_a_sine():
    alpha, field = sympy.Symbol("alpha", positive=True), Field()
    value = 1 / (sympy.sin(alpha) ** 2 * (1 + sympy.cos(alpha) ** 3 * 2))
    assert field.lower(field.lift(value)) == value


def test_the_cosine_of_a_large_multiple_is_left_whole():
    field = Field()
    assert field.lower(field.lift(cos(10**9 * a))) == cos(10**9 * a)


def test_the_root_of_a_number_with_large_factors():
    number, field = sympy.Integer(11039069228850250709728949), Field()
    assert field.lower(field.sqrt(field.lift(4 * number))) == 2 * sqrt(number)
