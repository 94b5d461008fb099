"""The stretches into which a member is divided, and the members that stand for them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.series import Station
from statika.algebra.variables import DISTANCE
from statika.model import numbers
from statika.model.decimals import like
from statika.model.members import Arc, Member, Parabola, Portion, Traced
from statika.model.part import At, Part, Position, Section, symbols_in
from statika.model.structure import Structure
from statika.statics.axis import Axis
from statika.statics.curves import Circle


@dataclass(frozen=True)
class Cut:
    """An end of a leg: its ``node``, and the position ``s`` that the user knows it by."""

    station: Station
    node: str
    s: Position


@dataclass(frozen=True)
class Leg:
    """The stretch of a member's ``axis`` between two cuts, which is the member ``name``."""

    axis: Axis
    name: str
    low: Cut
    high: Cut

    @cached_property
    def offset(self) -> Expr:
        """The distance of its start from that of the whole member."""
        return self.axis.distance(self.low.station)

    def position(self, station: Station, typed: Position) -> Position:
        """A station, which the user gave as ``typed``, as a position on this leg."""
        if isinstance(typed, At):
            return typed
        axis, distance = self.axis, self.axis.distance(station)
        if isinstance(axis.member, Traced) and isinstance(at := axis.position(station), At):
            return at
        local = axis.field.lower(axis.arc.at(station) - axis.arc.at(self.low.station))
        return like(distance if self.low.station is axis.start else local, typed, self.low.s)

    def bound(self, station: Station, typed: Position) -> Position:
        """The same, or the name of the leg's end if the station is there."""
        ends = (c.node for c in (self.low, self.high) if not self.axis.compare(station, c.station))
        return next(ends, None) or self.position(station, typed)

    def outer(self, s: Position) -> Position:
        """A position on this leg as one on the whole member."""
        if isinstance(s, At):
            return s
        if isinstance(s, str) and s in (self.low.node, self.high.node):
            return self.low.s if s == self.low.node else self.high.s
        if numbers.is_zero(s) and self.low.station is not self.axis.start:
            return self.low.s
        return like(numbers.exact(s) + self.offset, s, self.low.s)


def member_for(leg: Leg, structure: Structure, hinged: set[str]) -> Member:
    """The member that a leg is. ``hinged`` holds the nodes at which the whole one is hinged."""
    whole, field = leg.axis.member, leg.axis.field
    given: dict[str, Any] = {
        "start": leg.low.node,
        "end": leg.high.node,
        "name": leg.name,
        "hinged": hinged_option(leg.low.node in hinged, leg.high.node in hinged),
        "section": _section(leg, structure),
    }
    ends = structure.nodes[whole.start], structure.nodes[whole.end]
    if isinstance(whole, Arc) and isinstance(leg.axis, Circle) and whole.center is None:
        pairs = zip(leg.axis.origin, leg.axis.centre, strict=True)
        centre = tuple(like(field.lower(o + c), *whole.guide, *ends[0], *ends[1]) for o, c in pairs)
        return whole.changed(**given, through=None, center=centre, clockwise=leg.axis.turn < 0)
    if type(whole) is Parabola:
        return whole.changed(**given, through=ends[leg.low.node == whole.start])
    if isinstance(whole, Traced):
        low, high = (field.lower(cut.station.u) for cut in (leg.low, leg.high))
        return Portion(whole=whole, ends=ends, between=(low, high), **given)
    return whole.changed(**given)


def hinged_option(start: bool, end: bool) -> str | None:
    """A member's ``hinged``, from whether each of its ends is."""
    return "both" if start and end else "start" if start else "end" if end else None


def _section(leg: Leg, structure: Structure) -> Section | None:
    section = structure.section_of(leg.axis.member)
    if DISTANCE not in symbols_in(section) or leg.low.station is leg.axis.start:
        return leg.axis.member.section
    found: Section = measured(section, DISTANCE + leg.offset, leg.low.s)
    return found


def measured(value: Any, distance: Expr, *typed: Any) -> Any:
    """A value, or a part of a model, with a ``distance`` in place of ``st.s``."""
    if distance == DISTANCE or DISTANCE not in symbols_in(value):
        return value
    if isinstance(value, Part):
        varying = {k: v for k, v in value.arguments().items() if DISTANCE in symbols_in(v)}
        return value.changed(**{k: measured(v, distance, *typed) for k, v in varying.items()})
    if isinstance(value, tuple):
        return tuple(measured(item, distance, *typed) for item in value)
    moved = numbers.exact(value).xreplace({DISTANCE: distance})
    return like(with_plain_conditions(moved, {DISTANCE}), value, *typed)


def with_plain_conditions(expr: Expr, variables: set[Expr]) -> Expr:
    """An expression whose conditions read x < 7, where a shift has made them x − 4 < 3."""

    def plain(relation: Expr) -> Expr:
        rest, term = (relation.lhs - relation.rhs).as_independent(*variables, as_Add=True)
        if term.could_extract_minus_sign():
            return relation.reversed.func(-term, rest)
        return relation.func(term, -rest) if term != 0 else relation

    return expr.xreplace({relation: plain(relation) for relation in expr.atoms(sympy.Rel)})
