"""A document as GitHub's Markdown, which reads TeX only as code and shows only linked pictures."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from statika.show.document import Block
from statika.show.drawing.shapes import Drawing
from statika.show.formats.markdown import SYMBOLS, Markdown, names_apart
from statika.show.formats.svg import svg
from statika.show.text import Math, Rich

# MathJax knows none of the commands that stand for these characters within \text.
_SYMBOLS = {
    **SYMBOLS,
    **{character: "\\" + character for character in "&%#_{}$"},
    **{"\\": r"\backslash", "<": r"\lt", ">": r"\gt", "|": r"\vert"},
    **{"~": r"\sim", "^": r"\hat{\ }"},
}


def save(blocks: Iterable[Block], target: Path) -> None:
    """Write a document and, beside it, its drawings. Those of its earlier version are removed."""
    files = _Drawings(target)
    target.write_text(_GitHub(files).document(blocks), encoding="utf-8")
    files.write()


class _Drawings:
    """The SVG files of one document.

    A file's name holds a digest of its content and of the document's name. So a file that is
    another document's, or that anyone has edited, is told apart and left alone.
    """

    def __init__(self, document: Path) -> None:
        self._document = document
        letters = unicodedata.normalize("NFKD", document.stem.replace("ł", "l").replace("Ł", "L"))
        words = re.findall("[A-Za-z0-9]+", letters.encode("ascii", "ignore").decode())
        self._prefix = "-".join(words)[:40] or "drawing"
        self._contents: dict[Path, bytes] = {}

    def add(self, drawing: Drawing) -> str:
        """The name under which a drawing will be written."""
        content = svg(drawing).encode()
        endings = (f"-{number}" * (number > 1) for number in count(1))
        paths = (self._document.with_name(f"{self._stem(content)}{end}.svg") for end in endings)
        path = next(p for p in paths if not (p.exists() or p.is_symlink()) or self._is_own(p))
        self._contents[path] = content
        return path.name

    def write(self) -> None:
        """Write the drawings that were added, and remove the document's other ones."""
        for path, content in self._contents.items():
            path.write_bytes(content)
        for path in list(self._document.parent.glob(f"{self._prefix}-*.svg")):
            if path not in self._contents and self._is_own(path):
                path.unlink()

    def _stem(self, content: bytes) -> str:
        name = self._document.name.encode(errors="replace")
        return f"{self._prefix}-{hashlib.sha256(name + content).hexdigest()[:10]}"

    def _is_own(self, path: Path) -> bool:
        if path.is_symlink() or not path.is_file():
            return False
        return bool(re.fullmatch(rf"{self._stem(path.read_bytes())}(-\d+)?", path.stem))


class _GitHub(Markdown):
    def __init__(self, files: _Drawings) -> None:
        super().__init__()
        self._files = files

    def text(self, text: str) -> str:
        # Formulas and emoji are looked for after the escapes are read, but not across a tag.
        escaped = super().text(text).replace("&#36;", "<span>$</span>")
        return re.sub(r"\\?:(?=[\w+\\-]+:)", "<span>:</span>", escaped)

    def math(self, tex: str) -> str:
        return f"$`{_accepted(tex)}`$"

    def formula(self, tex: str) -> str:
        return f"```math\n{_accepted(tex)}\n```"

    def picture(self, drawing: Drawing) -> str:
        return f"![{super().text(drawing.description)}]({self._files.add(drawing)})"

    def inline(self, content: Rich | Drawing) -> str:
        if isinstance(content, Drawing):
            return self.picture(content)
        line = ""
        for span in content:  # A formula is recognised only if it stands apart from the words.
            if isinstance(span, Math):
                line = line.removesuffix("\N{NO-BREAK SPACE}")
                line += " " * (line[-1:] not in " (") + self.math(span.tex)
            else:
                line += " " * (line.endswith("`$") and span[:1].isalnum()) + self.text(span)
        return line


def _accepted(tex: str) -> str:
    r"""A formula on one line, without ``\operatorname``, which GitHub forbids, or a bare <."""
    tex = re.sub(r"\\operatorname(\{\w+\})", r"\\mathop{\\mathrm\1}\\nolimits ", tex)
    tex = names_apart(tex, _SYMBOLS).replace("<", r"\lt ").replace(">", r"\gt ")
    return tex.replace("\n", " ")
