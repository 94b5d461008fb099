"""A mechanism's error explained, plotted, and shown in a notebook."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from statika.model.errors import MechanismError, check_option
from statika.show.document import Block, Picture
from statika.show.drawing.motion import motion_drawing
from statika.show.drawing.shapes import Drawing
from statika.show.formats.svg import svg
from statika.show.steps.context import Context
from statika.show.steps.registry import Request, Steps, steps_of
from statika.show.steps.stability import degree, rank
from statika.show.views import Setting, drawing_of
from statika.show.words import Language
from statika.statics.stability.mechanism import count_behind, motion_of


@steps_of.register
def _mechanism(error: MechanismError, request: Request) -> Steps:
    request.refuse_quantities()
    motion = motion_of(error)
    context = Context(request.scenes(motion.structure, motion.released))

    def write() -> Iterator[Block]:
        yield Picture([motion_drawing(context.scenes, motion)])
        count = count_behind(motion)
        if count is None:
            yield context.say("primary_moves" if motion.released else "structure_moves")
            return
        yield from degree(context, count)
        yield context.say("too_few_restraints" if count.degree < 0 else "ill_placed_restraints")
        yield rank(context, count)
        yield context.say(
            "freedoms", freedoms=f"{count.equations} - {count.rank} = {count.freedoms}"
        )

    return Steps("mechanism", context, {"stability": write})


@drawing_of.register
def _drawing(error: MechanismError, what: Any, setting: Setting) -> Drawing:
    if what is not None:
        check_option("plot", "unknown_drawing", what, ["mechanism"])
    motion = motion_of(error)
    return motion_drawing(setting.scenes(motion.structure, motion.released), motion)


MechanismError.artist = lambda error: svg(_drawing(error, None, Setting(Language())))
