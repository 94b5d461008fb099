"""Sums of Macaulay's brackets, their values at a place, and polynomials."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from statika.algebra.sample import Expr
from statika.methods.clebsch.records import Interval, Polynomial, Term
from statika.show.notation import Notation
from statika.show.typeset.factors import multiple, operand, values
from statika.show.typeset.lines import Side, bracketed, side

# A function is to come out to half a unit of the fourth digit of its greatest value.
_SLACK = 2
_MOST_MORE = 8
# A number or one letter takes a power without brackets.
_SINGLE = re.compile(r"\d+((\.|\{,\})\d+)?|([A-Za-z]|\\[a-z]+)(_\{\w+\})?")
_SHARES = (0.01, 0.25, 0.5, 0.75, 0.99)


def constant(notation: Notation, number: int) -> str:
    """A constant of integration."""
    return notation.letters.tex("C", str(number))


def _term(notation: Notation, term: Term, base: str, gap: str) -> str:
    """A term, given the TeX of its power: none if that is 1."""
    if term.power > 1:
        base = rf"\frac{{{base}}}{{{math.factorial(term.power)}}}"
    negative = not term.size.is_Add and term.size.could_extract_minus_sign()
    size = -term.size if negative else term.size
    factor = constant(notation, term.constant) if term.constant else operand(notation, size)
    sign = "-" if negative else ""
    if not base:
        return sign + factor
    return sign + (base if factor == "1" else factor + gap + base)


def bracket(notation: Notation, term: Term, x: str) -> str:
    """A term of a function. One that starts at the left end needs no bracket."""
    if term.length != 0:
        base = rf"\langle {x} - {operand(notation, term.length)} \rangle^{{{term.power}}}"
    else:
        base = _raised(x, term.power)
    return _term(notation, term, base, r" \cdot " if term.power > 1 else r" \, ")


def _raised(base: str, power: int) -> str:
    if power < 2:
        return base if power else ""
    return f"{base if _SINGLE.fullmatch(base) else bracketed(base)}^{{{power}}}"


def function(notation: Notation, terms: Iterable[Term], x: str) -> Side:
    """A sum of brackets."""
    return side(notation, lambda n: (bracket(n, term, x) for term in terms))


def substituted(notation: Notation, terms: Iterable[Term]) -> Side:
    """A sum of brackets with a place put in."""

    def written(n: Notation, term: Term) -> str:
        write = n.short if term.power > 1 else partial(operand, n)
        base = _raised(write(term.length), term.power) if term.power else ""
        return _term(n, term, base, r" \cdot ")

    return side(notation, lambda n: (written(n, term) for term in terms))


def linear(notation: Notation, known: Expr, unknown: Iterable[tuple[Expr, int]]) -> Side:
    """Multiples of some constants, and a value."""

    def write(n: Notation) -> list[str]:
        multiples = [multiple(n, size, constant(n, number)) for size, number in unknown]
        return multiples + (values(n, [known]) if known != 0 else [])

    return side(notation, write)


def polynomial(notation: Notation, coefficients: Polynomial, x: str) -> Side:
    """A polynomial in rising powers."""

    def write(n: Notation) -> Iterable[str]:
        for power, size in enumerate(coefficients):
            if size != 0:
                yield multiple(n, size, _raised(x, power)) if power else values(n, [size])[0]

    return side(notation.alike(coefficients), write)


def _more_digits(rows: Sequence[Sequence[float]]) -> int:
    """How many digits are lost in a function, whose terms are given at some places."""
    size, gross = (max(map(total, rows)) for total in (_net, _gross))
    if size <= 1e-10 * gross:
        return 0
    return min(_MOST_MORE, max(0, math.ceil(math.log10(gross / size / _SLACK))))


def _net(terms: Sequence[float]) -> float:
    return abs(sum(terms))


def _gross(terms: Sequence[float]) -> float:
    return sum(map(abs, terms))


def _places(interval: Interval, number: Callable[[Expr], float]) -> list[float]:
    start, end = number(interval.start), number(interval.end)
    return [start + (end - start) * share for share in _SHARES]


def digits_lost(
    terms: Sequence[Term], intervals: Sequence[Interval], number: Callable[[Expr], float]
) -> int:
    """How many more digits than usual a sum of brackets needs, since its terms nearly cancel."""
    sizes = [(number(t.size) / math.factorial(t.power), number(t.length), t.power) for t in terms]
    places = (x for interval in intervals for x in _places(interval, number))
    return _more_digits([[c * (x - a) ** n for c, a, n in sizes if x > a] for x in places])


def digits_lost_in(interval: Interval, number: Callable[[Expr], float]) -> int:
    """The same for the polynomials of an interval."""
    places = _places(interval, number)
    return max(
        _more_digits([[c * x**k for k, c in enumerate(sizes)] for x in places])
        for sizes in (list(map(number, p)) for p in (interval.deflection, interval.slope))
    )
