"""Build the handbook into docs/_build/html, in Polish and in English."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "_ext"))

from handbook import pdf
from handbook.building import build
from handbook.page import DOCS, LANGUAGES, page_name
from handbook.publishing import serve


def main() -> None:
    """Read the command line and build."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--serve", action="store_true", help="then show the site on localhost")
    parser.add_argument(
        "--port", type=int, default=8000, help="the port for --serve (default: 8000)"
    )
    parser.add_argument("--pdf", action="store_true", help="also make a PDF of each edition")
    parser.add_argument("--page", default="", help="preview one page, such as tasks/15-4")
    parser.add_argument("--lang", choices=LANGUAGES, help="the one language of a preview")
    args = parser.parse_args()
    page = page_name(args.page)
    if page and not (DOCS / f"{page}.md").is_file():
        parser.error(f"there is no page docs/{page}.md")
    if (args.lang and not page) or (page and args.pdf):
        parser.error("--lang goes with --page, and --pdf without it")
    if args.pdf:
        pdf.require_tex()
    if args.serve and args.port:
        os.environ.setdefault("STATIKA_SITE_URL", f"http://localhost:{args.port}/")
    languages = [args.lang] if args.lang else list(LANGUAGES)
    target = DOCS / "_build" / (f"preview/{page.replace('/', '-')}" if page else "html")
    try:
        build(DOCS, target, languages, page, args.pdf)
    except RuntimeError as error:
        raise SystemExit(f"{error}\nThe build failed, and {target} is as it was.") from None
    start = f"{languages[0]}/{page}.html" if page else ""
    print(f"Built {target / start}")
    if args.serve:
        serve(target, args.port, start)


if __name__ == "__main__":
    main()
