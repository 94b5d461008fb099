"""The Mohr integrals of a truss, as the columns of one table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.terms import MohrSum, Term
from statika.model.members import Bar
from statika.model.quantities import Normal
from statika.statics.state import State


@dataclass(frozen=True)
class BarRow:
    """A bar's force in each state, and N·N·l/EF for each pair of states."""

    member: str
    length: Expr
    stiffness: Expr
    forces: tuple[Expr, ...]
    products: tuple[Expr, ...]


@dataclass(frozen=True)
class BarTable:
    """The bars that add anything to the ``sums``."""

    rows: tuple[BarRow, ...]
    sums: tuple[Expr, ...]


def has_table(solution: ElasticSolution, states: Iterable[State]) -> bool:
    """Whether the members are all bars that stretch, and these states load them at the ends."""
    bars = all(isinstance(member, Bar) for member in solution.structure.members)
    return bars and not solution.rigidity.states and not any(s.actions.pieces for s in states)


def bar_table(
    solution: ElasticSolution, states: Sequence[State], pairs: Sequence[tuple[int, int]]
) -> BarTable:
    """The products for some ``pairs`` of states, which go by their places in the list."""
    field, rows = solution.frame.field, []
    lower, sums = field.lower, [field.zero] * len(pairs)
    for name, axis in solution.frame.axes.items():
        if compliance := solution.compatibility.compliances.get(name, {}).get("N"):
            forces = [state.value(Normal(name)) for state in states]
            products = [forces[i] * forces[k] * axis.length * compliance for i, k in pairs]
            if any(products):
                sums = [total + item for total, item in zip(sums, products, strict=True)]
                data = lower(axis.length), lower(compliance.inverse())
                rows.append(BarRow(name, *data, (*map(lower, forces),), (*map(lower, products),)))
    return BarTable(tuple(rows), tuple(map(lower, sums)))


def summed_up(record: MohrSum, total: Expr) -> MohrSum:
    """An integral in which the sum of a column stands for the terms of the bars."""
    others = tuple(term for term in record.terms if term.kind != "N")
    if not others:
        return MohrSum(others, record.value)
    return MohrSum((Term("N", "", ((total,),), total), *others), record.value)
