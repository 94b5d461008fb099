"""Where this copy of the handbook is published. It comes from the build's environment."""

from __future__ import annotations

import os
import tomllib
from collections.abc import Mapping
from typing import NamedTuple

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from handbook.page import DOCS
from handbook.phrases import phrases

LOCAL = "http://localhost:8000/"


def wheel_name() -> str:
    """The name of the library's wheel, in the form that pip requires."""
    project = tomllib.loads((DOCS.parent / "pyproject.toml").read_text("utf-8"))["project"]
    return f"{project['name'].replace('-', '_')}-{project['version']}-py3-none-any.whl"


class Addresses(NamedTuple):
    """The address of the ``site``, and of its ``repository`` if that is known."""

    site: str
    repository: str

    @classmethod
    def read(cls, environment: Mapping[str, str] = os.environ) -> Addresses:
        """Those that were given; or else those of the GitHub repository; or else localhost."""
        site, repository = LOCAL, ""
        if path := environment.get("GITHUB_REPOSITORY"):
            owner, name = path.split("/")
            host = f"{owner.lower()}.github.io"
            site = f"https://{host}/" + ("" if name.lower() == host else name)
            repository = f"{environment.get('GITHUB_SERVER_URL', 'https://github.com')}/{path}"
        site = environment.get("STATIKA_SITE_URL") or site
        return cls(site.rstrip("/") + "/", environment.get("STATIKA_REPOSITORY_URL") or repository)

    @property
    def is_local(self) -> bool:
        """Whether the site is reached only while its builder serves it."""
        return self.site.startswith("http://localhost")

    @property
    def wheel(self) -> str:
        """The address of the library's wheel."""
        return f"{self.site}python/{wheel_name()}"


class Install(SphinxDirective):
    """The command that installs this site's library, and a link to its source."""

    def run(self) -> list[nodes.Node]:
        addresses, words = Addresses.read(), phrases(self.config.language)
        lines = [
            "```{code-block} text",
            ":class: install",
            "",
            f"pip install {addresses.wheel}",
            "```",
        ]
        if addresses.is_local:
            lines += ["", "```{container} install-note", words["install_local"], "```"]
        if addresses.repository:
            lines += ["", f"{words['repository']}: <{addresses.repository}>."]
        return self.parse_text_to_nodes("\n".join(lines))
