"""What the steps of one worked solution share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from typing import Self

from statika.algebra.sample import Expr
from statika.methods.virtual_work.terms import MohrSum
from statika.model.quantities import Quantity
from statika.model.units import Dimension
from statika.show.document import Block, Formula, Heading, Paragraph, Table
from statika.show.drawing.scenes import Scenes
from statika.show.steps.names import Names
from statika.show.text import Math, Rich
from statika.show.typeset.lines import Side
from statika.show.typeset.mohr import mohr_sum
from statika.statics import working


class Context:
    """The quantities asked of a result, and the means to write and draw it."""

    def __init__(self, scenes: Scenes, quantities: Sequence[Quantity] = ()) -> None:
        self.scenes, self.quantities = scenes, quantities
        self.structure, self.language = scenes.structure, scenes.language
        self.letters, self.names = self.language.letters, Names(scenes)
        #: The numbers at which the symbols are drawn.
        self.at = scenes.value.values

    def finer(self, more: int) -> Self:
        """The same context, with some more significant digits in its formulas and drawings."""
        if not more:
            return self
        other = copy(self)
        other.scenes, other.names = copy(self.scenes), copy(self.names)
        other.language = other.scenes.language = other.names.language = self.language.finer(more)
        other.names.scenes = other.scenes
        return other

    def abridge(self, symbols: Mapping[Expr, Expr]) -> None:
        """Let symbols stand for redundants, each drawn at the size of its value."""
        self.at.update({symbol: x.xreplace(self.at).evalf(30) for symbol, x in symbols.items()})

    def say(self, key: str, **fills: str | Math | Rich) -> Paragraph:
        """A phrase as a paragraph."""
        return Paragraph(self.language.say(key, **fills))

    def remark(self, key: str) -> Paragraph:
        """A phrase on the method in general, left out of a step that is shown alone."""
        return Paragraph(self.language.say(key), remark=True)

    def heading(self, key: str, **fills: str | Math | Rich) -> Heading:
        """A phrase as the heading of a part of a step."""
        return Heading(self.language.say(key, **fills))

    def row(self, *keys: str) -> list[Rich]:
        """Phrases as the headings of a table."""
        return [self.language.say(key) for key in keys]

    def general(self, template: str) -> Formula:
        """A formula in the library's letters alone."""
        return Formula(self.letters.set(template))

    def keyed(self, *formulas: Formula) -> Iterator[Block]:
        """General formulas, and what the subscript means if a letter had to take one."""
        yield from formulas
        if any("_{e}" in formula.tex for formula in formulas):
            yield self.say("element_subscript")

    def mohr(
        self,
        left: str,
        record: MohrSum,
        total: Side | None = None,
        dimension: Dimension | None = None,
    ) -> Formula:
        """A Mohr integral, term by term."""
        return mohr_sum(self.language, left, record, self.at, self.names.creep, total, dimension)

    def table(self, record: working.Table) -> Iterator[Block]:
        """A table, and the numbers for the symbols if it holds for those alone."""
        header, *rows = (list(map(self.names.cell, row)) for row in (record.columns, *record.rows))
        if rows:
            yield Table(header, rows)
        if record.at:
            given = (self.language.stated(self.language.exact(k), v) for k, v in record.at.items())
            yield self.say("at_proportions", values=r";\ ".join(given))
