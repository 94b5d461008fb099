"""Where a diagram peaks inside a member: a dimension line from the member's start."""

from __future__ import annotations

from collections import Counter

from statika.model.results import Spot
from statika.model.units import LENGTH
from statika.show.drawing import lettering, units
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.stage import Stage

#: With more peaks than this, only those of the greatest and the least ordinate are located.
_MOST = 12
#: In pixels: from the axis, from an area with its labels, and from another dimension line.
_GAP, _PAST_AREA, _PITCH = 13, 22, 19


def locate_peaks(stage: Stage, diagram: Diagram) -> None:
    """Dimension each peak, on the side of the member that its ordinate leaves free."""
    peaks = [
        (trace.member, spot)
        for trace in diagram.traces
        for spot in trace.spots[1:-1]
        if spot.value != 0 and spot.place is not None
    ]
    if len(peaks) > _MOST:
        sizes = [spot.size for trace in diagram.traces for spot in trace.spots]
        by_size = {spot.size: (member, spot) for member, spot in peaks}
        peaks = [by_size[size] for size in (min(sizes), max(sizes)) if size in by_size]
    stacked: Counter[tuple[str, int]] = Counter()
    for member, spot in peaks:
        side = -1 if spot.size > 0 else 1
        offset = _clear_of_area(diagram, member, spot.s, side) + _PITCH * stacked[member, side]
        stacked[member, side] += 1
        _dimension(stage, diagram, member, spot, side * offset)


def _clear_of_area(diagram: Diagram, member: str, end: float, side: int) -> float:
    points = (p for trace in diagram.traces if trace.member == member for p in trace.points)
    reach = max(side * size * diagram.pixels for s, size in points if s <= end)
    return reach + _PAST_AREA if reach > 1 else _GAP


def _dimension(stage: Stage, diagram: Diagram, member: str, peak: Spot, offset: float) -> None:
    sheet, side = stage.sheet, 1 if offset > 0 else -1

    def way(s: float) -> complex:
        return diagram.base(member, s)[1]

    line = stage.curve(member, lambda s: offset * way(s), (0, peak.s))
    sheet.line(line, FAINT, 0.6)
    for s, end in ((0, line[0]), (peak.s, line[-1])):
        start = stage.on(member, s) if s else end - 5 * side * way(s)
        sheet.line([start, end + 4 * side * way(s)], FAINT, 0.6, weight=0.5)
        sheet.line([end - (2.5 + 2.5j) * way(s), end + (2.5 + 2.5j) * way(s)], FAINT, 1.1)
    name = lettering.own(stage.language, "s", "0")
    text = lettering.equals(name, peak.place, stage.language)
    text += units.after(stage.language, peak.place, LENGTH)
    middle = peak.s / 2
    anchor = stage.on(member, middle) + offset * way(middle)
    sheet.label(text, anchor, side * way(middle), FAINT, 2, 12, 0.5)
