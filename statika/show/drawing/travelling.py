"""A free body with the travelling load on it."""

from __future__ import annotations

from collections.abc import Mapping

from statika.methods.influence.plan import Relation
from statika.methods.influence.reaches import Reach
from statika.show.drawing import arrows, lettering
from statika.show.drawing.bands import distances
from statika.show.drawing.bodies import PART, Sketch, Sketcher
from statika.show.drawing.shapes import LOAD, Drawing
from statika.statics.cutout import Place


def loaded_body(
    sketcher: Sketcher,
    relation: Relation,
    load: str,
    reach: Reach | None,
    points: Mapping[str, Place],
) -> Drawing:
    """The body of an equation, its forces by name, and the unit load if it is on a ``reach``."""
    assert relation.body
    drawn = Sketch(sketcher, relation.body.cutout, PART)
    drawn.draw(relation.acting, None)
    if reach:
        at = reach.member, sum(distances(drawn.stage, reach.stretch)) / 2
        if load == "force":
            arrows.force(drawn.stage, at, -1j, lettering.plain("1"), LOAD, 30)
        else:
            arrows.couple(drawn.stage, at, -1, lettering.plain("1"), LOAD, 14)
    drawn.name_points(points)
    return drawn.stage.finish(sketcher.scenes.describe("alt_travelling"))
