"""What the steps of one worked solution share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from statika.algebra.sample import Expr
from statika.methods.force.solution import Solution
from statika.model.loads import Couple, Distributed, Force
from statika.model.quantities import Quantity, Static
from statika.show.document import Block, Heading, Paragraph, Picture
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Runs
from statika.show.drawing.scenes import Scenes, state_reactions
from statika.show.drawing.stage import COMPACT
from statika.show.steps.names import Names
from statika.show.text import Math, Rich
from statika.statics.state import State


class Context:
    """A solution, the quantities asked of it, and the means to write and draw it."""

    def __init__(
        self, solution: Solution, scenes: Scenes, quantities: Sequence[Quantity] = ()
    ) -> None:
        self.solution, self.scenes, self.quantities = solution, scenes, quantities
        self.frame, self.structure, self.language = (
            solution.frame,
            solution.structure,
            scenes.language,
        )
        self.lower = self.frame.field.lower
        self.names = Names(scenes)
        #: Whether the final forces are written in terms of the redundants.
        self.abridged = False

    def abridge(self, symbol: Expr, value: Expr) -> None:
        """Let a symbol stand for a redundant, and be drawn at the size of its value."""
        values = self.scenes.value.values
        values[symbol], self.abridged = value.xreplace(values).evalf(30), True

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

    def carries(self, state: State, letter: str, strained: bool = False) -> bool:
        """Whether an internal force is anywhere not zero; if ``strained``, where it does work."""
        return any(
            not all(map(self.frame.field.is_zero, piece[letter].terms.values()))
            for name in state.members
            if not strained or self.solution.yields_to(name, letter)
            for piece in state.pieces(name, letter)
        )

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
        loads = [
            load for load in state.actions.loads if isinstance(load, Force | Couple | Distributed)
        ]
        description = self.scenes.describe("alt_state", name=subscript or "1")
        drawings = [
            self.scenes.forces(
                loads, state_reactions(state), description, state.released, names, COMPACT
            )
        ]
        letters = [k for k in "MTN" if self.carries(state, k, k not in also)]
        for letter in letters or [k for k in "MN" if self.carries(state, k)][:1]:
            shown = self.language.letter(letter)
            title = lettering.name(shown, subscript, "bar" if virtual else "i")
            drawings.append(
                self.scenes.diagram(self.scenes.traces(state, letter), letter, title, COMPACT)
            )
        yield Picture(drawings)

    def unit_state(
        self, state: State, quantity: Static, index: int, letter: str = "X", also: str = ""
    ) -> Iterator[Block]:
        """The state in which one redundant is 1."""
        name = (*lettering.name(letter, str(index)), lettering.Run(" = 1"))
        yield self.heading("state_unit", name=f"{letter}_{{{index}}}")
        yield from self.state(
            state, str(index) if letter == "X" else f"{letter}{index}", {quantity: name}, also
        )
