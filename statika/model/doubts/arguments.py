"""Arguments that do not do what they seem to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.model import numbers
from statika.model.joints import Joint
from statika.model.loads import Couple, Distributed, Force, Settlement
from statika.model.members import Member, Straight
from statika.model.messages import Message
from statika.model.part import Part
from statika.model.structure import Structure
from statika.model.supports import Spring

# For each kind: the argument that an unnamed value goes to, and the one across a level beam.
_FIRST_VALUES = (
    (Force, "fx", "fy"),
    (Distributed, "qx", "qy"),
    (Settlement, "dx", "dy"),
    (Spring, "kx", "ky"),
)


def unnamed_values(structure: Structure, parts: Iterable[Part]) -> Iterator[Message]:
    """A lone value without a name, which lands along a level beam and not across it."""

    def is_level(member: Member) -> bool:
        heights = (structure.nodes[node][1] for node in (member.start, member.end))
        return isinstance(member, Straight) and numbers.same(*heights)

    for part in (p for p in (*parts, *structure.supports) if p.has_unnamed_value):
        for kind, along, across in _FIRST_VALUES:
            given = part.arguments() if isinstance(part, kind) else {}
            if not given.get(along) or given[across]:
                continue
            members = structure.members
            if isinstance(part, Distributed):
                members = [structure.member(part.member, part)]
            if all(map(is_level, members)):
                yield Message("unnamed_value", part=part, along=along, across=across)


def idle_springs(structure: Structure) -> Iterator[Message]:
    """A spring that nothing can stretch."""
    for node, supports in structure.supported.items():
        held = "".join(support.held for support in supports)
        for spring in (support for support in supports if isinstance(support, Spring)):
            for axis in spring.stiffnesses:
                if axis in held:
                    yield Message("spring_held", spring=spring, name=f"k{axis}", node=repr(node))
                elif axis == "m" and all(
                    structure.is_hinged(member, node) for member in structure.meeting[node]
                ):
                    joint = Joint(structure.meeting[node][0].name, node, "M", spring.km)
                    yield Message("spring_at_hinge", spring=spring, node=repr(node), joint=joint)


def idle_joints(structure: Structure, parts: Iterable[Part]) -> Iterator[Message]:
    """A joint's rotational spring at a node that nothing else keeps from turning."""
    turned = {part.at for part in parts if isinstance(part, Couple) and isinstance(part.at, str)}
    for joint in (joint for joint in structure.joints if "M" in joint.stiffnesses):
        node = joint.node
        others = (m for m in structure.meeting[node] if m.name != joint.member)
        held = structure.holds_rotation(node) or not all(
            structure.is_hinged(m, node) for m in others
        )
        if not held and node not in turned:
            yield Message("joint_turns_freely", joint=joint, node=repr(node))
