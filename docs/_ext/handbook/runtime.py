"""What runs beside a page's cells: it fills in their results, and checks them."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple
from unittest.mock import patch

import sympy

from handbook.expected import Expectation, Outcome
from handbook.page import Page, PageError, chunks, in_language
from handbook.phrases import phrases
from handbook.placeholders import VALUE, localised, rewrite
from statika.show.formats import markdown
from statika.show.text import Math
from statika.show.words import Language


class Shown(NamedTuple):
    """Some text for the page, and its kind: "text/latex" or "text/markdown"."""

    mime: str
    text: str

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {self.mime: self.text}

    def markdown(self, kind: str) -> str:
        """The text as Markdown, for a placeholder of this kind."""
        if self.mime == "text/markdown":
            return self.text
        return f"$$\n{self.text}\n$$" if kind == "block" else f"${self.text}$"


class Runtime:
    """A page in one language, with the namespace that its cells run in."""

    def __init__(self, page: Page, language: str, namespace: dict[str, Any]) -> None:
        self.page, self.language, self.namespace = page, language, namespace
        self.notation = Language(language)

    def _tex(self, value: Any, form: str | None) -> str:
        notation, expr = self.notation, sympy.sympify(value, strict=True)
        forms = {"exact": notation.exact, "both": notation.value, "short": notation.short}
        return (
            forms[form](expr)
            if form in forms
            else notation.rounded(expr, int(form) if form else None)
        )

    def show(self, kind: str, template: str) -> Shown:
        """A formula, a lone value or the table of results, filled in."""
        if kind == "results":
            return Shown("text/markdown", self.table())
        if kind == "value":
            match = VALUE.fullmatch(template)
            assert match
            value = eval(match[1], self.namespace)
            if isinstance(value, str):
                return Shown("text/markdown", markdown.inline((value,)))
            return Shown("text/latex", self._tex(value, match[2]))
        return Shown(
            "text/latex", VALUE.sub(lambda m: self._tex(eval(m[1], self.namespace), m[2]), template)
        )

    def outcomes(self) -> list[Outcome]:
        """Each expected value beside the computed one."""
        return [
            Outcome.of(entry, self.namespace) for entry in self.page.front.get("expected") or []
        ]

    def verify(self) -> None:
        """Raise ``PageError`` if any result is not the expected one."""
        if faults := [outcome.fault for outcome in self.outcomes() if outcome.fault]:
            raise PageError(f"{self.page.name}: " + "; ".join(faults))

    def table(self) -> str:
        """The source's value, the computed value and the verdict, for each expected value."""
        words = phrases(self.language)
        rows = [[words[key] for key in ("quantity", "source", "computed", "verdict")], ["---"] * 4]
        for outcome in self.outcomes():
            verdict = "corrected" if outcome.erratum else "agrees" if outcome.source else "derived"
            name = localised(in_language(outcome.name, self.language), self.language)
            printed = outcome.derived or outcome.source
            decimals = printed.decimals if printed and outcome.computed.is_Float else None
            computed = (
                self.notation.rounded(outcome.computed, decimals)
                if decimals
                else self.notation.value(outcome.computed)
            )
            cells = (name, outcome.source and self._printed(outcome.source), computed)
            texts = [markdown.cell((Math(tex),)) if tex else "—" for tex in cells]
            if unit := in_language(outcome.unit, self.language):
                texts[-1] += "\N{NO-BREAK SPACE}" + markdown.inline((unit,))
            rows.append([*texts, words[verdict]])
        if not any("source" in entry for entry in self.page.front["expected"]):
            rows = [[row[0], *row[2:]] for row in rows]
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)

    def _printed(self, source: Expectation) -> str:
        if source.decimals is None:
            return self.notation.exact(source.value)
        return self.notation.rounded(source.value, source.decimals)


@contextmanager
def _named(page: Page, language: str) -> Iterator[None]:
    with patch.dict(os.environ, STATIKA_LANG=language):
        try:
            yield
        except PageError:
            raise
        except Exception as error:
            raise PageError(f"{page.name} ({language}): {type(error).__name__}: {error}") from error


def run(page: Page, language: str) -> Runtime:
    """Run a page without Sphinx: its cells and its placeholders in order, and then its checks."""
    runtime = Runtime(page, language, {"__name__": "__main__"})
    with _named(page, language):
        for chunk in chunks(page.body(language)):
            if chunk.kind == "cell":
                exec(compile(chunk.code, page.name, "exec"), runtime.namespace)
            elif chunk.kind == "prose":
                rewrite(chunk.text, language, lambda kind, text: runtime.show(kind, text).text)
        runtime.verify()
    return runtime
