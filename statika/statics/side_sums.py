"""The forces on one side of a cut, summed term by term as the cut moves along a smooth stretch."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.algebra.variables import ABSCISSA, DUMMY, SLOPE
from statika.statics.axis import Axis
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
from statika.statics.resultants import Resultant, densities, magnitude
from statika.statics.slopes import sense
from statika.statics.spans import Strip


class _Power(NamedTuple):
    base: Series
    exponent: int


class _Rate(NamedTuple):
    high: Scalar
    low: Scalar
    length: Scalar


class _Named(NamedTuple):
    """A function that is written by its name, as cos φ is."""

    series: Series
    name: Expr


class _Swept(NamedTuple):
    """A load integrated between its ``edge`` and the cut.

    It is ``written`` as factors in the member's variable. With an ``arm``, each element is
    multiplied by how much that grows from it to the cut.
    """

    load: Series
    written: tuple[Expr, ...]
    edge: Station
    arm: Series | None = None


_Factor: TypeAlias = Scalar | Series | Share | _Power | _Rate | _Named | _Swept


class _Term(NamedTuple):
    sign: int
    factors: tuple[_Factor, ...]


@dataclass(frozen=True)
class SideSums:
    """Some ``forces`` that lie ``before`` a cut or after it, and ``running`` loads that reach it.

    A sum is asked for by a letter. "N", "T" and "M" are the member's internal forces. On a curve,
    "x" and "y" are the components of the resultant, and "m" its clockwise moment about the cut.
    """

    axis: Axis
    start: Station
    end: Station
    before: bool
    forces: tuple[Resultant, ...]
    running: tuple[Strip, ...]

    @property
    def variable(self) -> Expr:
        """The variable of its functions: the distance, the angle on an arc, or x on a parabola."""
        return self.axis.variable

    @property
    def ends(self) -> tuple[Station, Station]:
        """Its two ends, in the order in which the variable grows."""
        return (self.start, self.end) if sense(self.axis) > 0 else (self.end, self.start)

    @property
    def limits(self) -> tuple[Expr, Expr]:
        """The values of the variable there."""
        low, high = map(self.axis.abscissa, self.ends)
        return low, high

    def carries(self, letter: str) -> bool:
        """Whether any force enters a sum."""
        return any(self._terms(letter))

    def series(self, letter: str) -> Series:
        """A sum."""
        total = ZERO
        for sign, factors in self._terms(letter):
            product = Series.polynomial(self.axis.field.one * sign)
            for factor in factors:
                product = product * self._value(factor)
            total = total + product
        return total

    def function(self, letter: str) -> Worked:
        """That sum, force by force."""
        products = tuple(self._written(term, None) for term in self._terms(letter))
        if letter not in "NT" or self.variable != ABSCISSA:
            return Worked(products, self.axis.written(self.series(letter)))
        parts = []
        for direction in "xy":
            sign, share = self._share(direction, letter)
            assert isinstance(share, _Named)
            parts.append(self.axis.written(self.series(direction) * sign * self._way) * share.name)
        return Worked(products, sympy.Add(*parts))

    def ordinate(self, letter: str, station: Station) -> Worked:
        """The same with the cut at a station."""
        products = (self._written(term, station) for term in self._terms(letter))
        value = self.axis.field.lower(self.series(letter).at(station))
        return Worked(tuple(product for product in products if 0 not in product), value)

    @property
    def _way(self) -> int:
        return 1 if self.before else -1

    def _value(self, factor: _Factor) -> Series | Scalar:
        match factor:
            case Share(value):
                return self.axis.field.lift(value)
            case _Rate(high, low, length):
                return (high - low) / length
            case _Power(base, exponent):
                return base if exponent == 1 else base * self._value(_Power(base, exponent - 1))
            case _Named(series, _):
                return series
            case _Swept(load, _, edge, arm):
                force = self._integrated(load, edge) * self._way
                return force if arm is None else self._integrated(force * arm.derivative(), edge)
        return factor

    def _integrated(self, series: Series, edge: Station) -> Series:
        """The integral from a load's edge. An antiderivative holds only onwards from its origin."""
        primitive = series.antiderivative(edge if self.before else self.start)
        return primitive - primitive.at(edge)

    def _written(self, term: _Term, station: Station | None) -> Product:
        lower = self.axis.field.lower

        def written(factor: _Factor) -> Factor:
            match factor:
                case Share():
                    return factor
                case Scalar():
                    return lower(factor)
                case Series():
                    return lower(factor.at(station)) if station else self.axis.written(factor)
                case _Rate():
                    return Rate(*map(lower, factor))
                case _Named(series, name):
                    return written(series) if station else name
                case _Swept():
                    return self._integral(factor, station)
            base = written(factor.base)
            assert isinstance(base, sympy.Expr)
            return base if base == 0 else Power(base, factor.exponent)

        factors = sorted(term.factors, key=lambda factor: isinstance(factor, _Swept))
        return with_sign(term.sign, map(written, factors))

    def _integral(self, swept: _Swept, station: Station | None) -> Factor:
        axis, (_, factors, edge, arm) = self.axis, swept
        if station and not axis.compare(station, edge):
            return sympy.S.Zero
        cut, inside = axis.abscissa(station) if station else self.variable, {self.variable: DUMMY}
        functions = [factor.xreplace(inside) for factor in factors]
        if arm is not None:
            reach = axis.written(arm)
            functions.append(reach.xreplace({self.variable: cut}) - reach.xreplace(inside))
        limits = (axis.abscissa(edge), cut)[:: self._way * sense(axis)]
        return Integral(tuple(functions), DUMMY, *limits)

    def _terms(self, letter: str) -> Iterator[_Term]:
        way, letter = (self._way, letter) if letter.isupper() else (1, letter.replace("m", "M"))
        found = [term for force in self.forces for term in self._of_force(force, letter)]
        for strip in self.running:
            found += (self._of_curve if self.axis.curved else self._of_line)(strip, letter)
        for sign, factors in found:
            if term := self._tidied(sign * way, factors):
                yield term

    def _tidied(self, sign: int, factors: Iterable[_Factor]) -> _Term | None:
        """A term with its signs gathered in front and no cosine of 1; nothing, if it vanishes."""
        field, kept = self.axis.field, list[_Factor]()
        for factor in factors:
            if isinstance(factor, Series):
                if all(map(field.is_zero, factor.terms.values())):
                    return None
                turned = self._usual_sign(factor)
                sign, factor = sign * turned, factor * turned
            elif isinstance(factor, Scalar):
                if field.is_zero(factor):
                    return None
                turned, factor = magnitude(field, factor)
                sign *= turned
                if factor == 1 and any(not isinstance(other, Share) for other in kept):
                    continue
            kept.append(factor)
        return _Term(sign, tuple(kept))

    def _usual_sign(self, series: Series) -> int:
        field, total = self.axis.field, series.at(self.start) + series.at(self.end)
        if series.is_polynomial and field.is_zero(total):
            total = series.at(Station((self.start.u + self.end.u) / 2))
        return field.sign(total) or 1

    def _share(self, direction: str, letter: str) -> tuple[int, _Factor]:
        """What a unit force along x or y, before the cut, adds to a sum of forces: ± a factor."""
        axis = self.axis
        if letter in "xy":
            return 1, axis.field.one * int(letter == direction)
        sign, k = {"Nx": (-1, 0), "Ny": (-1, 1), "Tx": (-1, 1), "Ty": (1, 0)}[letter + direction]
        if self.variable == ABSCISSA:
            name = (sympy.cos, sympy.sin)[k](SLOPE)
            return sign * sense(axis), _Named(axis.tangent[k] * sense(axis), name)
        share = axis.tangent[k] * sign
        return 1, share if axis.curved else share.at(self.start)

    def _of_force(self, force: Resultant, letter: str) -> Iterator[_Term]:
        axis = self.axis
        arms = {
            "x": -(axis.y + (axis.origin[1] - force.point[1])),
            "y": axis.x + (axis.origin[0] - force.point[0]),
        }
        for direction, component in force.way.items():
            if direction != "m":
                is_moment = letter == "M"
                sign, share = (1, arms[direction]) if is_moment else self._share(direction, letter)
                yield _Term(sign, (force.size, component, share))
            elif letter == "M":
                yield _Term(-1, (force.size, component))

    def _of_line(self, strip: Strip, letter: str) -> Iterator[_Term]:
        """A load on a straight member."""
        axis, shares = self.axis, list[_Factor]()
        if strip.component != "qn":
            shares.append(self._share(strip.component[1], "N" if letter == "N" else "T")[1])
        elif letter == "N":
            return
        if strip.is_linear:
            yield from self._of_trapezium(strip, letter, shares)
            return
        tx, ty = axis.tangent
        load = strip.qx + strip.qy if shares else strip.qy * tx - strip.qx * ty
        direction = strip.component[1] if shares else None
        sign, swept = self._swept(strip, load, direction, axis.arc if letter == "M" else None)
        yield _Term(sign, (swept, *shares))

    def _of_trapezium(self, strip: Strip, letter: str, factors: list[_Factor]) -> Iterator[_Term]:
        """A rectangle as high as the load's far edge, and a triangle that grows towards the cut."""
        axis, field, way = self.axis, self.axis.field, self._way
        edge, other = (strip.start, strip.end)[::way]
        reach = Series.polynomial(-edge.u, field.one) * (axis.scale * way)
        if strip.is_projected:
            width = axis.chord[strip.component == "qx"] / axis.scale
            factors = [magnitude(field, width)[1], *factors]
        power, sign = (2, way) if letter == "M" else (1, 1)
        half = [Share(sympy.S.Half)] if letter == "M" else []
        yield _Term(sign, (*half, strip.level(edge), *factors, _Power(reach, power)))
        turned, rise = magnitude(field, strip.level(other) - strip.level(edge))
        if not field.is_zero(rise):
            pushes = magnitude(field, strip.level(edge) + strip.level(other))[0]
            low, high = (strip.level(end) * pushes for end in (edge, other)[:: turned * pushes])
            growth = _Rate(high, low, (strip.end.u - strip.start.u) * axis.scale)
            share = Share(1 / sympy.factorial(power + 1))
            yield _Term(sign * turned, (share, growth, *factors, _Power(reach, power + 1)))

    def _of_curve(self, strip: Strip, letter: str) -> Iterator[_Term]:
        """The load between its edge and the cut, along x and along y."""
        axis, edge = self.axis, strip.start if self.before else strip.end
        for direction, q, across, turn in (("x", strip.qx, axis.y, -1), ("y", strip.qy, axis.x, 1)):
            if not q:
                continue
            sign, share = (
                (turn, axis.field.one) if letter == "M" else self._share(direction, letter)
            )
            if strip.is_uniform and (strip.is_projected or strip.component == "qn"):
                reach, rate = across - across.at(edge), across.derivative()
                key = next(iter(rate.terms))
                level = q.terms[key] / rate.terms[key] * self._way
                moment = Share(sympy.S.Half), level, _Power(reach * self._usual_sign(reach), 2)
                yield _Term(sign, moment if letter == "M" else (level, reach, share))
            else:
                turned, swept = self._swept(strip, q, direction, across if letter == "M" else None)
                yield _Term(sign * turned, (swept, share))

    def _swept(
        self, strip: Strip, load: Series, direction: str | None, arm: Series | None
    ) -> tuple[int, _Swept]:
        """A sign, and an integral in which the load and its arm are on the whole positive.

        The load is the strip's along a ``direction`` or, with none, square to a straight member.
        """
        field, edge = self.axis.field, strip.start if self.before else strip.end
        sign = magnitude(field, load.integral(strip.start, strip.end))[0]
        if direction:
            written = densities(strip, direction, sign)
        elif strip.branch and not strip.branch.formula.has(SLOPE):
            written = (strip.branch.formula * sign,)
        else:
            written = (self.axis.written(load * (self.axis.rate.inverse() * sign)),)
        if arm is None:
            return sign, _Swept(load * sign, written, edge)
        grows = magnitude(field, arm.at(strip.end) - arm.at(strip.start))[0] * self._way
        return sign * grows, _Swept(load * sign, written, edge, arm * grows)
