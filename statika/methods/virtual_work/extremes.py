"""The least and the greatest deflection.

A deflection is the displacement normal to a member's axis. It is positive towards the member's
upper side or, where one end stands right above the other, towards the right.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import sympy

from statika.algebra.sample import Sample
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.outline import Outline
from statika.model.part import symbols_in
from statika.model.quantities import Displacement, Extremes, Ordinate
from statika.model.results import Graph, Solved, Values
from statika.statics.axis import Axis
from statika.statics.frame import Frame
from statika.statics.ordinates import extremes, given_values, require_values, symbol_values
from statika.statics.pieces import Piece

_STEPS = 300


def upper_side(axis: Axis, values: Values = None) -> int:
    """1 if a member's deflection is positive to its left, and −1 if to its right."""
    field, (dx, dy) = axis.field, axis.chord
    run = -dy if field.is_zero(dx) else dx
    if sign := field.sign(run):
        return sign
    given = given_values(field, values)
    require_values(field, [run], given)
    return Sample(field.atoms, given).sign(run)


def _names(frame: Frame, member: str | None) -> list[str]:
    return list(frame.axes) if member is None else [frame.structure.member(member, "extremes").name]


def exact_extremes(
    frame: Frame, shape: Callable[[str], Sequence[Piece]], member: str | None, values: Values
) -> Extremes:
    """The extremes of a deflection, given the ``shape`` of each member in closed form."""

    def across(name: str) -> tuple[Axis, list[Piece]]:
        axis, pieces = frame.axes[name], shape(name)
        tx, ty = (part * upper_side(axis, values) for part in axis.tangent)
        return axis, [Piece(p.start, p.end, {"w": p["y"] * tx - p["x"] * ty}) for p in pieces]

    return extremes(list(map(across, _names(frame, member))), "w", values)


def searched_extremes(
    solution: Solved, frame: Frame, member: str | None, values: Values
) -> Extremes:
    """The extremes in floats: located on the shape as it is drawn, and read from the solution."""
    structure, names = solution.structure, _names(frame, member)
    symbols = symbols_in(structure, solution.loads)
    symbol_values(values, set(symbols))
    if symbols and not any(section.creep_model for section in structure.sections):
        raise ModelError.of("deflection_needs_numbers", names=", ".join(sorted(map(str, symbols))))
    stretches = [pair for pair in solution.deflection({}) if pair[0].member in names]
    outlines = {
        name: Outline.of(structure, structure.member(name), lambda n: float(numbers.exact(n)))
        for name in names
    }
    sides = {name: upper_side(frame.axes[name]) for name in names}

    def across(name: str, s: float, u: float, v: float) -> float:
        return (complex(u, v) / outlines[name].tangent(s)).imag * sides[name]

    def candidates(pair: tuple[Graph, Graph]) -> Iterator[Ordinate]:
        name, start, end = pair[0].member, pair[0].spots[0].s, pair[0].spots[-1].s
        step = (end - start) / _STEPS
        places = [start + i * step for i in range(_STEPS + 1)]
        sizes = [across(name, s, *(graph.function(s) for graph in pair)) for s in places]
        yield from (Ordinate(name, start, sizes[0]), Ordinate(name, end, sizes[-1]))
        for s, a, b, c in zip(places[1:], sizes, sizes[1:], sizes[2:], strict=False):
            if (b - a) * (c - b) <= 0 and a + c != 2 * b:  # The vertex of their parabola.
                yield Ordinate(name, s + step * (a - c) / (2 * (a + c - 2 * b)), b)

    def read(found: Ordinate) -> Ordinate:
        name, s, _ = found
        part, length = structure.member(name), outlines[name].length
        at = name, part.end if s > length * (1 - 1e-9) else sympy.Rational(f"{s:.7g}")
        value = across(name, s, *(float(solution[Displacement(at, k)]) for k in "xy"))
        return Ordinate(name, sympy.Float(s, 6), sympy.Float(value, 10))

    found = [ordinate for pair in stretches for ordinate in candidates(pair)]
    return Extremes(*(read(choose(found, key=lambda o: o.value)) for choose in (min, max)))
