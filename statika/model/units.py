"""The units of a structure. They are labels: nothing is ever converted."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from statika.model.errors import ModelError

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

_FORCES = {"N", "daN", "kN", "MN", "lbf", "kip"}
_LENGTHS = {"mm", "cm", "dm", "m", "in", "ft"}


@dataclass(frozen=True)
class Dimension:
    """The powers of force and of length in a quantity. An ``angle`` has none, and is in radians."""

    force: int = 0
    length: int = 0
    angle: bool = False

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(self.force + other.force, self.length + other.length)

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(self.force - other.force, self.length - other.length)


NUMBER, RADIANS = Dimension(), Dimension(angle=True)
FORCE, LENGTH, MOMENT = Dimension(1, 0), Dimension(0, 1), Dimension(1, 1)
LINE_LOAD, AREA = Dimension(1, -1), Dimension(0, 2)

#: The dimension of an internal force by its letter, and of a reaction by its direction.
OF_FORCE = {"M": MOMENT, "T": FORCE, "N": FORCE, "x": FORCE, "y": FORCE, "m": MOMENT}


class Units(NamedTuple):
    """The names of the unit of force and of the unit of length."""

    force: str
    length: str

    def spell(self, dimension: Dimension) -> str:
        """The unit of a dimension, in plain text.

        >>> [Units("kN", "m").spell(Dimension(1, k)) for k in (-1, 0, 1, 2)]
        ['kN/m', 'kN', 'kNm', 'kN·m²']
        """
        powers = (self.force, dimension.force), (self.length, dimension.length)

        def product(sign: int) -> list[str]:
            return [name + _raised(sign * n) for name, n in powers if sign * n > 0]

        above, below = product(1), product(-1)
        if not above and not below:
            return "rad" * dimension.angle
        joins = dimension == MOMENT and self.force.endswith("N") and self.length.endswith("m")
        under = f"({'·'.join(below)})" if len(below) > 1 else "".join(below)
        return (("" if joins else "·").join(above) or "1") + (under and f"/{under}")


def _raised(power: int) -> str:
    return "".join(SUPERSCRIPTS[int(digit)] for digit in str(power)) if power > 1 else ""


def check_units(owner: object, units: object) -> tuple[str, str] | None:
    """The units that a user gave: none, or the names of a force and of a length."""
    if units is None:
        return None
    if (
        not isinstance(units, tuple | list)
        or len(units) != 2
        or not all(isinstance(name, str) and name.strip() for name in units)
        or any(name.splitlines() != [name] for name in units)
    ):
        raise ModelError.of("bad_units", owner=owner, units=repr(units))
    if units[0] in _LENGTHS and units[1] in _FORCES:
        raise ModelError.of("units_swapped", owner=owner, units=repr((units[1], units[0])))
    return units[0], units[1]
