"""The reactions and the forces between discs, found as a person finds them: one at a time."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from statika.algebra.linear import Elimination
from statika.algebra.sample import Expr
from statika.model.quantities import Reaction, Static
from statika.statics.cutout import Cutout, Place
from statika.statics.discs import Discs
from statika.statics.equilibrium import BodySum
from statika.statics.offers import Offer, Offers
from statika.statics.state import State
from statika.statics.trusses.truss import is_truss
from statika.statics.working import ForceName, Name


@dataclass(frozen=True)
class Solving:
    """Some ``sums``, most often one, and the ``unknowns`` that they give."""

    sums: tuple[BodySum, ...]
    unknowns: Mapping[ForceName, Expr]


@dataclass(frozen=True)
class Balance:
    """The way through a determinate system's equations, and ``checks`` that it did not use."""

    discs: Discs
    whole: Cutout
    #: The forces along a beam, if nothing acts that way.
    idle: tuple[ForceName, ...]
    steps: tuple[Solving, ...]
    checks: tuple[BodySum, ...]
    #: The forces that are known in the end.
    found: frozenset[ForceName]

    def poles(self, body: Cutout) -> dict[str, Place]:
        """The points about which a body's moments are taken."""
        sums = (item for step in self.steps for item in step.sums if item.body is body)
        lower, points = self.discs.frame.field.lower, self.discs.points
        poles = (item.pole for item in sums if item.direction == "m")
        return {pole: (lower(points[pole][0]), lower(points[pole][1])) for pole in poles}


def balance(
    state: State, released: Sequence[Static] | None = None, known: Collection[ForceName] = ()
) -> Balance:
    """Solve for all that is not ``released`` or ``known``. A truss gets its reactions alone.

    Those that its joints must give are left out of ``found``.
    """
    cuts = state.released if released is None else released
    search = _Search(Discs(state, cuts), known)
    if turned := search.backward_hinges():
        search = _Search(Discs(state, cuts, turned), known)
    return search.balance()


class _Search:
    """Chooses the equations, each with the forces that it gives."""

    def __init__(self, discs: Discs, known: Collection[ForceName]) -> None:
        self.discs, self.field = discs, discs.frame.field
        self.is_truss = is_truss(discs.state) or not discs.spans
        self.open = {name: None for name in discs.unknown if name not in known}
        self.order = {name: i for i, name in enumerate(self.open)}
        self.offers = Offers(discs, self.order, self.is_truss)
        self.sizes = {
            force.name: force.size
            for force in chain(self.offers.whole.forces, *(c.forces[0] for c in discs.connections))
        }
        self.taken: list[tuple[Sequence[Offer], Sequence[ForceName]]] = []
        self.idle = self._along_beam()
        self._take([], self.idle)
        while any(map(self._is_wanted, self.open)):
            if not (self._one_by_one() or self._pair() or self._all_at_once()):
                break

    def balance(self) -> Balance:
        steps = (
            Solving(
                tuple(self.offers.written(offer, names) for offer in offers),
                {name: self.field.lower(self.sizes[name]) for name in names},
            )
            for offers, names in self.taken
            if offers
        )
        found = frozenset({*self.discs.frame.reactions, *self.discs.unknown} - self.open.keys())
        whole, checks = self.offers.whole.cutout, tuple(self._checks())
        return Balance(self.discs, whole, self.idle, tuple(steps), checks, found)

    def backward_hinges(self) -> set[Name]:
        """The forces that point left or down on the first body that shows them."""
        bodies = (offer.body for offers, _ in self.taken for offer in offers if offer.body)
        first: dict[Name, bool] = {}
        for force in (force for body in bodies for force in body.forces):
            if force.kind == "hinge" and isinstance(force.name, Name):
                first.setdefault(force.name, any(share == -1 for share in force.way.values()))
        return {name for name, backwards in first.items() if backwards}

    def _along_beam(self) -> tuple[ForceName, ...]:
        """The horizontal forces of a level beam under upright loads alone."""
        frame, state = self.discs.frame, self.discs.state
        level = all(
            not axis.curved and self.field.is_zero(axis.chord[1]) for axis in frame.axes.values()
        )
        pushed = any(f.size and f.way.get("x") for f in self.offers.whole.forces)
        if not level or pushed or state.carries("N"):
            return ()
        forces = chain(self.offers.whole.forces, *(c.forces[0] for c in self.discs.connections))
        return tuple(f.name for f in forces if f.name and f.name in self.open and f.way.get("x"))

    def _is_wanted(self, name: ForceName) -> bool:
        return isinstance(name, Reaction) or not self.is_truss

    def _left(self, offer: Offer, done: Collection[ForceName] = ()) -> list[ForceName]:
        """The unknowns that an equation still has; none, if one of them is left to the joints."""
        left = [name for name in offer.row if name in self.open and name not in done]
        return left if all(map(self._is_wanted, left)) else []

    def _take(self, offers: Sequence[Offer], names: Sequence[ForceName]) -> None:
        self.taken.append((offers, names))
        for name in names:
            del self.open[name]

    def _run(self, offers: Sequence[Offer]) -> dict[ForceName, Offer]:
        """All that one body gives. An equation that needs no earlier result comes first.

        Among those, the sum along a sloping slide leads, once: it is that joint's own equation.
        """
        done: dict[ForceName, Offer] = {}
        spent = {offer.pole for taken, _ in self.taken for offer in taken if offer.is_sloping}

        def effort(offer: Offer) -> tuple[int, bool, int, int]:
            needed = sum(name in done for name in offer.row)
            turn = (1 if offer.pole in spent else -1) if offer.is_sloping else 0
            return needed, offer.direction == "m", turn, len(offer.row)

        while ready := [offer for offer in offers if len(self._left(offer, done)) == 1]:
            easiest = min(ready, key=effort)
            done[self._left(easiest, done)[0]] = easiest
        return done

    def _one_by_one(self) -> bool:
        """A frame starts from the whole, and a beam is split at once.

        After that a disc is preferred: its sums are short, and they keep the whole for the check.
        """
        offers, whole = self.offers, [self.offers.of_whole()]
        fresh = len(self.taken) == 1 and not self.discs.frame.is_straight()
        choices: list[Iterable[Sequence[Offer]]] = [
            [offers.of_rollers],
            whole if fresh and len(self._run(whole[0])) > 1 else [],
            offers.of_discs(),
            whole,
            offers.of_branches(),
            offers.of_groups(),
        ]
        for bodies in choices:
            if best := max(map(self._run, bodies), key=len, default=None):
                for name, offer in best.items():
                    self._take([offer], [name])
                return True
        return False

    def _usual(self) -> Iterator[Offer]:
        offers = self.offers
        return chain(
            offers.of_whole(), *offers.of_discs(), *offers.of_branches(), offers.of_rollers
        )

    def _pair(self) -> bool:
        """Two equations in the same two unknowns."""
        seen: dict[frozenset[ForceName], list[Offer]] = {}
        for offer in self._usual():
            if len(left := self._left(offer)) == 2:
                a, b = left
                for other in seen.setdefault(frozenset(left), []):
                    determinant = offer.row[a] * other.row[b] - offer.row[b] * other.row[a]
                    if not self.field.is_zero(determinant):
                        self._take([other, offer], left)
                        return True
                seen[frozenset(left)].append(offer)
        return False

    def _all_at_once(self) -> bool:
        """The shortest independent equations, until they are as many as their unknowns."""
        elimination, chosen, names = Elimination(self.field), [], dict[ForceName, None]()
        for offer in sorted(self._usual(), key=lambda offer: len(self._left(offer))):
            left = self._left(offer)
            if elimination.add({self.order[name]: offer.row[name] for name in left}):
                chosen.append(offer)
                names |= dict.fromkeys(left)
                if len(names) == len(chosen):
                    self._take(chosen, list(names))
                    return True
        return False

    def _checks(self) -> Iterator[BodySum]:
        """The unused sums that the most reactions enter, and the most forces between discs."""
        offers = self.offers
        yield from self._best_check([*offers.of_whole(), *offers.about_others()], reactions=True)
        yield from self._best_check(chain(*offers.of_discs()), reactions=False)

    def _best_check(self, offers: Iterable[Offer], reactions: bool) -> Iterator[BodySum]:
        def entering(offer: Offer) -> int:
            return sum(
                not self.field.is_zero(share * self.sizes[name])
                for name, share in offer.row.items()
                if isinstance(name, Reaction) == reactions
            )

        used = [offer for taken, _ in self.taken for offer in taken]
        fresh = (o for o in offers if o not in used and self.open.keys().isdisjoint(o.row))
        best = max(fresh, key=entering, default=None)
        if best and entering(best):
            yield self.offers.written(best)
