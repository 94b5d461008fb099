"""The index of tasks, and the contents of a chapter, from the pages' front matter."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from handbook.errata import natural_order
from handbook.page import Page, pages
from handbook.phrases import TOPICS, phrases


def _toctree(names: Iterable[str]) -> list[str]:
    return ["```{toctree}", ":hidden:", *(f"/{name}" for name in names), "```", ""]


class _Tasks(SphinxDirective):
    def tasks(self) -> list[Page]:
        """Every task, in the order of their numbers."""
        found = (page for page in pages(Path(self.env.srcdir)) if page.is_task)
        return sorted(found, key=lambda page: natural_order(page.name))

    def on(self, topic: str) -> list[Page]:
        """The tasks on a topic, easiest first."""
        chosen = (page for page in self.tasks() if page.front.get("topic") == topic)
        return sorted(chosen, key=lambda page: page.front.get("difficulty", ""))

    def table(self, tasks: Sequence[Page]) -> list[str]:
        """The lines of a table of tasks."""
        words = phrases(self.config.language)
        levels = (words.get(f"level_{page.front.get('difficulty')}") for page in tasks)
        rows = (
            f"| {{doc}}`/{page.name}` | {level} |"
            for page, level in zip(tasks, levels, strict=True)
        )
        return ["", f"| {words['task']} | {words['difficulty']} |", "|---|---|", *rows, ""]


class TaskIndex(_Tasks):
    """A table of tasks for each topic, and then the sources' tasks alone.

    In a book with no chapters it also puts the tasks into the table of contents.
    """

    def run(self) -> list[nodes.Node]:
        language, lines = self.config.language, list[str]()
        for topic, title in TOPICS.items():
            lines += [f"## {title[language]}", *self.table(self.on(topic))]
        if not any("```{chapter}" in page.source for page in pages(Path(self.env.srcdir))):
            lines = [*_toctree(page.name for page in self.tasks()), *lines]
        numbered = [page for page in self.tasks() if "task" in page.front]
        sourced = (
            p for p in self.tasks() if any("source" in e for e in p.front.get("expected") or ())
        )
        links = [f"{{doc}}`{page.front['task']} </{page.name}>`" for page in numbered]
        links += [f"{{doc}}`/{page.name}`" for page in sourced if page not in numbered]
        lines += [f"## {phrases(language)['source_tasks']}", "", " · ".join(links)]
        return self.parse_text_to_nodes("\n".join(lines), allow_section_headings=True)


class Chapter(_Tasks):
    """A chapter's theory, listed in the body, and then its tasks on the topics given."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        tasks = [page for topic in self.arguments[0].split() for page in self.on(topic)]
        theory = [name for name in self.content if name]
        lines = [f"**{phrases(self.config.language)['theory']}**", ""]
        lines += [*(f"- {{doc}}`/{name}`" for name in theory), *self.table(tasks)]
        names = [*theory, *(page.name for page in tasks)]
        lines += _toctree(names)
        return self.parse_text_to_nodes("\n".join(lines))
