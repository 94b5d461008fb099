"""Two letters in place of the root and the arsinh that a parabola in symbols brings in."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import Variable
from statika.model.members import Traced
from statika.model.structure import Structure
from statika.statics.arithmetic import with_frame
from statika.statics.summary import lengths

LENGTH, ROOT = Variable("L", positive=True), Variable("rho", positive=True)


@dataclass(frozen=True)
class Abridgement:
    """The ``length`` of a ``member`` is called L, and the ``root`` in it ρ."""

    member: str
    length: Expr
    root: Expr
    arsinh: Expr

    @classmethod
    def of(cls, structure: Structure, results: Iterable[Expr]) -> Abridgement | None:
        """The letters for a structure, if a curve's length in symbols runs through its results."""
        found = {f for result in results for f in result.atoms(sympy.asinh) if f.free_symbols}
        curves = [member.name for member in structure.members if isinstance(member, Traced)]
        if not (found and curves):
            return None
        measured = with_frame(structure, lengths)
        for name in curves:
            inverses = measured[name].atoms(sympy.asinh)
            roots = {p for p in measured[name].atoms(sympy.Pow) if p.exp == sympy.S.Half}
            if len(inverses) == len(roots) == 1 and inverses <= found:
                return cls(name, measured[name], roots.pop(), inverses.pop())
        return None

    def __call__(self, expr: Expr) -> Expr:
        """An expression in the two letters. A product never becomes a sum, which needs brackets."""
        return _abridged(self, expr)

    def shortens(self, expr: Expr) -> bool:
        """Whether an expression is written with either letter."""
        return bool(self(expr).has(LENGTH, ROOT))

    def restored(self, expr: Expr) -> Expr:
        """An expression with the values of the two letters put back."""
        return expr.xreplace({LENGTH: self.length, ROOT: self.root})


@lru_cache(maxsize=512)
def _abridged(own: Abridgement, expr: Expr) -> Expr:
    if not expr.has(own.root.base, own.arsinh):
        return expr
    plain = expr.subs(own.root, ROOT)
    rest, share = own.length.subs(own.root, ROOT).expand().as_independent(own.arsinh, as_Add=True)
    short = plain.xreplace({own.arsinh: (LENGTH - rest) * own.arsinh / share})
    if short.is_rational_function() and not short.has(sympy.Float):
        top, bottom = (_in_root(own, part) for part in sympy.fraction(sympy.cancel(short)))
        short = top / bottom
        return plain if short.is_Add and not expr.is_Add else short
    if expr.is_Add or expr.is_Mul:
        return expr.func(*(_abridged(own, part) for part in expr.args))
    return plain


def _in_root(own: Abridgement, polynomial: Expr) -> Expr:
    """A polynomial with powers of ρ wherever the radicand is a factor: ρ³ for 16f²ρ + l²ρ."""
    radicand, total = own.root.base, sympy.S.Zero
    reduced = sympy.Poly(sympy.rem(polynomial, ROOT**2 - radicand, ROOT), ROOT, LENGTH)
    for (i, j), coefficient in reduced.terms():
        while coefficient and (divided := sympy.div(coefficient, radicand))[1] == 0:
            coefficient, i = divided[0], i + 2
        total += coefficient * ROOT**i * LENGTH**j
    return sympy.factor_terms(sympy.expand(total))
