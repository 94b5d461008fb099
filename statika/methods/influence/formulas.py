"""Sums of products whose factors may be functions. The text and the value come from one list."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series
from statika.statics.coordinate import Coordinate, function_of
from statika.statics.products import Factor, Product, Quotient, Share, Worked, with_sign
from statika.statics.working import ForceName


class Ratio(NamedTuple):
    """A ``Quotient`` in the field's own arithmetic."""

    top: Scalar
    bottom: Scalar


Term: TypeAlias = Sequence[Scalar | Series | Share | Ratio]


class Multiple(NamedTuple):
    """A product, times something named if there is a ``name``."""

    product: Product
    name: ForceName | None = None


@dataclass(frozen=True)
class Formula:
    """A function's working, its ``series``, and the series of each of its ``terms``."""

    worked: Worked
    series: Series
    terms: tuple[Series, ...]

    @property
    def is_tabulated(self) -> bool:
        """Whether it is given by its ordinates, because it or a term has no short formula."""
        return any(term.forms for term in self.terms)


@dataclass(frozen=True)
class Writer:
    """Writes series as functions of a ``variable``."""

    field: Field
    variable: Expr

    def expression(self, series: Series) -> Expr:
        """A series in SymPy."""
        return function_of(self.field, series, self.variable)

    @property
    def coordinate(self) -> Coordinate:
        """Its variable, which is the member's own parameter."""
        return Coordinate(self.field, self.variable, self.field.zero, self.field.one)

    def value(self, term: Term) -> Series:
        """What a product comes to."""
        total = Series.polynomial(self.field.one)
        for factor in term:
            if isinstance(factor, Share):
                total = total * self.field.lift(factor.value)
            elif isinstance(factor, Ratio):
                total = total * (factor.top / factor.bottom)
            else:
                total = total * factor
        return total.pruned(self.field.is_zero)

    def product(self, term: Term) -> Product:
        """A product as it is written: its sign in front, and without the factors that are 1."""
        factors, negative = list[Factor](), False

        def size(value: Scalar | Series) -> Expr:
            nonlocal negative
            expr = self.expression(value) if isinstance(value, Series) else self.field.lower(value)
            turned = not expr.is_Add and expr.could_extract_minus_sign()
            negative ^= turned
            return -expr if turned else expr

        for factor in term:
            if isinstance(factor, Share):
                negative ^= bool(factor.value < 0)
                factors.append(Share(abs(factor.value)))
                continue
            top, bottom = map(size, factor) if isinstance(factor, Ratio) else (size(factor), 1)
            if top != bottom:
                factors.append(top if bottom == 1 else Quotient(top, bottom))
        return with_sign(-1 if negative else 1, factors or [sympy.S.One])

    def formula(self, terms: Iterable[Term]) -> Formula:
        """The sum of some products, less those that vanish."""
        kept = [(term, value) for term in terms if (value := self.value(term))]
        total = sum((value for _, value in kept), ZERO).pruned(self.field.is_zero)
        worked = Worked(tuple(self.product(term) for term, _ in kept), self.expression(total))
        return Formula(worked, total, tuple(value for _, value in kept))
