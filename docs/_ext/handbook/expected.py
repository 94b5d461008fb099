"""Comparing what a page computes with the values that its front matter expects."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sympy
from sympy.core.parameters import distribute
from sympy.parsing.sympy_parser import parse_expr, rationalize, standard_transformations

_PRINTED = re.compile(r"-?\d+\.\d+(e-?\d+)?")
_SAME = sympy.Rational(1, 10**11)


@dataclass(frozen=True)
class Expectation:
    """A value from outside the library. A decimal holds to its last digit, all else to 1e-11."""

    text: str
    value: Any

    @classmethod
    def parse(cls, text: str, namespace: Mapping[str, Any]) -> Expectation:
        """Read a value. It may use the page's symbols and SymPy's functions, but no result."""
        symbols = {name: item for name, item in namespace.items() if isinstance(item, sympy.Symbol)}
        with distribute(False):  # The source column keeps the brackets that were printed.
            value = parse_expr(text, symbols, (*standard_transformations, rationalize))
        if strangers := sorted(map(str, value.free_symbols - set(symbols.values()))):
            raise ValueError(
                f"the expected value {text} holds {strangers[0]}, which is no symbol of the page"
            )
        return cls(text, value)

    @property
    def decimals(self) -> int | None:
        """How many decimals were printed, if this is a printed decimal."""
        return (
            -int(Decimal(self.text).as_tuple().exponent) if _PRINTED.fullmatch(self.text) else None
        )

    def holds_for(self, computed: Any) -> bool:
        """Whether a computed value is this one."""
        if self.decimals is not None:
            half = sympy.Rational(1, 2) / sympy.Integer(10) ** self.decimals
            return bool(
                computed.is_number and abs(sympy.N(computed - self.value, 30)) <= half * (1 + _SAME)
            )
        symbols = sorted(computed.free_symbols | self.value.free_symbols, key=str)
        for trial in range(3 if symbols else 1):
            # Unrelated values near 1: two different closed forms do not meet at three such points.
            point = {
                s: sympy.Rational(7 + (i * 37 + trial * 53) % 17, 13) + sympy.Rational(i + 1, 101)
                for i, s in enumerate(symbols)
            }
            point = {symbol: value.evalf(50) for symbol, value in point.items()}
            found, wanted = (sympy.N(value.xreplace(point), 40) for value in (computed, self.value))
            gap = abs(found - wanted)
            if not (gap.is_finite and gap <= _SAME * (abs(wanted) or 1)):
                return False
        return True


@dataclass(frozen=True)
class Outcome:
    """One line of a page's table of results."""

    name: str
    computed: Any
    source: Expectation | None
    derived: Expectation | None
    erratum: bool
    unit: str

    @classmethod
    def of(cls, entry: Mapping[str, str], namespace: dict[str, Any]) -> Outcome:
        """Evaluate an entry of the front matter in the page's namespace."""
        source, derived = (
            Expectation.parse(entry[key], namespace) if key in entry else None
            for key in ("source", "derived")
        )
        computed = sympy.sympify(eval(entry["value"], namespace), strict=True)
        return cls(
            entry["name"], computed, source, derived, "erratum" in entry, entry.get("unit", "")
        )

    @property
    def fault(self) -> str | None:
        """What is wrong, if anything is."""
        shown = sympy.N(self.computed, 10)
        if self.derived and not self.derived.holds_for(self.computed):
            return f"{self.name} is {shown}, but {self.derived.text} was derived"
        if self.source and self.source.holds_for(self.computed) == self.erratum:
            relation = "agrees with" if self.erratum else "differs from"
            return f"{self.name} is {shown}, which {relation} the source's {self.source.text}"
        return None
