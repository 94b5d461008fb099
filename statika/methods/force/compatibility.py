"""The compatibility equations of a linear-elastic structure: Σ δ_ik·X_k + Δ_i = 0."""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.linear import Vector, solve_definite
from statika.algebra.scalar import Scalar
from statika.methods.force.rigidity import Rigidity
from statika.methods.virtual_work.compliances import Compliances
from statika.methods.virtual_work.mohr import Deformation
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


class Compatibility:
    """The flexibility of a primary system, ready for any right-hand side."""

    def __init__(self, primary: PrimarySystem, compliances: Compliances) -> None:
        self.primary = primary
        self.compliances = compliances
        units = primary.unit_states
        #: The rows of δ_ik.
        self.flexibility: list[Vector] = [{} for _ in units]
        for k, unit in enumerate(units):
            deformation = Deformation(unit, compliances)
            for i in range(k + 1):
                if coefficient := deformation.work(units[i]):
                    self.flexibility[i][k] = self.flexibility[k][i] = coefficient
        self.rigidity = Rigidity(primary, compliances)

    def close(self, state: State, gaps: Sequence[Scalar]) -> State:
        """A state with the redundants added that close these gaps at the releases."""
        units = self.primary.unit_states
        flexible = [i for i in range(len(units)) if i not in self.rigidity.states]
        place = {i: n for n, i in enumerate(flexible)}
        rows = [
            {place[k]: c for k, c in self.flexibility[i].items() if k in place} for i in flexible
        ]
        sizes = solve_definite(state.frame.field, rows, (-gaps[i] for i in flexible))
        return self.rigidity.limit(
            state.plus(zip(sizes, (units[i] for i in flexible), strict=True))
        )
