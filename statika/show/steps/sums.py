"""A sum of reactions and internal forces, from the values of its terms."""

from __future__ import annotations

from collections.abc import Iterator

from statika.model.quantities import Quantity
from statika.show.document import Block
from statika.show.steps.force_context import ForceContext
from statika.show.typeset import precision
from statika.show.typeset.factors import product
from statika.show.typeset.lines import aligned, equation, side
from statika.show.typeset.results import result, stated
from statika.statics.products import Product, with_sign


def combination(context: ForceContext, quantity: Quantity) -> Iterator[Block]:
    """The value of each term, and then their sum."""
    solution, names = context.solution, context.names
    terms = [(factor, term, solution[term]) for factor, term in quantity.summands]
    language = context.language
    if any(language.rounds(value) for *_, value in terms):
        sizes = [factor * value for factor, _, value in terms]
        language = language.to_digits(precision.for_sum(sizes, context.at))
    rows = [
        row
        for _, term, value in terms
        for row in stated(language, names.symbol(term), value, term.dimension)
    ]
    products: list[Product] = []
    for factor, _, value in terms:
        minus = factor.could_extract_minus_sign()
        size = -factor if minus else factor
        products.append(with_sign(-1 if minus else 1, (value,) if size == 1 else (size, value)))
    filled = side(language, lambda n: (product(n, item) for item in products))
    total = result(context.language, solution[quantity], quantity.dimension)
    yield context.say("sum_of_terms", name=names.symbol(quantity))
    yield aligned([*rows, *equation(names.symbol(quantity), filled, *total)])
