"""States under the names that the steps give them, and the integrals of two of them."""

from __future__ import annotations

from dataclasses import dataclass

from statika.methods.force.solution import Solution
from statika.methods.virtual_work.terms import MohrSum
from statika.model.quantities import Static
from statika.model.units import LENGTH, MOMENT, NUMBER, RADIANS, Dimension
from statika.show.drawing import lettering
from statika.show.drawing.lettering import Runs
from statika.show.letters import base_tex
from statika.show.text import Math, Rich, titled
from statika.show.words import Language
from statika.statics.state import State


@dataclass(frozen=True)
class Marked:
    """A state whose forces carry a subscript, its ``mark``, or a bar if it is ``virtual``.

    They are forces ``per`` unit of an action of some dimension; with None they have no units.
    """

    state: State
    mark: str = ""
    virtual: bool = False
    per: Dimension | None = NUMBER

    @classmethod
    def unit(cls, state: State, mark: str, redundant: Static) -> Marked:
        """The state in which a redundant is 1."""
        return cls(state, mark, per=None if redundant.dimension == NUMBER else redundant.dimension)

    def tex(self, language: Language, letter: str) -> str:
        """The name of one of its forces."""
        shown = language.letter(letter)
        return (
            rf"\bar{{{base_tex(shown)}}}"
            if self.virtual
            else language.letters.tex(shown, self.mark)
        )

    def runs(self, language: Language, letter: str) -> Runs:
        """The same on a drawing."""
        shown = language.letter(letter)
        if self.virtual:
            return lettering.name(shown, style="bar")
        return lettering.own(language, shown, self.mark)

    def of(self, dimension: Dimension) -> Dimension | None:
        """What a force of some dimension is measured in here."""
        return None if self.per is None else dimension / self.per


def marked_units(solution: Solution) -> list[Marked]:
    """The states in which one redundant is 1, each under its number."""
    found = zip(solution.unit_states, solution.redundants, strict=True)
    return [Marked.unit(state, str(i), x) for i, (state, x) in enumerate(found, 1)]


@dataclass(frozen=True)
class MohrIntegral:
    """The work of a ``virtual`` state on the strains of a ``real`` one. ``left`` is its name."""

    left: str
    virtual: Marked
    real: Marked
    record: MohrSum
    dimension: Dimension | None = None

    @classmethod
    def gap(cls, left: str, virtual: Marked, real: Marked, record: MohrSum) -> MohrIntegral:
        """The gap at a release: a length or an angle, per unit of whatever opens it."""
        if virtual.per is None or real.per is None:
            return cls(left, virtual, real, record)
        moved = RADIANS if virtual.per == MOMENT else LENGTH
        return cls(left, virtual, real, record, moved if real.per == NUMBER else moved / real.per)


def heading(language: Language, title: str | Rich, dimension: Dimension | None) -> Rich:
    """The heading of a column, in TeX or in words, with its unit."""
    return titled(Math(title) if isinstance(title, str) else title, language.unit(dimension))
