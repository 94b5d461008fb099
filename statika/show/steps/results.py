"""The final reactions and diagrams, with their extremes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.algebra.variables import ANGLE
from statika.model.quantities import Static
from statika.show.document import Block, Picture
from statika.show.steps import equilibrium
from statika.show.steps.force_context import ForceContext
from statika.show.typeset import precision
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated
from statika.statics.state import State
from statika.statics.summary import arc_forces, bar_forces, extreme_forces
from statika.statics.working import Name


def forces(context: ForceContext, state: State) -> Iterator[Block]:
    """Reactions, diagrams and extremes; for a determinate structure, the equations first."""
    solution, names = context.solution, context.names
    if not solution.degree:
        yield from equilibrium.equations(context, state)
    yield from state_results(context, state)
    for quantity in context.quantities:
        if isinstance(quantity, Static):
            yield context.say("asked", what=names.words(quantity))
            yield aligned(stated(context.language, names.symbol(quantity), solution[quantity]))


def state_results(context: ForceContext, state: State) -> Iterator[Block]:
    """A final state's reactions, diagrams and extremes."""
    language, scenes, name = context.language, context.scenes, context.names.symbol
    reactions = state.reactions()
    yield context.heading("reactions")
    yield aligned(row for r, value in reactions.items() for row in stated(language, name(r), value))
    yield Picture([scenes.forces(state.loads, reactions, scenes.describe("alt_reactions"))])
    yield context.heading("internal_forces")
    letters = list(filter(state.carries, "MTN"))
    if absent := [name(Name(letter)) for letter in "MTN" if letter not in letters]:
        yield context.say("vanishing", names=" = ".join(absent))
    if not letters:
        return
    yield from _arcs(context, state, letters)
    yield Picture([scenes.diagram(state, k) for k in letters])
    if "M" in letters:
        yield context.remark("diagram_rule")
    yield from context.table(bar_forces(state))
    yield from context.table(extreme_forces(state, letters, context.at))


def _arcs(context: ForceContext, state: State, letters: Sequence[str]) -> Iterator[Block]:
    """The forces in each arc as functions of the angle."""
    language = context.language
    for arc in arc_forces(state, letters):
        limits = rf" \le {language.exact(ANGLE)} \le ".join(
            map(language.short, (arc.start, arc.end))
        )
        start = context.structure.member(arc.member).start
        yield context.say("on_arc", member=arc.member, node=start, range=limits)
        rows = []
        for letter, function in arc.functions.items():
            digits = precision.for_function(function, ANGLE, arc.start, arc.end, context.at)
            rows += stated(language.to_digits(digits), context.names.symbol(Name(letter)), function)
        yield aligned(rows)
