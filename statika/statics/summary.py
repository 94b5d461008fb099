"""What a worked solution states of a structure and of its forces, as records."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from statika.algebra.sample import Expr
from statika.model.quantities import Normal, Ordinate
from statika.model.results import Substitution, Values
from statika.model.units import FORCE, LENGTH, OF_FORCE
from statika.statics.frame import Frame
from statika.statics.free_body import is_link
from statika.statics.ordinates import Mark, decided, extreme_marks
from statika.statics.state import State
from statika.statics.working import Column, Name, Table, Word

_DIGITS = 15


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

    A zero only says that the diagram keeps one sign, and is left out. So is the place on the
    member, where every force is that of a bar. A place on a parabola has a column of its own, x.
    """
    axes = state.frame.axes

    def marks(letter: str, values: Values) -> tuple[Mark, Mark]:
        runs = [(axis, state.pieces(name, letter)) for name, axis in axes.items()]
        return extreme_marks(runs, letter, values)

    found, used = decided(state.frame.field, at, lambda v: [(k, marks(k, v)) for k in letters])

    def ordinate(mark: Mark) -> Ordinate:
        """With symbols under a root, a peak that was searched for is no formula: it is a number."""
        end = mark.ordinate()
        searched = not mark.exact and end.value.free_symbols and mark.axis.in_x
        return end._replace(value=sympy.N(end.value.xreplace(used), _DIGITS)) if searched else end

    rows = [
        (Column(Name(letter, kind), OF_FORCE[letter]), ordinate(mark), mark)
        for letter, ends in found
        for kind, mark in zip(("min", "max"), ends, strict=True)
    ]
    rows = [row for row in rows if row[1].value != 0]
    by_x = any(mark.axis.in_x for *_, mark in rows)

    def place(end: Ordinate, mark: Mark) -> dict[str, Expr]:
        if mark.axis.in_x:
            x = mark.axis.abscissa(mark.station)
            return {"x": x if mark.exact else sympy.N(x, _DIGITS)}
        return {} if by_x and is_link(state, mark.axis.member) else {"s": end.s}

    places = [place(end, mark) for _, end, mark in rows]
    kept = [k for k in "sx" if bent_members(state) and any(k in where for where in places)]
    titles = map(Word, ("head_extreme", "head_value", "head_member"))
    cells = (
        (name, end.value, end.member, *map(where.get, kept))
        for (name, end, _), where in zip(rows, places, strict=True)
    )
    return Table((*titles, *(Column(Name(k), LENGTH) for k in kept)), tuple(cells), used)
