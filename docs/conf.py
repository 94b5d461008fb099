"""Sphinx settings for one edition: the one in STATIKA_LANG, which docs/build.py sets."""

import os
import sys
from pathlib import Path

_extensions = str(Path(__file__).resolve().parent / "_ext")
sys.path.insert(0, _extensions)
os.environ["PYTHONPATH"] = _extensions  # For the kernels that run the pages.

from handbook.phrases import phrases  # noqa: E402

language = os.environ.setdefault("STATIKA_LANG", "en")
_words = phrases(language)

project = "Statika"
author = _words["authors"]
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx_copybutton",
    "sphinx_design",
    "sphinxcontrib.rsvgconverter",
    "handbook.extension",
]
exclude_patterns = ["_build", "_ext", "_static", "_templates", "node_modules"]
exclude_patterns += ["**/typescript", "**/__pycache__"]  # These are matched inside _static.
smartquotes = False
templates_path = ["_templates"]
locale_dirs = []  # type: list[str]

myst_enable_extensions = ["colon_fence", "deflist", "dollarmath", "html_image"]
myst_heading_anchors = 3

nb_execution_mode = "inline"
# A failed cell is a warning, and so an error. Raised instead, it would lose its message.
nb_execution_show_tb = True
nb_execution_timeout = 300
nb_eval_name_regex = r"^_page\.fill\(.*\)$"
nb_output_stderr = "error"
nb_render_markdown_format = "myst"
nb_code_prompt_show = _words["show_code"]
nb_code_prompt_hide = _words["hide_code"]
nb_mime_priority_overrides = [
    (builder, mime, rank)
    for builder in ("html", "latex")
    for rank, mime in enumerate(("text/markdown", "text/latex"), 1)
]

autodoc_typehints = "none"
autodoc_preserve_defaults = True
autodoc_member_order = "bysource"
add_module_names = False
toc_object_entries = False
copybutton_prompt_text = r">>> |\.\.\. ?"
copybutton_prompt_is_regexp = True

html_theme = "sphinx_book_theme"
html_title = "Statika"
html_favicon = "_static/favicon.svg"
html_static_path = ["_static"]
html_css_files = ["handbook.css"]
html_js_files = [("handbook.js", {"defer": "defer"})]
html_copy_source = False
html_show_copyright = False
html_use_index = False
html_domain_indices = False
html_context = {"default_mode": "auto"}
html_math_renderer = "handbook"
html_theme_options = {
    "article_header_end": ["page-tools.html", "article-header-buttons.html"],
    "footer_content_items": ["repository.html"],
    "navbar_persistent": [],
    "pygments_light_style": "a11y-high-contrast-light",
    "pygments_dark_style": "a11y-high-contrast-dark",
    "search_bar_text": _words["search"],
    "show_navbar_depth": 1,
    "toc_title": _words["contents"],
    "use_download_button": False,
    "use_fullscreen_button": False,
}

latex_engine = "xelatex"
latex_use_xindy = False
latex_domain_indices = False
latex_table_style = ["booktabs"]
latex_documents = [("index", "statika.tex", f"Statika: {_words['subtitle']}", author, "manual")]
latex_elements = {
    "papersize": "a4paper",
    "extraclassoptions": "openany,oneside",
    "makeindex": "",
    "printindex": "",
    "fncychap": "",
    "tableofcontents": rf"\def\contentsname{{{_words['book_contents']}}}\sphinxtableofcontents",
    "preamble": (Path(__file__).parent / "_templates" / "preamble.tex").read_text(encoding="utf-8"),
}
