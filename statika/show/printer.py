"""An expression in TeX, as a textbook of each language sets it."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.model.along import varies
from statika.model.spelling import symbol_parts
from statika.show import layout
from statika.show.letters import Letters, base_tex
from statika.show.numerals import Numerals
from statika.show.text import tex_text

_ENGLISH_NAMES = {"acos": "arccos", "asin": "arcsin", "atan": "arctan", "acot": "arccot"}
_ENGLISH_NAMES |= {"acosh": "arcosh", "asinh": "arsinh", "atanh": "artanh"}
_ENGLISH_NAMES |= {"log": "ln", "sign": "sgn", "Heaviside": "H"}
_POLISH_NAMES = _ENGLISH_NAMES | {"tan": "tg", "cot": "ctg", "atan": "arctg", "acot": "arcctg"}
_POLISH_NAMES |= {"tanh": "tgh", "atanh": "artgh"}
_SIGNS = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "==": "=", "!=": r"\ne"}


class Printer(LatexPrinter):
    """Prints floats as the ``numerals`` say or to some ``decimals``, and notes if any was rounded.

    ``data`` are fractions that were typed as decimals, and are printed so.
    """

    def __init__(
        self, polish: bool, letters: Letters, numerals: Numerals, decimals: int | None, data: bool
    ) -> None:
        super().__init__({"inv_trig_style": "full", "ln_notation": True, "imaginary_unit": "ri"})
        self.polish, self.letters, self.data = polish, letters, data
        self.numerals, self.decimals = numerals, decimals
        self.has_rounded = False

    def number(self, value: Expr) -> str:
        """A number as a decimal."""
        exact = layout.terminating(value) if self.decimals is None else None
        text, power = exact or (
            self.numerals.digits(value)
            if self.decimals is None
            else layout.digits(value, self.decimals)
        )
        self.has_rounded |= not (exact or layout.is_all_of(value, text, power))
        text = text.replace(".", "{,}") if self.polish else text
        if not power:
            return text
        return (text[:-1] if text.lstrip("-") == "1" else text + r" \cdot ") + f"10^{{{power}}}"

    def _print(self, expr: Expr, **options: Any) -> str:
        if expr is sympy.E and ("e", "") in self.letters.taken:
            return r"\operatorname{exp}\left(1\right)"
        return super()._print(expr, **options)

    def _print_Float(self, expr: Expr) -> str:
        return self.number(expr)

    def _print_Rational(self, expr: Expr) -> str:
        if layout.is_decimal(expr) or (layout.terminating(expr) and (self.data or expr.q == 1)):
            return self.number(expr) if self.decimals is None or expr.q > 1 else str(expr)
        return (
            str(expr) if expr.q == 1 else rf"{'-' * (expr.p < 0)}\frac{{{abs(expr.p)}}}{{{expr.q}}}"
        )

    def _print_Symbol(self, expr: Expr, style: str = "plain") -> str:
        parts = self.letters.of(expr)
        if parts is None:
            return tex_text(expr.name)
        base, subscript = map(base_tex, parts)
        if len(subscript) > 2 and subscript.isalpha() and subscript.islower():
            subscript = rf"\mathrm{{{subscript}}}"
        return f"{base}_{{{subscript}}}" if subscript else base

    _print_Dummy = _print_Variable = _print_Symbol

    def _print_Add(self, expr: Expr, order: Any = None) -> str:
        first, *rest = map(self._print, layout.summands(expr))
        return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in rest)

    def _print_Mul(self, expr: Expr) -> str:
        negative, coefficient, above, below = layout.fraction(expr, True, self.numerals.assumed)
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
        text = self._print(number)
        text = "" if text == "1" else text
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
        single = base.is_Symbol and len((symbol_parts(base.name) or ("",))[0]) == 1
        bare = (
            single
            or base is sympy.pi
            or isinstance(base, sympy.Abs)
            or (base.is_Integer and 0 < base < 10**6)
        )
        text = self._print(base)
        return (text if bare and "'" not in text else rf"\left({text}\right)") + f"^{{{exponent}}}"

    def _print_Function(self, expr: Expr, exp: str | None = None) -> str:
        name = type(expr).__name__
        name = (_POLISH_NAMES if self.polish else _ENGLISH_NAMES).get(name, name)
        arguments = expr.args[:1] if name == "H" else expr.args
        inner = ", ".join(map(self._print, arguments))
        plain = len(arguments) == 1 and arguments[0].is_Atom and name != "H"
        head = rf"\operatorname{{{name}}}" + (f"^{{{exp}}}" if exp else "")
        if (angle := layout.in_degrees(expr)) is not None:
            return rf"{head} {self._print(angle)}^{{\circ}}"
        return f"{head} {inner}" if plain else rf"{head}\left({inner}\right)"

    _print_Heaviside = _print_sign = _print_Min = _print_Max = _print_log = _print_Function

    def _print_SingularityFunction(self, expr: Expr, exp: str | None = None) -> str:
        variable, start, power = expr.args
        return rf"\langle {self._print(variable - start)} \rangle^{{{self._print(power)}}}"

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
        if ("e", "") in self.letters.taken:
            return rf"\operatorname{{exp}}\left({power}\right)"
        return f"e^{{{power}}}"

    def _print_Piecewise(self, expr: Expr) -> str:
        conditions = [condition for _, condition in expr.args]
        if varies(expr):
            ranges = [self._range(conditions[:i], now) for i, now in enumerate(conditions)]
        else:
            ranges = [
                self._print(~conditions[i - 1] if i and now == sympy.true else now)
                for i, now in enumerate(conditions)
            ]
        rows = (f"{self._print(v)}, & {r}" for (v, _), r in zip(expr.args, ranges, strict=True))
        return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"

    def _range(self, earlier: list[Expr], condition: Expr) -> str:
        """Where along a member a branch holds: not where an ``earlier`` one does."""
        tests = list(sympy.And.make_args(condition)) * (condition != sympy.true)
        if _is_ladder([*earlier, *tests]):
            tests += [~previous for previous in earlier[-1:]]
        elif not tests:
            return tex_text("poza tym" if self.polish else "otherwise")
        if not all(isinstance(test, sympy.Rel) for test in tests):
            return str(self._print(condition))
        tests = sorted(map(_place_first, tests), key=lambda test: "<" in test.rel_op)
        if [test.rel_op[0] for test in tests] == [">", "<"] and tests[0].lhs == tests[1].lhs:
            low, high = tests[0].reversed, tests[1]
            return f"{self._print(low)} {_SIGNS[high.rel_op]} {self._print(high.rhs)}"
        return r" \wedge ".join(map(self._print, tests))

    def _print_Integral(self, expr: Expr) -> str:
        *inner, (variable, low, high) = expr.limits
        integrand = sympy.Integral(expr.function, *inner) if inner else expr.function
        tex = self._print(integrand)
        tex = rf"\left({tex}\right)" if integrand.is_Add or tex.startswith("-") else tex
        limits = f"_{{{self._print(low)}}}^{{{self._print(high)}}}"
        return rf"\int{limits} {tex} \, \mathrm{{d}}{self._print(variable)}"

    def _print_Relational(self, expr: Expr) -> str:
        return f"{self._print(expr.lhs)} {_SIGNS[expr.rel_op]} {self._print(expr.rhs)}"

    def _print_MatrixBase(self, expr: Expr) -> str:
        rows = (" & ".join(map(self._print, row)) for row in expr.tolist())
        return r"\begin{bmatrix}" + r" \\ ".join(rows) + r"\end{bmatrix}"


def _place_first(test: Expr) -> Expr:
    return test if varies(test.lhs) else test.reversed


def _is_ladder(tests: list[Expr]) -> bool:
    """Whether some conditions bound one expression from one side, each further than the last."""
    if not all(isinstance(test, sympy.Rel) and test.rel_op[0] in "<>" for test in tests):
        return False
    steps = list(map(_place_first, tests))
    gaps = ((b.rhs - a.rhs) * (1 if "<" in a.rel_op else -1) for a, b in pairwise(steps))
    alike = len({(step.lhs, step.rel_op[0]) for step in steps}) == 1
    return alike and not any(as_positive(gap).is_negative for gap in gaps)
