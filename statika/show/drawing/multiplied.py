"""The two diagrams that a term of a Mohr integral multiplies, laid flat side by side."""

from __future__ import annotations

from statika.methods.virtual_work.figures import Figure
from statika.methods.virtual_work.terms import Term
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Run, Runs
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, HATCH, INK, TINT, Drawing
from statika.show.drawing.sheet import Sheet

_WIDTH, _GAP, _HEIGHT, _POINTS = 88, 76, 26, 16
_DASHES = (2.5, 2)


def multiplied(scenes: Scenes, term: Term, real: Runs, virtual: Runs) -> Drawing:
    """The diagram whose area is taken, split into its figures; then the one that is read."""
    assert term.figures
    sheet, language = Sheet(), scenes.language
    starts = 0, _WIDTH + _GAP
    for figure, x in zip(term.figures, starts, strict=True):
        _figure(sheet, scenes, figure, x, -1 if term.kind == "M" else 1, split=not x)
    sheet.place_labels()
    low, high = sheet.bounds()
    for name, x in zip((real, (Run("×  "), *virtual)), starts, strict=True):
        sheet.label(name, complex(x, 0), -1, INK, 9, 13, 9)
        ends = [complex(x + k * _WIDTH, low.imag - 7) for k in (0, 1)]
        sheet.line(ends, FAINT, 0.6)
        for end in ends:
            sheet.line([end - (2.5 + 2.5j), end + (2.5 + 2.5j)], FAINT, 0.8)
        length = lettering.value(term.figures[0].length, language)
        sheet.label(length, sum(ends) / 2, -1j, FAINT, 2, 12, 9)
    title = lettering.plain(term.place)
    if term.span:
        first, last = (lettering.value(s, language) for s in term.span)
        title += Run(",  "), *lettering.own(language, "s"), Run(" = "), *first, Run(" … "), *last
    sheet.label(title, complex(_WIDTH + _GAP / 2, high.imag), 1j, INK, 3, 13, 9, whole=True)
    sheet.place_labels()
    low, high = (corner + k * (6 + 4j) for corner, k in zip(sheet.bounds(), (-1, 1), strict=True))
    box = [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]
    sheet.line(box, HATCH, 0.5)  # Pairs stand in rows, and must not run into each other.
    return sheet.finish(language.text("alt_multiplied", member=term.place))


def _figure(sheet: Sheet, scenes: Scenes, figure: Figure, x: float, up: int, split: bool) -> None:
    length, first, last = map(scenes.value, (figure.length, *figure.ends))
    near, far = map(scenes.value, figure.loads)

    def size(u: float) -> float:
        bulge = length**2 * u * (1 - u) * (near * (2 - u) + far * (1 + u)) / 6
        return first * (1 - u) + last * u + bulge

    count = _POINTS if near or far else 1
    sizes = [size(k / count) for k in range(count + 1)]
    scale = up * _HEIGHT / (max(map(abs, sizes)) or 1)
    tips = [complex(x + _WIDTH * k / count, y * scale) for k, y in enumerate(sizes)]
    feet = complex(x, 0), complex(x + _WIDTH, 0)
    sheet.line([feet[0], *tips, feet[1]], DIAGRAM, 1.2, TINT, layer=0)
    sheet.line(feet, INK, 1.4, layer=2)
    if split:
        seams = []
        if count > 1 and (first or last):
            seams.append((tips[0], tips[-1]))
        if first and last and figure.ends[0] != figure.ends[1]:
            seams.append((tips[0], feet[1]))
            if first * last < 0:
                seams.append((feet[0], tips[-1]))
        for seam in seams:
            sheet.line(seam, DIAGRAM, 0.7, dashes=_DASHES, weight=0.5)
    labels = list(zip(figure.ends, (tips[0], tips[-1]), strict=True))
    if figure.ends[0] == figure.ends[1] and count == 1:
        labels = [(figure.ends[0], (tips[0] + tips[-1]) / 2)]
    for value, tip in labels:
        if value != 0:
            way = 1j if tip.imag >= 0 else -1j
            sheet.label(lettering.value(value, scenes.language), tip, way, DIAGRAM, 2, 12, 2)
