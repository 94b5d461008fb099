"""The table of diagram products, integrated rather than copied."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from statika.algebra.field import Field
from statika.algebra.sample import Expr
from statika.algebra.series import Series, Station
from statika.model.results import Spot
from statika.show.document import Block, Paragraph, Table
from statika.show.drawing.diagrams import Diagram
from statika.show.drawing.shapes import Drawing
from statika.show.drawing.sheet import Sheet
from statika.show.drawing.traces import Trace
from statika.show.explanation import Explanation
from statika.show.text import Math, Rich
from statika.show.words import Language

a, b, c, d, f, l, x = sympy.symbols("a b c d f l x", positive=True)

#: Each shape over 0 ≤ x ≤ 1, and the places at which its ordinates are written.
REAL: dict[str, tuple[Expr, list[float]]] = {
    "rectangle": (a, [0.5]),
    "triangle": (a * (1 - x), [0]),
    "trapezium": (a * (1 - x) + b * x, [0, 1]),
    "parabola": (4 * f * x * (1 - x), [0.5]),
    "half_parabola": (a * (1 - x**2), [0]),
    "spandrel": (a * (1 - x) ** 2, [0]),
    "cubic": (a * (1 - x) ** 3, [0]),
}
VIRTUAL: dict[str, tuple[Expr, list[float]]] = {
    "rectangle": (c, [0.5]),
    "triangle": (c * (1 - x), [0]),
    "triangle_rising": (d * x, [1]),
    "trapezium": (c * (1 - x) + d * x, [0, 1]),
}
_SIZES = {a: 1, b: 0.55, c: 1, d: 0.7, f: 1}


def product(real: Expr, virtual: Expr) -> Expr:
    """The integral of two shapes over the length l."""
    field = Field()
    coefficients = sympy.Poly(real * virtual * l, x).all_coeffs()[::-1]
    series = Series.polynomial(*map(field.lift, coefficients))
    return sympy.factor(field.lower(series.integral(Station(field.zero), Station(field.one))))


def product_table(lang: str | None = None) -> Explanation:
    """The table of Mohr integrals for the usual shapes of diagram. It displays as a step does.

    >>> import statika as st
    >>> "{a c l}{3}" in st.product_table().markdown
    True
    """
    language = Language(lang)

    def table() -> Iterator[Block]:
        yield Paragraph(language.say("products"))
        header: list[Rich | Drawing] = [
            (Math("M"), " × ", Math(r"\bar{M}")),
            *(_sketch(language, k, *v) for k, v in VIRTUAL.items()),
        ]
        rows: list[list[Rich | Drawing]] = [
            [
                _sketch(language, key, shape, places),
                *((Math(language.exact(product(shape, other))),) for other, _ in VIRTUAL.values()),
            ]
            for key, (shape, places) in REAL.items()
        ]
        yield Table(header, rows)

    return Explanation(language, language.text("step_products"), {"products": table}, whole=False)


def _sketch(language: Language, key: str, shape: Expr, places: list[float]) -> Drawing:
    sheet, sized = Sheet(), shape.subs(_SIZES)
    points = [(i / 20, float(sized.subs(x, i / 20))) for i in range(21)]
    spots = [Spot(s, float(sized.subs(x, s)), shape.subs(x, sympy.Rational(s))) for s in places]
    sheet.line([0, 64], width=1.5, layer=2)
    Diagram(sheet, [Trace("", points, spots)], lambda _, s: (complex(64 * s), 1j), 20).draw(
        language, False
    )
    return sheet.finish(language.text(f"shape_{key}"))
