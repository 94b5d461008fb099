"""The final reactions and diagrams, with their extremes."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.virtual_work.terms import along
from statika.model.members import Bar
from statika.model.quantities import Normal, Static
from statika.show.document import Block, Formula, Paragraph, Picture, Table
from statika.show.drawing.scenes import state_reactions
from statika.show.drawing.stage import COMPACT, FULL
from statika.show.steps import equilibrium, formulas
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, rich
from statika.statics.state import State


def forces(context: Context, state: State) -> Iterator[Block]:
    """Reactions, diagrams and extremes; for a determinate structure, the equations first."""
    solution = context.solution
    if solution.degree:
        yield context.say("superposition")
        parts = [f"M_{{{i}}} X_{{{i}}}" for i in range(1, solution.degree + 1)]
        yield Formula("M = M_P + " + (" + ".join(parts) if len(parts) < 5 else r"\sum_i M_i X_i"))
        if context.abridged:
            yield context.say("abridged")
    else:
        yield from equilibrium.equations(context)
    yield from state_results(context, state)
    for quantity in context.quantities:
        if isinstance(quantity, Static):
            yield Paragraph(rich(context.language.say("asked", what=context.names.words(quantity))))
            yield formulas.aligned(
                formulas.stated(
                    context.language, context.names.symbol(quantity), solution[quantity]
                )
            )


def state_results(context: Context, state: State) -> Iterator[Block]:
    """A final state's reactions, diagrams and extremes."""
    language, scenes, structure = context.language, context.scenes, context.structure
    reactions = state_reactions(state)
    yield context.heading("reactions")
    yield formulas.aligned(
        row
        for r, value in reactions.items()
        for row in formulas.stated(language, context.names.symbol(r), value)
    )
    yield Picture([scenes.forces(state.actions.loads, reactions, scenes.describe("alt_reactions"))])
    yield context.heading("internal_forces")
    letters = [letter for letter in "MTN" if context.carries(state, letter)]
    if absent := [language.letter(letter) for letter in "MTN" if letter not in letters]:
        yield context.say("vanishing", names=" = ".join(absent))
    if not letters:
        return
    yield from _arcs(context, state, letters)
    flat = context.frame.is_straight() or len(letters) == 1
    yield Picture(
        [
            scenes.diagram(
                scenes.traces(state, letter),
                letter,
                room=FULL if flat or letter == "M" else COMPACT,
            )
            for letter in letters
        ]
    )
    if "M" in letters:
        yield context.remark("diagram_rule")
    bars = [
        m.name
        for m in structure.members
        if isinstance(m, Bar) and m.name not in state.actions.pieces
    ]
    rows: list[list[Rich]]
    if bars:
        rows = [[(name,), (Math(language.value(state[Normal(name)])),)] for name in bars]
        yield Table([language.say("head_member"), (Math("N"),)], rows)
    rows = []
    for letter in letters:
        low, high = state.extremes(letter, values=scenes.value.given_to(context.frame.field))
        for kind, end in (("min", low), ("max", high)):
            name = Math(rf"{language.letter(letter)}_{{\mathrm{{{kind}}}}}")
            rows.append(
                [
                    (name,),
                    (Math(language.value(end.value)),),
                    (end.member,),
                    (Math(language.value(end.s)),),
                ]
            )
    yield Table([*context.row("head_extreme", "head_value", "head_member"), (Math("s"),)], rows)
    if context.abridged or (
        len(scenes.value.values) > 1 and not all(_settled(state, letter) for letter in letters)
    ):
        given = r";\ ".join(
            f"{language.exact(k)} = {language.short(v)}" for k, v in scenes.value.values.items()
        )
        yield context.say("at_proportions", values=given)


def _settled(state: State, letter: str) -> bool:
    """Whether a diagram's extremes are where they are for any positive symbols."""
    try:
        state.extremes(letter)
    except ValueError:
        return False
    return True


def _arcs(context: Context, state: State, letters: list[str]) -> Iterator[Block]:
    """The forces in each arc as functions of the angle."""
    language = context.language
    for name in state.members:
        axis = context.frame.axes[name]
        for piece in state.pieces(name, letters) if axis.turn else ():
            limits = (language.short(context.lower(end.u)) for end in (piece.start, piece.end))
            yield context.say(
                "on_arc",
                member=name,
                node=axis.member.start,
                range=r" \le \varphi \le ".join(limits),
            )
            yield formulas.aligned(
                row
                for letter in letters
                for row in formulas.stated(
                    language, language.letter(letter), along(axis, piece[letter])
                )
            )
