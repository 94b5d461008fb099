"""The line loads on a free body, each as far as it lies on that body."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise

from statika.model.along import varies
from statika.model.loads import Distributed
from statika.show.drawing.intensities import span_of
from statika.show.drawing.proportions import drawable
from statika.show.drawing.stage import Stage
from statika.statics.cutout import Band, Stretch


def distances(stage: Stage, stretch: Stretch) -> list[float]:
    """How far along its member a stretch begins and ends."""
    length = stage.outlines[stretch.member].length
    return [min(stage.value(share), 1) * length for share in (stretch.start, stretch.end)]


def is_whole(stage: Stage, load: Distributed, bands: Iterable[Band]) -> bool:
    """Whether some bands cover all of a load."""
    start, end = span_of(stage, load)
    reached = [s for band in bands if band.load is load for s in distances(stage, band.stretch)]
    missing = abs(min(reached) - start) + abs(max(reached) - end)
    return missing < 1e-9 * stage.outlines[load.member].length


def is_one_formula(band: Band) -> bool:
    """Whether the label of its load is true of any part of that load."""
    return band.is_uniform or varies(band.load.levels(band.component)[0])


def _measure(stage: Stage, band: Band, s: float) -> float:
    """What a pair of intensities varies linearly with: the distance, or the way gone on plan."""
    if band.load.per == "length" or band.component == "qn":
        return s
    outline, axis = stage.outlines[band.load.member], "x" if band.component == "qy" else "y"
    stops = [0, *(stop for stop in outline.turnings(axis) if stop < s), s]
    steps = (b - a for a, b in pairwise(map(outline.point, stops)))
    return sum(abs(step.real if axis == "x" else step.imag) for step in steps)


def clipped(stage: Stage, band: Band, ends: Sequence[float]) -> Distributed:
    """A band between two distances, as a load of its own."""
    load, size = band.load, drawable(band.load).levels(band.component)[0]
    if not is_one_formula(band):
        first, last = map(stage.value, drawable(load).ends(band.component))
        start, end, *reached = (_measure(stage, band, s) for s in (*span_of(stage, load), *ends))
        size = tuple(first + (last - first) * (s - start) / (end - start) for s in reached)
    return Distributed(load.member, per=load.per, span=(ends[0], ends[1]), **{band.component: size})
