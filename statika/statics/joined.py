"""Things gathered into groups by the pairs that join them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def groups(items: Iterable[T], pairs: Iterable[tuple[T, T]]) -> list[list[T]]:
    """The items, gathered wherever a pair of them is joined. Order is kept."""
    group = {item: {item} for item in items}
    for first, second in pairs:
        if first in group and second in group and group[first] is not group[second]:
            small, large = sorted((group[first], group[second]), key=len)
            large |= small
            group.update(dict.fromkeys(small, large))
    found: dict[int, list[T]] = {}
    for item, members in group.items():
        found.setdefault(id(members), []).append(item)
    return list(found.values())
