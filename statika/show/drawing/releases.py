"""The redundants of a primary system: its cuts and hinges, and the forces that replace them."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from statika.algebra.sample import Expr
from statika.model.members import Bar
from statika.model.quantities import InternalForce, Reaction, Static
from statika.show.drawing import arrows, lettering
from statika.show.drawing.joints import Pen, lay_out
from statika.show.drawing.lettering import Run, Runs
from statika.show.drawing.shapes import REDUNDANT
from statika.show.drawing.sheet import Sheet, dot
from statika.show.drawing.stage import Stage
from statika.statics.group_unknowns import released_forces

_INSET = 30

#: Which way a redundant's arrows point, +1 or −1, and what is written beside them.
_Arrow = tuple[int, Runs]


def draw_releases(
    stage: Stage, released: Sequence[Static], names: Mapping[Static, Runs], loads: Sheet
) -> None:
    """Draw every release, and an arrow for each redundant that has a name.

    ``loads`` shows where the loads would like to be. A cut's arrows take the freer side of their
    member, and whatever is drawn later keeps off them.
    """
    sections: dict[tuple[str, float], dict[str, _Arrow | None]] = {}
    for quantity, shares in released_forces(released).items():
        arrow = _arrow(stage, [(k, names[q]) for q, k in shares.items() if q in names])
        if isinstance(quantity, InternalForce):
            s = stage.outlines[quantity.member].position(quantity.s, quantity)
            sections.setdefault((quantity.member, s), {})[quantity.letter] = arrow
        elif isinstance(quantity, Reaction) and arrow:
            arrows.reaction(stage, quantity, *arrow, REDUNDANT)
    for (member, s), forces in sections.items():
        _section(stage, member, s, forces, loads)
    stage.sheet.reserve(REDUNDANT)


def _arrow(stage: Stage, terms: Sequence[tuple[Expr, Runs]]) -> _Arrow | None:
    """The arrow of a force that is a sum of named redundants. It points as the first one acts."""
    if not terms:
        return None
    sign, runs = -1 if terms[0][0].could_extract_minus_sign() else 1, list[Run]()
    for share, name in terms:
        minus = (share * sign).could_extract_minus_sign()
        if runs:
            runs.append(Run(" − " if minus else " + "))
        if (size := share * (-sign if minus else sign)) == 1:
            runs += name
            continue
        factor = lettering.value(size, stage.language)
        runs += (Run("("), *factor, Run(")")) if size.is_Add else factor
        runs += Run("·"), *(run for run in name if run.text != " = 1")
    return sign, tuple(runs)


def _is_plain(stage: Stage, node: str) -> bool:
    """Whether a hinge can stand at the node itself, and still be plain in what it frees."""
    jointed = any(at == node for _, at in stage.jointed)
    return len(stage.spokes[node]) <= 2 and not (jointed or stage.structure.holds_rotation(node))


def _symbols(pen: Pen, letters: Collection[str], is_bar: bool) -> float:
    """Draw a clean cut, or the joints that free some forces. Say how much further those reach."""
    if is_bar or len(letters) == 3:
        pen.gap(-3, 3)
        for face in (-4, 4):
            pen.line([face - 5j, face + 5j])
        return 0
    middles, length = lay_out(letters)
    for letter, middle in middles.items():
        replace(pen, point=pen.at(middle - length / 2)).symbol(letter)
    return length / 2 - 3


def _section(
    stage: Stage, name: str, s: float, forces: Mapping[str, _Arrow | None], loads: Sheet
) -> None:
    sheet, outline = stage.sheet, stage.outlines[name]
    hinge = forces.keys() == {"M"}
    node = outline.member.end if s else outline.member.start
    if isinstance(outline.member, Bar) and s in (0, outline.length):
        s = outline.length * (0.5 if len(stage.structure.members) < 5 else 0.32)
    elif not (hinge and _is_plain(stage, node)):
        pixels = (24 if hinge else _INSET) + stage.jointed.get((name, node), 0)
        inset = min(pixels / stage.scale, outline.length / 2)
        s = {0: inset, outline.length: outline.length - inset}.get(s, s)
    point, ahead = stage.on(name, s), outline.tangent(s)
    left = 1j * ahead
    out = left if dot(left, stage.outwards(point)) >= 0 else -left
    out = min(
        (out, -out),
        key=lambda way: loads.inked(point + 16 * way - (9 + 9j), point + 16 * way + (9 + 9j)),
    )
    wider = _symbols(
        Pen(sheet, point, ahead), forces, isinstance(outline.member, Bar) and "N" in forces
    )
    joint = hinge and s in (0, outline.length) and len(stage.spokes[node]) == 2
    # At a corner the two couples stand further along their members, to keep apart.
    corner = joint and abs(sum(stage.spokes[node])) > 0.6
    offset, radius = (17, 10) if corner else (9 if hinge else 12 + wider, 13)
    # Each force is drawn on the part before the section and on the part after it.
    for sign in (1, -1):
        back = -sign * ahead
        if joint:
            back = max(
                stage.spokes[node],
                key=lambda way: (
                    dot(way, back) + 2 * (abs(way - back) < 1e-6) - 4 * (abs(way + back) < 1e-6)
                ),
            )
        if arrow := forces.get("M"):
            center, sweep = point + back * offset, 3.3 if corner else 2.7
            arrows.turning(stage, center, back, sign * arrow[0], REDUNDANT, radius, sweep)
        if arrow := forces.get("N"):
            shift = point + out * (22 if len(forces) > 1 else 10)
            sheet.arrow([shift + 26 * back, shift + 3 * back][:: arrow[0]], REDUNDANT, 1.3, 7)
        if arrow := forces.get("T"):
            face, reach = point + (8 + wider) * back, 14 * sign * arrow[0] * left
            sheet.arrow([face + reach, face - reach], REDUNDANT, 1.3, 7)
    anchors = {
        "M": (point + 14 * out, out)
        if hinge
        else (point + (20 + wider) * ahead - 11 * out, ahead - out),
        "N": (point + out * (24 if len(forces) > 1 else 12), out),
        "T": (point - (6 + wider) * ahead - 14 * out, -out),
    }
    for letter, arrow in forces.items():
        if arrow:
            sheet.label(arrow[1], *anchors[letter], REDUNDANT, reluctance=0.6)
