"""How a place on a member is measured: along it, or on a parabola by x, y and φ."""

from __future__ import annotations

import cmath
import math
from collections.abc import Container

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA, DISTANCE, SLOPE
from statika.model.members import Traced
from statika.model.outline import Outline
from statika.show.drawing import lettering
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.sheet import around
from statika.show.drawing.stage import Stage

_DOTS = (2, 3)
# An origin further than this from the structure is not drawn, and the lines to it are broken off.
_FARTHEST = 90
_ANGLE = 43


def place_of_cut(outline: Outline, near: float, far: float) -> float:
    """Where to draw a cut between two distances. On a curve it is where the slope can be seen."""
    places = [near + share * (far - near) for share in (0.65, 0.5, 0.35, 0.25)]
    if not isinstance(outline.member, Traced):
        return places[0]
    return max(places, key=lambda s: min(abs(outline.slope(s)), 0.35))


def draw_coordinate(
    stage: Stage, name: str, s: float, variable: Expr, shown: Container[str], out: complex
) -> None:
    """Locate a cut that faces ``out``, on a body of which some nodes are ``shown``."""
    for member in stage.arch(name) if variable == ABSCISSA else [name]:
        stage.sheet.line(stage.curve(member), FAINT, 0.6, dashes=_DOTS, weight=0.2)
    if variable == ABSCISSA:
        _slope(stage, stage.on(name, s), out)
        _cartesian(stage, stage.on(name, s))
    else:
        _along(stage, name, s, variable, shown)


def show_distances(stage: Stage) -> None:
    """Draw how s is measured on each member that is labelled with a formula in it."""
    for member in stage.measured:
        stage.sheet.place_labels()
        _distance(stage, member)


def _distance(stage: Stage, member: str) -> None:
    span = 0, min(44 / stage.scale, stage.outlines[member].length / 2)

    def arrow(offset: float) -> list[complex]:
        return stage.beside(member, offset, span)

    def crowding(offset: float) -> float:
        first, *_, last = arrow(offset)
        spots = (first + (last - first) * k / 5 for k in range(7))
        return abs(offset) / 12 + sum(stage.sheet.inked(p - 4 - 4j, p + 4 + 4j) for p in spots)

    line, left = arrow(min((-24, -34, -46, 34, 46, -58), key=crowding)), stage.left(member, 0)
    stage.sheet.arrow(line, FAINT, 0.7, 6)
    stage.sheet.line([line[0] - 4 * left, line[0] + 4 * left], FAINT, 0.7)
    text = lettering.exact(DISTANCE, stage.language)
    stage.sheet.label(text, line[-1], line[-1] - line[-2], FAINT, 2, 12, 0.3)


def _slope(stage: Stage, face: complex, out: complex) -> None:
    level = math.copysign(1, out.real)
    turn = cmath.phase(out / level)
    stage.sheet.line([face, face + level * (_ANGLE + 12)], FAINT, 0.6)
    stage.sheet.line(around(face, _ANGLE, cmath.phase(level), turn), FAINT, 0.7)
    middle = level * cmath.rect(1, turn / 2)
    text = lettering.exact(SLOPE, stage.language)
    stage.sheet.label(text, face + _ANGLE * middle, middle, FAINT, 1, 12, 1.5)


def _cartesian(stage: Stage, face: complex) -> None:
    """The structure's own x and y of a point: from the origin, if that is near."""
    sheet, origin = stage.sheet, stage.place(0)
    near = complex(
        min(max(origin.real, -_FARTHEST), stage.corner.real + _FARTHEST),
        min(max(origin.imag, -_FARTHEST), stage.corner.imag + _FARTHEST),
    )
    foot = complex(face.real, near.imag)
    if near.imag == origin.imag:
        sheet.line(
            [near, foot + 8 * (1 if foot.real > near.real else -1)], FAINT, 0.5, dashes=_DOTS
        )
    _measure(stage, foot, face, "y", near.imag == origin.imag)
    sheet.place_labels()
    level = sheet.bounds()[0].imag - 16
    start, end = complex(near.real, level), complex(face.real, level)
    sheet.line([foot, end - 4j], FAINT, 0.5, dashes=_DOTS, weight=0.2)
    _measure(stage, start, end, "x", near.real == origin.real)


def _measure(stage: Stage, start: complex, end: complex, letter: str, whole: bool) -> None:
    """An arrow under a letter: from a tick if it is ``whole``, and else from a dotted tail."""
    if abs(end - start) < 4:
        return
    way = (end - start) / abs(end - start)
    if whole:
        stage.sheet.line([start - 4j * way, start + 4j * way], FAINT, 0.7)
    else:
        stage.sheet.line([start, start + 20 * way], FAINT, 0.7, dashes=_DOTS)
    stage.sheet.arrow([start if whole else start + 20 * way, end], FAINT, 0.7, 6)
    side, text = 1j if letter == "x" else -1, lettering.own(stage.language, letter)
    stage.sheet.label(text, (start + end) / 2, side, FAINT, 2, 12, 0.3)


def _along(stage: Stage, name: str, s: float, variable: Expr, shown: Container[str]) -> None:
    """An arrow beside the member from its first node, which the body may leave out."""
    outline = stage.outlines[name]
    stage.sheet.place_labels()

    def line(offset: float) -> list[complex]:
        return stage.beside(name, offset, (0, s))

    def crowding(offset: float) -> float:
        spots = (stage.on(name, x) + offset * stage.left(name, x) for x in stage.steps(0, s, 8))
        return sum(stage.sheet.inked(spot - 4 - 4j, spot + 4 + 4j) for spot in spots)

    offset = min((-36, 36, -48, 48), key=lambda offset: crowding(offset) + abs(offset) / 12)
    stage.sheet.arrow(line(offset), FAINT, 0.7, 6)
    start, side = line(offset)[0], stage.left(name, 0)
    stage.sheet.line([start - 4 * side, start + 4 * side], FAINT, 0.7)
    if outline.member.start not in shown:
        node = lettering.plain(outline.member.start)
        stage.sheet.label(node, start, -outline.tangent(0), FAINT, 3, 12, 0.3)
    out = stage.left(name, s / 2) * offset
    text = lettering.exact(variable, stage.language)
    stage.sheet.label(text, stage.on(name, s / 2) + out, out, FAINT, 1, 12, 0.3)
