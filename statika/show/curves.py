"""Expressions, functions and lists of points, as curves on axes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.spelling import symbol_parts
from statika.model.units import Dimension
from statika.show.drawing import lettering, units
from statika.show.drawing.chart import Curve, chart
from statika.show.drawing.shapes import Drawing
from statika.show.words import Language
from statika.statics.ordinates import symbol_values

_POINTS = 240
_FUNCTION_POINTS = 40


def curves_drawing(
    curves: Any,
    name: Any,
    over: Any,
    language: Language,
    values: Mapping[Any, Number] | None,
    dimension: Dimension | None = None,
) -> Drawing:
    """A chart of one curve, or of several by name, whose values may have a ``dimension``."""
    if not isinstance(over, tuple | list) or len(over) != 3:
        raise ModelError.of("bad_over", over=repr(over))
    variable = over[0]
    if not isinstance(variable, sympy.Symbol | str):
        raise ModelError.of("bad_variable", variable=repr(variable))
    start, end = map(numbers.to_float, numbers.check_pair("plot", Message("the_range"), over[1:]))
    if start >= end:
        raise ModelError.of("range_backwards", start=start, end=end)
    named = dict(curves) if isinstance(curves, Mapping) else {"": curves}
    if not named:
        raise ModelError.of("no_curves")
    symbols = {
        s for curve in named.values() if isinstance(curve, sympy.Expr) for s in curve.free_symbols
    }
    given = symbol_values(values, symbols)
    drawn = [
        Curve(_curve_name(str(key)), _points(curve, variable, start, end, given))
        for key, curve in named.items()
    ]
    across = language.letters.name("t")[0] if variable == t else str(variable)
    description = language.text("alt_chart", y=str(name or ""), x=across)
    legend = ", ".join(str(key) for key in named if key != "")
    upright = (*_axis_name(name), *units.bracketed(language, dimension))
    return chart(drawn, (_axis_name(across), upright), f"{description} {legend}".strip(), language)


def _curve_name(name: str) -> lettering.Runs:
    """A name with a subscript, such as "X_1", is set as a symbol."""
    parts = symbol_parts(name)
    if "_" in name and parts and len(parts[0]) == 1:
        return lettering.name(*parts)
    return lettering.plain(name) if name else ()


def _axis_name(name: Any) -> lettering.Runs:
    """A name such as "X_1", "sigma" or "f/f_0" is set as symbols; anything else is text."""
    runs: list[lettering.Run] = []
    for word in str(name or "").split("/"):
        parts = symbol_parts(word)
        if not parts or len(parts[0]) > 2:
            return lettering.plain(str(name or ""))
        runs += lettering.Run("/"), *lettering.name(*parts)
    return tuple(runs[1:])


def _points(
    curve: Any, variable: Any, start: float, end: float, given: Mapping[Expr, Expr]
) -> list[complex]:
    if isinstance(curve, Iterable) and not isinstance(curve, str):
        pairs = (numbers.check_pair("plot", Message("each_point"), point) for point in curve)
        points = [complex(*map(numbers.to_float, pair)) for pair in pairs]
    elif callable(curve) and not isinstance(curve, sympy.Expr):
        places = (start + (end - start) * i / _FUNCTION_POINTS for i in range(_FUNCTION_POINTS + 1))
        points = [complex(x, float(curve(x))) for x in places]
    else:
        numbers.check("plot", Message("a_curve"), curve)
        points = _sampled(numbers.exact(curve).xreplace(given), variable, start, end)
    if len(points) < 2 or not all(math.isfinite(abs(point)) for point in points):
        raise ModelError.of("curve_points")
    return points


def _sampled(expr: Expr, variable: Expr, start: float, end: float) -> list[complex]:
    if others := sorted(map(str, expr.free_symbols - {variable})):
        raise ModelError.of("curve_has_symbols", others=", ".join(others))
    places = [start + (end - start) * i / _POINTS for i in range(_POINTS + 1)]
    steps = [step.args[0] for step in expr.atoms(sympy.Heaviside)]
    steps += [relation.lhs - relation.rhs for relation in expr.atoms(sympy.Rel)]
    for step in steps:  # Sampling both sides of a jump keeps it vertical.
        if (slope := step.diff(variable)).is_number and slope:
            jump = float(-step.subs(variable, 0) / slope)
            places += [x for k in (-1, 1) if start < (x := jump + k * 1e-9 * (end - start)) < end]
    x = sympy.Dummy()
    function = sympy.lambdify(
        x, expr.replace(sympy.DiracDelta, lambda *_: 0).xreplace({variable: x}), "mpmath"
    )
    try:
        found = {x: complex(function(x)) for x in sorted(places)}
    except ZeroDivisionError:
        raise ModelError.of("curve_divides") from None
    size = max(map(abs, found.values()))
    for place, value in found.items():
        if abs(value.imag) > 1e-9 * size:
            raise ModelError.of("curve_not_real", place=f"{place:g}")
    return [complex(place, value.real) for place, value in found.items()]
