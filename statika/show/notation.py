"""Numbers and expressions in TeX, as a textbook of each language sets them."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from typing import Any, Self

import sympy
from sympy.printing.latex import LatexPrinter

from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.show import layout
from statika.show.text import TEX_NAMES, tex_text

_POLISH_NAMES = {"tan": "tg", "cot": "ctg", "atan": "arctg", "acosh": "arcosh"}
_ENGLISH_NAMES = {"atan": "arctan", "acosh": "arcosh"}


def _letters(text: str) -> str:
    names = {**TEX_NAMES, "∞": "infty"}
    return "".join(f"\\{names[c]} " if c in names else c for c in text).strip()


class _Printer(LatexPrinter):
    def __init__(self, polish: bool, decimals: int | None, data: bool) -> None:
        super().__init__({"inv_trig_style": "full", "ln_notation": True, "mat_delim": "["})
        self.polish, self.decimals, self.data = polish, decimals, data

    def number(self, value: Expr) -> str:
        exact = layout.terminating(value) if self.decimals is None else None
        text, power = exact or layout.digits(value, self.decimals)
        text = text.replace(".", "{,}") if self.polish else text
        if not power:
            return text
        return (text[:-1] if text.lstrip("-") == "1" else text + r" \cdot ") + f"10^{{{power}}}"

    def _print_Float(self, expr: Expr) -> str:
        return self.number(expr)

    def _print_Rational(self, expr: Expr) -> str:
        if layout.is_decimal(expr) or (layout.terminating(expr) and (self.data or expr.q == 1)):
            return self.number(expr) if self.decimals is None or expr.q > 1 else str(expr)
        return (
            str(expr) if expr.q == 1 else rf"{'-' * (expr.p < 0)}\frac{{{abs(expr.p)}}}{{{expr.q}}}"
        )

    def _print_Symbol(self, expr: Expr, style: str = "plain") -> str:
        parts = layout.symbol_parts(expr.name)
        if parts is None:
            return tex_text(expr.name)
        base, subscript = map(_letters, parts)
        if len(subscript) > 2 and subscript.isalpha() and subscript.islower():
            subscript = rf"\mathrm{{{subscript}}}"
        return f"{base}_{{{subscript}}}" if subscript else base

    _print_Dummy = _print_Symbol

    def _print_Add(self, expr: Expr, order: Any = None) -> str:
        first, *rest = map(self._print, layout.summands(expr))
        return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in rest)

    def _print_Mul(self, expr: Expr) -> str:
        negative, coefficient, above, below = layout.fraction(expr)
        growths = [factor for factor in above if isinstance(factor, sympy.exp)]
        if growths and (below or layout.split(coefficient)[1] != 1):
            return (
                self._print(sympy.Mul(*(f for f in expr.args if f not in growths)))
                + " "
                + " ".join(map(self._print, growths))
            )
        top, bottom = layout.split(coefficient)
        lower = self._product(bottom, below, True) if below or bottom != 1 else ""
        sums = [factor for factor in above if factor.is_Add and r"\frac" in self._print(factor)]
        if lower and sums:  # A sum of fractions stands beside the fraction, not on top of it.
            upper = self._product(top, [factor for factor in above if factor not in sums], True)
            return "-" * negative + rf"\frac{{{upper}}}{{{lower}}}" + self._product(1, sums, False)
        upper = self._product(top, above, bool(lower))
        return "-" * negative + (rf"\frac{{{upper}}}{{{lower}}}" if lower else upper)

    def _product(self, number: Expr, factors: list[Expr], fenced: bool) -> str:
        text = (
            ""
            if number == 1 or (factors and layout.digits(sympy.S(number)) == ("1", 0))
            else self._print(number)
        )
        if not text and len(factors) == 1 and fenced:
            return self._print(factors[0])
        for factor in factors:
            part = self._print(factor)
            part = rf"\left({part}\right)" if factor.is_Add or factor.is_Mul else part
            word = factor.is_Symbol and len(factor.name) > 1 and factor.name[:2].isupper()
            gap = r" \cdot " if part[0].isdigit() else r"\," if word or text[-2:].isupper() else " "
            text += gap + part if text else part
        return text or "1"

    def _print_Pow(self, expr: Expr) -> str:
        base, power = expr.args
        if power.could_extract_minus_sign():
            return self._print_Mul(expr)
        if power == sympy.S.Half:
            return rf"\sqrt{{{self._print(base)}}}"
        exponent = (
            f"{power.p}/{power.q}" if power.is_Rational and power.q > 1 else self._print(power)
        )
        if isinstance(base, sympy.sin | sympy.cos | sympy.tan):
            return self._print_Function(base, exponent)
        single = base.is_Symbol and len((layout.symbol_parts(base.name) or ("",))[0]) == 1
        bare = (
            single
            or base is sympy.pi
            or isinstance(base, sympy.Abs)
            or (base.is_Integer and 0 < base < 10**6)
        )
        text = self._print(base)
        return (text if bare else rf"\left({text}\right)") + f"^{{{exponent}}}"

    def _print_Function(self, expr: Expr, exp: str | None = None) -> str:
        name = type(expr).__name__
        name = (_POLISH_NAMES if self.polish else _ENGLISH_NAMES).get(name, name)
        name = {"acos": "arccos", "asin": "arcsin", "sign": "sgn", "Heaviside": "H"}.get(name, name)
        arguments = expr.args[:1] if name == "H" else expr.args
        inner = ", ".join(map(self._print, arguments))
        plain = len(arguments) == 1 and arguments[0].is_Atom and name != "H"
        head = rf"\operatorname{{{name}}}" + (f"^{{{exp}}}" if exp else "")
        return f"{head} {inner}" if plain else rf"{head}\left({inner}\right)"

    _print_Heaviside = _print_sign = _print_Min = _print_Max = _print_Function

    def _print_DiracDelta(self, expr: Expr, exp: str | None = None) -> str:
        return rf"\delta\left({self._print(expr.args[0])}\right)"

    def _print_Abs(self, expr: Expr, exp: str | None = None) -> str:
        return rf"\left|{self._print(expr.args[0])}\right|"

    def _print_ExpBase(self, expr: Expr, exp: str | None = None) -> str:
        argument = expr.args[0]
        if argument.is_Add and argument.has(t) and not (rate := argument.diff(t)).has(t):
            argument = sympy.Mul(
                *sympy.Mul.make_args(rate), sympy.expand(argument / rate), evaluate=False
            )
        negative, coefficient, above, below = layout.fraction(argument, flip=False)
        top, bottom = layout.split(coefficient)
        power = "-" * negative + self._product(top, above, not (negative or below or bottom != 1))
        if below or bottom != 1:
            under = self._product(bottom, below, False)
            power += f"/({under})" if len(below) + (bottom != 1) > 1 else f"/{under}"
        return f"e^{{{power}}}"

    def _print_Piecewise(self, expr: Expr) -> str:
        rows, previous = [], None
        for value, condition in expr.args:
            shown = ~previous if condition == sympy.true and previous is not None else condition
            rows.append(f"{self._print(value)}, & {self._print(shown)}")
            previous = condition
        return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"

    def _print_MatrixBase(self, expr: Expr) -> str:
        rows = (" & ".join(map(self._print, row)) for row in expr.tolist())
        return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"


class Notation:
    """TeX for one language: Polish has the decimal comma, and tg for tan."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.polish = code == "pl"
        self._rough = False

    def alike(self, exprs: Iterable[Expr]) -> Self:
        """The notation for values that stand together: if one must be rounded, all are."""
        other = copy(self)
        other._rough = any(map(self.rounds, exprs))
        return other

    def rounds(self, expr: Expr) -> bool:
        """Whether the short form of a value is a rounded one."""
        return (self._rough and not layout.terminating(expr)) or layout.is_unwieldy(expr)

    def exact(self, expr: Expr) -> str:
        """The expression as it stands."""
        return _Printer(self.polish, None, False).doprint(expr)

    def rounded(self, expr: Expr, decimals: int | None = None) -> str:
        """With its constants in decimals: four significant digits, or these ``decimals``."""
        form = layout.rounded(expr)
        form = sympy.Float(form, 30) if form.is_Integer and decimals else form
        return _Printer(self.polish, decimals, False).doprint(form)

    def short(self, expr: Expr) -> str:
        """As it is put into a formula: exact where that is readable, and 2.5 rather than 5/2."""
        if self.rounds(expr):
            return self.rounded(expr)
        return _Printer(self.polish, None, bool(expr.is_Rational)).doprint(expr)

    def sides(self, expr: Expr) -> list[tuple[str, str]]:
        """A result as (relation, TeX): exact, then in decimals if they add something."""
        if layout.is_unwieldy(expr) or expr.has(sympy.Float):
            return [(r"\approx", self.rounded(expr))]
        exact = self.exact(expr)
        constants = [n for n in sympy.preorder_traversal(expr) if n.is_number and not n.is_Integer]
        irrational = any(not n.is_Rational for n in constants)
        parts = sympy.Add.make_args(expr) if irrational else (expr,)
        compound = (part for term in parts for part in term.atoms(sympy.Add, sympy.Function))
        lumped = (len(parts) > 2 and expr.free_symbols) or any(
            part.free_symbols for part in compound
        )
        plain = not irrational and expr.free_symbols and all(abs(n.p) <= 12 for n in constants)
        if not constants or lumped or plain or (decimal := self.rounded(expr)) == exact:
            return [("=", exact)]
        whole = not irrational and all(layout.terminating(n) == layout.digits(n) for n in constants)
        whole = whole and len(constants) <= len(sympy.Add.make_args(expr))
        return [("=", exact), ("=" if whole else r"\approx", decimal)]

    def result(self, expr: Expr) -> str:
        """What follows a result's name: "= exact ≈ rounded"."""
        return " ".join(f"{relation} {tex}" for relation, tex in self.sides(expr))

    def value(self, expr: Expr) -> str:
        """A result by itself, as in a table."""
        return self.result(expr).removeprefix("= ").removeprefix(r"\approx ")
