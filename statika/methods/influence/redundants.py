"""The lines of the redundants, and from them the line of any force: S = S_P + Σ S_i·X_i."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.canonical import canonical_system
from statika.methods.force.elastic import ElasticSolution
from statika.methods.influence.deflections import Deflections, deflections
from statika.methods.influence.formulas import Multiple, Term
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.reaches import Branch, reaches, series_on
from statika.methods.virtual_work.mohr import Deformation
from statika.model.quantities import InternalForce, Static
from statika.statics.actions import Actions
from statika.statics.discs import Discs
from statika.statics.products import Product, Worked
from statika.statics.sections import intervals
from statika.statics.state import State
from statika.statics.working import Name


@dataclass(frozen=True)
class RedundantLines:
    """The way from the load terms to the ``line`` of a force.

    ``gaps`` holds the lines of the load terms, which have these ``names``. The items of each of the
    ``equations`` add up to zero. They were cleared by a ``multiplier``, but for the ``rigid`` ones,
    which stand for those that read 0 = 0. Each redundant is the sum of its ``inverse``, and has one
    of the ``lines``. The force has the ``factors`` in the unit states.
    """

    names: tuple[Name, ...]
    gaps: Deflections
    equations: Mapping[int, tuple[Multiple, ...]]
    multiplier: Expr
    rigid: tuple[int, ...]
    inverse: tuple[tuple[Multiple, ...], ...]
    lines: tuple[tuple[Branch, ...], ...]
    factors: tuple[Worked, ...]
    line: tuple[Branch, ...]


def through_redundants(line: InfluenceLine, load: str, basic: Sequence[Branch]) -> RedundantLines:
    """The line of a force, given its ``basic`` line in the primary system."""
    solution, quantity = line.reciprocal, line.quantity
    assert isinstance(quantity, Static)
    units, rigidity, field = solution.unit_states, solution.rigidity, solution.frame.field
    numbers = range(len(units))
    route = reaches(line.path, solution.redundants, solution.compatibility.compliances)
    deformations = [
        rigidity.axial(rigidity.states[i])
        if i in rigidity.states
        else Deformation(units[i], solution.compatibility.compliances)
        for i in numbers
    ]
    gaps = deflections(solution.primary, route, deformations, load)
    names = [Name("δ′" if i in rigidity.states else "δ", f"{i + 1}P") for i in numbers]
    loaded = [i for i in numbers if any(branch.formula.series for branch in gaps.lines[i])]
    columns = {k: list(_response(solution, k)) for k in loaded}
    writer, multiplier = route[0].writer, canonical_system(solution).multiplier
    multiplier = sympy.S.One if multiplier.is_number else multiplier

    def multiples(pairs: Iterator[tuple[Scalar, Name]]) -> tuple[Multiple, ...]:
        return tuple(
            Multiple(writer.product([c]), name) for c, name in pairs if not field.is_zero(c)
        )

    def row(i: int) -> Iterator[tuple[Scalar, Name]]:
        times = field.one if i in rigidity.states else field.lift(multiplier)
        for k, unit in enumerate(units, 1):
            yield deformations[i].work(unit) * times, Name("X", str(k))
        if i in loaded:
            yield times, names[i]

    equations = {i + 1: multiples(row(i)) for i in numbers}

    def redundant(i: int) -> Iterator[Branch]:
        for j, reach in enumerate(route):
            shares: list[Term] = [[columns[k][i], gaps.lines[k][j].formula.series] for k in loaded]
            yield Branch(reach, reach.writer.formula(shares))

    lines = tuple(tuple(redundant(i)) for i in numbers)
    factors, total = [unit.value(quantity) for unit in units], []
    for reach, own in basic:
        terms: list[Term] = [[own.series]]
        terms += ([c, series_on(x, reach)] for c, x in zip(factors, lines, strict=True))
        total.append(Branch(reach, reach.writer.formula(terms)))
    return RedundantLines(
        tuple(names),
        gaps,
        equations,
        multiplier,
        tuple(i + 1 for i in rigidity.states),
        tuple(multiples((columns[k][i], names[k]) for k in loaded) for i in numbers),
        lines,
        tuple(
            Worked(tuple(_summed(unit, quantity)), field.lower(unit.value(quantity)))
            for unit in units
        ),
        tuple(total),
    )


def _summed(state: State, quantity: Static) -> Iterator[Product]:
    """A force of a unit state: a section's is summed over one side, from the forces found there."""
    for factor, term in quantity.summands:
        value = state.frame.field.lower(state.value(term))
        products: Sequence[Product] = [(value,)] if value != 0 else []
        if isinstance(term, InternalForce) and products and term not in state.released:
            axis = state.frame.axes[term.member]
            station = axis.station(term.s, term)
            for interval in intervals(Discs(state, state.released)):
                if interval.axis is axis and axis.compare(station, interval.end) <= 0:
                    products = interval.ordinate(term.letter, station).products
                    break
        yield from products if factor == 1 else ((*product, factor) for product in products)


def _response(solution: ElasticSolution, k: int) -> Iterator[Scalar]:
    """The redundants when one load term is 1 and the others are zero."""
    field, rigidity = solution.frame.field, solution.rigidity
    rest = State(Actions(solution.frame), {})
    if k in rigidity.states:
        state = rest.plus(rigidity.multiples([field.one * int(i == k) for i in rigidity.states]))
    else:
        gaps = [field.one * int(i == k) for i in range(solution.degree)]
        state = solution.compatibility.close(rest, gaps)
    return map(state.value, solution.redundants)
