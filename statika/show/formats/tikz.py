"""A drawing as TikZ, so that a LaTeX file needs no picture beside it."""

from __future__ import annotations

from statika.show.drawing.shapes import Drawing, Label, Path
from statika.show.text import tex_escaped

_POINTS = 0.66
_TEXT_WIDTH = 450
_STYLES = {
    "": "%s",
    "i": r"\textit{%s}",
    "bar": r"$\overline{%s}$",
    "sub": r"\textsubscript{%s}",
    "sup": r"\textsuperscript{%s}",
}


def tikz(drawing: Drawing) -> str:
    """A ``tikzpicture``, shrunk if it is wider than the text."""
    scale = min(_POINTS, _TEXT_WIDTH / drawing.width)
    lines = [
        rf"\begin{{tikzpicture}}[x={scale:.3f}pt,y={scale:.3f}pt,line join=round,baseline=(current "
        r"bounding box.center)]",
        rf"\useasboundingbox (0,0) rectangle ({drawing.width},{drawing.height});",
        *(_path(path, scale) for path in drawing.paths),
        *(_label(label, scale) for label in drawing.labels),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def _color(color: str) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _path(path: Path, scale: float) -> str:
    options = (
        [f"draw={_color(path.color)}", f"line width={path.width * scale:.2f}pt"]
        if path.color
        else []
    )
    options += [f"fill={_color(path.fill)}"] if path.fill else []
    if path.dashes:
        pattern = (
            f"{'off' if i % 2 else 'on'} {dash * scale:.1f}pt" for i, dash in enumerate(path.dashes)
        )
        options.append(f"dash pattern={' '.join(pattern)}")
    points = "--".join(f"({p.real:.1f},{p.imag:.1f})" for p in path.points)
    return rf"\path[{','.join(options)}] {points}{'--cycle' * bool(path.fill)};"


def _label(label: Label, scale: float) -> str:
    text = "".join(_STYLES[run.style] % tex_escaped(run.text) for run in label.runs)
    size = f"{label.size * scale * 0.95:.1f}"
    return (
        rf"\node[anchor=base{' west' * label.flush},inner sep=0,text={_color(label.color)},"
        rf"font=\fontsize{{{size}}}{{{size}}}\selectfont] "
        rf"at ({label.baseline.real:.1f},{label.baseline.imag:.1f}) {{{text}}};"
    )
