"""How many digits a rounded sum needs, so that a reader's calculator gives the right value."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

import sympy

from statika.algebra.sample import Expr
from statika.model.results import Substitution
from statika.show import layout
from statika.show.notation import Notation
from statika.statics.products import (
    Blend,
    Bulge,
    Factor,
    Integral,
    OddPower,
    Power,
    Product,
    Quotient,
    Rate,
    Share,
)

N = TypeVar("N", bound=Notation)

_MOST = 14
_PLACES = 4
# The shares of its size to which a sum, and a function anywhere in its range, must come out.
_SUM, _FUNCTION, _FINAL = 3e-4, 5e-5, 6e-4
# How many units of its last digit the value of some products may be off.
_UNITS = 8


def for_products(notation: N, products: Sequence[Product], value: Expr) -> N:
    """The notation in which some products give their ``value`` to its last digit but one."""
    size, letters = layout.rounded(value).as_coeff_Mul()
    unread = any(isinstance(item, Integral | OddPower) for row in products for item in row)
    if not size or unread or letters.has(sympy.Add, sympy.Function):
        return notation
    allowed = _UNITS * sympy.Float(str(notation.numerals.last_place(size)))
    for more in range(_MOST - layout.SIGNIFICANT):
        finer = notation.finer(more)
        terms = (sympy.Mul(*(_read(item, finer.as_printed) for item in row)) for row in products)
        found = sympy.Add(*(term / letters for term in terms))
        if not found.has(sympy.Float) or not found.is_number or abs(found - size) <= allowed:
            return finer
    return notation


def _read(item: Factor, printed: Callable[[Expr], Expr]) -> Expr:
    match item:
        case Share(value):
            return value
        case Quotient(top, bottom):
            return printed(top) / printed(bottom)
        case Blend(parts):
            return sympy.Add(*(share * printed(ordinate) for share, ordinate in parts))
        case Bulge(load, length, power, divisor):
            return printed(load) * printed(length) ** power / divisor
        case Rate(high, low, length):
            return (printed(high) - printed(low)) / printed(length)
        case Power(base, exponent):
            return printed(base) ** exponent
    return printed(item)


def for_sum(terms: Sequence[Expr], at: Substitution) -> int:
    """The significant digits for terms that partly cancel."""
    return _enough(terms, [at], _SUM)


def for_function(
    expr: Expr, variable: Expr, start: Expr, end: Expr, at: Substitution, final: bool = False
) -> int:
    """The significant digits for a function between two values of its variable.

    One that is ``final`` goes into no integral, and needs fewer.
    """
    places = ((start + (end - start) * i / _PLACES).xreplace(at) for i in range(_PLACES + 1))
    return _enough(
        [expr], [{**at, variable: place} for place in places], _FINAL if final else _FUNCTION
    )


def _size(expr: Expr, at: Substitution) -> Expr:
    return expr.replace(sympy.DiracDelta, lambda *_: 0).xreplace(at).evalf(25)


def _enough(terms: Sequence[Expr], samples: Sequence[Substitution], share: float) -> int:
    forms = [layout.rounded(term) for term in terms]
    floats = {number for form in forms for number in form.atoms(sympy.Float)}
    if not floats or any(form.has(sympy.Integral) for form in forms):
        return layout.SIGNIFICANT
    parts = [[_size(form, at) for form in forms] for at in samples]
    if not all(part.is_Number and part.is_finite for row in parts for part in row):
        return layout.SIGNIFICANT
    scale = max(abs(sum(row)) for row in parts)
    if scale <= 1e-10 * max(abs(part) for row in parts for part in row):  # They cancel wholly.
        return layout.SIGNIFICANT
    for significant in range(layout.SIGNIFICANT, _MOST):
        texts = {x: layout.digits(x, None, significant) for x in floats}
        shown = {x: sympy.Float(f"{text}e{power}", 30) for x, (text, power) in texts.items()}
        total = sympy.Add(*(form.xreplace(shown) for form in forms))
        errors = (abs(_size(total, at) - sum(row)) for at, row in zip(samples, parts, strict=True))
        if all(error <= share * scale for error in errors):
            return significant
    return _MOST
