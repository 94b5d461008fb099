"""Members, hinges and the names of nodes."""

from __future__ import annotations

from statika.model import numbers
from statika.model.members import Bar
from statika.model.units import AREA, FORCE
from statika.sections.elastic import Elastic
from statika.show.drawing import lettering, units
from statika.show.drawing.shapes import FAINT, INK
from statika.show.drawing.stage import Stage, clearest

#: With more members than this, a drawing carries only its most important labels.
CROWDED = 40

HINGE = 3.4


def draw_members(stage: Stage, color: str = INK, weight: float = 1.0) -> None:
    """Draw each member's axis and its hinges."""
    structure, sheet = stage.structure, stage.sheet
    for member in structure.members:
        width = (1.5 if isinstance(member, Bar) else 2.4) * weight
        sheet.line(stage.curve(member.name), color, width, layer=2, weight=2)
    for node, members in structure.meeting.items():
        hinged = [member for member in members if structure.is_hinged(member, node)]
        clamped = structure.holds_rotation(node)
        spare = clamped + len(members) - len(hinged)
        beams = sum(not isinstance(member, Bar) for member in members)
        if hinged and (
            not spare or (spare == 1 and not clamped and len(members) > 1 and beams <= 2)
        ):
            sheet.circle(stage.node(node), HINGE, color)
        else:
            for member in hinged:
                sheet.circle(
                    stage.node(node) + stage.inwards(member, node) * (HINGE + 1.5), HINGE, color
                )


def draw_fibres(stage: Stage) -> None:
    """Mark the side that a positive M stretches, unless it is plainly the bottom everywhere."""
    beams = [m.name for m in stage.structure.members if not isinstance(m, Bar)]
    outlines = [stage.outlines[name] for name in beams]
    if len(beams) > CROWDED or all(not o.curvature and abs(o.heading) < 1e-9 for o in outlines):
        return
    for name, outline in zip(beams, outlines, strict=True):
        margin = min(12 / stage.scale, outline.length / 4)
        span = margin, outline.length - margin
        line = stage.curve(name, lambda s, name=name: -4.5 * stage.left(name, s), span)  # type: ignore[misc]
        stage.sheet.line(line, FAINT, 0.7, dashes=(4, 3), weight=0.5)


def name_nodes(stage: Stage, color: str = INK) -> None:
    """Write each node's name in the freest direction from it. One in a smooth run gets a tick."""
    if len(stage.structure.members) <= CROWDED:
        for node in stage.structure.nodes:
            taken, point = stage.taken(node), stage.node(node)
            if len(taken) == 2 and abs(sum(taken)) < 0.1:
                stage.sheet.line([point - 4j * taken[0], point + 4j * taken[0]], INK, 1, layer=2)
            way = clearest(taken, enough=0.05)
            stage.sheet.label(lettering.plain(node), point, way, color, gap=5, reluctance=0.3)


def name_stiffnesses(stage: Stage) -> None:
    """Write the stiffness beside each elastic member, if the members differ in it."""
    structure, texts = stage.structure, {}
    for member in structure.members:
        if isinstance(section := structure.section_of(member), Elastic):
            letters, value = ("EF", section.EA) if isinstance(member, Bar) else ("EJ", section.EI)
            if value is not None:
                size = numbers.exact(value)
                named = lettering.equals(
                    lettering.own(stage.language, letters), size, stage.language
                )
                named += units.after(
                    stage.language, size, FORCE if letters == "EF" else FORCE * AREA
                )
                texts[member.name] = (
                    letters,
                    named if size.is_number else lettering.value(size, stage.language),
                )
    differ = len(set(map(structure.section_of, structure.members))) > 1
    if differ and len(set(texts.values())) > 1 and len(texts) <= CROWDED // 3:
        for name, (_, text) in texts.items():
            s = 0.42 * stage.outlines[name].length
            stage.sheet.label(text, stage.on(name, s), -stage.left(name, s), FAINT, 7, 12)
