"""The search for values of symbols that make one side of each inequality the greater."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import sympy

from statika.algebra.floats import Point, or_nan
from statika.algebra.sample import Expr

# By how much, as a logarithm, the greater sides are tried to be greater.
_MARGINS = 0.4, 0.1, 0.02, 1e-3, 1e-5
_SWEEPS = 200
_DIGITS = range(1, 9)
_STEP, _LONGEST_STEP = 1e-6, 5


class _Inequality:
    """Two sides that are positive."""

    def __init__(self, low: Expr, high: Expr) -> None:
        self.symbols = sorted(low.free_symbols | high.free_symbols, key=str)
        self.low, self.high = or_nan(low), or_nan(high)

    def gap(self, values: Point) -> float:
        return math.log(self.high(values) / self.low(values))

    def mend(self, values: dict[Expr, float], margin: float) -> bool:
        """Make it hold, by the least change of the values' logarithms. False if it already does."""
        if (gap := self.gap(values)) > margin * 0.7:
            return False
        moved = {s: values | {s: values[s] * (1 + _STEP)} for s in self.symbols}
        rates = {symbol: (self.gap(near) - gap) / _STEP for symbol, near in moved.items()}
        size = sum(rate**2 for rate in rates.values())
        for symbol, rate in rates.items():
            step = (margin - gap) * rate / size
            values[symbol] *= math.exp(max(-_LONGEST_STEP, min(_LONGEST_STEP, step)))
        return True


def searched(
    sides: Sequence[tuple[Expr, Expr]],
    start: Mapping[Expr, Expr],
    generic: Mapping[Expr, Expr] | None,
) -> Iterator[dict[Expr, Expr]]:
    """Candidates near the ``start``: short decimals, or with the digits of ``generic`` ones."""
    inequalities = [_Inequality(low, high) for low, high in sides if low != 0]
    for margin in _MARGINS:
        values, settled = {symbol: float(x) for symbol, x in start.items()}, False
        with suppress(ArithmeticError, ValueError):  # The values have run away.
            sweeps = (sum(one.mend(values, margin) for one in inequalities) for _ in range(_SWEEPS))
            settled = not all(sweeps)
        for digits in _DIGITS if settled else ():
            yield {
                s: sympy.Rational(x) * (1 + generic[s] / 10**digits)
                if generic
                else sympy.Rational(f"{x:.{digits + 1}g}")
                for s, x in values.items()
            }
