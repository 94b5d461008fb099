"""The structure, its data, and its degree of indeterminacy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields

from statika.model.loads import Load
from statika.model.members import Bar
from statika.model.part import Section
from statika.sections.elastic import Elastic
from statika.show.document import Block, Formula, Picture, Table
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, joined, rich

_DATA = {"EI": "EJ", "EA": "EF", "GA": "GF", "modulus": "A", "exponent": "N", "area": "F"}
_DATA |= {
    "viscosity": r"\eta",
    "retardation": r"\theta",
    "E": "E",
    "E0": "E_0",
    "E_inf": r"E_\infty",
}


def problem(context: Context, loads: Sequence[Load] | None = None) -> Iterator[Block]:
    """The drawing, the tables of members and loads, and the count of redundants."""
    language, structure = context.language, context.structure
    loads = context.solution.loads if loads is None else loads
    yield Picture([context.scenes.scheme(loads, context.quantities)])
    rows = []
    for member in structure.members:
        axis = context.frame.axes[member.name]
        size = Math(language.value(context.lower(axis.length)))
        rows.append([(member.name,), (size,), _section(context, structure.section_of(member))])
    yield Table(context.row("head_member", "head_length", "head_section"), rows)
    if loads:
        yield Table(
            context.row("head_load", "head_place", "head_value"),
            list(map(context.names.load, loads)),
        )
    yield context.remark("signs")
    if not context.solution.exact:
        yield context.say("inexact")
    yield from _degree(context)


def _section(context: Context, section: Section | None) -> Rich:
    if section is None:
        return ("—",)
    if hasattr(section, "describe"):
        return joined([context.names.given(*pair) for pair in section.describe().items()], "; ")
    assert isinstance(section, Elastic)
    given = [(f.name, getattr(section, f.name)) for f in fields(section)]
    parts = [context.names.given(_DATA[name], value) for name, value in given if value is not None]
    return joined(parts, "; ") or rich(context.language.say("rigid"))


def _degree(context: Context) -> Iterator[Block]:
    frame, structure = context.frame, context.structure
    restraints, members, nodes = len(frame.restraints), len(structure.members), len(structure.nodes)
    bars = all(isinstance(member, Bar) for member in structure.members)
    if bars and len(frame.rows) == 2 * (members + nodes):
        yield context.say("degree_truss", r=str(restraints), p=str(members), w=str(nodes))
        yield Formula(
            rf"n_s = r + p - 2w = {restraints} + {members} - 2 \cdot {nodes} = {frame.degree}"
        )
    else:
        parts = _parts(context)
        loops, hinges = members - nodes + parts, len(frame.rows) - 3 * nodes
        yield context.say("degree_frame", r=str(restraints), z=str(loops), p=str(hinges))
        bodies = "3" if parts == 1 else rf"3 \cdot {parts}"
        yield Formula(
            rf"n_s = r + 3z - p - {bodies} = {restraints} + 3 \cdot {loops} - {hinges} - {bodies} = {frame.degree}"
        )
    yield context.say("indeterminate" if frame.degree else "determinate", n=str(frame.degree))


def _parts(context: Context) -> int:
    """How many separate structures the model holds."""
    groups = {node: {node} for node in context.structure.nodes}
    for member in context.structure.members:
        merged = groups[member.start] | groups[member.end]
        groups |= dict.fromkeys(merged, merged)
    return len(set(map(frozenset, groups.values())))
