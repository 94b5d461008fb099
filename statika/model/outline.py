"""A member's axis in plain floats, for drawings and for the stiffness method."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.members import Arc, Member, Straight
from statika.model.messages import Listing, Message
from statika.model.numbers import Number
from statika.model.part import unknown_kind
from statika.model.structure import Structure, zero_length

#: A position this close to an end, as a share of the length, is that end.
END_ROUNDING = 1e-12

_FLAT = 1e-11


@dataclass(frozen=True)
class Outline:
    """A line of constant ``curvature`` (positive to the left) that sets off at a ``heading``."""

    member: Member
    x: float
    y: float
    heading: float
    curvature: float
    length: float
    value: Callable[[Number], float]

    @classmethod
    def of(
        cls,
        structure: Structure,
        member: Member,
        value: Callable[[Number], float] = numbers.to_float,
    ) -> Outline:
        """The outline of a member; ``value`` turns the model's numbers into floats."""
        start, end = (complex(*map(value, structure.nodes[n])) for n in (member.start, member.end))
        chord = end - start
        if not chord:
            raise zero_length(member)
        sweep = 0.0
        if isinstance(member, Arc):
            point = complex(*map(value, member.guide))
            sweep = _sweep(member, start - point, end - point)
        elif not isinstance(member, Straight):
            raise unknown_kind(member)
        radius = abs(chord) / (2 * math.sin(sweep / 2)) if sweep else math.inf
        heading = math.atan2(chord.imag, chord.real) - sweep / 2
        length = radius * sweep if sweep else abs(chord)
        return cls(member, start.real, start.imag, heading, 1 / radius, length, value)

    def point(self, s: float) -> complex:
        """The point at a distance from the start, as x + iy."""
        turn = self.curvature * s / 2
        chord = s * math.sin(turn) / turn if turn else s
        return complex(self.x, self.y) + chord * self.tangent(s / 2)

    def tangent(self, s: float) -> complex:
        """The unit tangent there."""
        direction = self.heading + self.curvature * s
        return complex(math.cos(direction), math.sin(direction))

    def position(self, s: Any, owner: object) -> float:
        """The distance that a position of the model stands for."""
        given = end_or_number(self.member, s, owner)
        if isinstance(given, str):
            return 0.0 if given == self.member.start else self.length
        distance = self.value(given)
        for end in (0.0, self.length):
            if abs(distance - end) < END_ROUNDING * self.length:
                return end
        if not 0 < distance < self.length:
            raise off_member(owner, self.member, s, f"{self.length:.12g}")
        return distance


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


def end_or_number(member: Member, s: Any, owner: object) -> Any:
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
