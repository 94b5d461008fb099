"""What symmetry says of the primary system and of the unknowns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.methods.force.symmetric import Symmetry
from statika.model.quantities import Sum
from statika.model.units import LENGTH
from statika.show.document import Block
from statika.show.steps.force_context import ForceContext
from statika.statics.group_unknowns import Mean


def listed(context: ForceContext, numbers: Iterable[int]) -> str:
    """Some redundants by their numbers, in TeX."""
    return ", ".join(context.letters.tex("X", str(i)) for i in numbers)


def noticed(context: ForceContext, symmetry: Symmetry) -> Iterator[Block]:
    """The axis, and whether the loads share the symmetry."""
    name = context.letters.tex(symmetry.across)
    place = context.language.stated(name, symmetry.position, LENGTH)
    yield context.say(f"axis_{symmetry.across}", place=place)
    if symmetry.anchor:
        yield context.say("axis_anchor", node=symmetry.anchor)
    if symmetry.loads:
        key = "loads_symmetric" if symmetry.loads > 0 else "loads_antisymmetric"
        yield context.say(key, shear=context.letters.tex(context.language.letter("T")))


def used(context: ForceContext, symmetry: Symmetry) -> Iterator[Block]:
    """Which unknowns are symmetric and which are not, or that this choice mixes the two."""
    redundants = context.solution.redundants
    if 0 in symmetry.parities:
        if len(redundants) > 1:
            yield context.say("symmetry_unused")
        return
    if any(isinstance(x, Sum) and not isinstance(x, Mean) for x in redundants):
        yield context.say("group_unknowns")
    if any(isinstance(x, Mean) for x in redundants):
        yield context.say("load_on_axis")
    if groups := symmetry.groups:
        yield context.say(
            "two_groups", even=listed(context, groups[1]), odd=listed(context, groups[-1])
        )
