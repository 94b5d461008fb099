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
from statika.statics.actions import Actions
from statika.statics.primary import PrimarySystem


class ElasticSolution(Solution):
    """Solves Σ δ_ik·X_k + Δ_i = 0, and superposes the load state and the unit states."""

    def __init__(self, primary: PrimarySystem, actions: Actions) -> None:
        compliances = elastic_compliances(primary.frame)
        self._equations = Compatibility(primary, compliances)
        self._rigidity = self._equations.rigidity
        load_state = primary.under(actions)
        opened = Deformation(load_state, compliances)
        self._rigidity.check_fit(opened)
        self._gaps = [opened.work(unit) for unit in primary.unit_states]
        state = self._equations.close(load_state, self._gaps)
        super().__init__(primary, load_state, state, Deformation(state, compliances))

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
