"""N, T and M in each interval of a member, as sums over the forces on one side of a cut."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.algebra.variables import ANGLE, DISTANCE
from statika.model.loads import Distributed
from statika.model.members import Member
from statika.statics.axis import Axis
from statika.statics.cutout import Slope, Stretch
from statika.statics.discs import Discs, Element
from statika.statics.free_body import FreeBody
from statika.statics.products import Factor, Power, Product, Rate, Share, Worked, with_sign
from statika.statics.resultants import Resultant, magnitude
from statika.statics.slopes import slope
from statika.statics.spans import Cut, Span, Strip, stretch, strips


class _Power(NamedTuple):
    base: Series
    exponent: int


class _Rate(NamedTuple):
    high: Scalar
    low: Scalar
    length: Scalar


_Factor: TypeAlias = Scalar | Series | Share | _Power | _Rate


class _Term(NamedTuple):
    sign: int
    factors: tuple[_Factor, ...]


@dataclass(frozen=True)
class Interval:
    """A stretch on which the forces are smooth, and the ``body`` on one side of a cut in it.

    The body lies ``before`` the cut or after it, and the ``running`` loads reach the cut.
    """

    axis: Axis
    start: Station
    end: Station
    before: bool
    body: FreeBody
    running: tuple[Strip, ...]

    @property
    def member(self) -> Member:
        """The member that it is on."""
        return self.axis.member

    @property
    def variable(self) -> Expr:
        """The variable of its functions: the angle on an arc, and else the distance."""
        return ANGLE if self.axis.curved else DISTANCE

    @property
    def stretch(self) -> Stretch:
        """Its place on the member."""
        return stretch(self.axis, self.start, self.end)

    @property
    def slope(self) -> Slope | None:
        """The slope of its member, if that has one."""
        return slope(self.axis)

    def carries(self, letter: str) -> bool:
        """Whether any force enters the sum for "N", "T" or "M"."""
        return any(self._terms(letter))

    @property
    def limits(self) -> tuple[Expr, Expr]:
        """Its ends, in the variable of its functions."""
        return self.place(self.start), self.place(self.end)

    def place(self, station: Station) -> Expr:
        """The distance of a station, or on an arc its angle."""
        return self.axis.field.lower(station.u) if self.axis.curved else self.axis.distance(station)

    def series(self, letter: str) -> Series:
        """The sum for "N", "T" or "M"."""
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
        return Worked(products, self.axis.written(self.series(letter)))

    def ordinate(self, letter: str, station: Station) -> Worked:
        """The same with the cut at a station."""
        products = (self._written(term, station) for term in self._terms(letter))
        value = self.axis.field.lower(self.series(letter).at(station))
        return Worked(tuple(product for product in products if 0 not in product), value)

    def _value(self, factor: _Factor) -> Series | Scalar:
        match factor:
            case Share(value):
                return self.axis.field.lift(value)
            case _Rate(high, low, length):
                return (high - low) / length
            case _Power(base, exponent):
                return base if exponent == 1 else base * self._value(_Power(base, exponent - 1))
        return factor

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
            base = written(factor.base)
            assert isinstance(base, sympy.Expr)
            return base if base == 0 else Power(base, factor.exponent)

        return with_sign(term.sign, map(written, term.factors))

    def _terms(self, letter: str) -> Iterator[_Term]:
        found = [term for force in self.body.forces for term in self._of_force(force, letter)]
        for strip in self.running:
            found += (self._of_trapezium if strip.is_linear else self._of_curve)(strip, letter)
        for sign, factors in found:
            if term := self._tidied(sign if self.before else -sign, factors):
                yield term

    def _tidied(self, sign: int, factors: Iterable[_Factor]) -> _Term | None:
        """A term with its signs gathered in front and no cosine of 1; nothing, if it vanishes."""
        field, kept = self.axis.field, list[_Factor]()
        for factor in factors:
            if isinstance(factor, Series):
                if all(map(field.is_zero, factor.terms.values())):
                    return None
                ends = field.sign(factor.at(self.start) + factor.at(self.end)) or 1
                sign, factor = sign * ends, factor * ends
            elif isinstance(factor, Scalar):
                if field.is_zero(factor):
                    return None
                turned, factor = magnitude(field, factor)
                sign *= turned
                if factor == 1 and any(not isinstance(other, Share) for other in kept):
                    continue
            kept.append(factor)
        return _Term(sign, tuple(kept))

    def _share(self, direction: str, letter: str) -> Series | Scalar:
        """What a unit force along x or y, before the cut, adds to N or T."""
        tx, ty = self.axis.tangent
        share = {"Nx": -tx, "Ny": -ty, "Tx": -ty, "Ty": tx}[letter + direction]
        return share if self.axis.curved else share.at(self.start)

    def _of_force(self, force: Resultant, letter: str) -> Iterator[_Term]:
        axis = self.axis
        arms = {
            "x": -(axis.y + (axis.origin[1] - force.point[1])),
            "y": axis.x + (axis.origin[0] - force.point[0]),
        }
        for direction, component in force.way.items():
            if direction != "m":
                share = arms[direction] if letter == "M" else self._share(direction, letter)
                yield _Term(1, (force.size, component, share))
            elif letter == "M":
                yield _Term(-1, (force.size, component))

    def _of_trapezium(self, strip: Strip, letter: str) -> Iterator[_Term]:
        """A rectangle as high as the load's far edge, and a triangle that grows towards the cut."""
        axis, field, way = self.axis, self.axis.field, 1 if self.before else -1
        edge, other = (strip.start, strip.end)[::way]
        reach = Series.polynomial(-edge.u, field.one) * (axis.scale * way)
        factors: list[_Factor] = []
        if strip.component == "qn" and letter == "N":
            return
        if strip.component != "qn":
            if strip.is_projected:
                factors.append(
                    magnitude(field, axis.chord[strip.component == "qx"] / axis.scale)[1]
                )
            factors.append(self._share(strip.component[1], "N" if letter == "N" else "T"))
        power, sign = (2, way) if letter == "M" else (1, 1)
        half = [Share(sympy.S.Half)] if letter == "M" else []
        yield _Term(sign, (*half, strip.level(edge), *factors, _Power(reach, power)))
        turned, rise = magnitude(field, strip.level(other) - strip.level(edge))
        if not field.is_zero(rise):
            sense = magnitude(field, strip.level(edge) + strip.level(other))[0]
            low, high = (strip.level(end) * sense for end in (edge, other)[:: turned * sense])
            growth = _Rate(high, low, (strip.end.u - strip.start.u) * axis.scale)
            share = Share(1 / sympy.factorial(power + 1))
            yield _Term(sign * turned, (share, growth, *factors, _Power(reach, power + 1)))

    def _of_curve(self, strip: Strip, letter: str) -> Iterator[_Term]:
        """The load between its edge and the cut, integrated."""
        axis, way = self.axis, 1 if self.before else -1
        edge = strip.start if self.before else strip.end
        for direction, q, across, turn in (("x", strip.qx, axis.y, -1), ("y", strip.qy, axis.x, 1)):
            force = q.integral_from(edge) * way
            if not q:
                continue
            if strip.is_uniform and (strip.is_projected or strip.component == "qn"):
                reach, rate = across - across.at(edge), across.derivative()
                key = next(iter(rate.terms))
                level = q.terms[key] / rate.terms[key] * way
                moment = Share(sympy.S.Half), level, _Power(reach, 2)
                yield (
                    _Term(turn, moment)
                    if letter == "M"
                    else _Term(1, (level, reach, self._share(direction, letter)))
                )
            elif letter == "M":
                yield _Term(turn, ((force * across.derivative()).integral_from(edge),))
            else:
                yield _Term(1, (force, self._share(direction, letter)))


def intervals(discs: Discs) -> Iterator[Interval]:
    """The intervals of every member but the unloaded bars, each cut off on its simpler side."""
    for span in discs.spans:
        behind, ahead = discs.sides(span, discs.welds)
        for piece in discs.state.pieces(span.axis.member.name, ""):
            if ends := span.axis.overlap(span.stations, (piece.start, piece.end)):
                yield min(
                    _interval(discs, span, behind, *ends, before=True),
                    _interval(discs, span, ahead, *ends, before=False),
                    key=_effort,
                )


def _effort(interval: Interval) -> int:
    field = interval.axis.field
    return sum(not field.is_zero(f.size) for f in interval.body.forces) + len(interval.running)


def _interval(
    discs: Discs, span: Span, side: list[Element], start: Station, end: Station, before: bool
) -> Interval:
    axis, compare = span.axis, span.axis.compare
    running = tuple(
        strip
        for load in discs.state.loads
        if isinstance(load, Distributed) and load.member == axis.member.name
        for strip in strips(span, load)
        if compare(strip.start, start) <= 0 and compare(end, strip.end) <= 0
    )
    cut = Cut(start, "after") if before else Cut(end, "before")
    body = discs.cut_off(span, cut, side, before, running)
    return Interval(axis, start, end, before, body, running)
