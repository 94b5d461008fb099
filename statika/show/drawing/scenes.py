"""Whole drawings of a structure: its scheme, a state with its reactions, a diagram, its shape."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from statistics import median
from typing import Any

from statika.algebra.sample import Expr
from statika.methods.weights.conjugate import is_conjugate
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.members import Bar, Traced
from statika.model.numbers import Number
from statika.model.part import Placed
from statika.model.quantities import (
    ChordRotation,
    InternalForce,
    Moment,
    Normal,
    Quantity,
    Reaction,
    Static,
    Sum,
)
from statika.model.results import Forces, Graph
from statika.model.structure import Structure
from statika.model.units import NUMBER, OF_FORCE, Dimension
from statika.show.drawing import lettering, stiffness, units
from statika.show.drawing.arrows import draw_reactions
from statika.show.drawing.coordinates import show_distances
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.dimensions import draw_dimensions, marked_points
from statika.show.drawing.lettering import Runs
from statika.show.drawing.loads import breaks, draw_loads
from statika.show.drawing.members import (
    CROWDED,
    draw_fibres,
    draw_members,
    name_nodes,
)
from statika.show.drawing.peaks import locate_peaks
from statika.show.drawing.proportions import Proportions, drawable
from statika.show.drawing.releases import draw_releases
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, LOAD, Drawing
from statika.show.drawing.sheet import dot
from statika.show.drawing.stage import FULL, Stage, clearest
from statika.show.drawing.supports import draw_supports
from statika.show.drawing.traces import Trace
from statika.show.letters import Glyph
from statika.show.symbols import letters_for, usual_symbol
from statika.show.words import Language
from statika.statics.group_unknowns import released_forces
from statika.statics.summary import proportioned


class Scenes:
    """Drawings of one structure, all at the same proportions, in one language and one lettering.

    ``parts`` are the loads and the quantities, and anything else that holds the user's symbols.
    """

    def __init__(
        self,
        structure: Structure,
        parts: Iterable[Any],
        language: Language,
        values: Mapping[Any, Number] | None = None,
        names: Mapping[Quantity, str] | None = None,
        reserved: Iterable[Glyph] = (),
    ) -> None:
        if not isinstance(names, Mapping | None) or not all(
            isinstance(key, Quantity) and isinstance(name, str)
            for key, name in (names or {}).items()
        ):
            raise ModelError.of("bad_names")
        #: The user's names for the points that quantities refer to.
        self.names = dict(names or {})
        self.structure, listed = structure, list(parts)
        letters = letters_for(structure, listed, language, reserved)
        self.language = language.lettered(letters).measured_in(structure.units)
        self.value = Proportions(structure, listed, values)
        self.parts = [part for part in listed if isinstance(part, Placed)]
        #: The subscripts that number the states of a primary system, where those are shown.
        self.states: Container[str] = ()
        #: The reactions that are shown by name.
        self.reactions: Container[Reaction] = ()

    def symbol(self, quantity: Quantity) -> Glyph:
        """A quantity's letter and its subscript."""
        letter, subscript = usual_symbol(quantity, self.structure, self.language)
        if (
            isinstance(quantity, Moment)
            and subscript
            and Reaction(subscript, "m") in self.reactions
        ):
            member = self.structure.member(quantity.member)  # M_A is the couple of the support.
            subscript += member.end if subscript == member.start else member.start
        subscript = self.names.get(quantity, subscript)
        if letter in "MTVN" and subscript in self.states:  # M₁ is the first unit diagram.
            subscript = f"({subscript})"
        return self.language.letters.name(letter, subscript)

    def redundant_names(self, released: Sequence[Static], letter: str = "X") -> dict[Static, Runs]:
        """X₁, X₂ and so on."""
        return {q: lettering.own(self.language, letter, str(i)) for i, q in enumerate(released, 1)}

    def stage(
        self,
        room: complex = FULL,
        released: Sequence[Static] = (),
        labels: bool = False,
        *,
        per: Dimension | None = None,
    ) -> Stage:
        """A stage with the structure on it, less the restraints that are released."""
        stage = Stage(self.structure, self.value, self.language, room, per)
        stiffness.draw_depths(stage)
        draw_members(stage, labels=labels)
        draw_supports(stage, released_forces(released), labels)
        return stage

    def scheme(
        self, loads: Sequence[Load], marked: Sequence[Quantity] = (), description: str = ""
    ) -> Drawing:
        """The structure with its loads, names, dimensions and the points asked about."""
        stage, loads = self.stage(labels=True, per=NUMBER), list(map(drawable, loads))
        draw_fibres(stage)
        stiffness.name_stiffnesses(stage)
        draw_loads(stage, loads, len(self.structure.members) <= CROWDED)
        mark(stage, marked, self.names)
        name_nodes(stage)
        show_distances(stage)
        points = *marked_points([*loads, *marked]), *breaks(stage, loads), *stiffness.steps(stage)
        draw_dimensions(stage, points)
        return stage.finish(description or self.describe("alt_scheme"))

    def describe(self, key: str, **fills: str) -> str:
        """A drawing's description, which names the structure by its nodes."""
        nodes = list(self.structure.nodes)
        names = ", ".join(nodes[:8]) + "…" * (len(nodes) > 8)
        return self.language.text(key, nodes=names, **fills)

    def forces(
        self,
        loads: Sequence[Load],
        reactions: dict[Reaction, Expr],
        description: str,
        released: Sequence[Static] = (),
        names: Mapping[Static, Runs] | None = None,
        room: complex = FULL,
        *,
        per: Dimension | None = NUMBER,
    ) -> Drawing:
        """The structure or a primary system of it, with loads, redundants and reactions.

        ``per`` is the dimension of the unit action that causes them, or None for no units.
        """
        stage, loads = self.stage(room, released, per=per), list(map(drawable, loads))
        loads = [load for load in loads if load.exerts_force or not (reactions and load.covers)]
        if released:
            trial = Stage(self.structure, self.value, self.language, room)
            draw_loads(trial, loads)
            draw_releases(stage, released, names or {}, trial.sheet)
        draw_loads(stage, loads)
        draw_reactions(stage, reactions, released_forces(released))
        name_nodes(stage)
        return stage.finish(description)

    def _proportioned(self, graph: Graph) -> Graph:
        if not isinstance(self.structure.member(graph.member), Traced):
            return graph
        at = self.value.values
        spots = [spot._replace(value=proportioned(spot.value, at)) for spot in graph.spots]
        return Graph(graph.member, graph.function, spots)

    def diagram(
        self,
        forces: Forces,
        letter: str,
        title: Runs = (),
        room: complex = FULL,
        *,
        per: Dimension | None = NUMBER,
    ) -> Drawing:
        """M on the stretched side; T and N with their positive values to the members' left.

        ``per`` is the dimension of the unit action that causes them, or None for no units.
        """
        graphs = forces.diagram(letter, self.value.values)
        loaded = {graph.member for graph in graphs if any(spot.value != 0 for spot in graph.spots)}
        traces = [Trace.of(self._proportioned(g)) for g in graphs if g.member in loaded]
        language = lettering.common((s.value for t in traces for s in t.spots), self.language)
        stage = Stage(self.structure, self.value, language, room, per)
        draw_members(stage, weight=0.8)
        side = -1 if letter == "M" else 1

        def base(member: str, s: float) -> tuple[complex, complex]:
            return stage.on(member, s), side * stage.left(member, s)

        typical = median(outline.length for outline in stage.outlines.values()) * stage.scale
        height = min(0.3 * typical, 0.17 * room.imag) if stage.corner.imag else 0.12 * room.real + 6
        bars = {m.name for m in self.structure.members if isinstance(m, Bar) and letter == "N"}
        bars -= {
            t.member for t in traces if t.spots[0].value != t.spots[-1].value or t.points[0][0]
        }
        hatched = [trace for trace in traces if trace.member not in bars]
        joints = [[member.name for member in met] for met in self.structure.meeting.values()]
        diagram = Diagram(stage.sheet, hatched, base, height, joints)
        diagram.draw(language, signs=letter != "M")
        if room == FULL and len(loaded) <= CROWDED:
            locate_peaks(stage, diagram)
        _bar_forces(stage, [trace for trace in traces if trace.member in bars])
        shown = self.language.letter(letter)
        star = lettering.plain("*") if is_conjugate(self.structure) else ()
        title = title or (*lettering.own(self.language, shown), *star)
        if not loaded:
            title = (*title, lettering.Run(" = 0"))
        stage.sheet.place_labels()
        # Along a beam, nodes that are numbered could be read as ordinates.
        lettered = sum(node[0].isalpha() for node in self.structure.nodes) > 2
        if room == FULL and (stage.corner.imag or lettered):
            name_nodes(stage, FAINT)
        unit = units.bracketed(self.language, stage.reduced(OF_FORCE[letter]) if loaded else None)
        entitle(stage, (*title, *unit))
        return stage.finish(self.describe(f"alt_{letter}", name="".join(run.text for run in title)))


def _bar_forces(stage: Stage, traces: Sequence[Trace]) -> None:
    """Write each bar's force beside it. Bars in compression are drawn thicker."""
    middles = [stage.on(name, o.length / 2) for name, o in stage.outlines.items()]
    write = lettering.alike((trace.spots[0].value for trace in traces), stage.language)
    for trace in traces:
        name, spot = trace.member, trace.spots[0]
        length = stage.outlines[name].length
        crossed = sum(abs(stage.on(name, length / 2) - middle) < 8 for middle in middles) > 1
        s = length * (0.27 if crossed else 0.5)
        point, left = stage.on(name, s), stage.left(name, s)
        color = DIAGRAM if spot.size > 0 else LOAD
        if spot.value != 0:
            stage.sheet.line(stage.curve(name), color, 1.6 if spot.size > 0 else 3.2, layer=2)
        if spot.value != 0 and len(traces) <= CROWDED:
            side = left if dot(left, stage.outwards(point)) >= 0 else -left
            stage.sheet.label(write(spot.value), point, side, color, 3, 12, 0.15)


def entitle(stage: Stage, title: Runs) -> None:
    """Write a drawing's name to the left of all that is in it."""
    stage.sheet.place_labels()
    low, _ = stage.sheet.bounds()
    stage.sheet.label(title, complex(low.real, stage.corner.imag), -1, INK, 10, 16, 9, whole=True)


def mark(stage: Stage, quantities: Iterable[Quantity], names: Mapping[Quantity, str]) -> None:
    """Point out the sections and the points inside members that quantities refer to."""
    terms = (q for whole in quantities for q in (whole, *(term for _, term in whole.summands)))
    for quantity in dict.fromkeys(terms):
        unmarked = isinstance(quantity, Reaction | ChordRotation | Sum)
        for point in () if unmarked else quantity.points:
            if isinstance(quantity, InternalForce):
                name, outline = quantity.member, stage.outlines[quantity.member]
                whole = quantity == Normal(name) and outline.member.hinged == "both"
                s = outline.length / 2 if whole else outline.position(quantity.s, quantity)
                spot, left = stage.on(name, s), stage.left(name, s)
                stage.sheet.line([spot - 11 * left, spot + 11 * left], DIAGRAM, 1.5, layer=4)
            elif not isinstance(point, str) and point[1] not in stage.structure.hinged_nodes:
                stage.sheet.circle(stage.at(point), 2.6, DIAGRAM, DIAGRAM)
            if quantity in names and len(quantity.points) == 1:
                way = clearest(stage.taken(point), [1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j], 1.1)
                stage.sheet.label(
                    lettering.plain(names[quantity]),
                    stage.at(point),
                    way,
                    DIAGRAM,
                    6,
                    reluctance=0.3,
                )
