"""Creep buckling of a pin-ended column of bonded layers.

With a sine for the initial bow f0 and for the added sag Δf, equilibrium at mid-height reads

    P·(f0 + Δf) = (π/l)²·Σ I_i·ψ_i ∗ dΔf,

where ψ_i is a layer's relaxation function. Transformed and divided by P_cr, the right side becomes
k(p)·Δf with k = Σ w_i·E_i*(p)/E_i(0). The roots λ of k(λ) = P/P_cr are the rates of the sag.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import sympy

from statika.algebra import laplace
from statika.algebra.field import Field, as_positive
from statika.algebra.laplace import Signal, Transform
from statika.algebra.partial_fractions import zeros
from statika.algebra.sample import ROUNDING, Expr, Sample
from statika.algebra.variables import p, t
from statika.model import numbers
from statika.model.doubts.symbols import namesakes
from statika.model.errors import ModelError, warn
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, Section, check_items, symbols_in
from statika.model.time import check_no_own_time, check_timeless, transforming
from statika.sections.elastic import Elastic
from statika.sections.viscoelastic import Viscoelastic


@dataclass(frozen=True, repr=False)
class LayeredColumn(Part):
    """A pin-ended column whose ``layers`` bend together, with a sine-shaped ``imperfection``.

    Each layer is an ``Elastic`` or a ``Viscoelastic`` section, with its inertia taken about the
    column's axis. A load is a compressive force held from t = 0, or a list of (time, increment).

    >>> import statika as st
    >>> from sympy import pi
    >>> layer = st.Viscoelastic(st.Standard(E0=3, E_inf=1, retardation=1), inertia=4)
    >>> column = st.LayeredColumn(length=pi, layers=[layer], imperfection=1)
    >>> column.critical_load, column.long_term_critical_load
    (12, 4)
    >>> column.roots(3), column.stability(3), column.deflection(3)
    ((-1/3,), 'stable', 4 - 8*exp(-t/3)/3)
    """

    length: Number
    layers: Sequence[Section]
    imperfection: Number

    def __post_init__(self) -> None:
        owner = "LayeredColumn"
        numbers.check_positive(owner, "length", self.length)
        numbers.check(owner, "imperfection", self.imperfection)
        self.store("layers", check_items(owner, "layers", self.layers, Section, "Elastic(EI=...)"))
        if not self.layers:
            raise ModelError.of("no_layers", owner=owner)
        for layer in self.layers:
            if not isinstance(layer, Elastic | Viscoelastic) or "M" not in layer.stiffnesses:
                raise ModelError.of("bad_layer", owner=owner, layer=layer)
        check_timeless(owner, self)
        for doubt in namesakes(symbols_in(self, t)):
            warn(doubt)
        for layer, stiffness in zip(self.layers, self._instant, strict=True):
            if not stiffness.is_finite and stiffness.has(sympy.zoo):
                raise ModelError.of("layer_not_instant", owner=owner, layer=layer)

    @cached_property
    def _operational(self) -> list[Expr]:
        """E*(p)·I of each layer."""
        return [numbers.exact(layer.stiffnesses["M"]) for layer in self.layers]  # type: ignore[attr-defined]

    @cached_property
    def _instant(self) -> list[Expr]:
        return [sympy.factor(sympy.cancel(k.subs(p, 1 / p)).subs(p, 0)) for k in self._operational]

    def _euler(self, stiffness: Expr) -> Expr:
        return sympy.factor(sympy.pi**2 * stiffness / numbers.exact(self.length) ** 2)

    @cached_property
    def critical_load(self) -> Expr:
        """P_cr = π²·ΣE0·I/l²: the column buckles at once under it."""
        return self._euler(sum(self._instant))

    @cached_property
    def long_term_critical_load(self) -> Expr:
        """π²·ΣE∞·I/l²: from this load on, the sag grows without limit."""
        return self._euler(sum(sympy.cancel(k).subs(p, 0) for k in self._operational))

    @property
    def domagala_kubik(self) -> DomagalaKubik:
        """The same column by the method of Domagała and Kubik, as printed. It is not exact."""
        return DomagalaKubik(self)

    def _ratio(self, force: Expr) -> Expr:
        """A force over P_cr, snapped to the long-term load or a simple share within rounding."""
        if force.has(t):
            raise ModelError.of("bad_load_step")
        check_no_own_time("LayeredColumn", force)
        ratio, limit = (
            sympy.cancel(value / self.critical_load)
            for value in (force, self.long_term_critical_load)
        )
        near = (ratio - limit).is_number and abs(sympy.N(ratio - limit)) <= 1e-13 * abs(
            sympy.N(limit)
        )
        ratio = limit if limit.is_number and near else numbers.simple_ratio(ratio)
        if as_positive(ratio - 1).is_nonnegative:
            raise ModelError.of(
                "column_buckles", force=sympy.N(force, 6), load=sympy.N(self.critical_load, 6)
            )
        return ratio

    def _steps(self, load: Any) -> list[tuple[Expr, Expr]]:
        """Each moment at which the force changes, with the force from then on over P_cr."""
        if isinstance(load, str) or not isinstance(load, Iterable):
            load = [(0, load)]
        increments: dict[Expr, Expr] = {}
        for step in load:
            time, increment = map(
                numbers.exact,
                numbers.check_pair("LayeredColumn", Message("each_step"), step),
            )
            if as_positive(time).is_negative or time.has(t):
                raise ModelError.of("bad_load_step")
            increments[time] = increments.get(time, 0) + increment
        with transforming("LayeredColumn"):
            times = laplace.in_order(set(increments))
        return list(
            zip(
                times, map(self._ratio, accumulate(increments[time] for time in times)), strict=True
            )
        )

    def _force(self, load: Number) -> Expr:
        numbers.check("LayeredColumn", Message("the_force"), load)
        return self._ratio(numbers.exact(load))

    @cached_property
    def _shares(self) -> list[Expr]:
        """Each layer's part of k(p)."""
        return [k / sum(self._instant) for k in self._operational]

    def roots(self, load: Number) -> tuple[Expr, ...]:
        """The rates λ in the sag under a constant force, the largest first."""
        return _rates(sum(self._shares) - self._force(load))

    def stability(self, load: Number) -> str:
        """The verdict on a constant force: "stable", "limit" (linear growth) or "unstable"."""
        margin = as_positive(
            sympy.factor(self.long_term_critical_load / self.critical_load - self._force(load))
        )
        if not (margin.is_positive or margin.is_negative or margin == 0):
            raise ModelError.of("verdict_open")
        return "limit" if margin == 0 else "stable" if margin.is_positive else "unstable"

    def _responses(self, load: Any, kernels: Sequence[Expr]) -> list[Expr]:
        """Each kernel's convolution with dΔf/f0.

        A step of the force adds a correction y to the sag so far, k ∗ dy − P·y = ΔP·(f0 + Δf).
        """
        steps, stiffness = self._steps(load), sympy.Add(*self._shares)
        with transforming("LayeredColumn"):
            data = [stiffness, *(value for step in steps for value in step)]
            rational = all(
                rate.is_Rational for _, ratio in steps for rate in _rates(stiffness - ratio)
            )
            exact = (
                rational
                or any(value.free_symbols - {p} for value in data)
                or (len(steps) == 1 and steps[0][1].is_Rational)
            )
            field = Field(None if exact else ROUNDING)
            sag, image, previous = sympy.S.One, Transform(), sympy.S.Zero
            for time, ratio in steps:
                so_far = laplace.transform(field, sympy.expand(sag.subs(t, t + time))).get(
                    0, field.zero
                )
                image[time] = so_far * field.lift(ratio - previous) / field.lift(stiffness - ratio)
                sag, previous = (
                    sag + Signal(field, {sympy.S.Zero: image[time]}).expression.subs(t, t - time),
                    ratio,
                )
            return [
                Signal(field, {k: v * field.lift(kernel) for k, v in image.items()}).expression
                for kernel in kernels
            ]

    def deflection(self, load: Any) -> Expr:
        """The total sag f0 + Δf at mid-height, as an expression in ``st.t``."""
        (added,) = self._responses(load, [sympy.S.One])
        return sympy.piecewise_fold(numbers.exact(self.imperfection) * (1 + added))

    def layer_moments(self, load: Any) -> tuple[Expr, ...]:
        """The moment that each layer carries at mid-height. Together they are P times the sag."""
        scale = self.critical_load * numbers.exact(self.imperfection)
        return tuple(scale * part for part in self._responses(load, self._shares))

    def moment_shares(self, load: Any) -> tuple[Expr, ...]:
        """Each layer's share of the moment, as an expression in ``st.t``."""
        parts = self._responses(load, self._shares)
        return tuple(part / sum(parts) for part in parts)


def _rates(function: Expr) -> tuple[Expr, ...]:
    field = Field()
    with transforming("LayeredColumn"):
        found = zeros(field, field.lift(sympy.cancel(function)), p) if function != 0 else []
    return tuple(sorted(found, key=lambda rate: -Sample([]).expression(rate).real))


@dataclass(frozen=True)
class DomagalaKubik:
    """The method of R. Domagała and J. Kubik, their equations (4) to (16), for comparison.

    Equation (13) averages the layers' compliances where their stiffnesses add, so its long-term
    load is too low. Equations (15) and (16) leave out the moment P·f0 and the load already acting,
    so their sag is too small, which is unsafe.
    """

    column: LayeredColumn

    @property
    def moment_shares(self) -> tuple[Expr, ...]:
        """(5): the layers share an increment of the moment as they share ΣE0·I."""
        return tuple(sympy.factor(k / sum(self.column._instant)) for k in self.column._instant)

    @property
    def _compliance(self) -> Expr:
        """1 plus the right side of (13)."""
        return sum(
            w**2 / share for w, share in zip(self.moment_shares, self.column._shares, strict=True)
        )

    @property
    def long_term_critical_load(self) -> Expr:
        """The load at which (13) gives λ = 0."""
        return sympy.factor(
            self.column.critical_load * sympy.cancel(1 / self._compliance).subs(p, 0)
        )

    def roots(self, load: Number) -> tuple[Expr, ...]:
        """The roots λ of (13), the largest first."""
        return _rates(self._compliance * self.column._force(load) - 1)

    def elastic_sag(self, load: Number) -> Expr:
        """(14): the sag that a force adds at once."""
        ratio = self.column._force(load)
        return numbers.exact(self.column.imperfection) * ratio / (1 - ratio)

    def deflection(self, load: Any) -> Expr:
        """(15) and (16): f0, and for each increment its own elastic sag times e^(λt)."""
        column, previous = self.column, sympy.S.Zero
        total = numbers.exact(column.imperfection)
        for time, ratio in column._steps(load):
            increment, previous = (ratio - previous) * column.critical_load, ratio
            rate = (*self.roots(increment), 0)[0]
            total += (
                self.elastic_sag(increment)
                * sympy.exp(rate * (t - time))
                * (sympy.Heaviside(t - time, 1) if time else 1)
            )
        return total
