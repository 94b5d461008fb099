"""The equation of a member that is traced along a curve."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA, PARAMETER
from statika.model import numbers
from statika.model.members import Traced
from statika.model.structure import Structure


@dataclass(frozen=True)
class Shape:
    """A curve's ``x``, ``y`` and dy/dx, as its ``variable`` runs between two ``limits``."""

    member: str
    variable: Expr
    limits: tuple[Expr, Expr]
    x: Expr
    y: Expr
    gradient: Expr


def shape_of(structure: Structure, member: Traced) -> Shape:
    """A member's curve in the structure's coordinates: in x, if that grows evenly along it."""
    x0, y0 = map(numbers.exact, structure.nodes[member.start])
    x, y = structure.trace(member)
    run = x.diff(PARAMETER)
    gradient = y.diff(PARAMETER) / run
    if run.has(PARAMETER):
        return Shape(member.name, PARAMETER, (sympy.S.Zero, sympy.S.One), x0 + x, y0 + y, gradient)
    share = {PARAMETER: (ABSCISSA - x0) / run}
    height, gradient = (sympy.factor(value.xreplace(share)) for value in (y0 + y, gradient))
    return Shape(member.name, ABSCISSA, (x0, x0 + run), ABSCISSA, height, gradient)
