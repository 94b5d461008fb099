"""σ = ε^N ∗ dA, for a structure of one material.

With a the creep function that goes with A, κ = sgn m·|m|ⁿ for m = (a ∗ dM)/J(N+1). Time then
separates from space in two cases. Loads that all follow one history f cause the power-law forces
times f. Imposed strains that all follow one history g cause those for A = 1, times A ∗ d(g^N).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import sympy

from statika.algebra import laplace
from statika.algebra.field import Field
from statika.algebra.laplace import Signal
from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.methods.creep.patterns import split
from statika.methods.creep.solution import TimeSolution
from statika.methods.force.elastic import solve_elastic
from statika.methods.force.solution import Check, Solution
from statika.methods.power.solution import solve_power
from statika.model.errors import ModelError
from statika.model.joints import Joint
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.quantities import Kinematic, Quantity, Static
from statika.model.structure import Structure
from statika.model.supports import Spring
from statika.model.time import check_timeless, transforming
from statika.sections.materials import convolve
from statika.sections.power_law import PowerLaw


def _refusal(reason: Message) -> ModelError:
    return ModelError.of("not_separable", reason=reason)


class NonlinearCreepSolution(TimeSolution):
    """The solution for A = 1, times one history for forces and another for displacements."""

    def __init__(
        self, structure: Structure, loads: Sequence[Load], named: Sequence[Static] | None
    ) -> None:
        check_timeless("solve", structure)
        sections: list[Any] = [structure.section_of(member) for member in structure.members]
        laws = {(s.modulus, s.n) if isinstance(s, PowerLaw) else None for s in sections}
        parts = [*structure.supports, *structure.joints]
        if len(laws) > 1 or any(isinstance(p, Spring | Joint) and p.stiffnesses for p in parts):
            raise _refusal(Message("needs_one_material"))
        ((material, n),) = laws  # type: ignore[misc]
        patterns, movers = split(loads)
        if len(patterns) > 1 or movers:
            raise _refusal(Message("needs_one_history"))
        history, pattern = next(iter(patterns.items()), (sympy.S.One, []))
        kinds = {load.exerts_force for load in pattern}
        if len(kinds) > 1:
            raise _refusal(Message("needs_one_kind"))
        members = [
            replace(m, section=replace(s, modulus=1))
            for m, s in zip(structure.members, sections, strict=True)
        ]
        unit = replace(structure, members=members, section=None)
        self._unit: Solution = (
            solve_elastic(unit, pattern, named) if n == 1 else solve_power(unit, pattern, named)
        )
        self._structure, self._loads, self._n = structure, tuple(loads), n
        #: Whether loads act, and not imposed strains.
        self._loaded = kinds != {False}
        if self._loaded:
            self._forces, self._inner = history, convolve("solve", material.creep, history)
        else:
            with transforming("solve"):
                levels = laplace.stages(history)
            if any(level.has(t) for _, level in levels):
                raise _refusal(Message("needs_steps"))
            steps = [(_odd(level, 1 / n), t >= start) for start, level in reversed(levels)]
            self._forces = convolve(
                "solve", material.relaxation, sympy.Piecewise(*steps[:-1], (steps[-1][0], True))
            )
            self._inner = history
        super().__init__(self._unit.primary, self._unit.load_state)

    @property
    def structure(self) -> Structure:
        return self._structure

    def _factor(self, quantity: Quantity, reading: Callable[[Expr], Expr] = lambda f: f) -> Expr:
        if isinstance(quantity, Static):
            return reading(self._forces)
        return _odd(reading(self._inner), self._n) if self._loaded else reading(self._inner)

    def _read(self, quantity: Quantity, name: str) -> Expr:
        def reading(history: Expr) -> Expr:
            field = Field(assumptions=self.frame.field.assumptions)
            with transforming(quantity):
                return getattr(Signal(field, laplace.transform(field, history)), name)

        return self._unit[quantity] * self._factor(quantity, reading)

    def __getitem__(self, quantity: Quantity) -> Expr:
        return self._unit[quantity] * self._factor(quantity)

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        return self._unit.displacement(quantity, redundants) * self._factor(quantity)

    def initial(self, quantity: Quantity) -> Expr:
        return self._read(quantity, "initial")

    def long_term(self, quantity: Quantity) -> Expr:
        return self._read(quantity, "long_term")

    def check(self, redundants: Sequence[Static] | None = None) -> Check:
        return self._unit.check(redundants)


def _odd(value: Expr, power: Expr) -> Expr:
    if power.is_odd or value.is_nonnegative:
        return value**power
    return sympy.sign(value) * abs(value) ** power
