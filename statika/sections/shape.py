"""Cross-sections built of rectangular strips, and their moments of any order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any

import sympy

from statika.algebra.field import Field
from statika.algebra.roots import crossings
from statika.algebra.sample import Expr, to_mp
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part
from statika.sections.power_law import exponent_of


def _dimensions(owner: str, **given: Number) -> list[Expr]:
    for name, value in given.items():
        numbers.check_positive(owner, name, value)
    return [numbers.exact(value) for value in given.values()]


@dataclass(frozen=True, repr=False)
class Shape(Part):
    """A section symmetric about its vertical axis: ``strips`` of (width, height), bottom up.

    Heights z are measured upwards from the neutral axis. For σ = A·ε^N that axis is where
    ∫ sgn z·abs(z)^N dF = 0, which is the centroid only if N = 1 or the section is symmetric.

    >>> from sympy import symbols
    >>> b, h, N = symbols("b h N", positive=True)
    >>> Shape([(b, h)]).inertia()
    b*h**3/12
    >>> Shape.box(4 * b, 6 * b, wall=b).inertia(N)
    8*b**(N + 3)*(-2**(N + 1) + 3**(N + 2))/(N + 2)
    """

    strips: Sequence[tuple[Number, Number]]
    #: Whether the middle one of three strips is two walls. Only the drawing depends on it.
    hollow: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.strips, list | tuple) or not self.strips:
            raise ModelError.of("bad_strips")
        self.store(
            "strips",
            tuple(numbers.check_pair("Shape", Message("each_strip"), s) for s in self.strips),
        )
        if self.hollow and len(self.strips) != 3:
            raise ModelError.of("bad_hollow")
        for width, height in self.strips:
            _dimensions("Shape", width=width, height=height)

    @classmethod
    def rectangle(cls, width: Number, height: Number) -> Shape:
        """A solid rectangle."""
        return cls([(width, height)])

    @classmethod
    def box(cls, width: Number, height: Number, wall: Number) -> Shape:
        """A hollow rectangle of these outer sizes."""
        b, h, t = _dimensions("Shape.box", width=width, height=height, wall=wall)
        _dimensions("Shape.box", **{"width − 2·wall": b - 2 * t, "height − 2·wall": h - 2 * t})
        return cls([(b, t), (2 * t, h - 2 * t), (b, t)], hollow=True)

    @classmethod
    def i_section(cls, width: Number, height: Number, flange: Number, web: Number) -> Shape:
        """An I of these outer sizes, with flanges and a web of these thicknesses."""
        b, h, f, w = _dimensions(
            "Shape.i_section", width=width, height=height, flange=flange, web=web
        )
        return cls([(b, f), (w, h - 2 * f), (b, f)])

    @classmethod
    def t_section(cls, width: Number, height: Number, flange: Number, web: Number) -> Shape:
        """A T of these outer sizes, with its flange on top."""
        b, h, f, w = _dimensions(
            "Shape.t_section", width=width, height=height, flange=flange, web=web
        )
        return cls([(w, h - f), (b, f)])

    @cached_property
    def _exact(self) -> list[tuple[Expr, Expr]]:
        return [(numbers.exact(width), numbers.exact(height)) for width, height in self.strips]

    @property
    def area(self) -> Expr:
        """The area F."""
        return sympy.factor(sum(width * height for width, height in self._exact))

    @property
    def height(self) -> Expr:
        """The overall depth."""
        return sum(height for _, height in self._exact)

    def neutral_axis(self, N: Number = 1) -> Expr:
        """The height of the neutral axis above the bottom."""
        exponent, strips = exponent_of("Shape", N), self._exact
        edges = [0, *accumulate(height for _, height in strips)]
        if strips == strips[::-1]:
            return edges[-1] / 2
        if exponent == 1:
            moments = (b * h * (edge + h / 2) for (b, h), edge in zip(strips, edges, strict=False))
            return sympy.factor(sum(moments) / self.area)
        ratios = [(sympy.cancel(b / strips[0][0]), sympy.cancel(h / edges[-1])) for b, h in strips]
        if not all(value.is_number for value in (exponent, *sympy.flatten(ratios))):
            raise ModelError.of("neutral_axis_open")
        share = balance([(to_mp(b), to_mp(h)) for b, h in ratios], to_mp(exponent))
        return sympy.Float(share, 30) * edges[-1]

    def layers(self, N: Number = 1) -> Iterator[tuple[Expr, Expr, Expr]]:
        """Each strip as (width, lower z, upper z)."""
        low = -self.neutral_axis(N)
        for width, height in self._exact:
            yield width, low, low + height
            low += height

    def inertia(self, N: Number = 1) -> Expr:
        """J(N+1) = ∫|z|^(N+1) dF. For N = 1 it is the second moment of area."""
        power = exponent_of("Shape", N) + 2
        return _total(
            [
                (b * side * _sign(z), z, power)
                for b, low, high in self.layers(N)
                for z, side in ((high, 1), (low, -1))
            ]
        )

    def static_moment(self, z: Number, N: Number = 1) -> Expr:
        """S_N = ∫ sgn z·abs(z)^N dF over the part of the section above the height ``z``."""
        power, level = exponent_of("Shape", N) + 1, self._level(z, N)
        terms: list[tuple[Expr, Expr, Expr]] = []
        for width, low, high in self.layers(N):
            if _sign(high - level) > 0:
                terms += (
                    (width, high, power),
                    (-width, low if _sign(low - level) > 0 else level, power),
                )
        return _total(terms)

    def width(self, z: Number, N: Number = 1) -> Expr:
        """The width at a height; where two strips meet, that of the narrower."""
        level = self._level(z, N)
        layers = self.layers(N)
        return sympy.Min(
            *(b for b, low, high in layers if _sign(high - level) >= 0 >= _sign(low - level))
        )

    def _level(self, z: Number, N: Number) -> Expr:
        numbers.check("Shape", Message("the_height"), z)
        level, layers = numbers.exact(z), list(self.layers(N))
        if _sign(level - layers[0][1]) < 0 or _sign(level - layers[-1][2]) > 0:
            raise ModelError.of("level_outside", z=z, low=layers[0][1], high=layers[-1][2])
        return level

    def stresses(
        self, z: Number, moment: Number, shear: Number, normal: Number = 0, exponent: Number = 1
    ) -> tuple[Expr, Expr]:
        """σ11 and σ13 at a height. A positive moment compresses the top.

        With N the exponent, σ11 = normal/F − M·sgn z·abs(z)^N/J(N+1) and σ13 = T·S_N/(d·J(N+1)).
        Adding the axial stress is exact only for N = 1.
        """
        for name, value in (("moment", moment), ("shear", shear), ("normal", normal)):
            numbers.check("Shape.stresses", name, value)
        M, T, N = map(numbers.exact, (moment, shear, normal))
        level, power, inertia = (
            self._level(z, exponent),
            exponent_of("Shape", exponent),
            self.inertia(exponent),
        )
        bending = _tidy(_sign(level) * _power(level, power) / inertia)
        shearing = _tidy(self.static_moment(z, exponent) / (self.width(z, exponent) * inertia))
        return N / self.area - M * bending, T * shearing


def balance(strips: Sequence[tuple[Any, Any]], exponent: Any) -> Any:
    """The height at which ∫ sgn z·abs(z)^N dF vanishes, for strips given in numbers."""
    edges = [0, *accumulate(height for _, height in strips)]

    def force(axis: Any) -> Any:
        levels = [abs(edge - axis) ** (exponent + 1) for edge in edges]
        return sum(width * (levels[i + 1] - levels[i]) for i, (width, _) in enumerate(strips))

    return crossings(force, (0 * edges[-1], edges[-1]))[0]


def _sign(value: Expr) -> int:
    if value.has(sympy.Float):  # The neutral axis was found with numbers.
        value = sympy.Add(
            *(t for t in sympy.Add.make_args(value) if abs(t.as_coeff_Mul()[0]) > 1e-25)
        )
    field = Field(acute=True)
    sign = field.sign(field.lift(value))
    if sign is None:
        raise ModelError.of("shape_sign", value=value)
    return sign


def _power(z: Expr, power: Expr) -> Expr:
    """|z|^power, with the number apart from the symbols so that those can be taken out of a sum."""
    number, rest = sympy.factor(z * _sign(z)).as_coeff_Mul()
    return number**power * rest**power if number else sympy.S.Zero


def _total(terms: list[tuple[Expr, Expr, Expr]]) -> Expr:
    """Σ factor·|z|^power/power."""
    return (
        _tidy(
            sympy.factor_terms(
                sympy.Add(*(factor * _power(z, power) for factor, z, power in terms))
            )
            / terms[0][2]
        )
        if terms
        else sympy.S.Zero
    )


def _tidy(value: Expr) -> Expr:
    """Gather the powers of each symbol."""
    if all(power.exp.is_Integer for power in value.atoms(sympy.Pow)):
        return sympy.factor(value)
    return sympy.powsimp(value, combine="exp")
