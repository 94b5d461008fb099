"""Concentrated forces and couples, whether loads, reactions or redundants."""

from __future__ import annotations

import cmath
from collections.abc import Collection

from statika.algebra.sample import Expr
from statika.model.part import Point
from statika.model.quantities import Reaction, Static
from statika.model.units import Dimension
from statika.show.drawing import lettering, units
from statika.show.drawing.lettering import Runs, Writer
from statika.show.drawing.shapes import REACTION
from statika.show.drawing.sheet import around, dot, unit
from statika.show.drawing.stage import Stage, clearest
from statika.show.drawing.supports import REACH

_ALONG = 0.93
_SWEEP = 2.9
_PLATE = 17
_TIGHTEST = 12


def magnitude(
    stage: Stage, value: Expr, write: Writer | None = None, dimension: Dimension | None = None
) -> tuple[int, Runs]:
    """The sign of a value at the drawing's proportions, and its label once an arrow shows that."""
    sign = 1 if stage.value(value) >= 0 else -1
    text = write(value * sign) if write else lettering.value(value * sign, stage.language)
    return sign, (
        *text,
        *units.after(stage.language, value, dimension and stage.reduced(dimension)),
    )


def force(
    stage: Stage,
    at: Point,
    direction: complex,
    text: Runs,
    color: str,
    length: float = 40,
    dashes: tuple[float, ...] = (),
    below: bool = False,
) -> tuple[complex, complex]:
    """An arrow to a point, or from it if that is freer; ``below`` prefers the supports' side.

    Returns its nearer and its farther end.
    """
    point = stage.at(at)
    grounds = stage.grounds[at] if isinstance(at, str) else []
    members = [way for way in stage.taken(at) if way not in grounds]
    sides = [-direction, direction]
    if below:
        outwards = stage.outwards(point) * (1 if direction.real else 0) - 1j + 2 * sum(grounds)
        sides.sort(key=lambda way: -dot(way, outwards))
    side = clearest(members if below else stage.taken(at), sides, 0.75)
    turning_there = below and isinstance(at, str) and stage.structure.holds_rotation(at)
    blocked = turning_there or any(dot(side, way) > 0.7 for way in grounds)
    gap = max(REACH + 4 if blocked else 6 if below else 3, stage.reach.get((at, side), 0) + 3)
    if at in stage.plates and abs(dot(side, stage.plates[at])) < 0.3:
        gap = max(gap, _PLATE)
    near, stage.reach[at, side] = point + side * gap, gap + length + (0 if below else 17)
    if any(dot(side, way) > _ALONG for way in members):
        shift = clearest(stage.taken(at), sorted((side * 1j, side * -1j), key=lambda w: -w.imag), 0)
        near = point + shift * 9 + side * (gap if gap > REACH + 4 else 3)
    aside = stage.sheet.clearance(lambda d: [[near + side * d, near + side * (d + length)]])
    near += side * aside
    stage.reach[at, side] += aside
    far = near + side * length
    stage.sheet.arrow([far, near] if side == -direction else [near, far], color, dashes=dashes)
    beside = side if not side.imag or not below else 1 if stage.outwards(point).real >= 0 else -1
    anchor = far if beside == side else (near + far) / 2
    stage.sheet.label(text, anchor, beside, color, 3 if beside == side else 5, reluctance=0.4)
    return near, far


def couple(
    stage: Stage,
    at: Point,
    sign: int,
    text: Runs,
    color: str,
    radius: float = 17,
    dashes: tuple[float, ...] = (),
) -> list[complex]:
    """A curved arrow round a point. At a member's end it leans to that member's side of a hinge.

    Returns the points of its arc.
    """
    point, taken = stage.at(at), stage.taken(at)
    if not isinstance(at, str):
        outline = stage.outlines[at[0]]
        s = outline.position(at[1], at)
        node = outline.member.end if s else outline.member.start
        if s in (0, outline.length) and len(stage.spokes[node]) > 1:
            point += stage.inwards(outline.member, node) * (radius + 2)
    spokes = stage.spokes[at] if isinstance(at, str) else taken
    middle = clearest(taken, [1j, -1, 1, -1j], 0.1)
    if len(spokes) == 1:  # Behind the member's end, unless a support stands to one side of that.
        grounds = [way for way in taken if abs(dot(way, spokes[0])) < 0.7]
        middle = unit(-spokes[0] - 0.9 * sum(grounds[:1]))
    sweep = _SWEEP
    for ground in stage.grounds[at] if isinstance(at, str) and at not in stage.plates else ():
        if dot(ground, middle) > 0.9:  # It goes round the support's symbol.
            radius, sweep = max(radius, REACH + 6), 2.2
            stage.reach[at, ground] = max(radius, stage.reach.get((at, ground), 0))
    start = cmath.phase(middle) - sweep / 2

    def clearance(least: float) -> float:
        return stage.sheet.clearance(
            lambda more: (around(point, least + more + edge, start, sweep) for edge in (-2, 2))
        )

    if clearance(radius):  # It goes inside the redundants if it can, and else round them.
        radius = _TIGHTEST + clearance(_TIGHTEST)
    turning(stage, point, middle, sign, color, radius, sweep, dashes)
    corner = middle * cmath.rect(1, 0.85 if middle.real > -0.1 else -0.85)
    stage.sheet.label(text, point + corner * radius, corner, color, reluctance=0.4)
    return around(point, radius, start, sweep)


def turning(
    stage: Stage,
    center: complex,
    middle: complex,
    sign: int,
    color: str,
    radius: float,
    sweep: float,
    dashes: tuple[float, ...] = (),
) -> None:
    """A curved arrow that bulges towards ``middle``, anticlockwise if the sign is positive."""
    points = around(center, radius, cmath.phase(middle) - sign * sweep / 2, sign * sweep)
    stage.sheet.arrow(points, color, 1.3, 7, dashes)


def reaction(stage: Stage, quantity: Reaction, sign: int, text: Runs, color: str) -> None:
    """An arrow at a support."""
    if quantity.direction == "m":
        couple(stage, quantity.node, sign, text, color, 24)
    else:
        direction = sign * (1 + 0j if quantity.direction == "x" else 1j)
        force(stage, quantity.node, direction, text, color, 28, below=True)


def draw_reactions(
    stage: Stage, values: dict[Reaction, Expr], released: Collection[Static] = ()
) -> None:
    """Draw the reactions that are neither zero nor released, the way they act."""
    shown = {q: value for q, value in values.items() if value != 0 and q not in released}
    write = lettering.alike(shown.values(), stage.language)
    for quantity, value in shown.items():
        reaction(stage, quantity, *magnitude(stage, value, write, quantity.dimension), REACTION)
