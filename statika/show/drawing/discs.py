"""A structure with its rigid discs named, and the virtual hinges between them."""

from __future__ import annotations

from collections.abc import Mapping

from statika.show.drawing import lettering
from statika.show.drawing.joints import HINGE
from statika.show.drawing.members import name_nodes
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, Drawing
from statika.show.drawing.sheet import dot
from statika.show.drawing.stage import Stage
from statika.show.letters import Glyph
from statika.statics.stability.records import Argument, Label, Pivot

_BANDS = "#c9d8f0", "#f0dcb4", "#cfe6d4"
_NUMERALS = {100: "C", 90: "XC", 50: "L", 40: "XL", 10: "X", 9: "IX", 5: "V", 4: "IV", 1: "I"}
# A virtual hinge is drawn if it lies within so many pixels of the structure's box.
_REACH = 190


def disc_name(label: Label) -> str:
    """A disc's Roman numeral, or the numerals of those that it is made of."""

    def roman(number: int) -> str:
        size = next((size for size in _NUMERALS if size <= number), 0)
        return _NUMERALS[size] + roman(number - size) if size else ""

    return "+".join(map(roman, label))


def discs_drawing(scenes: Scenes, argument: Argument, pivots: Mapping[Pivot, Glyph]) -> Drawing:
    """Each disc on a band of its own colour, and the named ``pivots`` with the lines to them."""
    stage = scenes.stage()
    for pivot, name in pivots.items():
        _virtual_hinge(stage, pivot, name)
    name_nodes(stage)
    for number, members in argument.discs.items():
        band = _BANDS[(number - 1) % len(_BANDS)]
        for member in members:
            stage.sheet.line(stage.curve(member), band, 9, layer=0, weight=0)
        text = scenes.language.text("disc_label", disc=disc_name((number,)))
        stage.sheet.label(lettering.plain(text), *_outside(stage, members), DIAGRAM, 8, whole=True)
    return stage.finish(scenes.describe("alt_discs"))


def _outside(stage: Stage, members: tuple[str, ...]) -> tuple[complex, complex]:
    """The middle of the member that lies furthest out in a disc, and the way outwards from it."""
    places = []
    for member in members:
        length = stage.outlines[member].length
        point, left = stage.on(member, length / 2), stage.left(member, length / 2)
        outwards = dot(left, stage.outwards(point))
        way = left if outwards >= 0 else -left
        places.append((abs(outwards) + length * stage.scale / 2 + 40 * way.imag, point, way))
    return max(places, key=lambda place: place[0])[1:]


def _virtual_hinge(stage: Stage, pivot: Pivot, name: Glyph) -> None:
    place = [c.xreplace(stage.value.values) for c in pivot.point or ()]
    if not all(c.is_finite for c in place):  # Its links are parallel at these proportions.
        return
    point = (
        stage.node(next(iter(stage.structure.nodes))) + complex(*map(float, place)) * stage.scale
    )
    offset, room = point - stage.corner / 2, stage.corner / 2
    if abs(offset.real) - room.real < _REACH and abs(offset.imag) - room.imag < _REACH:
        for tie in pivot.ties:
            near = min(map(stage.node, tie.nodes), key=lambda node: abs(node - point))
            stage.sheet.line([near, point], FAINT, 0.7, dashes=(4, 3), weight=0.5)
        stage.sheet.circle(point, HINGE - 1, DIAGRAM, DIAGRAM)
        stage.sheet.label(lettering.name(*name), point, stage.outwards(point), DIAGRAM, 5)
