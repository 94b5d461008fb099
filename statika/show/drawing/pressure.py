"""The pressure line of an arch: where the resultant of the forces at each section acts."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from statika.model.errors import ModelError
from statika.model.results import Forces
from statika.model.units import NUMBER
from statika.show.drawing import lettering
from statika.show.drawing.arrows import draw_reactions
from statika.show.drawing.loads import draw_loads
from statika.show.drawing.members import name_nodes
from statika.show.drawing.proportions import drawable
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, TINT, Drawing
from statika.show.drawing.stage import Stage
from statika.show.drawing.traces import Trace


class _Section(NamedTuple):
    member: str
    s: float
    normal: float
    horizontal: float
    moment: float


def pressure_drawing(scenes: Scenes, forces: Forces) -> Drawing:
    """The structure with its loads and reactions, and the line to the scale of its axis."""
    stage, lines = scenes.stage(per=NUMBER), list[tuple[complex, complex]]()
    for member, run in groupby(_sections(stage, forces), lambda section: section.member):
        sections = list(run)
        axis = [stage.on(member, section.s) for section in sections]
        line = [a + b for a, b in zip(axis, _offsets(stage, sections), strict=True)]
        stage.sheet.line(line + axis[::-1], None, fill=TINT, layer=-1)
        stage.sheet.line(line, DIAGRAM, 1.6, dashes=(7, 3), layer=2)
        lines += zip(line, axis, strict=True)
    stage.sheet.reserve(DIAGRAM)
    draw_loads(stage, [drawable(load) for load in forces.loads if load.exerts_force])
    draw_reactions(stage, forces.reactions())
    name_nodes(stage)
    point, _ = max(lines[len(lines) // 6 : -len(lines) // 6], key=lambda p: (p[1] - p[0]).imag)
    text = lettering.plain(scenes.language.text("pressure_label"))
    stage.sheet.label(text, point, -1j, DIAGRAM, 5, reluctance=0.3)
    return stage.finish(scenes.describe("alt_pressure"))


def _sections(stage: Stage, forces: Forces) -> Iterator[_Section]:
    diagrams = (forces.diagram(letter, stage.value.values) for letter in "NTM")
    for normal, shear, moment in zip(*diagrams, strict=True):
        outline = stage.outlines[normal.member]
        for s, size in Trace.of(normal).points if outline.curved else ():
            force = complex(size, -shear.function(s)) * outline.tangent(s)
            yield _Section(normal.member, s, size, force.real, moment.function(s))


def _offsets(stage: Stage, sections: list[_Section]) -> list[complex]:
    """From the axis to the line: M/H upwards if the thrust is constant, and else M/N across."""
    member, thrust = sections[0].member, sections[0].horizontal
    if all(x.normal * sections[0].normal > 0 for x in sections):
        if all(abs(x.horizontal - thrust) < 1e-7 * abs(thrust) for x in sections):
            offsets = [-1j * x.moment / thrust for x in sections]
        else:
            offsets = [-stage.left(member, x.s) * x.moment / x.normal for x in sections]
        if max(map(abs, offsets)) < stage.outlines[member].length:
            return [offset * stage.scale for offset in offsets]
    raise ModelError.of("no_pressure_line", member=stage.structure.member(member))
