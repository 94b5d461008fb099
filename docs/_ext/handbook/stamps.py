"""What a build was made from, by content, so that the next one redoes exactly what changed."""

from __future__ import annotations

import json
import os
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from importlib.metadata import distributions
from pathlib import Path

from handbook.page import DOCS, Page, pages

_GENERATED = {"_build", "node_modules", "__pycache__"}
# The lines of a page that other pages show or point to: titles, labels, the tables of contents.
_OUTLINE = re.compile(
    r"^(?:#+ |\(.+\)=|<!-- |:name:|\.\. |(?:task|topic|difficulty|orphan):).*"
    r"|^```\{(?:toctree|chapter)\}(?s:.*?)```",
    re.MULTILINE,
)
_LISTS_OTHERS = re.compile(r"\{(?:task-index|chapter|install)\}")


def _digest(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()


def _files(root: Path) -> Iterator[Path]:
    for folder, folders, names in os.walk(root):
        folders[:] = sorted(f for f in folders if f not in _GENERATED and not f.startswith("."))
        yield from (Path(folder, name) for name in sorted(names))


def _contents(paths: Iterable[Path]) -> list[tuple[str, str]]:
    return [(str(path), sha256(path.read_bytes()).hexdigest()) for path in paths]


@dataclass(frozen=True)
class Stamps:
    """A change of the ``library`` runs every page again, and one of the ``layout`` rewrites them.

    The library is all that a cell can reach: the code, the packages and any data file.
    """

    library: str = ""
    layout: str = ""
    pages: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, source: Path, *settings: object) -> Stamps:
        """The stamps of the sources as they are, to be built with some settings."""
        found, root = pages(source), DOCS.parent
        own = {source / f"{page.name}.md" for page in found}
        others = sorted({*_files(source), *_files(DOCS), *_files(root / "statika")} - own)
        static = [path for path in others if "_static" in path.parts]
        code = [root / "pyproject.toml", *(path for path in others if path not in static)]
        packages = sorted(f"{d.name} {d.version}" for d in distributions())
        outlines = [(page.name, _OUTLINE.findall(page.source)) for page in found]
        layout = _digest(outlines, _contents(static), settings)

        def stamp(page: Page) -> str:
            includes = " ".join(re.findall(r"include\}.*", page.source))
            included = [
                other.source for other in found if f"{Path(other.name).name}.md" in includes
            ]
            return _digest(page.source, included, layout * bool(_LISTS_OTHERS.search(page.source)))

        library = _digest(sys.version, packages, _contents(code))
        return cls(library, layout, {page.name: stamp(page) for page in found})

    @classmethod
    def load(cls, path: Path) -> Stamps:
        """The stamps in a file; with none, those of nothing built."""
        try:
            return cls(**json.loads(path.read_text("utf-8")))
        except (OSError, ValueError, TypeError):
            return cls()

    def save(self, path: Path) -> None:
        """Write them to a file."""
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(asdict(self)), "utf-8")

    def shared_with(self, other: Stamps) -> Stamps:
        """What two builds have in common."""
        if self.library != other.library:
            return Stamps()
        same = {name: stamp for name, stamp in self.pages.items() if other.pages.get(name) == stamp}
        return Stamps(self.library, self.layout * (self.layout == other.layout), same)
