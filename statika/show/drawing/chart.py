"""Curves on a pair of axes: histories, limit curves, and how a result depends on a parameter."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import sympy

from statika.show import layout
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
_GRID = "#cccccc"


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
    tight: bool = True,
) -> Drawing:
    """Curves on gridded axes that have these names, with a legend if they are named.

    If ``tight``, the horizontal axis ends where the curves do, not at a round number.
    """
    sheet = Sheet()
    xs, ys = (
        [getattr(p, part) for curve in curves for p in curve.points] for part in ("real", "imag")
    )
    # The vertical axis takes in zero, unless that would flatten the curves.
    low, high = min(ys), max(ys)
    flat = high - low < 0.25 * max(abs(low), abs(high))
    up = ticks(low, high) if flat else ticks(min(0, low), max(0, high))
    across = [
        x for x in ticks(min(xs), max(xs)) if not tight or min(xs) - 1e-9 <= x <= max(xs) + 1e-9
    ]
    corner = complex(min(across[0], *xs), up[0])
    reach = complex(max(across[-1], *xs), up[-1]) - corner

    def place(point: complex) -> complex:
        offset = point - corner
        return complex(offset.real / reach.real * size.real, offset.imag / reach.imag * size.imag)

    sheet.line([1j * size.imag, 0, size.real], FAINT, 0.8, layer=0, weight=0)
    for values, way, length in ((across, 1j, size.imag), (up, 1 + 0j, size.real)):
        for value in values:
            foot = place(complex(value, corner.imag) if way == 1j else complex(corner.real, value))
            sheet.line(
                [foot, foot + way * length],
                _GRID if value else FAINT,
                0.8,
                layer=-bool(value),
                weight=0,
            )
            exact = layout.terminating(value)
            text = lettering.value(sympy.Float(value) if value.q > 1 else value, notation)
            if exact and not exact[1]:
                text = lettering.plain(
                    exact[0].replace(".", "," if notation.polish else ".").replace("-", "−")
                )
            sheet.label(text, foot, -way, INK, 5, 12, 9)
    sheet.label(names[0], complex(size.real, 0), 1, INK, 12, 14, 2)
    sheet.label(names[1], complex(0, size.imag), 1j, INK, 10, 14, 2, whole=True)
    for i, curve in enumerate(curves):
        color, dashes = _STYLES[i % len(_STYLES)]
        sheet.line(map(place, curve.points), color, 1.8, dashes=dashes)
        if curve.name:
            key = complex(0, -38 - 19 * i)
            sheet.line([key, key + 30], color, 1.8, dashes=dashes)
            sheet.caption(curve.name, key + 38)
    return sheet.finish(description)
