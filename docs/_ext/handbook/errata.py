"""Errata: each is proved in a box on its page, and one page lists them all."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode

from handbook.phrases import phrases


class ErrataList(nodes.General, nodes.Element):
    """Stands for the list until every page has been read."""


def natural_order(name: str) -> list[Any]:
    """A key that puts 15-2 before 15-10."""
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", name)]


def _collected(env: BuildEnvironment) -> dict[str, list[nodes.Element]]:
    return vars(env).setdefault("handbook_errata", {})


class Erratum(SphinxDirective):
    """A box with a title. Its first paragraph, the summary, goes on the errata page."""

    required_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        found = _collected(self.env).setdefault(self.env.docname, [])
        words, _ = self.parse_inline(self.arguments[0], lineno=self.lineno)
        title = nodes.title("", f"{phrases(self.config.language)['erratum']}: ", *words)
        box = nodes.admonition(
            "", title, *self.parse_content_to_nodes(), classes=["erratum", "caution"]
        )
        box["ids"].append(f"erratum-{len(found) + 1}")
        found.append(box.deepcopy())
        return [box]


class Errata(SphinxDirective):
    """The list of all errata."""

    def run(self) -> list[nodes.Node]:
        return [ErrataList()]


def _list(app: Sphinx, doctree: nodes.document, here: str) -> None:
    for placeholder in list(doctree.findall(ErrataList)):
        entries: list[nodes.Node] = []
        for name in sorted(_collected(app.env), key=natural_order):
            entries.append(nodes.rubric("", app.env.titles[name].astext()))
            items = nodes.bullet_list()
            for box in _collected(app.env)[name]:
                title, summary = (child.deepcopy() for child in box.children[:2])
                link = make_refnode(
                    app.builder, here, name, box["ids"][0], list(title.children[1:])
                )
                items += nodes.list_item(
                    "", nodes.paragraph("", "", nodes.strong("", "", link)), summary
                )
            entries.append(items)
        placeholder.replace_self(entries)


def _forget(app: Sphinx, env: BuildEnvironment, name: str) -> None:
    _collected(env).pop(name, None)


def _merge(
    app: Sphinx, env: BuildEnvironment, names: Iterable[str], other: BuildEnvironment
) -> None:
    _collected(env).update(_collected(other))


def register(app: Sphinx) -> None:
    """Add the directives ``erratum`` and ``errata``."""
    app.add_node(ErrataList)
    app.add_directive("erratum", Erratum)
    app.add_directive("errata", Errata)
    app.connect("doctree-resolved", _list)
    app.connect("env-purge-doc", _forget)
    app.connect("env-merge-info", _merge)
