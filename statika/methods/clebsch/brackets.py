"""Sums of Macaulay's brackets, and the bending moment of a beam as one of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import comb, factorial

from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.methods.clebsch.beam import StraightBeam, Unsuited
from statika.model.loads import Concentrated, Distributed
from statika.model.part import unknown_kind
from statika.model.quantities import Reaction
from statika.statics.actions import intensities
from statika.statics.state import State

#: The power of the bracket in M(x) for a couple, a force and a uniform line load.
COUPLE, FORCE, LINE_LOAD = range(3)


@dataclass(frozen=True)
class Bracket:
    """size·⟨x − a⟩ⁿ/n!, where a is the place of a stop and n the ``power``.

    A ``constant`` is the number of a constant of integration that multiplies it.
    """

    size: Scalar
    stop: int
    power: int
    constant: int = 0


@dataclass(frozen=True)
class Contribution:
    """A term of M(x) and its cause: a reaction, or a word for what a load does there."""

    cause: Reaction | str
    bracket: Bracket


def derivative(brackets: Iterable[Bracket], order: int) -> list[Bracket]:
    """A derivative between the stops; a negative order integrates."""
    return [replace(b, power=b.power - order) for b in brackets if b.power >= order]


def active(brackets: Iterable[Bracket], stop: int, side: int) -> list[Bracket]:
    """Those that are not zero at a stop: just left of it for the side −1, else just right."""
    return [b for b in brackets if b.stop < stop or (b.stop == stop and side > 0 and not b.power)]


def value(beam: StraightBeam, bracket: Bracket, stop: int) -> Scalar:
    """An active bracket at a stop."""
    arm = beam.places[stop] - beam.places[bracket.stop]
    return bracket.size * arm**bracket.power / factorial(bracket.power)


def expanded(beam: StraightBeam, bracket: Bracket) -> Series:
    """A bracket beyond its stop, as a polynomial in x."""
    n, back = bracket.power, -beam.places[bracket.stop]
    size = bracket.size / factorial(n)
    return Series.polynomial(*(size * back ** (n - k) * comb(n, k) for k in range(n + 1)))


def moment(beam: StraightBeam, state: State) -> list[Contribution]:
    """The terms of M(x), positive if it stretches the underside, from the left end on."""
    found = [*_concentrated(beam, state), *_line_loads(beam, state)]
    kept = (c for c in found if c.bracket.stop < beam.last)
    return sorted(
        (c for c in kept if not beam.field.is_zero(c.bracket.size)),
        key=lambda c: (c.bracket.stop, c.bracket.power),
    )


def _concentrated(beam: StraightBeam, state: State) -> Iterator[Contribution]:
    def term(direction: str, size: Scalar, stop: int) -> Bracket:
        return Bracket(size, stop, FORCE) if direction == "y" else Bracket(-size, stop, COUPLE)

    for reaction in state.frame.reactions:
        if reaction.direction != "x":
            size, stop = state.value(reaction), beam.stop(reaction.node)
            yield Contribution(reaction, term(reaction.direction, size, stop))
    for load in state.loads:
        if isinstance(load, Concentrated):
            for direction, given in load.components.items():
                if direction != "x":
                    bracket = term(direction, beam.field.lift(given), beam.stop(load.at))
                    yield Contribution("force" if direction == "y" else "couple", bracket)
        elif load.exerts_force and not isinstance(load, Distributed):
            raise unknown_kind(load)


def _line_loads(beam: StraightBeam, state: State) -> Iterator[Contribution]:
    """The jumps of the line load and of its derivatives. Where it only goes on there is none."""
    jumps: dict[tuple[int, int], Scalar] = {}
    events: dict[tuple[int, int], set[str]] = {}
    for load in (load for load in state.loads if isinstance(load, Distributed)):
        bay = beam.bays[load.member]
        for start, end, _, upwards in intensities(bay.axis, load):
            if not upwards.is_polynomial:
                raise Unsuited("load", bay.name)
            q = upwards * bay.axis.scale.inverse()
            left, right = (start, end)[:: bay.sense]
            for power in range(LINE_LOAD, LINE_LOAD + q.degree + 1):
                for station, sign, event in ((left, 1, "begins"), (right, -1, "ends")):
                    if size := q.at(station) * sign:
                        key = bay.stop(station), power
                        jumps[key] = size + jumps.get(key, 0)
                        events.setdefault(key, set()).add(event)
                q = q.derivative() * bay.axis.chord[0].inverse()
    for key, size in jumps.items():
        event = events[key].pop() if len(events[key]) == 1 else "changes"
        yield Contribution(event, Bracket(size, *key))
