"""Which point of the user's members each new node is."""

from __future__ import annotations

from collections.abc import Iterator

from statika.model import numbers
from statika.model.members import Member
from statika.model.part import At, Position
from statika.model.units import LENGTH
from statika.show.document import Block
from statika.show.steps.context import Context
from statika.show.text import Rich, joined


def new_nodes(context: Context) -> Iterator[Block]:
    """A sentence on the nodes at which members were divided, if any were."""
    if origins := context.structure.origins:
        places = [_place(context, node, *origin) for node, origin in origins.items()]
        yield context.say("divided", nodes=joined(places, "; "))


def _place(context: Context, node: str, member: Member, s: Position) -> Rich:
    language = context.language
    if isinstance(s, At):
        place = language.stated(context.letters.tex(s.axis), numbers.exact(s.level), LENGTH)
        return language.say("divided_at_coordinate", node=node, member=member.name, place=place)
    distance = context.names.number(s) + language.unit_after(numbers.exact(s), LENGTH)
    return language.say(
        "divided_at_distance", node=node, member=member.name, s=distance, start=member.start
    )
