"""Loads and the other actions on a structure. Loads add up."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import Field, dataclass, field
from typing import Any, ClassVar, Self

import sympy

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.along import varies
from statika.model.decimals import like
from statika.model.errors import ModelError, check_option, warn
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import (
    Placed,
    Point,
    Site,
    check_items,
    check_name,
    check_point,
    check_position,
    check_side,
    check_site,
    ignored_values,
    is_kept,
    unknown_kind,
)


class Load(Placed):
    """An action on a structure. A factor scales it, as in ``1.35 * load``."""

    # A NumPy number on the left then leaves the product to ``__rmul__``.
    __array_ufunc__ = None

    #: The fields that the action is proportional to.
    magnitudes: ClassVar[tuple[str, ...]] = ()
    #: False for an action that imposes a strain or a movement instead.
    exerts_force: ClassVar[bool] = True

    def __post_init__(self) -> None:
        for name in self.magnitudes:
            numbers.check(self, name, getattr(self, name))

    def __mul__(self, factor: Number) -> Self:
        return self._scaled(self._factor(factor), factor)

    def __rmul__(self, factor: Number) -> Self:
        return self * factor

    def __truediv__(self, divisor: Number) -> Self:
        if (scale := self._factor(divisor)) == 0:
            raise ModelError.of("load_over_zero", load=self)
        return self._scaled(1 / scale, divisor)

    def __neg__(self) -> Self:
        return self * -1

    def __pos__(self) -> Self:
        return self

    def _factor(self, factor: Number) -> Expr:
        numbers.check(self, Message("factor_of_quantity"), factor)
        if varies(factor) and not isinstance(self, Distributed | Temperature):
            raise ModelError.of("load_factor_varies", load=self, factor=factor)
        return numbers.exact(factor)

    def _scaled(self, scale: Expr, typed: Number) -> Self:
        def times(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(times, value))
            return like(scale * numbers.exact(value), value, typed)

        if not self.magnitudes:
            raise unknown_kind(self)
        return self.changed(**{name: times(getattr(self, name)) for name in self.magnitudes})


class Concentrated(Load):
    """A force or a couple at one point."""

    at: Point
    #: The motion that each magnitude works on: letters of "xym".
    directions: ClassVar[str]

    def __post_init__(self) -> None:
        self.store("at", check_point(self, self.at))
        super().__post_init__()

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.at,)

    @property
    def components(self) -> dict[str, Expr]:
        """Its values that are not zero, by direction."""
        values = (numbers.exact(getattr(self, name)) for name in self.magnitudes)
        return {k: value for k, value in zip(self.directions, values, strict=True) if value != 0}


class Spread(Load):
    """An action along a member."""

    member: str

    @property
    def covers(self) -> str:
        return self.member


@dataclass(frozen=True, repr=False)
class Force(Concentrated):
    """A concentrated force at a node or at ``(member, s)``. x points right and y up.

    Give its components, or else its ``magnitude`` and its ``angle``, in degrees anticlockwise
    from x. Either way ``fx`` and ``fy`` hold the components.

    >>> Force(("A-B", 2), fy=-10)
    Force(('A-B', 2), fy=-10)
    >>> Force("B", magnitude=10, angle=-30).fy
    -5
    >>> 1.35 * Force("B", fy=-7)
    Force('B', fy=-9.45)
    """

    at: Point
    fx: Number = 0
    fy: Number = 0
    magnitude: Number = field(default=None, kw_only=True)
    angle: Number = field(default=None, kw_only=True)
    # The values of the force that ``replace`` copies, which tell what the caller has changed.
    _before: tuple[Number, ...] = field(default=(), kw_only=True, repr=False, compare=False)

    magnitudes = ("fx", "fy")
    directions = "xy"

    def __post_init__(self) -> None:
        components, polar = (self.fx, self.fy), (self.magnitude, self.angle)
        if self._before and all(map(is_kept, polar, self._before[2:])):
            if not all(map(is_kept, components, self._before)):
                self.store("magnitude", None)
                self.store("angle", None)
        elif self.magnitude is not None or self.angle is not None:
            self._resolve()
        if self.angle is not None:
            self.store("magnitudes", ("magnitude",))
        super().__post_init__()
        self.store("_before", (self.fx, self.fy, self.magnitude, self.angle))

    def _resolve(self) -> None:
        for value, before in zip((self.fx, self.fy), self._before or (0, 0), strict=False):
            if not is_kept(value, before):
                raise ModelError.of("force_twice", at=repr(self.at))
        if self.magnitude is None or self.angle is None:
            raise ModelError.of("force_half_given", at=repr(self.at))
        for name in ("magnitude", "angle"):
            numbers.check(self, name, getattr(self, name))
        angle = numbers.exact(self.angle)
        if _is_in_radians(angle):
            raise ModelError.of("angle_in_radians", at=repr(self.at), angle=angle)
        size, turn = numbers.exact(self.magnitude), angle * sympy.pi / 180
        self.store("fx", size * sympy.cos(turn))
        self.store("fy", size * sympy.sin(turn))

    def _fields(self) -> tuple[Field[Any], ...]:
        given = self.magnitude is not None or self.angle is not None
        others = ("fx", "fy") if given else ("magnitude", "angle")
        return tuple(f for f in super()._fields() if f.name not in others)

    @property
    def components(self) -> dict[str, Expr]:
        values = {"x": numbers.exact(self.fx), "y": numbers.exact(self.fy)}
        return {axis: value for axis, value in values.items() if value != 0}

    @property
    def inclination(self) -> Expr:
        """The acute angle, in degrees, between the horizontal and a force given by its angle."""
        angle = numbers.exact(self.angle)
        return abs(angle - 180 * sympy.floor(angle / 180 + sympy.S.Half))

    @property
    def senses(self) -> dict[str, int]:
        """Whether a positive magnitude at a numeric angle points along x and y, or against them."""
        angle = numbers.exact(self.angle) % 360
        return {"x": -1 if 90 < angle < 270 else 1, "y": -1 if angle > 180 else 1}


def _is_in_radians(angle: Expr) -> bool:
    """Whether an angle has a term such as π/6 or arctan(3/4), which no one means as degrees."""
    factors = (term.as_coeff_Mul()[1] for term in sympy.Add.make_args(angle))
    inverses = sympy.asin, sympy.acos, sympy.atan, sympy.acot, sympy.atan2
    return any(factor is sympy.pi or isinstance(factor, inverses) for factor in factors)


@dataclass(frozen=True, repr=False)
class Couple(Concentrated):
    """A concentrated couple, positive anticlockwise.

    At a hinge, say which side it acts on with ``(member, node)``; at a hinge inside a member, with
    ``side="before"`` or ``"after"``.

    >>> Couple(("A-B", "B"), 5).m
    5
    """

    at: Point
    m: Number
    side: str | None = field(default=None, kw_only=True)

    magnitudes = ("m",)
    directions = "m"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_side(self, self.at, self.side)


@dataclass(frozen=True, repr=False)
class Distributed(Spread):
    """A line load along x, along y, or normal to the member (``qn``, positive to its left).

    A pair ``(q_start, q_end)`` varies linearly over the ``span``, which is the whole member unless
    given as ``(s1, s2)``. With ``per="projection"``, ``qx`` and ``qy`` are per unit of the member's
    projection across the load, as snow is, and a pair varies linearly along that projection.

    It may cover a list of members. A pair, a ``span`` and ``st.s`` then run along the whole chain,
    from the first member to the last, whichever way each of them is drawn. ``qn`` stays on each
    member's own left. Under a uniform load the members need not join.

    >>> Distributed("A-B", qy=(0, -20)).ends("qy")
    (0, -20)
    """

    member: Any
    qx: Any = 0
    qy: Any = 0
    qn: Any = 0
    per: str = "length"
    span: tuple[Any, Any] | None = None

    magnitudes = ("qx", "qy", "qn")

    def __post_init__(self) -> None:
        self._check_members()
        check_option(self, "unknown_per", self.per, ("length", "projection"))
        for name in self.magnitudes:
            value = getattr(self, name)
            if isinstance(value, (tuple, list)) or getattr(value, "ndim", None):
                self.store(name, numbers.check_pair(self, name, value))
            else:
                numbers.check(self, name, value)
        if self.span is not None:
            if not isinstance(self.span, (tuple, list)) or len(self.span) != 2:
                raise ModelError.of("bad_span", owner=self, span=repr(self.span))
            self.store("span", tuple(self.span))
            for s in self.span:
                check_position(self, s)

    def _check_members(self) -> None:
        given = self.member
        listed = isinstance(given, Iterable) and not isinstance(
            given, str | bytes | set | frozenset
        )
        names = tuple(given) if listed else (given,)
        if not names:
            raise ModelError.of("no_loaded_members")
        seen = set()
        for name in names:
            check_name(self, "a_member", name)
            if name in seen:
                raise ModelError.of("loaded_twice", load=self, member=repr(name))
            seen.add(name)
        self.store("member", names if len(names) > 1 else names[0])

    @property
    def members(self) -> tuple[str, ...]:
        """The names of the members that it covers. A method is given one load for each."""
        return self.member if isinstance(self.member, tuple) else (self.member,)

    @property
    def points(self) -> tuple[Point, ...]:
        return tuple((self.member, s) for s in self.span or ())

    def ends(self, name: str) -> tuple[Number, Number]:
        """The intensity of one component at the start and at the end of the span."""
        levels = self.levels(name)
        return levels[0], levels[-1]

    def levels(self, name: str) -> tuple[Number, ...]:
        """One component's intensities at equal steps over the span, its ends included."""
        value = getattr(self, name)
        return value if isinstance(value, tuple) else (value, value)


@dataclass(frozen=True, repr=False)
class Profile(Distributed):
    """A normal line load of up to the third degree, as the curvature that loads a conjugate beam.

    ``qn`` holds its intensities at equally spaced points of the span.
    """

    def __post_init__(self) -> None:
        for value in self.qn:
            numbers.check(self, "qn", value)


@dataclass(frozen=True, repr=False)
class Temperature(Spread):
    """A change of temperature of a member's faces; ``top`` is the left one, seen from the start.

    The axis, at mid-depth, stretches by α(top + bottom)/2 and curves by α(bottom − top)/depth.
    ``depth`` may be left out when both faces change alike.

    >>> Temperature("A-B", alpha="1,2e-5", top=-10, bottom=30, depth=0.4).bottom
    30
    """

    member: str
    alpha: Number
    top: Number
    bottom: Number
    depth: Number = None

    magnitudes = ("top", "bottom")
    exerts_force = False

    def __post_init__(self) -> None:
        check_name(self, "a_member", self.member)
        numbers.check(self, "alpha", self.alpha)
        super().__post_init__()
        if self.depth is not None:
            numbers.check_positive(self, "depth", self.depth)
        elif not numbers.same(self.top, self.bottom):
            raise ModelError.of("depth_needed", owner=self)


@dataclass(frozen=True, repr=False)
class Settlement(Load):
    """A movement of the ground under a support; under a spring it moves the spring's base.

    For a support at ``(member, s)``, give that point.

    >>> Settlement("B", dy=-0.05)
    Settlement('B', dy=-0.05)
    """

    node: Site
    dx: Number = 0
    dy: Number = 0
    rotation: Number = 0

    magnitudes = ("dx", "dy", "rotation")
    exerts_force = False

    def __post_init__(self) -> None:
        self.store("node", check_site(self, self.node))
        super().__post_init__()

    @property
    def points(self) -> tuple[Point, ...]:
        return (self.node,)


@dataclass(frozen=True, repr=False)
class Misfit(Spread):
    """A member made too long by ``length`` (too short if that is negative), evenly along its axis.

    >>> Misfit("A-C", "-1/100").length
    '-1/100'
    """

    member: str
    length: Number

    magnitudes = ("length",)
    exerts_force = False

    def __post_init__(self) -> None:
        check_name(self, "a_member", self.member)
        super().__post_init__()


def check_loads(owner: object, loads: Any) -> tuple[Load, ...]:
    """The items of a list of loads, each checked to be one."""
    for doubt in ignored_values("loads", loads):
        warn(doubt)
    return check_items(owner, "loads", loads, Load, "Force('A', fy=-10)")
