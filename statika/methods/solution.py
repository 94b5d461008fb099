"""What the force method finds, whatever the section law: forces, displacements and checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.methods.deflection import deflection
from statika.methods.mohr import Deformation, unit_loads
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.numbers import Number
from statika.model.part import check_items
from statika.model.quantities import (
    Displacement,
    Extremes,
    Kinematic,
    Quantity,
    Rotation,
    Static,
    check_quantity,
)
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.axis import OrderError
from statika.statics.choice import candidates, other_candidates
from statika.statics.pieces import Piece, function
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, is_variable


class Check(NamedTuple):
    """The ``gaps`` at the releases of a second primary system. All are zero if the solution holds."""

    redundants: tuple[Static, ...]
    gaps: tuple[Expr, ...]


def check_redundants(redundants: Iterable[Static] | None) -> tuple[Static, ...]:
    """The user's redundants, each a reaction or an internal force."""
    example = "Reaction('B', 'y') or Moment('A-B', 'B')"
    return check_items(
        "solve", "redundants", () if redundants is None else redundants, Static, example
    )


class Solution:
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

    #: Whether the strains are series, so that ``_shape`` can integrate them exactly.
    _piecewise = True

    def __init__(
        self, primary: PrimarySystem, load_state: State, state: State, deformation: Deformation
    ) -> None:
        self._primary = primary
        self._load_state = load_state
        self._state = state
        self._deformation = deformation
        self._frame = primary.frame
        self._lower = primary.frame.field.lower
        self._shapes: dict[str, list[Piece]] = {}

    @property
    def structure(self) -> Structure:
        """The structure that was solved."""
        return self._frame.structure

    @property
    def loads(self) -> tuple[Load, ...]:
        """Its loads."""
        return self._load_state.actions.loads

    @property
    def degree(self) -> int:
        """The degree of static indeterminacy."""
        return self._frame.degree

    @property
    def exact(self) -> bool:
        """False if the closed form would be unwieldy, and high-precision floats stand in for it."""
        return self._frame.field.exact

    @property
    def redundants(self) -> tuple[Static, ...]:
        """The forces released in the primary system: the user's first, in their order."""
        return self._primary.redundants

    @cached_property
    def X(self) -> tuple[Expr, ...]:
        """The values of the redundants."""
        return tuple(self._lower(self._state.value(quantity)) for quantity in self.redundants)

    @property
    def unit_states(self) -> tuple[State, ...]:
        """The primary system under each X = 1. Index a state with a reaction or an internal force."""
        return self._primary.unit_states

    @property
    def load_state(self) -> State:
        """The primary system under the loads alone."""
        return self._load_state

    @property
    def flexibility(self) -> Any:
        """The matrix of δ_ik: the gap at release i that X_k = 1 opens."""
        raise NotImplementedError

    @property
    def load_terms(self) -> tuple[Expr, ...]:
        """Δ_i: the gap at each release that the loads open."""
        raise NotImplementedError

    def __getitem__(self, quantity: Quantity) -> Expr:
        if isinstance(check_quantity("A solution", quantity), Static):
            return self._state[quantity]
        assert isinstance(quantity, Kinematic)
        return self.displacement(quantity)

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        """A displacement or rotation, by the Mohr integral and the reduction theorem.

        The unit load acts on the primary system that ``redundants`` leaves; by default, on the one
        of the solution. The result is the same on any.
        """
        if not isinstance(quantity, Kinematic):
            raise ModelError(f"displacement takes a displacement or a rotation, not {quantity!r}.")
        loads = unit_loads(self._frame, quantity)
        primary = self._system(redundants)
        if not isinstance(quantity, Displacement | Rotation) or isinstance(quantity.at, str):
            return self._lower(self._work(loads, primary))
        axis = self._frame.axes[quantity.at[0]]
        s = axis.parse(quantity.at[1], quantity)
        pieces = self._state.pieces(quantity.at[0], "")
        if not is_variable(axis, s) or any(s == axis.distance(p.end) for p in pieces):
            try:
                return self._lower(self._work(loads, primary))
            except OrderError:
                pass
        letter = "m" if isinstance(quantity, Rotation) else quantity.direction
        return function(axis, self._shape(quantity.at[0]), letter, s)

    def extremes(
        self, diagram: str, member: str | None = None, values: Mapping[Any, Number] | None = None
    ) -> Extremes:
        """The ``min`` and ``max`` of ``"M"``, ``"T"`` or ``"N"``, in one member or in all.

        Each has its ``member``, ``s`` and ``value``. Symbols count as positive; where that does not
        settle it, ``values`` gives them numbers to decide by, and the result is still in symbols.
        """
        return self._state.extremes(diagram, member, values)

    def check(self, redundants: Sequence[Static] | None = None) -> Check:
        """The compatibility check: the gaps that the solution opens in a second primary system."""
        primary = self._second_system(redundants)
        gaps = (self._lower(self._deformation.work(unit)) for unit in primary.unit_states)
        return Check(primary.redundants, tuple(gaps))

    def _system(self, redundants: Sequence[Static] | None) -> PrimarySystem:
        if redundants is None:
            return self._primary
        named = check_redundants(redundants)
        return PrimarySystem(self._frame, named, candidates(self._state.actions))

    def _second_system(self, redundants: Sequence[Static] | None) -> PrimarySystem:
        offered = other_candidates(self._state.actions, self.redundants)
        return PrimarySystem(self._frame, check_redundants(redundants), offered)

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

    def __repr__(self) -> str:
        return f"<Solution of degree {self.degree}: X = {self.X}>"
