"""N, T and M in each interval of a member, as sums over the forces on one side of a cut."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from statika.algebra.series import Station
from statika.model.loads import Distributed
from statika.model.members import Member
from statika.statics.cutout import Slope, Stretch
from statika.statics.discs import Discs, Element
from statika.statics.free_body import FreeBody
from statika.statics.side_sums import SideSums
from statika.statics.slopes import slope
from statika.statics.spans import Cut, Span, Strip, stretch, strips
from statika.statics.state import State


@dataclass(frozen=True)
class Interval(SideSums):
    """A stretch on which the forces are smooth, and the ``body`` on one side of a cut in it."""

    body: FreeBody

    @property
    def member(self) -> Member:
        """The member that it is on."""
        return self.axis.member

    @property
    def stretch(self) -> Stretch:
        """Its place on the member."""
        return stretch(self.axis, self.start, self.end)

    @property
    def slope(self) -> Slope | None:
        """The slope of its member, if that has one."""
        return slope(self.axis)


def running_loads(state: State, span: Span, start: Station, end: Station) -> tuple[Strip, ...]:
    """The line loads on a span that cover all of a stretch."""
    compare = span.axis.compare
    return tuple(
        strip
        for load in state.loads
        if isinstance(load, Distributed) and load.member == span.axis.member.name
        for strip in strips(span, load)
        if compare(strip.start, start) <= 0 and compare(end, strip.end) <= 0
    )


def intervals(discs: Discs) -> Iterator[Interval]:
    """The intervals of every member but the unloaded bars, each cut off on its simpler side."""
    for span in discs.spans:
        behind, ahead = discs.sides(span, discs.welds)
        for piece in discs.state.pieces(span.axis.member.name, ""):
            if ends := span.axis.overlap(span.stations, (piece.start, piece.end)):
                yield min(
                    _interval(discs, span, behind, *ends, before=True),
                    _interval(discs, span, ahead, *ends, before=False),
                    key=_effort,
                )


def _effort(interval: Interval) -> int:
    field = interval.axis.field
    return sum(not field.is_zero(f.size) for f in interval.forces) + len(interval.running)


def _interval(
    discs: Discs, span: Span, side: list[Element], start: Station, end: Station, before: bool
) -> Interval:
    running = running_loads(discs.state, span, start, end)
    cut = Cut(start, "after") if before else Cut(end, "before")
    body = discs.cut_off(span, cut, side, before, running)
    return Interval(span.axis, start, end, before, body.forces, running, body)
