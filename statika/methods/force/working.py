"""The working of the force method, as records."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.variables import Variable
from statika.methods.force.dislocation import Dislocated
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Solution
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.terms import MohrSum, Term, terms
from statika.model.loads import Load, Settlement, Temperature
from statika.model.quantities import Reaction, Static
from statika.statics.actions import Actions
from statika.statics.products import Share, Worked
from statika.statics.state import State, functional
from statika.statics.working import Equation, Name, Unknown

# A redundant with more operations than this stays a symbol in the steps that follow it.
_LONG = 24


@dataclass(frozen=True)
class Yielding:
    """A released support that does not stand still: it is a ``spring``, or it ``settles``.

    ``movement`` is that of the ground along the redundant, where one number says it. On a
    ``sloping`` roller the redundant is only a component of the force that was released.
    """

    number: int
    node: str
    spring: bool
    settles: bool
    sloping: bool
    movement: Expr | None = None


def yielding(redundants: Sequence[Static], cases: Sequence[Actions]) -> Iterator[Yielding]:
    """The redundants along which the real structure moves, under any of some sets of loads."""
    for number, quantity in enumerate(redundants, 1):
        if isinstance(quantity, Reaction) and cases:
            frame = cases[0].frame
            restraints = {c: frame.restraints[c] for c in functional(frame, quantity)}
            moves = [case.ground[c] for case in cases for c in restraints if c in case.ground]
            spring = any(restraint.compliance for restraint in restraints.values())
            sloping = any(len(restraint.direction) > 1 for restraint in restraints.values())
            plain = len(cases) == 1 and not sloping
            if spring or moves:
                movement = frame.field.lower(moves[0]) if moves and plain else None
                yield Yielding(number, quantity.node, spring, bool(moves), sloping, movement)


@dataclass(frozen=True)
class Final:
    """The final forces. Redundants whose closed forms are long stand in them as ``symbols``."""

    state: State
    symbols: Mapping[Expr, Expr] = field(default_factory=dict)


@dataclass(frozen=True)
class SumCheck:
    """The sum of the unit states. Its two integrals must equal the two sums of coefficients."""

    state: State
    with_itself: MohrSum
    coefficients: Worked
    with_loads: MohrSum
    load_terms: Worked


class Working:
    """What the working has under any section law in which time plays no part."""

    solution: Solution

    @property
    def final(self) -> Final:
        """The final forces."""
        raise NotImplementedError

    def integral(self, virtual: State) -> MohrSum:
        """The work of a virtual state on the final strains."""
        raise NotImplementedError


@dataclass(frozen=True)
class ElasticWorking(Working):
    """The coefficients, the canonical equations and the Mohr integrals of an elastic solution."""

    solution: ElasticSolution

    @cached_property
    def final(self) -> Final:
        solution = self.solution
        if all(sympy.count_ops(x) <= _LONG or x.is_number for x in solution.X):
            return Final(solution.state)
        symbols = {Variable(f"X_{i}", real=True): x for i, x in enumerate(solution.X, 1)}
        lifted = map(solution.frame.field.lift, symbols)
        state = solution.load_state.plus(zip(lifted, solution.unit_states, strict=True))
        return Final(state, symbols)

    def integral(self, virtual: State) -> MohrSum:
        real = self.solution.deform(self.final.state)
        return MohrSum(_terms(virtual, real), self.solution.mohr(virtual))

    def coefficients(self) -> dict[tuple[int, int], MohrSum]:
        """δ_ik for i ≤ k, both counted from 1."""
        solution, units = self.solution, self.solution.unit_states
        strained = [Deformation(unit, solution.deformation.compliances) for unit in units]
        return {
            (i + 1, k + 1): MohrSum(_terms(unit, strained[k]), solution.flexibility[i, k])
            for i, unit in enumerate(units)
            for k in range(i, len(units))
        }

    def load_terms(self) -> list[MohrSum]:
        """Each Δ_i."""
        solution = self.solution
        pairs = zip(solution.unit_states, solution.load_terms, strict=True)
        return [MohrSum(_terms(unit, solution.opened), value) for unit, value in pairs]

    def causes(self) -> dict[str, list[MohrSum]]:
        """Each Δ_i by what causes it: "P" forces, "t" temperature, "Δ" settlements, "m" misfits."""
        solution, loads = self.solution, dict[str, list[Load]]()
        for load in solution.loads:
            loads.setdefault(_cause(load), []).append(load)
        if len(loads) < 2:
            return {next(iter(loads), "P"): self.load_terms()}
        states = {k: solution.primary.under(Actions(solution.frame, v)) for k, v in loads.items()}
        strained = {cause: solution.deform(states[cause]) for cause in "PtΔm" if cause in states}
        return {
            cause: [_integral(unit, real) for unit in solution.unit_states]
            for cause, real in strained.items()
        }

    def sum_check(self) -> SumCheck:
        """The state in which every redundant is 1, and its integrals beside the coefficients."""
        solution, field = self.solution, self.solution.frame.field
        first, *others = solution.unit_states
        added = first.plus((field.one, unit) for unit in others)
        state = State(added.actions, added.unknowns, first.released)
        rows = solution.compatibility.flexibility
        entries = [(i, k, c) for i, row in enumerate(rows) for k, c in sorted(row.items())]
        twice = Share(sympy.Integer(2))
        squares = tuple((*[twice] * (i < k), field.lower(c)) for i, k, c in entries if i <= k)
        gaps = tuple((gap,) for gap in solution.load_terms if gap != 0)
        return SumCheck(
            state,
            _integral(state, Deformation(state, solution.compatibility.compliances)),
            Worked(squares, field.lower(field.sum(c for *_, c in entries))),
            _integral(state, solution.opened),
            Worked(gaps, field.lower(field.sum(solution.gaps))),
        )

    def equations(self) -> list[Equation]:
        """The canonical equations, but for those that read 0 = 0."""
        solution = self.solution
        return [
            self._equation(sorted(row.items()), solution.gaps[i])
            for i, row in enumerate(solution.compatibility.flexibility)
            if i not in solution.rigidity.states
        ]

    def rigid_equations(self) -> dict[int, Equation]:
        """Σ ∫ N·N̄ ds = 0 for each redundant of zero flexibility, by its number."""
        solution, rigidity, found = self.solution, self.solution.rigidity, {}
        for i, rigid in rigidity.states.items():
            states = *solution.unit_states, solution.load_state
            *row, free = (rigidity.axial(state).work(rigid) for state in states)
            found[i + 1] = self._equation(enumerate(row), free)
        return found

    @cached_property
    def _unknowns(self) -> list[Unknown]:
        values = map(self.solution.state.value, self.solution.redundants)
        return [Unknown(Name("X", str(k)), value) for k, value in enumerate(values, 1)]

    def _equation(self, row: Iterable[tuple[int, Scalar]], free: Scalar) -> Equation:
        products: list[Sequence[Scalar | Unknown]] = [(c, self._unknowns[k]) for k, c in row]
        return Equation.of(self.solution.frame.field, [*products, (free,)])


def _cause(load: Load) -> str:
    if load.exerts_force:
        return "P"
    return "t" if isinstance(load, Temperature) else "Δ" if isinstance(load, Settlement) else "m"


def _integral(virtual: State, real: Deformation) -> MohrSum:
    return MohrSum(_terms(virtual, real), real.frame.field.lower(real.work(virtual)))


def _terms(virtual: State, real: Deformation) -> tuple[Term, ...]:
    """The terms of a Mohr integral, with the work on a dislocation if there is one."""
    found = terms(virtual, real)
    if isinstance(real, Dislocated):
        found += terms(virtual, real.absorbed)
        if (value := virtual[real.quantity]) != 0:
            found.append(Term("dislocation", "", ((value, sympy.S.One),), value))
    return tuple(found)
