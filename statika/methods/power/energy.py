"""The redundants as the minimum of the complementary energy.

That energy is strictly convex, and its gradient is the vector of gaps at the releases. Newton's
method with a search along each step therefore converges from anywhere. Where some members end up
with no force the root is multiple and floats lose the way, so the search goes on in high precision.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from statika.algebra.sample import mp
from statika.algebra.series import Series
from statika.methods.power.laws import Laws
from statika.methods.power.quadrature import Numbers, function, in_numbers, nodes, wave
from statika.model.errors import ModelError
from statika.statics.state import State

#: The error left in any force, as a share of the largest force in the structure.
TOLERANCE = 1e-10

_STEP_TOLERANCE = TOLERANCE / 100


class _Lost(ArithmeticError):
    """The arithmetic is too coarse to say where the minimum is."""


@dataclass(frozen=True)
class _Stretch:
    low: Any
    high: Any
    length: Any
    stiffness: Any
    n: Any
    lever: Any
    load: Numbers
    units: dict[int, Numbers]

    def force(self, x: Sequence[Any]) -> Numbers:
        total = dict(self.load)
        for i, unit in self.units.items():
            for key, c in unit.items():
                total[key] = total.get(key, 0) + c * x[i]
        return total


class _Energy:
    def __init__(self, laws: Laws, load: State, units: Sequence[State], arithmetic: Any) -> None:
        self.arithmetic, self.size, sample = arithmetic, len(units), laws.frame.field.value
        self.number = number = float if arithmetic is math else mp.mpf
        frame = laws.frame
        span = max(number(sample(axis.length)) for axis in frame.axes.values())

        def numbers(series: Series) -> Numbers:
            return in_numbers(series, lambda c: number(sample(c)))

        def size(series: Series) -> Any:
            return max((abs(number(sample(c))) for c in series.terms.values()), default=0)

        def largest(state: State) -> Any:
            """The largest force in a state, with moments over the longest member."""
            parts = ((k, p[k]) for name in state.members for p in state.pieces(name) for k in "MNT")
            return max(
                (size(s) / (span if k == "M" else 1) for k, s in parts),
                default=0,
            )

        self.loaded, self.reach = largest(load), [largest(unit) or 1 for unit in units]
        self.gaps = [number(sample(laws.linear_part(load).work(unit))) for unit in units]
        self.matrix = [
            [number(sample(work(u))) for u in units]
            for work in (laws.linear_part(u).work for u in units)
        ]
        self.rounding = 1e-13
        self.stretches = []
        for law in laws.powers:
            name, letter = law.axis.member.name, law.letter
            own = {
                i: s for i, unit in enumerate(units) if (s := unit.pieces(name, letter)[0][letter])
            }
            for piece in load.pieces(name, letter) if own else ():
                law.require_plain(piece[letter])
                low, high, length = (
                    number(sample(v)) for v in (piece.start.u, piece.end.u, law.axis.scale)
                )
                stiffness, n = (
                    number(sample.expression(value)) for value in (law.stiffness, law.n)
                )
                lever, force = span if letter == "M" else 1, numbers(piece[letter])
                unit = {i: numbers(series) for i, series in own.items()}
                self.stretches.append(_Stretch(low, high, length, stiffness, n, lever, force, unit))

    def scale(self, x: Sequence[Any]) -> Any:
        """The size of the largest force."""
        return max(
            self.loaded, *(abs(value) * reach for value, reach in zip(x, self.reach, strict=True))
        )

    def derivatives(
        self, x: Sequence[Any], secant: bool = False
    ) -> tuple[list[Any], list[list[Any]]]:
        """The gaps at the releases, and their rates; or both for a linear structure as stiff."""
        gaps = [gap + _dot(row, x) for gap, row in zip(self.gaps, self.matrix, strict=True)]
        matrix, scale = [list(row) for row in self.matrix], self.scale(x)
        for part in self.stretches:
            series, n = part.force(x), part.n
            force = function(series, self.arithmetic)
            typical = scale * part.lever / part.stiffness or 1
            keys = list({key for unit in part.units.values() for key in unit})
            first, second = dict.fromkeys(keys, 0), {(a, b): 0 for a in keys for b in keys}
            for u, weight in nodes(series, part.low, part.high, self.arithmetic):
                ratio, waves = (
                    force(u) / part.stiffness,
                    {key: wave(key, u, self.arithmetic) for key in keys},
                )
                if secant:
                    rate = typical ** (n - 1)
                    strain = weight * rate * ratio
                else:
                    # For n < 1 the law is infinitely steep at zero, so its corner is rounded.
                    square = ratio**2 + (typical * (self.rounding if n < 1 else 1e-30)) ** 2
                    compliance = square ** ((n - 1) / 2)
                    rate = compliance * (1 + (n - 1) * ratio**2 / square)
                    strain = weight * compliance * ratio
                for a in keys:
                    first[a] += strain * waves[a]
                    for b in keys:
                        second[a, b] += weight * rate * waves[a] * waves[b]
            for i, unit in part.units.items():
                gaps[i] += part.length * sum(c * first[a] for a, c in unit.items())
                for k, other in part.units.items():
                    product = sum(
                        c * d * second[a, b] for a, c in unit.items() for b, d in other.items()
                    )
                    matrix[i][k] += product * part.length / part.stiffness
        return gaps, matrix

    def minimum(self, x: list[Any]) -> None:
        """Move ``x`` to the minimum. A sharp corner in a law is approached through rounder ones."""
        sharp = any(part.n < 0.5 for part in self.stretches)
        for digits in range(1 if sharp else 13, 14, 2):
            self.rounding = 10.0**-digits
            self._descend(x, max(self.rounding, _STEP_TOLERANCE))

    def _descend(self, x: list[Any], tolerance: float) -> None:
        exponents = [max(part.n, 1 / part.n) for part in self.stretches] or [1]
        floor = 1e-4 if any(part.n > 1 for part in self.stretches) else 1e-12
        floor = floor if self.arithmetic is math else mp.mpf(10) ** -66
        gaps, matrix = self.derivatives(x)
        for _ in range(int(60 + 40 * max([1, *(part.n for part in self.stretches)]))):
            step, pivot = _solve(matrix, gaps)
            # At an n-fold root Newton's step covers only 1/n of the way.
            error = max(abs(d) * reach for d, reach in zip(step, self.reach, strict=True)) * max(
                exponents
            )
            if error <= tolerance * self.scale(x) or pivot < floor**2:
                if pivot < floor:
                    raise _Lost
                x[:] = [value + d for value, d in zip(x, step, strict=True)]
                return
            x[:], gaps, matrix = self._search(x, step, _dot(gaps, step))
        raise _Lost

    def _search(
        self, x: list[Any], step: list[Any], slope: Any
    ) -> tuple[list[Any], list[Any], list[list[Any]]]:
        """Go along a step to where the energy has nearly stopped falling."""
        low, high, length = self.number(0), None, self.number(1)
        for _ in range(200):
            trial = [value + length * d for value, d in zip(x, step, strict=True)]
            gaps, matrix = self.derivatives(trial)
            ratio = _dot(gaps, step) / slope
            if -0.1 < ratio < 0.1:
                break
            low, high = (length, high) if ratio > 0 else (low, length)
            if low and high and high - low < 1e-3 * high:
                break
            length = length * 3 if high is None else (low + high) / 2 if low else length / 3
        return trial, gaps, matrix


def _dot(first: Sequence[Any], second: Sequence[Any]) -> Any:
    return sum(a * b for a, b in zip(first, second, strict=True))


def _solve(matrix: list[list[Any]], gaps: list[Any]) -> tuple[list[Any], Any]:
    """The step that closes the gaps, and the least share of a diagonal entry that a pivot kept."""
    size = len(gaps)
    rows, least = [[*row, -gap] for row, gap in zip(matrix, gaps, strict=True)], 1
    for i, row in enumerate(rows):
        if not row[i] > 0:
            raise _Lost
        least = min(least, row[i] / matrix[i][i])
        for below in rows[i + 1 :]:
            factor = below[i] / row[i]
            below[i:] = [
                value - factor * above for value, above in zip(below[i:], row[i:], strict=True)
            ]
    step = [0] * size
    for i in reversed(range(size)):
        step[i] = (rows[i][size] - _dot(rows[i][i + 1 : size], step[i + 1 :])) / rows[i][i]
    return step, least


def minimise(laws: Laws, load: State, units: Sequence[State]) -> list[Any]:
    """The multiples of the unit states that make the load state compatible."""
    if not units:
        return []
    x: list[Any] = [0] * len(units)
    for arithmetic in (math, mp):
        with suppress(_Lost, OverflowError, ZeroDivisionError):
            energy = _Energy(laws, load, units, arithmetic)
            x = [energy.number(value) if math.isfinite(value) else 0 for value in x]
            if not any(x):
                x = _solve(*reversed(energy.derivatives(x, secant=True)))[0]
            if energy.scale(x):
                energy.minimum(x)
            noise = _STEP_TOLERANCE * energy.scale(x)
            return [
                mp.mpf(v) if abs(v) * reach > noise else 0
                for v, reach in zip(x, energy.reach, strict=True)
            ]
    raise ModelError.of("energy_flat", tolerance=f"{TOLERANCE:g}")
