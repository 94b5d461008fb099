"""On paper nothing folds, so the exercises' solutions go to the back of the book."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from handbook.phrases import phrases
from handbook.printing import latex


def gather(app: Sphinx, book: nodes.document, name: str) -> None:
    """Move each solution to a last chapter. It and its exercise name each other's page."""
    if app.builder.format != "latex":
        return
    words = phrases(app.config.language)
    chapter = nodes.section("", nodes.title("", words["solutions"]), ids=["solutions"])
    for page in list(book.findall(addnodes.start_of_file)):
        entries: list[nodes.Node] = []
        for count, solution in enumerate(list(_solutions(page, words["solution"])), 1):
            label = f"{page['docname']}:{count}"
            heading = nodes.strong("", f"{words['exercise']} {_number(solution) or count} (")
            heading += [*_page_of(f"exercise:{label}", words), nodes.Text(")")]
            heading.insert(0, _anchor(f"solution:{label}"))
            entries += [nodes.paragraph("", "", heading), *solution.children[1:]]
            pointer = nodes.emphasis("", f"{words['solution']}: ")
            pointer += [*_page_of(f"solution:{label}", words), nodes.Text(".")]
            _replace(solution, [_anchor(f"exercise:{label}"), pointer])
        if entries:
            title = nodes.rubric("", "", *next(page.findall(nodes.title)).deepcopy().children)
            # References inside a solution are resolved against the page that it came from.
            chapter += addnodes.start_of_file("", title, *entries, docname=page["docname"])
    if len(chapter) > 1:
        next(book.findall(nodes.section)).append(chapter)


def _solutions(element: nodes.Element, title: str) -> Iterator[nodes.Element]:
    """The dropdowns with this title, apart from those of the pages nested in this one."""
    for child in element.children:
        if not isinstance(child, nodes.Element) or isinstance(child, addnodes.start_of_file):
            continue
        if child.get("design_component") == "dropdown" and child[0].astext() == title:
            yield child
        else:
            yield from _solutions(child, title)


def _number(solution: nodes.Element) -> str:
    """The number in bold with which its exercise begins."""
    for line in reversed(solution.parent.children[: solution.parent.index(solution)]):
        first = next((node for node in line.children if node.astext()), None)
        if isinstance(first, nodes.strong) and (number := first.astext().rstrip(".")).isdigit():
            return number
    return ""


def _replace(solution: nodes.Element, pointer: list[nodes.Node]) -> None:
    """The pointer ends the question's own paragraph, if the question ends with one."""
    question = solution.previous_sibling()
    if isinstance(question, nodes.paragraph):
        question += [nodes.Text(" "), *pointer]
        solution.parent.remove(solution)
    else:
        solution.parent.replace(solution, nodes.paragraph("", "", *pointer))


def _anchor(label: str) -> nodes.raw:
    return latex(rf"\phantomsection\label{{\detokenize{{{label}}}}}")


def _page_of(label: str, words: Mapping[str, str]) -> list[nodes.Node]:
    page = nodes.Text(f"{words['page']}\N{NO-BREAK SPACE}")
    return [page, latex(rf"\pageref{{\detokenize{{{label}}}}}")]
