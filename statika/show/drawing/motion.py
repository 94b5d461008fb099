"""A mechanism at rest and, exaggerated, in its motion."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from statika.model.members import Member
from statika.model.motion import Motion
from statika.show.drawing.joints import draw_slip
from statika.show.drawing.members import CROWDED, draw_members, name_nodes
from statika.show.drawing.releases import draw_releases
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, FAINT, LOAD, Drawing
from statika.show.drawing.sheet import Sheet
from statika.show.drawing.stage import Stage
from statika.show.drawing.supports import draw_supports

# The largest displacement, and the least that gets an arrow, in pixels.
_LARGEST, _ARROW = 30, 12


def motion_drawing(scenes: Scenes, motion: Motion) -> Drawing:
    """The structure in grey, where the motion takes it in colour, and an arrow at each node."""
    structure = scenes.structure
    stage = Stage(structure, scenes.value, scenes.language)
    draw_members(stage, FAINT, 0.6)
    draw_supports(stage, motion.released, labels=False)
    draw_releases(stage, motion.released, {}, Sheet())
    moves = {node: complex(*map(stage.value, move)) for node, move in motion.nodes.items()}
    pieces = {member: list(_pieces(stage, motion, moves, member)) for member in structure.members}
    shifts = (move for runs in pieces.values() for run in runs for _, move in run)
    largest = max((*shifts, *moves.values()), key=lambda move: round(abs(move), 12))
    # A motion has no sign of its own, so it is drawn downwards or to the right.
    sign = -1 if largest.real - 1.01 * largest.imag < 0 else 1
    pixels = sign * _LARGEST / abs(largest) if largest else 0
    for member, runs in pieces.items():
        for run in runs:
            stage.sheet.line([point + move * pixels for point, move in run], DIAGRAM, 2, layer=2)
        for node, (point, move) in ((member.start, runs[0][0]), (member.end, runs[-1][-1])):
            moved = point + moves[node] * pixels
            if structure.slips(member.name, node):
                draw_slip(stage.sheet, point + move * pixels, stage.inwards(member, node), moved)
            if structure.is_hinged(member, node):
                stage.sheet.circle(moved, 2.8, DIAGRAM)
    for node, move in moves.items() if len(structure.members) <= CROWDED else ():
        if abs(move * pixels) >= _ARROW:
            start = stage.node(node)
            stage.sheet.arrow([start, start + move * pixels], LOAD, 1.2, 7)
    name_nodes(stage)
    return stage.finish(scenes.describe("alt_motion"))


def _pieces(
    stage: Stage, motion: Motion, moves: dict[str, complex], member: Member
) -> Iterator[list[tuple[complex, complex]]]:
    """For each rigid piece of a member, its points on the sheet with their displacements."""
    outline = stage.outlines[member.name]
    origin, chord = outline.point(0), outline.point(outline.length) - outline.point(0)
    cuts = [
        (outline.position(s, member), complex(stage.value(u), stage.value(v)), stage.value(turn))
        for name, s, u, v, turn in motion.slips
        if name == member.name
    ]

    def slipped(start: float, arm: complex) -> complex:
        return sum((shift + 1j * turn * arm for s, shift, turn in cuts if s <= start), 0j)

    gap = moves[member.end] - moves[member.start] - slipped(outline.length, chord)
    turn = (gap / chord).imag
    for start, end in pairwise(sorted({0, outline.length, *(cut[0] for cut in cuts)})):
        places = stage.steps(start, end, 4 if outline.curved else 1e9)
        arms = (outline.point(s) - origin for s in places)
        yield [
            (stage.place(origin + arm), moves[member.start] + 1j * turn * arm + slipped(start, arm))
            for arm in arms
        ]
