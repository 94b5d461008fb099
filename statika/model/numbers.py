"""What counts as a number. The model checks numbers, keeps them as given, and converts later."""

from __future__ import annotations

import math
import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from statika.algebra.field import as_positive
from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model.errors import ModelError
from statika.model.messages import Message

Number: TypeAlias = Any
"""An int, float, Fraction, Decimal, NumPy scalar, SymPy expression, or a numeral such as "1,75"."""

#: Numbers other than zero must lie within this many powers of ten of 1, and have no more digits.
MAX_DIGITS = 100

# A number with this many significant digits was computed and rounded, not meant digit by digit.
_ROUNDED_DIGITS = 13
_LAST_BITS = 4e-15
# A fraction whose two numbers have a smaller product than this is no float's value by chance.
_QUOTIENT = 1e11
#: Rounded numbers say nothing about differences below this share of them.
NOISE = 1e-11
_LARGEST = 10**MAX_DIGITS
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,12})?"
_NUMERAL = re.compile(rf"([+-]?{_DECIMAL})(?:\s*/\s*({_DECIMAL}))?")
_NOT_NUMBERS = (
    sympy.AccumBounds,
    sympy.Order,
    sympy.MatrixExpr,
    sympy.Limit,
    sympy.UnevaluatedExpr,
)
# The arguments that may vary along a member, by the class that takes them.
_ALONG = {
    "Distributed": {"qx", "qy", "qn"},
    "Temperature": {"alpha", "top", "bottom", "depth"},
    "Section": {"EI", "EA", "GA", "EJ", "EF", "GF", "modulus", "inertia", "area"},
}
_OUT_OF_RANGE = Message("out_of_range", digits=MAX_DIGITS)


def check(owner: object, name: object, value: Number) -> None:
    """Refuse anything but a finite real number or expression."""
    if type(value) in (int, float) and (not value or 1e-100 <= abs(value) <= 1e100):
        return
    try:
        expr = exact(value)
    except ValueError as error:
        raise ModelError.of("bad_number", owner=owner, name=name, fault=error) from None
    if expr.has(DISTANCE, SLOPE) and not _may_vary(owner, name, expr):
        raise misplaced(owner, name)


def _may_vary(owner: object, name: object, expr: Expr) -> bool:
    """Whether st.s or st.slope has a meaning in an argument. Outside a model it is any symbol."""
    kinds = {kind.__name__ for kind in type(owner).__mro__}
    key = name.key if isinstance(name, Message) else name
    if key == "the_position":  # A question may be asked of the section at st.s.
        return "Placed" in kinds and not expr.has(SLOPE)
    if key == "factor_of_quantity":  # What is multiplied knows best.
        return True
    in_model = bool(kinds & {"Part", "Message"}) and "Shape" not in kinds
    return not in_model or any(key in _ALONG.get(kind, ()) for kind in kinds)


def misplaced(owner: object, name: object) -> ModelError:
    """The error for st.s or st.slope in a value that does not vary along a member."""
    return ModelError.of("variable_misplaced", owner=owner, name=name)


def check_positive(owner: object, name: object, value: Number, mend: object = "") -> None:
    """Refuse a number that cannot be positive."""
    check(owner, name, value)
    plain = type(value) in (int, float)
    if value <= 0 if plain else as_positive(exact(value)).is_positive is False:
        raise ModelError.of("not_positive", owner=owner, name=name, value=value, mend=mend)


def check_pair(owner: object, name: object, pair: Any) -> tuple[Number, Number]:
    """Two numbers, from any sequence of them."""
    try:
        if isinstance(pair, (str, bytes, dict, set, frozenset)):
            raise TypeError
        first, second = pair
    except (TypeError, ValueError):
        raise ModelError.of("not_a_pair", owner=owner, name=name, pair=repr(pair)) from None
    check(owner, name, first)
    check(owner, name, second)
    return first, second


def exact(value: Number) -> Expr:
    """The SymPy value of a number. A float means the decimal that was typed."""
    if isinstance(value, sympy.Expr) and not value.is_Matrix:
        return _expression(value)
    if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal, str)):
        raise ValueError(Message("not_a_number", value=repr(value)))
    if isinstance(value, numbers.Rational):
        ratio = Fraction(int(value.numerator), int(value.denominator))
    elif isinstance(value, str):
        ratio = _numeral(value)
    else:
        ratio = _decimal(Decimal(_meant(value) if isinstance(value, float) else str(value)))
    if ratio and not Fraction(1, _LARGEST) <= abs(ratio) <= _LARGEST:
        raise ValueError(_OUT_OF_RANGE)
    return sympy.Rational(ratio.numerator, ratio.denominator)


def _numeral(text: str) -> Fraction:
    match = _NUMERAL.fullmatch(text.strip().replace("−", "-"))
    if not match:
        raise ValueError(Message("not_a_numeral", text=repr(text[:40])))
    top, bottom = (_decimal(Decimal(part.replace(",", "."))) for part in match.groups("1"))
    if not bottom:
        raise ValueError(Message("divides_by_zero", text=repr(text)))
    return top / bottom


def _decimal(value: Decimal) -> Fraction:
    if not value.is_finite():
        raise ValueError(Message("not_finite", value=value))
    if not value:
        return Fraction(0)
    if abs(value.adjusted()) > MAX_DIGITS or len(value.as_tuple().digits) > MAX_DIGITS:
        raise ValueError(_OUT_OF_RANGE)
    return Fraction(value)


def _expression(value: Expr) -> Expr:
    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise ValueError(Message("not_finite", value=value))
    if value.has(sympy.I) or value.is_extended_real is False:
        raise ValueError(Message("not_real", value=value))
    if value.atoms(sympy.core.function.AppliedUndef):
        raise ValueError(Message("undefined_function", value=value))
    for part in sympy.preorder_traversal(value):
        if not _is_plain(part):
            raise ValueError(Message("not_plain", part=part))
    if any(
        n and not 1 / sympy.S(_LARGEST) <= abs(n) <= _LARGEST for n in value.atoms(sympy.Number)
    ):
        raise ValueError(_OUT_OF_RANGE)
    decimal = {f: sympy.Rational(_typed(f)) for f in value.atoms(sympy.Float)}
    return value.xreplace(decimal | quotients(value))


def quotients(formula: Expr) -> dict[Expr, Expr]:
    """The fractions behind the long floats of a value that varies: 5/27 in ``st.s / 5.4``."""
    found = {}
    for number in formula.atoms(sympy.Float) if formula.has(DISTANCE, SLOPE) else ():
        if number._prec <= 53 and is_rounded(value := float(number)):
            ratio = Fraction(value).limit_denominator(1 + int(math.sqrt(_QUOTIENT / abs(value))))
            if math.isclose(ratio, value, rel_tol=_LAST_BITS):
                found[number] = sympy.Rational(ratio)
    return found


def _is_plain(part: Any) -> bool:
    """Whether a piece of an expression is arithmetic on real symbols: not a unit, say."""
    if isinstance(part, sympy.Indexed | sympy.IndexedBase):
        return True
    if part.is_Atom and isinstance(part, sympy.Expr):
        return bool(part.is_number or (part.is_Symbol and part.is_commutative))
    return not isinstance(part, _NOT_NUMBERS) and "physics" not in type(part).__module__


def _typed(value: Expr) -> str:
    return _meant(float(value)) if value._prec <= 53 else str(value)


def _meant(value: float) -> str:
    """The decimal that a float stands for: 0.1*3 is 0.3, though its last bit differs."""
    short = f"{value:.10g}"
    return short if math.isclose(float(short), value, rel_tol=_LAST_BITS) else repr(float(value))


def decimals(value: object) -> list[Expr]:
    """The numbers that were typed as decimals in a value: 1.5 in 1.5·EJ, and none in 3/2."""
    if isinstance(value, sympy.Expr):
        return [exact(number) for number in value.atoms(sympy.Float)]
    if isinstance(value, numbers.Rational) or not isinstance(value, (numbers.Real, Decimal, str)):
        return []
    if isinstance(value, str) and "/" in value and not re.search("[.,]", value):
        return []
    try:
        return [exact(value)]
    except ValueError:  # A word, such as a direction.
        return []


def is_zero(value: Number) -> bool:
    """Whether a checked number is plainly zero."""
    return bool(value == 0 if type(value) in (int, float) else exact(value) == 0)


def same(first: Number, second: Number) -> bool:
    """Whether two checked numbers are plainly equal."""
    if type(first) in (int, float) and type(second) in (int, float):
        return math.isclose(first, second, rel_tol=1e-15)
    return bool(exact(first) == exact(second))


def is_rounded(value: Number) -> bool:
    """Whether a number looks like the rounded result of a computation, as math.sqrt(3) does."""
    if isinstance(value, sympy.Expr):
        return any(is_rounded(_typed(f)) for f in value.atoms(sympy.Float))
    if isinstance(value, numbers.Rational):
        return False
    mantissa = re.split("[eE/]", _meant(value) if isinstance(value, float) else str(value))[0]
    return len(re.sub(r"\D", "", mantissa).strip("0")) >= _ROUNDED_DIGITS


def is_noise(value: Number, beside: Number) -> bool:
    """Whether a number is what rounding leaves of a zero, as math.cos(math.pi/2) is beside 1."""
    if not is_rounded(value) or is_zero(beside):
        return False
    ratio = exact(value) / exact(beside)
    return bool(ratio.is_number and abs(ratio) < NOISE)


def to_float(value: Number) -> float:
    """A checked number as a float. One that holds symbols is refused."""
    if type(value) in (int, float):
        return float(value)
    expr = exact(value)
    if expr.free_symbols:
        raise ModelError.of("not_numeric", value=value)
    return float(expr)


def simple_ratio(value: Expr) -> Expr:
    """The simple fraction that a number was rounded from, such as 1/3; or else the number."""
    if not value.is_number:
        return value
    ratio = sympy.Rational(str(sympy.N(value, 30))).limit_denominator(1000)
    return ratio if abs(sympy.N(ratio - value, 30)) <= 1e-13 * abs(ratio) else value
