"""A line load over a divided member or over several members, as one load on each plain member."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import DISTANCE
from statika.model import faults, numbers
from statika.model.along import varies
from statika.model.decimals import like
from statika.model.errors import ModelError, OrderError, unknown, warn
from statika.model.loads import Distributed
from statika.model.members import Member
from statika.model.messages import Message
from statika.model.outline import END_ROUNDING
from statika.model.part import At, Position, symbols_in
from statika.model.walks import directions
from statika.statics.actions import extent_of, monotonic
from statika.statics.axis import Axis
from statika.statics.division.division import Division
from statika.statics.division.legs import Leg, measured


@dataclass(frozen=True)
class Link:
    """A member of a chain: whether it is walked ``backwards``, and the distance at its entry."""

    axis: Axis
    backwards: bool
    entry: Scalar

    def distance(self, station: Station) -> Scalar:
        """The distance of a station along the chain."""
        along = self.axis.arc.at(station)
        return self.entry + (self.axis.length - along if self.backwards else along)


@dataclass(frozen=True)
class Cover:
    """The stretch of a leg that a load covers, and how its two ends were typed, if they were."""

    link: Link
    leg: Leg
    start: Station
    end: Station
    typed: tuple[Any, Any]


def spread(division: Division, load: Distributed) -> list[Distributed]:
    """The loads on the plain members that together are a load on the user's."""
    members = [division.typed.member(name, load) for name in load.members]
    if len(members) == 1 and members[0].name not in division.divided:
        return [load]
    if any(map(numbers.exact, load.levels("qn"))):
        for one, other in pairwise(members):
            if (one.start == other.start) != (one.end == other.end):
                warn(Message("normal_flips", load=load, first=one, second=other))
                break
    load = load.changed(**{name: _single(load, name) for name in load.magnitudes})
    paired = any(isinstance(getattr(load, name), tuple) for name in load.magnitudes)
    if paired or load.span or DISTANCE in symbols_in(load):
        parts = list(_along_chain(division, load, members))
    else:
        parts = [(m, load.changed(member=n)) for m in members for n in division.names(m.name)]
    if load.per == "projection":
        for name in ("qx", "qy"):  # Snow passes by a wall between two roofs.
            seen = [bool(_projected(division.axis(m.name, load), load, name)) for m, _ in parts]
            parts = [
                (member, part if sees or not any(seen) else part.changed(**{name: 0}))
                for (member, part), sees in zip(parts, seen, strict=True)
            ]
    return [part for _, part in parts if not _is_nothing(part)] or [parts[0][1]]


def _is_nothing(load: Distributed) -> bool:
    return all(numbers.is_zero(q) for name in load.magnitudes for q in load.levels(name))


def _single(load: Distributed, name: str) -> Any:
    """A component, as one value if it is a pair of equal ones."""
    first, last = load.ends(name)
    if numbers.same(first, last):
        return first
    if varies(first) or varies(last):
        raise ModelError.of("pair_varies", owner=load)
    return first, last


def _along_chain(
    division: Division, load: Distributed, members: Sequence[Member]
) -> Iterator[tuple[Member, Distributed]]:
    field = division.field
    covers = list(_covers(division, load, _chain(division, load, members)))
    pairs = {
        name: _pairs(covers, load, name)
        for name in load.magnitudes
        if isinstance(getattr(load, name), tuple)
    }
    by_distance = DISTANCE in symbols_in(load)
    for i, cover in enumerate(covers):
        link, leg = cover.link, cover.leg
        bounds = tuple(map(leg.bound, (cover.start, cover.end), cover.typed))
        span = None if bounds == (leg.low.node, leg.high.node) else bounds
        part = load.changed(member=leg.name, span=span, **{k: v[i] for k, v in pairs.items()})
        if by_distance:
            origin = field.lower(link.distance(leg.low.station))
            part = measured(part, origin + (-DISTANCE if link.backwards else DISTANCE), leg.low.s)
        yield link.axis.member, part


def _chain(division: Division, load: Distributed, members: Sequence[Member]) -> list[Link]:
    ways = directions(members)
    if len(ways) < len(members):
        first, second = members[len(ways) - 1 : len(ways) + 1]
        raise ModelError.of("chain_broken", load=load, first=first, second=second)
    links: list[Link] = []
    for member, backwards in zip(members, ways, strict=True):
        entry = links[-1].entry + links[-1].axis.length if links else division.field.zero
        links.append(Link(division.axis(member.name, load), backwards, entry))
    return links


def _covers(division: Division, load: Distributed, links: Sequence[Link]) -> Iterator[Cover]:
    """The loaded stretches, in the order of the chain."""
    typed = load.span or (None, None)
    first, last = (_find(links, s, load, end) for end, s in enumerate(typed))
    way = -1 if links[first[0]].backwards else 1
    if first[0] > last[0] or (
        first[0] == last[0] and links[last[0]].axis.compare(first[1], last[1]) * way >= 0
    ):
        raise faults.backward_span(load)
    for i, link in enumerate(links[first[0] : last[0] + 1], first[0]):
        axis, step = link.axis, -1 if link.backwards else 1
        entry, exit_ = (axis.start, axis.end)[::step]
        entry, exit_ = first[1] if i == first[0] else entry, last[1] if i == last[0] else exit_
        start, end = (entry, exit_)[::step]
        for leg in division.legs(axis.member.name, load)[::step]:
            if shared := axis.overlap((start, end), (leg.low.station, leg.high.station)):
                yield Cover(link, leg, *shared, (typed[::step][0], typed[::step][1]))


def _find(links: Sequence[Link], s: Position, load: Distributed, end: int) -> tuple[int, Station]:
    """The link and the station at the start (0) or the end (1) of a load's span.

    A node between two links counts to the one that is loaded.
    """
    if len(links) == 1 and s is not None:
        return 0, links[0].axis.station(s, load)
    nodes = [m.end if k.backwards else m.start for k in links for m in [k.axis.member]]
    final = links[-1].axis.member
    nodes.append(final.start if links[-1].backwards else final.end)

    def at_node(number: int) -> tuple[int, Station]:
        if not 0 <= (i := number - end) < len(links):
            raise faults.backward_span(load)
        return i, links[i].axis.end if links[i].backwards != end else links[i].axis.start

    if s is None:
        return at_node(len(links) * end)
    if isinstance(s, str) and s in nodes:
        return at_node([i for i, node in enumerate(nodes) if node == s][-end])
    if isinstance(s, At):
        found: dict[object, tuple[int, Station]] = {}
        for i, link in enumerate(links):
            with suppress(ModelError):
                station = link.axis.station(s, load)
                found[link.axis.node_at(station) or i] = i, station
        if len(found) != 1:
            raise ModelError.of("chain_coordinate", load=load, at=s)
        ((key, place),) = found.items()
        return _find(links, key, load, end) if isinstance(key, str) else place
    try:
        distance = numbers.exact(s)
    except ValueError:
        raise unknown(load, "unknown_node", s, nodes) from None
    number, inside = _count_nodes(links, distance, load)
    if not inside:
        return at_node(number)
    link, field = links[number], links[number].axis.field
    along = field.lift(distance) - link.entry
    along = link.axis.length - along if link.backwards else along
    return number, link.axis.station(field.precise(along), load)


def _count_nodes(links: Sequence[Link], distance: Expr, load: Distributed) -> tuple[int, bool]:
    """The number of the last node that a distance reaches, and whether it goes on past it."""
    field = links[0].axis.field
    total = links[-1].entry + links[-1].axis.length
    for number, mark in enumerate([*(link.entry for link in links), total]):
        gap = field.lift(distance) - mark
        sign, outer = field.sign(gap), number in (0, len(links))
        if sign == 0 or (
            field.is_number(share := gap / total) and abs(field.value(share)) < END_ROUNDING
        ):
            return number, False
        if sign is None and not outer:
            raise OrderError.of(
                "position_order", member=load, first=distance, second=field.lower(mark)
            )
        if number and sign != 1:
            return number - 1, True
        if sign == -1:
            break
    raise ModelError.of("off_chain", load=load, s=distance, length=field.lower(total))


def _projected(axis: Axis, load: Distributed, name: str) -> Series | None:
    """The coordinate that a component is given per unit of, unless that is the length."""
    if load.per == "length" or name == "qn":
        return None
    return axis.y if name == "qx" else axis.x


def _extent(cover: Cover, load: Distributed, name: str) -> Scalar:
    axis = cover.link.axis
    if (coordinate := _projected(axis, load, name)) is None:
        return extent_of(axis, [(cover.start, cover.end, None)])
    return extent_of(axis, monotonic(axis, coordinate, cover.start, cover.end))


def _pairs(covers: Sequence[Cover], load: Distributed, name: str) -> list[tuple[Any, Any]]:
    """A linear component's values at the start and at the end of each stretch."""
    field, ends = covers[0].link.axis.field, load.ends(name)
    extents = [_extent(cover, load, name) for cover in covers]
    if field.is_zero(total := field.sum(extents)):
        raise faults.no_projection(load, name)
    first, last = (field.lift(numbers.exact(value)) for value in ends)
    marks = list(accumulate(extents))[:-1]
    inner = (like(field.lower(first + (last - first) * mark / total), *ends) for mark in marks)
    levels = pairwise([ends[0], *inner, ends[1]])
    return [
        (b, a) if c.link.backwards else (a, b) for c, (a, b) in zip(covers, levels, strict=True)
    ]
