"""A list of loads, resolved against a frame: forces, imposed strains and ground movements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from statika.algebra.linear import Vector, add_scaled
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.model import faults, numbers
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.numbers import Number
from statika.model.part import Point, unknown_kind
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, accumulate
from statika.statics.varying import Along, along, branches_of

#: A part of a member, with a measure that grows along it. None stands for the length of the axis,
#: which on a curve may have no closed form.
Stretch = tuple[Station, Station, Series | None]


@dataclass(frozen=True)
class Imposed:
    """A curvature (letter "M") or an axial strain ("N") that a load forces on a member."""

    load: Temperature | Misfit
    letter: str
    strain: Along


class Actions:
    """What a list of loads does, in the terms of a frame."""

    def __init__(self, frame: Frame, loads: Iterable[Load] = ()) -> None:
        self.frame = frame
        self.loads = tuple(loads)
        #: The right-hand sides of the equations of equilibrium.
        self.sides: Vector = {}
        #: Imposed strains, by member.
        self.imposed: dict[str, list[Imposed]] = {}
        #: The movement of the ground along each restraint, by column.
        self.ground: Vector = {}
        #: The same along x, along y and in rotation, by node and direction.
        self.movements: dict[tuple[str, str], Scalar] = {}
        self._onsets: dict[str, list[tuple[Station, dict[str, Series]]]] = {}
        for load in self.loads:
            self._add(load)
        #: N, T and M that its own loads cause in each loaded member, were its start free.
        self.pieces: dict[str, list[Piece]] = {
            name: accumulate(frame.axes[name], onsets) for name, onsets in self._onsets.items()
        }

    def _lift(self, value: Number) -> Scalar:
        return self.frame.field.lift(numbers.exact(value))

    def _axis(self, member: str, load: Load) -> Axis:
        return self.frame.axes[self.frame.structure.member(member, load).name]

    def _add(self, load: Load) -> None:
        zero = self.frame.field.zero
        match load:
            case Force():
                self._concentrated(load, load.at, self._lift(load.fx), self._lift(load.fy), zero)
            case Couple():
                at = self.frame.structure.turning_point(load.at, load)
                self._concentrated(load, at, zero, zero, self._lift(load.m))
            case Distributed():
                self._distributed(load)
            case Temperature():
                axis = self._axis(load.member, load)
                alpha, top, bottom = map(numbers.exact, (load.alpha, load.top, load.bottom))
                self._impose(load, "N", along(axis, alpha * (top + bottom) / 2, load))
                if load.depth is not None:
                    curvature = alpha * (bottom - top) / numbers.exact(load.depth)
                    self._impose(load, "M", along(axis, curvature, load))
            case Misfit():
                self._impose(
                    load, "N", self._lift(load.length) / self._axis(load.member, load).length
                )
            case Settlement():
                self._settle(load)
            case _:
                raise unknown_kind(load)

    def _impose(self, load: Temperature | Misfit, letter: str, strain: Along) -> None:
        if strain:
            self.imposed.setdefault(load.member, []).append(Imposed(load, letter, strain))

    def _settle(self, load: Settlement) -> None:
        frame, field = self.frame, self.frame.field
        frame.structure.node(load.node, load)
        movement = dict(zip("xym", map(self._lift, (load.dx, load.dy, load.rotation)), strict=True))
        felt: set[str] = set()
        for column, restraint in frame.at_node.get(load.node, {}).items():
            along = field.sum(c * movement[axis] for axis, c in restraint.direction.items())
            if not field.is_zero(along):
                add_scaled(self.ground, {column: along}, field.one)
                felt |= restraint.direction.keys()
        for axis, name in zip("xym", load.magnitudes, strict=True):
            if movement[axis] and axis not in felt:
                raise faults.free_settlement(load, name)
            key = load.node, axis
            self.movements[key] = self.movements.get(key, field.zero) + movement[axis]

    def _push(self, key: tuple[str, str], value: Scalar) -> None:
        if value:
            add_scaled(self.sides, {self.frame.index[key]: value}, -self.frame.field.one)

    def _concentrated(self, load: Load, at: Point, fx: Scalar, fy: Scalar, m: Scalar) -> None:
        if isinstance(at, str):
            self.frame.structure.node(at, load)
            for letter, value in zip("xym", (fx, fy, m), strict=True):
                self._push((at, letter), value)
        else:
            axis = self._axis(at[0], load)
            self._pass_on(axis, axis.station(at[1], load), -fx, -fy, -m)

    def _onset(self, axis: Axis, station: Station, forces: dict[str, Series]) -> None:
        self._onsets.setdefault(axis.member.name, []).append((station, forces))

    def _pass_on(self, axis: Axis, station: Station, fx: Scalar, fy: Scalar, m: Scalar) -> None:
        """From a station on, add (fx, fy) to the section force, and a jump to the moment."""
        member = axis.member
        forces = _section(axis, station, Series.polynomial(fx), Series.polynomial(fy), m)
        self._onset(axis, station, forces)
        hinged = self.frame.structure.is_hinged(member, member.end)
        self._push((member.end, "x"), -fx)
        self._push((member.end, "y"), -fy)
        self._push((member.name, "end") if hinged else (member.end, "m"), -forces["M"].at(axis.end))
        for connection in self.frame.connections:
            if (connection.joint.member, connection.end) == (member.name, "end"):
                self._push(connection.key, forces[connection.letter].at(axis.end))

    def _distributed(self, load: Distributed) -> None:
        axis = self._axis(load.member, load)
        for start, end, qx, qy in intensities(axis, load):
            fx, fy = (-q.integral_from(start) for q in (qx, qy))
            forces = _section(axis, start, fx, fy, axis.field.zero)
            # Past its end the load's formula no longer holds, and its resultant stands in.
            self._onset(axis, start, forces)
            self._onset(axis, end, {letter: -series for letter, series in forces.items()})
            self._pass_on(axis, end, fx.at(end), fy.at(end), forces["M"].at(end))


def _section(axis: Axis, station: Station, fx: Series, fy: Series, m: Scalar) -> dict[str, Series]:
    """N, T and M from a station on, for a section force and the moment at that station."""
    tx, ty = axis.tangent
    moment = (axis.y.derivative() * fx - axis.x.derivative() * fy).integral_from(station) + m
    return {"N": tx * fx + ty * fy, "T": ty * fx - tx * fy, "M": moment}


def span_of(axis: Axis, load: Distributed) -> tuple[Station, Station]:
    """The stations at which a line load begins and ends."""
    if load.span is None:
        return axis.start, axis.end
    start, end = (axis.station(s, load) for s in load.span)
    if axis.compare(start, end) >= 0:
        raise faults.backward_span(load)
    return start, end


def intensities(axis: Axis, load: Distributed) -> Iterator[tuple[Station, Station, Series, Series]]:
    """Stretches of a line load, each with its force along x and y per unit of the parameter u."""
    start, end = span_of(axis, load)
    for name, across in (("qx", axis.y), ("qy", axis.x), ("qn", None)):
        levels = list(map(numbers.exact, load.levels(name)))
        if all(level == 0 for level in levels):
            continue
        if across is None or load.per == "length":
            stretches: list[Stretch] = [(start, end, None)]
        elif across:
            stretches = [*monotonic(axis, across, start, end)]
        else:
            raise faults.no_projection(load, name)
        for a, b, q, measure in _sizes(axis, load, levels, stretches):
            if across is None:
                yield a, b, -q * axis.y.derivative(), q * axis.x.derivative()
            else:
                force = q * (axis.speed if measure is None else measure.derivative())
                yield (a, b, force, ZERO) if name == "qx" else (a, b, ZERO, force)


def _sizes(
    axis: Axis, load: Distributed, levels: list[Expr], stretches: list[Stretch]
) -> Iterator[tuple[Station, Station, Series, Series | None]]:
    """The intensity on each smooth stretch, with the measure that it is given per unit of."""
    field = axis.field
    if len(set(levels)) == 1:
        for a, b, measure in stretches:
            found = branches_of(axis, levels[0], a, b, load)
            yield from ((p.start, p.end, p.series, measure) for p in found if p.series)
        return
    if any(map(varies, levels)):
        raise ModelError.of("pair_varies", owner=load)
    extent, covered = extent_of(axis, stretches), field.zero
    for a, b, measure in stretches:
        travelled = (measure or axis.arc) - (measure or axis.arc).at(a) + covered
        covered = travelled.at(b)
        yield a, b, _interpolate(list(map(field.lift, levels)), travelled, extent), measure


def _interpolate(levels: list[Scalar], x: Series, extent: Scalar) -> Series:
    """The polynomial in x through values spaced equally from 0 to ``extent`` (Newton's form)."""
    total, basis = Series.polynomial(levels[0]), Series.polynomial(extent.ring.one)
    intervals = len(levels) - 1
    for order in range(intervals):
        levels = [later - earlier for earlier, later in pairwise(levels)]
        if any(levels):
            basis = basis * (x * (extent.inverse() * intervals) - extent.ring.constant(order))
            basis = basis * (extent.ring.one / (order + 1))
            total = total + basis * levels[0]
    return total


def monotonic(axis: Axis, coordinate: Series, start: Station, end: Station) -> Iterator[Stretch]:
    """Stretches on which a coordinate only grows or only falls, each with it signed to grow."""
    for low, high in pairwise(axis.between(start, axis.turnings(coordinate), end)):
        if way := axis.way(coordinate, low):
            yield low, high, coordinate * way


def extent_of(axis: Axis, stretches: Iterable[Stretch]) -> Scalar:
    """What some stretches measure together."""
    measured = ((a, b, measure or axis.arc) for a, b, measure in stretches)
    return axis.field.sum(measure.at(b) - measure.at(a) for a, b, measure in measured)
