"""A sheet to draw on. Labels are placed last, each in the clearest spot near its anchor."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from statika.show.drawing.lettering import Run, Runs, extent, lines, plain
from statika.show.drawing.shapes import FAINT, INK, PAPER, REDUNDANT, Drawing, Label, Path

_CELL = 3
_MARGIN = 8
_TURNS = [math.radians(d) for d in (0, 25, -25, 50, -50, 75, -75, 105, -105, 140, -140, 180)]
_DISTANCES = (0, 3, 7, 12, 18, 26, 36, 50, 70)
_LEADER_FROM = 18
# A label in a box counts as so many cells of a line.
_LABEL_INK = 4
_NEIGHBOURS = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
# A longer label becomes a number in brackets, and is written out under the drawing.
_LONGEST = 150
_WIDEST = 520


@dataclass(frozen=True)
class _Request:
    runs: Runs
    anchor: complex
    direction: complex
    gap: float
    color: str
    size: float
    reluctance: float


def unit(vector: complex) -> complex:
    """The direction of a vector."""
    return vector / abs(vector)


def dot(first: complex, second: complex) -> float:
    """The scalar product."""
    return (first.conjugate() * second).real


def part_way(points: Sequence[complex], share: float) -> complex:
    """The point at a share of the way along equally spaced points."""
    index = min(int(share * (len(points) - 1)), len(points) - 2)
    return points[index] + (points[index + 1] - points[index]) * (share * (len(points) - 1) - index)


def around(center: complex, radius: float, start: float, sweep: float) -> list[complex]:
    """Points of a circular arc."""
    count = max(6, int(abs(sweep) * math.sqrt(radius) * 1.6))
    return [center + cmath.rect(radius, start + sweep * i / count) for i in range(count + 1)]


class Sheet:
    """Collects paths and label requests, and lays them out."""

    def __init__(self) -> None:
        self.paths: list[Path] = []
        self._requests: list[_Request] = []
        self._labels: list[Label] = []
        self._keyed: dict[Runs, tuple[Runs, str]] = {}
        self._ink: dict[tuple[int, int], float] = {}
        self._reserved: set[tuple[int, int]] = set()

    def line(
        self,
        points: Iterable[complex],
        color: str | None = INK,
        width: float = 1.0,
        fill: str | None = None,
        dashes: tuple[float, ...] = (),
        layer: int = 1,
        weight: float = 1.0,
    ) -> None:
        """Draw a path. ``weight`` is how much a label minds lying across it."""
        path = Path(tuple(points), color, width, fill, dashes, layer)
        self.paths.append(path)
        if color:
            self.avoid(path.points + path.points[:1] * bool(fill), weight)

    def avoid(self, points: Iterable[complex], weight: float) -> None:
        """Keep labels off a path, whether or not it is drawn."""
        for cell in _cells(points):
            self._ink[cell] = max(weight, self._ink.get(cell, 0))

    def reserve(self, color: str) -> None:
        """Set aside the room round all that has been drawn in a colour."""
        cells = (cell for path in self.paths if path.color == color for cell in _cells(path.points))
        self._reserved |= {(x + i, y + j) for x, y in cells for i, j in _NEIGHBOURS}

    def clearance(self, shape: Callable[[float], Iterable[Iterable[complex]]]) -> float:
        """The least shift at which the paths of a shape keep out of the reserved room."""
        shift = 0
        while self._reserved and any(
            not self._reserved.isdisjoint(_cells(path)) for path in shape(shift)
        ):
            shift += _CELL
        return shift

    def circle(
        self, center: complex, radius: float, color: str = INK, fill: str = PAPER, layer: int = 3
    ) -> None:
        """Draw a small circle over whatever is there."""
        self.line(around(center, radius, 0, math.tau), color, 1.1, fill, layer=layer)

    def arrow(
        self,
        points: list[complex],
        color: str,
        width: float = 1.4,
        head: float = 8,
        dashes: tuple[float, ...] = (),
    ) -> None:
        """Draw a path that ends in an arrowhead."""
        tip, hollow = points[-1], color == REDUNDANT
        head += 0.5 * hollow
        shaft = [point for point in points[:-1] if abs(point - tip) > head * 0.8] or points[:1]
        back = unit(shaft[-1] - tip) * min(head, abs(points[0] - tip) if len(points) == 2 else head)
        self.line([*shaft, tip + back * 0.8], color, width, dashes=dashes, layer=2)
        spread, edge, fill = (0.36j, 1.0, PAPER) if hollow else (0.3j, 0.5, color)
        corners = [tip, tip + back * (1 + spread), tip + back * (1 - spread)]
        self.line(corners, color, edge, fill, layer=2)

    def label(
        self,
        runs: Runs,
        anchor: complex,
        direction: complex,
        color: str = INK,
        gap: float = 3,
        size: float = 13,
        reluctance: float = 1.0,
        whole: bool = False,
    ) -> None:
        """Ask for a label by an anchor. ``reluctance`` weighs against another direction.

        A long one is moved under the drawing, unless it must stay ``whole``.
        """
        if not whole and extent(runs, size).real > _LONGEST:
            if runs not in self._keyed:
                self._keyed[runs] = plain(f"({len(self._keyed) + 1})"), color
            runs = self._keyed[runs][0]
        self._requests.append(_Request(runs, anchor, unit(direction), gap, color, size, reluctance))

    def caption(self, runs: Runs, start: complex, color: str = INK, size: float = 13) -> None:
        """Write a line of text rightwards from a point, whatever is there."""
        self._labels.append(
            Label(runs, start + extent(runs, size).real / 2, color, size, start, True)
        )

    def place_labels(self) -> None:
        """Place the labels asked for so far, in that order."""
        for request in self._requests:
            self._place(request)
        self._requests.clear()

    def bounds(self) -> tuple[complex, complex]:
        """The lower left and the upper right corner of all that has been placed."""
        points = [p for path in self.paths for p in path.points]
        points += [corner for label in self._labels for corner in label.corners]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def finish(self, description: str, middle: float | None = None) -> Drawing:
        """The drawing, in a box that holds all of it and, if asked, is centred on an abscissa."""
        self.place_labels()
        corner = self.bounds()[0] - 14j
        for runs, (key, color) in self._keyed.items():
            for i, line in enumerate(lines((*key, Run("  "), *runs), 12, _WIDEST)):
                self.caption(line, corner + 24 * bool(i), color, 12)
                corner -= 19j
        low, high = self.bounds()
        if middle is not None and not self._keyed:
            half = max(middle - low.real, high.real - middle)
            low, high = complex(middle - half, low.imag), complex(middle + half, high.imag)
        shift = complex(_MARGIN, _MARGIN) - low
        ordered = sorted(self.paths, key=lambda path: path.layer)
        return Drawing(
            tuple(replace(path, points=tuple(p + shift for p in path.points)) for path in ordered),
            tuple(
                replace(label, center=label.center + shift, anchor=label.anchor + shift)
                for label in self._labels
            ),
            math.ceil((high + shift).real + _MARGIN),
            math.ceil((high + shift).imag + _MARGIN),
            description,
        )

    def _place(self, request: _Request) -> None:
        half = extent(request.runs, request.size) / 2
        boxes = [label.corners for label in self._labels]
        best: tuple[float, float, complex, complex] | None = None
        for distance in _distances():
            if best and best[0] <= distance:
                break
            for turn in _TURNS:
                cost = distance + 9 * abs(turn) * request.reluctance
                if best and best[0] <= cost:
                    break
                direction = request.direction * cmath.rect(1, turn)
                near = request.anchor + direction * (request.gap + distance)
                edge = direction * 1.6
                center = near + complex(
                    half.real * _clamp(edge.real), half.imag * _clamp(edge.imag)
                )
                low, high = center - half, center + half
                if not any(_overlap(low - (2 + 0.5j), high + (2 + 0.5j), *box) for box in boxes):
                    cost += 9 * self._strokes(low, high)
                    if best is None or cost < best[0]:
                        best = cost, distance, center, near
        assert best is not None
        _, distance, center, near = best
        self._labels.append(
            Label(request.runs, center, request.color, request.size, request.anchor)
        )
        if distance >= _LEADER_FROM:
            self.line([request.anchor, near], FAINT, 0.5, weight=0.3)

    def inked(self, low: complex, high: complex) -> float:
        """How much has been drawn or written in a box."""
        written = sum(_overlap(low, high, *label.corners) for label in self._labels)
        return self._strokes(low, high) + _LABEL_INK * written

    def _strokes(self, low: complex, high: complex) -> float:
        columns = range(round((low.real + 0.5) / _CELL), round((high.real - 0.5) / _CELL) + 1)
        rows = range(round((low.imag + 1) / _CELL), round((high.imag - 1) / _CELL) + 1)
        return sum(self._ink.get((column, row), 0) for column in columns for row in rows)


def _cells(points: Iterable[complex]) -> Iterator[tuple[int, int]]:
    for start, end in pairwise(points):
        steps = int(abs(end - start) / _CELL * 1.5) + 1
        for point in (start + (end - start) * i / steps for i in range(steps + 1)):
            yield round(point.real / _CELL), round(point.imag / _CELL)


def _distances() -> Iterator[float]:
    distance = 0
    yield from _DISTANCES
    while True:
        distance = max(distance, _DISTANCES[-1]) + 20
        yield distance


def _clamp(value: float) -> float:
    return max(-1.0, min(1.0, value))


def _overlap(low: complex, high: complex, other_low: complex, other_high: complex) -> bool:
    return (
        low.real < other_high.real
        and other_low.real < high.real
        and low.imag < other_high.imag
        and other_low.imag < high.imag
    )
