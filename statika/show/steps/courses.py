"""The equation of a curved axis, and of its slope."""

from __future__ import annotations

from statika.algebra.sample import Expr
from statika.algebra.variables import ABSCISSA, SLOPE
from statika.show.document import Formula
from statika.show.steps.context import Context
from statika.show.typeset.along import sum_along
from statika.show.typeset.lines import aligned
from statika.statics.products import Worked
from statika.statics.slopes import Course


def course(context: Context, record: Course, with_slope: bool) -> Formula:
    """y(x), perhaps with tan φ; or else x(u) and y(u)."""
    language, over, variable = context.language, record.over, record.over[0]

    def rows(left: str, function: Expr) -> list[str]:
        return sum_along(language, left, Worked((), function), over, context.at, None, False)

    x, y = (f"{context.letters.tex(letter)}({language.exact(variable)})" for letter in "xy")
    if variable != ABSCISSA:
        return aligned([*rows(x, record.x), *rows(y, record.y)])
    if not with_slope:
        return aligned(rows(y, record.y))
    angle = language.exact(SLOPE)
    tan, sin, cos = (
        rf"\operatorname{{{name}}}" for name in ("tg" if language.polish else "tan", "sin", "cos")
    )
    return aligned(
        [
            *rows(y, record.y),
            *rows(f"{tan} {angle}", record.gradient),
            rf"{cos} {angle} &= \frac{{1}}{{\sqrt{{1 + {tan}^{{2}} {angle}}}}}, \qquad "
            rf"{sin} {angle} = {tan} {angle} \cdot {cos} {angle}",
        ]
    )
