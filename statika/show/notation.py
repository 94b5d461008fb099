"""Numbers and expressions in TeX: exact or rounded, and with the sign that says which."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, Self

import sympy

from statika.algebra.sample import Expr
from statika.model.structure import Structure
from statika.model.units import Dimension, Units
from statika.show import layout
from statika.show.abridgement import Abridgement
from statika.show.letters import Letters
from statika.show.numerals import Form, Numerals
from statika.show.printer import Printer
from statika.show.text import unit_tex


def relation(rounded: bool) -> str:
    """The sign between two sides."""
    return r"\approx" if rounded else "="


@dataclass
class _Tally:
    rounded: bool = False


class Notation:
    """TeX for one language: Polish has the decimal comma, and tg for tan."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.polish = code == "pl"
        self.letters = Letters()
        self.units: Units | None = None
        self.numerals = Numerals()
        self.abridgement: Abridgement | None = None
        self._rough = False
        self._tally = _Tally()

    def _with(self, **changes: object) -> Self:
        other = copy(self)
        vars(other).update(changes)
        return other

    def lettered(self, letters: Letters) -> Self:
        """The notation for one problem, with the letters that its symbols leave free."""
        return self._with(letters=letters)

    def numbered(self, numerals: Numerals) -> Self:
        """The notation for one problem, with the form and the digits of its numbers."""
        return self._with(numerals=numerals)

    def fitted(self, structure: Structure, parts: Iterable[Any], results: Iterable[Expr]) -> Self:
        """The notation with the numerals that a problem calls for."""
        return self.numbered(self.numerals.fitted(structure, parts, results))

    def abridged_by(self, abridgement: Abridgement | None) -> Self:
        """The notation that writes some long parts of a value as letters, or none."""
        return self._with(abridgement=abridgement)

    def _abridged(self, expr: Expr) -> Expr:
        return self.abridgement(expr) if self.abridgement else expr

    @property
    def decimal(self) -> bool:
        """Whether every number is written in decimals."""
        return self.numerals.form is Form.DECIMAL

    def measured_in(self, units: tuple[str, str] | None) -> Self:
        """The notation for a structure that has these units, or none."""
        return self._with(units=units and Units(*units))

    def unit(self, dimension: Dimension | None) -> str:
        """A unit in plain text; nothing, if the structure has no units."""
        return self.units.spell(dimension) if self.units and dimension else ""

    def unit_after(self, value: Expr, dimension: Dimension | None) -> str:
        """The TeX that follows a value: its unit, in brackets after a formula or if it is 1/m."""
        unit = self.unit(dimension)
        if not unit or value == 0:
            return ""
        bare = value.is_number and not unit[0].isdigit()
        return rf"\ {unit_tex(unit)}" if bare else rf"\ [{unit_tex(unit)}]"

    def alike(self, exprs: Iterable[Expr]) -> Self:
        """The notation for values that stand together: if one must be rounded, all are."""
        return self._with(_rough=self._rough or any(map(self.rounds, exprs)))

    def to_digits(self, significant: int) -> Self:
        """The notation that keeps as many more digits as these are more than the usual four."""
        return self.finer(significant - layout.SIGNIFICANT)

    def finer(self, more: int) -> Self:
        """The notation that keeps some more significant digits."""
        return self.numbered(replace(self.numerals, significant=self.numerals.significant + more))

    def watched(self) -> Self:
        """A notation whose ``has_rounded`` tells of what it writes from now on."""
        return self._with(_tally=_Tally())

    @property
    def has_rounded(self) -> bool:
        """Whether any number that it has written lost digits."""
        return self._tally.rounded

    def _write(self, expr: Expr, decimals: int | None = None, data: bool = False) -> str:
        printer = Printer(self.polish, self.letters, self.numerals, decimals, data)
        tex = printer.doprint(self._abridged(expr))
        self._tally.rounded |= printer.has_rounded
        return tex

    def rounds(self, expr: Expr) -> bool:
        """Whether the short form of a value is one in decimals."""
        if self._cancels(expr):
            return self.decimal
        return (self._rough and not layout.terminating(expr)) or self.numerals.rounds(expr)

    def _cancels(self, expr: Expr) -> bool:
        """Whether it is a value in a curve's length, whose terms cancel too far to be rounded."""
        return bool(self.abridgement and self.abridgement.shortens(expr))

    def exact(self, expr: Expr) -> str:
        """The expression as it stands, unless the problem is one in decimals."""
        return self._write(layout.rounded(expr) if self.decimal else expr)

    def verbatim(self, expr: Expr) -> str:
        """A part of a formula, as the 2/3 of a parabola's area is: never in decimals."""
        return self._write(expr)

    def angle(self, expr: Expr) -> str:
        """An end of a range that may be one of angles: π/2 stays so among decimals."""
        turns = expr / sympy.pi
        return self.verbatim(expr) if turns.is_Rational and turns.q <= 12 else self.short(expr)

    def rounded(self, expr: Expr, decimals: int | None = None) -> str:
        """With its constants in decimals: to the significant digits, or to these ``decimals``."""
        form = layout.rounded(expr)
        return self._write(
            sympy.Float(form, 30) if form.is_Integer and decimals else form, decimals
        )

    def short(self, expr: Expr) -> str:
        """As it is put into a formula: exact where that is readable, and 2.5 rather than 5/2."""
        data = expr.is_Rational and self.numerals.form is Form.READABLE
        return self._write(self.shown(expr), data=data)

    def shown(self, expr: Expr) -> Expr:
        """The short form of a value, in a formula or on a drawing. Its decimals are floats."""
        expr = self._abridged(expr)
        return layout.rounded(expr) if self.rounds(expr) or self._is_tidy(expr) else expr

    def _is_tidy(self, expr: Expr) -> bool:
        """Whether a fraction is a decimal that a person would write instead: 9.2 for 46/5."""
        if not expr.is_Rational or expr.is_Integer or not layout.terminating(expr):
            return False
        whole = abs(expr) > 1 and self.numerals.digits(expr) == layout.terminating(expr)
        return bool(whole or layout.is_decimal(expr))

    def as_printed(self, expr: Expr) -> Expr:
        """The value that a reader takes from the short form: its decimals cut to what is shown."""
        shown = self.shown(expr)
        texts = {x: self.numerals.digits(x) for x in shown.atoms(sympy.Float)}
        cut = shown.xreplace({x: sympy.Float("{}e{}".format(*texts[x]), 30) for x in texts})
        return self.abridgement.restored(cut) if self.abridgement else cut

    def stated(self, name: str, expr: Expr, dimension: Dimension | None = None) -> str:
        """A name and its short value."""
        watched = self.watched()
        tex = watched.short(expr)
        return f"{name} {relation(watched.has_rounded)} {tex}{self.unit_after(expr, dimension)}"

    def forms(self, expr: Expr) -> list[tuple[Expr, bool]]:
        """A result exact, then in decimals if they add something; and whether each is rounded."""
        watched, expr = self.watched(), self._abridged(expr)
        if self._cancels(expr) and not (self.decimal or expr.has(sympy.Float)):
            return [(expr, False)]
        tidy = self.numerals.form is Form.SHORT and self._is_tidy(expr)
        if tidy or expr.has(sympy.Float) or self.numerals.rounds(expr):
            watched.exact(form := layout.rounded(expr))
            return [(form, watched.has_rounded)]
        constants = [n for n in sympy.preorder_traversal(expr) if n.is_number and not n.is_Integer]
        irrational = any(not n.is_Rational for n in constants)
        parts = sympy.Add.make_args(expr) if irrational else (expr,)
        compound = (part for term in parts for part in term.atoms(sympy.Add, sympy.Function))
        lumped = (len(parts) > 2 and expr.free_symbols) or any(
            part.free_symbols for part in compound
        )
        plain = not irrational and expr.free_symbols and all(abs(n.p) <= 12 for n in constants)
        if not constants or lumped or plain or watched.rounded(expr) == self.exact(expr):
            return [(expr, False)]
        return [(expr, False), (layout.rounded(expr), watched.has_rounded)]

    def result(self, expr: Expr) -> str:
        """What follows a result's name: "= exact ≈ rounded"."""
        return " ".join(f"{relation(rough)} {self.exact(form)}" for form, rough in self.forms(expr))

    def value(self, expr: Expr) -> str:
        """A result by itself, as in a table."""
        return self.result(expr).removeprefix("= ").removeprefix(r"\approx ")
