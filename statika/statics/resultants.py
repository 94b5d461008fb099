"""A force on a free body, and the forces that stand in for a line load."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sympy import Rational, S, sqrt

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.algebra.variables import ANGLE, SLOPE
from statika.model.part import Point
from statika.statics.axis import Pair
from statika.statics.cutout import Arrow, Element, Kind, Standin
from statika.statics.products import Integral, Product, Quotient, Share, Worked
from statika.statics.spans import Strip, point_at
from statika.statics.working import ForceName

_HALF, _THIRD = Rational(1, 2), Rational(1, 3)


@dataclass(frozen=True)
class Resultant:
    """A ``size`` times a unit force through a ``point``, or times a unit couple.

    ``way`` gives that unit by the letters of "xym". A reaction or a force at a cut has a ``name``.
    It acts ``at`` a node or a place of a member; at a cut, on the face that looks ``ahead`` along
    that member, or back.
    """

    size: Scalar
    way: dict[str, Scalar]
    point: Pair
    name: ForceName | None = None
    kind: Kind = "load"
    at: Point | None = None
    ahead: bool = True

    def share(self, direction: str | Pair, pole: Pair) -> Scalar:
        """What multiplies the size in a sum: a component, or the anticlockwise lever arm."""
        x, y, m = (self.way.get(letter, self.size.ring.zero) for letter in "xym")
        if not isinstance(direction, str):
            return x * direction[0] + y * direction[1]
        if direction == "m":
            return (self.point[0] - pole[0]) * y - (self.point[1] - pole[1]) * x + m
        return x if direction == "x" else y

    def opposite(self) -> Resultant:
        """What the other side of a cut feels."""
        return replace(self, way={k: -c for k, c in self.way.items()}, ahead=not self.ahead)

    def arrow(self, field: Field) -> Arrow:
        """The same in plain values."""
        size, x, y = map(field.lower, (self.size, *self.point))
        way = {direction: field.lower(share) for direction, share in self.way.items()}
        return Arrow(size, way, (x, y), self.name, self.kind, self.at, self.ahead)


@dataclass(frozen=True)
class Replacement:
    """A ``force`` in place of a strip, with the working of its ``size``.

    ``distance`` and ``element`` are those of a ``Standin``.
    """

    strip: Strip
    force: Resultant
    size: Worked
    distance: Worked | None = None
    element: Element | None = None

    def standin(self) -> Standin:
        """The same in plain values."""
        axis = self.strip.axis
        force = self.force.arrow(axis.field)
        return Standin(axis.member.name, force, self.size, self.distance, self.element)


def magnitude(field: Field, value: Scalar) -> tuple[int, Scalar]:
    """A sign and what it multiplies, which is positive where the symbols let that be known."""
    sign = field.sign(value) or 1
    return sign, value * sign


def replacements(strip: Strip) -> Iterator[Replacement]:
    """The forces along x and y that a strip amounts to."""
    for direction, q in (("x", strip.qx), ("y", strip.qy)):
        if q and strip.is_linear and (strip.is_uniform or not strip.branch):
            yield from _trapezium(strip, direction)
        elif q and strip.is_uniform and (strip.is_projected or strip.component == "qn"):
            yield from _over_chord(strip, direction, q)
        elif q:
            yield from _integrated(strip, direction, q)


def _across(strip: Strip, direction: str) -> Series:
    return strip.axis.y if direction == "x" else strip.axis.x


def _force(strip: Strip, direction: str, size: Scalar, point: Pair) -> Resultant:
    sign, size = magnitude(strip.axis.field, size)
    return Resultant(size, {direction: strip.axis.field.one * sign}, point, kind="line")


def _trapezium(strip: Strip, direction: str) -> Iterator[Replacement]:
    """A rectangle or two triangles, each with its area at its centroid."""
    axis, field, lower = strip.axis, strip.axis.field, strip.axis.field.lower
    share = strip.end.u - strip.start.u
    chord = axis.chord[direction == "x"]
    width, sign = magnitude(field, chord)[1], 1
    whole = width if strip.is_projected or strip.component == "qn" else axis.length
    if strip.component == "qn":
        sign = magnitude(field, chord)[0] * (-1 if direction == "x" else 1)

    def measured(part: Scalar, of: Scalar) -> Product:
        """On a slope, a part of a projection is a length times a cosine."""
        plain = part == 1 or of == axis.length
        return (
            (lower(part * of),) if plain else (lower(part * axis.length), lower(of / axis.length))
        )

    first, last = strip.level(strip.start), strip.level(strip.end)
    shapes = (
        [(first, 1, _HALF)]
        if strip.is_uniform
        else [(first, _HALF, _THIRD), (last, _HALF, 2 * _THIRD)]
    )
    for q, area, centroid in shapes:
        if field.is_zero(q):
            continue
        u = strip.start.u + share * field.lift(centroid)
        turned, height = magnitude(field, q)
        size = height * whole * share * field.lift(Rational(area))
        way = {direction: field.one * (sign * turned)}
        force = Resultant(size, way, point_at(axis, axis.at(u)), kind="line")
        rectangle = lower(height), *measured(share, whole)
        product = rectangle if area == 1 else (Share(area), *rectangle)
        offset = [measured(strip.start.u, width)] if strip.start.u else []
        distance = Worked((*offset, (Share(centroid), *measured(share, width))), lower(u * width))
        yield Replacement(
            strip, force, Worked((product,), lower(size)), distance if width else None
        )


def _over_chord(strip: Strip, direction: str, q: Series) -> Iterator[Replacement]:
    """A uniform load on a curve acts as it would on the chord."""
    axis, field, lower = strip.axis, strip.axis.field, strip.axis.field.lower
    near, far = (_across(strip, direction).at(end) for end in (strip.start, strip.end))
    if field.is_zero(far - near):
        return
    (x0, y0), (x1, y1) = point_at(axis, strip.start), point_at(axis, strip.end)
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    force = _force(strip, direction, q.integral(strip.start, strip.end), middle)
    width = magnitude(field, far - near)[1]
    sign, distance = magnitude(field, (near + far) / 2)
    halves = tuple((Share(_HALF), lower(end * sign)) for end in (near, far) if end)
    size = Worked(((lower(force.size / width), lower(width)),), lower(force.size))
    yield Replacement(strip, force, size, Worked(halves, lower(distance)))


def _element(strip: Strip, direction: str) -> Element:
    """What the intensity is per unit of. A normal load acts on each projection as on the length."""
    if strip.is_projected or strip.component == "qn":
        return "y" if direction == "x" else "x"
    return "graph" if strip.axis.in_x else "s"


def densities(strip: Strip, direction: str, sign: int) -> tuple[Expr, ...]:
    """The factors of ``sign`` times a load per unit of the variable: intensity, and element."""
    axis, field, branch = strip.axis, strip.axis.field, strip.branch
    scale = (axis.rate * axis.sense).inverse()
    if not branch and (axis.variable == ANGLE or not strip.is_uniform):
        return (axis.written((strip.qx if direction == "x" else strip.qy) * (scale * sign)),)
    element, kind = axis.speed, _element(strip, direction)
    if kind in ("x", "y"):
        across = _across(strip, direction)
        grows = _sign(field, across.at(strip.end) - across.at(strip.start))
        element = across.derivative() * grows
        if strip.component == "qn":
            sign *= grows * (-1 if direction == "x" else 1)
    if not branch:
        intensity = field.lower(strip.level(strip.start) * sign)
    elif axis.curved or branch.formula.has(SLOPE):
        intensity = axis.written(branch.series * sign)
    else:
        intensity = branch.formula * sign
    if kind == "graph":
        return intensity, sqrt(1 + axis.gradient**2)
    factor = axis.written(element * scale)
    return (intensity,) if factor == 1 else (intensity, factor)


def _sign(field: Field, value: Scalar) -> int:
    """The sign of a value that is not zero. Where the symbols leave it open, a sample decides."""
    return field.sign(value) or field.value.sign(value)


def _integrated(strip: Strip, direction: str, q: Series) -> Iterator[Replacement]:
    """Any other load, by its integral and its first moment. With no sum it is a couple."""
    axis, field, lower = strip.axis, strip.axis.field, strip.axis.field.lower
    across, ends = _across(strip, direction), (strip.start, strip.end)
    total, moment = q.integral(*ends), (q * across).integral(*ends)
    element = _element(strip, direction)

    def integral(sign: int, *arms: Series) -> Integral:
        functions = *densities(strip, direction, sign), *map(axis.written, arms)
        return Integral(functions, axis.variable, *axis.limits(*ends))

    if field.is_zero(total):
        if not field.is_zero(moment):
            turn = -1 if direction == "x" else 1
            force = _force(strip, "m", moment * turn, point_at(axis, strip.start))
            sign = magnitude(field, moment * turn)[0] * turn
            size = Worked(((integral(sign, across),),), lower(force.size))
            yield Replacement(strip, force, size, None, element)
        return
    (x0, y0), (x1, y1) = (point_at(axis, end) for end in ends)
    line = axis.origin[direction == "x"] + moment / total
    point = ((x0 + x1) / 2, line) if direction == "x" else (line, (y0 + y1) / 2)
    pushing = _sign(field, total)
    force = Resultant(total * pushing, {direction: field.one * pushing}, point, kind="line")
    sign, distance = magnitude(field, moment / total)
    size = Worked(((integral(pushing),),), lower(force.size))
    divisor = Quotient(S.One, size.value)
    arm = Worked(((divisor, integral(pushing, across * sign)),), lower(distance))
    yield Replacement(strip, force, size, arm if across else None, element)
