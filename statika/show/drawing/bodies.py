"""A free body: what was cut out, with every force that acts on it."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass

from statika.model.members import Bar, Traced
from statika.model.quantities import Quantity, Reaction
from statika.model.units import FORCE, MOMENT, NUMBER, Dimension
from statika.show.drawing import arrows, lettering
from statika.show.drawing.bands import clipped, distances, is_one_formula, is_whole
from statika.show.drawing.coordinates import draw_coordinate, place_of_cut
from statika.show.drawing.dimensions import draw_dimensions, marked_points
from statika.show.drawing.joints import HINGE, draw_joint
from statika.show.drawing.lettering import Runs
from statika.show.drawing.loads import breaks, draw_loads
from statika.show.drawing.proportions import drawable
from statika.show.drawing.scenes import Scenes
from statika.show.drawing.shapes import DIAGRAM, INK, LOAD, REACTION, Drawing
from statika.show.drawing.sheet import dot
from statika.show.drawing.stage import FULL, Stage, clearest
from statika.statics.cutout import Arrow, Band, Cutout, Place, Standin
from statika.statics.sections import Interval
from statika.statics.working import ForceName, Name

#: The room for the structure of which a part is drawn.
PART = 440 + 220j

_STUB = 30
_DASHES = (4, 2)
_CORNERS: Sequence[complex] = [way / abs(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j)]


@dataclass(frozen=True)
class Sketcher:
    """Draws the free bodies of one state. Its forces have ``names``, and are ``per`` an action."""

    scenes: Scenes
    names: Callable[[ForceName], Runs]
    per: Dimension | None = NUMBER

    def body(
        self,
        body: Cutout,
        unknown: Container[Quantity | Name] = (),
        points: Mapping[str, Place] | None = None,
        resultants: Callable[[Arrow], Name] | None = None,
        room: complex = PART,
    ) -> Drawing:
        """An ``unknown`` force is drawn positive under its name, any other the way that it acts.

        ``points`` are named beside the nodes. With names for their ``resultants``, line loads give
        way to those.
        """
        drawn = Sketch(self, body, room)
        drawn.draw(unknown, resultants)
        drawn.name_points(points or {})
        if room == FULL:  # The whole structure, whose lever arms are read from it.
            loads = list(map(drawable, body.loads))
            spread = [drawable(band.load) for band in body.bands]
            draw_dimensions(drawn.stage, [*marked_points(loads), *breaks(drawn.stage, spread)])
        return drawn.stage.finish(self.scenes.describe("alt_body"))

    def section(self, interval: Interval) -> Drawing:
        """One side of a cut in an interval, with N, T and M on the face and its coordinate."""
        drawn, name = Sketch(self, interval.body.cutout, PART), interval.member.name
        stage, way = drawn.stage, 1 if interval.before else -1
        near, far = distances(stage, interval.stretch)[::way]
        s = place_of_cut(stage.outlines[name], near, far)
        drawn.member(name, near, s)
        face, out = stage.on(name, s), way * stage.outlines[name].tangent(s)
        for letter, direction in (("N", out), ("T", -1j * out), ("M", way)):
            drawn.on_face(face, out, letter, direction, self.names(Name(letter)))
        running = []
        for band in (strip.band() for strip in interval.running):
            start, end = distances(stage, band.stretch)
            running.append((band, [start, s] if interval.before else [s, end]))
        drawn.draw((), None, running)
        draw_coordinate(stage, name, s, interval.axis.variable, drawn.ends, out)
        drawn.name_points({})
        return stage.sheet.finish(self.scenes.language.text("alt_cut", member=name))


class Sketch:
    """The outline of a body on a stage, and the means to put forces on it."""

    def __init__(self, sketcher: Sketcher, body: Cutout, room: complex) -> None:
        scenes, self._name = sketcher.scenes, sketcher.names
        self.body = body
        self.stage = stage = Stage(
            scenes.structure, scenes.value, scenes.language, room, sketcher.per
        )
        #: The nodes that it reaches.
        self.ends = set(body.nodes)
        stage.spokes = {node: [] for node in stage.spokes}
        for stretch in body.stretches:
            self.member(stretch.member, *distances(stage, stretch))

    def point(self, point: Place) -> complex:
        """A point of the structure, on the sheet."""
        return self.stage.place(complex(*map(self.stage.value, point)))

    def member(self, name: str, start: float, end: float) -> None:
        """Draw a stretch of a member, with the hinges at the ends that it reaches."""
        stage, member = self.stage, self.stage.structure.member(name)
        if start == end:
            return
        width = 1.5 if isinstance(member, Bar) else 2.4
        stage.sheet.line(stage.curve(member.name, span=(start, end)), INK, width, layer=2, weight=2)
        for node, s in ((member.start, 0), (member.end, stage.outlines[member.name].length)):
            if s in (start, end):
                self.ends.add(node)
                stage.spokes[node].append(stage.inwards(member, node))
                if stage.structure.is_hinged(member, node):
                    self._hinge(node, stage.inwards(member, node))
                draw_joint(stage, member, node)

    def _hinge(self, node: str, inwards: complex) -> None:
        structure = self.stage.structure
        rigid = sum(not structure.is_hinged(member, node) for member in structure.meeting[node])
        rigid += structure.holds_rotation(node)
        self.stage.sheet.circle(
            self.stage.node(node) + inwards * (HINGE + 1.5) * (rigid > 1), HINGE
        )

    def draw(
        self,
        unknown: Container[Quantity | Name],
        resultants: Callable[[Arrow], Name] | None,
        running: Iterable[tuple[Band, list[float]]] = (),
    ) -> None:
        """Draw the cuts, the loads and the reactions. Each ``running`` band comes with its ends."""
        stage, body = self.stage, self.body
        write = lettering.alike(
            (f.size for f in body.arrows if f.name not in unknown), stage.language
        )
        texts: list[tuple[Arrow, int, Runs]] = []
        for force in body.arrows:
            if force.name and force.name in unknown:
                texts.append((force, 1, self._name(force.name)))
            elif force.size != 0:
                dimension = MOMENT if "m" in force.way else FORCE
                texts.append((force, *arrows.magnitude(stage, force.size, write, dimension)))
        cuts = {force.at: force for force in body.arrows if force.kind in ("bar", "N", "T", "M")}
        faces = {at: self._face(force) for at, force in cuts.items()}
        for force, sign, text in texts:
            if force.at in faces and force.kind != "hinge":
                self.on_face(*faces[force.at], force.kind, self._way(force) * sign, text)
        self._loads(() if resultants else body.bands, running)
        if resultants:
            for item in body.standins:
                self._resultant(item, lettering.own(stage.language, *resultants(item.force)))
        for force, sign, text in texts:
            if force.kind in ("reaction", "hinge"):
                self._arrow(force, sign, text)

    def _loads(self, bands: Sequence[Band], running: Iterable[tuple[Band, list[float]]]) -> None:
        """A part of a load that varies gets no label, which would not be true of that part."""
        stage = self.stage
        whole = [band for band in bands if is_whole(stage, band.load, bands)]
        parts = [(band, distances(stage, band.stretch)) for band in bands if band not in whole]
        parts += running
        varying = [clipped(stage, band, ends) for band, ends in parts if not is_one_formula(band)]
        labelled = list({id(band.load): band.load for band in whole}.values())
        labelled += (clipped(stage, band, ends) for band, ends in parts if is_one_formula(band))
        draw_loads(stage, varying, labels=False)
        draw_loads(stage, [drawable(load) for load in (*labelled, *self.body.loads)])

    def _way(self, force: Arrow) -> complex:
        """The direction of a force, or the sign of a couple."""
        x, y, m = (self.stage.value(force.way.get(k, 0)) for k in "xym")
        return m or complex(x, y)

    def _face(self, force: Arrow) -> tuple[complex, complex]:
        """Where a cut is drawn, and the way out of the body. A node keeps a stub of the member."""
        assert isinstance(force.at, tuple)
        stage, (name, at) = self.stage, force.at
        outline, point = stage.outlines[name], stage.at(force.at)
        out = outline.tangent(outline.position(at, force.at)) * (1 if force.ahead else -1)
        if at == (outline.member.start if force.ahead else outline.member.end):
            lone = len(self.body.nodes) == 1 and not self.body.stretches
            length = (
                _STUB * (1 if force.kind == "bar" else 1.6)
                if lone
                else min(_STUB, 0.3 * outline.length * stage.scale)
            )
            width = 1.5 if isinstance(outline.member, Bar) else 2.4
            stage.sheet.line([point, point + out * length], INK, width, layer=2, weight=2)
            if stage.structure.is_hinged(outline.member, at):
                self._hinge(at, out)
            point += out * length
        if at in stage.spokes:
            stage.spokes[at].append(out)
        return point, out

    def on_face(self, face: complex, out: complex, kind: str, way: complex, text: Runs) -> None:
        """Draw a force at a cut. T lies on the face, M curves round it, and N stands beyond."""
        sheet = self.stage.sheet
        if kind == "M":
            arrows.turning(self.stage, face, out, int(way.real), DIAGRAM, 21, 1.7)
            side = max((1j * out, -1j * out), key=lambda side: dot(side, 0.1 + 1j))
            sheet.label(text, face + 15 * (out + side), side + 0.8 * out, DIAGRAM, 3, 12, 0.6)
        elif kind == "T":
            sheet.arrow([face + 6 * out - 14 * way, face + 6 * out + 14 * way], DIAGRAM, 1.3, 7)
            side = min((1j * out, -1j * out), key=lambda side: dot(side, 0.1 + 1j))
            sheet.label(text, face + 4 * out + 15 * side, side, DIAGRAM, 3, 12, 0.6)
        else:
            near = face + out * (3 if kind == "bar" else 26)
            far = near + 24 * out
            sheet.arrow([near, far] if dot(way, out) > 0 else [far, near], DIAGRAM, 1.3, 7)
            sheet.label(text, far, out, DIAGRAM, 3, 12, 0.4)

    def _arrow(self, force: Arrow, sign: int, text: Runs) -> None:
        if isinstance(force.name, Reaction):
            arrows.reaction(self.stage, force.name, sign, text, REACTION)
        elif force.at:
            way, at = self._way(force) * sign, force.at
            at = at[1] if at[1] in self.stage.spokes else at
            held = any(other.kind == "reaction" and other.at == at for other in self.body.arrows)
            arrows.force(self.stage, at, way, text, DIAGRAM, 28, below=not held)

    def _resultant(self, item: Standin, text: Runs) -> None:
        force = item.force
        stage, point, way = self.stage, self.point(force.point), self._way(force)
        if "m" in force.way:
            arrows.turning(stage, point, 1j, int(way.real), LOAD, 17, 2.9, _DASHES)
            stage.sheet.label(text, point + 17j, 1j, LOAD)
            return
        if isinstance(stage.outlines[item.member].member, Traced):  # It stands on the curve.
            arms = ((spot - point) / way for spot in stage.curve(item.member))
            crossings = [arm.real for arm in arms if abs(arm.imag) < 2.5]
            point += way * min(crossings, key=abs, default=0)
        spot = point - 20 * way
        aside = 8j * way if stage.sheet.inked(spot - 2 - 2j, spot + 2 + 2j) > 2 else 0
        tail = point + aside - 36 * way
        stage.sheet.arrow([tail, point + aside - 2 * way], LOAD, dashes=_DASHES)
        stage.sheet.label(text, tail, -way, LOAD, reluctance=0.4)

    def name_points(self, others: Mapping[str, Place]) -> None:
        """Write the names of the nodes that the body reaches, and of some other points."""
        stage = self.stage
        for node in (node for node in stage.spokes if node in self.ends):
            if len(spokes := stage.spokes[node]) == 2 and abs(sum(spokes)) < 1e-6:
                tick = [stage.node(node) + k * 4j * spokes[0] for k in (-1, 1)]
                stage.sheet.line(tick, INK, 0.9, layer=1)
            way = clearest(stage.taken(node), _CORNERS, 0.75)
            stage.sheet.label(lettering.plain(node), stage.node(node), way, INK, 5, reluctance=0.3)
        for name, point in others.items():
            if name not in self.ends:
                stage.sheet.label(lettering.plain(name), self.point(point), 1 + 1j, INK, 5, 13, 0.3)
