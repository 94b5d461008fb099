"""A sloping roller that only rounding keeps from making a mechanism.

The test for it: with the members rigid, a small lift of the roller makes it run a long way. By
virtual work, its reaction is then as many times greater than the load.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from statika.algebra.field import Field
from statika.algebra.linear import Elimination, Vector, dot
from statika.algebra.sample import mp
from statika.model import numbers
from statika.model.doubts.rounding import OFFSET, ZERO, in_numbers, last_place, node_points
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.structure import Structure
from statika.model.supports import Spring

# A sum of the nodes' motions, with a factor for each node and letter of "xym".
_Motion: TypeAlias = Mapping[tuple[str, str], float]


def rounded_rollers(given: Structure) -> Iterator[Message]:
    """The sloping supports whose reactions depend on how the data were rounded."""
    sloping = [(s, s.slides) for s in given.supports if s.slides and "n" in s.held]
    if not sloping or not (structure := in_numbers(given)):
        return
    points = node_points(structure)
    size = max(abs(point - points[sloping[0][0].node]) for point in points.values())
    field, index = Field(mp.mpf(ZERO)), {node: 3 * i for i, node in enumerate(points)}

    def row(motion: _Motion) -> Vector:
        return {
            index[node] + "xym".index(letter): field.ring.constant(mp.mpf(factor))
            for (node, letter), factor in motion.items()
        }

    ties = Elimination(field)
    for tie in _other_ties(structure, {node: point / size for node, point in points.items()}):
        ties.add(row(tie))
    lifts = [row(_along(s.node, 1j * _unit(slides))) for s, slides in sloping]
    own_equations = [ties.rank - 1 if ties.add(lift) else None for lift in lifts]
    for equation in (equation for equation in own_equations if equation is not None):
        motion = ties.solve({equation: field.one})
        lifted = max(abs(field.value(dot(field, lift, motion))) for lift in lifts)
        for support, slides in sloping:
            run = abs(field.value(dot(field, row(_along(support.node, _unit(slides))), motion)))
            slack = _slack(slides) / abs(_vector(slides))
            slack += _slack(structure.nodes[support.node]) / size
            if lifted < run * min(slack, OFFSET):
                yield Message("rounded_roller", support=support)
                return


def _vector(pair: tuple[Number, Number]) -> complex:
    return complex(*map(numbers.to_float, pair))


def _unit(pair: tuple[Number, Number]) -> complex:
    return _vector(pair) / abs(_vector(pair))


def _slack(pair: tuple[Number, Number]) -> float:
    """How far rounding may have moved a point. A whole number is taken as exact."""
    return sum(unit for unit in map(last_place, pair) if unit < 1)


def _along(node: str, direction: complex) -> dict[tuple[str, str], float]:
    return {(node, "x"): direction.real, (node, "y"): direction.imag}


def _other_ties(structure: Structure, points: Mapping[str, complex]) -> Iterator[_Motion]:
    """What stays zero in a rigid motion, the sloping supports aside."""
    for support in structure.supports:
        letters = support.stiffnesses if isinstance(support, Spring) else support.held
        yield from ({(support.node, letter): 1} for letter in letters if letter != "n")
    for member in structure.members:
        start, end = member.start, member.end
        chord = points[end] - points[start]
        way = chord / abs(chord)
        yield _along(end, way) | _along(start, -way)
        for node in (node for node in (start, end) if not structure.is_hinged(member, node)):
            yield _along(end, 1j * way) | _along(start, -1j * way) | {(node, "m"): -abs(chord)}
