"""N, T and M interval by interval, and the ordinates of a state's diagrams."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from statika.algebra.variables import ANGLE, DISTANCE
from statika.model.units import LENGTH, OF_FORCE, RADIANS
from statika.show.document import Block, Fold, Heading, Picture
from statika.show.drawing.bodies import Sketcher
from statika.show.steps.givens import Givens
from statika.show.text import Rich
from statika.show.typeset.along import sum_along
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import worked
from statika.statics.characteristic import Peak, end_values, ordinates, peaks
from statika.statics.sections import Interval
from statika.statics.working import Name

# More intervals than this are folded.
_OPEN = 6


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
        for interval in self.intervals:
            if folded or len(self.intervals) > _OPEN:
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
        for peak in peaks(interval, self.context.at):
            yield from self._peak(interval, peak)

    def ordinates(self) -> Iterator[Block]:
        """Just what it takes to draw the diagrams: end values, and on arcs the functions."""
        rows: list[str] = []
        for _, run in groupby(self.intervals, lambda interval: interval.member.name):
            intervals = list(run)
            if any(interval.carries(k) for interval in intervals for k in self.letters):
                yield from (block for interval in intervals for block in self._needs(interval))
                rows += () if intervals[0].variable == ANGLE else self._ordinates(intervals)
        if rows:
            yield self.context.say("ordinates_of_state", s=self.language.exact(DISTANCE))
            yield aligned(rows)
        for interval in (interval for interval in self.intervals if interval.variable == ANGLE):
            if letters := list(filter(interval.carries, self.letters)):
                yield Heading(self._title(interval), 4)
                yield from self._functions(interval, letters)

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
        member, curved = interval.member, interval.variable == ANGLE
        between = rf" \le {self.language.exact(interval.variable)} \le "
        limits = between.join(
            map(self.language.angle if curved else self.language.short, interval.limits)
        )
        key = "interval_arc" if curved else "interval"
        return self.language.say(key, member=member.name, range=limits)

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
        yield self.context.say(
            "forces_before" if interval.before else "forces_after",
            s=self.language.exact(variable),
            node=interval.member.start,
        )
        yield aligned(rows)

    def _peak(self, interval: Interval, peak: Peak) -> Iterator[Block]:
        language = self.language
        place = self.context.letters.tex("φ" if interval.variable == ANGLE else "s", "0")
        shear, moment = (f"{self.labels.tex(Name(letter))}({place})" for letter in "TM")
        yield self.context.say(
            "peak" if peak.certain else "peak_as_drawn", condition=f"{shear} = 0"
        )
        yield aligned(
            [
                *worked(
                    language, place, peak.place, RADIANS if interval.variable == ANGLE else LENGTH
                ),
                *worked(language, moment, peak.moment, self.labels.reduced(OF_FORCE["M"])),
            ]
        )
