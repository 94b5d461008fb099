"""The count of the restraints, and why the structure cannot move."""

from __future__ import annotations

from collections.abc import Iterator

from statika.show.document import Block, Formula
from statika.show.letters import glyph_tex
from statika.show.steps.context import Context
from statika.statics.count import Count
from statika.statics.frame import Frame


def stability(context: Context, frame: Frame) -> Iterator[Block]:
    """The degree of indeterminacy."""
    letters, count = context.letters, Count.of(frame)
    r, p, w, z, c = (glyph_tex(*letters.first_free((k, ""), ("n", k))) for k in "rpwzc")
    fills = {"r": f"{r} = {count.restraints}"}
    if count.is_truss:
        yield context.say(
            "degree_truss", p=f"{p} = {count.members}", w=f"{w} = {count.nodes}", **fills
        )
        general = f"{r} + {p} - 2{w}"
        counted = rf"{count.restraints} + {count.members} - 2 \cdot {count.nodes}"
    else:
        yield context.say(
            "degree_frame", z=f"{z} = {count.loops}", c=f"{c} = {count.hinges}", **fills
        )
        bodies = "3" if count.parts == 1 else rf"3 \cdot {count.parts}"
        general = f"{r} + 3{z} - {c} - {bodies}"
        counted = rf"{count.restraints} + 3 \cdot {count.loops} - {count.hinges} - {bodies}"
    yield Formula(f"{letters.tex('n', 's')} = {general} = {counted} = {count.degree}")
    yield context.say("indeterminate" if count.degree else "determinate", n=str(count.degree))
