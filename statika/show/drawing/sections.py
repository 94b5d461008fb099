"""A cross-section, the stresses over its depth, and the limit curves of strength hypotheses."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

import sympy

from statika.capacity.stress_profile import Hypothesis, StressProfile
from statika.model import numbers
from statika.model.errors import ModelError, check_option
from statika.model.numbers import Number
from statika.model.results import Spot
from statika.sections.shape import Shape
from statika.show.drawing import lettering
from statika.show.drawing.chart import Curve, chart
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.dimensions import dimension_chain
from statika.show.drawing.shapes import FAINT, INK, LOAD, TINT, Drawing
from statika.show.drawing.sheet import Sheet
from statika.show.drawing.traces import Trace
from statika.show.words import Language
from statika.statics.ordinates import symbol_values

_DEPTH, _WIDEST = 170, 200
_PITCH = 150


def _outline(
    sheet: Sheet, layers: Sequence[tuple[float, float, float]], hollow: bool, widest: float
) -> float:
    """Draw strips of (width, lower z, upper z) about x = 0, and return the scale."""
    width = max(b for b, _, _ in layers)
    scale = min(_DEPTH / (layers[-1][2] - layers[0][1]), widest / width)

    def polygon(strips: Sequence[tuple[float, float, float]]) -> list[complex]:
        right = [complex(b / 2, z) * scale for b, low, high in strips for z in (low, high)]
        return right + [-point.conjugate() for point in reversed(right)]

    if hollow:
        walls, low, high = layers[1]
        sheet.line(polygon([(width, layers[0][1], layers[-1][2])]), INK, 1.4, TINT)
        sheet.line(polygon([(width - walls, low, high)]), INK, 1.4, "#ffffff")
    else:
        sheet.line(polygon(layers), INK, 1.4, TINT)
    return scale


def shape_drawing(shape: Shape, language: Language, values: Mapping[Any, Number] | None) -> Drawing:
    """A section with its dimensions."""
    strips = [tuple(map(numbers.exact, strip)) for strip in shape.strips]
    symbols = {symbol for strip in strips for size in strip for symbol in size.free_symbols}
    sample = dict.fromkeys(symbols, 1) | symbol_values(values, symbols)
    sizes = [[float(sympy.S(size.xreplace(sample))) for size in strip] for strip in strips]
    if min(map(min, sizes)) <= 0:
        raise ModelError.of("shape_values")
    sheet, edges = Sheet(), [0.0, *accumulate(height for _, height in sizes)]
    layers = [(b, low, high) for (b, _), (low, high) in zip(sizes, pairwise(edges), strict=True)]
    scale = _outline(sheet, layers, shape.hollow, _WIDEST)
    widest = max(range(len(sizes)), key=lambda i: sizes[i][0])
    half = sizes[widest][0] * scale / 2
    heights = [lettering.value(height, language) for _, height in strips]
    dimension_chain(sheet, 1j, half + 22, [edge * scale for edge in edges], heights)
    dimension_chain(sheet, 1, -26j, [-half, half], [lettering.value(strips[widest][0], language)])
    for (exact, _), (width, low, high) in zip(strips, layers, strict=True):
        if exact != strips[widest][0]:
            left, right = (
                (-half, -half + width * scale / 2)
                if shape.hollow
                else (-width * scale / 2, width * scale / 2)
            )
            level = 1j * (0.35 * low + 0.65 * high) * scale
            dimension_chain(sheet, 1, level, [left, right], [])
            sheet.label(
                lettering.value(exact / 2 if shape.hollow else exact, language),
                left + level,
                -1,
                FAINT,
                8,
                12,
            )
    return sheet.finish(language.text("alt_section"))


def _worth_a_label(profile: StressProfile, z: float, stress: float) -> bool:
    """Of the lower half only the edge is, and of two values that hardly differ, the greater."""
    section = profile.section
    widths = (width for width, low, high in section.layers if low <= z <= high)
    greater = section.at(z, min(widths), profile.forces).equivalent
    return (z >= 0 or z == section.layers[0][1]) and not 0.98 * greater < stress < greater


def profile_drawing(profile: StressProfile, language: Language) -> Drawing:
    """A section, and beside it σ11, σ13 and the equivalent stress, with the worst point marked."""
    sheet, section, forces = Sheet(), profile.section, profile.forces
    scale = _outline(sheet, section.layers, profile.shape.hollow, 110)
    half = max(width for width, _, _ in section.layers) * scale / 2
    top, bottom = section.layers[-1][2] * scale, section.layers[0][1] * scale
    columns = {"normal": "11", "shear": "13", "equivalent": language.text("equivalent_subscript")}
    for index, (field, subscript) in enumerate(columns.items()):
        axis, traces = half + 100 + _PITCH * index - 25 * bool(index), []
        for width, low, high in section.layers:
            levels = sorted(
                {*(low + (high - low) * i / 40 for i in range(41)), *[0.0] * (low < 0 < high)}
            )
            points = [(z, getattr(section.at(z, width, forces), field)) for z in levels]
            marked = [
                point for point in points if point[0] in (low, high) or (point[0] == 0 and index)
            ]
            if field == "equivalent":
                marked = [point for point in marked if _worth_a_label(profile, *point)]
                if low < profile.worst.z < high:
                    peak = profile.worst.z, profile.worst.equivalent
                    marked = sorted([peak, *(point for point in marked if point[0])])
            noise = 1e-9 * max(abs(size) for _, size in points)
            spots = [
                Spot(z, size, sympy.Float(size) if abs(size) > noise else sympy.S.Zero)
                for z, size in marked
            ]
            traces.append(Trace("", points, spots))
        diagram = Diagram(sheet, traces, lambda _, z, axis=axis: (complex(axis, z * scale), 1), 48)  # type: ignore[misc]
        sheet.line([complex(axis, bottom), complex(axis, top)], INK, 1.2, layer=2)
        diagram.draw(language, signs=not index)
        sheet.label(lettering.name("σ", subscript), complex(axis, top), 1j, INK, 16, 15, 5)
    sheet.circle(diagram.tip("", profile.worst.z, profile.worst.equivalent), 3, LOAD, LOAD)
    sheet.line([-half - 10, axis + 55], FAINT, 0.6, dashes=(9, 3, 1, 3), weight=0.2)
    for name, z in profile.points.items():
        level = 1j * z * scale
        sheet.line([level - half - 10, level + axis], FAINT, 0.5, dashes=(2, 3), weight=0.2)
        sheet.label(lettering.plain(name), level - half - 10, -1, gap=5)
    return sheet.finish(language.text("alt_stresses"))


def limits_drawing(
    hypotheses: Sequence[Hypothesis], plane: str | None, language: Language
) -> Drawing:
    """Where the equivalent stress is σ0: in principal stresses, or for a "beam" in σ11 and σ13."""
    check_option("plot", "unknown_plane", plane or "principal", ("principal", "beam"))
    beam, curves = plane == "beam", []
    x, y = sympy.symbols("x y", real=True)
    for hypothesis in hypotheses:
        stress = sympy.lambdify(
            (x, y), hypothesis([[x, y], [y, 0]] if beam else [[x, 0], [0, y]]), "math"
        )
        ways = [cmath.rect(1, math.tau * i / 120) for i in range(121)]
        curves.append(
            Curve(
                lettering.plain(language.text(hypothesis.__name__)),
                [w / stress(w.real, w.imag) for w in ways],
            )
        )
    first, second = (
        (*lettering.name("σ", index), lettering.Run("/"), *lettering.name("σ", "0"))
        for index in (("11", "13") if beam else ("1", "2"))
    )
    return chart(
        curves,
        (first, second),
        language.text("alt_limits"),
        language,
        300 + (180j if beam else 300j),
        tight=False,
    )
