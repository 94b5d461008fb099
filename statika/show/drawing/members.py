"""Members, hinges and the names of nodes."""

from __future__ import annotations

from statika.model.members import Bar
from statika.show.drawing import lettering
from statika.show.drawing.joints import HINGE, draw_joint
from statika.show.drawing.shapes import FAINT, INK
from statika.show.drawing.stage import Stage, clearest

#: With more members than this, a drawing carries only its most important labels.
CROWDED = 40


def draw_members(stage: Stage, color: str = INK, weight: float = 1.0, labels: bool = False) -> None:
    """Draw each member's axis, its hinges and its joints; with ``labels``, their stiffnesses."""
    structure, sheet = stage.structure, stage.sheet
    for member in structure.members:
        width = (1.5 if isinstance(member, Bar) else 2.4) * weight
        width = 1 if member.name in stage.depths else width
        sheet.line(stage.curve(member.name), color, width, layer=2, weight=2)
    for name, node in dict.fromkeys((joint.member, joint.node) for joint in structure.joints):
        draw_joint(stage, structure.member(name), node, color, labels)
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
    if len(beams) > CROWDED or all(not o.curved and abs(o.tangent(0) - 1) < 1e-9 for o in outlines):
        return
    for name, outline in zip(beams, outlines, strict=True):
        first, last = (
            min((stage.jointed.get((name, node), 8) + 4) / stage.scale, outline.length / 4)
            for node in (outline.member.start, outline.member.end)
        )
        gap = max(4.5, stage.depths.get(name, 0) + 3)
        line = stage.beside(name, -gap, (first, outline.length - last))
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
