"""The size that a section needs, so that its equivalent stress is the allowable one."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.capacity.hypotheses import huber_mises
from statika.capacity.stress_profile import (
    SHEAR_WEIGHTS,
    Hypothesis,
    SectionInFloats,
    check_hypothesis,
    check_shape,
)
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.sections.power_law import exponent_of
from statika.sections.shape import Shape

_SCAN = [2.0**k for k in range(-60, 61)]


class SizingCubic(NamedTuple):
    """σ0²·t³ − k·β²·t − α² = 0 in t = size², where σ11 = α/size³ and σ13 = β/size².

    k is 3 for Huber–Mises and 4 for Tresca. Written as t³ + 3pt + 2q = 0, the cubic has the
    ``discriminant`` q² + p³: Cardano's formula takes cosh if that is positive, and cos otherwise.
    """

    alpha: Expr
    beta: Expr
    p: Expr
    q: Expr
    discriminant: Expr
    size: Expr


def _checked(
    owner: str, shape: Shape, size: Expr, allowable: Number, hypothesis: Hypothesis
) -> None:
    check_shape(owner, shape)
    check_hypothesis(owner, hypothesis)
    numbers.check_positive(owner, "allowable", allowable)
    if not isinstance(size, sympy.Symbol) or not any(
        numbers.exact(v).has(size) for s in shape.strips for v in s
    ):
        raise ModelError.of("bad_size", owner=owner, size=repr(size))


def sizing_cubic(
    shape: Shape,
    size: Expr,
    moment: Number,
    shear: Number,
    allowable: Number,
    at: Number,
    exponent: Number = 1,
    hypothesis: Hypothesis = huber_mises,
) -> SizingCubic:
    """The cubic for the size at one height ``at``, and its root by Cardano; symbols are welcome.

    Every dimension of the shape, and ``at``, must be a multiple of ``size``. The result has
    ``alpha``, ``beta``, ``p``, ``q``, ``discriminant`` and ``size``.

    >>> import statika as st
    >>> from sympy import Symbol
    >>> a = Symbol("a", positive=True)
    >>> cubic = st.sizing_cubic(st.Shape.box(4 * a, 6 * a, a), a, 20, 10, 200_000, at=2 * a)
    >>> cubic.alpha, cubic.beta, round(1000 * cubic.size, 4)
    (15/23, 75/92, 14.8315)
    """
    owner = "sizing_cubic"
    _checked(owner, shape, size, allowable, hypothesis)
    numbers.check(owner, "at", at)
    lengths = [
        numbers.exact(value) for value in (at, *(v for strip in shape.strips for v in strip))
    ]
    if hypothesis not in SHEAR_WEIGHTS or any(
        sympy.cancel(length / size).has(size) for length in lengths
    ):
        raise ModelError.of("not_a_cubic", owner=owner, size=size)
    unit = Shape([tuple(numbers.exact(v).subs(size, 1) for v in strip) for strip in shape.strips])
    level = lengths[0].subs(size, 1)
    stresses = unit.stresses(level, moment, shear, 0, exponent)
    alpha, beta = (-value if value.could_extract_minus_sign() else value for value in stresses)
    limit = numbers.exact(allowable)
    p, q = -SHEAR_WEIGHTS[hypothesis] * beta**2 / (3 * limit**2), -(alpha**2) / (2 * limit**2)
    discriminant = q**2 + p**3
    if beta == 0:
        square = sympy.cbrt(-2 * q)
    else:
        radius = sympy.sqrt(-p)
        ratio = -q / radius**3
        forms = (
            (sympy.cosh(sympy.acosh(ratio) / 3), discriminant > 0),
            (sympy.cos(sympy.acos(ratio) / 3), True),
        )
        square = 2 * radius * sympy.Piecewise(*forms)
    root = sympy.sqrt(square)
    return SizingCubic(
        alpha, beta, p, q, discriminant, root if root.free_symbols else root.evalf(15)
    )


def required_size(
    shape: Shape,
    size: Expr,
    moment: Number,
    shear: Number,
    allowable: Number,
    normal: Number = 0,
    exponent: Number = 1,
    at: Number = None,
    hypothesis: Hypothesis = huber_mises,
) -> Expr:
    """The least value of the symbol ``size`` at which the equivalent stress is the ``allowable``.

    By default that holds at the section's worst point, so it holds everywhere. With ``at`` it holds
    at that one height above the neutral axis, where the stresses of M and N are taken to add up;
    other points may then be overstressed. Symbols in the data need ``at`` and no axial force.

    >>> import statika as st
    >>> from sympy import Symbol
    >>> a = Symbol("a", positive=True)
    >>> box = st.Shape.box(4 * a, 6 * a, wall=a)
    >>> round(1000 * st.required_size(box, a, moment=20, shear=10, allowable=200_000), 4)
    16.9749
    """
    owner = "required_size"
    for name, value in (("moment", moment), ("shear", shear), ("normal", normal)):
        numbers.check(owner, name, value)
    forces = [numbers.exact(value) for value in (moment, shear, normal)]
    sizer = Sizer(owner, shape, size, allowable, exponent, at, hypothesis)
    if not (symbols := sizer.others.union(*(force.free_symbols for force in forces))):
        return sympy.Float(sizer.size_for(list(map(float, forces))))
    if at is None or forces[2] != 0:
        raise ModelError.of(
            "size_needs_numbers", owner=owner, symbols=", ".join(sorted(map(str, symbols)))
        )
    return sizing_cubic(shape, size, moment, shear, allowable, at, exponent, hypothesis).size


class Sizer:
    """A section for each size, and the search for the least that is strong enough."""

    def __init__(
        self,
        owner: str,
        shape: Shape,
        size: Expr,
        allowable: Number,
        exponent: Number,
        at: Number,
        hypothesis: Hypothesis,
    ) -> None:
        _checked(owner, shape, size, allowable, hypothesis)
        if at is not None:
            numbers.check(owner, "at", at)
        self._owner, self._size, self._hypothesis, self._local = (
            owner,
            size,
            hypothesis,
            at is not None,
        )
        self._data = [
            numbers.exact(allowable),
            exponent_of(owner, exponent),
            numbers.exact(at if self._local else 0),
        ]
        self._data += [numbers.exact(value) for strip in shape.strips for value in strip]
        #: The symbols in the data, other than the size.
        self.others = {symbol for item in self._data for symbol in item.free_symbols} - {size}
        self._evaluate = sympy.lambdify(size, self._data, "math", dummify=True)

    def usage(self, size: float) -> Callable[[Sequence[float]], float]:
        """For one size: the equivalent stress over the allowable, as a function of (M, T, N)."""
        allowable, exponent, level, *sizes = self._evaluate(size)
        if min(sizes) <= 0:
            return lambda _: math.inf
        section = SectionInFloats(
            list(zip(sizes[::2], sizes[1::2], strict=True)), exponent, self._hypothesis
        )

        def ratio(forces: Sequence[float]) -> float:
            point = section.adverse(level, forces) if self._local else section.worst(forces)
            return point.equivalent / allowable if point else math.inf

        return ratio

    def size_for(self, forces: Sequence[float]) -> float:
        """The least size that carries these forces."""
        if not any(forces):
            return 0.0
        high = next((size for size in _SCAN if self.usage(size)(forces) <= 1), None)
        if high is None:
            also = Message("or_height_inside") if self._local else ""
            raise ModelError.of("no_size", owner=self._owner, size=self._size, also=also)
        low = high / 2
        for _ in range(52):
            middle = (low + high) / 2
            low, high = (low, middle) if self.usage(middle)(forces) <= 1 else (middle, high)
        return high
