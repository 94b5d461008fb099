"""The integrals of u^k times a form that a table of integrals has.

These are waves and exponentials, powers of a linear or a quadratic base, and any of them times the
logarithm or inverse function that such a power integrates to. They cover sine loads, tapers,
haunches and the parabola. SymPy's ``integrate`` takes seconds over them, and may not return.
"""

from __future__ import annotations

from collections.abc import Callable
from math import comb

import sympy

from statika.algebra.field import Field
from statika.algebra.quadrature import Primitive
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Form, Series, Station
from statika.algebra.variables import PARAMETER as U

_HALF = sympy.S.Half
# These have a simpler derivative, and so are integrated by parts.
_INVERSES = (sympy.log, sympy.asinh, sympy.atan, Primitive)
# In floats, a formula may lose no more of its terms to cancellation than this share leaves.
_CONDITION = 1e-4


class NoRule(Exception):
    """No rule gives an integral."""


def linear_parts(expr: Expr) -> tuple[Expr, Expr] | None:
    """The c and b of c + b·u."""
    rate = expr.diff(U)
    return None if rate.has(U) else (expr.xreplace({U: sympy.S.Zero}), rate)


class Rules:
    """Antiderivatives that hold from a station on. ``expand`` makes an expression a series."""

    def __init__(
        self, field: Field, start: Station, expand: Callable[[Field, Expr], Series]
    ) -> None:
        self.field = field
        self.start = start
        self._expand = expand

    def _series(self, expr: Expr) -> Series:
        return self._expand(self.field, expr)

    def integral(self, k: int, form: Form) -> Series:
        """An antiderivative of u^k times a form."""
        expr = form.expr
        for factor in sympy.Mul.make_args(expr):
            base, power = factor.as_base_exp()
            if isinstance(base, _INVERSES) and power.is_Integer and power > 0:
                return self._by_parts(self._series(U**k * expr / factor), base, int(power))
        if expr.is_Pow and not expr.exp.has(U) and expr.base.is_polynomial(U):
            base = self._series(expr.base)
            c, b, a = (base.terms.get((n, 0), self.field.zero) for n in range(3))
            if base.degree == 1:
                self._require_apart(form, k, b, c)
                return self._linear(k, expr.base, expr.exp, c, b)
            if base.degree == 2 and (2 * expr.exp).is_Integer:
                self._require_apart(form, k // 2, a, c)
                return _Quadratic(self, expr.base, (a, b, c)).integral(k, expr.exp)
        return self._wave(k, form)

    def _require_apart(self, form: Form, k: int, rate: Scalar, level: Scalar) -> None:
        """In floats, leave a form that is nearly constant to quadrature."""
        if not self.field.exact and not form.symbols and level:
            ratio = abs(self.field.value(rate) / self.field.value(level))
            if ratio ** (k + 3) < _CONDITION:
                raise NoRule

    def _closed(self, series: Series) -> Series:
        """The antiderivative of a series, by the rules alone."""
        total = ZERO
        for (k, m), c in series.terms.items():
            if isinstance(m, Form):
                total += self.integral(k, m) * c
            else:
                total += Series([((k, m), c)]).antiderivative(self.start)
        return total

    def _by_parts(self, rest: Series, inverse: Expr, power: int) -> Series:
        """∫ rest·L^n, where ∫ rest may hold L itself and no other function like it."""
        primitive, function = self._closed(rest), self._series(inverse)
        ((key, sign),) = function.terms.items()
        share = primitive.terms.get(key, self.field.zero) / sign
        primitive = primitive - function * share
        if any(form.expr.has(*_INVERSES) for form in primitive.forms):
            raise NoRule
        lower = self._series(inverse ** (power - 1))
        remainder = (primitive * function.derivative() * lower * power).antiderivative(self.start)
        return (primitive + function * (share / (power + 1))) * lower * function - remainder

    def _wave(self, k: int, form: Form) -> Series:
        """u^k·e^(λu)·cos(ωu), or with the sine; either factor may be missing."""
        rates: dict[bool, Scalar] = {}
        for factor in sympy.Mul.make_args(form.expr):
            known = factor.func in (sympy.exp, sympy.sin, sympy.cos)
            parts = linear_parts(factor.args[0]) if known else None
            if parts is None or (factor.func is sympy.exp) in rates:
                raise NoRule
            rates[factor.func is sympy.exp] = self.field.lift(parts[1])
        square = self.field.sum(rate * rate for rate in rates.values())
        self._require_apart(form, k // 2, square, self.field.one)
        # Such a function f meets f″ − 2λf′ + (λ² + ω²)f = 0, so ∫f = (2λf − f′)/(λ² + ω²).
        twice, total = rates.get(True, self.field.zero) * 2, ZERO
        function, weight = self._series(form.expr), self._series(U**k)
        while weight:
            function = (function * twice - function.derivative()) * square.inverse()
            total, weight = total + function * weight, -weight.derivative()
        return total

    def _linear(self, k: int, base: Expr, exponent: Expr, c: Scalar, b: Scalar) -> Series:
        """With P = c + b·u for the variable, u^k is a polynomial in P."""
        total = ZERO
        for j in range(k + 1):
            raised = exponent + j + 1
            part = (
                self.logarithm(base)
                if raised == 0
                else self.power(base, raised) * self.field.lift(1 / raised)
            )
            total += part * ((-c) ** (k - j) * comb(k, j) if j < k else self.field.one)
        return total * b ** (-k - 1)

    def power(self, base: Expr, exponent: Expr) -> Series:
        """A power of a polynomial."""
        return self._series(base**exponent)

    def logarithm(self, base: Expr) -> Series:
        """The logarithm of a polynomial over its first value, which is real for either sign."""
        first = base.xreplace({U: self.field.precise(self.start.u)})
        return self._series(sympy.log(base / first))

    def inverse(self, kind: type[sympy.Function], argument: Series) -> Series:
        """An inverse function of a linear argument."""
        terms = (self.field.precise(c) * U**k for (k, _), c in argument.terms.items())
        return self._series(kind(sympy.factor(sympy.Add(*terms))))


class _Quadratic:
    """The reduction formulas for ∫ u^k·Q^e, with Q = a·u² + b·u + c, and 2e a whole number."""

    def __init__(self, rules: Rules, base: Expr, abc: tuple[Scalar, Scalar, Scalar]) -> None:
        self.rules, self.base, self.field = rules, base, rules.field
        self.a, self.b, self.c = abc
        self.gap = self.a * self.c * 4 - self.b * self.b
        self.rate = Series.polynomial(self.b, self.a * 2)
        self._known: dict[tuple[int, Expr], Series] = {}
        if self.field.sign(self.gap) != 1:
            raise NoRule

    def integral(self, k: int, e: Expr) -> Series:
        """An antiderivative of u^k·Q^e."""
        if (k, e) not in self._known:
            self._known[k, e] = self._lowered(k, e) if k else self._plain(e)
        return self._known[k, e]

    def _lowered(self, k: int, e: Expr) -> Series:
        a, b, c, lift = self.a, self.b, self.c, self.field.lift
        before = self.integral(k - 1, e) * b
        if k == 1 and e == -1:
            return (self.rules.logarithm(self.base) - before) * (a * 2).inverse()
        earlier = self.integral(k - 2, e) * c if k > 1 else ZERO
        if k + 2 * e + 1 == 0:
            return (self.integral(k - 2, e + 1) - before - earlier) * a.inverse()
        whole = self.rules.power(self.base, e + 1) * Series([((k - 1, 0), self.field.one)])
        rest = before * lift(k + e) + earlier * (k - 1)
        return (whole - rest) * (a * lift(k + 2 * e + 1)).inverse()

    def _plain(self, e: Expr) -> Series:
        field, a, gap = self.field, self.a, self.gap
        if e in (-1, -_HALF):
            argument = self.rate * field.sqrt(gap).inverse()
            if e == -1:
                return self.rules.inverse(sympy.atan, argument) * (field.sqrt(gap).inverse() * 2)
            return self.rules.inverse(sympy.asinh, argument) * field.sqrt(a).inverse()
        # (Q′·Q^n)′ = 2a(2n + 1)·Q^n − n(4ac − b²)·Q^(n − 1)
        n = e if e > 0 else e + 1
        whole = self.rate * self.rules.power(self.base, n)
        upper, lower = a * field.lift(4 * n + 2), gap * field.lift(n)
        if e > 0:
            return (whole + self.integral(0, e - 1) * lower) * upper.inverse()
        return ((self.integral(0, n) * upper if upper else ZERO) - whole) * lower.inverse()
