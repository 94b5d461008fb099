"""Functions of a load's place, and sums of named ones."""

from __future__ import annotations

from collections.abc import Iterable

import sympy

from statika.algebra.sample import Expr
from statika.methods.influence.formulas import Multiple
from statika.model.units import Dimension
from statika.show import layout
from statika.show.notation import Notation
from statika.show.typeset.equations import Namer
from statika.show.typeset.factors import signed_product, sum_of
from statika.show.typeset.lines import Side, equation, side
from statika.statics.products import Worked


def multiples(notation: Notation, items: Iterable[Multiple], name: Namer) -> Side:
    """A sum of products, some of which multiply a name."""

    def written(watched: Notation, item: Multiple) -> str:
        factors = signed_product(watched, item.product)
        if item.name is None:
            return factors
        return (factors[:-1] if factors in ("1", "-1") else rf"{factors} \, ") + name(item.name)

    return side(notation, lambda watched: (written(watched, item) for item in items))


def polynomial(notation: Notation, value: Expr, variable: Expr) -> Side:
    """A function term by term, with the powers of its variable rising; but x − 1, not −1 + x."""
    rough = notation.rounds(value) or value.has(sympy.Float)
    terms = sympy.Add.make_args(layout.rounded(value) if rough else value)

    def power(term: Expr) -> tuple[bool, Expr, str]:
        waves = term.atoms(sympy.sin, sympy.cos)
        own = sorted(str(wave) for wave in waves if wave.has(variable))
        return bool(own), term.as_powers_dict().get(variable, sympy.S.Zero), str(own)

    ordered = sorted(terms, key=power)
    if len(ordered) == 2 and [term.could_extract_minus_sign() for term in ordered] == [True, False]:
        ordered.reverse()
    return side(notation, lambda watched: map(watched.exact, ordered))


def worked_function(
    notation: Notation,
    left: str,
    record: Worked,
    variable: Expr,
    dimension: Dimension | None = None,
) -> list[str]:
    """The rows of name = products = function. A lone factor is not written twice."""
    last = polynomial(notation, record.value, variable)
    last = last.followed_by(notation.unit_after(record.value, dimension))
    plain = len(record.products) < 2 and all(
        record.value in (item[-1], -item[-1]) if isinstance(item[-1], sympy.Expr) else False
        for item in record.products
    )
    return equation(left, *([] if plain else [sum_of(notation, record.products)]), last)
