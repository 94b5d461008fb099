"""The boundary conditions of a beam, and the constants of integration that they give."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, combinations

from statika.algebra.field import Field
from statika.algebra.linear import Elimination, Vector
from statika.algebra.scalar import Scalar
from statika.methods.clebsch.beam import StraightBeam, Unsuited
from statika.methods.clebsch.brackets import Bracket, active, derivative, value
from statika.methods.clebsch.records import Condition, Reading, Stage, Term
from statika.methods.force.elastic import ElasticSolution
from statika.model.quantities import Displacement
from statika.statics.products import Product, Quotient, Worked


@dataclass(frozen=True)
class Held:
    """A support that fixes w (``order`` 0) or w′ (1), on one ``side`` of its node."""

    node: str
    order: int
    side: int
    movement: Scalar
    products: tuple[Product, ...]


def held(beam: StraightBeam, solution: ElasticSolution) -> list[Held]:
    """What the supports hold, from left to right. A spring yields by its reaction over k."""
    field, state, found = beam.field, solution.state, []
    for column, restraint in solution.frame.restraints.items():
        node, ground = restraint.node, state.actions.ground.get(column)
        parts = {k: c for k, c in restraint.direction.items() if not field.is_zero(c)}
        if len(parts) > 1 and (ground or restraint.compliance or solution[Displacement(node, "x")]):
            raise Unsuited("sloping", node)
        sides = beam.rigid_sides(node) if "m" in parts else [1]
        if (share := parts.get("y") or parts.get("m")) and sides:
            movement, products = field.zero, list[Product]()
            if restraint.compliance and column in state.unknowns:
                force, spring = state.unknowns[column] * share, share**2 / restraint.compliance
                movement = force / spring
                products.append((Quotient(field.lower(force), field.lower(spring)),))
            if ground:
                movement = movement - ground / share
                products.append((field.lower(-ground / share),))
            found.append(Held(node, int("m" in parts), sides[-1], movement, tuple(products)))
    return sorted(found, key=lambda item: (beam.nodes[item.node], item.order))


@dataclass(frozen=True)
class _Total:
    """The brackets that count at a stop, and their value: a ``known`` part, and the ``unknown``."""

    brackets: Sequence[Bracket]
    known: Scalar
    unknown: Vector


def fill(brackets: Sequence[Bracket], constants: Mapping[int, Scalar]) -> list[Bracket]:
    """Brackets with values in place of the constants that are known. Those that vanish go."""
    filled = (
        Bracket(constants[b.constant], b.stop, b.power) if b.constant in constants else b
        for b in brackets
    )
    return [bracket for bracket in filled if bracket.size]


def _sum(
    beam: StraightBeam, brackets: Sequence[Bracket], order: int, stop: int, side: int
) -> _Total:
    counted = active(derivative(brackets, order), stop, side)
    known = beam.field.sum(value(beam, b, stop) for b in counted if not b.constant)
    return _Total(counted, known, {b.constant: value(beam, b, stop) for b in counted if b.constant})


def reading(
    beam: StraightBeam, brackets: Sequence[Bracket], order: int, stop: int, side: int
) -> tuple[Reading, Scalar]:
    """The record of a derivative at a stop, and its known part."""
    lower, found = beam.field.lower, _sum(beam, brackets, order, stop, side)
    terms = (
        Term(lower(b.size), lower(beam.places[stop] - beam.places[b.stop]), b.power, b.constant)
        for b in found.brackets
    )
    jumps = stop > 0 and any(b.stop == stop and b.power == order for b in brackets)
    unknown = tuple((lower(size), number) for number, size in found.unknown.items())
    place = lower(beam.places[stop])
    record = Reading(order, place, side * jumps, tuple(terms), lower(found.known), unknown)
    return record, found.known


class Constants:
    """The constants in EJ·w, each found from as few conditions at a time as can give it."""

    def __init__(
        self,
        beam: StraightBeam,
        brackets: Sequence[Bracket],
        supports: Sequence[Held],
        stiffness: Scalar,
    ) -> None:
        self._beam, self._brackets, self._stiffness = beam, brackets, stiffness
        self.values: dict[int, Scalar] = {}
        self.stages: list[Stage] = []
        left = list(supports)
        while len(self.values) < sum(bool(bracket.constant) for bracket in brackets):
            left = self._advance(left)
        #: The conditions that were not needed.
        self.checks = tuple(map(self._condition, left))

    def _advance(self, supports: Sequence[Held]) -> list[Held]:
        """Find some more constants, and return the supports that are still unused."""
        beam, filled = self._beam, fill(self._brackets, self.values)
        sums = [_sum(beam, filled, s.order, beam.nodes[s.node], s.side) for s in supports]
        chosen, elimination = next(_solvable(beam.field, [found.unknown for found in sums]))
        sides = (supports[i].movement * self._stiffness - sums[i].known for i in chosen)
        solved = elimination.solve(dict(enumerate(sides)))
        conditions = tuple(self._condition(supports[i]) for i in chosen)
        numbers = sorted({number for i in chosen for number in sums[i].unknown})
        self.values |= {number: solved.get(number, beam.field.zero) for number in numbers}
        self.stages.append(
            Stage(conditions, {n: beam.field.lower(self.values[n]) for n in numbers})
        )
        return [support for i, support in enumerate(supports) if i not in chosen]

    def _condition(self, support: Held) -> Condition:
        beam, lower = self._beam, self._beam.field.lower
        filled, stop = fill(self._brackets, self.values), beam.nodes[support.node]
        record, _ = reading(beam, filled, support.order, stop, support.side)
        movement = Worked(support.products, lower(support.movement))
        return Condition(support.node, record, movement, lower(support.movement * self._stiffness))


def _solvable(field: Field, rows: Sequence[Vector]) -> Iterator[tuple[list[int], Elimination]]:
    """Groups of independent equations that have as many unknowns: one, two, or else all."""
    numbers = [i for i, row in enumerate(rows) if row]
    for group in chain(combinations(numbers, 1), combinations(numbers, 2), [numbers]):
        elimination = Elimination(field)
        kept = [i for i in group if elimination.add(rows[i])]
        if len(kept) == len({unknown for i in kept for unknown in rows[i]}):
            yield kept, elimination
