"""An influence line from the equilibrium of a determinate system."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, filterfalse

from statika.algebra.sample import Expr
from statika.methods.influence.conditions import Condition
from statika.methods.influence.derivation import Derivation
from statika.methods.influence.equilibrium import Statics, Zone
from statika.methods.influence.plan import KINDS, Relation
from statika.methods.influence.working import per_load
from statika.model.quantities import InternalForce, Quantity
from statika.show.document import Block, Fold, Picture, Table
from statika.show.drawing import lettering
from statika.show.drawing.bodies import Sketcher
from statika.show.drawing.travelling import loaded_body
from statika.show.letters import Glyph, glyph_tex
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, rich
from statika.show.typeset.functions import multiples, polynomial, worked_function
from statika.show.typeset.lines import Side, aligned, balanced, equation
from statika.statics.working import Column, Name, force_dimension

# With more zones than this, the equations of a primary system are folded.
_IN_VIEW = 4


def limits(context: Context, over: tuple[Expr, Expr, Expr]) -> str:
    """The range of a variable."""
    language, (variable, start, end) = context.language, over
    return rf"{language.short(start)} \le {language.exact(variable)} \le {language.short(end)}"


def name_sections(context: Context, quantity: Quantity, statics: Statics) -> None:
    """Give a letter to each section that has no name, and to all three of its forces."""
    scenes, structure = context.scenes, context.structure
    used = {*statics.points, *scenes.names.values()}
    letters = filterfalse(used.__contains__, (f"K{k or ''}" for k in count()))
    for _, section in quantity.summands:
        if isinstance(section, InternalForce) and structure.member(section.member).hinged != "both":
            forces = [kind(section.member, section.s, section.side) for kind in KINDS.values()]
            name = next((scenes.names[force] for force in forces if force in scenes.names), None)
            if name is None and not isinstance(section.s, str):
                name = next(letters)
            scenes.names |= {force: name for force in forces if name and force not in scenes.names}


class StaticsSteps:
    """The equations one force at a time, and then the line, which is called ``name``."""

    def __init__(
        self, context: Context, derivation: Derivation, statics: Statics, name: Name
    ) -> None:
        self.context, self.statics, self.name = context, statics, name
        self.line, self.load = derivation.line, derivation.load
        self._drawn: set[object] = set()
        self._glyphs: dict[Quantity | Name, Glyph] = {}
        for force in (force for zones in statics.steps for force, _ in zones[0].results):
            letter, subscript = context.names.glyph(force)
            while (letter, subscript) in self._glyphs.values():
                letter += "′"
            self._glyphs[force] = letter, subscript

    def _glyph(self, name: Quantity | Name) -> Glyph:
        return self._glyphs.get(name) or self.context.names.glyph(name)

    def _symbol(self, name: Quantity | Name) -> str:
        return glyph_tex(*self._glyph(name))

    def blocks(self, folded: bool = False) -> Iterator[Block]:
        """The whole step. Where it is not the main one, long equations are ``folded``."""
        context, statics, line = self.context, self.statics, self.line
        language, node = context.language, line.path.legs[0].nodes[0]
        if not statics.steps:
            yield context.say("no_primary_line", name=context.names.symbol(self.name))
            return
        variable = language.exact(statics.variable)
        way = language.say(f"way_x_{'plus' if statics.sense > 0 else 'minus'}")
        yield context.say("abscissa", z=variable, node=node, way=way)
        if statics.steps[0][0].limits[0] != statics.variable:
            yield context.say("ranges_on_path", x=language.exact(line.x), node=node)
        equations = [block for zones in statics.steps for block in self._step(zones)]
        long = folded and sum(map(len, statics.steps)) > _IN_VIEW
        yield from [Fold(language.say("equations_of_line"), equations)] if long else equations
        yield context.heading("local_lines")
        yield from self._local()

    def _step(self, zones: Sequence[Zone]) -> Iterator[Block]:
        names = r",\ ".join(self._symbol(name) for name, _ in zones[0].results)
        yield self.context.heading("line_of", names=names)
        if len(zones[0].results) > 1:
            yield self.context.say("lines_together")
        for zone in zones:
            yield from self._zone(zone)

    def _zone(self, zone: Zone) -> Iterator[Block]:
        language, rows = self.context.language, list[str]()
        for condition in zone.conditions:
            if rows:
                yield aligned(rows)
            yield from self._introduced(zone, condition)
            rows = self._equation(condition)
        for name, formula in zone.results:
            left, dimension = self._symbol(name), per_load(force_dimension(name), self.load)
            rows += worked_function(
                language, left, formula.worked, self.statics.variable, dimension
            )
        yield aligned(rows)

    def _introduced(self, zone: Zone, condition: Condition) -> Iterator[Block]:
        context, relation, pole = self.context, condition.relation, condition.relation.pole
        span = limits(context, zone.limits)
        if relation.body is None:
            if isinstance(pole, str):
                yield context.say("zone_roller", range=span, node=pole)
            else:
                kind = f"zone_bar_{condition.load}_{'N' if pole.letter == 'N' else 'across'}"
                yield context.say(kind, range=span, member=pole.member)
            return
        yield context.say(f"zone_{condition.load}", range=span, part=self._part(relation))
        cutout = relation.body.cutout
        outline, loaded = (cutout.nodes, cutout.stretches), condition.load == "on"
        if (outline, loaded) not in self._drawn:
            self._drawn |= {(outline, loaded), (outline, False)}
            held = {arrow.point for arrow in cutout.arrows}
            points = {name: place for name, place in self.statics.points.items() if place in held}
            points |= {} if isinstance(pole, str) else {self._pole(relation): relation.place()}
            sketcher = Sketcher(context.scenes, lambda name: lettering.name(*self._glyph(name)))
            reach = zone.reaches[0] if loaded else None
            yield Picture([loaded_body(sketcher, relation, self.load, reach, points)])
        said = outline, isinstance(relation.direction, str), relation.place()
        if said in self._drawn:
            return
        self._drawn.add(said)
        if not isinstance(relation.direction, str):
            yield context.say("sloping_axis")
        if isinstance(pole, str) and pole not in self.statics.points:
            node = relation.nodes[0]
            dx, dy = (
                context.language.stated(rf"\Delta {k}", d)
                for k, d in zip("xy", relation.place(node), strict=True)
            )
            yield context.say("pole_aside", pole=pole, node=node, dx=dx, dy=dy)

    def _part(self, relation: Relation) -> Rich:
        say, nodes = self.context.language.say, relation.nodes
        if relation.is_whole:
            return say("body_whole")
        if not nodes:
            return say("body_piece")
        return say("body_node" if len(nodes) == 1 else "body_nodes", names=", ".join(nodes))

    def _pole(self, relation: Relation) -> str:
        pole = relation.pole
        if isinstance(pole, str):
            return pole
        return self.context.scenes.names.get(pole) or (pole.s if isinstance(pole.s, str) else "K")

    def _equation(self, condition: Condition) -> list[str]:
        context, relation, zero = self.context, condition.relation, Side(["0"])
        items = multiples(context.language, condition.items, self._symbol)
        if relation.body is None:
            return balanced(items, zero)
        if relation.direction == "m":
            label = context.names.symbol(Name("M", self._pole(relation)))
        else:
            axis = relation.direction if isinstance(relation.direction, str) else "n"
            label = context.names.symbol(Name("P", axis))
        return equation(rf"\sum {label}", items, zero)

    def _local(self) -> Iterator[Block]:
        context, statics = self.context, self.statics
        language, names = context.language, context.names
        total = multiples(language, statics.summands, self._symbol)
        variable, name = language.exact(statics.variable), names.symbol(self.name)
        yield context.say("in_local", line=f"{name} = {' '.join(total.chunks)}", z=variable)
        dimension = per_load(self.line.quantity.dimension, self.load)
        header = [
            *context.row("head_member", "head_range"),
            (Math(variable),),
            names.cell(Column(self.name, dimension)),
        ]
        rows: list[Sequence[Rich]] = []
        for (reach, formula), place in zip(statics.line, statics.places, strict=True):
            forms = (polynomial(language, f, reach.over[0]) for f in (place, formula.worked.value))
            cells = (rich(Math(" ".join(form.chunks))) for form in forms)
            rows.append([(reach.member,), (Math(limits(context, reach.over)),), *cells])
        yield Table(header, rows)
