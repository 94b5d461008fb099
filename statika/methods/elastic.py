"""The force method for linear-elastic structures."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.methods.compatibility import Compatibility
from statika.methods.mohr import Deformation, elastic_compliances
from statika.methods.solution import Solution
from statika.model.errors import ModelError
from statika.model.structure import Structure
from statika.sections.elastic import Elastic
from statika.statics.actions import Actions
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


class ElasticSolution(Solution):
    """Solves Σ δ_ik·X_k + Δ_i = 0, and superposes the load state and the unit states."""

    def __init__(self, primary: PrimarySystem, actions: Actions) -> None:
        compliances = elastic_compliances(primary.frame)
        self._equations = Compatibility(primary, compliances)
        self._rigidity = self._equations.rigidity
        load_state = primary.under(actions)
        self._opened = self._deform(load_state)
        self._rigidity.check_fit(self._opened)
        self._gaps = [self._opened.work(unit) for unit in primary.unit_states]
        state = self._equations.close(load_state, self._gaps)
        super().__init__(primary, load_state, state, self._deform(state))

    def _deform(self, state: State) -> Deformation:
        return Deformation(state, self._equations.compliances)

    @cached_property
    def flexibility(self) -> Any:
        rows, zero = self._equations.flexibility, self._frame.field.zero
        entries = [self._lower(row.get(k, zero)) for row in rows for k in range(self.degree)]
        return sympy.ImmutableMatrix(self.degree, self.degree, entries)

    @cached_property
    def load_terms(self) -> tuple[Expr, ...]:
        return tuple(map(self._lower, self._gaps))

    def require_named(self, count: int) -> None:
        """Refuse a list of redundants that leaves out any but those of zero flexibility."""
        rows = self._equations.flexibility
        if any(not self._frame.field.is_zero(c) for row in rows[count:] for c in row.values()):
            raise too_few(self, count)


def too_few(solution: Solution, count: int) -> ModelError:
    """The error for a list of redundants that is too short."""
    rest = ", ".join(map(repr, solution.redundants[count:]))
    return ModelError(
        f"The degree of indeterminacy is {solution.degree}, but redundants names {count}. "
        f"Add, for instance, {rest}; or leave redundants out to have them chosen."
    )


def require_elastic(owner: str, structure: Structure) -> None:
    """Refuse a structure to which the superposition of elastic states does not apply."""
    for member in structure.members:
        section = structure.section_of(member)
        if section is not None and not isinstance(section, Elastic):
            raise ModelError(
                f"{owner} rests on superposition, so it takes linear-elastic structures only, and "
                f"{member} is {type(section).__name__}. Solve for each set of loads instead."
            )


def check_elastic_solution(owner: str, solution: object) -> None:
    """Refuse anything but a linear-elastic solution by the force method."""
    if not isinstance(solution, Solution):
        raise ModelError(f"{owner}: expected what solve returns, not {solution!r}.")
    require_elastic(owner, solution.structure)
