"""Integrals that have no closed form, as functions of their upper limit.

The integrand is fitted with Chebyshev series on panels that are halved until the fit is good to
about 22 digits. Panels are fitted when first needed, so the integrand has to be defined only as
far as the integral is asked for.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any

import sympy

from statika.algebra.evaluation import Function, Tabulated, compiled
from statika.algebra.sample import Expr, mp, to_mp
from statika.algebra.variables import DUMMY

#: What is left of a true zero in a sum of such integrals, relative to its terms.
QUADRATURE_NOISE = mp.mpf(10) ** -17

_NODES = 32
_ACCURACY = mp.mpf(10) ** -22
_NARROWEST = mp.mpf(10) ** -26
_MOST_PANELS = 1500
_STEEP = 10


class NotIntegrable(ArithmeticError):
    """An integrand is not real, not finite, or too rough, on the way to the upper limit."""


@cache
def _cosines() -> list[list[Any]]:
    turns = [mp.cospi(mp.mpf(n) / (2 * _NODES)) for n in range(4 * _NODES)]
    return [[turns[k * (2 * j + 1) % len(turns)] for j in range(_NODES)] for k in range(_NODES)]


class _Integrand:
    """A function, and the count of the panels that it has been given."""

    def __init__(self, expr: Expr) -> None:
        self.function = compiled(expr, DUMMY)
        self.panels = 0
        exponents = (part.args[0] for part in expr.atoms(sympy.exp, sympy.cosh, sympy.tanh))
        self._exponents = [compiled(x, DUMMY) for x in exponents if x.diff(DUMMY).has(DUMMY)]

    def may_hide(self, nodes: list[Any]) -> bool:
        """Whether a narrow bell, as in 1 − e^(−10⁴u²), may lie unseen between two nodes.

        Its exponent is then large at both, and changes by a large share of itself beside them.
        """
        for exponent in self._exponents:
            with suppress(ArithmeticError, ValueError):
                sizes = [abs(exponent(u)) for u in nodes]
                if any(abs(a - b) > _STEEP + min(a, b) / 2 for a, b in pairwise(sizes)):
                    return True
        return False

    def real(self, u: Any) -> Any:
        """Its value, or None where it has no real one."""
        try:
            value = self.function(u)
        except (ArithmeticError, ValueError):
            return None
        return value if isinstance(value, mp.mpf) and mp.isfinite(value) else None


class _Panel:
    """An interval, with either the series of the integral over it or its two halves."""

    def __init__(self, integrand: _Integrand, low: Any, high: Any, size: Any = 0) -> None:
        self.low, self.high, half = low, high, (high - low) / 2
        self._integrand, self._size = integrand, size
        self._series: list[Any] | None = None
        integrand.panels += 1
        if integrand.panels > _MOST_PANELS:
            raise NotIntegrable
        if half < _NARROWEST:
            self._series = [mp.zero]
            return
        nodes = [low + half * (1 + x) for x in _cosines()[1]]
        values = [integrand.real(u) for u in nodes]
        if all(value is None for value in values) and half > _ACCURACY:
            raise NotIntegrable
        if any(value is None for value in values) or integrand.may_hide(nodes):
            return
        largest = max(map(abs, values))
        self._size = size or largest
        tail = max(abs(mp.fdot(row, values)) for row in _cosines()[-3:]) / _NODES
        if tail <= _ACCURACY * max(self._size / half, largest):
            c = [mp.fdot(row, values) * 2 / _NODES for row in _cosines()] + [0, 0]
            rest = [(c[k - 1] - c[k + 1]) * half / (2 * k) for k in range(1, _NODES + 1)]
            self._series = [mp.fsum(-b if k % 2 else b for k, b in enumerate(rest)), *rest]

    @cached_property
    def _first(self) -> _Panel:
        return _Panel(self._integrand, self.low, (self.low + self.high) / 2, self._size)

    @cached_property
    def _second(self) -> _Panel:
        return _Panel(self._integrand, (self.low + self.high) / 2, self.high, self._size)

    @cached_property
    def total(self) -> Any:
        """The integral over the whole panel."""
        return self.up_to(self.high)

    def up_to(self, u: Any) -> Any:
        """The integral from the panel's start."""
        if self._series is None:
            if u <= self._first.high:
                return self._first.up_to(u)
            return self._first.total + self._second.up_to(u)
        twice = 2 * (2 * u - self.low - self.high) / (self.high - self.low)
        later = latest = mp.zero
        for coefficient in self._series[:0:-1]:
            later, latest = coefficient + twice * later - latest, later
        return self._series[0] + twice * later / 2 - latest


@lru_cache(maxsize=1024)
def _table(integrand: Expr, start: Expr) -> Function:
    function, origin = _Integrand(integrand), to_mp(start)
    panels: list[_Panel] = []

    def integral(u: Any) -> Any:
        # The first panels end at whole numbers: the parameter of most members runs up to 1.
        while not panels or u > panels[-1].high + _NARROWEST:
            low = panels[-1].high if panels else origin
            panels.append(_Panel(function, low, mp.floor(low) + 1))
        index = next(i for i, panel in enumerate(panels) if u <= panel.high + _NARROWEST)
        return mp.fsum(panel.total for panel in panels[:index]) + panels[index].up_to(u)

    return integral


class Primitive(Tabulated):
    """``Primitive(u, f, start)``: the integral up to u of f, an expression in ``DUMMY``."""

    is_extended_real = True

    @classmethod
    def eval(cls, u: Expr, integrand: Expr, start: Expr) -> Expr:
        """Nothing is integrated before the start is left."""
        return sympy.S.Zero if u == start else None

    @classmethod
    def of(cls, integrand: Expr, u: Expr, start: Expr) -> Expr:
        """The integral of an expression in ``u``, from a number."""
        return cls(u, _in_limit(integrand, u, DUMMY), start)

    @property
    def free_symbols(self) -> set[Expr]:
        """The integrand's variable is bound."""
        return set(self.args[0].free_symbols)

    def values(self) -> Function:
        return _table(*self.args[1:])

    def _eval_derivative(self, variable: Expr) -> Expr:
        u, integrand, _ = self.args
        return _in_limit(integrand, DUMMY, u) * u.diff(variable)

    def _eval_evalf(self, bits: int) -> Expr:
        if self.args[0].is_number:
            return sympy.Float(self.values()(to_mp(self.args[0]))._mpf_, precision=bits)
        return None

    def as_integral(self) -> Expr:
        """The same as SymPy writes it."""
        u, integrand, start = self.args
        return sympy.Integral(integrand, (DUMMY, start, u))


def _in_limit(expr: Expr, old: Expr, new: Expr) -> Expr:
    """Change a variable everywhere but in the integrands, which have their own."""
    inner = {
        part: Primitive(part.args[0].xreplace({old: new}), *part.args[1:])
        for part in expr.atoms(Primitive)
    }
    return expr.xreplace({old: new, **inner})
