"""Setting long equations: sums of products, broken into lines that fit a page."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import sympy

from statika.algebra.sample import Expr
from statika.methods.virtual_work.terms import Blend, Bulge, Factor, Integral, Product, Share, Term
from statika.show import layout
from statika.show.document import Formula
from statika.show.formats.mathml import width
from statika.show.notation import Notation
from statika.show.text import REACTION_LETTERS, tex_escaped, tex_text
from statika.show.words import Language

#: The width of a line, in digits.
LINE = 62


def bracketed(tex: str) -> str:
    """Some TeX in round brackets."""
    return rf"\left({tex}\right)"


def operand(notation: Notation, expr: Expr) -> str:
    """A value as a factor: in brackets if it is negative or a sum."""
    tex = notation.short(expr)
    shown = layout.rounded(expr) if notation.rounds(expr) else expr
    return bracketed(tex) if tex.startswith("-") or shown.is_Add else tex


def factor(notation: Notation, item: Factor) -> str:
    """One factor of a product."""
    match item:
        case Share(value):
            return notation.exact(value).replace("frac", "tfrac")
        case Blend(parts):
            return bracketed(summed([product(notation, (Share(w), v)) for w, v in parts]))
        case Bulge(load, length, -1, _):
            return rf"\frac{{{notation.short(load)}}}{{{notation.short(length)}}}"
        case Bulge(load, length, 2, divisor) if length.has(sympy.Pow):
            # On a sloping member the root cancels against the load's component.
            return rf"\frac{{{operand(notation, sympy.factor(load * length**2))}}}{{{divisor}}}"
        case Bulge(load, length, power, divisor):
            base = notation.short(length)
            base = (
                base
                if length.is_Symbol or base.replace("{,}", "").replace(".", "").isdigit()
                else bracketed(base)
            )
            return rf"\frac{{{operand(notation, load)} \cdot {base}^{{{power}}}}}{{{divisor}}}"
        case Integral(functions, variable, start, end):
            limits = (notation.short(limit) for limit in (start, end))
            inner = r" \cdot ".join(operand(notation, function) for function in functions)
            return (
                r"\int_{{{}}}^{{{}}}".format(*limits)
                + rf" {inner} \, \mathrm{{d}}{notation.exact(variable)}"
            )
    return operand(notation, item)


def product(notation: Notation, factors: Product) -> str:
    """Factors with dots between them. A leading −1 that belongs to the formula is just its sign."""
    if factors[0] == Share(sympy.S.NegativeOne):
        return "-" + product(notation, factors[1:])
    return r" \cdot ".join(factor(notation, item) for item in factors)


def signed(parts: Iterable[str]) -> list[str]:
    """The terms of a sum, each after the first with its sign in front; "0" if there are none."""
    first, *rest = list(parts) or ["0"]
    return [first, *(f"- {part[1:]}" if part.startswith("-") else f"+ {part}" for part in rest)]


def summed(parts: Iterable[str]) -> str:
    """A sum on one line."""
    return " ".join(signed(parts))


def values(notation: Notation, exprs: Iterable[Expr]) -> list[str]:
    """Values as the terms of a sum: all exact, or all rounded."""
    listed = list(exprs)
    notation = notation.alike(listed)
    return [operand(notation, e) if e.is_Add else notation.short(e) for e in listed]


def multiple(notation: Notation, coefficient: Expr, name: str) -> str:
    """A coefficient times something named."""
    if coefficient in (1, -1):
        return "-" * (coefficient == -1) + name
    return rf"{values(notation, [coefficient])[0]} \, {name}"


def wrap(chunks: Iterable[str], room: float = LINE) -> list[str]:
    """Chunks of TeX gathered into lines."""
    lines: list[str] = []
    used = 0.0
    for chunk in chunks:
        size = width(chunk)
        if lines and used + size <= room:
            lines[-1], used = f"{lines[-1]} {chunk}", used + size
        else:
            lines.append(chunk)
            used = size
    return lines


def aligned(rows: Iterable[str]) -> Formula:
    """Rows that each hold an ``&``, one under another."""
    return Formula("\\begin{aligned}\n" + " \\\\[5pt]\n".join(rows) + "\n\\end{aligned}")


def _rows(left: str, lines: Sequence[str]) -> list[str]:
    return [
        f"{left if i == 0 else ''} &"
        + ("" if line.startswith(("=", r"\approx")) else r"\quad {}")
        + line
        for i, line in enumerate(lines)
    ]


def equation(
    left: str, *sides: Sequence[str], tail: Sequence[str] = (), room: float = LINE
) -> list[str]:
    """The rows of left = side = side, each side a list of terms; ``tail`` follows as it is."""
    chunks = []
    for side in sides:
        first, *rest = signed(side)
        chunks += [f"= {first}", *rest]
    return _rows(left, wrap([*chunks, *tail], room - width(left)))


def result(notation: Notation, value: Expr) -> list[str]:
    """The chunks of "= exact ≈ rounded"; a long sum may break between its terms."""
    chunks = []
    for relation, tex in notation.sides(value):
        form = value if tex == notation.exact(value) else layout.rounded(value)
        common, rest = form.as_independent(sympy.Add, as_Add=False) if form.is_Mul else (1, form)
        if width(tex) > LINE - 12 and rest.is_Add:
            parts = signed(notation.exact(term * common) for term in layout.summands(rest))
        elif (
            width(tex) > LINE
            and form.is_Mul
            and all(p.exp.is_number for p in form.atoms(sympy.Pow))
        ):
            parts = _quotient(notation, form)
        else:
            parts = [tex]
        chunks += [f"{relation} {parts[0]}", *parts[1:]]
    return chunks


def _quotient(notation: Notation, value: Expr) -> list[str]:
    """A fraction too wide for a line, as one bracket divided by another."""
    chunks: list[str] = []
    for side in sympy.fraction(value):
        if side != 1 or not chunks:
            parts = signed(map(notation.exact, layout.summands(sympy.expand(side))))
            parts[0] = (r"\; / \; \Bigl[" if chunks else r"\Bigl[") + parts[0]
            chunks += [*parts[:-1], parts[-1] + r" \Bigr]"]
    return chunks


def function(notation: Notation, value: Expr) -> list[str]:
    """The chunks of "= function": in one form only, the exact one while that is readable."""
    rough = layout.is_unwieldy(value) or value.has(sympy.Float)
    first, *rest = signed(
        map(notation.exact, layout.summands(layout.rounded(value) if rough else value))
    )
    return [(r"\approx " if rough else "= ") + first, *rest]


def stated(notation: Notation, left: str, value: Expr) -> list[str]:
    """The rows of a name and its value."""
    return equation(left, tail=result(notation, value))


def to_zero(parts: Sequence[str]) -> list[str]:
    """The rows of a sum that equals zero."""
    *lines, last = wrap(signed(parts), LINE - 4)
    if not lines:
        return [f"{last} &= 0"]
    return [*(rf"{{}}{line} \qquad &" for line in lines), f"{{}}{last} &= 0"]


def _reciprocal(notation: Notation, stiffness: Expr) -> str:
    tex = notation.short(stiffness)
    return operand(notation, 1 / stiffness) if "frac" in tex else rf"\frac{{1}}{{{tex}}}"


def tag(language: Language, term: Term) -> str:
    """Where a term comes from: a reaction, or a member with the stretch and the cause."""
    if term.direction:
        return f"{REACTION_LETTERS.get(term.direction, 'R')}_{{{tex_text(term.place)}}}"
    parts = [rf"\text{{{tex_escaped(term.place)}}}"]
    if term.span:
        limits = (
            language.rounded(end)
            if end.is_number and not end.has(sympy.pi)
            else language.exact(end)
            for end in term.span
        )
        stretch = r" \dots ".join(limits).replace("frac", "tfrac")
        parts += [stretch] * (width(stretch) < 14)
    kinds = {"N": "N", "T": language.letter("T"), "temperature": "t", "misfit": r"\Delta l"}
    return r",\; ".join([*parts, kinds[term.kind]] if term.kind in kinds else parts)


def mohr_sum(
    notation: Language,
    left: str,
    terms: Sequence[Term],
    total: Expr,
    compliance: Callable[[Term], str | None] | None = None,
) -> Formula:
    """A Mohr integral: a line for each term with its place beside it, then their values and sum.

    ``compliance`` may give the TeX that stands for 1/stiffness; the values are then left out.
    """
    rows: list[str] = []
    for term in terms:
        chunks = signed(product(notation, item) for item in term.products)
        front = compliance(term) if compliance else None
        if not front and term.stiffness not in (None, 1):
            front = _reciprocal(notation, term.stiffness)
        if front:
            many = len(chunks) > 1 or chunks[0].startswith("-")
            opening, closing = (r"\Bigl[", r"\Bigr]") if many else (r"\cdot", "")
            chunks[0] = f"{front} {opening} {chunks[0]}"
            chunks[-1] += f" {closing}"
        chunks[0] = signed(["", chunks[0]])[1] if rows else f"= {chunks[0]}"
        lines = _rows("" if rows else left, wrap(chunks, LINE - 12))
        rows += [rf"{lines[0]} && \quad ({tag(notation, term)})", *lines[1:]]
    parts = (
        [values(notation, (term.value for term in terms))]
        if len(terms) > 1 and not compliance
        else []
    )
    tail = (function if compliance else result)(notation, total)
    return aligned(rows + equation("" if rows else left, *parts, tail=tail))
