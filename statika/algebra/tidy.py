"""Writing a rational function the way a person would."""

from __future__ import annotations

from typing import Any

import sympy
from sympy.core.cache import cacheit

#: Factorising is left out when terms times generators exceeds this: it would take seconds.
FACTOR_LIMIT = 160


@cacheit  # type: ignore[untyped-decorator]
def tidy(numerator: Any, below: tuple[tuple[Any, int], ...], generators: int) -> Any:
    """A readable form of an expanded numerator over powers of expanded factors."""
    if not below and not numerator.is_Add:
        return numerator
    whole = sympy.Mul(numerator, *(factor**-power for factor, power in below))
    if whole.has(sympy.Float):
        return whole if below else _common_symbols_out(numerator)
    terms = len(sympy.Add.make_args(numerator)) + sum(len(f.args) for f, _ in below)
    small = terms * generators <= FACTOR_LIMIT and not _is_hard_to_factor(whole)
    if not below:
        plain = _common_symbols_out(numerator)
        if not small or all(a.is_number for a in plain.atoms(sympy.Add)):
            return plain
        return min(sympy.factor(numerator), plain, key=_length)
    if not small:
        parts = [(f.as_content_primitive(), n) for f, n in [(numerator, -1), *below]]
        return sympy.Mul(*(part**-n for pair, n in parts for part in pair))
    return _with_sines(sympy.factor(whole))


def _with_sines(product: Any) -> Any:
    """Turn the factors (cos x + 1)(cos x − 1) back into −sin² x."""
    powers = dict(factor.as_base_exp() for factor in sympy.Mul.make_args(product))
    for cos in product.atoms(sympy.cos):
        first, second = (powers.get(cos + one, 0) for one in (1, -1))
        if first * second > 0:
            sine = sympy.sin(cos.args[0])
            product *= (-(sine**2) / (cos + 1) / (cos - 1)) ** min(first, second, key=abs)
    return product


def _is_hard_to_factor(expr: Any) -> bool:
    """Whether it has a general power, or the length of a parabola in symbols: either takes long."""
    if any(length.free_symbols for length in expr.atoms(sympy.asinh)):
        return True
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
