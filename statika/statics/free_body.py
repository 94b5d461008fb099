"""A part cut out of a structure, with all that acts on it, and its three sums.

The forces come straight from the loads as they were given and from the results as a user reads
them, so a sum that vanishes is a check on the solver.
"""

from __future__ import annotations

from collections.abc import Collection, Container, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.model.loads import Concentrated, Couple, Distributed, Force, Load
from statika.model.members import Bar, Member
from statika.model.part import unknown_kind
from statika.model.quantities import InternalForce, Moment, Normal, Reaction, Shear
from statika.statics.axis import Axis, Pair
from statika.statics.cutout import Cutout, Kind
from statika.statics.frame import Frame
from statika.statics.resultants import Resultant, replacements
from statika.statics.slopes import slope
from statika.statics.spans import Cut, Span, Strip, point_at, strips
from statika.statics.state import State
from statika.statics.working import Equation, ForceName, Name, Unknown


@dataclass(frozen=True)
class FreeBody:
    """Some nodes and spans, and the reactions, the forces at the cuts and the loads on them.

    ``loads`` and ``strips`` are the loads as they were given; ``forces`` has their resultants.
    """

    frame: Frame
    forces: tuple[Resultant, ...]
    nodes: tuple[str, ...] = ()
    spans: tuple[Span, ...] = ()
    loads: tuple[Load, ...] = ()
    strips: tuple[Strip, ...] = ()

    @classmethod
    def of(
        cls,
        state: State,
        nodes: Container[object],
        spans: Iterable[Span],
        faces: Iterable[Resultant],
        without: Collection[Strip] = (),
    ) -> FreeBody:
        """The part with these nodes and spans, and these forces on the ``faces`` of its cuts.

        It is left ``without`` the strips that someone else accounts for.
        """
        frame, spans = state.frame, tuple(spans)
        one = frame.field.one
        forces = [reaction_force(state, r) for r in frame.reactions if r.node in nodes]
        forces += faces
        loads: list[Load] = []
        lines: list[Strip] = []
        for load in (load for load in state.loads if load.exerts_force):
            if isinstance(load, Distributed):
                on = (span for span in spans if span.axis.member.name == load.member)
                lines += (
                    strip
                    for span in on
                    for strip in strips(span, load)
                    if not any(other.holds(strip) for other in without)
                )
            elif not isinstance(load, Concentrated):
                raise unknown_kind(load)
            elif _bears(frame, nodes, spans, load):
                loads.append(load)
                point = frame.locate(load.at, load)
                sizes = load.components.items()
                forces += (Resultant(frame.field.lift(v), {k: one}, point) for k, v in sizes)
        forces += (item.force for strip in lines for item in replacements(strip))
        own = tuple(node for node in frame.points if node in nodes)
        return cls(frame, tuple(forces), own, spans, tuple(loads), tuple(lines))

    @classmethod
    def cut(cls, state: State, nodes: Collection[str], members: Collection[str]) -> FreeBody:
        """The part with these nodes and members. It is cut wherever one lacks the other."""
        frame, faces = state.frame, list[Resultant]()
        for member in frame.structure.members:
            span = Span.whole(frame.axes[member.name])
            for node, cut in ((member.start, span.start), (member.end, span.end)):
                if (node in nodes) != (member.name in members):
                    behind = (node == member.start) == (node in nodes)
                    found = at_cut(state, span.axis, cut)
                    faces += found if behind else (force.opposite() for force in found)
        spans = (Span.whole(axis) for name, axis in frame.axes.items() if name in members)
        return cls.of(state, nodes, spans, faces)

    @classmethod
    def whole(cls, state: State) -> FreeBody:
        """The whole structure, freed from its supports."""
        return cls.cut(state, state.frame.points, state.frame.axes)

    @cached_property
    def cutout(self) -> Cutout:
        """What is drawn and named of it."""
        field, axes = self.frame.field, self.frame.axes
        held = [force for force in self.forces if force.kind not in ("load", "line")]
        cut = (f.at[0] for f in held if f.kind in ("bar", "N", "T") and f.at and (f.name or f.size))
        bands = tuple(strip.band() for strip in self.strips)
        leaning = dict.fromkeys(
            [*cut, *(band.stretch.member for band in bands if not band.stretch.is_whole)]
        )
        return Cutout(
            self.nodes,
            tuple(span.stretch for span in self.spans),
            tuple(force.arrow(field) for force in held),
            self.loads,
            bands,
            tuple(item.standin() for strip in self.strips for item in replacements(strip)),
            tuple(filter(None, (slope(axes[name]) for name in leaning))),
        )

    def sum(
        self, direction: str | Pair, pole: str | Pair, unknown: Container[ForceName] = ()
    ) -> Equation:
        """The forces along "x", "y" or a unit vector, or with "m" the moments about a pole.

        The ``unknown`` forces stand in it by name, and the others by their values.
        """
        centre = self.frame.points[pole] if isinstance(pole, str) else pole
        products: list[list[Scalar | Unknown]] = []
        for force in self.forces:
            for factors in _shares(force, direction, centre):
                if force.name and force.name in unknown:
                    products.append([*factors, Unknown(force.name, force.size)])
                elif factors[0] in (1, -1) and (direction != "m" or "m" in force.way):
                    products.append([force.size * factors[0]])
                else:
                    products.append([force.size, *factors])
        return Equation.of(self.frame.field, products)


def _shares(force: Resultant, direction: str | Pair, pole: Pair) -> Iterator[list[Scalar]]:
    """What multiplies a force in a sum. A sloping one has the moments of its two components."""
    sloping = sum(map(bool, force.way.values())) > 1
    if direction != "m" or not sloping:
        yield [force.share(direction, pole)]
    elif force.share(direction, pole):
        yield [force.way["x"], pole[1] - force.point[1]]
        yield [force.way["y"], force.point[0] - pole[0]]


def reaction_force(state: State, reaction: Reaction) -> Resultant:
    """A reaction as a force on its node."""
    frame, node = state.frame, reaction.node
    way = {reaction.direction: frame.field.one}
    return Resultant(state.value(reaction), way, frame.points[node], reaction, "reaction", node)


def is_link(state: State, member: Member) -> bool:
    """Whether a member is a bar with no load of its own, so that it carries N alone."""
    if not isinstance(member, Bar) or member.name in state.actions.pieces:
        return False
    return not any(state.structure.slides(member.name, node) for node in (member.start, member.end))


def at_cut(state: State, axis: Axis, cut: Cut) -> list[Resultant]:
    """N, T and M at a cut, as they act on what lies before it along the member.

    At an end, the forces that are free there are left out. Where that end slides, the cut is the
    joint itself, and a force on the member's end lies on the member's side of it.
    """
    member, field, station = axis.member, axis.field, cut.station
    node = axis.node_at(station)
    s, point = node or axis.position(station), point_at(axis, station)
    tx, ty = (part.at(station) for part in axis.tangent)
    ways: list[tuple[type[InternalForce], Kind, dict[str, Scalar]]] = [
        (Normal, "N", {"x": tx, "y": ty}),
        (Shear, "T", {"x": ty, "y": -tx}),
        (Moment, "M", {"m": field.one}),
    ]
    free = state.structure.free_forces(member, node) if node else ""
    ending = list(_at_slide(state, axis, station))
    found = []
    for force_at, kind, way in (item for item in ways if item[1] not in free):
        quantity = force_at(member.name, s) if node else force_at(member.name, s, cut.side)
        jump = field.sum(size * way[k] for k, size in ending if k in way)
        size = state.value(quantity) + (jump if station is axis.start else -jump)
        force = Resultant(size, way, point, quantity, kind, (member.name, s))
        if is_link(state, member):
            return [replace(force, name=Name("N", member.name), kind="bar")]
        found.append(force)
    return found


def _at_slide(state: State, axis: Axis, station: Station) -> Iterator[tuple[str, Scalar]]:
    """The components of the forces on a member's end, if that end slides."""
    node = axis.node_at(station)
    for load in state.loads if node and state.structure.slides(axis.member.name, node) else ():
        if isinstance(load, Force) and not isinstance(load.at, str):
            name, s = load.at
            if name == axis.member.name and axis.station(s, load) is station:
                yield from ((k, axis.field.lift(size)) for k, size in load.components.items())


def _bears(
    frame: Frame, nodes: Container[object], spans: Iterable[Span], load: Concentrated
) -> bool:
    """Whether a load goes with a part.

    A cut lies just inside a member's end, so a load at that end goes with the node. At a hinge the
    cut is the hinge itself, and a couple stays on its own side of it. So does a force at a slide.
    """
    at = frame.structure.turning_point(load.at, load) if isinstance(load, Couple) else load.at
    if isinstance(at, str):
        return at in nodes
    axis = frame.axes[at[0]]
    station, on = axis.station(at[1], load), [span for span in spans if span.axis is axis]
    node = axis.node_at(station)
    if node is None:
        return any(span.holds(station) for span in on)
    structure, member, turns = frame.structure, axis.member, isinstance(load, Couple)
    if structure.is_hinged(member, node) if turns else structure.slides(member.name, node):
        whole = Span.whole(axis)
        return any(
            span.start == whole.start if station is axis.start else span.end == whole.end
            for span in on
        )
    return node in nodes
