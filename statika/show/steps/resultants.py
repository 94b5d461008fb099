"""What the integrals of a line load stand for."""

from __future__ import annotations

from statika.show.document import Paragraph
from statika.show.steps.context import Context
from statika.statics.cutout import Standin


def integrals_said(context: Context, item: Standin) -> Paragraph:
    """The rule by which a load that is no trapezium is summed."""
    member = context.structure.member(item.member)
    key = "integrals_of_couple" if "m" in item.force.way else f"integrals_along_{item.element}"
    return context.say(key, member=member.name, node=member.start)
