"""The form that a problem's numbers take, decimals or fractions, and how far they are rounded."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto
from numbers import Integral
from typing import Any

import sympy

from statika.algebra.assumptions import Assumptions
from statika.algebra.sample import Expr
from statika.algebra.variables import DISTANCE, SLOPE
from statika.model import numbers
from statika.model.chains import assumptions_of
from statika.model.errors import ModelError
from statika.model.part import Part, symbols_in
from statika.model.structure import Structure
from statika.sections.elastic import Elastic
from statika.show import layout

#: The significant digits that may be asked for.
DIGITS = range(2, 13)

_STIFF = 100
_PLAIN = sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.asin, sympy.acos, sympy.atan, sympy.exp


class Form(Enum):
    """Which exact values are written as they stand. All the others go into decimals."""

    #: None.
    DECIMAL = auto()
    #: Those that a person would carry through a solution by hand.
    SHORT = auto()
    #: Those that a person would copy. It is the form of a value outside any problem.
    READABLE = auto()
    #: All that fit on a line.
    EXACT = auto()


@dataclass(frozen=True)
class Numerals:
    """A ``form``, and the ``significant`` digits. Unless ``strict``, a person's habits add some.

    The habits are to keep two decimals, and not to round off a single last digit. What was
    ``typed`` as data is never rounded. Where a stiffness is a large number the problem is
    ``stiff``, and its displacements are written as 0.01067 rather than 4/375. A drawing that has
    no formulas to match is ``uniform``: it does not set fractions beside decimals. What is
    ``assumed`` of the symbols decides which way round a difference is written.
    """

    form: Form = Form.READABLE
    significant: int = layout.SIGNIFICANT
    strict: bool = False
    typed: frozenset[Decimal] = frozenset()
    stiff: bool = False
    uniform: bool = False
    assumed: Assumptions | None = None

    @classmethod
    def asked(cls, owner: str, digits: object, exact: object) -> Numerals:
        """What the user asked for, checked."""
        if exact is not None and not isinstance(exact, bool):
            raise ModelError.of("bad_exact", owner=owner, exact=repr(exact))
        form = {None: Form.READABLE, True: Form.EXACT, False: Form.DECIMAL}[exact]
        if digits is None:
            return cls(form)
        if not isinstance(digits, Integral) or int(digits) not in DIGITS:
            shown = repr(digits) if not isinstance(digits, int) or abs(digits) < 1e20 else "..."
            raise ModelError.of(
                "bad_digits", owner=owner, digits=shown, least=DIGITS[0], most=DIGITS[-1]
            )
        return cls(form, int(digits), strict=True)

    def fitted(
        self, structure: Structure, parts: Iterable[Any], results: Iterable[Expr] = ()
    ) -> Numerals:
        """The numerals of a problem. If no form was asked for, its data and ``results`` decide.

        Halves and quarters in a scheme drawn in letters, as in 0.5·l, are read as fractions.
        """
        names = {*structure.nodes, *(member.name for member in structure.members)}
        typed = {n for value in _data([structure, *parts], names) for n in numbers.decimals(value)}
        form = self.form
        if form is Form.READABLE:
            if symbols_in(list(structure.geometry())):
                decimal = any(n.q not in (1, 2, 4) for n in typed)
            else:
                decimal = any(n.q > 1 for n in typed) or any(map(_spoils, results))
            form = Form.DECIMAL if decimal else Form.SHORT
        kept = (layout.as_decimal(abs(n)) for n in typed if layout.terminating(n))
        laws = (law for law in structure.sections if isinstance(law, Elastic))
        sizes = (numbers.exact(size) for law in laws for size in law.stiffnesses.values())
        starts = (size.xreplace(dict.fromkeys((DISTANCE, SLOPE), sympy.S.Zero)) for size in sizes)
        stiff = any(size.is_Rational and size >= _STIFF for size in starts)
        assumed = assumptions_of(structure) or None
        return replace(self, form=form, typed=frozenset(kept), stiff=stiff, assumed=assumed)

    def rounds(self, expr: Expr) -> bool:
        """Whether a value is written in decimals."""
        match self.form:
            case Form.DECIMAL:
                return True
            case Form.SHORT:
                slight = self.stiff and layout.is_slight(expr)
                return slight or layout.is_long(expr) or _is_tabulated(expr)
            case Form.READABLE:
                return layout.is_unwieldy(expr) or _is_tabulated(expr)
        return layout.is_endless(expr)

    def digits(self, value: Expr) -> tuple[str, int]:
        """A number as a decimal and a power of ten."""
        number = layout.as_decimal(value)
        if abs(number) in self.typed:
            return layout.digits(number, None, max(self.significant, layout.TYPED))
        found = layout.digits(number, None, self.significant, 0 if self.strict else 2)
        if self.strict or self.form is Form.READABLE:
            return found
        finer = layout.digits(number, None, self.significant + 1, 3)
        return finer if Decimal(finer[0]).scaleb(finer[1]) == number else found

    def last_place(self, value: Expr) -> Decimal:
        """A unit of the last digit of a rounded number, a trailing zero included."""
        text, power = self.digits(value)
        size = Decimal(text).adjusted()
        habit = 2 if not self.strict and size < 5 else 0
        places = max(self.significant - 1 - size, habit, len(text.partition(".")[2]))
        return Decimal(1).scaleb(power - places)


def _is_tabulated(expr: Expr) -> bool:
    """Whether a value holds constants that say nothing until a calculator has been used on them.

    One logarithm of a small number, as in 2·ln 2 − 1, does not count unless it divides.
    """
    constants = {f for f in expr.atoms(sympy.Function) if f.is_number and not isinstance(f, _PLAIN)}
    if not constants:
        return False
    first, *others = constants
    small = isinstance(first, sympy.log) and first.args[0].is_Integer and first.args[0] < 10
    divides = any(
        p.exp.is_negative and p.base.is_Add and p.has(first) for p in expr.atoms(sympy.Pow)
    )
    return bool(others or divides or not small)


def _spoils(result: Expr) -> bool:
    """Whether a result would make long all that follows from it, as a sum with a surd does."""
    long = layout.is_long(result) or _is_tabulated(result)
    return long or bool(result.is_number and result.has(sympy.Add))


def _data(value: Any, names: set[str]) -> Iterable[Any]:
    """Whatever may be a number in some parts of a model. An exponent has no say."""
    if isinstance(value, Part):
        value = [item for name, item in value.arguments().items() if name != "exponent"]
    elif isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, tuple | list):
        for item in value:
            yield from _data(item, names)
    elif not isinstance(value, str) or value not in names:
        yield value
