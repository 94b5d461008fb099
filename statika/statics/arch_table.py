"""The table of an arch's forces: at equal steps of x, and on both sides of each load."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from statika.algebra.sample import Expr, mp
from statika.algebra.scalar import Scalar
from statika.algebra.series import Station
from statika.model.outline import END_ROUNDING
from statika.statics.arches import Arch, Segment
from statika.statics.slopes import cos_and_sin, has_graphs_in_numbers

# The numbers of steps to choose from, and the number for a span in letters.
_STEPS, _FEW = (8, 10, 12), 4


class Row(NamedTuple):
    """A section at ``x``, on the ``side`` "left" or "right" of a jump, with its ``values``.

    Those are y, sin, cos, the beam's M0 and T0, the level loads' Ph and Mh, and M, T and N.
    """

    x: Expr
    side: str
    values: dict[str, Expr]


def rows(arch: Arch) -> Iterator[Row]:
    """The sections from left to right. A step that the symbols cannot place is left out."""
    field, steps = arch.state.frame.field, _steps(arch)
    last: tuple[Scalar, dict[str, Scalar]] | None = None

    def row(x: Scalar, values: dict[str, Scalar], side: str = "") -> Row:
        clean = {k: field.zero if field.is_zero(v) else v for k, v in values.items()}
        return Row(field.lower(x), side, {k: field.lower(v) for k, v in clean.items()})

    for segment in arch.segments:
        axis, (left, right) = segment.beam.axis, segment.beam.ends
        low, high = _x(segment, left), _x(segment, right)
        inside = [x for x in steps if _is_less(arch, low, x) and _is_less(arch, x, high)]
        stations = [Station((x - axis.origin[0]) / axis.rate) for x in inside]
        first, *between, final = _values(arch, segment, [left, *stations, right])
        if last and not all(field.is_zero(first[k] - value) for k, value in last[1].items()):
            yield from (row(*last, "left"), row(low, first, "right"))
        else:
            yield row(low, first)
        yield from map(row, inside, between)
        last = high, final
    assert last
    yield row(*last)


def _x(segment: Segment, station: Station) -> Scalar:
    axis = segment.beam.axis
    return axis.origin[0] + axis.x.at(station)


def _is_less(arch: Arch, first: Scalar, second: Scalar) -> bool:
    """Whether one x is known to be less than another, and by more than a float's rounding."""
    field, gap = arch.state.frame.field, (second - first) / arch.span
    return field.sign(gap) == 1 and not (field.is_number(gap) and field.value(gap) < END_ROUNDING)


def _steps(arch: Arch) -> list[Scalar]:
    """Equal steps that meet as many of the loads as they can, and are round numbers."""
    field, left = arch.state.frame.field, arch.springing[0]
    shares = [(_x(segment, segment.beam.ends[0]) - left) / arch.span for segment in arch.segments]

    def is_whole(value: Scalar) -> bool:
        return field.is_number(value) and abs(mp.frac(field.value(value) + 0.5) - 0.5) < 1e-9

    def merit(count: int) -> tuple[bool, int, bool]:
        step = arch.span / count
        met = sum(is_whole(share * count) for share in shares)
        return is_whole(step * 1000), met, is_whole(step)

    count = max(_STEPS, key=merit) if has_graphs_in_numbers(arch.state.frame) else _FEW
    return [left + arch.span * i / count for i in range(1, count)]


def _values(arch: Arch, segment: Segment, stations: list[Station]) -> Iterator[dict[str, Scalar]]:
    axis, taken = segment.beam.axis, arch.taken
    sums = {"M0": segment.beam.series("m"), "T0": segment.beam.series("y")}
    sums |= {"Ph": segment.level.series("x"), "Mh": segment.level.series("m")}
    for station in stations:
        at = {name: series.at(station) for name, series in sums.items()}
        cos, sin = cos_and_sin(axis, station)
        x, y = _x(segment, station), axis.origin[1] + axis.y.at(station)
        up, thrust = at["T0"] + taken["y"], at["Ph"] + taken["x"]
        relief = taken["y"] * (x - arch.springing[0]) - taken["x"] * (y - arch.springing[1])
        moment = at["M0"] + at["Mh"] + taken["m"] + relief
        forces = {"M": moment, "T": up * cos - thrust * sin, "N": -up * sin - thrust * cos}
        yield {"y": y, "sin": sin, "cos": cos, **at, **forces}
