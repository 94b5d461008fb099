"""A document as one LaTeX file, for pdfLaTeX, XeLaTeX or LuaLaTeX."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from statika.show.document import Block, Formula, Heading, Notice, Paragraph, Picture, Table
from statika.show.drawing.shapes import Drawing
from statika.show.formats.characters import GLYPH, typeset
from statika.show.formats.tikz import tikz
from statika.show.text import Math, Rich, tex_escaped

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,longtable,tikz}
\setlength{\parindent}{0pt}\setlength{\parskip}{0.5em}\renewcommand{\arraystretch}{1.5}
"""
_SECTIONS = {1: "section", 2: "subsection", 3: "subsubsection"}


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
            return f"\\[\n{tex}\n\\]"
        case Table(header, rows):
            lines = [rf"\begin{{longtable}}{{{'l' * len(header)}}}", _row(header) + r" \hline"]
            return "\n".join([*lines, *map(_row, rows), r"\end{longtable}"])
        case Picture(drawings):
            return "\n".join(
                [r"\begin{center}", "\\quad\n".join(map(tikz, drawings)), r"\end{center}"]
            )
