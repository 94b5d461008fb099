"""Values worked out from data, in the form that the data were typed in."""

from __future__ import annotations

from decimal import Context, Inexact
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.numbers import Number
from statika.model.part import At


def like(value: Expr, *data: Any) -> Number:
    """An exact value as it would be typed: in decimals, if any of the data behind it were.

    The value stays exactly what it was, so 1.35 · 7 is 9.45, and 2.5/3 remains a fraction.
    """
    if value.is_Integer:
        return int(value)
    given = [item.level if isinstance(item, At) else item for item in data]
    typed = [item for item in given if numbers.decimals(item)]
    if not typed or value.has(sympy.Float):
        return value
    if not value.is_Rational:
        written = _with_decimals(value)
        return written if numbers.exact(written) == value else value
    if any(map(numbers.is_rounded, typed)):
        try:
            decimal = Context(numbers.MAX_DIGITS, traps=[Inexact]).divide(value.p, value.q)
        except Inexact:
            return value
        return float(value) if numbers.exact(float(value)) == value else decimal
    return float(value) if _is_short(value) else value


def _is_short(ratio: Expr) -> bool:
    """Whether a float stands for a fraction digit by digit."""
    near = float(ratio)
    return (
        1e-99 < abs(near) < 1e99 and numbers.exact(near) == ratio and not numbers.is_rounded(near)
    )


def _with_decimals(expr: Expr) -> Expr:
    """An expression with decimals for its coefficients. Exponents and arguments stay."""
    if expr.is_Rational:
        return sympy.Float(float(expr)) if expr.q > 1 and _is_short(expr) else expr
    if expr.is_Add or expr.is_Mul or isinstance(expr, sympy.Rel):
        return expr.func(*map(_with_decimals, expr.args))
    if isinstance(expr, sympy.Piecewise):
        return sympy.Piecewise(*(tuple(map(_with_decimals, pair)) for pair in expr.args))
    return expr
