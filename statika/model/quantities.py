"""Quantities. The same object names a redundant, reads a result and picks an influence line."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from statika.model.errors import ModelError, check_option
from statika.model.part import (
    Placed,
    Point,
    check_name,
    check_point,
    check_position,
    unknown_kind,
)
from statika.model.supports import AXES
from statika.model.units import LENGTH, OF_FORCE, RADIANS, Dimension

#: The letters that name a diagram. English texts write V for the shear force.
DIAGRAMS = {"M": "M", "T": "T", "V": "T", "N": "N"}


class Quantity(Placed):
    """Something that a solution has a value for."""

    @property
    def dimension(self) -> Dimension:
        """What it is measured in."""
        raise unknown_kind(self)


class Static(Quantity):
    """A reaction or an internal force."""


class Kinematic(Quantity):
    """A displacement or a rotation."""


@dataclass(frozen=True, repr=False)
class Reaction(Static):
    """The force (``"x"``, ``"y"``) or couple (``"m"``) that a node's supports exert on it.

    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> st.solve(beam, [st.Force("B", fy=-10)])[st.Reaction("A", "m")]
    40
    """

    node: str
    direction: str

    def __post_init__(self) -> None:
        check_name(self, "a_node", self.node)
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
    s: Any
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

    s: Any = 0

    letter = "N"


@dataclass(frozen=True, repr=False)
class Displacement(Kinematic):
    """The displacement of a node, or of the point ``(member, s)``, along ``"x"`` or ``"y"``.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.Displacement("B", "y")]
    -9/2
    """

    at: Point
    direction: str

    dimension = LENGTH

    def __post_init__(self) -> None:
        self.store("at", check_point(self, self.at))
        check_option(self, "unknown_direction", self.direction, ("x", "y"))

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.at,)


@dataclass(frozen=True, repr=False)
class Rotation(Kinematic):
    """The rotation of a cross-section, positive anticlockwise.

    At a hinge, say which side is meant with ``(member, node)``.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)}, [st.Beam("A", "B", st.Elastic(EI=2))], [st.Fixed("A")]
    ... )
    >>> st.solve(beam, [st.Force("B", fy=-1)])[st.Rotation("B")]
    -9/4
    """

    at: Point

    dimension = RADIANS

    def __post_init__(self) -> None:
        self.store("at", check_point(self, self.at))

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


class Ordinate(NamedTuple):
    """A diagram's ``value`` at the distance ``s`` along a ``member``."""

    member: str
    s: Any
    value: Any


class Extremes(NamedTuple):
    """The least and the greatest ordinate of a diagram."""

    min: Ordinate
    max: Ordinate


def check_quantity(owner: object, quantity: object) -> Quantity:
    """Refuse anything that is not a quantity."""
    if not isinstance(quantity, Quantity):
        raise ModelError.of("not_a_quantity", owner=owner, quantity=repr(quantity))
    if not isinstance(quantity, Reaction | InternalForce | Displacement | Rotation | ChordRotation):
        raise unknown_kind(quantity)
    return quantity
