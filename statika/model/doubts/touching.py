"""Members and nodes that touch in the drawing and are not joined.

Members that merely cross, as a truss's diagonals do, are sound.
"""

from __future__ import annotations

import cmath
import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import combinations, pairwise

import sympy

from statika.model import numbers
from statika.model.chains import assumptions_of
from statika.model.doubts.rounding import last_place
from statika.model.errors import ModelError
from statika.model.members import Member, Straight
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.outline import EvenOutline, Outline
from statika.model.part import symbols_in
from statika.model.structure import Structure

#: Things touch if they are nearer than this share of a member's length.
_NEAR = 1e-3
#: A node may be this far off, if the rounding of its coordinates explains it.
_ROUNDED = 1e-2

Finding = tuple[str, str, str]


def unjoined(structure: Structure) -> Iterator[Message]:
    """Nodes that coincide, nodes on another member's span, and members that overlap."""
    for kind, first, second in _findings(structure):
        if kind == "nodes":
            yield Message("nodes_coincide", first=repr(first), second=repr(second))
        elif kind == "span":
            yield Message("node_on_span", node=repr(first), member=structure.member(second))
        else:
            one, other = map(structure.member, (first, second))
            yield Message("members_overlap", first=one, second=other)


def _findings(structure: Structure) -> list[Finding]:
    """With symbols, a node that lies on a span for some of their values; all else, if for all."""
    with suppress(ModelError):
        return _Plan(structure, numbers.to_float).findings()
    symbols = sorted(symbols_in(list(structure.geometry())), key=str)
    # Lengths far apart that satisfy no simple relation, and would be acute as angles.
    sizes = [1.47 * math.pi ** (-2 * i / len(symbols)) for i in range(len(symbols))]
    found = []
    mixed = ([size * 20 ** ((i + k) % 2) for i, size in enumerate(sizes)] for k in (0, 1))
    for order in (sizes, sizes[::-1], [1e4 * size for size in sizes], *mixed):
        values: dict[Number, Number] = dict(zip(symbols, map(sympy.Float, order), strict=True))
        with suppress(ModelError):
            values |= assumptions_of(structure).completed({}, values)

        def value(number: Number, values: dict[Number, Number] = values) -> float:
            return float(numbers.exact(number).xreplace(values))

        with suppress(ModelError, TypeError):  # The solver refuses a shape that cannot exist.
            found.append(_Plan(structure, value).findings())
    suspects = dict.fromkeys(item for items in found[:2] for item in items)
    lone = len(symbols) == 1  # Beside numbers, one symbol is as likely to be large as small.
    return [
        item
        for item in suspects
        if (item[0] == "span" and not lone) or all(item in items for items in found)
    ]


class _Plan:
    """A structure in floats. Its nodes are sorted into rows and columns, to search few of them."""

    def __init__(self, structure: Structure, value: Callable[[Number], float]) -> None:
        self.structure, self.members, self.value = structure, structure.members, value
        self.points = points = {
            name: complex(value(x), value(y)) for name, (x, y) in structure.nodes.items()
        }
        self.chords = [points[m.end] - points[m.start] for m in structure.members]
        self.gap = gap = _NEAR * min(filter(None, map(abs, self.chords)), default=1)
        self.rows = sorted((round(p.imag / gap), p.real, name) for name, p in points.items())
        self.columns = sorted((round(p.real / gap), p.imag, name) for name, p in points.items())

    def findings(self) -> list[Finding]:
        found = [*self._coinciding(), *self._doubled(), *self._on_spans()]
        return list(dict.fromkeys(found))

    def _coinciding(self) -> Iterator[Finding]:
        for (row, x, first), (next_row, next_x, second) in pairwise(self.rows):
            if row == next_row and next_x - x < self.gap:
                yield "nodes", first, second

    def _doubled(self) -> Iterator[Finding]:
        """Members that join the same two nodes by the same way."""
        ends = [(m.start, m.end) if m.start < m.end else (m.end, m.start) for m in self.members]
        groups: dict[tuple[str, str], list[Member]] = {}
        for pair, member in zip(ends, self.members, strict=True) if _repeats(ends) else ():
            groups.setdefault(pair, []).append(member)
        for first, second in (pair for group in groups.values() for pair in combinations(group, 2)):
            one, other = (Outline.of(self.structure, m, self.value) for m in (first, second))
            apart = abs(one.point(one.length / 2) - other.point(other.length / 2))
            # With unlike sections they are meant, as a rod inside a tube is.
            alike = self.structure.section_of(first) == self.structure.section_of(second)
            if alike and apart < _NEAR * one.length:
                yield "members", first.name, second.name

    def _on_spans(self) -> Iterator[Finding]:
        in_row, in_column = (
            {name: i for i, (*_, name) in enumerate(line)} for line in (self.rows, self.columns)
        )
        for member, chord in zip(self.members, self.chords, strict=True):
            if isinstance(member, Straight) and not (chord.real and chord.imag):
                ranks, line = (in_row, self.rows) if chord.real else (in_column, self.columns)
                start, end = ranks[member.start], ranks[member.end]
                if abs(end - start) == 1:
                    continue
                nodes = [name for *_, name in line[min(start, end) + 1 : max(start, end)]]
            else:
                nodes = None
            yield from self._on_span(Outline.of(self.structure, member, self.value), nodes)

    def _on_span(self, outline: Outline, nodes: list[str] | None) -> Iterator[Finding]:
        member, near = outline.member, _NEAR * outline.length
        for node in self._around(outline) if nodes is None else nodes:
            s, off = _projected(outline, self.points[node])
            close = abs(off) < near or (
                abs(off) < _ROUNDED * outline.length and abs(off) < self._rounding(node)
            )
            if close and near < s < outline.length - near:
                # A member that runs back along this one overlaps it, and does not just end on it.
                along = (m for m in self.structure.meeting[node] if self._runs_along(m, outline))
                if other := next(along, None):
                    first, second = sorted((other.name, member.name))
                    yield "members", first, second
                else:
                    yield "span", node, member.name

    def _rounding(self, node: str) -> float:
        """Half a unit in the last place of a node's decimals. Whole numbers are exact."""
        return max((u / 2 for u in map(last_place, self.structure.nodes[node]) if u < 1), default=0)

    def _runs_along(self, member: Member, outline: Outline) -> bool:
        own = Outline.of(self.structure, member, self.value)
        offsets = (_projected(outline, own.point(own.length * k / 2))[1] for k in range(3))
        return all(abs(off) < _NEAR * outline.length for off in offsets)

    @cached_property
    def _slabs(self) -> list[tuple[list[float], list[str]]]:
        """The nodes in the order of x, and in that of y."""
        orders = (
            sorted((getattr(p, part), name) for name, p in self.points.items())
            for part in ("real", "imag")
        )
        return [([c for c, _ in order], [name for _, name in order]) for order in orders]

    def _around(self, outline: Outline) -> list[str]:
        """The nodes in the circle that holds a member."""
        middle, reach = outline.point(outline.length / 2), outline.length / 2
        slabs = (
            names[bisect_left(stops, c - reach) : bisect_right(stops, c + reach)]
            for (stops, names), c in zip(self._slabs, (middle.real, middle.imag), strict=True)
        )
        return [node for node in min(slabs, key=len) if abs(self.points[node] - middle) < reach]


def _repeats(items: list[tuple[str, str]]) -> bool:
    return len(set(items)) < len(items)


def _projected(outline: Outline, point: complex) -> tuple[float, float]:
    """The distance along a member's line to the foot of a point, and the point's offset."""
    local = (point - outline.point(0)) / outline.tangent(0)
    if not isinstance(outline, EvenOutline):
        steps = (outline.length * i / 32 for i in range(33))
        s = min(steps, key=lambda s: abs(point - outline.point(s)))
        for _ in range(8):
            local = (point - outline.point(s)) / outline.tangent(s)
            s = min(max(s + local.real, 0), outline.length)
        return s, math.copysign(abs(local), local.imag)
    if not outline.curvature:
        return local.real, local.imag
    radial = 1 + 1j * outline.curvature * local
    turn = cmath.phase(radial) * math.copysign(1, outline.curvature) % math.tau
    return turn / abs(outline.curvature), (abs(radial) - 1) / outline.curvature
