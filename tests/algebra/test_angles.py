"""Angles from their cosines and sines, and back."""

import pytest
from sympy import Rational, atan, cos, pi, sin, sqrt

from statika.algebra.angles import angle, cos_sin
from statika.algebra.field import Field


@pytest.mark.parametrize("twelfths", [0, 2, 3, 6, 8, 12, 15, 22])
def test_the_plain_angles_of_every_quadrant(twelfths):
    field, turn = Field(), pi * twelfths / 12
    pair = field.lift(cos(turn)), field.lift(sin(turn))
    assert field.lower(angle(field, *pair)) == turn
    assert cos_sin(field, field.lift(turn)) == pair


def test_angles_find_their_relations():
    field = Field()
    three, four = field.lift(Rational(3, 5)), field.lift(Rational(4, 5))
    first, second = angle(field, three, four), angle(field, four, three)
    assert field.lower(first) == 2 * atan(Rational(1, 2))
    assert field.lower(first + second) == pi / 2
    assert [field.lower(v) for v in cos_sin(field, first / 2)] == [2 / sqrt(5), 1 / sqrt(5)]
