"""The final reactions, the section equations, and the diagrams with their extremes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

from statika.model.quantities import InternalForce, Normal, Static, Sum
from statika.show.document import Block, Fold, Heading, Part, Picture
from statika.show.numerals import Form
from statika.show.steps.arches import ArchSteps
from statika.show.steps.force_context import ForceContext
from statika.show.steps.hand import Hand
from statika.show.steps.labels import Labels
from statika.show.steps.sums import combination
from statika.show.steps.truss.ritter import ritter
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated, worked
from statika.statics.arches import Arch
from statika.statics.characteristic import at_section
from statika.statics.limits import MOST_MEMBERS, is_small
from statika.statics.products import Worked
from statika.statics.slopes import has_graphs_in_numbers
from statika.statics.state import State
from statika.statics.summary import bar_forces, extreme_forces
from statika.statics.trusses.truss import is_truss, is_uniform
from statika.statics.working import Name


def forces(context: ForceContext, state: State) -> Iterator[Block]:
    """A final state worked out, and the forces that were asked for."""
    solution, names = context.solution, context.names
    yield from state_results(context, state)
    for quantity in context.quantities:
        if isinstance(quantity, Normal) and is_truss(state):
            yield from ritter(context, state, quantity, solution.redundants)
            if is_uniform(state, quantity.member):
                continue
        if isinstance(quantity, Static):
            yield context.say("asked", what=names.words(quantity))
            if isinstance(quantity, Sum):
                yield from combination(context, quantity)
                continue
            name, record = names.symbol(quantity), Worked((), solution[quantity])
            if isinstance(quantity, InternalForce) and is_small(state):
                record = Worked(at_section(state, quantity), record.value)
            yield aligned(worked(context.language, name, record, quantity.dimension))


def state_results(context: ForceContext, state: State) -> Iterator[Block]:
    """A final state's reactions, section equations, diagrams and extremes."""
    released, letters = context.solution.load_state.released, list(filter(state.carries, "MTN"))
    hand = Hand(context, state, Labels(context.names), released) if is_small(state) else None
    yield context.heading("reactions")
    yield Part("reactions", tuple(_reactions(context, state, hand)))
    yield context.heading("internal_forces")
    if absent := [context.names.symbol(Name(k)) for k in "MTN" if k not in letters]:
        yield context.say("vanishing", names=" = ".join(absent))
    if not letters:
        return
    if hand and (arch := Arch.of(state)):
        yield Part("sections", tuple(ArchSteps(hand.givens, arch).blocks()))
    elif hand and not hand.is_truss:
        yield Part("sections", tuple(_sections(context, hand, letters)))
    elif hand and not context.solution.degree:
        yield from hand.joints()
        yield Heading(context.language.say("truss_results"), 4)
    yield Part("diagrams", tuple(_diagrams(context, state, letters)))


def _reactions(context: ForceContext, state: State, hand: Hand | None) -> Iterator[Block]:
    scenes, reactions = context.scenes, state.reactions()
    if hand and not context.solution.degree:
        yield context.say("reaction_signs")
        yield from hand.solver.blocks()
        yield from hand.solver.check()
        yield context.say("true_senses")
    else:
        yield from () if hand else [context.say("too_many_members", n=str(MOST_MEMBERS))]
        yield aligned(
            row
            for r, value in reactions.items()
            for row in stated(context.language, context.names.symbol(r), value, r.dimension)
        )
    yield Picture([scenes.forces(state.loads, reactions, scenes.describe("alt_reactions"))])


def _sections(context: ForceContext, hand: Hand, letters: Sequence[str]) -> Iterator[Block]:
    indeterminate = bool(context.solution.degree)
    if indeterminate and hand.balance.steps:
        yield Fold(context.language.say("hinge_forces"), tuple(hand.solver.blocks(False)))
    if (sections := hand.sections(letters)).intervals:
        yield from sections.equations(folded=indeterminate)


def _diagrams(context: ForceContext, state: State, letters: Sequence[str]) -> Iterator[Block]:
    scenes, numerals = context.scenes, context.language.numerals
    if numerals.form is Form.SHORT and has_graphs_in_numbers(state.frame):
        # Each ordinate of T and N has a surd of its own. They are drawn as a table gives them.
        scenes = copy(scenes)
        scenes.language = context.language.numbered(replace(numerals, form=Form.DECIMAL))
    yield Picture([scenes.diagram(state, k) for k in letters])
    if "M" in letters:
        yield context.remark("diagram_rule")
    yield from context.table(bar_forces(state))
    yield from context.table(extreme_forces(state, letters, context.at))
