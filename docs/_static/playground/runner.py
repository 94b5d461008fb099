"""Runs a reader's script in the browser, and shows the value of each expression statement."""

from __future__ import annotations

import ast
import io
import os
import tempfile
import traceback
import warnings
from collections.abc import Callable
from contextlib import chdir, redirect_stdout, suppress
from pathlib import Path
from typing import Any
from unittest.mock import patch

import sympy

import statika
from statika.show.document import Block, Formula, Notice, Picture
from statika.show.drawing.shapes import Drawing
from statika.show.formats.html import fragment
from statika.show.formats.svg import svg
from statika.show.plot import lay_out
from statika.show.words import Language

Send = Callable[..., None]

_SCRIPT = "<your code>"


def _show(value: Any, send: Send) -> None:
    language = Language()
    if isinstance(value, statika.MechanismError) and value.motion:
        send("text", str(value))
        value = lay_out(value)
    items = value if type(value) in (tuple, list) else [value]
    block: Block | None = None
    if isinstance(value, Drawing):
        block = Picture([value])
    elif isinstance(value, sympy.MatrixBase):
        block = Formula(language.exact(value))
    elif items and all(isinstance(item, sympy.Expr) for item in items):
        block = Formula(r";\qquad ".join(map(language.value, items)))
    if block:
        send("html", fragment([block], language.code))
    elif isinstance(value, statika.Explanation):
        send("html", value._repr_html_())
    elif value is not None:
        send("text", repr(value))


def _execute(code: str, send: Send) -> None:
    namespace = {"__name__": "__main__"}
    for statement in ast.parse(code, _SCRIPT).body:
        value = None
        with redirect_stdout(io.StringIO()) as printed:
            try:
                if isinstance(statement, ast.Expr):
                    value = eval(
                        compile(ast.Expression(statement.value), _SCRIPT, "eval"), namespace
                    )
                else:
                    exec(compile(ast.Module([statement], []), _SCRIPT, "exec"), namespace)
            finally:
                if printed.getvalue():
                    send("text", printed.getvalue())
        _show(value, send)


def _warner(send: Send) -> Callable[..., None]:
    """Shows a warning where the output has come to."""

    def show(message: Warning | str, *_: Any) -> None:
        language = Language()
        send("html", fragment([Notice(language.text("warning"), str(message))], language.code))

    return show


def _saver(send: Send) -> Callable[..., None]:
    """Stands in for matplotlib's ``savefig``, whose options it accepts and ignores."""

    def savefig(drawing: Drawing, fname: str | os.PathLike[str], **_: Any) -> None:
        path = Path(fname)
        if path.suffix.lower() != ".svg":
            send("as-svg", path.name)
            path = path.with_suffix(".svg")
        path.write_text(svg(drawing), encoding="utf-8")

    return savefig


def run(code: str, language: str, send: Send) -> bool:
    """Run a script and send what it shows and saves; say whether it ran to its end."""
    # There is no matplotlib here, so plot gives the drawing as it is, to be shown as SVG.
    with (
        patch.object(statika, "plot", lay_out),
        patch.object(Drawing, "savefig", _saver(send), create=True),
        patch.dict(os.environ, STATIKA_LANG=language),
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
        warnings.catch_warnings(action="always", category=statika.ModelWarning),
        patch.object(warnings, "showwarning", _warner(send)),
    ):
        try:
            _execute(code, send)
        except SyntaxError as error:
            send("error", f"SyntaxError: {error.msg}", error.lineno)
            return False
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.lineno for frame in frames if frame.filename == _SCRIPT]
            kind = "" if isinstance(error, statika.ModelError) else f"{type(error).__name__}: "
            send("error", f"{kind}{error}", lines[-1] if lines else 0)
            if isinstance(error, statika.MechanismError):
                with suppress(statika.ModelError):
                    _show(lay_out(error), send)
            return False
        for path in sorted(filter(Path.is_file, Path(folder).rglob("*"))):
            send("file", path.name, path.read_text(encoding="utf-8", errors="replace"))
    return True
