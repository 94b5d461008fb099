"""The built site, served from a sub-path on localhost, and a browser to read it with.

STATIKA_SITE names a site that is already built. Without it the tests build their own.
"""

import os
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from handbook import assets
from handbook.page import DOCS
from playwright.sync_api import sync_playwright
from programs import require, run

SUB_PATH = "/course/statika/"


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    assets.install()
    if built := os.environ.get("STATIKA_SITE"):
        return Path(built).resolve()
    target = tmp_path_factory.mktemp("site") / "html"
    code = (
        "import build, pathlib, sys; "
        "build.build(build.DOCS, pathlib.Path(sys.argv[1]), ['pl', 'en'])"
    )
    run(sys.executable, "-c", code, target, env={"PYTHONPATH": str(DOCS)})
    return target


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        inside = path.startswith(SUB_PATH)
        return super().translate_path(
            path.removeprefix(SUB_PATH) if inside else "/outside-the-site"
        )

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def address(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    program = require("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture
def tab(browser, address):
    """A fresh tab. A console error, a failed request or one to another host fails the test."""
    context = browser.new_context(
        base_url=address, permissions=["clipboard-read", "clipboard-write"]
    )
    context.set_default_timeout(180_000)
    faults = []
    context.on("console", lambda message: message.type == "error" and faults.append(message.text))
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on("response", lambda response: response.status >= 400 and faults.append(response.url))
    context.on(
        "request", lambda r: r.url.startswith((address, "data:", "blob:")) or faults.append(r.url)
    )
    yield context.new_page()
    context.close()
    assert faults == []
