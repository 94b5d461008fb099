"""Ritter's method: a part cut off, and the one sum of it that holds one unknown force."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, islice

from statika.algebra.scalar import Scalar
from statika.model.units import LENGTH
from statika.statics.axis import Pair, cross
from statika.statics.cutout import Place
from statika.statics.free_body import FreeBody
from statika.statics.products import Worked
from statika.statics.resultants import Resultant
from statika.statics.trusses.conditions import Condition, Terms, plan, solved
from statika.statics.trusses.cuts import Cuts, Parting
from statika.statics.trusses.truss import Truss, heading, joint_at
from statika.statics.working import Column, ForceName, Name, Table, Word

# The most forces that a section may take from the method of joints.
_BORROWED = 3
# Of the sections for one force, only so many of the narrowest are compared.
_COMPARED = 24


@dataclass(frozen=True)
class Pole:
    """A Ritter point. If it is no joint, ``lines`` give its coordinates from an ``origin``."""

    name: str
    point: Pair
    origin: str = ""
    lines: tuple[Condition, ...] = ()


@dataclass(frozen=True)
class Projection:
    """The ``unit`` vector of a sloping axis, and its ``cosines`` with the sloping bars."""

    unit: Place
    cosines: Mapping[Name, Worked]


@dataclass(frozen=True)
class Section:
    """The ``body`` on one side of a section, and the sum that gives the ``target``.

    The ``others`` are unknown too, and drop out of the moments about the ``pole``, or else of the
    projection on the ``axis``. The values of the ``borrowed`` forces come from elsewhere.
    """

    target: ForceName
    body: FreeBody
    others: tuple[ForceName, ...]
    borrowed: tuple[ForceName, ...]
    terms: Terms
    pole: Pole | None = None
    axis: Pair | None = None

    @property
    def side(self) -> tuple[str, ...]:
        """The joints that are kept."""
        return self.body.nodes

    @property
    def centre(self) -> Place | None:
        """Where the pole is."""
        lower = self.body.frame.field.lower
        return (lower(self.pole.point[0]), lower(self.pole.point[1])) if self.pole else None

    @property
    def is_straight(self) -> bool:
        """Whether an upright or a level line parts the body from the rest."""
        frame, nodes = self.body.frame, set(self.body.nodes)
        for axis in (0, 1):
            places = {n: float(frame.field.value(point[axis])) for n, point in frame.points.items()}
            own, rest = ([x for n, x in places.items() if (n in nodes) == k] for k in (True, False))
            if not rest or max(own) < min(rest) or min(own) > max(rest):
                return True
        return False

    @property
    def effort(self) -> tuple[int, ...]:
        """What makes one section harder to follow than another."""
        aside = bool(self.pole and self.pole.origin) or self.terms.direction == "n"
        unusual = len(self.borrowed), len(self.others) > 2, aside, not self.is_straight
        return *unusual, len(self.terms.items), len(self.body.nodes)

    def condition(self, known: Collection[ForceName]) -> Condition:
        """The equation, with what it finds."""
        return next(solved([([self.terms], [self.target])], {*known, *self.borrowed}))


def section_for(truss: Truss, target: ForceName, known: Collection[ForceName]) -> Section | None:
    """The simplest section through a bar. It borrows other forces only if it must."""
    cuts = Cuts(truss, known)
    found = (simplest(truss, cuts, target, known, k) for k in range(_BORROWED + 1))
    return next(filter(None, found), None)


def simplest(
    truss: Truss, cuts: Cuts, target: ForceName, known: Collection[ForceName], borrowing: int = 0
) -> Section | None:
    """The simplest section that gives a force and borrows no more than so many, if there is one."""
    offered = islice(cuts.through(target, borrowing), _COMPARED)
    found = (section for cut in offered for section in _sections(truss, cut, target, known))
    return min(found, key=lambda section: section.effort, default=None)


def _sections(
    truss: Truss, cut: Parting, target: ForceName, known: Collection[ForceName]
) -> Iterator[Section]:
    """The sums of one side that hold the target, and no other unknown."""
    body = truss.body(cut.side, known)
    side = body.nodes
    given = {*known, *cut.borrowed}
    others = [f for f in body.forces if f.name and f.name not in given and f.name != target]
    for pole, axis in _pivots(truss, others):
        way = "m" if axis is None else named_axis(truss, axis)
        terms = Terms.of(body, way, pole.name if pole else side[0], pole.point if pole else None)
        if terms.unknowns(given).keys() == {target}:
            borrowed = tuple(name for name, _, _ in terms.items if name and name in cut.borrowed)
            names = tuple(force.name for force in others if force.name)
            yield Section(target, body, names, borrowed, terms, pole, axis)


def named_axis(truss: Truss, axis: Pair) -> str | Pair:
    """An axis by its letter, unless it slopes."""
    return axis if truss.slopes(axis) else "xy"[truss.field.is_zero(axis[0])]


def across(truss: Truss, way: Pair) -> Pair:
    """The unit normal to a direction that points up, or else to the right."""
    x, y = -way[1], way[0]
    lead = x if truss.field.is_zero(y) else y
    return (x, y) if truss.size_of(lead) == lead else (-x, -y)


def _pivots(truss: Truss, others: Sequence[Resultant]) -> Iterator[tuple[Pole | None, Pair | None]]:
    """The poles and the axes that may rid a sum of some forces."""
    field, points = truss.field, truss.frame.points
    if not others:
        yield from ((None, axis) for axis in ((field.one, field.zero), (field.zero, field.one)))
        return
    first = others[0]
    second = next((f for f in others if not truss.parallel(heading(first), heading(f))), None)
    if second is None:
        yield None, across(truss, heading(first))
        joints = truss.ends[first.name] if isinstance(first.name, Name) else ()
        yield from ((Pole(joint, points[joint]), None) for joint in joints)
        return
    (ax, ay), (bx, by), (dx, dy) = first.point, second.point, _line(truss, first)
    reach = cross((bx - ax, by - ay), _line(truss, second)) / cross((dx, dy), _line(truss, second))
    point = ax + reach * dx, ay + reach * dy
    for joint, (x, y) in points.items():
        if field.is_zero(x - point[0]) and field.is_zero(y - point[1]):
            yield Pole(joint, point), None
            return
    yield _intersection(truss, first, second, point), None


def _line(truss: Truss, force: Resultant) -> Pair:
    """A vector along a force that has no root in it: a bar's chord."""
    name = force.name
    return truss.frame.axes[name.subscript].chord if isinstance(name, Name) else heading(force)


def _intersection(truss: Truss, first: Resultant, second: Resultant, point: Pair) -> Pole:
    """A pole off the joints, from the equations l_y·(x − x₀) − l_x·(y − y₀) = 0 of two lines."""
    field, (ox, oy) = truss.field, first.point
    name = next(n for n in ("O" + "′" * k for k in count()) if n not in truss.on)
    x, y = Name("x", name), Name("y", name)
    sums = []
    for force in (first, second):
        dx, dy = _line(truss, force)
        if not truss.slopes((dx, dy)):
            dx, dy = (field.zero, field.one) if field.is_zero(dx) else (-field.one, field.zero)
        elif truss.size_of(dy) != dy:
            dx, dy = -dx, -dy
        items = [(x, point[0] - ox, dy), (y, point[1] - oy, -dx)]
        starts = [(None, force.point[0] - ox, -dy), (None, force.point[1] - oy, dx)]
        kept = (item for item in (*items, *starts) if not field.is_zero(item[2]))
        sums.append(Terms(field, "", "", tuple(kept)))
    return Pole(name, point, joint_at(first), tuple(solved(plan(sums, ()), ())))


def offsets(truss: Truss, section: Section, pole: Pole) -> Table:
    """Where the joints whose forces enter the moments stand, seen from the pole."""
    lower, entering = truss.field.lower, _entering(truss, section.body, "m", pole.point)
    rows = {
        joint_at(force): (joint_at(force), *(lower(force.point[i] - pole.point[i]) for i in (0, 1)))
        for force in entering
    }
    columns = (Column(Name("Δ", axis), LENGTH) for axis in "xy")
    return Table((Word("head_from_pole"), *columns), tuple(rows.values()))


def _entering(truss: Truss, body: FreeBody, way: str | Pair, pole: Pair) -> Iterable[Resultant]:
    return (force for force in body.forces if not truss.field.is_zero(force.share(way, pole)))


def lever_arms(truss: Truss, body: FreeBody, pole: Pair) -> Mapping[Name, Worked]:
    """The distance from the pole to each sloping bar that has a moment about it."""
    found = {}
    for force in _entering(truss, body, "m", pole):
        (wx, wy), name = heading(force), force.name
        if isinstance(name, Name) and truss.slopes((wx, wy)):
            share = force.share("m", pole)
            sign = 1 if truss.size_of(share) == share else -1
            products = (
                ((force.point[0] - pole[0]) * sign, wy),
                ((pole[1] - force.point[1]) * sign, wx),
            )
            found[Name("r", name.subscript)] = truss.worked(_positive_first(truss, products))
    return found


def projection(truss: Truss, body: FreeBody, axis: Pair | None) -> Projection | None:
    """What a sum along an axis needs, if that axis slopes."""
    if axis is None or not truss.slopes(axis):
        return None
    cosines = {
        Name("c", force.name.subscript): truss.worked(zip(heading(force), axis, strict=True))
        for force in _entering(truss, body, axis, axis)
        if isinstance(force.name, Name) and truss.slopes(heading(force))
    }
    return Projection((truss.field.lower(axis[0]), truss.field.lower(axis[1])), cosines)


def _positive_first(truss: Truss, products: Iterable[Pair]) -> list[tuple[Scalar, Scalar]]:
    return sorted(products, key=lambda pair: truss.field.sign(pair[0] * pair[1]) == -1)
