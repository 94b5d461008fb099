"""Records of the working. A method returns them, and ``show`` only sets them in type."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import prod
from typing import Any, NamedTuple, TypeAlias

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import ROUNDING, Expr, mp
from statika.algebra.scalar import Scalar
from statika.model.quantities import Quantity, Static
from statika.model.units import FORCE, MOMENT, Dimension

# A sum loses more to rounding than one subtraction does.
_SLACK = 1000


class Name(NamedTuple):
    """A letter of the library with its index, as in X₁."""

    letter: str
    subscript: str = ""


#: What a force is called: the quantity that it is, or a letter, as N with the name of a bar.
ForceName: TypeAlias = Static | Name


def force_dimension(name: Quantity | Name) -> Dimension:
    """What a force is measured in. Of the letters, M alone is a couple."""
    if isinstance(name, Quantity):
        return name.dimension
    return MOMENT if name.letter == "M" else FORCE


class Word(NamedTuple):
    """A phrase, by its key among the words of ``show``."""

    key: str


@dataclass(frozen=True)
class Unknown:
    """What an equation is solved for, and the value that was found for it."""

    name: Quantity | Name
    value: Scalar


@dataclass(frozen=True)
class Summand:
    """A product of known factors, and of an unknown if it has one."""

    factors: tuple[Expr, ...]
    unknown: Quantity | Name | None = None


@dataclass(frozen=True)
class Equation:
    """A sum of products, and the ``residual`` that they come to with the solved values put in."""

    summands: tuple[Summand, ...]
    residual: Expr

    @classmethod
    def of(cls, field: Field, products: Iterable[Sequence[Scalar | Unknown]]) -> Equation:
        """The record of some products. The factors shown are the ones that the residual is of."""
        summands, values = [], []
        for product in products:
            known = [item for item in product if isinstance(item, Scalar)]
            unknowns = [item for item in product if isinstance(item, Unknown)]
            if not any(map(field.is_zero, known)):
                names = (unknown.name for unknown in unknowns)
                summands.append(Summand(tuple(map(field.lower, known)), *names))
                values.append([*known, *(unknown.value for unknown in unknowns)])
        sizes = [mp.fprod(map(field.value, factors)) for factors in values]
        if cancels(sizes, field.ring.tolerance):
            return cls(tuple(summands), sympy.S.Zero)
        total = field.sum(prod(factors, start=field.one) for factors in values)
        return cls(tuple(summands), field.lower(total))


def cancels(sizes: Sequence[Any], tolerance: Any = None) -> bool:
    """Whether the values of some terms, taken where no coincidence helps them, add up to zero."""
    largest = max(map(abs, sizes), default=0)
    return bool(abs(mp.fsum(sizes)) <= _SLACK * (tolerance or ROUNDING) * largest)


class Column(NamedTuple):
    """The heading of a column whose values have a unit."""

    title: Name | Word | Quantity
    dimension: Dimension


#: A string in a table is a name that the user gave.
Cell: TypeAlias = Expr | Name | Word | Column | Quantity | str | None


@dataclass(frozen=True)
class Table:
    """Rows of values. If they hold only for some numbers in place of symbols, those are ``at``."""

    columns: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    at: Mapping[Expr, Expr] = field(default_factory=dict)
