"""The Laplace transform of the histories that engineers write, and its inverse.

A history is a sum of powers, exponentials and sines that may switch on and off. Its transform is a
rational function of p for each moment of switching, so partial fractions invert it.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cmp_to_key
from math import factorial
from typing import TypeAlias

import sympy
from sympy.simplify.fu import TR8

from statika.algebra.field import Field, Undecided, as_positive
from statika.algebra.partial_fractions import Mode, modes
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.variables import p, t

#: The rational function that e^(−p·delay) multiplies, by delay.
Transform: TypeAlias = dict[Expr, Scalar]


class Untransformable(ArithmeticError):
    """A function of time whose transform is not rational."""


class Undefined(ArithmeticError):
    """A history has no value from some moment on."""


class Impulse(ArithmeticError):
    """A history holds Dirac's delta."""


def in_order(times: set[Expr]) -> list[Expr]:
    """Moments in increasing order. Raises ``Undecided`` if the symbols leave that open."""

    def compare(first: Expr, second: Expr) -> int:
        gap = as_positive(sympy.expand(first - second))
        if not (gap.is_positive or gap.is_negative):
            raise Undecided(first - second)
        return 1 if gap.is_positive else -1

    return sorted(times, key=cmp_to_key(compare))


def stages(history: Expr) -> list[tuple[Expr, Expr]]:
    """A history as (start, the smooth function that holds from then on)."""
    if history.has(sympy.DiracDelta):
        raise Impulse
    history = history.replace(
        lambda e: isinstance(e, sympy.Min | sympy.Max) and e.has(t),
        lambda e: e.rewrite(sympy.Piecewise),
    )
    tests = {step: step.args[0] for step in history.atoms(sympy.Heaviside) if step.has(t)}
    tests |= {rel: rel.lhs - rel.rhs for rel in history.atoms(sympy.Rel) if rel.has(t)}
    switches = {}
    for test, gap in tests.items():
        slope = gap.diff(t)
        if slope.has(t) or as_positive(slope).is_nonzero is not True:
            raise Untransformable(test)
        switches[test] = sympy.expand(-gap.subs(t, 0) / slope), bool(as_positive(slope).is_positive)
    moments = in_order({sympy.S.Zero} | {moment for moment, _ in switches.values()})
    found = []
    for index in range(moments.index(0), len(moments)):
        settled = {}
        for test, (moment, rising) in switches.items():
            positive = (moments.index(moment) <= index) == rising
            settled[test] = (
                test.func(1 if positive else -1, 0)
                if test.is_Relational
                else sympy.S(int(positive))
            )
        found.append((moments[index], history.xreplace(settled)))
        if found[-1][1].has(sympy.nan):
            raise Undefined(moments[index])
    return found


def transform(field: Field, history: Expr) -> Transform:
    """The transform of a history that is zero before t = 0."""
    result, before = {}, sympy.S.Zero
    for start, function in stages(history):
        if image := field.sum(_images(field, (function - before).subs(t, t + start))):
            result[start] = image
        before = function
    return result


def _images(field: Field, function: Expr) -> Iterator[Scalar]:
    def angle_sum(wave: Expr) -> Expr:
        phase, turn = sympy.expand(wave.args[0]).as_independent(t, as_Add=True)
        cos, sin = sympy.cos(turn), sympy.sin(turn)
        return wave.func(phase) * cos + wave.func(phase + sympy.pi / 2) * sin

    if (function := sympy.expand(function)) == 0:
        return
    while (reduced := sympy.expand(TR8(function))) != function:
        function = reduced
    waves = {w: angle_sum(w) for w in function.atoms(sympy.sin, sympy.cos) if w.has(t)}
    for term in sympy.Add.make_args(sympy.expand(function.xreplace(waves))):
        size, varying = term.as_independent(t, as_Add=False)
        power, rate, frequency, sine = 0, field.zero, field.zero, False
        for factor in sympy.Mul.make_args(varying) if varying != 1 else ():
            base, exponent = factor.as_base_exp()
            if base == t and exponent.is_Integer and exponent > 0:
                power = int(exponent)
            elif base is sympy.E and not (exponent / t).has(t):
                rate += field.lift(exponent / t)
            elif (
                isinstance(factor, sympy.sin | sympy.cos)
                and not (factor.args[0] / t).has(t)
                and not frequency
            ):
                frequency, sine = field.lift(factor.args[0] / t), isinstance(factor, sympy.sin)
            else:
                raise Untransformable(factor)
        # t^k·e^((a + iω)t) has the transform k!/(p − a − iω)^(k+1).
        shifted, real, imaginary = field.lift(p) - rate, field.one, field.zero
        for _ in range(power + 1 if frequency else 0):
            real, imaginary = (
                real * shifted - imaginary * frequency,
                imaginary * shifted + real * frequency,
            )
        below = shifted * shifted + frequency * frequency if frequency else shifted
        yield (
            field.lift(size)
            * (imaginary if sine else real)
            * factorial(power)
            * below ** -(power + 1)
        )


def add(total: Transform, image: Transform, factor: Scalar, delay: Expr = 0) -> None:
    """Add a transform, times a rational function and delayed further, into ``total``."""
    for start, part in image.items():
        total[start + delay] = part * factor + total.get(start + delay, 0)


class Signal:
    """A function of time, from its transform: the modes that set in at each moment."""

    def __init__(self, field: Field, image: Transform) -> None:
        starts = in_order({start for start, part in image.items() if part})
        self.modes: dict[Expr, list[Mode]] = {
            start: modes(field, image[start], p) for start in starts
        }

    def _sum(self, upto: int, lasting: bool = False) -> Expr:
        steady, others = [], []
        for start, found in list(self.modes.items())[:upto]:
            for mode in found:
                if mode.rate == 0 and mode.frequency == 0 and mode.power >= 0:
                    steady += sympy.Add.make_args(sympy.expand(mode.at(t - start)))
                elif not lasting or (
                    mode.power >= 0 and as_positive(mode.rate).is_negative is not True
                ):
                    others.append(mode.at(t - start))
        return polynomial_sum(steady) + sympy.Add(*others)

    @property
    def expression(self) -> Expr:
        """The function; at a jump it has the later value."""
        starts = list(self.modes)
        forms = [self._sum(count) for count in range(len(starts) + 1)]
        pairs = [
            (form, t < start) for form, start in zip(forms, starts, strict=False) if start != 0
        ]
        return sympy.Piecewise(*pairs, (forms[-1], True))

    @property
    def initial(self) -> Expr:
        """The value just after t = 0, any impulse aside."""
        found = self.modes.get(sympy.S.Zero, [])
        return polynomial_sum([mode.cos for mode in found if mode.power == 0])

    @property
    def long_term(self) -> Expr:
        """What does not decay: a constant, or a growing or periodic function."""
        return self._sum(len(self.modes), lasting=True)


def polynomial_sum(terms: list[Expr]) -> Expr:
    """A sum with the powers of t collected, in which floats that cancel leave nothing behind."""
    groups: dict[Expr, list[Expr]] = {}
    for term in terms:
        size, power = term.as_independent(t, as_Add=False)
        groups.setdefault(power, []).append(size)
    total = []
    for power, sizes in groups.items():
        if any(size.has(sympy.Float) for size in sizes):
            parts = [part for size in sizes for part in sympy.Add.make_args(sympy.expand(size))]
            largest = max(abs(part.as_coeff_Mul()[0]) for part in parts)
            kept = (
                part
                for part in sympy.Add.make_args(sympy.Add(*parts))
                if abs(part.as_coeff_Mul()[0]) > 1e-22 * largest
            )
            total.append(sympy.Add(*kept) * power)
        else:
            field = Field()
            total.append(field.lower(field.sum(map(field.lift, sizes))) * power)
    return sympy.Add(*total)
