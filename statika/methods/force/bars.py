"""The Mohr integrals of a truss, as the columns of one table."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.integrands import integral
from statika.methods.virtual_work.terms import MohrSum, Term, span, stretches
from statika.model.members import Bar
from statika.model.quantities import Normal
from statika.statics.axis import Axis
from statika.statics.pieces import Piece
from statika.statics.products import Quotient, Worked
from statika.statics.state import State
from statika.statics.varying import Along, Varying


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


@dataclass(frozen=True)
class Equivalent:
    """A bar of varying stiffness: ∫ ds/EF, and the one ``stiffness`` that would give the same."""

    member: str
    flexibility: MohrSum
    stiffness: Worked


def equivalents(solution: ElasticSolution, states: Sequence[State]) -> Iterator[Equivalent]:
    """The bars of varying stiffness that carry a force in any of some states."""
    lower = solution.frame.field.lower
    for name, axis in solution.frame.axes.items():
        compliance = solution.compatibility.compliances.get(name, {}).get("N")
        if isinstance(compliance, Varying) and any(s.carries("N", [name]) for s in states):
            whole, terms = [Piece(axis.start, axis.end, {})], []
            for piece, _, give, constant, shape in stretches(axis, whole, whole, compliance):
                length = lower((piece.end.u - piece.start.u) * axis.scale)
                product = (length,) if shape == 1 else integral(axis, piece, (), 1 / shape)
                value = lower(give.integral(piece.start, piece.end) * axis.scale)
                terms.append(Term("N", name, (product,), value, constant, span(axis, piece)))
            total = _flexibility(axis, compliance)
            ratio = Quotient(lower(axis.length), lower(total))
            stiffness = Worked(((ratio,),), ratio.top / ratio.bottom)
            yield Equivalent(name, MohrSum(tuple(terms), ratio.bottom), stiffness)


def _flexibility(axis: Axis, compliance: Along) -> Scalar:
    """How much a unit force stretches a bar."""
    if not isinstance(compliance, Varying):
        return compliance * axis.length
    parts = (branch.series.integral(branch.start, branch.end) for branch in compliance.branches)
    return axis.field.sum(parts) * axis.length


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
            give = _flexibility(axis, compliance)
            products = [forces[i] * forces[k] * give for i, k in pairs]
            if any(products):
                sums = [total + item for total, item in zip(sums, products, strict=True)]
                if isinstance(compliance, Varying):
                    data = lower(axis.length), lower(axis.length) / lower(give)
                else:
                    data = lower(axis.length), lower(compliance.inverse())
                rows.append(BarRow(name, *data, (*map(lower, forces),), (*map(lower, products),)))
    return BarTable(tuple(rows), tuple(map(lower, sums)))


def summed_up(record: MohrSum, total: Expr) -> MohrSum:
    """An integral in which the sum of a column stands for the terms of the bars."""
    others = tuple(term for term in record.terms if term.kind != "N")
    if not others:
        return MohrSum(others, record.value)
    return MohrSum((Term("N", "", ((total,),), total), *others), record.value)
