"""Members that follow each other in one line do not fold back: nodes at 0, a, l mean a < l."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations
from typing import TypeAlias

import sympy

from statika.algebra.assumptions import Fact, as_positive, cleared, is_usable, sides_of
from statika.algebra.field import Field, Undecided
from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.assume import Premises, can_hold, check_assume, stated
from statika.model.conditions import Condition, conditions
from statika.model.members import Member, Straight, Traced
from statika.model.part import Placed
from statika.model.structure import Structure

Pair: TypeAlias = tuple[Expr, Expr]


def assumptions_of(structure: Structure, parts: Sequence[Placed] = ()) -> Premises:
    """All that is taken for granted of the symbols of a structure, and of some loads on it."""
    shape = _of_shape(structure)
    needed = [condition.fact for condition in conditions(structure, parts, shape.facts)]
    return Premises(shape.stated, shape.read, needed) if needed else shape


def unstated(structure: Structure, parts: Sequence[Placed]) -> Iterator[Condition]:
    """What the formulas along the members need of the symbols, and nothing else says."""
    return conditions(structure, parts, _of_shape(structure).facts)


def _of_shape(structure: Structure) -> Premises:
    """What a structure takes for granted by itself. One solve asks many times, so it is kept."""
    if "_premises" not in vars(structure):
        structure.store("_premises", _worked_out(structure))
    premises: Premises = vars(structure)["_premises"]
    return premises


def _worked_out(structure: Structure) -> Premises:
    assume = check_assume(structure.assume)
    coordinates = (c for point in structure.nodes.values() for c in point)
    if not any(isinstance(c, sympy.Expr) and c.free_symbols for c in coordinates):
        return stated(assume)
    return _read(assume, tuple(_meetings(structure)))


def _meetings(structure: Structure) -> Iterator[tuple[Pair, Pair]]:
    """The ways in which each two members of one kind leave a node that they share."""
    for node, members in structure.meeting.items():
        for kind in (Straight, Traced):
            ways = [_way(structure, m, node) for m in members if isinstance(m, kind)]
            yield from combinations(ways, 2)


def _way(structure: Structure, member: Member, node: str) -> Pair:
    sense = 1 if node == member.start else -1
    if isinstance(member, Traced):
        u = member.parameter
        dx, dy = (c.diff(u).subs(u, int(sense < 0)) for c in structure.trace(member))
    else:
        ends = (map(numbers.exact, structure.nodes[n]) for n in (member.start, member.end))
        dx, dy = (end - start for start, end in zip(*ends, strict=True))
    return sense * dx, sense * dy


@lru_cache(maxsize=64)
def _read(assume: tuple[Expr, ...], meetings: tuple[tuple[Pair, Pair], ...]) -> Premises:
    """Pass the known directions along the chains. A reading that contradicts itself is dropped."""
    premises, runs = stated(assume), list(_runs(meetings))
    while True:
        field = Field(acute=True, assumptions=premises)
        found = dict.fromkeys(fact for run in runs for fact in _onward(field, run))
        new = [fact for fact in found if fact not in premises.facts]
        if not new or not can_hold([*premises.facts, *new]):
            return premises
        premises = Premises(premises.stated, [*premises.read, *new])


def _runs(meetings: tuple[tuple[Pair, Pair], ...]) -> Iterator[Pair]:
    """For each two members in one line, one component of their ways, if its sign is not plain."""
    for one, other in meetings:
        k = int(sympy.expand(one[0]) == 0)
        if any(as_positive(way[k]).is_positive is None for way in (one, other)):
            cross = sympy.cancel(one[0] * other[1] - one[1] * other[0])
            if cross == 0:
                yield one[k], other[k]


def _onward(field: Field, run: Pair) -> Iterator[Fact]:
    """Where one member's way is known and the other's is not, that they are opposite."""
    with suppress(Undecided):
        first, second = (field.sign(field.lift(way)) for way in run)
        for known, unknown, way in ((first, second, run[1]), (second, first, run[0])):
            if known and unknown is None and is_usable(way):
                yield Fact(*sides_of(cleared(-known * way)))
