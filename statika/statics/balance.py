"""The sums of forces and of moments, term by term, straight from the loads as they were given."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.loads import Couple, Distributed, Force, Load
from statika.model.part import Point
from statika.model.quantities import Reaction
from statika.statics.actions import intensities
from statika.statics.frame import Frame
from statika.statics.state import functional


@dataclass(frozen=True)
class Resultant:
    """A force along "x" or "y" whose line has the other coordinate ``offset``; or a couple."""

    direction: str
    size: Scalar
    offset: Scalar

    def arm(self, pole: tuple[Scalar, Scalar]) -> Scalar:
        """What multiplies the size to give the anticlockwise moment about a point."""
        if self.direction == "m":
            return self.size.ring.one
        return pole[1] - self.offset if self.direction == "x" else self.offset - pole[0]


def reactions(frame: Frame) -> list[Reaction]:
    """The components of the reactions that the supports can exert."""
    offered = (Reaction(node, direction) for node in frame.at_node for direction in "xym")
    return [reaction for reaction in offered if functional(frame, reaction)]


def locate(frame: Frame, at: Point, owner: object) -> tuple[Scalar, Scalar]:
    """The coordinates of a point."""
    if isinstance(at, str):
        frame.structure.node(at, owner)
        return frame.points[at]
    axis = frame.axes[frame.structure.member(at[0], owner).name]
    station = axis.station(at[1], owner)
    return axis.origin[0] + axis.x.at(station), axis.origin[1] + axis.y.at(station)


def at_support(frame: Frame, reaction: Reaction, size: Scalar) -> Resultant:
    """A reaction of this size."""
    x, y = frame.points[reaction.node]
    return Resultant(reaction.direction, size, y if reaction.direction == "x" else x)


def resultants(frame: Frame, load: Load) -> Iterator[Resultant]:
    """The forces and couples that a load amounts to."""
    field = frame.field
    if isinstance(load, Couple):
        yield Resultant("m", field.lift(numbers.exact(load.m)), field.zero)
    elif isinstance(load, Force):
        x, y = locate(frame, load.at, load)
        yield Resultant("x", field.lift(numbers.exact(load.fx)), y)
        yield Resultant("y", field.lift(numbers.exact(load.fy)), x)
    elif isinstance(load, Distributed):
        axis = frame.axes[load.member]
        for start, end, qx, qy in intensities(axis, load):
            lines = ("x", qx, axis.y + axis.origin[1]), ("y", qy, axis.x + axis.origin[0])
            for direction, q, across in lines:
                size, moment = q.integral(start, end), (q * across).integral(start, end)
                if field.is_zero(size):
                    yield Resultant("m", -moment if direction == "x" else moment, field.zero)
                else:
                    yield Resultant(direction, size, moment / size)
