"""A member's axis, and positions along it.

The coordinates, and the distance s along it, are series in a parameter u. ``curves`` has the kinds.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, cmp_to_key
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.forms import cleared
from statika.algebra.roots import depends_on_no_symbol, roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station, wave
from statika.algebra.variables import PARAMETER
from statika.model import faults, numbers
from statika.model.errors import ModelError, OrderError
from statika.model.members import Member
from statika.model.outline import END_ROUNDING, end_or_number, off_member
from statika.model.part import At, unknown_kind
from statika.model.structure import zero_length

Pair = tuple[Scalar, Scalar]

_LONG = 10**11


def cross(first: Pair, second: Pair) -> Scalar:
    """The vector product."""
    return first[0] * second[1] - first[1] * second[0]


def function_of(field: Field, series: Series, u: Expr) -> Expr:
    """A series as a SymPy function of its own parameter."""
    terms = series.terms.items()
    return sympy.Add(*(field.lower(c) * u**k * wave(m, u) for (k, m), c in terms))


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
        self._stations: dict[Expr | tuple[str, Expr], Station] = {}
        self._rounded: set[Station] = set()

    @cached_property
    def scale(self) -> Scalar:
        """ds/du of an axis on which it is constant: a line's length, or a circle's radius."""
        if self.speed.terms.keys() != {(0, 0)}:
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

    def position(self, station: Station) -> Any:
        """A station as a user would give it."""
        return self.distance(station)

    def node_at(self, station: Station) -> str | None:
        """The node at a station, if that is one of the two ends."""
        return {self.start: self.member.start, self.end: self.member.end}.get(station)

    def parse(self, s: Any, owner: object) -> Expr:
        """A position as a SymPy distance from the start."""
        given = end_or_number(self.member, s, owner)
        if not isinstance(given, str | At):
            return numbers.exact(given)
        station = self.station(given, owner)
        self._stations.setdefault(distance := self.distance(station), station)
        return distance

    def station(self, s: Any, owner: object) -> Station:
        """The station at a position. One that the symbols leave open is on the member."""
        if isinstance(s, str) and s in (self.member.start, self.member.end):
            return self.start if s == self.member.start else self.end
        if isinstance(s, At):
            if (key := (s.axis, numbers.exact(s.level))) not in self._stations:
                self._stations[key] = self._by_coordinate(s, owner)
            return self._stations[key]
        if isinstance(s, sympy.Expr) and s in self._stations:
            return self._stations[s]
        distance = self.parse(s, owner)
        if distance not in self._stations:
            self._stations[distance] = station = self._locate(distance, owner)
            if (
                distance.is_Rational
                and distance.q > _LONG
                and station not in (self.start, self.end)
            ):
                self._rounded.add(station)
        return self._stations[distance]

    def nearest(self, distance: Expr, owner: object) -> Station:
        """The station at a distance or, if that is off the member, the end on its side."""
        field = self.field
        if field.sign(field.lift(distance)) in (-1, 0):
            return self.start
        if field.sign(self.length - field.lift(distance)) in (-1, 0):
            return self.end
        return self.station(distance, owner)

    def _end_at(self, u: Scalar) -> Station | None:
        gaps = ((end, u - end.u) for end in (self.start, self.end))
        return next(
            (e for e, gap in gaps if self.field.is_zero(gap) or self._is_rounding(gap)), None
        )

    def _is_off(self, u: Scalar) -> bool:
        return self.field.sign(u) == -1 or self.field.sign(self.end.u - u) == -1

    def _by_coordinate(self, at: At, owner: object) -> Station:
        coordinate, origin = (
            (self.x, self.origin[0]) if at.axis == "x" else (self.y, self.origin[1])
        )
        level = self.field.lift(numbers.exact(at.level)) - origin
        stations = [self._end_at(s.u) or s for s in self._reaching(coordinate, level, owner)]
        found = [station for station in stations if not self._is_off(station.u)]
        if len(found) != 1:
            raise faults.not_one_point(owner, self.member, at, len(found))
        if numbers.is_rounded(at.level) and not self.node_at(found[0]):
            self._rounded.add(found[0])
        return found[0]

    def _reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]:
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
        if not series or (series.terms.keys() == {(0, 0)} and field.sign(series.at(start))):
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

    def _parameter(self, distance: Expr, owner: object) -> Scalar:
        return self.field.lift(distance) / self.scale

    def _locate(self, distance: Expr, owner: object) -> Station:
        field = self.field
        u = self._parameter(distance, owner)
        if end := self._end_at(u):
            return end
        if (
            distance.is_Rational
            and distance.q > _LONG
            and self.length.generators()
            and field.is_number(u)
        ):
            # A float such as math.pi stands for the simple share of the length that it rounds.
            share = numbers.simple_ratio(field.lower(u / self.end.u))
            u = self.end.u * field.lift(share) if share.is_Rational else u
        if self._is_off(u):
            length = field.lower(self.length)
            about = f" ≈ {sympy.N(length, 12)}" if length.is_number and not length.is_Atom else ""
            shown = sympy.N(distance, 12) if distance.is_Rational and distance.q > 99 else distance
            raise off_member(owner, self.member, shown, f"{length}{about}")
        return self.at(u)

    def _is_rounding(self, gap: Scalar) -> bool:
        field = self.field
        return field.is_number(gap) and bool(
            abs(field.value(gap) / field.value(self.end.u)) < END_ROUNDING
        )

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
        gap = first.u - second.u
        if (first in self._rounded or second in self._rounded) and self._is_rounding(gap):
            return 0
        sign = self.field.sign(gap)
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
