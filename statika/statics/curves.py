"""The kinds of axis: a straight line, a circular arc, and any curve that its member traces."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import sympy

from statika.algebra.angles import angle, cos_sin
from statika.algebra.field import Field, Undecided
from statika.algebra.forms import cleared, expand
from statika.algebra.roots import closed_forms, crossings, depends_on_no_symbol, evaluator
from statika.algebra.sample import Expr, Sample, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import ABSCISSA, ANGLE, DISTANCE, PARAMETER
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.members import Arc, Member, Straight, Traced
from statika.model.outline import collinear, off_centre
from statika.model.part import At, Position, unknown_kind
from statika.model.trace import traced
from statika.statics.axis import Axis, Pair, cross
from statika.statics.coordinate import Coordinate

_MATCH = mp.mpf(10) ** -20


def axis_of(field: Field, member: Member, origin: Pair, target: Pair) -> Axis:
    """The axis of a member between two points."""
    try:
        if isinstance(member, Straight):
            return Line(field, member, origin, target)
        if isinstance(member, Arc):
            return Circle(field, member, origin, target)
        if isinstance(member, Traced):
            return Curve(field, member, origin, target)
    except Undecided as error:
        raise ModelError.of("geometry_sign", member=member, value=error) from None
    raise unknown_kind(member)


class Line(Axis):
    """A straight axis. The parameter is the share of the length."""

    curved = False
    variable = DISTANCE

    def __init__(self, field: Field, member: Member, origin: Pair, target: Pair) -> None:
        super().__init__(field, member, origin, target)
        self.x, self.y = (Series.polynomial(field.zero, d) for d in self.chord)
        self.speed = Series.polynomial(_norm(field, *self.chord))

    def reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]:
        if not coordinate:
            return [self.start, self.end] if self.field.is_zero(level) else []
        return [Station(level / coordinate.at(self.end))]

    def turnings(self, coordinate: Series) -> list[Station]:
        return []

    def written(self, series: Series) -> Expr:
        return self.expression(series, DISTANCE)

    @property
    def rate(self) -> Scalar:
        return self.scale


class Circle(Axis):
    """A circular axis. The parameter is the angle from the start."""

    variable = ANGLE

    def __init__(self, field: Field, arc: Arc, origin: Pair, target: Pair) -> None:
        super().__init__(field, arc, origin, target)
        dx, dy = self.chord
        px, py = (
            field.lift(numbers.exact(c)) - o for c, o in zip(arc.guide, self.origin, strict=True)
        )
        if arc.through is None:
            cx, cy, turn = px, py, -1 if arc.clockwise else 1
            if not field.is_zero(cx * cx + cy * cy - (cx - dx) ** 2 - (cy - dy) ** 2):
                raise off_centre(arc)
        else:
            area = cross((px, py), self.chord)
            sign = field.sign(area)
            if sign is None:
                raise Undecided(field.lower(area))
            if sign == 0:
                raise collinear(arc)
            near, far = px * px + py * py, dx * dx + dy * dy
            cx, cy = (near * dy - far * py) / (area * 2), (far * px - near * dx) / (area * 2)
            turn = sign
        #: +1 if it runs anticlockwise, and −1 if clockwise.
        self.turn = turn
        #: The centre, seen from the start.
        self.centre = cx, cy
        self.speed = Series.polynomial(_norm(field, cx, cy))
        square = cx * cx + cy * cy
        cos = 1 - (cx * dx + cy * dy) / square
        sin = (cy * dx - cx * dy) * turn / square
        self.start = Station(field.zero, (field.one, field.zero))
        self.end = Station(angle(field, cos, sin), (cos, sin))
        self.x = Series([((0, 0), cx), ((0, 1), -cx), ((0, -1), cy * turn)])
        self.y = Series([((0, 0), cy), ((0, 1), -cy), ((0, -1), -cx * turn)])

    def at(self, u: Scalar) -> Station:
        return Station(u, cos_sin(self.field, u))

    def reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]:
        field, square = self.field, self.scale * self.scale
        c, a, b = (coordinate.terms.get((0, m), field.zero) for m in (0, 1, -1))
        offset = level - c
        if field.sign(rest := square - offset * offset) == -1:
            return []
        root = field.zero if field.is_zero(rest) else field.sqrt(rest)
        found = []
        for other in (root, -root) if root else (root,):
            cos, sin = (a * offset - b * other) / square, (b * offset + a * other) / square
            # With symbols the angle's size may be open, though its side of the chord is not.
            trial = Station(field.zero, (cos, sin))
            side = cross((self.x.at(trial), self.y.at(trial)), self.chord) * self.turn
            if field.sign(side) != -1:
                found.append(Station(angle(field, cos, sin), (cos, sin)))
        return found

    def _open_way(self, rise: Scalar) -> int:
        """The turnings are known, so the symbols have no say in a rise such as r·(1 − cos α)."""
        return self.field.value.sign(rise)

    @property
    def _within_half(self) -> bool:
        return self.field.sign(self.end.wave(-1)) in (0, 1)

    def turnings(self, coordinate: Series) -> list[Station]:
        field, rate = self.field, coordinate.derivative()
        signs = {field.sign(rate.at(station)) for station in (self.start, self.end)}
        if None not in signs and not signs >= {-1, 1} and self._within_half:
            return []
        a, b = (rate.terms.get(key, field.zero) / self.scale for key in ((0, 1), (0, -1)))
        stops = []
        for cos, sin in ((b, -a), (-b, a)):
            stop = Station(angle(field, cos, sin), (cos, sin))
            if field.sign(sin) == -1 and self._within_half:
                continue
            before_end = field.sign(self.end.u - stop.u)
            if before_end is None:
                raise ModelError.of("overhang_open", member=self.member)
            if before_end > 0 and stop.u:
                stops.append(stop)
        return self.in_order(stops)


class Curve(Axis):
    """The axis that a member traces, as the parameter runs from 0 to 1.

    Where x grows evenly with the parameter, its functions are written in x.
    """

    def __init__(self, field: Field, member: Traced, origin: Pair, target: Pair) -> None:
        super().__init__(field, member, origin, target)
        ends = ((field.precise(x), field.precise(y)) for x, y in (origin, target))
        self._trace = x, y = member.trace(*ends)
        self.x, self.y = expand(field, x), expand(field, y)
        self._speed = sympy.sqrt(x.diff(PARAMETER) ** 2 + y.diff(PARAMETER) ** 2)
        self.speed = expand(field, self._speed)
        self._coordinate = Coordinate(field, PARAMETER, field.zero, field.one)
        if self.x.terms.keys() == {(1, 0)}:
            self._coordinate = Coordinate(field, ABSCISSA, origin[0], self.chord[0])
        self.variable = self._coordinate.variable

    @property
    def rate(self) -> Scalar:
        return self._coordinate.rate

    def abscissa(self, station: Station) -> Expr:
        return self._coordinate.at(station)

    def written(self, series: Series) -> Expr:
        return self._coordinate.written(series)

    @cached_property
    def tangent(self) -> tuple[Series, Series]:
        inverse = expand(self.field, 1 / self._speed)
        return self.x.derivative() * inverse, self.y.derivative() * inverse

    def distance(self, station: Station) -> Expr:
        distance = super().distance(station)
        self.positions.remember(distance, station)  # No formula leads back from the distance.
        return distance

    def position(self, station: Station) -> Position:
        if self.turnings(self.x):
            return self.distance(station)
        return At(x=self.field.lower(self.origin[0] + self.x.at(station)))

    def parameter(self, distance: Expr, owner: object) -> Scalar:
        field = self.field
        share = field.lift(distance) / self.length
        if not field.is_number(share) or not depends_on_no_symbol(field, self.arc):
            for u in (field.zero, field.one / 2, field.one):
                if field.is_zero(self.arc.at(Station(u)) - field.lift(distance)):
                    return u
            raise ModelError.of("distance_on_curve", owner=owner, s=distance, member=self.member)
        if not 0 < field.value(share) < 1:
            return share
        gap = self.arc - share * self.length
        (u,) = crossings(evaluator(gap, field.value), (mp.zero, mp.one)) or (field.value(share),)
        simple = numbers.simple_ratio(sympy.Float(str(u), mp.dps))
        return field.lift(simple) if simple.is_Rational else field.approximate(u, _MATCH)

    def reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]:
        field, gap = self.field, coordinate - level
        if gap.is_polynomial and gap.degree <= 2 and (zeros := list(closed_forms(field, gap))):
            return [Station(u) for i, u in enumerate(zeros) if u not in zeros[:i]]
        stops = self.start, *self.turnings(coordinate), self.end
        touching = [stop for stop in stops if field.is_zero(gap.at(stop))]
        return touching + self.zeros(gap, self.start, self.end, owner)

    def turnings(self, coordinate: Series) -> list[Station]:
        field, rate = self.field, cleared(self.field, coordinate.derivative())
        if not rate.is_polynomial or rate.degree != 1:
            return self.zeros(rate, self.start, self.end, self.member)
        (u,) = closed_forms(field, rate)
        signs = field.sign(u), field.sign(1 - u)
        if None in signs and not {0, -1} & set(signs):
            raise ModelError.of("overhang_open", member=self.member)
        return [Station(u)] * (signs == (1, 1))

    def expression(self, series: Series, s: Expr) -> Expr:
        place = self.abscissa(self.station(s, self.member))
        return replace(self._coordinate, variable=place).written(series)

    def order(self, s: Expr, station: Station) -> tuple[Expr, Expr]:
        place = self.abscissa(self.station(s, self.member))
        return self.sense * place, self.sense * self.abscissa(station)

    def ruler(self, sample: Sample) -> tuple[Callable[[float], float], Callable[[float], float]]:
        symbols = {x for coordinate in self._trace for x in coordinate.free_symbols} - {PARAMETER}
        given = {symbol: sample.substituted(symbol) for symbol in sorted(symbols, key=str)}
        trace = traced(*(coordinate.xreplace(given) for coordinate in self._trace))
        return trace.distance, trace.parameter


def _norm(field: Field, dx: Scalar, dy: Scalar) -> Scalar:
    return field.sqrt(dx * dx + dy * dy) if dx and dy else field.abs(dx + dy)
