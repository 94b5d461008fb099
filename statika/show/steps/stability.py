"""The count of the restraints, and why the structure cannot move."""

from __future__ import annotations

from collections.abc import Iterator

from statika.show.document import Block, Formula, Paragraph
from statika.show.letters import glyph_tex
from statika.show.steps.context import Context
from statika.show.steps.discs import DiscWords
from statika.statics.count import Count
from statika.statics.frame import Frame
from statika.statics.stability.rules import argument


def stability(context: Context, frame: Frame) -> Iterator[Block]:
    """The degree of indeterminacy, and the proof by discs or else by the rank of the equations."""
    count = Count.of(frame)
    yield from degree(context, count)
    yield context.remark("count_not_enough")
    if found := argument(frame):
        yield from DiscWords(context, found).blocks()
    else:
        yield context.say("rules_fail")
        yield rank(context, count)
        yield context.say("rank_full")
    yield context.say("indeterminate" if count.degree else "determinate", n=str(count.degree))


def rank(context: Context, count: Count) -> Paragraph:
    """How many equations and unknowns there are, and the rank."""
    if count.is_truss:
        key, equations, unknowns = "equations_truss", rf"2 \cdot {count.nodes}", str(count.members)
    else:
        key, unknowns = "equations_frame", rf"3 \cdot {count.members}"
        equations = rf"3 \cdot {count.nodes} + {count.hinges}"
    if count.slides:
        key, equations = f"{key}_slides", f"{equations} + {count.slides}"
    return context.say(
        key,
        equations=f"{equations} = {count.equations}",
        unknowns=f"{unknowns} + {count.restraints} = {count.unknowns}",
        rank=str(count.rank),
    )


def degree(context: Context, count: Count) -> Iterator[Block]:
    """The degree of indeterminacy, from its formula."""
    letters = context.letters
    r, p, w, z, c, j = (glyph_tex(*letters.first_free((k, ""), ("n", k))) for k in "rpwzcj")
    fills = {"r": f"{r} = {count.restraints}"}
    less, fewer = (f" - {j}", f" - {count.slides}") if count.slides else ("", "")
    if count.is_truss:
        yield context.say(
            "degree_truss", p=f"{p} = {count.members}", w=f"{w} = {count.nodes}", **fills
        )
        general = f"{r} + {p}{less} - 2{w}"
        counted = rf"{count.restraints} + {count.members}{fewer} - 2 \cdot {count.nodes}"
    else:
        yield context.say(
            "degree_frame", z=f"{z} = {count.loops}", c=f"{c} = {count.hinges}", **fills
        )
        bodies = "3" if count.parts == 1 else rf"3 \cdot {count.parts}"
        general = f"{r} + 3{z} - {c}{less} - {bodies}"
        counted = rf"{count.restraints} + 3 \cdot {count.loops} - {count.hinges}{fewer} - {bodies}"
    if count.slides:
        yield context.say("degree_slides", j=f"{j} = {count.slides}")
    if any(joint.stiffnesses for joint in context.structure.joints):
        yield context.say("degree_springs")
    yield Formula(f"{letters.tex('n', 's')} = {general} = {counted} = {count.degree}")
