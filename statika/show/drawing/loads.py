"""Loads, temperatures, settlements and misfits, with their values."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from statika.model import numbers
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.part import unknown_kind
from statika.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, RADIANS
from statika.show.drawing import arrows, lettering, units
from statika.show.drawing.shapes import LOAD
from statika.show.drawing.sheet import around, dot, part_way, unit
from statika.show.drawing.stage import Stage
from statika.show.symbols import support_rotation

_HEIGHT = 20
_DASHES = (3, 2)
_CLEAR = 8


def draw_loads(stage: Stage, loads: Sequence[Load], labels: bool = True) -> None:
    """Draw a set of loads."""
    spread = [load for load in loads if isinstance(load, Distributed)]
    bands = _Bands(stage, spread, labels)
    forces = (load for load in loads if isinstance(load, Force))
    sizes = (getattr(load, name) for load in forces for name in load.magnitudes)
    write = lettering.alike(map(numbers.exact, sizes), stage.language)
    length = max(38, bands.tallest + 20)
    arcs: list[complex] = []
    for load in loads:
        match load:
            case Force() if load.angle is not None:
                _inclined(stage, load, write, length, bool(bands.tallest))
            case Force():
                for value, way in ((load.fx, 1 + 0j), (load.fy, 1j)):
                    if not numbers.is_zero(value):
                        sign, text = arrows.magnitude(stage, numbers.exact(value), write, FORCE)
                        arrows.force(stage, load.at, way * sign, text, LOAD, length)
            case Couple():
                for size in load.components.values():
                    arcs += arrows.couple(
                        stage, load.at, *arrows.magnitude(stage, size, None, MOMENT), LOAD
                    )
            case Distributed():
                pass  # The bands are drawn first, so that a force can stand clear of them.
            case Settlement():
                _settlement(stage, load)
            case Temperature():
                for face, side in ((load.top, 1), (load.bottom, -1)):
                    change = numbers.exact(face)
                    text = lettering.value(change, stage.language)
                    if change.is_number:
                        text = (*lettering.plain("+" * bool(change > 0)), *text, lettering.Run("°"))
                    _beside(bands, load.member, side, text)
            case Misfit():
                name, size = lettering.own(stage.language, "Δl"), numbers.exact(load.length)
                text = lettering.equals(name, size, stage.language)
                measure = units.after(stage.language, size, stage.reduced(LENGTH))
                _beside(bands, load.member, 1, (*text, *measure))
            case _:
                raise unknown_kind(load)
    bands.fill(arcs)


def _inclined(
    stage: Stage, load: Force, write: lettering.Writer, length: float, banded: bool
) -> None:
    """One arrow, and its angle to the horizontal: the acute one, unless it is a formula.

    Among the bands of line loads, the angle is marked at the arrow's farther end.
    """
    if numbers.is_zero(load.magnitude):
        return
    sheet, angle = stage.sheet, numbers.exact(load.angle)
    sign, text = arrows.magnitude(stage, numbers.exact(load.magnitude), write, FORCE)
    turn = math.radians(math.remainder(stage.value(angle), 360))
    way = cmath.rect(1, turn)
    way = complex(round(way.real, 12), round(way.imag, 12))
    if angle.is_number and load.inclination in (0, 90):
        arrows.force(stage, load.at, way * sign, text, LOAD, length)
        return
    near, far = arrows.force(stage, load.at, way * sign, text, LOAD, length + 20)
    if angle.is_number:
        side = unit(near - far if banded else far - near)
        corner, level = far if banded else near - 3 * side, math.copysign(1, side.real)
        turn = cmath.phase(side / level)
    else:
        corner, level = min(near, far, key=lambda end: dot(end, way)), 1
        turn = (turn + math.tau) % math.tau if stage.value(angle) > 180 else turn
    radius = 26 if abs(turn) < 1.6 else 13
    sheet.line([corner, corner + level * (radius + 9)], LOAD, 0.6)
    sheet.line(around(corner, radius, cmath.phase(level), turn), LOAD, 0.7)
    middle = level * cmath.rect(1, turn / 2)
    text = lettering.value(load.inclination if angle.is_number else angle, stage.language)
    text += (lettering.Run("°"),) * bool(angle.is_number)
    sheet.label(text, corner + radius * middle, middle, LOAD, 2, 11, 0.6)


def _beside(bands: _Bands, member: str, side: int, text: lettering.Runs) -> None:
    stage = bands.stage
    length = stage.outlines[member].length
    band = bands.height(member, 0, length, side * stage.left(member, length / 2))
    gap = band + 22 if band else 7  # Beyond a line load and its label.
    span = 0.04 * length, 0.96 * length
    line = stage.curve(member, lambda s: gap * side * stage.left(member, s), span)
    stage.sheet.line(line, LOAD, 1, dashes=(6, 2, 1, 2))
    normal = side * stage.left(member, 0.73 * length)
    stage.sheet.label(
        text, stage.on(member, 0.73 * length) + gap * normal, normal, LOAD, reluctance=3
    )


def _settlement(stage: Stage, load: Settlement) -> None:
    for value, way in ((load.dx, 1 + 0j), (load.dy, 1j), (load.rotation, 0j)):
        if not numbers.is_zero(value):
            size = numbers.exact(value)
            sign, text = arrows.magnitude(stage, size, None, LENGTH if way else RADIANS)
            if size.is_number:
                glyph = ("Δ", "") if way else support_rotation(stage.structure)
                name = lettering.own(stage.language, *glyph, "" if way else "i")
                text = (*name, lettering.Run(" = "), *text)
            if way:
                arrows.force(stage, load.node, way * sign, text, LOAD, 24, _DASHES, below=True)
            else:
                arrows.couple(stage, load.node, sign, text, LOAD, 31, _DASHES)


def _interpolate(levels: Sequence[float], share: float) -> float:
    x = share * (len(levels) - 1)
    return sum(
        level * math.prod((x - k) / (i - k) for k in range(len(levels)) if k != i)
        for i, level in enumerate(levels)
    )


@dataclass(frozen=True)
class _Band:
    """One component of a line load: its ``forces`` at ``feet`` on the member, before any lift."""

    load: Distributed
    name: str
    start: float
    end: float
    side: complex
    along: bool
    depth: float
    feet: list[complex]
    sides: list[complex]
    forces: list[complex]

    def shifted(self, lift: float) -> Iterator[tuple[complex, complex]]:
        """Each foot and the top above it, at a distance from the member."""
        for foot, side, force in zip(self.feet, self.sides, self.forces, strict=True):
            yield foot + lift * side, foot + lift * side + (5 * side if self.along else -force)

    def is_level_with(self, other: _Band) -> bool:
        """Whether both stand on the same side of one line."""
        offset = dot(self.feet[0] - other.feet[0], self.side)
        return abs(self.side - other.side) < 1e-6 and abs(offset) < 1


class _Bands:
    """Line loads as rows of arrows, stacked over each other and lifted over the redundants."""

    def __init__(self, stage: Stage, loads: Iterable[Distributed], labels: bool) -> None:
        self.stage, self.labels = stage, labels
        self.tallest = 0.0
        self._shafts: list[tuple[complex, complex, bool]] = []
        self._drawn: list[tuple[str, float, float, complex, float]] = []
        self._written: set[tuple[complex, lettering.Runs]] = set()
        parts = [
            (load, name, levels)
            for load in loads
            for name in ("qn", "qy", "qx")
            if any(levels := [stage.value(q) for q in load.levels(name)])
        ]
        shares = [i / 8 for i in range(9)]
        self._largest = max((abs(_interpolate(p[2], x)) for p in parts for x in shares), default=1)
        self._shaped = any(len(levels) > 2 for _, _, levels in parts)
        bands = [self._lay_out(*part) for part in parts]
        clearances = [stage.sheet.clearance(band.shifted) for band in bands]
        for band in bands:  # Those that stand in a row rise together.
            row = (
                c for c, other in zip(clearances, bands, strict=True) if band.is_level_with(other)
            )
            self._draw(band, max(row))

    def height(self, member: str, start: float, end: float, side: complex) -> float:
        """How far the bands drawn so far reach from one side of a stretch of a member."""
        beneath = (
            h
            for m, a, b, d, h in self._drawn
            if m == member and a < end and start < b and dot(d, side) > 0.3
        )
        return max(beneath, default=0)

    def _lay_out(self, load: Distributed, name: str, levels: list[float]) -> _Band:
        stage, member, outline = self.stage, load.member, self.stage.outlines[load.member]
        start, end = (outline.position(s, load) for s in load.span or (0, outline.member.end))
        peak = max(levels, key=abs)
        pixels = (
            2 * _HEIGHT / self._largest
            if self._shaped
            else _HEIGHT * (0.6 + 0.4 * abs(peak) / self._largest) / abs(peak)
        )

        def way(s: float) -> complex:
            return {"qx": 1 + 0j, "qy": 1j}.get(name) or stage.left(member, s)

        middle = (start + end) / 2
        side = -way(middle) * (1 if peak > 0 or self._shaped else -1)
        along = not outline.curved and abs(dot(side, outline.tangent(0))) > 0.97
        if along:
            side = max(
                (stage.left(member, 0), -stage.left(member, 0)),
                key=lambda n: dot(n, stage.outwards(stage.on(member, middle))),
            )
        elif self._shaped:
            side = stage.left(member, 0) * (1 if dot(stage.left(member, 0), 1j - 0.1) > 0 else -1)
        places = stage.steps(start, end, 4)
        feet = [stage.on(member, s) for s in places]
        shares = [(s - start) / (end - start) for s in places]
        if load.per == "projection" and name != "qn":
            feet, shares = _projected(feet, side)
        sides = [side if name != "qn" or along else way(s) * dot(way(middle), side) for s in places]
        forces = [
            way(s) * _interpolate(levels, x) * pixels for s, x in zip(places, shares, strict=True)
        ]
        depth = 8 if along else abs(peak) * pixels
        return _Band(load, name, start, end, side, along, depth, feet, sides, forces)

    def _draw(self, band: _Band, clearance: float) -> None:
        stage, member, side, forces = self.stage, band.load.member, band.side, band.forces
        beneath = self.height(member, band.start, band.end, side)
        lift = max(beneath + (0 if self._shaped else 3), clearance)
        if clearance:
            lift += stage.sheet.clearance(lambda shift: band.shifted(lift + shift))
        feet, tops = map(list, zip(*band.shifted(lift), strict=True))
        if lift > 8 and not beneath:
            for end in (0, -1):
                stage.sheet.line(
                    [band.feet[end], feet[end]], LOAD, 0.6, dashes=(1.5, 2), weight=0.2
                )
            if not band.along:
                stage.sheet.line(feet, LOAD, 0.6)
        if band.along:
            for top, force in list(zip(tops, forces, strict=True))[2:-1:5]:
                if force:
                    stage.sheet.arrow([top - 7 * unit(force), top + 7 * unit(force)], LOAD, 0.9, 5)
        else:
            self._arrows(feet, tops)
        height = lift + band.depth
        self._drawn.append((member, band.start, band.end, side, height))
        self.tallest = max(self.tallest, height)
        if self.labels:
            outs = [side if band.along or not force else -unit(force) for force in forces]
            self._label(band.load, band.name, tops, outs)

    def _arrows(self, feet: list[complex], tops: list[complex]) -> None:
        sheet = self.stage.sheet
        sheet.line(tops, LOAD, 1)
        for foot, top in zip(feet, tops, strict=True):
            sheet.avoid([foot, top], 0.6)
        count = max(1, round(sum(abs(b - a) for a, b in pairwise(feet)) / 15))
        for k in range(count + 1):
            foot, top = (part_way(points, k / count) for points in (feet, tops))
            if abs(top - foot) > 5:
                sheet.avoid([top, foot], 1)
                self._shafts.append((top, foot, k in (0, count)))

    def fill(self, arcs: Sequence[complex]) -> None:
        """Draw the bands' arrows. Inside a band, none crosses the ``arcs`` of the couples."""
        for top, foot, is_edge in self._shafts:
            shaft = [top + (foot - top) * k / 6 for k in range(7)]
            if is_edge or all(abs(a - b) > _CLEAR for a in shaft for b in arcs):
                self.stage.sheet.arrow([top, foot], LOAD, 0.7, 5)

    def _label(
        self, load: Distributed, name: str, tops: list[complex], outs: list[complex]
    ) -> None:
        first, last = map(numbers.exact, load.ends(name))
        uniform = len(set(load.levels(name))) == 1
        for index, value in [(len(tops) * 2 // 5, first)] if uniform else [(0, first), (-1, last)]:
            text = arrows.magnitude(self.stage, value, None, LINE_LOAD)[1]
            spot = complex(round(tops[index].real), round(tops[index].imag))
            if value != 0 and (spot, text) not in self._written:
                self._written.add((spot, text))
                self.stage.sheet.label(text, tops[index], outs[index], LOAD)


def _projected(points: list[complex], side: complex) -> tuple[list[complex], list[float]]:
    """Points on a straight line clear of a member, across the load; and their shares of the way."""
    level = max(dot(point, side) for point in points)
    first, *_, last = across = [dot(point, side * 1j) for point in points]
    low, high = (min(across), max(across)) if first <= last else (max(across), min(across))
    shares = [i / (len(points) - 1) for i in range(len(points))]
    return [complex(level, low + (high - low) * share) * side for share in shares], shares
