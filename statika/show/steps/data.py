"""The loads and the sections of a problem, as the entries of its tables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy

from statika.algebra.variables import DISTANCE, SLOPE
from statika.model import numbers
from statika.model.along import varies
from statika.model.loads import Couple, Distributed, Force, Load, Misfit, Settlement, Temperature
from statika.model.part import At, Section, unknown_kind
from statika.model.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, RADIANS, Dimension
from statika.sections.power_law import PowerLaw
from statika.show.letters import Glyph, Letters, glyph_tex
from statika.show.notation import relation
from statika.show.steps.components import degrees
from statika.show.steps.names import Names
from statika.show.symbols import CONSTANTS, spelling, support_rotation
from statika.show.text import Math, Rich, joined, rich, tex_escaped, tex_text

_DIMENSIONS = {
    "EI": FORCE * AREA,
    "EA": FORCE,
    "GA": FORCE,
    "modulus": FORCE / AREA,
    "inertia": AREA * AREA,
    "area": AREA,
}


def datum(names: Names, name: str, value: Any, dimension: Dimension | None) -> Rich:
    """A number of the model with its unit: under a name, unless it has none or is that name."""
    exact, language = numbers.exact(value), names.language
    if varies(exact):
        return (Math(_formula(names, name, value) + language.unit_after(exact, dimension)),)
    if name in ("", names.number(value)):
        return (Math(names.number(value) + language.unit_after(exact, dimension)),)
    return (Math(language.stated(name, exact, dimension)),)


def _formula(names: Names, name: str, value: Any) -> str:
    """A value that varies along a member, as it was typed."""
    watched = names.language.watched()
    tex = watched.verbatim(_by_branches(value.xreplace(numbers.quotients(value))))
    argument = f"({names.letters.tex('s')})" * (value.has(DISTANCE) and not value.has(SLOPE))
    return f"{name}{argument} {relation(watched.has_rounded)} {tex}" if name else tex


def _by_branches(formula: Any) -> Any:
    """A formula with one set of cases, as the value in each: EJ of a haunch, not its depth."""
    return sympy.piecewise_fold(formula) if len(formula.atoms(sympy.Piecewise)) == 1 else formula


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
        if isinstance(given, PowerLaw) and argument == "inertia":
            parts.append(_inertia(names, given))
            continue
        value = given.stress_exponent if argument == "exponent" else value
        plain = argument in ("EI", "EA", "GA") and spelling(letter, value)
        parts.append(datum(names, "" if plain else name, value, _DIMENSIONS.get(argument)))
    return joined(parts, "; ") or names.language.say("rigid")


def _inertia(names: Names, given: PowerLaw) -> Rich:
    """J(N+1) is in a length to the power N + 3, which need not be whole."""
    (stated,) = datum(names, generalised_inertia(names.letters), given.inertia, None)
    length, power = names.language.unit(LENGTH), given.stress_exponent + 3
    assert isinstance(stated, Math)
    if not (length and power.is_Rational and numbers.exact(given.inertia).is_number):
        return (stated,)
    return (Math(rf"{stated.tex}\ \text{{{tex_escaped(length)}}}^{{{power}}}"),)


def load(names: Names, given: Load) -> tuple[Rich, Rich, Rich]:
    """A load's kind, its place, and its values."""
    language, say = names.language, names.language.say
    place = (
        say("on_member", member=given.covers)
        if given.covers
        else names.point(given.points[0], "on")
    )

    def each(
        values: Mapping[Glyph, Any], unit: Dimension | None, zeros: bool = False
    ) -> list[Rich]:
        shown = ((k, v) for k, v in values.items() if v is not None)
        shown = ((k, v) for k, v in shown if zeros or not numbers.is_zero(v))
        return [datum(names, names.letters.tex(*k), v, unit) for k, v in shown]

    match given:
        case Force() if given.angle is not None:
            name = "" if ("P", "") in names.letters.taken else "P"
            size = datum(names, name, given.magnitude, FORCE)
            return say("load_force"), place, rich(size, "; ", _angle(names, given))
        case Force():
            sizes = each({("P", "x"): given.fx, ("P", "y"): given.fy}, FORCE)
            return say("load_force"), place, joined(sizes, "; ")
        case Couple():
            name = "" if ("M", "") in names.letters.taken else "M"
            return say("load_couple"), place, datum(names, name, given.m, MOMENT)
        case Distributed():
            return (
                say(f"load_per_{given.per}"),
                rich(place, _span(names, given)),
                _levels(names, given),
            )
        case Settlement():
            shifts = each({("Δ", "x"): given.dx, ("Δ", "y"): given.dy}, LENGTH)
            turns = each({support_rotation(names.structure): given.rotation}, RADIANS)
            kind = say("load_settlement" if shifts else "load_turning")
            return kind, place, joined(shifts + turns, "; ")
        case Temperature():
            top, bottom = language.text("top_letter"), language.text("bottom_letter")
            faces = {("t", top): given.top, ("t", bottom): given.bottom}
            data = each(faces | {("α", "t"): given.alpha}, None, zeros=True)
            data += each({("h", ""): given.depth}, LENGTH)
            return say("load_temperature"), place, joined(data, "; ")
        case Misfit():
            return say("load_misfit"), place, joined(each({("Δl", ""): given.length}, LENGTH))
    raise unknown_kind(given)


def _angle(names: Names, given: Force) -> Math:
    watched = names.language.watched()
    tex = degrees(watched, numbers.exact(given.angle))
    taken = ("α", "") in names.letters.taken
    return Math(tex if taken else rf"\alpha {relation(watched.has_rounded)} {tex}")


def _span(names: Names, given: Distributed) -> Rich:
    if given.span is None:
        return ()
    member = names.structure.member(given.member)
    ends = member.start, member.end
    span = list(given.span)
    if isinstance(span[1], At) and span[0] == 0:
        span[0] = member.start
    for axis in {s.axis for s in span if isinstance(s, At)}:  # An end goes by its coordinate too.
        nodes = {node: At(**{axis: names.structure.nodes[node]["xy".index(axis)]}) for node in ends}
        span = [nodes[s] if s in ends else s for s in span]
    axes = [s.axis if isinstance(s, At) else "s" for s in span]
    levels = [s.level if isinstance(s, At) else s for s in span]
    named = [s in ends for s in span]
    limits = [tex_text(s) if n else names.number(s) for s, n in zip(levels, named, strict=True)]
    for i in range(len(set(axes))) if axes != ["s", "s"] else ():
        limits[i] = f"{names.letters.tex(axes[i])} = {limits[i]}"
    unit = "" if named[1] else names.language.unit_after(numbers.exact(levels[1]), LENGTH)
    return ", ", Math(r" \dots ".join(limits) + unit)


def _levels(names: Names, given: Distributed) -> Rich:
    parts = []
    for argument in given.magnitudes:
        first, *rest = levels = given.levels(argument)
        if not all(map(numbers.is_zero, levels)):
            name = names.letters.tex(*argument)
            varying = f"{name} = " + r" \dots ".join(map(names.number, levels))
            peak = next(level for level in map(numbers.exact, reversed(levels)) if level != 0)
            varying += names.language.unit_after(peak, LINE_LOAD)
            uniform = set(rest) == {first}
            parts.append(datum(names, name, first, LINE_LOAD) if uniform else (Math(varying),))
    return joined(parts, "; ")
