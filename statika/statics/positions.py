"""The stations that a user's positions stand for: ends, distances and coordinates."""

from __future__ import annotations

from typing import Protocol

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.model import faults, numbers
from statika.model.members import Member
from statika.model.outline import END_ROUNDING, end_or_number, off_member
from statika.model.part import At, Position

# A rational with a longer denominator stands for a float that was rounded.
_LONG = 10**11


class Measurable(Protocol):
    """What it takes of an ``Axis`` to find a position on it."""

    field: Field
    member: Member
    origin: tuple[Scalar, Scalar]
    x: Series
    y: Series
    start: Station
    end: Station

    @property
    def length(self) -> Scalar: ...
    def at(self, u: Scalar) -> Station: ...
    def node_at(self, station: Station) -> str | None: ...
    def distance(self, station: Station) -> Expr: ...
    def parameter(self, distance: Expr, owner: object) -> Scalar: ...
    def reaching(self, coordinate: Series, level: Scalar, owner: object) -> list[Station]: ...


class Positions:
    """The positions on one axis. Each gives the same station whenever it is asked for."""

    def __init__(self, axis: Measurable) -> None:
        self._axis, self._field, self._member = axis, axis.field, axis.member
        self._stations: dict[Expr | tuple[str, Expr], Station] = {}
        self._rounded: set[Station] = set()

    def parse(self, s: Position, owner: object) -> Expr:
        """A position as a SymPy distance from the start."""
        given = end_or_number(self._member, s, owner)
        if not isinstance(given, str | At):
            return numbers.exact(given)
        station = self.station(given, owner)
        self.remember(distance := self._axis.distance(station), station)
        return distance

    def station(self, s: Position, owner: object) -> Station:
        """The station at a position. One that the symbols leave open is on the member."""
        if isinstance(s, str) and s in (self._member.start, self._member.end):
            return self._axis.start if s == self._member.start else self._axis.end
        if isinstance(s, At):
            if (key := (s.axis, numbers.exact(s.level))) not in self._stations:
                self._stations[key] = self._by_coordinate(s, owner)
            return self._stations[key]
        if isinstance(s, sympy.Expr) and s in self._stations:
            return self._stations[s]
        distance = self.parse(s, owner)
        if distance not in self._stations:
            self._stations[distance] = station = self._locate(distance, owner)
            if _is_rounded(distance) and not self._axis.node_at(station):
                self._rounded.add(station)
        return self._stations[distance]

    def nearest(self, distance: Expr, owner: object) -> Station:
        """The station at a distance or, if that is off the member, the end on its side."""
        field = self._field
        if field.sign(field.lift(distance)) in (-1, 0):
            return self._axis.start
        if field.sign(self._axis.length - field.lift(distance)) in (-1, 0):
            return self._axis.end
        return self.station(distance, owner)

    def remember(self, distance: Expr, station: Station) -> None:
        """Keep the station that a distance was worked out from."""
        self._stations.setdefault(distance, station)

    def coincide(self, first: Station, second: Station) -> bool:
        """Whether one of two stations was rounded, as the float 1/3 is, from the other."""
        rounded = first in self._rounded or second in self._rounded
        return rounded and self._is_rounding(first.u - second.u)

    def _by_coordinate(self, at: At, owner: object) -> Station:
        axis, k = self._axis, "xy".index(at.axis)
        coordinate, origin = (axis.x, axis.y)[k], axis.origin[k]
        level = self._field.lift(numbers.exact(at.level)) - origin
        stations = [self._end_at(s.u) or s for s in axis.reaching(coordinate, level, owner)]
        found = [station for station in stations if not self._is_off(station.u)]
        if len(found) != 1:
            raise faults.not_one_point(owner, self._member, at, len(found))
        if numbers.is_rounded(at.level) and not axis.node_at(found[0]):
            self._rounded.add(found[0])
        return found[0]

    def _locate(self, distance: Expr, owner: object) -> Station:
        field = self._field
        u = self._axis.parameter(distance, owner)
        if end := self._end_at(u):
            return end
        if _is_rounded(distance) and self._axis.length.generators() and field.is_number(u):
            # A float such as math.pi stands for the simple share of the length that it rounds.
            share = numbers.simple_ratio(field.lower(u / self._axis.end.u))
            u = self._axis.end.u * field.lift(share) if share.is_Rational else u
        if self._is_off(u):
            length = field.lower(self._axis.length)
            about = f" ≈ {sympy.N(length, 12)}" if length.is_number and not length.is_Atom else ""
            shown = sympy.N(distance, 12) if distance.is_Rational and distance.q > 99 else distance
            raise off_member(owner, self._member, shown, f"{length}{about}")
        return self._axis.at(u)

    def _end_at(self, u: Scalar) -> Station | None:
        gaps = ((end, u - end.u) for end in (self._axis.start, self._axis.end))
        return next(
            (e for e, gap in gaps if self._field.is_zero(gap) or self._is_rounding(gap)), None
        )

    def _is_off(self, u: Scalar) -> bool:
        return self._field.sign(u) == -1 or self._field.sign(self._axis.end.u - u) == -1

    def _is_rounding(self, gap: Scalar) -> bool:
        field = self._field
        return field.is_number(gap) and bool(
            abs(field.value(gap) / field.value(self._axis.end.u)) < END_ROUNDING
        )


def _is_rounded(distance: Expr) -> bool:
    return bool(distance.is_Rational and distance.q > _LONG)
