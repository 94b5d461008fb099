"""The sums of a part of a truss, and the numbers that they lean on."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from statika.algebra.sample import Expr
from statika.model.quantities import Normal
from statika.model.units import Dimension
from statika.show.document import Block, Fold
from statika.show.drawing.bodies import Sketcher
from statika.show.notation import Notation
from statika.show.steps.context import Context
from statika.show.steps.labels import Labels
from statika.show.text import Math, Rich, joined, tex_text
from statika.show.typeset.equations import chained, unlabelled
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated, worked
from statika.show.typeset.systems import further_digits
from statika.statics.products import Worked
from statika.statics.trusses.conditions import Condition
from statika.statics.trusses.sections import (
    Projection,
)
from statika.statics.trusses.truss import Truss
from statika.statics.working import Equation, ForceName, Name

# More rows than this are folded.
_OPEN_ROWS = 12


class TrussWriter:
    """What joints and sections both write: the names of forces, their geometry, and sums."""

    def __init__(self, context: Context, truss: Truss, labels: Labels | None = None) -> None:
        self.context, self.truss, self.language = context, truss, context.language
        labels = labels or Labels(context.names)
        self.is_final = not (labels.mark or labels.virtual)
        self.name, self.dimension = labels.tex, labels.dimension
        self.sketcher = Sketcher(context.scenes, labels.runs, labels.per)

    def listed(self, forces: Iterable[ForceName]) -> Rich:
        """The names of some forces."""
        names: list[Rich] = [(Math(self.name(force)),) for force in forces]
        if len(names) < 2:
            return joined(names)
        return self.language.say("truss_and", first=joined(names[:-1]), last=names[-1])

    def values(
        self, records: Mapping[ForceName, Worked], notation: Notation | None = None
    ) -> Block:
        """Some forces, each with its working."""
        notation = notation or self.language
        return aligned(
            row
            for force, record in records.items()
            for row in worked(notation, self.name(force), record, self.dimension(force))
        )

    def geometry(
        self, bars: Collection[ForceName | None], joints: Collection[str], key: str = "truss_slopes"
    ) -> Iterator[Block]:
        """The slopes of some bars, and what the loads on bars pass to some joints."""
        context, truss = self.context, self.truss
        if (slopes := truss.slope_table(bars)).rows:
            yield context.say(key)
            yield from context.table(slopes)
        if (shares := truss.share_table(joints)).rows:
            yield context.say("truss_shares")
            yield from self.folded("truss_shares_fold", len(shares.rows), context.table(shares))
            passed = truss.passed_table(joints)
            yield from self.folded("truss_passed_fold", len(passed.rows), context.table(passed))

    def slack(self, bars: Iterable[Name]) -> Iterator[Block]:
        """That some bars carry nothing, since their joints free the axial force."""
        for bar in bars:
            yield self.context.say("truss_slack", member=bar.subscript)
            yield self.values({bar: self.truss.worked([])})

    def folded(self, key: str, rows: int, blocks: Iterable[Block]) -> Iterable[Block]:
        """Some blocks, in a fold if they take many rows."""
        return [Fold(self.language.say(key), tuple(blocks))] if rows > _OPEN_ROWS else blocks

    def lengths(self, records: Mapping[Name, Worked], dimension: Dimension | None) -> Block:
        """Some lengths or cosines, each with its working."""
        symbol = self.context.names.symbol
        return aligned(
            row
            for n, r in records.items()
            for row in worked(self.language, symbol(n), r, dimension)
        )

    def cosines(self, axis: Projection | None) -> Iterator[Block]:
        """A sloping axis, if there is one, and its cosines with the bars."""
        if axis:
            names = (self.context.letters.tex("n", letter) for letter in "xy")
            x, y = map(self.language.stated, names, axis.unit)
            yield self.context.say("truss_axis_cosines" if axis.cosines else "truss_axis", x=x, y=y)
            yield from [self.lengths(axis.cosines, None)] if axis.cosines else ()

    def finer(self, conditions: Sequence[Condition], finds: Mapping[ForceName, Expr]) -> Notation:
        """The notation in which some equations give what is said to follow from them."""
        language = self.language

        def printed(more: int) -> list[list[tuple[Notation, Equation]]]:
            return [[(language.finer(more), condition.filled) for condition in conditions]]

        return language.finer(further_digits(language, finds, self.context.at, printed))

    def conditions(self, conditions: Iterable[Condition]) -> Block:
        """Some sums, each with the digits that it takes to give what it finds."""
        rows, batch = list[str](), list[Condition]()
        for condition in conditions:
            batch.append(condition)
            if condition.finds or condition.check:
                notation = self.language if condition.check else self.finer(batch, condition.finds)
                rows += (row for item in batch for row in self.rows(item, notation))
                batch = []
        return aligned(rows)

    def rows(self, condition: Condition, notation: Notation) -> Iterator[str]:
        """A sum with its forces named, the same with the known ones put in, and what it gives."""
        letters, direction = self.context.letters, condition.direction
        sides = list(dict.fromkeys([condition.named, condition.filled]))
        if not direction:
            yield from unlabelled(notation, condition.filled, self.name)
        else:
            axis = letters.name(direction)[0] if direction == "n" else direction
            pole = f"M_{{{tex_text(condition.at)}}}"
            label = pole if direction == "m" else letters.tex("P", axis)
            yield from chained(notation, rf"\sum {label}", sides, self.name)
        for force, value in condition.finds.items():
            yield from stated(self.language, self.name(force), value, self.dimension(force))

    def ends(self, bars: Iterable[str]) -> Iterator[Block]:
        """The forces at the ends of the bars that have loads along them."""
        blocks: list[Block] = []
        for bar in bars:
            start, end = self.truss.ends[Name("N", bar)]
            blocks.append(self.context.say("truss_bar_ends", member=bar, start=start, end=end))
            records = (
                (self.context.letters.tex("N", at), self.truss.at_section(Normal(bar, node)))
                for at, node in (("0", start), ("l", end))
            )
            blocks.append(
                aligned(
                    row
                    for name, r in records
                    for row in worked(self.language, name, r, self.dimension(Name("N")))
                )
            )
        yield from self.folded("truss_ends_fold", 3 * len(blocks), blocks)
