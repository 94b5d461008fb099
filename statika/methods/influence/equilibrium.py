"""The line of a force in a determinate system, from equilibrium with the load at any place.

Each force is linear in the load's horizontal distance from the start of the path, so the
equations are written in that one variable, on whatever member the load stands.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import sympy

from statika.algebra.linear import Elimination
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Series
from statika.algebra.variables import Variable
from statika.methods.influence.formulas import Formula, Multiple, Ratio, Term, Writer
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.plan import Plan, Relation, Step
from statika.methods.influence.reaches import Branch, Reach, reaches
from statika.model.members import Bar
from statika.model.quantities import InternalForce
from statika.statics.axis import Axis
from statika.statics.cutout import Place
from statika.statics.products import Share
from statika.statics.resultants import Resultant
from statika.statics.working import ForceName

#: The load's horizontal distance from the start of the path, where that is not the path's length.
ABSCISSA = Variable("x_P", real=True)

# The most members in bending, and the most equations, that a person would work through.
_MOST_MEMBERS, _MOST_EQUATIONS = 20, 24
_UNIT = Share(sympy.S.One)


@dataclass(frozen=True)
class Condition:
    """A relation written out: its ``items`` add up to zero.

    The load stands "on" its body or "off" it, or is "shared" with it by a bar that was cut.
    """

    relation: Relation
    items: tuple[Multiple, ...]
    load: str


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
    bars = [leg.axis for leg in line.path.legs if isinstance(leg.axis.member, Bar)]
    if sum(not isinstance(member, Bar) for member in frame.structure.members) > _MOST_MEMBERS or (
        load == "force" and any(field.is_zero(axis.chord[0]) for axis in bars)
    ):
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
        self.line, self.load, self.plan = line, load, plan
        self.frame, self.field = plan.frame, plan.field
        legs, points = line.path.legs, plan.frame.points
        self.reaches = reaches(line.path, [line.quantity, *plan.state.released])
        self.origin = points[legs[0].nodes[0]][0]
        self.sense = -1 if self.field.sign(points[legs[-1].nodes[1]][0] - self.origin) == -1 else 1
        level = all(self._abscissa(leg.axis) == leg.distance for leg in legs)
        self.writer = Writer(self.field, line.x if level else ABSCISSA)
        self.steady = all(self._advances(leg.axis, leg.backwards) for leg in legs)
        #: The load's x coordinate.
        self.x = Series.polynomial(self.origin, self.field.one * self.sense)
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
            return len(first.row) > 1, self._bearing(first, reach) == "on", len(first.row)

        return min(step.options, key=effort)

    def _bearing(self, relation: Relation, reach: Reach) -> str:
        body, member, section = relation.body, reach.axis.member, relation.pole
        if body is None:
            own = isinstance(section, InternalForce) and section.member == member.name
            return "on" if own else "off"
        if isinstance(member, Bar):
            return ("off", "shared", "on")[
                (member.start in body.nodes) + (member.end in body.nodes)
            ]
        spans = (span for span in body.spans if span.axis is reach.axis)
        return (
            "on"
            if any(reach.lies_between(s.start.station, s.end.station) for s in spans)
            else "off"
        )

    def _zones(self, step: Step, options: Mapping[Reach, tuple[Relation, ...]]) -> Iterator[Zone]:
        solved = []
        for reach, relations in options.items():
            conditions = tuple(self._condition(relation, reach) for relation in relations)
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
            loads = ((self.field.one, writer.value(t)) for t in self._load(relation, reach))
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

    def _condition(self, relation: Relation, reach: Reach) -> Condition:
        terms: list[tuple[Term, ForceName | None]] = []
        if relation.body is None:
            terms += (([c], name) for name, c in relation.row.items())
        for force in relation.body.forces if relation.body else ():
            if force.name in relation.row:
                terms += ((term, force.name) for term in self._shares(relation, force))
        terms += ((term, None) for term in self._load(relation, reach))
        items = (
            Multiple(self.writer.product(t), name) for t, name in terms if self.writer.value(t)
        )
        return Condition(relation, tuple(items), self._bearing(relation, reach))

    def _cosine(self, component: Scalar, axis: Axis | None) -> Scalar | Ratio:
        if axis is None or component in (1, -1):
            return component
        return Ratio(component * axis.scale, axis.scale)

    def _shares(
        self, relation: Relation, force: Resultant, axis: Axis | None = None
    ) -> Iterator[Term]:
        """What multiplies a force in a sum. On a slope it is taken component by component."""
        assert relation.point is not None
        direction, point = relation.direction, relation.point
        total = force.share(direction, point)
        if self.field.is_zero(total):
            return
        if "m" in force.way or (direction != "m" and total in (1, -1)):
            yield [total]
            return
        axis = self.frame.axes[force.at[0]] if isinstance(force.at, tuple) else axis
        for letter, component in force.way.items():
            lever = replace(force, way={letter: self.field.one}).share(direction, point)
            tied = None if direction == "m" else relation.along
            yield [self._cosine(component, axis), self._cosine(lever, tied)]

    def _load(self, relation: Relation, reach: Reach) -> Iterator[Term]:
        """The terms that the unit load adds to a sum."""
        bearing, one, axis = self._bearing(relation, reach), self.field.one, reach.axis
        if bearing == "off":
            return
        if relation.body is None:
            assert isinstance(relation.pole, InternalForce)
            yield self._in_bar(relation.pole, reach)
        elif bearing == "shared":
            node = next(n for n in (axis.member.start, axis.member.end) if n in relation.body.nodes)
            size, way = self._passed(axis, node)
            force = Resultant(one, way, self.frame.points[node])
            yield from ([size, *term] for term in self._shares(relation, force, axis))
        elif self.load == "couple":
            if relation.direction == "m":
                yield [_UNIT, -one]
        elif relation.direction == "m":
            assert relation.point is not None
            sign = -1 if self.sense > 0 >= self.field.value(relation.point[0] - self.origin) else 1
            yield [_UNIT, one * sign, (-self.x + relation.point[0]) * sign]
        else:
            down = Resultant(one, {"y": -one}, axis.origin)
            yield from ([_UNIT, *term] for term in self._shares(relation, down))

    def _passed(self, axis: Axis, node: str) -> tuple[Series | Ratio, dict[str, Scalar]]:
        """What a loaded bar passes to a node, by the lever rule: a size and a direction."""
        one, first = self.field.one, node == axis.member.start
        if self.load == "couple":
            tx, ty = (part / axis.length * (1 if first else -1) for part in axis.chord)
            return Ratio(one, axis.length), {"x": -ty, "y": tx}
        share = (self.x - axis.origin[0]) * axis.chord[0].inverse()
        return -share + one if first else share, {"y": -one}

    def _in_bar(self, section: InternalForce, reach: Reach) -> Term:
        """A section's force in a bar that spans between its nodes, from the unloaded side."""
        axis, beyond = reach.axis, reach.precedes(section)
        size, way = self._passed(axis, axis.member.end if beyond else axis.member.start)
        (dx, dy), (x, y) = axis.chord, (way.get(letter, self.field.zero) for letter in "xy")
        sign, u = -1 if beyond else 1, axis.station(section.s, section).u
        if section.letter == "M":
            return [size, (x * dy - y * dx) * (1 - u if beyond else u)]
        projection = x * dx + y * dy if section.letter == "N" else x * dy - y * dx
        return [size, Ratio(projection * sign, axis.length)]
