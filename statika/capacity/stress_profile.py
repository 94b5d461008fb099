"""The stresses over a section's depth, in floats, and the point at which they are worst."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from statika.algebra.sample import Expr
from statika.capacity.hypotheses import huber_mises, tresca
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.sections.power_law import exponent_of
from statika.sections.shape import Shape, balance
from statika.statics.ordinates import symbol_values

Hypothesis = Callable[[Any], Any]

#: In a beam both hypotheses read σ_eq² = σ11² + weight·σ13².
SHEAR_WEIGHTS: dict[Hypothesis, int] = {huber_mises: 3, tresca: 4}

_FLOAT_DIGITS = 280
_GOLDEN = (math.sqrt(5) - 1) / 2


class StressPoint(NamedTuple):
    """The stresses at the height ``z`` above the neutral axis."""

    z: float
    normal: float
    shear: float
    equivalent: float


def check_hypothesis(owner: str, hypothesis: object) -> None:
    """Refuse a hypothesis that cannot be applied to a tensor."""
    if not callable(hypothesis):
        raise ModelError.of("bad_hypothesis", owner=owner, hypothesis=repr(hypothesis))


def check_shape(owner: str, shape: object) -> None:
    """Refuse anything but a shape."""
    if not isinstance(shape, Shape):
        raise ModelError.of("not_a_shape", owner=owner, shape=repr(shape))


def greatest(function: Callable[[float], float], low: float, high: float, steps: int = 12) -> float:
    """Where a smooth function is greatest on a closed interval: a scan, then golden sections."""
    grid = [low + (high - low) * i / steps for i in range(steps)] + [high]
    values = list(map(function, grid))
    best = values.index(max(values))
    a, b = grid[max(best - 1, 0)], grid[min(best + 1, steps)]
    if (
        best in (0, steps)
        and function(grid[best] + (a + b - 2 * grid[best]) * 1e-6) <= values[best]
    ):
        return grid[best]
    for _ in range(32):
        left, right = b - _GOLDEN * (b - a), a + _GOLDEN * (b - a)
        a, b = (a, right) if function(left) > function(right) else (left, b)
    return max((grid[best], (a + b) / 2), key=function)


class SectionInFloats:
    """Strips of (width, height) under one exponent and one hypothesis."""

    def __init__(
        self, strips: Sequence[tuple[float, float]], exponent: float, hypothesis: Hypothesis
    ) -> None:
        self.exponent, self.hypothesis = exponent, hypothesis
        edges = [0.0, *accumulate(height for _, height in strips)]
        axis = edges[-1] / 2 if list(strips) == list(strips)[::-1] else balance(strips, exponent)
        #: (width, lower z, upper z) of each strip.
        self.layers = [
            (b, low - axis, high - axis)
            for (b, _), (low, high) in zip(strips, pairwise(edges), strict=True)
        ]
        self.area = sum(width * height for width, height in strips)
        power = exponent + 2
        if abs(power * math.log10(edges[-1] / 2)) > _FLOAT_DIGITS:
            raise ModelError.of("inertia_overflows", exponent=f"{exponent:g}")
        self.inertia = (
            sum(b * (_odd(high, power) - _odd(low, power)) for b, low, high in self.layers) / power
        )

    def at(self, z: float, width: float, forces: Sequence[float]) -> StressPoint:
        """The stresses at a height under (M, T, N)."""
        moment, shear, normal = forces
        power = self.exponent + 1
        above = sum(
            b * (abs(high) ** power - abs(max(low, z)) ** power)
            for b, low, high in self.layers
            if high > z
        )
        sigma = normal / self.area - moment * _odd(z, self.exponent) / self.inertia
        tau = shear * above / (power * width * self.inertia)
        if weight := SHEAR_WEIGHTS.get(self.hypothesis):
            return StressPoint(z, sigma, tau, math.sqrt(sigma**2 + weight * tau**2))
        return StressPoint(
            z, sigma, tau, float(self.hypothesis([[sigma, 0, tau], [0, 0, 0], [tau, 0, 0]]))
        )

    def adverse(self, z: float, forces: Sequence[float]) -> StressPoint | None:
        """The stresses at a height, with those of M and N adding up; None outside the section."""
        slack = 1e-12 * (self.layers[-1][2] - self.layers[0][1])
        widths = [b for b, low, high in self.layers if low - slack <= z <= high + slack]
        moment, shear, normal = forces
        return (
            self.at(z, min(widths), (-math.copysign(moment, z), shear, abs(normal)))
            if widths
            else None
        )

    def worst(self, forces: Sequence[float]) -> StressPoint:
        """The point of the greatest equivalent stress; of two alike, the upper."""
        found = []
        for width, bottom, top in reversed(self.layers):
            for high, low in pairwise([top, *[0.0] * (bottom < 0 < top), bottom]):
                z = greatest(lambda z, b=width: self.at(z, b, forces).equivalent, low, high)  # type: ignore[misc]
                found.append(self.at(z, width, forces))
        peak = max(point.equivalent for point in found)
        return next(point for point in found if point.equivalent >= peak * (1 - 1e-13))


def _odd(z: float, power: float) -> float:
    return math.copysign(abs(z) ** power, z)


class StressProfile:
    """σ11, σ13 and the equivalent stress over the depth of a section, ready for ``plot``.

    ``values`` gives numbers to the symbols, and ``points`` names heights above the neutral axis to
    be marked, as ``{"C": 0.1}``. ``worst`` is the point of the greatest equivalent stress, with its
    ``z``, ``normal``, ``shear`` and ``equivalent``.

    >>> import statika as st
    >>> round(st.StressProfile(st.Shape.rectangle(0.2, 0.3), moment=30, shear=10).worst.equivalent)
    10000
    """

    def __init__(
        self,
        shape: Shape,
        moment: Number,
        shear: Number,
        normal: Number = 0,
        exponent: Number = 1,
        hypothesis: Hypothesis = huber_mises,
        values: Mapping[Any, Number] | None = None,
        points: Mapping[str, Number] | None = None,
    ) -> None:
        owner = "StressProfile"
        if not isinstance(points, Mapping | None):
            raise ModelError.of("bad_points", owner=owner)
        points = points or {}
        for name, height in points.items():
            numbers.check(owner, Message("height_of", name=name), height)
        check_shape(owner, shape)
        check_hypothesis(owner, hypothesis)
        for name, force in (("moment", moment), ("shear", shear), ("normal", normal)):
            numbers.check(owner, name, force)
        data = [*map(numbers.exact, (moment, shear, normal)), exponent_of(owner, exponent)]
        data += [numbers.exact(size) for strip in shape.strips for size in strip]
        floats = as_floats(owner, [*data, *map(numbers.exact, points.values())], values)
        floats, heights = floats[: len(data)], floats[len(data) :]
        if min(floats[3:]) <= 0:
            raise ModelError.of("values_not_positive", owner=owner)
        self.shape = shape
        self.forces = floats[:3]
        self.section = SectionInFloats(
            list(zip(floats[4::2], floats[5::2], strict=True)), floats[3], hypothesis
        )
        self.worst = self.section.worst(self.forces)
        self.points = dict(zip(map(str, points), heights, strict=True))
        for name, height in self.points.items():
            if self.section.adverse(height, self.forces) is None:
                raise ModelError.of("point_outside", owner=owner, name=name)


def as_floats(owner: str, data: Sequence[Expr], values: Mapping[Any, Number] | None) -> list[float]:
    """Expressions as floats, for the user's values of their symbols."""
    symbols = {symbol for item in data for symbol in item.free_symbols}
    given = symbol_values(values, symbols)
    if missing := sorted(map(str, symbols - given.keys())):
        raise ModelError.of("needs_numbers", owner=owner, missing=", ".join(missing))
    return [float(item.xreplace(given)) for item in data]
