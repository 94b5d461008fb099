"""The deflection line of one member, from the movement of its start and its strains."""

from __future__ import annotations

from collections.abc import Iterator

from statika.methods.clebsch.stretches import MemberLine, Run
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.working import ElasticWorking
from statika.model.quantities import Displacement
from statika.model.units import FORCE, LENGTH, MOMENT, RADIANS
from statika.show.document import Block, Table
from statika.show.letters import glyph_tex
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import worked_integral
from statika.show.text import Math
from statika.show.typeset import precision
from statika.show.typeset.functions import polynomial, summed_products
from statika.show.typeset.lines import Side, aligned, equation
from statika.show.typeset.results import result, stated
from statika.statics.working import Column, Word


class StretchSteps:
    """The working for one deflection that is asked at a running place."""

    def __init__(
        self, context: ForceContext, solution: ElasticSolution, quantity: Displacement
    ) -> None:
        self.context, self.solution, self.quantity = context, solution, quantity
        self.line = MemberLine(solution, quantity)
        slope, _ = context.letters.name("slope")
        self.w, self.theta = (
            glyph_tex(*context.letters.first_free(*((c, "") for c in letters if c != slope)))
            for letters in ("wyfη", "θχω")
        )
        self.x = context.language.exact(self.line.variable)

    def blocks(self) -> Iterator[Block]:
        """The start, each stretch, and the quantity that was asked for."""
        context, line, quantity = self.context, self.line, self.quantity
        node = context.structure.member(line.member).start
        yield context.heading("stretches_heading", member=line.member)
        yield context.say(
            "stretches_axes",
            w=Math(self.w),
            theta=Math(self.theta),
            x=Math(self.x),
            measure=context.language.say(f"stretches_{line.measure}", node=node),
        )
        runs = list(line.runs())
        yield from self._start(runs[0], node)
        yield context.say("stretches_idea")
        for run in runs:
            yield from self._run(run, run is runs[-1])
        up = context.scenes.value(quantity.vector[1]) > 0
        place = context.language.short(line.place)
        link = f"{context.names.symbol(quantity)} = {'-' * up}{self.w}({place})"
        yield context.heading("line_wanted", what=context.names.words(quantity))
        yield context.say("stretches_up" if up else "stretches_down", link=Math(link))

    def _start(self, first: Run, node: str) -> Iterator[Block]:
        context, working = self.context, ElasticWorking(self.solution)
        place = context.language.short(first.start)
        for key, name, (virtual, value), per, dimension in (
            ("sag", self.w, self.line.sag, FORCE, LENGTH),
            ("turn", self.theta, self.line.turn, MOMENT, RADIANS),
        ):
            left, record = f"{name}({place})", working.integral(virtual)
            if not record.terms:
                yield context.say(f"stretches_no_{key}", node=node)
                yield aligned(stated(context.language, left, value))
                continue
            yield context.say(f"stretches_{key}", node=node)
            yield from context.state(virtual, "", virtual=True, per=per)
            yield from worked_integral(context, working, left, virtual, record, dimension)

    def _run(self, run: Run, last: bool) -> Iterator[Block]:
        context, variable, value = self.context, self.line.variable, run.deflection.value
        language = context.language
        fine = language.finer(1)
        low, high = sorted((run.start, run.end), key=context.scenes.value)
        span = rf"{language.short(low)} \le {self.x} \le {language.short(high)}"
        yield context.say("stretches_run", range=span)
        products = run.deflection.products
        sides = [summed_products(fine, products, variable) if products else Side(["0"])]
        if run.short and products:
            digits = precision.for_function(value, variable, low, high, context.at)
            function = polynomial(language.to_digits(digits), value, variable)
            sides.append(function.followed_by(language.unit_after(value, LENGTH)))
        yield aligned(equation(f"{self.w}({self.x})", *sides))
        if not run.short:
            yield context.say("stretches_tabulated")
            heads = (Column(Word(key), LENGTH) for key in ("head_coordinate", "head_deflection"))
            header = list(map(context.names.cell, heads))
            yield Table(header, [list(map(context.names.cell, row)) for row in run.ordinates])
        if not last:
            end, turn = language.short(run.end), run.turn
            working = [summed_products(fine, turn.products, variable)] if turn.products else []
            yield context.say("stretches_end")
            yield aligned(
                stated(fine, f"{self.w}({end})", run.ordinates[-1][1], LENGTH)
                + equation(f"{self.theta}({end})", *working, *result(fine, turn.value, RADIANS))
            )
