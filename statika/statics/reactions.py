"""The reactions and the forces between discs, found as a person finds them: one at a time."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import TypeAlias

from statika.algebra.linear import Elimination
from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model.quantities import Reaction, Static
from statika.statics.cutout import Cutout, Place
from statika.statics.discs import Discs, Element
from statika.statics.equilibrium import Sum, sliding
from statika.statics.free_body import FreeBody
from statika.statics.joined import groups
from statika.statics.state import State
from statika.statics.working import Equation, Name, Unknown

Force: TypeAlias = Static | Name

# With more discs than this, not every group of them is tried as a free body.
_EVERY_GROUP = 9


@dataclass(frozen=True)
class Solving:
    """Some ``sums``, most often one, and the ``unknowns`` that they give."""

    sums: tuple[Sum, ...]
    unknowns: Mapping[Force, Expr]


@dataclass(frozen=True)
class Balance:
    """The way through a determinate system's equations, and a ``check`` that it did not use."""

    discs: Discs
    whole: Cutout
    steps: tuple[Solving, ...]
    check: Sum | None
    #: The forces that are known in the end.
    found: frozenset[Force]

    def poles(self, body: Cutout) -> dict[str, Place]:
        """The points about which a body's moments are taken."""
        sums = (item for step in self.steps for item in step.sums if item.body is body)
        lower, points = self.discs.frame.field.lower, self.discs.points
        return {
            s.pole: (lower(points[s.pole][0]), lower(points[s.pole][1]))
            for s in sums
            if s.direction == "m"
        }


@dataclass(frozen=True)
class _Option:
    """An equation that could be written, as the coefficients of the unknowns in it."""

    body: FreeBody | None
    direction: str
    pole: str
    row: dict[Force, Scalar]


def balance(
    state: State, released: Sequence[Static] | None = None, known: Collection[Force] = ()
) -> Balance:
    """Solve for all that is not ``released`` or ``known``. A truss gets its reactions alone.

    Those that its joints must give are left out of ``found``.
    """
    discs = Discs(state, state.released if released is None else released)
    return _Search(discs, known).run()


class _Search:
    def __init__(self, discs: Discs, known: Collection[Force]) -> None:
        self.discs, self.frame, self.field = discs, discs.frame, discs.frame.field
        self.is_truss = not discs.spans
        self.open = {name: None for name in discs.unknown if name not in known}
        self.order = {name: i for i, name in enumerate(self.open)}
        self.steps: list[Solving] = []
        self.used: set[tuple[int, str, str]] = set()
        self._options: dict[frozenset[Element], list[_Option]] = {}
        self.whole = self.discs.body([e for disc in discs.discs for e in disc])

    def run(self) -> Balance:
        while self._wanted() and (self._one_by_one() or self._pair() or self._all_at_once()):
            pass
        forces = {*self.frame.reactions, *self.discs.unknown}
        found = frozenset(forces - self.open.keys())
        return Balance(self.discs, self.whole.cutout, tuple(self.steps), self._check(), found)

    def _wanted(self) -> bool:
        return any(isinstance(name, Reaction) or not self.is_truss for name in self.open)

    @cached_property
    def _neighbours(self) -> list[tuple[int, int]]:
        number = {element: i for i, disc in enumerate(self.discs.discs) for element in disc}
        return [(number[c.elements[0]], number[c.elements[1]]) for c in self.discs.connections]

    def _usual(self) -> Iterator[Sequence[int]]:
        """The whole, each disc, and each part that hangs on one disc or node."""
        every = range(len(self.discs.discs))
        yield every
        yield from () if self.is_truss else ([i] for i in every)
        yield from groups(every, self._neighbours)
        for i in every:
            parts = groups((k for k in every if k != i), self._neighbours)
            yield from parts if len(parts) > 1 else ()

    def _unusual(self) -> Iterator[Sequence[int]]:
        every = range(len(self.discs.discs))
        for size in (
            range(2, len(every)) if len(every) <= _EVERY_GROUP and not self.is_truss else ()
        ):
            chosen = combinations(every, size)
            yield from (c for c in chosen if len(groups(c, self._neighbours)) == 1)

    def _equations(self, numbers: Iterable[int]) -> list[_Option]:
        elements = frozenset(element for i in numbers for element in self.discs.discs[i])
        if elements not in self._options:
            every = len(elements) == len(self.frame.points) + len(self.discs.spans)
            body = self.whole if every else self.discs.body(elements)
            forces = [f for f in body.forces if f.name in self.order]
            poles = [n for n, p in self.discs.points.items() if any(f.point == p for f in forces)]
            if self.is_truss and not every:  # The bars that were cut meet at a node outside.
                poles = list(self.discs.points)
            options = []
            for direction, pole in [
                *((d, p) for p in poles[:1] for d in "xy"),
                *(("m", p) for p in poles),
            ]:
                shares = ((f.name, f.share(direction, self.discs.points[pole])) for f in forces)
                row = {name: c for name, c in shares if name and not self.field.is_zero(c)}
                options.append(_Option(body, direction, pole, row))
            self._options[elements] = options
        return self._options[elements]

    @cached_property
    def _rollers(self) -> list[_Option]:
        return [
            _Option(None, "", node, {name: c for name, c in row.items() if name in self.order})
            for node, row in sliding(self.frame).items()
        ]

    def _left(self, option: _Option, done: Collection[Force] = ()) -> list[Force]:
        return [name for name in option.row if name in self.open and name not in done]

    def _chain(self, options: Sequence[_Option]) -> dict[Force, _Option]:
        """All that one body gives. An equation that needs no earlier result comes first."""
        done: dict[Force, _Option] = {}
        while ready := [
            (option, left[0])
            for option in options
            if len(left := self._left(option, done)) == 1
            and (isinstance(left[0], Reaction) or not self.is_truss)
        ]:
            option, name = min(
                ready,
                key=lambda r: (
                    sum(k in done for k in r[0].row),
                    r[0].direction == "m",
                    len(r[0].row),
                ),
            )
            done[name] = option
        return done

    def _one_by_one(self) -> bool:
        for bodies in (iter(()), self._usual(), self._unusual()):
            offers = [self._equations(numbers) for numbers in bodies] or [self._rollers]
            # A frame starts from the whole, and a hinged beam is split at once. After that a part
            # is preferred, which keeps the whole for the check.
            chains = [self._chain(options) for options in offers]
            best = max([*chains[1:], chains[0]], key=len)
            if len(chains[0]) > 1 and not self.steps and not self.frame.is_straight():
                best = chains[0]
            for name, option in best.items():
                self._take([option], [name])
            if best:
                return True
        return False

    def _every_equation(self) -> list[_Option]:
        return [*(o for numbers in self._usual() for o in self._equations(numbers)), *self._rollers]

    def _pair(self) -> bool:
        """Two equations in the same two unknowns."""
        seen: dict[frozenset[Force], list[_Option]] = {}
        for option in self._every_equation():
            left = self._left(option)
            if len(left) == 2 and all(isinstance(n, Reaction) or not self.is_truss for n in left):
                a, b = left
                for other in seen.setdefault(frozenset(left), []):
                    if not self.field.is_zero(
                        option.row[a] * other.row[b] - option.row[b] * other.row[a]
                    ):
                        self._take([other, option], left)
                        return True
                seen[frozenset(left)].append(option)
        return False

    def _all_at_once(self) -> bool:
        """The shortest independent equations, until they are as many as their unknowns."""
        elimination, chosen, names = Elimination(self.field), [], dict[Force, None]()
        for option in sorted(self._every_equation(), key=lambda o: len(self._left(o))):
            left = self._left(option)
            allowed = all(isinstance(name, Reaction) or not self.is_truss for name in left)
            if allowed and elimination.add({self.order[name]: option.row[name] for name in left}):
                chosen.append(option)
                names |= dict.fromkeys(left)
                if len(names) == len(chosen):
                    self._take(chosen, list(names))
                    return True
        return False

    def _take(self, options: Sequence[_Option], names: Sequence[Force]) -> None:
        sums, value = [], self.discs.state.value
        sizes: dict[object, Scalar] = {r: value(r) for r in names if isinstance(r, Reaction)}
        for option in options:
            self.used.add(
                (id(option.body), option.direction, option.pole * (option.direction == "m"))
            )
            if body := option.body:
                sizes |= {force.name: force.size for force in body.forces}
                equation = body.sum(option.direction, self.discs.points[option.pole], names)
                sums.append(Sum(option.direction, option.pole, equation, body.cutout))
            else:
                sums.append(self._along_plane(option.pole, names))
        found = {name: self.field.lower(sizes[name]) for name in names}
        self.steps.append(Solving(tuple(sums), found))
        for name in names:
            del self.open[name]

    def _along_plane(self, node: str, names: Sequence[Force]) -> Sum:
        products: list[list[Scalar | Unknown]] = []
        for reaction, share in sliding(self.frame)[node].items():
            value = self.discs.state.value(reaction)
            products.append([share, Unknown(reaction, value) if reaction in names else value])
        plane = tuple(map(self.field.lower, sliding(self.frame)[node].values()))
        return Sum("", node, Equation.of(self.field, products), None, plane)

    def _check(self) -> Sum | None:
        """The unused sum of the whole that the most reactions enter; on a tie, one of forces."""
        reactions = [
            f for f in self.whole.forces if f.kind == "reaction" and not self.field.is_zero(f.size)
        ]
        points = self.frame.points
        if not self.steps or any(force.name in self.open for force in self.whole.forces):
            return None
        offered = [("y", ""), ("x", ""), *(("m", node) for node in points)]
        fresh = [
            (d, p or next(iter(points)))
            for d, p in offered
            if (id(self.whole), d, p) not in self.used
        ]

        def entering(option: tuple[str, str]) -> int:
            return sum(
                not self.field.is_zero(f.share(option[0], points[option[1]])) for f in reactions
            )

        best = max(fresh, key=entering, default=None)
        if best is None or not entering(best):
            return None
        return Sum(*best, self.whole.sum(*best), self.whole.cutout)
