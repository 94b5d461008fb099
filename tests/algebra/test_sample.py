"""Values of scalars at sample points."""

import mpmath
import sympy
from examples import a, b

from statika.algebra.field import Field
from statika.algebra.sample import Sample, mp


def test_given_values_are_used_to_eighty_digits():
    field = Field()
    scalar = field.lift(sympy.sqrt(2) * a / (a + b))
    value = Sample(field.atoms, {a: sympy.S(1), b: sympy.S(2)})(scalar)
    assert abs(value - mp.sqrt(2) / 3) < mp.mpf(10) ** -75
    assert mpmath.mp.dps == 15


def test_symbols_left_out_get_distinct_values_of_their_own_sign():
    field, negative = Field(), sympy.Symbol("n", negative=True)
    first, second, third = (field.value(field.lift(symbol)) for symbol in (a, b, negative))
    assert first != second
    assert min(first, second) > 0 > third


def test_a_step_that_is_zero_at_the_sample_is_not_taken_for_zero():
    field = Field()
    assert not field.is_zero(field.lift(sympy.Heaviside(a - 100) * (1 + b)))
