"""The force method for linear-elastic structures."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.methods.force.compatibility import Compatibility
from statika.methods.force.solution import Solution
from statika.methods.virtual_work.compliances import elastic_compliances
from statika.methods.virtual_work.deflection import deflection
from statika.methods.virtual_work.extremes import exact_extremes
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.virtual_loads import components, unit_loads
from statika.model.errors import ModelError, OrderError
from statika.model.loads import Load
from statika.model.part import Point
from statika.model.quantities import Displacement, Extremes, Kinematic, Rotation, Static
from statika.model.results import Graph, Substitution, Values
from statika.model.structure import Structure
from statika.statics.actions import Actions
from statika.statics.arithmetic import check_readable, with_frame
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.ordinates import graphs
from statika.statics.pieces import Piece, function
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, is_variable


class ElasticSolution(Solution):
    """Solves Σ δ_ik·X_k + Δ_i = 0, and superposes the load state and the unit states."""

    def __init__(
        self, primary: PrimarySystem, actions: Actions, equations: Compatibility | None = None
    ) -> None:
        self.compatibility = equations or Compatibility(primary, elastic_compliances(primary.frame))
        self.rigidity = self.compatibility.rigidity
        load_state = primary.under(actions)
        self.opened = self.deform(load_state)
        self.rigidity.check_fit(self.opened)
        self.gaps = [self.opened.work(unit) for unit in primary.unit_states]
        self._final = self.compatibility.close(load_state, self.gaps)
        self.deformation = self.deform(self._final)
        self._shapes: dict[str, list[Piece]] = {}
        super().__init__(primary, load_state)

    @property
    def state(self) -> State:
        return self._final

    def mohr(self, virtual: State) -> Expr:
        return self.frame.field.lower(self.deformation.work(virtual))

    def yields_to(self, member: str, letter: str) -> bool:
        imposed = (item.letter for item in self.opened.imposed.get(member, ()))
        return letter in self.compatibility.compliances.get(member, ()) or letter in imposed

    def deform(self, state: State) -> Deformation:
        """The strains of a state."""
        return Deformation(state, self.compatibility.compliances)

    @cached_property
    def flexibility(self) -> Any:
        rows, zero = self.compatibility.flexibility, self.frame.field.zero
        entries = [
            self.frame.field.lower(row.get(k, zero)) for row in rows for k in range(self.degree)
        ]
        return sympy.ImmutableMatrix(self.degree, self.degree, entries)

    @cached_property
    def load_terms(self) -> tuple[Expr, ...]:
        return tuple(map(self.frame.field.lower, self.gaps))

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        if not isinstance(quantity, Kinematic) or all(isinstance(x, str) for x in quantity.points):
            return super().displacement(quantity, redundants)
        shares = components(self.frame, quantity)
        if not any(map(self._varies, shares)):
            with suppress(OrderError):
                return super().displacement(quantity, redundants)
        return (
            sum(
                self.frame.field.lower(share) * self._movement(at, axis)
                for at, sizes in shares.items()
                for axis, share in sizes.items()
                if share
            )
            + sympy.S.Zero
        )

    def _varies(self, at: Point) -> bool:
        """Whether a point runs along its member, and is not where a load begins or ends."""
        if isinstance(at, str):
            return False
        axis = self.frame.axes[at[0]]
        s, pieces = axis.parse(at[1], at), self._final.pieces(at[0], "")
        return is_variable(axis, s) and all(s != axis.distance(p.end) for p in pieces)

    def _movement(self, at: Point, letter: str) -> Expr:
        """A point's displacement or rotation: a function, if its place among the loads is open."""
        if not self._varies(at):
            with suppress(OrderError):
                return super().displacement(
                    Rotation(at) if letter == "m" else Displacement(at, letter)
                )
        axis = self.frame.axes[at[0]]
        return function(axis, self.shape(at[0]), letter, axis.parse(at[1], at))

    def try_integrals(self) -> None:
        """Integrate the strains that have forms, so that ``exact`` holds for displacements too."""
        if self.degree or not self.frame.field.memo:  # They are done already, or there is no form.
            return
        for name in self.compatibility.compliances:
            with suppress(ModelError):  # What the symbols leave open can wait until it is asked.
                for piece in self.deformation.strains(name):
                    for series in piece.series.values():
                        strain = series * self.frame.axes[name].speed
                        if strain.forms and not any(form.symbols for form in strain.forms):
                            strain.integral(piece.start, piece.end)

    def work(self, loads: Sequence[Load], primary: PrimarySystem) -> Scalar:
        """The work of some loads on this solution's displacements."""
        return self.deformation.work(primary.under(Actions(self.frame, loads)))

    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        sample = Sample(self.frame.field.atoms, at)
        found: list[tuple[Graph, Graph]] = []
        for name, axis in self.frame.axes.items():
            along_x, along_y = (graphs(axis, self.shape(name), k, sample) for k in "xy")
            found += zip(along_x, along_y, strict=True)
        return found

    def _deflection_extremes(self, member: str | None, values: Values) -> Extremes:
        return exact_extremes(self.frame, self.shape, member, values)

    def _start(self, member: str) -> dict[str, Scalar]:
        """The displacements and the rotation of a member's start."""
        at = member, self.frame.axes[member].member.start
        point = at if self.structure.slips(*at) else at[1]
        asked = {"x": Displacement(point, "x"), "y": Displacement(point, "y"), "m": Rotation(at)}
        return {k: self.work(unit_loads(self.frame, q), self.primary) for k, q in asked.items()}

    def _jumps(self, member: str) -> list[tuple[Station, dict[str, Scalar]]]:
        """Where a member's axis is broken, and by how much."""
        return []

    def shape(self, member: str) -> list[Piece]:
        """The displacements and the rotation along a member."""
        if member not in self._shapes:
            strains = self.deformation.strains(member)
            self._shapes[member] = deflection(
                self.frame.axes[member], strains, self._start(member), self._jumps(member)
            )
        return self._shapes[member]


def solve_elastic(
    structure: Structure, loads: Sequence[Load], named: Sequence[Static] | None = None
) -> ElasticSolution:
    """Solve a linear-elastic structure, with the redundants named or else chosen."""

    def method(frame: Frame) -> ElasticSolution:
        actions = Actions(frame, loads)
        solution = ElasticSolution(PrimarySystem(frame, named or (), candidates(actions)), actions)
        solution.require_named(named)
        solution.try_integrals()
        check_readable(frame.field, solution.state.unknowns.values() if frame.degree else ())
        return solution

    return with_frame(structure, method)


def require_elastic(owner: str, structure: Structure) -> None:
    """Refuse a structure to which the superposition of elastic states does not apply."""
    for member in structure.members:
        section = structure.section_of(member)
        if section is not None and not section.is_linear:
            raise ModelError.of(
                "needs_superposition", owner=owner, member=member, name=type(section).__name__
            )


def check_elastic_solution(owner: str, solution: object) -> ElasticSolution:
    """Refuse anything but a linear-elastic solution by the force method."""
    if not isinstance(solution, Solution):
        raise ModelError.of("not_a_solution", owner=owner, solution=repr(solution))
    require_elastic(owner, solution.structure)
    if not isinstance(solution, ElasticSolution):
        raise ModelError.of("loads_move", owner=owner)
    return solution
