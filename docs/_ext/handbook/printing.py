"""What changes on paper: a task starts a page, drawings are centred, folded code is left out."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

_SCALE = 82


def for_print(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Adjust a page for the LaTeX builder."""
    if app.builder.format != "latex":
        return
    for cell in list(doctree.findall(nodes.container)):
        if "cell_input" in cell["classes"] and cell.parent.get("hide_mode") == "input":
            cell.parent.remove(cell)
        elif "tag_problem" in cell["classes"]:
            cell.children.reverse()
    for start in doctree.findall(addnodes.start_of_file):
        if start["docname"].startswith("tasks/") and start["docname"] != "tasks/index":
            start.insert(0, nodes.raw("", r"\clearpage", format="latex"))
    for image in list(doctree.findall(nodes.image)):
        image["scale"] = _SCALE
        parent = image.parent
        if not isinstance(parent, nodes.paragraph):
            image["align"] = "center"
        elif image is parent.children[0] and not isinstance(parent.parent, nodes.entry):
            parent.insert(0, nodes.raw("", r"\begin{center}", format="latex"))
            parent.append(nodes.raw("", r"\end{center}", format="latex"))
