"""Faults that show only once the geometry is worked out. Both solvers word them alike."""

from __future__ import annotations

from collections.abc import Iterable

from statika.model.errors import MechanismError, ModelError, listing
from statika.model.loads import Distributed, Settlement
from statika.model.members import Member
from statika.model.quantities import ChordRotation, Reaction


def motion(nodes: Iterable[tuple[str, bool, bool, bool, object]]) -> str:
    """A motion in words, from (node, moves along x, moves along y, turns, dy/dx) of each node."""
    moving, turning = [], []
    for node, along_x, along_y, turns, slope in nodes:
        if along_x or along_y:
            direction = f"(1, {slope})" if along_x and along_y else "x" if along_x else "y"
            moving.append(f"node {node!r} moves along {direction}")
        elif turns:
            turning.append(f"node {node!r} turns")
    return listing(moving + turning)


def mechanism(description: str) -> MechanismError:
    """A structure that can move without deforming."""
    return MechanismError(
        f"The structure is a mechanism: {description}. "
        "Add a support or a member, or remove a hinge."
    )


def no_section(member: Member) -> ModelError:
    """A member whose strains are needed but whose stiffness was not given."""
    return ModelError(
        f"{member} has no section, and its stiffness is needed here. Give it, or the structure, "
        "section=Elastic(EI=...), or Elastic(EA=...) for a bar."
    )


def no_bending_stiffness(members: Iterable[Member]) -> ModelError:
    """Indeterminate moments in members that cannot bend."""
    return ModelError(
        f"The bending moments in {listing(map(str, members))} are statically indeterminate, and "
        "what has no bending stiffness is rigid. Give EI."
    )


def no_axial_stiffness(members: Iterable[Member]) -> ModelError:
    """An imposed change of length in members that cannot stretch."""
    return ModelError(
        f"A temperature, misfit or settlement changes the length of {listing(map(str, members))}, "
        "held at both ends. With no axial stiffness given, that takes an infinite force. Give EA."
    )


def free_settlement(load: Settlement, name: str) -> ModelError:
    """A settlement that no support feels."""
    return ModelError(
        f"{load}: node {load.node!r} is free in the direction of {name}, so the ground cannot move "
        "it that way. Add a support there, or drop that component."
    )


def backward_span(load: Distributed) -> ModelError:
    """A line load that ends before it begins."""
    return ModelError(f"{load}: the span must run forward. Give it as (s1, s2) with s1 < s2.")


def no_projection(load: Distributed, name: str) -> ModelError:
    """A load per projection that acts along its member."""
    return ModelError(
        f"{load}: {name} acts along the member, which has no projection across it. "
        "Use per='length'."
    )


def no_support(reaction: Reaction) -> ModelError:
    """A reaction at a free node."""
    return ModelError(f"{reaction}: node {reaction.node!r} has no support, so no reaction.")


def no_chord(quantity: ChordRotation) -> ModelError:
    """A chord between two nodes at one place."""
    return ModelError(f"{quantity}: the two nodes coincide, so they define no chord.")
