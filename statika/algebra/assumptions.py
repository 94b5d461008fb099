"""Inequalities between positive symbols, the signs that follow, and values that obey them.

Each product of symbols in an inequality counts as a positive quantity of its own. That makes the
inequalities linear, and all that follows from linear ones is found.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import sympy

from statika.algebra import cone
from statika.algebra.feasible import searched
from statika.algebra.sample import Expr, Sample, mp, to_mp
from statika.algebra.variables import ABSCISSA, SLOPE, is_own

#: Positive factors, each with its power.
Monomial: TypeAlias = frozenset[tuple[Expr, Expr]]
Terms: TypeAlias = dict[Monomial, Any]
Values: TypeAlias = Mapping[Expr, Expr]

_ONE: Monomial = frozenset()
_ACUTE = sympy.sin, sympy.cos, sympy.tan, sympy.cot
# Past this many terms SymPy takes too long to factor a polynomial.
_LONGEST_FACTORED = 40


def as_positive(expr: Expr) -> Expr:
    """The expression with every symbol of unknown sign replaced by a positive one."""
    unknown = (s for s in expr.free_symbols - {SLOPE, ABSCISSA} if s.is_positive is None)
    return expr.xreplace({s: sympy.Dummy(s.name, positive=True) for s in unknown})


class Fact(NamedTuple):
    """``low`` < ``high``, or ≤ unless it is ``strict``. Signs are those where the two differ."""

    low: Expr
    high: Expr
    strict: bool = True

    @property
    def relation(self) -> Expr:
        """The same in SymPy."""
        return (sympy.Lt if self.strict else sympy.Le)(self.low, self.high, evaluate=False)

    def holds(self, values: Values) -> bool:
        """Whether it is true for some values; it is, while a symbol has none."""
        gap = (self.high - self.low).xreplace(values)
        return not gap.is_number or bool(gap.is_positive or (gap.is_zero and not self.strict))


class Assumptions:
    """Some ``facts``, with every symbol positive unless it was made negative, and angles acute."""

    def __init__(self, facts: Iterable[Fact] = ()) -> None:
        self.facts = tuple(facts)
        self.symbols = sorted({s for f in self.facts for s in f.relation.free_symbols}, key=str)
        gaps = [_terms(cleared(fact.high - fact.low)) or {} for fact in self.facts]
        self._index = {m: i for i, m in enumerate(dict.fromkeys(m for gap in gaps for m in gap))}
        rows = [{self._index[m]: c for m, c in gap.items()} for gap in gaps]
        self._cone = cone.edges(len(self._index), rows)
        self._signs: dict[Expr, int | None] = {}

    def __bool__(self) -> bool:
        return bool(self.facts)

    def sign(self, expr: Expr) -> int | None:
        """The sign of an expression that is not zero, or None where the facts leave it open."""
        if expr not in self._signs:
            self._signs[expr] = None  # Until it is known, for factoring may lead back to it.
            related = not expr.free_symbols.isdisjoint(self.symbols)
            self._signs[expr] = self._sign(expr) if related else _plain_sign(expr)
        return self._signs[expr]

    def _sign(self, expr: Expr) -> int | None:
        if expr.is_Add and any(power.exp.is_negative for power in expr.atoms(sympy.Pow)):
            expr = sympy.together(expr)
        if expr.is_Mul:
            signs = [self.sign(factor) or 0 for factor in expr.args]
            return math.prod(signs) or None
        if expr.is_Pow and expr.exp.is_Integer:
            return self.sign(expr.base) if expr.exp % 2 else 1
        if (terms := _terms(expr := sympy.expand(expr))) is None:
            return _plain_sign(expr)
        if found := self._by_weights(terms) or self._by_products(terms) or self._by_squares(expr):
            return found
        if len(terms) > _LONGEST_FACTORED or expr.has(sympy.Float):
            return None
        number, factors = sympy.factor(expr).as_coeff_Mul()
        return None if factors.is_Add else self.sign(factors * sympy.sign(number))

    def _by_weights(self, terms: Terms) -> int | None:
        """The sign of a polynomial in the quantities that the facts are linear in."""
        split = []
        for monomial, coefficient in terms.items():
            product, rest = [], set(monomial)
            for base, power in monomial:
                index = self._index.get(frozenset({(base, sympy.S.One)}))
                if index is not None and power.is_Integer and power > 0:
                    product += [index] * int(power)
                    rest.remove((base, power))
            split.append((frozenset(rest), product, coefficient))
        degree = max((len(product) for _, product, _ in split), default=0)
        groups: dict[Monomial, list[tuple[cone.Product, Any]]] = {}
        for others, product, coefficient in split:
            ones = [self._index[_ONE]] * (degree - len(product)) if _ONE in self._index else []
            groups.setdefault(others, []).append(((*product, *ones), coefficient))
        return _only(set().union(*(cone.signs(group, self._cone) for group in groups.values())))

    def _by_products(self, terms: Terms) -> int | None:
        """The sign of a sum that, but for a common factor, is linear in the facts' products."""
        products = [m for m in self._index if len(m) > 1 or any(power != 1 for _, power in m)]
        for common in dict.fromkeys(_ratio(term, m) for term in terms for m in products):
            indices = [(self._index.get(_ratio(m, common)), c) for m, c in terms.items()]
            signs = cone.signs([((i,), c) for i, c in indices if i is not None], self._cone)
            if found := _only(signs | {int(mp.sign(c)) for i, c in indices if i is None}):
                return found
        return None

    def _by_squares(self, expr: Expr) -> int | None:
        """The sign of a + b·√r: where the two pull apart, that of the greater in square."""
        terms = sympy.Add.make_args(expr)
        roots = {f for term in terms for f in sympy.Mul.make_args(term) if _is_root(f)}
        if len(roots) != 1 or len(terms) > _LONGEST_FACTORED:
            return None
        (root,) = roots
        b = sympy.Add(*(term / root for term in terms if root in sympy.Mul.make_args(term)))
        a = sympy.Add(*(term for term in terms if root not in sympy.Mul.make_args(term)))
        first, second = self.sign(a), self.sign(b)
        if first == second:
            return first
        greater = self.sign(sympy.expand(a**2 - b**2 * root.base))
        return greater and (first if greater > 0 else second)

    def settled(self, expr: Expr) -> Expr:
        """An expression without the signs and the absolute values that the facts decide."""

        def decided(part: Expr) -> Expr:
            if not (sign := self.sign(part.args[0])):
                return part
            return sign * part.args[0] if isinstance(part, sympy.Abs) else sympy.S(sign)

        return (
            expr.replace(lambda p: isinstance(p, sympy.Abs | sympy.sign), decided) if self else expr
        )

    def hold(self, values: Values) -> bool:
        """Whether some values break no fact."""
        return all(fact.holds(values) for fact in self.facts)

    @cached_property
    def generic(self) -> Values:
        """Values of the symbols that obey the facts, and satisfy no simple relation."""
        return self.completed({})

    def completed(self, given: Values, preferred: Values | None = None) -> dict[Expr, Expr]:
        """The ``given`` values, with ones that obey the facts for the rest of their symbols.

        Those are the ``preferred`` ones if they will do, or else simple fractions near them.
        """
        for fact in (fact for fact in self.facts if not fact.holds(given)):
            raise self.broken([fact], given)
        free = [symbol for symbol in self.symbols if symbol not in given]
        sample = Sample([])
        generic = {symbol: sample.substituted(symbol) for symbol in free}
        start = {symbol: (preferred or {}).get(symbol, generic[symbol]) for symbol in free}
        if self.hold({**given, **start}):
            return {**given, **start}
        gaps = (sympy.expand(cleared(f.high - f.low).xreplace(given)) for f in self.facts)
        sides = [sides_of(gap) for gap in gaps if gap.free_symbols]
        for found in searched(sides, start, None if preferred else generic):
            if self.hold({**given, **found}):
                return {**given, **found}
        raise self.broken(self.facts, given)

    def broken(self, facts: Iterable[Fact], given: Values) -> Exception:
        """The error for facts that cannot hold with these values."""
        return ArithmeticError(*facts)

    def no_value(self) -> Exception:
        """The error for values that obey the facts, and still leave a closed form undefined."""
        return ArithmeticError()


def cleared(gap: Expr) -> Expr:
    """A sum with the sign of an expression: without its denominators and its positive factors."""
    top, bottom = sympy.together(gap).as_numer_denom()
    factors = [f for side in (top, bottom) for f in sympy.Mul.make_args(sympy.factor_terms(side))]
    return sympy.expand(sympy.Mul(*(_plain_sign(f) or f for f in factors)))


def sides_of(gap: Expr) -> tuple[Expr, Expr]:
    """What a sum takes away, and what it adds."""
    low = sympy.Add(*(-term for term in sympy.Add.make_args(gap) if _plain_sign(term) == -1))
    return low, gap + low


def is_usable(gap: Expr) -> bool:
    """Whether each term of an inequality has a sign of its own."""
    return _terms(cleared(gap)) is not None


def _plain_sign(expr: Expr) -> int | None:
    """The sign that an expression has with no facts."""
    acute = (f for f in expr.atoms(*_ACUTE) if f.args[0].is_Symbol and not is_own(f.args[0]))
    signed = as_positive(expr.xreplace({f: sympy.Dummy() for f in acute}))
    return 1 if signed.is_positive else -1 if signed.is_negative else None


def _terms(expr: Expr) -> Terms | None:
    """A sum's coefficients, by the positive factors that they multiply; None if it has others."""
    sums: dict[Monomial, list[Any]] = {}
    for term in sympy.Add.make_args(expr):
        number, rest = term.as_independent(*term.free_symbols, as_Add=False)
        number, rest = (term, sympy.S.One) if term.is_number else (number, rest)
        coefficient, factors = to_mp(number), set()
        for factor in sympy.Mul.make_args(rest) if rest != 1 else ():
            if not (sign := 1 if _is_root(factor) else _plain_sign(factor)):
                return None
            whole = factor.is_Pow and factor.exp.is_Rational
            coefficient *= sign
            factors.add(factor.args if whole else (factor, sympy.S.One))
        sums.setdefault(frozenset(factors), []).append(coefficient)
    return {monomial: c for monomial, parts in sums.items() if (c := cone.total(parts))}


def _is_root(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp == sympy.S.Half and factor.free_symbols)


def _ratio(top: Monomial, bottom: Monomial) -> Monomial:
    powers = dict(top)
    for base, power in bottom:
        powers[base] = powers.get(base, 0) - power
    return frozenset((base, power) for base, power in powers.items() if power)


def _only(signs: set[int]) -> int | None:
    return next(iter(signs)) if len(signs) == 1 else None
