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
from statika.show.typeset.factors import factor, signed_product
from statika.show.typeset.lines import Side, bracketed, equation, side, signed
from statika.statics.products import MINUS, Factor, Product, Worked


def multiples(notation: Notation, items: Iterable[Multiple], name: Namer) -> Side:
    """A sum of products, some of which multiply a name."""

    def written(watched: Notation, item: Multiple) -> str:
        factors = signed_product(watched, item.product)
        if item.name is None:
            return factors
        return (factors[:-1] if factors in ("1", "-1") else rf"{factors} \, ") + name(item.name)

    return side(notation, lambda watched: (written(watched, item) for item in items))


def polynomial(notation: Notation, value: Expr, variable: Expr) -> Side:
    """A function term by term, with the powers of its variable rising."""
    return side(notation, lambda watched: map(watched.exact, _terms(notation, value, variable)))


def _terms(notation: Notation, value: Expr, variable: Expr) -> list[Expr]:
    rough = notation.rounds(value) or value.has(sympy.Float)
    terms = sympy.Add.make_args(layout.rounded(value) if rough else value)

    def power(term: Expr) -> tuple[bool, Expr, str]:
        waves = term.atoms(sympy.sin, sympy.cos)
        own = sorted(str(wave) for wave in waves if wave.has(variable))
        return bool(own), term.as_powers_dict().get(variable, sympy.S.Zero), str(own)

    return sorted(terms, key=power)


def _product(notation: Notation, factors: Product, variable: Expr) -> str:
    """A product whose sign stands in front. A function in it is ordered as when it stands alone."""

    def written(item: Factor) -> str:
        if not (isinstance(item, sympy.Add) and item.has(variable)):
            return factor(notation, item)
        return bracketed(" ".join(signed(map(notation.exact, _terms(notation, item, variable)))))

    negative = factors[0] == MINUS
    return "-" * negative + r" \cdot ".join(map(written, factors[negative:]))


def summed_products(notation: Notation, products: Iterable[Product], variable: Expr) -> Side:
    """A sum of products whose factors may be functions of a variable."""
    return side(notation, lambda n: (_product(n, item, variable) for item in products))


def worked_function(
    notation: Notation,
    left: str,
    record: Worked,
    variable: Expr,
    dimension: Dimension | None = None,
) -> list[str]:
    """The rows of name = products = function. A lone factor is not written twice."""
    last = polynomial(notation, record.value, variable)
    products = summed_products(notation, record.products, variable)
    plain = len(record.products) < 2 and all(
        isinstance(item[-1], sympy.Expr) and record.value in (item[-1], -item[-1])
        for item in record.products
    )
    repeats = [chunk.replace(r" \cdot ", " ") for chunk in products.chunks] == last.chunks
    last = last.followed_by(notation.unit_after(record.value, dimension))
    return equation(left, *([] if plain or repeats else [products]), last)
