"""A part cut out of a structure, with all that acts on it, and its three sums.

The forces come straight from the loads as they were given and from the results as a user reads
them, so a sum that vanishes is a check on the solver.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from statika.algebra.scalar import Scalar
from statika.model.loads import Concentrated, Couple, Distributed, Load
from statika.model.members import Member
from statika.model.part import unknown_kind
from statika.model.quantities import InternalForce, Moment, Normal, Shear, Static
from statika.statics.actions import intensities
from statika.statics.axis import Pair
from statika.statics.frame import Frame
from statika.statics.state import State
from statika.statics.working import Equation, Unknown


@dataclass(frozen=True)
class Resultant:
    """A ``size`` times a unit force through a ``point``, or times a unit couple.

    ``way`` gives that unit by the letters of "xym". A reaction or a force at a cut has a ``name``.
    """

    size: Scalar
    way: dict[str, Scalar]
    point: Pair
    name: Static | None = None

    def share(self, direction: str, pole: Pair) -> Scalar:
        """What multiplies the size in a sum: a component, or the anticlockwise lever arm."""
        x, y, m = (self.way.get(letter, self.size.ring.zero) for letter in "xym")
        if direction == "m":
            return (self.point[0] - pole[0]) * y - (self.point[1] - pole[1]) * x + m
        return x if direction == "x" else y


@dataclass(frozen=True)
class FreeBody:
    """The reactions, the forces at the cuts and the loads that act on a part."""

    frame: Frame
    forces: tuple[Resultant, ...]

    @classmethod
    def cut(cls, state: State, nodes: Collection[str], members: Collection[str]) -> FreeBody:
        """The part with these nodes and members. It is cut wherever one lacks the other."""
        frame = state.frame
        forces = [
            Resultant(state.value(r), {r.direction: frame.field.one}, frame.points[r.node], r)
            for r in frame.reactions
            if r.node in nodes
        ]
        for member in frame.structure.members:
            for node in (member.start, member.end):
                if (node in nodes) != (member.name in members):
                    forces += _at_cut(state, member, node, node in nodes)
        for load in state.loads:
            at, along = _bearer(frame, load) if load.exerts_force else (None, None)
            if at in nodes or along in members:
                forces += resultants(frame, load)
        return cls(frame, tuple(forces))

    @classmethod
    def whole(cls, state: State) -> FreeBody:
        """The whole structure, freed from its supports."""
        return cls.cut(state, state.frame.points, state.frame.axes)

    def sum(self, direction: str, pole: str, by_name: bool = True) -> Equation:
        """The forces along "x" or "y", or with "m" the moments about a node.

        The named forces stand in it as unknowns or, without ``by_name``, by their values.
        """
        products: list[list[Scalar | Unknown]] = []
        for force in self.forces:
            share = force.share(direction, self.frame.points[pole])
            if by_name and force.name:
                products.append([share, Unknown(force.name, force.size)])
            else:
                plain = share == 1 and force.way.keys() == {direction}
                products.append([force.size] if plain else [force.size, share])
        return Equation.of(self.frame.field, products)


def _at_cut(state: State, member: Member, node: str, on_node: bool) -> Iterator[Resultant]:
    """N, T and M at a member's end, as they act on its node or else on the member."""
    frame = state.frame
    axis = frame.axes[member.name]
    sign = 1 if (node == member.start) == on_node else -1
    tx, ty = (part.at(axis.station(node, member)) * sign for part in axis.tangent)
    ways: dict[type[InternalForce], dict[str, Scalar]] = {
        Normal: {"x": tx, "y": ty},
        Shear: {"x": ty, "y": -tx},
    }
    if not frame.structure.is_hinged(member, node):
        ways[Moment] = {"m": frame.field.one * sign}
    for kind, way in ways.items():
        quantity = kind(member.name, node)
        yield Resultant(state.value(quantity), way, frame.points[node], quantity)


def _bearer(frame: Frame, load: Load) -> tuple[str | None, str | None]:
    """The node, or else the member, that a load goes with when the two are cut apart.

    A cut lies just inside a member's end, so a load at that end goes with the node. At a hinge the
    cut is the hinge itself, and a couple stays on its own side of it.
    """
    if load.covers:
        return None, load.covers
    (at,) = load.points
    if isinstance(load, Couple):
        at = frame.structure.turning_point(at, load)
    if isinstance(at, str):
        return at, None
    axis = frame.axes[at[0]]
    node = {axis.start: axis.member.start, axis.end: axis.member.end}.get(axis.station(at[1], load))
    if node and not (isinstance(load, Couple) and frame.structure.is_hinged(axis.member, node)):
        return node, None
    return None, at[0]


def resultants(frame: Frame, load: Load) -> Iterator[Resultant]:
    """The forces and couples that a load amounts to."""
    field, zero = frame.field, frame.field.zero
    if isinstance(load, Concentrated):
        point = frame.locate(load.at, load)
        for direction, size in load.components.items():
            yield Resultant(field.lift(size), {direction: field.one}, point)
    elif isinstance(load, Distributed):
        axis = frame.axes[load.member]
        for start, end, qx, qy in intensities(axis, load):
            lines = ("x", qx, axis.y + axis.origin[1]), ("y", qy, axis.x + axis.origin[0])
            for direction, q, across in lines:
                size, moment = q.integral(start, end), (q * across).integral(start, end)
                if field.is_zero(size):
                    couple = -moment if direction == "x" else moment
                    yield Resultant(couple, {"m": field.one}, axis.origin)
                else:
                    point = (zero, moment / size) if direction == "x" else (moment / size, zero)
                    yield Resultant(size, {direction: field.one}, point)
    else:
        raise unknown_kind(load)
