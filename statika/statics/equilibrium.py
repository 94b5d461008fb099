"""The equations of equilibrium that a person writes: to find the reactions, and to check them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from statika.algebra.linear import Elimination
from statika.model.quantities import Reaction
from statika.statics.free_body import FreeBody
from statika.statics.state import State
from statika.statics.working import Equation, Unknown


@dataclass(frozen=True)
class Balance:
    """A sum along "x" or "y", or with "m" about a ``pole``, for the whole structure.

    If it is for one side of a hinge at the pole, ``side`` counts the sides taken there, from 1.
    """

    direction: str
    pole: str
    equation: Equation
    side: int = 0


def reaction_equations(state: State) -> list[Balance]:
    """The three sums of the whole, and the moments about each hinge that add something to them."""
    frame, whole = state.frame, FreeBody.whole(state)
    columns: dict[object, int] = {reaction: i for i, reaction in enumerate(frame.reactions)}
    known = Elimination(frame.field)

    def is_new(body: FreeBody, direction: str, pole: str) -> bool:
        reactions = ((columns[f.name], f) for f in body.forces if f.name in columns)
        return known.add({i: force.share(direction, frame.points[pole]) for i, force in reactions})

    pole = max(frame.at_node, key=lambda node: len(frame.at_node[node]))
    found = [Balance(d, pole, whole.sum(d, pole)) for d in "xym" if is_new(whole, d, pole)]
    for node in frame.points:
        sides = (body for body in _hinged_parts(state, node) if is_new(body, "m", node))
        found += [Balance("m", node, body.sum("m", node), k) for k, body in enumerate(sides, 1)]
    return found


def roller_equations(state: State) -> dict[str, Equation]:
    """For each sloping roller: its reaction has no component along the plane that it slides on."""
    frame, found = state.frame, {}
    for node, restraints in frame.at_node.items():
        shifts = [r.direction for r in restraints.values() if "m" not in r.direction]
        if len(shifts) == 1 and {"x", "y"} <= set(frame.structure.resisted(node)):
            along = {"x": shifts[0]["y"], "y": -shifts[0]["x"]}
            reactions = (Reaction(node, axis) for axis in along)
            products = ((along[r.direction], Unknown(r, state.value(r))) for r in reactions)
            found[node] = Equation.of(frame.field, products)
    return found


def _hinged_parts(state: State, node: str) -> Iterator[FreeBody]:
    """Each part that hangs on a node by hinges alone; or the rest, if that has fewer supports."""
    structure = state.structure
    meeting = structure.meeting[node]
    if not any(structure.is_hinged(member, node) for member in meeting):
        return
    for members in structure.parts(without=node):
        if all(structure.is_hinged(m, node) for m in meeting if m in members):
            nodes = {end for m in members for end in (m.start, m.end)} - {node}
            names = {member.name for member in members}
            if 2 * len(nodes & structure.supported.keys()) > len(
                structure.supported.keys() - {node}
            ):
                nodes, names = structure.nodes.keys() - nodes, state.frame.axes.keys() - names
            yield FreeBody.cut(state, nodes, names)


def equilibrium_check(state: State) -> list[Balance]:
    """The three sums over the loads and the values of the reactions, about a fresh pole."""
    frame, whole = state.frame, FreeBody.whole(state)
    free = (node for node in frame.points if node not in frame.at_node)
    pole = next(free, next(iter(frame.at_node)))
    return [Balance(d, pole, whole.sum(d, pole, by_name=False)) for d in "xym"]
