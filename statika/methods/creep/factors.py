"""Functions of time that multiply loads, and the moments that the steps must not pass over."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np
import sympy

from statika.algebra import laplace
from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.model.errors import ModelError, warn
from statika.model.messages import Message
from statika.model.time import History, transforming

# A function is tried at this many round moments at least, and at some ever nearer to each start.
_TRIALS = 100_000
_EARLY = np.geomspace(1e-7, 1, 30, endpoint=False)
# The stepper begins with this many steps, and a feature this small beside the function is lost.
_STRETCHES, _FAINT = 32, 1e-9
# A stretch is smooth if few samples tell, to this share of its range, what all the others are.
_SMOOTH, _FEW = 0.05, 7
# A peak that grows by this much when it is looked at closely has no top.
_UNBOUNDED = 1e4


@dataclass(frozen=True)
class Factor:
    """A function of time. Between its ``breaks`` a step sees all that it does."""

    function: Callable[[float], Any]
    breaks: Sequence[float]

    @classmethod
    def of_history(cls, history: History, end: float) -> Factor:
        """A history's factor, from t = 0 to ``end``."""
        jumps = list(history.jumps)
        if not callable(history.factor):
            times, values = np.array(history.factor).T
            return cls(partial(np.interp, xp=times, fp=values), [*times.tolist(), *jumps])
        found = _search(history.factor, jumps, end)
        if found is None and end and not jumps and not _varies_later(history.factor, end):
            warn(Message("history_never_varies", step=f"{_spacing(end):g}"))
        return cls(history.factor, [*jumps, *(found or ())])

    @classmethod
    def of_expression(cls, history: Expr, end: float) -> Factor:
        """An expression in t."""
        if others := history.free_symbols - {t}:
            raise ModelError.of("history_has_symbols", others=", ".join(sorted(map(str, others))))
        breaks, function = [], partial(_evaluate, history)
        with transforming("step_in_time"), suppress(laplace.Untransformable):
            breaks = [float(start) for start, _ in laplace.stages(history)]
        found = _search(_compiled(history), breaks, end) if history.has(t) else None
        return cls(function, [*breaks, *(found or ())])

    def values(self, moments: Any) -> Any:
        """The function at an array of moments."""
        return np.vectorize(self._value, otypes=[float])(moments)

    def _value(self, time: float) -> float:
        value = self.function(time)
        try:
            number = float(value)
        except (TypeError, ValueError):
            raise ModelError.of(
                "history_not_number", value=repr(value), time=f"{time:.6g}"
            ) from None
        if not math.isfinite(number):
            raise ModelError.of("history_not_finite", time=f"{time:.6g}")
        return number


@cache
def _compiled(history: Expr) -> Callable[[float], Any]:
    """Kept apart from the factors, for a compiled function cannot be pickled."""
    return sympy.lambdify(
        t, history, [{"Heaviside": lambda x, *_: float(x >= 0)}, "math", "mpmath"]
    )


def _evaluate(history: Expr, time: float) -> Any:
    try:
        return _compiled(history)(float(time))
    except (ArithmeticError, ValueError):
        return math.nan


def _spacing(end: float) -> float:
    """A round interval, so that a pulse that begins at a round moment is met however short."""
    power = 10.0 ** math.floor(math.log10(end / _TRIALS))
    return max(k * power for k in (1, 2, 5) if k * power <= end / _TRIALS * (1 + 1e-9))


def _search(
    function: Callable[[float], Any], known: Sequence[float], end: float
) -> list[float] | None:
    """The moments that cut a function into smooth stretches; None if it never varies."""
    if not end:
        return []

    def tried(time: float) -> float:
        try:
            return float(function(time))
        except (ArithmeticError, TypeError, ValueError):  # The steps may never come to this moment.
            return math.nan

    spacing = _spacing(end)
    stops = sorted({0.0, end, *(time for time in known if 0 < time < end)})
    rounded = np.round(np.arange(0, end, spacing), 1 - math.floor(math.log10(spacing)))
    early = (np.array(stops[:-1])[:, None] + spacing * _EARLY).ravel()
    times = np.setdiff1d(np.r_[rounded, early[early < end]], stops)
    values = np.array(list(map(tried, times.tolist())))
    times, values = times[np.isfinite(values)], values[np.isfinite(values)]
    if not len(values) or not np.ptp(values):
        return None
    _check_bounded(tried, np.r_[0, times, end], values)
    floor, found = _FAINT * np.abs(values).max(), list[float]()
    for part in np.split(np.arange(len(times)), np.searchsorted(times, stops[1:-1])):
        pieces = np.flatnonzero(np.diff(times[part] // (end / _STRETCHES)))
        # Neighbouring stretches share a sample, so that no jump falls between them.
        for low, high in zip([0, *pieces], [*(pieces + 1), len(part)], strict=True):
            stretch = part[low:high]
            found += _cuts(tried, times[stretch], values[stretch], floor)
    return sorted(set(found))


def _check_bounded(function: Callable[[float], float], times: Any, values: Any) -> None:
    """Refuse a function that grows without bound. ``times`` has one more moment at each end."""
    k = int(np.abs(values).argmax())
    low, high = times[k], times[k + 2]
    for _ in range(12):
        near = np.linspace(low, high, 22)
        sizes = np.abs(np.nan_to_num(list(map(function, near[1:-1].tolist()))))
        low, high = near[sizes.argmax()], near[sizes.argmax() + 2]
        if sizes.max() > _UNBOUNDED * abs(values[k]):
            raise ModelError.of("history_not_finite", time=f"{round(times[k + 1], 9):.4g}")


def _varies_later(function: Callable[[float], Any], end: float) -> bool:
    """Whether a function does something after the last moment asked for."""
    with suppress(Exception):  # Nothing was promised of it there.
        return any(function(end * 1.5**k) != function(end / 2) for k in range(1, 30))
    return False


def _cuts(
    function: Callable[[float], float], times: Any, values: Any, floor: float
) -> Iterator[float]:
    """Halve a stretch until each half is smooth, or is one jump."""
    if len(times) < 2 or (size := np.ptp(values)) <= floor:
        return
    if len(times) == 2:
        yield _jump(function, *times.tolist(), *values.tolist())
        return
    steps = np.abs(np.diff(values))
    if steps.max() > 0.5 * size and len(times) > _FEW:
        # One sample differs from the next by most of the range: a jump, or the edge of a pulse.
        k = int(steps.argmax())
        yield from _cuts(function, times[: k + 1], values[: k + 1], floor)
        yield from _cuts(function, times[k : k + 2], values[k : k + 2], floor)
        yield from _cuts(function, times[k + 1 :], values[k + 1 :], floor)
    elif len(times) > _FEW:
        few = np.linspace(times[0], times[-1], _FEW)
        fit = np.polynomial.Polynomial.fit(few, np.interp(few, times, values), _FEW - 1)
        if np.abs(fit(times) - values).max() > _SMOOTH * size:
            middle = len(times) // 2
            yield float(times[middle])
            yield from _cuts(function, times[: middle + 1], values[: middle + 1], floor)
            yield from _cuts(function, times[middle:], values[middle:], floor)


def _jump(
    function: Callable[[float], float], low: float, high: float, before: float, after: float
) -> float:
    """The first moment at which a function is nearer to its later value."""
    while low < (middle := (low + high) / 2) < high:
        value = function(middle)
        low, high = (middle, high) if abs(value - before) < abs(value - after) else (low, middle)
    return high
