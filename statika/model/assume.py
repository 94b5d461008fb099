"""What a user takes for granted of the symbols: the argument ``assume``, checked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

import sympy

from statika.algebra import cone
from statika.algebra.assumptions import Assumptions, Fact, Values, is_usable
from statika.algebra.sample import Expr
from statika.algebra.variables import is_own
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Listing, Message

_ORDERS = sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge


class Premises(Assumptions):
    """The facts ``stated``, ``read`` from the order of the nodes, or ``needed`` by formulas."""

    def __init__(
        self, stated: Iterable[Fact] = (), read: Iterable[Fact] = (), needed: Iterable[Fact] = ()
    ) -> None:
        self.stated, self.read = tuple(stated), tuple(read)
        super().__init__((*self.stated, *self.read, *needed))

    def no_value(self) -> Exception:
        return ModelError.of("values_leave_undefined")

    def broken(self, facts: Iterable[Fact], given: Values) -> Exception:
        listed = list(facts)
        relations = Listing(fact.relation for fact in listed)
        used = {symbol for fact in listed for symbol in fact.relation.free_symbols}
        values = [f"{s} = {given[s]}" for s in self.symbols if s in used and s in given]
        if not values:
            return ModelError.of("assume_contradicts", relations=relations)
        why = Message("read_from_nodes") if set(listed) & set(self.read) else ""
        return ModelError.of(
            "values_break_assumption", values=Listing(values), relations=relations, why=why
        )


def check_assume(assume: Any) -> tuple[Expr, ...]:
    """The inequalities of an argument, each by itself. They must be able to hold together."""
    relations = tuple(_relations(() if assume is None else assume))
    stated(relations)
    return relations


def _relations(item: Any) -> Iterator[Expr]:
    if isinstance(item, set | frozenset):
        item = sorted(item, key=str)
    if isinstance(item, sympy.And):
        item = item.args
    if isinstance(item, Iterable) and not isinstance(item, str | bytes | Mapping | sympy.Basic):
        for part in item:
            yield from _relations(part)
    elif item is False or item is sympy.false:
        raise ModelError.of("assume_false")
    elif isinstance(item, sympy.Eq):
        raise ModelError.of("assume_equality", first=item.lhs, second=item.rhs)
    elif isinstance(item, _ORDERS):
        yield item
    elif item is not True and item is not sympy.true:  # As a > 0 is, for a positive symbol.
        raise ModelError.of("bad_assume", item=repr(item))


def _fact(relation: Expr) -> Fact:
    for symbol in filter(is_own, sorted(relation.free_symbols, key=str)):
        raise ModelError.of("assume_own", relation=relation, symbol=symbol)
    for side in relation.args:
        numbers.check("Structure", "assume", side)
    low, high = map(numbers.exact, (relation.lts, relation.gts))
    if not is_usable(high - low):
        raise ModelError.of("assume_unusable", relation=relation)
    return Fact(low, high, isinstance(relation, sympy.Lt | sympy.Gt))


@lru_cache(maxsize=64)
def stated(relations: tuple[Expr, ...]) -> Premises:
    """What some inequalities say."""
    said = {_fact(relation): relation for relation in relations}
    facts = list(said)
    for fact, relation in said.items():
        if not can_hold([fact]):
            raise ModelError.of("assume_not_positive", relation=relation)
    if not can_hold(facts):
        for fact in facts:  # Leave out those that have no part in the contradiction.
            others = [other for other in facts if other != fact]
            facts = facts if can_hold(others) else others
        raise Premises().broken(facts, {})
    return Premises(facts)


def can_hold(facts: Iterable[Fact]) -> bool:
    """Whether some facts leave the symbols any room."""
    try:
        Assumptions(facts).completed({})
    except cone.TooMany:
        raise ModelError.of("assume_too_many") from None
    except ArithmeticError:
        return False
    return True
