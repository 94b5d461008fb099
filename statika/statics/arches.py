"""An arch as it is taught: a substitute beam, less what the thrust takes away.

All sums are over the part to the left of a cut, and a positive moment stretches the underside.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.model.loads import Couple, Distributed, Force, Load
from statika.model.part import At
from statika.statics.axis import Axis, Pair
from statika.statics.cutout import Slope
from statika.statics.free_body import FreeBody, at_cut, is_link
from statika.statics.pieces import Piece
from statika.statics.products import Factor, Product, Quotient, Worked, with_sign
from statika.statics.resultants import Resultant, magnitude, replacements
from statika.statics.sections import running_loads
from statika.statics.side_sums import SideSums
from statika.statics.slopes import Course, slope, up_and_thrust
from statika.statics.spans import Cut, Span, Strip
from statika.statics.state import State
from statika.statics.working import ForceName, Name

#: The reaction of the substitute beam at its left end.
BEAM_REACTION = Name("R", "0")


class Contribution(NamedTuple):
    """A ``share`` of a force of some ``size``. A load has no ``name``."""

    name: ForceName | None
    share: Expr
    size: Expr


class EndForce(NamedTuple):
    """What the arch takes at its left springing, and the forces on that node that make it up."""

    parts: tuple[Contribution, ...]
    value: Expr


@dataclass(frozen=True)
class Segment:
    """A smooth stretch of an arch: the sums of the substitute ``beam``, and of the ``level`` loads.

    ``moment`` is the arch's own, and ``relief`` has what the springing adds to the other two.
    """

    beam: SideSums
    level: SideSums
    moment: Series
    relief: tuple[Product, ...]


@dataclass(frozen=True)
class Arch:
    """Members along one curve, from left to right, with supports at its two ends and level ties."""

    state: State
    axes: Sequence[Axis]
    nodes: Sequence[str]

    @classmethod
    def of(cls, state: State) -> Arch | None:
        """The arch that a structure is, if it is one."""
        frame = state.frame
        ties = [axis for axis in frame.axes.values() if is_link(state, axis.member)]
        curves = [axis for axis in frame.axes.values() if axis not in ties]
        if not curves or any(not axis.in_x for axis in curves):
            return None
        curves.sort(key=lambda axis: frame.field.value(axis.origin[0] * 2 + axis.chord[0]))
        ends = [(axis.member.start, axis.member.end)[:: axis.sense] for axis in curves]
        nodes = [ends[0][0], *(right for _, right in ends)]
        springings = {nodes[0], nodes[-1]}
        chained = [left for left, _ in ends] == nodes[:-1] and len(nodes) == len(frame.points)
        spanning = set(state.structure.supported) == springings
        tied = all(
            {tie.member.start, tie.member.end} == springings or frame.field.is_zero(tie.chord[1])
            for tie in ties
        )
        if chained and spanning and tied and all(_continues(curves[0], a) for a in curves[1:]):
            return cls(state, curves, nodes)
        return None

    @property
    def course(self) -> Course:
        """The equation of its axis."""
        return Course.of(self.axes[0], self.axes[-1])

    @property
    def leftward(self) -> list[str]:
        """The members that run from right to left, whose own moments have the opposite sign."""
        return [axis.member.name for axis in self.axes if axis.sense < 0]

    @property
    def tie_slopes(self) -> list[Slope | None]:
        """The slope of each tie, if it has one."""
        return [slope(axis) for axis in self.state.frame.axes.values()]

    @property
    def springing(self) -> Pair:
        """Where its left end is."""
        return self.state.frame.points[self.nodes[0]]

    @property
    def origin(self) -> tuple[Expr, Expr]:
        """The same in plain values."""
        x, y = map(self.state.frame.field.lower, self.springing)
        return x, y

    @property
    def span(self) -> Scalar:
        """The horizontal distance between its ends."""
        return self.state.frame.points[self.nodes[-1]][0] - self.springing[0]

    @cached_property
    def loaded(self) -> FreeBody:
        """All of it between the springings, with its loads."""
        return self._body(len(self.axes), ())

    def beam_loads(self, beam: str) -> Iterator[Load]:
        """Its vertical loads and its couples, as they stand on a substitute beam of this name."""
        lower = self.state.frame.field.lower
        for force in (force for force in self.loaded.forces if force.kind != "line"):
            at = beam, At(x=lower(force.point[0]))
            if force.way.get("y"):
                yield Force(at, fy=lower(force.size * force.way["y"]))
            if force.way.get("m"):
                yield Couple(at, lower(force.size * force.way["m"]))
        for strip in (strip for strip in self.loaded.strips if strip.component == "qy"):
            axis = strip.axis
            first, last = (
                At(x=axis.abscissa(end)) for end in (strip.start, strip.end)[:: axis.sense]
            )
            yield Distributed(beam, qy=strip.load.ends("qy")[:: axis.sense], span=(first, last))

    @cached_property
    def _beam_reaction(self) -> tuple[tuple[Product, ...], Scalar]:
        field, right = self.state.frame.field, self.state.frame.points[self.nodes[-1]]
        products, total, lower = [], field.zero, field.lower

        def over_span(value: Scalar) -> Factor:
            is_number = field.is_number(self.span)
            return (
                Quotient(lower(value), lower(self.span)) if is_number else lower(value / self.span)
            )

        for force in _part(self.loaded, "y"):
            arm = force.share("m", right)
            if not field.is_zero(moment := force.size * arm):
                (first, size), (second, arm) = magnitude(field, force.size), magnitude(field, arm)
                factors = (over_span(size),) if "m" in force.way else (lower(size), over_span(arm))
                products.append(with_sign(first * second, factors))
                total += moment / self.span
        return tuple(products), total

    @property
    def beam_reaction(self) -> Worked:
        """The left reaction of the substitute beam, from the moments about its right end."""
        products, total = self._beam_reaction
        return Worked(products, self.state.frame.field.lower(total))

    @cached_property
    def taken(self) -> dict[str, Scalar]:
        """At the left springing: the thrust "x", the bending moment "m", and the excess "y".

        The last is what the vertical force there has over the reaction of the substitute beam.
        """
        axis, field = self.axes[0], self.state.frame.field
        station, piece = (axis.start, axis.end)[:: axis.sense][0], self._pieces(axis)[0]
        up, thrust = up_and_thrust(axis, piece, station)
        moment = piece["M"].at(station) * axis.sense
        found = {"x": thrust, "y": up - self._beam_reaction[1], "m": moment}
        return {k: field.zero if field.is_zero(v) else v for k, v in found.items()}

    def end_force(self, letter: str) -> EndForce:
        """One of the three that are ``taken``, from the equilibrium of the springing."""
        state, node, field = self.state, self.nodes[0], self.state.frame.field
        on_node = FreeBody.of(state, [node], (), self._ties(node)).forces
        sign = -1 if letter == "m" else 1
        parts = [(f.name, f.way[letter] * sign, f.size) for f in on_node if letter in f.way]
        parts += [(BEAM_REACTION, -field.one, self._beam_reaction[1])] * (letter == "y")
        parts = [part for part in parts if not field.is_zero(part[1] * part[2])]
        # A load on the member's side of a joint reaches the arch without passing through the node.
        rest = self.taken[letter] - field.sum(share * size for _, share, size in parts)
        parts += [(None, field.one, rest)] * (not field.is_zero(rest))
        lowered = (Contribution(name, *map(field.lower, sizes)) for name, *sizes in parts)
        return EndForce(tuple(lowered), field.lower(self.taken[letter]))

    @cached_property
    def segments(self) -> list[Segment]:
        """Its smooth stretches, from left to right."""
        return [
            self._segment(i, piece.start, piece.end, piece["M"] * axis.sense)
            for i, axis in enumerate(self.axes)
            for piece in self._pieces(axis)
        ]

    @property
    def is_pushed(self) -> bool:
        """Whether any horizontal force acts between the springings."""
        return any(segment.level.carries("x") for segment in self.segments)

    def _pieces(self, axis: Axis) -> list[Piece]:
        return self.state.pieces(axis.member.name)[:: axis.sense]

    def _ties(self, node: str) -> Iterator[Resultant]:
        for member in self.state.structure.meeting[node]:
            if is_link(self.state, member):
                span = Span.whole(self.state.frame.axes[member.name])
                starts = node == member.start
                (force,) = at_cut(self.state, span.axis, span.start if starts else span.end)
                yield force if starts else force.opposite()

    def _body(self, whole: int, stub: Sequence[Span], running: Sequence[Strip] = ()) -> FreeBody:
        """Some whole members from the left and a part of the next, with no load at a springing."""
        field, points = self.state.frame.field, self.state.frame.points
        nodes = self.nodes[1:-1][:whole]
        ties = (force for node in nodes for force in self._ties(node))
        spans = [*map(Span.whole, self.axes[:whole]), *stub]
        body = FreeBody.of(self.state, nodes, spans, ties, running)
        edges = [points[node][0] for node in (self.nodes[0], self.nodes[-1])]
        inner = (f for f in body.forces if not any(field.is_zero(f.point[0] - x) for x in edges))
        return replace(body, forces=tuple(inner))

    def _segment(self, index: int, start: Station, end: Station, moment: Series) -> Segment:
        axis, field = self.axes[index], self.state.frame.field
        span, before = Span.whole(axis), axis.sense > 0
        stub = replace(span, end=Cut(start, "after"))
        stub = stub if before else replace(span, start=Cut(end, "before"))
        running = running_loads(self.state, span, start, end)
        body = self._body(index, [stub], running)

        def sums(forces: Sequence[Resultant], direction: str | None = None) -> SideSums:
            strips = tuple(_only(strip, direction) for strip in running) if direction else ()
            return SideSums(axis, start, end, before, tuple(forces), strips)

        held = Resultant(self._beam_reaction[1], {"y": field.one}, self.springing)
        ways = {"x": field.one, "y": field.one, "m": -field.one}
        ends = [Resultant(self.taken[k], {k: way}, self.springing) for k, way in ways.items()]
        return Segment(
            sums([held, *_part(body, "y")], "y"),
            sums(_part(body, "x"), "x"),
            moment,
            sums(ends).function("m").products,
        )


def _continues(first: Axis, second: Axis) -> bool:
    """Whether two members lie on the graph of one function."""
    gap = (Course.of(first).y - Course.of(second).y).expand()
    return bool(gap == 0 or gap.together().as_numer_denom()[0].expand() == 0)


def _only(strip: Strip, direction: str) -> Strip:
    return replace(strip, qy=ZERO) if direction == "x" else replace(strip, qx=ZERO)


def _part(body: FreeBody, direction: str) -> list[Resultant]:
    """The horizontal forces on a body, or else its vertical ones and its couples, from the left."""
    found = []
    for force in body.forces:
        if force.kind != "line":
            way = {k: c for k, c in force.way.items() if c and (k == "x") == (direction == "x")}
            found += [replace(force, way=way)] if way else []
    for strip in body.strips:
        found += (item.force for item in replacements(_only(strip, direction)))
    return sorted(found, key=lambda force: body.frame.field.value(force.point[0]))
