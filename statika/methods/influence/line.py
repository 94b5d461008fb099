"""An influence line, and what is read from it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import sympy

from statika.algebra.roots import roots
from statika.algebra.sample import Expr, Sample
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.algebra.variables import free_name
from statika.methods.force.elastic import ElasticSolution
from statika.methods.influence.path import Path, Segment
from statika.methods.influence.train import Position, Range, worst_positions
from statika.model import numbers
from statika.model.doubts.review import review
from statika.model.errors import ModelError, OrderError, check_option
from statika.model.loads import Couple, Distributed, Force, Load, check_loads
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import At, symbols_in, unknown_kind
from statika.model.quantities import Quantity
from statika.model.results import Values
from statika.statics.actions import intensities
from statika.statics.division.entry import plain_loads
from statika.statics.ordinates import doubts, extreme_marks, given_values, require_values
from statika.statics.pieces import Piece
from statika.statics.state import is_variable


class Stretch(NamedTuple):
    """Between two distances along the path, the line is one ``expression`` in its variable."""

    start: Expr
    end: Expr
    expression: Expr


class Areas(NamedTuple):
    """The areas above and below zero: the extremes under a uniform unit load placed at will."""

    positive: Expr
    negative: Expr


class InfluenceLine:
    """An exact, piecewise influence line. Call it with a distance along the path, or with ``At``.

    On a parabola the distance is measured horizontally, and the areas are over that projection.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     nodes={"A": (0, 0), "B": (6, 0), "C": (8, 0)},
    ...     members=[st.Beam("A", "B"), st.Beam("B", "C")],
    ...     supports=[st.Pinned("A"), st.Roller("B")],
    ... )
    >>> line = st.influence_line(beam, st.Moment("A-B", 3), ["A-B", "B-C"])
    >>> line.pieces[0]
    Stretch(start=0, end=3, expression=x/2)
    >>> line.extremes()
    Range(min=Position(x=8, value=-1), max=Position(x=3, value=3/2))
    >>> line.areas()
    Areas(positive=9/2, negative=-1)
    >>> line.under([st.Force("C", fy=-10), st.Distributed("A-B", qy=-2)])
    -1
    >>> line.worst([(0, 10), (2, 20)]).max
    Position(x=1, value=35)
    """

    def __init__(
        self,
        quantity: Quantity,
        load: str,
        path: Path,
        shape: ElasticSolution,
        segments: Sequence[Segment],
        cross_beams: Sequence[Scalar] | None,
    ) -> None:
        #: The quantity whose line this is.
        self.quantity = quantity
        #: The kind of the moving unit load, "force" or "couple".
        self.load = load
        #: The structure.
        self.structure = shape.structure
        self.path = path
        self.reciprocal = shape
        self.segments = segments
        self.cross_beams = cross_beams
        self._field = path.field
        taken = {symbol.name for symbol in symbols_in(shape.structure, quantity, path.field.atoms)}
        # A parabola is written in the structure's x, which a path's own distance may not be.
        name = "z" if path.beside_parabola and not path.follows_x else "x"
        #: The variable in which the pieces are written.
        self.x = sympy.Symbol(free_name(name, taken), real=True)

    @property
    def length(self) -> Expr:
        """The length of the path."""
        return self._field.lower(self.path.length)

    @property
    def exact(self) -> bool:
        """False if high-precision floats stand in for an unwieldy closed form."""
        return self._field.exact

    @cached_property
    def pieces(self) -> tuple[Stretch, ...]:
        """The line, stretch by stretch."""
        lower = self._field.lower
        return tuple(
            Stretch(lower(s.start), lower(s.end), s.expression(self.x)) for s in self.segments
        )

    def __call__(self, x: Any, side: str | None = None) -> Any:
        """The ordinate at a number, the function for a symbol, or floats for a NumPy array.

        At a jump it is the value with the load just past ``x``, or with ``side="before"`` just
        short of it. At the path's ends it is the value inside, unless ``side`` points outside.
        """
        if side is not None:
            check_option(Message("the_line"), "unknown_side", side, ("before", "after"))
        if isinstance(x, list | tuple) or getattr(x, "ndim", None):
            return self._floats(x, side)
        distance = self.path.parse(x, Message("the_line"))
        given = self._field.lower(distance) if isinstance(x, At) else numbers.exact(x)
        known = (self._field.lower(segment.end) for segment in self.segments)
        if not is_variable(self.path.ruler, given) or given in known:
            with suppress(OrderError):
                return self._field.lower(self._at(distance, side))
        relation = sympy.Le if side == "before" else sympy.Lt
        bounds = [relation(given, self._field.lower(s.end)) for s in self.segments[:-1]]
        forms = [segment.expression(given) for segment in self.segments]
        return sympy.Piecewise(*zip(forms, [*bounds, True], strict=True))

    def _at(self, x: Scalar, side: str | None = None) -> Scalar:
        path = self.path
        if side and path.compare(x, self._field.zero if side == "before" else path.length) == 0:
            return self._beyond(side)
        for segment in self.segments[:-1]:
            order = path.compare(x, segment.end)
            if order < 0 or (order == 0 and side == "before"):
                return segment.at(x)
        return self.segments[-1].at(x)

    def _beyond(self, side: str) -> Scalar:
        """The ordinate with the load on the node at an end of the path."""
        first = side == "before"
        node = self.path.legs[0].nodes[0] if first else self.path.legs[-1].nodes[1]
        if self.cross_beams is None:
            with suppress(ModelError):  # A couple on a hinge has no outer side.
                load = Force(node, fy=-1) if self.load == "force" else Couple(node, -1)
                return self.reciprocal.work([load], self.reciprocal.primary)
        return self._at(self._field.zero if first else self.path.length)

    def _floats(self, x: Any, side: str | None) -> Any:
        import numpy as np

        field = self._field
        used = [v for s in self.segments for v in (s.end, *s.line.terms.values())]
        forms = (form for segment in self.segments for form in segment.line.forms)
        if not all(map(field.is_number, used)) or any(form.symbols for form in forms):
            raise ModelError.of("line_has_symbols")
        if isinstance(x, list | tuple):
            owner = Message("the_line")
            x = [field.lower(self.path.parse(v, owner)) if isinstance(v, At) else v for v in x]
        try:
            x = np.asarray(x, dtype=float)
        except (TypeError, ValueError):
            raise ModelError.of("distances_not_numbers") from None
        ends = np.array([float(field.value(segment.end)) for segment in self.segments])
        slack = 1e-12 * ends[-1]
        if not np.all((x >= -slack) & (x <= ends[-1] + slack)):
            raise ModelError.of("distances_off_path", length=self.length)
        index = np.searchsorted(ends[:-1], x + (-slack if side == "before" else slack))
        values = np.zeros(x.shape)
        for i, segment in enumerate(self.segments):
            if segment.line.forms or not segment.leg.is_even:
                low, high = (float(field.value(end)) for end in (segment.start, segment.end))
                function = segment.function(field.value, math)
                values[index == i] = [function(float(v)) for v in x[index == i].clip(low, high)]
            else:
                values[index == i] = segment.function(field.value, np)(x[index == i])
        if side:
            outer = np.abs(x - (0 if side == "before" else ends[-1])) <= slack
            values[outer] = float(field.value(self._beyond(side)))
        return values

    def extremes(self, values: Values = None) -> Range:
        """The ``min`` and ``max``, each with its ``x`` and ``value``.

        Symbols count as positive; where that does not settle it, ``values`` gives them numbers.
        """
        runs = [(segment.leg.axis, [segment.piece]) for segment in self.segments]
        for side, leg, end in (
            ("before", self.path.legs[0], 0),
            ("after", self.path.legs[-1], 1),
        ):
            station, line = leg.stations[end], Series.polynomial(self._beyond(side))
            runs.append((leg.axis, [Piece(station, station, {"line": line})]))
        legs = {leg.axis: leg for leg in self.path.legs}
        low, high = (
            Position.of(self._field, legs[m.axis].distance.at(m.station), m.value, m.exact)
            for m in extreme_marks(runs, "line", values)
        )
        return Range(low, high)

    def area(self, start: Number | At = 0, end: Number | At = None) -> Expr:
        """The integral of the line between two distances; by default, over the whole path."""
        path = self.path
        low, high = (
            path.parse(start, "area"),
            path.length if end is None else path.parse(end, "area"),
        )
        if path.compare(low, high) > 0:
            raise ModelError.of("area_backwards", start=start, end=end)
        total = self._field.zero
        for segment in self.segments:
            if path.compare(low, segment.end) < 0 and path.compare(segment.start, high) < 0:
                first = low if path.compare(segment.start, low) < 0 else segment.start
                last = high if path.compare(high, segment.end) < 0 else segment.end
                leg = segment.leg
                ends = (last, first) if leg.backwards else (first, last)
                total = total + segment.area(*map(leg.station, ends))
        return self._field.lower(total)

    def areas(self, values: Values = None) -> Areas:
        """The ``positive`` and the ``negative`` area. ``values`` is as in :meth:`extremes`."""
        field = self._field
        given = given_values(field, values)
        sample, totals, exact = Sample(field.atoms, given), [field.zero, field.zero], True
        for segment in self.segments:
            piece = segment.piece
            require_values(field, doubts(field, segment.line, piece), given)
            zeros = roots(field, segment.line, piece.start, piece.end, sample)
            exact = exact and all(zero.exact for zero in zeros)
            for start, end in pairwise([piece.start, *(z.station for z in zeros), piece.end]):
                part = segment.area(start, end)
                require_values(field, [part] if field.sign(part) is None else [], given)
                totals[sample(part) < 0] += part
        return Areas(*(field.lower(t) if exact else sympy.N(field.lower(t), 15) for t in totals))

    def under(self, loads: Iterable[Load]) -> Expr:
        """The value of the quantity under forces, couples and line loads, by the line alone."""
        checked = plain_loads(self.structure, check_loads("under", loads))
        for load in checked:
            if not load.exerts_force:
                raise ModelError.of("line_weighs_forces", load=load)
        review(self.structure, checked)
        if self.cross_beams is None:
            return self._field.lower(self.reciprocal.work(checked, self.reciprocal.primary))
        return self._field.lower(self._field.sum(map(self._on_deck, checked)))

    def _on_deck(self, load: Load) -> Scalar:
        field, path = self._field, self.path
        weighed_kind = Message("vertical_forces") if self.load == "force" else Message("couples")
        refusal = ModelError.of("deck_loads", load=load, kind=weighed_kind)
        legs = {leg.axis.member.name: leg for leg in path.legs}
        if isinstance(load, Distributed):
            if load.member not in legs or self.load != "force":
                raise refusal
            total = field.zero
            for start, end, qx, qy in intensities(legs[load.member].axis, load):
                if qx:
                    raise refusal
                weighed = (s for s in self.segments if s.leg is legs[load.member])
                total = total - field.sum(s.weighted(qy, start, end) for s in weighed)
            return total
        if not isinstance(load, Force | Couple):
            raise unknown_kind(load)
        kind = Force if self.load == "force" else Couple
        at = load.at
        if isinstance(at, str):
            at = next(((name, at) for name, leg in legs.items() if at in leg.nodes), ("", at))
        own = "y" if self.load == "force" else "m"
        if not isinstance(load, kind) or at[0] not in legs or load.components.keys() - {own}:
            raise refusal
        leg, size = legs[at[0]], field.lift(load.components.get(own, sympy.S.Zero))
        return -size * self._at(leg.distance.at(leg.axis.station(at[1], load)))

    def worst(self, axles: Iterable[tuple[Number, Number]], values: Values = None) -> Range:
        """The ``min`` and ``max`` under a train, given as (offset, load) for each axle.

        A load is positive downwards. In a result, the axle with the offset d stands at ``x`` + d;
        axles off the path carry nothing. ``values`` is as in :meth:`extremes`.
        """
        return worst_positions(self.path, self.segments, axles, values)

    def __repr__(self) -> str:
        return f"<InfluenceLine of {self.quantity}, 0 ≤ {self.x} ≤ {self.length}>"
