"""Functions that are smooth piece by piece along a member."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cmp_to_key

import sympy

from statika.algebra.sample import Expr
from statika.algebra.series import ZERO, Series, Station
from statika.statics.axis import Axis


@dataclass(frozen=True)
class Piece:
    """Some functions, by letter, between two stations. A letter that is missing is zero."""

    start: Station
    end: Station
    series: Mapping[str, Series]

    def __getitem__(self, letter: str) -> Series:
        return self.series.get(letter, ZERO)


def added(first: Mapping[str, Series], second: Mapping[str, Series]) -> dict[str, Series]:
    """The sum of two sets of functions, letter by letter."""
    return {**first, **{key: first.get(key, ZERO) + series for key, series in second.items()}}


def accumulate(axis: Axis, onsets: Iterable[tuple[Station, Mapping[str, Series]]]) -> list[Piece]:
    """The pieces of a sum of functions, each of which sets in at a station (Macaulay's method)."""
    pieces: list[Piece] = []
    start, total = axis.start, dict[str, Series]()
    order = cmp_to_key(axis.compare)
    for station, series in sorted(onsets, key=lambda onset: order(onset[0])):
        if axis.compare(start, station):
            pieces.append(Piece(start, station, total))
            start = station
        total = added(total, series)
    return pieces if start is axis.end else [*pieces, Piece(start, axis.end, total)]


def overlay(
    axis: Axis, first: Sequence[Piece], second: Sequence[Piece]
) -> Iterator[tuple[Piece, Piece]]:
    """Two piecewise functions over the stretches on which both are smooth."""
    start, i, k = axis.start, 0, 0
    while i < len(first):
        order = axis.compare(first[i].end, second[k].end)
        end = first[i].end if order <= 0 else second[k].end
        yield Piece(start, end, first[i].series), Piece(start, end, second[k].series)
        start, i, k = end, i + (order <= 0), k + (order >= 0)


def combined(axis: Axis, first: Sequence[Piece], second: Sequence[Piece]) -> list[Piece]:
    """The sum of two sets of piecewise functions."""
    pairs = overlay(axis, first, second)
    return [Piece(a.start, a.end, added(a.series, b.series)) for a, b in pairs]


def piece_at(axis: Axis, pieces: Sequence[Piece], station: Station, side: str = "after") -> Piece:
    """The piece that holds a station: at a joint of two, the one on this side."""
    for piece in pieces[:-1]:
        order = axis.compare(station, piece.end)
        if order < 0 or (order == 0 and side == "before"):
            return piece
    return pieces[-1]


def function(
    axis: Axis, pieces: Sequence[Piece], letter: str, s: Expr, side: str = "after"
) -> Expr:
    """One of the functions as a SymPy expression in the distance ``s``."""
    if len(pieces) == 1:
        return axis.expression(pieces[0][letter], s)
    relation = sympy.Le if side == "before" else sympy.Lt
    bounds = [relation(*axis.order(s, piece.end)) for piece in pieces[:-1]]
    forms = [axis.expression(piece[letter], s) for piece in pieces]
    return sympy.Piecewise(*zip(forms, [*bounds, True], strict=True))
