"""A node that was meant to lie on a straight line, and that rounding has moved off it.

Mostly that changes the results as little as it does the geometry. But members that cannot stretch
and are held at both ends become a very flat arch, which carries its load by a huge thrust. The
test for it: with the line made straight, axial forces alone can be in equilibrium with no load.
"""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from statika.algebra.field import Field
from statika.algebra.linear import Elimination
from statika.algebra.sample import mp
from statika.model import numbers
from statika.model.doubts.rounding import OFFSET, ZERO, in_numbers, last_place, node_points
from statika.model.members import Member, Straight
from statika.model.messages import Message
from statika.model.structure import Structure

# The greatest kink, in radians, that rounding is suspected of.
_KINK = 0.06

Points = Mapping[str, complex]


class _Run(NamedTuple):
    """Members that go on from each other in nearly one direction, and their nodes in order."""

    members: Sequence[Member]
    nodes: Sequence[str]


def rounded_nodes(given: Structure) -> Iterator[Message]:
    """The runs whose statics depend on the rounding of their inner nodes."""
    nodes = given.nodes
    sloping = [m for m in given.members if not any(map(numbers.same, nodes[m.start], nodes[m.end]))]
    if len(sloping) < 2 or not (structure := in_numbers(given)):
        return
    points = node_points(structure)
    straight, suspects = dict(points), []
    for run in _runs(structure, [m for m in sloping if isinstance(m, Straight)], points):
        if _cannot_give(structure, run) and (moved := _straightened(structure, run, points)):
            straight |= moved
            suspects.append((run, max(moved, key=lambda node: abs(moved[node] - points[node]))))
    if not suspects:
        return
    last = {m.name: m for run, _ in suspects for m in run.members}
    others = (m for m in structure.members if isinstance(m, Straight) and m.name not in last)
    members = [*(m for m in others if not _stretches(structure, m)), *last.values()]
    caused = _redundant(structure, members, straight) - _redundant(structure, members, points)
    for run, node in suspects:
        if caused & {member.name for member in run.members}:
            yield Message(
                "rounded_node",
                node=repr(node),
                offset=f"{abs(straight[node] - points[node]):.2g}",
                first=repr(run.nodes[0]),
                last=repr(run.nodes[-1]),
            )


def _other_end(member: Member, node: str) -> str:
    return member.end if node == member.start else member.start


def _runs(structure: Structure, members: Sequence[Member], points: Points) -> Iterator[_Run]:
    """The runs of two members or more. One ends at a rigid support."""
    waiting = {member.name for member in members}
    onward: dict[tuple[str, str], Member] = {}
    for node, meeting in structure.meeting.items():
        if not any(support.held for support in structure.supported.get(node, ())):
            for pair in combinations((m for m in meeting if m.name in waiting), 2):
                one, other = (points[_other_end(m, node)] - points[node] for m in pair)
                if abs(cmath.phase(-one * other.conjugate())) < _KINK:
                    onward[pair[0].name, node], onward[pair[1].name, node] = pair[::-1]
    for first in members:
        for start in (first.start, first.end):
            if first.name in waiting and (first.name, start) not in onward:
                run, nodes = [first], [start, _other_end(first, start)]
                while (member := onward.get((run[-1].name, nodes[-1]))) and member not in run:
                    run.append(member)
                    nodes.append(_other_end(member, nodes[-1]))
                waiting -= {m.name for m in run}
                yield from [_Run(run, nodes)] * (len(run) > 1)


def _stretches(structure: Structure, member: Member) -> bool:
    section = structure.section_of(member)
    slides = any(joint.member == member.name and "N" in joint.frees for joint in structure.joints)
    return slides or (section is not None and section.stretches)


def _frees(structure: Structure, member: Member, letter: str) -> bool:
    return any(letter in structure.free_forces(member, n) for n in (member.start, member.end))


def _cannot_give(structure: Structure, run: _Run) -> bool:
    """Whether a run is inextensible, or has three hinges and so no bending to fall back on.

    A shear release counts as a hinge, and an axial one leaves no thrust at all.
    """
    if any(_frees(structure, member, "N") for member in run.members):
        return False
    joints = zip(pairwise(run.members), run.nodes[1:], strict=False)
    hinges = sum(any(structure.is_hinged(m, node) for m in pair) for pair, node in joints)
    for member, node in ((run.members[0], run.nodes[0]), (run.members[-1], run.nodes[-1])):
        alone = len(structure.meeting[node]) == 1 and not structure.holds_rotation(node)
        hinges += alone or structure.is_hinged(member, node)
    hinges += sum(_frees(structure, member, "T") for member in run.members)
    return hinges > 2 or not any(_stretches(structure, member) for member in run.members)


def _straightened(structure: Structure, run: _Run, points: Points) -> dict[str, complex]:
    """The inner nodes moved onto the chord, if they are off it by no more than rounding."""
    start, chord = points[run.nodes[0]], points[run.nodes[-1]] - points[run.nodes[0]]
    if not (length := abs(chord)):
        return {}

    def slack(node: str) -> float:
        # A whole number is taken as exact, unless it has digits enough to be in millimetres.
        x, y = (u if u < 1 or length > 1000 else 0 for u in map(last_place, structure.nodes[node]))
        return (x * abs(chord.imag) + y * abs(chord.real)) / length

    ends, moved = max(map(slack, (run.nodes[0], run.nodes[-1]))), {}
    for node in run.nodes[1:-1]:
        share = (points[node] - start) / chord
        offset = abs(share.imag) * length
        if offset > ZERO * length:
            if offset > min(0.99 * max(slack(node), ends), OFFSET * length):
                return {}
            moved[node] = start + share.real * chord
    return moved


def _redundant(structure: Structure, members: Sequence[Member], points: Points) -> set[str]:
    """The members whose length the supports and the members before them already fix."""
    field, column = Field(mp.mpf(ZERO)), {node: 2 * i for i, node in enumerate(points)}
    elimination = Elimination(field)

    def is_new(pulls: Mapping[str, complex]) -> bool:
        parts = (
            (column[n] + k, c) for n, f in pulls.items() for k, c in enumerate((f.real, f.imag))
        )
        return elimination.add({k: field.ring.constant(mp.mpf(c)) for k, c in parts})

    for support in structure.supports:
        if support.slides:
            is_new({support.node: 1j * complex(*map(numbers.to_float, support.slides))})
        elif {"x", "y"} <= set(support.held):
            is_new({support.node: 1 + 0j})
            is_new({support.node: 1j})
    chords = ((m, points[m.end] - points[m.start]) for m in members)
    return {m.name for m, chord in chords if not is_new({m.start: -chord, m.end: chord})}
