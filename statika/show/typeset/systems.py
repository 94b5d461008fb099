"""How many digits a system of equations needs, so that solving it as printed gives its unknowns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Context, Decimal, localcontext
from typing import Any, TypeAlias

import sympy

from statika.algebra.sample import Expr
from statika.model.quantities import Quantity
from statika.model.results import Substitution
from statika.show import layout
from statika.show.notation import Notation
from statika.statics.working import Equation, Name

#: Some equations, and the notation that they are printed in.
Printed: TypeAlias = Sequence[tuple[Notation, Equation]]
Unknowns: TypeAlias = Mapping[Any, Expr]

# How many units of its last digit an unknown may be off. Ten would reach the digit before it.
_UNITS = 2
# A load that is this many times larger than the others shows its own share of each unknown.
_DOMINANT = 10**6


def further_digits(
    notation: Notation,
    unknowns: Unknowns,
    at: Substitution,
    printed: Callable[[int], Sequence[Printed]],
) -> int:
    """How many further digits the coefficients need. The unknowns are printed in ``notation``.

    ``printed`` gives each form in which the system is shown, with so many further digits. None are
    added where they would not help, as when every unknown is zero.
    """
    if all(value == 0 for value in unknowns.values()):
        return 0
    most = layout.MOST - notation.numerals.significant
    samples = list(_samples(printed(0)[0], at))
    for more in range(most):
        forms = ([_row(*item) for item in system] for system in printed(more))
        rounded = (
            rows for rows in forms if any(v.has(sympy.Float) for r in rows for v in r.values())
        )
        if all(_reproduces(rows, notation, unknowns, s) for rows in rounded for s in samples):
            return more
    return 0


def _samples(system: Printed, at: Substitution) -> Iterator[Substitution]:
    """The values of the symbols, and the same with each load in turn outweighing the rest."""
    yield at
    summands = [summand for _, equation in system for summand in equation.summands]
    loads = {s for item in summands for factor in item.factors for s in factor.free_symbols}
    loads -= {s for item in summands if item.unknown for s in item.factors[0].free_symbols}
    loads &= at.keys()  # The base of an indexed symbol has no value of its own.
    if len(loads) > 1:
        yield from ({**at, load: at[load] * _DOMINANT} for load in loads)


def _row(notation: Notation, equation: Equation) -> dict[Quantity | Name | None, Expr]:
    """An equation's coefficients as they are printed, and under None its known terms."""
    row: dict[Quantity | Name | None, Expr] = {}
    for summand in equation.summands:
        value = sympy.Mul(*map(notation.as_printed, summand.factors))
        row[summand.unknown] = row.get(summand.unknown, sympy.S.Zero) + value
    return row


def _reproduces(
    rows: Sequence[Mapping[Quantity | Name | None, Expr]],
    notation: Notation,
    unknowns: Unknowns,
    at: Substitution,
) -> bool:
    def number(expr: Expr) -> Decimal:
        return layout.as_decimal(expr.xreplace(at))

    def unit(value: Expr) -> Decimal:
        """What one unit of the last digit of each of its terms comes to."""
        terms = sympy.Add.make_args(sympy.expand_mul(layout.rounded(value), deep=False))
        parts = (term.as_coeff_Mul() for term in terms)
        return sum(
            (
                notation.numerals.last_place(size) * abs(number(rest))
                for size, rest in parts
                if size
            ),
            Decimal(0),
        )

    zero = sympy.S.Zero
    found = _solved([[number(row.get(key, zero)) for key in (*unknowns, None)] for row in rows])
    units = list(map(unit, unknowns.values()))
    coarsest = max(units)  # It judges an unknown that is zero.
    return found is not None and all(
        abs(x - number(value)) <= _UNITS * (size or coarsest)
        for x, value, size in zip(found, unknowns.values(), units, strict=True)
    )


def _solved(rows: list[list[Decimal]]) -> list[Decimal] | None:
    """The unknowns of some rows that each add up to zero; None if rounding made them dependent."""
    with localcontext(Context(prec=3 * layout.MOST)):
        for k in range(len(rows)):
            best = max(range(k, len(rows)), key=lambda i: abs(rows[i][k]))
            rows[k], rows[best] = rows[best], rows[k]
            if not (pivot := rows[k])[k]:
                return None
            for i, row in enumerate(rows):
                if i != k and row[k]:
                    share = row[k] / pivot[k]
                    row[k:] = (a - share * b for a, b in zip(row[k:], pivot[k:], strict=True))
        return [-row[-1] / row[k] for k, row in enumerate(rows)]
