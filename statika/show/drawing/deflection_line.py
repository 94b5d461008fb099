"""The drawings of Clebsch's method: the loads as its equation takes them, and the line."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import groupby

from statika.methods.clebsch.brackets import LINE_LOAD
from statika.methods.clebsch.records import Greatest, Interval, MomentTerm, Term
from statika.model.results import Forces
from statika.model.units import FORCE, LENGTH, NUMBER
from statika.show.drawing import lettering, units
from statika.show.drawing.arrows import draw_reactions
from statika.show.drawing.dimensions import dimension_chain, draw_dimensions, marked_points
from statika.show.drawing.loads import draw_loads
from statika.show.drawing.members import draw_members, name_nodes
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, Drawing
from statika.show.drawing.stage import Stage
from statika.show.drawing.supports import draw_supports
from statika.show.letters import Glyph

_STRIP, _SAG = 22, 40
_PITCH = 14
_POINTS = 32
# More line loads than this are not drawn apart.
_MOST_STRIPS = 6


def loads_drawing(
    scenes: Scenes, forces: Forces, moment: Sequence[MomentTerm], axes: tuple[Glyph, Glyph]
) -> Drawing:
    """The beam with its loads and reactions and, if a line load ends, those that replace it."""
    stage = scenes.stage(per=NUMBER)
    loads = [load for load in forces.loads if load.exerts_force]
    draw_loads(stage, loads)
    draw_reactions(stage, forces.reactions())
    name_nodes(stage)
    draw_dimensions(stage, marked_points(loads))
    spread = [item for item in moment if item.term.power >= LINE_LOAD]
    groups = [[i.term for i in run] for _, run in groupby(spread, lambda i: i.term.length)]
    if any(item.cause != "begins" for item in spread) and len(groups) <= _MOST_STRIPS:
        _strips(stage, groups)
    stage.sheet.place_labels()
    origin = 1j * (stage.sheet.bounds()[0].imag - 16)
    for way, size, glyph in zip((1, -1j), (46, 26), axes, strict=True):
        stage.sheet.arrow([origin, origin + way * size], INK, 0.9, 7)
        stage.sheet.label(lettering.name(*glyph), origin + way * size, 1, INK, 5)
    return stage.finish(scenes.describe("alt_line_loads"))


def _strips(stage: Stage, groups: Sequence[Sequence[Term]]) -> None:
    """Each line load under the beam, from where it sets in to the right end."""
    sheet, right = stage.sheet, stage.corner.real

    def arrows(terms: Sequence[Term]) -> list[tuple[float, float]]:
        start = stage.value(terms[0].length) * stage.scale
        count = max(2, round((right - start) / _PITCH))
        steps = [(right - start) * i / count for i in range(count + 1)]
        sizes = [(stage.value(term.size), term.power - LINE_LOAD) for term in terms]
        return [
            (start + d, sum(q * (d / stage.scale) ** n / math.factorial(n) for q, n in sizes))
            for d in steps
        ]

    rows = list(map(arrows, groups))
    pixels = _STRIP / (max(abs(q) for row in rows for _, q in row) or 1)
    for terms, row in zip(groups, rows, strict=True):
        sheet.place_labels()
        level = sheet.bounds()[0].imag - 12 - max(0, *(-q * pixels for _, q in row))
        feet = [complex(x, level) for x, _ in row]
        tops = [foot - 1j * q * pixels for foot, (_, q) in zip(feet, row, strict=True)]
        sheet.line([1j * level, feet[-1]], FAINT, 0.8)
        sheet.line([feet[0], *tops, feet[-1]], DIAGRAM, 0.9)
        for top, foot in zip(tops, feet, strict=True):
            if abs(top - foot) > 5:
                sheet.arrow([top, foot], DIAGRAM, 0.8, 5)
        if terms[0].power == LINE_LOAD:
            size = terms[0].size * (1 if stage.value(terms[0].size) >= 0 else -1)
            text = units.measured(stage.language, size, FORCE / LENGTH)
            sheet.label(text, (feet[0] + tops[0]) / 2, -1, DIAGRAM)


def _curve(stage: Stage, intervals: Iterable[Interval]) -> list[tuple[float, float]]:
    points = []
    for interval in intervals:
        start, end = stage.value(interval.start), stage.value(interval.end)
        sizes = list(map(stage.value, interval.deflection))
        places = (start + (end - start) * i / _POINTS for i in range(_POINTS + 1))
        points += [(x, sum(c * x**k for k, c in enumerate(sizes))) for x in places]
    return points


def line_drawing(
    scenes: Scenes, intervals: Sequence[Interval], found: Greatest, letter: Glyph
) -> Drawing:
    """The bent axis, with the deflection at each candidate and the place of the greatest."""
    stage = Stage(scenes.structure, scenes.value, scenes.language)
    sheet, language, best = stage.sheet, scenes.language, found.best
    draw_members(stage, FAINT, 0.45)
    draw_supports(stage, labels=False)

    def point(x: float, size: float) -> complex:
        return complex(x * stage.scale, -size * _SAG / (abs(best.size) or 1))

    sheet.line([point(*pair) for pair in _curve(stage, intervals)], DIAGRAM, 2, layer=2)
    for item in sorted(found.candidates, key=lambda item: -abs(item.size)):
        tip = point(item.x, item.size)
        sheet.line([point(item.x, 0), tip], DIAGRAM, 0.7, weight=0.5)
        sheet.circle(tip, *((2.8, DIAGRAM) if item.kind == "hinge" else (2, DIAGRAM, DIAGRAM)))
        text = lettering.equals(lettering.name(*letter), item.deflection, language)
        text += units.after(language, item.deflection, LENGTH)
        sheet.label(text, tip, -1j if item.size > 0 else 1j, DIAGRAM, 5, reluctance=0.4)
    name_nodes(stage)
    sheet.place_labels()
    if best.kind != "end":
        base, stops = 1j * (sheet.bounds()[0].imag - 22), [0, best.x * stage.scale]
        dimension_chain(sheet, 1, base, stops, [units.measured(language, best.place, LENGTH)])
    return stage.finish(scenes.describe("alt_deflection_line"))
