"""Influence lines and elastic weights, drawn under their structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.working import cross_beam_points, ordinates, per_load
from statika.methods.weights.chain import ElasticWeights
from statika.model.part import Point
from statika.model.quantities import Displacement
from statika.model.results import Spot
from statika.show.drawing import arrows, lettering, units
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.dimensions import draw_dimensions, marked_points
from statika.show.drawing.members import name_nodes
from statika.show.drawing.scenes import Scenes, mark
from statika.show.drawing.shapes import FAINT, INK, LOAD, Drawing
from statika.show.drawing.stage import Stage
from statika.show.drawing.traces import Trace

_HEIGHT = 48


def _below(
    stage: Stage,
    traces: Sequence[Trace],
    place: dict[str, tuple[float, float]] | None,
    title: lettering.Runs,
    up: bool = False,
) -> None:
    """Draw traces along a horizontal line under all else, positive downwards unless ``up``."""
    sheet = stage.sheet
    sheet.place_labels()
    sizes = [-size if up else size for trace in traces for _, size in trace.points]
    rise = max(0, -min(sizes)) / (max(map(abs, sizes)) or 1) * _HEIGHT
    level = sheet.bounds()[0].imag - rise - (30 if rise else 14)

    def base(member: str, s: float) -> tuple[complex, complex]:
        x = stage.on(member, s).real if place is None else place[member][0] + place[member][1] * s
        return complex(x, level), 1j if up else -1j

    feet = [base(trace.member, s)[0].real for trace in traces for s, _ in trace.points]
    sheet.line([complex(min(feet), level), complex(max(feet), level)], INK, 1.3, layer=2)
    Diagram(sheet, traces, base, _HEIGHT).draw(stage.language, signs=True)
    sheet.label(title, complex(min(feet), level), -1, INK, 14, 15, 3)


def influence_drawing(scenes: Scenes, line: InfluenceLine) -> Drawing:
    """The structure with the moving load, and the line below it."""
    stage, legs = scenes.stage(labels=True), line.path.legs
    traces = list(map(Trace.of, ordinates(line, scenes.value.values)))
    order = [leg.axis.member.name for leg in legs]
    traces.sort(key=lambda trace: (order.index(trace.member), trace.points[0][0]))
    steps = [
        (stage.on(trace.member, b).real - stage.on(trace.member, a).real)
        * (-1 if legs[order.index(trace.member)].backwards else 1)
        for trace in traces
        for (a, _), (b, _) in pairwise(trace.points)
    ]
    place = None
    if not (all(step > 1e-9 for step in steps) or all(step < -1e-9 for step in steps)):
        # A path that doubles back or climbs is unrolled.
        lengths = [stage.outlines[name].length for name in order]
        scale = max(stage.corner.real, 300) / sum(lengths)
        place = {
            name: (end * scale, -scale) if leg.backwards else (start * scale, scale)
            for name, leg, (start, end) in zip(
                order, legs, pairwise([0, *accumulate(lengths)]), strict=True
            )
        }
    moving = order[0], stage.outlines[order[0]].length * (0.78 if legs[0].backwards else 0.22)
    cross_beams = cross_beam_points(line, scenes.value.values)
    if cross_beams:
        _deck(stage, line, cross_beams)
    elif line.load == "force":
        arrows.force(stage, moving, -1j, lettering.plain("1"), LOAD, 30)
    else:
        arrows.couple(stage, moving, -1, lettering.plain("1"), LOAD, 14)
    mark(stage, [line.quantity], scenes.names)
    name_nodes(stage)
    draw_dimensions(stage, [*marked_points([line.quantity]), *cross_beams])
    letter, subscript = scenes.symbol(line.quantity)
    _below(
        stage,
        traces,
        place,
        (
            *lettering.plain(scenes.language.text("influence_prefix") + " "),
            *lettering.name(letter, subscript),
            *units.bracketed(scenes.language, per_load(line.quantity.dimension, line.load)),
        ),
        up=isinstance(line.quantity, Displacement) and line.quantity.direction == "y",
    )
    return stage.finish(scenes.describe("alt_influence", name=f"{letter} {subscript}".strip()))


def _deck(stage: Stage, line: InfluenceLine, cross_beams: Sequence[Point]) -> None:
    feet = list(map(stage.at, cross_beams))
    level = max(foot.imag for foot in feet) + 14
    tops = [complex(foot.real, level) for foot in feet]
    stage.sheet.line(tops, INK, 1.5, layer=2)
    for foot, top in zip(feet, tops, strict=True):
        stage.sheet.line([foot, top], FAINT, 1.1)
        stage.sheet.circle(top, 2.4)
    spot = (tops[0] + tops[1]) / 2
    if line.load == "force":
        stage.sheet.arrow([spot + 30j, spot + 2j], LOAD)
    else:
        arrows.turning(stage, spot, 1j, -1, LOAD, 14, 3.3)
    stage.sheet.label(lettering.plain("1"), spot + (30j if line.load == "force" else 14j), 1j, LOAD)


def weights_drawing(scenes: Scenes, chain: ElasticWeights) -> Drawing:
    """The weights on the structure, and below it the polygon of deflections."""
    stage = scenes.stage()
    down = -1j if chain.direction == "y" else 1 + 0j
    write = lettering.alike(chain.weights, stage.language)
    for k, (at, weight) in enumerate(zip(chain.points, chain.weights, strict=True)):
        if weight != 0:
            sign, text = arrows.magnitude(stage, weight, write)
            arrows.force(stage, at, down * sign, text, LOAD, 26 + 16 * (k % 2))
    name_nodes(stage)
    along = [
        stage.at(at).real if chain.direction == "y" else stage.at(at).imag for at in chain.points
    ]
    spots = [Spot(x, scenes.value(v), v) for x, v in zip(along, chain.deflections, strict=True)]
    blank, traces = Trace("", [], []), []
    for a, b in pairwise(spots):
        points = [
            (a.s + (b.s - a.s) * i / 24, a.size + (b.size - a.size) * i / 24) for i in range(25)
        ]
        traces.append(replace(blank, points=points, spots=[a, b]))
    _below(
        stage,
        traces,
        {"": (0, 1)},
        lettering.own(stage.language, "f" if chain.direction == "y" else "u"),
    )
    return stage.finish(scenes.describe("alt_weights"))
