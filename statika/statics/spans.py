"""Stretches of a member between cuts, and the share of each line load that lies on one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sympy import S

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Distributed
from statika.statics.actions import intensities, span_of
from statika.statics.axis import Axis, Pair
from statika.statics.cutout import Band, Stretch
from statika.statics.varying import Branch, branches_of


class Cut(NamedTuple):
    """A cut at a station, on the ``side`` "before" or "after" whatever load stands there."""

    station: Station
    side: str


@dataclass(frozen=True)
class Span:
    """A member between two cuts."""

    axis: Axis
    start: Cut
    end: Cut

    @classmethod
    def whole(cls, axis: Axis) -> Span:
        """A member, cut just inside its ends."""
        return cls(axis, Cut(axis.start, "after"), Cut(axis.end, "before"))

    @property
    def stations(self) -> tuple[Station, Station]:
        """Where it begins and ends."""
        return self.start.station, self.end.station

    @property
    def stretch(self) -> Stretch:
        """The same in plain values."""
        return stretch(self.axis, *self.stations)

    def holds(self, station: Station) -> bool:
        """Whether a load at a station stands on it."""
        after = self.axis.compare(station, self.start.station)
        before = self.axis.compare(self.end.station, station)
        return (after > 0 or (not after and self.start.side == "before")) and (
            before > 0 or (not before and self.end.side == "after")
        )


def stretch(axis: Axis, start: Station, end: Station) -> Stretch:
    """A member between two stations, in plain values."""

    def share(station: Station) -> Expr:
        if axis.node_at(station):
            return S.Zero if station is axis.start else S.One
        if axis.is_even:
            return axis.field.lower(station.u / axis.end.u)
        return axis.distance(station) / axis.distance(axis.end)

    return Stretch(axis.member.name, share(start), share(end))


def point_at(axis: Axis, station: Station) -> Pair:
    """The coordinates of a station."""
    return axis.origin[0] + axis.x.at(station), axis.origin[1] + axis.y.at(station)


@dataclass(frozen=True)
class Strip:
    """One ``component`` of a line load between two stations, as forces per unit of u.

    Of a load in ``st.s`` or ``st.slope``, it lies within one ``branch``.
    """

    axis: Axis
    load: Distributed
    component: str
    start: Station
    end: Station
    qx: Series
    qy: Series
    branch: Branch | None = None

    @property
    def is_linear(self) -> bool:
        """Whether it is a trapezium on a straight member."""
        if self.axis.curved:
            return False
        if self.branch:
            return self.branch.series.is_polynomial and self.branch.series.degree < 2
        return len(self.load.levels(self.component)) == 2

    @property
    def is_projected(self) -> bool:
        """Whether its intensity is per unit of a projection."""
        return self.load.per == "projection" and self.component != "qn"

    @property
    def is_uniform(self) -> bool:
        """Whether it has one intensity."""
        if self.branch:
            return self.branch.series.is_constant
        return len(set(map(numbers.exact, self.load.levels(self.component)))) == 1

    def band(self) -> Band:
        """The same in plain values."""
        covered = stretch(self.axis, self.start, self.end)
        formula = self.branch.formula if self.branch else None
        return Band(self.load, self.component, covered, self.is_uniform, formula)

    def holds(self, other: Strip) -> bool:
        """Whether another strip is a part of this one."""
        compare = self.axis.compare
        same = other.load is self.load and other.component == self.component
        return same and compare(self.start, other.start) <= 0 and compare(other.end, self.end) <= 0

    def level(self, station: Station) -> Scalar:
        """The intensity, as the user counts it, of a linear or a uniform strip."""
        if self.branch:
            return self.branch.series.at(station)
        ends = self.load.ends(self.component)
        first, last = (self.axis.field.lift(numbers.exact(q)) for q in ends)
        if self.is_uniform:
            return first
        start, end = span_of(self.axis, self.load)
        return first + (last - first) * (station.u - start.u) / (end.u - start.u)


def strips(span: Span, load: Distributed) -> Iterator[Strip]:
    """The parts of a line load that lie on a span."""
    axis = span.axis
    for component in load.magnitudes:
        others: dict[str, Any] = {name: 0 for name in load.magnitudes if name != component}
        level = numbers.exact(load.levels(component)[0])
        if not varies(level) and all(map(numbers.is_zero, load.levels(component))):
            continue
        branches = branches_of(axis, level, *span_of(axis, load), load) if varies(level) else []
        for start, end, qx, qy in intensities(axis, replace(load, **others)):
            if shared := axis.overlap((start, end), span.stations):
                own = (b for b in branches if axis.overlap((b.start, b.end), shared))
                yield Strip(axis, load, component, *shared, qx, qy, next(own, None))
