"""Linear viscoelastic materials.

Each is defined by its operational modulus E*(p), the ratio of the Laplace transforms of stress and
strain. The relaxation function is the inverse transform of E*/p, and the creep function of
1/(p·E*).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from statika.algebra import laplace
from statika.algebra.field import Field, as_positive
from statika.algebra.laplace import Signal
from statika.algebra.sample import Expr
from statika.algebra.variables import p
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part
from statika.model.time import check_no_own_time, check_timeless, transforming


class Material(Part):
    """A linear viscoelastic material."""

    def __post_init__(self) -> None:
        self._check()
        check_timeless(self, self)

    def _check(self) -> None:
        for name, value in self.arguments().items():
            numbers.check_positive(self, name, value)

    def _operational(self, *constants: Expr) -> Expr:
        raise NotImplementedError

    @property
    def operational(self) -> Expr:
        """E*(p)."""
        return self._operational(*map(numbers.exact, self.arguments().values()))

    def _signal(self, power: int) -> Signal:
        field = Field()
        with transforming(self):
            return Signal(
                field, {numbers.exact(0): field.lift(self.operational) ** power / field.lift(p)}
            )

    @cached_property
    def relaxation(self) -> Expr:
        """The stress under a unit strain held from t = 0, as an expression in ``st.t``."""
        return self._signal(1).expression

    @cached_property
    def creep_modes(self) -> Signal:
        """The creep function as a sum of modes."""
        return self._signal(-1)

    @cached_property
    def creep(self) -> Expr:
        """The strain under a unit stress held from t = 0, as an expression in ``st.t``."""
        return self.creep_modes.expression


@dataclass(frozen=True, repr=False)
class Maxwell(Material):
    """A spring and a dashpot in series: it creeps without limit and relaxes to nothing.

    >>> Maxwell(E=10, viscosity=20).relaxation
    10*exp(-t/2)
    """

    E: Number
    viscosity: Number

    def _operational(self, *constants: Expr) -> Expr:
        modulus, viscosity = constants
        return 1 / (1 / modulus + 1 / (viscosity * p))


@dataclass(frozen=True, repr=False)
class KelvinVoigt(Material):
    """A spring and a dashpot in parallel: it has no instantaneous strain.

    >>> KelvinVoigt(E=10, viscosity=20).creep
    1/10 - exp(-t/2)/10
    """

    E: Number
    viscosity: Number

    def _operational(self, *constants: Expr) -> Expr:
        modulus, viscosity = constants
        return modulus + viscosity * p


@dataclass(frozen=True, repr=False)
class Standard(Material):
    """The standard solid: it creeps from 1/``E0`` to 1/``E_inf`` with the ``retardation`` time.

    >>> Standard(E0=3, E_inf=1, retardation=1).creep
    1 - 2*exp(-t)/3
    """

    E0: Number
    E_inf: Number
    retardation: Number

    def _check(self) -> None:
        super()._check()
        if as_positive(numbers.exact(self.E0) - numbers.exact(self.E_inf)).is_negative:
            raise ModelError.of("creep_stiffens", owner=self)

    def _operational(self, *constants: Expr) -> Expr:
        instant, final, retardation = constants
        return 1 / (1 / instant + (1 / final - 1 / instant) / (1 + retardation * p))


@dataclass(frozen=True, repr=False)
class Burgers(Material):
    """A Maxwell element (``E1``, ``viscosity1``) in series with a Kelvin–Voigt one.

    >>> Burgers(E1=1, viscosity1=2, E2=1, viscosity2=1).creep
    t/2 + 2 - exp(-t)
    """

    E1: Number
    viscosity1: Number
    E2: Number
    viscosity2: Number

    def _operational(self, *constants: Expr) -> Expr:
        return 1 / (
            1 / Maxwell(*constants[:2]).operational + 1 / KelvinVoigt(*constants[2:]).operational
        )


@dataclass(frozen=True, repr=False)
class Prony(Material):
    """Relaxation as a series, E_inf + Σ E·e^(−t/τ), with ``terms`` listing each (E, τ).

    >>> Prony(E_inf=1, terms=[(2, 1), (3, 10)]).relaxation
    1 + 2*exp(-t) + 3*exp(-t/10)
    """

    E_inf: Number
    terms: Any

    def _check(self) -> None:
        _check_not_negative(self, "E_inf", self.E_inf)
        if not isinstance(self.terms, list | tuple) or not self.terms:
            raise ModelError.of("bad_prony", owner=self)
        self.store(
            "terms",
            tuple(numbers.check_pair(self, Message("each_term"), term) for term in self.terms),
        )
        for modulus, time in self.terms:
            numbers.check_positive(self, Message("term_modulus"), modulus)
            numbers.check_positive(self, Message("term_time"), time)

    @property
    def operational(self) -> Expr:
        terms = (map(numbers.exact, term) for term in self.terms)
        return numbers.exact(self.E_inf) + sum(
            Maxwell(E, E * time).operational for E, time in terms
        )


@dataclass(frozen=True, repr=False)
class ReinforcedConcrete(Material):
    """Concrete that creeps as 1/E_b + C0·(1 − e^(−γt)), bonded to elastic steel.

    ``mu`` is the area of the steel over that of the concrete. With k = 1 + E_b·C0 the relaxation
    function is {E_b·[1/k + (1 − 1/k)·e^(−γkt)] + μ·E_steel}/(1 + μ).

    >>> ReinforcedConcrete(E_b=30, C0="1/15", gamma=1, mu=1, E_steel=200).relaxation
    105 + 10*exp(-3*t)
    """

    E_b: Number
    C0: Number
    gamma: Number
    mu: Number
    E_steel: Number

    def _check(self) -> None:
        _check_not_negative(self, "mu", self.mu)
        for name in ("E_b", "C0", "gamma", "E_steel"):
            numbers.check_positive(self, name, getattr(self, name))

    def _operational(self, *constants: Expr) -> Expr:
        concrete, creep, rate, ratio, steel = constants
        return (1 / (1 / concrete + creep * rate / (rate + p)) + ratio * steel) / (1 + ratio)


def _check_not_negative(owner: object, name: str, value: Number) -> None:
    numbers.check(owner, name, value)
    if not numbers.is_zero(value):
        numbers.check_positive(owner, name, value)


def check_geometry(section: Any) -> None:
    """Refuse an inertia or an area that is given and not positive."""
    for name in ("inertia", "area"):
        if (value := getattr(section, name)) is not None:
            numbers.check_positive(section, name, value, Message("leave_stiffness_out"))


def section_constants(section: Any) -> dict[str, Expr]:
    """A section's inertia and area where given, by the letter of the force that each resists."""
    given = {"M": section.inertia, "N": section.area}
    return {letter: numbers.exact(value) for letter, value in given.items() if value is not None}


def stieltjes(kernel: Number, history: Number) -> Expr:
    """The Stieltjes convolution f ∗ dg = ∫ f(t − τ) dg(τ), with the jump of g at t = 0 included.

    It is the strain for a creep function and a history of stress, and the stress for a relaxation
    function and a history of strain.

    >>> import statika as st
    >>> st.stieltjes(st.Maxwell(E=10, viscosity=20).relaxation, st.t)
    20 - 20*exp(-t/2)
    """
    for name, value in (("kernel", kernel), ("history", history)):
        numbers.check("stieltjes", name, value)
    check_no_own_time("stieltjes", kernel, history)
    return convolve("stieltjes", numbers.exact(kernel), numbers.exact(history))


def convolve(owner: object, kernel: Expr, history: Expr) -> Expr:
    """The same convolution, of functions that have been checked."""
    field, image = Field(), laplace.Transform()
    with transforming(owner):
        first, second = (laplace.transform(field, f) for f in (kernel, history))
        for delay, part in first.items():
            laplace.add(image, second, part * field.lift(p), delay)
        return Signal(field, image).expression
