"""A member's axis in plain floats, for drawings and for the stiffness method."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import sympy

from statika.algebra.floats import crossings
from statika.model import faults, numbers
from statika.model.errors import ModelError
from statika.model.members import Arc, Member, Straight, Traced
from statika.model.messages import Listing, Message
from statika.model.numbers import Number
from statika.model.part import At, Position, unknown_kind
from statika.model.structure import Structure, zero_length
from statika.model.trace import Trace, traced

#: A position this close to an end, as a share of the length, is that end.
END_ROUNDING = 1e-12

_FLAT = 1e-11
_GRID = 16


@dataclass(frozen=True)
class Outline:
    """A line that starts at (``x``, ``y``), with its points by their distance from there."""

    member: Member
    x: float
    y: float
    length: float
    value: Callable[[Number], float]

    @staticmethod
    def of(
        structure: Structure, member: Member, value: Callable[[Number], float] = numbers.to_float
    ) -> Outline:
        """The outline of a member; ``value`` turns the model's numbers into floats."""
        start, end = (complex(*map(value, structure.nodes[n])) for n in (member.start, member.end))
        chord = end - start
        if not chord:
            raise zero_length(member)
        if isinstance(member, Traced):
            curve = structure.trace(member)
            symbols = {symbol for coordinate in curve for symbol in coordinate.free_symbols}
            given = {x: sympy.Rational(value(x)) for x in symbols - {member.parameter}}
            trace = traced(*(coordinate.xreplace(given) for coordinate in curve))
            return TracedOutline(member, start.real, start.imag, trace.length, value, trace)
        sweep = 0.0
        if isinstance(member, Arc):
            point = complex(*map(value, member.guide))
            sweep = _sweep(member, start - point, end - point)
        elif not isinstance(member, Straight):
            raise unknown_kind(member)
        radius = abs(chord) / (2 * math.sin(sweep / 2)) if sweep else math.inf
        heading = math.atan2(chord.imag, chord.real) - sweep / 2
        length = radius * sweep if sweep else abs(chord)
        return EvenOutline(member, start.real, start.imag, length, value, heading, 1 / radius)

    @property
    def curved(self) -> bool:
        """Whether it is anything but straight."""
        return not isinstance(self.member, Straight)

    def point(self, s: float) -> complex:
        """The point at a distance from the start, as x + iy."""
        raise NotImplementedError

    def tangent(self, s: float) -> complex:
        """The unit tangent there."""
        raise NotImplementedError

    def slope(self, s: float) -> float:
        """The value of ``st.slope`` there."""
        tangent = self.tangent(s)
        return math.atan(tangent.imag / tangent.real) if abs(tangent.real) > 1e-15 else math.pi / 2

    def turnings(self, axis: str) -> list[float]:
        """The distances inside it at which x or y stops growing or falling."""
        margin = _FLAT * self.length
        steps = [margin + (self.length - 2 * margin) * i / _GRID for i in range(_GRID + 1)]
        return list(crossings(lambda s: _along(self.tangent(s), axis), steps * self.curved))

    def position(self, s: Position, owner: object) -> float:
        """The distance that a position of the model stands for."""
        given = end_or_number(self.member, s, owner)
        if isinstance(given, str):
            return 0.0 if given == self.member.start else self.length
        distance = self._reaches(given, owner) if isinstance(given, At) else self.value(given)
        for end in (0.0, self.length):
            if abs(distance - end) < END_ROUNDING * self.length:
                return end
        if not 0 < distance < self.length:
            raise off_member(owner, self.member, s, f"{self.length:.12g}")
        return distance

    def _reaches(self, at: At, owner: object) -> float:
        level = self.value(at.level)

        def gap(s: float) -> float:
            found = _along(self.point(s), at.axis) - level
            return found if abs(found) > END_ROUNDING * (self.length + abs(level)) else 0.0

        stops = [0.0, *self.turnings(at.axis), self.length]
        found = [s for s in stops if not gap(s)]
        for low, high in pairwise(stops):
            if gap(low) * gap(high) < 0:
                found += crossings(lambda s: _along(self.point(s), at.axis) - level, [low, high])
        if len(found) != 1:
            raise faults.not_one_point(owner, self.member, at, len(found))
        return found[0]


@dataclass(frozen=True)
class EvenOutline(Outline):
    """A line of constant ``curvature`` (positive to the left) that sets off at a ``heading``."""

    heading: float
    curvature: float

    def point(self, s: float) -> complex:
        turn = self.curvature * s / 2
        chord = s * math.sin(turn) / turn if turn else s
        return complex(self.x, self.y) + chord * self.tangent(s / 2)

    def tangent(self, s: float) -> complex:
        return cmath.rect(1, self.heading + self.curvature * s)


@dataclass(frozen=True)
class TracedOutline(Outline):
    """A line that follows a ``trace``."""

    trace: Trace

    def point(self, s: float) -> complex:
        return complex(self.x, self.y) + self.trace.point(self.trace.parameter(s))

    def tangent(self, s: float) -> complex:
        rate = self.trace.rate(self.trace.parameter(s))
        return rate / abs(rate)


def _along(vector: complex, axis: str) -> float:
    return vector.real if axis == "x" else vector.imag


def _sweep(arc: Arc, to_start: complex, to_end: complex) -> float:
    """The signed angle that an arc turns through, from where its ends lie about its given point."""
    if arc.through is not None:
        ratio = -to_end / to_start if to_start else 0j
        if abs(ratio.imag) <= _FLAT * abs(ratio):
            raise collinear(arc)
        return 2 * math.atan2(ratio.imag, ratio.real)
    if not math.isclose(abs(to_start), abs(to_end), rel_tol=_FLAT):
        raise off_centre(arc)
    ratio = to_end / to_start
    turn = math.atan2(ratio.imag, ratio.real) % math.tau
    return turn - math.tau if arc.clockwise else turn


def end_or_number(member: Member, s: Position, owner: object) -> Position:
    """A position as the name of one of the member's ends, or else as a number that is not text."""
    ends = (member.start, member.end)
    if not isinstance(s, str) or s in ends:
        return s
    try:
        return numbers.exact(s)
    except ValueError as error:
        if s.strip()[:1].isalpha():
            raise ModelError.of(
                "unknown_end",
                owner=owner,
                member=member,
                word=repr(s),
                ends=Listing(map(repr, ends)),
            ) from None
        raise ModelError.of(
            "bad_number", owner=owner, name=Message("the_position"), fault=error
        ) from None


def off_member(owner: object, member: Member, s: object, length: str) -> ModelError:
    """The error for a position beyond a member's ends."""
    return ModelError.of("off_member", owner=owner, s=s, member=member, length=length)


def collinear(arc: Arc) -> ModelError:
    """The error for an arc through three points of one line."""
    return ModelError.of("collinear", arc=arc, through=arc.through)


def off_centre(arc: Arc) -> ModelError:
    """The error for an arc whose ends lie on different circles."""
    return ModelError.of("off_centre", arc=arc)
