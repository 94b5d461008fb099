"""Faults that show only once the geometry is worked out. Both solvers word them alike."""

from __future__ import annotations

from collections.abc import Iterable

from statika.model.errors import MechanismError, ModelError
from statika.model.loads import Distributed, Settlement
from statika.model.members import Member
from statika.model.messages import Listing, Message
from statika.model.part import At
from statika.model.quantities import ChordRotation, Reaction


def motion(
    nodes: Iterable[tuple[str, bool, bool, bool, object]], sliding: Iterable[str] = ()
) -> str:
    """A motion in words, from (node, moves along x, moves along y, turns, dy/dx) of each node.

    If no node moves, it tells of the members that are ``sliding`` at their joints.
    """
    moving, turning = [], []
    for node, along_x, along_y, turns, slope in nodes:
        if along_x or along_y:
            direction = f"(1, {slope})" if along_x and along_y else "x" if along_x else "y"
            moving.append(Message("node_moves", node=repr(node), direction=direction))
        elif turns:
            turning.append(Message("node_turns", node=repr(node)))
    inside = [Message("member_slides", member=repr(name)) for name in dict.fromkeys(sliding)]
    return str(Listing(moving + turning or inside))


def mechanism(description: str) -> MechanismError:
    """A structure that can move without deforming."""
    return MechanismError.of("mechanism", description=description)


def no_section(member: Member) -> ModelError:
    """A member whose strains are needed but whose stiffness was not given."""
    return ModelError.of("no_section", member=member)


def no_bending_stiffness(members: Iterable[Member]) -> ModelError:
    """Indeterminate moments in members that cannot bend."""
    return ModelError.of("no_bending_stiffness", members=Listing(map(str, members)))


def no_axial_stiffness(members: Iterable[Member]) -> ModelError:
    """An imposed change of length in members that cannot stretch."""
    return ModelError.of("no_axial_stiffness", members=Listing(map(str, members)))


def free_settlement(load: Settlement, name: str) -> ModelError:
    """A settlement that no support feels."""
    return ModelError.of("free_settlement", load=load, node=repr(load.node), name=name)


def backward_span(load: Distributed) -> ModelError:
    """A line load that ends before it begins."""
    return ModelError.of("backward_span", load=load)


def no_projection(load: Distributed, name: str) -> ModelError:
    """A load per projection that acts along its member."""
    return ModelError.of("no_projection", load=load, name=name)


def not_one_point(owner: object, member: Member, at: At, count: int) -> ModelError:
    """A coordinate that no point of a member has, or that several have."""
    axis, level, other = at.axis, at.level, "y" if at.axis == "x" else "x"
    if not count:
        return ModelError.of("at_no_point", owner=owner, member=member, axis=axis, level=level)
    return ModelError.of(
        "at_many_points", other=other, owner=owner, member=member, axis=axis, level=level
    )


def no_support(reaction: Reaction) -> ModelError:
    """A reaction at a free node, or at a free point of a member."""
    if not isinstance(reaction.node, str):
        return ModelError.of("no_support_there", owner=reaction, at=repr(reaction.node))
    return ModelError.of("no_support", reaction=reaction, node=repr(reaction.node))


def no_chord(quantity: ChordRotation) -> ModelError:
    """A chord between two nodes at one place."""
    return ModelError.of("no_chord", quantity=quantity)
