"""The stiffness of members: their depth where it varies, and its labels."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import median

from statika.algebra.sample import Expr
from statika.model import numbers
from statika.model.along import varies
from statika.model.members import Bar, Member
from statika.model.part import Point
from statika.model.units import AREA, FORCE
from statika.sections.elastic import Elastic
from statika.show.drawing import lettering, units
from statika.show.drawing.along import Branch, branches_on, note_formula, switches
from statika.show.drawing.lettering import Run, Runs
from statika.show.drawing.members import CROWDED
from statika.show.drawing.shapes import FAINT, INK
from statika.show.drawing.stage import Stage
from statika.show.symbols import spelling

_NAMES = {"M": "EJ", "N": "EF", "T": "GF"}
_SHADE = "#e2e2e2"
# Half of a member's depth in pixels: at the stiffest section that varies, and at most.
_DEEP, _DEEPEST = 8, 9


def _stiffnesses(stage: Stage, member: Member) -> dict[str, Expr]:
    """Those that matter to a member, the chief one first."""
    section = stage.structure.section_of(member)
    given = section.stiffnesses if isinstance(section, Elastic) else {}
    letters = "N" if isinstance(member, Bar) else "MNT"
    return {letter: numbers.exact(given[letter]) for letter in letters if letter in given}


def _varying(stage: Stage) -> Iterator[tuple[str, str, Expr]]:
    """Each stiffness that is given as varying, after its member and the force that it resists."""
    for member in stage.structure.members:
        for letter, value in _stiffnesses(stage, member).items():
            if varies(value):
                yield member.name, letter, value


def steps(stage: Stage) -> list[Point]:
    """The points at which a haunch or a step begins or ends."""
    return [point for name, _, value in _varying(stage) for point in switches(stage, name, value)]


def draw_depths(stage: Stage) -> None:
    """If a section varies, give the members a depth that grows with their stiffness."""
    shaped: dict[str, str] = {}
    largest: dict[str, float] = {}
    for name, letter, value in _varying(stage):
        sizes = [abs(x) for branch in branches_on(stage, name, value) for x in branch.sizes()]
        if name not in shaped and max(sizes) > 1.001 * min(sizes):
            shaped[name] = letter
            # Not the greatest alone: EJ/cos φ has no bound where an arch is upright.
            largest[letter] = max(largest.get(letter, 0), min(max(sizes), 9 * median(sizes)))
    for member in stage.structure.members if shaped else ():
        given, letter = _stiffnesses(stage, member), shaped.get(member.name, "M")
        if letter in given and letter in largest:
            found = branches_on(stage, member.name, given[letter])
            _body(stage, member.name, found, largest[letter], 0.5 if letter == "M" else 1)


def _body(stage: Stage, name: str, found: list[Branch], largest: float, power: float) -> None:
    depths = [
        (s, min(_DEEP * abs(branch.size(s) / largest) ** power, _DEEPEST))
        for branch in found
        for s in stage.steps(branch.start, branch.end, 6)
    ]
    left, right = (
        [stage.on(name, s) + side * depth * stage.left(name, s) for s, depth in depths]
        for side in (1, -1)
    )
    stage.sheet.line(left + right[::-1], INK, 0.8, _SHADE, layer=0, weight=2)
    stage.depths[name] = max(depth for _, depth in depths)


def name_stiffnesses(stage: Stage) -> None:
    """Write the stiffness beside each elastic member, if it varies or the members differ in it."""
    structure, texts = stage.structure, {}
    for member in structure.members:
        chief = "N" if isinstance(member, Bar) else "M"
        if (value := _stiffnesses(stage, member).get(chief)) is not None:
            texts[member.name] = chief, value
    differ = len(set(map(structure.section_of, structure.members))) > 1
    if len(texts) > CROWDED // 3:
        return
    if differ and len(set(texts.values())) > 1:
        for name, (letter, value) in texts.items():
            if not varies(value):
                _write(stage, name, 0.42 * stage.outlines[name].length, _text(stage, letter, value))
    for name, letter, value in _varying(stage):
        for branch in branches_on(stage, name, value):
            text = _text(stage, letter, branch.formula, named=not spelling(_NAMES[letter], value))
            note_formula(stage, name, branch.formula)
            _write(stage, name, (branch.start + branch.end) / 2, text)


def _text(stage: Stage, letter: str, value: Expr, named: bool = False) -> Runs:
    language = stage.language
    text = units.along(language, value, FORCE * AREA if letter == "M" else FORCE)
    if named or value.is_number:
        return (*lettering.own(language, _NAMES[letter]), Run(" = "), *text)
    return text


def _write(stage: Stage, name: str, s: float, text: Runs) -> None:
    gap = max(7, stage.depths.get(name, 0) + 3)
    stage.sheet.label(text, stage.on(name, s), -stage.left(name, s), FAINT, gap, 12)
