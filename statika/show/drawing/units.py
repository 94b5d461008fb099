"""The units in a drawing: after a number, and in a title."""

from __future__ import annotations

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model.along import varies
from statika.model.units import LINE_LOAD, MOMENT, Dimension
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Run, Runs
from statika.show.notation import Notation
from statika.show.text import printable


def _unit(notation: Notation, dimension: Dimension | None, around: str) -> Runs:
    unit = notation.unit(dimension)
    return (Run(around.format(printable(unit))),) if unit else ()


def after(notation: Notation, value: Expr, dimension: Dimension | None) -> Runs:
    """The unit that follows a number. A formula has none: its letters carry their own."""
    if not value.is_number or value == 0 or dimension is None:
        return ()
    inverse = dimension.force <= 0 and dimension.length <= 0 and not dimension.angle
    return _unit(notation, dimension, " [{}]" if inverse else " {}")  # Not "0.25 1/m".


def of_spring(notation: Notation, stiffness: Expr, turns: bool) -> Runs:
    """The unit that follows a stiffness: a moment per radian if the spring ``turns``."""
    unit = after(notation, stiffness, MOMENT if turns else LINE_LOAD)
    return (*unit, Run("/rad")) if unit and turns else unit


def bracketed(notation: Notation, dimension: Dimension | None) -> Runs:
    """The unit of all the values under a title."""
    return _unit(notation, dimension, " [{}]")


def along(notation: Notation, value: Expr, dimension: Dimension | None) -> Runs:
    """A value that may vary along a member. If it has no letter but s or φ, it has a unit."""
    if not varies(value):
        return measured(notation, value, dimension)
    numeric = value.free_symbols <= {DISTANCE, SLOPE}
    return (*lettering.formula(value, notation), *bracketed(notation, dimension) * numeric)


def measured(notation: Notation, value: Expr, dimension: Dimension | None) -> Runs:
    """A value and its unit."""
    return (*lettering.value(value, notation), *after(notation, value, dimension))
