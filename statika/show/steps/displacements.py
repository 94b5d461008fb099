"""Displacements and rotations, each by a unit load and the Mohr integral."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.working import ElasticWorking, Working
from statika.model.quantities import Kinematic
from statika.show.document import Block, Paragraph
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import how
from statika.show.typeset.mohr import general_form
from statika.statics.primary import PrimarySystem


def displacements(
    context: ForceContext, working: Working, system: PrimarySystem
) -> Iterator[Block]:
    """Each displacement that was asked for, with its unit load on a primary ``system``."""
    names = context.names
    yield context.remark("reduction" if context.solution.degree else "unit_load")
    for quantity in context.quantities:
        if isinstance(quantity, Kinematic):
            virtual = context.solution.virtual_state(quantity, system)
            name, record = names.symbol(quantity), working.integral(virtual)
            yield context.heading("wanted", what=names.words(quantity))
            yield from context.state(virtual, "", virtual=True)
            if isinstance(working, ElasticWorking):
                yield from context.keyed(
                    general_form(context.language, name, [record], r"\bar{#}", "")
                )
                yield from () if context.solution.degree else how(context, [record])
            yield context.mohr(name, record, dimension=quantity.dimension)
            yield Paragraph(names.sense(quantity, record.value))
