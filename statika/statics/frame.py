"""A structure in a field: its unknown forces and the equations of equilibrium that bind them.

Each member has three unknowns: the force (Fx, Fy) and the moment M that it exerts on its start
node. Taken along x and y, they keep square roots out of the equations. Each restraint has one,
and so has each spring of a joint.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import count

from statika.algebra.field import Field
from statika.algebra.linear import Elimination, Vector
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.model import faults, numbers
from statika.model.motion import Motion, Slip
from statika.model.numbers import Number
from statika.model.part import Point
from statika.model.quantities import InternalForce, Reaction, Static
from statika.model.structure import Structure
from statika.statics.axis import Pair
from statika.statics.connections import Connection
from statika.statics.curves import axis_of
from statika.statics.restraints import Restraint, restraints

#: An equation's key: (node, "x" | "y" | "m") for a node, (member, "start" | "end") for a hinge,
#: or a connection's own.
Key = tuple[str, str]


class Frame:
    """The statics of a structure, without loads. Raises ``MechanismError`` if it can move.

    A ``movable`` one does not raise, and serves only to study the mechanism.
    """

    def __init__(self, structure: Structure, field: Field, *, movable: bool = False) -> None:
        self.structure = structure
        self.field = field
        self.points = _points(structure, field)
        self.axes = {
            m.name: axis_of(field, m, self.points[m.start], self.points[m.end])
            for m in structure.members
        }
        #: The first of each member's three columns.
        self.column = {name: 3 * i for i, name in enumerate(self.axes)}
        found = (r for n, given in structure.supported.items() for r in restraints(field, n, given))
        #: The restraints, by column.
        self.restraints: dict[int, Restraint] = dict(enumerate(found, 3 * len(self.axes)))
        self._bases: dict[tuple[str, str], tuple[Series, Series, Series]] = {}
        #: What the joints do, but for plain hinges.
        self.connections = list(self._connections())
        #: The compliance of each spring, in a support or in a joint, by column.
        self.springs = {i: r.compliance for i, r in self.restraints.items() if r.compliance}
        sprung = {c.column: c.compliance for c in self.connections if c.column and c.compliance}
        self.springs |= sprung
        self.rows = self._equations()
        self.index = {key: i for i, key in enumerate(self.rows)}
        self.elimination = Elimination(field)
        #: Weights that make the equations cancel. They are the components of a motion.
        self.cancelling: Vector = {}
        for i, row in enumerate(self.rows.values()):
            if not self.elimination.add(row) and not self.cancelling:
                self.cancelling = weights = self.elimination.combination(row) | {i: -field.one}
                if not movable:
                    raise faults.mechanism(self.describe(weights)).moving(self.motion(weights))
        self.degree = 3 * len(self.axes) + len(self.restraints) + len(sprung) - len(self.rows)

    def _connections(self) -> Iterator[Connection]:
        columns = count(3 * len(self.axes) + len(self.restraints))
        for joint in self.structure.joints:
            end = "start" if joint.node == self.axes[joint.member].member.start else "end"
            yield from (Connection(joint, end, letter) for letter in joint.free if letter != "M")
            for letter, stiffness in joint.stiffnesses.items():
                compliance = self.field.lift(1 / numbers.exact(stiffness))
                yield Connection(joint, end, letter, compliance, next(columns))

    def coefficients(self, member: str, letter: str, station: Station) -> Vector:
        """What gives N, T or M at a station from the member's unknowns."""
        values = (series.at(station) for series in self.basis(member, letter))
        return {i: value for i, value in enumerate(values, self.column[member]) if value}

    def _equations(self) -> dict[Key, Vector]:
        one = self.field.one
        nodes: dict[Key, Vector] = {(n, axis): {} for n in self.points for axis in "xym"}
        hinges: dict[Key, Vector] = {}
        for name, axis in self.axes.items():
            member, first, (dx, dy) = axis.member, self.column[name], axis.chord
            for offset, letter in enumerate("xy"):
                nodes[member.start, letter][first + offset] = one
                nodes[member.end, letter][first + offset] = -one
            moments = {
                "start": {first + 2: one},
                "end": {first: -dy, first + 1: dx, first + 2: -one},
            }
            for end, row in moments.items():
                node = getattr(member, end)
                if self.structure.is_hinged(member, node):
                    hinges[name, end] = row
                else:
                    nodes[node, "m"].update(row)
        for column, restraint in self.restraints.items():
            for letter, component in restraint.direction.items():
                nodes[restraint.node, letter][column] = component
        for connection in self.connections:
            spring = {connection.column: -one} if connection.column else {}
            name = connection.joint.member
            station = getattr(self.axes[name], connection.end)
            hinges[connection.key] = self.coefficients(name, connection.letter, station) | spring
        # A node at which every member is hinged has no rotation of its own to balance.
        return hinges | {key: row for key, row in nodes.items() if row}

    def basis(self, member: str, letter: str) -> tuple[Series, Series, Series]:
        """N, T or M along a member for a unit value of each of its three unknowns."""
        if (member, letter) not in self._bases:
            axis = self.axes[member]
            if letter == "M":
                basis = axis.y, -axis.x, Series.polynomial(self.field.one)
            else:
                tx, ty = axis.tangent
                basis = (tx, ty, ZERO) if letter == "N" else (ty, -tx, ZERO)
            self._bases[member, letter] = basis
        return self._bases[member, letter]

    @cached_property
    def at_node(self) -> dict[str, dict[int, Restraint]]:
        """The restraints of each supported node, by column."""
        grouped: dict[str, dict[int, Restraint]] = {node: {} for node in self.structure.supported}
        for column, restraint in self.restraints.items():
            grouped[restraint.node][column] = restraint
        return grouped

    def locate(self, at: Point, owner: object) -> Pair:
        """The coordinates of a point."""
        if isinstance(at, str):
            self.structure.node(at, owner)
            return self.points[at]
        axis = self.axes[self.structure.member(at[0], owner).name]
        station = axis.station(at[1], owner)
        return axis.origin[0] + axis.x.at(station), axis.origin[1] + axis.y.at(station)

    @cached_property
    def reactions(self) -> list[Reaction]:
        """The components of the reactions that the supports can exert."""
        return [Reaction(node, k) for node in self.at_node for k in self.structure.resisted(node)]

    @property
    def exact(self) -> bool:
        """False if its arithmetic is in high-precision floats."""
        return self.field.exact

    def is_straight(self) -> bool:
        """Whether all the members are straight and parallel."""
        dx, dy = next(iter(self.axes.values())).chord
        return all(
            not axis.curved and self.field.is_zero(axis.chord[0] * dy - axis.chord[1] * dx)
            for axis in self.axes.values()
        )

    def describe(self, motion: Vector) -> str:
        """In words, the motion whose components weight the equations so that they cancel."""
        field = self.field
        nodes = []
        for node in self.points:
            dx, dy, turn = (motion.get(self.index.get((node, a), -1), field.zero) for a in "xym")
            along_x, along_y, turns = (not field.is_zero(part) for part in (dx, dy, turn))
            nodes.append((node, along_x, along_y, turns, along_x and field.lower(dy / dx)))
        slid = (c.joint.member for c in self.connections if motion.get(self.index[c.key]))
        return faults.motion(nodes, slid)

    def motion(self, weights: Vector, released: Mapping[Static, Vector] | None = None) -> Motion:
        """The motion whose components weight the equations so that they cancel.

        The equation of each ``released`` force is numbered after those of equilibrium.
        """
        field, scale = self.field, self.field.one
        for weight in weights.values():  # No choice of the symbols may then divide by zero.
            if (scaled := weight * scale).below:
                scale = scale * Scalar(field.ring, scaled.terms) / scaled

        def component(row: int, factor: Scalar = field.one) -> Expr:
            return field.lower(weights.get(row, field.zero) * scale * factor)

        nodes = {
            n: (component(self.index[n, "x"]), component(self.index[n, "y"])) for n in self.points
        }
        slips = []
        cuts = [
            (self.index[c.key], c.joint.member, c.joint.node, self.rows[c.key])
            for c in self.connections
            if not c.compliance
        ]
        for i, (force, row) in enumerate((released or {}).items(), len(self.rows)):
            if isinstance(force, InternalForce):
                cuts.append((i, force.member, force.s, row))
        for i, member, s, row in cuts:
            parts = (component(i, row.get(self.column[member] + k, field.zero)) for k in range(3))
            slips.append(Slip(member, s, *parts))
        return Motion(self.structure, nodes, tuple(released or ()), tuple(slips))


def _points(structure: Structure, field: Field) -> dict[str, Pair]:
    """The nodes' coordinates, with zero for one that is noise beside the structure's size."""
    sizes = (numbers.exact(c) for point in structure.nodes.values() for c in point)
    size = 0 if field.exact else max((abs(c) for c in sizes if c.is_number), default=0)

    def lift(coordinate: Number) -> Scalar:
        noise = size and numbers.is_noise(coordinate, size)
        return field.zero if noise else field.lift(numbers.exact(coordinate))

    return {name: (lift(x), lift(y)) for name, (x, y) in structure.nodes.items()}
