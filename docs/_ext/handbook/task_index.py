"""The index of tasks by topic and difficulty, from the pages' front matter."""

from __future__ import annotations

from pathlib import Path

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from handbook.errata import natural_order
from handbook.page import pages
from handbook.phrases import TOPICS, phrases


class TaskIndex(SphinxDirective):
    """A table of tasks for each topic. It also puts every task into the table of contents."""

    def run(self) -> list[nodes.Node]:
        language = self.config.language
        words, topics = phrases(language), list(TOPICS)
        tasks = [page for page in pages(Path(self.env.srcdir)) if page.is_task]
        tasks.sort(
            key=lambda page: (not page.name.startswith("tasks/15"), natural_order(page.name))
        )
        lines = []
        for topic in topics:
            lines += [
                "",
                f"## {TOPICS[topic][language]}",
                "",
                f"| {words['task']} | {words['difficulty']} |",
                "|---|---|",
            ]
            chosen = [page for page in tasks if page.front.get("topic") == topic]
            for page in sorted(chosen, key=lambda page: page.front["difficulty"]):
                lines.append(
                    f"| {{doc}}`/{page.name}` | {words['level_' + page.front['difficulty']]} |"
                )
        contents = ["```{toctree}", ":hidden:", *(f"/{page.name}" for page in tasks), "```"]
        return self.parse_text_to_nodes("\n".join(contents + lines), allow_section_headings=True)
