"""Where the diagrams of two members would cover each other, they meet along a seam.

A point of both areas goes to the one in which it lies at the smaller share of the ordinate. At an
inside corner the seam therefore runs from the node to where the two outlines cross.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from statika.show.drawing.sheet import dot

_TRIALS = 12
_HALVINGS = 7
_HAIR = 1e-5


class Ordinate(NamedTuple):
    """From a ``foot``, a signed ``length`` along the unit vector ``way``."""

    foot: complex
    way: complex
    length: float

    def at(self, share: float) -> complex:
        """The point at a share of its length."""
        return self.foot + self.way * self.length * share


class _Box(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def of(cls, ordinates: Iterable[Ordinate]) -> _Box:
        points = [ordinate.at(share) for ordinate in ordinates for share in (0, 1)]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        return cls(min(xs), max(xs), min(ys), max(ys))

    def meets(self, other: _Box) -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )


class Area:
    """The area that a row of ordinates sweeps."""

    def __init__(self, ordinates: Sequence[Ordinate]) -> None:
        self._box = _Box.of(ordinates)
        self._strips = [(_Box.of(pair), pair) for pair in pairwise(ordinates)]

    def leaves(self, ordinate: Ordinate) -> float:
        """The share of another member's ordinate that lies before the seam."""
        box = _Box.of([ordinate])
        if not box.meets(self._box):
            return 1
        strips = [pair for around, pair in self._strips if around.meets(box)]

        def taken(share: float) -> bool:
            point = ordinate.at(share)
            return any(0 < _depth(point, *pair) < share for pair in strips)

        # A thin area can slip between the even trials, but not past those at its member's axis.
        trials = [k / _TRIALS for k in range(1, _TRIALS + 1)]
        trials += (share for pair in strips for share in _astride(ordinate, pair[0]))
        high = next(filter(taken, sorted(trials)), None)
        if high is None:
            return 1
        low = max(0, high - 1 / _TRIALS)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if taken(middle) else (middle, high)
        return low


def _astride(ordinate: Ordinate, other: Ordinate) -> list[float]:
    """The shares of an ordinate just before and just after the axis that another stands on."""
    start, end = (dot(ordinate.at(share) - other.foot, other.way) for share in (0, 1))
    if start * end >= 0:
        return []
    share = start / (start - end)
    return [share * (1 - _HAIR), min(1, share * (1 + _HAIR))]


def _depth(point: complex, first: Ordinate, second: Ordinate) -> float:
    """The share of the ordinate at which a point lies between two of them; 0 if it does not."""
    before, after = (dot(point - o.foot, 1j * o.way) for o in (first, second))
    if before * after > 0 or before == after:
        return 0
    part = before / (before - after)
    length = first.length + (second.length - first.length) * part
    return dot(point - first.foot, first.way) / length if length else 0
