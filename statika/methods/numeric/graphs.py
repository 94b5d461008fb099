"""Values on a grid as graphs and ordinates, without their rounding noise."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import sympy
from numpy.polynomial import chebyshev

from statika.methods.numeric.grid import Array, Grid
from statika.model.results import Graph, Spot


def ordinates(grid: Grid, values: Array, panels: slice) -> Iterator[tuple[float, float]]:
    """Places with their values, between which a function only grows or only falls."""
    for s, row in zip(grid.s[panels], values[panels], strict=True):
        low, high, series = float(s[0]), float(s[-1]), row @ grid.rule.coefficients
        trimmed = chebyshev.chebtrim(series, 1e-13 * np.abs(series).max())
        roots = chebyshev.chebroots(chebyshev.chebder(trimmed))
        yield low, float(row[0])
        for x in sorted(float(r.real) for r in roots if not r.imag and abs(r.real) < 1 - 2e-7):
            yield low + (high - low) * (x + 1) / 2, float(chebyshev.chebval(x, series))
        yield high, float(row[-1])


def _peaks(points: Sequence[tuple[float, float]], noise: float) -> Iterator[tuple[float, float]]:
    """The points at which the values turn back by more than noise."""
    best, sense = points[0], 0
    for point in points:
        change = point[1] - best[1]
        if change * sense > 0:
            best = point
        elif abs(change) > noise:
            if sense:
                yield best
            best, sense = point, 1 if change > 0 else -1


def tidy_float(value: float, noise: float) -> Any:
    """A float as a SymPy number: without the digits that are noise, and zero if all of it is."""
    return sympy.Float(f"{value:.12g}") if abs(value) > noise else sympy.S.Zero


def graphs(
    member: str, grid: Grid, values: Array, breaks: Sequence[float], noise: float
) -> list[Graph]:
    """A function between its breaks, each stretch with its ends and peaks."""

    def quiet(value: float) -> float:
        return value if abs(value) > noise else 0.0

    def graph(start: float, end: float) -> Graph:
        panels = grid.between(start, end)
        knots = [*grid.knots[panels].tolist(), end]
        series = values[panels] @ grid.rule.coefficients

        def function(s: float) -> float:
            i = bisect(knots, s, 1, len(knots) - 1) - 1
            x = 2 * (s - knots[i]) / (knots[i + 1] - knots[i]) - 1
            return quiet(float(chebyshev.chebval(min(max(x, -1.0), 1.0), series[i])))

        points = list(ordinates(grid, values, panels))
        spots = [
            Spot(s, quiet(size), tidy_float(size, noise), tidy_float(s, 0))
            for s, size in ((start, points[0][1]), *_peaks(points, noise), (end, points[-1][1]))
        ]
        return Graph(member, function, spots)

    return [graph(start, end) for start, end in pairwise(breaks)]
