"""The two sketches that an arch's formulas refer to: its substitute beam, and a cut in it."""

from __future__ import annotations

from collections.abc import Mapping

from statika.algebra.variables import ABSCISSA
from statika.model.along import varies
from statika.model.members import Beam
from statika.model.part import symbols_in
from statika.model.structure import Structure
from statika.model.supports import Pinned, Roller
from statika.model.units import NUMBER
from statika.show.drawing import arrows
from statika.show.drawing.bands import distances
from statika.show.drawing.bodies import PART, Sketch, Sketcher
from statika.show.drawing.coordinates import draw_coordinate, place_of_cut
from statika.show.drawing.dimensions import draw_dimensions, marked_points
from statika.show.drawing.lettering import Run, Runs
from statika.show.drawing.loads import draw_loads
from statika.show.drawing.members import name_nodes
from statika.show.drawing.proportions import drawable
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import REACTION, Drawing
from statika.statics.arches import BEAM_REACTION, Arch
from statika.statics.cutout import Cutout
from statika.statics.sections import running_loads
from statika.statics.spans import Span, stretch
from statika.statics.working import Name

_BEAM = "beam"


def arch_sketches(sketcher: Sketcher, arch: Arch, taken: Mapping[str, Name]) -> list[Drawing]:
    """The cut and, if all line loads are plain ones on plan, the beam.

    ``taken`` has the names of what the arch takes at its left springing, by the letters of "xym".
    """
    plain = all(
        strip.component == "qx" or (strip.is_projected and not varies(strip.load.qy))
        for strip in arch.loaded.strips
    )
    return [_cut(sketcher, arch, taken), *([_substitute_beam(sketcher, arch)] if plain else [])]


def _cut(sketcher: Sketcher, arch: Arch, taken: Mapping[str, Name]) -> Drawing:
    """The part to the left of a cut in the first interval, with every force drawn positive."""
    axis, sums, node = arch.axes[0], arch.segments[0].beam, arch.nodes[0]
    name, way = axis.member.name, axis.sense
    drawn = Sketch(sketcher, Cutout((), (), (), (), (), (), ()), PART)
    stage = drawn.stage
    near, far = distances(stage, stretch(axis, sums.start, sums.end))[::way]
    s = place_of_cut(stage.outlines[name], near, far)
    span = sorted((near, s))
    drawn.member(name, *span)
    face, out = stage.on(name, s), way * stage.outlines[name].tangent(s)
    for letter, direction in (("N", out), ("T", -1j * out), ("M", 1)):
        drawn.on_face(face, out, letter, direction, sketcher.names(Name(letter)))
    strips = running_loads(arch.state, Span.whole(axis), sums.start, sums.end)
    drawn.draw((), None, [(strip.band(), span) for strip in strips])
    upwards: Runs = sketcher.names(BEAM_REACTION)
    if arch.taken["y"]:
        upwards += Run(" + "), *sketcher.names(taken["y"])
    arrows.force(stage, node, 1, sketcher.names(taken["x"]), REACTION, 28, below=True)
    arrows.force(stage, node, 1j, upwards, REACTION, 28, below=True)
    if arch.taken["m"]:
        arrows.couple(stage, node, -1, sketcher.names(taken["m"]), REACTION, 24)
    drawn.name_points({})
    draw_coordinate(stage, name, s, ABSCISSA, drawn.ends, out)
    return stage.sheet.finish(sketcher.scenes.describe("alt_arch_cut"))


def _substitute_beam(sketcher: Sketcher, arch: Arch) -> Drawing:
    scenes, (left, *_, right) = sketcher.scenes, arch.nodes
    beam = Structure(
        {node: (scenes.structure.nodes[node][0], 0) for node in (left, right)},
        [Beam(left, right, name=_BEAM)],
        [Pinned(left), Roller(right)],
        units=scenes.structure.units,
    )
    loads = list(arch.beam_loads(_BEAM))
    used = symbols_in(beam, loads)
    values = {symbol: value for symbol, value in scenes.value.values.items() if symbol in used}
    substitute = Scenes(beam, loads, scenes.language, values)
    substitute.language = scenes.language  # Its letters are those of the arch.
    stage = substitute.stage(per=NUMBER)
    loads = list(map(drawable, loads))
    draw_loads(stage, loads)
    arrows.force(stage, left, 1j, sketcher.names(BEAM_REACTION), REACTION, 28, below=True)
    name_nodes(stage)
    draw_dimensions(stage, marked_points(loads))
    return stage.finish(scenes.describe("alt_substitute_beam"))
