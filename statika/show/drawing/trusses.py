"""A joint of a truss cut out, and a section through a truss. Every bar is drawn in tension."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise

from statika.show.drawing import lettering
from statika.show.drawing.bodies import Sketch, Sketcher
from statika.show.drawing.members import name_nodes
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, Drawing
from statika.show.drawing.sheet import dot, unit
from statika.show.drawing.stage import COMPACT, Stage
from statika.statics.cutout import Cutout
from statika.statics.trusses.sections import Projection, Section

_ROOM = 300 + 170j
# A Ritter point further than this from the truss is left off the drawing.
_FARTHEST = 260
_DOTS = (2, 3)
_NAMED = 8


def joint_sketch(sketcher: Sketcher, body: Cutout, axis: Projection | None = None) -> Drawing:
    """A joint with its loads, and with each other force under its name."""
    drawn = _named(sketcher, body, COMPACT)
    drawn.name_points({})
    _axis(drawn.stage, axis)
    language = drawn.stage.language
    return drawn.stage.sheet.finish(language.text("alt_truss_joint", node=body.nodes[0]))


def side_sketch(sketcher: Sketcher, section: Section, axis: Projection | None) -> Drawing:
    """The part that a section leaves, with the point or the axis that its sum is taken for."""
    body, points = section.body.cutout, {}
    drawn = _named(sketcher, body, _ROOM)
    stage = drawn.stage
    if section.pole and section.centre and _is_near(stage, centre := drawn.point(section.centre)):
        points[section.pole.name] = section.centre
        for start in (drawn.point(f.point) for f in body.arrows if f.name in section.others):
            if abs(start - centre) > 1:
                stage.sheet.line([start, centre], FAINT, 0.6, dashes=_DOTS, layer=0, weight=0.2)
        stage.sheet.circle(centre, 2.6, INK, INK, layer=4)
    drawn.name_points(points)
    _axis(stage, axis)
    return stage.sheet.finish(stage.language.text("alt_truss_side", nodes=few(body.nodes)))


def few(names: Sequence[str]) -> str:
    """The first names of a list that may be long."""
    return ", ".join(names[:_NAMED]) + "…" * (len(names) > _NAMED)


def cut_sketch(scenes: Scenes, section: Section) -> Drawing:
    """The whole truss with the line of a section; or, if no simple line will do, with its cuts."""
    stage, inside = scenes.stage(_ROOM), section.body.nodes
    spots, others = [], []
    for member in scenes.structure.members:
        ends = [
            stage.node(node) for node in sorted((member.start, member.end), key=inside.__contains__)
        ]
        if (member.start in inside) != (member.end in inside):
            spots.append((0.42 * ends[0] + 0.58 * ends[1], unit(ends[0] - ends[1])))
        else:
            others.append(ends)
    points = [spot for spot, _ in spots]
    line, endless = _through(points, 16), _through(points, 2 * abs(stage.corner))
    if not line or any(_crosses(piece, bar) for piece in pairwise(endless) for bar in others):
        for spot, along in spots:
            stage.sheet.line([spot - 7j * along, spot + 7j * along], DIAGRAM, 1.6, layer=4)
    else:
        stage.sheet.line(line, DIAGRAM, 1.4, dashes=(7, 3), layer=4)
    name_nodes(stage)
    return stage.finish(scenes.describe("alt_truss_cut"))


def _named(sketcher: Sketcher, body: Cutout, room: complex) -> Sketch:
    drawn = Sketch(sketcher, body, room)
    drawn.draw({force.name for force in body.arrows if force.name}, None)
    return drawn


def _is_near(stage: Stage, point: complex) -> bool:
    return abs(point - stage.corner / 2) < abs(stage.corner) / 2 + _FARTHEST


def _axis(stage: Stage, axis: Projection | None) -> None:
    """Draw a sloping axis beside all else."""
    if axis is None:
        return
    sheet, way = stage.sheet, complex(*map(stage.value, axis.unit))
    sheet.place_labels()
    low, high = sheet.bounds()
    middle = complex(high.real + 30, (low + high).imag / 2)
    sheet.arrow([middle - 16 * way, middle + 16 * way], FAINT, 0.8, 6)
    sheet.label(lettering.own(stage.language, "n"), middle + 16 * way, way, FAINT)


def _through(spots: Sequence[complex], beyond: float) -> list[complex]:
    """A line through some points, from one of the farthest two to the other and some way beyond."""
    first, last = max(combinations(spots, 2), key=lambda p: abs(p[0] - p[1]), default=(0j, 0j))
    if abs(first - last) < 1:
        return []
    way = unit(last - first)
    ordered = sorted(spots, key=lambda spot: dot(spot, way))
    return [first - beyond * way, *ordered, last + beyond * way]


def _crosses(first: Sequence[complex], second: Sequence[complex]) -> bool:
    def apart(line: Sequence[complex], points: Sequence[complex]) -> bool:
        a, b = (dot(1j * (line[1] - line[0]), point - line[0]) for point in points)
        return a * b < 0

    return apart(first, second) and apart(second, first)
