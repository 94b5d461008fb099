"""The search for an argument: the simplest rule that applies is applied, until all is fixed."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import combinations

from statika.algebra.scalar import Scalar
from statika.statics.frame import Frame
from statika.statics.stability.bodies import Bodies, Body, Ties, link
from statika.statics.stability.geometry import Exact, Rough
from statika.statics.stability.records import (
    Argument,
    Growth,
    Label,
    Seed,
    Step,
    ThreeDiscs,
    Tie,
    TwoDiscs,
)

# A condition that is met plainly, to the eye, is preferred to one that only clears rounding.
_MARGINS = 1e-3, 1e-9
# Among more discs and bars than this, only the rules that need no wide search are tried.
_SEARCHED = 40


def argument(frame: Frame) -> Argument | None:
    """Why a frame cannot move, by the rules for discs. None if they do not suffice."""
    return _Search(frame).run()


class _Search:
    def __init__(self, frame: Frame) -> None:
        self._exact = Exact(frame)
        self._rough = Rough(frame, self._exact)
        self._bodies = Bodies(frame.structure, self._exact.supports)
        self._discs = dict(enumerate(self._bodies.discs, 1))
        self._steps: list[Step] = []
        self._conditions: list[Scalar] = []
        self._margin = _MARGINS[0]
        self._used: set[str] = set()

    def run(self) -> Argument | None:
        bodies = self._bodies
        rigid, bars = tuple(tuple(disc.members) for disc in bodies.discs), list(bodies.bars)
        while not bodies.fixed:
            if not any(rule() for rule in self._rules()):
                return None
        provisos = (factor for c in self._conditions for factor in self._exact.doubtful(c))
        return Argument(
            rigid,
            tuple(self._steps),
            {number: tuple(disc.members) for number, disc in self._discs.items()},
            tuple(name for name in bars if name not in self._used),
            tuple(dict.fromkeys(provisos)),
        )

    def _rules(self) -> Iterator[Callable[[], bool]]:
        """The rules in the order in which a person tries them. Each says whether it applied."""
        bodies, ties = self._bodies, cache(self._bodies.ties)
        for margin in _MARGINS:
            self._margin = margin
            begun = [bodies.ground] if bodies.ground.members else []
            if bodies.bars:
                yield from (partial(self._grow, body) for body in [*begun, *bodies.discs])
            yield partial(self._two_discs, {bodies.ground: ties()[bodies.ground]})
            yield self._triangle
            yield partial(self._two_discs, ties())
            yield partial(self._grow, bodies.ground)
            yield partial(self._three_discs, ties(), virtual=False)
            yield partial(self._two_discs, ties(disc_links=True))
            yield partial(self._three_discs, ties())
            if len(bodies.discs) + len(bodies.bars) <= _SEARCHED:
                yield partial(self._two_discs, ties(disc_links=True, lone_bars=True))
                yield partial(self._three_discs, ties(disc_links=True, lone_bars=True))

    def _met(self, condition: float) -> bool:
        return abs(condition) > self._margin

    def _record(self, step: Step, ties: Sequence[Tie]) -> None:
        self._steps.append(step)
        self._conditions += self._exact.conditions(step)
        self._used.update(tie.member for tie in ties)

    def _named(self, body: Body) -> Label:
        """A body's label. One that has none becomes the next disc."""
        if body.label is None:
            number = len(self._discs) + 1
            body.label, self._discs[number] = (number,), body
            self._bodies.discs.append(body)
            self._record(
                Seed(number, tuple(body.members)),
                [link(self._bodies.bars.pop(name)) for name in body.members],
            )
        return body.label

    def _grow(self, body: Body) -> bool:
        bodies, joints = self._bodies, {}
        meeting = bodies.structure.meeting

        def around(node: str) -> list[str]:
            bars = (m for m in meeting[node] if m.name in bodies.bars)
            return [bar.end if bar.start == node else bar.start for bar in bars]

        waiting = deque(other for node in body.nodes for other in around(node))
        while waiting:
            if (node := waiting.popleft()) not in body.nodes:
                pairs = combinations(bodies.links(node, body), 2)
                if pair := next((p for p in pairs if self._met(self._rough.joint(p))), None):
                    joints[node], body.nodes[node] = pair, None
                    waiting += around(node)
        if joints:
            ties = [tie for pair in joints.values() for tie in pair]
            self._record(Growth(self._named(body), joints), ties)
            bodies.take_in(body)
        return bool(joints)

    def _triangle(self) -> bool:
        bodies = self._bodies
        for bar in bodies.bars.values():
            base = Body.of(None, [bar])
            others = (m for m in bodies.structure.meeting[bar.start] if m.name in bodies.bars)
            for apex in (n for m in others for n in (m.start, m.end) if n not in base.nodes):
                for pair in combinations(bodies.links(apex, base), 2):
                    if self._met(self._rough.joint(pair)):
                        sides = [bar, *(bodies.bars[tie.member] for tie in pair)]
                        self._conditions.append(self._exact.joint(pair))
                        self._named(Body.of(None, sides))
                        return True
        return False

    def _pivot(self, ties: Sequence[Tie]) -> tuple[Tie, ...]:
        """A pivot among some ties, or else two links that are not in line, or else nothing."""
        first = ties[0]
        if first.is_pivot:
            return (first,)
        pairs = ((first, other) for other in ties[1:])
        return next((p for p in pairs if self._met(math.hypot(*self._rough.pivot(p)))), ())

    def _holding(self, ties: Sequence[Tie]) -> tuple[Tie, ...]:
        """The fewest of some ties that hold a disc: a clamp if there is one."""
        for lock in (tie for tie in ties if tie.kind == "lock"):
            if (pin := Tie("pin", lock.nodes)) in ties:
                return pin, lock
        pivot = self._pivot(ties)
        others = sorted((t for t in ties if t not in pivot), key=lambda tie: tie.is_pivot)
        options = ((*pivot, other) for other in others if pivot)
        return next((o for o in options if self._met(self._rough.two_discs(o))), ())

    def _two_discs(self, ties: Ties) -> bool:
        for first, tied in ties.items():
            for second, between in tied.items():
                if holding := self._holding(between):
                    self._record(
                        TwoDiscs((self._named(first), self._named(second)), holding), holding
                    )
                    self._bodies.unite(first, second)
                    return True
        return False

    def _three_discs(self, ties: Ties, virtual: bool = True) -> bool:
        pivots = {
            first: {
                second: pivot
                for second, between in tied.items()
                if (virtual or between[0].is_pivot) and (pivot := self._pivot(between))
            }
            for first, tied in ties.items()
        }
        for first, tied in pivots.items():
            for second, third in combinations(tied, 2):
                three = tied[second], pivots[second].get(third, ()), tied[third]
                if three[1] and self._met(self._rough.three_discs(three)):
                    labels = self._named(first), self._named(second), self._named(third)
                    step = ThreeDiscs(labels, tuple(map(self._exact.located, three)))
                    self._record(step, [tie for pivot in three for tie in pivot])
                    self._bodies.unite(first, second, third)
                    return True
        return False
