"""A page's source: its front matter, its two languages, and its cells."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

DOCS = Path(__file__).resolve().parents[2]
LANGUAGES = ("pl", "en")

_FRONT = re.compile(r"\A---\n(.*?)\n---\n", re.DOTALL)
_SWITCH = re.compile(r"<!-- (pl|en|all) -->\s*")
_EITHER = re.compile(r"\[\[pl: ?(.*?) \| en: ?(.*?)\]\](?!\])")
_FENCE = re.compile(r"^(`{3,})([^\n]*)\n(.*?)^\1[ \t]*$", re.DOTALL | re.MULTILINE)
_OPTIONS = re.compile(r"\A(?::[\w-]+:[^\n]*\n)+\n?")


class PageError(Exception):
    """A page breaks a rule of the handbook. The message begins with the page's name."""


@dataclass(frozen=True)
class Chunk:
    """A stretch of a page: "prose", a code "cell", or any other "fence"."""

    kind: str
    text: str
    code: str = ""

    @property
    def is_illustration(self) -> bool:
        """Whether it is a cell that only draws for the page, and that a script goes without."""
        return bool(re.search(r"^:tags:.*\billustration\b", self.text, re.MULTILINE))


def in_language(text: str, language: str) -> str:
    """A text with each ``[[pl: … | en: …]]`` replaced by one of its sides."""
    return _EITHER.sub(lambda match: match[1 + LANGUAGES.index(language)], text)


def chunks(text: str) -> list[Chunk]:
    """A text split at its code fences."""
    found, position = [], 0
    for fence in _FENCE.finditer(text):
        found.append(Chunk("prose", text[position : fence.start()]))
        kind = "cell" if fence[2].startswith("{code-cell}") else "fence"
        found.append(Chunk(kind, fence[0], _OPTIONS.sub("", fence[3]).rstrip("\n")))
        position = fence.end()
    return [*found, Chunk("prose", text[position:])]


@dataclass(frozen=True)
class Page:
    """The source of the page with this ``name``, such as "tasks/15-4"."""

    name: str
    source: str

    @classmethod
    def read(cls, name: str, root: Path = DOCS) -> Page:
        """The page from its file."""
        return cls(name, (root / f"{name}.md").read_text(encoding="utf-8"))

    @cached_property
    def front(self) -> dict[str, Any]:
        """The front matter. Every value is a string, so that 0.50 keeps its printed precision."""
        match = _FRONT.match(self.source)
        return dict(yaml.load(match[1], yaml.BaseLoader)) if match else {}

    @property
    def is_task(self) -> bool:
        """Whether the page solves a task."""
        return self.name.startswith("tasks/") and self.name != "tasks/index"

    def body(self, language: str) -> str:
        """The page in one language. Lines of the other one are left out."""
        kept: list[str] = []
        current = "all"
        for line in _FRONT.sub("", self.source).splitlines(keepends=True):
            if switch := _SWITCH.fullmatch(line):
                current = switch[1]
                kept.append("" if kept and not kept[-1].strip() else "\n")
            elif current in ("all", language):
                kept.append(line)
        return in_language("".join(kept), language)

    def title(self, language: str) -> str:
        """The first heading."""
        prose = "".join(c.text for c in chunks(self.body(language)) if c.kind == "prose")
        match = re.search(r"^# (.+)$", prose, re.MULTILINE)
        if not match:
            raise PageError(f"{self.name}: the page has no title in the language {language!r}.")
        return match[1]

    def cells(self, language: str) -> list[str]:
        """The code of each cell."""
        return [chunk.code for chunk in chunks(self.body(language)) if chunk.kind == "cell"]


def pages(root: Path = DOCS) -> list[Page]:
    """Every page of the handbook."""
    tops = (p for p in root.iterdir() if not p.name.startswith(("_", ".", "node_modules")))
    files = (file for top in tops for file in (top.rglob("*.md") if top.is_dir() else [top]))
    paths = sorted(file.relative_to(root).with_suffix("") for file in files if file.suffix == ".md")
    return [Page.read(path.as_posix(), root) for path in paths]


def page_name(path: str) -> str:
    """The name of a page from its path, written as on any system."""
    return path.replace("\\", "/").removeprefix("./").removeprefix("docs/").removesuffix(".md")
