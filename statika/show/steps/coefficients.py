"""The coefficients of the canonical equations, and their sum check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from statika.methods.force.working import ElasticWorking
from statika.show.document import Block, Picture
from statika.show.drawing.stage import COMPACT
from statika.show.letters import base_tex
from statika.show.steps.force_context import ForceContext
from statika.show.steps.integrals import Integrals, how
from statika.show.steps.marked import Marked, MohrIntegral, marked_units
from statika.show.typeset.lines import aligned
from statika.show.typeset.mohr import general_form
from statika.show.typeset.results import worked
from statika.statics.products import Worked

# More zero coefficients than this are written with an ellipsis.
_LISTED = 8
# The sum check is made up to this degree.
_MOST_SUMMED = 6


def pair(i: int, k: int) -> str:
    """The subscript of δ_ik."""
    return f"{i}{k}" if max(i, k) < 10 else f"{i},{k}"


def _indexed(context: ForceContext, letter: str, subscript: str) -> str:
    """A letter of a numbered family, with a subscript that is more than a number."""
    return f"{base_tex(context.letters.name(letter, '1')[0])}_{{{base_tex(subscript)}}}"


def _vanishing(context: ForceContext, key: str, names: Sequence[str]) -> Iterator[Block]:
    if names:
        shown = names if len(names) <= _LISTED else [names[0], r"\dots", names[-1]]
        yield context.say(key, names=" = ".join(shown))


def coefficients(
    context: ForceContext, working: ElasticWorking, loaded: bool = True
) -> Iterator[Block]:
    """Each δ_ik, and then, if the structure is ``loaded``, each Δ_i by its causes."""
    language, letters, units = context.language, context.letters, marked_units(context.solution)
    pairs, causes = working.coefficients(), working.causes() if loaded else []
    loads = [record for cause in causes for record in cause.terms]
    forms = [general_form(language, letters.set(r"\delta_{ik}"), pairs.values(), "#_i", "_k")]
    if loaded:
        forms.append(general_form(language, letters.set(r"\Delta_i"), loads, "#_i", "_P"))
    yield from context.keyed(*forms)
    yield from how(context, [*pairs.values(), *loads])
    parities = working.symmetry.parities if working.symmetry else (0,) * len(units)
    flexibility, apart, opposed = list[MohrIntegral](), list[str](), list[str]()
    for (i, k), record in pairs.items():
        name = letters.tex("δ", pair(i, k))
        if record.value == 0 and parities[i - 1] * parities[k - 1] == -1:
            opposed.append(name)
        elif record.terms or i == k or record.value != 0:
            flexibility.append(MohrIntegral.gap(name, units[i - 1], units[k - 1], record))
        else:
            apart.append(name)
    gaps: list[list[MohrIntegral]] = []
    for cause in causes:
        real, letter = Marked(cause.state, "P"), cause.letter if len(causes) > 1 else ""
        gaps.append(
            [
                MohrIntegral.gap(_indexed(context, "Δ", unit.mark + letter), unit, real, record)
                for unit, record in zip(units, cause.terms, strict=True)
            ]
        )
    run = Integrals(context, working, [*flexibility, *(item for row in gaps for item in row)])
    yield from run.note()
    if len(units) == len(causes) == 1:  # A truss then has a single table.
        yield from run.some([*flexibility, *gaps[0]])
        return
    yield from run.some(flexibility)
    yield from _vanishing(context, "no_overlap", apart)
    yield from _vanishing(context, "opposite_parity", opposed)
    if len(units) > 1:
        yield context.say("symmetry")
    for cause, row in zip(causes, gaps, strict=True):
        if len(causes) > 1:
            yield context.say(f"cause_{cause.kind}")
        yield from run.some(row)
    if len(causes) > 1:
        yield context.say("causes_added")
        totals = zip(units, zip(*gaps, strict=True), working.solution.load_terms, strict=True)
        yield aligned(
            row
            for unit, parts, total in totals
            for row in worked(
                language,
                letters.tex("Δ", unit.mark),
                Worked(tuple((p.record.value,) for p in parts if p.record.value != 0), total),
                parts[0].dimension,
            )
        )


def sum_check(context: ForceContext, working: ElasticWorking) -> Iterator[Block]:
    """The sum of the unit states against itself and against the loads."""
    yield context.heading("check_sum")
    if context.solution.degree > _MOST_SUMMED:
        yield context.say("too_many_to_sum")
        return
    check, language = working.sum_check(), context.language
    added, loaded = Marked(check.state, "s", per=None), Marked(context.solution.load_state, "P")
    integrals = [
        MohrIntegral(_indexed(context, "δ", "ss"), added, added, check.with_itself),
        MohrIntegral(_indexed(context, "Δ", "s"), added, loaded, check.with_loads),
    ]
    yield context.say("sum_state")
    strained = {term.kind for item in integrals for term in item.record.terms}
    strained |= {t.direction for i in integrals for t in i.record.terms if t.kind == "joint"}
    strained |= {"M", "N"} if strained & {"temperature", "misfit"} else set()
    if letters := [k for k in "MTN" if k in strained and check.state.carries(k)]:
        draw = context.scenes.diagram
        yield Picture(
            [draw(check.state, k, added.runs(language, k), COMPACT, per=None) for k in letters]
        )
    yield from Integrals(context, working, integrals).all()
    totals = {"coefficients": check.coefficients, "load_terms": check.load_terms}
    for item, (key, total) in zip(integrals, totals.items(), strict=True):
        yield context.say(f"sum_of_{key}")
        yield aligned(worked(language, item.left, total))
    if check.holds:
        yield context.say("sums_agree")
