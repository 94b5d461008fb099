"""The equations of a part of a truss, and the order in which a few of them are solved."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from statika.algebra.field import Field
from statika.algebra.linear import Elimination
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.statics.axis import Pair
from statika.statics.free_body import FreeBody
from statika.statics.working import Equation, ForceName, Unknown


@dataclass(frozen=True)
class Condition:
    """An equation with every force ``named``, and with the known ones ``filled`` in.

    It ``finds`` some unknowns, together with those just before it that found none; or it is a
    ``check``. Its ``direction`` and its place ``at`` are those of its :class:`Terms`.
    """

    direction: str
    at: str
    named: Equation
    filled: Equation
    finds: Mapping[ForceName, Expr]
    check: bool = False


@dataclass(frozen=True)
class Terms:
    """A sum of (name, size, coefficient) that is zero.

    The ``direction`` is "x", "y", "n" for a sloping axis, "m" for the moments about ``at``, or
    nothing for an equation that is not one of equilibrium.
    """

    field: Field
    direction: str
    at: str
    items: tuple[tuple[ForceName | None, Scalar, Scalar], ...]

    @classmethod
    def of(cls, body: FreeBody, way: str | Pair, at: str, pole: Pair | None = None) -> Terms:
        """The sum of a body's forces along an axis, or of their moments."""
        field, centre = body.frame.field, pole or body.frame.points[at]
        items = ((force.name, force.size, force.share(way, centre)) for force in body.forces)
        kept = tuple(item for item in items if not field.is_zero(item[2]))
        return cls(field, way if isinstance(way, str) else "n", at, kept)

    def unknowns(self, known: Collection[ForceName]) -> dict[ForceName, Scalar]:
        """The coefficient of each force that is still to be found."""
        return {name: share for name, _, share in self.items if name and name not in known}

    def condition(
        self, known: Collection[ForceName], finds: Mapping[ForceName, Scalar], check: bool = False
    ) -> Condition:
        """The record of the sum."""

        def equation(filled: Collection[ForceName]) -> Equation:
            products: list[list[Scalar | Unknown]] = []
            for name, size, share in self.items:
                if name and name not in filled:
                    products.append([share, Unknown(name, size)])
                elif share in (1, -1) and self.direction != "m":
                    products.append([size * share])
                else:
                    products.append([share, size] if name else [size, share])
            return Equation.of(self.field, products)

        found = {name: self.field.lower(value) for name, value in finds.items()}
        return Condition(self.direction, self.at, equation(()), equation(known), found, check)


#: Some equations, and the unknowns that they give together.
Batch = tuple[Sequence[Terms], Sequence[ForceName]]


def plan(sums: Sequence[Terms], known: Collection[ForceName]) -> list[Batch]:
    """Equations with one unknown, while there are any; then the rest, if they give all theirs."""
    settled, batches = set(known), list[Batch]()
    while single := [terms for terms in sums if len(terms.unknowns(settled)) == 1]:
        terms = min(single, key=lambda terms: len(terms.items))
        batches.append(([terms], list(terms.unknowns(settled))))
        settled.update(batches[-1][1])
    columns: dict[ForceName, int] = {}
    elimination, chosen = Elimination(sums[0].field), []
    for terms in sums:
        row = terms.unknowns(settled)
        if elimination.add({columns.setdefault(name, len(columns)): row[name] for name in row}):
            chosen.append(terms)
    if 0 < len(columns) == len(chosen):
        batches.append((chosen, list(columns)))
    return batches


def solved(batches: Sequence[Batch], known: Collection[ForceName]) -> Iterator[Condition]:
    """The records of a plan. What one batch finds is known in the next."""
    settled = set(known)
    for sums, names in batches:
        sizes = {name: size for terms in sums for name, size, _ in terms.items}
        yield from (terms.condition(settled, {}) for terms in sums[:-1])
        yield sums[-1].condition(settled, {name: sizes[name] for name in names})
        settled.update(names)
