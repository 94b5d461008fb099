"""The deflection line of a beam by Clebsch's method, and the greatest deflection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.methods.clebsch.beam import Unsuited
from statika.methods.clebsch.line import DeflectionLine, runs_along
from statika.model.quantities import Displacement
from statika.show.document import Block, Part
from statika.show.steps.clebsch.constants import constants
from statika.show.steps.clebsch.equation import integration, moment_equation
from statika.show.steps.clebsch.results import answer, by_intervals, greatest_deflection
from statika.show.steps.clebsch.text import LineText
from statika.show.steps.force_context import ForceContext
from statika.statics.primary import PrimarySystem


def deflection_line(
    context: ForceContext, system: PrimarySystem
) -> tuple[list[Block], list[Displacement]]:
    """The working for the deflections asked at a running place, and those that it answers.

    Where the method does not apply, the working is a sentence that says why. A ``system`` of the
    user's choice for the unit loads asks for those instead.
    """
    solution = context.solution
    asked = [
        quantity
        for quantity in context.quantities
        if isinstance(quantity, Displacement) and runs_along(solution, quantity)
    ]
    if not asked or system is not solution.primary:
        return [], []
    try:
        line = DeflectionLine(solution)
    except Unsuited as error:
        why = context.language.say(f"unsuited_{error.reason}", name=error.name)
        return [context.say("line_unsuited", why=why)], []
    return [Part("deflection_line", tuple(_parts(context, line, asked)))], asked


def _parts(
    context: ForceContext, line: DeflectionLine, asked: Sequence[Displacement]
) -> Iterator[Block]:
    text = LineText(context, line, asked)
    for name, heading, write in (
        ("moment_equation", "line_moment", moment_equation),
        ("integration", "line_integration", integration),
        ("constants", "line_constants", constants),
        ("line_by_intervals", "line_by_intervals", by_intervals),
        ("greatest_deflection", "line_maximum", greatest_deflection),
    ):
        yield context.heading(heading)
        yield Part(name, tuple(write(text)))
    for quantity in asked:
        yield from answer(text, quantity)
