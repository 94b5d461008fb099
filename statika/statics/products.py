"""The factors that a person writes in a formula, and sums of their products."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

import sympy

from statika.algebra.sample import Expr


@dataclass(frozen=True)
class Share:
    """A fraction that belongs to a formula, as the 1/2 in a triangle's area does."""

    value: Expr


#: The sign of a product, when it belongs to the formula. It is the first factor.
MINUS = Share(sympy.S.NegativeOne)


@dataclass(frozen=True)
class Quotient:
    """A fraction that is left as it is, such as a projection over a length."""

    top: Expr
    bottom: Expr


@dataclass(frozen=True)
class Blend:
    """An ordinate between two others: the sum of share × ordinate."""

    parts: tuple[tuple[Expr, Expr], ...]


@dataclass(frozen=True)
class Bulge:
    """load · length^power / divisor: the rise, or the area, of a line load's moment diagram."""

    load: Expr
    length: Expr
    power: int
    divisor: int


@dataclass(frozen=True)
class Rate:
    """(high − low)/length: how fast a line load grows."""

    high: Expr
    low: Expr
    length: Expr


@dataclass(frozen=True)
class Power:
    """A base raised to a whole number, and left so."""

    base: Expr
    exponent: int


@dataclass(frozen=True)
class OddPower:
    """sgn f·|f|ⁿ for f = force/stiffness: the strain under a power law."""

    force: Expr
    stiffness: Expr
    n: Expr


@dataclass(frozen=True)
class Integral:
    """The integral of a product of functions."""

    functions: tuple[Expr | OddPower, ...]
    variable: Expr
    start: Expr
    end: Expr


Factor: TypeAlias = Expr | Share | Quotient | Blend | Bulge | Power | Rate | OddPower | Integral
Product: TypeAlias = tuple[Factor, ...]


def with_sign(sign: int, factors: Iterable[Factor]) -> Product:
    """A product, with a minus in front if the sign is negative."""
    return (MINUS, *factors) if sign < 0 else tuple(factors)


@dataclass(frozen=True)
class Worked:
    """A formula with the numbers put in: a sum of ``products``, and the ``value`` that it has."""

    products: tuple[Product, ...]
    value: Expr
