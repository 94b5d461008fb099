"""What changes on paper."""

from __future__ import annotations

from itertools import groupby

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.texescape import escape

_SCALE = 82
# How many lines must fit under a heading.
_FIRST_LINES = 6
_STRUT = r"\rule[-2.6ex]{0pt}{6.8ex}"


def for_print(app: Sphinx, doctree: nodes.document, name: str) -> None:
    """Adjust the book for the LaTeX builder."""
    if app.builder.format == "latex":
        for step in (_cells, _headings, _tasks, _drawings, _table_rows, _box_anchors):
            step(doctree)
        _parts(doctree, app.env.get_doctree(app.config.root_doc))


def latex(code: str) -> nodes.raw:
    """Code that goes into the book as it is."""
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


def _parts(doctree: nodes.document, index: nodes.document) -> None:
    """The captions of the sidebar divide the table of contents too."""
    trees = (tree for tree in index.findall(addnodes.toctree) if tree["includefiles"])
    captions = {tree["includefiles"][0]: tree.get("caption") for tree in trees}
    for start in doctree.findall(addnodes.start_of_file):
        if caption := captions.get(start["docname"]):
            start.insert(0, latex(rf"\bookpart{{{escape(caption)}}}"))


def _tasks(doctree: nodes.document) -> None:
    """A task starts a page. Its solutions at the back, which are no section, do not."""
    for start in doctree.findall(addnodes.start_of_file):
        is_task = start["docname"].startswith("tasks/") and start["docname"] != "tasks/index"
        if is_task and start.next_node(nodes.section):
            start.insert(0, latex(r"\clearpage"))


def _is_heading(node: nodes.Node | None) -> bool:
    """Whether it is a title, or a line in bold that serves as one."""
    if isinstance(node, nodes.paragraph):
        parts = [child for child in node.children if child.astext().strip()]
        in_text = not isinstance(node.parent, nodes.entry | nodes.list_item)
        return in_text and bool(parts) and all(isinstance(part, nodes.strong) for part in parts)
    is_title = isinstance(node, nodes.title) and isinstance(node.parent, nodes.section)
    return is_title or isinstance(node, nodes.rubric)


def _headings(doctree: nodes.document) -> None:
    """Keep each run of headings with what follows it.

    A penalty after the heading holds text and drawings. Code, boxes and long tables start a new
    page by themselves when they lack room, so the run also asks for that room in advance.
    """
    blocks = doctree.findall(lambda node: isinstance(node, nodes.TextElement | nodes.image))
    seen = [b for b in blocks if not isinstance(b, nodes.Inline | nodes.Invisible) or _alone(b)]
    for is_heading, group in groupby(seen, _is_heading):
        if not is_heading:
            continue
        run = list(group)
        first = run[0].parent if isinstance(run[0], nodes.title) else run[0]
        if first.parent is not doctree:
            room = latex(rf"\Needspace*{{{_FIRST_LINES + 3 * len(run)}\baselineskip}}")
            first.parent.insert(first.parent.index(first), room)
        for line in run:
            if isinstance(line, nodes.paragraph):
                line.parent.insert(line.parent.index(line) + 1, latex(r"\keepwithnext"))


def _alone(node: nodes.Node) -> bool:
    """Whether it is a drawing that stands outside any paragraph."""
    return isinstance(node, nodes.image) and not isinstance(node.parent, nodes.TextElement)


def _drawings(doctree: nodes.document) -> None:
    """Centre them, a little smaller than on the screen."""
    for image in list(doctree.findall(nodes.image)):
        image["scale"] = _SCALE
        parent = image.parent
        if not isinstance(parent, nodes.paragraph):
            image["align"] = "center"
        elif image is parent.children[0] and not isinstance(parent.parent, nodes.entry):
            # The center environment would let the page break between a heading and its drawing.
            parent.insert(0, latex(r"{\centering "))
            parent.append(latex(r"\par}\medskip"))


def _box_anchors(doctree: nodes.document) -> None:
    """Sphinx writes no label for a box, so a link to an erratum would lead nowhere."""
    for box in list(doctree.findall(nodes.admonition)):
        if box["ids"]:
            box.insert(1, nodes.target(ids=box["ids"]))


def _table_rows(doctree: nodes.document) -> None:
    """Make room for fractions."""
    for entry in doctree.findall(nodes.entry):
        for formula in list(entry.findall(nodes.math)):
            if "dfrac" in formula.astext() or "displaystyle" in formula.astext():
                formula[:] = [nodes.Text(formula.astext() + _STRUT)]
