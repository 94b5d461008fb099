"""How an expression is arranged for reading, whether in TeX or in a drawing's label."""

from __future__ import annotations

import math
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

import sympy

from statika.algebra.assumptions import Assumptions
from statika.algebra.sample import Expr

#: The digits to which a number is rounded, unless more are needed.
SIGNIFICANT = 4

#: No line gets more significant digits than this.
MOST = 22

#: A decimal with no more digits than this can be written out in full.
TYPED = 7

_WIDE, _CLEAN = Context(prec=400), Context(prec=25)
_TRIGONOMETRY = sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.asin, sympy.acos, sympy.atan


class Fraction(NamedTuple):
    """± coefficient × the factors above ÷ the factors below."""

    negative: bool
    coefficient: Expr
    above: list[Expr]
    below: list[Expr]


def fraction(expr: Expr, flip: bool = True, assumed: Assumptions | None = None) -> Fraction:
    """A product's factors in the customary order: constants, stiffnesses, loads, then lengths.

    With ``flip``, a minus goes into a factor that is a difference. One whose sign is ``assumed``
    is written so that it is positive instead: l − a, where a < l.
    """
    coefficient, rest = expr.as_coeff_Mul()
    sign, rest, settled = _positive_differences(rest, assumed) if assumed else (1, rest, set())
    coefficient *= sign
    above, below = [], []
    if any(power.base.is_Symbol and not power.exp.is_number for power in rest.atoms(sympy.Pow)):
        rest = sympy.powsimp(rest, combine="exp")
    for factor in sorted(sympy.Mul.make_args(rest), key=_rank):
        base, power = factor.as_base_exp()
        if factor.is_Pow and power.could_extract_minus_sign():
            below.append(base if power == -1 else sympy.Pow(base, -power, evaluate=False))
        elif factor != 1:
            above.append(factor)
    sums = ((i, f) for i, f in enumerate(above) if f.is_Add and f not in settled)
    mixed = [i for i, f in sums if any(map(_is_negative, f.args))]
    negative = [i for i in mixed if all(map(_is_negative, above[i].args))]
    for i in negative or mixed[: bool(coefficient < 0 and flip)]:
        coefficient, above[i] = -coefficient, -above[i]
    return Fraction(bool(coefficient < 0), abs(coefficient), above, below)


def _positive_differences(product: Expr, assumed: Assumptions) -> tuple[int, Expr, set[Expr]]:
    """A product as a sign and factors, and those sums among them that are known to be positive."""
    sign, factors, settled = 1, [], set()
    for factor in sympy.Mul.make_args(product):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and (own := assumed.sign(base)):
            sign, factor = sign * own ** int(power % 2), sympy.Pow(own * base, power)
            settled.add(own * base)
        factors.append(factor)
    return sign, sympy.Mul(*factors), settled


def _rank(factor: Expr) -> tuple[int, str]:
    base = factor.as_base_exp()[0]
    if base.is_Symbol:
        name = base.name
        first = (
            1
            if re.match("[EG][A-Z]|[EAJ]$|J_", name)
            else 2
            if re.match("[PFMXqp](?![a-z])", name)
            else 3
        )
        return first, name
    if factor.is_number and not base.is_Add and not factor.atoms(sympy.Function):
        return 0, "" if factor.is_Pow else str(factor)
    return (5 if isinstance(base, sympy.Function) or base is sympy.E else 4), str(base)


def _is_negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def summands(expr: Expr) -> list[Expr]:
    """A sum's terms, beginning with the real part, or else with a positive one if there is any."""
    terms = expr.as_ordered_terms()
    if expr.has(sympy.I):
        return sorted(terms, key=lambda term: term.has(sympy.I))
    first = next((term for term in terms if not _is_negative(term)), terms[0])
    return [first, *(term for term in terms if term is not first)]


def as_decimal(value: Expr) -> Decimal:
    """A number, to more digits than are ever shown."""
    return _CLEAN.create_decimal(str(value if value.is_Float else value.evalf(30)))


def digits(
    value: Expr | Decimal,
    decimals: int | None = None,
    significant: int = SIGNIFICANT,
    places: int = 2,
) -> tuple[str, int]:
    """A number as a decimal and a power of ten: to some digits, or some ``places`` if more."""
    number = value if isinstance(value, Decimal) else as_decimal(value)
    if decimals is not None:
        text = f"{number.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE):f}"
        return text.removeprefix("-") if not Decimal(text) else text, 0
    if not number:
        return "0", 0
    power = number.adjusted() if not -5 < number.adjusted() < 7 else 0
    number = number.scaleb(-power)
    places = max(places if number.adjusted() < 5 else 0, significant - 1 - number.adjusted())
    text = f"{number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, _WIDE):f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text), power


def is_all_of(value: Expr, text: str, power: int) -> bool:
    """Whether a decimal and a power of ten are a number, but for the noise of a float."""
    shown = Decimal(f"{text}e{power}")
    noise = Decimal(1).scaleb(-max(15, len(shown.as_tuple().digits) + 2))
    return (
        abs(_WIDE.subtract(shown, as_decimal(value))) <= noise * abs(shown) if shown else not value
    )


def terminating(value: Expr) -> tuple[str, int] | None:
    """A rational number as a decimal and a power of ten, if a few digits give it exactly."""
    if not value.is_Rational or 10**120 % value.q:
        return None
    number = _WIDE.divide(Decimal(value.p), Decimal(value.q)).normalize(_WIDE)
    if len(number.as_tuple().digits) > TYPED:
        return None
    power = number.adjusted() if not -5 < number.adjusted() < 7 else 0
    return f"{number.scaleb(-power):f}", power


def is_decimal(value: Expr) -> bool:
    """Whether a coefficient reads better as a decimal than a fraction: 0.05, but 3/8, 513/320."""
    if not (written := terminating(value)):
        return bool(value.is_Float)
    figures = len(Decimal(written[0]).as_tuple().digits)
    return math.gcd(value.q, 50) in (10, 25, 50) and figures <= max(5, len(str(abs(value.p))) + 1)


def split(coefficient: Expr) -> tuple[Expr, Expr]:
    """A symbol's coefficient as numerator and denominator: 0.074·EJ, but l/20."""
    if coefficient.is_Float or (
        is_decimal(coefficient) and (coefficient.p > 9 or coefficient.q > 100)
    ):
        return coefficient, sympy.S.One
    top, bottom = coefficient.as_numer_denom()
    return top, bottom


def in_degrees(expr: Expr) -> Expr | None:
    """The α of cos(πα/180) or sin(πα/180), which is written in degrees: α° or 70°."""
    if isinstance(expr, sympy.sin | sympy.cos):
        angle = expr.args[0] * 180 / sympy.pi
        return angle if angle.is_Symbol or angle.is_Integer else None
    return None


def _in_decimals(condition: Expr) -> Expr:
    """A range with the ends that are short decimals written so: x < 1.2."""
    ends = (n for n in condition.atoms(sympy.Rational) if not n.is_Integer and terminating(n))
    return condition.xreplace({n: n.evalf(30) for n in ends})


def rounded(expr: Expr) -> Expr:
    """The expression with its constants, whole numbers aside, turned into floats."""
    if expr.is_number:
        return expr if expr.is_Integer or expr.is_infinite else expr.evalf(30)
    if expr.is_Pow:
        power = expr.exp if expr.exp.is_Rational else rounded(expr.exp)
        return rounded(expr.base) ** power
    if expr.is_Add or expr.is_Mul:
        constant, rest = expr.as_independent(*expr.free_symbols, as_Add=expr.is_Add)
        parts = list(map(rounded, expr.func.make_args(rest)))
        if expr.is_Mul:
            reduced = list(map(_reduced, parts))
            constant *= sympy.Mul(*(size for size, _ in reduced))
            parts = [part for _, part in reduced]
        if expr.is_Mul and not constant.is_Integer:
            return _spread(rounded(constant), sympy.Mul(*parts))
        return expr.func(rounded(constant), *parts)
    if isinstance(expr, sympy.Piecewise):
        return expr.func(*((rounded(value), _in_decimals(when)) for value, when in expr.args))
    if isinstance(expr, sympy.Heaviside):
        return expr.func(rounded(expr.args[0]), *expr.args[1:])
    if isinstance(expr, sympy.Function) and in_degrees(expr) is None:
        return expr.func(*map(rounded, expr.args))
    return expr


def _reduced(factor: Expr) -> tuple[Expr, Expr]:
    """A sum with large coefficients, or its power, as a number times one that starts with 1."""
    base, power = factor.as_base_exp()
    if base.is_Add and power.is_Integer:
        terms = [term.as_coeff_Mul() for term in summands(base)]
        if all(abs(size) > 999 for size, _ in terms):
            (first, leading), *others = terms
            rest = (rounded(size / first) * letters for size, letters in others)
            return first**power, sympy.Add(leading, *rest) ** power
    return sympy.S.One, factor


def _spread(constant: Expr, rest: Expr) -> Expr:
    """Multiply a float into a product's one sum, so that a single set of decimals shows."""
    sums = [factor for factor in sympy.Mul.make_args(rest) if factor.is_Add]
    return (constant * sums[0]) * (rest / sums[0]) if len(sums) == 1 else constant * rest


def is_long(expr: Expr) -> bool:
    """Whether a person would go over to decimals: 1280/27 and 3 + 2√2 are short, 4096/243 not."""
    if is_unwieldy(expr):
        return True
    fractions = [n for n in expr.atoms(sympy.Rational) if n.q > 1 and not is_decimal(n)]
    if any(abs(n.p) > 99 and _figures(n) > 6 for n in fractions):
        return True
    if expr.is_number and any(n.q > 999 for n in fractions):
        return True
    if any(
        root.base.is_Integer and root.base > 99 for root in expr.atoms(sympy.Pow) if root.is_number
    ):
        return True
    if any(function.is_number for function in expr.atoms(*_TRIGONOMETRY)):
        return True
    sums = [part for part in expr.atoms(sympy.Add) if part.is_number]
    sizes = (_figures(term.as_coeff_Mul()[0]) for part in sums for term in part.args)
    return any(len(part.args) > 3 for part in sums) or (
        bool(sums) and sum(sizes) + _figures(expr.as_coeff_Mul()[0]) > 9
    )


def is_slight(expr: Expr) -> bool:
    """Whether a number is a small one whose denominator says nothing to a reader."""
    return bool(
        expr.is_number and any(n.q > 24 for n in expr.atoms(sympy.Rational)) and abs(expr) < 1
    )


def _figures(number: Expr) -> int:
    """How many digits a fraction is written with."""
    return sum(len(str(n)) for n in (abs(number.p), number.q) if n > 1) if number.is_Rational else 0


def is_unwieldy(expr: Expr) -> bool:
    """Whether the constants of an exact form have grown past what a reader would copy."""
    return _exceeds(expr, 10**7, 10**5, 7)


def is_endless(expr: Expr) -> bool:
    """Whether the constants of an exact form have grown past what a line can hold."""
    return _exceeds(expr, 10**40, 10**40, 16)


def _exceeds(expr: Expr, numerator: int, denominator: int, irrationals: int) -> bool:
    rationals = [n for n in expr.atoms(sympy.Rational) if not terminating(n)]
    if any(abs(n.p) >= numerator or n.q >= denominator for n in rationals):
        return True
    return irrationals < sum(
        bool(part.is_number and (part is sympy.pi or part.is_Pow or part.is_Function))
        for part in sympy.preorder_traversal(expr)
    )
