"""What a worked solution is made of, whatever it is then written in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from statika.show.drawing.shapes import Drawing
from statika.show.text import Rich


@dataclass(frozen=True)
class Heading:
    """The title of the document (level 1), of a step (2) or of a part of a step (3)."""

    text: Rich
    level: int = 3


@dataclass(frozen=True)
class Paragraph:
    """Running text. A ``remark`` on the method in general is left out of a step shown alone."""

    text: Rich
    remark: bool = False


@dataclass(frozen=True)
class Notice:
    """A warning, set off from the text."""

    title: str
    text: str


@dataclass(frozen=True)
class Formula:
    """Displayed mathematics, in TeX."""

    tex: str


@dataclass(frozen=True)
class Table:
    """Rows of cells under a row of headings."""

    header: Sequence[Rich | Drawing]
    rows: Sequence[Sequence[Rich | Drawing]]


@dataclass(frozen=True)
class Picture:
    """Drawings side by side, as far as the page allows."""

    drawings: Sequence[Drawing]


Block: TypeAlias = Heading | Paragraph | Notice | Formula | Table | Picture
