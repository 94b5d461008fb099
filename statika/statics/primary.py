"""The primary system: the structure made determinate by treating some forces as known."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from statika.algebra.linear import Elimination
from statika.model.errors import MechanismError, ModelError
from statika.model.messages import Message
from statika.model.quantities import Static, Sum
from statika.statics.actions import Actions
from statika.statics.frame import Frame
from statika.statics.stability.mechanism import released_motion
from statika.statics.state import State, functional, load_part


class PrimarySystem:
    """A frame with the ``named`` redundants released, then as many ``candidates`` as it needs.

    Each redundant is one more equation, "this force equals X", beside those of equilibrium.
    """

    def __init__(self, frame: Frame, named: Sequence[Static], candidates: Iterable[Static]) -> None:
        self.frame = frame
        self._elimination = Elimination(frame.field, frame.elimination)
        chosen: list[Static] = []
        for quantity in named:
            self._release(quantity, chosen)
            chosen.append(quantity)
        for quantity in candidates if len(chosen) < frame.degree else ():
            if self._elimination.add(functional(frame, quantity)):
                chosen.append(quantity)
                if len(chosen) == frame.degree:
                    break
        self.redundants = tuple(chosen)
        #: The plain forces that are released. A redundant that is a sum is made of several.
        self.released = self._plain() if any(isinstance(q, Sum) for q in chosen) else tuple(chosen)

    def _plain(self) -> tuple[Static, ...]:
        system = Elimination(self.frame.field, self.frame.elimination)
        simple_first = sorted(self.redundants, key=lambda quantity: isinstance(quantity, Sum))
        forces = [force for quantity in simple_first for _, force in quantity.summands]
        kept = {force for force in forces if system.add(functional(self.frame, force))}
        listed = (force for quantity in self.redundants for _, force in quantity.summands)
        return tuple(dict.fromkeys(force for force in listed if force in kept))

    def _release(self, quantity: Static, earlier: Sequence[Static]) -> None:
        frame = self.frame
        row = functional(frame, quantity)
        if quantity in earlier:
            raise ModelError.of("redundant_twice", quantity=quantity)
        if not row:
            raise ModelError.of("redundant_not_held", quantity=quantity)
        if self._elimination.add(row):
            return
        mend = (
            Message("name_no_more", degree=frame.degree)
            if len(earlier) == frame.degree
            else Message("choose_another")
        )
        weights = self._elimination.combination(row)
        motion = frame.describe(weights) or Message("member_moves")
        error = MechanismError.of("release_mechanism", quantity=quantity, motion=motion, mend=mend)
        raise error.moving(released_motion(frame, weights, [*earlier, quantity]))

    def under(self, actions: Actions) -> State:
        """The forces that loads cause while every redundant is zero."""
        first = len(self.frame.rows)
        parts = (load_part(actions, quantity) for quantity in self.redundants)
        sides = actions.sides | {i: -part for i, part in enumerate(parts, first) if part}
        return State(actions, self._elimination.solve(sides), self.released, self.redundants)

    @cached_property
    def unit_states(self) -> tuple[State, ...]:
        """The forces for each X = 1 in turn."""
        frame, unloaded = self.frame, Actions(self.frame)
        sides = ({i: frame.field.one} for i in range(len(frame.rows), self._elimination.rank))
        found = map(self._elimination.solve, sides)
        return tuple(State(unloaded, forces, self.released, self.redundants) for forces in found)
