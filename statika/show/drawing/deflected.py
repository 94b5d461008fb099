"""The deflected shape, with its largest displacement and both faces of each break written in."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from statika.algebra.sample import Expr
from statika.model.members import Member
from statika.model.quantities import Displacement, Kinematic
from statika.model.results import Graph, Solved, Spot
from statika.model.units import Dimension
from statika.show.drawing import lettering, units
from statika.show.drawing.joints import draw_slip
from statika.show.drawing.members import draw_members, name_nodes
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, Drawing
from statika.show.drawing.stage import Stage
from statika.show.drawing.supports import draw_supports
from statika.show.drawing.traces import Trace

# A step in the shape below this share of the largest displacement is no break.
_UNBROKEN = 1e-3
# The width, in ems, of a value that is still worth repeating on the drawing.
_LONGEST = 12


class _Note(NamedTuple):
    """The displacement along x (``axis`` 0) or y (1) at a spot of one stretch."""

    stretch: tuple[Graph, Graph]
    axis: int
    spot: Spot

    @property
    def member(self) -> str:
        return self.stretch[0].member

    @property
    def move(self) -> complex:
        return complex(*(graph.function(self.spot.s) for graph in self.stretch))


def deflected(
    scenes: Scenes,
    solution: Solved,
    dimension: Dimension | None = None,
    asked: Mapping[Kinematic, Expr] | None = None,
) -> Drawing:
    """Draw how a structure moves, exaggerated, with the displacements that were ``asked`` for."""
    stretches = solution.deflection(scenes.value.values)
    stage = Stage(scenes.structure, scenes.value, scenes.language)
    draw_members(stage, FAINT, 0.45)
    draw_supports(stage, labels=False)
    moves: dict[str, list[tuple[float, complex]]] = {}
    for stretch in stretches:
        us, vs = (Trace.of(graph).points for graph in stretch)
        run = moves.setdefault(stretch[0].member, [])
        run += [(s, complex(u, v)) for (s, u), (_, v) in zip(us, vs, strict=True)]
    largest = max(abs(move) for run in moves.values() for _, move in run)
    pixels = (26 if stage.corner.imag else 36) / largest if largest else 0
    _draw_shape(stage, {k: [stage.on(k, s) + m * pixels for s, m in moves[k]] for k in moves})
    notes = (_Note(pair, k, spot) for pair in stretches for k in (0, 1) for spot in pair[k].spots)
    peak = max(notes, key=lambda note: abs(note.spot.size))
    faces = [*_faces(stage, stretches, largest), *_asked(stage, stretches, asked or {})]
    if not any(abs(face.spot.size) >= abs(peak.spot.size) * (1 - 1e-9) for face in faces):
        faces.append(peak)
    for note in faces:
        point = stage.on(note.member, note.spot.s) + note.move * pixels
        stage.sheet.circle(point, 2, DIAGRAM, DIAGRAM)
        text = _text(scenes, note, dimension)
        stage.sheet.label(text, point, note.move or 1j, DIAGRAM, 5, reluctance=0.4)
    name_nodes(stage)
    return stage.finish(scenes.describe("alt_shape_found" if asked else "alt_shape"))


def _draw_shape(stage: Stage, shapes: Mapping[str, list[complex]]) -> None:
    """The displaced members with their hinges, and the slips of their joints."""
    structure = stage.structure

    def end(member: Member, node: str) -> complex:
        return shapes[member.name][0 if node == member.start else -1]

    for name, points in shapes.items():
        member = structure.member(name)
        stage.sheet.line(points, DIAGRAM, 2, layer=2)
        for node in (member.start, member.end):
            if structure.slips(member.name, node):
                held = _holder(stage, node)
                pinned = {"x", "y"} <= set(structure.resisted(node))
                other = end(held, node) if held else stage.node(node) if pinned else None
                point = end(member, node)
                draw_slip(
                    stage.sheet,
                    point,
                    stage.inwards(member, node),
                    point if other is None else other,
                )
            if structure.is_hinged(member, node):
                stage.sheet.circle(end(member, node), 2.8, DIAGRAM)


def _holder(stage: Stage, node: str) -> Member | None:
    """A member whose end moves as a node does."""
    structure = stage.structure
    return next((m for m in structure.meeting[node] if not structure.slips(m.name, node)), None)


def _asked(
    stage: Stage, stretches: Sequence[tuple[Graph, Graph]], asked: Mapping[Kinematic, Expr]
) -> Iterator[_Note]:
    """The displacements along x or y among some quantities, where their values are short."""
    for quantity, value in asked.items():
        if not isinstance(quantity, Displacement) or not isinstance(quantity.direction, str):
            continue
        at, axis = quantity.at, "xy".index(quantity.direction)
        if isinstance(at, str):
            if not (holder := _holder(stage, at)):
                continue
            at = holder.name, at
        name, place = at
        s = stage.outlines[name].position(place, quantity)
        own = [stretch for stretch in stretches if stretch[0].member == name]
        stretch = next((x for x in own if s <= x[0].spots[-1].s), own[-1])
        if lettering.extent(lettering.value(value, stage.language), 1).real < _LONGEST:
            yield _Note(stretch, axis, Spot(s, stretch[axis].function(s), value))


def _faces(
    stage: Stage, stretches: Sequence[tuple[Graph, Graph]], largest: float
) -> Iterator[_Note]:
    """Where the stretches that meet at a point move apart: each face, along the larger step."""
    meeting: dict[object, list[tuple[tuple[Graph, Graph], int]]] = {}
    for name, group in groupby(stretches, lambda stretch: stretch[0].member):
        member, run = stage.structure.member(name), list(group)
        joints = [member.start, *((name, i) for i in range(1, len(run))), member.end]
        for i, stretch in enumerate(run):
            meeting.setdefault(joints[i], []).append((stretch, 0))
            meeting.setdefault(joints[i + 1], []).append((stretch, -1))
    for first, *others in meeting.values():
        for other in others:
            near, far = (
                [_Note(s, k, s[k].spots[end]) for k in (0, 1)] for s, end in (first, other)
            )
            step = far[0].move - near[0].move
            if abs(step) > _UNBROKEN * largest:
                axis = int(abs(step.imag) >= abs(step.real))
                yield from (near[axis], far[axis])
                break


def _text(scenes: Scenes, note: _Note, dimension: Dimension | None) -> lettering.Runs:
    letter, value = "uv"[note.axis], note.spot.value
    if value.is_Float and scenes.value.values:  # A number at sample proportions would mislead.
        return lettering.own(scenes.language, letter, "max")
    text = lettering.equals(lettering.own(scenes.language, letter), value, scenes.language)
    return (*text, *units.after(scenes.language, value, dimension))
