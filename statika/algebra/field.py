"""The bridge between SymPy expressions and scalars: lifting, lowering, signs and square roots."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, isqrt, lcm
from typing import Any

import sympy
from sympy.polys.domains import QQ

from statika.algebra.assumptions import Assumptions, Values
from statika.algebra.assumptions import as_positive as as_positive
from statika.algebra.sample import ROUNDING, Atoms, Expr, Sample, mp, to_mp
from statika.algebra.scalar import DIGIT, ForeignScalar, Ring, Scalar, Terms, exponents
from statika.algebra.tidy import FACTOR_LIMIT, tidy
from statika.algebra.variables import Variable, is_own

_TRIAL_DIVISORS = 10**4
_KEPT_DIGITS = 60
_SEARCH_NOISE = mp.mpf(10) ** -28
# Past these sizes SymPy takes too long to expand cos(k·x), or to look for a polynomial's sign.
_LARGEST_MULTIPLE = 12
_LONGEST_SIGNED = 24


class Undecided(ArithmeticError):
    """The sign of an expression depends on the values of its symbols."""


class NeedsFloats(Exception):
    """Raised by work whose results are floats anyway, to be run again in floats."""


class _Assumed(Atoms):
    """Generators whose symbols obey some assumptions, in any sample of them."""

    def __init__(self, assumptions: Assumptions) -> None:
        super().__init__()
        self.assumptions = assumptions

    def completed(self, values: Values) -> Values:
        if not self.assumptions:
            return values
        return self.assumptions.completed(values) if values else self.assumptions.generic

    def no_value(self) -> Exception:
        return self.assumptions.no_value()


class Field:
    """The arithmetic of one problem.

    Each symbol, and each irrational constant, is a generator of the ring. With a ``tolerance``
    the constants are high-precision floats instead, and only the symbols remain. Signs are decided
    for positive symbols, under any ``assumptions``. The sine and the cosine of a symbol may have
    either sign, unless the field is told that a user's angles are ``acute``; time and the
    library's variables never are.
    """

    def __init__(
        self,
        tolerance: Any = None,
        budget: float = float("inf"),
        acute: bool = False,
        assumptions: Assumptions | None = None,
    ) -> None:
        self.acute, self.assumptions = acute, Assumptions() if assumptions is None else assumptions
        self.exact = tolerance is None
        self.ring = Ring(QQ.one if self.exact else mp.mpf(1), tolerance, budget)
        self.zero, self.one = self.ring.zero, self.ring.one
        self.atoms: list[Expr] = _Assumed(self.assumptions)
        self._digits = 30 if self.exact or tolerance <= ROUNDING else 15
        self._lifted: dict[Expr, Scalar] = {}
        self._roots: dict[Expr, Scalar] = {}
        #: Evaluates scalars with the symbols at fixed values that satisfy no simple relation.
        self.value = Sample(self.atoms)
        self._signed: set[int] = set()
        # Whether generators may be tied by identities that the ring does not know.
        self._entangled = False
        #: What has been worked out for the forms of its series.
        self.memo: dict[Any, Any] = {}
        # The generators that stand for approximate values, and how far those can be trusted.
        self._approximate: set[int] = set()
        self._noise = ROUNDING

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"memo": {}}

    def lift(self, expr: Expr) -> Scalar:
        """The scalar for a SymPy expression."""
        if expr not in self._lifted:
            self._lifted[expr] = self._lift(expr)
        return self._lifted[expr]

    def _lift(self, expr: Expr) -> Scalar:
        if not self.exact and expr.is_number:
            return self.ring.constant(to_mp(expr))
        if expr.is_Rational or expr.is_Float:
            ratio = sympy.Rational(expr)
            return self.ring.constant(QQ(ratio.p, ratio.q))
        if expr.is_Symbol and expr.is_negative:
            return -self._generator(-expr)
        if expr.is_Symbol or expr is sympy.pi:
            return self._generator(expr)
        if expr.is_Add:
            return self.sum(map(self.lift, expr.args))
        if expr.is_Mul:
            first, rest = expr.as_two_terms()
            return self.lift(first) * self.lift(rest)
        if expr.is_Pow and expr.exp.is_Rational and expr.exp.q <= 2:
            base = self.lift(expr.base)
            return (base if expr.exp.q == 1 else self.sqrt(base)) ** int(expr.exp.p)
        if isinstance(expr, (sympy.sin, sympy.cos, sympy.tan, sympy.cot)):
            return self._lift_trigonometric(expr)
        if isinstance(expr, sympy.Abs) and (sign := self._assumed(expr.args[0])):
            return self.lift(expr.args[0]) * sign
        return self.opaque(expr)

    def _assumed(self, expr: Expr) -> int | None:
        return self.assumptions.sign(expr) if self.assumptions else None

    def _lift_trigonometric(self, expr: Expr) -> Scalar:
        (angle,) = expr.args
        if isinstance(expr, (sympy.tan, sympy.cot)):
            ratio = self.lift(sympy.sin(angle)) / self.lift(sympy.cos(angle))
            return ratio if isinstance(expr, sympy.tan) else ratio.inverse()
        small = all(abs(n.p) <= _LARGEST_MULTIPLE for n in angle.atoms(sympy.Integer))
        if small and (expanded := sympy.expand_trig(expr)) != expr:
            return self.lift(expanded)
        square = 1 - self.lift(sympy.cos(angle)) ** 2 if isinstance(expr, sympy.sin) else None
        self._entangled = True
        if not (self.acute and angle.is_Symbol and not is_own(angle)):
            self._signed.add(len(self.atoms))
        return self._generator(expr, square)

    def opaque(self, expr: Expr) -> Scalar:
        """A generator that stands for a whole expression."""
        if expr not in self._lifted:
            self._entangled = True
            if not as_positive(expr).is_positive:
                self._signed.add(len(self.atoms))
            self._lifted[expr] = self._generator(expr)
        return self._lifted[expr]

    def _generator(self, atom: Expr, square: Scalar | None = None) -> Scalar:
        self.atoms.append(atom)
        return self.ring.generator(square)

    def approximate(self, value: Any, noise: Any = 0) -> Scalar:
        """A number that has no closed form, and may be wrong by the share ``noise``.

        Exact work that is still on a budget starts again in floats. Once a problem is solved its
        arithmetic stays, and what such a number enters is lowered to floats.
        """
        if self.exact and self.ring.budget < float("inf"):
            raise NeedsFloats
        if noise:
            self._noise, self._digits = max(self._noise, noise), 15
        if not self.exact:
            self.ring.tolerance = max(self.ring.tolerance, noise)
            return self.ring.constant(value)
        self._approximate.add(len(self.atoms))
        self._entangled = True
        size = self._generator(sympy.Float(mp.nstr(abs(value), mp.dps), mp.dps))
        return size * int(mp.sign(value))

    def no_integral(self, symbols: set[Expr]) -> Exception:
        """The error for an integral that these symbols, or else its integrand, put out of reach."""
        return ArithmeticError(*symbols)

    def precise(self, scalar: Scalar) -> Expr:
        """An expression to go on computing with: a float keeps its digits, as a rational."""
        if self.is_number(scalar) and (not self.exact or self._is_approximate(scalar)):
            value = self.value(scalar)
            ratio = Fraction(mp.nstr(value, _KEPT_DIGITS))
            simple = ratio.limit_denominator(10**9)
            return sympy.Rational(simple if abs(simple - ratio) <= abs(ratio) * 1e-55 else ratio)
        return self.lower(scalar)

    def _is_approximate(self, scalar: Scalar) -> bool:
        return bool(self._approximate) and not self._approximate.isdisjoint(scalar.generators())

    def absorb(self, scalar: Scalar, source: Field) -> Scalar:
        """A scalar of another field, in this one."""
        used = scalar.generators()
        return scalar.rebuild(
            self.ring,
            [self.lift(a) if i in used else self.zero for i, a in enumerate(source.atoms)],
        )

    def sum(self, scalars: Iterable[Scalar]) -> Scalar:
        """The sum of scalars, zero if there are none."""
        return sum(scalars, self.zero)

    def lower(self, scalar: Scalar) -> Expr:
        """The SymPy expression for a scalar, in the form that a person would write."""
        if self.is_zero(scalar):
            return sympy.S.Zero
        if self._is_approximate(scalar):
            rough = Field(max(self._noise, _SEARCH_NOISE), assumptions=self.assumptions)
            return rough.lower(rough.absorb(scalar, self))
        generators = len(scalar.generators())
        below = [(self.ring.factors[i].terms, n) for i, n in scalar.below.items()]
        size = len(scalar.terms) + sum(len(terms) for terms, _ in below)
        if below and self.exact and size * generators > FACTOR_LIMIT:
            parts = [(self._primitive(terms), n) for terms, n in [(scalar.terms, -1), *below]]
            return sympy.Mul(*(part**-n for pair, n in parts for part in pair))
        factors = tuple((self._expression(terms), n) for terms, n in below)
        return tidy(self._expression(scalar.terms), factors, generators)

    def _primitive(self, terms: Terms) -> tuple[Expr, Expr]:
        """What all the terms of a polynomial share, and the rest, with whole coefficients."""
        powers = [dict(exponents(monomial)) for monomial in terms]
        symbols = {i for found in powers for i in found if self.atoms[i].is_Symbol}
        shared = sum(min(found.get(i, 0) for found in powers) << (DIGIT * i) for i in symbols)
        content = QQ(
            gcd(*(int(c.numerator) for c in terms.values())),
            lcm(*(int(c.denominator) for c in terms.values())),
        )
        rest = {monomial - shared: c / content for monomial, c in terms.items()}
        return self._expression({shared: content}), self._expression(rest)

    def _expression(self, terms: Terms) -> Expr:
        return sympy.Add(
            *(
                sympy.Mul(self._number(c), *(self.atoms[i] ** e for i, e in exponents(m)))
                for m, c in terms.items()
            )
        )

    def _number(self, coefficient: Any) -> Expr:
        if self.exact:
            return QQ.to_sympy(coefficient)
        if abs(abs(coefficient) - 1) < ROUNDING:
            return sympy.Integer(int(mp.sign(coefficient)))
        return sympy.Float(mp.nstr(coefficient, self._digits + 5), self._digits)

    def is_number(self, scalar: Scalar) -> bool:
        """Whether a scalar has no symbols."""
        return all(self.atoms[i].is_number for i in scalar.generators())

    def is_zero(self, scalar: Scalar) -> bool:
        """Whether a scalar vanishes identically, by an identity unknown to the ring too."""
        if scalar.ring is not self.ring:
            raise ForeignScalar
        if len(scalar.terms) < 2 or not self._entangled:
            return not scalar
        return self._constant_sign(scalar.terms) == 0

    def _constant_sign(self, terms: Terms) -> int:
        values = self.value.terms(terms)
        total = mp.fsum(values)
        if abs(total) <= self._noise * max(map(abs, values)):
            return 0
        return 1 if total.real > 0 else -1

    def sign(self, scalar: Scalar) -> int | None:
        """The sign of a scalar, or None where it depends on the symbols' values."""
        if self.is_zero(scalar):
            return 0
        result = 1
        below = [(self.ring.factors[i].terms, power) for i, power in scalar.below.items()]
        for terms, power in [(scalar.terms, 1), *below]:
            sign = self._polynomial_sign(terms) if power % 2 else 1
            if sign is None and self.assumptions:
                sign = self._assumed(self._expression(terms))
            if sign is None and len(terms) > _LONGEST_SIGNED:
                return None
            if sign is None:
                expr = as_positive(self.lower(scalar))
                return 1 if expr.is_positive else -1 if expr.is_negative else None
            result *= sign
        return result

    def _polynomial_sign(self, terms: Terms) -> int | None:
        groups: dict[tuple[tuple[int, int], ...], Terms] = {}
        for monomial, coefficient in terms.items():
            symbolic = tuple(p for p in exponents(monomial) if not self.atoms[p[0]].is_number)
            if any(i in self._signed and e % 2 for i, e in symbolic):
                return None
            groups.setdefault(symbolic, {})[monomial] = coefficient
        if len(terms) == 1 and not self._signed:
            return 1 if next(iter(terms.values())) > 0 else -1
        signs = {self._constant_sign(group) for group in groups.values()} - {0}
        return signs.pop() if len(signs) == 1 else None

    def abs(self, scalar: Scalar) -> Scalar:
        """The absolute value. Raises :class:`Undecided` if the sign is not known."""
        atoms = (self.atoms[i] for i in scalar.generators())
        # A user's symbol counts as positive, but one that stands for a redundant does not.
        unknown = any(isinstance(atom, Variable) and not atom.is_positive for atom in atoms)
        sign = None if unknown else self.sign(scalar)
        if sign is None:
            raise Undecided(self.lower(scalar))
        return scalar * sign

    def sqrt(self, scalar: Scalar) -> Scalar:
        """The square root of a scalar that is not negative."""
        if not scalar:
            return scalar
        if not self.exact and self.is_number(scalar):
            return self.ring.constant(mp.sqrt(scalar.terms[0]))
        expr = self.lower(scalar)
        if expr.is_Rational:
            return self._integer_root(expr.p * expr.q) / int(expr.q)
        if expr.is_number:
            denested = sympy.sqrtdenest(sympy.sqrt(expr))
            nested = any(not p.base.is_Rational for p in denested.atoms(sympy.Pow))
            return self._root(expr) if nested or expr.has(sympy.pi) else self.lift(denested)
        result, rest = self.one, sympy.S.One
        for factor in sympy.Mul.make_args(sympy.factor(expr)):
            base, power = factor.as_base_exp()
            if not power.is_Integer or base.is_number:
                base, power = factor, 1
            if power // 2:
                result = result * self.abs(self.lift(base)) ** int(power // 2)
            if power % 2 and base.is_number:
                result, rest = result * self.sqrt(self.lift(abs(base))), rest * sympy.sign(base)
            elif power % 2:
                rest *= base
        return result if rest == 1 else result * self._root(rest)

    def _integer_root(self, number: int) -> Scalar:
        result = self.one
        for factor, power in sympy.Integer(number).factors(limit=_TRIAL_DIVISORS).items():
            if isqrt(factor) ** 2 == factor:
                factor, power = isqrt(factor), 2 * power
            result = result * int(factor ** (power // 2))
            if power % 2:
                result = result * self._root(sympy.Integer(factor))
        return result

    def _root(self, radicand: Expr) -> Scalar:
        if radicand not in self._roots:
            square = self.lift(radicand)
            self._entangled |= not (radicand.is_Integer and sympy.isprime(radicand))
            atom = sympy.sqrt(radicand)
            self._roots[radicand] = (
                self.opaque(atom) if square.below else self._generator(atom, square)
            )
        return self._roots[radicand]
