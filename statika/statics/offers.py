"""The equations of equilibrium that could be written for some discs, body by body."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from statika.algebra.scalar import Scalar
from statika.statics.axis import Pair
from statika.statics.discs import Discs, Element
from statika.statics.equilibrium import BodySum, sliding
from statika.statics.free_body import FreeBody
from statika.statics.joined import groups
from statika.statics.resultants import Resultant
from statika.statics.working import Equation, ForceName, Unknown

# With more discs than this, not every group of them is tried as a free body.
_EVERY_GROUP = 9


@dataclass(frozen=True, eq=False)
class Offer:
    """An equation that could be written, as the coefficients of the unknowns in it."""

    body: FreeBody | None
    direction: str | Pair
    pole: str
    row: dict[ForceName, Scalar]

    @property
    def is_sloping(self) -> bool:
        """Whether it is the sum of forces along a sloping slide at its pole."""
        return not isinstance(self.direction, str)


class Offers:
    """The sums in which the ``unknown`` forces stand. A truss's joints are not among the bodies."""

    def __init__(self, discs: Discs, unknown: Container[ForceName], is_truss: bool) -> None:
        self.discs, self._unknown, self._is_truss = discs, unknown, is_truss
        self._numbers = range(len(discs.discs))
        self._found: dict[frozenset[int], list[Offer]] = {}
        self.whole = discs.body(discs.elements)

    def of_whole(self) -> list[Offer]:
        """The sums of the whole structure."""
        return self._sums(self._numbers)

    def about_others(self) -> Iterator[Offer]:
        """Its moments about each node that is not a pole of those sums."""
        poles = {offer.pole for offer in self.of_whole() if offer.direction == "m"}
        for node, point in self.discs.frame.points.items():
            if node not in poles:
                row = {f.name: f.share("m", point) for f in self.whole.forces if f.name}
                yield Offer(self.whole, "m", node, row)

    def of_discs(self) -> Iterator[list[Offer]]:
        """The sums of each disc."""
        return (self._sums([i]) for i in self._numbers if self._splits)

    def of_branches(self) -> Iterator[list[Offer]]:
        """Those of each part that stands apart, or hangs on one disc or node."""
        for left_out in (None, *self._numbers):
            parts = groups((k for k in self._numbers if k != left_out), self._neighbours)
            yield from map(self._sums, parts if len(parts) > 1 else ())

    def of_groups(self) -> Iterator[list[Offer]]:
        """Those of any discs that hang together."""
        few = len(self._numbers) <= _EVERY_GROUP and self._splits
        for size in range(2, len(self._numbers)) if few else ():
            chosen = combinations(self._numbers, size)
            yield from (self._sums(c) for c in chosen if len(groups(c, self._neighbours)) == 1)

    @cached_property
    def of_rollers(self) -> list[Offer]:
        """That a sloping roller's reaction is normal to its plane."""
        return [
            Offer(None, "", node, {name: c for name, c in row.items() if name in self._unknown})
            for node, row in sliding(self.discs.frame).items()
        ]

    def written(self, offer: Offer, unknown: Sequence[ForceName] = ()) -> BodySum:
        """An equation with some forces under their names, and the others as values."""
        discs, field = self.discs, self.discs.frame.field
        if body := offer.body:
            equation = body.sum(offer.direction, discs.points[offer.pole], unknown)
            along = () if isinstance(offer.direction, str) else map(field.lower, offer.direction)
            return BodySum(offer.direction, offer.pole, equation, body.cutout, tuple(along))
        plane, value = sliding(discs.frame)[offer.pole], discs.state.value
        products = (
            (share, Unknown(force, value(force)) if force in unknown else value(force))
            for force, share in plane.items()
        )
        way = tuple(map(field.lower, plane.values()))
        return BodySum("", offer.pole, Equation.of(field, products), None, way)

    @property
    def _splits(self) -> bool:
        return len(self._numbers) > 1 and not self._is_truss

    @cached_property
    def _neighbours(self) -> list[tuple[int, int]]:
        number = {element: i for i, disc in enumerate(self.discs.discs) for element in disc}
        return [(number[c.elements[0]], number[c.elements[1]]) for c in self.discs.connections]

    def _sums(self, numbers: Iterable[int]) -> list[Offer]:
        key = frozenset(numbers)
        if key not in self._found:
            elements: set[Element] = {element for i in key for element in self.discs.discs[i]}
            body = self.whole if len(key) == len(self._numbers) else self.discs.body(elements)
            self._found[key] = list(self._of_body(body))
        return self._found[key]

    def _of_body(self, body: FreeBody) -> Iterator[Offer]:
        points, field = self.discs.points, self.discs.frame.field
        forces = [force for force in body.forces if force.name and force.name in self._unknown]
        poles = [name for name, point in points.items() if any(f.point == point for f in forces)]
        if self._is_truss and body is not self.whole:  # The bars that were cut meet outside it.
            poles = list(points)
        sums: list[tuple[str | Pair, str]] = [(k, pole) for pole in poles[:1] for k in "xy"]
        for direction, pole in (*sums, *self._slides(forces), *(("m", pole) for pole in poles)):
            shares = ((force.name, force.share(direction, points[pole])) for force in forces)
            row = {name: share for name, share in shares if name and not field.is_zero(share)}
            yield Offer(body, direction, pole, row)

    def _slides(self, forces: Iterable[Resultant]) -> Iterator[tuple[Pair, str]]:
        """Each sloping slide that some forces pass: the unit vector up along it, and its node."""
        structure, field = self.discs.state.structure, self.discs.frame.field
        for force in forces:
            if force.kind in ("N", "T") and isinstance(force.at, tuple):
                (name, node), x, y = force.at, force.way["x"], force.way["y"]
                sloping = isinstance(node, str) and not (field.is_zero(x) or field.is_zero(y))
                if sloping and structure.slides(name, node):
                    yield ((-y, x) if field.value(x) > 0 else (y, -x)), node
