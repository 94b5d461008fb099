"""What a Mohr integral's products are read from. Each thing is said once in a run of integrals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.algebra.sample import Expr
from statika.methods.force.bars import equivalents
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.prerequisites import (
    Across,
    CutOrdinate,
    Formula,
    Gradient,
    Heat,
    SpringForce,
    heats,
    readings,
)
from statika.model.units import FORCE, LENGTH, OF_FORCE
from statika.show.document import Block
from statika.show.steps.force_context import ForceContext
from statika.show.steps.marked import Marked, MohrIntegral
from statika.show.typeset.factors import sum_of
from statika.show.typeset.lines import aligned, equation
from statika.show.typeset.results import function, stated, worked
from statika.statics.state import State


class Readings:
    """Writes the numbers and the functions that go into some integrals."""

    def __init__(self, context: ForceContext, solution: ElasticSolution) -> None:
        self.context, self.language, self._solution = context, context.language, solution
        self._said: set[object] = set()

    def of(self, item: MohrIntegral) -> Iterator[Block]:
        """What one integral needs."""
        states, terms = (item.virtual.state, item.real.state), item.record.terms
        for heat in filter(self._is_new, heats(item.real.state, terms)):
            yield from self._heat(heat)
        springs: list[SpringForce] = []
        for reading in readings(*states, self._solution.compatibility.compliances, terms):
            match reading:
                case Across():
                    yield from self._across(reading)
                case CutOrdinate():
                    yield from self._cut(reading, item.real if reading.real else item.virtual)
                case Formula():
                    yield from self._formula(reading, item.real if reading.real else item.virtual)
                case Gradient():
                    yield from self._gradient(reading)
                case SpringForce():
                    springs.append(reading)
        yield from self._springs(springs, item)

    def equivalents(self, states: Sequence[State]) -> Iterator[Block]:
        """The one stiffness that a table gives each bar whose own varies."""
        context, tex = self.context, self.context.letters.tex
        for bar in equivalents(self._solution, states):
            if self._is_new(("bar", bar.member)):
                length, stiffness = tex("l", bar.member), tex("EF", bar.member)
                yield context.say("equivalent_bar", member=bar.member, name=stiffness)
                yield context.mohr(rf"\frac{{{length}}}{{{stiffness}}}", bar.flexibility)
                yield aligned(worked(self.language, stiffness, bar.stiffness, FORCE))

    def _is_new(self, item: object) -> bool:
        new = item not in self._said
        self._said.add(item)
        return new

    def _range(self, over: tuple[Expr, Expr, Expr]) -> str:
        variable, *limits = over
        return rf" \le {self.language.exact(variable)} \le ".join(map(self.language.angle, limits))

    def _heat(self, heat: Heat) -> Iterator[Block]:
        context, tex, member = self.context, self.context.letters.tex, heat.load.member
        if heat.over:
            yield context.say("heat_along", member=member, range=self._range(heat.over))
        else:
            yield context.say("heat", member=member)
        yield aligned(
            worked(self.language, tex("t", "0"), heat.mean)
            + worked(self.language, tex("Δt"), heat.difference, gathered=False)
        )

    def _across(self, load: Across) -> Iterator[Block]:
        """A load across a member, unless it is simply one of the data."""
        context, language = self.context, self.context.language
        if (load.read or sum(map(len, load.worked.products)) > 1) and self._is_new(load):
            s = context.letters.tex("s")
            start, end = (language.stated(s, place) for place in (load.start, load.end))
            if load.start != load.end:
                yield context.say("across_stretch", member=load.member, start=start, end=end)
            else:
                yield context.say(f"across_{load.side}", member=load.member, s=start)
            name = context.letters.tex("q", "z")
            yield aligned(worked(language, name, load.worked, FORCE / LENGTH))

    def _cut(self, cut: CutOrdinate, marked: Marked) -> Iterator[Block]:
        context, language = self.context, self.context.language
        name = marked.tex(language, cut.letter)
        if self._is_new((name, cut.member, cut.s)):
            s = language.stated(context.letters.tex("s"), cut.s)
            yield context.say("cut_ordinate", member=cut.member, s=s, name=name)
            yield aligned(worked(language, name, cut.worked, marked.of(OF_FORCE[cut.letter])))

    def _formula(self, found: Formula, marked: Marked) -> Iterator[Block]:
        language, name = self.language, marked.tex(self.language, found.letter)
        if self._is_new((name, found.member, found.over)):
            limits = self._range(found.over)
            known = marked.mark != "s" and self.context.has_functions(marked.state, found.member)
            key = "diagram_known" if known else "diagram_formula"
            yield self.context.say(key, member=found.member, range=limits, name=name)
            value, sides = found.worked.value, [sum_of(language, found.worked.products)]
            last = function(language, value, found.over, self.context.at)
            last = last.followed_by(language.unit_after(value, marked.of(OF_FORCE[found.letter])))
            left = f"{name}({language.exact(found.over[0])})"
            yield aligned(equation(left, *(() if known else sides), last))

    def _gradient(self, found: Gradient) -> Iterator[Block]:
        if self._is_new(found):
            name = self.context.letters.tex("y") + "'"
            yield self.context.say("gradient", member=found.member, range=self._range(found.over))
            last = function(self.language, found.value, found.over, self.context.at)
            yield aligned(equation(name, last))

    def _springs(self, forces: Sequence[SpringForce], item: MohrIntegral) -> Iterator[Block]:
        language, joints = self.language, dict[tuple[str, str, bool], list[str]]()
        for force in forces:
            marked = item.real if force.real else item.virtual
            name, unit = marked.tex(language, force.letter), marked.of(OF_FORCE[force.letter])
            if self._is_new((name, force.member, "spring", force.node)):
                rows = joints.setdefault((force.member, force.node, force.differs), [])
                rows += stated(language, name, force.value, unit)
        for (member, node, differs), rows in joints.items():
            key = "spring_force_loaded" if differs else "spring_force"
            yield self.context.say(key, member=member, node=node)
            yield aligned(rows)
