"""Sparse Gaussian elimination over scalars."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from statika.algebra.field import Field
from statika.algebra.sample import ROUNDING
from statika.algebra.scalar import Ring, Scalar

#: A sparse vector: the entries that are not zero, by index.
Vector = dict[int, Scalar]


def add_scaled(total: Vector, vector: Vector, scale: Scalar) -> None:
    """Add a multiple of ``vector`` into ``total``."""
    for index, entry in vector.items():
        value = total[index] + entry * scale if index in total else entry * scale
        if value:
            total[index] = value
        else:
            total.pop(index, None)


def dot(field: Field, left: Vector, right: Vector) -> Scalar:
    """The scalar product."""
    return field.sum(entry * right[i] for i, entry in left.items() if i in right)


@dataclass(frozen=True)
class _Step:
    """An eliminated equation: x[column] + rest·x = scale·(its side − multipliers·earlier)."""

    column: int
    rest: Vector
    scale: Scalar
    multipliers: Vector


class Elimination:
    """Equations taken one at a time, each kept only if it is independent of those before it.

    The kept equations are numbered from 0 and can then be solved for any right-hand side.
    """

    def __init__(self, field: Field, start: Elimination | None = None) -> None:
        self.field = field
        self._steps: list[_Step] = list(start._steps) if start else []
        self._step_of: dict[int, int] = dict(start._step_of) if start else {}

    @property
    def rank(self) -> int:
        """How many equations have been kept."""
        return len(self._steps)

    def add(self, row: Vector) -> bool:
        """Keep an equation if it is independent, and say whether it was."""
        rest, multipliers = self._reduce(row)
        if not rest:
            return False
        column = min(rest, key=lambda c: (len(rest[c].terms) + len(rest[c].below), -c))
        scale = rest.pop(column).inverse()
        self._step_of[column] = self.rank
        self._steps.append(
            _Step(column, {c: entry * scale for c, entry in rest.items()}, scale, multipliers)
        )
        return True

    def _reduce(self, row: Vector) -> tuple[Vector, Vector]:
        rest = {column: entry for column, entry in row.items() if entry}
        multipliers: Vector = {}
        queue = [self._step_of[column] for column in rest if column in self._step_of]
        heapify(queue)
        while queue:
            index = heappop(queue)
            step = self._steps[index]
            if step.column in rest:
                multipliers[index] = rest.pop(step.column)
                for column in step.rest.keys() - rest.keys():
                    if column in self._step_of:
                        heappush(queue, self._step_of[column])
                add_scaled(rest, step.rest, -multipliers[index])
        return {c: e for c, e in rest.items() if not self.field.is_zero(e)}, multipliers

    def combination(self, row: Vector) -> Vector:
        """The multiples of the kept equations that add up to a dependent one."""
        _, weights = self._reduce(row)
        result: Vector = {}
        for index in reversed(range(self.rank)):
            if index in weights:
                step = self._steps[index]
                result[index] = weights.pop(index) * step.scale
                add_scaled(weights, step.multipliers, -result[index])
        return result

    def solve(self, sides: Vector) -> Vector:
        """The solution for these right-hand sides; unknowns that stay free are zero."""
        forward: Vector = {}
        for index in range(min(sides, default=self.rank), self.rank):
            step = self._steps[index]
            if value := _minus_dot(sides.get(index), step.multipliers, forward):
                forward[index] = value * step.scale
        solution: Vector = {}
        for index in reversed(range(max(forward, default=-1) + 1)):
            step = self._steps[index]
            if value := _minus_dot(forward.get(index), step.rest, solution):
                solution[step.column] = value
        return solution


def _minus_dot(value: Scalar | None, left: Vector, right: Vector) -> Scalar | None:
    for index, entry in left.items():
        if index in right:
            product = entry * right[index]
            value = -product if value is None else value - product
    return value


def solve_definite(field: Field, rows: Sequence[Vector], sides: Iterable[Scalar]) -> list[Scalar]:
    """Solve equations whose matrix is symmetric and positive definite.

    Such a matrix needs no search for pivots and no test for zero, so no tolerance of the field
    applies. Where roots mix with other generators, the roots count as independent during the
    elimination: trial division then cancels all that fraction-free elimination would.
    """
    size, ring = len(rows), field.ring
    matrix = [row | {size: side} for row, side in zip(rows, sides, strict=True)]
    if ring.tolerance in (None, ROUNDING) and not (ring.squares and _mixes_roots(ring, rows)):
        return _eliminate(matrix, ring)
    free = Ring(ring.unit, ring.tolerance and ROUNDING, ring.budget)
    images = [free.generator() for _ in range(ring.size)]
    moved = [{c: entry.rebuild(free, images) for c, entry in row.items()} for row in matrix]
    originals = [Scalar(ring, image.terms) for image in images]
    return [x.rebuild(ring, originals) for x in _eliminate(moved, free)]


def _mixes_roots(ring: Ring, rows: Sequence[Vector]) -> bool:
    """Whether pivots can be anything but a monomial times a sum of surds."""
    entries = [entry for row in rows for entry in row.values() if entry]
    if any(entry.below or not ring.is_surd_multiple(entry.terms) for entry in entries):
        return True
    return any(
        not ring.is_surd_multiple((rows[i][i] * rows[k][k]).terms | (entry * entry).terms)
        for i, row in enumerate(rows)
        for k, entry in row.items()
        if k > i
    )


def _eliminate(matrix: list[Vector], ring: Ring) -> list[Scalar]:
    """Symmetric elimination on the upper triangle; the last column is the right-hand side."""
    size = len(matrix)
    upper = [{c: e for c, e in row.items() if c >= i and e} for i, row in enumerate(matrix)]
    for i, row in enumerate(upper):
        scale = row.pop(i).inverse()
        upper[i] = scaled = {c: entry * scale for c, entry in row.items()}
        for k, entry in row.items():
            if k < size:
                add_scaled(upper[k], {c: e for c, e in scaled.items() if c >= k}, -entry)
    solution: Vector = {}
    for i in reversed(range(size)):
        solution[i] = _minus_dot(upper[i].get(size), upper[i], solution) or ring.zero
    return [solution[i] for i in range(size)]
