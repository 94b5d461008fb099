"""How a member lies: the cosine and the sine of a straight one, and the equation of a curve."""

from __future__ import annotations

from typing import NamedTuple

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA
from statika.statics.axis import Axis
from statika.statics.cutout import Slope
from statika.statics.frame import Frame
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
    """The structure's ``x`` and ``y`` along a curve, and the derivative of y.

    They are functions of a variable, which ``over`` gives with its least and greatest value.
    """

    x: Expr
    y: Expr
    gradient: Expr
    over: tuple[Expr, Expr, Expr]

    @classmethod
    def of(cls, axis: Axis, last: Axis | None = None) -> Course:
        """The course of an axis, as far as the ``last`` member that continues it."""
        x, y, last = axis.x + axis.origin[0], axis.y + axis.origin[1], last or axis
        low = axis.abscissa(axis.start if sense(axis) > 0 else axis.end)
        high = last.abscissa(last.end if sense(last) > 0 else last.start)
        gradient = axis.written(y.derivative() * axis.rate.inverse())
        return cls(axis.written(x), axis.written(y), gradient, (axis.variable, low, high))


def has_graphs_in_numbers(frame: Frame) -> bool:
    """Whether some members are written in x, and the shape of each is given in numbers."""
    axes = [axis for axis in frame.axes.values() if axis.variable == ABSCISSA]
    sizes = (size for axis in axes for size in (*axis.chord, *axis.y.terms.values()))
    return bool(axes) and all(map(frame.field.is_number, sizes))
