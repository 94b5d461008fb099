"""Elastic weights: the kinks of the polygon through the deflections of a chain of points."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.elastic import ElasticSolution, check_elastic_solution
from statika.methods.force.solution import Solution
from statika.methods.virtual_work.terms import MohrSum, terms
from statika.model.errors import ModelError, check_option
from statika.model.loads import Couple, Force, Load
from statika.model.members import Bar
from statika.model.messages import Message
from statika.model.part import Point, check_point
from statika.statics.actions import Actions
from statika.statics.division.entry import divides
from statika.statics.state import State


class ElasticWeights:
    """The weights of a chain of ``points``, and the deflections that they give."""

    def __init__(self, solution: ElasticSolution, points: Iterable[Point], direction: str) -> None:
        frame, owner = solution.frame, "elastic_weights"
        self.solution, self.direction, self._field = solution, direction, frame.field
        self.points = tuple(check_point(owner, at) for at in points)
        if len(self.points) < 2:
            raise ModelError.of("chain_short", owner=owner)
        self._abscissae = [frame.locate(at, owner)[direction == "x"] for at in self.points]
        self._spacings = [b - a for a, b in pairwise(self._abscissae)]
        for (first, second), spacing in zip(pairwise(self.points), self._spacings, strict=True):
            if frame.field.sign(spacing) in (0, -1):
                way = Message("left_to_right") if direction == "y" else Message("bottom_up")
                raise ModelError.of(
                    "chain_order", owner=owner, way=way, second=repr(second), first=repr(first)
                )
        self._virtual = [self._virtual_loads(k) for k in range(len(self.points))]
        self._weights = [solution.work(loads, solution.primary) for loads in self._virtual]

    def _force(self, at: Point, size: Scalar) -> Force:
        value = self._field.lower(size)
        return Force(at, fy=-value) if self.direction == "y" else Force(at, fx=value)

    def _virtual_loads(self, k: int) -> list[Load]:
        """Two opposite unit couples, each made of forces at the ends of a chord."""
        loads: list[Load] = []
        total = self._field.zero
        for neighbour, turn in ((k - 1, -1), (k + 1, 1)):
            if 0 <= neighbour < len(self.points):
                force = self._spacings[min(k, neighbour)].inverse()
                loads.append(self._force(self.points[neighbour], -force))
                total = total + force
            else:  # At an end of the chain the cross-section stands in for the missing chord.
                loads += self._couple(self.points[k], turn)
        return [*loads, self._force(self.points[k], total)]

    def _couple(self, at: Point, turn: int) -> list[Load]:
        structure = self.solution.structure
        members = structure.meeting[at] if isinstance(at, str) else [structure.member(at[0])]
        with suppress(ModelError):  # A joint of a truss, or a hinge, has no one cross-section.
            if not all(isinstance(member, Bar) for member in members):
                return [Couple(structure.turning_point(at, ""), turn)]
        return []

    @cached_property
    def weights(self) -> tuple[Expr, ...]:
        """The weight at each point, positive where the polygon sags."""
        return tuple(map(self._field.lower, self._weights))

    @cached_property
    def deflections(self) -> tuple[Expr, ...]:
        """A simple beam's moments under the weights, over the line through the end values."""
        solution, field, (origin, *_, end) = self.solution, self._field, self._abscissae
        first, last = (
            solution.work([self._force(self.points[k], field.one)], solution.primary)
            for k in (0, -1)
        )
        inner = list(zip(self._abscissae, self._weights, strict=True))[1:-1]
        slope = (last - first + field.sum(w * (end - x) for x, w in inner)) / (end - origin)
        found = [first]
        for spacing, weight in zip(self._spacings, self._weights[1:], strict=True):
            found.append(found[-1] + slope * spacing)
            slope = slope - weight
        return tuple(map(field.lower, found))

    def working(self) -> list[tuple[State, MohrSum]]:
        """For each point: its virtual state, and its weight as a Mohr integral."""
        solution = self.solution
        states = (solution.primary.under(Actions(solution.frame, loads)) for loads in self._virtual)
        return [
            (state, MohrSum(tuple(terms(state, solution.deformation)), weight))
            for state, weight in zip(states, self.weights, strict=True)
        ]

    def __repr__(self) -> str:
        return f"<ElasticWeights {self.weights}>"


@divides
def elastic_weights(
    solution: Solution, points: Iterable[Point], direction: str = "y"
) -> ElasticWeights:
    """The elastic weights of a chain of points, which may pass hinges, corners or truss joints.

    The result has ``weights`` and ``deflections``. Deflections count downwards, with the points
    listed from left to right; with ``direction="x"`` they count to the right, listed upwards.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (6, 0)}, [st.Beam("A", "B", st.Elastic(EI=1))], [st.Fixed("A")]
    ... )
    >>> chain = st.elastic_weights(st.solve(beam, [st.Force("B", fy=-2)]), ["A", ("A-B", 3), "B"])
    >>> chain.weights, chain.deflections
    ((-15, -18, -3), (0, 45, 144))
    """
    elastic = check_elastic_solution("elastic_weights", solution)
    check_option("elastic_weights", "unknown_direction", direction, ("x", "y"))
    if isinstance(points, str) or not isinstance(points, Iterable):
        raise ModelError.of("bad_chain", points=repr(points))
    return ElasticWeights(elastic, points, direction)
