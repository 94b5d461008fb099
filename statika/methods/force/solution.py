"""What the force method finds, whatever the section law: forces, displacements and checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from statika.algebra.sample import Expr
from statika.methods.force.rigidity import Rigidity
from statika.methods.virtual_work.extremes import searched_extremes
from statika.methods.virtual_work.virtual_loads import unit_loads
from statika.model.doubts.symbols import of_question
from statika.model.errors import ModelError, warn
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import check_items, symbols_in
from statika.model.quantities import (
    Extremes,
    Kinematic,
    Quantity,
    Reaction,
    Static,
    check_quantity,
)
from statika.model.results import Graph, Solved, Substitution, Values, asks_deflection
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.choice import candidates, other_candidates
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


class Check(NamedTuple):
    """The ``gaps`` at the releases of a second primary system: all zero, if all is well."""

    redundants: tuple[Static, ...]
    gaps: tuple[Expr, ...]


def check_redundants(redundants: Iterable[Static] | None) -> tuple[Static, ...]:
    """The user's redundants, each a reaction or an internal force."""
    example = Message("or_join", first="Reaction('B', 'y')", second="Moment('A-B', 'B')")
    return check_items(
        "solve", "redundants", () if redundants is None else redundants, Static, example
    )


class Solution(Solved):
    """A solved structure. Index it with a quantity; every value is a SymPy expression.

    >>> import statika as st
    >>> from sympy import symbols
    >>> l, q, EJ = symbols("l q EJ", positive=True)
    >>> beam = st.Structure(
    ...     nodes={"A": (0, 0), "B": (l, 0)},
    ...     members=[st.Beam("A", "B")],
    ...     supports=[st.Fixed("A"), st.Roller("B")],
    ...     section=st.Elastic(EI=EJ),
    ... )
    >>> solution = st.solve(beam, [st.Distributed("A-B", qy=-q)])
    >>> solution.redundants, solution.X
    ((Reaction('B', 'y'),), (3*l*q/8,))
    >>> solution.flexibility, solution.load_terms
    (Matrix([[l**3/(3*EJ)]]), (-l**4*q/(8*EJ),))
    >>> solution.unit_states[0][st.Moment("A-B", "A")], solution.load_state[st.Reaction("A", "y")]
    (l, l*q)
    >>> solution[st.Rotation("B")]
    l**3*q/(48*EJ)
    >>> solution.extremes("M").max
    Ordinate(member='A-B', s=5*l/8, value=9*l**2*q/128)
    >>> solution.check()
    Check(redundants=(Reaction('A', 'm'),), gaps=(0,))
    """

    rigidity: Rigidity

    def __init__(self, primary: PrimarySystem, load_state: State) -> None:
        self.primary = primary
        self._load_state = load_state
        self.frame = primary.frame

    @property
    def structure(self) -> Structure:
        """The structure that was solved."""
        return self.frame.structure

    @property
    def loads(self) -> tuple[Load, ...]:
        """Its loads."""
        return self._load_state.actions.loads

    @property
    def degree(self) -> int:
        """The degree of static indeterminacy."""
        return self.frame.degree

    @property
    def exact(self) -> bool:
        """False if the closed form would be unwieldy, and high-precision floats stand in for it."""
        return self.frame.exact

    @property
    def redundants(self) -> tuple[Static, ...]:
        """The forces released in the primary system: the user's first, in their order."""
        return self.primary.redundants

    @cached_property
    def X(self) -> tuple[Expr, ...]:
        """The values of the redundants."""
        return tuple(map(self.frame.field.lower, map(self.state.value, self.redundants)))

    @property
    def unit_states(self) -> tuple[State, ...]:
        """The primary system under each X = 1. Index a state with a reaction or a force."""
        return self.primary.unit_states

    @property
    def load_state(self) -> State:
        """The primary system under the loads alone."""
        return self._load_state

    @property
    def flexibility(self) -> Any:
        """The matrix of δ_ik: the gap at release i that X_k = 1 opens."""
        raise ModelError.of("no_coefficients")

    @property
    def load_terms(self) -> tuple[Expr, ...]:
        """Δ_i: the gap at each release that the loads open."""
        raise ModelError.of("no_coefficients")

    def __getitem__(self, quantity: Quantity) -> Expr:
        if isinstance(self.checked(quantity), Static):
            return self.state[quantity]
        assert isinstance(quantity, Kinematic)
        return self.displacement(quantity)

    def checked(self, quantity: Quantity) -> Quantity:
        """A quantity that was asked for, with a warning if its symbol is a model's namesake."""
        if asked := symbols_in(check_quantity(Message("a_solution"), quantity)):
            for doubt in of_question(asked, symbols_in(self.structure, self.loads)):
                warn(doubt)
        return quantity

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        """A displacement or rotation, by the Mohr integral and the reduction theorem.

        The unit load acts on the primary system that ``redundants`` leaves; by default, on the one
        of the solution. The result is the same on any.
        """
        if not isinstance(quantity, Kinematic):
            raise ModelError.of("not_kinematic", quantity=repr(quantity))
        return self.mohr(self.virtual_state(quantity, self.primary_system(redundants)))

    def virtual_state(self, quantity: Kinematic, system: PrimarySystem) -> State:
        """A primary system under the unit load for a displacement."""
        return system.under(Actions(self.frame, unit_loads(self.frame, quantity)))

    def extremes(
        self, diagram: str, member: str | None = None, values: Mapping[Any, Number] | None = None
    ) -> Extremes:
        """The ``min`` and ``max`` of ``"M"``, ``"T"`` or ``"N"``, in one member or in all.

        Each has its ``member``, ``s`` and ``value``. Symbols count as positive; where that does not
        settle it, ``values`` gives them numbers to decide by, and the result is still in symbols.
        ``"deflection"`` is the displacement normal to a member's axis: positive upwards or, on a
        vertical member, to the right.
        """
        if asks_deflection(diagram):
            return self._deflection_extremes(member, values)
        return self.state.extremes(diagram, member, values)

    def _deflection_extremes(self, member: str | None, values: Values) -> Extremes:
        return searched_extremes(self, self.frame, member, values)

    def reactions(self) -> dict[Reaction, Expr]:
        return self.state.reactions()

    def diagram(self, letter: str, at: Substitution) -> list[Graph]:
        return self.state.diagram(letter, at)

    def check(self, redundants: Sequence[Static] | None = None) -> Check:
        """The compatibility check: the gaps that the solution opens in a second primary system."""
        primary = self.second_system(redundants)
        gaps = (self.mohr(unit) for unit in primary.unit_states)
        return Check(primary.redundants, tuple(gaps))

    def primary_system(self, redundants: Sequence[Static] | None) -> PrimarySystem:
        """The primary system with these redundants; with none, the solution's own."""
        if redundants is None:
            return self.primary
        named = check_redundants(redundants)
        return PrimarySystem(self.frame, named, candidates(self._load_state.actions))

    def second_system(self, redundants: Sequence[Static] | None) -> PrimarySystem:
        """A primary system for the check, which shares as little as it can with the first."""
        offered = other_candidates(self._load_state.actions, self.primary.released)
        return PrimarySystem(self.frame, check_redundants(redundants), offered)

    @property
    def state(self) -> State:
        """The final forces."""
        raise NotImplementedError

    def mohr(self, virtual: State) -> Expr:
        """The work of a virtual state on the final deformation."""
        raise NotImplementedError

    def yields_to(self, member: str, letter: str) -> bool:
        """Whether an internal force can do work in a member."""
        raise NotImplementedError

    def require_named(self, named: Sequence[Static] | None) -> None:
        """Refuse a list of redundants that leaves out any but those of zero flexibility."""
        rigid, field = self.rigidity.states, self.frame.field
        count = self.degree if named is None else len(named)
        if not all(
            i in rigid and all(field.is_zero(rigid[i].value(q)) for q in self.redundants[:count])
            for i in range(count, self.degree)
        ):
            rest = ", ".join(map(repr, self.redundants[count:]))
            raise ModelError.of("too_few_redundants", degree=self.degree, count=count, rest=rest)

    def __repr__(self) -> str:
        return f"<Solution of degree {self.degree}: X = {self.X}>"
