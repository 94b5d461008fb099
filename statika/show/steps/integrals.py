"""Elastic Mohr integrals, with all that their products are read from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from statika.methods.force.bars import has_table
from statika.methods.force.working import ElasticWorking
from statika.methods.virtual_work.terms import MohrSum
from statika.model.units import FORCE, LENGTH, MOMENT, RADIANS, Dimension
from statika.show.document import Block, Fold, Picture
from statika.show.drawing.multiplied import multiplied
from statika.show.steps.bar_tables import bar_tables
from statika.show.steps.force_context import ForceContext
from statika.show.steps.marked import Marked, MohrIntegral
from statika.show.steps.readings import Readings
from statika.statics.state import State

# With more pairs of diagrams than this in one run of integrals, none is drawn.
_MOST_DRAWN = 60

# The rules and the kinds of term that have a remark, in the order of the remarks.
_RULES = (
    *("straight", "varying", "bars", "stepped", "tapered", "untabulated"),
    *("arc", "curve", "in_x", "cancelled", "projected", "joint"),
    *("temperature", "uneven_heat", "settlement", "dislocation"),
)


def how(context: ForceContext, sums: Iterable[MohrSum]) -> Iterator[Block]:
    """How to read the kinds of term that occur."""
    terms = [term for record in sums for term in record.terms]
    kinds = {kind for term in terms for kind in (term.kind, *term.rules)}
    for kind in filter(kinds.__contains__, _RULES):
        yield context.remark(f"how_{kind}")


def worked_integral(
    context: ForceContext,
    working: ElasticWorking,
    left: str,
    virtual: State,
    record: MohrSum,
    dimension: Dimension | None = None,
) -> Iterator[Block]:
    """The work of a virtual state on the final strains, from the two states to its value."""
    yield from () if context.solution.degree else how(context, [record])
    per = {LENGTH: FORCE, RADIANS: MOMENT}.get(dimension) if dimension else None
    states = Marked(virtual, virtual=True, per=per), Marked(working.final.state)
    yield from Integrals(context, working, [MohrIntegral(left, *states, record, dimension)]).all()


class Integrals:
    """A run of integrals, which share what they take from the loads."""

    def __init__(
        self, context: ForceContext, working: ElasticWorking, run: Sequence[MohrIntegral]
    ) -> None:
        self.context, self._solution, self._run = context, working.solution, run
        self._readings = Readings(context, working.solution)
        self._drawn = sum(term.figures is not None for i in run for term in i.record.terms)

    def all(self) -> Iterator[Block]:
        """Every integral of the run."""
        yield from self.note()
        yield from self.some(self._run)

    def note(self) -> Iterator[Block]:
        """The news that the diagrams are too many to draw, if they are."""
        if self._drawn > _MOST_DRAWN:
            yield self.context.say("too_many_products")

    def some(self, integrals: Sequence[MohrIntegral]) -> Iterator[Block]:
        """Some integrals of the run. Those of a truss share their tables."""
        context = self.context
        states = [marked.state for item in integrals for marked in (item.virtual, item.real)]
        if has_table(self._solution, states):
            tables, integrals = bar_tables(context, self._solution, integrals)
            yield from self._readings.equivalents(states)
            yield from tables
        for item in integrals:
            yield from self._readings.of(item)
            yield from self._pictures(item)
            yield context.mohr(item.left, item.record, dimension=item.dimension)

    def _pictures(self, item: MohrIntegral) -> Iterator[Block]:
        language = self.context.language
        drawings = [
            multiplied(
                self.context.scenes,
                term,
                item.real.runs(language, term.kind),
                item.virtual.runs(language, term.kind),
            )
            for term in item.record.terms
            if term.figures and self._drawn <= _MOST_DRAWN
        ]
        if drawings:
            yield Fold(language.say("multiplied", name=item.left), [Picture(drawings)])
