"""The path of a moving load: members end to end, each walked forwards or backwards."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.roots import evaluator
from statika.algebra.sample import Expr, Sample, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.model import numbers
from statika.model.errors import ModelError, OrderError
from statika.model.members import Beam
from statika.model.messages import Message
from statika.statics.axis import Axis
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

    def station(self, x: Scalar) -> Station:
        """The station at a distance along the path."""
        s = (x - self.distance.at(self.axis.start)) * (-1 if self.backwards else 1)
        return self.axis.station(self.axis.field.lower(s), Message("the_path"))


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

    def _parameter(self) -> tuple[Scalar, Scalar]:
        """The distance along the path at which u is 0, and its growth with u."""
        axis = self.leg.axis
        return self.leg.distance.at(axis.start), -axis.scale if self.leg.backwards else axis.scale

    def composed(self, x: Series) -> Series:
        """On a straight member, the function of a distance that is itself a series."""
        origin, slope = self._parameter()
        u, total = (x - origin) * slope.inverse(), ZERO
        for power in reversed(range(self.line.degree + 1)):
            total = total * u + self.line.terms.get((power, 0), origin.ring.zero)
        return total

    def expression(self, x: Expr) -> Expr:
        """The function in SymPy, for the distance ``x`` along the path."""
        axis, field = self.leg.axis, self.leg.axis.field
        if axis.curved:
            s = x - field.lower(self._parameter()[0])
            return axis.expression(self.line, -s if self.leg.backwards else s)
        series = self.composed(Series.polynomial(field.zero, field.one))
        return sympy.Add(*(field.lower(c) * x**k for (k, _), c in series.terms.items()))

    def function(
        self, sample: Sample, arithmetic: Any, slope: bool = False
    ) -> Callable[[Any], Any]:
        """The function of a number, or with ``slope`` its derivative."""
        origin, growth = self._parameter()
        series = self.line.derivative() * growth.inverse() if slope else self.line
        convert = mp.mpf if arithmetic is mp else float
        inner, shift, scale = (
            evaluator(series, sample, arithmetic),
            convert(sample(origin)),
            convert(sample(growth)),
        )
        return lambda x: inner((x - shift) / scale)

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
        members = [frame.structure.member(name, "path") for name in names]
        if not members or len(set(names)) < len(names):
            raise ModelError.of("bad_path")
        node = members[0].start
        if len(members) > 1 and members[0].end not in (members[1].start, members[1].end):
            node = members[0].end
        self.legs: list[Leg] = []
        self.length = field.zero
        for member in members:
            if node not in (member.start, member.end):
                raise ModelError.of("path_broken", member=member, node=repr(node))
            axis, backwards = frame.axes[member.name], node != member.start
            start = self.length + axis.length if backwards else self.length
            slope = -axis.scale if backwards else axis.scale
            self.legs.append(Leg(axis, backwards, Series.polynomial(start, slope)))
            self.length, node = self.length + axis.length, self.legs[-1].nodes[1]
        #: The path unrolled into a straight line.
        self.ruler = ruler(self.length, field)

    def parse(self, x: Any, owner: object) -> Scalar:
        """A distance along the path, checked to be on it."""
        numbers.check(owner, Message("the_distance"), x)
        try:
            return self.ruler.station(numbers.exact(x), owner).u * self.length
        except ModelError:
            length = self.field.lower(self.length)
            raise ModelError.of("off_path", owner=owner, x=x, length=length) from None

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
