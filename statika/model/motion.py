"""How a mechanism moves. Both solvers describe it alike."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple


class Slip(NamedTuple):
    """How the part of a ``member`` beyond a cut at ``s`` moves against the part before it.

    It is a rigid motion: ``u`` and ``v`` at the member's start, and a ``turn`` about that point.
    """

    member: str
    s: Any
    u: Any
    v: Any
    turn: Any


@dataclass(frozen=True)
class Motion:
    """A small motion that strains no member, to no particular scale.

    ``nodes`` holds each node's displacement (u, v). If a primary system of the ``structure`` moves,
    ``released`` lists its redundants, and ``slips`` what happens at those inside members.
    """

    structure: Any
    nodes: Mapping[str, tuple[Any, Any]]
    released: tuple[Any, ...] = ()
    slips: tuple[Slip, ...] = ()
