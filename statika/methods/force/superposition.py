"""The final forces at the characteristic sections, each as the sum over the states."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.solution import Solution
from statika.model.errors import OrderError
from statika.model.quantities import InternalForce, Moment, Normal, Shear, Static
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, overlay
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


def sections(state: State, letter: str) -> Iterator[tuple[InternalForce, str]]:
    """The ends of each member and the breaks of its diagram; on a parabola, the quarters too.

    Each comes with a word: "at", or "before" and "after" a jump; or "all" for a constant T or N.
    """
    kind = {"M": Moment, "T": Shear, "N": Normal}[letter]
    for name, axis in state.frame.axes.items():
        pieces, inner = state.pieces(name, letter), list[tuple[InternalForce, str]]()
        for before, after in pairwise(_divided(axis, pieces)):
            s, change = axis.position(after.start), after[letter] - before[letter]
            if not axis.field.is_zero(change.at(after.start)):
                inner += (kind(name, s, "before"), "before"), (kind(name, s), "after")
            elif change or letter == "M" or not axis.is_even:
                inner.append((kind(name, s), "at"))
        if letter != "M" and not (inner or axis.curved) and pieces[0][letter].is_constant:
            yield kind(name, axis.member.start), "all"
        else:
            yield kind(name, axis.member.start), "at"
            yield from inner
            yield kind(name, axis.member.end), "at"


def _divided(axis: Axis, pieces: list[Piece]) -> list[Piece]:
    """A curve's pieces cut at its quarters, unless the symbols leave those among the loads open."""
    if axis.is_even:
        return pieces
    stops = axis.start, *(axis.at(axis.end.u * k / 4) for k in (1, 2, 3)), axis.end
    try:
        return [p for p, _ in overlay(axis, pieces, [Piece(*ends, {}) for ends in pairwise(stops)])]
    except OrderError:
        return pieces
