"""How many digits a rounded sum needs, so that a reader's calculator gives the right value."""

from __future__ import annotations

from collections.abc import Sequence

import sympy

from statika.algebra.sample import Expr
from statika.model.results import Substitution
from statika.show import layout

_MOST = 14
_PLACES = 4
# The shares of its size to which a sum, and a function anywhere in its range, must come out.
_SUM, _FUNCTION = 3e-4, 5e-5


def for_sum(terms: Sequence[Expr], at: Substitution) -> int:
    """The significant digits for terms that partly cancel."""
    return _enough(terms, [at], _SUM)


def for_function(expr: Expr, variable: Expr, start: Expr, end: Expr, at: Substitution) -> int:
    """The significant digits for a function between two values of its variable."""
    places = ((start + (end - start) * i / _PLACES).xreplace(at) for i in range(_PLACES + 1))
    return _enough([expr], [{**at, variable: place} for place in places], _FUNCTION)


def _size(expr: Expr, at: Substitution) -> Expr:
    return expr.replace(sympy.DiracDelta, lambda *_: 0).xreplace(at).evalf(25)


def _enough(terms: Sequence[Expr], samples: Sequence[Substitution], share: float) -> int:
    forms = [layout.rounded(term) for term in terms]
    floats = {number for form in forms for number in form.atoms(sympy.Float)}
    if not floats or any(form.has(sympy.Integral) for form in forms):
        return layout.SIGNIFICANT
    parts = [[_size(form, at) for form in forms] for at in samples]
    if not all(part.is_Number and part.is_finite for row in parts for part in row):
        return layout.SIGNIFICANT
    scale = max(abs(sum(row)) for row in parts)
    if scale <= 1e-10 * max(abs(part) for row in parts for part in row):  # They cancel wholly.
        return layout.SIGNIFICANT
    for significant in range(layout.SIGNIFICANT, _MOST):
        texts = {x: layout.digits(x, None, significant) for x in floats}
        shown = {x: sympy.Float(f"{text}e{power}", 30) for x, (text, power) in texts.items()}
        total = sympy.Add(*(form.xreplace(shown) for form in forms))
        errors = (abs(_size(total, at) - sum(row)) for at, row in zip(samples, parts, strict=True))
        if all(error <= share * scale for error in errors):
            return significant
    return _MOST
