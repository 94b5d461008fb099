"""A structure: nodes, members and supports, checked to fit together."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.assume import check_assume
from statika.model.errors import ModelError, unknown
from statika.model.joints import Joint
from statika.model.members import Bar, Member, Traced
from statika.model.messages import Listing, Message
from statika.model.numbers import Number
from statika.model.part import (
    Part,
    Placed,
    Point,
    Position,
    Section,
    check_items,
    check_name,
    check_point,
    ignored_values,
)
from statika.model.supports import BaseSupport, Spring
from statika.model.units import check_units


class Nodes(Mapping[str, tuple[Number, Number]]):
    """Coordinates by name. Read-only and, unlike a mapping proxy, hashable and picklable."""

    def __init__(self, points: dict[str, tuple[Number, Number]]) -> None:
        self._points = points

    def __getitem__(self, name: str) -> tuple[Number, Number]:
        return self._points[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._points)

    def __len__(self) -> int:
        return len(self._points)

    def __hash__(self) -> int:
        return hash(frozenset(self._points.items()))

    def __repr__(self) -> str:
        return repr(self._points)


@dataclass(frozen=True)
class Structure(Part):
    """A plane structure. It is immutable and holds no loads.

    ``nodes`` maps names to (x, y). ``hinges`` lists the nodes at which every member is hinged,
    the points ``(member, s)`` at which one member is, and any :class:`Joint`. A support may stand
    at such a point too. ``section`` serves each member that has none of its own. ``units`` names
    the units of force and of length, as ``("kN", "m")``. They label the steps and the drawings;
    nothing is converted. ``assume`` lists inequalities between symbols, as ``[2*a < l]``; without
    it, members that follow each other in one line are taken not to fold back.

    >>> import statika as st
    >>> gerber = st.Structure(
    ...     nodes={"A": (0, 0), "H": (6, 0), "B": (12, 0)},
    ...     members=[st.Beam("A", "H"), st.Beam("H", "B")],
    ...     supports=[st.Fixed("A"), st.Roller("B")],
    ...     hinges=["H"],
    ... )
    >>> st.solve(gerber, []).degree
    0
    """

    nodes: Mapping[str, tuple[Number, Number]]
    members: Sequence[Member]
    supports: Sequence[BaseSupport]
    hinges: Sequence[Point | Joint] = ()
    section: Section | None = None
    units: tuple[str, str] | None = field(default=None, kw_only=True)
    assume: Any = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        owner = "Structure"
        if not isinstance(self.nodes, Mapping):
            raise ModelError.of("bad_nodes", owner=owner)
        points = {}
        for name, point in self.nodes.items():
            check_name(owner, "a_node", name)
            points[name] = numbers.check_pair(
                Message("node_named", node=repr(name)), "(x, y)", point
            )
        self.store("nodes", Nodes(points))
        lists = {"members": self.members, "supports": self.supports, "hinges": self.hinges}
        self.store("_unread", [d for item in lists.items() for d in ignored_values(*item)])
        self.store("members", check_items(owner, "members", self.members, Member, "Beam('A', 'B')"))
        self.store(
            "supports", check_items(owner, "supports", self.supports, BaseSupport, "Pinned('A')")
        )
        self.store("hinges", self._checked_hinges())
        if self.section is not None and not isinstance(self.section, Section):
            raise ModelError.of("not_a_section", owner=owner, section=repr(self.section))
        self.store("units", check_units(owner, self.units))
        self.store("assume", check_assume(self.assume))
        self._check_members()
        self._check_supports()
        for node in self.hinged_nodes:
            self.node(node, "hinges")
        self._check_joints()
        for at in self.hinges:
            if isinstance(at, tuple):
                self.member(at[0], "hinges")

    def _checked_hinges(self) -> tuple[Point | Joint, ...]:
        given: Any = self.hinges
        # One point may stand for a list of one, though it looks like a list itself.
        first = given[0] if isinstance(given, tuple) and len(given) == 2 else None
        if isinstance(first, str) and first in self._by_name and first not in self.nodes:
            given = [given]
        kinds: Any = str | Joint | tuple | list
        # A list of hinges must not itself be taken for one point.
        listed = iter(given) if isinstance(given, tuple | list) else given
        hinges = check_items("Structure", "hinges", listed, kinds, "'A'")
        return tuple(at if isinstance(at, Joint) else check_point("hinges", at) for at in hinges)

    def _check_members(self) -> None:
        if not self.members:
            raise ModelError.of("no_members")
        names: set[str] = set()
        for member in self.members:
            (x0, y0), (x1, y1) = self.node(member.start, member), self.node(member.end, member)
            if numbers.same(x0, x1) and numbers.same(y0, y1):
                raise zero_length(member)
            if member.name in names:
                raise ModelError.of("same_member_name", name=repr(member.name))
            names.add(member.name)
        if loose := [repr(node) for node, members in self.meeting.items() if not members]:
            raise ModelError.of("loose_nodes", loose=Listing(loose))

    def _check_supports(self) -> None:
        rigid: set[str] = set()
        for support in self.supports:
            self.check_site(support.node, support)
            if not isinstance(support, Spring):
                if support.node in rigid:
                    raise ModelError.of("two_supports", node=repr(support.node))
                rigid.add(support.node)

    def _check_joints(self) -> None:
        freed: set[tuple[str, str, str]] = set()
        for joint in self.joints:
            member = self.member(joint.member, joint)
            self.node(joint.node, joint)
            if joint.node not in (member.start, member.end):
                node, start, end = map(repr, (joint.node, member.start, member.end))
                raise ModelError.of(
                    "joint_elsewhere", owner=joint, member=member, node=node, start=start, end=end
                )
            for letter in joint.frees:
                if (member.name, joint.node, letter) in freed:
                    raise ModelError.of("joint_twice", owner=joint, letter=repr(letter))
                freed.add((member.name, joint.node, letter))
            if "M" in joint.stiffnesses and self.is_hinged(member, joint.node):
                raise ModelError.of("joint_spring_idle", owner=joint)

    @property
    def unread(self) -> Sequence[Message]:
        """The doubts about what was passed in and could not be kept."""
        return vars(self)["_unread"]

    @property
    def origins(self) -> Mapping[str, tuple[Member, Position]]:
        """If it was made by dividing members: the member and the position of each new node."""
        return vars(self).get("_origins", {})

    @cached_property
    def _by_name(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

    @cached_property
    def hinged_nodes(self) -> Collection[str]:
        """The nodes that are listed as hinges."""
        return {node: None for node in self.hinges if isinstance(node, str)}

    @cached_property
    def joints(self) -> Sequence[Joint]:
        """The joints that are listed among the hinges."""
        return [joint for joint in self.hinges if isinstance(joint, Joint)]

    @cached_property
    def _hinged_ends(self) -> set[tuple[str, str]]:
        return {(joint.member, joint.node) for joint in self.joints if "M" in joint.free}

    @cached_property
    def meeting(self) -> Mapping[str, Sequence[Member]]:
        """The members that end at each node."""
        meeting: dict[str, list[Member]] = {node: [] for node in self.nodes}
        for member in self.members:
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

    @cached_property
    def supported(self) -> Mapping[str, Sequence[BaseSupport]]:
        """The supports of each node that has any."""
        supported: dict[str, list[BaseSupport]] = {}
        for support in self.supports:
            supported.setdefault(support.node, []).append(support)
        return supported

    def node(self, name: str, owner: object = "Structure") -> tuple[Number, Number]:
        """A node's coordinates. An unknown name is blamed on ``owner``."""
        try:
            return self.nodes[name]
        except KeyError:
            raise unknown(owner, "unknown_node", name, self.nodes) from None

    def member(self, name: str, owner: object = "Structure") -> Member:
        """The member of this name. An unknown name is blamed on ``owner``."""
        if not isinstance(name, str) or name not in self._by_name:
            raise unknown(owner, "unknown_member", name, self._by_name)
        return self._by_name[name]

    def check_site(self, at: Point, owner: object) -> None:
        """Refuse a point that names a node or a member that is not here."""
        if isinstance(at, str):
            self.node(at, owner)
        else:
            self.member(at[0], owner)

    def check_place(self, part: Placed) -> None:
        """Refuse a load or a quantity that names a node or a member that is not here."""
        for at in part.points:
            self.check_site(at, part)
        if part.covers:
            self.member(part.covers, part)

    @cached_property
    def sections(self) -> Sequence[Section]:
        """The sections that the members have, each once."""
        found = {id(s): s for s in map(self.section_of, self.members) if s is not None}
        return list(found.values())

    def section_of(self, member: Member) -> Section | None:
        """A member's own section, or else the default."""
        return member.section or self.section

    def is_hinged(self, member: Member, node: str) -> bool:
        """Whether a member's end passes no moment to its node, however that was declared."""
        end = "start" if node == member.start else "end"
        listed = node in self.hinged_nodes or (member.name, node) in self._hinged_ends
        return listed or member.hinged in (end, "both")

    def free_forces(self, member: Member, node: str) -> str:
        """The forces that a member's end does not pass to its node: letters of "MTN"."""
        letters = "".join(joint.free for joint in self.joints_at(member.name, node))
        letters += "M" * self.is_hinged(member, node)
        return "".join(letter for letter in "MTN" if letter in letters)

    def joints_at(self, member: str, node: object) -> list[Joint]:
        """The joints between a member's end and its node."""
        return [joint for joint in self.joints if (joint.member, joint.node) == (member, node)]

    def slides(self, member: str, node: object) -> bool:
        """Whether a member's end is free to shift against its node."""
        return any(joint.free not in ("", "M") for joint in self.joints_at(member, node))

    def slips(self, member: str, node: object) -> bool:
        """Whether a member's end can shift against its node, be it freely or on a spring."""
        return any(joint.frees != "M" for joint in self.joints_at(member, node))

    def is_sprung(self, member: str, node: object, letter: str) -> bool:
        """Whether a member's end passes one of "MTN" to its node through a spring."""
        return any(letter in joint.stiffnesses for joint in self.joints_at(member, node))

    def trace(self, member: Traced) -> tuple[Expr, Expr]:
        """The curve of a member, from its start."""
        (x0, y0), (x1, y1) = (map(numbers.exact, self.nodes[n]) for n in (member.start, member.end))
        return member.trace((x0, y0), (x1, y1))

    def resisted(self, node: str) -> str:
        """The motions of a node that its supports, rigid or elastic, resist: letters of "xym"."""
        supports = self.supported.get(node, ())
        letters = "".join(
            "".join(s.stiffnesses) if isinstance(s, Spring) else s.held for s in supports
        )
        return "".join(letter for letter in "xym" if letter in letters.replace("n", "xy"))

    def holds_rotation(self, node: str) -> bool:
        """Whether a support resists the node's rotation."""
        return "m" in self.resisted(node)

    def turning_point(self, at: Point, owner: object) -> Point:
        """Where a couple acts or a rotation is read. At a hinge the side must be beyond doubt."""
        if not isinstance(at, str):
            return at
        self.node(at, owner)
        members = self.meeting[at]
        sides = [m for m in members if not isinstance(m, Bar)] or members
        rigid = sum(not self.is_hinged(member, at) for member in sides)
        if rigid == len(sides) or rigid > 1:
            return at
        if len(sides) == 1:
            return sides[0].name, at
        *others, last = (repr((member.name, at)) for member in sides)
        options = Message("or_join", first=Listing(others), second=last)
        raise ModelError.of("which_side", owner=owner, at=repr(at), options=options)

    def parts(self, without: str | None = None) -> list[list[Member]]:
        """The groups of members that hang together, if need be with one node taken out."""
        parts, seen, passed = [], set(), {without}
        for first in self.members:
            part, waiting = [], [first]
            while waiting:
                if (member := waiting.pop()).name not in seen:
                    seen.add(member.name)
                    part.append(member)
                    for node in {member.start, member.end} - passed:
                        passed.add(node)
                        waiting += self.meeting[node]
            parts += [part] * bool(part)
        return parts

    def geometry(self) -> Iterator[Any]:
        """Every number that fixes the structure's shape."""
        for point in self.nodes.values():
            yield from point
        for member in self.members:
            yield from member.guide
        for support in self.supports:
            yield from support.slides or ()


def zero_length(member: Member) -> ModelError:
    """The error for a member whose ends coincide."""
    return ModelError.of(
        "zero_length", member=member, start=repr(member.start), end=repr(member.end)
    )


def check_structure(owner: object, structure: object) -> None:
    """Refuse anything that is not a structure."""
    if not isinstance(structure, Structure):
        raise ModelError.of("not_a_structure", owner=owner, structure=repr(structure))
