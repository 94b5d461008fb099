"""The reflection that takes a structure into itself, and the image of each force."""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.errors import ModelError, OrderError
from statika.model.members import Bar
from statika.model.messages import Message
from statika.model.part import Position
from statika.model.quantities import InternalForce, Reaction, Static
from statika.statics.axis import Axis
from statika.statics.curves import Circle, Curve
from statika.statics.frame import Frame
from statika.statics.restraints import Restraint
from statika.statics.state import State
from statika.statics.symmetry.likeness import facing_laws, facing_points, give
from statika.statics.symmetry.runs import Leg, Run, runs_of


class AsymmetryError(ModelError):
    """The structure is not its own mirror image."""


class Mirror:
    """The reflection that reverses the coordinate ``across``: "x" for a vertical axis, or "y".

    The only restraint across the axis needs no image, since equilibrium alone fixes its reaction.
    """

    def __init__(self, frame: Frame, across: str) -> None:
        self.frame, self.across, self._index = frame, across, "xy".index(across)
        self._restraints = {n: list(found.values()) for n, found in frame.at_node.items()}
        sideways = [r for r in frame.restraints.values() if across in r.direction]
        #: The node of that one restraint, if it is off the axis.
        self.anchor = None
        if len(sideways) == 1 and len(sideways[0].direction) == 1:
            self.anchor = node = sideways[0].node
            self._restraints[node] = [r for r in self._restraints[node] if r is not sideways[0]]
        self.runs = list(runs_of(frame, {n for n, own in self._restraints.items() if own}))
        #: For each member, its run and its place in that.
        self.legs = {leg.member.name: (run, leg) for run in self.runs for leg in run.legs}
        ends = list(dict.fromkeys(node for run in self.runs for node in (run.start, run.end)))
        spread = sorted((frame.points[n][self._index] for n in ends), key=frame.field.value)
        #: The coordinate of the axis.
        self.position = (spread[0] + spread[-1]) / 2
        self._near = 1e-9 * max(abs(self._rough(frame.points[node])) for node in ends)
        self.nodes = self._match_nodes(ends)
        if self.anchor and self.nodes.get(self.anchor) == self.anchor:
            self.anchor = None
        for node in ends:
            self._match_supports(node)
        self._images = {id(run): self._match_run(run) for run in self.runs}

    def _reflect(self, point: Sequence[Scalar]) -> list[Scalar]:
        return [self.position * 2 - c if i == self._index else c for i, c in enumerate(point)]

    def _rough(self, point: Sequence[Scalar]) -> complex:
        return complex(*(float(self.frame.field.value(c)) for c in point))

    def _match_nodes(self, nodes: Sequence[str]) -> dict[str, str]:
        points, near = self.frame.points, self._near
        places, images = {node: self._rough(points[node]) for node in nodes}, dict[str, str]()
        for node in (node for node in nodes if node not in images):
            image = self._reflect(points[node])
            at = self._rough(image)
            found = (n for n in nodes if n not in images and abs(places[n] - at) <= near)
            for other in found:
                if all(self._same(a, b, near) for a, b in zip(image, points[other], strict=True)):
                    images |= {node: other, other: node}
                    break
            else:
                raise _fault(Message("no_image_node", node=repr(node)))
        return images

    def _same(self, first: Scalar, second: Scalar, near: float) -> bool:
        """Whether two coordinates are equal; in floats, as far as rounded input can tell."""
        field = self.frame.field
        if not field.exact and field.is_number(first - second):
            return bool(abs(field.value(first - second)) <= 1e-5 * near)
        return field.is_zero(first - second)

    def _match_run(self, run: Run) -> tuple[Run, bool]:
        """A run's image, and whether that leads the same way.

        Runs that lie on one another and are alike must be as many on both sides.
        """
        found, fault = self._facing(run)
        if not found or len(found) != len(self._facing(found[0][0])[0]):
            raise _fault(fault)
        return found[0]

    def _facing(self, run: Run) -> tuple[list[tuple[Run, bool]], Message]:
        """The runs that can be a run's image, and what was wrong with the others."""
        member, ends = run.legs[0].member, (self.nodes[run.start], self.nodes[run.end])
        found, fault = [], Message("no_image_member", member=member)
        for met in self.frame.structure.meeting[ends[0]]:
            other, along = self.legs[met.name][0], self.legs[met.name][0].start == ends[0]
            if {other.start, other.end} != set(ends) or not self._shaped_alike(run, other, along):
                continue
            image = other.legs[0].member
            same_way = (run.legs[0].forward == other.legs[0].forward) == along
            if not facing_laws(self.frame, member, image, same_way):
                fault = Message("unlike_sections", member=member, image=image)
            elif not self._joined_alike(run, other, along):
                fault = (
                    Message("unlike_joints", member=member, image=image)
                    if self.frame.connections
                    else Message("unlike_hinges", member=member, image=image)
                )
            else:
                found.append((other, along))
        return found, fault

    def _shaped_alike(self, run: Run, other: Run, along: bool) -> bool:
        axis, image = (self.frame.axes[r.legs[0].member.name] for r in (run, other))
        if type(axis) is not type(image):
            return False
        if isinstance(axis, Circle) and isinstance(image, Circle):
            turns_alike = axis.turn == (-image.turn if along else image.turn)
            return turns_alike and self.frame.field.is_zero(run.length - other.length)
        return not axis.curved or all(
            self._same(a, b, self._near)
            for point, facing in facing_points(axis, image, along)
            for a, b in zip(self._reflect(point), facing, strict=True)
        )

    def _joined_alike(self, run: Run, other: Run, along: bool) -> bool:
        """Whether the ends that face each other pass on the same forces, with the same give."""
        frame = self.frame
        own, others = (
            [(r.legs[0].member, r.start), (r.legs[-1].member, r.end)] for r in (run, other)
        )
        gives = (
            (give(frame, *end, letter), give(frame, *facing, letter))
            for end, facing in zip(own, others if along else others[::-1], strict=True)
            for letter in ("MTN" if frame.connections else "M")
        )
        return all(
            a is b if a is None or b is None else frame.field.is_zero(a - b) for a, b in gives
        )

    def _match_supports(self, node: str) -> None:
        own, others = (self._restraints.get(n, []) for n in (node, self.nodes[node]))
        if len(own) != len(others) or not all(any(self._faces(r, o) for o in others) for r in own):
            if node == self.nodes[node]:
                raise _fault(Message("lopsided_support", node=repr(node)))
            raise _fault(Message("unlike_supports", node=repr(node), image=repr(self.nodes[node])))

    def _faces(self, one: Restraint, other: Restraint) -> bool:
        """Whether two restraints are each other's images, in direction and in stiffness."""
        field = self.frame.field
        if one.direction.keys() != other.direction.keys():
            return False
        ratios = [c * self._sign(k) / other.direction[k] for k, c in one.direction.items()]
        gives = [r.compliance or field.zero for r in (one, other)]
        parallel = field.is_zero(ratios[0] - ratios[-1])
        return parallel and field.is_zero(gives[0] - gives[1] * ratios[0] ** 2)

    def _sign(self, direction: str) -> int:
        return -1 if direction in (self.across, "m") else 1

    def image_of(self, run: Run) -> tuple[Run, bool]:
        """A run's image, and whether that leads the same way."""
        return self._images[id(run)]

    @property
    def moves_anything(self) -> bool:
        """False for the axis on which a straight beam lies."""
        return any(image != node for node, image in self.nodes.items()) or any(
            self.image_of(run)[0] is not run for run in self.runs
        )

    def section(self, run: Run, distance: Scalar, ahead: bool) -> tuple[Leg, str | Expr, str]:
        """The leg, the place and the side of the section just ``ahead`` of a place, or behind."""
        field = self.frame.field
        leg = run.legs[0]
        for later in run.legs[1:]:
            if (order := field.sign(distance - later.offset)) is None:
                places = field.lower(distance), field.lower(later.offset)
                raise OrderError.of(
                    "position_order", member=later.member, first=places[0], second=places[1]
                )
            leg = later if order > 0 or (order == 0 and ahead) else leg
        length = self.frame.axes[leg.member.name].length
        s = distance - leg.offset if leg.forward else length - distance + leg.offset
        for end, gap in ((leg.member.start, s), (leg.member.end, length - s)):
            if field.is_zero(gap):
                return leg, end, "after"
        place = field.lower(s)
        place = place if field.exact or not place.is_number else numbers.exact(float(place))
        return leg, place, "after" if ahead == leg.forward else "before"

    def middle(self, run: Run) -> tuple[Leg, Position, str]:
        """The section just past the middle of a run that is its own image."""
        axis = self.frame.axes[run.legs[0].member.name]
        if isinstance(axis, Curve):
            return run.legs[0], _place(axis, axis.end.u / 2), "after"
        return self.section(run, run.length / 2, ahead=True)

    def image(self, force: Static) -> tuple[int, Static]:
        """A plain force's image, with the sign that makes the two equal in a symmetric state."""
        if isinstance(force, Reaction):
            return self._sign(force.direction), Reaction(self.nodes[force.node], force.direction)
        assert isinstance(force, InternalForce)
        (run, leg), axis = self.legs[force.member], self.frame.axes[force.member]
        other, along = self.image_of(run)
        if isinstance(leg.member, Bar) and force.letter == "N" and force.s == 0:
            return 1, type(force)(other.legs[0].member.name, 0)
        station = axis.station(force.s, force)
        after = station is axis.start or (force.side == "after" and station is not axis.end)
        if isinstance(axis, Curve):  # A curve is a run by itself.
            facing = self.frame.axes[other.legs[0].member.name]
            place = _place(facing, station.u if along else facing.end.u - station.u)
            side = "after" if after == along or isinstance(place, str) else "before"
            return force_sign(force.letter, along), type(force)(facing.member.name, place, side)
        s = station.u * axis.scale
        distance = leg.offset + (s if leg.forward else axis.length - s)
        ahead = (after == leg.forward) == along
        found, at, side = self.section(other, distance if along else run.length - distance, ahead)
        sign = force_sign(force.letter, (leg.forward == found.forward) == along)
        return sign, type(force)(found.member.name, at, side)

    def reflected(self, state: State, force: Static) -> Scalar:
        """A force in the mirror image of a state."""
        sign, image = self.image(force)
        return state.value(image) * sign


def _place(axis: Axis, u: Scalar) -> Position:
    """A place on a curve as a user would give it."""
    for end, node in ((axis.start, axis.member.start), (axis.end, axis.member.end)):
        if axis.field.is_zero(u - end.u):
            return node
    return axis.position(axis.at(u))


def _fault(cause: Message) -> AsymmetryError:
    return AsymmetryError.of("not_symmetric", cause=cause)


def force_sign(letter: str, same_way: bool) -> int:
    """A reflection swaps a member's sides, and so does walking it the other way."""
    return -1 if letter == "T" or (letter == "M" and same_way) else 1


def mirror_of(frame: Frame) -> Mirror:
    """The symmetry about a vertical axis or, failing that, a horizontal one. Raises if none."""
    faults = []
    for across in "xy":
        try:
            if (mirror := Mirror(frame, across)).moves_anything:
                return mirror
        except AsymmetryError as fault:
            faults.append(fault)
    raise faults[0]
