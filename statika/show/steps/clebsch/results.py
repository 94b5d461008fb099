"""The finished line: its polynomials, its greatest deflection, and what was asked for."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.clebsch.greatest import greatest
from statika.methods.clebsch.records import Candidate
from statika.model.part import symbols_in
from statika.model.quantities import Displacement
from statika.model.units import LENGTH
from statika.show.document import Block, Picture
from statika.show.drawing.deflection_line import line_drawing
from statika.show.letters import glyph_tex
from statika.show.notation import Notation
from statika.show.steps.clebsch.text import SCALED, LineText, position
from statika.show.text import Math
from statika.show.typeset import brackets
from statika.show.typeset.factors import values
from statika.show.typeset.lines import Side, aligned, equation, side, summed
from statika.show.typeset.results import result, stated


def by_intervals(text: LineText) -> Iterator[Block]:
    """The line with its constants put in, and multiplied out in each interval."""
    context, x = text.context, text.x
    if len(text.intervals) > 1:
        yield context.say("line_solved")
        total = brackets.function(text.fine, text.line.terms(0, True), x)
        yield aligned(equation(text.function(0, x), text.with_unit(total, SCALED[0])))
    blocks: list[Block] = []
    for interval in text.intervals:
        notation, rows = text.notation_in(interval), []
        for order, function in ((1, interval.slope), (0, interval.deflection)):
            written = text.with_unit(brackets.polynomial(notation, function, x), SCALED[order])
            rows += equation(text.function(order, x), written)
        blocks += context.say("line_interval", range=text.within(interval, x)), aligned(rows)
    yield from text.folded("line_polynomials", blocks, len(text.intervals))


def greatest_deflection(text: LineText) -> Iterator[Block]:
    """Each place where the deflection may be greatest, and the one where it is."""
    context, language = text.context, text.language
    found = greatest(text.line, context.at)
    if found is None:
        yield context.say("line_straight")
        return
    yield context.remark("line_candidates")
    if found.at:
        own = symbols_in(context.structure, context.solution.loads)
        given = (language.stated(language.exact(k), v) for k, v in found.at.items() if k in own)
        yield context.say("line_proportions", values=r";\ ".join(given))
    names = [
        glyph_tex(*context.letters.name(text.glyphs[0][0], str(i)))
        for i in range(1, len(found.candidates) + 1)
    ]
    for name, candidate in zip(names, found.candidates, strict=True):
        yield from _candidate(text, name, candidate)
    best, name = found.best, names[found.candidates.index(found.best)]
    way = language.say("way_y_minus" if best.size > 0 else "way_y_plus")
    yield context.say("line_greatest", place=Math(name), way=way)

    def quotient(n: Notation) -> list[str]:
        return [rf"\frac{{{n.short(best.scaled)}}}{{{n.short(text.line.stiffness)}}}"]

    division = [side(language, quotient)] if text.is_numeric and text.line.stiffness != 1 else []
    left = rf"{text.w}_{{\mathrm{{max}}}}"
    yield aligned(equation(left, *division, *result(language, best.deflection, LENGTH)))
    yield Picture([line_drawing(context.scenes, text.intervals, found, text.glyphs[1])])


def _candidate(text: LineText, name: str, candidate: Candidate) -> Iterator[Block]:
    interval, rows = candidate.interval, []
    notation = text.notation_in(interval)
    yield text.context.say(f"line_at_{candidate.kind}", range=text.within(interval, text.x))
    if candidate.kind == "peak":
        slope = brackets.polynomial(notation, interval.slope, name)
        rows += equation(text.function(1, name), slope, Side(["0"]))
    rows += stated(text.language, name, candidate.place, LENGTH)
    function = brackets.polynomial(notation, interval.deflection, name)
    value = result(text.language, candidate.scaled, SCALED[0])
    yield aligned([*rows, *equation(text.function(0, name), function, *value)])


def answer(text: LineText, quantity: Displacement) -> Iterator[Block]:
    """The quantity that was asked for, in its own coordinate and with its own sign."""
    context, s = text.context, position(quantity)
    up = context.scenes.value(quantity.vector[1]) > 0
    variable = text.language.exact(s) if s.is_Symbol else context.letters.tex("s")
    origin, sense = text.line.origin(quantity)
    shift = values(text.fine, [origin]) if origin != 0 else []
    shift.append(variable if sense > 0 else f"-{variable}")
    name = context.names.symbol(quantity)
    yield context.heading("line_wanted", what=context.names.words(quantity))
    link = f"{name} = {'-' * up}{text.w}({summed(shift)})"
    yield context.say("line_up" if up else "line_down", link=Math(link))
    for interval in text.line.along(quantity, -1 if up else 1):
        notation = text.notation_in(interval).watched()
        chunks, rounded = brackets.polynomial(notation, interval.deflection, variable)
        if text.line.stiffness != 1 and any(interval.deflection):
            divisor = rf"\frac{{1}}{{{notation.short(text.line.stiffness)}}}"
            chunks = [rf"{divisor} \Bigl[ {chunks[0]}", *chunks[1:]]
            chunks[-1] += r" \Bigr]"
        written = text.with_unit(Side(chunks, rounded or notation.has_rounded), LENGTH)
        yield context.say("line_interval", range=text.within(interval, variable))
        yield aligned(equation(name, written))
