"""A document as Markdown, with mathematics between dollars and its drawings embedded."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from statika.show.document import (
    Block,
    Fold,
    Formula,
    Heading,
    Notice,
    Paragraph,
    Part,
    Picture,
    Table,
)
from statika.show.drawing.shapes import Drawing
from statika.show.formats.svg import image, svg
from statika.show.text import TEX_TEXT, Math, Rich, printable, tex_escaped, tex_unescaped

#: The characters that TeX's text leaves bare and Markdown reads as markup, as mathematical symbols.
SYMBOLS = {"*": r"\ast", "`": r"\grave{\ }", "[": r"\lbrack", "]": r"\rbrack"}

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "$": "&#36;", "|": "&#124;"}
_SPECIAL = re.compile(r"[<>&$|\\`*_\[\]{}#~^!@%]|:(?=/)|(?<=www)\.|^[-+=:]")
# A dollar that follows a space does not end a formula.
_LAST_SPACE = re.compile(r"(?<=[A-Za-z]) +$")
# The places at which a link, an address or an emoji falls apart.
_LINK = r"(?<=[:@])|(?<=www)"


class Markdown:
    """Writes blocks. Without ``headings`` they suit a web page: titles are bold, and folds fold."""

    def __init__(self, headings: bool = True) -> None:
        self._headings = headings

    def text(self, text: str) -> str:
        """Text that stays text."""
        return _SPECIAL.sub(lambda match: _ENTITIES.get(match[0], "\\" + match[0]), printable(text))

    def math(self, tex: str) -> str:
        """Mathematics within a line."""
        return f"${names_apart(_LAST_SPACE.sub('', tex), SYMBOLS)}$"

    def formula(self, tex: str) -> str:
        """Displayed mathematics."""
        return f"$$\n{names_apart(tex, SYMBOLS)}\n$$"

    def picture(self, drawing: Drawing) -> str:
        """A drawing."""
        return image(svg(drawing), drawing.description)

    def inline(self, content: Rich | Drawing) -> str:
        """Some text, or a drawing, within a line."""
        if isinstance(content, Drawing):
            return self.picture(content)
        return "".join(self.math(s.tex) if isinstance(s, Math) else self.text(s) for s in content)

    def cell(self, content: Rich | Drawing) -> str:
        """The same in a table, where a bar would end the cell and fractions are full size."""
        if isinstance(content, Drawing):
            return self.picture(content)
        spans = (
            Math(r"\displaystyle " * (r"\frac" in span.tex) + span.tex.replace("|", r"\vert "))
            if isinstance(span, Math)
            else span
            for span in content
        )
        return self.inline(tuple(spans))

    def document(self, blocks: Iterable[Block]) -> str:
        """The blocks, one after another."""
        return "\n\n".join(map(self._block, blocks)) + "\n"

    def _row(self, cells: Sequence[Rich | Drawing]) -> str:
        return "| " + " | ".join(map(self.cell, cells)) + " |"

    def _block(self, block: Block) -> str:
        match block:
            case Heading(text, level):
                title = self.inline(text)
                return f"{'#' * level} {title}" if self._headings else f"**{title}**"
            case Paragraph(text):
                return self.inline(text)
            case Notice(title, text):
                return f"> **{self.text(title)}** {self.text(text)}"
            case Formula(tex):
                return self.formula(tex)
            case Table(header, rows):
                rule = "|" + "---|" * len(header)
                return "\n".join([self._row(header), rule, *map(self._row, rows)])
            case Picture(drawings):
                return " ".join(map(self.picture, drawings))
            case Fold(summary, blocks):
                title, *body = map(self._block, [Heading(summary, 4), *blocks])
                if self._headings:
                    return "\n\n".join([title, *body])
                # The tags stand alone, so a typesetter that drops HTML keeps all between them.
                start = '<details class="fold"><summary>'
                return "\n\n".join([start, title, "</summary>", *body, "</details>"])
            case Part(_, blocks):
                return "\n\n".join(map(self._block, blocks))


def markdown(blocks: Iterable[Block], headings: bool = True) -> str:
    """The blocks as Markdown."""
    return Markdown(headings).document(blocks)


def inline(content: Rich | Drawing) -> str:
    """Some text, or a drawing, within a line."""
    return Markdown().inline(content)


def cell(content: Rich | Drawing) -> str:
    """Some text, or a drawing, in a table."""
    return Markdown().cell(content)


def names_apart(tex: str, symbols: Mapping[str, str]) -> str:
    """A formula whose texts are split round some characters, which ``symbols`` then print."""
    breaks = re.compile(f"([{re.escape(''.join(symbols))}])|{_LINK}")

    def split(text: re.Match[str]) -> str:
        parts = [
            f"{{{symbols[part]}}}" if part in symbols else rf"\text{{{_plain(part)}}}"
            for part in breaks.split(tex_unescaped(text[1]))
            if part
        ]
        return parts[0] if len(parts) == 1 else f"{{{''.join(parts)}}}"

    return TEX_TEXT.sub(split, tex)


def _plain(text: str) -> str:
    """Text for TeX. An empty group, which MathJax would print, gives way to a new text."""
    return re.sub(r"(?<=[-',!?])\{\}", r"}\\text{", tex_escaped(text))
