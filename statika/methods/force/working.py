"""The working of the force method, as records."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import Variable
from statika.methods.force.dislocation import Dislocated
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Solution
from statika.methods.force.symmetric import Symmetry, symmetry_of
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.terms import MohrSum, Term, terms
from statika.model.joints import Joint
from statika.model.loads import Load, Settlement, Temperature
from statika.model.quantities import InternalForce, Reaction, Static
from statika.statics.actions import Actions
from statika.statics.products import Share, Worked
from statika.statics.state import State, functional

# A redundant with more operations than this stays a symbol in the steps that follow it.
_LONG = 24

_CAUSES = {"forces": "P", "temperature": "t", "settlement": "Δ", "misfit": "m"}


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


def released_springs(solution: Solution) -> Iterator[tuple[int, Joint]]:
    """The redundants, by number, that are released next to the spring of a joint."""
    for number, force in enumerate(solution.redundants, 1):
        if not isinstance(force, InternalForce):
            continue
        for joint in solution.structure.joints_at(force.member, force.s):
            if force.letter in joint.stiffnesses:
                yield number, joint


@dataclass(frozen=True)
class Final:
    """The final forces. Redundants whose closed forms are long stand in them as ``symbols``."""

    state: State
    symbols: Mapping[Expr, Expr] = field(default_factory=dict)


@dataclass(frozen=True)
class Cause:
    """The loads of one ``kind``, the state that they cause, and their part of each Δ_i."""

    kind: str
    state: State
    terms: Sequence[MohrSum]

    @property
    def letter(self) -> str:
        """The subscript that marks this part."""
        return _CAUSES[self.kind]


@dataclass(frozen=True)
class SumCheck:
    """The sum of the unit states. Its two integrals must equal the two sums of coefficients."""

    state: State
    with_itself: MohrSum
    coefficients: Worked
    with_loads: MohrSum
    load_terms: Worked
    holds: bool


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

    def causes(self) -> list[Cause]:
        """The load terms by what causes them."""
        solution = self.solution
        loads = {kind: [x for x in solution.loads if _cause(x) == kind] for kind in _CAUSES}
        kinds = [kind for kind in _CAUSES if loads[kind]] or ["forces"]
        if len(kinds) == 1:
            return [Cause(kinds[0], solution.load_state, self.load_terms())]
        states = (solution.primary.under(Actions(solution.frame, loads[kind])) for kind in kinds)
        return [
            Cause(kind, real.state, [_integral(unit, real) for unit in solution.unit_states])
            for kind, real in zip(kinds, map(solution.deform, states), strict=True)
        ]

    @cached_property
    def symmetry(self) -> Symmetry | None:
        """What symmetry says of the solution, if the structure has any."""
        return symmetry_of(self.solution)

    def sum_check(self) -> SumCheck:
        """The state in which every redundant is 1, and its integrals beside the coefficients."""
        solution, field = self.solution, self.solution.frame.field
        first, *others = solution.unit_states
        added = first.plus((field.one, unit) for unit in others)
        state = State(added.actions, added.unknowns, first.released, first.redundants)
        rows = solution.compatibility.flexibility
        entries = [(i, k, c) for i, row in enumerate(rows) for k, c in sorted(row.items())]
        twice = Share(sympy.Integer(2))
        squares = tuple(
            (twice, field.lower(c)) if i < k else (field.lower(c),) for i, k, c in entries if i <= k
        )
        gaps = tuple((gap,) for gap in solution.load_terms if gap != 0)
        strained = Deformation(state, solution.compatibility.compliances)
        sums = field.sum(c for *_, c in entries), field.sum(solution.gaps)
        works = strained.work(state), solution.opened.work(state)
        return SumCheck(
            state,
            _integral(state, strained),
            Worked(squares, field.lower(sums[0])),
            _integral(state, solution.opened),
            Worked(gaps, field.lower(sums[1])),
            all(field.is_zero(a - b) for a, b in zip(sums, works, strict=True)),
        )


def _cause(load: Load) -> str:
    if load.exerts_force:
        return "forces"
    if isinstance(load, Temperature):
        return "temperature"
    return "settlement" if isinstance(load, Settlement) else "misfit"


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
