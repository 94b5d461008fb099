"""The letters of one deflection line, and the digits that its formulas need."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE
from statika.methods.clebsch.line import DeflectionLine
from statika.methods.clebsch.records import Interval, Reading
from statika.model import numbers
from statika.model.part import At
from statika.model.quantities import Displacement
from statika.model.spelling import symbol_parts
from statika.model.units import Dimension
from statika.show.document import Block, Fold
from statika.show.letters import Glyph, glyph_tex
from statika.show.notation import Notation
from statika.show.steps.force_context import ForceContext
from statika.show.typeset import brackets
from statika.show.typeset.factors import operand
from statika.show.typeset.lines import Side, equation

# More intervals, or more checks, than this are folded away.
_IN_VIEW = 5
#: The dimension of EJ·w and of its derivatives, by order.
SCALED = [Dimension(1, 3 - order) for order in range(3)]


def position(quantity: Displacement) -> Expr:
    """The place of a deflection: its distance along its member, or else its x."""
    place = quantity.at[1]
    return numbers.exact(place.level if isinstance(place, At) else place)


def _coordinate(
    context: ForceContext, line: DeflectionLine, asked: Iterable[Displacement]
) -> Glyph:
    """The user's own symbol if it is measured from the left end, and else a free letter."""
    meanings: dict[Expr, set[tuple[Expr, int]]] = {}
    for quantity in asked:
        meanings.setdefault(position(quantity), set()).add(line.origin(quantity))
    for s, origins in meanings.items():
        glyph = symbol_parts(s.name) if s.is_Symbol else None
        if glyph and not glyph[1] and origins == {(0, 1)}:
            return glyph
    return context.letters.first_free(*((letter, "") for letter in "xzξζ"))


class LineText:
    """What the parts of the step share: the ``line``, and how its functions are written."""

    def __init__(
        self, context: ForceContext, line: DeflectionLine, asked: Sequence[Displacement]
    ) -> None:
        self.context, self.line = context, line
        self.language, letters = context.language, context.letters
        self.intervals = line.intervals()
        self.glyphs = (
            _coordinate(context, line, asked),
            letters.first_free(*((letter, "") for letter in "wyfηω")),
        )
        self.x, self.w = (glyph_tex(*glyph) for glyph in self.glyphs)
        self.bracketed = any(term.length != 0 for term in line.terms(0))
        #: Whether the stiffness is a number, which the formulas then call EJ.
        self.is_numeric = line.stiffness.is_number
        self.EJ = letters.tex("EJ") if self.is_numeric else operand(self.language, line.stiffness)
        self.M = letters.tex("M")
        sums = [[item.term for item in line.moment], *(line.terms(k, True) for k in range(3))]
        self.more = max(brackets.digits_lost(t, self.intervals, context.scenes.value) for t in sums)
        #: The notation of the working, whose terms nearly cancel.
        self.fine = self.language.finer(self.more)

    def function(self, order: int, argument: str, name: str = "") -> str:
        """A derivative of EJ·w, or of another function, at an argument."""
        return (name or rf"{self.EJ} \, {self.w}") + "'" * order + f"({argument})"

    def at(self, reading: Reading) -> str:
        """The place of a reading, with the side that it is taken on."""
        place = self.fine.short(reading.place)
        return place + {-1: "^{-}", 0: "", 1: "^{+}"}[reading.side]

    def within(self, interval: Interval, variable: str) -> str:
        """The range of a variable."""
        return rf" \le {variable} \le ".join(map(self.fine.short, (interval.start, interval.end)))

    def with_unit(self, function: Side, dimension: Dimension) -> Side:
        """A function with its unit."""
        if function.chunks == ["0"]:
            return function
        return function.followed_by(self.language.unit_after(DISTANCE, dimension))

    def folded(self, key: str, blocks: Sequence[Block], count: int) -> Sequence[Block]:
        """Some blocks, in a fold if the things that they show are many."""
        return [Fold(self.language.say(key), blocks)] if count > _IN_VIEW else blocks

    def notation_in(self, interval: Interval) -> Notation:
        """The notation for an interval's polynomials."""
        lost = brackets.digits_lost_in(interval, self.context.scenes.value)
        return self.language.finer(max(self.more, lost))


def chain(left: str, *sides: Side) -> list[str]:
    """The rows of an equation, less each side that only repeats the one before."""
    kept = [s for i, s in enumerate(sides) if not i or s.chunks != sides[i - 1].chunks]
    return equation(left, *kept)
