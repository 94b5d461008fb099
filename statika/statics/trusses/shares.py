"""Loads along a bar, passed to its two joints by the lever rule.

What is left in the bar balances by itself, and its axial part has a mean of zero. So the force
that the joints then give for the bar is the mean of its N.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.model.loads import Concentrated, Couple, Distributed, Load
from statika.model.part import unknown_kind
from statika.statics.actions import intensities
from statika.statics.frame import Frame


@dataclass(frozen=True)
class PassedLoad:
    """What one component of a load on a bar passes to the bar's ``start`` and to its ``end``."""

    bar: str
    direction: str
    start: Scalar
    end: Scalar


def joint_of(frame: Frame, load: Load) -> str | None:
    """The joint that a load acts on, if it is not on a bar."""
    if not isinstance(load, Concentrated):
        return None
    at = frame.structure.turning_point(load.at, load) if isinstance(load, Couple) else load.at
    if isinstance(at, str):
        return at
    axis = frame.axes[at[0]]
    return None if isinstance(load, Couple) else axis.node_at(axis.station(at[1], load))


def shares(frame: Frame, load: Load) -> Iterator[PassedLoad]:
    """The shares of a load that is on a bar."""
    field = frame.field
    if isinstance(load, Distributed):
        along = Series.polynomial(field.zero, field.one)
        for start, end, qx, qy in intensities(frame.axes[load.member], load):
            for direction, q in (("x", qx), ("y", qy)):
                far = (q * along).integral(start, end)
                yield PassedLoad(load.member, direction, q.integral(start, end) - far, far)
        return
    if not isinstance(load, Concentrated):
        raise unknown_kind(load)
    at = frame.structure.turning_point(load.at, load)
    assert not isinstance(at, str)
    bar, s = at
    axis = frame.axes[bar]
    dx, dy = axis.chord
    for direction, given in load.components.items():
        size = field.lift(given)
        if direction == "m":
            for letter, across in (("x", -dy), ("y", dx)):
                far = size * across / (dx * dx + dy * dy)
                yield PassedLoad(bar, letter, -far, far)
        else:
            far = size * axis.station(s, load).u
            yield PassedLoad(bar, direction, size - far, far)
