"""The unit load as a person sets it up, and a Mohr integral sorted by what strains."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.methods.virtual_work.terms import MohrSum
from statika.methods.virtual_work.virtual_loads import components
from statika.model import numbers
from statika.model.quantities import Approach, ChordRotation, Displacement, Kinematic
from statika.model.results import Substitution
from statika.model.units import FORCE, LENGTH, MOMENT, RADIANS, Dimension
from statika.statics.frame import Frame

# SymPy takes too long to factor a share with more operations.
_LONGEST_FACTORED = 80


def unit_action(quantity: Kinematic) -> Dimension | None:
    """Whether the unit load is a force or a couple. For unlike terms it is neither."""
    return {LENGTH: FORCE, RADIANS: MOMENT}.get(quantity.dimension)


def runs_against_axis(quantity: Kinematic, value: Expr, at: Substitution) -> bool:
    """Whether a displacement along x or y goes left or down, at these values of the symbols."""
    if not isinstance(quantity, Displacement) or not isinstance(quantity.direction, str):
        return False
    size = value.xreplace(at).evalf(20)
    return bool(size.is_Number and size.is_negative)


@dataclass(frozen=True)
class Resolution:
    """The ``projections`` of a line, its ``length``, and the ``force`` that is set up along it.

    Each component of the force is one of the ``numerators`` over the length to the ``power``.
    """

    projections: tuple[Expr, Expr]
    length: Expr
    numerators: tuple[Expr, Expr]
    power: int
    force: tuple[Expr, Expr]


def resolution(frame: Frame, quantity: Kinematic) -> Resolution | None:
    """How the force at a quantity's first point is resolved, unless it is ±1 along an axis."""
    field = frame.field
    if isinstance(quantity, Displacement):
        dx, dy = (field.lift(numbers.exact(c)) for c in quantity.vector)
    elif isinstance(quantity, Approach | ChordRotation):
        (x0, y0), (x1, y1) = (frame.locate(at, quantity) for at in quantity.points)
        dx, dy = x1 - x0, y1 - y0
    else:
        return None
    across = isinstance(quantity, ChordRotation)
    if not across and (field.is_zero(dx) or field.is_zero(dy)):
        return None
    force, x, y = components(frame, quantity)[quantity.points[0]], field.lower(dx), field.lower(dy)
    return Resolution(
        (x, y),
        sympy.sqrt(field.lower(dx * dx + dy * dy)),
        (y, -x) if across else (x, y),
        1 + across,
        (field.lower(force["x"]), field.lower(force["y"])),
    )


@dataclass(frozen=True)
class Contribution:
    """What the terms of one ``kind`` come to, and their ``percent`` of all, if that is a number."""

    kind: str
    value: Expr
    percent: Expr | None


def contributions(record: MohrSum) -> list[Contribution]:
    """The sum of each kind of term. There are none where a term has no value of its own."""
    kinds: dict[str, list[Expr]] = {}
    for term in record.terms:
        if term.value is None:
            return []
        kinds.setdefault(term.kind, []).append(term.value)
    sums = {kind: _tidied(sympy.Add(*values)) for kind, values in kinds.items()}
    ratios = {k: _tidied(100 * v / record.value) for k, v in sums.items() if record.value != 0}
    known = bool(ratios) and all(ratio.is_number for ratio in ratios.values())
    return [Contribution(k, value, ratios[k] if known else None) for k, value in sums.items()]


def _tidied(value: Expr) -> Expr:
    short = not value.is_number and sympy.count_ops(value) <= _LONGEST_FACTORED
    return sympy.factor(value) if short else value
