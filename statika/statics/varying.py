"""A value of the model that may vary along a member, as series in the member's parameter."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import sympy

from statika.algebra.floats import sign_between
from statika.algebra.forms import expand
from statika.algebra.roots import evaluator
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station, wave
from statika.algebra.variables import DISTANCE, PARAMETER, SLOPE
from statika.model import numbers
from statika.model.along import branches, varies
from statika.model.errors import ModelError
from statika.statics.axis import Axis
from statika.statics.pieces import Piece


class Branch(NamedTuple):
    """A stretch on which a value is one ``formula`` in ``st.s`` and ``st.slope``."""

    start: Station
    end: Station
    formula: Expr
    series: Series


@dataclass(frozen=True)
class Varying:
    """A value that is not the same all along a member."""

    branches: Sequence[Branch]


Along: TypeAlias = Scalar | Varying


def along(axis: Axis, expr: Expr, owner: object) -> Along:
    """A value on a member: one scalar wherever it comes to that, as EJ/cos φ does on a beam."""
    if not varies(expr):
        return axis.field.lift(expr)
    first, *rest = found = branches_of(axis, expr, axis.start, axis.end, owner)
    if rest or not first.series.is_constant:
        return Varying(found)
    return first.series.at(axis.start)


def pieces_of(axis: Axis, value: Along, letter: str) -> list[Piece]:
    """A value as pieces, under a letter."""
    if isinstance(value, Varying):
        return [Piece(b.start, b.end, {letter: b.series}) for b in value.branches]
    return [Piece(axis.start, axis.end, {letter: Series.polynomial(value)})]


def branches_of(
    axis: Axis, expr: Expr, start: Station, end: Station, owner: object
) -> list[Branch]:
    """The smooth stretches of a value between two stations."""
    stops = axis.turnings(axis.x) if expr.has(SLOPE) else []  # There the slope jumps by π.
    split = partial(_split, axis, owner)
    return [
        Branch(a, b, formula, _series(axis, formula, a))
        for low, high in pairwise(axis.between(start, stops, end))
        for a, b, formula in branches(expr, low, high, split, owner)
    ]


def _split(
    axis: Axis, owner: object, switch: Expr, start: Station, end: Station
) -> Iterator[tuple[Station, Station, int]]:
    field, rate = axis.field, switch.diff(DISTANCE)
    if not switch.has(SLOPE) and rate != 0 and not varies(rate):
        if (sign := field.sign(field.lift(rate))) is None:
            raise ModelError.of("switch_open", owner=owner, switch=switch, member=axis.member)
        zero = axis.positions.nearest(sympy.expand(DISTANCE - switch / rate), owner)
        for low, high in pairwise(axis.between(start, [zero], end)):
            yield low, high, sign if axis.compare(zero, low) <= 0 else -sign
        return
    series = _series(axis, _by_tangent(switch), start)
    # Symbols that only scale it leave its zeros alone, but may still turn its sign.
    if series and all(field.sign(c) is None for c in series.terms.values()):
        raise ModelError.of("switch_open", owner=owner, switch=switch, member=axis.member)
    function = evaluator(series, field.value)
    for low, high in pairwise([start, *axis.zeros(series, start, end, owner, switch), end]):
        yield low, high, sign_between(function, field.value(low.u), field.value(high.u))


def _by_tangent(switch: Expr) -> Expr:
    """For k·(φ − c), an expression of the same sign that holds only the sine and cosine of φ."""
    rate = switch.diff(SLOPE)
    if not rate.is_number or rate == 0:
        return switch
    level = sympy.expand(SLOPE - switch / rate)
    if not level.is_number or abs(level) >= sympy.pi / 2:
        return switch
    return rate * (sympy.sin(SLOPE) - sympy.tan(level) * sympy.cos(SLOPE))


def _series(axis: Axis, formula: Expr, start: Station) -> Series:
    if formula.has(SLOPE):
        sense = axis.way(axis.x, start) or 1
        cos, sin = (_expression(axis, part * sense) for part in axis.tangent)
        sin = sympy.S.One if cos == 0 else sin
        ratios = {sympy.cos: cos, sympy.sin: sin, sympy.tan: sin / cos, sympy.sec: 1 / cos}
        formula = formula.replace(
            lambda part: part.func in ratios and part.has(SLOPE) and not part.has(DISTANCE),
            sympy.expand_trig,
        )
        known = {function(SLOPE): value for function, value in ratios.items()}
        formula = formula.xreplace(known).xreplace({SLOPE: sympy.asin(sin)})
    if formula.has(DISTANCE):
        formula = formula.xreplace({DISTANCE: _expression(axis, axis.arc)})
    formula = formula.replace(lambda part: part.func in (sympy.sin, sympy.cos), _with_pi)
    if formula.has(sympy.zoo, sympy.nan):
        raise ModelError.of("not_integrable")
    return expand(axis.field, formula, waves=axis.end.trig is not None)


def _with_pi(function: Expr) -> Expr:
    """A sine or a cosine with π itself where ``math.pi`` was typed."""
    terms = []
    for term in sympy.Add.make_args(function.args[0]):
        size, rest = term.as_coeff_Mul()
        turns = numbers.simple_ratio(size / sympy.pi)
        terms.append(turns * sympy.pi * rest if size.q > 1 and turns.is_Rational else term)
    return function.func(sympy.Add(*terms))


def _expression(axis: Axis, series: Series) -> Expr:
    """A series in u to go on computing with: unlike a written one, it loses no digits."""
    terms = series.terms.items()
    return sympy.Add(
        *(
            axis.field.precise(c)
            * PARAMETER**k
            * (wave(m, PARAMETER) if isinstance(m, int) else m.expr)
            for (k, m), c in terms
        )
    )
