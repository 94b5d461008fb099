"""The work of the moving load on some deformations, as functions of where it stands.

The ordinates at the ends of a reach are Mohr integrals. Between them a straight member leaves its
chord by the bending that its end moments cause. Where it is curved or its stiffness varies, the
strains are integrated.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Rational

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series, Station
from statika.methods.force.dislocation import Dislocated
from statika.methods.influence.formulas import Formula, Ratio, Term
from statika.methods.influence.reaches import Branch, Reach
from statika.methods.virtual_work import terms as mohr
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.running import Strain, gains, strains_on
from statika.model.loads import Couple, Force
from statika.model.part import Point
from statika.model.quantities import InternalForce, Static
from statika.statics.actions import Actions
from statika.statics.frame import Frame
from statika.statics.primary import PrimarySystem
from statika.statics.products import Share, Worked
from statika.statics.state import State, load_part
from statika.statics.varying import pieces_of


@dataclass(frozen=True)
class Standing:
    """The primary system's ``state`` with a unit "force" or "couple" at one end of a reach."""

    reach: Reach
    station: Station
    load: str
    state: State

    @classmethod
    def on(cls, primary: PrimarySystem, reach: Reach, station: Station, load: str) -> Standing:
        """The load stays on its reach, even where a release lies at that very station."""
        at = reach.point(station)
        unit = Force(_holder(primary.frame, at), fy=-1) if load == "force" else Couple(at, -1)
        found = cls(reach, station, load, primary.under(Actions(primary.frame, [unit])))
        excess = [-found.value(released) for released in primary.redundants]
        state = found.state.plus(
            (x, unit) for x, unit in zip(excess, primary.unit_states, strict=True) if x
        )
        return replace(
            found, state=State(state.actions, state.unknowns, primary.released, primary.redundants)
        )

    @property
    def at(self) -> Point:
        """Where the load stands."""
        return self.reach.point(self.station)

    @property
    def on_node(self) -> bool:
        """Whether it is a force that may be said to stand on a node."""
        return self.load == "force" and isinstance(_holder(self.state.frame, self.at), str)

    @property
    def side(self) -> str:
        """On which side of its station it stands."""
        return "before" if self.station is self.reach.end else "after"

    def value(self, quantity: Static) -> Scalar:
        """A force of the state, with the load on its own side of a section that it touches."""
        axis, total = self.reach.axis, self.state.value(quantity)
        tx, ty = (part.at(self.station) for part in axis.tangent)
        jumps = {"N": ty, "T": -tx} if self.load == "force" else {"M": axis.field.one}
        for factor, term in quantity.summands:
            own = isinstance(term, InternalForce) and term.member == self.reach.member
            if own and axis.compare(axis.station(term.s, term), self.station) == 0:
                # The state counts a load on the first node as passed, and one on the last as not.
                jump, first = jumps.get(term.letter, axis.field.zero), self.station is axis.start
                counted = jump if first else load_part(self.state.actions, term)
                passed = jump if self.side == "before" else axis.field.zero
                total = total + (passed - counted) * axis.field.lift(factor)
        return total

    def work(self, real: Deformation) -> Scalar:
        """The load's work on a deformation."""
        if not isinstance(real, Dislocated):
            return real.work(self.state)
        return real.work(self.state) - self.state.value(real.quantity) + self.value(real.quantity)

    def integral(self, real: Deformation) -> mohr.MohrSum:
        """The same, term by term."""
        lower, found = real.frame.field.lower, mohr.terms(self.state, real)
        if isinstance(real, Dislocated):
            found += mohr.terms(self.state, real.absorbed)
            if (force := lower(self.value(real.quantity))) != 0:
                found.append(mohr.Term("dislocation", "", ((force, sympy.S.One),), force))
        return mohr.MohrSum(tuple(found), lower(self.work(real)))


def _holder(frame: Frame, at: Point) -> Point:
    """The node for a member's end, unless a joint lets that end slip."""
    return at[1] if isinstance(at[1], str) and not frame.structure.slips(at[0], at[1]) else at


@dataclass(frozen=True)
class Anchor:
    """A place of the load, and its ``works`` there. If they jump at that place, it is ``sided``."""

    standing: Standing
    works: tuple[Expr, ...]
    sided: bool = False


@dataclass(frozen=True)
class Deflections:
    """For each of some ``deformations``, its line; and the ``anchors`` at which any is not zero."""

    load: str
    deformations: tuple[Deformation, ...]
    anchors: tuple[Anchor, ...]
    lines: tuple[tuple[Branch, ...], ...]

    @property
    def plain(self) -> list[Reach]:
        """The straight reaches of one stiffness. On the others the strains are integrated."""
        return [reach for reach, _ in self.lines[0] if _is_plain(reach, self.deformations)]

    @property
    def bends(self) -> bool:
        """Whether any plain reach is bent."""
        return any(_bending(reach, real) for reach in self.plain for real in self.deformations)


def deflections(
    primary: PrimarySystem, route: Sequence[Reach], deformations: Sequence[Deformation], load: str
) -> Deflections:
    """The lines of some deformations, none of which has a kink or a load inside a reach."""
    field, lines = primary.frame.field, [list[Branch]() for _ in deformations]
    anchors: dict[tuple[object, str], list[Anchor]] = {}
    for reach in route:
        ends, plain = [(reach.start, load)], _is_plain(reach, deformations)
        if load == "force":
            ends.append((reach.end, "force") if plain else (reach.start, "couple"))
        standings = [Standing.on(primary, reach, *end) for end in ends]
        works = [[standing.work(real) for real in deformations] for standing in standings]
        for standing, values in zip(standings, works, strict=True):
            at, shown = standing.at, tuple(map(field.lower, values))
            twins = anchors.setdefault((at[1] if isinstance(at[1], str) else at, standing.load), [])
            if all(twin.works != shown for twin in twins):
                twins.append(Anchor(standing, shown))
        for line, real, *values in zip(lines, deformations, *works, strict=True):
            shape = _on_straight if plain else _integrated
            line.append(Branch(reach, shape(reach, real, values)))
    kept = (
        replace(anchor, sided=len(twins) > 1)
        for twins in anchors.values()
        for anchor in twins
        if any(work != 0 for work in anchor.works)
    )
    return Deflections(load, tuple(deformations), tuple(kept), tuple(map(tuple, lines)))


def _is_plain(reach: Reach, deformations: Sequence[Deformation]) -> bool:
    axis = reach.axis
    return not axis.curved and all(
        piece[letter].is_constant
        for real in deformations
        for letter, compliance in real.compliances.get(reach.member, {}).items()
        for piece in pieces_of(axis, compliance, letter)
        if reach.lies_between(piece.start, piece.end)
    )


def _bending(reach: Reach, real: Deformation) -> Strain | None:
    strains = strains_on(real, reach.member, reach.start, reach.end)
    return next((strain for strain in strains if strain.letter == "M"), None)


def _on_straight(reach: Reach, real: Deformation, ends: Sequence[Scalar]) -> Formula:
    """A deflection from the ordinates at both ends, or a rotation from that at the start."""
    axis, one, share = reach.axis, reach.axis.field.one, reach.end.u - reach.start.u
    t = Series.polynomial(-reach.start.u, one) * share.inverse()
    rest, length, width = -t + one, axis.length * share, axis.chord[0] * share
    terms: list[Term] = [[ends[0], rest], [ends[1], t]] if len(ends) == 2 else [[ends[0]]]
    if bending := _bending(reach, real):
        assert bending.compliance
        stiffness = bending.compliance.at(reach.start).inverse()
        near, far = (Ratio(bending.cause.at(end), stiffness) for end in (reach.start, reach.end))
        for moment, bulge, turn in ((near, rest + one, rest + one), (far, t + one, t)):
            if len(ends) == 2:
                terms.append([Share(Rational(1, 6)), moment, length, width, t, rest, bulge])
            else:
                terms.append([Share(Rational(-1, 2)), moment, length, t, turn])
    return reach.writer.formula(terms)


def _integrated(reach: Reach, real: Deformation, start: Sequence[Scalar]) -> Formula:
    """A deflection from the ordinate and the rotation at the start, or a rotation from its own."""
    axis, writer, ends = reach.axis, reach.writer, (reach.start, reach.end)
    rigid: list[Term] = [[start[0]]]
    rigid += ((turn, axis.x - axis.x.at(reach.start)) for turn in start[1:])
    found = writer.formula(rigid)
    products, terms = list(found.worked.products), list(found.terms)
    for part in (real, real.absorbed) if isinstance(real, Dislocated) else (real,):
        for gain in gains(part, reach.member, ends, writer.coordinate, len(start) == 2):
            products.append(gain.product)
            terms.append(gain.series)
    total = sum(terms, ZERO).pruned(axis.field.is_zero)
    return Formula(Worked(tuple(products), writer.expression(total)), total, tuple(terms))
