"""What each force on one side of a cut adds to N, T and M, as a product of factors."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import SLOPE
from statika.statics.axis import Axis
from statika.statics.products import (
    Share,
)
from statika.statics.resultants import Resultant, densities, magnitude
from statika.statics.spans import Strip


class Raised(NamedTuple):
    base: Series
    exponent: int


class Growth(NamedTuple):
    high: Scalar
    low: Scalar
    length: Scalar


class Named(NamedTuple):
    """A function that is written by its name, as cos φ is."""

    series: Series
    name: Expr


class Swept(NamedTuple):
    """A load integrated between its ``edge`` and the cut.

    It is ``written`` as factors in the member's variable. With an ``arm``, each element is
    multiplied by how much that grows from it to the cut.
    """

    load: Series
    written: tuple[Expr, ...]
    edge: Station
    arm: Series | None = None


TermFactor: TypeAlias = Scalar | Series | Share | Raised | Growth | Named | Swept


class Term(NamedTuple):
    sign: int
    factors: tuple[TermFactor, ...]


@dataclass(frozen=True)
class Side:
    """Some ``forces`` that lie ``before`` a cut or after it, and ``running`` loads that reach it.

    A sum is asked for by a letter. "N", "T" and "M" are the member's internal forces. On a curve,
    "x" and "y" are the components of the resultant, and "m" its clockwise moment about the cut.
    """

    axis: Axis
    start: Station
    end: Station
    before: bool
    forces: tuple[Resultant, ...]
    running: tuple[Strip, ...]

    @property
    def way(self) -> int:
        """1 for the side before the cut, and −1 for the side after it."""
        return 1 if self.before else -1

    def terms(self, letter: str) -> Iterator[Term]:
        """The terms of a sum that do not vanish."""
        way, letter = (self.way, letter) if letter.isupper() else (1, letter.replace("m", "M"))
        found = [term for force in self.forces for term in self._of_force(force, letter)]
        for strip in self.running:
            found += (self._of_curve if self.axis.curved else self._of_line)(strip, letter)
        for sign, factors in found:
            if term := self._tidied(sign * way, factors):
                yield term

    def _tidied(self, sign: int, factors: Iterable[TermFactor]) -> Term | None:
        """A term with its signs gathered in front and no cosine of 1; nothing, if it vanishes."""
        field, kept = self.axis.field, list[TermFactor]()
        for factor in factors:
            if isinstance(factor, Series):
                if all(map(field.is_zero, factor.terms.values())):
                    return None
                turned = self._usual_sign(factor)
                sign, factor = sign * turned, factor * turned
            elif isinstance(factor, Scalar):
                if field.is_zero(factor):
                    return None
                turned, factor = magnitude(field, factor)
                sign *= turned
                if factor == 1 and any(not isinstance(other, Share) for other in kept):
                    continue
            kept.append(factor)
        return Term(sign, tuple(kept))

    def _usual_sign(self, series: Series) -> int:
        field, total = self.axis.field, series.at(self.start) + series.at(self.end)
        if series.is_polynomial and field.is_zero(total):
            total = series.at(Station((self.start.u + self.end.u) / 2))
        return field.sign(total) or 1

    def share(self, direction: str, letter: str) -> tuple[int, TermFactor]:
        """What a unit force along x or y, before the cut, adds to a sum of forces: ± a factor."""
        axis = self.axis
        if letter in "xy":
            return 1, axis.field.one * int(letter == direction)
        sign, k = {"Nx": (-1, 0), "Ny": (-1, 1), "Tx": (-1, 1), "Ty": (1, 0)}[letter + direction]
        if axis.in_x:
            name = (sympy.cos, sympy.sin)[k](SLOPE)
            return sign * axis.sense, Named(axis.tangent[k] * axis.sense, name)
        share = axis.tangent[k] * sign
        return 1, share if axis.curved else share.at(self.start)

    def _of_force(self, force: Resultant, letter: str) -> Iterator[Term]:
        axis = self.axis
        arms = {
            "x": -(axis.y + (axis.origin[1] - force.point[1])),
            "y": axis.x + (axis.origin[0] - force.point[0]),
        }
        for direction, component in force.way.items():
            if direction != "m":
                is_moment = letter == "M"
                sign, share = (1, arms[direction]) if is_moment else self.share(direction, letter)
                yield Term(sign, (force.size, component, share))
            elif letter == "M":
                yield Term(-1, (force.size, component))

    def _of_line(self, strip: Strip, letter: str) -> Iterator[Term]:
        """A load on a straight member."""
        axis, shares = self.axis, list[TermFactor]()
        if strip.component != "qn":
            shares.append(self.share(strip.component[1], "N" if letter == "N" else "T")[1])
        elif letter == "N":
            return
        if strip.is_linear:
            yield from self._of_trapezium(strip, letter, shares)
            return
        tx, ty = axis.tangent
        load = strip.qx + strip.qy if shares else strip.qy * tx - strip.qx * ty
        direction = strip.component[1] if shares else None
        sign, swept = self._swept(strip, load, direction, axis.arc if letter == "M" else None)
        yield Term(sign, (swept, *shares))

    def _of_trapezium(self, strip: Strip, letter: str, factors: list[TermFactor]) -> Iterator[Term]:
        """A rectangle as high as the load's far edge, and a triangle that grows towards the cut."""
        axis, field, way = self.axis, self.axis.field, self.way
        edge, other = (strip.start, strip.end)[::way]
        reach = Series.polynomial(-edge.u, field.one) * (axis.scale * way)
        if strip.is_projected:
            width = axis.chord[strip.component == "qx"] / axis.scale
            factors = [magnitude(field, width)[1], *factors]
        power, sign = (2, way) if letter == "M" else (1, 1)
        half = [Share(sympy.S.Half)] if letter == "M" else []
        yield Term(sign, (*half, strip.level(edge), *factors, Raised(reach, power)))
        turned, rise = magnitude(field, strip.level(other) - strip.level(edge))
        if not field.is_zero(rise):
            pushes = magnitude(field, strip.level(edge) + strip.level(other))[0]
            low, high = (strip.level(end) * pushes for end in (edge, other)[:: turned * pushes])
            growth = Growth(high, low, (strip.end.u - strip.start.u) * axis.scale)
            share = Share(1 / sympy.factorial(power + 1))
            yield Term(sign * turned, (share, growth, *factors, Raised(reach, power + 1)))

    def _of_curve(self, strip: Strip, letter: str) -> Iterator[Term]:
        """The load between its edge and the cut, along x and along y."""
        axis, edge = self.axis, strip.start if self.before else strip.end
        for direction, q, across, turn in (("x", strip.qx, axis.y, -1), ("y", strip.qy, axis.x, 1)):
            if not q:
                continue
            sign, share = (turn, axis.field.one) if letter == "M" else self.share(direction, letter)
            if strip.is_uniform and (strip.is_projected or strip.component == "qn"):
                reach, rate = across - across.at(edge), across.derivative()
                key = next(iter(rate.terms))
                level = q.terms[key] / rate.terms[key] * self.way
                moment = Share(sympy.S.Half), level, Raised(reach * self._usual_sign(reach), 2)
                yield Term(sign, moment if letter == "M" else (level, reach, share))
            else:
                turned, swept = self._swept(strip, q, direction, across if letter == "M" else None)
                yield Term(sign * turned, (swept, share))

    def _swept(
        self, strip: Strip, load: Series, direction: str | None, arm: Series | None
    ) -> tuple[int, Swept]:
        """A sign, and an integral in which the load and its arm are on the whole positive.

        The load is the strip's along a ``direction`` or, with none, square to a straight member.
        """
        field, edge = self.axis.field, strip.start if self.before else strip.end
        sign = magnitude(field, load.integral(strip.start, strip.end))[0]
        if direction:
            written = densities(strip, direction, sign)
        elif strip.branch and not strip.branch.formula.has(SLOPE):
            written = (strip.branch.formula * sign,)
        else:
            written = (self.axis.written(load * (self.axis.rate.inverse() * sign)),)
        if arm is None:
            return sign, Swept(load * sign, written, edge)
        grows = magnitude(field, arm.at(strip.end) - arm.at(strip.start))[0] * self.way
        return sign * grows, Swept(load * sign, written, edge, arm * grows)
