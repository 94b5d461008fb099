"""A document as one LaTeX file, for pdfLaTeX, XeLaTeX or LuaLaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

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
    unfolded,
)
from statika.show.drawing.shapes import Drawing
from statika.show.formats.characters import GLYPH, typeset
from statika.show.formats.tikz import tikz
from statika.show.text import Math, Rich, tex_escaped
from statika.show.typeset.lines import aligned, aligned_rows

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,graphicx,tikz}
\setlength{\parindent}{0pt}\setlength{\parskip}{0.5em}\renewcommand{\arraystretch}{1.5}
\setlength{\emergencystretch}{3em}
\newsavebox{\fitbox}
\newcommand{\fitted}[1]{\sbox{\fitbox}{#1}%
  \ifdim\wd\fitbox>\linewidth \sbox{\fitbox}{\resizebox{\linewidth}{!}{\usebox{\fitbox}}}\fi
  \ifdim\dimexpr\ht\fitbox+\dp\fitbox>0.9\textheight
    \resizebox*{!}{0.9\textheight}{\usebox{\fitbox}}\else\usebox{\fitbox}\fi}
"""
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection", 4: "subsubsection"}
# A box can be shrunk to the page but not broken across pages, so long ones are cut into parts.
_MOST_ROWS = 14


def latex(blocks: Iterable[Block]) -> str:
    """The blocks as a document."""
    body = typeset("\n\n".join(map(_block, blocks)))
    preamble = _PREAMBLE + GLYPH * (r"\glyph{" in body)
    return f"{preamble}\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n"


def _inline(content: Rich | Drawing) -> str:
    if isinstance(content, Drawing):
        return tikz(content)
    return "".join(f"${s.tex}$" if isinstance(s, Math) else tex_escaped(s) for s in content)


def _row(cells: Sequence[Rich | Drawing]) -> str:
    return " & ".join(f"{{{_inline(cell)}}}" for cell in cells) + r" \\"


def _parts(rows: Sequence[str]) -> list[Sequence[str]]:
    """Rows in groups of nearly one size, none of more than fit a page."""
    count = -(-len(rows) // _MOST_ROWS) or 1
    return [rows[len(rows) * i // count : len(rows) * (i + 1) // count] for i in range(count)]


def _formula(tex: str) -> str:
    rows = aligned_rows(tex)
    parts = [aligned(part).tex for part in _parts(rows)] if rows else [tex]
    return "\n".join(f"\\[\\fitted{{$\\displaystyle\n{part}\n$}}\\]" for part in parts)


def _table(header: Sequence[Rich | Drawing], rows: Iterable[Sequence[Rich | Drawing]]) -> str:
    start = rf"\begin{{center}}\fitted{{\begin{{tabular}}{{{'l' * len(header)}}}"
    end = r"\end{tabular}}\end{center}"
    parts = _parts(list(map(_row, rows)))
    return "\n".join("\n".join([start, _row(header) + r" \hline", *part, end]) for part in parts)


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return rf"\{_SECTIONS[level]}*{{{_inline(text)}}}"
        case Paragraph(text):
            return _inline(text)
        case Notice(title, text):
            body = rf"\textbf{{{_inline((title,))}}} {_inline((text,))}"
            return rf"\begin{{quote}}{body}\end{{quote}}"
        case Formula(tex):
            return _formula(tex)
        case Table(header, rows):
            return _table(header, rows)
        case Picture(drawings):
            return "\n".join(
                [r"\begin{center}", "\\quad\n".join(map(tikz, drawings)), r"\end{center}"]
            )
        case Fold() | Part():
            return "\n\n".join(map(_block, unfolded([block])))
