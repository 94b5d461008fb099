"""The final forces at the characteristic sections, each as the sum over the states."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.solution import Solution
from statika.model.members import Bar
from statika.model.quantities import Moment, Normal, Static
from statika.statics.state import State


@dataclass(frozen=True)
class Superposed:
    """A force in the ``load`` state and in the ``units``; those times X; and in the end."""

    quantity: Static
    load: Expr
    units: tuple[Expr, ...]
    shares: tuple[Expr, ...]
    total: Expr


def superposed(solution: Solution, final: State, forces: Iterable[Static]) -> Iterator[Superposed]:
    """Those of some forces that are not zero in every state."""
    field = solution.frame.field
    sizes = list(map(final.value, solution.redundants))
    for quantity in forces:
        load = solution.load_state.value(quantity)
        units: list[Scalar] = [unit.value(quantity) for unit in solution.unit_states]
        if not all(map(field.is_zero, (load, *units))):
            yield Superposed(
                quantity,
                field.lower(load),
                tuple(map(field.lower, units)),
                tuple(field.lower(unit * x) for unit, x in zip(units, sizes, strict=True)),
                field.lower(final.value(quantity)),
            )


def moment_sections(state: State) -> Iterator[Moment]:
    """The ends of each member and the breaks of its diagram; both sides of a jump."""
    for name, axis in state.frame.axes.items():
        yield Moment(name, axis.member.start)
        for before, after in pairwise(state.pieces(name, "M")):
            s = axis.distance(after.start)
            if not axis.field.is_zero((after["M"] - before["M"]).at(after.start)):
                yield Moment(name, s, "before")
            yield Moment(name, s)
        yield Moment(name, axis.member.end)


def bar_sections(state: State) -> list[Normal]:
    """The force in each bar that has no load of its own."""
    bars = (member.name for member in state.structure.members if isinstance(member, Bar))
    return [Normal(name) for name in bars if name not in state.actions.pieces]
