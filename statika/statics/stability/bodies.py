"""The bodies that are known to be rigid so far, and what ties each pair of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations, product

from statika.model.members import Member
from statika.model.structure import Structure
from statika.statics.joined import groups
from statika.statics.stability.records import GROUND, Label, Tie, united


@dataclass(eq=False)
class Body:
    """The ``nodes`` that move with a body, and those that also turn with it.

    A lone bar that is tried as a disc has no ``label`` yet.
    """

    label: Label | None
    members: list[str]
    nodes: dict[str, None]
    turning: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, label: Label | None, members: Collection[Member]) -> Body:
        """The body that some members make."""
        nodes = (node for member in members for node in (member.start, member.end))
        return cls(label, [member.name for member in members], dict.fromkeys(nodes))


Ties = dict[Body, dict[Body, list[Tie]]]


def link(bar: Member) -> Tie:
    """A member that is hinged at both ends, as a tie."""
    return Tie("member", (bar.start, bar.end), bar.name)


def sliding_ends(structure: Structure) -> dict[tuple[str, str], str]:
    """Each (member, node) at which a joint frees T or N, with the letters that it leaves."""
    ends = ((j.member, j.node) for j in structure.joints if set(j.free) - {"M"})
    free = {end: structure.free_forces(structure.member(end[0]), end[1]) for end in ends}
    return {end: "".join(k for k in "MTN" if k not in letters) for end, letters in free.items()}


class Bodies:
    """The ground, the ``discs``, and the ``bars`` that belong to neither yet."""

    def __init__(self, structure: Structure, supports: Iterable[Tie]) -> None:
        self.structure = structure
        self.supports: dict[str, list[Tie]] = {}
        for tie in supports:
            self.supports.setdefault(tie.nodes[0], []).append(tie)
        self._pins = {node: None for node, ties in self.supports.items() if len(ties) > 1}
        self.ground = Body(GROUND, [], dict(self._pins))
        rigid = {
            node: [m.name for m in members if not structure.free_forces(m, node)]
            for node, members in structure.meeting.items()
        }
        #: The ends that slide, each with the forces that it passes on.
        self.sliding = sliding_ends(structure)
        stiff = {name for names in rigid.values() for name in names}
        stiff |= {name for name, _ in self.sliding}
        self.bars = {m.name: m for m in structure.members if m.name not in stiff}
        found = groups(
            (m.name for m in structure.members if m.name in stiff),
            ((names[0], name) for names in rigid.values() for name in names),
        )
        self.discs = [
            Body.of((number,), list(map(structure.member, names)))
            for number, names in enumerate(found, 1)
        ]
        for disc in self.discs:
            own = set(disc.members)
            reached = ((m.name, node) for node in disc.nodes for m in structure.meeting[node])
            held = (end for end in reached if end[0] in own and end not in self.sliding)
            disc.nodes = {node: None for _, node in held}
            disc.turning = {node for node in disc.nodes if own.intersection(rigid[node])}

    @property
    def fixed(self) -> bool:
        """Whether all has become a part of the ground."""
        return not self.discs and len(self.ground.nodes) == len(self.structure.nodes)

    def links(self, node: str, body: Body) -> list[Tie]:
        """The bars, and for the ground the supports' links, that tie a node to a body."""
        bars = (m for m in self.structure.meeting[node] if m.name in self.bars)
        found = [link(bar) for bar in bars if bar.start in body.nodes or bar.end in body.nodes]
        return found + (self.supports.get(node, []) if body is self.ground else [])

    def take_in(self, body: Body) -> None:
        """Give a body the bars that have both ends on it."""
        for bar in list(self.bars.values()):
            if bar.start in body.nodes and bar.end in body.nodes:
                body.members.append(self.bars.pop(bar.name).name)

    def unite(self, *parts: Body) -> None:
        """Make one body of several."""
        whole = Body(
            united(*(part.label for part in parts if part.label is not None)),
            [name for part in parts for name in part.members],
            {node: None for part in parts for node in part.nodes},
            set().union(*(part.turning for part in parts)),
        )
        self.discs = [disc for disc in self.discs if disc not in parts]
        if self.ground in parts:
            self.ground = whole
        else:
            self.discs = sorted([whole, *self.discs], key=lambda disc: disc.label or ())
        self.take_in(whole)

    def ties(self, *, disc_links: bool = False, lone_bars: bool = False) -> Ties:
        """For each body, what ties it to each later one. The ground and pivots come first.

        With ``disc_links`` a third disc may serve as a link; with ``lone_bars`` a bar as a disc.
        """
        lone = [Body.of(None, [bar]) for bar in self.bars.values()] if lone_bars else []
        order = {body: i for i, body in enumerate([self.ground, *self.discs, *lone])}
        holders: dict[str, list[Body]] = {node: [] for node in self.structure.nodes}
        for body in order:
            for node in body.nodes:
                holders[node].append(body)
        found: Ties = {body: {} for body in order}
        for tie, pair in self._ties(holders, disc_links):
            first, second = sorted(pair, key=order.__getitem__)
            found[first].setdefault(second, []).append(tie)
        return {
            a: {b: tied[b] for b in sorted(tied, key=order.__getitem__)}
            for a, tied in found.items()
        }

    def _ties(
        self, holders: dict[str, list[Body]], disc_links: bool
    ) -> Iterator[tuple[Tie, tuple[Body, Body]]]:
        ground = self.ground
        for node, bodies in holders.items():
            for pair in combinations(bodies, 2):
                is_pin = node in self._pins and ground in pair
                yield Tie("pin" if is_pin else "hinge", (node,)), pair
        yield from sorted(self._joints(holders), key=lambda found: not found[0].is_pivot)
        for node, ties in self.supports.items():
            if node not in ground.nodes:
                yield from ((ties[0], (ground, body)) for body in holders[node])
        links = list(map(link, self.bars.values()))
        for disc in self.discs if disc_links else ():
            shared = (node for node in disc.nodes if len(holders[node]) > 1)
            links += (Tie("disc", ends, disc=disc.label or ()) for ends in combinations(shared, 2))
        for tie in links:
            start, end = tie.nodes
            for first, second in product(holders[start], holders[end]):
                if end not in first.nodes and start not in second.nodes:
                    yield tie, (first, second)
        for node in filter(self.structure.holds_rotation, self.structure.supported):
            turning = (b for b in holders[node] if node in b.turning and b is not ground)
            yield from ((Tie("lock", (node,)), (ground, body)) for body in turning)

    def _joints(self, holders: dict[str, list[Body]]) -> Iterator[tuple[Tie, tuple[Body, Body]]]:
        """What each sliding end leaves between its member's body and those that hold its node."""
        for (name, node), passed in self.sliding.items():
            own = next(body for body in (self.ground, *self.discs) if name in body.members)
            along = passed.removeprefix("M")
            for other in (body for body in holders[node] if body is not own):
                clamped = other is self.ground and self.structure.holds_rotation(node)
                if "M" in passed and (clamped or node in other.turning):
                    yield Tie("slide" if along else "guide", (node,), name, (), along), (own, other)
                elif along:
                    yield Tie("slot", (node,), name, (), along), (own, other)
