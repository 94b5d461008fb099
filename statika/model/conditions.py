"""What a formula along a member needs of its symbols: EJ·(1 − s/a) on a length l needs l < a.

A factor that may not pass through zero has one sign at both ends. Where the sign is known at one
end and open at the other, that is an inequality between the symbols.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import sympy

from statika.algebra.assumptions import Assumptions, Fact, as_positive, cleared, is_usable, sides_of
from statika.algebra.field import Field, Undecided
from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, is_own
from statika.model import numbers
from statika.model.along import is_one_formula, varies
from statika.model.assume import can_hold
from statika.model.loads import Distributed, Spread
from statika.model.members import Member, Straight
from statika.model.part import At, Part, Placed, Section
from statika.model.structure import Structure


class Condition(NamedTuple):
    """A ``fact`` without which a formula of a load or a section fails on a member."""

    owner: Part
    member: Member
    fact: Fact


def conditions(
    structure: Structure, parts: Sequence[Placed], facts: tuple[Fact, ...]
) -> Iterator[Condition]:
    """What the sections and some loads need, beyond the ``facts`` that are known."""
    varying = [section for section in structure.sections if any(_formulas(section))]
    owners: list[tuple[Part, Member]] = [
        (section, member)
        for section in varying
        for member in structure.members
        if structure.section_of(member) is section
    ]
    for load in parts:
        if isinstance(load, Spread) and any(_formulas(load)):
            owners += [(load, m) for m in structure.members if m.name == load.member]
    for owner, member in owners:
        span = (isinstance(owner, Distributed) and owner.span) or (member.start, member.end)
        if not isinstance(member, Straight) or any(isinstance(s, At) for s in span):
            continue
        (x0, y0), (x1, y1) = (
            map(numbers.exact, structure.nodes[node]) for node in (member.start, member.end)
        )
        square = (x1 - x0) ** 2 + (y1 - y0) ** 2
        squares = {member.start: sympy.S.Zero, member.end: square}
        # The solver names a position that it cannot read.
        with suppress(Undecided, ValueError):
            ends = tuple(squares[s] if s in squares else numbers.exact(s) ** 2 for s in span)
            for formula, divides in _formulas(owner):
                for fact in _needs(formula, divides, ends, facts):
                    facts += (fact,)
                    yield Condition(owner, member, fact)


def _formulas(owner: Part) -> Iterator[tuple[Expr, bool]]:
    """The smooth formulas in ``st.s``, each with whether strains are found by dividing by it."""
    if any(map(varies, vars(owner).values())):
        for name, value in owner.arguments().items():
            if varies(value) and is_one_formula(formula := numbers.exact(value)):
                yield formula, isinstance(owner, Section) or name == "depth"


@lru_cache(maxsize=256)
def _needs(
    formula: Expr, divides: bool, squares: tuple[Expr, ...], known: tuple[Fact, ...]
) -> tuple[Fact, ...]:
    """The new facts for a formula between two distances, which are given by their squares."""
    found: tuple[Fact, ...] = ()
    for factor, strict in _signed(formula, divides):
        symbols = factor.free_symbols.union(*(x.free_symbols for x in squares)) - {DISTANCE}
        if not symbols or any(map(is_own, symbols)):
            continue
        field = Field(acute=True, assumptions=Assumptions(known + found))
        places = (field.lower(field.sqrt(field.lift(square))) for square in squares)
        values = [factor.xreplace({DISTANCE: place}) for place in places]
        if any(value.has(sympy.zoo, sympy.nan) for value in values):
            continue
        first, second = (field.sign(field.lift(value)) for value in values)
        for sign, other, value in ((first, second, values[1]), (second, first, values[0])):
            if sign and other is None and _is_open(sign * value):
                fact = Fact(*sides_of(cleared(sign * value)), strict)
                if fact not in known and can_hold([*known, *found, fact]):
                    found += (fact,)
    return found


def _is_open(value: Expr) -> bool:
    """Whether "0 < value" is an inequality worth stating, as it is not for a square."""
    return is_usable(value) and not as_positive(sympy.factor(value)).is_nonnegative


def _signed(expr: Expr, nonzero: bool) -> Iterator[tuple[Expr, bool]]:
    """The sums in an expression that may not change sign, each with whether zero is barred too."""
    if not expr.has(DISTANCE):
        return
    if expr.is_Pow:
        barred = nonzero or bool(expr.exp.is_negative)
        yield from _signed(expr.base, barred)
        if not barred and not expr.exp.is_integer:
            yield expr.base, False
        return
    for part in expr.args:
        yield from _signed(part, (nonzero and expr.is_Mul) or expr.func is sympy.log)
    if nonzero and expr.is_Add:
        yield expr, True
