"""Hatched diagrams with their signs and ordinates, on any line, straight or curved."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import groupby, pairwise, permutations
from typing import NamedTuple

from statika.model.results import Spot
from statika.show.drawing import lettering
from statika.show.drawing.members import CROWDED
from statika.show.drawing.mitres import Area, Ordinate
from statika.show.drawing.shapes import DIAGRAM, HATCH, TINT
from statika.show.drawing.sheet import Sheet, part_way, unit
from statika.show.drawing.traces import Trace
from statika.show.notation import Notation

#: For a member and a distance along it: the point on the sheet, and the way a positive value goes.
Base = Callable[[str, float], tuple[complex, complex]]

_PITCH = 6
_SIGN = 5.5


class _Cut(NamedTuple):
    """An ordinate, and the ``share`` of it that is drawn."""

    s: float
    size: float
    share: float


class Diagram:
    """Draws traces so that the largest ordinate is ``height`` pixels long.

    Each of the ``joints`` lists members that meet, and whose areas are mitred where they overlap.
    """

    def __init__(
        self,
        sheet: Sheet,
        traces: Sequence[Trace],
        base: Base,
        height: float,
        joints: Iterable[Collection[str]] = (),
    ) -> None:
        self.sheet, self.traces, self.base = sheet, traces, base
        self.largest = max((abs(size) for trace in traces for _, size in trace.points), default=0)
        self.pixels = height / self.largest if self.largest else 0
        areas: dict[str, list[Area]] = defaultdict(list)
        for trace in traces:
            areas[trace.member].append(
                Area([self._ordinate(trace.member, *p) for p in trace.points])
            )
        self._neighbours: dict[str, list[Area]] = defaultdict(list)
        for joint in joints:
            for member, other in permutations(joint, 2):
                self._neighbours[member] += areas[other]

    def tip(self, member: str, s: float, size: float) -> complex:
        """The end of an ordinate."""
        return self._ordinate(member, s, size).at(1)

    def draw(self, notation: Notation, signs: bool) -> None:
        """Draw the areas and label the ordinates; with ``signs``, mark each area + or −."""
        shown = [trace for trace in self.traces if any(size for _, size in trace.points)]
        for member, run in groupby(self.traces, lambda trace: trace.member):
            traces = list(run)
            edge: list[_Cut] = []
            for trace in traces:
                edge += (cuts := self._edge(trace))
                if any(size for _, size in trace.points):
                    self._area(trace, cuts)
            if any(cut.size for cut in edge):
                self._outline(member, edge)
            if signs:
                self._signs(traces)
        self._ordinates(shown, notation)

    def _ordinate(self, member: str, s: float, size: float) -> Ordinate:
        return Ordinate(*self.base(member, s), size * self.pixels)

    def _share(self, member: str, s: float, size: float) -> float:
        """How much of an ordinate the neighbours leave."""
        ordinate = self._ordinate(member, s, size)
        return min((area.leaves(ordinate) for area in self._neighbours[member]), default=1)

    def _edge(self, trace: Trace) -> list[_Cut]:
        """A trace's ordinates, and more of them along a seam."""
        start, end = trace.points[0][0], trace.points[-1][0]
        margin = 1e-4 * (end - start)  # The very last ordinate may lie along another's border.

        def cut(s: float, size: float) -> _Cut:
            inside = min(max(s, start + margin), end - margin)
            return _Cut(s, size, self._share(trace.member, inside, size))

        cuts = [cut(*point) for point in trace.points]
        edge = cuts[:1]
        for a, b in pairwise(cuts):
            if min(a.share, b.share) < 1:
                pixels = abs(self.base(trace.member, b.s)[0] - self.base(trace.member, a.s)[0])
                parts = (k / int(pixels) for k in range(1, int(pixels)))
                edge += (cut(a.s + (b.s - a.s) * x, a.size + (b.size - a.size) * x) for x in parts)
            edge.append(b)
        return edge

    def _seen(self, member: str, edge: Iterable[_Cut]) -> list[complex]:
        return [self.tip(member, s, size * share) for s, size, share in edge]

    def _area(self, trace: Trace, edge: list[_Cut]) -> None:
        member = trace.member
        feet = [self.base(member, s)[0] for s, _ in trace.points]
        self.sheet.line(self._seen(member, edge) + feet[::-1], None, fill=TINT, layer=-1)
        count = max(1, round(sum(abs(b - a) for a, b in pairwise(feet)) / _PITCH))
        graph = [complex(*point) for point in trace.points]
        for k in range(count):
            point = part_way(graph, (k + 0.5) / count)
            s, size = point.real, point.imag
            size *= self._share(member, s, size)
            if abs(size) * self.pixels > 1:
                line = [self.base(member, s)[0], self.tip(member, s, size)]
                self.sheet.line(line, HATCH, 0.6, layer=0, weight=0.12)

    def _outline(self, member: str, edge: list[_Cut]) -> None:
        """What a seam has cut off is dashed, so that the true shape can still be read."""
        first, last = (self.base(member, cut.s)[0] for cut in (edge[0], edge[-1]))
        self.sheet.line([first, *self._seen(member, edge), last], DIAGRAM, 1.3)
        for hidden, run in groupby(edge, lambda cut: cut.share < 1):
            if hidden and len(tips := [self.tip(member, s, size) for s, size, _ in run]) > 1:
                self.sheet.line(tips, DIAGRAM, 0.8, dashes=(2.5, 2), weight=0.5)

    def _signs(self, traces: list[Trace]) -> None:
        member, points = traces[0].member, [point for trace in traces for point in trace.points]
        for positive, run in groupby(points, lambda point: point[1] > 0):
            area = list(run)
            weights = [(b[0] - a[0]) * a[1] ** 2 for a, b in pairwise(area)]
            if not any(weights):
                continue
            centroid = sum(w * p[0] for w, p in zip(weights, area, strict=False)) / sum(weights)
            s, size = min(area, key=lambda point: abs(point[0] - centroid))
            size *= self._share(member, s, size)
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
                step = _steps_at(spots, trace, spot)
                lean = (
                    (0.9 if step else 0.15) * unit(inside)
                    if abs(inside) > 1 and spot in (trace.spots[0], trace.spots[-1])
                    else 0
                )
                self.sheet.label(text, tip, way + lean, DIAGRAM, 2, 12, 3 if step else 0.8)


def _steps_at(spots: Iterable[tuple[Trace, Spot]], trace: Trace, spot: Spot) -> bool:
    """Whether a jump puts another value on this ordinate. Each then keeps to its own side."""
    return any(
        (other.member, at.s) == (trace.member, spot.s)
        and at.value != spot.value
        and at.size * spot.size > 0
        for other, at in spots
    )
