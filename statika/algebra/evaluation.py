"""SymPy expressions as functions of one high-precision number. No code is generated or executed."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import sympy

from statika.algebra.sample import Expr, mp, to_mp

Function: TypeAlias = Callable[[Any], Any]

_NAMES = "exp log sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh"
_KNOWN = {getattr(sympy, name): getattr(mp, name) for name in _NAMES.split()}


class Tabulated(sympy.Function):
    """A function of its first argument that computes its own values."""

    def values(self) -> Function:
        """The function, at the working precision."""
        raise NotImplementedError


def compiled(expr: Expr, variable: Expr) -> Function:
    """An expression with no other symbol, as a function in high precision."""
    if not expr.has(variable):
        constant = to_mp(expr)
        return lambda _: constant
    if expr == variable:
        return lambda u: u
    if isinstance(expr, Tabulated):
        table, inner = expr.values(), compiled(expr.args[0], variable)
        return lambda u: table(mp.mpf(inner(u)))
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.func in _KNOWN):
        return lambda u: to_mp(expr.xreplace({variable: sympy.Float(str(u), mp.dps)}))
    parts = [compiled(argument, variable) for argument in expr.args]
    if expr.is_Add:
        return lambda u: sum(part(u) for part in parts)
    if expr.is_Mul:
        return lambda u: math.prod(part(u) for part in parts)
    if expr.is_Pow and expr.exp.is_Integer:
        power = int(expr.exp)
        return lambda u: parts[0](u) ** power
    if expr.is_Pow:
        return lambda u: parts[0](u) ** parts[1](u)
    named = _KNOWN[expr.func]
    return lambda u: named(*(part(u) for part in parts))
