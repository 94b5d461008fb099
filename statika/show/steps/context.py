"""What the steps of one worked solution share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from statika.algebra.sample import Expr
from statika.methods.force.solution import Solution
from statika.methods.virtual_work.terms import MohrSum
from statika.model.quantities import Quantity, Static
from statika.show.document import Block, Formula, Heading, Paragraph, Picture, Table
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Runs
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.stage import COMPACT
from statika.show.steps.names import Names
from statika.show.text import Math, Rich
from statika.show.typeset.lines import Side
from statika.show.typeset.mohr import mohr_sum
from statika.statics import working
from statika.statics.state import State


class Context:
    """A solution, the quantities asked of it, and the means to write and draw it."""

    def __init__(
        self, solution: Solution, scenes: Scenes, quantities: Sequence[Quantity] = ()
    ) -> None:
        self.solution, self.scenes, self.quantities = solution, scenes, quantities
        self.structure, self.language = solution.structure, scenes.language
        self.letters, self.names = self.language.letters, Names(scenes)
        #: The numbers at which the symbols are drawn.
        self.at = scenes.value.values
        if solution.degree:
            scenes.states = {"P", *map(str, range(1, solution.degree + 1))}

    def abridge(self, symbols: Mapping[Expr, Expr]) -> None:
        """Let symbols stand for redundants, each drawn at the size of its value."""
        self.at.update({symbol: x.xreplace(self.at).evalf(30) for symbol, x in symbols.items()})

    def say(self, key: str, **fills: str | Math | Rich) -> Paragraph:
        """A phrase as a paragraph."""
        return Paragraph(self.language.say(key, **fills))

    def remark(self, key: str) -> Paragraph:
        """A phrase on the method in general, left out of a step that is shown alone."""
        return Paragraph(self.language.say(key), remark=True)

    def heading(self, key: str, **fills: str | Math | Rich) -> Heading:
        """A phrase as the heading of a part of a step."""
        return Heading(self.language.say(key, **fills))

    def row(self, *keys: str) -> list[Rich]:
        """Phrases as the headings of a table."""
        return [self.language.say(key) for key in keys]

    def general(self, template: str) -> Formula:
        """A formula in the library's letters alone."""
        return Formula(self.letters.set(template))

    def mohr(self, left: str, record: MohrSum, total: Side | None = None) -> Formula:
        """A Mohr integral, term by term."""
        return mohr_sum(self.language, left, record, self.at, self.names.creep, total)

    def table(self, record: working.Table) -> Iterator[Block]:
        """A table, and the numbers for the symbols if it holds for those alone."""
        header, *rows = (list(map(self.names.cell, row)) for row in (record.columns, *record.rows))
        if rows:
            yield Table(header, rows)
        if record.at:
            given = (self.language.stated(self.language.exact(k), v) for k, v in record.at.items())
            yield self.say("at_proportions", values=r";\ ".join(given))

    def state(
        self,
        state: State,
        subscript: str,
        names: Mapping[Static, Runs] | None = None,
        also: str = "",
        virtual: bool = False,
    ) -> Iterator[Block]:
        """A state of a primary system: its forces and reactions, and the diagrams that do work.

        ``also`` lists more diagrams to draw. A ``virtual`` state's names have a bar.
        """
        scenes, loads = self.scenes, [load for load in state.loads if load.exerts_force]
        description = scenes.describe("alt_state", name=subscript or "1")
        drawings = [
            scenes.forces(loads, state.reactions(), description, state.released, names, COMPACT)
        ]

        def matters(letter: str) -> bool:
            strained = (name for name in state.members if self.solution.yields_to(name, letter))
            return state.carries(letter, None if letter in also else strained)

        for letter in list(filter(matters, "MTN")) or list(filter(state.carries, "MN"))[:1]:
            shown = self.language.letter(letter)
            title = (
                lettering.name(shown, subscript, "bar")
                if virtual
                else lettering.own(self.language, shown, subscript)
            )
            drawings.append(scenes.diagram(state, letter, title, COMPACT))
        yield Picture(drawings)

    def unit_state(
        self, state: State, quantity: Static, index: int, letter: str = "X", also: str = ""
    ) -> Iterator[Block]:
        """The state in which one redundant is 1."""
        shown, number = self.letters.name(letter, str(index))
        name = (*lettering.name(shown, number), lettering.Run(" = 1"))
        yield self.heading("state_unit", name=self.letters.tex(letter, number))
        yield from self.state(state, shown * (letter != "X") + number, {quantity: name}, also)
