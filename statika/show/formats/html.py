"""A document as HTML that needs nothing else: MathML for formulas, and inline SVG."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from statika.show.document import Block, Formula, Heading, Paragraph, Picture, Table
from statika.show.drawing.shapes import Drawing
from statika.show.formats.mathml import mathml
from statika.show.formats.svg import svg
from statika.show.text import Math, Rich, printable

_STYLE = """
.statika { line-height: 1.5 }
.statika math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math; font-size: 1.08em }
.statika .wide { overflow-x: auto; overflow-y: hidden; margin: .7em 0; padding: .15em 0 }
.statika .picture { display: flex; flex-wrap: wrap; gap: .5em 1em; justify-content: center; align-items: center; margin: .8em 0; break-inside: avoid }
.statika svg { max-width: 100%; height: auto; border-radius: 4px }
.statika table { border-collapse: collapse; margin: 0 auto }
.statika th, .statika td { border-bottom: 1px solid #8886; padding: .3em .8em; text-align: left }
.statika td math { math-style: normal }
.statika mtd { padding: .25em .4em }
.statika .aligned > mtr > mtd { padding: .2em 0; text-align: left; text-align: -webkit-left; justify-items: start }
.statika .aligned > mtr > mtd:first-child { text-align: right; text-align: -webkit-right; justify-items: end }
"""
_PAGE_STYLE = """
:root { color-scheme: light dark }
body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font-family: Georgia, "Liberation Serif", serif }
h2 { font-size: 1.3em; margin-top: 1.8em } h3 { font-size: 1em } h2, h3 { break-after: avoid }
"""


def fragment(blocks: Iterable[Block], language: str) -> str:
    """The blocks as one element, to put into a page."""
    body = "\n".join(map(_block, blocks))
    return f'<div class="statika" lang="{language}"><style>{_STYLE}</style>\n{body}\n</div>'


def page(blocks: Iterable[Block], language: str, title: str) -> str:
    """The blocks as a whole page."""
    return (
        f'<!DOCTYPE html>\n<html lang="{language}">\n<head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{_PAGE_STYLE}</style></head>\n"
        f"<body><main>\n{fragment(blocks, language)}\n</main></body>\n</html>\n"
    )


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
        case Formula(tex):
            return f'<div class="wide" tabindex="0">{mathml(tex, block=True)}</div>'
        case Table(header, rows):
            body = _row("th", header) + "".join(_row("td", row) for row in rows)
            return f'<div class="wide" tabindex="0"><table>{body}</table></div>'
        case Picture(drawings):
            return f'<div class="picture">{"".join(map(svg, drawings))}</div>'
