"""An expression in several symbols, as a function in plain floats."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from typing import TypeAlias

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
    """The function of the symbols' values. It gives NaN where the value is not a real number."""
    function = _built(expr)

    def value(point: Point) -> float:
        try:
            return function(point)
        except (ArithmeticError, TypeError, ValueError):
            return math.nan

    return value


def _built(expr: Expr) -> Callable[[Point], float]:
    if expr.is_Symbol:
        return operator.itemgetter(expr)
    if expr.is_number and expr.is_real:
        constant = float(expr)
        return lambda _: constant
    if expr.func not in _KNOWN:
        return lambda point: float(expr.xreplace({s: sympy.Float(x) for s, x in point.items()}))
    known, parts = _KNOWN[expr.func], list(map(_built, expr.args))
    return lambda point: known(*(part(point) for part in parts))
