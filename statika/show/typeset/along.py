"""A force along a member: term by term, and then gathered into one function."""

from __future__ import annotations

from statika.algebra.sample import Expr
from statika.model.results import Substitution
from statika.model.units import Dimension
from statika.show import layout
from statika.show.notation import Notation
from statika.show.typeset import precision
from statika.show.typeset.factors import sum_of
from statika.show.typeset.lines import equation, side
from statika.show.typeset.results import worked
from statika.statics.products import Worked


def sum_along(
    notation: Notation,
    left: str,
    record: Worked,
    over: tuple[Expr, Expr, Expr],
    at: Substitution,
    dimension: Dimension | None,
    final: bool,
) -> list[str]:
    """The rows of name = products = function, ``over`` (variable, start, end).

    A single product is not multiplied out. The function is ``final`` if it goes into no integral.
    """
    variable, value = over[0], record.value
    if not value.has(variable):
        return worked(notation, left, record, dimension)
    sides = [sum_of(notation, record.products)]
    if len(record.products) > 1 or not value.is_polynomial(variable):
        terms = layout.summands(value)
        if notation.rounds(value):
            digits = precision.for_function(value, *over, at, final)
            terms, notation = layout.summands(layout.rounded(value)), notation.to_digits(digits)
        terms.sort(key=lambda term: _power(term, variable))
        gathered = side(notation, lambda n: map(n.exact, terms))
        repeats = [chunk.replace(r" \cdot ", " ") for chunk in sides[0].chunks] == gathered.chunks
        sides = [gathered] if repeats else [*sides, gathered]
    unit = notation.unit_after(value, dimension)
    return equation(left, *sides[:-1], sides[-1].followed_by(unit))


def _power(term: Expr, variable: Expr) -> Expr:
    return term.as_independent(variable, as_Add=False)[1].as_coeff_exponent(variable)[1]
