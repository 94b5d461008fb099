"""The check, before any solving, that what varies along a member has a value all along it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from enum import Enum, auto
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

import sympy

from statika.algebra.floats import Point, sign_between
from statika.algebra.sample import Expr
from statika.algebra.singular import Interval
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model import numbers
from statika.model.along import branches, varies
from statika.model.chains import assumptions_of
from statika.model.errors import ModelError
from statika.model.loads import Distributed, Load, Spread
from statika.model.members import Member, Traced
from statika.model.messages import Message
from statika.model.outline import Outline
from statika.model.part import Part, Placed, Section, symbols_in
from statika.model.structure import Structure

# With symbols, a value is refused if it fails at this many sets of values, far apart.
_TRIES = 24
_DECADES = 4
# Places nearer than this share of the length are one.
_NEAR = 1e-6


class _Formula(NamedTuple):
    """The argument ``name`` of a load or a section, on a member."""

    owner: Part
    name: str
    member: Member

    @property
    def expr(self) -> Expr:
        return numbers.exact(getattr(self.owner, self.name))

    @property
    def span(self) -> tuple[Any, Any]:
        given = self.owner.span if isinstance(self.owner, Distributed) else None
        return given or (self.member.start, self.member.end)

    @property
    def divides(self) -> bool:
        """Whether strains are found by dividing by it."""
        return isinstance(self.owner, Section) or self.name == "depth"


class _Kind(Enum):
    VERTICAL = auto()
    NOT_REAL = auto()
    NOT_FINITE = auto()
    NOT_POSITIVE = auto()


class _Fault(NamedTuple):
    """What is wrong, and at what distance."""

    kind: _Kind
    s: float
    outline: Outline


def check_formulas(structure: Structure, parts: Sequence[Placed]) -> None:
    """Refuse a stiffness that is not positive, or a load that is not finite, on its member."""
    for load in (part for part in parts if isinstance(part, Load)):
        if any(varies(at[1]) for at in load.points if not isinstance(at, str)):
            raise numbers.misplaced(load, Message("the_position"))
    for section in structure.sections:
        for name in _varying(section):
            for member in (m for m in structure.members if structure.section_of(m) is section):
                _check(structure, _Formula(section, name, member))
    for load in (part for part in parts if isinstance(part, Spread)):
        for name in _varying(load):
            _check(structure, _Formula(load, name, structure.member(load.member, load)))


def _varying(owner: Part) -> list[str]:
    """The names of the arguments that vary. Most parts have none, and are passed over quickly."""
    if not any(map(varies, vars(owner).values())):
        return []
    return [name for name, value in owner.arguments().items() if varies(value)]


def _check(structure: Structure, formula: _Formula) -> None:
    member, faults = formula.member, []
    ends = [structure.nodes[node] for node in (member.start, member.end)]
    symbols = symbols_in(formula.expr, formula.span, ends, member.guide) - {DISTANCE, SLOPE}
    for values in _tries(structure, symbols):
        # The solver names a shape that cannot exist, and a position that is off the member.
        with suppress(ModelError, TypeError):
            if not (fault := next(_faults(structure, formula, values), None)):
                return
            faults.append(fault)
    if faults:
        raise _error(formula, faults[0].kind, _where(faults, bool(symbols)))


def _error(formula: _Formula, kind: _Kind, where: Message) -> ModelError:
    owner, name, member = formula.owner, _spelt(formula), formula.member
    if kind is _Kind.VERTICAL:
        return ModelError.of("infinite_when_vertical", owner=owner, name=name, member=member)
    if kind is _Kind.NOT_REAL:
        return ModelError.of("value_not_real", owner=owner, name=name, member=member, where=where)
    if kind is _Kind.NOT_FINITE:
        return ModelError.of("value_not_finite", owner=owner, name=name, member=member, where=where)
    return ModelError.of("value_not_positive", owner=owner, name=name, member=member, where=where)


def _spelt(formula: _Formula) -> str:
    """The argument's name as the user wrote it."""
    polish = {"EI": "EJ", "EA": "EF", "GA": "GF"}.get(formula.name)
    return polish if polish and f"{polish}=" in repr(formula.owner) else formula.name


def _tries(structure: Structure, symbols: set[Expr]) -> Iterator[Mapping[Expr, Expr]]:
    """Values of some symbols that obey the assumptions: first near 1, then ever further apart."""
    if not symbols:
        yield {}
        return
    random, premises = Random(0), assumptions_of(structure)
    for i in range(_TRIES):
        decades = min(0.1 + i / 4, _DECADES)
        values = {
            symbol: sympy.Rational(f"{10 ** random.uniform(-decades, decades):.5g}")
            * (-1 if symbol.is_negative else 1)
            for symbol in sorted(symbols | set(premises.symbols), key=str)
        }
        with suppress(ModelError):
            values |= premises.completed({}, values)
            yield values


def _faults(
    structure: Structure, formula: _Formula, values: Mapping[Expr, Expr]
) -> Iterator[_Fault]:
    outline = Outline.of(
        structure, formula.member, lambda x: float(numbers.exact(x).xreplace(values))
    )
    expr = formula.expr.xreplace(values)
    start, end = sorted(outline.position(s, formula.owner) for s in formula.span)
    upright = not outline.curved and abs(outline.tangent(0).real) < numbers.NOISE
    if upright and expr.xreplace({SLOPE: sympy.pi / 2}).has(sympy.zoo):
        yield _Fault(_Kind.VERTICAL, start, outline)
    turnings = outline.turnings("x") if expr.has(SLOPE) else []  # There the slope jumps by π.
    for low, high in pairwise([start, *(s for s in turnings if start < s < end), end]):
        point = partial(_point, outline, (low + high) / 2 if expr.has(SLOPE) else None)
        for a, b, branch in branches(expr, low, high, partial(_split, point), formula.owner):
            if b - a > numbers.NOISE * outline.length:
                found = _on_branch(Interval(a, b, point), branch, formula.divides)
                yield from (_Fault(kind, s, outline) for kind, s in found)


def _point(outline: Outline, middle: float | None, s: float) -> Point:
    """The variables at a place. The slope is on the side of any jump that has the ``middle``."""
    if middle is None:
        return {DISTANCE: s}
    tangent = outline.tangent(s)
    if abs(tangent.real) > numbers.NOISE:
        return {DISTANCE: s, SLOPE: math.atan(tangent.imag / tangent.real)}
    beside = outline.slope(s + (middle - s) * _NEAR)
    return {DISTANCE: s, SLOPE: math.copysign(math.pi / 2, beside)}


def _split(
    point: Callable[[float], Point], switch: Expr, low: float, high: float
) -> Iterator[tuple[float, float, int]]:
    interval = Interval(low, high, point)
    function = interval.function(switch)
    for a, b in pairwise([low, *interval.crossings(switch), high]):
        yield a, b, sign_between(function, a, b)


def _on_branch(interval: Interval, branch: Expr, divides: bool) -> Iterator[tuple[_Kind, float]]:
    """The faults of one smooth formula, the most telling first."""
    if branch.has(sympy.zoo, sympy.I):
        yield _Kind.NOT_REAL if branch.has(sympy.I) else _Kind.NOT_FINITE, interval.low
    yield from ((_Kind.NOT_REAL, s) for s in sorted(interval.unreal(branch)))
    for s in sorted(interval.poles(branch)):
        # A divisor may grow without bound towards an end, as EJ/cos φ does at a vertical tangent.
        if not (divides and interval.grows_towards(branch, s)):
            yield _Kind.NOT_FINITE, s
    yield from ((_Kind.NOT_FINITE, s) for s in interval.valueless(branch))
    if divides:
        places = sorted([*interval.zeros(branch), *interval.negative(branch)])
        yield from ((_Kind.NOT_POSITIVE, s) for s in places)


def _where(faults: Sequence[_Fault], symbolic: bool) -> Message:
    """The place of a fault: its distance or its x or, with symbols, its share of the length."""
    _, s, outline = faults[0]
    member, share = outline.member, s / outline.length
    if any(abs(fault.s / fault.outline.length - share) > _NEAR for fault in faults):
        return Message("for_any_values")
    if not _NEAR < share < 1 - _NEAR:
        return Message("at_the_node", node=repr(member.start if share < 0.5 else member.end))
    if symbolic:
        ratio = sympy.Rational(share).limit_denominator(100)
        return Message("at_share", share=ratio if abs(ratio - share) < _NEAR else f"{share:.4g}")
    if isinstance(member, Traced):
        return Message("at_place", name="x", value=f"{round(outline.point(s).real, 6) + 0:.6g}")
    return Message("at_place", name="s", value=f"{s:.6g}")
