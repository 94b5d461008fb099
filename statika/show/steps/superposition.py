"""The final forces as the sum of the states."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.methods.force.superposition import Superposed, sections, superposed
from statika.methods.force.working import Final
from statika.model.part import At
from statika.model.quantities import InternalForce
from statika.model.units import OF_FORCE, Dimension
from statika.show.document import Block, Fold, Table
from statika.show.steps.force_context import ForceContext
from statika.show.steps.marked import heading, marked_units
from statika.show.text import Math, Rich, rich
from statika.show.typeset import precision

# Up to this degree the states are added in tables, and up to that one each product has a column.
_MOST_TABLED, _MOST_MULTIPLIED = 8, 2
# A final force that is tiny beside its parts is not worth more further digits than these.
_MOST_CARRIED = 2


def carried_digits(context: ForceContext, final: Final) -> int:
    """The further digits that the redundants need, for the added states to give the final forces.

    There are none if the user has said how many digits a result has.
    """
    solution, language = context.solution, context.language
    if final.symbols or solution.degree > _MOST_TABLED or language.numerals.strict:
        return 0
    forces = *dict(sections(final.state, _leading(context))), *final.state.frame.reactions
    needed = [language]
    for row in superposed(solution, final.state, forces):
        for added in (zip(row.units, solution.X, strict=True), zip(row.shares, strict=True)):
            needed.append(precision.for_products(language, [(row.load,), *added], row.total))
    most = max(notation.numerals.significant for notation in needed)
    return min(most - language.numerals.significant, _MOST_CARRIED)


def _leading(context: ForceContext) -> str:
    """The force whose sum is shown first: M, unless nothing bends."""
    states = context.solution.load_state, *context.solution.unit_states
    return "M" if any(state.carries("M") for state in states) else "N"


def superposition(context: ForceContext, final: Final) -> Iterator[Block]:
    """The load state and the unit states, added up."""
    solution, k = context.solution, _leading(context)
    yield context.say(f"superposition_{k}")
    parts = [f"{k}_{{{i}}} X_{{{i}}}" for i in range(1, solution.degree + 1)]
    added = " + ".join(parts) if len(parts) < 5 else rf"\sum_i {k}_i X_i"
    yield context.general(f"{k} = {k}_P + {added}")
    if final.symbols:
        yield context.say("abridged")
    if solution.degree > _MOST_TABLED:
        yield context.say("too_many_to_add")
        return
    tables = _Tables(context, final)
    yield from tables.forces(k)
    letters = (letter for letter in "TN" if letter != k and _is_drawn(context, letter))
    others = [table for letter in letters for table in tables.forces(letter)]
    if blocks := [*tables.reactions(), *others]:
        summary = "superposed_others" if others else "superposed_reactions"
        yield Fold(context.language.say(summary), blocks)


def _is_drawn(context: ForceContext, letter: str) -> bool:
    """Whether every state that has a force shows its diagram, as it does where that does work."""
    solution = context.solution
    return all(
        state.carries(letter, (name for name in state.members if context.does_work(name, letter)))
        for state in (solution.load_state, *solution.unit_states)
        if state.carries(letter)
    )


class _Tables:
    def __init__(self, context: ForceContext, final: Final) -> None:
        self.context, self.language, self._final = context, context.language, final.state
        self._products = context.solution.degree <= _MOST_MULTIPLIED and not final.symbols
        self._finer = context.language.finer(carried_digits(context, final))

    def forces(self, letter: str) -> Iterator[Table]:
        places = dict(sections(self._final, letter))
        if found := list(superposed(self.context.solution, self._final, places)):
            titles = self.context.row("head_member", "head_cut")
            rows = [[*self._place(row, places), *self._values(row)] for row in found]
            yield Table([*titles, *self._header(letter, OF_FORCE[letter])], rows)

    def reactions(self) -> Iterator[Table]:
        context, rows = self.context, []
        for row in superposed(context.solution, self._final, self._final.frame.reactions):
            *parts, total = self._values(row)
            unit = self.language.unit(row.quantity.dimension) if row.total != 0 else ""
            name = context.names.cell(row.quantity)
            rows.append([name, *parts, rich(total, f" {unit}") if unit else total])
        if rows:
            yield Table([*context.row("head_superposed"), *self._header("R", None)], rows)

    def _header(self, letter: str, dimension: Dimension | None) -> list[Rich]:
        language, solution, tex = self.language, self.context.solution, self.context.letters.tex
        shown = language.letter(letter)
        units = marked_units(solution)
        titles = [(tex(shown, "P"), dimension)]
        titles += ((tex(shown, u.mark), dimension and u.of(dimension)) for u in units)
        if self._products:
            titles += ((rf"{tex(shown, u.mark)} \, {tex('X', u.mark)}", dimension) for u in units)
        return [heading(language, *title) for title in (*titles, (tex(shown), dimension))]

    def _place(self, row: Superposed, places: dict[InternalForce, str]) -> Sequence[Rich]:
        force = row.quantity
        assert isinstance(force, InternalForce)
        if places[force] == "all":
            return (force.member,), self.language.say("cut_all")
        if isinstance(force.s, str):
            return (force.member,), (force.s,)
        name, place = (force.s.axis, force.s.level) if isinstance(force.s, At) else ("s", force.s)
        s = self.language.stated(self.context.letters.tex(name), place)
        return (force.member,), self.language.say(f"cut_{places[force]}", s=s)

    def _values(self, row: Superposed) -> list[Rich]:
        parts = row.load, *row.units, *(row.shares if self._products else ())
        return [
            (Math(tex),) for tex in (*map(self._finer.short, parts), self.language.short(row.total))
        ]
