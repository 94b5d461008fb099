"""The redundants of a primary system: its cuts and hinges, and the forces that replace them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from statika.model.members import Bar
from statika.model.quantities import InternalForce, Reaction, Static
from statika.show.drawing import arrows
from statika.show.drawing.lettering import Runs
from statika.show.drawing.members import HINGE
from statika.show.drawing.shapes import INK, PAPER, REDUNDANT
from statika.show.drawing.sheet import Sheet, dot
from statika.show.drawing.stage import Stage

_INSET = 30


def draw_releases(
    stage: Stage, released: Sequence[Static], names: Mapping[Static, Runs], loads: Sheet
) -> None:
    """Draw every release, and an arrow for each redundant that has a name.

    ``loads`` shows where the loads would like to be. A cut's arrows take the freer side of their
    member, and whatever is drawn later keeps off them.
    """
    sections: dict[tuple[str, float], dict[str, Runs | None]] = {}
    for quantity in released:
        if isinstance(quantity, InternalForce):
            s = stage.outlines[quantity.member].position(quantity.s, quantity)
            sections.setdefault((quantity.member, s), {})[quantity.letter] = names.get(quantity)
        elif isinstance(quantity, Reaction) and quantity in names:
            arrows.reaction(stage, quantity, 1, names[quantity], REDUNDANT)
    for (member, s), forces in sections.items():
        _section(stage, member, s, forces, loads)
    stage.sheet.reserve(REDUNDANT)


def _section(
    stage: Stage, name: str, s: float, forces: Mapping[str, Runs | None], loads: Sheet
) -> None:
    sheet, outline = stage.sheet, stage.outlines[name]
    hinge = forces.keys() == {"M"}
    node = outline.member.end if s else outline.member.start
    if isinstance(outline.member, Bar) and s in (0, outline.length):
        s = outline.length * (0.5 if len(stage.structure.members) < 5 else 0.32)
    elif not (hinge and len(stage.spokes[node]) <= 2 and not stage.structure.holds_rotation(node)):
        inset = min((24 if hinge else _INSET) / stage.scale, outline.length / 2)
        s = {0: inset, outline.length: outline.length - inset}.get(s, s)
    point, ahead = stage.on(name, s), outline.tangent(s)
    left = 1j * ahead
    out = left if dot(left, stage.outwards(point)) >= 0 else -left
    out = min(
        (out, -out),
        key=lambda way: loads.inked(point + 16 * way - (9 + 9j), point + 16 * way + (9 + 9j)),
    )
    if hinge:
        sheet.circle(point, HINGE)
    else:
        sheet.line([point - 3 * ahead, point + 3 * ahead], PAPER, 4, layer=3)
        for face in (point - 4 * ahead, point + 4 * ahead):
            sheet.line([face - 5 * left, face + 5 * left], INK, 1.3, layer=3)
    joint = hinge and s in (0, outline.length) and len(stage.spokes[node]) == 2
    # At a corner the two couples stand further along their members, to keep apart.
    corner = joint and abs(sum(stage.spokes[node])) > 0.6
    offset, radius = (17, 10) if corner else (9 if hinge else 12, 13)
    # Each force is drawn positive, on the part before the section and on the part after it.
    for sign in (1, -1):
        back = -sign * ahead
        if joint:
            back = max(
                stage.spokes[node],
                key=lambda way: (
                    dot(way, back) + 2 * (abs(way - back) < 1e-6) - 4 * (abs(way + back) < 1e-6)
                ),
            )
        if forces.get("M"):
            arrows.turning(
                stage, point + back * offset, back, sign, REDUNDANT, radius, 3.3 if corner else 2.7
            )
        if forces.get("N"):
            shift = point + out * (22 if len(forces) > 1 else 8)
            sheet.arrow([shift + 26 * back, shift + 3 * back], REDUNDANT, 1.3, 7)
        if forces.get("T"):
            face = point + 8 * back
            sheet.arrow([face + 14 * sign * left, face - 14 * sign * left], REDUNDANT, 1.3, 7)
    anchors = {
        "M": (point + 14 * out, out) if hinge else (point + 20 * ahead - 11 * out, ahead - out),
        "N": (point + out * (24 if len(forces) > 1 else 10), out),
        "T": (point - 6 * ahead - 14 * out, -out),
    }
    for letter, text in forces.items():
        if text:
            sheet.label(text, *anchors[letter], REDUNDANT, reluctance=0.6)
