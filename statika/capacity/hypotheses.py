"""Principal stresses, and the strength hypotheses that reduce a state of stress to one number."""

from __future__ import annotations

from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.errors import ModelError


def _tensor(owner: str, tensor: Any) -> Any:
    """A symmetric 3 × 3 matrix, from one of that size or from the 2 × 2 of plane stress."""
    rows = tensor.tolist() if hasattr(tensor, "tolist") else tensor
    square = isinstance(rows, list | tuple) and len(rows) in (2, 3)
    if not square or not all(
        isinstance(row, list | tuple) and len(row) == len(rows) for row in rows
    ):
        raise ModelError.of("bad_tensor", owner=owner, tensor=repr(tensor))
    matrix = sympy.zeros(3)
    for i, row in enumerate(rows):
        for k, value in enumerate(row):
            numbers.check(owner, f"σ{i + 1}{k + 1}", value)
            matrix[i, k] = numbers.exact(value)
    for i, k in ((0, 1), (0, 2), (1, 2)):
        gap = sympy.expand(matrix[i, k] - matrix[k, i])
        if gap != 0 and not (gap.is_number and abs(gap) <= 1e-12 * abs(matrix[i, k])):
            raise ModelError.of("tensor_not_symmetric", owner=owner, i=i + 1, k=k + 1)
    return matrix


def _circle(matrix: Any) -> tuple[Expr, Expr, Expr] | None:
    """If an axis is principal: Mohr's circle (centre, squared diameter) and the third stress."""
    for axis, i, k in ((2, 0, 1), (1, 0, 2), (0, 1, 2)):
        if matrix[axis, i] == matrix[axis, k] == 0:
            square = (matrix[i, i] - matrix[k, k]) ** 2 + 4 * matrix[i, k] ** 2
            return (matrix[i, i] + matrix[k, k]) / 2, square, matrix[axis, axis]
    return None


def principal_stresses(tensor: Any) -> tuple[Expr, Expr, Expr]:
    """σ1 ≥ σ2 ≥ σ3. With symbols that leave the order open, it is not guaranteed.

    >>> principal_stresses([[6, 4], [4, 0]])
    (8, 0, -2)
    """
    matrix = _tensor("principal_stresses", tensor)
    if circle := _circle(matrix):
        centre, square, third = circle
        values = [centre + sympy.sqrt(square) / 2, third, centre - sympy.sqrt(square) / 2]
    else:
        mean, size = matrix.trace() / 3, huber_mises(matrix) / 3
        angle = sympy.acos((matrix - mean * sympy.eye(3)).det() / (2 * size**3)) / 3
        values = [mean + 2 * size * sympy.cos(angle + 2 * sympy.pi * k / 3) for k in (0, 2, 1)]
        if not matrix.free_symbols:
            values = [_recognised(matrix, sympy.re(value.evalf(40))) for value in values]
    if not matrix.free_symbols:
        values.sort(key=lambda value: -value.evalf(30))
    first, second, third = values
    return first, second, third


def _recognised(matrix: Any, value: Expr) -> Expr:
    """An eigenvalue exactly if it is rational, else as a float."""
    ratio = sympy.Rational(str(value)).limit_denominator(10**6)
    return (
        ratio
        if abs(ratio - value) < 1e-15 and (matrix - ratio * sympy.eye(3)).det() == 0
        else value.evalf(20)
    )


def huber_mises(tensor: Any) -> Expr:
    """The equivalent stress of Huber, Mises and Hencky, from the energy of distortion.

    σ_eq² = ½[(σ11 − σ22)² + (σ22 − σ33)² + (σ33 − σ11)²] + 3(σ12² + σ13² + σ23²).

    >>> from sympy import symbols
    >>> sigma, tau = symbols("sigma tau")
    >>> huber_mises([[sigma, tau], [tau, 0]])
    sqrt(sigma**2 + 3*tau**2)
    """
    s, pairs = _tensor("huber_mises", tensor), ((0, 1), (1, 2), (2, 0))
    return sympy.sqrt(
        sympy.expand(sum((s[i, i] - s[k, k]) ** 2 / 2 + 3 * s[i, k] ** 2 for i, k in pairs))
    )


def tresca(tensor: Any) -> Expr:
    """The equivalent stress of Tresca and Guest: σ1 − σ3, twice the greatest shear stress.

    >>> from sympy import symbols
    >>> sigma, tau = symbols("sigma tau")
    >>> tresca([[sigma, tau], [tau, 0]])
    sqrt(sigma**2 + 4*tau**2)
    """
    matrix = _tensor("tresca", tensor)
    if not matrix.free_symbols or not (circle := _circle(matrix)):
        first, _, third = principal_stresses(matrix)
        return first - third
    centre, square, third = circle
    real = {symbol: sympy.Dummy(real=True) for symbol in matrix.free_symbols if not symbol.is_real}
    if sympy.expand(square - 4 * (centre - third) ** 2).xreplace(real).is_nonnegative:
        return sympy.sqrt(square)
    radius = sympy.sqrt(square) / 2
    return radius + sympy.Max(radius, abs(centre - third), evaluate=False)
