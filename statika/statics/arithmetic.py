"""Choosing the arithmetic: exact where the closed form stays small, else high-precision floats."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import sympy

from statika.algebra.field import Field, NeedsFloats
from statika.algebra.sample import ROUNDING, Expr, mp
from statika.algebra.scalar import Scalar, TooLarge, exponents
from statika.model import numbers
from statika.model.chains import assumptions_of
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.structure import Structure
from statika.statics.frame import Frame

T = TypeVar("T")

#: The size limits of the force method.
MAX_MEMBERS = 300
MAX_DEGREE = 100

# Work on polynomials, in operations on terms, allowed before floats are tried, and in all.
_FIRST_BUDGET = 150_000
_FULL_BUDGET = 2_000_000

# Coordinates that were rounded to 16 digits say nothing about differences below this share.
_ROUNDED_INPUT = mp.mpf(numbers.NOISE)

# A closed form helps no reader if it has more different irrational terms, or longer integers.
_MAX_CONSTANTS = 16
_MAX_BITS = 256
# With logarithms in it, a closed form is short only up to these terms in all, and these integers.
_LOGARITHMS = sympy.log, sympy.asinh, sympy.acosh, sympy.atanh
_MAX_LOGARITHMIC_TERMS = 10
_MAX_LOGARITHMIC_BITS = 48


class _ProblemField(Field):
    def no_integral(self, symbols: set[Expr]) -> Exception:
        if not symbols:
            return ModelError.of("not_integrable")
        return ModelError.of("no_integral", symbols=", ".join(sorted(map(str, symbols))))


def field_for(structure: Structure, tolerance: Any = None, budget: float = float("inf")) -> Field:
    """A field that knows what a structure takes for granted of its symbols.

    It is exact unless a ``tolerance`` is given, or the geometry was rounded.
    """
    if tolerance is None and any(map(numbers.is_rounded, structure.geometry())):
        tolerance = _ROUNDED_INPUT
    return _ProblemField(tolerance, budget, acute=True, assumptions=assumptions_of(structure))


def with_frame(structure: Structure, method: Callable[[Frame], T], movable: bool = False) -> T:
    """Run a method on a structure, in the best arithmetic that it finishes in."""
    members = len(structure.members)
    if members > MAX_MEMBERS:
        raise _too_big(Message("member_count", count=members), MAX_MEMBERS)
    if any(map(numbers.is_rounded, structure.geometry())):
        field = field_for(structure, _ROUNDED_INPUT, _FULL_BUDGET)
    else:
        field = field_for(structure, budget=_FIRST_BUDGET)
        try:
            return _run(structure, field, method, movable)
        except NeedsFloats:
            field = field_for(structure, _ROUNDED_INPUT, _FULL_BUDGET)
        except TooLarge:
            irrational = any(atom.is_number for atom in field.atoms)
            field = field_for(structure, ROUNDING if irrational else None, _FULL_BUDGET)
    try:
        try:
            return _run(structure, field, method, movable)
        except NeedsFloats:
            field = field_for(structure, _ROUNDED_INPUT, _FULL_BUDGET)
            return _run(structure, field, method, movable)
    except TooLarge:
        raise ModelError.of("closed_form_too_large") from None


def _run(structure: Structure, field: Field, method: Callable[[Frame], T], movable: bool) -> T:
    frame = Frame(structure, field, movable=movable)
    if frame.degree > MAX_DEGREE:
        raise _too_big(Message("redundant_count", count=frame.degree), MAX_DEGREE)
    try:
        result = method(frame)
    except ZeroDivisionError:
        raise ModelError.of("identically_zero") from None
    field.ring.budget = float("inf")
    return result


def check_readable(field: Field, results: Iterable[Scalar]) -> None:
    """Give up the closed form of results that irrational constants have made run on for lines."""
    constants = {i for i, atom in enumerate(field.atoms) if atom.is_number}
    logarithms = {i for i in constants if field.atoms[i].has(*_LOGARITHMS)}
    for result in results if constants and field.exact else ():
        count, longest = 0, 0
        for terms in (result.terms, *(field.ring.factors[i].terms for i in result.below)):
            kinds = {tuple(p for p in exponents(m) if p[0] in constants) for m in terms}
            bits = max(int(c.numerator).bit_length() for c in terms.values())
            if len(kinds) > _MAX_CONSTANTS or (len(kinds) > 1 and bits > _MAX_BITS):
                raise TooLarge
            count, longest = count + len(kinds), max(longest, bits)
        long = count > _MAX_LOGARITHMIC_TERMS or longest > _MAX_LOGARITHMIC_BITS
        if long and not logarithms.isdisjoint(result.generators()):
            raise TooLarge


def _too_big(size: Message, limit: int) -> ModelError:
    return ModelError.of("too_big", size=size, limit=limit)
