"""The force method for linear-elastic structures."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.methods.compatibility import Compatibility
from statika.methods.deflection import deflection
from statika.methods.mohr import Deformation, elastic_compliances, is_linear, unit_loads
from statika.methods.solution import Solution
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.quantities import Displacement, Kinematic, Rotation, Static
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.axis import OrderError
from statika.statics.pieces import Piece, function
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, is_variable


class ElasticSolution(Solution):
    """Solves Σ δ_ik·X_k + Δ_i = 0, and superposes the load state and the unit states."""

    def __init__(
        self, primary: PrimarySystem, actions: Actions, equations: Compatibility | None = None
    ) -> None:
        self._equations = equations or Compatibility(primary, elastic_compliances(primary.frame))
        self._rigidity = self._equations.rigidity
        load_state = primary.under(actions)
        self._opened = self._deform(load_state)
        self._rigidity.check_fit(self._opened)
        self._gaps = [self._opened.work(unit) for unit in primary.unit_states]
        self._final = self._equations.close(load_state, self._gaps)
        self._deformation = self._deform(self._final)
        self._shapes: dict[str, list[Piece]] = {}
        super().__init__(primary, load_state)

    @property
    def _state(self) -> State:
        return self._final

    def _mohr(self, virtual: State) -> Expr:
        return self._lower(self._deformation.work(virtual))

    def _yields_to(self, member: str, letter: str) -> bool:
        imposed = (item.letter for item in self._opened.imposed.get(member, ()))
        return letter in self._equations.compliances.get(member, ()) or letter in imposed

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

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        if not isinstance(quantity, Displacement | Rotation) or isinstance(quantity.at, str):
            return super().displacement(quantity, redundants)
        unit_loads(self._frame, quantity)
        member, axis = quantity.at[0], self._frame.axes[quantity.at[0]]
        s = axis.parse(quantity.at[1], quantity)
        if not is_variable(axis, s) or any(
            s == axis.distance(p.end) for p in self._final.pieces(member, "")
        ):
            with suppress(OrderError):
                return super().displacement(quantity, redundants)
        return function(
            axis,
            self._shape(member),
            "m" if isinstance(quantity, Rotation) else quantity.direction,
            s,
        )

    def _work(self, loads: Sequence[Load], primary: PrimarySystem) -> Scalar:
        return self._deformation.work(primary.under(Actions(self._frame, loads)))

    def _start(self, member: str) -> dict[str, Scalar]:
        """The displacements and the rotation of a member's start."""
        at = member, self._frame.axes[member].member.start
        asked = {"x": Displacement(at[1], "x"), "y": Displacement(at[1], "y"), "m": Rotation(at)}
        return {k: self._work(unit_loads(self._frame, q), self._primary) for k, q in asked.items()}

    def _jumps(self, member: str) -> list[tuple[Station, dict[str, Scalar]]]:
        """Where a member's axis is broken, and by how much."""
        return []

    def _shape(self, member: str) -> list[Piece]:
        """The displacements and the rotation along a member."""
        if member not in self._shapes:
            strains = self._deformation.strains(member)
            self._shapes[member] = deflection(
                self._frame.axes[member], strains, self._start(member), self._jumps(member)
            )
        return self._shapes[member]


def require_elastic(owner: str, structure: Structure) -> None:
    """Refuse a structure to which the superposition of elastic states does not apply."""
    for member in structure.members:
        section = structure.section_of(member)
        if section is not None and not is_linear(section):
            raise ModelError(
                f"{owner} rests on superposition, so it takes linear-elastic structures only, and "
                f"{member} is {type(section).__name__}. Solve for each set of loads instead."
            )


def check_elastic_solution(owner: str, solution: object) -> ElasticSolution:
    """Refuse anything but a linear-elastic solution by the force method."""
    if not isinstance(solution, Solution):
        raise ModelError(f"{owner}: expected what solve returns, not {solution!r}.")
    require_elastic(owner, solution.structure)
    assert isinstance(solution, ElasticSolution)
    return solution
