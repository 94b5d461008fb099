"""The line loads on a free body, each as far as it lies on that body."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from statika.model.loads import Distributed
from statika.show.drawing.proportions import drawable
from statika.show.drawing.stage import Stage
from statika.statics.cutout import Band, Stretch


def distances(stage: Stage, stretch: Stretch) -> list[float]:
    """How far along its member a stretch begins and ends."""
    length = stage.outlines[stretch.member].length
    return [stage.value(share) * length for share in (stretch.start, stretch.end)]


def _span(stage: Stage, load: Distributed) -> list[float]:
    outline = stage.outlines[load.member]
    return [outline.position(s, load) for s in load.span or (0, outline.member.end)]


def is_whole(stage: Stage, load: Distributed, bands: Iterable[Band]) -> bool:
    """Whether some bands cover all of a load."""
    start, end = _span(stage, load)
    reached = [s for band in bands if band.load is load for s in distances(stage, band.stretch)]
    missing = abs(min(reached) - start) + abs(max(reached) - end)
    return missing < 1e-9 * stage.outlines[load.member].length


def clipped(stage: Stage, band: Band, ends: Sequence[float]) -> Distributed:
    """A band between two distances, as a load of its own."""
    load, (start, end) = band.load, _span(stage, band.load)
    first, last = map(stage.value, drawable(load).ends(band.component))
    levels = tuple(first + (last - first) * (s - start) / (end - start) for s in ends)
    size: Any = load.levels(band.component)[0] if band.is_uniform else levels
    return Distributed(load.member, per=load.per, span=(ends[0], ends[1]), **{band.component: size})
