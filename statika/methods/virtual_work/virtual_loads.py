"""The loads whose work is a displacement, a rotation, or a sum of them."""

from __future__ import annotations

from statika.algebra.field import Field, Undecided
from statika.algebra.scalar import Scalar
from statika.model import faults, numbers
from statika.model.errors import ModelError
from statika.model.loads import Couple, Force, Load
from statika.model.part import Point, unknown_kind
from statika.model.quantities import Approach, ChordRotation, Displacement, Kinematic, Rotation
from statika.statics.axis import Pair
from statika.statics.frame import Frame


def unit_loads(frame: Frame, quantity: Kinematic) -> list[Load]:
    """The virtual load whose work is this quantity: at most a force and a couple at each point."""
    lower, zero = frame.field.lower, frame.field.zero
    loads: list[Load] = []
    for at, sizes in components(frame, quantity).items():
        fx, fy, m = (lower(sizes.get(axis, zero)) for axis in "xym")
        if fx != 0 or fy != 0:
            loads.append(Force(at, **{k: v for k, v in (("fx", fx), ("fy", fy)) if v != 0}))
        if m != 0:
            loads.append(Couple(at, m))
    return loads


def components(frame: Frame, quantity: Kinematic) -> dict[Point, dict[str, Scalar]]:
    """What a quantity takes of each point's displacements ("x", "y") and of its rotation ("m")."""
    found: dict[Point, dict[str, Scalar]] = {}
    for factor, term in quantity.summands:
        for at, axis, share in _shares(frame, term):
            sizes = found.setdefault(at, {})
            sizes[axis] = share * frame.field.lift(factor) + sizes.get(axis, 0)
    return found


def _shares(frame: Frame, quantity: Kinematic) -> list[tuple[Point, str, Scalar]]:
    field = frame.field
    places = [frame.locate(at, quantity) for at in quantity.points]
    if isinstance(quantity, Rotation):
        return [(frame.structure.turning_point(quantity.at, quantity), "m", field.one)]
    if isinstance(quantity, Displacement):
        dx, dy = (field.lift(numbers.exact(c)) for c in quantity.vector)
        dx, dy = _normalised(field, dx, dy, quantity)
        return [(quantity.at, "x", dx), (quantity.at, "y", dy)]
    if not isinstance(quantity, Approach | ChordRotation):
        raise unknown_kind(quantity)
    (x0, y0), (x1, y1) = places
    if isinstance(quantity, Approach):
        dx, dy = _normalised(field, x1 - x0, y1 - y0, quantity)
    elif field.is_zero(square := (x1 - x0) ** 2 + (y1 - y0) ** 2):
        raise faults.no_chord(quantity)
    else:
        dx, dy = (y1 - y0) / square, (x0 - x1) / square
    first, second = quantity.first, quantity.second
    return [(first, "x", dx), (first, "y", dy), (second, "x", -dx), (second, "y", -dy)]


def _normalised(field: Field, dx: Scalar, dy: Scalar, owner: Kinematic) -> Pair:
    if field.is_zero(dx) and field.is_zero(dy):
        if isinstance(owner, Approach):
            raise ModelError.of("no_approach", quantity=owner)
        raise ModelError.of("no_direction", quantity=owner)
    try:
        length = field.sqrt(dx * dx + dy * dy) if dx and dy else field.abs(dx + dy)
    except Undecided as error:
        raise ModelError.of("direction_open", quantity=owner, value=error) from None
    return dx / length, dy / length
