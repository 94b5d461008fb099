"""The line of a force in a determinate system, from equilibrium with the load at any place.

Each force is linear in the load's horizontal distance from the start of the path, so the
equations are written in that one variable, on whatever member the load stands.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from statika.algebra.linear import Elimination
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series
from statika.algebra.variables import Variable
from statika.methods.influence.conditions import (
    Condition,
    TravellingLoad,
    bearing_of,
    hangs_on_nodes,
)
from statika.methods.influence.formulas import Formula, Multiple, Ratio, Term, Writer
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.plan import Plan, Relation, Step
from statika.methods.influence.reaches import Branch, Reach, reaches
from statika.model.members import Bar
from statika.statics.axis import Axis
from statika.statics.cutout import Place
from statika.statics.limits import MOST_MEMBERS
from statika.statics.working import ForceName

#: The load's horizontal distance from the start of the path, where that is not the path's length.
_LOAD_X = Variable("x_P", real=True)

# The most equations that a person would work through.
_MOST_EQUATIONS = 24


@dataclass(frozen=True)
class Zone:
    """Reaches on which the same ``conditions`` hold, and what they give.

    ``limits`` are the variable of the range and its two values, and ``over`` the same for the
    variable of the functions.
    """

    reaches: tuple[Reach, ...]
    limits: tuple[Expr, Expr, Expr]
    over: tuple[Expr, Expr, Expr]
    conditions: tuple[Condition, ...]
    results: tuple[tuple[ForceName, Formula], ...]


@dataclass(frozen=True)
class Statics:
    """The zones of each step, and the ``line`` that they lead to, in local coordinates.

    The ``variable`` grows to the right if ``sense`` is 1, and ``places`` gives it on each reach.
    The quantity is the sum of the ``summands``. ``points`` are those that the equations name.
    """

    variable: Expr
    sense: int
    steps: tuple[tuple[Zone, ...], ...]
    summands: tuple[Multiple, ...]
    line: tuple[Branch, ...]
    places: tuple[Expr, ...]
    points: Mapping[str, Place]


def by_statics(line: InfluenceLine, load: str) -> Statics | None:
    """The line in the primary system; None if equations of a hand's size do not lead to it."""
    primary, quantity = line.reciprocal.primary, line.quantity
    frame, field = primary.frame, primary.frame.field
    bars = [leg.axis for leg in line.path.legs if hangs_on_nodes(frame.structure, leg.axis.member)]
    if sum(not isinstance(member, Bar) for member in frame.structure.members) > MOST_MEMBERS:
        return None
    if load == "force" and any(field.is_zero(axis.chord[0]) for axis in bars):
        return None
    sloping = {
        axis.member.name for axis in bars if load == "force" and not field.is_zero(axis.chord[1])
    }
    plan = Plan(primary, sloping)
    summands = []
    for factor, term in quantity.summands:
        if (name := term if term in primary.released else plan.lead_to(term)) is None:
            return None
        summands.append((field.lift(factor), name))
    return _Solver(line, load, plan).solve(summands)


class _Solver:
    def __init__(self, line: InfluenceLine, load: str, plan: Plan) -> None:
        self.line, self.plan = line, plan
        self.frame, self.field = plan.frame, plan.field
        legs, points = line.path.legs, plan.frame.points
        compliances = line.reciprocal.compatibility.compliances if self.frame.degree else {}
        self.reaches = reaches(line.path, [line.quantity, *plan.state.released], compliances)
        self.origin = points[legs[0].nodes[0]][0]
        self.sense = -1 if self.field.sign(points[legs[-1].nodes[1]][0] - self.origin) == -1 else 1
        level = all(self._abscissa(leg.axis) == leg.distance for leg in legs)
        self.writer = Writer(self.field, line.x if level else _LOAD_X)
        self.steady = all(self._advances(leg.axis, leg.backwards) for leg in legs)
        self.load = TravellingLoad(self.frame, self.writer, load, self.origin, self.sense)
        self.values: dict[Reach, dict[ForceName, Series]] = {reach: {} for reach in self.reaches}

    def _abscissa(self, axis: Axis) -> Series:
        return (axis.x + (axis.origin[0] - self.origin)) * self.sense

    def _advances(self, axis: Axis, backwards: bool) -> bool:
        """Whether the abscissa grows all along a leg."""
        way, sign = self.sense * (-1 if backwards else 1), self.field.sign
        ends = (axis.x.derivative().at(end) * way for end in (axis.start, axis.end))
        return sign(axis.chord[0] * way) == 1 and all(sign(rate) in (0, 1) for rate in ends)

    def solve(self, summands: Sequence[tuple[Scalar, ForceName]]) -> Statics | None:
        needed, chosen = {name for _, name in summands}, []
        for step in reversed(self.plan.steps):
            if not needed.isdisjoint(step.unknowns):
                options = {reach: self._choose(step, reach) for reach in self.reaches}
                needed.update(n for option in options.values() for r in option for n in r.row)
                chosen.append((step, options))
        if sum(len(step.unknowns) for step, _ in chosen) > _MOST_EQUATIONS:
            return None
        steps = tuple(tuple(self._zones(*choice)) for choice in reversed(chosen))
        line, lower = [], self.field.lower
        for reach, values in self.values.items():
            total = sum((values.get(name, ZERO) * factor for factor, name in summands), ZERO)
            place = self._abscissa(reach.axis)
            terms: list[Term] = [[c, place] if k else [c] for (k, _), c in total.terms.items()]
            line.append(Branch(reach, reach.writer.formula(terms)))
        return Statics(
            self.writer.variable,
            self.sense,
            steps,
            tuple(Multiple(self.writer.product([factor]), name) for factor, name in summands),
            tuple(line),
            tuple(r.writer.expression(self._abscissa(r.axis)) for r in self.reaches),
            {n: (lower(x), lower(y)) for n, (x, y) in self.plan.discs.points.items()},
        )

    def _choose(self, step: Step, reach: Reach) -> tuple[Relation, ...]:
        """The side that needs no other force, or else the one that the load is not on."""

        def effort(option: Sequence[Relation]) -> tuple[bool, bool, int]:
            first = option[0]
            return len(first.row) > 1, bearing_of(first, reach) == "on", len(first.row)

        return min(step.options, key=effort)

    def _zones(self, step: Step, options: Mapping[Reach, tuple[Relation, ...]]) -> Iterator[Zone]:
        solved = []
        for reach, relations in options.items():
            conditions = tuple(self.load.condition(relation, reach) for relation in relations)
            results = tuple(zip(step.unknowns, self._results(step, relations, reach), strict=True))
            self.values[reach].update((name, formula.series) for name, formula in results)
            solved.append((reach, conditions, results))
        for (conditions, results), group in groupby(solved, key=lambda item: item[1:]):
            own = tuple(reach for reach, _, _ in group)
            yield Zone(own, *self._limits(own), conditions, results)

    def _limits(
        self, own: Sequence[Reach]
    ) -> tuple[tuple[Expr, Expr, Expr], tuple[Expr, Expr, Expr]]:
        ends = (own[0].leg, own[0].stations[0]), (own[-1].leg, own[-1].stations[1])
        low, high = (self.field.lower(self._abscissa(leg.axis).at(at)) for leg, at in ends)
        start, end = (self.field.lower(leg.distance.at(at)) for leg, at in ends)
        over = self.writer.variable, low, high
        return over if self.steady else (self.line.x, start, end), over

    def _results(self, step: Step, relations: Sequence[Relation], reach: Reach) -> list[Formula]:
        """One unknown is worked out term by term; several are solved together."""
        writer, known, sums = self.writer, self.values[reach], []
        for relation in relations:
            others = ((c, name) for name, c in relation.row.items() if name not in step.unknowns)
            loads = ((self.field.one, writer.value(t)) for t in self.load.terms(relation, reach))
            sums.append([*((c, known.get(name, ZERO)) for c, name in others), *loads])
        if len(relations) == 1:
            divisor = -relations[0].row[step.unknowns[0]]
            return [writer.formula((Ratio(c, divisor), f) for c, f in sums[0])]
        elimination = Elimination(self.field)
        for row in (relation.row for relation in relations):
            elimination.add({k: row[name] for k, name in enumerate(step.unknowns) if name in row})
        free = [writer.formula(terms).series.terms for terms in sums]
        parts = [
            elimination.solve({i: -f[power, 0] for i, f in enumerate(free) if (power, 0) in f})
            for power in (0, 1)
        ]
        found = ([p.get(k, self.field.zero) for p in parts] for k in range(len(relations)))
        return [writer.formula([[Series.polynomial(*coefficients)]]) for coefficients in found]
