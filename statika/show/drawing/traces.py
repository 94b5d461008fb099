"""A result along a member as plain numbers, with the ordinates that deserve a label."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from statika.model.results import Graph, Spot

_POINTS = 48


@dataclass(frozen=True)
class Trace:
    """One smooth stretch of a diagram: (s, size) along it, and its ends and peaks."""

    member: str
    points: list[tuple[float, float]]
    spots: Sequence[Spot]

    @classmethod
    def of(cls, graph: Graph) -> Self:
        """A graph, sampled."""
        start, end = graph.spots[0].s, graph.spots[-1].s
        places = (start + (end - start) * i / _POINTS for i in range(_POINTS + 1))
        return cls(graph.member, [(s, graph.function(s)) for s in places], graph.spots)
