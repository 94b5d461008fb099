"""How a member lies: the cosine and the sine of a straight one, and the equation of a curve."""

from __future__ import annotations

from typing import NamedTuple

from statika.algebra.sample import Expr
from statika.algebra.series import Station
from statika.statics.axis import Axis, Pair
from statika.statics.cutout import Slope
from statika.statics.frame import Frame
from statika.statics.pieces import Piece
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


def cos_and_sin(axis: Axis, station: Station) -> Pair:
    """cos φ and sin φ at a station of a curve that is written in x."""
    cos, sin = (part.at(station) * axis.sense for part in axis.tangent)
    return cos, sin


def up_and_thrust(axis: Axis, piece: Piece, station: Station) -> Pair:
    """The vertical and the horizontal force on what lies to the left of such a station."""
    n, t = (piece[letter].at(station) for letter in "NT")
    cos, sin = cos_and_sin(axis, station)
    return t * cos - n * sin, -t * sin - n * cos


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
        (low, _), (_, high) = (one.limits(one.start, one.end) for one in (axis, last))
        return cls(axis.written(x), axis.written(y), axis.gradient, (axis.variable, low, high))


def has_graphs_in_numbers(frame: Frame) -> bool:
    """Whether some members are written in x, and the shape of each is given in numbers."""
    axes = [axis for axis in frame.axes.values() if axis.in_x]
    sizes = (size for axis in axes for size in (*axis.chord, *axis.y.terms.values()))
    return bool(axes) and all(map(frame.field.is_number, sizes))
