"""Putting a finished site in its place, and showing it on localhost."""

from __future__ import annotations

import filecmp
import shutil
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


def mirror(entries: Mapping[str, Path], target: Path) -> None:
    """Make a folder hold these files and folders and no others.

    It goes file by file, because Windows cannot rename a folder that is in use.
    """
    target.mkdir(parents=True, exist_ok=True)
    for old in target.iterdir():
        if old.name not in entries or entries[old.name].is_dir() != old.is_dir():
            (shutil.rmtree if old.is_dir() else Path.unlink)(old)
    for name, source in entries.items():
        if source.is_dir():
            shown = {path.name: path for path in source.iterdir() if not path.name.startswith(".")}
            mirror(shown, target / name)
        elif not (target / name).exists() or not filecmp.cmp(source, target / name):
            shutil.copy2(source, target / name)


class Handler(SimpleHTTPRequestHandler):
    """A browser refuses a module of any other type, and some systems map .js to plain text."""

    extensions_map = {  # noqa: RUF012
        **dict.fromkeys((".js", ".mjs"), "text/javascript"),
        **{".wasm": "application/wasm", ".css": "text/css", ".svg": "image/svg+xml"},
    }


def serve(site: Path, port: int, start: str) -> None:
    """Show a site on localhost until interrupted."""
    handler = partial(Handler, directory=str(site))
    with ThreadingHTTPServer(("127.0.0.1", port), handler) as server, suppress(KeyboardInterrupt):
        print(f"Serving http://localhost:{server.server_port}/{start} (Ctrl+C stops)", flush=True)
        server.serve_forever()
