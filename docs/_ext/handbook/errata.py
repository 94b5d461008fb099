"""Errata: each is proved in a box on its page, and one page lists them all."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective
from sphinx.util.nodes import make_refnode
from sphinx.util.typing import OptionSpec

from handbook.phrases import phrases

#: From the gravest. A box that names none changes the result.
RANKS = ("unsafe", "result", "misprint")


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
    option_spec: ClassVar[OptionSpec] = {"rank": lambda word: directives.choice(word, RANKS)}

    def run(self) -> list[nodes.Node]:
        found = _collected(self.env).setdefault(self.env.docname, [])
        words, _ = self.parse_inline(self.arguments[0], lineno=self.lineno)
        texts, rank = phrases(self.config.language), self.options.get("rank", "result")
        title = nodes.title("", f"{texts['erratum']} ({texts['rank_' + rank]}): ", *words)
        tone = {"unsafe": "danger", "result": "caution", "misprint": "note"}[rank]
        content = self.parse_content_to_nodes()
        box = nodes.admonition("", title, *content, classes=["erratum", tone], rank=rank)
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
            found = _collected(self.env)
            boxes = [
                (name, box) for name in sorted(found, key=natural_order) for box in found[name]
            ]
            for rank in RANKS:
                if items := [self._item(name, box) for name, box in boxes if box["rank"] == rank]:
                    entries.append(
                        nodes.rubric("", phrases(self.config.language)[f"errata_{rank}"])
                    )
                    entries.append(nodes.bullet_list("", *items))
            placeholder.replace_self(entries)

    def _item(self, page: str, box: nodes.Element) -> nodes.list_item:
        title, summary = (child.deepcopy() for child in box.children[:2])
        builder = self.env._app.builder
        words = list(title.children[1:])
        link = make_refnode(builder, self.env.docname, page, box["ids"][0], words)
        where = nodes.Text(f"{self.env.titles[page].astext()}: ")
        return nodes.list_item(
            "", nodes.paragraph("", "", nodes.strong("", "", where, link)), summary
        )


def _forget(app: Sphinx, env: BuildEnvironment, name: str) -> None:
    _collected(env).pop(name, None)


def _merge(
    app: Sphinx, env: BuildEnvironment, names: Iterable[str], other: BuildEnvironment
) -> None:
    _collected(env).update(_collected(other))


def _rewritten(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """The list is made of other pages, so it is written again in every build."""
    return ["errata"] * ("errata" in env.found_docs)


def register(app: Sphinx) -> None:
    """Add the directives ``erratum`` and ``errata``."""
    app.add_node(ErrataList)
    app.add_directive("erratum", Erratum)
    app.add_directive("errata", Errata)
    app.add_post_transform(ListErrata)
    app.connect("env-purge-doc", _forget)
    app.connect("env-merge-info", _merge)
    app.connect("env-updated", _rewritten)
