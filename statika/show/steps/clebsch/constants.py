"""The boundary conditions, and the constants of integration that they give."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.clebsch.records import Condition
from statika.model.units import LENGTH, RADIANS
from statika.show.document import Block
from statika.show.steps.clebsch.text import SCALED, LineText, chain
from statika.show.typeset import brackets
from statika.show.typeset.factors import operand, signed_product
from statika.show.typeset.lines import aligned, side
from statika.show.typeset.results import stated


def _condition(text: LineText, condition: Condition) -> Iterator[Block]:
    reading, fine, movement = condition.reading, text.fine, condition.movement
    key = ("deflection", "slope")[reading.order] + ("_given" if movement.products else "")
    yield text.context.say(f"line_held_{key}", node=condition.node)
    rows = []
    sides = [brackets.substituted(fine, reading.terms)]
    if reading.known != 0 or not reading.unknown:
        sides.append(brackets.linear(fine, reading.known, reading.unknown))
    if movement.products:
        name = text.function(reading.order, text.at(reading), text.w)
        parts = side(fine, lambda n: (signed_product(n, p) for p in movement.products))
        value = brackets.linear(fine, movement.value, ())
        unit = fine.unit_after(movement.value, (LENGTH, RADIANS)[reading.order])
        rows += chain(name, parts, value)
        rows[-1] += unit
    if movement.products and text.is_numeric:
        factors = text.line.stiffness, movement.value
        product = side(fine, lambda n: [r" \cdot ".join(operand(n, f) for f in factors)])
        required = brackets.linear(fine, condition.required, ())
        rows += chain(text.function(reading.order, text.at(reading)), product, required)
    if reading.unknown:
        sides.append(brackets.linear(fine, condition.required, ()))
    yield aligned([*rows, *chain(text.function(reading.order, text.at(reading)), *sides)])


def constants(text: LineText) -> Iterator[Block]:
    """The conditions stage by stage, and then those that are left as checks."""
    context, solved = text.context, text.line.constants
    yield context.remark("line_conditions")
    for stage in solved.stages:
        for condition in stage.conditions:
            yield from _condition(text, condition)
        first = stage.conditions[0].reading
        if first.known == 0 and len(stage.found) == 1 and first.unknown[0][0] == 1:
            continue  # The condition is the constant's value already.
        yield context.say("line_hence" if len(stage.found) == 1 else "line_together")
        yield aligned(
            row
            for number, value in stage.found.items()
            for row in stated(
                text.fine,
                brackets.constant(text.fine, number),
                value,
                SCALED[int(number != 2)],
            )
        )
    checks = [block for condition in solved.checks for block in _condition(text, condition)]
    if checks:
        yield context.say("line_spare")
        yield from text.folded("line_checks", checks, len(solved.checks))
