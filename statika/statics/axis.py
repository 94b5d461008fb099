"""A member's axis, and positions along it.

The parameter u is the share of the length on a straight member, and the angle from the start on
an arc. Either way s = scale·u, and the coordinates are series in u.
"""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy

from statika.algebra.angles import angle, cos_sin
from statika.algebra.field import Field, Undecided
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import ANGLE, DISTANCE
from statika.model import numbers
from statika.model.errors import ModelError, OrderError
from statika.model.members import Arc, Member, Straight
from statika.model.outline import END_ROUNDING, collinear, end_or_number, off_centre, off_member
from statika.model.part import unknown_kind
from statika.model.structure import zero_length

Pair = tuple[Scalar, Scalar]

_LONG = 10**11


def cross(first: Pair, second: Pair) -> Scalar:
    """The vector product."""
    return first[0] * second[1] - first[1] * second[0]


def function_of(field: Field, series: Series, u: Expr) -> Expr:
    """A series as a SymPy function of its own parameter."""
    terms = series.terms.items()
    return sympy.Add(*(field.lower(c) * u**k * _wave(m, u) for (k, m), c in terms))


def _wave(m: int, u: Expr) -> Expr:
    return sympy.cos(m * u) if m >= 0 else sympy.sin(-m * u)


class Axis:
    """The line of a member. ``x``, ``y`` and the ``chord`` are measured from its start."""

    def __init__(self, field: Field, member: Member, origin: Pair, target: Pair) -> None:
        self.field = field
        self.member = member
        self.origin = origin
        self.chord = _without_noise(field, target[0] - origin[0], target[1] - origin[1])
        if all(map(field.is_zero, self.chord)):
            raise zero_length(member)
        #: +1 on an anticlockwise arc, −1 on a clockwise one, 0 on a straight member.
        self.turn = 0
        try:
            if isinstance(member, Arc):
                self._bend(member)
            elif not isinstance(member, Straight):
                raise unknown_kind(member)
            else:
                self.scale = _norm(field, *self.chord)
                self.start, self.end = Station(field.zero), Station(field.one)
                self.x, self.y = (Series.polynomial(field.zero, d) for d in self.chord)
        except Undecided as error:
            raise ModelError.of("geometry_sign", member=member, value=error) from None
        self.length = self.scale * self.end.u
        self._stations: dict[Expr, Station] = {}
        self._rounded: set[Station] = set()

    def _bend(self, arc: Arc) -> None:
        field, (dx, dy) = self.field, self.chord
        px, py = (
            field.lift(numbers.exact(c)) - o for c, o in zip(arc.guide, self.origin, strict=True)
        )
        if arc.through is None:
            cx, cy, self.turn = px, py, -1 if arc.clockwise else 1
            if not field.is_zero(cx * cx + cy * cy - (cx - dx) ** 2 - (cy - dy) ** 2):
                raise off_centre(arc)
        else:
            cross = px * dy - py * dx
            turn = field.sign(cross)
            if turn is None:
                raise Undecided(field.lower(cross))
            if turn == 0:
                raise collinear(arc)
            near, far = px * px + py * py, dx * dx + dy * dy
            cx, cy = (near * dy - far * py) / (cross * 2), (far * px - near * dx) / (cross * 2)
            self.turn = turn
        self.scale = _norm(field, cx, cy)
        square = cx * cx + cy * cy
        cos = 1 - (cx * dx + cy * dy) / square
        sin = (cy * dx - cx * dy) * self.turn / square
        self.start = Station(field.zero, (field.one, field.zero))
        self.end = Station(angle(field, cos, sin), (cos, sin))
        self.x = Series([((0, 0), cx), ((0, 1), -cx), ((0, -1), cy * self.turn)])
        self.y = Series([((0, 0), cy), ((0, 1), -cy), ((0, -1), -cx * self.turn)])

    @cached_property
    def tangent(self) -> tuple[Series, Series]:
        """The unit tangent."""
        inverse = self.scale.inverse()
        return self.x.derivative() * inverse, self.y.derivative() * inverse

    def distance(self, station: Station) -> Expr:
        """The distance of a station from the start."""
        return self.field.lower(station.u * self.scale)

    def node_at(self, station: Station) -> str | None:
        """The node at a station, if that is one of the two ends."""
        return {self.start: self.member.start, self.end: self.member.end}.get(station)

    def parse(self, s: Any, owner: object) -> Expr:
        """A position as a SymPy distance from the start."""
        given = end_or_number(self.member, s, owner)
        if isinstance(given, str):
            return self.distance(self.station(given, owner))
        return numbers.exact(given)

    def station(self, s: Any, owner: object) -> Station:
        """The station at a position. One that the symbols leave open is on the member."""
        if isinstance(s, str) and s in (self.member.start, self.member.end):
            return self.start if s == self.member.start else self.end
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

    def _locate(self, distance: Expr, owner: object) -> Station:
        field = self.field
        u = field.lift(distance) / self.scale
        for end in (self.start, self.end):
            if field.is_zero(u - end.u) or self._is_rounding(u - end.u):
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
        if field.sign(u) == -1 or field.sign(self.end.u - u) == -1:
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
        return Station(u, cos_sin(self.field, u) if self.turn else None)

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
        waves = {m: _wave(m, u) for _, m in series.terms}
        inverse = self.scale.inverse()
        return sympy.Add(
            *(
                self.field.lower(c * inverse**k) * s**k * waves[m]
                for (k, m), c in series.terms.items()
            )
        )

    def written(self, series: Series) -> Expr:
        """A series as a person writes it: in the angle on an arc, else in the distance."""
        if not self.turn:
            return self.expression(series, DISTANCE)
        return function_of(self.field, series, ANGLE)


def _norm(field: Field, dx: Scalar, dy: Scalar) -> Scalar:
    return field.sqrt(dx * dx + dy * dy) if dx and dy else field.abs(dx + dy)


def _without_noise(field: Field, dx: Scalar, dy: Scalar) -> Pair:
    """In floats, a component lost beside the other one, as sin(π) is beside 1, is zero."""
    if field.exact:
        return dx, dy
    x, y = abs(field.value(dx)), abs(field.value(dy))
    tolerance = field.ring.tolerance
    return (dx if x > tolerance * y else field.zero), (dy if y > tolerance * x else field.zero)
