"""A value that varies along a member, in plain floats at a drawing's proportions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import sympy

from statika.algebra.floats import crossings, in_floats, sign_between
from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model import numbers
from statika.model.along import branches, varies
from statika.model.numbers import Number
from statika.model.part import Point
from statika.show.drawing.stage import Stage

_TRIALS = 96
# A formula is read this far inside its stretch, at whose very end it may have no value.
_HAIR = 1e-9


class _Place(NamedTuple):
    s: float
    exact: Expr = None


class Branch(NamedTuple):
    """A stretch on which a value is one ``formula``.

    Its ``limits`` are its start and its end exactly, each where the formula names it.
    """

    start: float
    end: float
    formula: Expr
    function: Callable[[float], float]
    limits: tuple[Expr, Expr]

    def size(self, s: float) -> float:
        """The value at a distance from the member's start."""
        margin = _HAIR * (self.end - self.start)
        return self.function(min(max(s, self.start + margin), self.end - margin))

    def sizes(self, count: int = 24) -> list[float]:
        """The values at equal steps, both ends included."""
        step = (self.end - self.start) / count
        return [self.size(self.start + i * step) for i in range(count + 1)]


def branches_on(
    stage: Stage, member: str, value: Number, span: Sequence[float] = ()
) -> list[Branch]:
    """The smooth stretches of a value along a member, or between two distances."""
    start, end = span or (0, stage.outlines[member].length)
    split = partial(_split, stage, member)
    found = branches(numbers.exact(value), _Place(start), _Place(end), split, member)
    return [
        Branch(low.s, high.s, formula, _function(stage, member, formula), (low.exact, high.exact))
        for low, high, formula in found
    ]


def switches(stage: Stage, member: str, value: Number, span: Sequence[float] = ()) -> list[Point]:
    """The points at which a value goes over to another formula, where the model states them."""
    found = branches_on(stage, member, value, span) if varies(value) else []
    return [(member, branch.limits[0]) for branch in found if branch.limits[0] is not None]


def end_values(stage: Stage, name: str, branch: Branch) -> tuple[Expr, Expr] | None:
    """The exact values at the ends of a branch, if it is linear and its ends can be stated."""
    outline, nodes = stage.outlines[name], stage.structure.nodes
    if outline.curved or branch.formula.has(SLOPE) or varies(branch.formula.diff(DISTANCE)):
        return None
    ends = zip(nodes[outline.member.start], nodes[outline.member.end], strict=True)
    dx, dy = (numbers.exact(far) - numbers.exact(near) for near, far in ends)
    length = (dx + dy) * (1 if stage.value(dx + dy) > 0 else -1)
    known = {0: sympy.S.Zero, outline.length: length if dx * dy == 0 else sympy.sqrt(dx**2 + dy**2)}
    limits = [known.get(s, exact) for s, exact in zip(branch[:2], branch.limits, strict=True)]
    if None in limits:
        return None
    first, last = (sympy.factor(branch.formula.xreplace({DISTANCE: s})) for s in limits)
    return first, last


def note_formula(stage: Stage, member: str, formula: Expr) -> None:
    """Keep in mind that a member is labelled with a formula, which may hold s."""
    if formula.has(DISTANCE) and member not in stage.measured:
        stage.measured.append(member)


def _function(stage: Stage, member: str, formula: Expr) -> Callable[[float], float]:
    expr, slope = formula.xreplace(stage.value.values), stage.outlines[member].slope
    function = in_floats(expr)
    if expr.has(SLOPE):
        return lambda s: function({DISTANCE: s, SLOPE: slope(s)})
    return lambda s: function({DISTANCE: s})


def _split(
    stage: Stage, member: str, switch: Expr, start: _Place, end: _Place
) -> Iterator[tuple[_Place, _Place, int]]:
    function, rate = _function(stage, member, switch), switch.diff(DISTANCE)
    margin = _HAIR * (end.s - start.s)
    if switch.has(SLOPE) or varies(rate) or rate == 0:
        step = (end.s - start.s - 2 * margin) / _TRIALS
        trials = (start.s + margin + step * i for i in range(_TRIALS + 1))
        zeros = list(map(_Place, crossings(function, trials)))
    else:
        zero = sympy.expand(DISTANCE - switch / rate)
        zeros = [_Place(stage.value(zero), zero)]
    inside = (zero for zero in zeros if start.s + margin < zero.s < end.s - margin)
    for low, high in pairwise([start, *inside, end]):
        yield low, high, sign_between(function, low.s, high.s)
