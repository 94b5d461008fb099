"""The redundant of a once indeterminate power-law structure, in closed form.

Where the load state's diagram is a multiple of the unit one on every stretch, the force there is
(X − r) times the unit diagram, and compatibility reads Σ W·sgn(X − r)·|X − r|ⁿ + D = 0. With one
value of r, or with two and D = 0, the root can be written down.
"""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr, Sample
from statika.methods.power.integrals import Powers, closed_integral, ratio
from statika.methods.power.laws import Laws
from statika.methods.virtual_work.mohr import Deformation
from statika.statics.state import State
from statika.statics.working import cancels

# Where the model's numbers were rounded, the weights are floats of 15 digits.
_ROUNDED_DATA = 1e-12


@dataclass(frozen=True)
class Binomial:
    """Σ weight·sgn(X − r)·|X − r|ⁿ + constant = 0, with the ``weights`` listed by r."""

    weights: dict[Expr, Expr]
    constant: Expr
    n: Expr
    powers: Powers
    #: A factor that all the stiffnesses share, to stand before the root.
    stiffness: Expr = sympy.S.One

    @property
    def ratio(self) -> Expr:
        """For two terms: the second weight over the first."""
        first, second = self.weights.values()
        parts = sympy.Add.make_args(second) if not first.is_Add else (second,)
        quotient = sympy.Add(*(self.powers.gathered(part / first) for part in parts))
        return min(quotient, self.powers.gathered(quotient), key=sympy.count_ops)

    def residual(self) -> Expr:
        """What the equation comes to at its real root."""
        root, sample = self.root(), Sample([])
        parts = [w * self.powers.odd(root - r, self.n) for r, w in self.weights.items()]
        sizes = list(map(sample.expression, [*parts, self.constant]))
        return sympy.S.Zero if cancels(sizes, _ROUNDED_DATA) else sympy.Add(*parts, self.constant)

    def root(self, turn: Expr = sympy.S.One) -> Expr:
        """The real root; or another, if ``turn`` is an n-th root of unity."""
        (first, weight), *rest = self.weights.items()
        if not rest:
            inner = self.powers.gathered(
                sympy.expand(weight * self.powers.even(self.stiffness, self.n))
            )
            inner = min(sympy.factor(inner), inner, key=sympy.count_ops)
            size = self.stiffness * self.powers.odd(-self.constant / inner, 1 / self.n, whole=True)
            return first + turn * size
        beta = self.ratio ** (1 / self.n) * turn
        return (first + beta * rest[0][0]) / (1 + beta)


def binomial(laws: Laws, load: State, unit: State, powers: Powers) -> Binomial | None:
    """The compatibility equation in that form, if it has it."""
    field = laws.frame.field
    weights: dict[Expr, Expr] = {}
    exponents = set()
    for law, virtual, real in laws.pairs(unit, load):
        diagram = virtual[law.letter]
        multiple = ratio(field, real[law.letter], diagram)
        weight = multiple is not None and closed_integral(law, real, diagram, diagram, powers)
        if multiple is None or weight is None:
            return None
        zero = field.lower(-multiple)
        weights[zero] = weights.get(zero, 0) + weight
        exponents.add(law.n)
    slope = Deformation(unit, laws.linear).work(unit)
    constant = laws.linear_part(load).work(unit)
    if not field.is_zero(slope):
        # A linear part spoils the form, unless it is alone or vanishes at the same X as the rest.
        zero = field.lower(-constant / slope)
        return (
            Binomial({zero: field.lower(slope)}, sympy.S.Zero, sympy.S.One, powers)
            if weights.keys() <= {zero}
            else None
        )
    if len(exponents) != 1 or len(weights) + bool(field.lower(constant)) > 2:
        return None
    ordered = dict(sorted(weights.items(), key=lambda item: item[0] == 0))
    factors = [set(sympy.Mul.make_args(law.stiffness)) for law in laws.powers]
    shared = sympy.Mul(*set.intersection(*factors))
    return Binomial(ordered, field.lower(constant), exponents.pop(), powers, shared)
