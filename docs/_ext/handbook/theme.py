"""Mending the theme: the Polish that it lacks, and the files that no page loads."""

from __future__ import annotations

from gettext import NullTranslations
from pathlib import Path

from sphinx import locale
from sphinx.application import Sphinx

#: The messages of Sphinx and of the theme that their catalogues leave in English.
POLISH = {
    "Back to top": "Do góry",
    "Color mode": "Motyw",
    "Dark": "Ciemny",
    "Keyword-only parameters separator (PEP 3102)": "Dalsze argumenty podaje się tylko z nazwą",
    "Light": "Jasny",
    "Link to this definition": "Odnośnik do tej definicji",
    "Link to this heading": "Odnośnik do tego nagłówka",
    "Link to this term": "Odnośnik do tego hasła",
    "Main": "Spis treści",
    "Positional-only parameter separator (PEP 570)": "Poprzednie argumenty podaje się bez nazwy",
    "Please activate JavaScript to enable the search functionality.": (
        "Wyszukiwanie wymaga włączenia JavaScriptu."
    ),
    "Skip to main content": "Przejdź do treści",
    "System Settings": "Systemowy",
    "Toggle primary sidebar": "Spis treści",
    "Toggle secondary sidebar": "Na tej stronie",
    "Version warning": "Ostrzeżenie o wersji",
    "next page": "następna strona",
    "previous page": "poprzednia strona",
}


class _Polish(NullTranslations):
    def gettext(self, message: str) -> str:
        return POLISH.get(message, message)


def _translate(app: Sphinx) -> None:
    """A catalogue in a .po file would be compiled among the sources, and so outdate the build."""
    if app.config.language == "pl":
        locale.get_translator().add_fallback(_Polish())


def localised(html: str) -> str:
    """A piece of the theme's markup, with the labels that it does not pass through gettext."""
    for label in ("Main", "Toggle primary sidebar", "Toggle secondary sidebar"):
        html = html.replace(f'="{label}"', f'="{locale._(label)}"')
    return html


def without_scripts(html: str, *names: str) -> str:
    """A piece of the theme's markup, less the lines that load these scripts."""
    return "\n".join(line for line in html.splitlines() if not any(n in line for n in names))


def _offer_helpers(
    app: Sphinx, name: str, template: str, context: dict[str, object], doctree: object
) -> None:
    context.update(localised=localised, without_scripts=without_scripts)


def _remove_icon_script(app: Sphinx, error: Exception | None) -> None:
    for path in Path(app.outdir).glob("_static/scripts/fontawesome.js*"):
        path.unlink()


def register(app: Sphinx) -> None:
    """Connect all of it. _templates/layout.html calls the helpers."""
    app.connect("builder-inited", _translate)
    app.connect("html-page-context", _offer_helpers)
    app.connect("build-finished", _remove_icon_script)
