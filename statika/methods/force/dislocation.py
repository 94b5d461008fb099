"""The structure with a unit dislocation: a kink, a slip or a gap, or a support moved back by 1.

By Betti's theorem the work of any load on this shape is the force that the dislocation is the
partner of. That is the principle of Müller-Breslau.
"""

from __future__ import annotations

from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.methods.force.compatibility import Compatibility
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.compliances import Compliances
from statika.methods.virtual_work.mohr import Deformation
from statika.model.quantities import InternalForce, Static
from statika.statics.actions import Actions
from statika.statics.pieces import Piece, added
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


class Dislocated(Deformation):
    """A state's strains together with the dislocation, and the ``absorbed`` strains it forces."""

    def __init__(
        self, state: State, compliances: Compliances, quantity: Static, absorbed: Deformation
    ) -> None:
        super().__init__(state, compliances)
        self.quantity = quantity
        self.absorbed = absorbed

    def strained(self, member: str) -> bool:
        return super().strained(member) or self.absorbed.strained(member)

    def strains(self, member: str) -> list[Piece]:
        extra = self.absorbed.strains(member)[0].series
        return [Piece(p.start, p.end, added(p.series, extra)) for p in super().strains(member)]

    def work(self, virtual: State) -> Scalar:
        return super().work(virtual) + virtual.value(self.quantity)


class DislocatedSolution(ElasticSolution):
    """The shape on which a load's work is one reaction or internal force."""

    def __init__(
        self, primary: PrimarySystem, quantity: Static, equations: Compatibility | None = None
    ) -> None:
        self._quantity = quantity
        super().__init__(primary, Actions(primary.frame), equations)

    def deform(self, state: State) -> Deformation:
        # Rigid members held at both ends share the dislocation as equally stiff ones would.
        rigidity = self.rigidity
        gaps = [rigid.value(self._quantity) for rigid in rigidity.states.values()]
        absorbed = rigidity.axial(State(state.actions, {}).plus(rigidity.multiples(gaps)))
        return Dislocated(state, self.compatibility.compliances, self._quantity, absorbed)

    def _jumps(self, member: str) -> list[tuple[Station, dict[str, Scalar]]]:
        axis, jumps = self.frame.axes[member], []
        for factor, quantity in self._quantity.summands:
            if isinstance(quantity, InternalForce) and quantity.member == member:
                station, size = axis.station(quantity.s, quantity), axis.field.lift(factor)
                tx, ty = (size * component.at(station) for component in axis.tangent)
                steps = {"M": {"m": size}, "N": {"x": tx, "y": ty}, "T": {"x": ty, "y": -tx}}
                jumps.append((station, steps[quantity.letter]))
        return jumps
