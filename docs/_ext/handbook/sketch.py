"""What a page's ``illustration`` cells draw with. A point is a complex number, x + yj.

A cell draws inside a function, so that its variables stay out of the page's namespace::

    @sketch("A beam on two supports.", size=(4, 1), x=(-1, 7), y=(-1, 1))
    def picture(pen):
        pen.line([0, 6], width=1.8)
        pen.support(0, 0.5)
        pen.support(6, 0.5, roller=True)

    picture
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from statika.show.drawing.shapes import (
    DIAGRAM,
    FAINT,
    HATCH,
    INK,
    LOAD,
    PAPER,
    REACTION,
    REDUNDANT,
    TINT,
)
from statika.show.formats.figure import DrawnFigure

__all__ = [
    "DIAGRAM",
    "FAINT",
    "HATCH",
    "INK",
    "LOAD",
    "PAPER",
    "REACTION",
    "REDUNDANT",
    "TINT",
    "Pen",
    "on_circle",
    "rectangle",
    "sketch",
]

Pair = tuple[float, float]

_FONT: dict[str, Any] = {"size": 11, "family": "STIXGeneral", "math_fontfamily": "stix"}
_THIN, _GUIDE = 0.6, "#dddddd"


def _xy(points: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    array = np.asarray(points, dtype=complex)
    return array.real, array.imag


def on_circle(angle: ArrayLike, radius: ArrayLike = 1, start: complex = -1) -> Any:
    """The point, or points, at an angle about the origin, clockwise from the unit ``start``."""
    return start * np.asarray(radius) * np.exp(-1j * np.asarray(angle))


def rectangle(corner: complex, opposite: complex) -> list[complex]:
    """The four corners of an upright rectangle."""
    second, fourth = complex(opposite.real, corner.imag), complex(corner.real, opposite.imag)
    return [corner, second, opposite, fourth]


@dataclass(frozen=True)
class Pen:
    """Draws in the coordinates of its ``axes``. Widths and the sizes of dots are in points."""

    axes: Axes

    def line(
        self, points: ArrayLike, color: str = INK, width: float = _THIN, style: str = "-"
    ) -> None:
        """A polyline. Its ``style`` is "-", "--", "-." or ":"."""
        self.axes.plot(*_xy(points), style, color=color, lw=width)

    def guide(self, start: complex, end: complex) -> None:
        """A pale line behind everything else."""
        self.axes.plot(*_xy([start, end]), color=_GUIDE, lw=_THIN, zorder=0)

    def area(
        self, points: ArrayLike, fill: str = TINT, edge: str = DIAGRAM, hatch: str | None = None
    ) -> None:
        """A filled polygon, by default in the colours of a diagram."""
        self.axes.fill(*_xy(points), fc=fill, ec=edge, lw=1, hatch=hatch)

    def dots(self, points: ArrayLike, color: str = INK, size: float = 3.5) -> None:
        """A dot at each point."""
        self.axes.plot(*_xy(points), "o", color=color, ms=size)

    def hinges(self, points: ArrayLike) -> None:
        """A hinge at each point."""
        self.axes.plot(*_xy(points), "o", color=INK, mfc=PAPER, ms=4.5)

    def write(
        self, at: complex, text: str, color: str = INK, align: str = "center", angle: float = 0
    ) -> None:
        """A line of text, with mathematics between dollars."""
        self.axes.text(
            at.real, at.imag, text, color=color, ha=align, va="center", rotation=angle, **_FONT
        )

    def _arrow(self, start: complex, end: complex, heads: str, color: str, width: float) -> None:
        fill = PAPER if color == REDUNDANT else color
        look = {"arrowstyle": heads, "ec": color, "fc": fill, "shrinkA": 0, "shrinkB": 0}
        tail, tip = (start.real, start.imag), (end.real, end.imag)
        self.axes.annotate("", tip, tail, arrowprops=look | {"lw": width}, annotation_clip=False)

    def arrow(self, start: complex, end: complex, color: str = FAINT) -> None:
        """A thin arrow, such as an axis."""
        self._arrow(start, end, "-|>", color, _THIN)

    def force(self, start: complex, end: complex, color: str = LOAD) -> None:
        """A force. A redundant has a hollow head, as in the library's drawings."""
        self._arrow(start, end, "-|>", color, 1.1)

    def dimension(self, start: complex, end: complex, text: str = "", offset: complex = 0) -> None:
        """A line with two heads, and its text at an ``offset`` from its middle."""
        self._arrow(start, end, "<|-|>", FAINT, _THIN)
        if text:
            self.write((start + end) / 2 + offset, text)

    def dimensions(self, points: Sequence[complex], texts: Sequence[str], offset: complex) -> None:
        """A chain of dimensions between ticks, each text at an ``offset`` from its middle."""
        self.axes.plot(*_xy(points), color=FAINT, lw=_THIN, marker=(2, 0, -45), ms=7)
        for start, end, text in zip(points[:-1], points[1:], texts, strict=True):
            self.write((start + end) / 2 + offset, text)

    def support(self, at: complex, height: complex, *, roller: bool = False) -> None:
        """A triangle that stands on the ground. An imaginary ``height`` turns it by 90°."""
        self.line(at + height * np.array([0, -0.6 - 1j, 0.6 - 1j, 0]), width=0.9)
        for depth in (1j, 1.35j) if roller else (1j,):
            self.line(at + height * (np.array([-0.9, 0.9]) - depth), width=1.1)


def sketch(
    description: str, *, size: Pair, x: Pair, y: Pair, to_scale: bool = True
) -> Callable[[Callable[[Pen], None]], Figure]:
    """Turn a function that draws into its figure, which shows the ranges ``x`` and ``y``.

    The ``description`` is the alternative text, and the ``size`` is in inches.
    """

    def drawn(draw: Callable[[Pen], None]) -> Figure:
        figure = DrawnFigure(figsize=size, facecolor=PAPER)
        figure.set_label(description)
        axes = figure.add_axes((0, 0, 1, 1), xlim=x, ylim=y, aspect=1 if to_scale else "auto")
        axes.set_axis_off()
        draw(Pen(axes))
        return figure

    return drawn
