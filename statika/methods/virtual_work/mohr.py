"""The Mohr integral: the work of virtual forces on a real deformation.

    1·δ = Σ ∫ (M̄κ + N̄ε + T̄γ) ds + Σ R̄·R/k − Σ R̄·Δ

The springs are those of the supports and of the joints.
The barred forces need only be in equilibrium with the unit load, so any primary system will do.
That is the reduction theorem.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from statika.algebra.field import Field, Undecided
from statika.algebra.linear import Vector, add_scaled, dot
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model import faults, numbers
from statika.model.errors import ModelError
from statika.model.loads import Couple, Force, Load
from statika.model.part import Point, unknown_kind
from statika.model.quantities import Approach, ChordRotation, Displacement, Kinematic, Rotation
from statika.sections.elastic import Elastic
from statika.sections.materials import section_constants
from statika.sections.power_law import PowerLaw
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.axis import Pair
from statika.statics.frame import Frame
from statika.statics.pieces import Piece, combined, overlay
from statika.statics.state import State
from statika.statics.varying import Along, Varying, along, pieces_of

#: Strain per unit of force, by member and letter. A member that has no section is missing.
Compliances = Mapping[str, Mapping[str, Along]]


def elastic_compliances(frame: Frame, operational: bool = False) -> Compliances:
    """1/EI, 1/EA and 1/GA of the elastic members; if ``operational``, the viscoelastic too."""
    laws: dict[int, dict[str, Expr]] = {}
    for section in frame.structure.sections:
        if not isinstance(section, Elastic | PowerLaw | Viscoelastic):
            raise unknown_kind(section)
        if section.is_linear or (operational and isinstance(section, Viscoelastic)):
            stiffnesses = section.stiffnesses.items()
            laws[id(section)] = {k: 1 / numbers.exact(v) for k, v in stiffnesses}
    return {
        name: {letter: along(axis, value, own) for letter, value in laws[id(own)].items()}
        for name, axis in frame.axes.items()
        if id(own := frame.structure.section_of(axis.member)) in laws
    }


def unit_compliances(frame: Frame) -> Compliances:
    """1/J and 1/F of the viscoelastic members: their compliances for a modulus of 1."""
    return {
        name: {k: along(axis, 1 / c, section) for k, c in section_constants(section).items()}
        for name, axis in frame.axes.items()
        if isinstance(section := frame.structure.section_of(axis.member), Viscoelastic)
    }


def unit_loads(frame: Frame, quantity: Kinematic) -> list[Load]:
    """The virtual load whose work is this quantity: at most a force and a couple at each point."""
    lower, zero = frame.field.lower, frame.field.zero
    loads: list[Load] = []
    for at, sizes in components(frame, quantity).items():
        fx, fy, m = (lower(sizes.get(axis, zero)) for axis in "xym")
        if fx != 0 or fy != 0:
            loads.append(Force(at, **{k: v for k, v in (("fx", fx), ("fy", fy)) if v != 0}))
        if m != 0:
            loads.append(Couple(at, m))
    return loads


def components(frame: Frame, quantity: Kinematic) -> dict[Point, dict[str, Scalar]]:
    """What a quantity takes of each point's displacements ("x", "y") and of its rotation ("m")."""
    found: dict[Point, dict[str, Scalar]] = {}
    for factor, term in quantity.summands:
        for at, axis, share in _shares(frame, term):
            sizes = found.setdefault(at, {})
            sizes[axis] = share * frame.field.lift(factor) + sizes.get(axis, 0)
    return found


def _shares(frame: Frame, quantity: Kinematic) -> list[tuple[Point, str, Scalar]]:
    field = frame.field
    places = [frame.locate(at, quantity) for at in quantity.points]
    if isinstance(quantity, Rotation):
        return [(frame.structure.turning_point(quantity.at, quantity), "m", field.one)]
    if isinstance(quantity, Displacement):
        dx, dy = (field.lift(numbers.exact(c)) for c in quantity.vector)
        dx, dy = _normalised(field, dx, dy, quantity)
        return [(quantity.at, "x", dx), (quantity.at, "y", dy)]
    if not isinstance(quantity, Approach | ChordRotation):
        raise unknown_kind(quantity)
    (x0, y0), (x1, y1) = places
    if isinstance(quantity, Approach):
        dx, dy = _normalised(field, x1 - x0, y1 - y0, quantity)
    elif field.is_zero(square := (x1 - x0) ** 2 + (y1 - y0) ** 2):
        raise faults.no_chord(quantity)
    else:
        dx, dy = (y1 - y0) / square, (x0 - x1) / square
    first, second = quantity.first, quantity.second
    return [(first, "x", dx), (first, "y", dy), (second, "x", -dx), (second, "y", -dy)]


def _normalised(field: Field, dx: Scalar, dy: Scalar, owner: Kinematic) -> Pair:
    if field.is_zero(dx) and field.is_zero(dy):
        if isinstance(owner, Approach):
            raise ModelError.of("no_approach", quantity=owner)
        raise ModelError.of("no_direction", quantity=owner)
    try:
        length = field.sqrt(dx * dx + dy * dy) if dx and dy else field.abs(dx + dy)
    except Undecided as error:
        raise ModelError.of("direction_open", quantity=owner, value=error) from None
    return dx / length, dy / length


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
