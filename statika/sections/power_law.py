"""The power-law section."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Section
from statika.sections.materials import Material, check_geometry, section_constants

_FARTHEST = 1000


def exponent_of(owner: object, exponent: Number) -> Expr:
    """The exponent N of a power law, checked."""
    numbers.check_positive(owner, Message("the_exponent"), exponent)
    value = numbers.simple_ratio(numbers.exact(exponent))
    if value.is_number and max(value, 1 / value) > _FARTHEST:
        raise ModelError.of("exponent_range", owner=owner, exponent=exponent, farthest=_FARTHEST)
    return value


@dataclass(frozen=True, repr=False)
class PowerLaw(Section):
    """σ = A·ε^N: A is the ``modulus``, N the ``exponent``, and J(N+1) the ``inertia``.

    With n = 1/N, a moment M gives κ = sgn M·abs(M/(A·J(N+1)))ⁿ, and an axial force S gives
    ε = sgn S·abs(S/(A·F))ⁿ. The two laws are applied separately, which is an approximation where
    both act. What is left out is rigid. A creep model as the modulus gives σ = ε^N ∗ dA.

    >>> PowerLaw(modulus=3e5, exponent=1 / 3, inertia=0.002).n
    3
    """

    modulus: Any
    exponent: Number
    inertia: Number = None
    area: Number = None

    def __post_init__(self) -> None:
        if not isinstance(self.modulus, Material):
            numbers.check_positive(self, "modulus", self.modulus)
        exponent_of(self, self.exponent)
        check_geometry(self)

    @property
    def n(self) -> Expr:
        """The exponent of the inverse law, 1/N."""
        return 1 / exponent_of(self, self.exponent)

    @property
    def stiffnesses(self) -> dict[str, Expr]:
        """A·J(N+1) and A·F where given, by the letter of the force that each resists."""
        modulus = numbers.exact(self.modulus)
        return {letter: modulus * value for letter, value in section_constants(self).items()}

    @property
    def is_linear(self) -> bool:
        return self.creep_model is None and self.n == 1

    @property
    def stress_exponent(self) -> Expr:
        return 1 / self.n

    @property
    def creep_model(self) -> Material | None:
        return self.modulus if isinstance(self.modulus, Material) else None

    @property
    def stretches(self) -> bool:
        return self.area is not None
