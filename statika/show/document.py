"""What a worked solution is made of, whatever it is then written in."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from statika.show.drawing.shapes import Drawing
from statika.show.text import Rich


@dataclass(frozen=True)
class Heading:
    """The title of the document (level 1), of a step (2), or of something in a step (3, 4)."""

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


@dataclass(frozen=True)
class Fold:
    """Routine work under a ``summary``. It starts closed where the format can fold."""

    summary: Rich
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Part:
    """Some blocks of a step that can also be asked for alone, by their ``name``."""

    name: str
    blocks: Sequence[Block]


Block: TypeAlias = Heading | Paragraph | Notice | Formula | Table | Picture | Fold | Part


def parts(blocks: Iterable[Block]) -> Iterator[Part]:
    """The parts among some blocks, however deep."""
    for block in blocks:
        if isinstance(block, Part):
            yield block
        if isinstance(block, Part | Fold):
            yield from parts(block.blocks)


def unfolded(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks in one run, with each fold's summary as a heading."""
    for block in blocks:
        if isinstance(block, Fold):
            yield Heading(block.summary, 4)
        yield from unfolded(block.blocks) if isinstance(block, Part | Fold) else [block]


def without_remarks(blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks less the remarks on the method in general."""
    for block in blocks:
        if isinstance(block, Part | Fold):
            yield replace(block, blocks=tuple(without_remarks(block.blocks)))
        elif not (isinstance(block, Paragraph) and block.remark):
            yield block
