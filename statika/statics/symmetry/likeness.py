"""Whether two members are alike: in the shape of their axes, their sections and their joints."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

from statika.algebra.roots import evaluator
from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.along import varies
from statika.model.errors import ModelError
from statika.model.members import Member
from statika.model.numbers import Number
from statika.model.part import Part
from statika.statics.axis import Axis, Pair, cross
from statika.statics.frame import Frame
from statika.statics.varying import branches_of

# Functions are compared at these thousandths of each smooth stretch, and to this share.
_PLACES, _ALIKE = (47, 211, 383, 577, 743, 937), 1e-13


def same_law(
    first: Any, second: Any, alike: Callable[[Number, Number], bool] | None = None
) -> bool:
    """Whether two sections have one law, however its numbers were typed.

    Only ``alike`` can say so of values that vary: one formula differs from member to member.
    """
    if isinstance(first, Part) and type(first) is type(second):
        own, others = first.arguments(), second.arguments()
        return all(same_law(value, others.get(name), alike) for name, value in own.items())
    if any(item is None or isinstance(item, Part) for item in (first, second)):
        return first is second
    if varies(first) or varies(second):
        return alike is not None and alike(first, second)
    return bool(first == second) or numbers.same(first, second)


def facing_laws(frame: Frame, member: Member, image: Member, along: bool) -> bool:
    """Whether two members have one law at places that face each other.

    If they lead ``along``, their starts face each other; else a start faces an end.
    """

    def alike(first: Number, second: Number) -> bool:
        try:
            own = _stretches(frame.axes[member.name], first, True)
            others = _stretches(frame.axes[image.name], second, along)
        except ModelError:  # The symbols leave it open where the formula changes.
            return False
        stops = sorted(stop for low, high, _ in own + others for stop in (low, high))
        spans = ((low, high) for low, high in pairwise(stops) if high - low > _ALIKE)
        places = (low + (high - low) * k / 1000 for low, high in spans for k in _PLACES)
        pairs = ((_value(own, share), _value(others, share)) for share in places)
        return all(abs(a - b) <= _ALIKE * abs(a) for a, b in pairs)

    return same_law(frame.structure.section_of(member), frame.structure.section_of(image), alike)


Stretch = tuple[Any, Any, Callable[[Any], Any]]


def _stretches(axis: Axis, given: Number, forward: bool) -> list[Stretch]:
    """A value as functions of the share of the parameter's range, from the start or the end."""
    value, found = axis.field.value, list[Stretch]()
    whole = value(axis.end.u)

    def turned(share: Any) -> Any:
        return share if forward else 1 - share

    def in_shares(function: Callable[[Any], Any]) -> Callable[[Any], Any]:
        return lambda share: function(turned(share) * whole)

    for branch in branches_of(axis, numbers.exact(given), axis.start, axis.end, axis.member):
        low, high = sorted(turned(value(end.u) / whole) for end in (branch.start, branch.end))
        found.append((low, high, in_shares(evaluator(branch.series, value))))
    return found


def _value(stretches: list[Stretch], share: Any) -> Any:
    return next(function(share) for low, high, function in stretches if low <= share <= high)


def facing_points(axis: Axis, image: Axis, along: bool) -> Iterator[tuple[Pair, Pair]]:
    """Points of two curves that face each other if the one is the other's image."""

    def point(curve: Axis, thousandths: int) -> Pair:
        station = curve.at(curve.end.u * thousandths / 1000)
        return curve.origin[0] + curve.x.at(station), curve.origin[1] + curve.y.at(station)

    return ((point(axis, k), point(image, k if along else 1000 - k)) for k in _PLACES)


def give(frame: Frame, member: Member, node: str, letter: str) -> Scalar | None:
    """The compliance of a member's end under one force. It is None if that force is free.

    Where the force only passes from one member to another, it does not matter on which side of
    the node a spring or a release is; and an end that has nothing to pass it to is as good as free.
    """
    structure, sides = frame.structure, [member]
    meeting = structure.meeting[node]
    if letter == "M" and not structure.holds_rotation(node):
        rigid = [other for other in meeting if not structure.is_hinged(other, node)]
        if len(rigid) == 1:
            return None
        sides = rigid if len(rigid) == 2 and member in rigid else sides
    elif letter != "M" and len(meeting) == 2 and node not in frame.at_node:
        first, second = (_tangent(frame.axes[other.name], node) for other in meeting)
        sides = list(meeting) if frame.field.is_zero(cross(first, second)) else sides
    if any(letter in structure.free_forces(side, node) for side in sides):
        return None
    ends = {(side.name, node, letter) for side in sides}
    here = (c for c in frame.connections if (c.joint.member, c.joint.node, c.letter) in ends)
    return frame.field.sum(c.compliance for c in here if c.compliance)


def _tangent(axis: Axis, node: str) -> Pair:
    station = axis.start if node == axis.member.start else axis.end
    return axis.x.derivative().at(station), axis.y.derivative().at(station)
