"""An influence line through the lines of the redundants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from statika.methods.force.working import ElasticWorking
from statika.methods.influence.derivation import Derivation, digits_lost
from statika.methods.influence.reaches import Branch
from statika.methods.influence.working import per_load, tabulated
from statika.model.units import NUMBER
from statika.show.document import Block, Fold
from statika.show.explanation import Writers
from statika.show.steps.coefficients import coefficients
from statika.show.steps.common import primary, unit_states
from statika.show.steps.force_context import ForceContext
from statika.show.steps.influence_shapes import branches, ordinate_table, shapes
from statika.show.steps.influence_statics import StaticsSteps
from statika.show.steps.marked import marked_units
from statika.show.typeset.functions import multiples
from statika.show.typeset.lines import Side, aligned, balanced, equation
from statika.show.typeset.results import worked
from statika.statics.working import Column, Name

#: The line in the primary system.
BASIC = Name("S", "P")


def _is_tabulated(lines: Sequence[Sequence[Branch]]) -> bool:
    return any(formula.is_tabulated for line in lines for _, formula in line)


class RedundantSteps:
    """From the primary system to the sum that is the line, which is called ``name``."""

    def __init__(self, context: ForceContext, derivation: Derivation, name: Name) -> None:
        self._context, self.derivation, self.name = context, derivation, name
        self.line, self.solution = derivation.line, derivation.line.reciprocal
        self.unknowns = [Name("X", str(i)) for i in range(1, self.solution.degree + 1)]

    @cached_property
    def context(self) -> ForceContext:
        """The context with the digits that the sums will lose."""
        record, at = self.derivation.redundants, self._context.at
        lost = [
            digits_lost(lines, at) for lines in (record.gaps.lines, record.lines, [record.line])
        ]
        # The digit that the powers of one function lose among themselves is lost only once.
        return self._context.finer(int(max(*lost, sum(lost[1:]) - 1)))

    def writers(self) -> Writers:
        """The steps by name."""
        working = ElasticWorking(self.solution)
        return {
            "primary": self._primary,
            "states": lambda: unit_states(self.context),
            "coefficients": lambda: coefficients(self.context, working, loaded=False),
            "load_terms": self._load_terms,
            "redundants": self._redundants,
            "primary_line": self._primary_line,
            "superposition": self._superposition,
        }

    def _primary(self) -> Iterator[Block]:
        context = self._context
        yield context.remark("primary")
        yield from primary(context)
        yield context.say("compatibility_moving")
        yield context.general(r"\sum_k \delta_{ik} X_k + \delta_{iP} = 0")

    def _load_terms(self) -> Iterator[Block]:
        context, record = self.context, self.derivation.redundants
        yield context.say(f"load_terms_{record.gaps.load}")
        for i in record.rigid:
            unknown, gap = (context.names.symbol(n[i - 1]) for n in (self.unknowns, record.names))
            yield context.say("rigid_load_term", name=unknown, gap=gap)
        states = enumerate(marked_units(self.solution), 1)
        units = [None if i in record.rigid else state for i, state in states]
        yield from shapes(context, ElasticWorking(self.solution), record.gaps, record.names, units)
        if _is_tabulated(record.gaps.lines):
            heads = [Column(name, NUMBER) for name in record.names]
            yield context.say("load_terms_tabulated")
            yield from ordinate_table(
                context, tabulated(self.line.x, record.gaps.lines, heads, context.at)
            )

    def _redundants(self) -> Iterator[Block]:
        context, record = self.context, self.derivation.redundants
        language, symbol = context.language, context.names.symbol

        def system(rigid: bool) -> Block:
            own = (items for i, items in record.equations.items() if (i in record.rigid) == rigid)
            sums = (multiples(language, items, symbol) for items in own)
            return aligned(row for left in sums for row in balanced(left, Side(["0"])))

        if len(record.rigid) < len(record.equations):
            key = "system_moving" if record.multiplier == 1 else "system_moving_cleared"
            yield context.say(key, stiffness=language.short(record.multiplier))
            yield system(False)
        if record.rigid:
            names = ", ".join(symbol(self.unknowns[i - 1]) for i in record.rigid)
            yield context.say("rigid_moving", names=names)
            yield system(True)
        yield context.say("inverse_moving")
        solved = zip(self.unknowns, record.inverse, strict=True)
        yield aligned(
            row
            for x, items in solved
            for row in equation(symbol(x), multiples(language, items, symbol))
        )
        yield context.say("lines_of_redundants")
        units = [per_load(q.dimension, record.gaps.load) for q in self.solution.redundants]
        yield from branches(context, record.lines, self.unknowns, units)
        heads = list(map(Column, self.unknowns, units))
        table = tabulated(self.line.x, record.lines, heads, context.at)
        if _is_tabulated(record.lines):
            yield from ordinate_table(context, table)
        else:
            yield Fold(language.say("ordinates_of_redundants"), tuple(self._context.table(table)))

    def _primary_line(self) -> Iterator[Block]:
        statics = self.derivation.statics
        assert statics
        if statics.steps:
            yield self.context.say("primary_line", name=self.context.names.symbol(BASIC))
        yield from StaticsSteps(self.context, self.derivation, statics, BASIC).blocks(folded=True)

    def _superposition(self) -> Iterator[Block]:
        context, record, quantity = self.context, self.derivation.redundants, self.line.quantity
        language, symbol = context.language, context.names.symbol
        yield context.say("unit_values")
        rows = []
        for x, released, factor in zip(
            self.unknowns, self.solution.redundants, record.factors, strict=True
        ):
            named = NUMBER not in (quantity.dimension, released.dimension)
            dimension = quantity.dimension / released.dimension if named else None
            rows += worked(language, symbol(Name("S", x.subscript)), factor, dimension)
        yield aligned(rows)
        added = [f"{symbol(Name('S', x.subscript))} {symbol(x)}" for x in self.unknowns]
        yield context.say(
            "superposed", line=f"{symbol(self.name)} = {' + '.join([symbol(BASIC), *added])}"
        )
        yield from branches(
            context, [record.line], [self.name], [per_load(quantity.dimension, record.gaps.load)]
        )
