"""A free body as it is drawn and named: plain values, with nothing left to compute."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from statika.algebra.sample import Expr
from statika.model.loads import Distributed, Load
from statika.model.part import Point
from statika.statics.products import Worked
from statika.statics.working import ForceName

Kind = Literal["load", "line", "reaction", "hinge", "bar", "N", "T", "M"]
Element = Literal["s", "x", "y", "graph"]
Place: TypeAlias = tuple[Expr, Expr]


class Stretch(NamedTuple):
    """A member between two shares of its length."""

    member: str
    start: Expr
    end: Expr

    @property
    def is_whole(self) -> bool:
        """Whether it is all of the member."""
        return bool(self.start == 0 and self.end == 1)


@dataclass(frozen=True)
class Arrow:
    """A force or a couple, with the fields of a ``Resultant``."""

    size: Expr
    way: Mapping[str, Expr]
    point: Place
    name: ForceName | None
    kind: Kind
    at: Point | None
    ahead: bool


@dataclass(frozen=True)
class Band:
    """One ``component`` of a line load, as far as it lies on a ``stretch``.

    A load in ``st.s`` or ``st.slope`` has one ``formula`` there, which may be a constant.
    """

    load: Distributed
    component: str
    stretch: Stretch
    is_uniform: bool
    formula: Expr | None = None


@dataclass(frozen=True)
class Standin:
    """A ``force`` in place of a line load, with the working of its ``size``.

    ``distance`` is that of its line of action from the member's first node. If they are
    integrals, ``element`` is what the intensity is multiplied by: ds, its projection on an axis,
    or the ds of a "graph" y(x).
    """

    member: str
    force: Arrow
    size: Worked
    distance: Worked | None
    element: Element | None = None


@dataclass(frozen=True)
class Slope:
    """The acute angle between a member and the horizontal."""

    member: str
    cos: Worked
    sin: Worked


@dataclass(frozen=True, eq=False)
class Cutout:
    """What was cut out, what holds it (``arrows``), its loads, and the slopes that its sums use."""

    nodes: tuple[str, ...]
    stretches: tuple[Stretch, ...]
    arrows: tuple[Arrow, ...]
    loads: tuple[Load, ...]
    bands: tuple[Band, ...]
    standins: tuple[Standin, ...]
    slopes: tuple[Slope, ...]
