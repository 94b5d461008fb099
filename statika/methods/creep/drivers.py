"""Loads as the time stepper sees them: something to read off at any array of moments."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from statika.methods.creep.factors import Factor
from statika.methods.creep.patterns import Mover, split
from statika.model import numbers
from statika.model.loads import Couple, Force, Load
from statika.model.quantities import Quantity
from statika.model.time import History
from statika.statics.frame import Frame
from statika.statics.state import State

Reading = Callable[[State], Any]
LoadState = Callable[[Sequence[Load]], State]


@dataclass(frozen=True)
class Driver:
    """A fixed pattern of loads times functions of time, which jump or kink at ``breaks``."""

    state: State
    factors: Sequence[Factor]
    breaks: Sequence[float]

    def factor(self, moments: Any) -> Any:
        """The product of the functions."""
        return math.prod(
            (factor.values(moments) for factor in self.factors), start=np.ones(moments.shape)
        )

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
        places = [at for quantity in marks for at in quantity.points if not isinstance(at, str)]
        stations = [
            axis.start,
            axis.end,
            *(axis.station(at[1], name) for at in places if at[0] == name),
        ]
        stops = sorted({float(field.value(station.u * axis.scale)) for station in stations})
        s = numbers.to_float(self.mover.start) + numbers.to_float(self.mover.speed) * moments
        shape, count = np.shape(reading(self.state)), 16 if axis.curved else 4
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


def drivers(
    frame: Frame, loads: Iterable[Load | History], load_state: LoadState, end: float
) -> list[Driver]:
    """The drivers for loads and histories, up to the time ``end``."""
    found: list[Driver] = []
    for item in loads:
        outer = [Factor.of_history(item, end)] if isinstance(item, History) else []
        patterns, movers = split(item.loads if isinstance(item, History) else [item])
        for history, pattern in patterns.items():
            factors = [*outer, Factor.of_expression(history, end)]
            found.append(
                Driver(load_state(pattern), factors, [b for f in factors for b in f.breaks])
            )
        for mover in movers:
            axis = mover.axis_in(frame)
            ends = [
                numbers.to_float(mover.time_at(axis.distance(s))) for s in (axis.start, axis.end)
            ]
            for letter, size in mover.load.components.items():
                factors = [*outer, Factor.of_expression(size, end)]
                breaks = [*ends, *(b for f in factors for b in f.breaks)]
                unit = (
                    Couple("", 1) if letter == "m" else Force("", *(int(letter == k) for k in "xy"))
                )
                found.append(MovingDriver(load_state([]), factors, breaks, mover, unit, load_state))
    return found
