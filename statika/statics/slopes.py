"""How a member lies: the cosine and the sine of a straight one, and the equation of a curve."""

from __future__ import annotations

from typing import NamedTuple

from statika.algebra.sample import Expr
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


def sense(axis: Axis) -> int:
    """1 if the variable of a member's functions grows from its start on, and −1 if it falls."""
    return -1 if axis.curved and axis.field.value(axis.rate) < 0 else 1


class Course(NamedTuple):
    """The structure's ``x`` and ``y`` along a curve, and the derivative of y, in its variable."""

    x: Expr
    y: Expr
    gradient: Expr

    @classmethod
    def of(cls, axis: Axis) -> Course:
        """The course of an axis."""
        x, y = axis.x + axis.origin[0], axis.y + axis.origin[1]
        return cls(*map(axis.written, (x, y, y.derivative() * axis.rate.inverse())))
