"""Lines that are deflected shapes: the load terms, or the reciprocal problem's own shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from statika.methods.force.working import ElasticWorking
from statika.methods.influence.deflections import Anchor, Deflections
from statika.methods.influence.reaches import Branch
from statika.model.members import Arc
from statika.model.units import Dimension
from statika.show.document import Block, Fold
from statika.show.steps.force_context import ForceContext
from statika.show.steps.influence_statics import limits
from statika.show.steps.integrals import Integrals
from statika.show.steps.marked import Marked, MohrIntegral
from statika.show.typeset.functions import summed_products, worked_function
from statika.show.typeset.lines import aligned, equation
from statika.show.typeset.results import stated
from statika.statics.products import Integral
from statika.statics.working import Name, Table

# The most places at which the Mohr integrals are written out, and the most formulas left in view.
_MOST_ANCHORS, _IN_VIEW = 8, 8

_FORMS = {
    "force": r"w = w_a \cdot (1 - \zeta) + w_b \zeta + \frac{l \, l_x}{6 EJ} \, \zeta \cdot"
    r" (1 - \zeta) \cdot \Bigl[ M_a \cdot (2 - \zeta) + M_b \cdot (1 + \zeta) \Bigr]",
    "couple": r"\theta = \theta_a - \frac{l}{2 EJ} \, \zeta \cdot"
    r" \Bigl[ M_a \cdot (2 - \zeta) + M_b \zeta \Bigr]",
}


def shapes(
    context: ForceContext,
    working: ElasticWorking,
    record: Deflections,
    names: Sequence[Name],
    states: Sequence[Marked | None],
) -> Iterator[Block]:
    """The ordinates at the ends of the reaches, and the functions between them.

    Each line has a name, and one of the ``states`` if its strains are simply that state's.
    """
    load = record.load
    yield context.say(f"anchors_{load}" if record.anchors else "no_anchors")
    if any(anchor.standing.load != load for anchor in record.anchors):
        yield context.say("anchors_turn")
    for number, anchor in enumerate(record.anchors):
        if number == _MOST_ANCHORS:
            yield context.say("anchors_left_out")
        standing, own = anchor.standing, [i for i, work in enumerate(anchor.works) if work != 0]
        yield _place(context, anchor)
        turned = (Name("θ" + name.letter[1:], name.subscript or "0") for name in names)
        left = list(map(context.names.symbol, names if standing.load == load else turned))
        if number >= _MOST_ANCHORS:
            yield aligned(
                row for i in own for row in stated(context.language, left[i], anchor.works[i])
            )
            continue
        also = "N" if working.solution.rigidity.states else ""
        yield from context.state(standing.state, "", also=also, virtual=True)
        virtual, integrals = Marked(standing.state, virtual=True, per=None), []
        for i in own:
            found = standing.integral(record.deformations[i])
            if real := states[i]:
                integrals.append(MohrIntegral(left[i], virtual, real, found))
            else:
                yield context.mohr(left[i], found)
        yield from Integrals(context, working, integrals).all()
    if record.anchors:
        yield context.heading("between_anchors")
    plain = record.plain
    if plain:
        if record.bends:
            yield context.say(f"straight_{load}")
            yield context.general(_FORMS[load])
        else:
            yield context.say(f"unbent_{load}")
    others = [reach for reach, _ in record.lines[0] if reach not in plain]
    if others:
        arcs = all(isinstance(reach.axis.member, Arc) for reach in others)
        yield context.say(f"curved_{load}" if arcs else f"integrated_{load}")
    yield from branches(context, record.lines, names)


def _place(context: ForceContext, anchor: Anchor) -> Block:
    standing = anchor.standing
    at_node = standing.on_node and not anchor.sided
    where = context.names.point(standing.at[1] if at_node else standing.at, "on")
    side = context.language.say(f"load_{standing.side}") if anchor.sided else ()
    return context.heading(f"standing_{standing.load}", where=where, side=side)


def ordinate_table(context: ForceContext, record: Table) -> Iterator[Block]:
    """A table of ordinates, and the numbers that long closed forms were given."""
    yield from context.table(replace(record, at={}))
    if record.at:
        language = context.language
        given = (language.stated(language.exact(k), v) for k, v in record.at.items())
        yield context.say("ordinates_for", values=r";\ ".join(given))


def branches(
    context: ForceContext,
    lines: Sequence[Sequence[Branch]],
    names: Sequence[Name],
    dimensions: Sequence[Dimension | None] = (),
) -> Iterator[Block]:
    """Some lines reach by reach. Of several, those that vanish on a reach are left out.

    One that has no short formula is written as its integrals, if it has any of its own.
    """
    blocks: list[Block] = []
    count, tabulated, language = 0, 0, context.language
    for own in zip(*lines, strict=True):
        reach, rows = own[0].reach, []
        for i, (name, (_, formula)) in enumerate(zip(names, own, strict=True)):
            left, dimension = context.names.symbol(name), dimensions[i] if dimensions else None
            record, variable = formula.worked, reach.over[0]
            if formula.is_tabulated and any(isinstance(p[-1], Integral) for p in record.products):
                fine = language.finer(1)  # The integrals take back much of the first term.
                rows += equation(left, summed_products(fine, record.products, variable))
                count += 1
            elif formula.is_tabulated:
                tabulated += 1
            elif record.products or len(lines) == 1:
                rows += worked_function(language, left, record, variable, dimension)
                count += 1
        if rows:
            blocks += (
                context.say("on_reach", member=reach.member, range=limits(context, reach.over)),
                aligned(rows),
            )
    if tabulated:
        yield context.say("some_tabulated" if count else "all_tabulated")
    elif count < len(lines) * len(lines[0]):
        yield context.say("others_vanish")
    yield from blocks if count <= _IN_VIEW else [Fold(language.say("reach_by_reach"), blocks)]
