"""Building the editions. A hidden folder beside the site keeps what a rebuild can use again."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from handbook import assets, pdf
from handbook.addresses import Addresses
from handbook.incremental import PROGRESS, REREAD
from handbook.page import DOCS
from handbook.publishing import mirror
from handbook.stamps import Stamps


def say(text: str) -> None:
    """Show progress at once, in one piece."""
    print(text + "\n", end="", flush=True)


@dataclass(frozen=True)
class Edition:
    """One language's edition, built in a ``folder``; with a ``page``, a preview of that page."""

    language: str
    source: Path
    folder: Path
    page: str
    with_pdf: bool

    @property
    def html(self) -> Path:
        """Where its pages are written."""
        return self.folder / "html"

    def build(self, stamps: Stamps) -> None:
        """Bring it up to these stamps."""
        record = self.folder / "stamps.json"
        kept = stamps.shared_with(Stamps.load(record))
        outdated = self.html if kept.library else self.folder
        if not kept.layout and outdated.exists():
            shutil.rmtree(outdated)
        kept.save(record)  # If this build fails, what it touched stays outdated.
        self._sphinx("html", self.html, sorted(stamps.pages.keys() - kept.pages.keys()))
        assets.copy_katex(self.html)
        if self.with_pdf:
            say(f"[{self.language}] PDF")
            self._sphinx("latex", self.folder / "latex", [])
            shutil.copy(
                pdf.typeset(self.folder / "latex"), self.html / f"statika-{self.language}.pdf"
            )
        stamps.save(record)

    def _sphinx(self, builder: str, target: Path, pages: Sequence[str]) -> None:
        """Run Sphinx, with warnings as errors, and report each page that it comes to."""
        command = [sys.executable, "-m", "sphinx", "-b", builder, "-W", "-q", "-c", str(DOCS)]
        command += ["-d", str(self.folder / "doctrees"), str(self.source), str(target)]
        command += ["-D", f"handbook_pdf={int(self.with_pdf)}"]
        if self.page:
            command += ["-D", f"handbook_preview={self.page}"]
            command += ["-D", "suppress_warnings=toc,myst.xref_missing,ref"]
        env = os.environ | {"STATIKA_LANG": self.language, REREAD: "\n".join(pages)}
        done, others = 0, []
        try:
            for line in _output(command, env, self.folder / "sphinx.log"):
                if not line.startswith(PROGRESS):
                    others.append(line)
                    continue
                done, name = done + 1, line.removeprefix(PROGRESS)
                if self.page in ("", name):
                    count = "" if self.page else f" {done}/{len(pages)}"
                    say(f"[{self.language}{count}] {name}")
        except subprocess.CalledProcessError:
            causes = "\n".join([*others, *self._cell_errors(pages)])
            raise RuntimeError(f"The {self.language} edition failed:\n{causes}") from None

    def _cell_errors(self, pages: Sequence[str]) -> Iterator[str]:
        """What the cells wrote to stderr, of which MyST-NB says only that there was some."""
        for name in pages:
            with suppress(OSError):
                notebook = self.folder / "jupyter_execute" / f"{name}.ipynb"
                for cell in json.loads(notebook.read_text("utf-8"))["cells"]:
                    streams = (o for o in cell.get("outputs", ()) if o.get("name") == "stderr")
                    yield from (f"{name}: {''.join(stream['text'])}" for stream in streams)


def _output(command: Sequence[str], env: dict[str, str], log: Path) -> Iterator[str]:
    """The lines of a command as it writes them. If it fails, ``CalledProcessError`` follows.

    They pass through a file, for a stray kernel that kept a pipe open would hang the build.
    """
    with log.open("wb") as sink, log.open("rb") as source:
        process, rest = subprocess.Popen(command, env=env, stdout=sink, stderr=sink), b""
        while True:
            ended = process.poll() is not None
            *lines, rest = (rest + source.read() + b"\n" * ended).split(b"\n")
            yield from (line.decode(errors="replace").rstrip() for line in lines if line)
            if ended:
                break
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.2)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)


def build(
    source: Path, target: Path, languages: Sequence[str], page: str = "", with_pdf: bool = False
) -> None:
    """Build what has changed. The target is touched only once all has succeeded."""
    work = target.with_name(f".{target.name}")
    assets.install()
    stamps = Stamps.of(source, Addresses.read(), with_pdf)
    editions = [Edition(code, source, work / code, page, with_pdf) for code in languages]
    entries = {e.language: e.html for e in editions} | {
        "index.html": DOCS / "_templates" / "root.html"
    }
    is_new = Stamps.load(work / "stamps.json").library != stamps.library
    if is_new:
        (work / "stamps.json").unlink(missing_ok=True)
        # The first scan of the fonts is slow, and says so on stderr, which would fail a page.
        subprocess.run([sys.executable, "-c", "import matplotlib.font_manager"], check=True)
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda edition: edition.build(stamps), editions))
    if page in ("", "playground"):
        entries["python"] = work / "python"
        if is_new:
            say("Packing Python for the browser")
            assets.copy_python(entries["python"])
    stamps.save(work / "stamps.json")
    mirror(entries, target)
