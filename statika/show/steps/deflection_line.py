"""The deflection line of a beam by Clebsch's method, and the greatest deflection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy

from statika.methods.clebsch.beam import Unsuited
from statika.methods.clebsch.line import DeflectionLine, is_vertical, runs_along
from statika.methods.clebsch.stretches import needs_stretches
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Solution
from statika.model.part import symbols_in
from statika.model.quantities import Displacement
from statika.show.document import Block, Part
from statika.show.steps.clebsch.constants import constants
from statika.show.steps.clebsch.equation import integration, moment_equation
from statika.show.steps.clebsch.results import answer, by_intervals, greatest_deflection
from statika.show.steps.clebsch.stretches import StretchSteps
from statika.show.steps.clebsch.text import LineText
from statika.show.steps.force_context import ForceContext
from statika.statics.primary import PrimarySystem


def deflection_line(
    context: ForceContext, system: PrimarySystem
) -> tuple[list[Block], list[Displacement]]:
    """The working for the deflections asked at a running place, and those that it answers.

    Where the method does not apply, a sentence says why, and the strains are integrated unless one
    unit load will do. A ``system`` of the user's choice for the unit loads asks for those instead.
    """
    solution = context.solution
    if system is not solution.primary:
        return [], []
    given = [quantity for quantity in context.quantities if isinstance(quantity, Displacement)]
    asked = [quantity for quantity in given if runs_along(solution, quantity)]
    # A place in the model's own symbols, too, may lie on either side of a load.
    left = [q for q in given if q not in asked and is_vertical(q) and _is_open(solution, q)]
    blocks: list[Block] = []
    try:
        if asked:
            parts = _parts(context, DeflectionLine(solution), asked)
            blocks.append(Part("deflection_line", tuple(parts)))
    except Unsuited as error:
        asked = [quantity for quantity in asked if _is_integrated(solution, quantity)]
        left, why = asked + left, context.language.say(f"unsuited_{error.reason}", name=error.name)
        blocks.append(context.say("line_integrated" if asked else "line_unsuited", why=why))
    if left:
        assert isinstance(solution, ElasticSolution)
        written = (b for q in left for b in StretchSteps(context, solution, q).blocks())
        blocks.append(Part("deflection_line", tuple(written)))
    return blocks, asked + left


def _is_integrated(solution: Solution, quantity: Displacement) -> bool:
    return isinstance(solution, ElasticSolution) and needs_stretches(solution, quantity.at[0])


def _is_open(solution: Solution, quantity: Displacement) -> bool:
    return (
        isinstance(solution, ElasticSolution)
        and bool(symbols_in(quantity))
        and solution[quantity].has(sympy.Piecewise)
    )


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
