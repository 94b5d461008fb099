"""The study of a structure that can move."""

from __future__ import annotations

from collections.abc import Sequence

from statika.algebra.linear import Vector
from statika.algebra.scalar import Scalar
from statika.model.errors import MechanismError, ModelError
from statika.model.motion import Motion
from statika.model.quantities import Static
from statika.model.structure import Structure
from statika.statics.arithmetic import MAX_MEMBERS, with_frame
from statika.statics.count import Count
from statika.statics.frame import Frame
from statika.statics.state import functional


def motion_of(thing: Structure | MechanismError) -> Motion:
    """The motion that an error tells of, or one that a structure has."""
    if isinstance(thing, MechanismError):
        if thing.motion is None:
            raise ModelError.of("no_motion")
        return thing.motion
    try:
        with_frame(thing, Count.of)
    except MechanismError as error:
        return motion_of(error)
    raise ModelError.of("not_a_mechanism")


def released_motion(frame: Frame, weights: Vector, redundants: Sequence[Static]) -> Motion:
    """The motion of a primary system whose last redundant follows from the other equations.

    ``weights`` are the multiples of those equations that give it.
    """
    field, first = frame.field, len(frame.rows)
    weights = weights | {first + len(redundants) - 1: -field.one}
    openings: dict[Static, Scalar] = {}
    for row, redundant in enumerate(redundants, first):
        for factor, force in redundant.summands:
            share = weights.get(row, field.zero) * field.lift(factor)
            openings[force] = openings.get(force, field.zero) + share
    balance = {row: weight for row, weight in weights.items() if row < first}
    rows = {force: functional(frame, force) for force in openings}
    return frame.motion(balance | dict(enumerate(openings.values(), first)), rows)


def count_behind(motion: Motion) -> Count | None:
    """The count that accounts for a motion.

    There is none for a primary system, for a structure past the limit of exact arithmetic, or for
    one that moves only to within the rounding of floats.
    """
    if motion.released or len(motion.structure.members) > MAX_MEMBERS:
        return None
    count = with_frame(motion.structure, Count.of, movable=True)
    return count if count.freedoms else None
