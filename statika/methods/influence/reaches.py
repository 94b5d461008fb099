"""A path divided at the sections that matter, with a local coordinate on each member."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from statika.algebra.sample import Expr
from statika.algebra.series import Series, Station
from statika.algebra.variables import ANGLE, Variable
from statika.methods.influence.formulas import Formula, Writer
from statika.methods.influence.path import Leg, Path
from statika.methods.virtual_work.compliances import Compliances
from statika.model.part import Placed, Point
from statika.model.quantities import InternalForce
from statika.statics.axis import Axis
from statika.statics.cutout import Stretch
from statika.statics.pieces import accumulate
from statika.statics.spans import stretch
from statika.statics.varying import pieces_of

#: The share of a member that lies behind a point: of its length, or of a parabola's projection.
SHARE = Variable("xi", nonnegative=True)


@dataclass(frozen=True, eq=False)
class Reach:
    """The part of a leg between two stations, which are in the member's own order."""

    leg: Leg
    start: Station
    end: Station

    @property
    def axis(self) -> Axis:
        """The axis of its member."""
        return self.leg.axis

    @property
    def member(self) -> str:
        """The name of its member."""
        return self.axis.member.name

    @property
    def writer(self) -> Writer:
        """Writes functions of the local coordinate: a share of the member, or an angle."""
        return Writer(self.axis.field, ANGLE if self.axis.variable == ANGLE else SHARE)

    @property
    def over(self) -> tuple[Expr, Expr, Expr]:
        """The local coordinate, and its values at the two ends."""
        lower = self.axis.field.lower
        return self.writer.variable, lower(self.start.u), lower(self.end.u)

    @property
    def stations(self) -> tuple[Station, Station]:
        """Where the load enters it and leaves it."""
        return (self.end, self.start) if self.leg.backwards else (self.start, self.end)

    @property
    def stretch(self) -> Stretch:
        """It in plain values."""
        return stretch(self.axis, self.start, self.end)

    def point(self, station: Station) -> Point:
        """A station as a user would name it."""
        return self.member, self.axis.node_at(station) or self.axis.position(station)

    def lies_between(self, start: Station, end: Station) -> bool:
        """Whether it lies between two stations of its member."""
        return self.axis.compare(start, self.start) <= 0 and self.axis.compare(self.end, end) <= 0

    def precedes(self, section: InternalForce) -> bool:
        """Whether it lies between its member's first node and a section of that member."""
        return self.axis.compare(self.end, self.axis.station(section.s, section)) <= 0


class Branch(NamedTuple):
    """A function on one reach, in the local coordinate."""

    reach: Reach
    formula: Formula


def reaches(path: Path, parts: Iterable[Placed], compliances: Compliances) -> list[Reach]:
    """The path in order, cut at the points of some quantities and where a stiffness breaks."""
    points = [(at, part) for part in parts for at in part.points if not isinstance(at, str)]
    found = []
    for leg in path.legs:
        axis = leg.axis
        cuts = [axis.station(s, part) for (name, s), part in points if name == axis.member.name]
        for letter, compliance in compliances.get(axis.member.name, {}).items():
            cuts += (piece.start for piece in pieces_of(axis, compliance, letter))
        pieces = accumulate(axis, ((station, {}) for station in cuts))
        found += [Reach(leg, p.start, p.end) for p in pieces[:: -1 if leg.backwards else 1]]
    return found


def series_on(line: Sequence[Branch], reach: Reach) -> Series:
    """A line's function on a reach that lies within one of its own."""
    return next(
        formula.series
        for own, formula in line
        if own.leg is reach.leg and reach.lies_between(own.start, own.end)
    )
