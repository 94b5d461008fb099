"""What errors and warnings say. The texts are in the folder ``texts``."""

from __future__ import annotations

import re
from collections.abc import Iterable

from statika.model.language import LANGUAGES, read_catalogue, requested

#: A blank in a catalogue's text.
BLANK = re.compile(r"@([a-z]+)")

_ITEMS_SHOWN = 8


def catalogue() -> dict[str, dict[str, str]]:
    """Each message in each language."""
    return read_catalogue("statika.model", "texts")


class Message:
    """A text of the catalogue with its blanks filled. ``str`` words it in the reader's language."""

    def __init__(self, key: str, /, **fills: object) -> None:
        self.key, self.fills = key, fills

    def __str__(self) -> str:
        code = requested()
        text = catalogue()[self.key][code if code in LANGUAGES else "en"]
        return BLANK.sub(lambda blank: str(self.fills[blank[1]]), text).rstrip()


class Listing:
    """Items joined by commas; a long list is cut short."""

    def __init__(self, items: Iterable[object]) -> None:
        self.items = list(items)

    def __str__(self) -> str:
        shown, rest = ", ".join(map(str, self.items[:_ITEMS_SHOWN])), self.items[_ITEMS_SHOWN:]
        return str(Message("and_more", shown=shown, count=len(rest))) if rest else shown
