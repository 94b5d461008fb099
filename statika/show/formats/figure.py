"""A drawing as a matplotlib figure. Importing this module loads matplotlib."""

from __future__ import annotations

import io
import re
from itertools import groupby
from typing import Any

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.patheffects import withStroke

from statika.show.drawing.shapes import PAPER, Drawing, Label, Path

# A drawing's pixel is that of CSS: 1/96 inch, or 3/4 of a point.
_PIXELS, _POINTS = 96, 0.75
_MATH_SAFE = re.compile(r"[0-9A-Za-zͰ-Ͽ−+/.,()∞]+")
_MATH = {
    "i": r"$\mathit{%s}$",
    "bar": r"$\overline{%s}$",
    "sub": r"$_\mathrm{%s}$",
    "sup": r"$^\mathrm{%s}$",
}


class DrawnFigure(Figure):
    """A figure that shows itself in a notebook without pyplot. Its label describes it."""

    def _repr_svg_(self) -> str:
        return figure_svg(self)


def figure_svg(figure: Figure) -> str:
    """Any figure as SVG, the same on every run."""
    buffer = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "statika", "svg.fonttype": "path"}):
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()


def figure(drawing: Drawing) -> Figure:
    """Render a drawing."""
    size = drawing.width / _PIXELS, drawing.height / _PIXELS
    result = DrawnFigure(figsize=size, dpi=2 * _PIXELS, facecolor=PAPER)
    FigureCanvasAgg(result)
    result.set_label(drawing.description)
    axes = result.add_axes((0, 0, 1, 1), xlim=(0, drawing.width), ylim=(0, drawing.height))
    axes.set_axis_off()

    def style(path: Path) -> dict[str, Any]:
        dashes = [dash / path.width for dash in path.dashes]
        return {
            "edgecolors": path.color or "none",
            "facecolors": path.fill or "none",
            "linewidths": path.width * _POINTS,
            "linestyles": [(0, dashes)] if dashes else "solid",
        }

    for options, paths in groupby(drawing.paths, style):
        outlines = [_outline(path) for path in paths]
        axes.add_collection(PathCollection(outlines, joinstyle="round", **options), autolim=False)
    for label in drawing.labels:
        text, is_math = _text(label)
        axes.text(
            label.baseline.real,
            label.baseline.imag,
            text,
            color=label.color,
            fontsize=label.size * _POINTS,
            fontfamily=["STIXGeneral", "DejaVu Sans"],
            math_fontfamily="stix",
            horizontalalignment="left" if label.flush else "center",
            parse_math=is_math,
            usetex=False,
            path_effects=[withStroke(linewidth=2, foreground=PAPER)],
        )
    return result


def _outline(path: Path) -> Outline:
    points = [(p.real, p.imag) for p in path.points]
    return Outline([*points, points[0]], closed=True) if path.fill else Outline(points)


def _text(label: Label) -> tuple[str, bool]:
    """A label for matplotlib, and whether it holds mathematics: only plain letters go there."""
    styled = [bool(run.style and _MATH_SAFE.fullmatch(run.text)) for run in label.runs]
    if not any(styled) or any(set(run.text) & set("$\\") for run in label.runs):
        return label.text, False
    parts = (
        _MATH[run.style] % re.sub("[−+,]", r"{\g<0>}", run.text) if math else run.text
        for run, math in zip(label.runs, styled, strict=True)
    )
    # An italic f would lean into a slash that follows it.
    return "".join(parts).replace("$$", "").replace("f}$/", r"f}\,$/"), True
