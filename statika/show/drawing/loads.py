"""Loads, temperatures, settlements and misfits, with their values."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.part import Point, unknown_kind
from statika.model.units import FORCE, LENGTH, MOMENT, RADIANS
from statika.show.drawing import arrows, lettering, units
from statika.show.drawing.along import branches_on, note_formula, switches
from statika.show.drawing.intensities import span_of
from statika.show.drawing.line_loads import Bands
from statika.show.drawing.shapes import LOAD
from statika.show.drawing.sheet import around, dot, unit
from statika.show.drawing.stage import Stage
from statika.show.symbols import support_rotation

_DASHES = (3, 2)


def draw_loads(stage: Stage, loads: Sequence[Load], labels: bool = True) -> None:
    """Draw a set of loads."""
    spread = [load for load in loads if isinstance(load, Distributed)]
    bands = Bands(stage, spread, labels)
    forces = (load for load in loads if isinstance(load, Force))
    sizes = (getattr(load, name) for load in forces for name in load.magnitudes)
    write = lettering.alike(map(numbers.exact, sizes), stage.language)
    arcs = list(stage.symbols)
    for load in loads:
        match load:
            case Force() if load.angle is not None:
                length = bands.arrow_length(stage.at(load.at))
                _inclined(stage, load, write, length, bool(bands.tallest))
            case Force():
                for value, way in ((load.fx, 1 + 0j), (load.fy, 1j)):
                    if not numbers.is_zero(value):
                        sign, text = arrows.magnitude(stage, numbers.exact(value), write, FORCE)
                        length = bands.arrow_length(stage.at(load.at), way)
                        arrows.force(stage, load.at, way * sign, text, LOAD, length)
            case Couple():
                for size in load.components.values():
                    arcs += arrows.couple(
                        stage, load.at, *arrows.magnitude(stage, size, None, MOMENT), LOAD
                    )
            case Distributed():
                pass  # The bands are drawn first, so that a force can stand clear of them.
            case Settlement():
                _settlement(stage, load)
            case Temperature():
                for face, side in ((load.top, 1), (load.bottom, -1)):
                    for branch in branches_on(stage, load.member, face):
                        note_formula(stage, load.member, branch.formula)
                        text = _degrees(stage, branch.formula)
                        _beside(bands, load.member, side, text, (branch.start, branch.end))
            case Misfit():
                name, size = lettering.own(stage.language, "Δl"), numbers.exact(load.length)
                text = lettering.equals(name, size, stage.language)
                measure = units.after(stage.language, size, stage.reduced(LENGTH))
                _beside(bands, load.member, 1, (*text, *measure))
            case _:
                raise unknown_kind(load)
    bands.fill(arcs)


def _inclined(
    stage: Stage, load: Force, write: lettering.Writer, length: float, banded: bool
) -> None:
    """One arrow, and its angle to the horizontal: the acute one, unless it is a formula.

    Among the bands of line loads, the angle is marked at the arrow's farther end.
    """
    if numbers.is_zero(load.magnitude):
        return
    sheet, angle = stage.sheet, numbers.exact(load.angle)
    sign, text = arrows.magnitude(stage, numbers.exact(load.magnitude), write, FORCE)
    turn = math.radians(math.remainder(stage.value(angle), 360))
    way = cmath.rect(1, turn)
    way = complex(round(way.real, 12), round(way.imag, 12))
    if angle.is_number and load.inclination in (0, 90):
        arrows.force(stage, load.at, way * sign, text, LOAD, length)
        return
    near, far = arrows.force(stage, load.at, way * sign, text, LOAD, length + 20)
    if angle.is_number:
        side = unit(near - far if banded else far - near)
        corner, level = far if banded else near - 3 * side, math.copysign(1, side.real)
        turn = cmath.phase(side / level)
    else:
        corner, level = min(near, far, key=lambda end: dot(end, way)), 1
        turn = (turn + math.tau) % math.tau if stage.value(angle) > 180 else turn
    radius = 26 if abs(turn) < 1.6 else 13
    sheet.line([corner, corner + level * (radius + 9)], LOAD, 0.6)
    sheet.line(around(corner, radius, cmath.phase(level), turn), LOAD, 0.7)
    middle = level * cmath.rect(1, turn / 2)
    text = lettering.value(load.inclination if angle.is_number else angle, stage.language)
    text += (lettering.Run("°"),) * bool(angle.is_number)
    sheet.label(text, corner + radius * middle, middle, LOAD, 2, 11, 0.6)


def _degrees(stage: Stage, change: Expr) -> lettering.Runs:
    if varies(change):
        text, numeric = (
            lettering.formula(change, stage.language),
            all(map(varies, change.free_symbols)),
        )
        return (lettering.Run("("), *text, lettering.Run(")°")) if numeric else text
    text = lettering.value(change, stage.language)
    if change.is_number:
        return (*lettering.plain("+" * bool(change > 0)), *text, lettering.Run("°"))
    return text


def _beside(
    bands: Bands, member: str, side: int, text: lettering.Runs, span: Sequence[float] = ()
) -> None:
    stage = bands.stage
    length = stage.outlines[member].length
    band = bands.height(member, 0, length, side * stage.left(member, length / 2))
    gap = band + 22 if band else 7 + stage.depths.get(member, 0)  # Beyond a line load's label.
    start, end = span or (0, length)
    first, s, last = (start + (end - start) * share for share in (0.04, 0.73, 0.96))
    line = stage.curve(member, lambda s: gap * side * stage.left(member, s), (first, last))
    stage.sheet.line(line, LOAD, 1, dashes=(6, 2, 1, 2))
    normal = side * stage.left(member, s)
    stage.sheet.label(text, stage.on(member, s) + gap * normal, normal, LOAD, reluctance=3)


def breaks(stage: Stage, loads: Sequence[Load]) -> Iterator[Point]:
    """The points at which the loads go over from one formula to another."""
    for load in loads:
        if isinstance(load, Distributed | Temperature):
            span = span_of(stage, load) if isinstance(load, Distributed) else ()
            for name in load.magnitudes:
                yield from switches(stage, load.member, getattr(load, name), span)


def _settlement(stage: Stage, load: Settlement) -> None:
    for value, way in ((load.dx, 1 + 0j), (load.dy, 1j), (load.rotation, 0j)):
        if not numbers.is_zero(value):
            size = numbers.exact(value)
            sign, text = arrows.magnitude(stage, size, None, LENGTH if way else RADIANS)
            if size.is_number:
                glyph = ("Δ", "") if way else support_rotation(stage.structure)
                name = lettering.own(stage.language, *glyph, "" if way else "i")
                text = (*name, lettering.Run(" = "), *text)
            if way:
                arrows.force(stage, load.node, way * sign, text, LOAD, 24, _DASHES, below=True)
            else:
                arrows.couple(stage, load.node, sign, text, LOAD, 31, _DASHES)
