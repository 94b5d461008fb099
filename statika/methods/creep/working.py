"""The working of the force method in time, as records."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy

from statika.algebra.laplace import Signal, Transform
from statika.algebra.sample import Expr
from statika.algebra.variables import p
from statika.methods.creep.nonlinear import NonlinearCreepSolution
from statika.methods.creep.solution import TimeSolution, ViscoelasticSolution
from statika.methods.force.working import Yielding, yielding
from statika.methods.virtual_work.compliances import unit_compliances
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.terms import MohrSum, Term, terms
from statika.model.quantities import Quantity
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.actions import Actions
from statika.statics.state import State
from statika.statics.working import Name, Table, Word

#: A transform as a sum: a term for each moment at which something sets in.
Image = tuple[Expr, ...]


class Case(NamedTuple):
    """The loads that follow one ``history``: their ``state``, and the ``gaps`` if held at 1."""

    history: Expr
    state: State
    gaps: Sequence[MohrSum]


class Pole(NamedTuple):
    """A pole at rate ± i·frequency, of some order."""

    rate: Expr
    frequency: Expr
    order: int


class Separation(NamedTuple):
    """The ``history`` of the loads or imposed strains, and its convolution with the material."""

    by_loads: bool
    history: Expr
    convolved: Expr
    yielding: list[Yielding]


def separation(solution: NonlinearCreepSolution) -> Separation:
    """How time comes out of a nonlinear problem."""
    moving = _moving(solution, [solution._unit.load_state.actions])
    if solution._loaded:
        return Separation(True, solution._forces, solution._inner, moving)
    return Separation(False, solution._inner, solution._forces, moving)


def _moving(solution: TimeSolution, cases: Sequence[Actions]) -> list[Yielding]:
    """The released supports that move. By how much depends on time."""
    return [replace(item, movement=None) for item in yielding(solution.redundants, cases)]


def limits(solution: TimeSolution, named: Iterable[tuple[Name | Quantity, Quantity]]) -> Table:
    """The first value of each quantity, and what is left of it after a long time."""
    rows = ((name, solution.initial(q), solution.long_term(q)) for name, q in named)
    return Table((Word("head_quantity"), Word("head_initial"), Word("head_lasting")), tuple(rows))


@dataclass(frozen=True)
class CreepWorking:
    """The Volterra equations of a linear viscoelastic solution, and their transforms."""

    solution: ViscoelasticSolution

    @property
    def loads_move(self) -> bool:
        """Whether a load travels along a member."""
        return bool(self.solution._movers)

    def yielding(self) -> list[Yielding]:
        """The released supports that move."""
        cases = [case.load_state.actions for _, case in self.solution._cases.values()]
        return _moving(self.solution, cases or [Actions(self.solution.frame)])

    def coefficients(self) -> dict[tuple[int, int], MohrSum]:
        """δ_ik(t) for i ≤ k, both counted from 1."""
        solution, units = self.solution, self.solution.unit_states
        strained = [Deformation(unit, solution.compatibility.compliances) for unit in units]
        return {
            (i + 1, k + 1): MohrSum(self._terms(unit, strained[k]), solution.flexibility[i, k])
            for i, unit in enumerate(units)
            for k in range(i, len(units))
        }

    def cases(self) -> list[Case]:
        """The loads that stand still, by their history."""
        solution = self.solution

        def held(unit: State, real: Deformation) -> MohrSum:
            signal = Signal(solution.frame.field, solution._in_time(real.work(unit)))
            return MohrSum(self._terms(unit, real), signal.expression)

        return [
            Case(
                history, case.load_state, [held(unit, case.opened) for unit in solution.unit_states]
            )
            for history, (_, case) in solution._cases.items()
        ]

    def _terms(self, virtual: State, real: Deformation) -> tuple[Term, ...]:
        """The elastic terms, with the creep function in place of 1/E*(p)."""
        structure = self.solution.structure
        real = Deformation(real.state, {**real.compliances, **unit_compliances(real.frame)})

        def in_time(term: Term) -> Term:
            if term.kind in ("M", "N"):
                section = structure.section_of(structure.member(term.place))
                if isinstance(section, Viscoelastic):
                    return replace(term, value=None, creep=section.material)
            return term

        return tuple(map(in_time, terms(virtual, real)))

    def _image(self, image: Transform) -> Image:
        lower = self.solution.frame.field.lower
        return tuple(lower(part) * sympy.exp(-p * delay) for delay, part in image.items() if part)

    def transformed_coefficients(self) -> dict[tuple[int, int], Image]:
        """p times the transform of each δ_ik that is not zero, for i ≤ k."""
        return {
            (i + 1, k + 1): self._image({sympy.S.Zero: row[k]})
            for i, row in enumerate(self.solution.compatibility.flexibility)
            for k in sorted(row)
            if k >= i
        }

    def transformed_loads(self) -> list[Image]:
        """The transform of each Δ_i."""
        return list(map(self._image, self.solution._load_images()))

    def transformed_redundants(self) -> list[Image]:
        """The transform of each X_i."""
        return [self._image(self.solution._image(q)) for q in self.solution.redundants]

    def poles(self) -> list[Pole]:
        """The poles of those."""
        orders: dict[tuple[Expr, Expr], int] = {}
        for signal in map(self.solution._signal, self.solution.redundants):
            for mode in (m for modes in signal.modes.values() for m in modes if m.power >= 0):
                pole = mode.rate, mode.frequency
                orders[pole] = max(orders.get(pole, 0), mode.power + 1)
        return [Pole(*pole, order) for pole, order in orders.items()]
