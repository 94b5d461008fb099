"""An ``Equation``: its products on the left, and on the right what they come to."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from statika.model.quantities import Quantity
from statika.show.notation import Notation
from statika.show.typeset.factors import multiple, signed_product, values
from statika.show.typeset.lines import Side, balanced, equation, side
from statika.show.typeset.results import result
from statika.statics.working import Equation, Name, Summand

#: Gives the TeX of an unknown.
Namer = Callable[[Quantity | Name], str]


def _summand(notation: Notation, summand: Summand, name: Namer) -> str:
    if summand.unknown:
        if len(summand.factors) > 1:
            return rf"{signed_product(notation, summand.factors)} \, {name(summand.unknown)}"
        return multiple(notation, summand.factors[0], name(summand.unknown))
    if len(summand.factors) == 1:
        return values(notation, summand.factors)[0]
    return signed_product(notation, summand.factors)


def _left(notation: Notation, record: Equation, name: Namer) -> Side:
    known = (summand.factors[0] for summand in record.summands if not summand.unknown)
    return side(notation.alike(known), lambda n: (_summand(n, s, name) for s in record.summands))


def labelled(notation: Notation, label: str, record: Equation, name: Namer) -> list[str]:
    """The rows of label = products = residual."""
    products = [_left(notation, record, name)] if record.summands else []
    return equation(label, *products, *result(notation, record.residual))


def unlabelled(notation: Notation, record: Equation, name: Namer) -> list[str]:
    """The rows of products = residual."""
    return balanced(_left(notation, record, name), result(notation, record.residual)[0])


def chained(
    notation: Notation, label: str, records: Sequence[Equation], name: Namer, closed: bool = True
) -> list[str]:
    """The rows of label = products = products, and if it is ``closed`` the last one's residual."""
    ending = result(notation, records[-1].residual) if closed else []
    return equation(label, *(_left(notation, record, name) for record in records), *ending)
