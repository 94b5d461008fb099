"""A member's axis, and the order of the stations on it.

The coordinates, and the distance s along it, are series in a parameter u. ``curves`` has the kinds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, cmp_to_key

import sympy

from statika.algebra.field import Field
from statika.algebra.forms import cleared
from statika.algebra.roots import depends_on_no_symbol, roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station, wave
from statika.algebra.variables import ABSCISSA, PARAMETER
from statika.model.errors import ModelError, OrderError
from statika.model.members import Member
from statika.model.part import Position, unknown_kind
from statika.model.structure import zero_length
from statika.statics.coordinate import function_of
from statika.statics.positions import Positions

Pair = tuple[Scalar, Scalar]


def cross(first: Pair, second: Pair) -> Scalar:
    """The vector product."""
    return first[0] * second[1] - first[1] * second[0]


class Axis:
    """The line of a member. ``x``, ``y`` and the ``chord`` are measured from its start."""

    curved = True
    x: Series
    y: Series
    #: ds/du.
    speed: Series
    #: What a person writes its functions in. It is linear in u.
    variable: Expr = PARAMETER

    def __init__(self, field: Field, member: Member, origin: Pair, target: Pair) -> None:
        self.field = field
        self.member = member
        self.origin = origin
        self.chord = _without_noise(field, target[0] - origin[0], target[1] - origin[1])
        if all(map(field.is_zero, self.chord)):
            raise zero_length(member)
        self.start, self.end = Station(field.zero), Station(field.one)
        self.positions = Positions(self)

    @property
    def is_even(self) -> bool:
        """Whether the distance grows evenly with u, as it does on a line and on a circle."""
        return self.speed.is_constant

    @property
    def in_x(self) -> bool:
        """Whether its functions are written in the structure's x, as a parabola's are."""
        return bool(self.variable == ABSCISSA)

    @cached_property
    def sense(self) -> int:
        """1 if the ``variable`` grows from the start on, and −1 if it falls."""
        return self.way(self.x, self.start) if self.in_x else 1

    @cached_property
    def scale(self) -> Scalar:
        """ds/du of an even axis: a line's length, or a circle's radius."""
        if not self.is_even:
            raise unknown_kind(self.member)
        return self.speed.terms[0, 0]

    @cached_property
    def arc(self) -> Series:
        """The distance from the start."""
        return self.speed.integral_from(self.start)

    @cached_property
    def length(self) -> Scalar:
        """The distance from the start to the end."""
        return self.arc.at(self.end)

    @cached_property
    def tangent(self) -> tuple[Series, Series]:
        """The unit tangent."""
        inverse = self.scale.inverse()
        return self.x.derivative() * inverse, self.y.derivative() * inverse

    def distance(self, station: Station) -> Expr:
        """The distance of a station from the start."""
        return self.field.lower(self.arc.at(station))

    def position(self, station: Station) -> Position:
        """A station as a user would give it."""
        return self.distance(station)

    def node_at(self, station: Station) -> str | None:
        """The node at a station, if that is one of the two ends."""
        return {self.start: self.member.start, self.end: self.member.end}.get(station)

    def station(self, s: Position, owner: object) -> Station:
        """The station at a position. One that the symbols leave open is on the member."""
        return self.positions.station(s, owner)

    def parse(self, s: Position, owner: object) -> Expr:
        """A position as a SymPy distance from the start."""
        return self.positions.parse(s, owner)

    def reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]:
        """The stations, on the member or beyond it, at which a coordinate has a value."""
        raise NotImplementedError

    def turnings(self, coordinate: Series) -> list[Station]:
        """The stations inside the member at which ``x`` or ``y`` stops growing or falling."""
        raise NotImplementedError

    def way(self, coordinate: Series, low: Station) -> int:
        """1, 0 or −1 as ``x`` or ``y`` grows, stays or falls just past a station."""
        stops = [self.start, *self.turnings(coordinate), self.end]
        first = next(s for s in reversed(stops) if self.compare(s, low) <= 0)
        last = stops[stops.index(first) + 1]
        rise, rate = coordinate.at(last) - coordinate.at(first), coordinate.derivative()
        for value in (rise, rate.at(first), rate.at(last)):
            if sign := self.field.sign(value):
                return sign
        return self._open_way(rise) if coordinate else 0

    def _open_way(self, rise: Scalar) -> int:
        raise ModelError.of("projection_sign", member=self.member, rise=self.field.lower(rise))

    def zeros(
        self, series: Series, start: Station, end: Station, owner: object, name: object = None
    ) -> list[Station]:
        """Where a series changes sign between two stations. No symbol may have a say in that."""
        field, series = self.field, cleared(self.field, series)
        if not series or (series.is_constant and field.sign(series.at(start))):
            return []
        if not depends_on_no_symbol(field, series) or not all(
            map(field.is_number, (start.u, end.u))
        ):
            switch = function_of(field, series, PARAMETER) if name is None else name
            raise ModelError.of("switch_open", owner=owner, switch=switch, member=self.member)
        return [
            root.station if root.exact else self.at(field.approximate(field.value(root.station.u)))
            for root in roots(field, series, start, end, field.value)
        ]

    def parameter(self, distance: Expr, owner: object) -> Scalar:
        """The value of u at a distance."""
        return self.field.lift(distance) / self.scale

    def at(self, u: Scalar) -> Station:
        """The station for a value of the parameter."""
        return Station(u)

    def compare(self, first: Station, second: Station) -> int:
        """−1, 0 or 1 as the first station comes before, with or after the second.

        A position that was rounded, as the float 1/3 is, is at the one that it rounds.
        """
        if first is second:
            return 0
        if first is self.start or second is self.end:
            return -1
        if first is self.end or second is self.start:
            return 1
        if self.positions.coincide(first, second):
            return 0
        sign = self.field.sign(first.u - second.u)
        if sign is None:
            raise OrderError.of(
                "position_order",
                member=self.member,
                first=self.distance(first),
                second=self.distance(second),
            )
        return sign

    def in_order(self, stations: Iterable[Station]) -> list[Station]:
        """Some stations, from the start to the end."""
        return sorted(stations, key=cmp_to_key(self.compare))

    def between(self, start: Station, stops: Iterable[Station], end: Station) -> list[Station]:
        """Two stations, with those of the ``stops`` that lie strictly between them."""
        inside = (s for s in stops if self.compare(start, s) < 0 and self.compare(s, end) < 0)
        return [start, *self.in_order(inside), end]

    def overlap(
        self, first: tuple[Station, Station], second: tuple[Station, Station]
    ) -> tuple[Station, Station] | None:
        """The ends of what two stretches have in common, if that has any length."""
        start = second[0] if self.compare(first[0], second[0]) < 0 else first[0]
        end = second[1] if self.compare(second[1], first[1]) < 0 else first[1]
        return (start, end) if self.compare(start, end) < 0 else None

    def expression(self, series: Series, s: Expr) -> Expr:
        """A series as a SymPy function of the distance ``s``."""
        u = s / self.field.lower(self.scale)
        waves = {m: wave(m, u) for _, m in series.terms}
        inverse = self.scale.inverse()
        return sympy.Add(
            *(
                self.field.lower(c * inverse**k) * s**k * waves[m]
                for (k, m), c in series.terms.items()
            )
        )

    def written(self, series: Series) -> Expr:
        """A series as a function of the ``variable``."""
        return function_of(self.field, series, self.variable)

    @property
    def rate(self) -> Scalar:
        """How fast the ``variable`` grows with u."""
        return self.field.one

    def abscissa(self, station: Station) -> Expr:
        """The value of the ``variable`` at a station."""
        return self.field.lower(station.u * self.rate)

    def limits(self, start: Station, end: Station) -> tuple[Expr, Expr]:
        """The least and the greatest value of the ``variable`` on a stretch."""
        low, high = map(self.abscissa, (start, end)[:: self.sense])
        return low, high

    @cached_property
    def gradient(self) -> Expr:
        """The derivative of y with respect to the ``variable``."""
        return self.written(self.y.derivative() * self.rate.inverse())

    def order(self, s: Expr, station: Station) -> tuple[Expr, Expr]:
        """Two expressions that compare as a distance and a station do."""
        return s, self.distance(station)

    def ruler(self, sample: Sample) -> tuple[Callable[[float], float], Callable[[float], float]]:
        """The distance for a value of the parameter, and the reverse, in plain floats."""
        scale = float(sample(self.scale))
        return lambda u: u * scale, lambda s: s / scale


def _without_noise(field: Field, dx: Scalar, dy: Scalar) -> Pair:
    """In floats, a component lost beside the other one, as sin(π) is beside 1, is zero."""
    if field.exact:
        return dx, dy
    x, y = abs(field.value(dx)), abs(field.value(dy))
    tolerance = field.ring.tolerance
    return (dx if x > tolerance * y else field.zero), (dy if y > tolerance * x else field.zero)
