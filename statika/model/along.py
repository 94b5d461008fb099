"""Values that vary along a member: expressions in ``st.s`` and ``st.slope``, piecewise ones too."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeAlias, TypeVar

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model.errors import ModelError
from statika.model.numbers import Number

s = DISTANCE
slope = SLOPE

P = TypeVar("P")

Split: TypeAlias = Callable[[Expr, P, P], Iterable[tuple[P, P, int]]]
"""Cuts an interval where an expression changes sign, and gives each part with that sign."""

_CHOICES = (sympy.Abs, sympy.sign, sympy.Heaviside, sympy.Min, sympy.Max, sympy.Rel)
_UNRESOLVED = (sympy.floor, sympy.ceiling, sympy.frac, sympy.Mod, sympy.DiracDelta)


def varies(value: Number) -> bool:
    """Whether a value depends on the place along a member."""
    return isinstance(value, sympy.Basic) and bool(value.has(s, slope))


def is_one_formula(expr: Expr) -> bool:
    """Whether a value has no branches along a member."""
    return not _innermost(expr) and not expr.has(sympy.SingularityFunction)


def branches(
    expr: Expr, start: P, end: P, split: Split[P], owner: object
) -> list[tuple[P, P, Expr]]:
    """The stretches of an interval on which an expression is one smooth formula, each with it.

    Places are whatever ``split`` takes them to be, so that each solver finds them in its own way.
    """
    expr = expr.replace(sympy.SingularityFunction, _bracket)
    if not any(map(varies, choices := _innermost(expr))):
        for part in filter(varies, expr.atoms(*_UNRESOLVED)):
            raise ModelError.of("not_piecewise", owner=owner, part=part)
        if expr.has(sympy.nan):
            raise ModelError.of("branch_missing", owner=owner)
        return [(start, end, expr)]
    choice = choices[0]
    found: list[tuple[P, P, Expr]] = []
    for low, high, sign in split(_switch(choice), start, end):
        chosen = expr.xreplace({choice: _chosen(choice, sign)})
        for a, b, formula in branches(chosen, low, high, split, owner):
            joins = bool(found) and found[-1][2] == formula
            found.append((found.pop()[0] if joins else a, b, formula))
    return found


def _bracket(variable: Expr, start: Expr, power: Expr) -> Expr:
    step = sympy.DiracDelta if power.is_negative else sympy.Heaviside
    return (variable - start) ** max(power, 0) * step(variable - start)


def _innermost(expr: Expr) -> list[Expr]:
    """The choices in an expression, each after those inside it."""
    parts = sympy.postorder_traversal(expr)
    return [part for part in parts if isinstance(part, _CHOICES) and varies(part)]


def _switch(choice: Expr) -> Expr:
    """The expression whose sign decides a choice."""
    if isinstance(choice, sympy.Rel | sympy.Min | sympy.Max):
        first, second, *_ = sorted(choice.args, key=lambda part: not varies(part))
        return choice.lhs - choice.rhs if isinstance(choice, sympy.Rel) else first - second
    return choice.args[0]


def _chosen(choice: Expr, sign: int) -> Expr:
    if isinstance(choice, sympy.Rel):
        return choice.func(sign, 0)
    if isinstance(choice, sympy.Min | sympy.Max):
        first, second, *rest = sorted(choice.args, key=lambda part: not varies(part))
        return choice.func(first if (sign > 0) == (choice.func is sympy.Max) else second, *rest)
    if isinstance(choice, sympy.Abs):
        return choice.args[0] * sign
    return choice.func(sign, *choice.args[1:])
