"""The Mohr integral: the work of virtual forces on a real deformation.

    1·δ = Σ ∫ (M̄κ + N̄ε + T̄γ) ds + Σ R̄·R/k − Σ R̄·Δ

The springs are those of the supports and of the joints.
The barred forces need only be in equilibrium with the unit load, so any primary system will do.
That is the reduction theorem.
"""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.linear import Vector, add_scaled, dot
from statika.algebra.scalar import Scalar
from statika.methods.virtual_work.compliances import Compliances
from statika.model import faults
from statika.statics.pieces import Piece, combined, overlay
from statika.statics.state import State
from statika.statics.varying import Varying, pieces_of


class Deformation:
    """The strains of a state, with those that its loads impose, and the movements of its supports.

    A strain goes by the letter of the force that works on it: "M" for κ, "N" for ε, "T" for γ.
    """

    def __init__(self, state: State, compliances: Compliances, supports: bool = True) -> None:
        self.state = state
        self.frame = state.frame
        self.compliances = compliances
        self.supports = supports
        self._strains: dict[str, list[Piece]] = {}
        self._conjugates: dict[str, Vector] = {}
        #: What a reaction or a joint's force works on: its spring's stretch less any settlement.
        self.yields: Vector = {}
        if supports:
            springs = self.frame.springs.items()
            self.yields = {i: c * state.unknowns[i] for i, c in springs if i in state.unknowns}
            add_scaled(self.yields, state.actions.ground, -self.frame.field.one)
        self.imposed = state.actions.imposed if supports else {}

    def strains(self, member: str) -> list[Piece]:
        """The strains along a member."""
        if member not in self._strains:
            if member not in self.compliances and member in self.state.members:
                raise faults.no_section(self.frame.axes[member].member)
            compliances = self.compliances.get(member, {})
            axis, forces = self.frame.axes[member], self.state.pieces(member, compliances)
            varying = {k: c for k, c in compliances.items() if isinstance(c, Varying)}
            even = {k: c for k, c in compliances.items() if isinstance(c, Scalar)}
            strains = [
                Piece(p.start, p.end, {k: p[k] * c for k, c in even.items()}) for p in forces
            ]
            for k, compliance in varying.items():
                pairs = overlay(axis, forces, pieces_of(axis, compliance, k))
                found = [Piece(p.start, p.end, {k: p[k] * c[k]}) for p, c in pairs]
                strains = combined(axis, strains, found)
            for item in self.imposed.get(member, ()):
                strains = combined(axis, strains, pieces_of(axis, item.strain, item.letter))
            self._strains[member] = strains
        return self._strains[member]

    def strained(self, member: str) -> bool:
        """Whether a member may have any strain."""
        return member in self.state.members or member in self.imposed

    def work(self, virtual: State) -> Scalar:
        """The Mohr integral of a virtual state with this deformation."""
        field = self.frame.field
        total = dot(field, self.yields, virtual.unknowns)
        for member in virtual.members:
            if self.strained(member):
                total = total + dot(field, self._conjugate(member), virtual.unknowns)
                if member in virtual.actions.pieces:
                    total = total + self._integral(member, virtual.actions.pieces[member])
        return total

    def _conjugate(self, member: str) -> Vector:
        """The work of a unit value of each of a member's three unknowns."""
        if member not in self._conjugates:
            frame, axis = self.frame, self.frame.axes[member]
            letters = self.strains(member)[0].series
            self._conjugates[member] = {
                frame.column[member] + i: self._integral(
                    member,
                    [Piece(axis.start, axis.end, {k: frame.basis(member, k)[i] for k in letters})],
                )
                for i in range(3)
            }
        return self._conjugates[member]

    def _integral(self, member: str, forces: Sequence[Piece]) -> Scalar:
        axis = self.frame.axes[member]
        return axis.field.sum(
            (force[letter] * axis.speed * series).integral(force.start, force.end)
            for force, strain in overlay(axis, forces, self.strains(member))
            for letter, series in strain.series.items()
            if series and force[letter]
        )
