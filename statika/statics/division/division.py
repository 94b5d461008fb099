"""A structure divided at the points of its members where it has supports or hinges."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import count, pairwise
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.series import Station
from statika.algebra.variables import is_own
from statika.model import numbers
from statika.model.decimals import like
from statika.model.errors import ModelError, OrderError
from statika.model.joints import Joint
from statika.model.members import Arc, Bar, Member
from statika.model.part import Point, symbols_in
from statika.model.structure import Structure
from statika.model.supports import BaseSupport, Spring
from statika.statics.arithmetic import field_for
from statika.statics.axis import Axis
from statika.statics.curves import axis_of
from statika.statics.division.legs import Cut, Leg, hinged_option, member_for

# Capitals that the steps do not use for forces, reactions or the points asked for.
_LETTERS = "ABCDEFGLSUWZ"
_DIGITS = 20


def sites(structure: Structure) -> Iterator[tuple[tuple[str, Any], object]]:
    """The points of members at which a structure has a support or a hinge, each with its owner."""
    places: list[tuple[Any, object]] = [(support.node, support) for support in structure.supports]
    places += [(at, "hinges") for at in structure.hinges]
    return ((at, owner) for at, owner in places if isinstance(at, tuple))


class Division:
    """A structure as it was ``typed``, and the ``plain`` one that has a node wherever it needs one.

    If nothing stands at a point of a member, the two are one.
    """

    def __init__(self, typed: Structure) -> None:
        self.typed = self.plain = typed
        #: The legs of each member that is divided, from its start to its end.
        self.divided: dict[str, list[Leg]] = {}
        self._axes: dict[str, Axis] = {}
        self._assumed = typed
        if any(sites(typed)):
            self._assume_inside()
            self._divide()
            self.plain = self._built()

    @cached_property
    def field(self) -> Field:
        """The arithmetic of its positions."""
        return field_for(self._assumed)

    def axis(self, name: str, owner: object) -> Axis:
        """The axis of one of the user's members."""
        member = self.typed.member(name, owner)
        if name not in self._axes:
            ends = (self.typed.nodes[node] for node in (member.start, member.end))
            (x0, y0), (x1, y1) = ([self.field.lift(numbers.exact(c)) for c in p] for p in ends)
            self._axes[name] = axis_of(self.field, member, (x0, y0), (x1, y1))
        return self._axes[name]

    def legs(self, name: str, owner: object) -> list[Leg]:
        """The legs of one of the user's members. One that is not divided is its own only leg."""
        axis = self.axis(name, owner)
        return self.divided.get(name) or [Leg(axis, name, *_ends(axis))]

    def names(self, name: str) -> list[str]:
        """The members that stand for one of the user's."""
        return [leg.name for leg in self.divided.get(name, ())] or [name]

    @cached_property
    def leg_named(self) -> dict[str, Leg]:
        """The leg that each new member is."""
        return {leg.name: leg for legs in self.divided.values() for leg in legs}

    def node_at(self, at: Point, owner: object) -> str | None:
        """The node at a point, if the plain structure has one there."""
        if isinstance(at, str):
            self.typed.node(at, owner)
            return at
        axis = self.axis(at[0], owner)
        station = axis.station(at[1], owner)
        cuts = (cut for leg in self.legs(at[0], owner) for cut in (leg.low, leg.high))
        return next((cut.node for cut in cuts if order(axis, station, cut.station) == 0), None)

    def _assume_inside(self) -> None:
        """A point that the symbols might put beyond its member's ends is taken to be on it."""
        field, needed = self.field, dict[Expr, None]()
        for (name, s), owner in sites(self.typed):
            axis = self.axis(name, owner)
            if any(map(is_own, symbols_in(s))):
                raise ModelError.of("site_varies", owner=owner, s=s)
            station = axis.station(s, owner)
            for end, relation in ((axis.start, sympy.Gt), (axis.end, sympy.Lt)):
                if field.sign(station.u - end.u) is None and not isinstance(axis.member, Arc):
                    needed[relation(*axis.order(axis.parse(s, owner), end))] = None
        if needed:
            self._assumed = self.typed.changed(assume=[*self.typed.assume, *needed])
            self._axes.clear()
            del self.field

    def _divide(self) -> None:
        inner: dict[str, dict[Station, Any]] = {}
        for (name, s), owner in sites(self.typed):
            axis = self.axis(name, owner)
            if not axis.node_at(station := axis.station(s, owner)):
                if isinstance(axis.member, Bar):
                    raise ModelError.of("bar_divided", owner=owner, member=axis.member)
                found = inner.setdefault(name, {})
                if all(axis.compare(station, other) for other in found):
                    found[station] = s
        taken = {member.name for member in self.typed.members}
        nodes = (node for node in _node_names(self.typed) if node not in taken)
        for name in (member.name for member in self.typed.members if member.name in inner):
            axis, found = self._axes[name], inner[name]
            first, last = _ends(axis)
            cuts = [Cut(station, next(nodes), found[station]) for station in axis.in_order(found)]
            self.divided[name] = []
            for low, high in pairwise([first, *cuts, last]):
                new = f"{low.node}-{high.node}"
                while new in taken:
                    new += "'"
                taken.add(new)
                self.divided[name].append(Leg(axis, new, low, high))

    def _built(self) -> Structure:
        typed = self.typed
        hinges: list[Point | Joint] = []
        ends: set[tuple[str, str]] = set()
        for item in typed.hinges:
            if isinstance(item, Joint):
                member = typed.member(item.member)
                name = self.names(member.name)[0 if item.node == member.start else -1]
                hinges.append(item.changed(member=name))
            elif (node := self._node(item, "hinges")) in typed.nodes and node != item:
                ends.add((item[0], node))
            else:
                hinges.append(node)
        plain = self._assumed.changed(
            nodes=self._nodes(),
            members=[new for member in typed.members for new in self._members(member, ends)],
            supports=list(self._supports(ends)),
            hinges=list(dict.fromkeys(hinges)),
        )
        legs = (leg for legs in self.divided.values() for leg in legs[1:])
        plain.store("_origins", {leg.low.node: (leg.axis.member, leg.low.s) for leg in legs})
        plain.store("_unread", typed.unread)
        return plain

    def _node(self, at: Point, owner: object) -> str:
        node = self.node_at(at, owner)
        assert node is not None
        return node

    def _nodes(self) -> dict[str, tuple[Any, Any]]:
        """The coordinates. A member's new nodes follow whichever of its ends was listed first."""
        typed, field = self.typed, self.field
        nodes, waiting = {}, dict(self.divided)
        for node, point in typed.nodes.items():
            nodes[node] = point
            for member in (m for m in typed.meeting[node] if m.name in waiting):
                legs = waiting.pop(member.name)[1:]
                data = *typed.nodes[member.start], *typed.nodes[member.end], *member.guide
                for leg in legs if node == member.start else reversed(legs):
                    pairs = zip(leg.axis.origin, (leg.axis.x, leg.axis.y), strict=True)
                    x, y = (_short(field.lower(o + c.at(leg.low.station))) for o, c in pairs)
                    nodes[leg.low.node] = like(x, leg.low.s, *data), like(y, leg.low.s, *data)
        return nodes

    def _members(self, member: Member, ends: set[tuple[str, str]]) -> list[Member]:
        own = {"start": member.start, "end": member.end}
        hinged = {node for end, node in own.items() if member.hinged in (end, "both")}
        added = {node for node in own.values() if (member.name, node) in ends} - hinged
        if member.name in self.divided:
            return [
                member_for(leg, self.typed, hinged | added) for leg in self.divided[member.name]
            ]
        option = hinged_option(*(node in hinged | added for node in own.values()))
        return [member.changed(hinged=option) if added else member]

    def _supports(self, ends: set[tuple[str, str]]) -> Iterator[BaseSupport]:
        rigid = set()
        for support in self.typed.supports:
            at: Point = support.node
            node = self._node(at, support)
            if not isinstance(at, str) and node in self.typed.nodes:
                self._check_end(support, self.typed.member(at[0]), node, (at[0], node) in ends)
            if not isinstance(support, Spring):
                if node in rigid:
                    raise ModelError.of("two_supports", node=repr(at))
                rigid.add(node)
            yield support.changed(node=node)

    def _check_end(self, support: BaseSupport, member: Member, node: str, hinged: bool) -> None:
        """A support holds a node, so it cannot hold a member's end that moves apart from it."""
        turns = "m" in (support.stiffnesses if isinstance(support, Spring) else support.held)
        joints = (j for j in self.typed.joints if (j.member, j.node) == (member.name, node))
        loose = {letter for joint in joints for letter in joint.frees}
        loose |= {"M"} if hinged or self.typed.is_hinged(member, node) else set()
        if loose - {"M"} or (loose and turns):
            raise ModelError.of("support_at_joint", support=support, member=member, node=repr(node))


def order(axis: Axis, first: Station, second: Station) -> int | None:
    """How two stations compare, or None if the symbols leave it open."""
    try:
        return axis.compare(first, second)
    except OrderError:
        return None


def _short(coordinate: Expr) -> Expr:
    """A coordinate, in floats if it holds the like of cos(14/29): no result would be short."""
    waves = coordinate.is_number and coordinate.has(sympy.sin, sympy.cos)
    return sympy.N(coordinate, _DIGITS) if waves else coordinate


def _ends(axis: Axis) -> tuple[Cut, Cut]:
    start, end = axis.member.start, axis.member.end
    return Cut(axis.start, start, start), Cut(axis.end, end, end)


def _node_names(structure: Structure) -> Iterator[str]:
    """Names that no node has: the next numbers if its nodes are numbered, or else letters."""
    nodes = structure.nodes
    if all(node.isdecimal() and len(node) < 10 for node in nodes):
        return map(str, count(max(map(int, nodes)) + 1))
    names = (f"{letter}{i or ''}" for i in count() for letter in _LETTERS)
    return (name for name in names if name not in nodes)
