"""The deflection line of any one member, by integrating its strains stretch by stretch.

It serves where Clebsch's brackets do not. As there, w counts downwards; θ counts clockwise.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import ZERO, Station
from statika.algebra.variables import DISTANCE
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.running import gains, is_short
from statika.model import numbers
from statika.model.part import At, symbols_in
from statika.model.quantities import Displacement, Kinematic, Rotation
from statika.statics.axis import Axis
from statika.statics.coordinate import Coordinate
from statika.statics.products import Integral, Product, Worked
from statika.statics.state import State
from statika.statics.varying import Varying

# A stretch that has no short formula is tabulated at so many equal parts.
_PARTS = 4


class Start(NamedTuple):
    """The ``virtual`` state whose work is w, or θ, at the member's start; and that ``value``."""

    virtual: State
    value: Expr


@dataclass(frozen=True)
class Run:
    """A stretch between two values of the variable, on which all the strains are smooth.

    The ``deflection`` is a function, which is ``short`` if it is worth writing out. ``ordinates``
    are its values at some places, the end among them, and ``turn`` gives θ at the end.
    """

    start: Expr
    end: Expr
    deflection: Worked
    short: bool
    ordinates: tuple[tuple[Expr, Expr], ...]
    turn: Worked


def needs_stretches(solution: ElasticSolution, member: str) -> bool:
    """Whether one unit load and a product of diagrams fall short of a member's whole line."""
    strains = solution.deformation.strains(member)
    laws = solution.compatibility.compliances.get(member, {}).values()
    return (
        len(strains) > 1
        or not solution.frame.axes[member].is_even
        or any(isinstance(law, Varying) for law in laws)
        or any(series.forms for series in strains[0].series.values())
    )


class MemberLine:
    """The line of the member that a displacement is asked on."""

    def __init__(self, solution: ElasticSolution, quantity: Displacement) -> None:
        self._solution, self.member = solution, quantity.at[0]
        self._axis = axis = solution.frame.axes[self.member]
        own = symbols_in(solution.structure, solution.loads)
        #: What the variable is: the "distance" from the start, "x", or the axis's "parameter".
        self.measure, self._coordinate = _coordinate(axis, quantity.at[1], own)
        self.variable = self._coordinate.variable
        #: Its value at the point that was asked for.
        self.place = self._coordinate.at(axis.station(quantity.at[1], quantity))
        first = self.member, axis.member.start
        slips = solution.structure.slips(*first)
        self.sag = self._start(-Displacement(first if slips else first[1], "y"))
        self.turn = self._start(-Rotation(first))

    def _start(self, quantity: Kinematic) -> Start:
        virtual = self._solution.virtual_state(quantity, self._solution.primary)
        return Start(virtual, self._solution.mohr(virtual))

    def runs(self) -> Iterator[Run]:
        """The stretches in order, each starting from the values that the last one ends with."""
        real = self._solution.deformation
        axis, coordinate, lower = self._axis, self._coordinate, self._axis.field.lower
        sag, turn = (real.work(start.virtual) for start in (self.sag, self.turn))
        for piece in real.strains(self.member):
            ends, arm = (piece.start, piece.end), axis.x - axis.x.at(piece.start)
            bent, turned = (
                list(gains(real, self.member, ends, coordinate, deflection))
                for deflection in (True, False)
            )
            line = sum((gain.series for gain in bent), arm * turn + sag)
            rigid = self._known(sag) + self._known(turn, coordinate.written(arm))
            written, last = coordinate.written(line), coordinate.at(piece.end)
            short = is_short(line, written)
            places = [piece.end] if short else self._places(*ends)
            turning = (*self._known(turn), *(_up_to(gain.product, last) for gain in turned))
            turn = sum((gain.series for gain in turned), ZERO).at(piece.end) + turn
            sag = line.at(piece.end)
            yield Run(
                coordinate.at(piece.start),
                last,
                Worked((*rigid, *(gain.product for gain in bent)), written),
                short,
                tuple((coordinate.at(place), lower(line.at(place))) for place in places),
                Worked(turning, lower(turn)),
            )

    def _known(self, value: Scalar, *times: Expr) -> list[Product]:
        size = self._axis.field.lower(value)
        return [(size, *times)] if size != 0 and 0 not in times else []

    def _places(self, start: Station, end: Station) -> list[Station]:
        inner = (start.u + (end.u - start.u) * k / _PARTS for k in range(1, _PARTS))
        return [*map(self._axis.at, inner), end]


def _up_to(product: Product, end: Expr) -> Product:
    return tuple(replace(f, end=end) if isinstance(f, Integral) else f for f in product)


def _coordinate(axis: Axis, position: object, own: set[Expr]) -> tuple[str, Coordinate]:
    """The user's symbol where the line can be written in it, and else the axis's own variable."""
    field, by_x = axis.field, isinstance(position, At) and position.axis == "x"
    given = position.level if isinstance(position, At) else position
    symbol = numbers.exact(given)
    is_free = isinstance(symbol, sympy.Symbol) and symbol not in own
    even = axis.is_even
    if axis.x.terms.keys() == {(1, 0)} and (not even or (by_x and is_free)):
        variable = symbol if by_x and is_free else axis.variable
        return "x", Coordinate(field, variable, axis.origin[0], axis.chord[0])
    if not even:
        return "parameter", Coordinate(field, axis.variable, field.zero, field.one)
    variable = symbol if is_free and not isinstance(position, At) else DISTANCE
    return "distance", Coordinate(field, variable, field.zero, axis.scale)
