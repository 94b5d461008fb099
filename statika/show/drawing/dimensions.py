"""Dimension lines: a chain below the structure, one beside it, and radii and angles on arcs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.chains import assumptions_of
from statika.model.errors import ModelError
from statika.model.members import Arc, Member, Parabola, Traced
from statika.model.numbers import Number
from statika.model.outline import EvenOutline
from statika.model.part import At, Placed, Point, Position, symbols_in
from statika.model.units import LENGTH
from statika.show.drawing import lettering, units
from statika.show.drawing.lettering import Runs
from statika.show.drawing.members import CROWDED
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.sheet import Sheet, dot, unit
from statika.show.drawing.stage import Stage
from statika.statics.axis import Axis
from statika.statics.curves import axis_of

_WAYS = {"x": 1 + 0j, "y": 1j}


def marked_points(parts: Iterable[Placed]) -> Iterator[Point]:
    """The points that loads and quantities single out."""
    return (point for part in parts for point in part.points)


class _Survey:
    """The coordinates to dimension: for x and for y, exact values by their place on the sheet."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.field = Field(acute=True, assumptions=assumptions_of(stage.structure))
        self.symbolic = bool(symbols_in(list(stage.structure.geometry())))
        self.stops: dict[str, dict[float, Scalar]] = {"x": {}, "y": {}}
        #: The angles of points on arcs, by member and distance.
        self.angles: dict[str, dict[float, Expr]] = {}
        #: The points of curves that a coordinate locates.
        self.located: list[tuple[str, complex]] = []
        for point in stage.structure.nodes.values():
            self.add_both(point)

    def lift(self, point: Iterable[Number]) -> tuple[Scalar, Scalar]:
        x, y = (self.field.lift(numbers.exact(c)) for c in point)
        return x, y

    def axis(self, member: Member) -> Axis:
        nodes = self.stage.structure.nodes
        ends = self.lift(nodes[member.start]), self.lift(nodes[member.end])
        return axis_of(self.field, member, *ends)

    def add(self, letter: str, spot: complex, exact: Number) -> None:
        stop = round(dot(_WAYS[letter], spot), 2)
        self.stops[letter].setdefault(stop, self.field.lift(numbers.exact(exact)))

    def add_both(self, point: Sequence[Number]) -> None:
        spot = self.stage.place(complex(*map(self.stage.value, point)))
        for letter, exact in zip("xy", point, strict=True):
            self.add(letter, spot, exact)

    def add_point(self, name: str, s: Position) -> None:
        """A point of a member. On a sloping or a traced one, a single coordinate fixes it."""
        outline, lower = self.stage.outlines[name], self.field.lower
        if not 0 < (position := outline.position(s, name)) < outline.length:
            return
        member, spot, tangent = outline.member, self.stage.on(name, position), outline.tangent(0)
        letter = "x" if outline.curved or abs(tangent.real) > 1e-12 else "y"
        if isinstance(s, At):
            letter, exact = s.axis, s.level
        elif isinstance(outline, EvenOutline) and outline.curved:
            angle = sympy.Float(position * abs(outline.curvature))
            if self.symbolic or symbols_in(s):
                angle = lower(self.axis(member).station(s, name).u)
            self.angles.setdefault(name, {})[position] = angle
            return
        elif outline.curved and not (self.symbolic or symbols_in(s)):
            exact = float(f"{outline.point(position).real:.10g}")
        elif not outline.curved and abs(sense := dot(tangent, _WAYS[letter])) > 1 - 1e-15:
            start = self.stage.structure.nodes[member.start][letter == "y"]
            exact = numbers.exact(start) + round(sense) * numbers.exact(s)
        else:
            axis = self.axis(member)
            try:
                exact = lower(axis.origin[0] + axis.x.at(axis.station(s, name)))
            except ModelError:  # No formula leads from a distance along a curve to its x.
                return
        self.add(letter, spot, exact)
        self.located += [(letter, spot)] * outline.curved

    def add_curve(self, member: Traced) -> None:
        """What fixes a curve between its ends: the point that it was given by, or its crown."""
        stage, outline = self.stage, self.stage.outlines[member.name]
        if isinstance(member, Parabola):
            x, ends = stage.value(member.guide[0]), (outline.point(s) for s in (0, outline.length))
            if math.prod(end.real - x for end in ends) < 0:
                self.add_both(member.guide)
                self.located.append(("y", stage.place(complex(*map(stage.value, member.guide)))))
                return
        for letter in "xy":
            if places := outline.turnings(letter):
                with suppress(ModelError):  # The symbols may leave it open.
                    axis, k = self.axis(member), "xy".index(letter)
                    series = (axis.x, axis.y)[k]
                    for s, station in zip(places, axis.turnings(series), strict=False):
                        exact = self.field.lower(axis.origin[k] + series.at(station))
                        self.add(letter, stage.on(member.name, s), exact)
                        self.located.append((letter, stage.on(member.name, s)))


def draw_dimensions(stage: Stage, points: Iterable[Point]) -> None:
    """Dimension the nodes and some other points. This comes last, outside all else."""
    if len(stage.structure.members) > CROWDED:
        return
    survey, sheet = _Survey(stage), stage.sheet
    for point in points:
        if not isinstance(point, str):
            survey.add_point(*point)
    _arcs(survey)
    curves = [member for member in stage.structure.members if isinstance(member, Traced)]
    for curve in curves:
        survey.add_curve(curve)
    sheet.place_labels()
    low, high = sheet.bounds()
    bases = {"x": 1j * (low.imag - 20), "y": complex(high.real + 14)}
    for letter, spot in dict.fromkeys(survey.located):
        foot = bases[letter] + _WAYS[letter] * dot(_WAYS[letter], spot)
        sheet.line([spot, foot], FAINT, 0.5, dashes=(1.5, 2.5), layer=0, weight=0.2)
    for letter, base in bases.items():
        stops = sorted(survey.stops[letter].items())
        _chain(survey, _WAYS[letter], base, stops)
        if curves and letter == "x" and len(stops) > 2:  # An arch is known by its whole span.
            _chain(survey, 1, base - 25j, [stops[0], stops[-1]])


def _chain(
    survey: _Survey, way: complex, base: complex, stops: Sequence[tuple[float, Scalar]]
) -> None:
    gaps = (survey.field.lower(last - first) for (_, first), (_, last) in pairwise(stops))
    if texts := [units.measured(survey.stage.language, gap, LENGTH) for gap in gaps]:
        dimension_chain(survey.stage.sheet, way, base, [stop for stop, _ in stops], texts)


def _arcs(survey: _Survey) -> None:
    stage, radii = survey.stage, set()
    for outline in stage.outlines.values():
        if not (isinstance(arc := outline.member, Arc) and isinstance(outline, EvenOutline)):
            continue
        if arc.name in survey.angles:
            _angles(stage, outline, survey.angles[arc.name])
        if arc.through:
            survey.add_both(arc.through)
        if (size := round(abs(stage.scale / outline.curvature), 3)) not in radii:
            radii.add(size)
            radius = (
                survey.field.lower(survey.axis(arc).scale)
                if survey.symbolic
                else sympy.Float(1 / abs(outline.curvature))
            )
            _radius(stage, outline, radius)


def dimension_chain(
    sheet: Sheet, way: complex, base: complex, stops: Sequence[float], texts: Sequence[Runs]
) -> None:
    """A dimension line through ``base``, with ticks at the stops and texts between them."""
    sheet.line([base + way * (stops[0] - 4), base + way * (stops[-1] + 4)], FAINT, 0.6)
    for spot in (base + way * stop for stop in stops):
        sheet.line([spot - 5j * way, spot + 5j * way], FAINT, 0.6)
        sheet.line([spot - (3 + 3j), spot + (3 + 3j)], FAINT, 1.1)
    for (start, end), text in zip(pairwise(stops), texts, strict=False):
        sheet.label(text, base + way * (start + end) / 2, 1 if way.imag else 1j, FAINT, size=12)


def _inwards(outline: EvenOutline, s: float) -> complex:
    """From a point of an arc towards its centre."""
    return unit(1j * outline.tangent(s) * outline.curvature)


def _angles(stage: Stage, outline: EvenOutline, stops: Mapping[float, Any]) -> None:
    """A chain along an arc's inner side, through the angles at some distances from its start."""
    name, sheet = outline.member.name, stage.sheet
    depth = min(22, 0.5 * stage.scale / abs(outline.curvature))

    inwards = partial(_inwards, outline)
    for s in (0, *stops):
        sheet.line([stage.on(name, s) + d * inwards(s) for d in (4, depth + 5)], FAINT, 0.6)
    for (start, first), (end, last) in pairwise([(0, 0), *sorted(stops.items())]):
        sheet.arrow(stage.curve(name, lambda s: depth * inwards(s), (start, end)), FAINT, 0.6, 6)
        angle, s = sympy.expand(last - first), (start + end) / 2
        if angle.is_number:
            text = (*lettering.value(angle * 180 / sympy.pi, stage.language), lettering.Run("°"))
        else:
            text = lettering.exact(angle, stage.language)
        anchor = stage.on(name, s) + depth * inwards(s)
        sheet.label(text, anchor, inwards(s), FAINT, size=12, reluctance=0.3)


def _radius(stage: Stage, outline: EvenOutline, radius: Any) -> None:
    s = 0.68 * outline.length
    tip = stage.on(outline.member.name, s)
    inwards = _inwards(outline, s)
    length = min(
        stage.scale / abs(outline.curvature),
        90 if abs(outline.curvature) * outline.length > 1.5 else 26,
    )
    stage.sheet.arrow([tip + length * inwards, tip + 1.5 * inwards], FAINT, 0.6, 6)
    text = lettering.value(radius, stage.language)
    if not radius.is_Symbol:
        text = lettering.equals(lettering.own(stage.language, "R"), radius, stage.language)
    text += units.after(stage.language, radius, LENGTH)
    stage.sheet.label(
        text, tip + 0.65 * length * inwards, 1j * inwards, FAINT, size=12, reluctance=0.1
    )
