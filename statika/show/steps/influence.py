"""The steps that lead to an influence line."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.force.working import ElasticWorking, Final
from statika.methods.influence.derivation import Derivation, digits_lost
from statika.methods.influence.line import InfluenceLine
from statika.methods.influence.path import Leg
from statika.methods.influence.working import (
    breaks,
    characteristic_values,
    formulas,
    is_rigid_motion,
    own_line,
    per_load,
    tabulated,
)
from statika.model.members import Arc, Straight
from statika.model.quantities import InternalForce, Kinematic, Sum
from statika.show.document import Block, Fold, Part, Picture
from statika.show.drawing.deflected import deflected
from statika.show.drawing.lines import influence_drawing
from statika.show.explanation import Writers
from statika.show.steps.common import unit_states
from statika.show.steps.elastic import Canonical
from statika.show.steps.force_context import ForceContext
from statika.show.steps.influence_redundants import RedundantSteps
from statika.show.steps.influence_shapes import ordinate_table, shapes
from statika.show.steps.influence_statics import StaticsSteps, limits, name_sections
from statika.show.steps.marked import Marked
from statika.show.steps.problem import problem
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.superposition import superposition
from statika.show.symbols import glyphs
from statika.show.text import Rich
from statika.show.typeset import precision
from statika.show.typeset.functions import polynomial
from statika.show.typeset.lines import LINE, aligned, beside, equation
from statika.statics.limits import MOST_REDUNDANTS
from statika.statics.working import Column, Name

_ORDINATE = Name("η")


@steps_of.register
def _influence(line: InfluenceLine, request: Request) -> Steps:
    request.refuse_quantities()
    ends = breaks(line)
    reserved = [("x", ""), *glyphs(line.x)]
    if line.path.beside_parabola:
        reserved = [glyph for glyph in reserved if glyph != ("x", "")]
    context = ForceContext(request, line.reciprocal, [line.quantity], ends, reserved=reserved)
    return Steps("influence", context, _LineSteps(context, Derivation(line)).writers())


def _kind(leg: Leg) -> str:
    if isinstance(leg.axis.member, Straight | Arc):
        return "turning" if leg.axis.curved else "straight"
    return "plan" if leg.on_plan else "traced"


class _LineSteps:
    """A force's line comes from statics and is checked by its shape. Any other is that shape."""

    def __init__(self, context: ForceContext, derivation: Derivation) -> None:
        self.context, self.derivation, self.line = context, derivation, derivation.line
        self.solution, self.quantity = self.line.reciprocal, self.line.quantity
        self.kinematic = isinstance(self.quantity, Kinematic)
        # Under a deck, the line that is derived is not yet the one that is sought.
        self.name = _ORDINATE if self.line.cross_beams is None else Name("η", "0")
        context.scenes.reactions = self.solution.frame.reactions
        if derivation.statics:
            name_sections(context, self.quantity, derivation.statics)

    def writers(self) -> Writers:
        context, solution = self.context, self.solution
        return {
            "structure": lambda: problem(context, solution.frame, ()),
            "idea": self._idea,
            **self._working(),
            "shape": self._check if self.derivation.statics else self._shape,
            "line": self._line,
        }

    def _working(self) -> Writers:
        context, derivation, statics = self.context, self.derivation, self.derivation.statics
        if statics and self.solution.degree:
            return RedundantSteps(context, derivation, self.name).writers()
        if statics:
            return {"equilibrium": StaticsSteps(context, derivation, statics, self.name).blocks}
        condition = "compatibility" if self.kinematic else "compatibility_dislocated"
        canonical = Canonical(context, ElasticWorking(self.solution), condition)
        writers = dict(canonical.writers())
        if writers and not self.kinematic:  # A dislocation has no load state.
            writers["states"] = lambda: unit_states(canonical.system.precise)
        return writers

    def _dislocation(self) -> Rich:
        quantity = self.quantity
        kind = quantity.letter if isinstance(quantity, InternalForce) else "R"
        return self.context.language.say(
            f"dislocation_{'sum' if isinstance(quantity, Sum) else kind}"
        )

    def _idea(self) -> Iterator[Block]:
        context, line, degree = self.context, self.line, self.solution.degree
        yield context.say(f"line_of_{line.load}", what=context.names.words(self.quantity))
        if line.cross_beams is not None:
            yield context.say("direct_first", name=context.names.symbol(self.name))
        if self.derivation.statics:
            yield context.say("by_redundants" if degree else "by_statics")
        else:
            if self.kinematic:
                yield context.say("maxwell_idea")
            else:
                many = degree > MOST_REDUNDANTS
                yield context.say("many_redundants" if many else "no_simple_statics")
                yield context.say("dislocation_idea", how=self._dislocation())
            yield context.say(f"ordinate_{self.derivation.load}")
        for kind in sorted(set(map(_kind, line.path.legs))):
            yield context.say(f"local_{kind}")

    def _check(self) -> Iterator[Block]:
        context = self.context
        yield context.say(f"shape_check_{self.derivation.load}", how=self._dislocation())
        if is_rigid_motion(self.line):
            yield context.say("shape_rigid")
        yield Picture([deflected(context.scenes, self.solution)])

    def _shape(self) -> Iterator[Block]:
        context, solution, record = self.context, self.solution, self.derivation.shape
        if is_rigid_motion(self.line):
            yield context.say("shape_rigid")
        elif solution.degree:
            yield from superposition(context, Final(solution.state))
            carried = (
                k for k in "MTN" if any(solution.yields_to(m, k) for m in solution.state.members)
            )
            letters = filter(solution.state.carries, carried)
            yield Picture([context.scenes.diagram(solution, letter) for letter in letters])
        else:
            yield context.say("shape_unit_load")
            yield from context.state(solution.load_state, "", per=None)
        yield context.say("shape_drawn")
        yield Picture([deflected(context.scenes, solution)])
        if record:
            real = Marked(solution.state, per=None) if self.kinematic else None
            precise = context.finer(int(digits_lost(record.lines, context.at)))
            yield from shapes(precise, ElasticWorking(solution), record, [self.name], [real])

    def _line(self) -> Iterator[Block]:
        context, line = self.context, self.line
        language, x = context.language, context.language.exact(line.x)
        if line.cross_beams is not None:
            yield context.say("indirect" if line.load == "force" else "indirect_couple")
        on_plan = any(leg.on_plan for leg in line.path.legs)
        key = "line_ordinates_plan" if on_plan else "line_ordinates"
        yield context.say(key, x=x, node=line.path.legs[0].nodes[0])
        head = Column(_ORDINATE, per_load(self.quantity.dimension, line.load))
        table = tabulated(line.x, [own_line(line)], [head], context.at)
        yield Part("ordinates", tuple(ordinate_table(context, table)))
        yield Picture([influence_drawing(context.scenes, line)])
        name, rows = f"{context.names.symbol(_ORDINATE)}({x})", []
        for start, end, expression in formulas(line):
            digits = precision.for_function(expression, line.x, start, end, context.at)
            ordinate = polynomial(language.to_digits(digits), expression, line.x)
            span = limits(context, (line.x, start, end))
            rows += beside(equation(name, ordinate, room=LINE - 14), span)
        if rows:
            yield Fold(language.say("line_pieces", x=x), [aligned(rows)])
        yield from context.table(characteristic_values(line, context.at))
        yield context.remark("line_use" if line.load == "force" else "line_use_couple")
        if line.load == "force" and on_plan:
            yield context.say("line_use_plan")
