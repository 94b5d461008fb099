"""The symbols for a force that a joint or a primary system frees, or passes through a spring."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from statika.model import numbers
from statika.model.members import Member
from statika.show.drawing import lettering, units
from statika.show.drawing.shapes import DIAGRAM, INK, PAPER
from statika.show.drawing.sheet import Sheet, dot
from statika.show.drawing.stage import Stage

HINGE = 3.4

# In pixels along the member: each symbol when its force is free, and when it has a spring.
_LENGTHS = {"M": (8, 20), "T": (8, 12), "N": (15, 22)}
_BETWEEN = 4


@dataclass(frozen=True)
class Pen:
    """Draws about a point of a member, with +x along the member."""

    sheet: Sheet
    point: complex
    ahead: complex
    color: str = INK

    def at(self, offset: complex) -> complex:
        """An offset from the point, on the sheet."""
        return self.point + offset * self.ahead

    def line(self, offsets: Iterable[complex], width: float = 1.3) -> None:
        """Draw over the member."""
        self.sheet.line(map(self.at, offsets), self.color, width, layer=3, weight=2)

    def gap(self, start: float, end: float) -> None:
        """Break the member."""
        self.sheet.line([self.at(start), self.at(end)], PAPER, 4, layer=3)

    def symbol(self, letter: str, spring: bool = False) -> None:
        """A hinge for M, two plates that slide on each other for T, and a sleeve for N."""
        {"M": self._hinge, "T": self._plates, "N": self._sleeve}[letter](spring)

    def _hinge(self, spring: bool) -> None:
        if spring:
            self.gap(-6, 9)
            self.line([-7, 0], 2.4)
            turns = (i / 60 for i in range(61))
            self.line((cmath.rect(2.5 + 7 * t, 4 * math.pi * t) for t in turns), 1.1)
        self.sheet.circle(self.point, 2.2 if spring else HINGE, self.color)

    def _plates(self, spring: bool) -> None:
        if spring:
            self.gap(-6, 6)
            self.line([-6 - 6j, -6 + 11j, 11j], 1.6)
            self.line([6 + 6j, 6 - 11j, -11j], 1.6)
            coils = (complex(3.2 * (-1) ** i, 6.25 - 2.5 * i) for i in range(6))
            self.line([11j, 7.5j, *coils, -7.5j, -11j], 1)
            return
        self.gap(-3.4, 3.4)
        for side in (-1, 1):
            self.line([3.4 * side - 10j, 3.4 * side + 10j], 1.8)
            self.sheet.circle(self.at(5j * side), 2.1, self.color)

    def _sleeve(self, spring: bool) -> None:
        half, wide = _LENGTHS["N"][spring] / 2, 5.5j if spring else 4j
        self.gap(-half, half - 6 if spring else 4.5 - half)
        self.line([half + wide, wide - half, -wide - half, half - wide], 1.6)
        if spring:
            coils = (complex(2.5 - half + 2.2 * i, 3.2 * (-1) ** i) for i in range(6))
            self.line([-half, 1.4 - half, *coils, 14.6 - half, half - 6], 1)


def lay_out(
    letters: Iterable[str], springs: Collection[str] = ()
) -> tuple[dict[str, float], float]:
    """Symbols in a row: where the middle of each lies, and how long the row is."""
    middles, reach = {}, 0.0
    for letter in sorted(letters, key="MTN".index):
        length = _LENGTHS[letter][letter in springs]
        middles[letter] = reach + length / 2
        reach += length + _BETWEEN
    return middles, reach - _BETWEEN


def draw_joint(
    stage: Stage, member: Member, node: str, color: str = INK, labels: bool = False
) -> None:
    """Draw the joints of a member's end, on that member. A plain hinge is drawn with the member."""
    structure, outline = stage.structure, stage.outlines[member.name]
    here = structure.joints_at(member.name, node)
    springs = {letter: k for joint in here for letter, k in joint.stiffnesses.items()}
    letters = {*springs, *structure.free_forces(member, node).replace("M", "")}
    if not letters:
        return
    middles, length = lay_out(letters, springs)
    lead = 13 if structure.is_hinged(member, node) else 5 if "M" in springs else 10
    stage.jointed[member.name, node] = lead + length
    for letter, middle in middles.items():
        depth = min((lead + middle) / stage.scale, outline.length / 2)
        s, way = (depth, 1) if node == member.start else (outline.length - depth, -1)
        pen = Pen(stage.sheet, stage.on(member.name, s), way * outline.tangent(s), color)
        pen.symbol(letter, letter in springs)
        stage.symbols += (pen.at(x) for x in (-4, 0, 4))
        if labels and letter in springs:
            _name_spring(stage, pen, letter, springs[letter])


def _name_spring(stage: Stage, pen: Pen, letter: str, stiffness: numbers.Number) -> None:
    size, language = numbers.exact(stiffness), stage.language
    subscript = language.letter(letter)
    text = lettering.value(size, language)
    if text not in (lettering.name("k", subscript), lettering.name("k")):
        text = lettering.equals(lettering.own(language, "k", subscript), size, language)
    text += units.of_spring(language, size, letter == "M")
    side = min((1j, -1j), key=lambda way: dot(way * pen.ahead, stage.outwards(pen.point) + 9j))
    way = (side + 0.7) * pen.ahead
    stage.sheet.label(text, pen.at(10 * side), way, gap=2, size=12, reluctance=0.3)


def draw_slip(sheet: Sheet, end: complex, inwards: complex, node: complex) -> None:
    """In a displaced shape: the face of a member's end, and the way that it has slipped."""
    Pen(sheet, end, inwards, DIAGRAM).line([-4j, 4j])
    if abs(end - node) > 1:
        sheet.line([end, node], DIAGRAM, 0.8, dashes=(2, 2), weight=0.5)
