"""Build the handbook into docs/_build/html, in Polish and in English."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "_ext"))

from handbook import assets, pdf
from handbook.page import DOCS, LANGUAGES


def sphinx(
    builder: str, language: str, source: Path, target: Path, work: Path, *options: str
) -> None:
    """Run Sphinx for one edition, with warnings as errors."""
    command = [sys.executable, "-m", "sphinx", "-b", builder, "-W", "-q", "-c", str(DOCS)]
    command += ["-d", str(work / language / "doctrees"), str(source), str(target), *options]
    env = os.environ | {"STATIKA_LANG": language}
    # A file, not a pipe: a stray helper process that kept a pipe open would hang the build.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        if subprocess.run(command, env=env, stdout=log, stderr=log).returncode:
            log.seek(0)
            raise RuntimeError(f"The {language} edition failed:\n{log.read()}")


def edition(language: str, source: Path, site: Path, work: Path, page: str, with_pdf: bool) -> None:
    """Build one edition, or one page of it."""
    options = ["-D", f"handbook_pdf={int(with_pdf)}"]
    if page:
        options += [
            "-D",
            f"handbook_preview={page}",
            "-D",
            "suppress_warnings=toc,myst.xref_missing,ref",
        ]
    sphinx("html", language, source, site / language, work, *options)
    assets.copy_katex(site / language)
    if with_pdf:
        sphinx("latex", language, source, work / language / "latex", work, *options)
        shutil.copy(
            pdf.typeset(work / language / "latex"), site / language / f"statika-{language}.pdf"
        )


def build(
    source: Path, target: Path, languages: list[str], page: str = "", with_pdf: bool = False
) -> None:
    """Build beside the target, and replace the target only once all has succeeded."""
    work = target.with_name(f".{target.name}")
    shutil.rmtree(work, ignore_errors=True)
    site = work / "site"
    assets.install()
    with ThreadPoolExecutor() as pool:
        list(
            pool.map(
                partial(edition, source=source, site=site, work=work, page=page, with_pdf=with_pdf),
                languages,
            )
        )
    shutil.copy(DOCS / "_templates" / "root.html", site / "index.html")
    if page in ("", "playground"):
        assets.copy_python(site)
    if target.exists():
        target.rename(work / "previous")
    site.rename(target)
    shutil.rmtree(work)


def serve(site: Path, port: int, start: str) -> None:
    """Show a site on localhost until interrupted."""
    handler = partial(SimpleHTTPRequestHandler, directory=str(site))
    with ThreadingHTTPServer(("127.0.0.1", port), handler) as server, suppress(KeyboardInterrupt):
        print(f"Serving http://localhost:{server.server_port}/{start} (Ctrl+C stops)", flush=True)
        server.serve_forever()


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
    page = args.page.removeprefix("docs/").removesuffix(".md")
    if page and not (DOCS / f"{page}.md").is_file():
        parser.error(f"there is no page docs/{page}.md")
    if (args.lang and not page) or (page and args.pdf):
        parser.error("--lang goes with --page, and --pdf without it")
    if args.pdf:
        pdf.require_tex()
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
