"""The values that characterise a diagram: at its ends, its jumps and its stationary points."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeVar

import sympy

from statika.algebra.field import Field
from statika.algebra.forms import cleared
from statika.algebra.roots import closed_forms, depends_on_no_symbol, evaluator, roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series, Station
from statika.algebra.variables import Variable
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.numbers import Number
from statika.model.outline import END_ROUNDING
from statika.model.part import At
from statika.model.quantities import Extremes, Ordinate
from statika.model.results import Graph, Spot, Substitution, Values
from statika.statics.axis import Axis
from statika.statics.pieces import Piece

_DIGITS = 15


T = TypeVar("T")


class NeedsValues(ModelError):
    """An answer depends on how large the symbols are."""


@dataclass(frozen=True)
class Mark:
    """A characteristic ordinate, as scalars. ``place`` is "start", "peak" or "end" of a piece."""

    axis: Axis
    station: Station
    value: Scalar
    place: str
    exact: bool = True

    def ordinate(self) -> Ordinate:
        """The ordinate in SymPy values: floats where the peak has no closed form."""
        s, value = self.axis.distance(self.station), self.axis.field.lower(self.value)
        if not self.exact:
            s, value = sympy.N(s, _DIGITS), sympy.N(value, _DIGITS)
        return Ordinate(self.axis.member.name, s, value)


def symbol_values(values: Mapping[Any, Number] | None, symbols: set[Expr]) -> dict[Expr, Expr]:
    """The user's numbers for some of these symbols, which may be given by name."""
    if not isinstance(values, Mapping | None):
        raise ModelError.of("bad_values", values=repr(values))
    given: dict[Expr, Expr] = {}
    for key, value in (values or {}).items():
        numbers.check("values", str(key), value)
        if not numbers.exact(value).is_number:
            raise ModelError.of("value_not_number", key=key, value=value)
        matching = [s for s in symbols if str(s) == str(key)]
        if not matching:
            known = ", ".join(sorted(map(str, symbols))) or "—"
            raise ModelError.of("no_such_symbol", key=key, known=known)
        given |= dict.fromkeys(matching, numbers.exact(value))
    return given


def marks(axis: Axis, pieces: Sequence[Piece], letter: str, sample: Sample) -> Iterator[Mark]:
    """Each piece's ends, and the peaks between them for the symbols' values in ``sample``."""
    for piece in pieces:
        series = piece[letter]
        yield Mark(axis, piece.start, series.at(piece.start), "start")
        for root in roots(axis.field, series.derivative(), piece.start, piece.end, sample):
            yield Mark(axis, root.station, series.at(root.station), "peak", root.exact)
        yield Mark(axis, piece.end, series.at(piece.end), "end")


def graphs(axis: Axis, pieces: Sequence[Piece], letter: str, sample: Sample) -> list[Graph]:
    """One of the functions along a member, with the symbols as ``sample`` has them."""
    distance, parameter = axis.ruler(sample)

    def graph(piece: Piece) -> Graph:
        function, spots = evaluator(piece[letter], sample, math), []
        for mark in marks(axis, [piece], letter, sample):
            _, place, value = mark.ordinate()
            if axis.in_x:
                x = axis.abscissa(mark.station)
                place = At(x=x if mark.exact else sympy.N(x, _DIGITS))
            s, size = distance(float(sample(mark.station.u))), float(sample(mark.value))
            spots.append(Spot(s, size, value, place))
        return Graph(axis.member.name, lambda s: function(parameter(s)), spots)

    return list(map(graph, pieces))


def extremes(
    runs: Sequence[tuple[Axis, Sequence[Piece]]], letter: str, values: Mapping[Any, Number] | None
) -> Extremes:
    """The extremes of one function over some members."""
    low, high = extreme_marks(runs, letter, values)
    return Extremes(low.ordinate(), high.ordinate())


def given_values(field: Field, values: Mapping[Any, Number] | None) -> dict[Expr, Expr]:
    """The user's numbers for the symbols of a field."""
    return symbol_values(values, {symbol for atom in field.atoms for symbol in atom.free_symbols})


def extreme_marks(
    runs: Sequence[tuple[Axis, Sequence[Piece]]], letter: str, values: Mapping[Any, Number] | None
) -> tuple[Mark, Mark]:
    """The lowest and the highest mark of one function over some members."""
    field = runs[0][0].field
    given = given_values(field, values)
    sample = Sample(field.atoms, given)
    for axis, pieces in runs if given else ():
        _require_on_member(axis, pieces, sample, given)
    found = [mark for axis, pieces in runs for mark in marks(axis, pieces, letter, sample)]
    sizes = [sample(mark.value) for mark in found]
    slack = max(map(abs, sizes)) * 1e-25
    low = next(m for m, size in zip(found, sizes, strict=True) if size <= min(sizes) + slack)
    high = next(m for m, size in zip(found, sizes, strict=True) if size >= max(sizes) - slack)
    doubtful = [d for m in found for d in (high.value - m.value, m.value - low.value)]
    doubtful = [unscaled(field, d) for d in doubtful if field.sign(d) is None]
    for _, pieces in runs:
        for piece in pieces:
            doubtful += doubts(field, piece[letter].derivative(), piece)
    require_values(field, doubtful, given)
    return low, high


def _require_on_member(
    axis: Axis, pieces: Sequence[Piece], sample: Sample, given: Mapping[Expr, Expr]
) -> None:
    """A position that the symbols left open was taken to be on the member; values must agree."""
    for piece in pieces[1:]:
        share = piece.start.u / axis.end.u
        symbols = {s for i in share.generators() for s in axis.field.atoms[i].free_symbols}
        if symbols <= given.keys() and abs(sample(share) - 0.5) > 0.5 + END_ROUNDING:
            raise ModelError.of("proportions_off", off=axis.position(piece.start))


def unscaled(field: Field, value: Scalar) -> Scalar:
    """A scalar without the symbols that only scale it, and so have no say in its sign."""
    for i in value.generators():
        if field.atoms[i].is_Symbol and not isinstance(field.atoms[i], Variable):
            value = value / field.lift(field.atoms[i]) ** field.ring.exponent(min(value.terms), i)
    return value


def require_values(field: Field, doubtful: Iterable[Scalar], given: Mapping[Expr, Expr]) -> None:
    """Refuse to guess: each symbol that a decision hangs on must have been given a number."""
    needed = {s for d in doubtful for i in d.generators() for s in field.atoms[i].free_symbols}
    if missing := needed - given.keys():
        example = ", ".join(f"{name}: ..." for name in sorted(set(map(str, missing))))
        raise NeedsValues.of("depends_on_values", example=example)


def takes_negative(at: Substitution) -> bool:
    """Whether a symbol that would count as positive is given a value that is not."""
    return any(not (value.is_positive or symbol.is_negative) for symbol, value in at.items())


def decided(field: Field, at: Substitution, ask: Callable[[Values], T]) -> tuple[T, Substitution]:
    """An answer, and the numbers for the symbols that it took; none, if it holds for any.

    A user's symbol counts as positive, but one that stands for a redundant may have either sign.
    """
    known = {symbol for atom in field.atoms for symbol in atom.free_symbols}
    given = {symbol: value for symbol, value in at.items() if symbol in known}
    if not takes_negative(given) and not any(isinstance(symbol, Variable) for symbol in given):
        with suppress(NeedsValues):
            return ask(None), {}
    return ask(given), given


def doubts(field: Field, slope: Series, piece: Piece) -> list[Scalar]:
    """The scalars whose values decide where ``slope`` changes sign, if positivity does not."""
    slope = cleared(field, slope)
    if slope.is_constant:
        return []
    if slope.terms.keys() <= {(0, 0), (1, 0)}:
        ends = [slope.at(piece.start), slope.at(piece.end)]
        return [value for value in ends if field.sign(value) is None]
    if depends_on_no_symbol(field, slope):
        return [piece.start.u, piece.end.u]
    gaps = [u - end.u for u in closed_forms(field, slope) for end in (piece.start, piece.end)]
    if gaps and all(field.sign(gap) is not None for gap in gaps):
        return []
    first, *rest = slope.terms.values()
    inside = [field.lift(symbol) for form in slope.forms for symbol in form.symbols]
    return [*(coefficient / first for coefficient in rest), *inside, piece.start.u, piece.end.u]
