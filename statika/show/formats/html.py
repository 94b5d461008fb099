"""A document as HTML that needs nothing else: MathML for formulas, and inline SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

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
from statika.show.formats.mathml import mathml
from statika.show.formats.svg import svg
from statika.show.text import Math, Rich, printable

_STYLE, _PAGE_STYLE = (
    files("statika.show.formats").joinpath(name).read_text(encoding="utf-8")
    for name in ("steps.css", "page.css")
)


def fragment(blocks: Iterable[Block], language: str) -> str:
    """The blocks as one element, to put into a page."""
    return _element(blocks, language, f"<style>{_STYLE}</style>")


def page(blocks: Iterable[Block], language: str, title: str) -> str:
    """The blocks as a whole page."""
    return (
        f'<!DOCTYPE html>\n<html lang="{language}">\n<head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_PAGE_STYLE}{_STYLE}</style></head>\n"
        f"<body><main>\n{_element(blocks, language)}\n</main></body>\n</html>\n"
    )


def _element(blocks: Iterable[Block], language: str, style: str = "") -> str:
    body = "\n".join(map(_block, blocks))
    return f'<div class="statika" lang="{language}">{style}\n{body}\n</div>'


def _inline(content: Rich | Drawing) -> str:
    if isinstance(content, Drawing):
        return svg(content)
    return "".join(mathml(s.tex) if isinstance(s, Math) else escape(printable(s)) for s in content)


def _row(tag: str, cells: Sequence[Rich | Drawing]) -> str:
    return "<tr>" + "".join(f"<{tag}>{_inline(cell)}</{tag}>" for cell in cells) + "</tr>"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{_inline(text)}</h{level}>"
        case Paragraph(text):
            return f"<p>{_inline(text)}</p>"
        case Notice(title, text):
            body = f"<strong>{_inline((title,))}</strong> {_inline((text,))}"
            return f'<p class="notice" role="note">{body}</p>'
        case Formula(tex):
            return f'<div class="wide" tabindex="0">{mathml(tex, block=True)}</div>'
        case Table(header, rows):
            body = _row("th", header) + "".join(_row("td", row) for row in rows)
            return f'<div class="wide" tabindex="0"><table>{body}</table></div>'
        case Picture(drawings):
            return f'<div class="picture">{"".join(map(svg, drawings))}</div>'
        case Fold(summary, blocks):
            body = "\n".join(map(_block, blocks))
            return (
                f'<details class="fold"><summary>{_inline(summary)}</summary>\n{body}\n</details>'
            )
        case Part(_, blocks):
            return "\n".join(map(_block, blocks))
