"""Writing a rational function the way a person would."""

from __future__ import annotations

from typing import Any

import sympy

# Factorising is left out when terms times generators exceeds this: it would take seconds.
_FACTOR_LIMIT = 160


def tidy(numerator: Any, below: list[tuple[Any, int]], generators: int) -> Any:
    """A readable form of an expanded numerator over powers of expanded factors."""
    if not below and not numerator.is_Add:
        return numerator
    whole = sympy.Mul(numerator, *(factor**-power for factor, power in below))
    if whole.has(sympy.Float):
        return whole if below else _common_symbols_out(numerator)
    terms = len(sympy.Add.make_args(numerator)) + sum(len(f.args) for f, _ in below)
    small = terms * generators <= _FACTOR_LIMIT and not _has_general_power(whole)
    if not below:
        plain = _common_symbols_out(numerator)
        if not small or all(a.is_number for a in plain.atoms(sympy.Add)):
            return plain
        return min(sympy.factor(numerator), plain, key=_length)
    if not small:
        parts = [(f.as_content_primitive(), n) for f, n in [(numerator, -1), *below]]
        return sympy.Mul(*(part**-n for pair, n in parts for part in pair))
    factored = sympy.factor(whole)
    if any(f.has(sympy.cos) and f.free_symbols for f, _ in below) and terms < 12:
        return min(factored, sympy.trigsimp(factored), key=_length)
    return factored


def _has_general_power(expr: Any) -> bool:
    return expr.has(sympy.exp) or any(
        not (power.exp.is_Rational and power.exp.q <= 2) for power in expr.atoms(sympy.Pow)
    )


def _length(expr: Any) -> int:
    return sum(1 for _ in sympy.preorder_traversal(expr))


def _common_symbols_out(total: Any) -> Any:
    """Take the power of each symbol that all terms share out of a sum; constants stay in it."""
    powers = [term.as_powers_dict() for term in sympy.Add.make_args(total)]
    common = sympy.S.One
    for symbol in total.free_symbols:
        found = [sympy.sympify(p.get(symbol, 0)) for p in powers]
        if all(e.is_Rational for e in found) and (min(found) > 0 or max(found) < 0):
            common *= symbol ** min(found, key=abs)
    return common * sympy.Add(*(term / common for term in sympy.Add.make_args(total)))
