"""What a worked solution states of a structure and of its forces, as records."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import Variable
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


def proportioned(value: Expr, at: Substitution) -> Expr:
    """A curve's ordinate, as short as the proportions and the signs that ``at`` gives allow.

    A place that was searched for holds for those alone, so symbols under the roots of its ordinate
    would only seem to be general.
    """
    roots = (p for p in value.atoms(sympy.Pow) if not p.exp.is_Integer)
    inner = {s for part in (*roots, *value.atoms(sympy.Function)) for s in part.free_symbols}
    inner &= at.keys()
    if not value.has(sympy.Float):
        return _signed(value, {s: at[s] for s in inner if isinstance(s, Variable) and at[s]})
    if not inner:
        return value
    halves = {p.exp: sympy.Rational(p.exp) for p in value.atoms(sympy.Pow) if p.exp.is_Float}
    value = value.replace(sympy.Pow, lambda base, power: base ** halves.get(power, power))
    first, *others = sorted(inner, key=lambda s: (-abs(at[s]), s.name))
    alike = sympy.N(value.xreplace({s: first * at[s] / at[first] for s in others}), _DIGITS)
    plain = alike.is_rational_function()
    return sympy.expand(alike) if plain else sympy.N(value.xreplace(at), _DIGITS)


def _signed(value: Expr, redundants: Substitution) -> Expr:
    """A value with each redundant taken out of its roots by the sign that it has here."""
    sizes = {x: sympy.sign(size) * sympy.Dummy(positive=True) for x, size in redundants.items()}
    back = {abs(size): sympy.sign(size) * x for x, size in sizes.items()}
    return sympy.factor(value.xreplace(sizes), deep=True).xreplace(back) if sizes else value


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
        end = mark.ordinate()
        return end._replace(value=proportioned(end.value, used)) if mark.axis.in_x else end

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
