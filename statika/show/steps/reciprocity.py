"""The steps that show a reciprocal theorem on two states of a structure."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from statika.methods.reciprocity.works import Reciprocity, Work
from statika.model.loads import Settlement
from statika.show.document import Block, Heading, Picture, Table
from statika.show.drawing.deflected import deflected
from statika.show.drawing.scenes import state_reactions
from statika.show.drawing.stage import COMPACT
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, rich


def _factors(context: Context, term: Work) -> list[Rich]:
    """A force, the movement that it works on, and the work."""
    language, (kind, place, given) = context.language, context.names.load(term.load)
    work = (Math(language.value(sympy.factor_terms(term.action * term.response))),)
    if not term.partner:
        return [rich(kind, ", ", place, ": ", given), language.say("line_work"), work]
    action = rich(kind, " ", place, ": ", Math(language.short(term.action)))
    response = rich(context.names.words(term.partner), ": ", Math(language.short(term.response)))
    return (
        [response, action, work] if isinstance(term.load, Settlement) else [action, response, work]
    )


def reciprocity_steps(context: Context, pair: Reciprocity) -> Writers:
    """Both states, both works, and the theorem that their equality is."""
    language, scenes = context.language, context.scenes

    def states() -> Iterator[Block]:
        for number, solution in enumerate(pair.solutions, 1):
            yield Heading(language.say("state_number", n=str(number)))
            description = scenes.describe("alt_state", name=str(number))
            forces = scenes.forces(
                solution.loads, state_reactions(solution.state), description, room=COMPACT
            )
            moments = scenes.diagram(scenes.traces(solution.state, "M"), "M", room=COMPACT)
            yield Picture([forces, moments, deflected(scenes, solution)])

    def works() -> Iterator[Block]:
        for (one, other), terms, total in zip(
            (("1", "2"), ("2", "1")), pair.terms, pair.works, strict=True
        ):
            yield context.say("work_of", one=one, other=other)
            if terms:
                rows = [_factors(context, term) for term in terms]
                yield Table(context.row("head_force", "head_movement", "head_work"), rows)
            products = [
                formulas.product(language, (t.action, t.response) if t.partner else (t.response,))
                for t in terms
            ]
            lines = formulas.equation(
                f"L_{{{one}{other}}}",
                *[products] * any(term.partner for term in terms),
                tail=formulas.result(language, total),
            )
            yield formulas.aligned(lines)
        yield context.say(f"theorem_{pair.theorem}")

    return {"states": states, "works": works}
