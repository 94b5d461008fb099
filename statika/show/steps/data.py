"""The loads and the sections of a problem, as the entries of its tables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from statika.model import numbers
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.part import Section, unknown_kind
from statika.sections.power_law import PowerLaw
from statika.show.letters import Glyph, Letters, glyph_tex
from statika.show.steps.names import Names
from statika.show.symbols import CONSTANTS, spelling, support_rotation
from statika.show.text import Math, Rich, joined, rich, tex_text


def generalised_inertia(letters: Letters) -> str:
    """J(N+1) in TeX, or the user's symbol for it."""
    own = letters.name("J")
    return glyph_tex(*own) if own in letters.taken else letters.set(r"J(\exponent+1)")


def section(names: Names, given: Section | None) -> Rich:
    """A section's constants. One that is written in its own kind of letter needs no name."""
    if given is None:
        return ("—",)
    parts = []
    for argument, value in given.arguments().items():
        if value is None:
            continue
        if value is given.creep_model:
            parts.append(rich(Math(names.creep[value])))
            continue
        if argument not in CONSTANTS:
            raise unknown_kind(given)
        name, (letter, _) = names.letters.tex(*CONSTANTS[argument]), CONSTANTS[argument]
        if isinstance(given, PowerLaw):
            name = generalised_inertia(names.letters) if argument == "inertia" else name
            value = given.stress_exponent if argument == "exponent" else value
        plain = argument in ("EI", "EA", "GA") and spelling(letter, value)
        parts.append(rich(Math(names.number(value))) if plain else names.given(name, value))
    return joined(parts, "; ") or names.language.say("rigid")


def load(names: Names, given: Load) -> tuple[Rich, Rich, Rich]:
    """A load's kind, its place, and its values."""
    language, say = names.language, names.language.say
    place = (
        say("on_member", member=given.covers)
        if given.covers
        else names.point(given.points[0], "on")
    )

    def listed(values: Mapping[Glyph, Any], zeros: bool = False) -> Rich:
        shown = ((k, v) for k, v in values.items() if v is not None)
        shown = ((k, v) for k, v in shown if zeros or not numbers.is_zero(v))
        return joined([names.given(names.letters.tex(*k), v) for k, v in shown], "; ")

    match given:
        case Force():
            return say("load_force"), place, listed({("P", "x"): given.fx, ("P", "y"): given.fy})
        case Couple():
            taken = ("M", "") in names.letters.taken
            size = rich(Math(names.number(given.m))) if taken else names.given("M", given.m)
            return say("load_couple"), place, size
        case Distributed():
            return (
                say(f"load_per_{given.per}"),
                rich(place, _span(names, given)),
                _levels(names, given),
            )
        case Settlement():
            moves = {
                ("Δ", "x"): given.dx,
                ("Δ", "y"): given.dy,
                support_rotation(names.structure): given.rotation,
            }
            shifts = not all(map(numbers.is_zero, (given.dx, given.dy)))
            return say("load_settlement" if shifts else "load_turning"), place, listed(moves)
        case Temperature():
            top, bottom = language.text("top_letter"), language.text("bottom_letter")
            faces = {("t", top): given.top, ("t", bottom): given.bottom}
            data = faces | {("α", "t"): given.alpha, ("h", ""): given.depth}
            return say("load_temperature"), place, listed(data, zeros=True)
        case Misfit():
            return say("load_misfit"), place, listed({("Δl", ""): given.length})
    raise unknown_kind(given)


def _span(names: Names, given: Distributed) -> Rich:
    if given.span is None:
        return ()
    member = names.structure.member(given.member)
    ends = member.start, member.end
    limits = (tex_text(s) if s in ends else names.number(s) for s in given.span)
    return ", ", Math(r" \dots ".join(limits))


def _levels(names: Names, given: Distributed) -> Rich:
    parts = []
    for argument in given.magnitudes:
        first, *rest = levels = given.levels(argument)
        if not all(map(numbers.is_zero, levels)):
            name = names.letters.tex(*argument)
            varying = f"{name} = " + r" \dots ".join(map(names.number, levels))
            parts.append(names.given(name, first) if set(rest) == {first} else (Math(varying),))
    return joined(parts, "; ")
