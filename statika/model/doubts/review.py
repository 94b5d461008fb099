"""All the doubts about a problem. A solver warns of them, and a worked solution shows them."""

from __future__ import annotations

from collections.abc import Sequence

from statika.model.doubts import arguments, kinks, rollers, symbols, touching
from statika.model.errors import warn
from statika.model.formulas import check_formulas
from statika.model.messages import Message
from statika.model.part import Placed
from statika.model.structure import Structure

# One slip can recur in every bay, and a few of its cases say all that there is to say.
_MOST_OF_A_KIND = 5


def doubts(structure: Structure, parts: Sequence[Placed], symbolic: bool = True) -> list[Message]:
    """What is doubtful in a structure with some loads and quantities."""
    found = [
        *structure.unread,
        *arguments.unnamed_values(structure, parts),
        *arguments.idle_springs(structure),
        *arguments.idle_joints(structure, parts),
        *touching.unjoined(structure),
        *kinks.rounded_nodes(structure),
        *rollers.rounded_rollers(structure),
    ]
    if symbolic:
        found += [
            *symbols.frozen_coordinates(structure, parts),
            *symbols.unstated_needs(structure, parts),
            *symbols.of_model(structure, parts),
        ]
    by_kind: dict[str, list[Message]] = {}
    for doubt in found:
        by_kind.setdefault(doubt.key, []).append(doubt)
    return [doubt for kind in by_kind.values() for doubt in kind[:_MOST_OF_A_KIND]]


def review(structure: Structure, parts: Sequence[Placed], symbolic: bool = True) -> None:
    """Refuse a formula that fails on its member, and warn of each doubt.

    A solver that refuses symbols need not have them looked at.
    """
    check_formulas(structure, parts)
    for doubt in doubts(structure, parts, symbolic):
        warn(doubt)
