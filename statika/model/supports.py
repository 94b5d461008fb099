"""Supports: rigid restraints and springs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from statika.model import numbers
from statika.model.errors import ModelError, check_option
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import Part, Site, check_site

Direction: TypeAlias = str | tuple[Number, Number]

#: The unit vector of each of a node's motions, in (x, y, rotation).
AXES = {"x": (1, 0, 0), "y": (0, 1, 0), "m": (0, 0, 1)}


class BaseSupport(Part):
    """Something that ties a node, or the point ``(member, s)``, to the ground."""

    #: Methods are given a structure that is divided at such points, so to them it is a name.
    node: str

    def __post_init__(self) -> None:
        self.store("node", check_site(type(self).__name__, self.node))

    @property
    def slides(self) -> tuple[Number, Number] | None:
        """The one direction in which the node can move, if there is just one."""
        held = set(self.held) - {"m"}
        return (0, 1) if held == {"x"} else (1, 0) if held == {"y"} else None

    @property
    def held(self) -> str:
        """The motions held rigidly: letters of "xym", with "n" for the normal to a slope."""
        return ""


@dataclass(frozen=True, repr=False)
class Fixed(BaseSupport):
    """A clamp: it holds both displacements and the rotation.

    >>> Fixed("A").held
    'xym'
    """

    node: Site

    held = "xym"


@dataclass(frozen=True, repr=False)
class Pinned(BaseSupport):
    """A pin: it holds both displacements.

    >>> Pinned("A").held
    'xy'
    """

    node: Site

    held = "xy"


class _Sliding(BaseSupport):
    along: Direction

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.along, str):
            check_option(self, "unknown_direction", self.along, ("x", "y"))
            return
        self.store("along", numbers.check_pair(self, "along", self.along))
        if all(map(numbers.is_zero, self.along)):
            raise ModelError.of("zero_direction", owner=self)

    @property
    def slides(self) -> tuple[Number, Number]:
        if isinstance(self.along, str):
            return (1, 0) if self.along == "x" else (0, 1)
        dx, dy = self.along
        if numbers.is_noise(dx, dy):
            return 0, dy
        return (dx, 0) if numbers.is_noise(dy, dx) else (dx, dy)

    @property
    def held(self) -> str:
        dx, dy = self.slides
        return "y" if numbers.is_zero(dy) else "x" if numbers.is_zero(dx) else "n"


@dataclass(frozen=True, repr=False)
class Roller(_Sliding):
    """A roller. ``along`` is the direction in which it is free: ``"x"``, ``"y"`` or a vector.

    >>> Roller("B").held
    'y'
    >>> Roller("B", along=(1, 1)).slides
    (1, 1)

    Like any support, it may stand at a point of a member.

    >>> Roller(("A-B", 4))
    Roller(('A-B', 4))
    """

    node: Site
    along: Direction = "x"


@dataclass(frozen=True, repr=False)
class Guided(_Sliding):
    """A clamp that slides ``along`` a direction: ``"x"``, ``"y"`` or a vector.

    >>> Guided("A", along="y").held
    'xm'
    """

    node: Site
    along: Direction

    @property
    def held(self) -> str:
        return super().held + "m"


@dataclass(frozen=True, repr=False)
class Support(BaseSupport):
    """A support that ``holds`` any of ``x``, ``y`` and the rotation ``m``.

    >>> Support("B", holds="my").held
    'ym'
    """

    node: Site
    holds: str

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.holds, str) or not self.holds:
            raise ModelError.of("bad_holds", owner=self)
        for letter in self.holds:
            check_option(self, "unknown_letter", letter, AXES)

    @property
    def held(self) -> str:
        return "".join(letter for letter in AXES if letter in self.holds)


@dataclass(frozen=True, repr=False)
class Spring(BaseSupport):
    """Elastic restraints: force per displacement along x and y, and couple per rotation.

    A spring may share its node with a rigid support.

    >>> Spring("B", ky=1000).stiffnesses
    {'y': 1000}
    """

    node: Site
    kx: Number = None
    ky: Number = None
    km: Number = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.stiffnesses:
            raise ModelError.of("spring_without_stiffness", owner=self)
        for axis, stiffness in self.stiffnesses.items():
            numbers.check_positive(self, f"k{axis}", stiffness, Message("leave_spring_out"))

    @property
    def stiffnesses(self) -> dict[str, Number]:
        """The stiffnesses that were given, by letter."""
        given = {"x": self.kx, "y": self.ky, "m": self.km}
        return {axis: k for axis, k in given.items() if k is not None}
