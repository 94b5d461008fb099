"""A curve given by expressions in a parameter from 0 to 1, in plain floats."""

from __future__ import annotations

import math
from bisect import bisect
from functools import lru_cache
from itertools import accumulate, pairwise

from statika.algebra.floats import in_floats
from statika.algebra.sample import Expr
from statika.algebra.variables import PARAMETER

# Gauss's rule of five points, on an interval from 0 to 1.
_GAUSS = [(0.5, 64 / 225)] + [
    (
        0.5 + side * math.sqrt(5 + outer * 2 * math.sqrt(10 / 7)) / 6,
        (322 - outer * 13 * math.sqrt(70)) / 1800,
    )
    for side in (-1, 1)
    for outer in (-1, 1)
]
_ACCURACY = 1e-14
_NARROWEST = 1e-9


class Trace:
    """The curve (x(u), y(u)), with its length measured along it."""

    def __init__(self, x: Expr, y: Expr) -> None:
        self._given = x, y
        self._x, self._y = map(in_floats, (x, y))
        self._dx, self._dy = (in_floats(c.diff(PARAMETER)) for c in (x, y))
        #: Values of u that cut it into parts short enough for Gauss's rule, and their distances.
        self.knots = [0.0, *self._refined(0.0, 0.5), *self._refined(0.5, 1.0)]
        self.distances = [0.0, *accumulate(self._piece(a, b) for a, b in pairwise(self.knots))]
        self.length = self.distances[-1]
        #: The value of the parameter at a distance. Each diagram asks for the same ones.
        self.parameter = lru_cache(maxsize=4096)(self._parameter)

    def __reduce__(self) -> tuple[type[Trace], tuple[Expr, Expr]]:
        return Trace, self._given

    def _piece(self, low: float, high: float) -> float:
        return (high - low) * sum(w * abs(self.rate(low + (high - low) * t)) for t, w in _GAUSS)

    def _refined(self, low: float, high: float) -> list[float]:
        middle, whole = (low + high) / 2, self._piece(low, high)
        error = abs(self._piece(low, middle) + self._piece(middle, high) - whole)
        if error <= _ACCURACY * whole or high - low < _NARROWEST:
            return [middle, high]
        return self._refined(low, middle) + self._refined(middle, high)

    def point(self, u: float) -> complex:
        """The point for a value of the parameter, as x + iy."""
        at = {PARAMETER: u}
        return complex(self._x(at), self._y(at))

    def rate(self, u: float) -> complex:
        """The derivative of that point."""
        at = {PARAMETER: u}
        return complex(self._dx(at), self._dy(at))

    def distance(self, u: float) -> float:
        """The length of the curve up to a value of the parameter."""
        i = max(bisect(self.knots, u) - 1, 0)
        return self.distances[i] + self._piece(self.knots[i], u)

    def _parameter(self, s: float) -> float:
        i = min(max(bisect(self.distances, s), 1), len(self.knots) - 1)
        (low, high), (near, far) = self.knots[i - 1 : i + 1], self.distances[i - 1 : i + 1]
        u = low + (high - low) * (s - near) / (far - near)
        for _ in range(3):  # Newton's method, from a start that is already close.
            u -= (near + self._piece(low, u) - s) / abs(self.rate(u))
        return 1.0 if s == self.length else u


#: The trace of two expressions, measured once.
traced = lru_cache(maxsize=64)(Trace)
