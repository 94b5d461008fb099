"""What a line's end must not part: a number from its unit, or a Polish letter from its word."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from docutils import nodes
from sphinx.application import Sphinx

_TIE = "\N{NO-BREAK SPACE}"
_ORPHAN = re.compile(r"(?<![^\s(„])([aiouwzAIOUWZ])[ \n]+")
_SYMBOL = r"[kMG]?(?:N(?:[mc]?m)?|Pa)|[mcdkµμ]?m|m?rad|k?Hz|k?g|k?J|m?s|min|[htK]|°C?|%|‰"
_WORD = (
    r"dni(?:a|u|ach)?|dzień|dob(?:a|y|ę|ie|ach)|dób|lat(?:a|ach)?|roku?|godzin\w*|stopni\w*"
    r"|(?:day|year|hour|degree)s?"
)
_UNIT = rf"\[?(?:1/)?(?:{_SYMBOL}|{_WORD})(?![^\W²³⁴]|['’]\w)"
_AFTER_DIGIT = re.compile(rf"(?<=[\d⁰¹²³⁴-⁹½¼¾])[ \n]+(?={_UNIT}|\d{{3}}\b)")
_LEADING_UNIT = re.compile(rf"\A[ \n]+(?={_UNIT})")
_UNIT_IN_TEX = re.compile(rf"\\(?:mathrm|text)\{{{_UNIT}|(?:\{{\}})?\^\{{?\\circ")
_SUFFIX = re.compile(rf"{_TIE}[^\s]*|[.,;:)]+")


def tie(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Put no-break spaces in a page."""
    for block in doctree.findall(nodes.TextElement):
        if isinstance(block, nodes.paragraph | nodes.title | nodes.rubric | nodes.term):
            tie_block(block, app.config.language)
            if app.builder.format == "html":
                attach_suffixes(block)


def _leaves(element: nodes.Element) -> Iterator[tuple[nodes.Element, int]]:
    """Where each text, formula or piece of code is, in the order of reading."""
    for i, child in enumerate(element.children):
        if isinstance(child, nodes.Element) and not isinstance(
            child, nodes.math | nodes.literal | nodes.raw | nodes.image
        ):
            yield from _leaves(child)
        else:
            yield element, i


def _join_texts(block: nodes.Element) -> None:
    """MyST makes a text of its own out of each line's end in the source."""
    for (first, i), (second, j) in reversed(list(pairwise(_leaves(block)))):
        if first is second and all(isinstance(leaf, nodes.Text) for leaf in first[i : j + 1]):
            first[i] = nodes.Text(f"{first[i]}{first.pop(j)}")


def tie_block(block: nodes.Element, language: str) -> None:
    """Tie the words of one paragraph. Any formula counts as a number."""
    _join_texts(block)
    places = list(_leaves(block))
    leaves = [None, *(parent[i] for parent, i in places), None]
    for (parent, i), before, leaf, after in zip(
        places, leaves, leaves[1:], leaves[2:], strict=False
    ):
        if not isinstance(leaf, nodes.Text):
            continue
        text = _AFTER_DIGIT.sub(_TIE, leaf)
        if _ends_in_number(before):
            text = _LEADING_UNIT.sub(_TIE, text)
        if (
            isinstance(after, nodes.math)
            and _UNIT_IN_TEX.match(after.astext())
            and _ends_in_number(nodes.Text(text.rstrip()) if text.strip() else before)
        ):
            text = re.sub(r"[ \n]+\Z", _TIE, text)
        if language == "pl":
            text = _ORPHAN.sub(rf"\1{_TIE}", text)
        parent[i] = nodes.Text(text)


def _ends_in_number(leaf: nodes.Node | None) -> bool:
    return isinstance(leaf, nodes.math) or (leaf is not None and leaf.astext()[-1:].isdigit())


def attach_suffixes(block: nodes.Element) -> None:
    """Move a unit or punctuation into the formula before it.

    A browser breaks a line after KaTeX's boxes even at a no-break space, unless one element that
    does not wrap holds both sides.
    """
    for (first, i), (second, j) in pairwise(_leaves(block)):
        formula, text = first[i], second[j]
        if (
            isinstance(formula, nodes.math)
            and isinstance(text, nodes.Text)
            and (suffix := _SUFFIX.match(text))
        ):
            formula["suffix"] = suffix[0]
            second[j] = nodes.Text(text[suffix.end() :])
