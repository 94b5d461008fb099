"""What changes on paper."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_SCALE = 82
_STRUT = r"\rule[-2.6ex]{0pt}{6.8ex}"


def for_print(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Adjust the book for the LaTeX builder."""
    if app.builder.format == "latex":
        for step in (_cells, _page_breaks, _drawings, _table_rows):
            step(doctree)


def _latex(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _cells(doctree: nodes.document) -> None:
    """Leave out folded code and the cards of links, and put a problem's drawing before its code."""
    for box in list(doctree.findall(nodes.container)):
        folded = "cell_input" in box["classes"] and box.parent.get("hide_mode") == "input"
        if folded or "sd-container-fluid" in box["classes"]:
            box.parent.remove(box)
        elif "tag_problem" in box["classes"]:
            box.children.reverse()
    for box in reversed(list(doctree.findall(nodes.container))):
        if {"cell", "cell_input", "cell_output"} & set(box["classes"]):
            box.parent.replace(box, box.children)


def _page_breaks(doctree: nodes.document) -> None:
    """A task starts a page, and a line in bold does not end one."""
    for start in doctree.findall(addnodes.start_of_file):
        if start["docname"].startswith("tasks/") and start["docname"] != "tasks/index":
            start.insert(0, _latex(r"\clearpage"))
    for line in list(doctree.findall(nodes.paragraph)):
        bold = all(isinstance(child, nodes.strong) for child in line.children)
        if line.children and bold and isinstance(line.parent, nodes.section):
            line.parent.insert(line.parent.index(line), _latex(r"\Needspace*{11\baselineskip}"))


def _drawings(doctree: nodes.document) -> None:
    """Centre them, a little smaller than on the screen."""
    for image in list(doctree.findall(nodes.image)):
        image["scale"] = _SCALE
        parent = image.parent
        if not isinstance(parent, nodes.paragraph):
            image["align"] = "center"
        elif image is parent.children[0] and not isinstance(parent.parent, nodes.entry):
            parent.insert(0, _latex(r"\begin{center}"))
            parent.append(_latex(r"\end{center}"))


def _table_rows(doctree: nodes.document) -> None:
    """Make room for fractions."""
    for entry in doctree.findall(nodes.entry):
        for formula in list(entry.findall(nodes.math)):
            if "dfrac" in formula.astext() or "displaystyle" in formula.astext():
                formula[:] = [nodes.Text(formula.astext() + _STRUT)]
