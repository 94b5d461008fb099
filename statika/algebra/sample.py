"""High-precision values of scalars, for given values of their symbols."""

from __future__ import annotations

import copyreg
from collections.abc import Mapping
from typing import Any, TypeAlias

import mpmath
import sympy

from statika.algebra.scalar import Scalar, Terms, exponents

Expr: TypeAlias = Any
"""A SymPy expression."""

#: Working precision of everything that is not exact. The user's own mpmath settings are untouched.
mp = mpmath.MPContext()
mp.dps = 80


def _restored(raw: Any) -> Any:
    return mp.make_mpf(raw)


# A context makes its own class of numbers, which pickle cannot find by name.
copyreg.pickle(mp.mpf, lambda number: (_restored, (number._mpf_,)))

#: What is left of a true zero at that precision, relative to the terms that cancelled.
ROUNDING = mp.mpf(10) ** -50


_SWITCHES = (
    sympy.Heaviside,
    sympy.DiracDelta,
    sympy.Piecewise,
    sympy.Abs,
    sympy.sign,
    sympy.Min,
    sympy.Max,
    sympy.floor,
    sympy.ceiling,
)


def to_mp(expr: Expr) -> Any:
    """A constant expression at the working precision."""
    if expr.is_Rational:
        return mp.mpf(expr.p) / expr.q
    real, imaginary = (
        mp.mpf(sympy.Float(part, mp.dps)._mpf_) for part in expr.evalf(mp.dps).as_real_imag()
    )
    return mp.mpc(real, imaginary) if imaginary else real


class Atoms(list[Expr]):
    """What the generators of a field stand for."""

    def completed(self, values: Mapping[Expr, Expr]) -> Mapping[Expr, Expr]:
        """Some values of symbols, with any others that those must agree with."""
        return values

    def no_value(self) -> Exception:
        """The error for values of the symbols at which a closed form has no real value."""
        return ArithmeticError()


class Sample:
    """Evaluates scalars whose generators stand for ``atoms``.

    A symbol that ``values`` leaves out gets a fixed value near 1 that satisfies no simple relation.
    """

    def __init__(self, atoms: list[Expr], values: Mapping[Expr, Expr] | None = None) -> None:
        self._atoms = atoms
        given = values or {}
        self._symbols = dict(atoms.completed(given) if isinstance(atoms, Atoms) else given)
        self._generic = values is None
        self._values: dict[int, Any] = {}

    def __call__(self, scalar: Scalar) -> Any:
        value = mp.fsum(self.terms(scalar.terms))
        for index, power in scalar.below.items():
            if not (divisor := mp.fsum(self.terms(scalar.ring.factors[index].terms))):
                raise self._no_value()
            value /= divisor**power
        return value

    def real(self, scalar: Scalar) -> Any:
        """The value of a scalar that must be real."""
        if isinstance(value := self(scalar), mp.mpc):
            raise self._no_value()
        return value

    def _no_value(self) -> Exception:
        if self._generic or not isinstance(self._atoms, Atoms):
            return ZeroDivisionError()
        return self._atoms.no_value()

    def terms(self, terms: Terms) -> list[Any]:
        """The value of each term of a polynomial."""
        return [
            (c if isinstance(c, mp.mpf) else mp.mpf(int(c.numerator)) / int(c.denominator))
            * mp.fprod(self._atom(i) ** e for i, e in exponents(m))
            for m, c in terms.items()
        ]

    def sign(self, scalar: Scalar) -> int:
        """The sign that a scalar has here, if it is not zero."""
        return 1 if self(scalar) > 0 else -1

    def expression(self, expr: Expr) -> Any:
        """The value of a SymPy expression."""
        if (number := self.substituted(expr)).has(sympy.nan, sympy.zoo):
            raise self._no_value()
        return to_mp(number)

    def substituted(self, expr: Expr) -> Expr:
        """An expression with numbers for its symbols."""
        for symbol in sorted(expr.free_symbols - self._symbols.keys(), key=str):
            size = 0.6 + 0.8 * mp.frac(mp.log(sympy.prime(len(self._symbols) + 1)))
            value = sympy.Float(str(size), mp.dps)
            self._symbols[symbol] = -value if symbol.is_negative else value
        return expr.xreplace(self._symbols)

    def _atom(self, index: int) -> Any:
        if index not in self._values:
            atom = self._atoms[index]
            # One point says nothing about a function that is zero on a whole range.
            free = self._generic and atom.free_symbols and atom.has(*_SWITCHES)
            self._values[index] = self.expression(sympy.Dummy() if free else atom)
        return self._values[index]
