"""The deflection of a member: the part of its displacement that is normal to its axis."""

from __future__ import annotations

from statika.methods.numeric.mesh import Array, tangent
from statika.model.outline import END_ROUNDING, Outline


def across(outline: Outline, s: Array, move: Array) -> Array:
    """Displacements u + iv across a member: positive upwards, or to the right if it is vertical."""
    chord = outline.point(outline.length) - outline.point(0)
    upright = abs(chord.real) <= END_ROUNDING * abs(chord)
    to_left = chord.imag < 0 if upright else chord.real > 0
    return (move / tangent(outline, s)).imag * (1 if to_left else -1)
