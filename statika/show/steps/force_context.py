"""What the steps of the force method share: its solution, and the way that a state is drawn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Self

from statika.methods.force.solution import Solution
from statika.model.quantities import Quantity, Static
from statika.model.units import NUMBER, Dimension
from statika.show.document import Block, Fold, Picture
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Runs
from statika.show.drawing.stage import COMPACT
from statika.show.letters import Glyph
from statika.show.steps.context import Context
from statika.show.steps.hand import Hand
from statika.show.steps.labels import Labels
from statika.show.steps.problem import problem
from statika.show.steps.registry import Request
from statika.show.steps.sections import tapers
from statika.statics.limits import MOST_REDUNDANTS, is_small
from statika.statics.state import State


class ForceContext(Context):
    """The context of a solution, with some ``marked`` quantities and ``others`` of its parts."""

    def __init__(
        self,
        request: Request,
        solution: Solution,
        marked: Sequence[Quantity],
        others: Iterable[Any] = (),
        reserved: Iterable[Glyph] = (),
    ) -> None:
        parts = [*solution.loads, *others, *solution.redundants, *marked]
        super().__init__(request.scenes(solution.structure, parts, reserved), marked)
        self.solution = solution
        if solution.degree:
            self.scenes.states = {"P", *map(str, range(1, solution.degree + 1))}

    @classmethod
    def asked(cls, request: Request, solution: Solution, reserved: Iterable[Glyph] = ()) -> Self:
        """The context for the quantities asked for. One that has no value is refused at once."""
        for quantity in request.quantities:
            solution[quantity]
        context = cls(request, solution, request.quantities, reserved=reserved)
        context.scenes.reactions = solution.frame.reactions
        context.names.tell_apart(request.quantities)
        return context

    def problem(self) -> Iterator[Block]:
        """The first step: the structure with its loads."""
        return problem(self, self.solution.frame, self.solution.loads)

    def does_work(self, member: str, letter: str) -> bool:
        """Whether an internal force strains a member, or a spring at one of its ends."""
        joints = (joint for joint in self.structure.joints if joint.member == member)
        sprung = any(letter in joint.stiffnesses for joint in joints)
        return sprung or self.solution.yields_to(member, letter)

    def _is_worked(self, state: State) -> bool:
        return is_small(state) and self.solution.degree <= MOST_REDUNDANTS

    def has_functions(self, state: State, member: str) -> bool:
        """Whether the working of a state gives all its forces in a member as functions."""
        section = self.structure.section_of(self.structure.member(member))
        return self._is_worked(state) and tapers(section)

    def state(
        self,
        state: State,
        subscript: str,
        names: Mapping[Static, Runs] | None = None,
        also: str = "",
        virtual: bool = False,
        per: Dimension | None = NUMBER,
    ) -> Iterator[Block]:
        """A state of a primary system: its forces and reactions, and the diagrams that do work.

        ``also`` lists more diagrams to draw. A ``virtual`` state's names have a bar. The forces
        are ``per`` unit of an action of some dimension; with None they show no units.
        """
        scenes, loads = self.scenes, [load for load in state.loads if load.exerts_force]
        description = scenes.describe("alt_state", name=subscript or "1")
        per = None if (virtual or names) and per == NUMBER else per
        reactions, released = state.reactions(), state.redundants
        drawings = [scenes.forces(loads, reactions, description, released, names, COMPACT, per=per)]

        def matters(letter: str) -> bool:
            strained = (name for name in state.members if self.does_work(name, letter))
            return state.carries(letter, None if letter in also else strained)

        letters = list(filter(matters, "MTN")) or list(filter(state.carries, "MN"))[:1]
        for letter in letters:
            shown = self.language.letter(letter)
            title = (
                lettering.name(shown, subscript, "bar")
                if virtual
                else lettering.own(self.language, shown, subscript)
            )
            drawings.append(scenes.diagram(state, letter, title, COMPACT, per=per))
        yield Picture(drawings)
        if self._is_worked(state):
            hand = Hand(self, state, Labels(self.names, subscript, virtual, per))
            if blocks := tuple(hand.state(letters)):
                yield Fold(self.language.say("state_worked"), blocks)
        elif subscript in ("", "1"):
            yield self.say("states_not_worked")

    def unit_state(
        self, state: State, quantity: Static, index: int, letter: str = "X", also: str = ""
    ) -> Iterator[Block]:
        """The state in which one redundant is 1."""
        shown, number = self.letters.name(letter, str(index))
        name = (*lettering.name(shown, number), lettering.Run(" = 1"))
        yield self.heading("state_unit", name=self.letters.tex(letter, number))
        subscript = shown * (letter != "X") + number
        yield from self.state(state, subscript, {quantity: name}, also, per=quantity.dimension)
