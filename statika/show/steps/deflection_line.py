"""The deflection line of a beam by Clebsch's method, and the greatest deflection."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE
from statika.methods.clebsch.beam import Unsuited
from statika.methods.clebsch.brackets import LINE_LOAD
from statika.methods.clebsch.greatest import greatest
from statika.methods.clebsch.line import DeflectionLine, runs_along
from statika.methods.clebsch.records import Candidate, Condition, Heating, Interval, Reading
from statika.model import numbers
from statika.model.part import symbols_in
from statika.model.quantities import Displacement, Reaction
from statika.model.spelling import symbol_parts
from statika.model.units import LENGTH, MOMENT, RADIANS, Dimension
from statika.show.document import Block, Fold, Part, Picture, Table
from statika.show.drawing.deflection_line import line_drawing, loads_drawing
from statika.show.letters import Glyph, glyph_tex
from statika.show.notation import Notation
from statika.show.steps.force_context import ForceContext
from statika.show.text import Math, Rich, rich
from statika.show.typeset import brackets
from statika.show.typeset.factors import operand, signed_product, values
from statika.show.typeset.lines import Side, aligned, equation, side, summed
from statika.show.typeset.results import result, stated
from statika.statics.primary import PrimarySystem
from statika.statics.working import Column, Word

# More intervals, or more checks, than this are folded away.
_IN_VIEW = 5
#: The dimension of EJ·w and of its derivatives, by order.
_SCALED = [Dimension(1, 3 - order) for order in range(3)]


def deflection_line(
    context: ForceContext, system: PrimarySystem
) -> tuple[list[Block], list[Displacement]]:
    """The working for the deflections asked at a running place, and those that it answers.

    Where the method does not apply, the working is a sentence that says why. A ``system`` of the
    user's choice for the unit loads asks for those instead.
    """
    solution = context.solution
    asked = [
        quantity
        for quantity in context.quantities
        if isinstance(quantity, Displacement) and runs_along(solution, quantity)
    ]
    if not asked or system is not solution.primary:
        return [], []
    try:
        line = DeflectionLine(solution)
    except Unsuited as error:
        why = context.language.say(f"unsuited_{error.reason}", name=error.name)
        return [context.say("line_unsuited", why=why)], []
    return [Part("deflection_line", tuple(_Steps(context, line, asked).blocks()))], asked


def _position(quantity: Displacement) -> tuple[str, Expr]:
    return quantity.at[0], numbers.exact(quantity.at[1])


def _coordinate(
    context: ForceContext, line: DeflectionLine, asked: Iterable[Displacement]
) -> Glyph:
    """The user's own symbol if it is measured from the left end, and else a free letter."""
    meanings: dict[Expr, set[tuple[Expr, int]]] = {}
    for member, s in map(_position, asked):
        meanings.setdefault(s, set()).add(line.origin(member))
    for s, origins in meanings.items():
        glyph = symbol_parts(s.name) if s.is_Symbol else None
        if glyph and not glyph[1] and origins == {(0, 1)}:
            return glyph
    return context.letters.first_free(*((letter, "") for letter in "xzξζ"))


class _Steps:
    def __init__(
        self, context: ForceContext, line: DeflectionLine, asked: Sequence[Displacement]
    ) -> None:
        self.context, self.line, self.asked = context, line, asked
        self.language, letters = context.language, context.letters
        self.intervals = line.intervals()
        self.glyphs = (
            _coordinate(context, line, asked),
            letters.first_free(*((letter, "") for letter in "wyfηω")),
        )
        self.x, self.w = (glyph_tex(*glyph) for glyph in self.glyphs)
        self.bracketed = any(term.length != 0 for term in line.terms(0))
        self.named = line.stiffness.is_number
        self.EJ = letters.tex("EJ") if self.named else operand(self.language, line.stiffness)
        self.M = letters.tex("M")
        sums = [[item.term for item in line.moment], *(line.terms(k, True) for k in range(3))]
        self.more = max(brackets.digits_lost(t, self.intervals, context.scenes.value) for t in sums)
        #: The notation of the working, whose terms nearly cancel.
        self.fine = self.language.finer(self.more)

    def blocks(self) -> Iterator[Block]:
        """Each part under its heading."""
        for name, heading, write in (
            ("moment_equation", "line_moment", self._moment),
            ("integration", "line_integration", self._integration),
            ("constants", "line_constants", self._constants),
            ("line_by_intervals", "line_by_intervals", self._intervals),
            ("greatest_deflection", "line_maximum", self._greatest),
        ):
            yield self.context.heading(heading)
            yield Part(name, tuple(write()))
        for quantity in self.asked:
            yield from self._answer(quantity)

    def _named(self, order: int, argument: str, name: str = "") -> str:
        """A derivative of EJ·w, or of another function, at an argument."""
        return (name or rf"{self.EJ} \, {self.w}") + "'" * order + f"({argument})"

    def _at(self, reading: Reading) -> str:
        place = self.fine.short(reading.place)
        return place + {-1: "^{-}", 0: "", 1: "^{+}"}[reading.side]

    def _range(self, interval: Interval, variable: str) -> str:
        return rf" \le {variable} \le ".join(map(self.fine.short, (interval.start, interval.end)))

    def _unit(self, function: Side, dimension: Dimension) -> Side:
        """A function with its unit."""
        if function.chunks == ["0"]:
            return function
        return function.followed_by(self.language.unit_after(DISTANCE, dimension))

    def _moment(self) -> Iterator[Block]:
        context, line, x = self.context, self.line, self.x
        start = next(iter(line.beam.nodes))
        yield context.say("line_axes", x=Math(x), node=start, w=Math(self.w))
        yield context.say("line_brackets" if self.bracketed else "line_plain")
        yield Picture([loads_drawing(context.scenes, context.solution, line.moment, self.glyphs)])
        if any(item.cause in ("ends", "changes") for item in line.moment):
            yield context.say("line_continued")
        if any(item.term.power > LINE_LOAD for item in line.moment):
            yield context.say("line_varying")
        rows = [
            [
                self._cause(item.cause, item.term.power),
                (Math(self.fine.short(item.term.length)),),
                (Math(brackets.bracket(self.fine, item.term, x)),),
            ]
            for item in line.moment
        ]
        if rows:
            load, term = context.row("head_load", "head_term")
            yield Table([load, context.names.cell(Column(Word("head_from"), LENGTH)), term], rows)
        total = brackets.function(self.fine, [item.term for item in line.moment], x)
        yield aligned(equation(self._named(0, x, self.M), self._unit(total, MOMENT)))
        if self.more and total.rounded:
            yield context.say("line_digits")

    def _cause(self, cause: Reaction | str, power: int) -> Rich:
        if isinstance(cause, Reaction):
            name = Math(self.context.names.symbol(cause))
            return rich(self.language.say("cause_reaction"), " ", name)
        rate = self.language.say("cause_rate") if power > LINE_LOAD else ()
        return rich(self.language.say(f"cause_{cause}"), rate)

    def _integration(self) -> Iterator[Block]:
        context, line, x = self.context, self.line, self.x
        letters, moment = context.letters, self.M
        k = letters.tex("k")
        law = f"{self.EJ} \\, {self.w}'' = -" + f"{k} \\, " * bool(line.shares) + moment
        law += rf" - {self.EJ} \, {letters.tex('κ', 't')}" * bool(line.heatings)
        yield context.say("line_law", law=Math(law))
        if self.named:
            yield aligned(stated(self.language, self.EJ, line.stiffness, Dimension(1, 2)))
        if line.shares:
            yield from self._stiffnesses(k)
        for heating in line.heatings:
            yield from self._heating(heating)
        yield context.say("line_integrate" if self.bracketed else "line_integrate_plain")
        for number, node in line.hinges.items():
            name = Math(brackets.constant(self.language, number))
            yield context.say("line_hinge", node=node, name=name, stiffness=Math(self.EJ))
        yield aligned(
            row
            for order in (2, 1, 0)
            for row in equation(
                self._named(order, x), brackets.function(self.fine, line.terms(order), x)
            )
        )

    def _stiffnesses(self, k: str) -> Iterator[Block]:
        context, fine = self.context, self.fine
        yield context.say("line_shares", k=Math(k), stiffness=Math(self.EJ))
        rows = [
            [rich(name), rich(Math(fine.short(size)))] for name, size in self.line.shares.items()
        ]
        yield Table(context.row("head_member", "head_stiffness_ratio"), rows)
        for step in (step for step in self.line.steps if step.moments):
            change = Math(fine.short(step.change))
            yield context.say("line_step", node=step.node, k=Math(k), change=change)
            yield aligned(
                row
                for reading in step.moments
                for row in self._chain(
                    self._named(reading.order, self._at(reading), self.M),
                    brackets.substituted(fine, reading.terms),
                    brackets.linear(fine, reading.known, ()),
                )
            )

    def _heating(self, heating: Heating) -> Iterator[Block]:
        fine, kappa = self.fine, self.context.letters.tex("κ", "t")

        def formula(n: Notation) -> list[str]:
            difference = f"{n.short(heating.lower)} - {operand(n, heating.upper)}"
            ratio = rf"\frac{{{difference}}}{{{n.short(heating.depth)}}}"
            return [rf"{operand(n, heating.alpha)} \cdot {ratio}"]

        yield self.context.say("line_heating", member=heating.member)
        curvature = result(fine, heating.curvature, Dimension(0, -1))
        scaled = stated(fine, rf"{self.EJ} \, {kappa}", heating.times, MOMENT)
        yield aligned([*equation(kappa, side(fine, formula), *curvature), *scaled])

    @staticmethod
    def _chain(left: str, *sides: Side) -> list[str]:
        """The rows of an equation, less each side that only repeats the one before."""
        kept = [s for i, s in enumerate(sides) if not i or s.chunks != sides[i - 1].chunks]
        return equation(left, *kept)

    def _condition(self, condition: Condition) -> Iterator[Block]:
        reading, fine, movement = condition.reading, self.fine, condition.movement
        key = ("deflection", "slope")[reading.order] + "_given" * bool(movement.products)
        yield self.context.say(f"line_held_{key}", node=condition.node)
        rows = []
        sides = [brackets.substituted(fine, reading.terms)]
        if reading.known != 0 or not reading.unknown:
            sides.append(brackets.linear(fine, reading.known, reading.unknown))
        if movement.products:
            name = self._named(reading.order, self._at(reading), self.w)
            parts = side(fine, lambda n: (signed_product(n, p) for p in movement.products))
            value = brackets.linear(fine, movement.value, ())
            unit = fine.unit_after(movement.value, (LENGTH, RADIANS)[reading.order])
            rows += self._chain(name, parts, value)
            rows[-1] += unit
        if movement.products and self.named:
            factors = self.line.stiffness, movement.value
            product = side(fine, lambda n: [r" \cdot ".join(operand(n, f) for f in factors)])
            required = brackets.linear(fine, condition.required, ())
            rows += self._chain(self._named(reading.order, self._at(reading)), product, required)
        if reading.unknown:
            sides.append(brackets.linear(fine, condition.required, ()))
        yield aligned([*rows, *self._chain(self._named(reading.order, self._at(reading)), *sides)])

    def _constants(self) -> Iterator[Block]:
        context, constants = self.context, self.line.constants
        yield context.remark("line_conditions")
        for stage in constants.stages:
            for condition in stage.conditions:
                yield from self._condition(condition)
            first = stage.conditions[0].reading
            if first.known == 0 and len(stage.found) == 1 and first.unknown[0][0] == 1:
                continue  # The condition is the constant's value already.
            yield context.say("line_hence" if len(stage.found) == 1 else "line_together")
            yield aligned(
                row
                for number, value in stage.found.items()
                for row in stated(
                    self.fine,
                    brackets.constant(self.fine, number),
                    value,
                    _SCALED[int(number != 2)],
                )
            )
        checks = [block for condition in constants.checks for block in self._condition(condition)]
        if checks:
            yield context.say("line_spare")
            yield from self._folded("line_checks", checks, len(constants.checks))

    def _folded(self, key: str, blocks: Sequence[Block], count: int) -> Sequence[Block]:
        return [Fold(self.language.say(key), blocks)] if count > _IN_VIEW else blocks

    def _notation(self, interval: Interval) -> Notation:
        lost = brackets.digits_lost_in(interval, self.context.scenes.value)
        return self.language.finer(max(self.more, lost))

    def _intervals(self) -> Iterator[Block]:
        context, x = self.context, self.x
        if len(self.intervals) > 1:
            yield context.say("line_solved")
            total = brackets.function(self.fine, self.line.terms(0, True), x)
            yield aligned(equation(self._named(0, x), self._unit(total, _SCALED[0])))
        blocks: list[Block] = []
        for interval in self.intervals:
            notation, rows = self._notation(interval), []
            for order, function in ((1, interval.slope), (0, interval.deflection)):
                written = self._unit(brackets.polynomial(notation, function, x), _SCALED[order])
                rows += equation(self._named(order, x), written)
            blocks += context.say("line_interval", range=self._range(interval, x)), aligned(rows)
        yield from self._folded("line_polynomials", blocks, len(self.intervals))

    def _greatest(self) -> Iterator[Block]:
        context, language = self.context, self.language
        found = greatest(self.line, context.at)
        if found is None:
            yield context.say("line_straight")
            return
        yield context.remark("line_candidates")
        if found.at:
            own = symbols_in(context.structure, context.solution.loads)
            given = (language.stated(language.exact(k), v) for k, v in found.at.items() if k in own)
            yield context.say("line_proportions", values=r";\ ".join(given))
        names = [
            glyph_tex(*context.letters.name(self.glyphs[0][0], str(i)))
            for i in range(1, len(found.candidates) + 1)
        ]
        for name, candidate in zip(names, found.candidates, strict=True):
            yield from self._candidate(name, candidate)
        best, name = found.best, names[found.candidates.index(found.best)]
        way = language.say("way_y_minus" if best.size > 0 else "way_y_plus")
        yield context.say("line_greatest", place=Math(name), way=way)

        def quotient(n: Notation) -> list[str]:
            return [rf"\frac{{{n.short(best.scaled)}}}{{{n.short(self.line.stiffness)}}}"]

        division = [side(language, quotient)] * (self.named and self.line.stiffness != 1)
        left = rf"{self.w}_{{\mathrm{{max}}}}"
        yield aligned(equation(left, *division, *result(language, best.deflection, LENGTH)))
        yield Picture([line_drawing(context.scenes, self.intervals, found, self.glyphs[1])])

    def _candidate(self, name: str, candidate: Candidate) -> Iterator[Block]:
        interval, rows = candidate.interval, []
        notation = self._notation(interval)
        yield self.context.say(f"line_at_{candidate.kind}", range=self._range(interval, self.x))
        if candidate.kind == "peak":
            slope = brackets.polynomial(notation, interval.slope, name)
            rows += equation(self._named(1, name), slope, Side(["0"]))
        rows += stated(self.language, name, candidate.place, LENGTH)
        function = brackets.polynomial(notation, interval.deflection, name)
        value = result(self.language, candidate.scaled, _SCALED[0])
        yield aligned([*rows, *equation(self._named(0, name), function, *value)])

    def _answer(self, quantity: Displacement) -> Iterator[Block]:
        """The quantity that was asked for, in its own coordinate and with its own sign."""
        context, (member, s) = self.context, _position(quantity)
        up = context.scenes.value(quantity.vector[1]) > 0
        variable = self.language.exact(s) if s.is_Symbol else context.letters.tex("s")
        origin, sense = self.line.origin(member)
        shift = [*values(self.fine, [origin] * (origin != 0)), "-" * (sense < 0) + variable]
        name = context.names.symbol(quantity)
        yield context.heading("line_wanted", what=context.names.words(quantity))
        link = f"{name} = {'-' * up}{self.w}({summed(shift)})"
        yield context.say("line_up" if up else "line_down", link=Math(link))
        for interval in self.line.along(member, -1 if up else 1):
            notation = self._notation(interval).watched()
            chunks, rounded = brackets.polynomial(notation, interval.deflection, variable)
            if self.line.stiffness != 1 and any(interval.deflection):
                divisor = rf"\frac{{1}}{{{notation.short(self.line.stiffness)}}}"
                chunks = [rf"{divisor} \Bigl[ {chunks[0]}", *chunks[1:]]
                chunks[-1] += r" \Bigr]"
            written = self._unit(Side(chunks, rounded or notation.has_rounded), LENGTH)
            yield context.say("line_interval", range=self._range(interval, variable))
            yield aligned(equation(name, written))
