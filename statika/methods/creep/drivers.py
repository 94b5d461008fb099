"""Loads as the time stepper sees them: something to read off at any array of moments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import Any

import numpy as np
import sympy

from statika.algebra import laplace
from statika.algebra.sample import Expr
from statika.algebra.variables import t
from statika.methods.creep.patterns import Mover, split
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import Couple, Force, Load
from statika.model.quantities import InternalForce, Quantity
from statika.model.time import History
from statika.statics.frame import Frame
from statika.statics.state import State

Reading = Callable[[State], Any]
LoadState = Callable[[Sequence[Load]], State]


@dataclass(frozen=True)
class Driver:
    """A fixed pattern of loads times functions of time, which jump or kink at ``breaks``."""

    state: State
    factors: Sequence[Callable[[float], float]]
    breaks: Sequence[float]

    def factor(self, moments: Any) -> Any:
        """The product of the functions."""
        product = np.ones(moments.shape)
        for function in self.factors:
            product *= np.vectorize(function, otypes=[float])(moments)
        if not np.isfinite(product).all():
            raise ModelError.of(
                "history_not_finite", time=f"{moments[~np.isfinite(product)][0]:.6g}"
            )
        return product

    def read(self, reading: Reading, moments: Any, marks: Sequence[Quantity]) -> Any:
        """A linear reading of the load state, at each moment."""
        return np.multiply.outer(self.factor(moments), reading(self.state))


@dataclass(frozen=True)
class MovingDriver(Driver):
    """One component of a moving load. Between the ``marks`` a reading is smooth in its position."""

    mover: Mover
    unit: Force | Couple
    load_state: LoadState

    def read(self, reading: Reading, moments: Any, marks: Sequence[Quantity]) -> Any:
        name, field = self.mover.member, self.state.frame.field
        axis = self.state.frame.axes[name]
        places = [
            (q.member, q.s) if isinstance(q, InternalForce) else getattr(q, "at", "") for q in marks
        ]
        stations = [
            axis.start,
            axis.end,
            *(axis.station(at[1], name) for at in places if at[:1] == (name,)),
        ]
        stops = sorted({float(field.value(station.u * axis.scale)) for station in stations})
        s = numbers.to_float(self.mover.start) + numbers.to_float(self.mover.speed) * moments
        shape, count = np.shape(reading(self.state)), 16 if axis.turn else 4
        total, points = (
            np.zeros((*moments.shape, int(np.prod(shape)))),
            np.polynomial.chebyshev.chebpts1(count),
        )
        for low, high in pairwise(stops):
            loads = (
                replace(self.unit, at=(name, float(low + (high - low) * (x + 1) / 2)))
                for x in points
            )
            samples = np.array([np.ravel(reading(self.load_state([load]))) for load in loads])
            inside = (s >= low) & (s < high)
            basis = np.polynomial.chebyshev.chebvander(
                2 * (s[inside] - low) / (high - low) - 1, count - 1
            )
            total[inside] = basis @ np.linalg.solve(
                np.polynomial.chebyshev.chebvander(points, count - 1), samples
            )
        return (total * self.factor(moments)[..., None]).reshape(*moments.shape, *shape)


def _function(history: Expr) -> tuple[Callable[[float], float], list[float]]:
    if others := history.free_symbols - {t}:
        raise ModelError.of("history_has_symbols", others=", ".join(sorted(map(str, others))))
    breaks = []
    with suppress(laplace.Untransformable):
        breaks = [float(start) for start, _ in laplace.stages(history)]
    return sympy.lambdify(t, history, [{"Heaviside": lambda x, *_: float(x >= 0)}, "math"]), breaks


def _sampled(samples: Any) -> tuple[Callable[[float], float], list[float]]:
    times, values = np.array(samples).T
    return lambda time: float(np.interp(time, times, values)), times.tolist()


def drivers(frame: Frame, loads: Iterable[Load | History], load_state: LoadState) -> list[Driver]:
    """The drivers for loads and histories."""
    found: list[Driver] = []
    for item in loads:
        outer: list[tuple[Callable[[float], float], list[float]]] = []
        if isinstance(item, History):
            outer = [(item.factor, []) if callable(item.factor) else _sampled(item.factor)]
        patterns, movers = split(item.loads if isinstance(item, History) else [item])
        for history, pattern in patterns.items():
            factors, breaks = zip(*outer, _function(history), strict=True)
            found.append(Driver(load_state(pattern), factors, list(chain(*breaks))))
        for mover in movers:
            axis = frame.axes[frame.structure.member(mover.member, mover.load).name]
            ends = [
                numbers.to_float(mover.time_at(axis.distance(end)))
                for end in (axis.start, axis.end)
            ]
            for letter, size in mover.components.items():
                factors, breaks = zip(*outer, _function(size), strict=True)
                unit = (
                    Couple("", 1) if letter == "m" else Force("", *(int(letter == k) for k in "xy"))
                )
                found.append(
                    MovingDriver(
                        load_state([]), factors, list(chain(ends, *breaks)), mover, unit, load_state
                    )
                )
    return found
