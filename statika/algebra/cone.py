"""The positive vectors that satisfy some linear inequalities, described by the edges of their cone.

Each vector inside the cone is a sum of its edges with positive weights. So a polynomial whose
coefficients in those weights have one sign has that sign all over the cone.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from statika.algebra.sample import mp

Vector: TypeAlias = Mapping[int, Any]
"""The components that are not zero, by index."""

#: The powers of the components, or of the weights, as a sorted index for each factor.
Product: TypeAlias = tuple[int, ...]

# What is left of a true zero, relative to the terms that cancelled. Coefficients may be floats.
_NOISE = mp.mpf(10) ** -13
_MOST_EDGES = 300
_MOST_TERMS = 5000


class Empty(ArithmeticError):
    """The inequalities leave no room. Its argument is the index of the first one that does so."""


class TooMany(ArithmeticError):
    """The cone has too many edges to work with."""


def total(terms: Iterable[Any]) -> Any:
    """A sum, which is zero if its terms cancel but for noise."""
    listed = list(terms)
    found = mp.fsum(listed)
    return found if abs(found) > _NOISE * max(map(abs, listed), default=0) else mp.zero


def edges(size: int, rows: Sequence[Vector]) -> list[Vector]:
    """The edges of the cone in which each component, and each row's product, is positive."""
    # Each edge goes with the set of the faces that it lies on.
    found = [({i: mp.one}, set(range(size)) - {i}) for i in range(size)]
    for number, row in enumerate(rows):
        heights = [total(c * edge.get(i, 0) for i, c in row.items()) for edge, _ in found]
        above = [i for i, height in enumerate(heights) if height > 0]
        if not above:
            raise Empty(number)
        kept = [found[i] for i in above]
        kept += [
            (e, on | {size + number}) for (e, on), h in zip(found, heights, strict=True) if not h
        ]
        for i, k in ((i, k) for i in above for k, height in enumerate(heights) if height < 0):
            (first, on_first), (second, on_second) = found[i], found[k]
            shared = on_first & on_second
            if sum(shared <= on for _, on in found) == 2:  # They are neighbours.
                ratio = -heights[k] / heights[i]
                edge = {j: ratio * first.get(j, 0) + second.get(j, 0) for j in {*first, *second}}
                kept.append((edge, shared | {size + number}))
            if len(kept) > _MOST_EDGES:
                raise TooMany
        found = kept
    return [edge for edge, _ in found]


def signs(polynomial: Iterable[tuple[Product, Any]], cone: Sequence[Vector]) -> set[int]:
    """The signs of a polynomial's coefficients in the weights of the edges; both, if it is long."""
    sums: dict[Product, list[Any]] = {}
    for product, coefficient in polynomial:
        terms: dict[Product, Any] = {(): coefficient}
        for index in product:
            grown: dict[Product, Any] = {}
            for k, edge in enumerate(cone):
                for weights, value in terms.items() if index in edge else ():
                    key = tuple(sorted((*weights, k)))
                    grown[key] = grown.get(key, 0) + value * edge[index]
            if len(terms := grown) + len(sums) > _MOST_TERMS:
                return {-1, 1}
        for weights, value in terms.items():
            sums.setdefault(weights, []).append(value)
    return {int(mp.sign(total(values))) for values in sums.values()} - {0}
