"""The forces on one side of a cut, summed term by term as the cut moves along a smooth stretch."""

from __future__ import annotations

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.algebra.variables import DUMMY
from statika.statics.products import (
    Factor,
    Integral,
    Power,
    Product,
    Rate,
    Share,
    Worked,
    with_sign,
)
from statika.statics.side_terms import Growth, Named, Raised, Side, Swept, Term, TermFactor


class SideSums(Side):
    """The sums of a side's terms: as series, and as they are written."""

    @property
    def variable(self) -> Expr:
        """The variable of its functions: the distance, the angle on an arc, or x on a parabola."""
        return self.axis.variable

    @property
    def ends(self) -> tuple[Station, Station]:
        """Its two ends, in the order in which the variable grows."""
        return (self.start, self.end) if self.axis.sense > 0 else (self.end, self.start)

    @property
    def limits(self) -> tuple[Expr, Expr]:
        """The values of the variable there."""
        return self.axis.limits(self.start, self.end)

    def carries(self, letter: str) -> bool:
        """Whether any force enters a sum."""
        return any(self.terms(letter))

    def series(self, letter: str) -> Series:
        """A sum."""
        total = ZERO
        for sign, factors in self.terms(letter):
            product = Series.polynomial(self.axis.field.one * sign)
            for factor in factors:
                product = product * self._value(factor)
            total = total + product
        return total

    def function(self, letter: str) -> Worked:
        """That sum, force by force."""
        products = tuple(self._written(term, None) for term in self.terms(letter))
        if letter not in "NT" or not self.axis.in_x:
            return Worked(products, self.axis.written(self.series(letter)))
        parts = []
        for direction in "xy":
            sign, share = self.share(direction, letter)
            assert isinstance(share, Named)
            parts.append(self.axis.written(self.series(direction) * sign * self.way) * share.name)
        return Worked(products, sympy.Add(*parts))

    def ordinate(self, letter: str, station: Station) -> Worked:
        """The same with the cut at a station."""
        products = (self._written(term, station) for term in self.terms(letter))
        value = self.axis.field.lower(self.series(letter).at(station))
        return Worked(tuple(product for product in products if 0 not in product), value)

    def _value(self, factor: TermFactor) -> Series | Scalar:
        match factor:
            case Share(value):
                return self.axis.field.lift(value)
            case Growth(high, low, length):
                return (high - low) / length
            case Raised(base, exponent):
                return base if exponent == 1 else base * self._value(Raised(base, exponent - 1))
            case Named(series, _):
                return series
            case Swept(load, _, edge, arm):
                force = self._integrated(load, edge) * self.way
                return force if arm is None else self._integrated(force * arm.derivative(), edge)
        return factor

    def _integrated(self, series: Series, edge: Station) -> Series:
        """The integral from a load's edge. An antiderivative holds only onwards from its origin."""
        primitive = series.antiderivative(edge if self.before else self.start)
        return primitive - primitive.at(edge)

    def _written(self, term: Term, station: Station | None) -> Product:
        lower = self.axis.field.lower

        def written(factor: TermFactor) -> Factor:
            match factor:
                case Share():
                    return factor
                case Scalar():
                    return lower(factor)
                case Series():
                    return lower(factor.at(station)) if station else self.axis.written(factor)
                case Growth():
                    return Rate(*map(lower, factor))
                case Named(series, name):
                    return written(series) if station else name
                case Swept():
                    return self._integral(factor, station)
            base = written(factor.base)
            assert isinstance(base, sympy.Expr)
            return base if base == 0 else Power(base, factor.exponent)

        factors = sorted(term.factors, key=lambda factor: isinstance(factor, Swept))
        return with_sign(term.sign, map(written, factors))

    def _integral(self, swept: Swept, station: Station | None) -> Factor:
        axis, (_, factors, edge, arm) = self.axis, swept
        if station and not axis.compare(station, edge):
            return sympy.S.Zero
        cut, inside = axis.abscissa(station) if station else self.variable, {self.variable: DUMMY}
        functions = [factor.xreplace(inside) for factor in factors]
        if arm is not None:
            reach = axis.written(arm)
            functions.append(reach.xreplace({self.variable: cut}) - reach.xreplace(inside))
        limits = (axis.abscissa(edge), cut)[:: self.way * axis.sense]
        return Integral(tuple(functions), DUMMY, *limits)
