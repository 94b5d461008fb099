"""The steps that lead to an influence line."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.working import ElasticWorking
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.working import characteristic_values, is_rigid_motion
from statika.model.quantities import InternalForce, Kinematic
from statika.show.document import Block, Picture
from statika.show.drawing.deflected import deflected
from statika.show.drawing.lines import influence_drawing
from statika.show.steps.common import unit_states
from statika.show.steps.elastic import Canonical
from statika.show.steps.force_context import ForceContext
from statika.show.steps.problem import problem
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.symbols import glyphs
from statika.show.typeset.lines import LINE, aligned, beside, equation
from statika.show.typeset.results import function


@steps_of.register
def _influence(line: InfluenceLine, request: Request) -> Steps:
    """The reciprocal problem, solved by the force method, and the line that its shape gives."""
    request.refuse_quantities()
    solution, quantity = line.reciprocal, line.quantity
    ends = [piece.end for piece in line.pieces]
    context = ForceContext(
        request, solution, [quantity], ends, reserved=[("x", ""), *glyphs(line.x)]
    )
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
        yield context.say("shape_rigid" if is_rigid_motion(line) else "shape_elastic")
        if solution.state.carries("M"):
            yield Picture([context.scenes.diagram(solution, "M")])
        yield Picture([deflected(context.scenes, solution)])

    condition = "compatibility" if kinematic else "compatibility_dislocated"
    canonical = dict(Canonical(context, ElasticWorking(solution), condition).writers())
    if canonical and not kinematic:  # A dislocation has no load state.
        canonical["states"] = lambda: unit_states(context)
    writers = {"structure": lambda: problem(context, solution.frame, ()), "idea": idea, **canonical}
    return Steps(
        "influence", context, writers | {"shape": shape, "line": lambda: _line(context, line)}
    )


def _line(context: ForceContext, line: InfluenceLine) -> Iterator[Block]:
    language, x = context.language, context.language.exact(line.x)
    if line.cross_beams is not None:
        yield context.say("indirect")
    yield context.say("line_pieces", x=x, node=line.path.legs[0].nodes[0])
    name, rows = f"{context.letters.tex('η')}({x})", []
    for start, end, expression in line.pieces:
        ordinate = function(language, expression, (line.x, start, end), context.at)
        limits = rf"{language.short(start)} \le {x} \le {language.short(end)}"
        rows += beside(equation(name, ordinate, room=LINE - 14), limits)
    yield aligned(rows)
    yield Picture([influence_drawing(context.scenes, line)])
    yield from context.table(characteristic_values(line, context.at))
    yield context.remark("line_use")
