"""What is read off an interval's functions: their end values, and M where T vanishes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy

from statika.algebra.roots import roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.series import Series, Station
from statika.algebra.variables import Variable
from statika.model.quantities import InternalForce
from statika.model.results import Substitution
from statika.model.units import LENGTH, OF_FORCE, RADIANS
from statika.statics.axis import Axis
from statika.statics.ordinates import doubts, takes_negative
from statika.statics.pieces import Piece, piece_at
from statika.statics.products import Power, Product, Quotient, Worked
from statika.statics.resultants import magnitude
from statika.statics.sections import Interval
from statika.statics.state import State, is_function
from statika.statics.working import Column, Name, Table

_DIGITS = 30


@dataclass(frozen=True)
class Peak:
    """Where T vanishes, and M there. It is ``certain`` if no symbol could move it outside."""

    place: Worked
    moment: Worked
    certain: bool


@dataclass(frozen=True)
class WorkedOrdinate:
    """A force at a distance, or all along a member. At a jump it is that on one ``side``."""

    s: Expr | None
    side: str
    sum: Worked


def end_values(interval: Interval, letters: Sequence[str]) -> Table:
    """The forces at the two ends."""
    place = Column(Name("φ"), RADIANS) if interval.axis.curved else Column(Name("s"), LENGTH)
    lower, series = interval.axis.field.lower, list(map(interval.series, letters))
    rows = (
        (interval.place(end), *(lower(function.at(end)) for function in series))
        for end in (interval.start, interval.end)
    )
    return Table((place, *(Column(Name(k), OF_FORCE[k]) for k in letters)), tuple(rows))


def peaks(interval: Interval, at: Substitution) -> Iterator[Peak]:
    """The extremes of M inside, with the symbols ``at`` some numbers.

    One that has no closed form in its symbols is left to the table of extremes.
    """
    field, shear = interval.axis.field, interval.series("T")
    doubtful = doubts(field, shear, Piece(interval.start, interval.end, {}))
    symbols = {s for c in shear.terms.values() for s in field.lower(c).free_symbols}
    signed = takes_negative({s: at[s] for s in symbols & at.keys()})
    certain = not (signed or any(isinstance(s, Variable) for s in symbols))
    certain &= all(map(field.is_number, doubtful))
    for root in roots(field, shear, interval.start, interval.end, Sample(field.atoms, at)):
        if root.exact or certain:
            yield Peak(*_at_root(interval, root.station, root.exact), certain)


def _at_root(interval: Interval, station: Station, exact: bool) -> tuple[Worked, Worked]:
    axis, field = interval.axis, interval.axis.field
    shear, moment = interval.series("T"), interval.series("M")
    s, value = interval.place(station), field.lower(moment.at(station))
    if not exact:
        s, value = sympy.N(s, _DIGITS), sympy.N(value, _DIGITS)
    if axis.curved:
        return Worked((), s), Worked((), value)
    quotient: list[Product] = []
    if shear.terms.keys() == {(0, 0), (1, 0)}:
        sign, level = magnitude(field, shear.terms[1, 0] / axis.scale)
        quotient.append((Quotient(field.lower(shear.terms[0, 0] * -sign), field.lower(level)),))
    return Worked(tuple(quotient), s), Worked(_put_in(axis, moment, s), value)


def _put_in(axis: Axis, polynomial: Series, s: Expr) -> tuple[Product, ...]:
    """The terms of a polynomial along a straight member, at a distance."""
    field, inverse = axis.field, axis.scale.inverse()
    return tuple(
        (field.lower(c * inverse**k), Power(s, k)) if k else (field.lower(c),)
        for (k, _), c in sorted(polynomial.terms.items())
        if not field.is_zero(c)
    )


def at_section(state: State, quantity: InternalForce) -> tuple[Product, ...]:
    """The terms of a force's function at its section; none, if that ends an interval."""
    axis, value = state.frame.axes[quantity.member], state[quantity]
    if axis.curved or is_function(state.frame, quantity) or value.has(sympy.Piecewise):
        return ()
    station = axis.station(quantity.s, quantity)
    piece = piece_at(axis, state.pieces(quantity.member, quantity.letter), station, quantity.side)
    if any(axis.compare(station, end) == 0 for end in (piece.start, piece.end)):
        return ()
    return _put_in(axis, piece[quantity.letter], axis.distance(station))


def ordinates(intervals: Sequence[Interval], letter: str) -> Iterator[WorkedOrdinate]:
    """The values at the ends of one member's intervals. Those that no force enters are left out."""
    field, series = intervals[0].axis.field, [interval.series(letter) for interval in intervals]
    ends = [
        (interval, end, side, function.at(end))
        for interval, function in zip(intervals, series, strict=True)
        for end, side in ((interval.start, "after"), (interval.end, "before"))
    ]
    level = all(field.is_zero(value - ends[0][3]) for *_, value in ends)
    if level and all(function.terms.keys() <= {(0, 0)} for function in series):
        found = [WorkedOrdinate(None, "", intervals[0].ordinate(letter, intervals[0].start))]
    else:
        found = []
        for i, (interval, end, side, value) in enumerate(ends):
            inner = 0 < i < len(ends) - 1
            jumps = inner and not field.is_zero(value - ends[i + (1 if i % 2 else -1)][3])
            if jumps or not inner or side == "before":
                worked = interval.ordinate(letter, end)
                found.append(WorkedOrdinate(interval.place(end), side if jumps else "", worked))
    return (ordinate for ordinate in found if ordinate.sum.products)
