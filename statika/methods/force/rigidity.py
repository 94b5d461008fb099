"""Self-stresses that strain nothing, such as the thrust in an inextensible beam between two pins.

Compatibility cannot fix such a force: its equation reads 0 = 0. Give every axially rigid member
the same EA and let it grow, and the equation becomes Σ ∫ N̄·N ds = 0 over those members.
"""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.linear import Elimination, Vector, solve_definite
from statika.algebra.scalar import Scalar
from statika.algebra.series import Key
from statika.methods.virtual_work.compliances import Compliances
from statika.methods.virtual_work.mohr import Deformation
from statika.model import faults
from statika.model.members import Member
from statika.statics.actions import Actions
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, functional


class Rigidity:
    """The self-stresses of zero flexibility, by the number of the redundant that is 1 in each."""

    def __init__(self, primary: PrimarySystem, compliances: Compliances) -> None:
        self.frame = frame = primary.frame
        self.states = _rigid_states(primary, compliances) if frame.degree else {}
        #: A unit axial compliance for the members that have none.
        self.compliances: Compliances = {
            name: {} if "N" in compliances.get(name, {}) else {"N": frame.field.one}
            for name in frame.axes
        }
        for state in self.states.values():
            if bent := self._carrying(state, "M"):
                raise faults.no_bending_stiffness(bent)

    def _carrying(self, state: State, letter: str) -> list[Member]:
        return [self.frame.axes[n].member for n in state.members if state.carries(letter, [n])]

    def axial(self, state: State) -> Deformation:
        """The strains of a state if the rigid members had EA = 1 and all else were rigid."""
        return Deformation(state, self.compliances, supports=False)

    def check_fit(self, deformation: Deformation) -> None:
        """Refuse a deformation that rigid members cannot follow."""
        for state in self.states.values():
            if not self.frame.field.is_zero(deformation.work(state)):
                raise faults.no_axial_stiffness(self._carrying(state, "N"))

    def multiples(self, gaps: Sequence[Scalar]) -> list[tuple[Scalar, State]]:
        """The multiples of the rigid states whose axial strains close these gaps."""
        states = list(self.states.values())
        rows = [dict(enumerate(map(self.axial(state).work, states))) for state in states]
        sizes = solve_definite(self.frame.field, rows, (-gap for gap in gaps))
        return list(zip(sizes, states, strict=True))

    def limit(self, state: State) -> State:
        """A compatible state with the rigid self-stresses that the limit EA → ∞ leaves in it."""
        if not self.states:
            return state
        gaps = list(map(self.axial(state).work, self.states.values()))
        return state.plus(self.multiples(gaps))


def _rigid_states(primary: PrimarySystem, compliances: Compliances) -> dict[int, State]:
    """Solve equilibrium with every force that would strain something held at zero."""
    frame = primary.frame
    elimination = Elimination(frame.field)
    for name, first in frame.column.items():
        for letter in compliances.get(name, "NM"):
            rows: dict[Key, Vector] = {}
            for column, series in enumerate(frame.basis(name, letter), first):
                for key, coefficient in series.terms.items():
                    rows.setdefault(key, {})[column] = coefficient
            for row in rows.values():
                elimination.add(row)
    for column in frame.springs:
        elimination.add({column: frame.field.one})
    unknowns = len(frame.rows) + frame.degree
    for row in frame.rows.values():
        if elimination.rank < unknowns:
            elimination.add(row)
    equations = {}
    for i in reversed(range(frame.degree)):
        if elimination.rank < unknowns and elimination.add(
            functional(frame, primary.redundants[i])
        ):
            equations[i] = elimination.rank - 1
    return {
        i: State(Actions(frame), elimination.solve({equations[i]: frame.field.one}))
        for i in sorted(equations)
    }
