"""Hatched diagrams with their signs and ordinates, on any line, straight or curved."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from statika.model.results import Spot
from statika.show.drawing import lettering
from statika.show.drawing.members import CROWDED
from statika.show.drawing.shapes import DIAGRAM, HATCH, TINT
from statika.show.drawing.sheet import Sheet, part_way, unit
from statika.show.drawing.traces import Trace
from statika.show.notation import Notation

#: For a member and a distance along it: the point on the sheet, and the way a positive value goes.
Base = Callable[[str, float], tuple[complex, complex]]

_PITCH = 6
_SIGN = 5.5


class Diagram:
    """Draws traces so that the largest ordinate is ``height`` pixels long."""

    def __init__(self, sheet: Sheet, traces: Sequence[Trace], base: Base, height: float) -> None:
        self.sheet, self.traces, self.base = sheet, traces, base
        self.largest = max((abs(size) for trace in traces for _, size in trace.points), default=0)
        self.pixels = height / self.largest if self.largest else 0

    def tip(self, member: str, s: float, size: float) -> complex:
        """The end of an ordinate."""
        foot, way = self.base(member, s)
        return foot + way * size * self.pixels

    def draw(self, notation: Notation, signs: bool) -> None:
        """Draw the areas and label the ordinates; with ``signs``, mark each area + or −."""
        shown = [trace for trace in self.traces if any(size for _, size in trace.points)]
        for trace in shown:
            self._area(trace)
        for _, run in groupby(self.traces, lambda trace: trace.member):
            traces = list(run)
            self._outline(traces)
            if signs:
                self._signs(traces)
        self._ordinates(shown, notation)

    def _area(self, trace: Trace) -> None:
        feet = [self.base(trace.member, s)[0] for s, _ in trace.points]
        tips = [self.tip(trace.member, *point) for point in trace.points]
        self.sheet.line(tips + feet[::-1], None, fill=TINT, layer=-1)
        count = max(1, round(sum(abs(b - a) for a, b in pairwise(feet)) / _PITCH))
        for k in range(count):
            foot, tip = (part_way(points, (k + 0.5) / count) for points in (feet, tips))
            if abs(tip - foot) > 1:
                self.sheet.line([foot, tip], HATCH, 0.6, layer=0, weight=0.12)

    def _outline(self, traces: list[Trace]) -> None:
        member, points = traces[0].member, [point for trace in traces for point in trace.points]
        if any(size for _, size in points):
            closed = [(points[0][0], 0.0), *points, (points[-1][0], 0.0)]
            self.sheet.line((self.tip(member, *point) for point in closed), DIAGRAM, 1.3)

    def _signs(self, traces: list[Trace]) -> None:
        member, points = traces[0].member, [point for trace in traces for point in trace.points]
        for positive, run in groupby(points, lambda point: point[1] > 0):
            area = list(run)
            weights = [(b[0] - a[0]) * a[1] ** 2 for a, b in pairwise(area)]
            if not any(weights):
                continue
            centroid = sum(w * p[0] for w, p in zip(weights, area, strict=False)) / sum(weights)
            s, size = min(area, key=lambda point: abs(point[0] - centroid))
            room = min(
                abs(self.base(member, s)[0] - self.base(member, end)[0])
                for end in (area[0][0], area[-1][0])
            )
            if abs(size) * self.pixels > 2 * _SIGN + 3 and room > _SIGN + 1:
                center = self.tip(member, s, size / 2)
                self.sheet.circle(center, _SIGN, DIAGRAM)
                for stroke in (3, 3j) if positive else (3,):
                    self.sheet.line([center - stroke, center + stroke], DIAGRAM, 1.1, layer=4)

    def _ordinates(self, traces: list[Trace], notation: Notation) -> None:
        spots: list[tuple[Trace, Spot]] = []
        written: list[tuple[complex, lettering.Runs]] = []
        write = lettering.alike((spot.value for trace in traces for spot in trace.spots), notation)

        def level(trace: Trace) -> tuple[str, object] | None:
            first = trace.spots[0]
            flat = all(abs(spot.size - first.size) <= 1e-9 * self.largest for spot in trace.spots)
            return (trace.member, first.value) if flat else None

        for key, group in groupby(traces, level):
            run = list(group)
            if key is None:
                spots += [(trace, spot) for trace in run for spot in trace.spots]
                continue
            # A level stretch is labelled once, in the middle of its longest piece, for both ends.
            trace = max(run, key=lambda trace: trace.spots[-1].s - trace.spots[0].s)
            first, last = trace.spots[0], trace.spots[-1]
            spots.append((trace, first._replace(s=(first.s + last.s) / 2)))
            if abs(self.tip(trace.member, *first[:2]) - self.tip(trace.member, *last[:2])) > 20:
                ends = run[0].spots[0], run[-1].spots[-1]
                written += [(self.tip(trace.member, *end[:2]), write(first.value)) for end in ends]
        spots.sort(key=lambda pair: -abs(pair[1].size))
        if len({trace.member for trace in traces}) > CROWDED:
            spots = [choose(spots, key=lambda pair: pair[1].size) for choose in (min, max)]
        feet = set()
        for trace, spot in spots:
            text, tip = write(spot.value), self.tip(trace.member, spot.s, spot.size)
            foot, way = self.base(trace.member, spot.s)
            # At a blunt corner one label serves both members.
            near = max(9, abs(tip - foot)) if (round(foot.real), round(foot.imag)) in feet else 9
            if spot.value != 0 and not any(
                text == other and abs(tip - at) < near for at, other in written
            ):
                written.append((tip, text))
                feet.add((round(foot.real), round(foot.imag)))
                self.sheet.line([foot, tip], DIAGRAM, 0.7, weight=0.5)
                way *= 1 if spot.size > 0 else -1
                inside = self.base(trace.member, trace.points[len(trace.points) // 2][0])[0] - foot
                lean = (
                    0.15 * unit(inside)
                    if abs(inside) > 1 and spot in (trace.spots[0], trace.spots[-1])
                    else 0
                )
                self.sheet.label(text, tip, way + lean, DIAGRAM, 2, 12, 0.8)
