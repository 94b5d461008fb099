"""Expressions in ``st.s`` and ``st.slope``, on arrays of distances. No code is generated."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

from statika.methods.numeric.grid import Array, resolving
from statika.methods.numeric.mesh import Mesh
from statika.methods.numeric.tangents import tangent
from statika.model import along, numbers
from statika.model.errors import ModelError
from statika.model.outline import END_ROUNDING, Outline

_FUNCTIONS: dict[Any, Any] = {sympy.exp: np.exp, sympy.log: np.log, sympy.atan2: np.arctan2}
for _name in ("sin", "cos", "tan", "sinh", "cosh", "tanh"):
    _FUNCTIONS[getattr(sympy, _name)] = getattr(np, _name)
    _FUNCTIONS[getattr(sympy, f"a{_name}")] = getattr(np, f"arc{_name}")

# A narrow bump of a formula, or a short branch of it, must not slip between the first samples.
_FIRST_PANELS, _SAMPLES = 16, 257


@dataclass(frozen=True)
class Formula:
    """A value that is one smooth expression between two distances along a member."""

    outline: Outline
    start: float
    end: float
    expr: Any

    def __call__(self, s: Array) -> Array:
        given = {along.s: s}
        with np.errstate(all="ignore"):
            if self.expr.has(along.slope):
                direction = tangent(self.outline, s)
                given[along.slope] = np.arctan(direction.imag / direction.real)
            return _value(self.expr, given) + np.zeros_like(s)

    def knots(self) -> Array:
        """The ends of panels on which it is a polynomial, to rounding."""
        count = _FIRST_PANELS if self.expr.has(along.s) else 1
        return resolving(self, np.linspace(self.start, self.end, count + 1), self.outline.length)


def formulas(
    mesh: Mesh, index: int, expr: Any, owner: object, span: tuple[float, float] | None = None
) -> list[Formula]:
    """The smooth stretches of a value along a member, or along a ``span`` of it."""
    if expr.free_symbols - {along.s, along.slope}:
        raise ModelError.of("not_numeric", value=expr)
    outline, stops = mesh.outline(index), []
    start, end = span or (0.0, outline.length)
    if expr.has(along.slope) and outline.curved:
        stops = [s for s in outline.turnings("x") if start < s < end]  # There it jumps by π.
    elif expr.has(along.slope):  # Exactly, so that a vertical member's cos φ is zero.
        ends = (mesh.structure.nodes[node] for node in (outline.member.start, outline.member.end))
        dx, dy = (numbers.exact(b) - numbers.exact(a) for a, b in zip(*ends, strict=True))
        expr = expr.xreplace({along.slope: sympy.atan(dy / dx) if dx else sympy.pi / 2})
    return [
        Formula(outline, *branch)
        for low, high in pairwise([start, *stops, end])
        for branch in along.branches(expr, low, high, partial(_split, outline), owner)
    ]


def _value(expr: Any, given: dict[Any, Array]) -> Any:
    if expr in given:
        return given[expr]
    if not expr.free_symbols:
        return _real(expr)
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.func in _FUNCTIONS):

        def one(*values: float) -> float:
            return _real(expr.subs(dict(zip(given, map(sympy.Float, values), strict=True))))

        return np.vectorize(one)(*given.values())
    parts = [_value(argument, given) for argument in expr.args]
    if expr.is_Add or expr.is_Mul:
        return sum(parts) if expr.is_Add else math.prod(parts)
    return (np.power if expr.is_Pow else _FUNCTIONS[expr.func])(*parts)


def _real(number: Any) -> float:
    try:
        return float(number)
    except TypeError:
        return math.nan


def _split(
    outline: Outline, switch: Any, start: float, end: float
) -> Iterator[tuple[float, float, int]]:
    """The parts of a stretch on which an expression keeps its sign, each with that sign."""
    function, margin = Formula(outline, start, end, switch), END_ROUNDING * outline.length
    s = np.linspace(start + margin, end - margin, _SAMPLES)
    rises = np.sign(np.diff(np.nan_to_num(function(s))))
    turns = np.flatnonzero(rises[:-1] != rises[1:])
    s = np.sort(np.append(s, _turning_points(function, s[turns], s[turns + 2], rises[turns])))
    values = np.nan_to_num(function(s))
    # Where it only touches zero, rounding must not take it across.
    clear = np.abs(values) > 1e-14 * np.median(np.abs(values))
    s, signs = s[clear], np.sign(values[clear]).astype(int)
    changes = np.flatnonzero(np.diff(signs))
    low, high = s[changes], s[changes + 1]
    while (((middle := (low + high) / 2) > low) & (middle < high)).any():
        before = function(middle) * signs[changes] > 0
        low, high = np.where(before, middle, low), np.where(before, high, middle)
    stops = [start, *high.tolist(), end]
    for (a, b), sign in zip(pairwise(stops), [*signs[changes], *signs[-1:]] or [0], strict=True):
        yield a, b, int(sign)


def _turning_points(function: Formula, low: Array, high: Array, rising: Array) -> Array:
    """The peak between each pair of places, by ternary search."""
    for _ in range(40 if len(low) else 0):
        near, far = (2 * low + high) / 3, (low + 2 * high) / 3
        beyond = function(far) * rising > function(near) * rising
        low, high = np.where(beyond, near, low), np.where(beyond, high, far)
    return (low + high) / 2
