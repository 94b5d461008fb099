"""Sample values for a model's symbols, so that it can be drawn."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import Variable, t
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import Force, Load
from statika.model.numbers import Number
from statika.model.outline import Outline
from statika.model.part import Placed, symbols_by_field, symbols_in
from statika.model.structure import Structure
from statika.statics.ordinates import symbol_values

_LENGTHS = {"l": 4, "L": 4, "h": 3, "H": 3, "a": 2, "b": 3, "c": 2, "f": 1, "R": 3, "r": 3}
_HISTORY, _POSITION = (Variable(name, positive=True) for name in ("f(t)", "s(t)"))
_ANGLE = sympy.Rational(3, 5)
_SMALL = sympy.Rational(1, 100)
_BY_FIELD = {
    **dict.fromkeys(("fx", "fy", "magnitude", "m", "top", "bottom"), 10),
    **dict.fromkeys(("qx", "qy", "qn"), 4),
    **dict.fromkeys(("EI", "kx", "ky", "km", "modulus"), 1000),
    **dict.fromkeys(("EA", "GA"), 20000),
    **dict.fromkeys(("dx", "dy", "rotation", "length"), _SMALL),
    "angle": 60,
    "alpha": _SMALL**2,
    "depth": sympy.Rational(2, 5),
}


def drawable(part: Any) -> Any:
    """A load with a name in place of each history that switches and each moving position."""

    def named(value: Any, field: str) -> Any:
        if isinstance(value, tuple):
            return tuple(named(item, field) for item in value)
        if not isinstance(value, sympy.Expr) or not value.has(t):
            return value
        if field == "at":
            return _POSITION
        size, history = sympy.factor_terms(value).as_independent(t, as_Add=False)
        return (
            size * _HISTORY
            if history.has(sympy.Piecewise, sympy.Heaviside, sympy.Min, sympy.Max)
            else value
        )

    if not isinstance(part, Load) or t not in symbols_in(part):
        return part
    return replace(part, **{name: named(value, name) for name, value in part.arguments().items()})


class Proportions:
    """The user's values for symbols, completed with ones that give a sensible picture."""

    def __init__(
        self, structure: Structure, parts: Iterable[Any], given: Mapping[Any, Number] | None
    ) -> None:
        shape, actual = list(structure.geometry()), list(parts)
        parts = list(map(drawable, actual))
        others = [*structure.members, *structure.supports, structure.section, *parts, *actual]
        found = [*symbols_by_field(shape, "shape"), *symbols_by_field(others)]
        self.values = symbol_values(given, {symbol for symbol, _ in found})
        free = {symbol for symbol, _ in found} - self.values.keys()
        angles = {
            symbol
            for number in shape
            if isinstance(number, sympy.Expr)
            for function in number.atoms(sympy.sin, sympy.cos, sympy.tan, sympy.cot)
            for symbol in function.free_symbols
        }
        for part in parts:  # An angle that is turned into degrees is in radians.
            angle = part.angle if isinstance(part, Force) else None
            if isinstance(angle, sympy.Expr) and angle.has(sympy.pi):
                found = [(symbol, "shape") for symbol in angle.free_symbols] + found
                angles |= angle.free_symbols
        positions = set()
        for symbol, field in found:
            if symbol not in self.values:
                size = _ANGLE if symbol in angles else _LENGTHS.get(symbol.name, 3)
                if field == "exponent":
                    size = 3 if symbol.name == "n" else sympy.Rational(1, 3)
                size = sympy.S(1 if symbol in (t, _HISTORY) else _BY_FIELD.get(field, size))
                self.values[symbol] = -size if symbol.is_negative else size
                positions |= {symbol} if field in ("at", "span", "s") else set()
        self._fit(structure, parts, positions & free)

    def __call__(self, value: Number) -> float:
        if type(value) in (int, float):
            return float(value)
        expr = value if isinstance(value, sympy.Expr) else numbers.exact(value)
        return float(expr.xreplace(self.values))

    def _fit(self, structure: Structure, parts: list[Any], adjustable: set[Expr]) -> None:
        """Shrink the symbols that only give positions until those lie well on their members."""
        points = (at for part in parts if isinstance(part, Placed) for at in part.points)
        places = [at for at in points if not isinstance(at, str)]
        symbolic = [(m, s) for m, s in places if isinstance(s, sympy.Expr) and s.free_symbols]
        for _ in range(60):
            shares = {
                s: self(s) / Outline.of(structure, structure.member(m), self).length
                for m, s in symbolic
            }
            crowded = [s for s, share in shares.items() if not 0.1 < share < 0.75]
            if not any(s.free_symbols & adjustable and shares[s] > 0.1 for s in crowded):
                break
            for symbol in adjustable:
                self.values[symbol] *= sympy.Rational(4, 5)
        if off := [s for s, share in shares.items() if not -1e-9 < share < 1 + 1e-9]:
            raise ModelError.of("proportions_off", off=off[0])
