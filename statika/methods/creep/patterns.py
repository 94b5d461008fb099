"""Loads that vary in time, as fixed patterns that each have one history, and forces that move."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import sympy

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.model import numbers
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.loads import Couple, Force, Load
from statika.model.members import Arc, Straight
from statika.model.part import At, symbols_in
from statika.model.time import check_no_own_time
from statika.statics.axis import Axis
from statika.statics.frame import Frame


@dataclass(frozen=True)
class Mover:
    """A force or couple at start + speed·t along a member. It acts while it is on it."""

    load: Force | Couple
    member: str
    start: Expr
    speed: Expr

    def time_at(self, s: Expr) -> Expr:
        """When it passes a distance."""
        return sympy.expand((s - self.start) / self.speed)

    def axis_in(self, frame: Frame) -> Axis:
        """The axis that it runs along. Its influence line there must be a polynomial or waves."""
        member = frame.structure.member(self.member, self.load)
        section = frame.structure.section_of(member)
        if not isinstance(member, Straight | Arc) or any(map(varies, symbols_in(section))):
            raise ModelError.of("moves_on_varying", load=self.load, member=member)
        return frame.axes[member.name]


def _changed(load: Load, change: Callable[[Expr], Expr]) -> Load:
    def each(value: Any) -> Any:
        return tuple(map(each, value)) if isinstance(value, tuple) else change(numbers.exact(value))

    return replace(load, **{name: each(getattr(load, name)) for name in load.magnitudes})


def _parts(value: Expr) -> dict[Expr, Expr]:
    """A value as constants, each under the function of time that it multiplies."""
    parts: dict[Expr, Expr] = {}
    if varies(value) and value.has(t):  # As in q·(1 + s·t), where a pattern hides in a bracket.
        value = sympy.expand(value, power_base=False, log=False)
    for term in sympy.Add.make_args(value) if value != 0 else ():
        size, history = term.as_independent(t, as_Add=False)
        parts[history] = parts.get(history, 0) + size
    return parts


def moves(load: Load) -> bool:
    """Whether anything but a load's value depends on time."""
    return t in symbols_in(
        [v for name, v in load.arguments().items() if name not in load.magnitudes]
    )


def split(loads: Iterable[Load]) -> tuple[dict[Expr, list[Load]], list[Mover]]:
    """Constant loads by the history that multiplies them, and the loads that move."""
    patterns: dict[Expr, list[Load]] = {}
    movers = []
    for load in loads:
        check_no_own_time(load, load)
        if moves(load):
            movers.append(_mover(load))
            continue
        values = sympy.flatten([getattr(load, name) for name in load.magnitudes], cls=tuple)
        histories = dict.fromkeys(h for value in values for h in _parts(numbers.exact(value)))
        if any(map(varies, histories)):
            raise ModelError.of("pattern_changes", load=load)
        for history in histories or [sympy.S.One]:
            part = _changed(load, lambda value, history=history: _parts(value).get(history, 0))  # type: ignore[misc]
            patterns.setdefault(history, []).append(part)
    return patterns, movers


def _mover(load: Load) -> Mover:
    if isinstance(load, Force | Couple) and not isinstance(load.at, str):
        if isinstance(load.at[1], At):
            raise ModelError.of("moves_by_coordinate", load=load)
        s = numbers.exact(load.at[1])
        speed = s.diff(t)
        if not speed.has(t) and as_positive(speed).is_nonzero:
            return Mover(load, load.at[0], s.subs(t, 0), speed)
    raise ModelError.of("bad_motion", load=load)


def at_time(frame: Frame, loads: Iterable[Load], time: Expr) -> list[Load]:
    """The loads as they are just after a moment."""

    def value(expr: Expr) -> Expr:
        return expr.replace(sympy.Heaviside, lambda x, *_: sympy.Heaviside(x, 1)).subs(t, time)

    now = []
    for load in loads:
        load = _changed(load, value)
        if moves(load):
            mover, field = _mover(load), frame.field
            s, axis = mover.start + mover.speed * time, frame.axes[mover.member]
            behind, ahead = field.sign(field.lift(s)), field.sign(axis.length - field.lift(s))
            if (
                -1 in (behind, ahead)
                or (ahead if as_positive(mover.speed).is_positive else behind) == 0
            ):
                continue
            load = replace(mover.load, at=(mover.member, s))
        now.append(load)
    return now
