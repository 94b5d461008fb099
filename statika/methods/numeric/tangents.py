"""The direction of a member's axis, on arrays of distances."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from numpy.polynomial import chebyshev

from statika.methods.numeric.grid import MANY, Array, Grid, resolving
from statika.model.outline import EvenOutline, Outline, TracedOutline
from statika.model.trace import Trace


def tangent(outline: Outline, s: Array) -> Array:
    """The unit tangents at distances from a member's start."""
    if isinstance(outline, EvenOutline):
        return np.exp(1j * (outline.heading + outline.curvature * s))
    assert isinstance(outline, TracedOutline)
    knots, series = _fitted(outline.trace)
    panel = np.searchsorted(knots[1:-1], s)
    x = 2 * (s - knots[panel]) / np.diff(knots)[panel] - 1
    return chebyshev.chebval(x, series[:, panel], tensor=False)


@lru_cache(maxsize=256)
def _fitted(trace: Trace) -> tuple[Array, Array]:
    """A curve's tangent as a polynomial on each panel: the curve finds its points one at a time."""

    def traced(s: Array) -> Array:
        rates = np.array([trace.rate(trace.parameter(place)) for place in s.ravel().tolist()])
        return (rates / np.abs(rates)).reshape(s.shape)

    grid = Grid(resolving(traced, np.array([0, trace.length]), trace.length).tolist(), MANY)
    return grid.knots, (grid.sampled(traced) @ grid.rule.coefficients).T
