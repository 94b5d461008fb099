"""Angles as scalars: from a cosine and a sine, and back."""

from __future__ import annotations

from fractions import Fraction

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import ROUNDING, mp
from statika.algebra.scalar import Scalar


def angle(field: Field, cos: Scalar, sin: Scalar) -> Scalar:
    """The angle in [0, 2π) that has this cosine and sine."""
    if field.is_zero(1 - cos):
        return field.zero
    pi = field.lift(sympy.pi)
    half_cotangent = sin / (1 - cos)
    value = mp.pi - 2 * mp.atan(field.value(half_cotangent))
    if not field.exact and field.is_number(half_cotangent):
        return field.ring.constant(value)
    # Reusing the angles already met keeps atan(3/4) + atan(4/3) from hiding a right angle.
    known = [a for a in field.atoms if isinstance(a, sympy.atan)]
    known += [a.args[0] for a in field.atoms if isinstance(a, sympy.cos) and a.args[0].is_Symbol]
    basis = [pi, *map(field.lift, known)]
    relation = mp.pslq([value, *map(field.value, basis)], ROUNDING, maxcoeff=400, maxsteps=2000)
    if relation and relation[0]:
        return field.sum(b * -k for b, k in zip(basis, relation[1:], strict=True)) / relation[0]
    if field.sign(half_cotangent) == 1:
        return field.lift(2 * sympy.atan(field.lower(half_cotangent.inverse())))
    return pi - field.lift(2 * sympy.atan(field.lower(half_cotangent)))


def cos_sin(field: Field, turn: Scalar) -> tuple[Scalar, Scalar]:
    """The cosine and the sine of an angle."""
    if field.is_number(turn):
        cos, sin = mp.cos_sin(field.value(turn))
        if not field.exact:
            cos, sin = (0 if abs(v) < field.ring.tolerance else v for v in (cos, sin))
            return field.ring.constant(cos), field.ring.constant(sin)
        # SymPy does not see that half of 2·atan(3/4), say, has a square root for its cosine.
        ratio = Fraction(mp.nstr(cos**2, 60)).limit_denominator(10**9)
        if abs(cos**2 - mp.mpf(ratio.numerator) / ratio.denominator) < ROUNDING:
            square = field.lift(sympy.Rational(ratio.numerator, ratio.denominator))
            return (
                field.sqrt(square) * int(mp.sign(cos)),
                field.sqrt(1 - square) * int(mp.sign(sin)),
            )
    expr = sympy.expand(field.lower(turn))
    return field.lift(sympy.cos(expr)), field.lift(sympy.sin(expr))
