"""The standard symbols for supports and springs."""

from __future__ import annotations

import cmath
import math
from collections.abc import Collection, Iterable

from statika.model import numbers
from statika.model.quantities import Reaction, Static
from statika.model.supports import BaseSupport, Spring
from statika.show.drawing import lettering, units
from statika.show.drawing.shapes import FAINT, INK, PAPER
from statika.show.drawing.sheet import Sheet, dot, unit
from statika.show.drawing.stage import Stage, clearest

#: How far from its node a support's symbol reaches.
REACH = 27

_SIDEWAYS = 0.72


class _Pen:
    """Draws around a node, with the ground in the direction +x."""

    def __init__(self, sheet: Sheet, node: complex, ground: complex) -> None:
        self.sheet, self.node, self.ground = sheet, node, ground

    def at(self, point: complex) -> complex:
        return self.node + point * self.ground

    def line(self, points: Iterable[complex], width: float = 1.1, fill: str | None = None) -> None:
        self.sheet.line(map(self.at, points), INK, width, fill)

    def earth(self, depth: float, half: int = 14) -> None:
        self.line([depth - half * 1j, depth + half * 1j], 1.4)
        for y in range(-half + 5, half + 1, 4):
            self.line([complex(depth, y), complex(depth + 5, y - 5)], 0.7)

    def wheels(self, depth: float) -> None:
        for y in (-6j, 6j):
            self.sheet.circle(self.at(depth + 2.7 + y), 2.5, layer=1)
        self.earth(depth + 5.6)

    def triangle(self, height: float) -> None:
        self.line([0, height + 9j, height - 9j], fill=PAPER)


def draw_supports(stage: Stage, released: Collection[Static] = (), labels: bool = True) -> None:
    """Draw every support, less the restraints whose reactions are released."""
    for node, supports in stage.structure.supported.items():
        freed = {q.direction for q in released if isinstance(q, Reaction) and q.node == node}
        freed |= {"n"} if freed & {"x", "y"} else set()
        for support in sorted(supports, key=lambda s: isinstance(s, Spring)):
            if isinstance(support, Spring):
                _springs(stage, support, freed, labels)
            else:
                _rigid(stage, support, "".join(c for c in support.held if c not in freed))


def _side(stage: Stage, node: str, options: Iterable[complex]) -> _Pen:
    ground = clearest(stage.taken(node), options, _SIDEWAYS)
    point = stage.node(node)
    if any(dot(ground, spoke) > 0.95 for spoke in stage.spokes[node]):
        # Members leave both ways along the support, so it stands on a bracket beside them.
        sides = sorted((ground * 1j, ground * -1j), key=lambda w: -dot(w, stage.outwards(point)))
        aside = clearest(stage.taken(node), sides, 0.5)
        stage.sheet.line([point, point + 22 * aside], INK, 1.5)
        stage.grounds[node].append(aside)
        return _Pen(stage.sheet, point + 22 * aside, ground)
    stage.grounds[node].append(ground)
    return _Pen(stage.sheet, point, ground)


def _across(stage: Stage, node: str, normal: complex) -> list[complex]:
    """The two sides on which a sliding support may stand: below first, else the outer one."""
    outwards = stage.outwards(stage.node(node))
    return sorted((normal, -normal), key=lambda way: (round(way.imag, 6), -dot(way, outwards)))


def _rigid(stage: Stage, support: BaseSupport, held: str) -> None:
    node, shifts = support.node, held.replace("m", "")
    if held == "m":
        corners = [stage.node(node) + 6 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)]
        stage.sheet.line(corners, INK, 1.2, FAINT, layer=3)
    elif shifts == "xy" and "m" in held:
        ways = [-1j, -1, 1, 1j]
        away = -sum(stage.spokes[node])
        if (
            len(stage.spokes[node]) == 1
            and stage.outlines[stage.structure.meeting[node][0].name].curved
        ):
            ways.insert(0, away)
        pen = _side(stage, node, sorted(ways, key=lambda way: -round(dot(way, away), 6)))
        if abs(away) < 0.1:  # A clamp in the run of a member stands on a stub.
            pen.line([0, 10], 4)
        pen.earth(10 * (abs(away) < 0.1), 16)
        stage.plates[node] = pen.ground
    elif shifts == "xy":
        pen = _side(stage, node, [-1j, *_across(stage, node, 1), 1j])
        pen.triangle(15)
        pen.earth(15)
        _pivot(stage, node)
    elif shifts:
        normal = {"x": 1 + 0j, "y": 1j}.get(shifts) or 1j * unit(
            complex(*map(stage.value, support.slides or ()))
        )
        pen = _side(stage, node, _across(stage, node, normal))
        if "m" in held:
            stub = 8 * any(dot(spoke, pen.ground) > -0.3 for spoke in stage.spokes[node])
            pen.line([0, stub], 2.4)
            pen.line([stub - 13j, stub + 13j], 2.4)
            pen.wheels(stub + 1)
            stage.plates[node] = pen.ground
        else:
            pen.triangle(14)
            pen.wheels(14.4)
            _pivot(stage, node)


def _pivot(stage: Stage, node: str) -> None:
    """A pin's small circle, left out where it could be read as a hinge in a continuous member."""
    if len(stage.spokes[node]) == 1:
        stage.sheet.circle(stage.node(node), 2.8)


def _springs(stage: Stage, spring: Spring, freed: Collection[str], labels: bool) -> None:
    for axis in "yxm":
        if axis in freed or axis not in spring.stiffnesses:
            continue
        if axis == "m":
            diagonals = [cmath.rect(1, math.pi * k / 4) for k in (5, 7, 3, 1, 6, 2, 4, 0)]
            pen = _side(stage, spring.node, diagonals)
            turns = (i / 48 for i in range(49))
            pen.line([0, *(cmath.rect(4 + 9 * t, 3.5 * math.pi * (t - 1)) for t in turns), 24], 1)
            pen.earth(24, 8)
        else:
            pen = _side(stage, spring.node, _across(stage, spring.node, 1 if axis == "x" else 1j))
            coils = (complex(7 + 2.5 * i, 5 * (-1) ** i) for i in range(6))
            pen.line([0, 5.5, *coils, 21, 25])
            pen.earth(25, 10)
        if labels:
            size, subscript = numbers.exact(spring.stiffnesses[axis]), "φ" if axis == "m" else axis
            text = lettering.value(size, stage.language)
            if text != lettering.name("k", subscript):
                name = lettering.own(stage.language, "k", subscript)
                text = lettering.equals(name, size, stage.language)
            text += units.of_spring(stage.language, size, axis == "m")
            sideways = 1j if axis == "x" else 1 if stage.outwards(pen.node).real >= 0 else -1
            stage.sheet.label(text, pen.at(20), sideways, gap=12, size=12, reluctance=0.3)
