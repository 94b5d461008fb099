"""Redundants in the order in which a teacher would reach for them."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from itertools import chain

from statika.model.errors import OrderError
from statika.model.members import Bar, Member, Traced
from statika.model.quantities import Moment, Normal, Reaction, Shear, Static
from statika.statics.actions import Actions
from statika.statics.frame import Frame
from statika.statics.pieces import piece_at
from statika.statics.state import functional


def candidates(actions: Actions) -> Iterator[Static]:
    """Forces to release, best first; a primary system takes each that leaves it stable.

    A continuous beam gets hinges over its supports. A frame loses its ties, then its weaker
    supports, and is then cut at mid-span. A truss loses spare supports, then its longest bars.
    A parabolic arch loses its tie or its thrust, and then its clamps. Semi-rigid joints become
    hinges before any clamp does.
    """
    frame = actions.frame
    members = frame.structure.members
    bars = [m for m in reversed(members) if isinstance(m, Bar)]
    springs = list(_joint_moments(frame))
    if len(bars) == len(members):
        yield from _reactions(frame, "xym")
    elif frame.is_straight():
        yield from springs
        if springs or sum(map(len, frame.at_node.values())) > 4 or len(frame.at_node) > 2:
            yield from _support_moments(frame)
        yield from _reactions(frame, "ymx")
    bars.sort(key=lambda bar: -round(float(frame.field.value(frame.axes[bar.name].length)), 9))
    yield from (Normal(bar.name) for bar in bars)
    arched = any(isinstance(member, Traced) for member in members)
    if arched or springs:
        yield from chain(_reactions(frame, "x") if arched else (), springs, _reactions(frame, "m"))
    yield from _reactions(frame, "xym")
    yield from _cuts(actions)


def other_candidates(actions: Actions, used: Collection[Static]) -> Iterator[Static]:
    """Forces to release for a second primary system, which shares as little as it can."""
    frame = actions.frame
    clamps = (Reaction(node, "m") for node in frame.at_node if frame.structure.holds_rotation(node))
    corners = (
        Moment(member.name, node)
        for node, members in frame.structure.meeting.items()
        for member in members[:-1]
        if not frame.structure.is_hinged(member, node)
    )
    offered = chain(clamps, _reactions(frame, "yx"), corners, candidates(actions))
    yield from (quantity for quantity in offered if quantity not in used)
    yield from used


def _joint_moments(frame: Frame) -> Iterator[Static]:
    """The moment in each semi-rigid joint. Where it alone bends a clamp, that is the reaction."""
    structure = frame.structure
    for joint in (joint for joint in structure.joints if "M" in joint.stiffnesses):
        node = joint.node
        alone = sum(not structure.is_hinged(m, node) for m in structure.meeting[node]) == 1
        clamped = alone and structure.holds_rotation(node)
        yield Reaction(node, "m") if clamped else Moment(joint.member, node)


def _support_moments(frame: Frame) -> Iterator[Static]:
    structure = frame.structure
    for node, members in structure.meeting.items():
        if node not in frame.at_node:
            continue
        clamped = structure.holds_rotation(node)
        if len(members) == 1 and clamped:
            yield Reaction(node, "m")
        elif len(members) > 1:
            yield from (Moment(m.name, node) for m in (members if clamped else members[:1]))


def _reactions(frame: Frame, order: str) -> Iterator[Static]:
    def strength(node: str) -> int:
        return sum(r.compliance is None for r in frame.at_node[node].values())

    last_first = reversed(frame.at_node)
    for node in sorted(last_first, key=strength):
        offered = (Reaction(node, direction) for direction in order)
        yield from (reaction for reaction in offered if functional(frame, reaction))


def _cuts(actions: Actions) -> Iterator[Static]:
    frame = actions.frame

    def preference(member: Member) -> tuple[bool, bool]:
        return isinstance(member, Bar), bool(frame.axes[member.name].chord[1])

    last_first = reversed(frame.structure.members)
    for member in sorted(last_first, key=preference):
        axis = frame.axes[member.name]
        s = member.start
        plain = not axis.end.trig or not all(axis.end.trig)
        if plain and not any(frame.structure.is_hinged(member, n) for n in (s, member.end)):
            middle = axis.position(axis.at(axis.end.u / 2))
            try:
                if pieces := actions.pieces.get(member.name):
                    piece_at(axis, pieces, axis.station(middle, member))
                s = middle if frame.field.exact else s
            except OrderError:
                pass
        elif frame.structure.is_hinged(member, member.end):
            s = member.end
        yield from (kind(member.name, s) for kind in (Moment, Normal, Shear))
