"""The deflected shape of a member, by integrating its strains from its start.

With t the tangent and n the normal to its left: φ′ = κ, and (u, v)′ = ε·t + (φ − γ)·n.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.statics.axis import Axis
from statika.statics.pieces import Piece, accumulate, overlay


def deflection(
    axis: Axis,
    strains: Sequence[Piece],
    start: Mapping[str, Scalar],
    jumps: Iterable[tuple[Station, Mapping[str, Scalar]]] = (),
) -> list[Piece]:
    """Displacements ("x", "y") and rotation ("m") along a member, given those of its start.

    ``jumps`` adds a step to them at each of some stations.
    """
    steps = [(axis.start, start), *jumps]
    cuts = accumulate(axis, [(station, {}) for station, _ in steps])
    dx, dy = axis.x.derivative(), axis.y.derivative()
    reached = dict.fromkeys("xym", axis.field.zero)
    shape = []
    for strain, _ in overlay(axis, strains, cuts):
        for station, step in steps:
            if axis.compare(station, strain.start) == 0:
                reached = {key: value + step.get(key, 0) for key, value in reached.items()}
        rotation = (strain["M"] * axis.speed).integral_from(strain.start) + reached["m"]
        slope = rotation - strain["T"]
        series = {
            "x": (strain["N"] * dx - slope * dy).integral_from(strain.start) + reached["x"],
            "y": (strain["N"] * dy + slope * dx).integral_from(strain.start) + reached["y"],
            "m": rotation,
        }
        shape.append(Piece(strain.start, strain.end, series))
        reached = {key: value.at(strain.end) for key, value in series.items()}
    return shape
