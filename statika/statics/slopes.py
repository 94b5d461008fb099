"""The cosine and the sine of a sloping member, from its projections."""

from __future__ import annotations

from statika.statics.axis import Axis
from statika.statics.cutout import Slope
from statika.statics.products import Quotient, Worked
from statika.statics.resultants import magnitude


def slope(axis: Axis) -> Slope | None:
    """The slope of a straight member that is neither level nor upright."""
    field = axis.field
    if axis.curved or any(map(field.is_zero, axis.chord)):
        return None
    sides = (magnitude(field, side)[1] for side in axis.chord)
    length = field.lower(axis.length)
    cos, sin = (
        Worked(((Quotient(field.lower(side), length),),), field.lower(side / axis.length))
        for side in sides
    )
    return Slope(axis.member.name, cos, sin)
