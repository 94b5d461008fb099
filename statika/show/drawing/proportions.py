"""Sample values for a model's symbols, so that it can be drawn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import cycle
from typing import Any, TypeAlias

import sympy

from statika.algebra.assumptions import Assumptions, Fact, Values, is_usable
from statika.algebra.cone import TooMany
from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, Variable, t
from statika.model import numbers
from statika.model.along import varies
from statika.model.chains import assumptions_of
from statika.model.errors import ModelError
from statika.model.loads import Force, Load
from statika.model.numbers import Number
from statika.model.outline import Outline
from statika.model.part import At, Placed, symbols_by_field, symbols_in
from statika.model.structure import Structure
from statika.statics.ordinates import symbol_values

_LENGTHS = {"l": 4, "L": 4, "h": 3, "H": 3, "a": 2, "b": 3, "c": 2, "f": 1, "R": 3, "r": 3}
_HISTORY, _POSITION = (Variable(name, positive=True) for name in ("f(t)", "s(t)"))
_ANGLE = sympy.Rational(3, 5)
_SMALL = sympy.Rational(1, 100)
# The symbols in a formula along a member differ, so that it is seen to vary.
_SHAPERS = [sympy.Rational(n, 20) for n in (10, 5, 8, 3, 12)]
# How far along their members the points stand that symbols give by a coordinate.
_SHARES = 0.3, 0.6, 0.8, 0.45

_PLACES = "at", "span", "s", "x", "y"

_Place: TypeAlias = tuple[str, Any]

_BY_FIELD = {
    **dict.fromkeys(("fx", "fy", "magnitude", "m", "top", "bottom"), 10),
    **dict.fromkeys(("qx", "qy", "qn"), 4),
    **dict.fromkeys(("EI", "kx", "ky", "km", "stiffness", "modulus"), 1000),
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


def _formulas(structure: Structure, parts: Iterable[Any]) -> Iterator[tuple[str, Expr]]:
    """Each value that varies along a member, after that member's name."""
    owners: list[tuple[str, Any]] = [
        (member.name, structure.section_of(member)) for member in structure.members
    ]
    owners += [(part.covers, part) for part in parts if isinstance(part, Placed) and part.covers]
    for name, owner in owners:
        yield from ((name, x) for x in (owner.arguments().values() if owner else ()) if varies(x))


def _shaping(symbol: Expr, usual: Expr, shares: Iterator[Expr]) -> Expr:
    """A value for a symbol in a formula along a member. Only a stiffness or a load is large."""
    if symbol.name[0] in "EG":
        return usual * (2 * next(shares) if symbol.name[-1].isdigit() else 1)
    return next(shares) * (2 * usual if symbol.name[0] in "qpt" else 1)


def _limits(formula: Expr) -> Iterator[Expr]:
    """The distances at which a formula switches, where it names them."""
    switches = [choice.lhs - choice.rhs for choice in formula.atoms(sympy.Rel)]
    switches += [choice.args[0] for choice in formula.atoms(sympy.Heaviside, sympy.Abs, sympy.sign)]
    switches += [step.args[0] - step.args[1] for step in formula.atoms(sympy.SingularityFunction)]
    for switch in sorted(switches, key=str):
        rate = switch.diff(DISTANCE)
        if rate != 0 and not varies(zero := sympy.expand(DISTANCE - switch / rate)):
            yield zero


def _symbolic(places: Iterable[_Place]) -> list[_Place]:
    return [(name, s) for name, s in places if isinstance(s, sympy.Expr) and s.free_symbols]


def _angles(shape: Iterable[Any], parts: Iterable[Any]) -> set[Expr]:
    """The symbols that are angles in radians. A force's is one if it is turned into degrees."""
    formulas = (number for number in shape if isinstance(number, sympy.Expr))
    found = [f for x in formulas for f in x.atoms(sympy.sin, sympy.cos, sympy.tan, sympy.cot)]
    turned = (part.angle for part in parts if isinstance(part, Force))
    return symbols_in(found, [x for x in turned if isinstance(x, sympy.Expr) and x.has(sympy.pi)])


class Proportions:
    """The user's values for symbols, completed with ones that give a sensible picture."""

    def __init__(
        self, structure: Structure, parts: Iterable[Any], given: Mapping[Any, Number] | None
    ) -> None:
        shape, actual = list(structure.geometry()), list(parts)
        parts = list(map(drawable, actual))
        others = [*structure.members, *structure.supports, *structure.joints, structure.section]
        others += *parts, *actual
        found = [*symbols_by_field(shape, "shape"), *symbols_by_field(others)]
        found = [(x, field) for x, field in found if not varies(x) or field in _PLACES]
        self._sections: dict[Expr, Expr] = {}
        premises = assumptions_of(structure, [part for part in parts if isinstance(part, Placed)])
        found += ((symbol, "") for symbol in premises.symbols)
        stated = symbol_values(given, {symbol for symbol, _ in found})
        self.values = dict(stated)
        free = {symbol for symbol, _ in found} - self.values.keys()
        angles = _angles(shape, parts)
        found = [(symbol, "shape") for symbol in sorted(angles, key=str)] + found
        formulas = list(_formulas(structure, parts))
        limits = [(name, zero) for name, formula in formulas for zero in _limits(formula)]
        bounds, inside = symbols_in(limits), symbols_in(formulas)
        shapers, positions = cycle(_SHAPERS), set()
        for symbol, field in found:
            if symbol not in self.values:
                field = "s" if symbol in bounds and field != "shape" else field
                size = _ANGLE if symbol in angles else _LENGTHS.get(symbol.name, 3)
                if field == "exponent":
                    size = 3 if symbol.name == "n" else sympy.Rational(1, 3)
                size = sympy.S(1 if symbol in (t, _HISTORY) else _BY_FIELD.get(field, size))
                if symbol in inside and field not in ("shape", "alpha", *_PLACES):
                    size = _shaping(symbol, size, shapers)
                self.values[symbol] = -size if symbol.is_negative else size
                positions |= {symbol} if field in _PLACES else set()
        self._obey(premises, stated, symbols_in(shape))
        points = (at for part in parts if isinstance(part, Placed) for at in part.points)
        places = [at for at in points if not isinstance(at, str)]
        adjustable = self._settle(structure, places, positions & free)
        limits = [limit for limit in limits if symbols_in(limit) & adjustable]
        self._fit(structure, _symbolic(places) + limits, adjustable)
        if premises:
            self._obey(premises, stated, symbols_in(shape), self._on_members(structure, places))
        for name, s in _symbolic(places):
            if not -1e-9 < self._share(structure, name, s) < 1 + 1e-9:
                raise ModelError.of("proportions_off", off=s)
        # As the position of a section st.s needs a place, but in a formula it must go on varying.
        self._sections = {x: self.values.pop(x) for x in list(self.values) if varies(x)}

    def __call__(self, value: Number) -> float:
        if type(value) in (int, float):
            return float(value)
        expr = value if isinstance(value, sympy.Expr) else numbers.exact(value)
        return float(expr.xreplace(self.values).xreplace(self._sections))

    def _obey(
        self, premises: Assumptions, stated: Values, shape: set[Expr], wishes: Iterable[Fact] = ()
    ) -> None:
        """Change the values that break an assumption: if it can be done, with the shape kept."""
        kept = {**stated, **{symbol: self.values[symbol] for symbol in shape}}
        try:
            self.values |= Assumptions([*premises.facts, *wishes]).completed(kept, self.values)
        except (ArithmeticError, TooMany):
            self.values |= premises.completed(stated, self.values)

    def _on_members(self, structure: Structure, places: list[_Place]) -> Iterator[Fact]:
        """That the distances in symbols stay within the members, as those are now."""
        for name, s in _symbolic(places):
            length = Outline.of(structure, structure.member(name), self).length
            if is_usable(gap := sympy.Rational(length) - s):
                yield Fact(s, gap + s, strict=False)

    def _settle(
        self, structure: Structure, places: list[_Place], adjustable: set[Expr]
    ) -> set[Expr]:
        """Put each point that a symbol gives by a coordinate on its member. Return the others."""
        shares = cycle(_SHARES)
        for name, at in places:
            if not isinstance(at, At) or not (symbols := symbols_in(at) & adjustable):
                continue
            symbol, member = min(symbols, key=str), structure.member(name)
            outline, level = Outline.of(structure, member, self), numbers.exact(at.level)
            point = outline.point(next(shares) * outline.length)
            gap = (point.real if at.axis == "x" else point.imag) - self(level)
            if rate := self(level.diff(symbol)):
                self.values[symbol] += sympy.Rational(f"{gap / rate:.3g}")
            adjustable = adjustable - symbols
        return adjustable

    def _fit(self, structure: Structure, places: list[_Place], adjustable: set[Expr]) -> None:
        """Shrink the symbols that only give positions until those lie well on their members."""
        for _ in range(60):
            shares = {s: self._share(structure, name, s) for name, s in places}
            crowded = [s for s, share in shares.items() if not 0.1 < share < 0.75]
            if not any(s.free_symbols & adjustable and shares[s] > 0.1 for s in crowded):
                break
            for symbol in adjustable:
                self.values[symbol] *= sympy.Rational(4, 5)

    def _share(self, structure: Structure, member: str, s: Expr) -> float:
        return self(s) / Outline.of(structure, structure.member(member), self).length
