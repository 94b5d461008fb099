"""Programs that some tests need beside Python."""

import os
import shutil
import subprocess
import sys

import pytest


def require(*names):
    """The path of the first of these programs on PATH. With none, skip; in CI, fail."""
    own = os.environ.get("UV") if "uv" in names else None  # uv run says where it is.
    path = own or next(filter(None, map(shutil.which, names)), None)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not on PATH")
    return path


def run(*command, cwd=None, env=None):
    """Run a command that must succeed, without the checkout on its path, and return its output."""
    clean = {
        key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "VIRTUAL_ENV")
    }
    result = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=clean | (env or {}),
        capture_output=True,
        text=True,
        errors="replace",
        timeout=1500,
    )
    assert result.returncode == 0, (result.stdout + result.stderr)[-3000:]
    return result.stdout


def environment_with(package, folder):
    """The interpreter of a new environment that has one package and what it depends on."""
    uv = require("uv")
    run(uv, "venv", "--python", sys.executable, folder)
    run(uv, "pip", "install", "--compile-bytecode", "--python", folder, package, cwd=folder)
    return folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
