"""A value or a function as the last sides of an equation."""

from __future__ import annotations

import sympy

from statika.algebra.sample import Expr
from statika.model.results import Substitution
from statika.model.units import Dimension
from statika.show import layout
from statika.show.formats.mathml import width
from statika.show.notation import Notation
from statika.show.typeset import precision
from statika.show.typeset.factors import sum_of
from statika.show.typeset.lines import LINE, Side, equation, side, signed
from statika.statics.products import Worked


def result(notation: Notation, value: Expr, dimension: Dimension | None = None) -> list[Side]:
    """The sides of "= exact ≈ rounded", and the unit. A long sum may break between its terms."""
    *sides, last = (Side(_chunks(notation, form), rough) for form, rough in notation.forms(value))
    return [*sides, last.followed_by(notation.unit_after(value, dimension))]


def _chunks(notation: Notation, form: Expr) -> list[str]:
    tex = notation.exact(form)
    common, rest = form.as_independent(sympy.Add, as_Add=False) if form.is_Mul else (1, form)
    if width(tex) > LINE - 12 and rest.is_Add:
        return signed(notation.exact(term * common) for term in layout.summands(rest))
    if width(tex) > LINE and form.is_Mul and all(p.exp.is_number for p in form.atoms(sympy.Pow)):
        return _quotient(notation, form)
    return [tex]


def _quotient(notation: Notation, value: Expr) -> list[str]:
    """A fraction too wide for a line, as one bracket divided by another."""
    chunks: list[str] = []
    for part in sympy.fraction(value):
        if part != 1 or not chunks:
            parts = signed(map(notation.exact, layout.summands(sympy.expand(part))))
            parts[0] = (r"\; / \; \Bigl[" if chunks else r"\Bigl[") + parts[0]
            chunks += [*parts[:-1], parts[-1] + r" \Bigr]"]
    return chunks


def function(
    notation: Notation, value: Expr, over: tuple[Expr, Expr, Expr], at: Substitution
) -> Side:
    """A function in one form only: the exact one while that is readable.

    Rounded, it keeps the digits that it needs ``over`` (variable, start, end).
    """
    if notation.rounds(value) or value.has(sympy.Float):
        notation = notation.to_digits(precision.for_function(value, *over, at))
        value = layout.rounded(value)
    return side(notation, lambda n: map(n.exact, layout.summands(value)))


def stated(
    notation: Notation, left: str, value: Expr, dimension: Dimension | None = None
) -> list[str]:
    """The rows of a name and its value."""
    return equation(left, *result(notation, value, dimension))


def worked(
    notation: Notation,
    left: str,
    record: Worked,
    dimension: Dimension | None = None,
    gathered: bool = True,
) -> list[str]:
    """The rows of name = products = value. Products that only repeat the value are left out."""
    finer = precision.for_products(notation, record.products, record.value)
    products = sum_of(finer, record.products, gathered)
    sides = result(notation, record.value, dimension)
    plain = [notation.short(record.value)], result(notation, record.value)[-1].chunks
    if not record.products or " ".join(products.chunks) in map(" ".join, plain):
        return equation(left, *sides)
    return equation(
        left, products, *(s for s in sides if " ".join(s.chunks) != " ".join(products.chunks))
    )
