"""The path of a moving load: members end to end, each walked forwards or backwards.

Distances are measured along the members, but on a parabola along its horizontal projection.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from statika.algebra.field import Field
from statika.algebra.roots import evaluator
from statika.algebra.sample import Expr, Sample, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import ABSCISSA
from statika.model import numbers
from statika.model.errors import ModelError, OrderError
from statika.model.members import Beam
from statika.model.messages import Message
from statika.model.part import At, Point
from statika.model.walks import walk
from statika.statics.axis import Axis
from statika.statics.coordinate import Coordinate
from statika.statics.curves import Line
from statika.statics.frame import Frame
from statika.statics.pieces import Piece


@dataclass(frozen=True)
class Leg:
    """A member of a path. ``distance`` is that along the path, as a function of the member's u."""

    axis: Axis
    backwards: bool
    distance: Series

    @property
    def stations(self) -> tuple[Station, Station]:
        """Where the path enters and leaves the member."""
        axis = self.axis
        return (axis.end, axis.start) if self.backwards else (axis.start, axis.end)

    @property
    def nodes(self) -> tuple[str, str]:
        """The nodes there."""
        member = self.axis.member
        return (member.end, member.start) if self.backwards else (member.start, member.end)

    @property
    def on_plan(self) -> bool:
        """Whether the distance is measured horizontally, as it is on a parabola."""
        return self.axis.in_x

    @property
    def pace(self) -> Series:
        """The length of the path per unit of u."""
        return self.distance.derivative() * (-1 if self.backwards else 1)

    @property
    def is_even(self) -> bool:
        """Whether the distance is linear in u. If not, no formula leads back from it."""
        return self.pace.is_constant

    def coordinate(self, x: Expr) -> Coordinate:
        """The distance along the path as a variable, where the leg is even."""
        if not self.is_even:
            raise ModelError.of("line_has_no_formula", member=self.axis.member)
        origin = self.distance.at(self.axis.start)
        return Coordinate(self.axis.field, x, origin, self.distance.terms[1, 0])

    def station(self, x: Scalar) -> Station:
        """The station at a distance along the path."""
        axis, lower = self.axis, self.axis.field.lower
        s = (x - self.distance.at(axis.start)) * (-1 if self.backwards else 1)
        if self.on_plan:
            level = axis.origin[0] + axis.chord[0] * s / self.pace.at(axis.start)
            return axis.station(At(x=lower(level)), Message("the_path"))
        return axis.station(lower(s), Message("the_path"))

    def point(self, x: Scalar) -> Point:
        """The node at a distance along the path, or else the point of the member."""
        station = self.station(x)
        return self.axis.node_at(station) or (self.axis.member.name, self.axis.position(station))


@dataclass(frozen=True)
class Segment:
    """A smooth stretch of a function along a path: a piece of one leg, under the letter "line"."""

    leg: Leg
    piece: Piece

    @property
    def line(self) -> Series:
        """The function, in the member's u."""
        return self.piece["line"]

    @property
    def start(self) -> Scalar:
        """The distance along the path at which the stretch begins."""
        return self.leg.distance.at(self.piece.end if self.leg.backwards else self.piece.start)

    @property
    def end(self) -> Scalar:
        """The distance at which it ends."""
        return self.leg.distance.at(self.piece.start if self.leg.backwards else self.piece.end)

    def at(self, x: Scalar) -> Scalar:
        """The value at a distance along the path."""
        return self.line.at(self.leg.station(x))

    @property
    def is_polynomial(self) -> bool:
        """Whether the function is a polynomial in the distance along the path."""
        return self.line.is_polynomial and self.leg.is_even

    def composed(self, x: Series) -> Series:
        """Such a polynomial, of a distance that is itself a series."""
        return self.leg.coordinate(ABSCISSA).polynomial(self.line, x)

    def expression(self, x: Expr) -> Expr:
        """The function in SymPy, for the distance ``x`` along the path."""
        return self.leg.coordinate(x).written(self.line)

    def function(
        self, sample: Sample, arithmetic: Any, slope: bool = False
    ) -> Callable[[Any], Any]:
        """The function of a high-precision number or of a float; with ``slope``, its derivative."""
        leg, convert = self.leg, mp.mpf if arithmetic is mp else float
        origin = convert(sample(leg.distance.at(leg.axis.start)))
        parameter = self._ruler(sample, convert)
        value = evaluator(self.line.derivative() if slope else self.line, sample, arithmetic)
        growth = evaluator(leg.distance.derivative(), sample, arithmetic)

        def function(x: Any) -> Any:
            u = parameter(origin - x if leg.backwards else x - origin)
            return value(u) / growth(u) if slope else value(u)

        return function

    def _ruler(self, sample: Sample, convert: Any) -> Callable[[Any], Any]:
        """u for a length of the path from the member's start."""
        if self.leg.is_even:
            pace = convert(sample(self.leg.pace.at(self.piece.start)))
            return lambda s: s / pace
        _, parameter = self.leg.axis.ruler(sample)
        return lambda s: parameter(float(s))

    def area(self, start: Station, end: Station) -> Scalar:
        """The integral over the path between two stations, which are in the member's own order."""
        return (self.line * self.leg.pace).integral(start, end)

    def weighted(self, weight: Series, start: Station, end: Station) -> Scalar:
        """The integral of the function times a weight, over what it shares with two stations."""
        axis = self.leg.axis
        start = start if axis.compare(self.piece.start, start) < 0 else self.piece.start
        end = end if axis.compare(end, self.piece.end) < 0 else self.piece.end
        shared = axis.compare(start, end) < 0
        return (self.line * weight).integral(start, end) if shared else axis.field.zero


class Path:
    """Members in the order in which a load passes them."""

    def __init__(self, frame: Frame, names: Sequence[str]) -> None:
        self.field = field = frame.field
        self.legs: list[Leg] = []
        self.length = field.zero
        for member, backwards in walk(frame.structure, names):
            axis = frame.axes[member.name]
            measure = axis.x * axis.sense if axis.in_x else axis.arc
            start, self.length = self.length, self.length + measure.at(axis.end)
            distance = -measure + self.length if backwards else measure + start
            self.legs.append(Leg(axis, backwards, distance))
        #: Whether some member of the structure is written in the coordinate x.
        self.beside_parabola = any(axis.in_x for axis in frame.axes.values())
        #: The path unrolled into a straight line.
        self.ruler = ruler(self.length, field)

    @property
    def follows_x(self) -> bool:
        """Whether the distance along it is the structure's own x."""
        return all(leg.distance == leg.axis.x + leg.axis.origin[0] for leg in self.legs)

    def parse(self, x: Any, owner: object) -> Scalar:
        """A distance along the path, or that of a point with a coordinate, checked to be on it."""
        if isinstance(x, At):
            return self._reaching(x, owner)
        numbers.check(owner, Message("the_distance"), x)
        try:
            return self.ruler.station(numbers.exact(x), owner).u * self.length
        except ModelError:
            length = self.field.lower(self.length)
            raise ModelError.of("off_path", owner=owner, x=x, length=length) from None

    def _reaching(self, at: At, owner: object) -> Scalar:
        found: list[Scalar] = []
        for leg in self.legs:
            try:
                distance = leg.distance.at(leg.axis.station(at, owner))
            except ModelError:
                if self._passes(leg.axis, at):
                    raise
                continue
            if not any(self.field.is_zero(distance - other) for other in found):
                found.append(distance)
        if not found:
            raise ModelError.of("path_no_point", owner=owner, at=repr(at))
        if len(found) > 1:
            raise ModelError.of("path_many_points", owner=owner, at=repr(at))
        return found[0]

    def _passes(self, axis: Axis, at: At) -> bool:
        """Whether a member may reach a coordinate."""
        coordinate, origin = (axis.x, axis.y)[at.axis == "y"], axis.origin[at.axis == "y"]
        gap = coordinate + (origin - self.field.lift(numbers.exact(at.level)))
        stops = axis.start, *axis.turnings(coordinate), axis.end
        return {self.field.sign(gap.at(stop)) for stop in stops} not in ({1}, {-1})

    def compare(self, first: Scalar, second: Scalar) -> int:
        """−1, 0 or 1 as the first distance is less than, equal to or more than the second."""
        lower = self.field.lower
        try:
            return self.ruler.compare(*(self.ruler.station(lower(x), "") for x in (first, second)))
        except OrderError:
            raise OrderError.of("path_order", first=lower(first), second=lower(second)) from None


def ruler(length: Scalar, field: Field) -> Axis:
    """A straight axis of a given length, to lay distances along."""
    line = Beam("start", "end", name="path")
    return Line(field, line, (field.zero, field.zero), (length, field.zero))
