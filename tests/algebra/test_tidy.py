"""The written form of results."""

import pytest
from examples import EJ, a, b, l, q
from sympy import Float, cos, pi, sin

from statika.algebra.tidy import tidy


@pytest.mark.parametrize(
    ("numerator", "below", "expected"),
    [
        (q * l**2 / 8, (), q * l**2 / 8),
        (a**2 + 2 * a * b + b**2, (), (a + b) ** 2),
        (16 * pi / EJ - 32 / EJ, (), (16 * pi - 32) / EJ),
        (a**2 - b**2, ((a + 2 * b, 1),), (a - b) * (a + b) / (a + 2 * b)),
        (b, ((1 - cos(a) ** 2, 1),), b / sin(a) ** 2),
        (Float(1.5) * q * a + Float(2.5) * q * b, (), q * (Float(1.5) * a + Float(2.5) * b)),
    ],
)
def test_forms(numerator, below, expected):
    assert tidy(numerator, below, 3) == expected
