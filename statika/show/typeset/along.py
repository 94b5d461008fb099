"""A force along a member: term by term, and then gathered into one function."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA
from statika.model.results import Substitution
from statika.model.units import Dimension
from statika.show import layout
from statika.show.notation import Notation
from statika.show.typeset import precision
from statika.show.typeset.factors import sum_of
from statika.show.typeset.lines import Side, equation, side, signed
from statika.show.typeset.results import worked
from statika.statics.products import Integral, Worked


def sum_along(
    notation: Notation,
    left: str,
    record: Worked,
    over: tuple[Expr, Expr, Expr],
    at: Substitution,
    dimension: Dimension | None,
    final: bool,
    leading: Sequence[str] = (),
) -> list[str]:
    """The rows of name = products = function, ``over`` (variable, start, end).

    A single product is not multiplied out. The function is ``final`` if it goes into no integral.
    Some functions that are named in TeX may be ``leading`` the sum. A sum that has no closed form
    is left with its integrals.
    """
    variable, value = over[0], record.value
    if not value.has(variable) and not leading:
        return worked(notation, left, record, dimension)
    sides = [sum_of(notation, record.products)] if record.products else []
    if leading:
        first, *rest = sides[0].chunks if sides else [""]
        chunks = [*signed([*leading, first] if first else leading), *rest]
        sides = [Side(chunks, any(own.rounded for own in sides))]
    integrated = any(isinstance(item, Integral) for row in record.products for item in row)
    # Rounded, the terms of a polynomial in x nearly cancel.
    cancels = variable == ABSCISSA and any(own.rounded for own in sides)
    single = len(record.products) == 1 and not (leading or integrated or cancels)
    # In symbols, only a polynomial gets shorter when the functions that lead it are written out.
    long = leading and not (value.is_polynomial(variable) or any(own.rounded for own in sides))
    unwritten = long or value.has(sympy.Integral)
    if not (sides and unwritten) and not (single and value.is_polynomial(variable)):
        terms = layout.summands(value)
        if notation.rounds(value):
            digits = precision.for_function(value, *over, at, final)
            terms, notation = layout.summands(layout.rounded(value)), notation.to_digits(digits)
        terms.sort(key=lambda term: _power(term, variable))
        gathered = side(notation, lambda n: map(n.exact, terms))
        plain = [chunk.replace(r" \cdot ", " ") for own in sides for chunk in own.chunks]
        repeats = plain == gathered.chunks
        sides = [gathered] if repeats else [*sides, gathered]
    unit = notation.unit_after(value, dimension)
    return equation(left, *sides[:-1], sides[-1].followed_by(unit))


def _power(term: Expr, variable: Expr) -> Expr:
    return term.as_independent(variable, as_Add=False)[1].as_coeff_exponent(variable)[1]
