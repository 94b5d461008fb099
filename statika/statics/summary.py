"""What a worked solution states of a structure and of its forces, as records."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from statika.algebra.sample import Expr
from statika.model.members import Bar
from statika.model.quantities import Normal
from statika.model.results import Substitution
from statika.statics.frame import Frame
from statika.statics.ordinates import decided
from statika.statics.state import State
from statika.statics.working import Name, Table, Word


def lengths(frame: Frame) -> dict[str, Expr]:
    """The length of each member."""
    return {name: frame.field.lower(axis.length) for name, axis in frame.axes.items()}


@dataclass(frozen=True)
class ArcForces:
    """The internal forces between two angles of an arc, as functions of the angle, by letter."""

    member: str
    start: Expr
    end: Expr
    functions: dict[str, Expr]


def arc_forces(state: State, letters: Sequence[str]) -> Iterator[ArcForces]:
    """Each smooth stretch of each arc that carries anything."""
    for name in state.members:
        axis = state.frame.axes[name]
        for piece in state.pieces(name, letters) if axis.turn else ():
            start, end = (axis.field.lower(station.u) for station in (piece.start, piece.end))
            yield ArcForces(name, start, end, {k: axis.written(f) for k, f in piece.series.items()})


def bar_forces(state: State) -> Table:
    """The force in each bar that has no load of its own."""
    bars = (m.name for m in state.structure.members if isinstance(m, Bar))
    rows = ((name, state[Normal(name)]) for name in bars if name not in state.actions.pieces)
    return Table((Word("head_member"), Name("N")), tuple(rows))


def extreme_forces(state: State, letters: Sequence[str], at: Substitution) -> Table:
    """The least and the greatest value of each diagram, and where they are."""
    found, used = decided(
        state.frame.field,
        at,
        lambda values: [(k, state.extremes(k, None, values)) for k in letters],
    )
    rows = (
        (Name(letter, kind), end.value, end.member, end.s)
        for letter, ends in found
        for kind, end in (("min", ends.min), ("max", ends.max))
    )
    columns = Word("head_extreme"), Word("head_value"), Word("head_member"), Name("s")
    return Table(columns, tuple(rows), used)
