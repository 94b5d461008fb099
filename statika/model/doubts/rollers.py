"""A sloping roller that only rounding keeps from making a mechanism.

The test for it: with the members rigid, a small lift of the roller makes it run a long way. By
virtual work, its reaction is then as many times greater than the load.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from statika.algebra.field import Field
from statika.algebra.linear import Elimination, Vector, dot
from statika.algebra.sample import mp
from statika.model import numbers
from statika.model.doubts.rounding import OFFSET, ZERO, in_numbers, last_place, node_points
from statika.model.members import Member
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.outline import Outline
from statika.model.structure import Structure
from statika.model.supports import Spring

# A sum of the nodes' motions, with a factor for each node and letter of "xym".
_Motion: TypeAlias = Mapping[tuple[str, str], float]
# Along x, along y, and a couple.
_Forces: TypeAlias = Sequence[float]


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
        for fx, fy, couple in _passed(structure, member, chord):
            force = complex(fx, fy)
            other = -couple - (force * chord.conjugate()).imag
            turns = {(end, "m"): couple, (start, "m"): other if abs(other) > ZERO else 0}
            yield _along(end, force) | _along(start, -force) | turns


def _passed(structure: Structure, member: Member, chord: complex) -> list[_Forces]:
    """Forces and couples at a member's end that make up all that its hinges and joints pass on."""
    outline, freed = Outline.of(structure, member), []
    for node, s, arm in ((member.start, 0, chord), (member.end, outline.length, 0j)):
        way = outline.tangent(s)
        rows = {"N": (way.real, way.imag, 0), "T": (-way.imag, way.real, 0)}
        rows["M"] = -arm.imag, arm.real, 1
        freed += [rows[letter] for letter in structure.free_forces(member, node)]
    rank = len(_orthogonal(freed))
    return _orthogonal([*freed, (1, 0, 0), (0, 1, 0), (0, 0, 1)])[rank:]


def _orthogonal(vectors: Sequence[_Forces]) -> list[_Forces]:
    """Unit vectors at right angles that span the same, by Gram and Schmidt."""
    found: list[_Forces] = []
    for vector in vectors:
        for unit in found:
            share = sum(a * b for a, b in zip(vector, unit, strict=True))
            vector = [a - share * b for a, b in zip(vector, unit, strict=True)]
        if (size := math.hypot(*vector)) > ZERO:
            found.append([a / size if abs(a) > ZERO * size else 0 for a in vector])
    return found
