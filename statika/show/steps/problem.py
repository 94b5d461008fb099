"""The structure, its data, and its degree of indeterminacy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.model.loads import Load
from statika.model.members import Bar
from statika.model.part import Section
from statika.model.structure import Structure
from statika.sections.materials import Material
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic
from statika.show.document import Block, Formula, Picture, Table
from statika.show.steps import formulas
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, joined, rich

_STIFFNESSES = {"EI": "EJ", "EA": "EF", "GA": "GF"}


def materials(structure: Structure) -> dict[Material, str]:
    """Each creeping material of a structure, with the subscript that tells it from the others."""
    sections = map(structure.section_of, structure.members)
    given = (
        getattr(section, "material", getattr(section, "modulus", None)) for section in sections
    )
    found = list(dict.fromkeys(material for material in given if isinstance(material, Material)))
    return {material: f"_{{{i}}}" * (len(found) > 1) for i, material in enumerate(found, 1)}


def problem(context: Context, loads: Sequence[Load] | None = None) -> Iterator[Block]:
    """The drawing, the tables of members and loads, and the count of redundants."""
    language, structure = context.language, context.structure
    loads = context.solution.loads if loads is None else loads
    yield Picture([context.scenes.scheme(loads, context.quantities)])
    rows: list[list[Rich]] = []
    for member in structure.members:
        axis = context.frame.axes[member.name]
        size = Math(language.value(context.lower(axis.length)))
        rows.append([(member.name,), (size,), _section(context, structure.section_of(member))])
    yield Table(context.row("head_member", "head_length", "head_section"), rows)
    for material, index in materials(structure).items():
        number = " " + index.strip("_{}") if index else ""
        yield context.say(
            "material_creep", index=number, kind=language.say(type(material).__name__)
        )
        yield formulas.aligned(
            formulas.equation(f"a{index}(t)", tail=formulas.function(language, material.creep))
        )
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
    parts, data = [], {name: getattr(section, field, None) for field, name in _STIFFNESSES.items()}
    if isinstance(section, PowerLaw):
        data = {
            "A": section.modulus,
            "N": 1 / section.n,
            "J(N+1)": section.inertia,
            "F": section.area,
        }
    elif isinstance(section, Viscoelastic):
        data = {"": section.material, "J": section.inertia, "F": section.area}
    for name, value in data.items():
        if isinstance(value, Material):
            parts.append(rich(Math(f"a{materials(context.structure)[value]}(t)")))
        elif value is not None:
            parts.append(context.names.given(name, value))
    return joined(parts, "; ") or context.language.say("rigid")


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
            rf"n_s = r + 3z - p - {bodies} = {restraints} + 3 \cdot {loops} - {hinges} - {bodies} "
            rf"= {frame.degree}"
        )
    yield context.say("indeterminate" if frame.degree else "determinate", n=str(frame.degree))


def _parts(context: Context) -> int:
    """How many separate structures the model holds."""
    groups = {node: {node} for node in context.structure.nodes}
    for member in context.structure.members:
        merged = groups[member.start] | groups[member.end]
        groups |= dict.fromkeys(merged, merged)
    return len(set(map(frozenset, groups.values())))
