"""Displacements and rotations, each by a unit load and the Mohr integral."""

from __future__ import annotations

from collections.abc import Iterator

from statika.algebra.sample import Expr
from statika.methods.force.working import ElasticWorking, Working
from statika.methods.virtual_work.terms import MohrSum
from statika.methods.virtual_work.unit_load import (
    Resolution,
    contributions,
    resolution,
    runs_against_axis,
    unit_action,
)
from statika.model.errors import ModelError, OrderError
from statika.model.quantities import (
    Approach,
    ChordRotation,
    Displacement,
    Kinematic,
    Rotation,
    Sum,
)
from statika.model.units import LENGTH, Dimension
from statika.show.document import Block, Formula, Paragraph, Part, Picture, Table
from statika.show.drawing.deflected import deflected
from statika.show.drawing.members import CROWDED
from statika.show.notation import Notation
from statika.show.steps.deflection_line import deflection_line
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import worked_integral
from statika.show.symbols import is_mutual
from statika.show.text import Math, Rich
from statika.show.typeset import precision
from statika.show.typeset.lines import Side, aligned, bracketed, equation, side
from statika.show.typeset.mohr import general_form
from statika.show.typeset.results import result
from statika.statics.primary import PrimarySystem
from statika.statics.working import Column, Word


def displacements(
    context: ForceContext, working: Working, system: PrimarySystem
) -> Iterator[Block]:
    """Each displacement that was asked for, with its unit load on a primary ``system``."""
    solution = context.solution
    line, answered = deflection_line(context, system)
    yield from line
    left = (q for q in context.quantities if isinstance(q, Kinematic) and q not in answered)
    if not (asked := {q: solution[q] for q in left}):
        return
    yield context.remark("reduction" if solution.degree else "unit_load")
    for quantity, value in asked.items():
        title = context.heading("wanted", what=context.names.title(quantity))
        yield Part("unit_load", (title, *_by_unit_load(context, working, system, quantity, value)))
    if shape := tuple(_shape(context, asked)):
        yield Part("deformed_shape", shape)


def _by_unit_load(
    context: ForceContext, working: Working, system: PrimarySystem, quantity: Kinematic, value: Expr
) -> Iterator[Block]:
    """A point that sinks, or moves left, gets its unit force that way, and a letter for it."""
    names, dimension = context.names, quantity.dimension
    against = runs_against_axis(quantity, value, context.at)
    name = names.against_axis(quantity) if against else names.symbol(quantity)
    try:
        virtual = context.solution.virtual_state(-quantity if against else quantity, system)
        record = working.integral(virtual)
    except OrderError:
        raise OrderError.of("running_past_load", quantity=quantity) from None
    if against:
        yield context.say(f"unit_{names.way(quantity, -1)}", name=name)
    else:
        yield from _unit_load(context, quantity)
    yield from context.state(virtual, "", virtual=True, per=unit_action(quantity))
    if isinstance(working, ElasticWorking):
        yield from context.keyed(general_form(context.language, name, [record], r"\bar{#}", ""))
        yield from worked_integral(context, working, name, virtual, record, dimension)
    else:
        yield context.mohr(name, record, dimension=dimension)
    yield from _shares(context, record, dimension)
    if against:
        yield context.say(f"back_from_{names.way(quantity, -1)}")
        sides = Side([f"-{name}"]), *result(context.language, value, dimension)
        yield aligned(equation(names.symbol(quantity), *sides))
    yield Paragraph(names.sense(quantity, value, name if against else ""))


def _unit_load(context: ForceContext, quantity: Kinematic) -> Iterator[Block]:
    """What the unit load is, and the components of a force that slopes."""
    names, name = context.names, context.names.symbol(quantity)
    match quantity:
        case Sum():
            yield context.say("sum_defined", name=name, what=names.spelt_out(quantity))
            yield context.say(f"unit_{'mutual' if is_mutual(quantity) else 'sum'}")
        case Displacement(direction=str()):
            yield context.say(f"unit_{names.way(quantity, 1)}", name=name)
        case Displacement():
            yield context.say("unit_along", name=name)
        case Rotation():
            yield context.say("unit_couple", name=name)
        case Approach():
            yield context.say("unit_approach", name=name)
        case ChordRotation():
            yield context.say("unit_chord", name=name)
    for _, term in quantity.summands:
        if found := resolution(context.solution.frame, term):
            where = names.point(term.points[0], "on")
            yield context.say("resolved", name=names.symbol(term), where=where)
            yield _resolved(context, found)


def _resolved(context: ForceContext, found: Resolution) -> Formula:
    language, letters = context.language, context.letters

    def raised(notation: Notation, value: Expr, power: int = 2) -> str:
        tex = notation.short(value)
        plain = value.is_Symbol or tex.replace("{,}", "").replace(".", "").isdigit()
        return tex if power == 1 else f"{tex if plain else bracketed(tex)}^{{{power}}}"

    def root(notation: Notation) -> list[str]:
        return [rf"\sqrt{{{' + '.join(raised(notation, c) for c in found.projections)}}}"]

    rows = equation(letters.tex("d"), side(language, root), *result(language, found.length))
    for axis, top, value in zip("xy", found.numerators, found.force, strict=True):
        watched = language.watched()
        ratio = rf"\frac{{{watched.short(top)}}}{{{raised(watched, found.length, found.power)}}}"
        sides = result(language, value)
        repeats = value == 0 or sides[0].chunks == [ratio]
        filled = [] if repeats else [Side([ratio], watched.has_rounded)]
        rows += equation(letters.tex("P", axis), *filled, *sides)
    return aligned(rows)


def _shares(context: ForceContext, record: MohrSum, dimension: Dimension) -> Iterator[Block]:
    """What each kind of strain adds to the result."""
    found, language = contributions(record), context.language
    if len(found) < 2:
        if found and record.value != 0:
            yield context.say("one_share", kind=language.say(f"share_{found[0].kind}"))
        return
    finer = language.to_digits(precision.for_sum([item.value for item in found], context.at))
    header = [
        context.names.cell(c) for c in (Word("head_cause"), Column(Word("head_share"), dimension))
    ]
    rows: list[list[Rich]] = []
    for item in found:
        percent = () if item.percent is None else ((Math(language.rounded(item.percent, 2)),),)
        rows.append(
            [language.say(f"share_{item.kind}"), (Math(finer.value(item.value)),), *percent]
        )
    yield context.say("shares")
    yield Table(header + context.row("head_percent") * (len(rows[0]) > 2), rows)
    if context.solution.degree:
        yield context.say("shares_depend")


def _shape(context: ForceContext, asked: dict[Kinematic, Expr]) -> Iterator[Block]:
    if not context.solution.loads:
        return
    if len(context.structure.members) > CROWDED:
        yield context.say("shape_omitted", count=str(CROWDED))
        return
    try:
        drawing = deflected(context.scenes, context.solution, LENGTH, asked)
    except ModelError:  # It takes the section of every member, which the integrals may not need.
        return
    yield context.heading("deformed_shape")
    yield Picture([drawing])
    yield context.say("shape_key")
