"""A list of loads, resolved against a frame: forces, imposed strains and ground movements."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cmp_to_key
from itertools import pairwise

from statika.algebra.angles import angle
from statika.algebra.linear import Vector, add_scaled
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.model import faults, numbers
from statika.model.errors import ModelError
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.numbers import Number
from statika.model.part import Point, unknown_kind
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, accumulate


@dataclass(frozen=True)
class Imposed:
    """A uniform curvature (letter "M") or axial strain ("N") that a load forces on a member."""

    load: Temperature | Misfit
    letter: str
    strain: Scalar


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
                self._axis(load.member, load)
                alpha, top, bottom = map(self._lift, (load.alpha, load.top, load.bottom))
                self._impose(load, "N", alpha * (top + bottom) / 2)
                if load.depth is not None:
                    self._impose(load, "M", alpha * (bottom - top) / self._lift(load.depth))
            case Misfit():
                self._impose(
                    load, "N", self._lift(load.length) / self._axis(load.member, load).length
                )
            case Settlement():
                self._settle(load)
            case _:
                raise unknown_kind(load)

    def _impose(self, load: Temperature | Misfit, letter: str, strain: Scalar) -> None:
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
            forces = Series.polynomial(-fx), Series.polynomial(-fy)
            self._onset(axis, axis.station(at[1], load), *forces, -m)

    def _onset(self, axis: Axis, station: Station, fx: Series, fy: Series, jump: Scalar) -> None:
        """From a station on, add (fx, fy) to the section force, and a jump to the moment."""
        member, (tx, ty) = axis.member, axis.tangent
        moment = (axis.y.derivative() * fx - axis.x.derivative() * fy).integral_from(station) + jump
        forces = {"N": tx * fx + ty * fy, "T": ty * fx - tx * fy, "M": moment}
        self._onsets.setdefault(member.name, []).append((station, forces))
        hinged = self.frame.structure.is_hinged(member, member.end)
        self._push((member.end, "x"), -fx.at(axis.end))
        self._push((member.end, "y"), -fy.at(axis.end))
        self._push((member.name, "end") if hinged else (member.end, "m"), -moment.at(axis.end))

    def _distributed(self, load: Distributed) -> None:
        axis = self._axis(load.member, load)
        for start, end, qx, qy in intensities(axis, load):
            # A load that stops is one that runs on, less the same load from where it stops.
            for station, sign in ((start, -1), (end, 1)):
                if station is not axis.end:
                    fx, fy = (q.integral_from(station) * sign for q in (qx, qy))
                    self._onset(axis, station, fx, fy, axis.field.zero)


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
    field = axis.field
    start, end = span_of(axis, load)
    along = Series.polynomial(field.zero, axis.scale)
    for name, across in (("qx", axis.y), ("qy", axis.x), ("qn", None)):
        levels = [field.lift(numbers.exact(q)) for q in load.levels(name)]
        if not any(levels):
            continue
        if across is None or load.per == "length":
            stretches = [(start, end, along)]
        elif across:
            stretches = _monotonic(axis, across, start, end)
        else:
            raise faults.no_projection(load, name)
        extent = field.sum(measure.at(b) - measure.at(a) for a, b, measure in stretches)
        covered = field.zero
        for a, b, measure in stretches:
            travelled = measure - measure.at(a) + covered
            covered = travelled.at(b)
            q = _interpolate(levels, travelled, extent)
            if across is None:
                yield a, b, -q * axis.y.derivative(), q * axis.x.derivative()
            else:
                force = q * measure.derivative()
                yield (a, b, force, ZERO) if name == "qx" else (a, b, ZERO, force)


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


def _monotonic(
    axis: Axis, coordinate: Series, start: Station, end: Station
) -> list[tuple[Station, Station, Series]]:
    """Stretches on which a coordinate only grows or only falls, each with it signed to grow."""
    field, rate = axis.field, coordinate.derivative()
    stops = [start, end]
    if axis.turn:
        assert axis.end.trig is not None
        signs = {field.sign(rate.at(station)) for station in (axis.start, axis.end)}
        if None in signs or signs >= {-1, 1} or field.sign(axis.end.trig[1]) not in (0, 1):
            a, b = (rate.terms.get(key, field.zero) / axis.scale for key in ((0, 1), (0, -1)))
            for cos, sin in ((b, -a), (-b, a)):
                stop = Station(angle(field, cos, sin), (cos, sin))
                if field.sign(sin) == -1 and field.sign(axis.end.trig[1]) in (0, 1):
                    continue
                before_end = field.sign(end.u - stop.u)
                if before_end is None:
                    raise ModelError.of("overhang_open", member=axis.member)
                if before_end > 0 and stop.u and axis.compare(start, stop) < 0:
                    stops.append(stop)
            stops.sort(key=cmp_to_key(axis.compare))
    stretches = []
    for low, high in pairwise(stops):
        rise = coordinate.at(high) - coordinate.at(low)
        sign = field.sign(rise if axis.turn else rate.at(low))
        if sign is None and not axis.turn:
            raise ModelError.of("projection_sign", member=axis.member, rise=field.lower(rise))
        stretches.append((low, high, coordinate * (sign or (1 if field.value(rise) > 0 else -1))))
    return stretches
