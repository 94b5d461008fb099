"""Quantities. The same object names a redundant, reads a result and picks an influence line."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

import sympy

from statika.algebra.sample import Expr
from statika.algebra.variables import is_own
from statika.model import numbers
from statika.model.errors import ModelError, check_option
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import (
    Placed,
    Point,
    Position,
    Site,
    check_name,
    check_point,
    check_position,
    check_side,
    check_site,
    unknown_kind,
)
from statika.model.supports import AXES
from statika.model.units import LENGTH, NUMBER, OF_FORCE, RADIANS, Dimension

#: The letters that name a diagram. English texts write V for the shear force.
DIAGRAMS = {"M": "M", "T": "T", "V": "T", "N": "N"}


class Quantity(Placed):
    """Something that a solution has a value for. Quantities add, subtract and scale."""

    # A NumPy number on the left then leaves the product to ``__rmul__``.
    __array_ufunc__ = None

    @property
    def dimension(self) -> Dimension:
        """What it is measured in."""
        raise unknown_kind(self)

    @property
    def summands(self) -> tuple[tuple[Expr, Any], ...]:
        """The plain quantities that it is a sum of, each after its factor."""
        return ((sympy.S.One, self),)

    def __add__(self, other: Quantity | int) -> Any:
        if isinstance(other, int) and other == 0:  # Where the built-in sum starts.
            return self
        if not isinstance(other, Quantity):
            raise ModelError.of("sum_of_quantities", quantity=self, other=repr(other))
        if isinstance(self, Static) != isinstance(other, Static):
            raise ModelError.of("mixed_sum", first=self, second=other)
        return _collected([*self.summands, *other.summands])

    def __radd__(self, other: int) -> Any:
        return self + other

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __sub__(self, other: Quantity | int) -> Any:
        return self + (-other if isinstance(other, Quantity) else other)

    def __rsub__(self, other: int) -> Any:
        return -(self + other)

    def __mul__(self, factor: Number) -> Any:
        scale = self._factor(factor)
        return _collected((scale * own, quantity) for own, quantity in self.summands)

    def __rmul__(self, factor: Number) -> Any:
        return self * factor

    def __truediv__(self, divisor: Number) -> Any:
        if (scale := self._factor(divisor)) == 0:
            raise ModelError.of("quantity_over_zero", quantity=self)
        return self * (1 / scale)

    def _factor(self, factor: Number) -> Expr:
        if isinstance(factor, Quantity):
            raise ModelError.of("product_of_quantities", first=self, second=factor)
        numbers.check(self, Message("factor_of_quantity"), factor)
        if any(map(is_own, numbers.exact(factor).free_symbols)):
            raise ModelError.of("factor_varies", quantity=self, factor=factor)
        return numbers.exact(factor)


class Static(Quantity):
    """A reaction or an internal force."""


class Kinematic(Quantity):
    """A displacement or a rotation."""


@dataclass(frozen=True, repr=False)
class Reaction(Static):
    """The force (``"x"``, ``"y"``) or couple (``"m"``) that a node's supports exert on it.

    For a support at ``(member, s)``, give that point.

    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> st.solve(beam, [st.Force("B", fy=-10)])[st.Reaction("A", "m")]
    40
    """

    node: Site
    direction: str

    def __post_init__(self) -> None:
        self.store("node", check_site(self, self.node))
        check_option(self, "unknown_direction", self.direction, AXES)

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.node,)

    @property
    def dimension(self) -> Dimension:
        return OF_FORCE[self.direction]


@dataclass(frozen=True, repr=False)
class InternalForce(Static):
    """A force at the distance ``s`` from a member's start, or at the end that ``s`` names.

    A symbol for ``s`` gives the function. At a jump the value is the one just past ``s``, unless
    ``side="before"``; at a member's end it is the one inside the member.
    """

    member: str
    s: Position
    side: str = "after"

    letter: ClassVar[str]

    def __post_init__(self) -> None:
        check_name(self, "a_member", self.member)
        check_position(self, self.s)
        check_option(self, "unknown_side", self.side, ("before", "after"))

    @property
    def points(self) -> tuple[Point, ...]:
        return ((self.member, self.s),)

    @property
    def dimension(self) -> Dimension:
        return OF_FORCE[self.letter]


@dataclass(frozen=True, repr=False)
class Moment(InternalForce):
    """The bending moment M, positive when it stretches the member's right side.

    That is the bottom of a beam drawn from left to right. ``s`` is the distance from the member's
    start, the name of one of its ends, or a symbol, which gives the function. At a jump the value
    is the one just past ``s``, unless ``side="before"``.

    >>> import statika as st
    >>> from sympy import Symbol
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> st.solve(beam, [st.Force("B", fy=-10)])[st.Moment("A-B", Symbol("s"))]
    10*s - 40
    """

    letter = "M"


@dataclass(frozen=True, repr=False)
class Shear(InternalForce):
    """The shear force T = dM/ds. The arguments are those of :class:`Moment`.

    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> solution = st.solve(beam, [st.Force(("A-B", 3), fy=-10)])
    >>> solution[st.Shear("A-B", 3, side="before")], solution[st.Shear("A-B", 3)]
    (10, 0)
    """

    letter = "T"


@dataclass(frozen=True, repr=False)
class Normal(InternalForce):
    """The axial force N, positive in tension. The arguments are those of :class:`Moment`.

    >>> import statika as st
    >>> post = st.Structure({"A": (0, 0), "B": (0, 3)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> st.solve(post, [st.Force("B", fy=-10)])[st.Normal("A-B")]
    -10
    """

    s: Position = 0

    letter = "N"


@dataclass(frozen=True, repr=False)
class Displacement(Kinematic):
    """The displacement of a node, or of the point ``(member, s)``, along ``"x"`` or ``"y"``.

    The direction may also be a vector ``(dx, dy)``, whose length does not matter.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.Displacement("B", "y")]
    -9/2
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.Displacement("B", (3, -4))]
    18/5
    """

    at: Point
    direction: str | tuple[Number, Number]

    dimension = LENGTH

    def __post_init__(self) -> None:
        self.store("at", check_point(self, self.at))
        if isinstance(self.direction, str) or not isinstance(self.direction, Iterable):
            check_option(self, "unknown_direction", self.direction, ("x", "y"))
            return
        name = Message("direction_of_displacement")
        self.store("direction", numbers.check_pair(self, name, self.direction))
        if all(map(numbers.is_zero, self.direction)):
            raise ModelError.of("no_direction", quantity=self)

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.at,)

    @property
    def vector(self) -> tuple[Number, Number]:
        """The direction as a vector, of any length."""
        if isinstance(self.direction, str):
            return (1, 0) if self.direction == "x" else (0, 1)
        return self.direction


@dataclass(frozen=True, repr=False)
class Approach(Kinematic):
    """How much nearer two points come, along the line that joins them. Negative if they part.

    >>> import statika as st
    >>> rod = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EA=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(rod, [st.Force("B", fx=-1)])[st.Approach(("A-B", 1), "B")]
    1
    """

    first: Point
    second: Point

    dimension = LENGTH

    def __post_init__(self) -> None:
        self.store("first", check_point(self, self.first))
        self.store("second", check_point(self, self.second))

    @property
    def points(self) -> tuple[Point, ...]:
        return self.first, self.second


@dataclass(frozen=True, repr=False)
class Rotation(Kinematic):
    """The rotation of a cross-section, positive anticlockwise.

    At a hinge, say which side is meant with ``(member, node)``; at a hinge inside a member, with
    ``side="before"`` or ``"after"``.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.Rotation("B")]
    -9/4
    """

    at: Point
    side: str | None = field(default=None, kw_only=True)

    dimension = RADIANS

    def __post_init__(self) -> None:
        self.store("at", check_point(self, self.at))
        check_side(self, self.at, self.side)

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.at,)


@dataclass(frozen=True, repr=False)
class ChordRotation(Kinematic):
    """The rotation of the straight line through two nodes, positive anticlockwise.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.ChordRotation("A", "B")]
    -3/2
    """

    first: str
    second: str

    dimension = RADIANS

    def __post_init__(self) -> None:
        check_name(self, "a_node", self.first)
        check_name(self, "a_node", self.second)

    @property
    def points(self) -> tuple[Point, ...]:
        return self.first, self.second


@dataclass(frozen=True, repr=False, eq=False)
class Sum(Quantity):
    """What adding and scaling quantities gives: ``terms``, each a factor and a plain quantity.

    A factor is a pure number. The order of the terms is kept for printing, and is not compared.
    """

    terms: tuple[tuple[Expr, Any], ...]

    @property
    def summands(self) -> tuple[tuple[Expr, Any], ...]:
        return self.terms

    @property
    def points(self) -> tuple[Point, ...]:
        return tuple(dict.fromkeys(at for _, quantity in self.terms for at in quantity.points))

    @property
    def dimension(self) -> Dimension:
        """That of its terms. If they differ, or a factor is a symbol, none can be named."""
        first, *others = {quantity.dimension for _, quantity in self.terms}
        plain = all(factor.is_number for factor, _ in self.terms)
        return first if plain and not others else NUMBER

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sum) and set(self.terms) == set(other.terms)

    def __hash__(self) -> int:
        return hash(frozenset(self.terms))

    def __repr__(self) -> str:
        text = ""
        for factor, quantity in self.terms:
            minus = factor.could_extract_minus_sign()
            top, bottom = sympy.fraction(-factor if minus else factor)
            text += (" - " if minus else " + ") if text else "-" * minus
            text += "" if top == 1 else f"({top})*" if top.is_Add else f"{top}*"
            text += repr(quantity)
            text += "" if bottom == 1 else f"/{bottom}" if bottom.is_Atom else f"/({bottom})"
        return text


class StaticSum(Sum, Static):
    """A sum of reactions and internal forces. As a redundant it is a group unknown.

    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> mean = (st.Moment("A-B", 0) + st.Moment("A-B", 2)) / 2
    >>> mean, st.solve(beam, [st.Force("B", fy=-10)])[mean]
    (Moment('A-B', 0)/2 + Moment('A-B', 2)/2, -30)
    """


class KinematicSum(Sum, Kinematic):
    """A sum of displacements and rotations. Its unit loads act together, in one virtual state."""


def _collected(terms: Iterable[tuple[Expr, Quantity]]) -> Quantity:
    """The sum of some terms of one kind, with like terms joined."""
    factors: dict[Quantity, Expr] = {}
    for factor, quantity in terms:
        factors[quantity] = factors.get(quantity, 0) + factor
    joined = [(factor, quantity) for quantity, factor in factors.items()]
    kept = tuple(term for term in joined if term[0] != 0) or tuple(joined[:1])
    factor, first = kept[0]
    if len(kept) == 1 and factor == 1:
        return first
    return StaticSum(kept) if isinstance(first, Static) else KinematicSum(kept)


class Ordinate(NamedTuple):
    """A diagram's ``value`` at the distance ``s`` along a ``member``."""

    member: str
    s: Position
    value: Any


class Extremes(NamedTuple):
    """The least and the greatest ordinate of a diagram."""

    min: Ordinate
    max: Ordinate


def check_quantity(owner: object, quantity: object) -> Quantity:
    """Refuse anything that is not a quantity."""
    if not isinstance(quantity, Quantity):
        raise ModelError.of("not_a_quantity", owner=owner, quantity=repr(quantity))
    known = Reaction, InternalForce, Displacement, Approach, Rotation, ChordRotation
    for _, term in quantity.summands:
        if not isinstance(term, known):
            raise unknown_kind(term)
    return quantity
