"""A structure read as one horizontal beam, from its left end to its right."""

from __future__ import annotations

from dataclasses import dataclass

from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.model.part import Point
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.state import State


class Unsuited(Exception):
    """Clebsch's method does not apply. ``reason`` is a word for why, and ``name`` says where."""

    def __init__(self, reason: str, name: str = "") -> None:
        super().__init__(reason, name)
        self.reason, self.name = reason, name


@dataclass(frozen=True)
class Bay:
    """A member in the beam: the numbers of its stops, and 1 if it runs rightwards, else −1."""

    axis: Axis
    sense: int
    stops: range
    stations: tuple[Station, ...]

    @property
    def name(self) -> str:
        """The member's name."""
        return self.axis.member.name

    @property
    def nodes(self) -> tuple[str, ...]:
        """Its left node and its right one."""
        return (self.axis.member.start, self.axis.member.end)[:: self.sense]

    def stop(self, station: Station) -> int:
        """The number of the stop at one of its stations."""
        pairs = zip(self.stops, self.stations, strict=True)
        return next(stop for stop, own in pairs if self.axis.compare(station, own) == 0)


class StraightBeam:
    """Its stops are its nodes and the places where loads act, begin or end, numbered from 0."""

    def __init__(self, state: State) -> None:
        self.structure, self.field = state.structure, state.frame.field
        #: The distance of each stop from the left end.
        self.places: list[Scalar] = [self.field.zero]
        #: The members by name, from left to right.
        self.bays: dict[str, Bay] = {}
        #: The stop of each node.
        self.nodes: dict[str, int] = {}
        for axis, sense in _chain(state.frame):
            pieces = state.pieces(axis.member.name, "")
            stations = (axis.start, *(piece.end for piece in pieces))[::sense]
            first, left = self.last, self.places[-1]
            self.places += [left + (s.u - stations[0].u) * axis.chord[0] for s in stations[1:]]
            bay = Bay(axis, sense, range(first, self.last + 1), stations)
            self.bays[bay.name] = bay
            self.nodes |= dict(zip(bay.nodes, (first, self.last), strict=True))

    @property
    def last(self) -> int:
        """The number of the stop at the right end."""
        return len(self.places) - 1

    def stop(self, at: Point) -> int:
        """The number of the stop at a node, or at a load's place."""
        if isinstance(at, str):
            return self.nodes[at]
        bay = self.bays[at[0]]
        return bay.stop(bay.axis.station(at[1], at))

    def rigid_sides(self, node: str) -> list[int]:
        """Where a member turns with a node: −1 on its left, 1 on its right."""
        return [
            1 if bay.nodes[0] == node else -1
            for bay in self.bays.values()
            if node in bay.nodes and not self.structure.is_hinged(bay.axis.member, node)
        ]

    @property
    def hinges(self) -> list[str]:
        """The inner nodes at which the slope may jump."""
        return [node for node in list(self.nodes)[1:-1] if len(self.rigid_sides(node)) < 2]


def _chain(frame: Frame) -> list[tuple[Axis, int]]:
    """The members from left to right, each with the way that it runs."""
    following: dict[str, tuple[Axis, int, str]] = {}
    for axis in frame.axes.values():
        sense = frame.field.sign(axis.chord[0])
        if axis.curved or not sense or not frame.field.is_zero(axis.chord[1]):
            raise Unsuited("shape")
        left, right = (axis.member.start, axis.member.end)[::sense]
        following[left] = axis, sense, right
    node, chain = min(following.keys() - {right for *_, right in following.values()}), []
    while node in following:
        axis, sense, node = following[node]
        chain.append((axis, sense))
    if len(chain) < len(frame.axes):
        raise Unsuited("shape")
    return chain
