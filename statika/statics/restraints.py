"""The supports of a node as independent restraints, each with one reaction."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from statika.algebra.field import Field
from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.supports import BaseSupport, Spring


@dataclass(frozen=True)
class Restraint:
    """Its reaction is r times ``direction`` (by letter of "xym"); a spring yields compliance·r."""

    node: str
    direction: dict[str, Scalar]
    compliance: Scalar | None = None


def restraints(field: Field, node: str, supports: Sequence[BaseSupport]) -> list[Restraint]:
    """One restraint for each motion that a node's supports resist.

    A spring and a rigid support stand on the same ground, so the spring works only along the
    motions that the support leaves free.
    """
    rigid = next((s for s in supports if not isinstance(s, Spring)), None)
    held = rigid.held if rigid else ""
    fixed = [{axis: field.one} for axis in "xym" if axis in held]
    free = [{axis: field.one} for axis in "xym" if axis not in held]
    if rigid and rigid.slides and "n" in held:
        dx, dy = (field.lift(numbers.exact(c)) for c in rigid.slides)
        fixed.insert(0, {"x": -dy, "y": dx})
        free[:2] = [{"x": dx, "y": dy}]
    springs = [
        (axis, field.lift(numbers.exact(k)))
        for spring in supports
        if isinstance(spring, Spring)
        for axis, k in spring.stiffnesses.items()
    ]
    found = [Restraint(node, direction) for direction in fixed]
    for direction in free:
        if stiffness := field.sum(k * direction[a] ** 2 for a, k in springs if a in direction):
            square = field.sum(c * c for c in direction.values())
            found.append(Restraint(node, direction, square * square / stiffness))
    return found
