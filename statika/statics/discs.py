"""A determinate system taken apart into rigid discs, at its hinges, slides, bars and releases."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, cmp_to_key
from itertools import count, pairwise
from typing import TypeAlias

from statika.model.quantities import InternalForce, Static
from statika.statics.axis import Axis, Pair
from statika.statics.free_body import FreeBody, at_cut, is_link
from statika.statics.joined import groups
from statika.statics.resultants import Resultant
from statika.statics.spans import Cut, Span, Strip
from statika.statics.state import State
from statika.statics.working import ForceName, Name

#: A node or a span.
Element: TypeAlias = str | Span


@dataclass(frozen=True)
class Connection:
    """What joins two elements other than rigidly: the forces on the first and on the second."""

    elements: tuple[Element, Element]
    forces: tuple[Sequence[Resultant], Sequence[Resultant]]


class Discs:
    """The discs of a state's structure, when the ``released`` forces are cut and known.

    A hinge's forces point right and up on the later side of it, unless they are ``turned``.
    """

    def __init__(
        self, state: State, released: Sequence[Static] = (), turned: Collection[Name] = ()
    ) -> None:
        self._turned = turned
        self.state, self.frame, self._released = state, state.frame, released
        #: The nodes, and the other points at which forces are named.
        self.points: dict[str, Pair] = dict(self.frame.points)
        #: The forces that equilibrium has to give.
        self.unknown: dict[ForceName, None] = dict.fromkeys(
            reaction for reaction in self.frame.reactions if reaction not in released
        )
        self.spans: list[Span] = []
        self.connections: list[Connection] = []
        #: The pairs of elements that are of one piece.
        self.welds: list[tuple[Element, Element]] = []
        self._subscripts = set(state.structure.supported)
        self._pins = {node for node in self.points if self._is_pin(node)}
        for axis in self.frame.axes.values():
            self._take_apart(axis)

    @cached_property
    def discs(self) -> list[list[Element]]:
        """The elements of each disc. A node that only bars reach is one by itself."""
        elements: list[Element] = [*self.frame.points, *self.spans]
        return groups(elements, self.welds)

    @property
    def elements(self) -> list[Element]:
        """All the nodes and spans, disc by disc."""
        return [element for disc in self.discs for element in disc]

    def sides(
        self, span: Span, links: Sequence[tuple[Element, Element]]
    ) -> tuple[list[Element], list[Element]]:
        """What some ``links`` hang on the start of a span, and what on its end."""
        pieces = groups((element for element in self.elements if element != span), links)

        def holding(neighbours: Iterable[Element]) -> list[Element]:
            own = (piece for neighbour in neighbours for piece in pieces if neighbour in piece)
            return [element for piece in own for element in piece]

        before = (first for first, second in links if second == span)
        after = (second for first, second in links if first == span)
        return holding(before), holding(after)

    def cut_off(
        self,
        span: Span,
        cut: Cut,
        side: Sequence[Element],
        before: bool,
        without: Collection[Strip] = (),
    ) -> FreeBody:
        """One ``side`` of a span, with the span as far as a cut. The cut's own face is bare."""
        stub = replace(span, end=cut) if before else replace(span, start=cut)
        spans = [*(e for e in side if isinstance(e, Span)), stub, *self._bars(side)]
        faces = self._faces(lambda element, k: k == before if element == span else element in side)
        return FreeBody.of(self.state, side, spans, faces, without)

    def body(self, elements: Collection[Element]) -> FreeBody:
        """The free body of some elements, with the bars between them."""
        spans = [*(span for span in self.spans if span in elements), *self._bars(elements)]
        faces = self._faces(lambda element, _: element in elements)
        return FreeBody.of(self.state, elements, spans, faces)

    def _faces(self, inside: Callable[[Element, int], bool]) -> Iterator[Resultant]:
        """The forces of the connections that have one side, 0 or 1, ``inside`` a body."""
        for connection in self.connections:
            sides = [inside(element, k) for k, element in enumerate(connection.elements)]
            if sum(sides) == 1:
                yield from connection.forces[sides.index(True)]

    def _bars(self, elements: Collection[Element]) -> Iterator[Span]:
        """The unloaded bars that have both their nodes among some elements."""
        for axis in self.frame.axes.values():
            member = axis.member
            if is_link(self.state, member) and member.start in elements and member.end in elements:
                yield Span.whole(axis)

    def _is_pin(self, node: str) -> bool:
        structure = self.state.structure
        hinged = all(structure.is_hinged(member, node) for member in structure.meeting[node])
        return hinged and not structure.holds_rotation(node)

    def _releases(self, axis: Axis) -> dict[Cut, set[str]]:
        """The cuts of a member in order, its ends included, with the forces released at each."""
        whole = Span.whole(axis)
        found: dict[Cut, set[str]] = {whole.start: set(), whole.end: set()}
        ends = {cut.station: cut for cut in found}
        for quantity in self._released:
            if isinstance(quantity, InternalForce) and quantity.member == axis.member.name:
                station = axis.station(quantity.s, quantity)
                cut = ends.get(station) or Cut(station, quantity.side)
                found.setdefault(cut, set()).add(quantity.letter)

        def order(a: Cut, b: Cut) -> int:
            return axis.compare(a.station, b.station) or (1 if a.side == "after" else -1)

        return {cut: found[cut] for cut in sorted(found, key=cmp_to_key(order))}

    def _take_apart(self, axis: Axis) -> None:
        member, releases = axis.member, self._releases(axis)
        if is_link(self.state, member):
            whole = Span.whole(axis)
            (first,), (last,) = (at_cut(self.state, axis, cut) for cut in (whole.start, whole.end))
            self.connections.append(
                Connection((member.start, member.end), ([first], [last.opposite()]))
            )
            if not any(releases.values()):
                self.unknown[Name("N", member.name)] = None
            return
        spans = [Span(axis, start, end) for start, end in pairwise(releases)]
        self.spans += spans
        chain: list[Element] = [member.start, *spans, member.end]
        for pair, (cut, letters) in zip(pairwise(chain), releases.items(), strict=True):
            node = next((element for element in pair if isinstance(element, str)), None)
            free = self.state.structure.free_forces(member, node) if node else ""
            # A pin goes with the first member that is hinged to it.
            if not letters and (not free or (free == "M" and node in self._pins)):
                self.welds.append(pair)
                self._pins -= {node}
            else:
                forces = list(self._named(at_cut(self.state, axis, cut), letters, node))
                self.connections.append(Connection(pair, (forces, [f.opposite() for f in forces])))

    def _named(
        self, forces: list[Resultant], known: set[str], node: str | None
    ) -> Iterator[Resultant]:
        """The forces at a cut under names of their own. At a hinge they are taken along x and y."""
        passed = [force for force in forces if force.kind not in known]
        yield from (replace(force, name=None) for force in forces if force.kind in known)
        if not passed:
            return
        subscript, field = self._subscript(node), self.frame.field
        if node is None:
            self.points[subscript] = passed[0].point
        if [force.kind for force in passed] == ["N", "T"]:
            cut, passed = passed, []
            for k, letter in zip("xy", "HR", strict=True):
                name = Name(letter, subscript)
                sense = field.one if name in self._turned else -field.one
                size = sense * field.sum(force.size * force.way[k] for force in cut)
                passed.append(replace(cut[0], size=size, way={k: sense}, kind="hinge", name=name))
        else:
            passed = [replace(force, name=Name(force.kind, subscript)) for force in passed]
        self.unknown |= {force.name: None for force in passed if force.name}
        yield from passed

    def _subscript(self, node: str | None) -> str:
        """The node's name if that says enough, or else one that nothing else has."""
        stem = node or "K"
        numbered = (f"{stem}{'.' * stem[-1].isdigit()}{i}" for i in count(1))
        taken = self._subscripts | (self.points.keys() - {node})
        subscript = stem if stem not in taken else next(s for s in numbered if s not in taken)
        self._subscripts.add(subscript)
        return subscript
