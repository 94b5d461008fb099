"""Members: straight beams, pin-ended bars, circular arcs and parabolas."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import PARAMETER
from statika.model import numbers
from statika.model.errors import ModelError, check_option
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, Section, check_name


class Member(Part):
    """A member runs from its start to its end; that direction fixes its left side and its signs."""

    start: str
    end: str
    section: Section | None
    hinged: str | None
    name: str

    def __post_init__(self) -> None:
        kind = type(self).__name__
        check_name(kind, "a_node", self.start)
        check_name(kind, "a_node", self.end)
        if self.name in (None, ""):
            self.store("name", f"{self.start}-{self.end}")
        check_name(kind, "a_member", self.name)
        if self.start == self.end:
            raise ModelError.of("one_node", owner=self, start=repr(self.start))
        if self.hinged is not None:
            check_option(self, "unknown_hinged", self.hinged, ("start", "end", "both"))
        if self.section is not None and not isinstance(self.section, Section):
            raise ModelError.of("not_a_section", owner=self, section=repr(self.section))

    @property
    def guide(self) -> tuple[Number, ...]:
        """The numbers that fix its curve, beside the coordinates of its ends."""
        return ()

    def __str__(self) -> str:
        return str(Message("named_member", kind=type(self).__name__, name=repr(self.name)))


class Straight(Member):
    """A member whose axis is the straight line between its nodes."""


@dataclass(frozen=True, repr=False)
class Beam(Straight):
    """A straight member that carries N, T and M.

    ``hinged`` is ``"start"``, ``"end"`` or ``"both"``. The default name is ``"start-end"``.

    >>> Beam("A", "B", hinged="end").name
    'A-B'
    """

    start: str
    end: str
    section: Section | None = None
    hinged: str | None = None
    name: str = ""


@dataclass(frozen=True, repr=False)
class Bar(Straight):
    """A straight member with a hinge at each end: a truss bar, a tie or a link.

    >>> Bar("A", "B", name="tie").hinged
    'both'
    """

    start: str
    end: str
    section: Section | None = None
    name: str = ""

    hinged = "both"


@dataclass(frozen=True, repr=False)
class Arc(Member):
    """A circular arc, given by a point that it passes ``through``, or by its ``center``.

    About a centre it runs anticlockwise unless ``clockwise`` is true.

    >>> Arc("A", "B", center=(0, 0), clockwise=True).center
    (0, 0)
    """

    start: str
    end: str
    through: tuple[Number, Number] | None = None
    center: tuple[Number, Number] | None = None
    clockwise: bool | None = None
    section: Section | None = None
    hinged: str | None = None
    name: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.through is None) == (self.center is None):
            raise ModelError.of("arc_point", owner=self)
        if self.clockwise not in (None, True, False):
            raise ModelError.of("bad_clockwise", owner=self, clockwise=repr(self.clockwise))
        if self.through is not None and self.clockwise is not None:
            raise ModelError.of("arc_direction", owner=self)
        key = "center" if self.through is None else "through"
        self.store(key, numbers.check_pair(self, key, getattr(self, key)))

    @property
    def guide(self) -> tuple[Number, ...]:
        return self.through or self.center or ()


class Traced(Member):
    """A member whose axis is any smooth curve. Solvers and drawings need only its ``trace``."""

    #: Runs from 0 at the start to 1 at the end.
    parameter = PARAMETER

    def trace(self, start: tuple[Expr, Expr], end: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
        """The x and y of its points, from its start, as expressions in the ``parameter``."""
        raise NotImplementedError


@dataclass(frozen=True, repr=False)
class Parabola(Traced):
    """A parabola with a vertical axis that passes ``through`` a third point, such as its crown.

    That point may lie beyond the member's ends, as the far springing does for half of an arch.

    >>> Parabola("A", "B", through=(10, 4)).through
    (10, 4)
    """

    start: str
    end: str
    through: tuple[Number, Number] | None = None
    section: Section | None = None
    hinged: str | None = None
    name: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.through is None:
            raise ModelError.of("parabola_point", owner=self)
        self.store("through", numbers.check_pair(self, "through", self.through))

    @property
    def guide(self) -> tuple[Number, ...]:
        return self.through or ()

    def trace(self, start: tuple[Expr, Expr], end: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
        (dx, dy), (px, py) = (
            [numbers.exact(c) - origin for c, origin in zip(point, start, strict=True)]
            for point in (end, self.guide)
        )
        if sympy.expand(dx * px * (dx - px)) == 0:
            raise ModelError.of("parabola_abscissae", owner=self, through=self.through)
        bulge = sympy.factor(dx * (py * dx - px * dy) / (px * (dx - px)))
        if bulge == 0:
            raise ModelError.of("collinear", arc=self, through=self.through)
        u = self.parameter
        return dx * u, dy * u + bulge * u * (1 - u)


@dataclass(frozen=True, repr=False)
class Portion(Traced):
    """The part of a ``whole`` curve that lies ``between`` two values of its parameter.

    ``ends`` holds the coordinates of the whole curve's start and end.
    """

    start: str
    end: str
    whole: Traced
    ends: tuple[tuple[Number, Number], tuple[Number, Number]]
    between: tuple[Number, Number]
    section: Section | None = None
    hinged: str | None = None
    name: str = ""

    @property
    def guide(self) -> tuple[Number, ...]:
        return *self.whole.guide, *self.between

    def trace(self, start: tuple[Expr, Expr], end: tuple[Expr, Expr]) -> tuple[Expr, Expr]:
        (x0, y0), (x1, y1), (low, high) = (
            map(numbers.exact, p) for p in (*self.ends, self.between)
        )
        u = self.parameter
        x, y = (
            c.xreplace({u: low + (high - low) * u}) - c.xreplace({u: low})
            for c in self.whole.trace((x0, y0), (x1, y1))
        )
        return x, y
