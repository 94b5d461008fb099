"""Where a smooth formula vanishes, has no finite value, or is not real, on an interval.

A formula is taken apart, since a product vanishes with a factor and a quotient has a pole where
its divisor vanishes. Each part is searched on a grid, and then closely wherever it dips.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import pairwise

import sympy

from statika.algebra.floats import Point, crossings, or_nan
from statika.algebra.sample import Expr

_GRID = 96
_MOST_DIPS = 6
_GOLDEN = (math.sqrt(5) - 1) / 2
# A sum is zero if its terms cancel to this share.
_CANCELLED = 1e-13
# Any part is zero if it grows several times over when its variables move by this share.
_NUDGE, _GROWTH = 1e-9, 4

# These have a finite value for any real argument.
_ENTIRE = sympy.exp | sympy.sin | sympy.cos | sympy.atan | sympy.erf
_ENTIRE |= sympy.sinh | sympy.cosh | sympy.tanh | sympy.asinh


class Interval:
    """The places from ``low`` to ``high``. ``point`` gives the variables' values at each."""

    def __init__(self, low: float, high: float, point: Callable[[float], Point]) -> None:
        self.low, self.high, self._point = low, high, cache(point)
        self._grid = [low + (high - low) * i / _GRID for i in range(_GRID)] + [high]
        self._dips: dict[Expr, list[float]] = {}

    def function(self, expr: Expr) -> Callable[[float], float]:
        """A formula as a function of the place. It gives NaN where there is no real value."""
        function = or_nan(expr)
        return lambda place: function(self._point(place))

    def places(self, expr: Expr) -> list[float]:
        """The grid, and each place at which a part of a formula comes near zero."""
        inner = (part for part in sympy.preorder_traversal(expr) if part.is_Add and part != expr)
        return sorted({*self._grid, *(x for part in inner for x in self._lowest(part))})

    def crossings(self, expr: Expr) -> list[float]:
        """Where a formula changes sign."""
        places = sorted({*self.places(expr), *self._lowest(expr)})
        return list(crossings(self.function(expr), places))

    def zeros(self, expr: Expr) -> list[float]:
        """Where a formula is zero, whether it changes sign there or not."""
        if not expr.free_symbols:
            return [self.low] * (expr == 0)
        if expr.is_Mul:
            return [place for factor in expr.args for place in self.zeros(factor)]
        if expr.is_Pow or isinstance(expr, sympy.exp):
            return self.zeros(expr.base) if expr.exp.is_positive else []
        return [place for place in self._lowest(expr) if self._vanishes(expr, place)]

    def negative(self, expr: Expr) -> list[float]:
        """The start of each stretch on which a formula is below zero."""
        function, stops = self.function(expr), [self.low, *self.crossings(expr), self.high]
        inside = ((a, a + (b - a) * _GOLDEN) for a, b in pairwise(stops))
        return [a for a, x in inside if function(x) < 0 and not self._vanishes(expr, x)]

    def poles(self, expr: Expr) -> Iterator[float]:
        """Where a formula has no finite value."""
        for part in (part for part in sympy.preorder_traversal(expr) if part.free_symbols):
            if (part.is_Pow and part.exp.is_negative) or isinstance(part, sympy.log):
                yield from self.zeros(part.args[0])
            elif part.is_Pow and part.exp.free_symbols:
                yield from (x for x in self.zeros(part.base) if self.function(part.exp)(x) < 0)
            elif isinstance(part, sympy.atanh):
                yield from self.zeros(1 - part.args[0] ** 2)
            elif part.is_Function and not isinstance(part, _ENTIRE):
                inverse = sympy.Pow(part, -1, evaluate=False)
                yield from (x for x in self._lowest(inverse) if self._vanishes(inverse, x))

    def grows_towards(self, expr: Expr, place: float) -> bool:
        """Whether a place is an end, towards which a formula grows without bound."""
        function, step = self.function(expr), (self.high - self.low) * _NUDGE * 1000
        for end, inward in ((self.low, step), (self.high, -step)):
            if abs(place - end) < step:
                return abs(function(end + inward)) > 1.1 * abs(function(end + 100 * inward))
        return False

    def unreal(self, expr: Expr) -> Iterator[float]:
        """The start of each stretch on which a root, a logarithm or an arcsine is not real."""
        for part in (part for part in sympy.preorder_traversal(expr) if part.free_symbols):
            if (part.is_Pow and not part.exp.is_integer) or isinstance(part, sympy.log):
                yield from self.negative(part.args[0])
            elif isinstance(part, sympy.asin | sympy.acos | sympy.atanh):
                yield from self.negative(1 - part.args[0] ** 2)
            elif isinstance(part, sympy.acosh):
                yield from self.negative(part.args[0] - 1)

    def valueless(self, expr: Expr) -> Iterator[float]:
        """The places of the grid, its ends aside, at which a formula gives no float."""
        function = self.function(expr)
        return (place for place in self._grid[1:-1] if not math.isfinite(function(place)))

    def _lowest(self, expr: Expr) -> list[float]:
        """The ends, and the places at which a formula's size is locally the least."""
        if expr not in self._dips:
            function, places = self.function(expr), self.places(expr)

            def size(place: float) -> float:
                return math.inf if math.isnan(value := function(place)) else abs(value)

            sizes, last = [math.inf, *map(size, places), math.inf], len(places) - 1
            dips = [i for i in range(last + 1) if sizes[i] > sizes[i + 1] <= sizes[i + 2]]
            dips = sorted(dips, key=lambda i: sizes[i + 1])[:_MOST_DIPS]
            around = ((places[max(i - 1, 0)], places[i], places[min(i + 1, last)]) for i in dips)
            found = (min(x, _least(size, a, b), key=size) for a, x, b in around)
            self._dips[expr] = sorted({self.low, *found, self.high})
        return self._dips[expr]

    def _vanishes(self, expr: Expr, place: float) -> bool:
        point, function = self._point(place), or_nan(expr)
        size = abs(function(point))
        if size <= _CANCELLED * sum(abs(or_nan(t)(point)) for t in sympy.Add.make_args(expr)):
            return math.isfinite(size)
        least = min(self.high - self.low, 1)
        nudged: Iterable[Point] = (
            {**point, symbol: value + side * _NUDGE * max(abs(value), least)}
            for symbol, value in point.items()
            for side in (-1, 1)
        )
        return any(abs(function(near)) > _GROWTH * size for near in nudged)


def _least(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function is least between two places, by the golden section."""
    first, second = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    one, other = function(first), function(second)
    for _ in range(70):
        if one <= other:
            high, second, other = second, first, one
            one = function(first := high - _GOLDEN * (high - low))
        else:
            low, first, one = first, second, other
            other = function(second := low + _GOLDEN * (high - low))
    return first
