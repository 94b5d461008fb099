"""The deflection of a member: the part of its displacement that is normal to its axis."""

from __future__ import annotations

from statika.methods.numeric.grid import Array
from statika.methods.numeric.span import Span
from statika.model.outline import END_ROUNDING


def across(span: Span, move: Array) -> Array:
    """Displacements u + iv across a member: positive upwards, or to the right if it is vertical."""
    chord = span.direction
    to_left = chord.imag < 0 if abs(chord.real) <= END_ROUNDING else chord.real > 0
    return (move / (span.tangent * chord)).imag * (1 if to_left else -1)
