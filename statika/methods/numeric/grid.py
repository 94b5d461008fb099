"""Functions along a member, as their values at the Chebyshev points of some panels.

Arithmetic on such values is arithmetic on the functions, and an integral is a product with a
matrix. The last two axes of an array run over the panels and over a panel's points.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from statika.model.errors import ModelError
from statika.model.outline import END_ROUNDING

Array: TypeAlias = NDArray[Any]

#: Points to a panel. The few are exact up to the deflection of a prismatic beam under a cubic load.
FEW, MANY = 8, 32

# A panel is fine once half of its points would do, which leaves the rest for products.
_RESOLVED, _NEGLIGIBLE, _ACCEPTED = 1e-12, 1e-15, 1e-11
_NARROWEST, _MOST_PANELS = 1e-10, 8192


class Rule(NamedTuple):
    """The points of a panel from 0 to 1, and matrices that act on a row of values."""

    points: Array
    #: As many points that avoid the ends, where a formula may be 0/0.
    inner: Array
    #: From values at the inner points to Chebyshev coefficients, and to values at the points.
    fit: Array
    spread: Array
    #: From values at the points to coefficients, and to the integrals up to each point.
    coefficients: Array
    running: Array


@cache
def rule(count: int) -> Rule:
    """The rule of so many points."""
    points, inner = chebyshev.chebpts2(count), chebyshev.chebpts1(count)
    basis = chebyshev.chebvander(points, count - 1).T
    fit, coefficients = map(np.linalg.inv, (chebyshev.chebvander(inner, count - 1).T, basis))
    running = coefficients @ chebyshev.chebval(points, chebyshev.chebint(np.eye(count), lbnd=-1))
    running[:, 0] = 0
    return Rule((points + 1) / 2, (inner + 1) / 2, fit, fit @ basis, coefficients, running / 2)


def resolving(function: Callable[[Array], Array], knots: Array, length: float) -> Array:
    """These knots, and as many more as make a function a polynomial between them, to rounding.

    Towards a root, as at the end of √(l² − s²), panels shrink until an integral ignores them.
    """
    inner, fit = rule(MANY).inner, rule(MANY).fit
    low, width, settled = knots[:-1], np.diff(knots), 0.0
    while True:
        values = function(low[:, None] + width[:, None] * inner)
        if not np.isfinite(values).all():
            raise ModelError.of("not_integrable")
        size, tail = np.abs(values).max(axis=1), np.abs(values @ fit)[:, MANY // 2 :].max(axis=1)
        total = settled + size @ width
        rough = (tail > _RESOLVED * size) & (tail * width > _NEGLIGIBLE * total)
        if not rough.any() or width.min() < _NARROWEST * length or len(knots) > _MOST_PANELS:
            if tail[rough] @ width[rough] > _ACCEPTED * total:
                raise ModelError.of("not_integrable")
            return np.sort(knots)
        settled += size[~rough] @ width[~rough]
        low, width = low[rough], width[rough] / 2
        knots = np.append(knots, low + width)
        low, width = np.append(low, low + width), np.tile(width, 2)


def distinct(places: Iterable[float], length: float) -> list[float]:
    """A member's ends and the places between them, without those that differ only by rounding."""
    found = [0.0]
    for s in sorted(places):
        if min(s - found[-1], length - s) > END_ROUNDING * length:
            found.append(s)
    return [*found, length]


class Grid:
    """The panels between some ``knots``, each with ``count`` points, its ends among them."""

    def __init__(self, knots: list[float], count: int) -> None:
        self.knots, self.rule = np.array(knots), rule(count)
        self._low, self._width = self.knots[:-1, None], np.diff(self.knots)[:, None]
        #: The distances of the points, and their weights in an integral over the member.
        self.s = self._low + self._width * self.rule.points
        self.weights = self._width * self.rule.running[:, -1]
        self.middles = self.knots[:-1] + self._width[:, 0] / 2

    def between(self, start: float, end: float) -> slice:
        """The panels between two knots."""
        return slice(*np.searchsorted(self.middles, [start, end]).tolist())

    def sampled(self, function: Callable[[Array], Array], panels: slice = slice(None)) -> Array:
        """A function's values on some panels."""
        return (
            function(self._low[panels] + self._width[panels] * self.rule.inner) @ self.rule.spread
        )

    def integral(self, values: Array) -> Array:
        """The integral from the member's start up to each point."""
        running = values @ self.rule.running * self._width
        running[1:] += running[:-1, -1:].cumsum(axis=0)
        return running

    def at(self, values: Array, s: float, side: str = "after") -> Any:
        """The value at a distance. At a knot it is taken on one side."""
        slack = END_ROUNDING * self.knots[-1] * (1 if side == "after" else -1)
        panel = int(np.searchsorted(self.knots[1:-1], s + slack))
        share = min(max((s - self._low[panel, 0]) / self._width[panel, 0], 0.0), 1.0)
        if share in (0, 1):
            return values[..., panel, -int(share)]
        return chebyshev.chebval(2 * share - 1, (values[..., panel, :] @ self.rule.coefficients).T)
