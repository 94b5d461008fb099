"""A Mohr integral: a line for each term with its place beside it, then their values and sum."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import sympy

from statika.algebra.sample import Expr
from statika.methods.virtual_work.terms import MohrSum, Term
from statika.model.results import Substitution
from statika.model.units import Dimension
from statika.sections.materials import Material
from statika.show.document import Formula
from statika.show.formats.mathml import width
from statika.show.notation import Notation, relation
from statika.show.text import REACTION_LETTERS, tex_escaped
from statika.show.typeset import precision
from statika.show.typeset.factors import multiple, operand, product, values
from statika.show.typeset.integrands import integral_chunks, is_plain_integral
from statika.show.typeset.lines import (
    LINE,
    Side,
    aligned,
    beside,
    continued,
    equation,
    side,
    signed,
    wrap,
)
from statika.show.typeset.results import result
from statika.show.words import Language

# The general form of each kind of term, with @v for the virtual state and @r for the real one.
_FORMS = {
    "M": r"\sum \int \frac{M@r M@v}{EJ} \, \mathrm{d}s",
    "N": r"\sum \int \frac{N@r N@v}{EF} \, \mathrm{d}s",
    "T": r"\sum \int \frac{@T@r @T@v}{GF} \, \mathrm{d}s",
    "spring": r"\sum \frac{R@r R@v}{k_s}",
    "joint M": r"\sum \frac{M@r M@v}{k_M}",
    "joint T": r"\sum \frac{@T@r @T@v}{k_@T}",
    "joint N": r"\sum \frac{N@r N@v}{k_N}",
    "temperature": r"\sum \int \left(\varepsilon_t N@v + \kappa_t M@v\right) \mathrm{d}s",
    "misfit": r"\sum \frac{\Delta l}{l} \int N@v \, \mathrm{d}s",
    "settlement": r"-\sum R@v \Delta",
    "dislocation": r"S@v",
}


def general_form(
    language: Language, left: str, sums: Iterable[MohrSum], virtual: str, real: str
) -> Formula:
    """The Mohr integral in symbols, with the kinds of term that occur.

    ``virtual`` is the TeX for a virtual force, with # for its letter; ``real`` is a subscript.
    """
    terms = [term for found in sums for term in found.terms]
    kinds = {f"joint {t.direction}" if t.kind == "joint" else t.kind for t in terms} or {"M"}
    shear, parts = language.letter("T"), []
    for kind, form in _FORMS.items():
        if kind in kinds:
            form = form.replace("@T", shear).replace("@r", real)
            for letter in ("M", "N", "R", "S", shear):
                form = form.replace(f"{letter}@v", virtual.replace("#", letter))
            parts.append(language.letters.set(form))
    return aligned(equation(left, Side(signed(parts))))


def _tag(language: Language, term: Term) -> str:
    """Where a term comes from: a reaction, or a member with the stretch and the cause."""
    letters = language.letters
    if term.direction in REACTION_LETTERS:
        return letters.tex(REACTION_LETTERS[term.direction], term.place)
    if term.kind == "dislocation":
        return letters.tex("S")
    parts = [rf"\text{{{tex_escaped(term.place or language.text('column_sum'))}}}"]
    if term.kind == "joint":
        spring = letters.tex("k", language.letter(term.direction))
        parts += rf"\text{{{tex_escaped(term.node)}}}", spring
    if term.span:
        limits = (
            language.rounded(end)
            if end.is_number and not end.has(sympy.pi)
            else language.angle(end)
            for end in term.span
        )
        stretch = r" \dots ".join(limits).replace("frac", "tfrac")
        parts += [stretch] * (width(stretch) < 14)
    kinds = {
        "N": letters.tex("N"),
        "T": letters.tex(language.letter("T")),
        "temperature": rf"\text{{{language.text('tag_temperature')}}}",
        "misfit": letters.tex("Δl"),
    }
    return r",\; ".join([*parts, kinds[term.kind]] if term.kind in kinds else parts)


def _compliance(notation: Notation, stiffness: Expr | None, creep: str | None) -> str | None:
    """One, or a creep function, over a stiffness."""
    if stiffness is None or stiffness == 1:
        return creep
    if "frac" not in notation.watched().short(stiffness):
        return rf"\frac{{{creep or 1}}}{{{notation.short(stiffness)}}}"
    return multiple(notation, 1 / stiffness, creep) if creep else operand(notation, 1 / stiffness)


def _chunks(
    notation: Notation, term: Term, creep: Mapping[Material, str], at: Substitution
) -> list[str]:
    written = len(term.products) == 1 and is_plain_integral(term.products[0][-1])
    if written:
        chunks = integral_chunks(notation, term.products[0], at)
    else:
        chunks = signed(product(notation, item) for item in term.products)
    if front := _compliance(notation, term.stiffness, creep[term.creep] if term.creep else None):
        many = (len(chunks) > 1 and not written) or chunks[0].startswith("-")
        opening, closing = (r"\Bigl[", r"\Bigr]") if many else (r"\cdot", "")
        chunks[0] = f"{front} {opening} {chunks[0]}"
        chunks[-1] += f" {closing}"
    return chunks


def _fitted(notation: Notation, term: Term) -> Notation:
    """The notation in which a term's products reach its value, though they partly cancel."""
    if len(term.products) < 2 or term.value is None or term.creep or not term.figures:
        return notation
    trial = notation.watched()
    _chunks(trial, term, {}, {})
    value = term.value * (term.stiffness or 1)
    return precision.for_products(notation, term.products, value) if trial.has_rounded else notation


def mohr_sum(
    language: Language,
    left: str,
    record: MohrSum,
    at: Substitution,
    creep: Mapping[Material, str],
    total: Side | None = None,
    dimension: Dimension | None = None,
) -> Formula:
    """A Mohr integral. ``creep`` names the creep functions, and ``total`` may set the value."""
    sizes = [term.value for term in record.terms if term.value is not None]
    # Values that do not combine would only repeat the result.
    listed = len(sizes) == len(record.terms) > 1 and set(sizes) != set(
        sympy.Add.make_args(record.value)
    )
    rough = listed and any(language.rounds(size) or size.has(sympy.Float) for size in sizes)
    notation = language.to_digits(precision.for_sum(sizes, at)) if rough else language
    watched, rows = notation.watched(), list[str]()
    written = [_chunks(_fitted(watched, term), term, creep, at) for term in record.terms]
    for term, (first, *rest) in zip(record.terms, written, strict=True):
        first = signed(["", first])[1] if rows else f"{relation(watched.has_rounded)} {first}"
        lines = continued("" if rows else left, wrap([first, *rest], LINE - 12))
        rows += beside(lines, f"({_tag(language, term)})")
    sides = [side(notation, lambda n: values(n, sizes))] if listed else []
    sides += [total] if total else result(language, record.value, dimension)
    return aligned(
        rows + equation("" if rows else left, *sides, after_rounding=watched.has_rounded)
    )
