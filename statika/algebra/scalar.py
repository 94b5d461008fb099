"""Rational functions in which cancelling never needs a greatest common divisor.

A scalar is a sparse Laurent polynomial over a product of known factors. Structural analysis only
ever divides by a few things (lengths, stiffnesses, pivots), so trial division by those cancels as
well as a GCD would, at a small part of its cost. Unlike SymPy's polynomial rings, a ring here can
gain generators at any time and knows that ``sqrt(2)**2`` is 2.

A monomial is one integer that holds its exponents as signed digits, so that multiplying monomials
is adding integers, and the order of the integers is a lexicographic order.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

Terms = dict[int, Any]

DIGIT = 16
_MASK = (1 << DIGIT) - 1
_HALF = 1 << (DIGIT - 1)
_MAX_SURD_TERMS = 16
_WHOLE: dict[int, int] = {}


class TooLarge(ArithmeticError):
    """A closed form has outgrown the work that was allowed for it."""


class ForeignScalar(TypeError):
    """Scalars of two rings met. Their generators mean different things, so no result is true."""


def exponents(monomial: int) -> Iterator[tuple[int, int]]:
    """Yield (generator, exponent) for each generator in a monomial."""
    index = 0
    while monomial:
        exponent = ((monomial + _HALF) & _MASK) - _HALF
        if exponent:
            yield index, exponent
        monomial = (monomial - exponent) >> DIGIT
        index += 1


@dataclass(frozen=True)
class Factor:
    """A monic polynomial that something has been divided by, and the generators in it."""

    terms: Terms
    generators: tuple[int, ...]


class Ring:
    """The generators, relations and known factors that a family of scalars shares.

    Coefficients are rationals or, with a ``tolerance``, floats; a sum of floats that cancels to
    within that share of its terms is zero.
    """

    def __init__(self, unit: Any, tolerance: Any = None, budget: float = float("inf")) -> None:
        self.unit = unit
        self.tolerance = tolerance
        self.budget = budget
        self.size = 0
        self.squares: dict[int, Scalar] = {}
        self.surds: set[int] = set()
        self.factors: list[Factor] = []
        self._bias = 0
        self._overflow = 0
        self.zero = Scalar(self, {})
        self.one = Scalar(self, {0: unit})

    def generator(self, square: Scalar | None = None) -> Scalar:
        """Add a generator: an independent one, or the square root of a polynomial."""
        shift = DIGIT * self.size
        self._bias += _HALF << shift
        if square is not None:
            self.squares[self.size] = square
            self._overflow |= 2 << shift
            if square.terms.keys() == {0}:
                self.surds.add(self.size)
        self.size += 1
        return Scalar(self, {1 << shift: self.unit})

    def constant(self, value: Any) -> Scalar:
        """The scalar for an integer or a coefficient."""
        if self.tolerance is not None and hasattr(value, "denominator"):
            value = self.unit * int(value.numerator) / int(value.denominator)
        return Scalar(self, {0: self.unit * value}) if value else self.zero

    def spend(self, operations: int, coefficient: Any) -> None:
        """Count operations on terms against the budget; those on long integers weigh more."""
        bits = 0 if self.tolerance else int(coefficient.numerator).bit_length()
        self.budget -= operations * (1 + bits // 100)
        if self.budget < 0:
            raise TooLarge

    def accumulate(self, total: Terms, terms: Terms, shift: int = 0, scale: Any = None) -> None:
        """Add ``terms``, times a monomial and a coefficient, into ``total``."""
        tolerance = self.tolerance
        for monomial, coefficient in terms.items():
            monomial += shift
            if scale is not None:
                coefficient = coefficient * scale
            if monomial not in total:
                total[monomial] = coefficient
                continue
            value = total[monomial] + coefficient
            if value and (tolerance is None or abs(value) > tolerance * abs(coefficient)):
                total[monomial] = value
            else:
                del total[monomial]

    def multiply(self, left: Terms, right: Terms) -> Terms:
        """The product of two polynomials, with the squares of roots replaced."""
        if len(left) > len(right):
            left, right = right, left
        if len(right) > 1:
            self.spend(len(left) * len(right), next(iter(right.values())))
        product: Terms = {}
        for monomial, coefficient in left.items():
            self.accumulate(product, right, monomial, coefficient)
        if self._overflow:
            while squared := [m for m in product if (m + self._bias) & self._overflow]:
                for monomial, coefficient in [(m, product.pop(m)) for m in squared]:
                    index = (((monomial + self._bias) & self._overflow).bit_length() - 1) // DIGIT
                    rest = monomial - (2 << (DIGIT * index))
                    self.accumulate(product, self.squares[index].terms, rest, coefficient)
        return product

    def exponent(self, monomial: int, index: int) -> int:
        """The exponent of one generator in a monomial."""
        return (((monomial + self._bias) >> (DIGIT * index)) & _MASK) - _HALF

    def divide(self, terms: Terms, factor: Factor) -> Terms | None:
        """The exact quotient of a polynomial by a factor, or None if there is a remainder."""
        if len(terms) < 2:
            return None
        floor = [(i, min(self.exponent(m, i) for m in terms)) for i in factor.generators]
        lead = max(factor.terms)
        tail = {m: -c for m, c in factor.terms.items() if m != lead}
        rest, quotient = dict(terms), {}
        while rest:
            top = max(rest)
            shift = top - lead
            if any(self.exponent(shift, i) < lowest for i, lowest in floor):
                return None
            self.spend(len(tail) + 1, rest[top])
            quotient[shift] = rest.pop(top)
            self.accumulate(rest, tail, shift, quotient[shift])
        return quotient

    def fraction(self, terms: Terms, below: dict[int, int]) -> Scalar:
        """A polynomial over powers of known factors, cancelled."""
        if not terms:
            return self.zero
        left = {}
        for index, power in below.items():
            while power and (quotient := self.divide(terms, self.factors[index])) is not None:
                terms, power = quotient, power - 1
            if power:
                left[index] = power
        return Scalar(self, terms, left)

    def expand(self, terms: Terms, powers: dict[int, int]) -> Terms:
        """A polynomial times powers of known factors."""
        for index, power in powers.items():
            for _ in range(power):
                terms = self.multiply(terms, self.factors[index].terms)
        return terms

    def reciprocal(self, terms: Terms) -> Scalar:
        """One over a polynomial; whatever part of it is new becomes a known factor."""
        if not terms:
            raise ZeroDivisionError("division by a zero scalar")
        if self.squares and (root := self._removable_root(terms)) is not None:
            if len(terms) > _MAX_SURD_TERMS and root in self.surds:
                raise TooLarge
            conjugate = {m: -c if self.exponent(m, root) else c for m, c in terms.items()}
            return Scalar(self, conjugate) * self.reciprocal(self.multiply(terms, conjugate))
        below: dict[int, int] = {}
        for index, factor in enumerate(self.factors):
            while (quotient := self.divide(terms, factor)) is not None:
                terms, below[index] = quotient, below.get(index, 0) + 1
        used = sorted({i for m in terms for i, _ in exponents(m)})
        common = sum(min(self.exponent(m, i) for m in terms) << (DIGIT * i) for i in used)
        lead = terms[max(terms)]
        if len(terms) > 1:
            monic = {m - common: c / lead for m, c in terms.items()}
            below[len(self.factors)] = 1
            left = sorted({i for m in monic for i, _ in exponents(m)})
            self.factors.append(Factor(monic, tuple(left)))
        return Scalar(self, {-common: self.unit / lead}, below)

    def _removable_root(self, terms: Terms) -> int | None:
        """A root to clear from a denominator: one common to all terms, or a surd of a number."""
        for index in self.squares:
            if all(self.exponent(m, index) for m in terms):
                return index
        if self.is_surd_multiple(terms):
            return next((i for m in terms for i, _ in exponents(m) if i in self.surds), None)
        return None

    def is_surd_multiple(self, terms: Terms) -> bool:
        """Whether a polynomial is one monomial times a sum of square roots of numbers."""
        rests = {tuple(p for p in exponents(m) if p[0] not in self.surds) for m in terms}
        return len(rests) == 1


class Scalar:
    """An element of a :class:`Ring`'s field of fractions. Integers mix with scalars."""

    __slots__ = ("below", "ring", "terms")

    def __init__(self, ring: Ring, terms: Terms, below: dict[int, int] = _WHOLE) -> None:
        self.ring = ring
        self.terms = terms
        self.below = below

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        """Equal by the ring's own relations. ``Field.is_zero`` knows the other identities too."""
        return not self - other if isinstance(other, Scalar | int) else NotImplemented

    def __neg__(self) -> Scalar:
        return Scalar(self.ring, {m: -c for m, c in self.terms.items()}, self.below)

    def __add__(self, other: Scalar | int) -> Scalar:
        ring = self.ring
        if isinstance(other, int):
            other = ring.constant(other)
        elif other.ring is not ring:
            raise ForeignScalar
        if not other.terms:
            return self
        if not self.terms:
            return other
        if not self.below and not other.below:
            total = dict(self.terms)
            ring.accumulate(total, other.terms)
            return Scalar(ring, total)
        below = {
            i: max(self.below.get(i, 0), other.below.get(i, 0)) for i in self.below | other.below
        }
        total = {}
        for part in (self, other):
            missing = {i: power - part.below.get(i, 0) for i, power in below.items()}
            ring.accumulate(total, ring.expand(part.terms, missing))
        return ring.fraction(total, below)

    def __sub__(self, other: Scalar | int) -> Scalar:
        return self + -other

    def __rsub__(self, other: int) -> Scalar:
        return -self + other

    def __mul__(self, other: Scalar | int) -> Scalar:
        ring = self.ring
        if not isinstance(other, int) and other.ring is not ring:
            raise ForeignScalar
        if not self.terms or not other:
            return ring.zero
        if isinstance(other, int):
            return Scalar(ring, {m: c * other for m, c in self.terms.items()}, self.below)
        if not self.below and not other.below:
            return Scalar(ring, ring.multiply(self.terms, other.terms))
        left, right = ring.fraction(self.terms, other.below), ring.fraction(other.terms, self.below)
        below = {i: left.below.get(i, 0) + right.below.get(i, 0) for i in left.below | right.below}
        product = ring.multiply(left.terms, right.terms)
        return ring.fraction(product, below) if ring.squares else Scalar(ring, product, below)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Scalar | int) -> Scalar:
        if isinstance(other, int):
            if not other:
                raise ZeroDivisionError
            return Scalar(self.ring, {m: c / other for m, c in self.terms.items()}, self.below)
        return self * other.inverse()

    def __pow__(self, power: int) -> Scalar:
        if abs(power) >= _HALF // 64:
            raise TooLarge
        base = self if power >= 0 else self.inverse()
        result = self.ring.one
        for _ in range(abs(power)):
            result = result * base
        return result

    def inverse(self) -> Scalar:
        """One over this scalar."""
        ring = self.ring
        reciprocal = ring.reciprocal(self.terms)
        if not self.below:
            return reciprocal
        return reciprocal * Scalar(ring, ring.expand(ring.one.terms, self.below))

    def generators(self) -> set[int]:
        """The generators that this scalar depends on."""
        used = {i for monomial in self.terms for i, _ in exponents(monomial)}
        return used.union(*(self.ring.factors[i].generators for i in self.below))

    def rebuild(self, ring: Ring, images: list[Scalar]) -> Scalar:
        """This scalar in another ring, with each generator replaced by its image there."""

        def image(terms: Terms) -> Scalar:
            total = ring.zero
            for monomial, coefficient in terms.items():
                term = ring.constant(coefficient)
                for index, exponent in exponents(monomial):
                    term = term * images[index] ** exponent
                total = total + term
            return total

        result = image(self.terms)
        for index, power in self.below.items():
            result = result * image(self.ring.factors[index].terms) ** -power
        return result
