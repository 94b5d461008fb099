"""Where a diagram peaks inside a member: its distance from the start, or on a parabola its x."""

from __future__ import annotations

from collections import Counter

import sympy

from statika.algebra.sample import Expr
from statika.model.members import Traced
from statika.model.part import At
from statika.model.results import Spot
from statika.model.units import LENGTH
from statika.show.drawing import lettering, units
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.sheet import Sheet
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
    for member, peak in peaks:
        side = -1 if peak.size > 0 else 1
        if stage.outlines[member].curved:  # Lines along an arc would tangle with its areas.
            anchor, way = diagram.base(member, peak.s)
        else:
            way = diagram.base(member, 0)[1]
            offset = _clear_of_area(diagram, member, peak.s, side) + _PITCH * stacked[member, side]
            stacked[member, side] += 1
            ends = stage.on(member, 0), stage.on(member, peak.s)
            anchor = _dimension(stage.sheet, *ends, side * way, offset)
        letter, place = _place(stage, member, peak)
        if place is None:
            continue
        text = lettering.equals(lettering.own(stage.language, letter, "0"), place, stage.language)
        text += units.after(stage.language, place, LENGTH)
        stage.sheet.label(text, anchor, side * way, FAINT, 2, 12, 0.5)


def _place(stage: Stage, member: str, peak: Spot) -> tuple[str, Expr]:
    """The coordinate that locates a peak, and its value if that holds at any proportions."""
    outline = stage.outlines[member]
    if isinstance(peak.place, At):
        return peak.place.axis, peak.place.level
    if not isinstance(outline.member, Traced) or outline.turnings("x"):
        return "s", peak.place
    x = outline.point(peak.s).real
    x = sympy.Float(f"{x:.9g}") if abs(x) > 1e-9 * outline.length else sympy.S.Zero
    return "x", x if peak.place.is_number else None


def _clear_of_area(diagram: Diagram, member: str, end: float, side: int) -> float:
    points = (p for trace in diagram.traces if trace.member == member for p in trace.points)
    reach = max(side * size * diagram.pixels for s, size in points if s <= end)
    return reach + _PAST_AREA if reach > 1 else _GAP


def _dimension(sheet: Sheet, start: complex, foot: complex, way: complex, offset: float) -> complex:
    """Draw a dimension line at an offset from two points of an axis, and return its middle."""
    first, last = start + offset * way, foot + offset * way
    sheet.line([first, last], FAINT, 0.6)
    for source, end in ((first - 5 * way, first), (foot, last)):
        sheet.line([source, end + 4 * way], FAINT, 0.6, weight=0.5)
        sheet.line([end - (2.5 + 2.5j) * way, end + (2.5 + 2.5j) * way], FAINT, 1.1)
    return (first + last) / 2
