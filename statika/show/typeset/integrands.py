"""An integral that is written out: one fraction if a line holds it, else factor by factor."""

from __future__ import annotations

import sympy

from statika.algebra.sample import Expr
from statika.model.results import Substitution
from statika.show import layout
from statika.show.formats.mathml import width
from statika.show.notation import Notation
from statika.show.typeset import precision
from statika.show.typeset.factors import factor, operand
from statika.show.typeset.lines import LINE, signed
from statika.statics.products import Factor, Integral, OddPower, Power, Product, Quotient

# A line must also hold the stiffness, the sign of the integral and the note beside it.
_ROOM = LINE - 20


def is_plain_integral(item: Factor) -> bool:
    """Whether a factor is an integral of functions, and not of a power law's strain."""
    return isinstance(item, Integral) and not any(isinstance(f, OddPower) for f in item.functions)


def integral_chunks(notation: Notation, factors: Product, at: Substitution) -> list[str]:
    """A product that ends in an integral, in chunks between which a line may break."""
    *front, item = factors
    assert isinstance(item, Integral)
    above = [f for f in item.functions if not isinstance(f, Quotient)]
    below = [f.bottom for f in item.functions if isinstance(f, Quotient)]
    start, end = map(notation.angle, (item.start, item.end))
    opening = r" \cdot ".join(
        [*(factor(notation, f) for f in front), rf"\int_{{{start}}}^{{{end}}}"]
    )
    over = item.variable, item.start, item.end
    digits = [precision.for_function(f, *over, at) for f in above + below if _rounds(notation, f)]
    chunks = _integrand(notation.to_digits(max(digits, default=layout.SIGNIFICANT)), above, below)
    chunks[0] = f"{opening} {chunks[0]}"
    chunks[-1] += rf" \, \mathrm{{d}}{notation.exact(item.variable)}"
    return chunks


def _rounds(notation: Notation, function: Expr) -> bool:
    trial = notation.watched()
    trial.short(function)
    return trial.has_rounded and not function.is_number


def _integrand(notation: Notation, above: list[Expr], below: list[Expr]) -> list[str]:
    above = [function for function in above if function != 1]
    alone = len(above) == 1
    written = [operand(notation, function) for function in above]
    if above[1:] and above[0] == above[1] and width(written[0]) <= _ROOM:
        written[:2], above = [factor(notation, Power(above[0], 2))], above[1:]
    top = r" \cdot ".join(written) or "1"
    if width(top) <= _ROOM and (not below or "frac" not in top):
        top = notation.short(above[0]) if below and alone else top
        return [rf"\frac{{{top}}}{{{notation.short(below[0])}}}" if below else top]
    chunks: list[str] = []
    for function, tex in zip(above, written, strict=True):
        first, *rest = [tex] if width(tex) <= _ROOM + 2 else _broken(notation, function, tex)
        chunks += [rf"\cdot {first}" if chunks else first, *rest]
    return chunks + [rf"\cdot \frac{{1}}{{{notation.short(f)}}}" for f in below]


def _broken(notation: Notation, function: Expr, tex: str) -> list[str]:
    """A factor too long for a line: if it is a sum, term by term in brackets."""
    shown = notation.shown(function)
    if width(operand(notation, function)) <= _ROOM or not isinstance(shown, sympy.Add):
        return [tex]
    first, *inner, last = signed(map(notation.exact, layout.summands(shown)))
    return [rf"\Bigl[ {first}", *inner, rf"{last} \Bigr]"]
