"""The integrals that no table of areas gives, written in the variable of their member."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise

import sympy
from sympy import S

from statika.algebra.sample import Expr
from statika.algebra.series import Series
from statika.algebra.variables import DISTANCE, SLOPE
from statika.statics.axis import Axis
from statika.statics.pieces import Piece
from statika.statics.products import Integral, OddPower, Product, Quotient
from statika.statics.varying import branches_of


def _step(axis: Axis) -> Series:
    """ds over the step of the variable."""
    return axis.speed * (axis.rate.inverse() * axis.sense)


def _root(axis: Axis) -> Expr:
    """The same as it is written: in x, 1/cos φ = √(1 + y′²)."""
    if axis.in_x:
        return sympy.sqrt(1 + axis.gradient**2)
    return axis.written(_step(axis))


def constant_and_shape(formula: Expr) -> tuple[Expr, Expr]:
    """A formula in ``st.s`` and ``st.slope`` as its constant factor and the rest."""
    gathered = sympy.factor_terms(formula, clear=False) if formula.is_Add else formula
    constant, shape = gathered.as_independent(DISTANCE, SLOPE, as_Add=False)
    return (constant, shape) if constant.is_positive is not False else (-constant, -shape)


def in_variable(axis: Axis, formula: Expr, piece: Piece) -> Expr:
    """A smooth formula in ``st.s`` and ``st.slope``, in the axis's variable on a piece."""
    if formula.has(SLOPE):
        if axis.in_x:
            cos, sin = 1 / _root(axis), axis.gradient / _root(axis)
        else:
            way = axis.way(axis.x, piece.start) or 1
            cos, sin = (axis.written(part * way) for part in axis.tangent)
            sin = S.One if cos == 0 else sin
        ratios = {sympy.cos: cos, sympy.sin: sin, sympy.tan: sin / cos, sympy.sec: 1 / cos}
        formula = formula.xreplace({function(SLOPE): v for function, v in ratios.items()})
        angle = sympy.atan(sin / cos) if axis.in_x else sympy.asin(sin)
        formula = formula.xreplace({SLOPE: angle})
    if axis.curved and formula.has(DISTANCE):
        formula = formula.xreplace({DISTANCE: axis.written(axis.arc)})
    return formula


def smooth_parts(
    axis: Axis, piece: Piece, values: Iterable[Expr], owner: object
) -> Iterator[tuple[Piece, list[Expr]]]:
    """The parts of a piece on which each of some values is one formula in the axis's variable."""
    found = [branches_of(axis, value, piece.start, piece.end, owner) for value in values]
    stops = axis.between(piece.start, (b.end for own in found for b in own), piece.end)
    for start, end in pairwise(stops):
        if axis.compare(start, end):
            part = Piece(start, end, piece.series)
            here = (next(b for b in own if axis.compare(end, b.end) <= 0) for own in found)
            yield part, [in_variable(axis, branch.formula, part) for branch in here]


def written_force(axis: Axis, piece: Piece, letter: str) -> tuple[Expr, Expr]:
    """A force as two factors. On a curve N and T have cos φ for the second; else it is 1."""
    if letter != "M" and not axis.is_even:
        return axis.written(piece[letter] * _step(axis)), 1 / _root(axis)
    return axis.written(piece[letter]), S.One


def integral(
    axis: Axis, piece: Piece, functions: tuple[Expr | OddPower, ...], weight: Expr = S.One
) -> Product:
    """The factors of ∫ functions · weight ds over a piece: ds is R dφ on an arc, dx/cos φ in x.

    What divides the integrand comes last in it, as a quotient with 1 on top.
    """
    front: Product = ()
    if not axis.is_even:
        weight *= _root(axis)
    elif axis.curved:
        front = (axis.field.lower(axis.scale),)
    factors = sympy.Mul.make_args(weight)
    below = [f for f in factors if f.is_Pow and f.exp.could_extract_minus_sign()]
    above = sympy.Mul(*(f for f in factors if f not in below))
    functions += (above,) * (above != 1)
    functions += (Quotient(S.One, 1 / sympy.Mul(*below)),) * bool(below)
    return *front, Integral(functions, axis.variable, *axis.limits(piece.start, piece.end))


def cancels(axis: Axis, shape: Expr) -> bool:
    """Whether a stiffness of this shape grows as ds/dx does, so that ds/EJ = dx/EJ₀."""
    return not axis.is_even and bool(shape == _root(axis))
