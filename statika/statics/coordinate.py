"""A series in the parameter u, written in the variable that a person would use."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Form, Series, Station, wave


def function_of(field: Field, series: Series, u: Expr) -> Expr:
    """A series as a SymPy function of its own parameter."""
    terms = series.terms.items()
    return sympy.Add(*(field.lower(c) * u**k * wave(m, u) for (k, m), c in terms))


@dataclass(frozen=True)
class Coordinate:
    """A ``variable`` that is ``origin`` + ``rate``·u along a member."""

    field: Field
    variable: Expr
    origin: Scalar
    rate: Scalar

    def at(self, station: Station) -> Expr:
        """Its value at a station."""
        return self.field.lower(self.origin + self.rate * station.u)

    def polynomial(self, series: Series, variable: Series) -> Series:
        """A polynomial in u, with another series in place of the variable."""
        return series.composed((variable - self.origin) * self.rate.inverse())

    def written(self, series: Series) -> Expr:
        """A series in the variable: one polynomial in front of each of its other factors."""
        field, parts = self.field, dict[int | Form, Series]()
        for (k, m), c in series.terms.items():
            parts[m] = parts.get(m, ZERO) + Series([((k, 0), c)])
        u = (self.variable - field.precise(self.origin)) / field.precise(self.rate)
        plain = Series.polynomial(field.zero, field.one)
        return sympy.Add(
            *(
                function_of(field, self.polynomial(part, plain), self.variable) * wave(m, u)
                for m, part in parts.items()
            )
        )
