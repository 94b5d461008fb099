"""Integrals of sgn f·|f|ⁿ along a member, in floats or in high precision.

The integrand is not smooth where f vanishes, so the range is split there and each part is taken by
the tanh-sinh rule, which does not mind what happens at the ends.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import pairwise
from typing import Any, TypeAlias

from statika.algebra.sample import mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series

Key: TypeAlias = tuple[int, int]
#: A series without forms, with numbers for coefficients.
Numbers: TypeAlias = Mapping[Key, Any]

_STEP, _POINTS = 8, 26
_GRID = 24


def in_numbers(series: Series, number: Callable[[Scalar], Any]) -> Numbers:
    """A series that has no forms, with each coefficient made a number."""
    assert not series.forms
    return {(k, m): number(c) for (k, m), c in series.terms.items() if isinstance(m, int)}


def wave(key: Key, u: Any, arithmetic: Any) -> Any:
    """One basis function of a series."""
    k, m = key
    return u**k * (arithmetic.cos(m * u) if m > 0 else arithmetic.sin(-m * u) if m else 1)


def function(series: Numbers, arithmetic: Any) -> Callable[[Any], Any]:
    """A series as a function of u."""
    return lambda u: sum(c * wave(key, u, arithmetic) for key, c in series.items())


def odd_power(value: Any, power: Any) -> Any:
    """sgn(value)·|value|^power."""
    return abs(value) ** power * (1 if value > 0 else -1)


@cache
def _rule(precise: bool) -> list[tuple[Any, Any]]:
    rule = []
    for i in range(-_POINTS, _POINTS + 1):
        tau = mp.mpf(i) / _STEP
        inner = mp.pi / 2 * mp.sinh(tau)
        rule.append(
            ((1 + mp.tanh(inner)) / 2, mp.pi / 4 * mp.cosh(tau) / mp.cosh(inner) ** 2 / _STEP)
        )
    return rule if precise else [(float(x), float(w)) for x, w in rule]


def nodes(series: Numbers, low: Any, high: Any, arithmetic: Any) -> Iterator[tuple[Any, Any]]:
    """Points and weights for an integrand that is smooth wherever a series is not near zero."""
    turns = _zeros(_derivative(series), low, high, arithmetic)
    stops = sorted({low, high, *turns, *_zeros(series, low, high, arithmetic, turns)})
    for start, end in pairwise(stops):
        for share, weight in _rule(arithmetic is not math):
            yield start + (end - start) * share, (end - start) * weight


def _derivative(series: Numbers) -> Numbers:
    result: dict[Key, Any] = {}
    for (k, m), c in series.items():
        for key, value in (((k - 1, m), k * c), ((k, -m), -m * c)):
            if value:
                result[key] = result.get(key, 0) + value
    return result


def _zeros(
    series: Numbers, low: Any, high: Any, arithmetic: Any, turns: list[Any] | None = None
) -> list[Any]:
    if series.keys() <= {(0, 0)}:
        return []
    if turns is None and any(m for _, m in series):
        turns = [low + (high - low) * i / _GRID for i in range(1, _GRID)]
    elif turns is None:
        turns = _zeros(_derivative(series), low, high, arithmetic)
    value = function(series, arithmetic)
    marks = [(u, value(u)) for u in (low, *turns, high)]
    found = [u for u, f in marks[1:-1] if not f]
    for (a, fa), (b, fb) in pairwise(marks):
        if fa and fb and (fa < 0) != (fb < 0):
            # The Illinois variant of false position.
            for _ in range(100):
                c = b - fb * (b - a) / (fb - fa)
                fc = value(c)
                if not fc or abs(c - b) < 1e-15 * (high - low):
                    break
                a, fa = (b, fb) if (fc < 0) != (fb < 0) else (a, fa / 2)
                b, fb = c, fc
            found.append(c)
    return sorted(found)
