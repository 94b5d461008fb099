"""N, T and M interval by interval, and the ordinates of a state's diagrams."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import sympy

from statika.algebra.variables import ABSCISSA, ANGLE, DISTANCE, SLOPE
from statika.model.along import varies
from statika.model.numbers import exact
from statika.model.part import Section
from statika.model.units import OF_FORCE
from statika.sections.elastic import Elastic
from statika.show.document import Block, Fold, Heading, Picture
from statika.show.drawing.bodies import Sketcher
from statika.show.notation import Notation
from statika.show.steps.courses import course
from statika.show.steps.givens import Givens
from statika.show.text import Rich
from statika.show.typeset.along import sum_along
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import worked
from statika.statics.characteristic import Peak, end_values, ordinates, peaks
from statika.statics.products import Worked
from statika.statics.sections import Interval
from statika.statics.side_sums import SideSums
from statika.statics.slopes import Course
from statika.statics.working import Name

#: More intervals than this are folded.
OPEN = 6


class Sections:
    """Writes the sums over one side of each cut."""

    def __init__(
        self, givens: Givens, intervals: Sequence[Interval], letters: Sequence[str]
    ) -> None:
        self.givens, self.intervals = givens, intervals
        self.context, self.labels = givens.context, givens.labels
        self.language = givens.context.language
        self.letters = [letter for letter in "NTM" if letter in letters]

    def equations(self, folded: bool) -> Iterator[Block]:
        """Each interval with its sketch, its functions, their end values and M's extremes."""
        yield self.context.remark("cut_rule")
        for interval in self.intervals:
            yield from self._needs(interval, as_functions=True)
        yield from self._courses(self.intervals)
        for interval in self.intervals:
            if folded or len(self.intervals) > OPEN:
                yield Fold(self._title(interval), tuple(self._interval(interval)))
            else:
                yield from (Heading(self._title(interval), 4), *self._interval(interval))

    def _interval(self, interval: Interval) -> Iterator[Block]:
        if not any(map(interval.carries, "NTM")):
            yield self.context.say("no_forces")
            return
        sketcher = Sketcher(self.context.scenes, self.labels.runs, self.labels.per)
        yield Picture([sketcher.section(interval)])
        yield from self._functions(interval, self.letters, final=True)
        yield from self.context.table(end_values(interval, self.letters))
        found = peaks(interval, interval.series("M"), self.context.at)
        yield from extremes(self.givens, interval, found)

    def ordinates(self) -> Iterator[Block]:
        """Just what it takes to draw the diagrams: end values, and the functions that are needed.

        Those are the functions on a curve, and under a load or a stiffness that is a formula.
        """
        rows: list[str] = []
        functions: list[Interval] = []
        for _, run in groupby(self.intervals, lambda interval: interval.member.name):
            intervals = list(run)
            if any(interval.carries(k) for interval in intervals for k in self.letters):
                curved = intervals[0].axis.curved
                integrated = curved or any(map(self._is_integrated, intervals))
                for interval in intervals:
                    yield from self._needs(interval, integrated)
                rows += () if curved else self._ordinates(intervals)
                functions += intervals if integrated else ()
        if rows:
            yield self.context.say("ordinates_of_state", s=self.language.exact(DISTANCE))
            yield aligned(rows)
        yield from self._courses(functions)
        for interval in functions:
            if letters := list(filter(interval.carries, self.letters)):
                yield Heading(self._title(interval), 4)
                yield from self._functions(interval, letters)

    def _is_integrated(self, interval: Interval) -> bool:
        loads = (q for strip in interval.running for q in strip.load.levels(strip.component))
        section = self.context.structure.section_of(interval.member)
        return tapers(section) or any(varies(exact(q)) for q in loads)

    def _courses(self, intervals: Sequence[Interval]) -> Iterator[Block]:
        """The equation of each axis that is neither straight nor circular."""
        context, write = self.context, self.language.exact
        for axis in dict.fromkeys(interval.axis for interval in intervals):
            if axis.variable not in (DISTANCE, ANGLE):
                with_slope = self.letters != ["M"]
                key = "curve_graph_slope" if with_slope else "curve_graph"
                yield context.say(
                    key if axis.variable == ABSCISSA else "curve_traced",
                    member=axis.member.name,
                    angle=write(SLOPE),
                    u=write(axis.variable),
                )
                yield course(context, Course.of(axis), with_slope)

    def _ordinates(self, intervals: Sequence[Interval]) -> Iterator[str]:
        for letter in self.letters:
            name = self.labels.tex(Name(letter, intervals[0].member.name))
            for ordinate in ordinates(intervals, letter):
                limit = {"": "", "before": "^{-}", "after": "^{+}"}[ordinate.side]
                where = "" if ordinate.s is None else f"({self.language.short(ordinate.s)}{limit})"
                yield from worked(
                    self.language, name + where, ordinate.sum, self.labels.reduced(OF_FORCE[letter])
                )

    def _needs(self, interval: Interval, as_functions: bool = False) -> Iterator[Block]:
        # The lever arms of a moment at a fixed place are read off the dimensions.
        if as_functions or interval.running or self.letters != ["M"]:
            yield from self.givens.slopes([interval.slope])
        yield from self.givens.of(interval.body.cutout)

    def _title(self, interval: Interval) -> Rich:
        key = {DISTANCE: "interval", ANGLE: "interval_arc"}.get(interval.variable, "interval_curve")
        limits = stretch_of(self.language, interval)
        return self.language.say(key, member=interval.member.name, range=limits)

    def _functions(
        self, interval: Interval, letters: Sequence[str], final: bool = False
    ) -> Iterator[Block]:
        variable, rows = interval.variable, []
        for letter in letters:
            rows += sum_along(
                self.language,
                f"{self.labels.tex(Name(letter))}({self.language.exact(variable)})",
                interval.function(letter),
                (variable, *interval.limits),
                self.context.at,
                self.labels.reduced(OF_FORCE[letter]),
                final,
            )
        member = interval.member
        if variable in (DISTANCE, ANGLE):
            key = "forces_before" if interval.before else "forces_after"
            yield self.context.say(key, s=self.language.exact(variable), node=member.start)
        else:
            node = member.start if interval.before else member.end
            yield self.context.say("forces_towards", node=node)
        yield aligned(rows)


def tapers(section: Section | None) -> bool:
    """Whether a stiffness varies otherwise than in steps, so that it stays under an integral."""
    given = section.stiffnesses.values() if isinstance(section, Elastic) else ()
    folded = (sympy.piecewise_fold(exact(value)) for value in given)
    cases = ([v for v, _ in f.args] if f.is_Piecewise else [f] for f in folded)
    return any(varies(value) for values in cases for value in values)


def stretch_of(notation: Notation, sums: SideSums) -> str:
    """The range of a stretch's variable, in TeX."""
    write = notation.angle if sums.variable == ANGLE else notation.short
    return rf" \le {notation.exact(sums.variable)} \le ".join(map(write, sums.limits))


def extremes(givens: Givens, sums: SideSums, found: Iterable[Peak]) -> Iterator[Block]:
    """Each place in a stretch where the shear vanishes, and the moment there."""
    context, labels, language = givens.context, givens.labels, givens.context.language
    shear, moment = (labels.tex(Name(letter)) for letter in "TM")
    for i, peak in enumerate(found):
        name, dimension = peak.coordinate
        assert isinstance(name, Name)
        place, vanishing = context.letters.tex(name.letter, "0"), shear
        if peak.rate is not None:
            vanishing = f"{moment}'"
        if peak.rate is not None and not i:
            left, over = f"{vanishing}({language.exact(ABSCISSA)})", (ABSCISSA, *sums.limits)
            yield context.say("moment_rate")
            yield aligned(
                sum_along(language, left, Worked((), peak.rate), over, context.at, None, True)
            )
        condition = f"{vanishing}({place}) = 0"
        yield context.say("peak" if peak.certain else "peak_as_drawn", condition=condition)
        yield aligned(
            [
                *worked(language, place, peak.place, dimension),
                *worked(language, f"{moment}({place})", peak.moment, labels.reduced(OF_FORCE["M"])),
            ]
        )
