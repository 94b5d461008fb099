"""The structure, its data, and its degree of indeterminacy."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.algebra.variables import is_own
from statika.methods.weights.conjugate import is_conjugate
from statika.model.loads import Load
from statika.model.units import AREA, FORCE, LENGTH
from statika.sections.elastic import Elastic
from statika.show.document import Block, Part, Picture, Table
from statika.show.steps import data
from statika.show.steps.components import components
from statika.show.steps.context import Context
from statika.show.steps.details import abridged, assumptions, curves, joints, variables
from statika.show.steps.histories import history
from statika.show.steps.stability import stability
from statika.show.typeset.lines import aligned
from statika.statics.frame import Frame
from statika.statics.ordinates import takes_negative
from statika.statics.summary import lengths
from statika.statics.working import Column, Name, Word


def problem(context: Context, frame: Frame, loads: Sequence[Load]) -> Iterator[Block]:
    """The drawing, the tables of members and loads, and the count of redundants."""
    structure, names = context.structure, context.names
    yield Picture([context.scenes.scheme(loads, context.quantities)])
    if is_conjugate(structure):
        moment, shear = (names.symbol(Name(letter)) for letter in "MT")
        yield context.say("conjugate_beam", moment=moment, shear=shear)
    yield from assumptions(context)
    yield from abridged(context)
    rows = [
        [
            (name,),
            names.cell(length),
            data.section(names, structure.section_of(structure.member(name))),
        ]
        for name, length in lengths(frame).items()
    ]
    elastic = all(isinstance(section, Elastic) for section in structure.sections)
    last = "head_stiffness" if elastic else "head_section"
    titles = Word("head_member"), Column(Word("head_length"), LENGTH), Word(last)
    yield Table(list(map(names.cell, titles)), rows)
    yield from curves(context)
    yield from joints(context)
    for material, number in names.materials.items():
        kind = context.language.say(type(material).__name__)
        linear = all(
            s.stress_exponent == 1 for s in structure.sections if s.creep_model == material
        )
        key = "material_creep" if linear else "material_creep_power"
        yield context.say(key, index=number and f" {number}", kind=kind)
        yield aligned(
            history(context, context.letters.tex("a", number), material.creep, AREA / FORCE)
        )
    if loads:
        header = context.row("head_load", "head_place", "head_value")
        yield Table(header, [data.load(names, load) for load in loads])
        yield from components(context, loads)
    yield from variables(context, loads)
    yield context.remark("signs")
    unsigned = [s for s in context.at if not (is_own(s) or s.is_positive or s.is_negative)]
    if unsigned and not takes_negative(context.at):
        yield context.say("symbols_positive")
    if not frame.exact:
        yield context.say("inexact")
    yield Part("stability", tuple(stability(context, frame)))
