"""The Mohr integral: the work of virtual forces on a real deformation.

    1·δ = Σ ∫ (M̄κ + N̄ε + T̄γ) ds + Σ R̄·R/k − Σ R̄·Δ

The barred forces need only be in equilibrium with the unit load, so any primary system will do.
That is the reduction theorem.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from statika.algebra.linear import Vector, dot
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.model import faults, numbers
from statika.model.loads import Couple, Force, Load
from statika.model.part import unknown_kind
from statika.model.quantities import ChordRotation, Displacement, Kinematic, Rotation
from statika.sections.elastic import Elastic
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, added, overlay
from statika.statics.state import State

#: Strain per unit of force, by member and letter. A member that has no section is missing.
Compliances = Mapping[str, Mapping[str, Scalar]]


def elastic_compliances(frame: Frame, operational: bool = False) -> Compliances:
    """1/EI, 1/EA and 1/GA of the elastic members; if ``operational``, the viscoelastic too."""
    laws: dict[int, dict[str, Scalar]] = {}
    for section in frame.structure.sections:
        if not isinstance(section, Elastic | PowerLaw | Viscoelastic):
            raise unknown_kind(section)
        if section.is_linear or (operational and isinstance(section, Viscoelastic)):
            stiffnesses = section.stiffnesses.items()
            laws[id(section)] = {k: frame.field.lift(1 / numbers.exact(v)) for k, v in stiffnesses}
    sections = ((m.name, id(frame.structure.section_of(m))) for m in frame.structure.members)
    return {name: laws[key] for name, key in sections if key in laws}


def unit_loads(frame: Frame, quantity: Kinematic) -> list[Load]:
    """The virtual load whose work is this displacement or rotation."""
    structure, field = frame.structure, frame.field
    if isinstance(quantity, ChordRotation):
        for node in (quantity.first, quantity.second):
            structure.node(node, quantity)
        (x0, y0), (x1, y1) = frame.points[quantity.first], frame.points[quantity.second]
        square = (x1 - x0) ** 2 + (y1 - y0) ** 2
        if field.is_zero(square):
            raise faults.no_chord(quantity)
        fx, fy = field.lower((y0 - y1) / square), field.lower((x1 - x0) / square)
        return [Force(quantity.first, -fx, -fy), Force(quantity.second, fx, fy)]
    if not isinstance(quantity, Displacement | Rotation):
        raise unknown_kind(quantity)
    if isinstance(quantity.at, str):
        structure.node(quantity.at, quantity)
    else:
        member, s = quantity.at
        frame.axes[structure.member(member, quantity).name].station(s, quantity)
    if isinstance(quantity, Rotation):
        return [Couple(structure.turning_point(quantity.at, quantity), 1)]
    return [Force(quantity.at, fx=1) if quantity.direction == "x" else Force(quantity.at, fy=1)]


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
        #: What each restraint's reaction works on: its spring's stretch less the ground's movement.
        self.yields: Vector = {}
        for column, restraint in self.frame.restraints.items() if supports else ():
            if column in state.actions.ground:
                self.yields[column] = -state.actions.ground[column]
            if restraint.compliance and column in state.unknowns:
                stretch = restraint.compliance * state.unknowns[column]
                self.yields[column] = self.yields.get(column, self.frame.field.zero) + stretch
        self.imposed = state.actions.imposed if supports else {}

    def strains(self, member: str) -> list[Piece]:
        """The strains along a member."""
        if member not in self._strains:
            if member not in self.compliances and member in self.state.members:
                raise faults.no_section(self.frame.axes[member].member)
            compliances = self.compliances.get(member, {})
            imposed: Mapping[str, Series] = {}
            for item in self.imposed.get(member, ()):
                imposed = added(imposed, {item.letter: Series.polynomial(item.strain)})
            self._strains[member] = [
                Piece(p.start, p.end, added({k: p[k] * c for k, c in compliances.items()}, imposed))
                for p in self.state.pieces(member, compliances)
            ]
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
        return axis.scale * axis.field.sum(
            (force[letter] * series).integral(force.start, force.end)
            for force, strain in overlay(axis, forces, self.strains(member))
            for letter, series in strain.series.items()
            if series and force[letter]
        )
