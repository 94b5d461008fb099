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
def read_catalogue(package: str, name: str) -> dict[str, dict[str, str]]:
    """A package's file of texts: each by its key, in each language."""
    return tomllib.loads(files(package).joinpath(name).read_text(encoding="utf-8"))
