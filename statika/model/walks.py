"""Members that are walked one after another, each forwards or backwards."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from statika.model.errors import ModelError
from statika.model.members import Member
from statika.model.structure import Structure


def directions(members: Sequence[Member]) -> list[bool]:
    """Whether each member of a chain is walked backwards. The list stops short at a gap."""
    first, *rest = members
    found = [bool(rest) and first.end not in (rest[0].start, rest[0].end)]
    node = first.start if found[0] else first.end
    for member in rest:
        if node not in (member.start, member.end):
            break
        found.append(node != member.start)
        node = member.start if found[-1] else member.end
    return found


def walk(structure: Structure, path: Iterable[str]) -> list[tuple[Member, bool]]:
    """The members of a moving load's path, each with whether it is walked backwards."""
    members = [structure.member(name, "path") for name in path]
    if not members or len({member.name for member in members}) < len(members):
        raise ModelError.of("bad_path")
    ways = directions(members)
    if len(ways) < len(members):
        last, member = members[len(ways) - 1 : len(ways) + 1]
        node = last.start if ways[-1] else last.end
        raise ModelError.of("path_broken", member=member, node=repr(node))
    return list(zip(members, ways, strict=True))
