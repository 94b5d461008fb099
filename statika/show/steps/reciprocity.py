"""The steps that show a reciprocal theorem on two states of a structure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.methods.reciprocity.works import Reciprocity, Work
from statika.model.units import FORCE, LENGTH, MOMENT, RADIANS
from statika.show.document import Block, Picture, Table
from statika.show.drawing.deflected import deflected
from statika.show.drawing.stage import COMPACT
from statika.show.notation import Notation
from statika.show.steps import data
from statika.show.steps.force_context import ForceContext
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.text import Math, Rich, rich
from statika.show.typeset import precision
from statika.show.typeset.factors import product
from statika.show.typeset.lines import Side, aligned, equation, side
from statika.show.typeset.results import result
from statika.statics.working import Column, Word

#: The dimensions whose product is a work.
_PARTNERS = {FORCE: LENGTH, LENGTH: FORCE, MOMENT: RADIANS, RADIANS: MOMENT}


@steps_of.register
def _reciprocity(pair: Reciprocity, request: Request) -> Steps:
    """Both states, both works, and the theorem that their equality is."""
    request.refuse_quantities()
    context = ForceContext(request, pair.solutions[0], (), pair.solutions[1].loads)
    language, scenes = context.language, context.scenes

    def states() -> Iterator[Block]:
        for number, solution in enumerate(pair.solutions, 1):
            yield context.heading("state_number", n=str(number))
            description = scenes.describe("alt_state", name=str(number))
            forces = scenes.forces(solution.loads, solution.reactions(), description, room=COMPACT)
            moments = scenes.diagram(solution, "M", room=COMPACT)
            yield Picture([forces, moments, deflected(scenes, solution)])

    def works() -> Iterator[Block]:
        for (one, other), terms, total in zip(
            (("1", "2"), ("2", "1")), pair.terms, pair.works, strict=True
        ):
            yield context.say("work_of", one=one, other=other)
            if terms:
                rows = [_factors(context, term) for term in terms]
                work = context.names.cell(Column(Word("head_work"), MOMENT))
                yield Table([*context.row("head_force", "head_movement"), work], rows)
            notation = language.to_digits(precision.for_sum([t.value for t in terms], context.at))
            products = [_products(notation, terms)] if any(t.partner for t in terms) else []
            name = context.letters.tex("L", one + other)
            yield aligned(equation(name, *products, *result(language, total, MOMENT)))
        yield context.say(f"theorem_{pair.theorem}")

    return Steps("reciprocity", context, {"states": states, "works": works})


def _products(notation: Notation, terms: Sequence[Work]) -> Side:
    factors = [(t.action, t.response) if t.partner else (t.response,) for t in terms]
    return side(notation, lambda watched: (product(watched, pair) for pair in factors))


def _factors(context: ForceContext, term: Work) -> list[Rich]:
    """A force, the movement that it works on, and the work."""
    language, names = context.language, context.names
    (kind, place, given), work = data.load(names, term.load), names.cell(term.value)
    if not term.partner:
        return [rich(kind, ", ", place, ": ", given), language.say("line_work"), work]
    effect = term.partner.dimension
    own = language.short(term.action) + language.unit_after(term.action, _PARTNERS[effect])
    other = language.short(term.response) + language.unit_after(term.response, effect)
    action = rich(kind, " ", place, ": ", Math(own))
    response = rich(names.words(term.partner), ": ", Math(other))
    return [action, response, work] if term.load.exerts_force else [response, action, work]
