"""The equations of equilibrium that lead to some forces, whatever the load may be."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from statika.algebra.scalar import Scalar
from statika.model.loads import Force
from statika.model.quantities import InternalForce, Moment, Normal, Reaction, Shear, Static
from statika.statics.actions import Actions
from statika.statics.axis import Axis, Pair
from statika.statics.cutout import Place
from statika.statics.discs import Discs
from statika.statics.equilibrium import BodySum, sliding
from statika.statics.free_body import FreeBody, at_cut, is_link
from statika.statics.primary import PrimarySystem
from statika.statics.reactions import balance
from statika.statics.spans import Cut, point_at
from statika.statics.trusses.cuts import Cuts
from statika.statics.trusses.sections import Section, section_for, simplest
from statika.statics.trusses.truss import Truss
from statika.statics.working import ForceName, Name

#: The internal forces by their letters.
KINDS = {kind.letter: kind for kind in (Normal, Shear, Moment)}


@dataclass(frozen=True)
class Relation:
    """An equation, with the coefficients of the forces in it as its ``row``.

    It sums all that acts on a ``body``: along "x", "y" or a vector that is tied to the member
    ``along``, or with "m" about a ``point``. The ``pole`` names that point, or is the section
    there. With no body it is the condition of the sloping roller at the pole, or else it ties a
    bar's mean force to the section that the pole is.
    """

    row: dict[ForceName, Scalar]
    pole: str | InternalForce
    body: FreeBody | None = None
    direction: str | Pair = ""
    point: Pair | None = None
    along: Axis | None = None
    #: The names of the forces on the body that may be other than zero.
    acting: frozenset[ForceName] = frozenset()

    @property
    def nodes(self) -> list[str]:
        """The nodes that the body holds or reaches."""
        assert self.body
        found = set(self.body.nodes)
        for span in self.body.spans:
            found.update(filter(None, map(span.axis.node_at, span.stations)))
        return [node for node in self.body.frame.points if node in found]

    @property
    def is_whole(self) -> bool:
        """Whether nothing was cut to free the body."""
        return self.body is not None and all(f.kind == "reaction" for f in self.body.forces)

    def place(self, origin: str | None = None) -> Place:
        """The coordinates of the point, or where it lies as seen from a node."""
        assert self.body
        assert self.point
        frame = self.body.frame
        x, y = frame.points[origin] if origin else (frame.field.zero, frame.field.zero)
        return frame.field.lower(self.point[0] - x), frame.field.lower(self.point[1] - y)


@dataclass(frozen=True)
class Step:
    """Some ``unknowns``, and the sets of equations of which any one gives them."""

    unknowns: tuple[ForceName, ...]
    options: tuple[tuple[Relation, ...], ...]


class Plan:
    """The steps for a determinate system on whose members a load travels.

    ``loaded`` names the members for which it matters where on them the load stands.
    """

    def __init__(self, primary: PrimarySystem, loaded: Collection[str]) -> None:
        self.frame, self.field = primary.frame, primary.frame.field
        self.state = state = primary.under(Actions(self.frame))
        # A push along a beam keeps the search from taking its horizontal forces for zero.
        push = Actions(self.frame, [Force(next(iter(self.frame.points)), fx=1)])
        found = balance(primary.under(push))
        passed = (force for connection in found.discs.connections for force in connection.forces[0])
        turned = [f.name for f in passed if isinstance(f.name, Name) and 1 in f.way.values()]
        self._loaded, self.discs = loaded, Discs(state, state.released, turned)
        self.steps: list[Step] = []
        #: The forces that may be other than zero.
        self.live: set[ForceName] = set(self.discs.unknown)
        for quantity in state.released:
            if isinstance(quantity, Normal) and self._is_link(quantity) and self._varies(quantity):
                bar = Name("N", quantity.member)
                self.live.add(bar)
                self._add(bar, Relation({bar: self.field.one}, quantity))
        for solving in found.steps:
            relations = tuple(map(self._relation, solving.sums))
            self.steps.append(Step(tuple(solving.unknowns), (relations,)))

    @property
    def known(self) -> set[ForceName]:
        """The forces that the steps give so far, and those that were released."""
        bars = (Name("N", name) for name in self.frame.axes)
        forces: set[ForceName] = {*self.frame.reactions, *bars}
        return (forces - self.live) | {name for step in self.steps for name in step.unknowns}

    def lead_to(self, target: Static) -> ForceName | None:
        """Add the steps that a force needs, and say what they call it; None if there is no way."""
        if isinstance(target, Reaction):
            return target if target not in self.live or self._find(target) else None
        assert isinstance(target, InternalForce)
        if not self._is_link(target):
            self.live.add(target)
            offered, known = list(self._sides(target)), {*self.known, target}
            if relations := [relation for relation in offered if relation.row.keys() <= known]:
                self._add(target, *relations)
            return target if relations or not offered else None
        bar, one = Name("N", target.member), self.field.one
        if target.letter == "N" and not self._find(bar):
            return None
        if target.letter == "N" and not self._varies(target):
            return bar
        row: dict[ForceName, Scalar] = {bar: one} if target.letter == "N" else {}
        self._add(target, Relation({target: -one} | row, target))
        return target

    def _is_link(self, section: InternalForce) -> bool:
        return is_link(self.state, self.state.structure.member(section.member))

    def _varies(self, section: InternalForce) -> bool:
        return section.member in self._loaded

    def _add(self, name: ForceName, *alternatives: Relation) -> None:
        self.steps.append(Step((name,), tuple((relation,) for relation in alternatives)))

    def _sum(
        self,
        body: FreeBody,
        direction: str | Pair,
        pole: str | InternalForce,
        point: Pair,
        along: Axis | None = None,
    ) -> Relation:
        row: dict[ForceName, Scalar] = {}
        for force in body.forces:
            if force.name and force.name in self.live:
                row[force.name] = force.share(direction, point) + row.get(force.name, 0)
        row = {name: share for name, share in row.items() if not self.field.is_zero(share)}
        acting = (
            f.name for f in body.forces if f.name and (f.name in self.live or f.kind in KINDS)
        )
        return Relation(row, pole, body, direction, point, along, frozenset(acting))

    def _relation(self, found: BodySum) -> Relation:
        if cutout := found.body:
            discs = self.discs
            spans = (span for span in discs.spans if span.stretch in cutout.stretches)
            body = discs.body([*cutout.nodes, *spans])
            return self._sum(body, found.direction, found.pole, discs.points[found.pole])
        shares = sliding(self.frame)[found.pole].items()
        return Relation({name: c for name, c in shares if name in self.live}, found.pole)

    def _sides(self, target: InternalForce) -> Iterator[Relation]:
        """The sum for a section's force on each side: as far as the hinges, and to the ends."""
        discs, axis = self.discs, self.frame.axes[target.member]
        cut = Cut(axis.station(target.s, target), target.side)
        span = next(
            s
            for s in discs.spans
            if s.axis is axis and axis.compare(cut.station, s.end.station) <= 0
        )
        faces = [
            replace(force, name=KINDS[force.kind](target.member, target.s, target.side))
            for force in at_cut(self.state, axis, cut)
        ]
        own = next((force for force in faces if force.name == target), None)
        if own is None:  # The moment at a hinge.
            return
        way = "m" if "m" in own.way else self._direction((own.way["x"], own.way["y"]))
        point = point_at(axis, cut.station)
        for links in (discs.welds, [*discs.welds, *(c.elements for c in discs.connections)]):
            behind, ahead = discs.sides(span, links)
            if not set(behind).isdisjoint(ahead):  # The cut lies in a closed loop.
                continue
            for side, before in ((behind, True), (ahead, False)):
                forces = faces if before else [force.opposite() for force in faces]
                body = discs.cut_off(span, cut, side, before)
                body = replace(body, forces=(*forces, *body.forces))
                yield self._sum(body, way, target, point, axis)

    def _direction(self, way: Pair) -> str | Pair:
        """An axis by its letter, or else as a vector that points up."""
        if any(map(self.field.is_zero, way)):
            return "xy"[self.field.is_zero(way[0])]
        return way if self.field.value(way[1]) > 0 else (-way[0], -way[1])

    def _find(self, target: ForceName) -> bool:
        """In a truss, cut through a force; first through others, if it cannot be had at once."""
        if target in self.known or self.discs.spans:
            return target in self.known
        truss = Truss(self.state)
        while target not in (known := self.known):
            first, cuts = section_for(truss, target, known), Cuts(truss, known)
            wanted = [target, *(first.borrowed if first else ()), *self.discs.unknown]
            offered = (simplest(truss, cuts, name, known) for name in wanted if name not in known)
            section = next(filter(None, offered), None)
            if section is None:
                return False
            self._add(section.target, *self._ritter(section, known))
        return True

    def _ritter(self, section: Section, known: Collection[ForceName]) -> Iterator[Relation]:
        """A section's sum for the side that it keeps, and for the other side if that will do."""
        points, pole = self.frame.points, section.pole
        name = pole.name if pole else section.side[0]
        point = pole.point if pole else points[name]
        way = "m" if section.axis is None else self._direction(section.axis)
        bars = (
            self.frame.axes[other.subscript] for other in section.others if isinstance(other, Name)
        )
        along = next(bars, None)
        for side in (section.side, [node for node in points if node not in section.side]):
            relation = self._sum(self.discs.body(side), way, name, point, along)
            if relation.row.keys() - set(known) == {section.target}:
                yield relation
