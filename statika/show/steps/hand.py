"""The statics of one state as it is done by hand."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.model.quantities import Static
from statika.show.document import Block
from statika.show.steps.context import Context
from statika.show.steps.equilibrium import Solver
from statika.show.steps.givens import Givens
from statika.show.steps.labels import Labels
from statika.show.steps.sections import Sections
from statika.show.steps.truss.joints import bar_forces
from statika.statics.count import Count
from statika.statics.reactions import balance
from statika.statics.sections import intervals
from statika.statics.state import State
from statika.statics.trusses.truss import is_truss


class Hand:
    """A state's reactions, then its sections or its joints.

    For the final state of an indeterminate structure, the ``redundants`` and the reactions are
    known, and only a closed loop has to be cut where a redundant acts.
    """

    def __init__(
        self, context: Context, state: State, labels: Labels, redundants: Sequence[Static] = ()
    ) -> None:
        self.givens, self._state = Givens(context, labels), state
        #: Whether the joints give the forces, in place of the sections.
        self.is_truss = is_truss(state)
        if redundants:
            cuts = redundants if Count.of(state.frame).loops else ()
            self.balance = balance(state, cuts, state.frame.reactions)
        else:
            self.balance = balance(state)
        self.solver = Solver(self.givens, self.balance)

    def sections(self, letters: Sequence[str]) -> Sections:
        """The writer of the intervals."""
        return Sections(self.givens, list(intervals(self.balance.discs)), letters)

    def joints(self) -> Iterator[Block]:
        """The forces in a truss's bars."""
        givens = self.givens
        return bar_forces(givens.context, self._state, self.balance.found, givens.labels)

    def state(self, letters: Sequence[str]) -> Iterator[Block]:
        """A state of a primary system, as far as its diagrams need."""
        if self.balance.steps:
            yield self.givens.context.say("state_signs")
            yield from self.solver.blocks(draw_whole=False)
        yield from self.joints() if self.is_truss else self.sections(letters).ordinates()
