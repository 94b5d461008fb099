"""Mohr integrals of power-law strains in closed form, where they have one."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise

import sympy

from statika.algebra.field import Field
from statika.algebra.roots import depends_on_no_symbol, roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.methods.power.laws import Law
from statika.methods.power.quadrature import function, in_numbers, nodes, odd_power
from statika.statics.pieces import Piece


class Powers:
    """Powers of expressions, in which the symbols of lengths and stiffnesses count as positive."""

    def __init__(self, positive: Iterable[Expr]) -> None:
        self._forth = {s: sympy.Dummy(s.name, positive=True) for s in positive if not s.is_positive}
        self._back = {dummy: symbol for symbol, dummy in self._forth.items()}

    def _sign(self, base: Expr) -> int | None:
        for form in (base := base.xreplace(self._forth), sympy.factor(base)):
            if form.is_nonnegative or form.is_nonpositive:
                return 1 if form.is_nonnegative else -1
        return None

    def even(self, base: Expr, power: Expr) -> Expr:
        """|base|^power."""
        if base == 0:
            return base
        sign, inner = self._sign(base), base.xreplace(self._forth)
        size = sympy.factor(inner * sign) if sign else inner if power.is_even else sympy.Abs(inner)
        return sympy.expand_power_base(size ** power.xreplace(self._forth), deep=False).xreplace(
            self._back
        )

    def odd(self, base: Expr, power: Expr, whole: bool = False) -> Expr:
        """sgn(base)·|base|^power; if ``whole``, the power is not spread over the base's factors."""
        if sign := self._sign(base):
            return sign * ((sign * base) ** power if whole else self.even(base, power))
        return base**power if power.is_odd else sympy.sign(base) * self.even(base, power)

    def gathered(self, expr: Expr) -> Expr:
        """A sum or a ratio of such powers, with what is common taken out."""
        expr = expr.xreplace(self._forth)
        if all(p.exp.is_Rational for p in expr.atoms(sympy.Pow)):
            return sympy.factor(expr).xreplace(self._back)
        return sympy.powsimp(
            sympy.factor_terms(sympy.expand_power_exp(expr)), combine="exp"
        ).xreplace(self._back)


def ratio(field: Field, series: Series, other: Series) -> Scalar | None:
    """The constant that one series is a multiple of another by, if there is one."""
    key, coefficient = next(iter(other.terms.items()))
    factor = series.terms.get(key, field.zero) / coefficient
    return factor if all(map(field.is_zero, (series - other * factor).terms.values())) else None


def closed_integral(
    law: Law, piece: Piece, force: Series, virtual: Series, powers: Powers
) -> Expr | None:
    """∫ sgn f·|f/stiffness|ⁿ·virtual ds over a piece, or None if that has no closed form."""
    axis, field, n = law.axis, law.axis.field, law.n
    ends, lower = (piece.start, piece.end), field.lower
    compliance, length = (
        powers.even(law.stiffness, -n),
        lower((piece.end.u - piece.start.u) * axis.scale),
    )
    if not force:
        return sympy.S.Zero
    if force.terms.keys() == {(0, 0)}:
        area = lower(virtual.integral(*ends) * axis.scale)
        return powers.odd(lower(force.terms[0, 0]), n) * area * compliance
    if not axis.curved and virtual.degree <= 1:
        (a, b), (c, d) = ([lower(series.at(end)) for end in ends] for series in (force, virtual))
        for zero, peak, near, far in ((piece.start, b, c, d), (piece.end, a, d, c)):
            if _is_monomial(force, zero.u, field):
                k = force.degree * n
                weight = far / (k + 2) + near / ((k + 1) * (k + 2))
                return powers.odd(peak, n) * sympy.factor(weight) * length * compliance
    if n.is_Integer and n.is_odd and n < 10:
        product = virtual
        for _ in range(int(n)):
            product = product * force
        return lower(product.integral(*ends) * axis.scale) * compliance
    if not axis.curved and force.degree == 1 and virtual.degree <= 1:
        first = (d * powers.even(b, n + 1) - c * powers.even(a, n + 1)) / (b - a)
        second = (d - c) * (powers.odd(b, n + 2) - powers.odd(a, n + 2)) / ((n + 2) * (b - a) ** 2)
        return (first - second) * length * compliance / (n + 1)
    if not axis.curved and n.is_Integer and n < 10:
        return _by_signs(law, piece, force, virtual, powers)
    return None


def _by_signs(
    law: Law, piece: Piece, force: Series, virtual: Series, powers: Powers
) -> Expr | None:
    """For a whole n: a polynomial's integral between the force's zeros, if no symbol moves them."""
    axis, field = law.axis, law.axis.field
    if not (
        depends_on_no_symbol(field, force)
        and field.is_number(piece.start.u)
        and field.is_number(piece.end.u)
    ):
        return None
    size = next(iter(force.terms.values()))
    shape = force * size.inverse()
    zeros = roots(field, shape, piece.start, piece.end, field.value)
    if not all(zero.exact for zero in zeros):
        return None
    product, total = virtual * axis.scale, field.zero
    for _ in range(int(law.n)):
        product = product * shape
    for start, end in pairwise([piece.start, *(zero.station for zero in zeros), piece.end]):
        sign = field.sign(shape.integral(start, end)) or 0
        total += product.integral(start, end) * sign ** int(law.n + 1)
    strain = powers.odd(field.lower(size), law.n) * powers.even(law.stiffness, -law.n)
    return strain * field.lower(total)


def _is_monomial(series: Series, root: Scalar, field: Field) -> bool:
    """Whether a polynomial is a constant times a power of (u − root)."""
    power = Series.polynomial(field.one)
    for _ in range(series.degree):
        power = power * Series.polynomial(-root, field.one)
    return ratio(field, series, power) is not None


def open_integral(law: Law, piece: Piece, force: Series, virtual: Series, powers: Powers) -> Expr:
    """The same integral, left unevaluated."""
    axis, lower = law.axis, law.axis.field.lower
    real = axis.written(force)
    strain = (
        real**law.n if law.n.is_odd else sympy.sign(real) * sympy.Abs(real, evaluate=False) ** law.n
    )
    limits = axis.variable, axis.abscissa(piece.start), axis.abscissa(piece.end)
    return (
        lower(axis.scale / axis.rate)
        * powers.even(law.stiffness, -law.n)
        * sympy.Integral(strain * axis.written(virtual), limits)
    )


def numeric_integral(
    law: Law, piece: Piece, force: Series, virtual: Series, sample: Sample
) -> float:
    """The same integral in floats."""
    real, other = (in_numbers(series, lambda c: float(sample(c))) for series in (force, virtual))
    stiffness, n = (float(sample.expression(value)) for value in (law.stiffness, law.n))
    f, g = function(real, math), function(other, math)
    points = nodes(real, float(sample(piece.start.u)), float(sample(piece.end.u)), math)
    return float(sample(law.axis.scale)) * sum(
        w * odd_power(f(u) / stiffness, n) * g(u) for u, w in points
    )
