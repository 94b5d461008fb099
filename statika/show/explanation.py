"""A worked solution: named steps, each written when it is first needed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from statika.model.errors import ModelError, check_option, unknown
from statika.model.language import speaking
from statika.model.messages import Message
from statika.show.document import Block, Heading, parts, unfolded, without_remarks
from statika.show.formats import github, html, latex, markdown
from statika.show.text import rich
from statika.show.words import Language

Writers = Mapping[str, Callable[[], Iterable[Block]]]

_FORMATS = {".html": "html", ".htm": "html", ".md": "markdown", ".tex": "latex"}
_DIALECTS = {"github": github.save}


class Explanation:
    """A worked solution. It displays in Jupyter; index it with a step's name for that step alone.

    >>> import statika as st
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (4, 0)},
    ...     [st.Beam("A", "B", st.Elastic(EI=1))],
    ...     [st.Fixed("A"), st.Roller("B")],
    ... )
    >>> steps = st.explain(st.solve(beam, [st.Distributed("A-B", qy=-5)]), lang="pl")
    >>> steps.steps
    ('structure', 'primary', 'states', 'coefficients', 'redundants', 'forces', 'checks')
    >>> "7{,}5" in steps["redundants"].markdown
    True
    """

    def __init__(
        self, language: Language, title: str, writers: Writers, whole: bool = True
    ) -> None:
        self._language = language
        self._title = title
        self._writers = writers
        self._whole = whole
        self._written: dict[str, tuple[Block, ...]] = {}

    @property
    def steps(self) -> tuple[str, ...]:
        """The names of the steps, in order."""
        return tuple(self._writers)

    def __getitem__(self, step: str) -> Explanation:
        if isinstance(step, str) and step in self._writers:
            title, write = self._language.text(f"step_{step}"), partial(self._written_step, step)
        else:
            title, write = self._title, partial(tuple, self._part(step))
        return Explanation(self._language, title, {step: lambda: without_remarks(write())}, False)

    def _part(self, name: str) -> list[Block]:
        """The blocks of the first step's parts that have this name."""
        known = list(self._writers)
        for step in self._writers:
            found = list(parts(self._written_step(step)))
            if blocks := [b for part in found if part.name == name for b in part.blocks]:
                return blocks
            known += (part.name for part in found)
        with speaking(self._language.code):
            raise unknown(Message("the_steps"), "unknown_step", name, dict.fromkeys(known))

    def _step(self, step: str) -> tuple[Block, ...]:
        return tuple(unfolded(self._written_step(step)))

    def _written_step(self, step: str) -> tuple[Block, ...]:
        if step not in self._written:
            with speaking(self._language.code):
                self._written[step] = tuple(self._writers[step]())
        return self._written[step]

    def _blocks(self) -> list[Block]:
        blocks: list[Block] = [Heading((self._title,), 1)] if self._whole else []
        for number, step in enumerate(self._writers, 1):
            if self._whole:
                blocks.append(Heading(rich(f"{number}. ", self._language.say(f"step_{step}")), 2))
            blocks += self._written_step(step)
        return blocks

    @property
    def markdown(self) -> str:
        """Markdown, with TeX between dollars and the drawings embedded."""
        return markdown.markdown(self._blocks())

    @property
    def html(self) -> str:
        """A page that needs no other file, script or network."""
        return html.page(self._blocks(), self._language.code, self._title)

    @property
    def latex(self) -> str:
        """A LaTeX document, with the drawings in TikZ."""
        return latex.latex(self._blocks())

    def save(self, path: str | os.PathLike[str], *, dialect: str | None = None) -> Path:
        """Write a ``.html``, ``.md`` or ``.tex`` file, and return its path.

        GitHub garbles TeX between plain dollars and drops embedded drawings. For a ``.md`` file
        that is to be read there, pass ``dialect="github"``. Formulas then stand in ``math`` fences
        or between dollars with backticks, and each drawing is an SVG file beside the document,
        such as ``beam-3fa81c07d2.svg`` for ``beam.md``. Saving so again removes the drawings that
        the document no longer uses. No other file is touched, nor a drawing that has been edited.
        """
        target = Path(path)
        form = _FORMATS.get(target.suffix.lower())
        with speaking(self._language.code):
            if dialect is not None:
                check_option("save", "unknown_dialect", dialect, _DIALECTS)
                if form != "markdown":
                    raise ModelError.of("dialect_not_markdown", name=repr(target.name))
            if form is None:
                raise ModelError.of("bad_format", name=repr(target.name))
        if dialect is None:
            target.write_text(getattr(self, form), encoding="utf-8")
        else:
            _DIALECTS[dialect](self._blocks(), target)
        return target

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy holds every step as written, and needs the solution no more."""
        written = {step: partial(tuple, self._written_step(step)) for step in self._writers}
        return Explanation, (self._language, self._title, written, self._whole)

    def _repr_html_(self) -> str:
        return html.fragment(self._blocks(), self._language.code)

    def _repr_markdown_(self) -> str:
        return markdown.markdown(self._blocks(), headings=False)

    def __repr__(self) -> str:
        return f"<{self._title}: {', '.join(self.steps)}>"
