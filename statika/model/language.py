"""The reader's language, and the catalogues that hold a text in each."""

from __future__ import annotations

import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files

LANGUAGES = ("en", "pl")

_spoken: ContextVar[str | None] = ContextVar("statika_language", default=None)


def requested() -> str:
    """The language of the call in progress, or else STATIKA_LANG, or else English."""
    return _spoken.get() or os.environ.get("STATIKA_LANG") or "en"


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Word the errors and warnings of a call in the language that it was given."""
    token = _spoken.set(code)
    try:
        yield
    finally:
        _spoken.reset(token)


@cache
def read_catalogue(package: str, folder: str) -> dict[str, dict[str, str]]:
    """The texts in a package's folder, a file a topic: each by its key, in each language."""
    catalogue: dict[str, dict[str, str]] = {}
    for file in files(package).joinpath(folder).iterdir():
        if file.name.endswith(".toml"):
            texts = tomllib.loads(file.read_text(encoding="utf-8"))
            assert catalogue.keys().isdisjoint(texts), catalogue.keys() & texts
            catalogue |= texts
    return catalogue
