"""The steps that lead to an influence line."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.influence.line import InfluenceLine
from statika.model.quantities import InternalForce, Kinematic
from statika.show.document import Block, Picture, Table
from statika.show.drawing.deflected import deflected
from statika.show.drawing.lines import influence_drawing
from statika.show.explanation import Writers
from statika.show.steps import formulas
from statika.show.steps.common import states, unit_states
from statika.show.steps.context import Context
from statika.show.steps.elastic import ElasticSteps
from statika.show.steps.problem import problem
from statika.show.text import Math


def influence_steps(context: Context, line: InfluenceLine) -> Writers:
    """The reciprocal problem, solved by the force method, and the line that its shape gives."""
    elastic, quantity = ElasticSteps(context), line.quantity
    kinematic = isinstance(quantity, Kinematic)

    def idea() -> Iterator[Block]:
        yield context.say(f"line_of_{line.load}", what=context.names.words(quantity))
        if kinematic:
            yield context.say("maxwell_idea")
        else:
            kind = quantity.letter if isinstance(quantity, InternalForce) else "R"
            yield context.say("dislocation_idea", how=context.language.say(f"dislocation_{kind}"))
        yield context.say(f"ordinate_{line.load}")

    def shape() -> Iterator[Block]:
        yield context.say(
            "shape_elastic" if kinematic or context.solution.state.members else "shape_rigid"
        )
        if context.carries(context.solution.state, "M"):
            yield Picture(
                [context.scenes.diagram(context.scenes.traces(context.solution.state, "M"), "M")]
            )
        yield Picture([deflected(context.scenes, context.solution)])

    writers = {"structure": lambda: problem(context, ()), "idea": idea}
    if context.solution.degree:
        writers |= {
            "primary": elastic.primary,
            "states": lambda: (states if kinematic else unit_states)(context),
            "coefficients": elastic.coefficients,
            "redundants": elastic.redundants,
        }
    return writers | {"shape": shape, "line": lambda: _line(context, line)}


def _line(context: Context, line: InfluenceLine) -> Iterator[Block]:
    language, x = context.language, context.language.exact(line.x)
    start = line.path.legs[0].nodes[0]
    if line.cross_beams is not None:
        yield context.say("indirect")
    yield context.say("line_pieces", x=x, node=start)
    rows = []
    for piece in line.pieces:
        lines = formulas.equation(
            rf"\eta({x})",
            tail=formulas.function(language, piece.expression),
            room=formulas.LINE - 14,
        )
        limits = rf"{language.short(piece.start)} \le {x} \le {language.short(piece.end)}"
        rows += [rf"{lines[0]} && \quad {limits}", *lines[1:]]
    yield formulas.aligned(rows)
    yield Picture([influence_drawing(context.scenes, line)])
    values = context.scenes.value.given_to(context.frame.field)
    (low, high), areas = line.extremes(values), line.areas(values)
    table = [
        [language.say(key), (Math(language.value(end.value)),), (Math(language.value(end.x)),)]
        for key, end in (("least_ordinate", low), ("greatest_ordinate", high))
    ]
    table += [
        [language.say(key), (Math(language.value(area)),), ("—",)]
        for key, area in zip(("positive_area", "negative_area"), areas, strict=True)
    ]
    yield Table([*context.row("head_quantity", "head_value"), (Math(x),)], table)
    yield context.remark("line_use")
