"""Where a structure stands on a sheet, and which way is free at each node."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Sequence
from statistics import median

from statika.model.members import Member, Traced
from statika.model.outline import Outline
from statika.model.part import Point
from statika.model.structure import Structure
from statika.model.units import Dimension
from statika.show.drawing.proportions import Proportions
from statika.show.drawing.shapes import Drawing
from statika.show.drawing.sheet import Sheet, dot
from statika.show.words import Language

#: The room for a structure: by itself, and as one of several drawings side by side.
FULL, COMPACT = 420 + 230j, 230 + 150j

_MEMBER = 0.2
_WIDEST = 640 + 520j
_EVERY_WAY = [cmath.rect(1, cmath.pi * k / 4) for k in (3, 1, 2, 5, 7, 6, 4, 0)]


class Stage:
    """A sheet with the structure's geometry scaled onto it.

    The forces on it are those ``per`` unit of some action. Without that they show no units.
    """

    def __init__(
        self,
        structure: Structure,
        value: Proportions,
        language: Language,
        room: complex = FULL,
        per: Dimension | None = None,
    ) -> None:
        self._per = per
        self.structure, self.value, self.language = structure, value, language
        self.sheet, self._room = Sheet(), room
        self.outlines = {m.name: Outline.of(structure, m, value) for m in structure.members}
        points = [
            o.point(o.length * i / 16)
            for o in self.outlines.values()
            for i in range(0, 17, 1 if o.curved else 16)
        ]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        self._origin = complex(min(xs), min(ys))
        size = complex(max(xs), max(ys)) - self._origin

        def fit(box: complex) -> float:
            return 1 / max(size.real / box.real, size.imag / box.imag)

        typical = median(outline.length for outline in self.outlines.values())
        self.scale = min(max(fit(room), _MEMBER * max(room.real, 340) / typical), fit(_WIDEST))
        #: The upper right corner of the structure; the lower left one is 0.
        self.corner = size * self.scale
        #: The directions in which members leave each node, and in which its supports lie.
        self.spokes = {
            node: [self.inwards(member, node) for member in members]
            for node, members in structure.meeting.items()
        }
        #: How far the arrows drawn so far reach from a point in a direction.
        self.reach: dict[tuple[Point, complex], float] = {}
        self.grounds: dict[str, list[complex]] = {node: [] for node in structure.nodes}
        #: The nodes that have a clamp's plate, with the direction of its ground.
        self.plates: dict[Point, complex] = {}
        #: How far along a member the symbols of its joint at a node reach, and points in them.
        self.jointed: dict[tuple[str, str], float] = {}
        self.symbols: list[complex] = []
        #: The members whose labels hold the distance s.
        self.measured: list[str] = []
        #: How far from its axis a member reaches, if it is drawn with a depth.
        self.depths: dict[str, float] = {}

    def reduced(self, dimension: Dimension) -> Dimension | None:
        """What an action or a force of some dimension is measured in here, if that is known."""
        if self._per is None:
            return None
        return dimension if self._per == Dimension() else dimension / self._per

    def finish(self, description: str) -> Drawing:
        """The drawing. One that stands alone is centred on the structure."""
        return self.sheet.finish(description, self.corner.real / 2 if self._room == FULL else None)

    def place(self, point: complex) -> complex:
        """A point of the model, on the sheet."""
        return (point - self._origin) * self.scale

    def node(self, name: str) -> complex:
        """A node, on the sheet."""
        return self.place(complex(*map(self.value, self.structure.nodes[name])))

    def on(self, member: str, s: float) -> complex:
        """The point at a distance along a member."""
        return self.place(self.outlines[member].point(s))

    def at(self, point: Point) -> complex:
        """A node or (member, s)."""
        if isinstance(point, str):
            return self.node(point)
        return self.on(point[0], self.outlines[point[0]].position(point[1], point))

    def arch(self, name: str) -> list[str]:
        """A traced member, and the others that carry its curve on."""
        found = [self.structure.member(name)]
        for member in found:
            for node in (member.start, member.end):
                found += (
                    other
                    for other in self.structure.meeting[node]
                    if isinstance(other, Traced) and other not in found
                    if dot(self.inwards(member, node), self.inwards(other, node)) < -0.9
                )
        return [member.name for member in found]

    def left(self, member: str, s: float) -> complex:
        """The unit normal to a member's left."""
        return 1j * self.outlines[member].tangent(s)

    def inwards(self, member: Member, node: str) -> complex:
        """The direction in which a member leaves one of its nodes."""
        outline = self.outlines[member.name]
        return outline.tangent(0) if node == member.start else -outline.tangent(outline.length)

    def steps(self, start: float, end: float, pitch: float) -> list[float]:
        """Distances from one to another, about ``pitch`` pixels apart."""
        count = max(1, round(abs(end - start) * self.scale / pitch))
        return [start + (end - start) * i / count for i in range(count + 1)]

    def curve(
        self,
        member: str,
        offset: Callable[[float], complex] = lambda _: 0,
        span: Sequence[float] = (),
    ) -> list[complex]:
        """A member's axis, or a part of it, with each point shifted."""
        outline = self.outlines[member]
        start, end = span or (0, outline.length)
        return [
            self.on(member, s) + offset(s)
            for s in self.steps(start, end, 4 if outline.curved else 1e9)
        ]

    def beside(self, member: str, offset: float, span: tuple[float, float]) -> list[complex]:
        """A line so many pixels to the left of a stretch of a member."""
        return self.curve(member, lambda s: offset * self.left(member, s), span)

    def taken(self, point: Point) -> list[complex]:
        """The directions from a point that members and supports take up."""
        if isinstance(point, str):
            return self.spokes[point] + self.grounds[point]
        outline = self.outlines[point[0]]
        s = outline.position(point[1], point)
        if s in (0, outline.length):
            return self.taken(outline.member.end if s else outline.member.start)
        return [outline.tangent(s), -outline.tangent(s)]

    def outwards(self, point: complex) -> complex:
        """From the middle of the structure to a point; upwards, on a tie."""
        return point - self.corner / 2 + 1e-3j - 1e-4


def clearest(
    taken: Iterable[complex], options: Iterable[complex] = _EVERY_WAY, enough: float = -1
) -> complex:
    """The first direction with no cosine above ``enough`` to a taken one, or else the freest."""
    busy = list(taken)
    return min(
        options, key=lambda way: round(max([enough, *(dot(way, other) for other in busy)]), 3)
    )
