"""Line loads as rows of arrows that follow the intensity, with its values or its formula."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from statika.model.along import varies
from statika.model.loads import Distributed
from statika.model.members import Traced
from statika.model.units import LINE_LOAD
from statika.show.drawing import arrows, lettering, units
from statika.show.drawing.along import note_formula
from statika.show.drawing.intensities import Intensity, groups, intensities, span_of
from statika.show.drawing.lettering import Run, Runs
from statika.show.drawing.shapes import LOAD
from statika.show.drawing.sheet import dot, part_way, unit
from statika.show.drawing.stage import Stage

_HEIGHT = 20
# A band that follows a formula is so much taller, to show its shape.
_TALLER = 1.4
_CLEAR = 8
# The room for a label between two bands.
_LABEL = 20
# How far a load on plan stands above an arch.
_ABOVE = 9
_DOTS = (1.5, 2)


@dataclass(frozen=True)
class _Band:
    """A part of a line load: its ``sizes`` as ``forces`` at ``feet``, before any lift.

    One that ``hovers`` stands on a level line over an arch.
    """

    part: Intensity
    side: complex
    along: bool
    hovers: bool
    depth: float
    feet: list[complex]
    sides: list[complex]
    sizes: list[float]
    forces: list[complex]

    def shifted(self, lift: float) -> Iterator[tuple[complex, complex]]:
        """Each foot and the top above it, at a distance from the member."""
        for foot, side, force in zip(self.feet, self.sides, self.forces, strict=True):
            yield foot + lift * side, foot + lift * side + (5 * side if self.along else -force)

    def is_level_with(self, other: _Band) -> bool:
        """Whether both stand on the same side of one line."""
        offset = dot(self.feet[0] - other.feet[0], self.side)
        return abs(self.side - other.side) < 1e-6 and abs(offset) < 1


@dataclass(frozen=True)
class _Drawn:
    band: _Band
    feet: list[complex]
    tops: list[complex]
    height: float
    lifted: bool

    def continues(self, other: _Drawn) -> bool:
        """Whether both are one uniform load that runs on without a break or a bend."""
        one, two = self.band.part, other.band.part
        if one.formula is None or varies(one.formula):
            return False
        return (one.formula, one.name, one.load.per) == (
            two.formula,
            two.name,
            two.load.per,
        ) and any(
            abs(self.tops[i] - other.tops[k]) < 1 and dot(self._way(i), other._way(k)) < -0.99
            for i in (0, -1)
            for k in (0, -1)
        )

    def _way(self, end: int) -> complex:
        step = self.tops[-2 if end else 1] - self.tops[end]
        return unit(step) if step else 0j


class Bands:
    """Line loads as rows of arrows, stacked over each other and lifted over the redundants."""

    def __init__(self, stage: Stage, loads: Iterable[Distributed], labels: bool) -> None:
        self.stage = stage
        self._shafts: list[tuple[complex, complex, bool]] = []
        self._drawn: list[_Drawn] = []
        self._written: set[tuple[complex, Runs]] = set()
        parts = intensities(stage, loads)
        self._shaped = any(len(part.load.levels(part.name)) > 2 for part in parts)
        sizes = (p.size(0, i / 8) if p.formula is None else p.peak for p in parts for i in range(9))
        self._largest = max(map(abs, sizes), default=1)
        self._formulas = any(part.is_formula for part in parts)
        self._between = 0 if self._shaped else _LABEL if labels and self._formulas else 3
        bands = list(map(self._lay_out, parts))
        clearances = [stage.sheet.clearance(band.shifted) for band in bands]
        for band in bands:  # Those that stand in a row rise together.
            row = (
                c for c, other in zip(clearances, bands, strict=True) if band.is_level_with(other)
            )
            self._draw(band, max(row))
        self.tallest = max((drawn.height for drawn in self._drawn), default=0.0)
        for run in groups(self._drawn, _Drawn.continues):
            self._tie_down(run)
            if labels:
                self._label(run)

    def height(self, member: str, start: float, end: float, side: complex) -> float:
        """How far the bands drawn so far reach from one side of a stretch of a member."""
        beneath = (
            drawn.height
            for drawn in self._drawn
            if (part := drawn.band.part).load.member == member
            if part.start < end and start < part.end and dot(drawn.band.side, side) > 0.3
        )
        return max(beneath, default=0)

    def arrow_length(self, point: complex, way: complex = 1j) -> float:
        """How long a force at a point is drawn: through the bands, unless it fits under them."""
        usual = max(38, self.tallest + 20)
        over = [
            (dot(band.feet[0] - point, band.side), drawn.height)
            for drawn in self._drawn
            if (band := drawn.band).hovers and abs(dot(band.side, way)) > 0.5
            if math.prod(dot(band.feet[k] - point, 1j * band.side) for k in (0, -1)) < 1
        ]
        if not over:
            return usual
        return 34 if min(over)[0] > 58 else max(usual, *(gap + height + 16 for gap, height in over))

    def _lay_out(self, part: Intensity) -> _Band:
        stage, load, name, peak = self.stage, part.load, part.name, part.peak
        member, outline = load.member, stage.outlines[load.member]
        pixels = (
            2 * _HEIGHT / self._largest
            if self._shaped
            else _HEIGHT * (0.6 + 0.4 * abs(peak) / self._largest) / abs(peak)
        ) * (_TALLER if self._formulas else 1)

        def way(s: float) -> complex:
            return {"qx": 1 + 0j, "qy": 1j}.get(name) or stage.left(member, s)

        middle = (part.start + part.end) / 2
        side = -way(middle) * (1 if peak > 0 or self._shaped else -1)
        along = not outline.curved and abs(dot(side, outline.tangent(0))) > 0.97
        if along:
            side = max(
                (stage.left(member, 0), -stage.left(member, 0)),
                key=lambda n: dot(n, stage.outwards(stage.on(member, middle))),
            )
        elif self._shaped:
            side = stage.left(member, 0) * (1 if dot(stage.left(member, 0), 1j - 0.1) > 0 else -1)
        places = stage.steps(part.start, part.end, 2 if varies(part.formula) else 4)
        feet = [stage.on(member, s) for s in places]
        shares = [i / (len(places) - 1) for i in range(len(places))]
        on_plan = load.per == "projection" and name != "qn"
        hovers = on_plan and isinstance(outline.member, Traced)
        if on_plan:
            feet, places = _projected(feet, places, side, self._level(load, side, hovers))
        sides = [side if name != "qn" or along else way(s) * dot(way(middle), side) for s in places]
        sizes = list(map(part.size, places, shares))
        forces = [way(s) * size * pixels for s, size in zip(places, sizes, strict=True)]
        if on_plan and varies(part.formula):  # What acts the other way must not reach the member.
            drop = max(0, *(dot(force, side) for force in forces))
            feet = [foot + drop * side for foot in feet]
        depth = 8 if along else abs(peak) * pixels
        return _Band(part, side, along, hovers, depth, feet, sides, sizes, forces)

    def _level(self, load: Distributed, side: complex, hovers: bool) -> float:
        """How far out a load on plan stands: clear of its own stretch, or of the whole arch."""
        stage = self.stage
        if not hovers:
            return max(dot(p, side) for p in stage.curve(load.member, span=span_of(stage, load)))
        points = (point for name in stage.arch(load.member) for point in stage.curve(name))
        return max(dot(point, side) for point in points) + _ABOVE

    def _draw(self, band: _Band, clearance: float) -> None:
        stage, part = self.stage, band.part
        beneath = self.height(part.load.member, part.start, part.end, band.side)
        body = max(stage.depths.values()) if part.load.member in stage.depths else 0
        lift = max(beneath + self._between if beneath else min(self._between, 3), clearance, body)
        if clearance:
            lift += stage.sheet.clearance(lambda shift: band.shifted(lift + shift))
        feet, tops = map(list, zip(*band.shifted(lift), strict=True))
        lifted = lift > max(8, body) and not beneath
        if not band.along and (lifted or band.hovers or (beneath and self._between > 3)):
            stage.sheet.line(feet, LOAD, 0.6)
        if band.along:
            every = 10 if varies(part.formula) else 5
            for top, force in list(zip(tops, band.forces, strict=True))[2:-1:every]:
                if force:
                    reach = 3 + 5 * abs(force) / max(map(abs, band.forces)) if every > 5 else 7
                    shaft = [top - reach * unit(force), top + reach * unit(force)]
                    stage.sheet.arrow(shaft, LOAD, 0.9, 5)
        else:
            self._arrows(feet, tops)
        self._drawn.append(_Drawn(band, feet, tops, lift + band.depth, lifted))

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

    def fill(self, symbols: Sequence[complex]) -> None:
        """Draw the bands' arrows. Inside a band, none crosses the points of other ``symbols``."""
        for top, foot, is_edge in self._shafts:
            shaft = [top + (foot - top) * k / 6 for k in range(7)]
            if is_edge or all(abs(a - b) > _CLEAR for a in shaft for b in symbols):
                self.stage.sheet.arrow([top, foot], LOAD, 0.7, 5)

    def _tie_down(self, run: list[_Drawn]) -> None:
        """Show where a load that stands off its members begins and ends on them."""
        stage, ends = self.stage, []
        for drawn in (drawn for drawn in run if drawn.lifted or drawn.band.hovers):
            band, part = drawn.band, drawn.band.part
            for k, s in ((0, part.start), (-1, part.end)):
                point = stage.on(part.load.member, s) if band.hovers else band.feet[k]
                ends.append((drawn.feet[k], point))
        for foot, point in ends:
            if sum(abs(foot - other) < 1 for other, _ in ends) == 1:
                stage.sheet.line([foot, point], LOAD, 0.6, dashes=_DOTS, weight=0.2)

    def _label(self, run: list[_Drawn]) -> None:
        drawn = max(run, key=lambda drawn: round(abs(drawn.tops[-1] - drawn.tops[0])))
        band, tops = drawn.band, drawn.tops
        for index, text in self._texts(band):
            spot = complex(round(tops[index].real), round(tops[index].imag))
            if (spot, text) not in self._written:
                self._written.add((spot, text))
                force = band.forces[index]
                out = band.side if band.along or not force else -unit(force)
                self.stage.sheet.label(text, tops[index], out, LOAD)

    def _texts(self, band: _Band) -> Iterator[tuple[int, Runs]]:
        """A band's labels, each with the number of the arrow that it stands at."""
        part, language, sizes = band.part, self.stage.language, band.sizes
        if varies(part.formula) and not part.ends:
            note_formula(self.stage, part.load.member, part.formula)
            peak = max(sizes, key=lambda size: round(abs(size), 9))
            high = [i for i, size in enumerate(sizes) if size / peak > 0.9]
            index = min(high, key=lambda i: abs(i - len(sizes) / 2))
            if all(size / peak > -1e-6 for size in sizes):
                yield (
                    index,
                    units.along(language, part.formula * (1 if peak > 0 else -1), LINE_LOAD),
                )
            else:  # The arrows point both ways, so the formula keeps its sign.
                name = *lettering.own(language, "q", part.name[1]), Run(" = ")
                yield index, (*name, *units.along(language, part.formula, LINE_LOAD))
            return
        uniform = [(len(sizes) * 2 // 5, part.formula)]
        for index, value in zip((0, -1), part.ends, strict=True) if part.ends else uniform:
            if value != 0:
                yield index, arrows.magnitude(self.stage, value, None, LINE_LOAD)[1]


def _projected(
    points: list[complex], places: list[float], side: complex, level: float
) -> tuple[list[complex], list[float]]:
    """Even steps along a straight line across the load, and the distances that lie under them."""
    first, *_, last = across = [dot(point, side * 1j) for point in points]
    low, high = (min(across), max(across)) if first <= last else (max(across), min(across))
    steps = [low + (high - low) * i / (len(points) - 1) for i in range(len(points))]

    def under(step: float) -> float:
        for (a, near), (b, far) in pairwise(zip(across, places, strict=True)):
            if a != b and (a - step) * (b - step) <= 1e-9:
                return near + (far - near) * (step - a) / (b - a)
        return places[0]

    return [complex(level, step) * side for step in steps], list(map(under, steps))
