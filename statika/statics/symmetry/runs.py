"""Members in one line, taken as one, so that a node on one side needs no image."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from statika.algebra.scalar import Scalar
from statika.model.members import Member
from statika.statics.axis import cross
from statika.statics.frame import Frame
from statika.statics.symmetry.likeness import same_law


class Leg(NamedTuple):
    """A member of a run: where it begins along the run, and whether it points the run's way."""

    member: Member
    offset: Scalar
    forward: bool


@dataclass(frozen=True)
class Run:
    """Members in one line that act as a single one: their nodes are there only to be named."""

    start: str
    end: str
    legs: tuple[Leg, ...]
    length: Scalar


def runs_of(frame: Frame, supported: Container[str]) -> Iterator[Run]:
    """The members, gathered into runs. A run ends at each ``supported`` node."""
    structure, seen = frame.structure, set[str]()
    passed = {n for n in structure.nodes if n not in supported and _is_passed(frame, n)}
    for first in structure.members:
        for start in (first.start, first.end):
            if start in passed or first.name in seen:
                continue
            legs, node, member, length = [], start, first, frame.field.zero
            while member.name not in seen:
                seen.add(member.name)
                legs.append(Leg(member, length, member.start == node))
                length = length + frame.axes[member.name].length
                node = member.end if member.start == node else member.start
                if node in passed:
                    member = next(m for m in structure.meeting[node] if m is not member)
            yield Run(start, node, tuple(legs), length)


def _is_passed(frame: Frame, node: str) -> bool:
    """Whether a node only divides a straight member in two."""
    structure, field = frame.structure, frame.field
    members = structure.meeting[node]
    if len(members) != 2 or any(joint.node == node for joint in structure.joints):
        return False
    one, other = (frame.axes[member.name] for member in members)
    if one.curved or other.curved or any(structure.is_hinged(m, node) for m in members):
        return False
    (ax, ay), (bx, by) = one.chord, other.chord
    onwards = (one.member.end == node) == (other.member.start == node)
    return (
        field.is_zero(cross(one.chord, other.chord))
        and field.sign(ax * bx + ay * by) == (1 if onwards else -1)
        and same_law(structure.section_of(one.member), structure.section_of(other.member))
    )
