"""The text of a drawing: runs of upright, italic, raised and lowered letters, and their size."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias, TypeVar

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import is_own
from statika.model.along import varies
from statika.show import layout
from statika.show.notation import Notation
from statika.show.numerals import Form
from statika.show.text import printable

N = TypeVar("N", bound=Notation)

#: The size of raised and lowered letters.
SCRIPT = 0.72

# Advance widths in ems, a little generous for the Times-like faces that the renderers use.
_WIDTHS = {
    **dict.fromkeys(" .,:;|!'′", 0.27),
    **dict.fromkeys("ijltfrIł()[]/-·", 0.35),
    **dict.fromkeys("Js°", 0.45),
    **dict.fromkeys("=+−<>≈√wω", 0.72),
    **dict.fromkeys("m&%", 0.84),
    **dict.fromkeys("MW@∞—", 0.97),
}


class Run(NamedTuple):
    """Letters of one ``style``: "" (upright), "i" (italic), "bar" (overlined), "sub" or "sup"."""

    text: str
    style: str = ""


Runs: TypeAlias = tuple[Run, ...]
Writer: TypeAlias = Callable[[Expr], Runs]


def plain(text: str) -> Runs:
    """Upright text, whatever is in it."""
    return (Run(printable(text)),)


def name(letters: str, subscript: str = "", style: str = "i") -> Runs:
    """A quantity's letter, with its subscript."""
    return (Run(letters, style), *([Run(printable(subscript), "sub")] if subscript else []))


def own(notation: Notation, letters: str, subscript: str = "", style: str = "i") -> Runs:
    """One of the library's letters, under a name that the user has not taken."""
    return name(*notation.letters.name(letters, subscript), style)


def extent(runs: Runs, size: float) -> complex:
    """The width and the height of a label."""

    def advance(character: str) -> float:
        if character in _WIDTHS:
            return _WIDTHS[character]
        if unicodedata.east_asian_width(character) in "WF" or (
            ord(character) > 0x24F and character.isupper()
        ):
            return 1.0
        return 0.75 if character.isupper() else 0.52 if ord(character) < 0x250 else 0.64

    scripts = any(run.style in ("sub", "sup") for run in runs)
    widths = (
        sum(map(advance, r.text)) * (SCRIPT if r.style in ("sub", "sup") else 1) for r in runs
    )
    return complex(sum(widths) + 0.15, 1.3 if scripts else 1.1) * size


def lines(runs: Runs, size: float, room: float) -> Iterator[Runs]:
    """A long label in lines of about this width, broken before the signs of a sum."""
    start = 0
    for i, run in enumerate(runs):
        if run.text in (" + ", " − ") and extent(runs[start:i], size).real > room:
            yield runs[start:i]
            start = i
    yield runs[start:]


def exact(expr: Expr, notation: Notation) -> Runs:
    """An expression on one line: as it stands, unless the problem is one in decimals."""
    return _Line(notation).write(layout.rounded(expr) if notation.decimal else expr)


def value(expr: Expr, notation: Notation) -> Runs:
    """A value on one line, in the form that it has in the formulas."""
    return _Line(notation).write(notation.shown(sympy.sympify(expr, strict=True)))


def formula(expr: Expr, notation: Notation) -> Runs:
    """A function that the model gives, on one line and with nothing rounded."""
    runs = _Given(notation).write(expr)
    written: list[Run] = []
    for before, run in pairwise((Run(""), *runs)):
        if run.text == "(" and before.style in ("i", "sub"):  # Not to be read as a function.
            written.append(Run("·"))
        opens = before.text in ("", "(", "/", "−", " + ", " − ")
        written.append(run._replace(text=run.text.lstrip()) if opens else run)
    return tuple(written)


def rounded(expr: Expr, notation: Notation) -> Runs:
    """A value on one line, in decimals."""
    return _Line(notation).write(layout.rounded(expr))


def alike(exprs: Iterable[Expr], notation: Notation) -> Writer:
    """How to write the values of one drawing. Outside a problem, if one is rounded all are."""
    return partial(value, notation=common(exprs, notation))


def common(exprs: Iterable[Expr], notation: N) -> N:
    """The notation that the values of one drawing share."""
    values = (sympy.sympify(expr, strict=True) for expr in exprs)
    if notation.numerals.form is Form.READABLE:
        return notation.alike(values)
    if notation.numerals.uniform and notation.numerals.form is Form.SHORT:
        shown = [notation.shown(expr) for expr in values if expr.is_number and not expr.is_Integer]
        if any(expr.is_Float for expr in shown) and not all(expr.is_Float for expr in shown):
            return notation.numbered(replace(notation.numerals, form=Form.DECIMAL))
    return notation


def equals(left: Runs, expr: Expr, notation: Notation) -> Runs:
    """A name and its value."""
    return (*left, Run(" = "), *value(expr, notation))


class _Line:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.point = notation, "," if notation.polish else "."

    def write(self, expr: Expr) -> Runs:
        if expr.is_Add:
            runs: list[Run] = []
            for term in layout.summands(expr):
                part = self.write(term)
                negative = part[0].text == "−"
                runs += [Run(" − " if negative else " + "), *part[negative:]] if runs else part
            return tuple(runs)
        assumed = self.notation.numerals.assumed
        negative, coefficient, above, below = layout.fraction(expr, assumed=assumed)
        top, bottom = self.split(coefficient)
        runs = [*[Run("−")] * negative, *self.product(top, above)]
        if below or bottom != 1:
            under = self.product(bottom, below)
            runs += Run("/"), *(_bracketed(under) if len(below) + (bottom != 1) > 1 else under)
        return tuple(runs)

    def split(self, coefficient: Expr) -> tuple[Expr, Expr]:
        return layout.split(coefficient)

    def product(self, number: Expr, factors: list[Expr]) -> Runs:
        runs: list[Run] = []
        text, power = layout.terminating(number) or self.notation.numerals.digits(number)
        if not factors or (text, power) != ("1", 0):
            runs.append(Run(text.replace(".", self.point)))
            if power:
                runs += Run("·10"), Run(str(power).replace("-", "−"), "sup")
        return (*runs, *(run for factor in factors for run in self.factor(factor)))

    def factor(self, expr: Expr) -> Runs:
        if expr.is_Symbol:
            if is_own(expr) and expr.name.endswith("(t)"):
                return (*own(self.notation, expr.name[0]), *_bracketed(own(self.notation, "t")))
            if glyph := self.notation.letters.of(expr):
                return name(*glyph)
            return plain(expr.name)
        if expr is sympy.pi:
            return plain("π")
        base, power = expr.as_base_exp()
        if power == sympy.S.Half:
            return (Run("√"), *self.factor(base))
        if (
            isinstance(base, sympy.sin | sympy.cos | sympy.tan)
            and varies(base)
            and power.is_Integer
        ):
            return self.wave(base, power)
        if base is sympy.E and (("e", "") in self.notation.letters.taken or varies(power)):
            return (Run(" exp"), *_bracketed(self.write(power)))
        if power != 1:
            if any(run.style == "sup" for run in self.write(power)):  # It cannot be raised twice.
                return (*self.factor(base), Run("^"), *_bracketed(self.write(power)))
            raised = "".join(run.text for run in self.write(power))
            if base.is_Function and varies(base):
                return (*_bracketed(self.factor(base)), Run(raised, "sup"))
            return (*(name("e") if base is sympy.E else self.factor(base)), Run(raised, "sup"))
        if isinstance(expr, sympy.Piecewise):
            stages = (
                (*self.write(value), *(() if when == sympy.true else plain(f", {when}")))
                for value, when in expr.args
            )
            return (Run("{"), *_listed(stages), Run("}"))
        if isinstance(expr, sympy.Function | sympy.Min | sympy.Max):
            called = "H" if isinstance(expr, sympy.Heaviside) else type(expr).__name__.lower()
            if (angle := layout.in_degrees(expr)) is not None:
                return (Run(f" {called}"), *_bracketed((*self.factor(angle), Run("°"))))
            arguments = expr.args[:1] if called == "H" else expr.args
            return (Run(f" {called}"), *_bracketed(_listed(map(self.write, arguments))))
        if expr.is_Add or expr.is_Mul or expr.is_Number:
            return self.write(expr) if expr.is_Integer else _bracketed(self.write(expr))
        return plain(str(expr))

    def wave(self, function: Expr, power: Expr) -> Runs:
        """A power of a sine, a cosine or a tangent, as in cos²φ."""
        called, (angle,) = type(function).__name__, function.args
        head = Run(" tg" if called == "tan" and self.notation.polish else f" {called}")
        raised = Run(str(power), "sup") if power != 1 else Run(" " * angle.is_Symbol)
        inside = self.write(angle) if angle.is_Symbol else _bracketed(self.write(angle))
        return (head, *[raised] * bool(raised.text), *inside)


class _Given(_Line):
    """Writes data. In a problem in decimals they keep that form: 13.8 sin(πs/4.1)."""

    def split(self, coefficient: Expr) -> tuple[Expr, Expr]:
        if self.notation.decimal and coefficient.is_Rational and coefficient.p > 1:
            options = [
                (coefficient, sympy.S.One),
                *[(sympy.S.One, 1 / coefficient)] * bool(coefficient < 1),
            ]
            for top, bottom in options:
                if layout.terminating(top) and layout.terminating(bottom):
                    return top, bottom
        return super().split(coefficient)


def _listed(items: Iterable[Runs]) -> Runs:
    return tuple(run for item in items for run in (Run("; "), *item))[1:]


def _bracketed(runs: Runs) -> Runs:
    return (Run("("), *runs, Run(")"))
