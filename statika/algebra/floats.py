"""Expressions as functions in plain floats, and the places at which those change sign."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Any, TypeAlias

import sympy

from statika.algebra.sample import Expr

Point: TypeAlias = Mapping[Expr, float]

_NAMES = "exp log sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf gamma"
_KNOWN: dict[object, Callable[..., float]] = {
    **{getattr(sympy, name): getattr(math, name) for name in _NAMES.split()},
    sympy.Add: lambda *terms: sum(terms),
    sympy.Mul: lambda *factors: math.prod(factors),
    sympy.Pow: math.pow,
    sympy.Abs: operator.abs,
}


def in_floats(expr: Expr) -> Callable[[Point], float]:
    """An expression as a function of its symbols' values."""
    if expr.is_Symbol:
        return operator.itemgetter(expr)
    if expr.is_number and expr.is_real:
        constant = float(expr)
        return lambda _: constant
    if expr.func not in _KNOWN:
        return lambda point: float(expr.xreplace({s: sympy.Float(x) for s, x in point.items()}))
    known, parts = _KNOWN[expr.func], list(map(in_floats, expr.args))
    return lambda point: known(*(part(point) for part in parts))


def or_nan(expr: Expr) -> Callable[[Point], float]:
    """As ``in_floats``, but it gives NaN where the value is not a real number."""
    function = in_floats(expr)

    def value(point: Point) -> float:
        try:
            return function(point)
        except (ArithmeticError, TypeError, ValueError):
            return math.nan

    return value


def crossings(function: Callable[[float], float], places: Iterable[float]) -> Iterator[float]:
    """The zeros of a function between neighbouring places at which its signs differ."""
    signed = ((x, y < 0) for x in places if (y := function(x)) and not math.isnan(y))
    for (low, negative), (high, other) in pairwise(signed):
        if negative != other:
            while low < (middle := (low + high) / 2) < high:
                low, high = (middle, high) if (function(middle) < 0) == negative else (low, middle)
            yield high


def sign_between(function: Callable[[Any], Any], low: Any, high: Any) -> int:
    """The sign of a function that keeps one sign between two places."""
    value = function((low * 58 + high * 43) / 101)  # At the middle a symmetric one may touch zero.
    return int(value > 0) - int(value < 0)
