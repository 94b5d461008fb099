"""EJ·w″ = −M(x), written once for the whole beam and integrated twice."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series
from statika.methods.clebsch.beam import StraightBeam, Unsuited
from statika.methods.clebsch.brackets import Bracket, derivative, expanded, moment
from statika.methods.clebsch.records import (
    Heating,
    Interval,
    MomentTerm,
    Polynomial,
    StiffnessStep,
    Term,
)
from statika.methods.clebsch.supports import Constants, fill, held, reading
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Solution
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Temperature
from statika.model.part import At, symbols_in
from statika.model.quantities import Displacement

#: A line of more brackets than this is no longer one to write by hand.
MOST_TERMS = 40


def is_vertical(quantity: Displacement) -> bool:
    """Whether a displacement is the vertical one of a point of a member."""
    return not isinstance(quantity.at, str) and numbers.is_zero(quantity.vector[0])


def runs_along(solution: Solution, quantity: Displacement) -> bool:
    """Whether a displacement is a vertical one, at a place that the model does not fix."""
    own = symbols_in(solution.structure, solution.loads)
    return is_vertical(quantity) and bool(symbols_in(quantity.at[1]) - own)


class DeflectionLine:
    """The deflection w of a beam, positive downwards. Raises ``Unsuited`` for any other structure.

    Where the stiffness varies, EJ is one of reference and EJ·w″ = −k·M, with k = EJ/EJ_member.
    """

    def __init__(self, solution: Solution) -> None:
        self.beam = beam = StraightBeam(solution.state)
        if not isinstance(solution, ElasticSolution):
            raise Unsuited("law")
        field, self._solution = beam.field, solution
        for connection in solution.frame.connections:
            if connection.letter != "N":
                raise Unsuited("joint", connection.joint.node)
        contributions = moment(beam, solution.state)
        #: EJ, as a scalar and as it is written.
        self.scale, shares = _flexibilities(beam, solution)
        self.stiffness = field.lower(self.scale)
        #: k by member, unless it is 1 throughout.
        self.shares = {name: field.lower(k) for name, k in shares.items()}
        self.shares = self.shares if set(self.shares.values()) != {1} else {}
        self.moment = tuple(MomentTerm(c.cause, self._term(c.bracket)) for c in contributions)
        self.steps: list[StiffnessStep] = []
        self.heatings: list[Heating] = []
        #: The hinge of each constant that is a jump of the slope, by the constant's number.
        self.hinges = dict(enumerate(beam.hinges, 3))
        bending = [*self._bending([c.bracket for c in contributions], shares), *self._heat()]
        self._brackets = [
            Bracket(field.one, 0, 0, 2),
            Bracket(field.one, 0, 1, 1),
            *(Bracket(field.one, beam.nodes[node], 1, n) for n, node in self.hinges.items()),
            *(replace(b, size=-b.size) for b in derivative(bending, -2)),
        ]
        self._brackets.sort(key=lambda bracket: bracket.stop)
        if len(self._brackets) > MOST_TERMS:
            raise Unsuited("long", str(len(self._brackets)))
        self.constants = Constants(beam, self._brackets, held(beam, solution), self.scale)
        self._solved = fill(self._brackets, self.constants.values)
        #: The stops at which a bracket sets in, and the right end.
        self.cuts = sorted({0, *(bracket.stop for bracket in self._solved), beam.last})

    def _term(self, bracket: Bracket) -> Term:
        lower, place = self.beam.field.lower, self.beam.places[bracket.stop]
        return Term(lower(bracket.size), lower(place), bracket.power, bracket.constant)

    def _bending(self, moments: list[Bracket], shares: dict[str, Scalar]) -> Iterator[Bracket]:
        """k·M. Where k changes, the moment of all that lies to the left is taken anew."""
        beam, before = self.beam, None
        for bay in beam.bays.values():
            stop, k, found = bay.stops[0], shares[bay.name], list[Bracket]()
            if before is not None and not beam.field.is_zero(k - before):
                orders = range(max((b.power + 1 for b in moments if b.stop < stop), default=0))
                readings = [reading(beam, moments, order, stop, -1) for order in orders]
                found = [Bracket((k - before) * size, stop, r.order) for r, size in readings]
                records = tuple(record for record, _ in readings)
                self.steps.append(
                    StiffnessStep(bay.nodes[0], beam.field.lower(k - before), records)
                )
            found += (replace(b, size=b.size * k) for b in moments if b.stop in bay.stops[:-1])
            yield from (bracket for bracket in found if not beam.field.is_zero(bracket.size))
            before = k

    def _heat(self) -> Iterator[Bracket]:
        """EJ·κ for each member that a temperature bends, switched off again at its right end."""
        field, jumps = self.beam.field, dict[int, Scalar]()
        for bay in self.beam.bays.values():
            for item in self._solution.state.actions.imposed.get(bay.name, ()):
                if item.letter == "M" and isinstance(load := item.load, Temperature):
                    lower, upper = (load.bottom, load.top)[:: bay.sense]
                    data = list(map(numbers.exact, (load.alpha, lower, upper, load.depth)))
                    if not isinstance(item.strain, Scalar) or any(map(varies, data)):
                        raise Unsuited("heat", bay.name)
                    curvature = item.strain * bay.sense
                    results = map(field.lower, (curvature, curvature * self.scale))
                    self.heatings.append(Heating(bay.name, *data, *results))
                    for stop, sign in ((bay.stops[0], 1), (bay.stops[-1], -1)):
                        jumps[stop] = curvature * self.scale * sign + jumps.get(stop, 0)
        kept = (stop for stop, size in jumps.items() if size and stop < self.beam.last)
        return (Bracket(jumps[stop], stop, 0) for stop in kept)

    @property
    def length(self) -> Expr:
        """The length of the beam."""
        return self.beam.field.lower(self.beam.places[-1])

    def terms(self, order: int, solved: bool = False) -> list[Term]:
        """A derivative of EJ·w, with the constants by name or, if ``solved``, by value."""
        return list(map(self._term, derivative(self._solved if solved else self._brackets, order)))

    def series(self, stop: int) -> Series:
        """EJ·w to the right of a stop, as a polynomial in x."""
        return sum((expanded(self.beam, b) for b in self._solved if b.stop <= stop), ZERO)

    def _interval(self, start: Scalar, end: Scalar, series: Series) -> Interval:
        field = self.beam.field

        def listed(function: Series) -> Polynomial:
            powers = range(function.degree + 1)
            return tuple(field.lower(function.terms.get((k, 0), field.zero)) for k in powers)

        ends = field.lower(start), field.lower(end)
        return Interval(*ends, listed(series), listed(series.derivative()))

    def intervals(self) -> list[Interval]:
        """The line between one cut and the next."""
        places = self.beam.places
        return [
            self._interval(places[a], places[b], self.series(a)) for a, b in pairwise(self.cuts)
        ]

    def along(self, quantity: Displacement, sign: int) -> list[Interval]:
        """EJ·w times a ``sign`` on a displacement's member, in the coordinate of its place."""
        bay, places = self.beam.bays[quantity.at[0]], self.beam.places
        origin, sense = self._origin(quantity)
        x = Series.polynomial(origin, self.beam.field.one * sense)
        stops = [stop for stop in bay.stops[1:-1] if stop in self.cuts]
        found = []
        for pair in pairwise([bay.stops[0], *stops, bay.stops[-1]]):
            start, end = ((places[stop] - origin) * sense for stop in pair[::sense])
            found.append(self._interval(start, end, self.series(pair[0]).composed(x) * sign))
        return found[::sense]

    def _origin(self, quantity: Displacement) -> tuple[Scalar, int]:
        bay, place = self.beam.bays[quantity.at[0]], quantity.at[1]
        start = self.beam.places[self.beam.nodes[bay.axis.member.start]]
        return (start - bay.axis.origin[0], 1) if isinstance(place, At) else (start, bay.sense)

    def origin(self, quantity: Displacement) -> tuple[Expr, int]:
        """The x at which a place's own coordinate is 0, and 1 if that runs rightwards, else −1."""
        origin, sense = self._origin(quantity)
        return self.beam.field.lower(origin), sense


def _flexibilities(
    beam: StraightBeam, solution: ElasticSolution
) -> tuple[Scalar, dict[str, Scalar]]:
    """A stiffness of reference, and its ratio to each member's; that is 0 for a rigid member."""
    field, laws = beam.field, solution.compatibility.compliances
    for name in beam.bays:
        if "T" in laws.get(name, ()) and solution.state.carries("T", [name]):
            raise Unsuited("shear", name)
    own: dict[str, Scalar] = {}
    for name in beam.bays:
        if not isinstance(compliance := laws.get(name, {}).get("M", field.zero), Scalar):
            raise Unsuited("varying", name)
        own[name] = compliance
    given = [compliance.inverse() for compliance in own.values() if compliance]
    if not given:
        raise Unsuited("rigid")
    scale, written = given[0], field.lower(given[0])
    if written.free_symbols and any(not field.is_zero(other - scale) for other in given):
        scale = field.lift(written.as_coeff_Mul()[1])  # EJ, for members of 2·EJ and 3·EJ.
    return scale, {name: compliance * scale for name, compliance in own.items()}
