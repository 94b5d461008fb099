"""The geometric conditions of the rules for discs, each of them a determinant.

A link is the line along which it can pull: the force (x, y) and its moment about the origin. A
hinge is two such lines, and a lock on rotation is a couple. A slide is a line and a couple. Three
lines hold a disc if they are independent. The vector product of two is the point where they cross,
at infinity if need be.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Generic, TypeVar

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.statics.frame import Frame
from statika.statics.stability.records import Growth, Pivot, Step, ThreeDiscs, Tie, TwoDiscs

N = TypeVar("N", float, Scalar)

#: Two lines that are not parallel hold a disc together with this.
_LOCK = Tie("lock", ())


def _cross(a: Sequence[N], b: Sequence[N]) -> tuple[N, N, N]:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _determinant(a: Sequence[N], b: Sequence[N], c: Sequence[N]) -> N:
    x, y, z = _cross(a, b)
    return x * c[0] + y * c[1] + z * c[2]


class Geometry(Generic[N]):
    """The conditions for some ``points``, and the ``ways`` of supports' and joints' links."""

    def __init__(
        self, points: Mapping[str, tuple[N, N]], ways: Mapping[Tie, tuple[N, N]], one: N
    ) -> None:
        self.points: Mapping[str, tuple[N, N]] = points
        self.ways: Mapping[Tie, tuple[N, N]] = ways
        self._one: N = one

    def _line(self, node: str, dx: N, dy: N) -> tuple[N, N, N]:
        x, y = self.points[node]
        return dx, dy, x * dy - y * dx

    def _chord(self, start: str, end: str) -> tuple[N, N]:
        (x0, y0), (x1, y1) = self.points[start], self.points[end]
        return x1 - x0, y1 - y0

    def _lines(self, ties: Sequence[Tie]) -> Iterator[tuple[N, N, N]]:
        one, zero = self._one, self._one * 0
        for tie in ties:
            if tie.is_lock:
                yield zero, zero, one
            elif tie.is_hinge:
                yield from (self._line(tie.nodes[0], *way) for way in ((one, zero), (zero, one)))
            else:
                way = self.ways[tie] if tie.along else self._chord(*tie.nodes)
                yield self._line(tie.nodes[0], *way)
                yield from self._lines([_LOCK] * (tie.kind == "slide"))

    def pivot(self, ties: Sequence[Tie]) -> tuple[N, N, N]:
        """(y, −x, 1) times a factor, for a hinge or two links. It vanishes for links in line."""
        return _cross(*self._lines(ties))

    def joint(self, ties: Sequence[Tie]) -> N:
        """Zero if two links are parallel."""
        return _determinant(*self._lines([*ties, _LOCK]))

    def two_discs(self, ties: Sequence[Tie]) -> N:
        """Zero if two pivots, a pivot and a link, or three links leave a disc free to move."""
        if ties[-1].kind == "slide":  # Its hinge is at infinity, so only another slide's can be it.
            slots = [replace(tie, kind="slot") for tie in ties]
            return self._one if ties[0].is_hinge else self.joint(slots)
        if ties[-1].is_hinge:
            dx, dy = self._chord(ties[0].nodes[0], ties[1].nodes[0])
            return dx * dx + dy * dy
        return _determinant(*self._lines(ties))

    def three_discs(self, pivots: Sequence[Sequence[Tie]]) -> N:
        """Zero if three pivots lie on one line."""
        return _determinant(*map(self.pivot, pivots))


class Exact(Geometry[Scalar]):
    """The conditions in a frame's own arithmetic, with the origin at its first node."""

    def __init__(self, frame: Frame) -> None:
        self._field = field = frame.field
        ways = {}
        for node, restraints in frame.at_node.items():
            held = [r.direction for r in restraints.values() if "m" not in r.direction]
            # Two links hold a point alike, whatever their slopes.
            for direction in held if len(held) < 2 else ({"x": field.one}, {"y": field.one}):
                x, y = (direction.get(k, field.zero) for k in "xy")
                along = "y" if field.is_zero(x) else "x" if field.is_zero(y) else "n"
                ways[Tie("support", (node,), along=along)] = x, y
        #: The links of the supports.
        self.supports = list(ways)
        for joint in frame.structure.joints:
            axis = frame.axes[joint.member]
            end = axis.station(joint.node, joint)
            x, y = (coordinate.derivative().at(end) for coordinate in (axis.x, axis.y))
            for along, way in (("N", (x, y)), ("T", (y, -x))):
                slot = Tie("slot", (joint.node,), joint.member, along=along)
                ways[slot] = ways[replace(slot, kind="slide")] = way
        x0, y0 = next(iter(frame.points.values()))
        points = {node: (x - x0, y - y0) for node, (x, y) in frame.points.items()}
        super().__init__(points, ways, field.one)

    def located(self, ties: Sequence[Tie]) -> Pivot:
        """A pivot with its coordinates."""
        field, (y, x, weight) = self._field, self.pivot(ties)
        if field.is_zero(weight):
            return Pivot(tuple(ties), None)
        return Pivot(tuple(ties), (field.lower(-x / weight), field.lower(y / weight)))

    def conditions(self, step: Step) -> list[Scalar]:
        """What must not vanish for a step to hold."""
        match step:
            case Growth(_, joints):
                return list(map(self.joint, joints.values()))
            case TwoDiscs(_, ties):
                return [self.two_discs(ties)]
            case ThreeDiscs(_, pivots):
                return [self.three_discs([pivot.ties for pivot in pivots])]
        return []

    def doubtful(self, condition: Scalar) -> Iterator[Expr]:
        """The factors of a condition that some positive values of the symbols may make zero."""
        field = self._field
        if field.sign(condition) is None:
            for factor in sympy.Mul.make_args(sympy.numer(sympy.factor(field.lower(condition)))):
                base = factor.base if factor.is_Pow else factor
                if field.sign(field.lift(base)) is None:
                    yield base


class Rough(Geometry[float]):
    """The conditions in floats, for a structure scaled to the size 1 and for lines of unit force.

    Their sizes then tell how far each is from failing. Symbols have values in no simple relation.
    """

    def __init__(self, frame: Frame, exact: Exact) -> None:
        def vector(pair: Sequence[Scalar]) -> complex:
            return complex(*(float(frame.field.value(c).real) for c in pair))

        points = {node: vector(point) for node, point in exact.points.items()}
        size = max(map(abs, points.values()))
        ways = {tie: vector(way) for tie, way in exact.ways.items()}
        super().__init__(
            {node: (point.real / size, point.imag / size) for node, point in points.items()},
            {tie: (way.real / abs(way), way.imag / abs(way)) for tie, way in ways.items()},
            1.0,
        )

    def _line(self, node: str, dx: float, dy: float) -> tuple[float, float, float]:
        length = max(math.hypot(dx, dy), 1e-6)  # Two nodes at one place make no line.
        return super()._line(node, dx / length, dy / length)
