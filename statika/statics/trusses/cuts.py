"""The search for a section that leaves one unknown force in one equation.

The joints and the ground make a graph, whose edges are the unknown forces. A section through a bar
must also cut every other path between the bar's ends, so the search branches on the edges of the
shortest path that is left. It keeps only edges whose lines all pass through one point, which may
lie at infinity.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from statika.statics.trusses.truss import Truss, heading
from statika.statics.working import ForceName, Name

#: The node that the reactions lead to. No joint has this name.
_GROUND = ""
# The most forces that a section may pass through, and the share of a length that counts as none.
_WIDEST, _NOISE = 7, 1e-9

#: The line a·x + b·y + c = 0; or a point, in the same homogeneous coordinates.
_Triple: TypeAlias = tuple[float, float, float]


@dataclass(frozen=True)
class Parting:
    """One ``side`` of a section, and the unknown forces whose values it would have to be given."""

    side: frozenset[str]
    borrowed: frozenset[ForceName]


class Cuts:
    """The sections of a truss in which some forces are ``known``. They may pass through those."""

    def __init__(self, truss: Truss, known: Collection[ForceName]) -> None:
        value = truss.field.value
        points = {n: complex(value(x), value(y)) for n, (x, y) in truss.frame.points.items()}
        origin = next(iter(points.values()))
        size = max(abs(point - origin) for point in points.values())
        self._ends: dict[ForceName, tuple[str, str]] = {}
        self._lines: dict[ForceName, _Triple] = {}
        self._next: dict[str, list[tuple[ForceName, str]]] = {
            node: [] for node in (*points, _GROUND)
        }
        for node, forces in truss.on.items():
            for force in forces:
                name = force.name
                if name is None or name in known or name in self._ends or "m" in force.way:
                    continue
                start, end = truss.ends[name] if isinstance(name, Name) else (node, _GROUND)
                dx, dy = (float(value(part)) for part in heading(force))
                at = (points[node] - origin) / size
                self._ends[name] = start, end
                self._lines[name] = dy, -dx, dx * at.imag - dy * at.real
                self._next[start].append((name, end))
                self._next[end].append((name, start))

    def through(self, target: ForceName, borrowing: int = 0) -> Iterator[Parting]:
        """The sides whose other unknown forces, less at most so many, meet in one point."""
        if target not in self._ends:
            return
        start, end = self._ends[target]
        seen: set[object] = set()
        waiting: list[tuple[frozenset[ForceName], frozenset[ForceName]]] = [
            (frozenset(), frozenset())
        ]
        for meeting, borrowed in waiting:
            removed = {target, *meeting, *borrowed}
            reached = self._reach(start, removed, end)
            if end not in reached:
                for part in (reached.keys(), self._reach(end, removed).keys()):
                    side = frozenset(self._next.keys() - part if _GROUND in part else part)
                    rest = frozenset(self._next.keys() - side - {_GROUND})
                    free = [side] if self._next[_GROUND] else [side, rest]
                    yield from (Parting(nodes, borrowed) for nodes in free if nodes not in seen)
                    seen.update(free)
                continue
            node = end
            while len(removed) < _WIDEST and (step := reached[node]):
                edge, node = step
                options = []
                if self._meet(meeting | {edge}, target):
                    options.append((meeting | {edge}, borrowed))
                if len(borrowed) < borrowing:
                    options.append((meeting, borrowed | {edge}))
                waiting += (option for option in options if option not in seen)
                seen.update(options)

    def _reach(
        self, start: str, removed: Collection[ForceName], goal: str | None = None
    ) -> dict[str, tuple[ForceName, str] | None]:
        """The nodes that can be reached, nearest first, each with the step that led to it."""
        reached: dict[str, tuple[ForceName, str] | None] = {start: None}
        waiting = [start]
        for node in waiting:
            for edge, other in self._next[node]:
                if other not in reached and edge not in removed:
                    reached[other] = edge, node
                    waiting.append(other)
            if goal in reached:
                break
        return reached

    def _meet(self, edges: Collection[ForceName], target: ForceName) -> bool:
        """Whether some point lies on the lines of all these edges, and not on the target's."""
        first, *others = (self._lines[edge] for edge in edges)
        point = next(filter(None, (_common(first, other) for other in others)), None)
        if point is None:
            return _common(first, self._lines[target]) is not None
        concurrent = all(_passes(line, point) for line in others)
        return concurrent and not _passes(self._lines[target], point)


def _common(first: _Triple, second: _Triple) -> _Triple | None:
    """The point that two lines share, unless they are one line."""
    (a, b, c), (d, e, f) = first, second
    x, y, w = b * f - c * e, c * d - a * f, a * e - b * d
    size = max(abs(x), abs(y), abs(w))
    return (x / size, y / size, w / size) if size > _NOISE else None


def _passes(line: _Triple, point: _Triple) -> bool:
    return abs(sum(a * b for a, b in zip(line, point, strict=True))) < _NOISE
