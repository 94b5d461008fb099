"""The steps by which rigid discs are joined to one another and to the ground."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from statika.algebra.sample import Expr

#: The numbers of the discs that have been found to move as one.
Label: TypeAlias = tuple[int, ...]

#: The ground, with all that has been fixed to it.
GROUND: Label = ()


@dataclass(frozen=True)
class Tie:
    """Something that joins two discs, at one or two ``nodes``.

    A hinge, and a support's pin, take away two motions. The others take away one: a ``member``
    hinged at both ends, a ``disc`` that serves as such a link, a support's link that lies ``along``
    "x", "y" or a slope "n", and a support's lock on the rotation.

    A joint at the end of a ``member`` leaves a link along the force, "N" or "T", that it passes on:
    a "slot". If it passes on the moment too, it is a "slide", which is two parallel links and takes
    away two motions. With the moment alone it is a "guide".
    """

    kind: Literal["hinge", "pin", "member", "disc", "support", "lock", "slide", "slot", "guide"]
    nodes: tuple[str, ...]
    member: str = ""
    disc: Label = ()
    along: str = ""

    @property
    def is_hinge(self) -> bool:
        """Whether it holds a point."""
        return self.kind in ("hinge", "pin")

    @property
    def is_pivot(self) -> bool:
        """Whether it is a hinge, be that one at infinity."""
        return self.is_hinge or self.kind == "slide"

    @property
    def is_lock(self) -> bool:
        """Whether it stops the rotation alone."""
        return self.kind in ("lock", "guide")


@dataclass(frozen=True)
class Seed:
    """A new ``disc`` of members that are hinged at both ends: a triangle of them, or just one."""

    disc: int
    members: tuple[str, ...]


@dataclass(frozen=True)
class Growth:
    """Joints added to a ``body`` in this order, each by two links that are not in line."""

    body: Label
    joints: Mapping[str, tuple[Tie, Tie]]


@dataclass(frozen=True)
class TwoDiscs:
    """Two ``bodies`` whose ``ties`` leave them no motion against each other. Pivots come first."""

    bodies: tuple[Label, Label]
    ties: tuple[Tie, ...]


@dataclass(frozen=True)
class Pivot:
    """The point about which one disc can turn against another: a hinge, or where two links cross.

    The ``point`` is measured from the structure's first node, and is None if it lies at infinity.
    """

    ties: tuple[Tie, ...]
    point: tuple[Expr, Expr] | None


@dataclass(frozen=True)
class ThreeDiscs:
    """Three ``bodies`` whose ``pivots`` are not in line: those of the pairs 1–2, 2–3 and 3–1."""

    bodies: tuple[Label, Label, Label]
    pivots: tuple[Pivot, ...]


Step: TypeAlias = Seed | Growth | TwoDiscs | ThreeDiscs


def united(*bodies: Label) -> Label:
    """The name of some bodies once they are one."""
    return GROUND if GROUND in bodies else tuple(sorted(n for body in bodies for n in body))


@dataclass(frozen=True)
class Argument:
    """A proof that a structure cannot move.

    It starts from the ``rigid`` groups of members, the discs 1, 2 and so on. ``discs`` has the
    members of these and of the later discs, once grown. The ``spare`` members play no part. With
    symbols in the geometry, it holds while none of the ``provisos`` is zero.
    """

    rigid: tuple[tuple[str, ...], ...]
    steps: tuple[Step, ...]
    discs: Mapping[int, tuple[str, ...]]
    spare: tuple[str, ...]
    provisos: tuple[Expr, ...]
