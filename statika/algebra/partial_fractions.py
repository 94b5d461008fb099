"""A rational transform as a sum of modes, t^k·e^(at)·cos or sin(ωt): one for each of its poles.

Poles are exact where the denominator splits into linear and quadratic factors. Otherwise they are
found with numbers, which is safe because a network of springs and dashpots has only real ones.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import factorial
from typing import Any, NamedTuple

import sympy

from statika.algebra.field import Field, Undecided
from statika.algebra.sample import ROUNDING, Expr, mp
from statika.algebra.scalar import DIGIT, Scalar, Terms

_NEGLIGIBLE = mp.mpf(10) ** -24


class NoClosedForm(ArithmeticError):
    """The poles depend on symbols through an equation of the third degree or higher."""


class _NeedsFloats(Exception):
    pass


class Mode(NamedTuple):
    """t^power·e^(rate·t)·(cos·cos ωt + sin·sin ωt). Negative powers stand for impulses."""

    power: int
    rate: Expr
    frequency: Expr
    cos: Expr
    sin: Expr

    def at(self, time: Expr) -> Expr:
        """The mode as an expression."""
        if self.power < 0:
            return self.cos * sympy.DiracDelta(time, -self.power - 1)
        envelope, turn = time**self.power * sympy.exp(self.rate * time), self.frequency * time
        return self.cos * envelope * sympy.cos(turn) + self.sin * envelope * sympy.sin(turn)


@dataclass(frozen=True)
class _Complex:
    re: Scalar
    im: Scalar

    def __add__(self, other: _Complex) -> _Complex:
        return _Complex(self.re + other.re, self.im + other.im)

    def __sub__(self, other: _Complex) -> _Complex:
        return _Complex(self.re - other.re, self.im - other.im)

    def __mul__(self, other: _Complex) -> _Complex:
        return _Complex(
            self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re
        )

    def inverse(self) -> _Complex:
        if not self.im:
            return _Complex(self.re.inverse(), self.im)
        scale = (self.re * self.re + self.im * self.im).inverse()
        return _Complex(self.re * scale, -self.im * scale)


def modes(field: Field, image: Scalar, variable: Expr) -> list[Mode]:
    """The inverse transform of a rational function of ``variable``."""
    if field.exact:
        try:
            return _Fractions(
                field, image, variable, Field(acute=field.acute, assumptions=field.assumptions)
            ).modes()
        except _NeedsFloats:
            pass
    return _Fractions(
        field, image, variable, Field(ROUNDING, acute=field.acute, assumptions=field.assumptions)
    ).modes()


def zeros(field: Field, scalar: Scalar, variable: Expr) -> list[Expr]:
    """The real zeros of a rational function, each once."""
    found = modes(field, Scalar(field.ring, scalar.terms).inverse(), variable)
    return list(dict.fromkeys(mode.rate for mode in found if mode.power >= 0))


class _Fractions:
    """A rational function as numerator/Π(p − pole)^order, in a field of its own."""

    def __init__(self, source: Field, image: Scalar, variable: Expr, field: Field) -> None:
        self.field, self._source = field, source
        self._index = source.atoms.index(variable) if variable in source.atoms else source.ring.size
        self._variable = variable
        self._images: dict[int, Scalar] = {}
        self.poles: list[tuple[_Complex, int]] = []
        lowest, self.numerator = self._coefficients(image.terms)
        self.numerator = [field.zero] * max(lowest, 0) + self.numerator
        self._add_pole(field.zero, field.zero, -lowest)
        scale = field.one
        for index, order in image.below.items():
            _, factor = self._coefficients(source.ring.factors[index].terms)
            scale = scale * factor[-1] ** order
            for re, im, count in self._roots(factor):
                self._add_pole(re, im, count * order)
        self.scale = scale.inverse()

    def _coefficients(self, terms: Terms) -> tuple[int, list[Scalar]]:
        """A polynomial's lowest power of the variable, and its coefficients from there up."""
        ring, groups = self._source.ring, dict[int, Terms]()
        for monomial, coefficient in terms.items():
            power = ring.exponent(monomial, self._index) if self._index < ring.size else 0
            groups.setdefault(power, {})[monomial - (power << DIGIT * self._index)] = coefficient
        parts = (Scalar(ring, groups.get(k, {})) for k in range(min(groups), max(groups) + 1))
        return min(groups), [self.field.absorb(part, self._source) for part in parts]

    def _add_pole(self, re: Scalar, im: Scalar, order: int) -> None:
        for i, (pole, count) in enumerate(self.poles):
            if self.field.is_zero(pole.re - re) and self.field.is_zero(pole.im - im):
                self.poles[i] = pole, count + order
                return
        if order > 0:
            self.poles.append((_Complex(re, im), order))

    def _roots(
        self, factor: list[Scalar], split: bool = True
    ) -> Iterator[tuple[Scalar, Scalar, int]]:
        field = self.field
        monic = [c / factor[-1] for c in factor]
        numeric, degree = all(map(field.is_number, monic)), len(factor) - 1
        if degree == 1:
            yield -monic[0], field.zero, 1
        elif degree > 1 and field.exact and numeric and any(c.generators() for c in monic):
            raise _NeedsFloats
        elif degree > 1 and field.exact and split:
            polynomial = sympy.Add(
                *(field.lower(c) * self._variable**k for k, c in enumerate(factor))
            )
            for part, count in sympy.factor_list(
                sympy.together(polynomial).as_numer_denom()[0], self._variable
            )[1]:
                coefficients = sympy.Poly(part, self._variable).all_coeffs()[::-1]
                for re, im, order in self._roots(list(map(field.lift, coefficients)), False):
                    yield re, im, order * count
        elif degree == 2:
            middle = -monic[1] / 2
            square = middle * middle - monic[0]
            waves = field.sign(square) == -1
            if field.exact and numeric and not waves and abs(field.lower(square).p) > 10**6:
                raise _NeedsFloats
            try:
                root = field.sqrt(-square if waves else square)
            except Undecided:
                root = field.opaque(sympy.sqrt(field.lower(-square if waves else square)))
            for sign in (1, -1):
                yield (middle, root * sign, 1) if waves else (middle + root * sign, field.zero, 1)
        elif degree > 2 and not numeric:
            raise NoClosedForm
        elif degree > 2 and field.exact:
            raise _NeedsFloats
        elif degree > 2:
            for root, count in real_roots([field.value(c) for c in monic]):
                yield field.ring.constant(root), field.zero, count

    def modes(self) -> list[Mode]:
        field = self.field
        found = list(self._impulses())
        for pole, order in self.poles:
            if pole.im and field.value(pole.im) < 0:  # Its conjugate speaks for both.
                continue
            for power, residue in enumerate(reversed(self._expansion(pole, order))):
                size = self.scale * (2 if pole.im else 1) / factorial(power)
                found.append((power, pole.re, pole.im, residue.re * size, -residue.im * size))
        floor = 0
        if not field.exact:  # A pole that a zero cancels leaves only rounding error.
            floor = _NEGLIGIBLE * max(
                (abs(field.value(c)) for m in found for c in m[3:]), default=0
            )

        def lower(size: Scalar) -> Expr:
            return (
                field.lower(size) if field.exact or abs(field.value(size)) > floor else sympy.S.Zero
            )

        every = (
            Mode(k, field.lower(a), field.lower(w), lower(c), lower(s)) for k, a, w, c, s in found
        )
        return [mode for mode in every if (mode.cos, mode.sin) != (0, 0)]

    def _expansion(self, pole: _Complex, order: int) -> list[_Complex]:
        """The first Taylor coefficients, at a pole, of the function with that pole taken out."""
        zero = _Complex(self.field.zero, self.field.zero)
        rest, series = [_Complex(c, self.field.zero) for c in reversed(self.numerator)], []
        for _ in range(order):
            for i in range(1, len(rest)):
                rest[i] = rest[i] + rest[i - 1] * pole
            series.append(rest.pop() if rest else zero)
        for other, count in self.poles:
            if other is not pole:
                inverse = (pole - other).inverse()
                for _ in range(count):
                    for i in range(order):
                        series[i] = (series[i] - (series[i - 1] if i else zero)) * inverse
        return series

    def _impulses(self) -> Iterator[tuple[int, Scalar, Scalar, Scalar, Scalar]]:
        """The polynomial part: what a dashpot answers to a sudden strain."""
        zero = self.field.zero
        quotient = [_Complex(c, zero) for c in reversed(self.numerator)]
        quotient = quotient[: max(0, len(quotient) - sum(order for _, order in self.poles))]
        for pole, order in self.poles:
            for _ in range(order):
                for i in range(1, len(quotient)):
                    quotient[i] = quotient[i] + quotient[i - 1] * pole
        for power, coefficient in enumerate(reversed(quotient)):
            yield -power - 1, zero, zero, coefficient.re * self.scale, zero


def real_roots(coefficients: Sequence[Any]) -> list[tuple[Any, int]]:
    """The roots, with their multiplicities, of a polynomial that has only real ones."""
    for digits in (60, 45, 30, 20, 12):
        found = _interlaced(coefficients, mp.mpf(10) ** -digits)
        if sum(count for _, count in found) == len(coefficients) - 1:
            return found
    raise NoClosedForm


def _interlaced(coefficients: Sequence[Any], tolerance: Any) -> list[tuple[Any, int]]:
    """One root lies between each two of the derivative's, and a multiple root is one of those."""
    if len(coefficients) == 2:
        return [(-coefficients[0] / coefficients[1], 1)]
    descending = list(reversed(coefficients))
    sizes = [abs(c) for c in descending]
    turns = _interlaced([k * c for k, c in enumerate(coefficients)][1:], tolerance)
    bound = 2 * max(
        abs(c / descending[0]) ** (mp.mpf(1) / k) for k, c in enumerate(descending) if k
    )
    found, marks = [], []
    for x, count in [(-bound, 0), *turns, (bound, 0)]:
        value = mp.polyval(descending, x)
        touches = count and abs(value) <= tolerance * mp.polyval(sizes, abs(x))
        marks.append((x, 0 if touches else value))
        found += [(x, count + 1)] if touches else []
    for (low, first), (high, last) in pairwise(marks):
        if first * last < 0:
            found.append((_newton(descending, low, high, first < 0), 1))
    return sorted(found)


def _newton(descending: list[Any], low: Any, high: Any, rising: bool) -> Any:
    """Newton's method, kept inside a bracket."""
    x = (low + high) / 2
    for _ in range(400):
        value, slope = mp.polyval(descending, x, derivative=True)
        low, high = (x, high) if (value < 0) == rising else (low, x)
        step = value / slope if slope else high - low
        if abs(step) <= abs(x) * mp.mpf(10) ** -45:
            return x - step
        x = x - step if low < x - step < high else (low + high) / 2
    return x
