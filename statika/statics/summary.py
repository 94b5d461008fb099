"""What a worked solution states of a structure and of its forces, as records."""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.sample import Expr
from statika.model.quantities import Normal
from statika.model.results import Substitution
from statika.model.units import FORCE, LENGTH, OF_FORCE
from statika.statics.frame import Frame
from statika.statics.free_body import is_link
from statika.statics.ordinates import decided
from statika.statics.state import State
from statika.statics.working import Column, Name, Table, Word


def lengths(frame: Frame) -> dict[str, Expr]:
    """The length of each member."""
    return {name: frame.field.lower(axis.length) for name, axis in frame.axes.items()}


def bent_members(state: State) -> int:
    """How many members are not unloaded bars."""
    return sum(not is_link(state, member) for member in state.structure.members)


def bar_forces(state: State) -> Table:
    """The force in each bar that has no load of its own."""
    bars = (m.name for m in state.structure.members if is_link(state, m))
    rows = ((name, state[Normal(name)]) for name in bars)
    return Table((Word("head_member"), Column(Name("N"), FORCE)), tuple(rows))


def extreme_forces(state: State, letters: Sequence[str], at: Substitution) -> Table:
    """The least and the greatest value of each diagram, and where they are.

    A zero only says that the diagram keeps one sign, and is left out. So is the distance along
    the member, where every force is that of a bar.
    """
    found, used = decided(
        state.frame.field,
        at,
        lambda values: [(k, state.extremes(k, None, values)) for k in letters],
    )
    rows = (
        (Column(Name(letter, kind), OF_FORCE[letter]), end.value, end.member, end.s)
        for letter, ends in found
        for kind, end in (("min", ends.min), ("max", ends.max))
        if end.value != 0
    )
    columns = (
        Word("head_extreme"),
        Word("head_value"),
        Word("head_member"),
        Column(Name("s"), LENGTH),
    )
    kept = len(columns) if bent_members(state) else -1
    return Table(columns[:kept], tuple(row[:kept] for row in rows), used)
