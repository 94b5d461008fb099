"""Any smooth expression in u as a series, whose terms may have a form for a factor.

A form is what is left of a product once its constants and whole powers of u are taken out:
sin(πu), (2 − u)⁻³, √(1 + u²). Like forms are collected, so cos φ cancels against 1/cos φ.
"""

from __future__ import annotations

from functools import reduce
from operator import mul
from typing import Any

import sympy
from sympy.simplify.fu import TR8

from statika.algebra.antiderivatives import NoRule, Rules, linear_parts
from statika.algebra.evaluation import Function, compiled
from statika.algebra.field import Field, Undecided
from statika.algebra.quadrature import QUADRATURE_NOISE, NotIntegrable, Primitive
from statika.algebra.sample import ROUNDING, Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Form, Series, Station, wave
from statika.algebra.variables import PARAMETER as U

# A rational with a longer denominator was rounded, or is a zero that was found numerically.
_LONG = 10**12
_REWRITTEN = {
    sympy.sinh: sympy.exp,
    sympy.cosh: sympy.exp,
    sympy.sec: sympy.cos,
    sympy.csc: sympy.sin,
}


def expand(field: Field, expr: Expr, waves: bool = False) -> Series:
    """The series of an expression in ``PARAMETER``.

    With ``waves``, that is an angle whose stations know their sine and cosine.
    """
    if not expr.has(U):
        return Series.polynomial(field.lift(expr))
    if expr == U:
        return Series.polynomial(field.zero, field.one)
    if expr.is_Add:
        return sum((expand(field, term, waves) for term in expr.args), ZERO)
    if expr.is_Mul:
        return reduce(mul, (expand(field, factor, waves) for factor in expr.args))
    if expr.is_Pow and expr.exp.is_Integer and expr.exp > 0:
        return reduce(mul, [expand(field, expr.base, waves)] * int(expr.exp))
    if expr.is_Pow and not expr.exp.has(U):
        return _power(field, expr.base, expr.exp, waves)
    if expr.func in _REWRITTEN:
        return expand(field, expr.rewrite(_REWRITTEN[expr.func]), waves)
    if expr.func in (sympy.sin, sympy.cos, sympy.exp) and (parts := linear_parts(expr.args[0])):
        return _without_phase(field, expr.func, *parts, waves)
    return _single(field, expr)


def _single(field: Field, expr: Expr) -> Series:
    sign, expr = expr.as_coeff_Mul()
    form = field.memo.setdefault(expr, Written(field, expr))
    return Series([((0, form), field.lift(sign))])


def _without_phase(field: Field, kind: Any, phase: Expr, rate: Expr, waves: bool) -> Series:
    if kind is sympy.exp:
        return _single(field, kind(rate * U)) * field.lift(kind(phase))
    if waves and rate.is_Integer:
        cos = Series([((0, abs(int(rate))), field.one)])
        sin = Series([((0, -abs(int(rate))), field.lift(sympy.sign(rate)))])
    else:
        cos, sin = (_single(field, f(rate * U)) for f in (sympy.cos, sympy.sin))
    first, second = field.lift(sympy.cos(phase)), field.lift(sympy.sin(phase))
    return cos * first - sin * second if kind is sympy.cos else sin * first + cos * second


def _power(field: Field, base: Expr, exponent: Expr, waves: bool) -> Series:
    """A negative or fractional power, its base freed of any constant factor."""
    factored = sympy.factor(base) if base.is_rational_function(U) else sympy.factor_terms(base)
    factored = factored.replace(lambda part: part.is_Add and part.has(U), _of_unit_size)
    constant, rest = factored.as_independent(U, as_Add=False)
    if exponent.is_Integer:
        total = Series.polynomial(field.lift(constant**exponent))
        for factor in sympy.Mul.make_args(rest):
            raised = factor**exponent
            is_form = raised.is_Pow and not (raised.exp.is_Integer and raised.exp > 0)
            total = total * (_single(field, raised) if is_form else expand(field, raised, waves))
        return total
    sign = field.sign(field.lift(constant))
    if sign is None:
        return _single(field, base**exponent)
    rest = sympy.expand(rest * sign) if rest.is_polynomial(U) else rest * sign
    return _single(field, rest**exponent) * field.lift((constant * sign) ** exponent)


def _of_unit_size(total: Expr) -> Expr:
    """A sum of rounded numbers, whose coefficients factoring has made vast, as a multiple."""
    if not _long_numbers(total):
        return total
    size = max(abs(term.as_coeff_Mul()[0]) for term in total.args)
    return sympy.Mul(size, total / size, evaluate=False)


class Written(Form):
    """A form given by its expression. What is worked out for it is kept with its field."""

    def __init__(self, field: Field, expr: Expr) -> None:
        self.field = field
        self.expr = expr
        self.symbols = expr.free_symbols - {U}

    def times(self, other: Form | int) -> Series:
        second = other.expr if isinstance(other, Form) else wave(other, U)
        key = "times", self.expr, second
        if key not in self.field.memo:
            self.field.memo[key] = self._product(self.expr * second)
        return self.field.memo[key]

    def _product(self, product: Expr) -> Series:
        factors = sympy.Mul.make_args(product)
        waves = [f for f in factors if _is_wave(f)]
        if len(waves) > 1 or any(f.is_Pow for f in waves):
            rest = sympy.Mul(*(f for f in factors if f not in waves))
            return expand(self.field, sympy.expand_mul(TR8(sympy.Mul(*waves)))) * expand(
                self.field, rest
            )
        plain = [f for f in factors if f.is_polynomial(U)]
        rest = sympy.Mul(*(f for f in factors if f not in plain))
        series = expand(self.field, sympy.Mul(*plain))
        return series if rest == 1 else series * _single(self.field, rest)

    def derivative(self) -> Series:
        key = "derivative", self.expr
        if key not in self.field.memo:
            self.field.memo[key] = expand(self.field, self.expr.diff(U))
        return self.field.memo[key]

    def integral(self, k: int, start: Station) -> Series:
        field, origin = self.field, self.field.precise(start.u)
        key = "integral", self.expr, k, origin
        if key not in field.memo:
            try:
                field.memo[key] = Rules(field, start, expand).integral(k, self)
            except NoRule:
                if symbols := self.symbols | origin.free_symbols:
                    raise field.no_integral(symbols) from None
                field.memo[key] = _single(field, Primitive.of(U**k * self.expr, U, origin))
        return field.memo[key]

    def at(self, station: Station) -> Scalar:
        field, u = self.field, self.field.precise(station.u)
        key = "at", self.expr, u
        if key not in field.memo:
            field.memo[key] = self._value(u)
        return field.memo[key]

    def _value(self, u: Expr) -> Scalar:
        field, value = self.field, self.expr.xreplace({U: u})
        if value.has(sympy.zoo, sympy.nan):
            raise ZeroDivisionError
        searched = value.has(Primitive)
        if searched and value.free_symbols:
            raise field.no_integral(value.free_symbols)
        long = u.has(sympy.Float) or _long_numbers(u) or _long_numbers(self.expr)
        if value.free_symbols or (field.exact and not searched and not long):
            try:
                return field.lift(_tidied(value))
            except Undecided:  # A root whose factors have open signs stays as it is.
                return field.opaque(value)
        function, place = self.function(field.value), field.value.expression(u)
        try:
            number = function(place).real
        except NotIntegrable:
            raise field.no_integral(set()) from None
        if not searched and abs(number) < ROUNDING * abs(function(place * 0.9994 + 0.0003)):
            return field.zero
        return field.approximate(number, QUADRATURE_NOISE if searched else 0)

    def function(self, sample: Sample) -> Function:
        values = {symbol: sample.substituted(symbol) for symbol in self.symbols}
        return compiled(self.expr.xreplace(values), U)

    def written(self, u: Expr) -> Expr:
        expr = self.expr.xreplace({U: u}).replace(Primitive, lambda *a: Primitive(*a).as_integral())
        roots = (part for part in expr.atoms(sympy.Pow) if not part.exp.is_Integer)
        expr = expr.xreplace({p: _radicand(sympy.expand(p.base)) ** p.exp for p in roots})
        return expr.xreplace({n: sympy.Float(n, 15) for n in _long_numbers(expr)})


def _radicand(base: Expr) -> Expr:
    return base if _long_numbers(base) else sympy.factor(base)


def _long_numbers(expr: Expr) -> list[Expr]:
    return [n for n in expr.atoms(sympy.Rational) if max(abs(n.p), n.q) > _LONG]


def _is_wave(factor: Expr) -> bool:
    base, power = factor.as_base_exp()
    is_sine = base.func in (sympy.sin, sympy.cos) and linear_parts(base.args[0]) is not None
    return bool(is_sine and power.is_Integer and power > 0)


def _tidied(value: Expr) -> Expr:
    """A form's value with each function's argument in lowest terms, so that equal ones match."""

    def lowest(part: Expr) -> Expr:
        argument = sympy.factor(part.args[0])
        if part.func is sympy.log and argument.is_number and argument < 1:
            return -sympy.log(1 / argument)
        return part.func(argument)

    return value.replace(lambda e: e.func in (sympy.log, sympy.asinh, sympy.atan), lowest)


def cleared(field: Field, series: Series) -> Series:
    """A series with the same zeros: a polynomial, if powers of one base were all its forms."""
    forms = series.forms
    bases = {form.expr.base if form.expr.is_Pow else None for form in forms}
    if len(bases) != 1 or None in bases or not all(f.expr.exp.is_Rational for f in forms):
        return series
    lowest = min(form.expr.exp for form in forms)
    product = series * _single(field, bases.pop() ** -lowest) if lowest < 0 else series
    return series if product.forms else product
