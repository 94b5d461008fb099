"""Dimension lines: a chain below the structure, one beside it, and radii and angles on arcs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.scalar import Scalar
from statika.model import numbers
from statika.model.members import Arc
from statika.model.outline import Outline
from statika.model.part import Placed, Point, symbols_in
from statika.model.units import LENGTH
from statika.show.drawing import lettering, units
from statika.show.drawing.lettering import Runs
from statika.show.drawing.members import CROWDED
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.sheet import Sheet, dot, unit
from statika.show.drawing.stage import Stage
from statika.statics.axis import Axis


def marked_points(parts: Iterable[Placed]) -> Iterator[Point]:
    """The points that loads and quantities single out."""
    return (point for part in parts for point in part.points)


def draw_dimensions(stage: Stage, points: Iterable[Point]) -> None:
    """Dimension the nodes and some other points. This comes last, outside all else."""
    structure, field = stage.structure, Field(acute=True)
    if len(structure.members) > CROWDED:
        return
    symbolic = any(isinstance(n, sympy.Expr) and n.free_symbols for n in structure.geometry())

    def lift(point: Iterable[Any]) -> tuple[Scalar, Scalar]:
        x, y = (field.lift(numbers.exact(c)) for c in point)
        return x, y

    def axis(name: str) -> Axis:
        member = structure.member(name)
        return Axis(
            field, member, lift(structure.nodes[member.start]), lift(structure.nodes[member.end])
        )

    known = [(stage.node(node), lift(point)) for node, point in structure.nodes.items()]
    angles: dict[str, dict[float, Any]] = {}
    for name, s in (point for point in points if not isinstance(point, str)):
        outline = stage.outlines[name]
        if not 0 < (position := outline.position(s, name)) < outline.length:
            continue
        if outline.curved:
            angle = sympy.Float(position * abs(outline.curvature))
            if symbolic or symbols_in(s):
                angle = field.lower(axis(name).station(s, name).u)
            angles.setdefault(name, {})[position] = angle
        else:
            line = axis(name)
            u = line.station(s, name).u
            x, y = (origin + u * step for origin, step in zip(line.origin, line.chord, strict=True))
            # On a sloping member the horizontal chain alone fixes the point.
            spot, start = stage.at((name, s)), stage.on(name, 0)
            known.append(
                (complex(spot.real, start.imag), (x, line.origin[1]))
                if all(line.chord)
                else (spot, (x, y))
            )
    radii = set()
    for arc in (member for member in structure.members if isinstance(member, Arc)):
        outline = stage.outlines[arc.name]
        if arc.name in angles:
            _angles(stage, outline, angles[arc.name])
        if arc.through:
            known.append((stage.place(complex(*map(stage.value, arc.through))), lift(arc.through)))
        if (size := round(abs(stage.scale / outline.curvature), 3)) not in radii:
            radii.add(size)
            radius = (
                field.lower(axis(arc.name).scale)
                if symbolic
                else sympy.Float(1 / abs(outline.curvature))
            )
            _radius(stage, outline, radius)
    stage.sheet.place_labels()
    low, high = stage.sheet.bounds()
    for index, (way, base) in enumerate(((1 + 0j, 1j * (low.imag - 20)), (1j, high.real + 14))):
        stops = sorted({round(dot(way, spot), 2): exact[index] for spot, exact in known}.items())
        gaps = (field.lower(last - first) for (_, first), (_, last) in pairwise(stops))
        texts = [units.measured(stage.language, gap, LENGTH) for gap in gaps]
        if texts:
            dimension_chain(stage.sheet, way, base, [stop for stop, _ in stops], texts)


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


def _inwards(outline: Outline, s: float) -> complex:
    """From a point of an arc towards its centre."""
    return unit(1j * outline.tangent(s) * outline.curvature)


def _angles(stage: Stage, outline: Outline, stops: Mapping[float, Any]) -> None:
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


def _radius(stage: Stage, outline: Outline, radius: Any) -> None:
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
