"""The bars that carry nothing, by the three rules."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from statika.statics.axis import Pair
from statika.statics.trusses.truss import Truss, heading
from statika.statics.working import ForceName, Name


@dataclass(frozen=True)
class Zero:
    """Some ``bars`` that a ``rule`` shows to be idle at a ``joint``.

    The rule is "two" (two bars and no load), "last" (one bar and no load), "line" (the other bars
    are in line, and no load) or "load" (a load along the others). It leaves out the bars that are
    ``gone``, and uses up the joint's equations across the directions that are ``spent``.
    """

    joint: str
    rule: str
    bars: tuple[Name, ...]
    gone: tuple[Name, ...]
    spent: tuple[Pair, ...]


def zero_bars(truss: Truss, known: Collection[ForceName]) -> Iterator[Zero]:
    """Apply the rules until they find no more. A bar found idle no longer counts at its joints."""
    settled, waiting = set(known), list(truss.on)
    for joint in waiting:
        if zero := _by_rule(truss, joint, settled):
            yield zero
            settled.update(zero.bars)
            waiting += (end for bar in zero.bars for end in truss.ends[bar])


def _by_rule(truss: Truss, joint: str, known: Collection[ForceName]) -> Zero | None:
    field, body = truss.field, truss.body([joint], known)
    acting = {f.name: heading(f) for f in body.forces if f.name and "m" not in f.way}
    bars = [bar for bar in acting if isinstance(bar, Name)]
    outer = [way for name, way in acting.items() if name not in bars]
    load_x, load_y = (
        field.sum(f.size * heading(f)[i] for f in body.forces if not f.name) for i in (0, 1)
    )
    if not (field.is_zero(load_x) and field.is_zero(load_y)):
        outer.append((load_x, load_y))
    present = (force.name for force in truss.on[joint])
    gone = tuple(name for name in present if isinstance(name, Name) and name not in bars)
    idle: dict[Name, Pair] = {}
    for bar in bars:
        others = [*(acting[other] for other in bars if other != bar), *outer]
        line = others[0] if others else (-acting[bar][1], acting[bar][0])
        in_line = all(truss.parallel(line, way) for way in others)
        if bar not in known and in_line and not truss.parallel(line, acting[bar]):
            idle[bar] = -line[1], line[0]
    if not idle:
        return None
    rule = "load" if outer else {1: "last", 2: "two"}.get(len(bars), "line")
    return Zero(joint, rule, tuple(idle), gone, tuple(idle.values()))
