"""Errata: each is proved in a box on its page, and one page lists them all."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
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


class ListErrata(SphinxPostTransform):
    """Put the summaries in place of the list."""

    # Before MyST-NB chooses how to show the computed values that the summaries hold.
    default_priority = 1

    def run(self, **_: Any) -> None:
        for placeholder in list(self.document.findall(ErrataList)):
            entries: list[nodes.Node] = []
            for name in sorted(_collected(self.env), key=natural_order):
                items = (self._item(name, box) for box in _collected(self.env)[name])
                entries.append(nodes.rubric("", self.env.titles[name].astext()))
                entries.append(nodes.bullet_list("", *items))
            placeholder.replace_self(entries)

    def _item(self, page: str, box: nodes.Element) -> nodes.list_item:
        title, summary = (child.deepcopy() for child in box.children[:2])
        builder = self.env._app.builder
        words = list(title.children[1:])
        link = make_refnode(builder, self.env.docname, page, box["ids"][0], words)
        return nodes.list_item("", nodes.paragraph("", "", nodes.strong("", "", link)), summary)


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
    app.add_post_transform(ListErrata)
    app.connect("env-purge-doc", _forget)
    app.connect("env-merge-info", _merge)
