"""The size of a line load along its member, in plain floats."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Distributed
from statika.show.drawing.along import branches_on, end_values
from statika.show.drawing.sheet import dot
from statika.show.drawing.stage import Stage

T = TypeVar("T")


def span_of(stage: Stage, load: Distributed) -> list[float]:
    """How far along its member a line load begins and ends."""
    outline = stage.outlines[load.member]
    return [outline.position(s, load) for s in load.span or (0, outline.member.end)]


def _interpolate(levels: Sequence[float], _: float, share: float) -> float:
    x = share * (len(levels) - 1)
    return sum(
        level * math.prod((x - k) / (i - k) for k in range(len(levels)) if k != i)
        for i, level in enumerate(levels)
    )


@dataclass(frozen=True)
class Intensity:
    """One component of a line load, on a stretch where it is smooth.

    Its ``size`` is a function of the distance, and of the share of the way. ``peak`` is the
    greatest size of the whole component, and a linear part may be told by its ``ends``.
    """

    load: Distributed
    name: str
    start: float
    end: float
    size: Callable[[float, float], float]
    peak: float
    formula: Expr
    ends: Sequence[Expr] | None

    @property
    def is_formula(self) -> bool:
        """Whether its load was given in ``st.s`` or ``st.slope``."""
        return varies(self.load.levels(self.name)[0])


def _parts(stage: Stage, load: Distributed, name: str) -> Iterator[Intensity]:
    given, (start, end) = load.levels(name), span_of(stage, load)
    if not varies(given[0]):
        if any(levels := list(map(stage.value, given))):
            uniform = numbers.exact(given[0]) if len(set(given)) == 1 else None
            size = partial(_interpolate, levels)
            ends = list(map(numbers.exact, load.ends(name))) if uniform is None else None
            yield Intensity(load, name, start, end, size, max(levels, key=abs), uniform, ends)
        return
    found = branches_on(stage, load.member, given[0], (start, end))
    peak = max((q for branch in found for q in branch.sizes(48)), key=lambda q: round(abs(q), 9))
    for branch in found:
        if any(branch.sizes()):
            size = partial(_by_distance, branch.size)
            values = end_values(stage, load.member, branch) if varies(branch.formula) else None
            yield Intensity(
                load, name, branch.start, branch.end, size, peak, branch.formula, values
            )


def _in_scale(stage: Stage, parts: list[Intensity]) -> list[Intensity]:
    """The parts, with one peak for those of a varying load that runs over several members."""

    def edges(part: Intensity) -> Iterator[tuple[complex, complex, float]]:
        name, outline = part.load.member, stage.outlines[part.load.member]
        for s, share in ((part.start, 0), (part.end, 1)):
            yield stage.on(name, s), outline.tangent(s) * (1 - 2 * share), part.size(s, share)

    def meet(one: Intensity, other: Intensity) -> bool:
        return (one.name, one.load.per) == (other.name, other.load.per) and any(
            abs(a[0] - b[0]) < 1 and dot(a[1], b[1]) < -0.99 and abs(a[2] / b[2] - 1) < 1e-6
            for a in edges(one)
            for b in edges(other)
            if abs(b[2]) > 1e-6 * abs(other.peak)
        )

    varying = [part for part in parts if part.ends or part.is_formula]
    peaks = {
        id(part): max((other.peak for other in group), key=abs)
        for group in groups(
            varying, lambda a, b: (a.load is b.load and a.name == b.name) or meet(a, b)
        )
        for part in group
    }
    return [replace(part, peak=peaks.get(id(part), part.peak)) for part in parts]


def groups(items: Iterable[T], linked: Callable[[T, T], bool]) -> list[list[T]]:
    """Some items, in the groups that their links make."""
    groups: list[list[T]] = []
    for item in items:
        met = [group for group in groups if any(linked(item, other) for other in group)]
        groups = [group for group in groups if all(group is not other for other in met)]
        groups.append([*(other for group in met for other in group), item])
    return groups


def _by_distance(size: Callable[[float], float], s: float, _: float) -> float:
    return size(s)


def intensities(stage: Stage, loads: Iterable[Distributed]) -> list[Intensity]:
    """The smooth parts of some line loads. Those given by formulas come last, to lie on top."""
    parts = (p for load in loads for name in ("qn", "qy", "qx") for p in _parts(stage, load, name))
    return _in_scale(stage, sorted(parts, key=lambda part: part.is_formula))
