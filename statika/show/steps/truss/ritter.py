"""Ritter's section through one bar."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.model.quantities import Normal, Static
from statika.model.units import LENGTH
from statika.show.document import Block, Part, Picture
from statika.show.drawing.trusses import cut_sketch, few, side_sketch
from statika.show.steps.context import Context
from statika.show.steps.truss.writer import TrussWriter
from statika.show.typeset.equations import unlabelled
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated
from statika.statics.state import State
from statika.statics.trusses.conditions import Condition
from statika.statics.trusses.sections import (
    Section,
    lever_arms,
    offsets,
    projection,
    section_for,
)
from statika.statics.trusses.truss import Truss, key_of, parts_of
from statika.statics.working import Name


def ritter(
    context: Context, state: State, quantity: Normal, released: Sequence[Static] = ()
) -> Iterator[Block]:
    """The section that gives one bar's force in a solved truss.

    The reactions are known, and so are the redundants that the force method has ``released``.
    """
    truss, target = Truss(state), Name("N", quantity.member)
    redundants = set(map(key_of, parts_of(released)))
    known = {*truss.frame.reactions, *redundants, *truss.slack} - {target}
    writer, section = TrussWriter(context, truss), section_for(truss, target, known)
    blocks: list[Block] = []
    if target in truss.slack:
        blocks += writer.slack([target])
    elif target in redundants or section is None:
        key = "ritter_redundant" if target in redundants else "ritter_none"
        blocks.append(context.say(key, member=quantity.member))
        blocks.append(writer.values({target: truss.worked([(truss.values[target],)])}))
    else:
        bars = (force.name for force in section.body.forces if isinstance(force.name, Name))
        side = section.body.nodes
        blocks += writer.slack(b for b in truss.slack if sum(n in side for n in truss.ends[b]) == 1)
        if taken := [bar for bar in bars if bar in redundants]:
            blocks.append(context.say("ritter_known", names=writer.listed(taken)))
        blocks += cut_through(writer, section, section.condition(known), alone=True)
        blocks += writer.ends(bar for bar in truss.varying() if bar == quantity.member)
    yield context.heading("ritter_heading", member=quantity.member)
    yield Part("ritter", blocks)


def cut_through(
    writer: TrussWriter, section: Section, condition: Condition, alone: bool = False
) -> Iterator[Block]:
    """A section's drawings and its sum. One that stands ``alone`` repeats the slopes."""
    context, pole, body = writer.context, section.pole, section.body
    axis = projection(writer.truss, body, section.axis)
    cut = (
        bar.subscript
        for bar, ends in writer.truss.ends.items()
        if sum(end in body.nodes for end in ends) == 1
    )
    nodes = few(body.nodes)
    yield context.say(
        "ritter_cut" if body.nodes[1:] else "ritter_cut_joint", bars=", ".join(cut), nodes=nodes
    )
    yield Picture(
        [cut_sketch(context.scenes, section), side_sketch(writer.sketcher, section, axis)]
    )
    if alone:
        needed = [name for name, _, _ in section.terms.items]
        if section.axis or (pole and pole.lines):  # The other bars' slopes then fix it.
            needed += section.others
        yield from writer.geometry(needed, body.nodes, "ritter_slopes")
    if section.borrowed:
        yield context.say("ritter_borrowed", names=writer.listed(section.borrowed))
    fills = {"others": writer.listed(section.others), "names": writer.listed([section.target])}
    number = "" if section.others[1:] else "_one"
    if pole is None:
        yield context.say(f"ritter_across{number}" if section.others else "ritter_alone", **fills)
        yield from writer.cosines(axis)
    else:
        yield context.say(f"ritter_pole{number}", pole=pole.name, **fills)
        if pole.lines:
            yield context.say("ritter_outside", pole=pole.name, origin=pole.origin)
            yield aligned(row for line in pole.lines for row in _line(writer, line))
            yield from context.table(offsets(writer.truss, section, pole))
        if arms := lever_arms(writer.truss, body, pole.point):
            yield context.say("ritter_arms", pole=pole.name)
            yield writer.lengths(arms, LENGTH)
    yield writer.conditions([condition])


def _line(writer: TrussWriter, line: Condition) -> Iterator[str]:
    symbol = writer.context.names.symbol
    if len(line.filled.summands) > 1:
        yield from unlabelled(writer.language, line.filled, symbol)
    for name, value in line.finds.items():
        yield from stated(writer.language, symbol(name), value, LENGTH)
