"""The PDF of an edition, typeset by XeLaTeX."""

from __future__ import annotations

import re
import shutil
import subprocess
from pathlib import Path

_PROGRAMS = ("xelatex", "latexmk", "rsvg-convert")
_PACKAGES = (
    "texlive-xetex texlive-lang-polish texlive-fonts-recommended latexmk fonts-freefont-otf "
    "tex-gyre fonts-texgyre fonts-liberation librsvg2-bin"
)


def require_tex() -> None:
    """Stop, saying what to install, if a program is missing."""
    if missing := [program for program in _PROGRAMS if not shutil.which(program)]:
        raise SystemExit(
            f"--pdf needs {', '.join(missing)}. On Debian or Ubuntu:\n"
            f"  sudo apt-get install {_PACKAGES}\n"
            "Elsewhere, install TeX Live or MacTeX, and librsvg."
        )


def typeset(folder: Path) -> Path:
    """Typeset what Sphinx wrote, and return the PDF."""
    command = [
        "latexmk",
        "-xelatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-norc",
        "statika.tex",
    ]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        errors = re.findall(r"^!.*(?:\n.*){0,6}", result.stdout, re.MULTILINE)
        raise RuntimeError(
            f"XeLaTeX failed in {folder}:\n" + (errors[0] if errors else result.stdout[-2000:])
        )
    return folder / "statika.pdf"
