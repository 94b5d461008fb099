"""Values as the factors of a product, and as the terms of a sum."""

from __future__ import annotations

from collections.abc import Iterable

import sympy

from statika.algebra.sample import Expr
from statika.show.notation import Notation
from statika.show.numerals import Numerals
from statika.show.typeset.lines import Side, bracketed, side, summed
from statika.statics.products import (
    MINUS,
    Blend,
    Bulge,
    Factor,
    Integral,
    OddPower,
    Power,
    Product,
    Quotient,
    Rate,
    Share,
)


def operand(notation: Notation, expr: Expr) -> str:
    """A value as a factor: in brackets if it is negative or a sum."""
    tex = notation.short(expr)
    return bracketed(tex) if tex.startswith("-") or notation.shown(expr).is_Add else tex


def factor(notation: Notation, item: Factor) -> str:
    """One factor of a product."""
    match item:
        case Share(value):
            return notation.verbatim(value).replace("frac", "tfrac")
        case Blend(parts):
            return bracketed(summed([product(notation, (Share(w), v)) for w, v in parts]))
        case Quotient(1, bottom) if _is_fraction(notation, bottom):
            return notation.verbatim(1 / bottom)
        case Quotient(top, bottom):
            return rf"\frac{{{notation.short(top)}}}{{{notation.short(bottom)}}}"
        case Bulge(load, length, 2, divisor) if notation.shown(length).has(sympy.Pow):
            # On a sloping member the root cancels against the load's component.
            return rf"\frac{{{operand(notation, sympy.factor(load * length**2))}}}{{{divisor}}}"
        case Bulge(load, length, power, divisor):
            raised = factor(notation, Power(length, power))
            return rf"\frac{{{operand(notation, load)} \cdot {raised}}}{{{divisor}}}"
        case Rate(high, low, length):
            rise = notation.short(high) + (f" - {operand(notation, low)}" if low != 0 else "")
            return rf"\frac{{{rise}}}{{{notation.short(length)}}}"
        case Power(base, 1):
            return operand(notation, base)
        case Power(base, exponent):
            tex = notation.short(base)
            digits = tex.replace("{,}", "").replace(".", "").isdigit()
            plain = digits or (base.is_Symbol and len(tex) == 1)
            return f"{tex if plain else bracketed(tex)}^{{{exponent}}}"
        case OddPower():
            return _strain(notation, item)
        case Integral(functions, variable, start, end):
            limits = map(notation.angle, (start, end))
            inner = product(notation, functions)
            return (
                r"\int_{{{}}}^{{{}}}".format(*limits)
                + rf" {inner} \, \mathrm{{d}}{notation.exact(variable)}"
            )
    return operand(notation, item)


def _is_fraction(notation: Notation, value: Expr) -> bool:
    """Whether a value is written as one exact fraction, which its reciprocal turns over."""
    shown = notation.shown(value)
    return not shown.has(sympy.Float) and bool(sympy.fraction(shown)[1] != 1)


def product(notation: Notation, factors: Product) -> str:
    """Factors with dots between them. A leading −1 that belongs to the formula is just its sign."""
    if factors[0] == MINUS:
        return "-" + product(notation, factors[1:])
    return r" \cdot ".join(factor(notation, item) for item in factors)


def signed_product(notation: Notation, factors: Product) -> str:
    """A product as a term of a sum: the signs of its values are gathered in front."""
    if factors[0] == MINUS:
        rest = signed_product(notation, factors[1:])
        return rest[1:] if rest.startswith("-") else "-" + rest
    sizes, negative = list(factors), False
    for i, item in enumerate(factors):
        if isinstance(item, sympy.Expr) and _has_minus(notation, item):
            sizes[i], negative = -item, not negative
    return ("-" if negative else "") + product(notation, tuple(sizes))


def _has_minus(notation: Notation, item: Expr) -> bool:
    """Whether a value is written with a minus in front. A sum of surds is, once it is rounded."""
    if not item.has(sympy.Add):
        return bool(item.could_extract_minus_sign())
    return not notation.shown(item).is_Add and notation.watched().short(item).startswith("-")


def sum_of(notation: Notation, products: Iterable[Product], gathered: bool = True) -> Side:
    """A sum of products as one side of an equation: 25 + 10, or 25 − (−10) if not ``gathered``."""
    write = signed_product if gathered else product
    return side(notation, lambda n: (write(n, item) for item in products))


def values(notation: Notation, exprs: Iterable[Expr]) -> list[str]:
    """Values as the terms of a sum: all exact, or all rounded."""
    listed = list(exprs)
    notation = notation.alike(listed)
    return [operand(notation, e) if notation.shown(e).is_Add else notation.short(e) for e in listed]


def multiple(notation: Notation, coefficient: Expr, name: str) -> str:
    """A coefficient times something named."""
    if coefficient in (1, -1):
        return "-" * (coefficient == -1) + name
    return rf"{values(notation, [coefficient])[0]} \, {name}"


def odd_power(notation: Notation, inner: str, n: Expr) -> str:
    """A power that keeps the sign of its base."""
    exponent = notation.numbered(Numerals()).short(n).replace("frac", "tfrac")
    return rf"\left\langle {inner} \right\rangle^{{{exponent}}}"


def _strain(notation: Notation, item: OddPower) -> str:
    top, bottom = min(item.force, sympy.factor(item.force), key=sympy.count_ops), item.stiffness
    if "frac" in notation.watched().short(top):  # No fraction stands on top of another.
        top, divisor = sympy.fraction(sympy.factor(item.force))
        bottom *= divisor
    return odd_power(
        notation, rf"\frac{{{notation.short(top)}}}{{{notation.short(bottom)}}}", item.n
    )
