"""The equation of the deflection line: M(x), the law of bending, and two integrations."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.clebsch.brackets import LINE_LOAD
from statika.methods.clebsch.records import Heating
from statika.model.quantities import Reaction
from statika.model.units import LENGTH, MOMENT, Dimension
from statika.show.document import Block, Picture, Table
from statika.show.drawing.deflection_line import loads_drawing
from statika.show.notation import Notation
from statika.show.steps.clebsch.text import LineText, chain
from statika.show.text import Math, Rich, rich
from statika.show.typeset import brackets
from statika.show.typeset.factors import operand
from statika.show.typeset.lines import aligned, equation, side
from statika.show.typeset.results import result, stated
from statika.statics.working import Column, Word


def moment_equation(text: LineText) -> Iterator[Block]:
    """The axes, the term of each load, and their sum."""
    context, line, x = text.context, text.line, text.x
    start = next(iter(line.beam.nodes))
    yield context.say("line_axes", x=Math(x), node=start, w=Math(text.w))
    yield context.say("line_brackets" if text.bracketed else "line_plain")
    yield Picture([loads_drawing(context.scenes, context.solution, line.moment, text.glyphs)])
    if any(item.cause in ("ends", "changes") for item in line.moment):
        yield context.say("line_continued")
    if any(item.term.power > LINE_LOAD + 1 for item in line.moment):
        yield context.say("line_curved_load")
    elif any(item.term.power > LINE_LOAD for item in line.moment):
        yield context.say("line_varying")
    rows = [
        [
            _cause(text, item.cause, item.term.power),
            (Math(text.fine.short(item.term.length)),),
            (Math(brackets.bracket(text.fine, item.term, x)),),
        ]
        for item in line.moment
    ]
    if rows:
        load, term = context.row("head_load", "head_term")
        yield Table([load, context.names.cell(Column(Word("head_from"), LENGTH)), term], rows)
    total = brackets.function(text.fine, [item.term for item in line.moment], x)
    yield aligned(equation(text.function(0, x, text.M), text.with_unit(total, MOMENT)))
    if text.more and total.rounded:
        yield context.say("line_digits")


def _cause(text: LineText, cause: Reaction | str, power: int) -> Rich:
    if isinstance(cause, Reaction):
        name = Math(text.context.names.symbol(cause))
        return rich(text.language.say("cause_reaction"), " ", name)
    rate = text.language.say("cause_rate") if power > LINE_LOAD else ()
    return rich(text.language.say(f"cause_{cause}"), rate)


def integration(text: LineText) -> Iterator[Block]:
    """The differential equation and its two integrals."""
    context, line, x = text.context, text.line, text.x
    k, kappa = context.letters.tex("k"), context.letters.tex("κ", "t")
    bending = rf"{k} \, {text.M}" if line.shares else text.M
    law = rf"{text.EJ} \, {text.w}'' = -{bending}"
    if line.heatings:
        law += rf" - {text.EJ} \, {kappa}"
    yield context.say("line_law", law=Math(law))
    if text.is_numeric:
        yield aligned(stated(text.language, text.EJ, line.stiffness, Dimension(1, 2)))
    if line.shares:
        yield from _stiffnesses(text, k)
    for heating in line.heatings:
        yield from _heating(text, heating)
    yield context.say("line_integrate" if text.bracketed else "line_integrate_plain")
    for number, node in line.hinges.items():
        name = Math(brackets.constant(text.language, number))
        yield context.say("line_hinge", node=node, name=name, stiffness=Math(text.EJ))
    yield aligned(
        row
        for order in (2, 1, 0)
        for row in equation(
            text.function(order, x), brackets.function(text.fine, line.terms(order), x)
        )
    )


def _stiffnesses(text: LineText, k: str) -> Iterator[Block]:
    context, fine = text.context, text.fine
    yield context.say("line_shares", k=Math(k), stiffness=Math(text.EJ))
    rows = [[rich(name), rich(Math(fine.short(size)))] for name, size in text.line.shares.items()]
    yield Table(context.row("head_member", "head_stiffness_ratio"), rows)
    for step in (step for step in text.line.steps if step.moments):
        change = Math(fine.short(step.change))
        yield context.say("line_step", node=step.node, k=Math(k), change=change)
        yield aligned(
            row
            for reading in step.moments
            for row in chain(
                text.function(reading.order, text.at(reading), text.M),
                brackets.substituted(fine, reading.terms),
                brackets.linear(fine, reading.known, ()),
            )
        )


def _heating(text: LineText, heating: Heating) -> Iterator[Block]:
    fine, kappa = text.fine, text.context.letters.tex("κ", "t")

    def formula(n: Notation) -> list[str]:
        difference = f"{n.short(heating.lower)} - {operand(n, heating.upper)}"
        ratio = rf"\frac{{{difference}}}{{{n.short(heating.depth)}}}"
        return [rf"{operand(n, heating.alpha)} \cdot {ratio}"]

    yield text.context.say("line_heating", member=heating.member)
    curvature = result(fine, heating.curvature, Dimension(0, -1))
    scaled = stated(fine, rf"{text.EJ} \, {kappa}", heating.times, MOMENT)
    yield aligned([*equation(kappa, side(fine, formula), *curvature), *scaled])
