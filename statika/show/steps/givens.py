"""The numbers that sums of forces lean on: slopes, and the resultants of line loads."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.model.units import FORCE, LENGTH, MOMENT
from statika.show.document import Block
from statika.show.steps.context import Context
from statika.show.steps.labels import Labels
from statika.show.steps.resultants import integrals_said
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import worked
from statika.statics.cutout import Arrow, Cutout, Slope, Standin
from statika.statics.working import Name


class Givens:
    """Works each of them out once, before the first sum that needs it."""

    def __init__(self, context: Context, labels: Labels) -> None:
        self.context, self.labels = context, labels
        self._slopes: set[str] = set()
        self._resultants: list[Arrow] = []
        self._rules: list[Block] = []

    def name(self, force: Arrow) -> Name:
        """The name of a line load's resultant."""
        if force not in self._resultants:
            self._resultants.append(force)
        return Name("W", str(self._resultants.index(force) + 1))

    def of(self, body: Cutout) -> Iterator[Block]:
        """What the sums over a body need and has not been shown."""
        yield from self.slopes(body.slopes)
        for item in body.standins:
            if item.force not in self._resultants:
                yield from self._resultant(item)

    def slopes(self, slopes: Iterable[Slope | None]) -> Iterator[Block]:
        """The cosine and the sine of each slope."""
        context = self.context
        for found in slopes:
            if found and found.member not in self._slopes:
                self._slopes.add(found.member)
                angle = context.names.symbol(Name("α", found.member))
                yield context.say("member_slope", member=found.member)
                yield aligned(
                    row
                    for function, record in (("cos", found.cos), ("sin", found.sin))
                    for row in worked(
                        context.language, rf"\operatorname{{{function}}} {angle}", record
                    )
                )

    def _resultant(self, item: Standin) -> Iterator[Block]:
        context, language = self.context, self.context.language
        member = context.structure.member(item.member)
        name, (direction,) = self.name(item.force), item.force.way
        size, arm = map(context.names.symbol, (name, name._replace(letter="c")))
        dimension = self.labels.reduced(MOMENT if direction == "m" else FORCE)
        rows = worked(language, size, item.size, dimension)
        if item.element and (rule := integrals_said(context, item)) not in self._rules:
            self._rules.append(rule)
            yield rule
        if item.distance is None:
            yield context.say("resultant", member=member.name, size=size)
        else:
            key = f"resultant_{direction}"
            yield context.say(key, member=member.name, size=size, arm=arm, node=member.start)
            rows += worked(language, arm, item.distance, LENGTH)
        yield aligned(rows)
