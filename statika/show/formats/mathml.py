"""The TeX that the library writes, as MathML, so that saved HTML needs no script and no network."""

from __future__ import annotations

import re
from html import escape
from typing import NamedTuple

from statika.model.spelling import GREEK
from statika.show.text import tex_unescaped

_TOKEN = re.compile(
    r"\\text\{(?:\\[a-z]+\{\}|\\.|\{\}|[^{}\\])*\}|\\(?:begin|end|operatorname|mathrm)\{\w+\}"
    r"|\\\\(?:\[\w+\])?|\\[A-Za-z]+|\\.|[0-9]+(?:(?:\.|\{,\})[0-9]+)?|E[JFIA]|G[FA]|\S"
)
_OPERATORS = {
    **{"cdot": "·", "approx": "≈", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠"},
    **{"to": "→", "Rightarrow": "⇒", "pm": "±", "ast": "∗", "dots": "…", "equiv": "≡"},
    **{
        "int": "∫",
        "sum": "∑",
        "{": "{",
        "}": "}",
        "wedge": "∧",
        "vee": "∨",
        "langle": "⟨",
        "rangle": "⟩",
    },
}
_SYMBOLS = {**GREEK, "infty": "∞", "ell": "ℓ", "circ": "∘"}
_SPACES = {",": 0.17, ";": 0.28, " ": 0.3, "quad": 1, "qquad": 2, "!": 0}
_ACCENTS = {"bar": "¯", "overline": "¯", "tilde": "~", "dot": "˙", "hat": "^"}
_FENCES = {"bmatrix": ("[", "]"), "cases": ("{", "")}
_UPRIGHT = ' mathvariant="normal"'
_BEFORE_UNARY = ("=", r"\approx", r"\le", ",", "(")
# The style sheet draws these round contents that are taller than a line.
_SHAPES = {"(": "round", ")": "round", "[": "square", "]": "square", "{": "curly", "}": "curly"}
_SHAPES |= {"|": "bar", "": "none"}
_TALL = re.compile("<m(?:frac|table|under|sqrt)|∫")


class Box(NamedTuple):
    """Some MathML, and roughly how many characters wide it is."""

    xml: str
    width: float


def _tag(name: str, *boxes: Box, attributes: str = "") -> str:
    return f"<{name}{attributes}>{''.join(box.xml for box in boxes)}</{name}>"


def _leaf(name: str, text: str, attributes: str = "", padding: float = 0) -> Box:
    return Box(f"<{name}{attributes}>{escape(text)}</{name}>", len(text) + padding)


def _row(boxes: list[Box]) -> Box:
    return Box(_tag("mrow", *boxes), sum(box.width for box in boxes))


def _italic(letters: str, padding: float = 0) -> Box:
    """Letters slanted by the style sheet: a browser's own italics need a mathematical font."""
    return _leaf("mi", letters, f'{_UPRIGHT} class="italic"', padding)


def _fence(sign: str, attributes: str) -> Box:
    return _leaf("mo", sign, f' lspace="0" rspace="0"{attributes}')


def _fenced(opening: str, inner: Box, closing: str) -> Box:
    tall = bool(_TALL.search(inner.xml)) and {opening, closing} <= _SHAPES.keys()
    first, last = (
        _fence(
            sign, f' stretchy="true" class="fence {_SHAPES[sign]}"' if tall else ' stretchy="false"'
        )
        for sign in (opening, closing)
    )
    xml = _tag("mrow", first, inner, last, attributes=' class="tall"' * tall)
    return Box(xml, first.width + inner.width + last.width)


class _Parser:
    def __init__(self, tex: str) -> None:
        self.tokens = _TOKEN.findall(tex)[::-1]

    def peek(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def row(self, boxes: list[Box] | None = None) -> Box:
        boxes, previous = boxes or [], ""
        while (token := self.peek()) not in ("", "}", "&", r"\right") and not token.startswith(
            ("\\\\", r"\end")
        ):
            box = self.scripted()
            if token == "-" and previous in _BEFORE_UNARY:
                box = _leaf("mo", "−", ' form="prefix"')
            boxes.append(box)
            previous = token
        return _row(boxes)

    def scripted(self) -> Box:
        limits = self.peek() == r"\sum"
        base, scripts = self.atom(), {}
        while self.peek() in ("_", "^"):
            mark = self.tokens.pop()
            scripts[mark] = self.atom()
        if not scripts:
            return base
        names = ("munder", "mover", "munderover") if limits else ("msub", "msup", "msubsup")
        name = names[2] if len(scripts) == 2 else names["^" in scripts]
        parts = [scripts[mark] for mark in "_^" if mark in scripts]
        return Box(_tag(name, base, *parts), base.width + 0.7 * max(part.width for part in parts))

    def group(self) -> Box:
        inner = self.row()
        self.tokens.pop()
        return inner

    def atom(self) -> Box:
        token = self.tokens.pop()
        if token == "{":
            return self.group()
        if token[0].isdigit():
            return _leaf("mn", token.replace("{,}", ","))
        if token[0] != "\\":
            if token.isalpha():
                return _italic(token, 0.2 * len(token))
            rigid = (
                ' stretchy="false"'
                if token in "()[]|"
                else ' lspace="0" rspace="0"' * (token in ("/", "'"))
            )
            return _leaf(
                "mo", token.replace("-", "−").replace("'", "′"), rigid, 1.3 * (token in "+-=<>")
            )
        name, _, argument = token[1:].partition("{") if len(token) > 2 else (token[1], "", "")
        return self.command(name, argument[:-1])

    def command(self, name: str, argument: str) -> Box:
        if name in _SYMBOLS:
            upright = name[0].isupper() or name in ("infty", "circ")
            return _leaf("mi", _SYMBOLS[name], _UPRIGHT) if upright else _italic(_SYMBOLS[name])
        if name in ("langle", "rangle"):
            return _fence(_OPERATORS[name], ' stretchy="false"')
        if name in _OPERATORS:
            return _leaf("mo", _OPERATORS[name], padding=0.4 if name == "cdot" else 1.3)
        if name in _SPACES:
            return Box(f'<mspace width="{_SPACES[name]}em"/>', 2 * _SPACES[name])
        if name in _ACCENTS:
            base, accent = self.atom(), _leaf("mo", _ACCENTS[name])
            return Box(_tag("mover", base, accent, attributes=' accent="true"'), base.width)
        if name in ("frac", "tfrac"):
            top, bottom = self.atom(), self.atom()
            small = ' displaystyle="false"' * (name == "tfrac")
            return Box(
                _tag("mfrac", top, bottom, attributes=small), max(top.width, bottom.width) + 0.5
            )
        if name == "sqrt":
            inner = self.atom()
            tall = ' class="root"' * bool(_TALL.search(inner.xml) or "<msu" in inner.xml)
            return Box(_tag("msqrt", _row([inner]), attributes=tall), inner.width + 1.7)
        if name == "text":
            text = tex_unescaped(argument)
            return _leaf("mtext", text.replace(" ", "\N{NO-BREAK SPACE}"))
        if name == "left":
            opening, inner = self.fence(), self.row()
            self.tokens.pop()
            return _fenced(opening, inner, self.fence())
        if name in ("Bigl", "Bigr"):
            return _fence(self.fence(), ' class="big" minsize="1.8em" maxsize="1.8em"')
        if name == "begin":
            return self.table(argument)
        if name == "mathrm":
            return _leaf("mi", argument, _UPRIGHT)
        return _leaf("mo", argument or name, ' class="word" lspace="0.17em" rspace="0.1em"', 0.5)

    def fence(self) -> str:
        name = self.tokens.pop().lstrip("\\").strip(".")
        return _OPERATORS.get(name, name)

    def table(self, kind: str) -> Box:
        rows: list[list[Box]] = [[]]
        while True:
            # An empty identifier makes a leading sign space itself as a binary one.
            rows[-1].append(self.row([Box("<mi></mi>", 0)] if kind == "aligned" else None))
            separator = self.tokens.pop()
            if separator.startswith(r"\end"):
                break
            if separator != "&":
                rows.append([])
        body = "".join(f"<mtr>{''.join(_tag('mtd', cell) for cell in row)}</mtr>" for row in rows)
        width = max(sum(cell.width for cell in row) for row in rows)
        table = Box(f'<mtable class="{kind}" displaystyle="true">{body}</mtable>', width)
        if kind not in _FENCES:
            return table
        opening, closing = _FENCES[kind]
        return _fenced(opening, table, closing)


def mathml(tex: str, block: bool = False) -> str:
    """A formula as a ``<math>`` element."""
    return _tag("math", _Parser(tex).row(), attributes=' display="block"' * block)


def width(tex: str) -> float:
    """Roughly how many digits wide a formula is."""
    return _Parser(tex).row().width
