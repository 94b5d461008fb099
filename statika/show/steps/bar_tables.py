"""The Mohr integrals of a truss, as tables of l, EF, the bar forces and their products."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from statika.algebra.sample import Expr
from statika.methods.force.bars import BarTable, bar_table, summed_up
from statika.methods.force.elastic import ElasticSolution
from statika.model.units import FORCE, LENGTH
from statika.show.document import Block, Table
from statika.show.steps.force_context import ForceContext
from statika.show.steps.marked import Marked, MohrIntegral, heading
from statika.show.text import Math, Rich
from statika.show.typeset import precision

# A table holds the products for this many integrals.
_COLUMNS = 3


def bar_tables(
    context: ForceContext, solution: ElasticSolution, integrals: Sequence[MohrIntegral]
) -> tuple[list[Block], list[MohrIntegral]]:
    """The tables, and the integrals with a column's sum in place of the terms of the bars."""
    axial = [item for item in integrals if any(term.kind == "N" for term in item.record.terms)]
    tables, sums = list[Block](), dict[int, Expr]()
    for first in range(0, len(axial), _COLUMNS):
        some = axial[first : first + _COLUMNS]
        states = list(dict.fromkeys([*(i.virtual for i in some), *(i.real for i in some)]))
        pairs = [(states.index(item.virtual), states.index(item.real)) for item in some]
        record = bar_table(solution, [marked.state for marked in states], pairs)
        tables.append(Table(_header(context, states, some), _rows(context, record)))
        sums |= dict(zip(map(id, some), record.sums, strict=True))
    return tables, [
        replace(item, record=summed_up(item.record, sums[id(item)])) if id(item) in sums else item
        for item in integrals
    ]


def _header(
    context: ForceContext, states: Sequence[Marked], integrals: Sequence[MohrIntegral]
) -> list[Rich]:
    language, tex = context.language, context.letters.tex
    member, length, stiffness = context.row("head_member", "head_length", "head_stiffness")
    found = [member, heading(language, length, LENGTH), heading(language, stiffness, FORCE)]
    found += (heading(language, state.tex(language, "N"), state.of(FORCE)) for state in states)
    for item in integrals:
        forces = r" \, ".join(state.tex(language, "N") for state in (item.virtual, item.real))
        product = rf"\frac{{{forces} \, {tex('l')}}}{{{tex('EF')}}}"
        found.append(heading(language, product, item.dimension))
    return found


def _rows(context: ForceContext, record: BarTable) -> list[list[Rich]]:
    language = context.language
    columns = list(zip(*(row.products for row in record.rows), strict=True))
    notations = [
        language.to_digits(precision.for_sum(column, context.at)).alike(column)
        for column in columns
    ]
    rows: list[list[Rich]] = [
        [
            (row.member,),
            *((Math(language.short(x)),) for x in (row.length, row.stiffness, *row.forces)),
            *((Math(n.short(x)),) for n, x in zip(notations, row.products, strict=True)),
        ]
        for row in record.rows
    ]
    blanks = [("",)] * (len(rows[0]) - len(record.sums) - 1)
    sums = ((Math(language.short(total)),) for total in record.sums)
    return [*rows, [language.say("column_sum"), *blanks, *sums]]
