"""Curves on a pair of axes: histories, limit curves, and how a result depends on a parameter."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import sympy

from statika.show.drawing import lettering
from statika.show.drawing.lettering import Runs
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, LOAD, REACTION, Drawing
from statika.show.drawing.sheet import Sheet
from statika.show.notation import Notation

# Curves differ in their dashes as well as their colours, for print in greyscale.
_STYLES = [
    (DIAGRAM, ()),
    (LOAD, (7, 3)),
    (REACTION, (2, 2.5)),
    (INK, (9, 3, 2, 3)),
    (FAINT, (4, 4)),
]
_GRID = "#dddddd"


class Curve(NamedTuple):
    """A named line through points, each x + iy."""

    name: Runs
    points: Sequence[complex]


def ticks(low: float, high: float) -> list[sympy.Rational]:
    """Round numbers at equal steps that cover a range."""
    if high - low <= 1e-12 * max(abs(low), abs(high)):
        low, high = min(low, 0), max(high, 0) or float(low == 0)
    power = sympy.Integer(10) ** math.floor(math.log10((high - low) / 6))
    step = next(power * k for k in (1, 2, 5, 10) if power * k * 7 >= high - low)
    return [
        step * i for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    ]


def chart(
    curves: Sequence[Curve],
    names: tuple[Runs, Runs],
    description: str,
    notation: Notation,
    size: complex = 420 + 210j,
) -> Drawing:
    """Curves on gridded axes that have these names, with a legend if there are several."""
    sheet = Sheet()
    xs, ys = (
        [getattr(p, part) for curve in curves for p in curve.points] for part in ("real", "imag")
    )
    across, up = ticks(min(xs), max(xs)), ticks(min(0, *ys), max(0, *ys))

    def place(x: float, y: float) -> complex:
        shares = (float((v - axis[0]) / (axis[-1] - axis[0])) for v, axis in ((x, across), (y, up)))
        return complex(
            *(share * side for share, side in zip(shares, (size.real, size.imag), strict=True))
        )

    for values, way, length in ((across, 1j, size.imag), (up, 1 + 0j, size.real)):
        for value in values:
            foot = place(value, up[0]) if way == 1j else place(across[0], value)
            axis = value == 0 or value == values[0]
            sheet.line(
                [foot, foot + way * length],
                FAINT if axis else _GRID,
                0.8,
                layer=int(axis) - 1,
                weight=0,
            )
            text = lettering.value(sympy.Float(value) if value.q > 1 else value, notation)
            sheet.label(text, foot, -way, INK, 5, 12, 9)
    sheet.label(names[0], complex(size.real, 0), 1, INK, 12, 14, 2)
    sheet.label(names[1], complex(0, size.imag), 1j, INK, 10, 14, 2)
    for i, curve in enumerate(curves):
        color, dashes = _STYLES[i % len(_STYLES)]
        sheet.line((place(p.real, p.imag) for p in curve.points), color, 1.8, dashes=dashes)
        if curve.name:
            key = complex(0, -38 - 19 * i)
            sheet.line([key, key + 30], color, 1.8, dashes=dashes)
            sheet.label(curve.name, key + 30, 1, INK, 7, 13, 9)
    return sheet.finish(description)
