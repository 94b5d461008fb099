"""A result along a member as plain numbers, with the ordinates that deserve a label."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import sympy

from statika.algebra.roots import evaluator
from statika.algebra.sample import Expr, Sample
from statika.statics.axis import Axis
from statika.statics.ordinates import marks
from statika.statics.pieces import Piece

if TYPE_CHECKING:
    from statika.methods.numeric.solution import NumericSolution

_POINTS = 48


class Spot(NamedTuple):
    """An ordinate to label: where it is, its size in the drawing, and its value."""

    s: float
    size: float
    value: Expr


@dataclass(frozen=True)
class Trace:
    """One smooth stretch of a diagram: (s, size) along it, and its ends and peaks."""

    member: str
    points: list[tuple[float, float]]
    spots: list[Spot]


def exact_traces(axis: Axis, pieces: Sequence[Piece], letter: str, sample: Sample) -> list[Trace]:
    """The traces of a function that the force method gave."""
    scale, traces = float(sample(axis.scale)), []
    for piece in pieces:
        function = evaluator(piece[letter], sample, math)
        start, end = float(sample(piece.start.u)), float(sample(piece.end.u))
        places = (start + (end - start) * i / _POINTS for i in range(_POINTS + 1))
        spots = [
            Spot(
                float(sample(mark.station.u)) * scale,
                float(sample(mark.value)),
                mark.ordinate().value,
            )
            for mark in marks(axis, [piece], letter, sample)
        ]
        traces.append(Trace(axis.member.name, [(u * scale, function(u)) for u in places], spots))
    return traces


def numeric_traces(solution: NumericSolution, letter: str) -> list[Trace]:
    """The traces of a force from the stiffness method, without its rounding noise."""
    from statika.methods.numeric.solution import peaks

    pieces = [
        (m.name, p) for m in solution.structure.members for p in solution._pieces(letter, m.name)
    ]
    noise = solution._noise * (max(p.domain[1] for _, p in pieces) if letter == "M" else 1)
    traces = []
    for name, piece in pieces:
        places, sizes = (array.real for array in piece.linspace(_POINTS + 1))
        sizes[abs(sizes) < noise] = 0
        wavy = sizes.max() - sizes.min() > noise
        found = (
            (s, float(piece(s))) for s in (places[0], *(peaks(piece) if wavy else ()), places[-1])
        )
        spots = [
            Spot(s, v, sympy.Float(f"{v:.10g}")) if abs(v) > noise else Spot(s, 0, sympy.S.Zero)
            for s, v in found
        ]
        traces.append(Trace(name, list(zip(places.tolist(), sizes.tolist(), strict=True)), spots))
    return traces
