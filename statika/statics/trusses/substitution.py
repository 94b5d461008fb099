"""Simultaneous equations of joints, solved by writing each force in terms of one of them."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from statika.algebra.linear import Elimination
from statika.algebra.scalar import Scalar
from statika.statics.products import Worked
from statika.statics.trusses.conditions import Batch, Terms, plan
from statika.statics.trusses.truss import Truss
from statika.statics.working import Equation, ForceName, Unknown


@dataclass(frozen=True)
class March:
    """A walk over the joints as if one force, the ``parameter``, were known.

    The ``batches`` give other forces, each of which grows with it at one of the ``slopes``. The
    ``closing`` sum has no new force in it, so it gives the parameter.
    """

    truss: Truss = field(repr=False)
    parameter: ForceName
    batches: tuple[Batch, ...]
    slopes: Mapping[ForceName, Scalar]
    closing: Terms

    def _constant(self, name: ForceName) -> Scalar:
        values = self.truss.values
        return values[name] - self.slopes[name] * values[self.parameter]

    def _line(self, slope: Scalar, constant: Scalar) -> Equation:
        unknown = Unknown(self.parameter, self.truss.values[self.parameter])
        return Equation.of(self.truss.field, [[slope, unknown], [constant]])

    def form(self, name: ForceName) -> Equation:
        """A force as a multiple of the parameter and a constant."""
        return self._line(self.slopes[name], self._constant(name))

    def reduced(self) -> Equation:
        """The closing sum with the forms put in."""
        constant = self.truss.field.sum(
            share * (self._constant(name) if name and name in self.slopes else size)
            for name, size, share in self.closing.items
        )
        return self._line(_slope(self.closing, self.slopes), constant)

    def values(self) -> dict[ForceName, Worked]:
        """The parameter, and then each form with its value put in."""
        worked, value = self.truss.worked, self.truss.values[self.parameter]
        forms = {
            name: worked([(k, value), (self._constant(name),)]) for name, k in self.slopes.items()
        }
        return forms | {self.parameter: worked([(value,)])}


def march(
    truss: Truss,
    sums: Mapping[str, Sequence[Terms]],
    parameter: ForceName,
    known: Collection[ForceName],
) -> March | None:
    """The walk with one parameter, if that is enough. ``sums`` are the equations of each joint."""
    slopes, batches = {parameter: truss.field.one}, list[Batch]()
    settled, waiting = {*known, parameter}, dict(sums)
    while True:
        for terms in (terms for joint in sums.values() for terms in joint):
            if not terms.unknowns(settled) and not truss.field.is_zero(_slope(terms, slopes)):
                return March(truss, parameter, tuple(batches), slopes, terms)
        plans = ((joint, plan(own, settled)) for joint, own in waiting.items())
        joint, found = next((item for item in plans if item[1]), ("", []))
        if not found:
            return None
        for batch in found:
            slopes |= _solve(batch, slopes)
            settled.update(batch[1])
        batches += found
        if not any(terms.unknowns(settled) for terms in sums[joint]):
            del waiting[joint]


def _slope(terms: Terms, slopes: Mapping[ForceName, Scalar]) -> Scalar:
    """How fast a sum grows with the parameter, through the forces whose slopes are known."""
    return terms.field.sum(
        k * slopes[name] for name, _, k in terms.items if name and name in slopes
    )


def _solve(batch: Batch, slopes: Mapping[ForceName, Scalar]) -> dict[ForceName, Scalar]:
    sums, names = batch
    elimination = Elimination(sums[0].field)
    for terms in sums:
        elimination.add(
            {names.index(name): k for name, _, k in terms.items if name and name in names}
        )
    sides = {i: -slope for i, terms in enumerate(sums) if (slope := _slope(terms, slopes))}
    found = elimination.solve(sides)
    return {name: found.get(i, sums[0].field.zero) for i, name in enumerate(names)}
