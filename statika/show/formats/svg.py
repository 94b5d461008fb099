"""A drawing as plain SVG."""

from __future__ import annotations

import base64
from html import escape

from statika.show.drawing.lettering import SCRIPT
from statika.show.drawing.shapes import PAPER, Drawing, Label, Path
from statika.show.text import printable

_FONT = "'STIX Two Text','Times New Roman',Times,'Liberation Serif',serif"
_SHIFTS = {"sub": 0.22, "sup": -0.36}


def svg(drawing: Drawing) -> str:
    """An ``<svg>`` element on its own white paper, so that it reads on a page of any colour."""
    width, height = drawing.width, drawing.height
    title = escape(printable(drawing.description))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{_FONT}" text-anchor="middle" '
        f'stroke-linejoin="round" fill="none"><title>{title}</title>'
        f'<rect width="100%" height="100%" fill="{PAPER}"/>'
        + "".join(_path(path, height) for path in drawing.paths)
        + "".join(_label(label, height) for label in drawing.labels)
        + "</svg>"
    )


def image(source: str, description: str) -> str:
    """An ``<img>`` element that holds some SVG, for Markdown."""
    data = base64.b64encode(source.encode()).decode()
    text = escape(printable(description)).replace("$", "&#36;").replace("|", "&#124;")
    return f'<img class="drawing" alt="{text}" src="data:image/svg+xml;base64,{data}">'


def _path(path: Path, height: float) -> str:
    points = " ".join(f"{p.real:.1f},{height - p.imag:.1f}" for p in path.points)
    style = f' stroke="{path.color}" stroke-width="{path.width:g}"' if path.color else ""
    style += f' fill="{path.fill}"' if path.fill else ""
    style += f' stroke-dasharray="{" ".join(map(str, path.dashes))}"' if path.dashes else ""
    return f'<{"polygon" if path.fill else "polyline"} points="{points}"{style}/>'


def _label(label: Label, height: float) -> str:
    spans, level = [], 0.0
    for run in label.runs:
        shift = _SHIFTS.get(run.style, 0) * label.size
        style = f' dy="{shift - level:.1f}"' if shift != level else ""
        style += (
            f' font-size="{SCRIPT * label.size:.1f}"'
            if shift
            else ' font-style="italic"' * bool(run.style)
        )
        style += ' text-decoration="overline"' * (run.style == "bar")
        spans.append(f"<tspan{style}>{escape(run.text)}</tspan>")
        level = shift
    anchor = ' text-anchor="start"' * label.flush
    return (
        f'<text x="{label.baseline.real:.1f}" y="{height - label.baseline.imag:.1f}" '
        f'font-size="{label.size:g}" fill="{label.color}" stroke="{PAPER}" stroke-width="2.5" '
        f'paint-order="stroke" xml:space="preserve"{anchor}>{"".join(spans)}</text>'
    )
