"""Transforms and partial fractions against the standard table."""

import pytest
import sympy
from examples import a, b, same
from sympy import DiracDelta, Heaviside, Piecewise, cos, exp, sin

from statika.algebra import laplace
from statika.algebra.field import Field, Undecided
from statika.algebra.partial_fractions import NoClosedForm, real_roots, zeros
from statika.algebra.sample import mp
from statika.algebra.variables import p, t

PAIRS = [
    (sympy.S.One, 1 / p),
    (t**3, 6 / p**4),
    (exp(-a * t), 1 / (p + a)),
    (t * exp(-2 * t), 1 / (p + 2) ** 2),
    (sin(a * t), a / (p**2 + a**2)),
    (exp(-t) * cos(3 * t), (p + 1) / ((p + 1) ** 2 + 9)),
    (t * sin(t), 2 * p / (p**2 + 1) ** 2),
    (sin(t) ** 2, 2 / (p * (p**2 + 4))),
]


def inverse(image):
    field = Field()
    return laplace.Signal(field, {sympy.S.Zero: field.lift(image)})


@pytest.mark.parametrize(("function", "image"), PAIRS)
def test_the_table_in_both_directions(function, image):
    field = Field()
    assert same(field.lower(laplace.transform(field, function)[0]), image)
    assert same(inverse(image).expression, function)


def test_a_switch_delays_its_part():
    field = Field()
    image = laplace.transform(field, Piecewise((t, t < 2), (0, True)))
    assert same(field.lower(image[0]), 1 / p**2)
    assert same(field.lower(image[2]), -1 / p**2 - 2 / p)
    assert laplace.stages(Heaviside(t - a) - Heaviside(t - a - b)) == [(0, 0), (a, 1), (a + b, 0)]


def test_the_first_and_the_lasting_value_and_an_impulse():
    signal = inverse((3 * p + 1) / (p * (p + 1)))
    assert (signal.initial, signal.long_term) == (3, 1)
    assert inverse(p / (p + 1)).expression == DiracDelta(t) - exp(-t)


def test_what_has_no_rational_transform_or_no_order_is_refused():
    with pytest.raises(laplace.Untransformable):
        laplace.transform(Field(), sympy.sqrt(t))
    with pytest.raises(Undecided):
        laplace.in_order({a, b})
    with pytest.raises(NoClosedForm):
        inverse(1 / (p**3 + a * p + b))


def test_poles_with_no_short_closed_form_are_found_with_numbers():
    # p³ − 3p + 1 has the roots 2·cos(2πk/9) for k = 1, 2, 4.
    field = Field()
    found = sorted(map(float, zeros(field, field.lift(p**3 - 3 * p + 1), p)))
    assert found == pytest.approx([float(2 * cos(2 * sympy.pi * k / 9)) for k in (4, 2, 1)])


def test_a_double_root_is_counted_twice():
    found = real_roots([mp.mpf(c) for c in (2, -3, 0, 1)])
    assert [(float(root), count) for root, count in found] == [(-2, 1), (1, 2)]
