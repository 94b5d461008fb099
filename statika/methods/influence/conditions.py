"""The equations of equilibrium written out term by term, with the unit load in them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy

from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.methods.influence.formulas import Multiple, Ratio, Term, Writer
from statika.methods.influence.plan import Relation
from statika.methods.influence.reaches import Reach
from statika.model.members import Bar, Member
from statika.model.quantities import InternalForce
from statika.model.structure import Structure
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.products import Share
from statika.statics.resultants import Resultant
from statika.statics.working import ForceName

_UNIT = Share(sympy.S.One)


@dataclass(frozen=True)
class Condition:
    """A relation written out: its ``items`` add up to zero.

    The load stands "on" its body or "off" it, or is "shared" with it by a bar that was cut.
    """

    relation: Relation
    items: tuple[Multiple, ...]
    load: str


def hangs_on_nodes(structure: Structure, member: Member) -> bool:
    """Whether a member is a bar that passes any load to its two nodes, by the lever rule."""
    ends = member.start, member.end
    return isinstance(member, Bar) and not any(structure.slides(member.name, node) for node in ends)


def bearing_of(relation: Relation, reach: Reach) -> str:
    """Whether a load on a reach is "on" a relation's body, "off" it, or "shared" with it."""
    body, member, section = relation.body, reach.axis.member, relation.pole
    if body is None:
        own = isinstance(section, InternalForce) and section.member == member.name
        return "on" if own else "off"
    if hangs_on_nodes(body.frame.structure, member):
        ends_held = sum(node in body.nodes for node in (member.start, member.end))
        return ("off", "shared", "on")[ends_held]
    spans = (span for span in body.spans if span.axis is reach.axis)
    return "on" if any(reach.lies_between(*span.stations) for span in spans) else "off"


class TravellingLoad:
    """A unit "force" or "couple" at the x coordinate ``origin`` + ``sense`` × the variable."""

    def __init__(self, frame: Frame, writer: Writer, load: str, origin: Scalar, sense: int) -> None:
        self.frame, self.field, self.writer = frame, frame.field, writer
        self.load, self.origin, self.sense = load, origin, sense
        #: The load's x coordinate.
        self.x = Series.polynomial(origin, self.field.one * sense)

    def condition(self, relation: Relation, reach: Reach) -> Condition:
        """A relation, with the load on a reach."""
        terms: list[tuple[Term, ForceName | None]] = []
        if relation.body is None:
            terms += (([c], name) for name, c in relation.row.items())
        for force in relation.body.forces if relation.body else ():
            if force.name in relation.row:
                terms += ((term, force.name) for term in self._shares(relation, force))
        terms += ((term, None) for term in self.terms(relation, reach))
        items = (
            Multiple(self.writer.product(t), name) for t, name in terms if self.writer.value(t)
        )
        return Condition(relation, tuple(items), bearing_of(relation, reach))

    def _cosine(self, component: Scalar, axis: Axis | None) -> Scalar | Ratio:
        if axis is None or component in (1, -1) or not axis.is_even:
            return component
        return Ratio(component * axis.scale, axis.scale)

    def _shares(
        self, relation: Relation, force: Resultant, axis: Axis | None = None
    ) -> Iterator[Term]:
        """What multiplies a force in a sum. On a slope it is taken component by component."""
        assert relation.point is not None
        direction, point = relation.direction, relation.point
        total = force.share(direction, point)
        if self.field.is_zero(total):
            return
        if "m" in force.way or (direction != "m" and total in (1, -1)):
            yield [total]
            return
        axis = self.frame.axes[force.at[0]] if isinstance(force.at, tuple) else axis
        for letter, component in force.way.items():
            lever = replace(force, way={letter: self.field.one}).share(direction, point)
            tied = None if direction == "m" else relation.along
            yield [self._cosine(component, axis), self._cosine(lever, tied)]

    def terms(self, relation: Relation, reach: Reach) -> Iterator[Term]:
        """The terms that the unit load adds to a sum."""
        bearing, one, axis = bearing_of(relation, reach), self.field.one, reach.axis
        if bearing == "off":
            return
        if relation.body is None:
            assert isinstance(relation.pole, InternalForce)
            yield self._in_bar(relation.pole, reach)
        elif bearing == "shared":
            node = next(n for n in (axis.member.start, axis.member.end) if n in relation.body.nodes)
            size, way = self._passed(axis, node)
            force = Resultant(one, way, self.frame.points[node])
            yield from ([size, *term] for term in self._shares(relation, force, axis))
        elif self.load == "couple":
            if relation.direction == "m":
                yield [_UNIT, -one]
        elif relation.direction == "m":
            assert relation.point is not None
            sign = -1 if self.sense > 0 >= self.field.value(relation.point[0] - self.origin) else 1
            yield [_UNIT, one * sign, (-self.x + relation.point[0]) * sign]
        else:
            down = Resultant(one, {"y": -one}, axis.origin)
            yield from ([_UNIT, *term] for term in self._shares(relation, down))

    def _passed(self, axis: Axis, node: str) -> tuple[Series | Ratio, dict[str, Scalar]]:
        """What a loaded bar passes to a node, by the lever rule: a size and a direction."""
        one, first = self.field.one, node == axis.member.start
        if self.load == "couple":
            tx, ty = (part / axis.length * (1 if first else -1) for part in axis.chord)
            return Ratio(one, axis.length), {"x": -ty, "y": tx}
        share = (self.x - axis.origin[0]) * axis.chord[0].inverse()
        return -share + one if first else share, {"y": -one}

    def _in_bar(self, section: InternalForce, reach: Reach) -> Term:
        """A section's force in a bar that spans between its nodes, from the unloaded side."""
        axis, beyond = reach.axis, reach.precedes(section)
        size, way = self._passed(axis, axis.member.end if beyond else axis.member.start)
        (dx, dy), (x, y) = axis.chord, (way.get(letter, self.field.zero) for letter in "xy")
        sign, u = -1 if beyond else 1, axis.station(section.s, section).u
        if section.letter == "M":
            return [size, (x * dy - y * dx) * (1 - u if beyond else u)]
        projection = x * dx + y * dy if section.letter == "N" else x * dy - y * dx
        return [size, Ratio(projection * sign, axis.length)]
