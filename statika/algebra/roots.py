"""The zeros of a function along a member: found with numbers, then recognised exactly."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, pairwise
from typing import Any

import sympy

from statika.algebra.angles import angle, cos_sin
from statika.algebra.field import Field, Undecided
from statika.algebra.forms import cleared
from statika.algebra.sample import Sample, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Form, Key, Series, Station

_GRID = 96
# Coefficients with more terms would give a square root that nobody could read.
_RADICAND_TERMS = 3
# A polynomial with more terms in all is not factorised.
_FACTORED_TERMS = 40
_MATCH = mp.mpf(10) ** -30
_NARROWED, _MOST_STEPS = 2.0**-113, 920
_MARGIN = mp.mpf(10) ** -11


@dataclass(frozen=True)
class Root:
    """A zero: exact, or else a close rational number."""

    station: Station
    exact: bool


def evaluator(series: Series, sample: Sample, arithmetic: Any = mp) -> Callable[[Any], Any]:
    """A series as a function of a number: high-precision, or with ``math`` in plain floats."""
    convert = mp.mpf if arithmetic is mp else float
    if forms := {form: form.function(sample) for form in series.forms}:
        # The terms of such a series may nearly cancel, so it is never summed in plain floats.
        parts: dict[int | Form, list[tuple[Key, Scalar]]] = {}
        for (k, m), c in series.terms.items():
            parts.setdefault(m if m in forms else 0, []).append(((k, 0 if m in forms else m), c))
        products = [
            (evaluator(Series(part), sample), forms[m] if isinstance(m, Form) else lambda _: 1)
            for m, part in parts.items()
        ]
        return lambda u: convert(mp.fsum(f(mp.mpf(u)) * g(mp.mpf(u)) for f, g in products).real)
    terms = [
        (k, m, convert(sample.real(c))) for (k, m), c in series.terms.items() if isinstance(m, int)
    ]
    cos, sin = arithmetic.cos, arithmetic.sin

    def function(u: Any) -> Any:
        return sum(
            c * u**k * (cos(m * u) if m > 0 else sin(-m * u) if m else 1) for k, m, c in terms
        )

    return function


def sign_changes(series: Series, low: Any, high: Any, sample: Sample) -> list[Any]:
    """The values of u strictly between two numbers at which a series changes sign."""
    if series.is_constant:
        return []
    margin = (high - low) * _MARGIN
    if not series.is_polynomial:
        points = mp.linspace(low + margin, high - margin, _GRID)
    else:  # A polynomial is monotonic between the zeros of its derivative.
        points = [
            low + margin,
            *sign_changes(series.derivative(), low, high, sample),
            high - margin,
        ]
    return crossings(evaluator(series, sample), points)


def crossings(function: Callable[[Any], Any], points: Iterable[Any]) -> list[Any]:
    """The zeros of a function that lie between neighbouring points at which its signs differ."""
    signed = [(u, value) for u in points if (value := function(u))]
    return [_zero(function, *ends) for ends in pairwise(signed) if ends[0][1] * ends[1][1] < 0]


def _zero(function: Callable[[Any], Any], first: tuple[Any, Any], last: tuple[Any, Any]) -> Any:
    """Narrow a bracket by false position (the Illinois variant), and halve it where that stalls."""
    (a, fa), (b, fb) = first, last
    narrow, before = abs(b - a) * _NARROWED, abs(b - a) * 2
    for step in range(_MOST_STEPS):
        if abs(b - a) <= narrow:
            break
        c = b - fb * (b - a) / (fb - fa)
        if step % 4 == 0:
            c, before = (a + b) / 2 if abs(b - a) > before / 2 else c, abs(b - a)
        if not (fc := function(c)):
            return c
        a, fa = (b, fb) if (fc < 0) != (fb < 0) else (a, fa / 2)
        b, fb = c, fc
    return b


def roots(field: Field, series: Series, start: Station, end: Station, sample: Sample) -> list[Root]:
    """The places strictly between two stations at which a series changes sign."""
    found, series = [], cleared(field, series)
    for value in sign_changes(series, sample(start.u), sample(end.u), sample):
        candidates = chain(
            closed_forms(field, series, value), _by_factors(field, series, value, sample)
        )
        u = next((u for u in candidates if abs(sample(u) - value) < _MATCH), None)
        if u is not None and start.trig and len(u.terms) + len(u.below) > _RADICAND_TERMS:
            u = None  # Nobody could read the cosine of such an angle.
        if u is not None and field.is_number(u) and _has_logarithm(field, u):
            u = None  # Nor the powers of such a place.
        exact = u is not None
        if u is None:
            u = field.lift(sympy.Rational(mp.nstr(value, 30)))
        trig = None
        if start.trig and exact:
            trig = cos_sin(field, u)
        elif start.trig:
            cos, sin = (field.lift(sympy.Rational(mp.nstr(v, 30))) for v in mp.cos_sin(value))
            trig = cos, sin
        found.append(Root(Station(u, trig), exact))
    return found


def _has_logarithm(field: Field, value: Scalar) -> bool:
    return any(field.atoms[i].has(sympy.log, sympy.asinh) for i in value.generators())


def closed_forms(field: Field, series: Series, near: Any = None) -> Iterator[Scalar]:
    """Exact zeros of a series, real or not, and simple numbers close to ``near``."""
    keys = series.terms.keys()
    c, b, a = (series.terms.get((k, 0), field.zero) for k in range(3))
    if near is not None and depends_on_no_symbol(field, series):
        for unit, size in ((sympy.S.One, 1), (sympy.pi, mp.pi)):
            ratio = Fraction(mp.nstr(near / size, 40)).limit_denominator(10**6)
            yield field.lift(unit * sympy.Rational(ratio.numerator, ratio.denominator))
    try:
        if keys <= {(0, 0), (1, 0)} and b:
            yield -c / b
        elif any(len(v.terms) + len(v.below) > _RADICAND_TERMS for v in series.terms.values()):
            return
        elif keys <= {(0, 0), (1, 0), (2, 0)} and a:
            middle = -b / (a * 2)
            square = middle * middle - c / a
            if field.sign(square) != -1:
                yield from (middle + field.sqrt(square) * sign for sign in (-1, 1))
        elif keys == {(0, 1), (0, -1)}:
            slope = -series.terms[0, 1] / series.terms[0, -1]
            cos = field.sqrt(1 + slope * slope).inverse()
            yield from (angle(field, cos * sign, slope * cos * sign) for sign in (1, -1))
    except Undecided:
        return


def _by_factors(field: Field, series: Series, near: Any, sample: Sample) -> Iterator[Scalar]:
    """The zero of a polynomial at ``near``, if factorising leaves no more than square roots."""
    coefficients = series.terms.values()
    if (
        not field.exact
        or not series.is_polynomial
        or sum(len(c.terms) for c in coefficients) > _FACTORED_TERMS
        or not all(field.atoms[i].is_Symbol for c in coefficients for i in c.generators())
    ):
        return
    u, lead = sympy.Dummy("u"), series.terms[series.degree, 0]
    monic = sympy.Add(*(field.lower(c / lead) * u**k for (k, _), c in series.terms.items()))
    for factor, _ in sympy.factor_list(sympy.together(monic).as_numer_denom()[0])[1]:
        for zero in _by_square_roots(sympy.Poly(factor, u)):
            defined = sample.expression(zero.as_numer_denom()[1])
            if defined and abs(sample.expression(zero) - near) < _MATCH:
                with suppress(Undecided):
                    yield field.lift(zero)


def _by_square_roots(polynomial: Any) -> list[Any]:
    """The zeros of a polynomial of up to the second degree, or of a quartic that is symmetric."""
    degree = polynomial.degree()
    if degree not in (1, 2, 4):
        return []
    middle = sympy.cancel(-polynomial.nth(degree - 1) / polynomial.LC() / degree)
    if degree == 1:
        return [middle]
    u = polynomial.gen
    shifted = sympy.Poly(polynomial.as_expr().subs(u, u + middle).expand(), u)
    c, odd, b, _, a = (sympy.cancel(shifted.nth(k)) for k in range(5))
    if odd != 0:
        return []
    if degree == 2:
        squares = [sympy.factor(-c / b)]
    else:
        gap = sympy.sqrt(sympy.factor((b * b - 4 * a * c) / (4 * a * a)))
        squares = [sympy.cancel(-b / (2 * a)) + sign * gap for sign in (-1, 1)]
    return [middle + sign * sympy.sqrt(square) for square in squares for sign in (-1, 1)]


def depends_on_no_symbol(field: Field, series: Series) -> bool:
    """Whether the symbols only scale a series, and so leave its zeros where they are."""
    first, *rest = series.terms.values()
    plain = not any(form.symbols for form in series.forms)
    ratios = (c / first for c in rest if not (field.is_number(c) and field.is_number(first)))
    return plain and all(map(field.is_number, ratios))
