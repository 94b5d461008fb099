"""Functions along a member: sums of u^k, u^k·cos(mu) and u^k·sin(mu).

These sums are closed under products and integration, and they hold every internal force that the
usual loads cause in a straight or circular member, so the Mohr integral is done on coefficients.
Any other function enters as u^k times a form, which answers for its own calculus.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import sympy

from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar

#: (k, m) stands for u^k·cos(mu) if m ≥ 0, for u^k·sin(−mu) if m < 0, or for u^k times the form m.
Key: TypeAlias = "tuple[int, int | Form]"


@dataclass(frozen=True, eq=False)
class Station:
    """A value of u, with its cosine and sine on a curved member."""

    u: Scalar
    trig: tuple[Scalar, Scalar] | None = None

    def wave(self, m: int) -> Scalar:
        """cos(mu) for m > 0, sin(−mu) for m < 0."""
        assert self.trig is not None
        cos, sin = first_cos, first_sin = self.trig
        for _ in range(abs(m) - 1):
            cos, sin = cos * first_cos - sin * first_sin, sin * first_cos + cos * first_sin
        return cos if m > 0 else sin


class Form:
    """A factor that is neither a whole power of u nor one of an arc's waves."""

    #: Its expression in ``PARAMETER``, and the other symbols in that.
    expr: Expr
    symbols: set[Expr]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and bool(self.expr == other.expr)

    def __hash__(self) -> int:
        return hash(self.expr)

    def times(self, other: Form | int) -> Series:
        """Its product with another form, or with a wave."""
        raise NotImplementedError

    def derivative(self) -> Series:
        """Its derivative with respect to u."""
        raise NotImplementedError

    def integral(self, k: int, start: Station) -> Series:
        """An antiderivative of u^k times it, which holds from a station on."""
        raise NotImplementedError

    def at(self, station: Station) -> Scalar:
        """Its value at a station."""
        raise NotImplementedError

    def function(self, sample: Sample) -> Callable[[Any], Any]:
        """It as a function of a high-precision number."""
        raise NotImplementedError

    def written(self, u: Expr) -> Expr:
        """It as a SymPy function of an expression for u."""
        raise NotImplementedError


def wave(m: int | Form, u: Expr) -> Expr:
    """The second factor of a term, as a SymPy function of an expression for u."""
    if isinstance(m, Form):
        return m.written(u)
    return sympy.cos(m * u) if m >= 0 else sympy.sin(-m * u)


class Series:
    """A function of u, as its coefficients."""

    __slots__ = ("terms",)

    def __init__(self, terms: Iterable[tuple[Key, Scalar]] = ()) -> None:
        total: dict[Key, Scalar] = {}
        for key, coefficient in terms:
            total[key] = total[key] + coefficient if key in total else coefficient
        self.terms = {key: c for key, c in total.items() if c.terms}

    @classmethod
    def polynomial(cls, *coefficients: Scalar) -> Series:
        """The polynomial with these coefficients, the constant first."""
        return cls(((k, 0), c) for k, c in enumerate(coefficients))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Series) else NotImplemented

    def __neg__(self) -> Series:
        return Series((key, -c) for key, c in self.terms.items())

    def __add__(self, other: Series | Scalar) -> Series:
        if not other:
            return self
        if isinstance(other, Scalar):
            return Series([*self.terms.items(), ((0, 0), other)])
        return Series([*self.terms.items(), *other.terms.items()]) if self else other

    def __sub__(self, other: Series | Scalar) -> Series:
        return self + -other

    def __mul__(self, other: Series | Scalar | int) -> Series:
        if not self or not other:
            return ZERO
        if not isinstance(other, Series):
            return Series((key, c * other) for key, c in self.terms.items())
        return Series(
            ((i + j + k, factor), part)
            for (j, m), a in self.terms.items()
            for (k, n), b in other.terms.items()
            for (i, factor), part in _product(m, n, a * b)
        )

    @property
    def degree(self) -> int:
        """The highest power of u."""
        return max((k for k, _ in self.terms), default=0)

    @property
    def is_constant(self) -> bool:
        """Whether it has one value for all u."""
        return self.terms.keys() <= {(0, 0)}

    @property
    def is_polynomial(self) -> bool:
        """Whether it has no waves and no forms."""
        return not any(m for _, m in self.terms)

    @property
    def forms(self) -> list[Form]:
        """Its forms, each once."""
        return list({m: None for _, m in self.terms if isinstance(m, Form)})

    def pruned(self, vanishes: Callable[[Scalar], bool]) -> Series:
        """The same without the coefficients that are zeros in disguise."""
        return Series((key, c) for key, c in self.terms.items() if not vanishes(c))

    def composed(self, inner: Series) -> Series:
        """A polynomial with another series in place of u, by Horner's rule."""
        total = ZERO
        for k in reversed(range(self.degree + 1)):
            total = total * inner + self.terms.get((k, 0), ZERO)
        return total

    def derivative(self) -> Series:
        """The derivative with respect to u."""
        powers = [((k - 1, m), c * k) for (k, m), c in self.terms.items() if k]
        for (k, m), c in self.terms.items():
            if isinstance(m, Form):
                powers += [((j + k, n), a * c) for (j, n), a in m.derivative().terms.items()]
            elif m:
                powers.append(((k, -m), c * -m))
        return Series(powers)

    def antiderivative(self, start: Station) -> Series:
        """A function whose derivative this is, from a station on."""
        terms: list[tuple[Key, Scalar]] = []
        for (k, m), c in self.terms.items():
            terms += (
                (m.integral(k, start) * c).terms.items()
                if isinstance(m, Form)
                else _integrate(k, m, c)
            )
        return Series(terms)

    def at(self, station: Station) -> Scalar:
        """The value at a station."""
        total = station.u.ring.zero
        for (k, m), coefficient in self.terms.items():
            if k:
                if not station.u:
                    continue
                coefficient = coefficient * station.u**k
            if m:
                coefficient *= m.at(station) if isinstance(m, Form) else station.wave(m)
            total = total + coefficient
        return total

    def integral_from(self, start: Station) -> Series:
        """The integral from a station to u, as a function of u."""
        primitive = self.antiderivative(start)
        return primitive - primitive.at(start)

    def integral(self, start: Station, end: Station) -> Scalar:
        """The integral between two stations."""
        primitive = self.antiderivative(start)
        return primitive.at(end) - primitive.at(start)


ZERO = Series()


def _product(m: int | Form, n: int | Form, scale: Scalar) -> Iterable[tuple[Key, Scalar]]:
    """The terms of a product of two waves or forms."""
    if not m or not n:
        return (((0, m or n), scale),)
    if isinstance(m, Form):
        return (m.times(n) * scale).terms.items()
    if isinstance(n, Form):
        return (n.times(m) * scale).terms.items()
    return [((0, factor), part) for factor, part in _wave_product(m, n, scale)]


def _wave_product(m: int, n: int, scale: Scalar) -> Iterator[tuple[int, Scalar]]:
    """Turn a product of two waves into a sum of waves."""
    half, total, difference = scale / 2, abs(m) + abs(n), abs(m) - abs(n)
    if (m > 0) == (n > 0):
        yield abs(difference), half
        yield total, half if m > 0 else -half
        return
    yield -total, half
    if difference:
        yield -abs(difference), half if (difference > 0) == (m < 0) else -half


def _integrate(k: int, m: int, coefficient: Scalar) -> Iterator[tuple[Key, Scalar]]:
    """Integrate one term, by parts where it is a power times a wave."""
    if not m:
        yield (k + 1, 0), coefficient / (k + 1)
        return
    yield (k, -m), coefficient / m
    if k:
        yield from _integrate(k - 1, -m, coefficient * -k / m)
