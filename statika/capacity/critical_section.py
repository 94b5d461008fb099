"""The cross-section of a solved structure that decides its size."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import sympy

from statika.algebra.roots import evaluator
from statika.algebra.sample import Expr
from statika.capacity.hypotheses import huber_mises
from statika.capacity.sizing import Sizer
from statika.capacity.stress_profile import Hypothesis, greatest
from statika.methods.force.solution import Solution
from statika.model.errors import ModelError
from statika.model.numbers import Number
from statika.sections.shape import Shape
from statika.statics.axis import Axis
from statika.statics.pieces import Piece


class CriticalSection(NamedTuple):
    """The section at ``s`` along a ``member``, its forces, and the ``size`` that they need."""

    member: str
    s: Expr
    moment: Expr
    shear: Expr
    normal: Expr
    size: Expr


def critical_section(
    solution: Solution,
    shape: Shape,
    size: Expr,
    allowable: Number,
    exponent: Number = 1,
    at: Number = None,
    hypothesis: Hypothesis = huber_mises,
) -> CriticalSection:
    """The section that needs the largest ``size``, with M, T and N acting together.

    The arguments are those of :func:`required_size`. The result has ``member``, ``s``, ``moment``,
    ``shear``, ``normal`` and ``size``.

    >>> import statika as st
    >>> from sympy import Symbol
    >>> a = Symbol("a", positive=True)
    >>> beam = st.Structure({"A": (0, 0), "B": (2, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> solution = st.solve(beam, [st.Force("B", fy=-10)])
    >>> st.critical_section(solution, st.Shape.rectangle(a, 2 * a), a, 30_000)[:5]
    ('A-B', 0, -20, 10, 0)
    """
    owner = "critical_section"
    if not isinstance(solution, Solution):
        raise ModelError.of("not_a_solution", owner=owner, solution=repr(solution))
    sizer, frame = Sizer(owner, shape, size, allowable, exponent, at, hypothesis), solution.frame
    pieces = [
        (frame.axes[name], piece)
        for name in frame.axes
        for piece in solution.state.pieces(name, "MTN")
    ]
    scalars = (
        c for _, piece in pieces for series in piece.series.values() for c in series.terms.values()
    )
    if sizer.others or not all(map(frame.field.is_number, scalars)):
        raise ModelError.of("sections_need_numbers", owner=owner, size=size)
    needed = sizer.size_for(
        [
            max(
                abs(f)
                for _, _, forces in _candidates(pieces, lambda f: max(map(abs, f)))
                for f in forces
            ),
            0,
            0,
        ]
    )
    # The worst section depends on the size and the size on the section, so the two are alternated.
    for _ in range(20):
        usage = sizer.usage(needed or 1.0)
        found = list(_candidates(pieces, usage))
        peak = max(usage(forces) for _, _, forces in found)
        worst = next(item for item in found if usage(item[2]) >= peak * (1 - 1e-12))
        previous, needed = needed, sizer.size_for(worst[2])
        if math.isclose(previous, needed, rel_tol=1e-12):
            break
    (axis, piece), u, forces = worst
    for station in (piece.start, piece.end):
        if u == float(frame.field.value(station.u)):
            M, T, N = (frame.field.lower(piece[letter].at(station)) for letter in "MTN")
            return CriticalSection(
                axis.member.name, axis.distance(station), M, T, N, sympy.Float(needed)
            )
    s = u * float(frame.field.value(axis.scale))
    return CriticalSection(axis.member.name, *map(sympy.Float, (s, *forces, needed)))


def _candidates(
    pieces: Sequence[tuple[Axis, Piece]], usage: Callable[[Sequence[float]], float]
) -> Iterator[tuple[tuple[Axis, Piece], float, list[float]]]:
    """On each piece, the u at which the forces use the section most, and those forces."""

    def candidate(axis: Axis, piece: Piece) -> tuple[tuple[Axis, Piece], float, list[float]]:
        sample = axis.field.value
        functions = [evaluator(piece[letter], sample, math) for letter in "MTN"]
        low, high = (float(sample(station.u)) for station in (piece.start, piece.end))
        u = greatest(lambda u: usage([function(u) for function in functions]), low, high)
        return (axis, piece), u, [function(u) for function in functions]

    return (candidate(*pair) for pair in pieces)
