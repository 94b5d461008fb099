"""Elastic Mohr integrals, with all that their products are read from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from statika.methods.force.bars import has_table
from statika.methods.force.working import ElasticWorking
from statika.methods.virtual_work.prerequisites import Across, CutOrdinate, heats, readings
from statika.methods.virtual_work.terms import MohrSum
from statika.model.members import Bar, Straight
from statika.model.units import FORCE, LENGTH, OF_FORCE, Dimension
from statika.show.document import Block, Fold, Picture
from statika.show.drawing.multiplied import multiplied
from statika.show.steps.bar_tables import bar_tables
from statika.show.steps.force_context import ForceContext
from statika.show.steps.marked import Marked, MohrIntegral
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import worked
from statika.statics.state import State

# With more pairs of diagrams than this in one run of integrals, none is drawn.
_MOST_DRAWN = 60


def how(context: ForceContext, sums: Iterable[MohrSum]) -> Iterator[Block]:
    """How to read the kinds of term that occur."""
    terms = [term for record in sums for term in record.terms]
    members = [context.structure.member(t.place) for t in terms if t.kind in ("M", "N", "T")]
    beams = (member for member in members if not isinstance(member, Bar))
    kinds = {"straight" if isinstance(member, Straight) else "arc" for member in beams}
    kinds |= {"bars" for member in members if isinstance(member, Bar)}
    kinds |= {term.kind for term in terms}
    kinds |= {"varying" for t in terms if t.figures and len(set(t.figures[0].loads)) > 1}
    for kind in ("straight", "varying", "bars", "arc", "temperature", "settlement", "dislocation"):
        if kind in kinds:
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
    states = Marked(virtual, virtual=True, per=None), Marked(working.final.state)
    yield from Integrals(context, working, [MohrIntegral(left, *states, record, dimension)]).all()


class Integrals:
    """A run of integrals, which share what they take from the loads."""

    def __init__(
        self, context: ForceContext, working: ElasticWorking, run: Sequence[MohrIntegral]
    ) -> None:
        self.context, self._solution, self._run = context, working.solution, run
        self._said: set[object] = set()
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
            yield from tables
        for item in integrals:
            yield from self._heats(item)
            for reading in readings(item.virtual.state, item.real.state, item.record.terms):
                if isinstance(reading, Across):
                    yield from self._across(reading)
                else:
                    yield from self._cut(reading, item.real if reading.real else item.virtual)
            yield from self._pictures(item)
            yield context.mohr(item.left, item.record, dimension=item.dimension)

    def _is_new(self, item: object) -> bool:
        new = item not in self._said
        self._said.add(item)
        return new

    def _heats(self, item: MohrIntegral) -> Iterator[Block]:
        context, tex = self.context, self.context.letters.tex
        for heat in filter(self._is_new, heats(item.real.state.loads, item.record.terms)):
            yield context.say("heat", member=heat.load.member)
            yield aligned(
                worked(context.language, tex("t", "0"), heat.mean)
                + worked(context.language, tex("Δt"), heat.difference, gathered=False)
            )

    def _across(self, load: Across) -> Iterator[Block]:
        """A load across a member, unless it is simply one of the data."""
        context, language = self.context, self.context.language
        if sum(map(len, load.worked.products)) > 1 and self._is_new(load):
            s = context.letters.tex("s")
            start, end = (language.stated(s, place) for place in (load.start, load.end))
            if load.start != load.end:
                yield context.say("across_stretch", member=load.member, start=start, end=end)
            else:
                yield context.say(f"across_{load.side}", member=load.member, s=start)
            name = context.letters.tex("q", "z")
            yield aligned(worked(language, name, load.worked, FORCE / LENGTH))

    def _cut(self, cut: CutOrdinate, marked: Marked) -> Iterator[Block]:
        context, language = self.context, self.context.language
        name = marked.tex(language, cut.letter)
        if self._is_new((name, cut.member, cut.s)):
            s = language.stated(context.letters.tex("s"), cut.s)
            yield context.say("cut_ordinate", member=cut.member, s=s, name=name)
            yield aligned(worked(language, name, cut.worked, marked.of(OF_FORCE[cut.letter])))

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
