"""A document as Markdown, with mathematics between dollars and its drawings embedded."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from statika.show.document import Block, Formula, Heading, Notice, Paragraph, Picture, Table
from statika.show.drawing.shapes import Drawing
from statika.show.formats.svg import image, svg
from statika.show.text import Math, Rich, printable

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "$": "&#36;", "|": "&#124;"}
_SPECIAL = re.compile(r"[<>&$|\\`*_\[\]{}#~^!@%]|:(?=/)|(?<=www)\.|^[-+=:]")


def markdown(blocks: Iterable[Block], headings: bool = True) -> str:
    """The blocks as Markdown. Without ``headings``, titles are bold, to fit into another page."""
    return "\n\n".join(_block(block, headings) for block in blocks) + "\n"


def inline(content: Rich | Drawing) -> str:
    """Some text, or a drawing, within a line."""
    if isinstance(content, Drawing):
        return image(svg(content), content.description)
    return "".join(
        f"${span.tex}$" if isinstance(span, Math) else _escaped(span) for span in content
    )


def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], "\\" + match[0]), printable(text))


def cell(content: Rich | Drawing) -> str:
    """The same in a table, where a bar would end the cell and fractions have room for full size."""
    if isinstance(content, Drawing):
        return inline(content)
    spans = (
        Math(r"\displaystyle " * (r"\frac" in span.tex) + span.tex.replace("|", r"\vert "))
        if isinstance(span, Math)
        else span
        for span in content
    )
    return inline(tuple(spans))


def _row(cells: Sequence[Rich | Drawing]) -> str:
    return "| " + " | ".join(map(cell, cells)) + " |"


def _block(block: Block, headings: bool) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {inline(text)}" if headings else f"**{inline(text)}**"
        case Paragraph(text):
            return inline(text)
        case Notice(title, text):
            return f"> **{inline((title,))}** {inline((text,))}"
        case Formula(tex):
            return f"$$\n{tex}\n$$"
        case Table(header, rows):
            return "\n".join([_row(header), "|" + "---|" * len(header), *map(_row, rows)])
        case Picture(drawings):
            return " ".join(map(inline, drawings))
