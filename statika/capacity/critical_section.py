"""The cross-section of a solved structure that decides its size."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.capacity.hypotheses import huber_mises
from statika.capacity.sizing import Sizer
from statika.capacity.stress_profile import Hypothesis, greatest
from statika.model.errors import ModelError
from statika.model.numbers import Number
from statika.model.part import At, symbols_in
from statika.model.results import Forces, Graph
from statika.sections.power_law import exponent_of
from statika.sections.shape import Shape

#: M, T and N along one smooth stretch of a member.
Stretch = tuple[Graph, ...]


class CriticalSection(NamedTuple):
    """The section at ``s`` along a ``member``, its forces, and the ``size`` that they need."""

    member: str
    s: Expr
    moment: Expr
    shear: Expr
    normal: Expr
    size: Expr


def critical_section(
    solution: Forces,
    shape: Shape,
    size: Expr,
    allowable: Number,
    exponent: Number = None,
    at: Number = None,
    hypothesis: Hypothesis = huber_mises,
) -> CriticalSection:
    """The section that needs the largest ``size``, with M, T and N acting together.

    It takes the result of any solver, or ``solution.at(time)``. The other arguments are those of
    :func:`required_size`, but the ``exponent`` is each member's own unless it is given. The result
    has ``member``, ``s``, ``moment``, ``shear``, ``normal`` and ``size``.

    >>> import statika as st
    >>> from sympy import Symbol
    >>> a = Symbol("a", positive=True)
    >>> beam = st.Structure({"A": (0, 0), "B": (2, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> solution = st.solve(beam, [st.Force("B", fy=-10)])
    >>> st.critical_section(solution, st.Shape.rectangle(a, 2 * a), a, 30_000)[:5]
    ('A-B', 0, -20, 10, 0)
    """
    owner = "critical_section"
    if not isinstance(solution, Forces):
        raise ModelError.of("not_a_solution", owner=owner, solution=repr(solution))
    structure, groups = solution.structure, dict[Expr, list[Stretch]]()
    for stretch in zip(*(solution.diagram(letter, {}) for letter in "MTN"), strict=True):
        section = structure.section_of(structure.member(stretch[0].member))
        own = section.stress_exponent if section else 1
        groups.setdefault(exponent_of(owner, own if exponent is None else exponent), []).append(
            stretch
        )
    sizers = [Sizer(owner, shape, size, allowable, n, at, hypothesis) for n in groups]
    graphs = (graph for group in groups.values() for stretch in group for graph in stretch)
    spots = (spot for graph in graphs for spot in graph.spots)
    if any(sizer.others for sizer in sizers) or any(
        symbols_in(spot.value, spot.place) for spot in spots
    ):
        raise ModelError.of("sections_need_numbers", owner=owner, size=size)
    return max(map(_worst, sizers, groups.values()), key=lambda section: section.size)


def _worst(sizer: Sizer, stretches: Sequence[Stretch]) -> CriticalSection:
    """The critical section among stretches that share an exponent."""
    largest = max(abs(spot.size) for stretch in stretches for g in stretch for spot in g.spots)
    needed = sizer.size_for([largest, 0, 0])
    # The worst section depends on the size and the size on the section, so the two are alternated.
    for _ in range(20):
        usage = sizer.usage(needed or 1.0)
        found = [_candidate(stretch, usage) for stretch in stretches]
        peak = max(usage(forces) for _, _, forces in found)
        stretch, s, forces = next(item for item in found if usage(item[2]) >= peak * (1 - 1e-12))
        previous, needed = needed, sizer.size_for(forces)
        if math.isclose(previous, needed, rel_tol=1e-12):
            break
    for end in (0, -1):
        M, T, N = (graph.spots[end] for graph in stretch)
        if s == M.s:
            size = sympy.Float(needed)
            place = sympy.Float(s) if isinstance(M.place, At) else M.place
            return CriticalSection(stretch[0].member, place, M.value, T.value, N.value, size)
    return CriticalSection(stretch[0].member, *map(sympy.Float, (s, *forces, needed)))


def _candidate(
    stretch: Stretch, usage: Callable[[Sequence[float]], float]
) -> tuple[Stretch, float, list[float]]:
    """The distance at which the forces of a stretch use the section most, and those forces."""

    def forces(s: float) -> list[float]:
        return [graph.function(s) for graph in stretch]

    start, *_, end = stretch[0].spots
    s = greatest(lambda s: usage(forces(s)), start.s, end.s)
    return stretch, s, forces(s)
