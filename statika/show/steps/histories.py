"""Functions of time: stage by stage, with their first and lasting values and their graphs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.methods.creep.solution import TimeSolution
from statika.methods.creep.working import limits
from statika.methods.force.solution import Solution
from statika.model.quantities import Quantity
from statika.model.units import Dimension
from statika.show.curves import curves_drawing
from statika.show.document import Block, Picture
from statika.show.steps.context import Context
from statika.show.typeset.lines import LINE, Side, aligned, beside, equation
from statika.show.typeset.results import function
from statika.statics.working import Column, Name


def stage(
    context: Context,
    value: Expr,
    start: Expr = sympy.S.Zero,
    end: Expr = None,
    dimension: Dimension | None = None,
) -> Side:
    """A function between two moments, or from one of them on."""
    form = function(context.language, value, (t, start, end or 2 * start + 1), context.at)
    return form.followed_by(context.language.unit_after(value, dimension))


def history(
    context: Context, name: str, value: Expr, dimension: Dimension | None = None
) -> list[str]:
    """The rows of a function of time."""
    language, left, time = context.language, context.names.in_time(name), context.letters.tex("t")
    stages = value.args if isinstance(value, sympy.Piecewise) else ()
    ends = [
        when.rhs if isinstance(when, sympy.Lt) and when.lhs == t else None for _, when in stages
    ]
    if not stages or None in ends[:-1] or stages[-1].cond != sympy.true:
        return equation(left, stage(context, value, dimension=dimension))
    rows = []
    for (form, _), start, end in zip(stages, [sympy.S.Zero, *ends], ends, strict=False):
        since = language.short(start)
        during = (
            rf"{time} \ge {since}"
            if end is None
            else rf"{since} \le {time} < {language.short(end)}"
        )
        rows += beside(
            equation(left, stage(context, form, start, end, dimension), room=LINE - 14), during
        )
    return rows


def _horizon(value: Expr) -> float:
    """A span of time that shows all that happens."""
    switches = [float(relation.rhs) for relation in value.atoms(sympy.Rel)]
    rates = [abs(float(f.args[0].diff(t))) for f in value.atoms(sympy.exp) if f.has(t)]
    waves = [abs(float(f.args[0].diff(t))) for f in value.atoms(sympy.sin, sympy.cos) if f.has(t)]
    last = max(switches, default=0)
    spans = [2 * last, *(last + 4 / rate for rate in rates), *(last + 16 / wave for wave in waves)]
    return max(spans) or 10


def results(
    context: Context,
    solution: Solution,
    named: Sequence[tuple[Name | Quantity, Quantity]],
    charts: bool = True,
) -> Iterator[Block]:
    """The histories of some quantities, each under a name."""
    names = context.names
    assert isinstance(solution, TimeSolution)
    yield aligned(
        row
        for name, q in named
        for row in history(context, names.symbol(name), solution[q], q.dimension)
    )
    if any(solution[quantity].has(sympy.DiracDelta) for _, quantity in named):
        yield context.say("dirac")
    table = limits(solution, named)
    rows = zip(named, table.rows, strict=True)
    headed = tuple((Column(name, q.dimension), *row[1:]) for (name, q), row in rows)
    yield from context.table(replace(table, rows=headed))
    for name, quantity in named if charts else ():
        if (value := solution[quantity]).free_symbols == {t}:
            glyph = names.glyph(name)
            over = t, 0, _horizon(value)
            title = "_".join(filter(None, glyph))
            chart = curves_drawing(value, title, over, context.language, None, quantity.dimension)
            yield Picture([chart])
