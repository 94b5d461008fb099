"""Where a diagram peaks inside a member: its distance from the start, or on a parabola its x."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import sympy

from statika.algebra.sample import Expr
from statika.model.members import Traced
from statika.model.part import At, symbols_in
from statika.model.results import Spot
from statika.model.units import LENGTH
from statika.show.drawing import lettering, units
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.shapes import FAINT
from statika.show.drawing.sheet import Sheet
from statika.show.drawing.stage import Stage
from statika.show.drawing.traces import Trace

#: With more peaks than this, only those of the greatest and the least ordinate are located.
_MOST = 12
#: In pixels: from the axis, from an area with its labels, and from another dimension line.
_GAP, _PAST_AREA, _PITCH = 13, 22, 19


def locate_peaks(stage: Stage, diagram: Diagram) -> None:
    """Dimension each peak, on the side of the member that its ordinate leaves free."""
    charted = _on_plan(stage)
    peaks = [
        (trace.member, spot)
        for trace in diagram.traces
        if trace.member not in charted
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
    _ruler(stage, [trace for trace in diagram.traces if trace.member in charted])


def _on_plan(stage: Stage) -> list[str]:
    """The traced members, if an x tells one point of them all."""
    outlines = [o for o in stage.outlines.values() if isinstance(o.member, Traced)]
    ranges = sorted(sorted(o.point(s).real for s in (0, o.length)) for o in outlines)
    overlap = any(a[1] - b[0] > 1 / stage.scale for a, b in pairwise(ranges))
    doubled = overlap or any(outline.turnings("x") for outline in outlines)
    return [] if doubled else [outline.member.name for outline in outlines]


def _ruler(stage: Stage, traces: Sequence[Trace]) -> None:
    """An axis of x under an arch, with the place of each characteristic ordinate."""
    sheet, ticks = stage.sheet, {}
    for trace in traces:
        for spot in trace.spots:
            point, place = stage.on(trace.member, spot.s), _place(stage, trace.member, spot)[1]
            if place is not None:
                ticks[round(point.real)] = point, place
    if not ticks:
        return
    sheet.place_labels()
    level = sheet.bounds()[0].imag - 12
    end = complex(max(ticks) + 34, level)
    sheet.arrow([complex(min(ticks) - 6, level), end], FAINT, 0.6, 6)
    name = *lettering.own(stage.language, "x"), *units.bracketed(stage.language, LENGTH)
    sheet.label(name, end, 1, FAINT, 4, 13, 3)
    write = lettering.alike((place for _, place in ticks.values()), stage.language)
    for point, place in ticks.values():
        foot = complex(point.real, level)
        sheet.line([point, foot], FAINT, 0.5, dashes=(1.5, 2.5), layer=0, weight=0.2)
        sheet.line([foot + 3j, foot - 3j], FAINT, 0.9)
        sheet.label(write(place), foot, -1j, FAINT, 4, 12, 0.6)


def _place(stage: Stage, member: str, peak: Spot) -> tuple[str, Expr]:
    """The coordinate that locates a peak, and its value if that holds at any proportions."""
    outline = stage.outlines[member]
    if isinstance(peak.place, At):
        return peak.place.axis, peak.place.level
    if not isinstance(outline.member, Traced) or outline.turnings("x"):
        return "s", peak.place
    x = outline.point(peak.s).real
    x = sympy.Float(f"{x:.9g}") if abs(x) > 1e-9 * outline.length else sympy.S.Zero
    return "x", x if not symbols_in(list(stage.structure.geometry()), peak.place) else None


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
