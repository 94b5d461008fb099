"""The playground when things go wrong, and what it does with the reader's text."""

import re
import threading
from functools import partial
from http.server import ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from handbook.page import DOCS, Page, chunks
from handbook.publishing import Handler
from playwright.sync_api import expect

pytestmark = pytest.mark.xdist_group("site")
expect.set_options(timeout=180_000)

DRAFT = "# Zażółć gęślą jaźń\n\tx = '<&>\"'  \n\n" * 2000


class Faulty(Handler):
    """Sends the file named in ``server.fault`` in the bad way named there."""

    def do_GET(self):
        name, way = self.server.fault
        if not urlsplit(self.path).path.endswith(name) or not way:
            return super().do_GET()
        if way == "absent":
            return self.send_error(404)
        path = Path(self.translate_path(self.path))
        body = path.read_bytes()
        self.send_response(200)
        self.send_header("Content-Type", "text/plain" if "plain" in way else self.guess_type(path))
        if way == "strictly plain":
            self.send_header("X-Content-Type-Options", "nosniff")
        if way != "short":
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body if "plain" in way else body[: len(body) // 2])
        if way == "stalled":
            self.server.released.wait()
        return None

    def log_message(self, *_):
        pass


@pytest.fixture
def server(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Faulty, directory=site)) as server:
        server.fault, server.released = ("", ""), threading.Event()
        server.handle_error = lambda *_: None  # The browser hangs up once it has seen a fault.
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.released.set()
        server.shutdown()


@pytest.fixture
def lenient_tab(browser, server):
    """A tab in which failed requests are expected."""
    with browser.new_context(base_url=f"http://127.0.0.1:{server.server_port}/") as context:
        yield context.new_page()


def fault_of(tab):
    return tab.locator(".fault:visible")


@pytest.mark.parametrize(("language", "words"), [("pl", "z dysku"), ("en", "from the disk")])
def test_it_says_that_it_was_opened_from_the_disk(lenient_tab, site, language, words):
    lenient_tab.goto((site / language / "playground.html").as_uri())
    expect(fault_of(lenient_tab)).to_contain_text(words)
    lenient_tab.locator("#run").click()
    expect(fault_of(lenient_tab)).to_contain_text(words)
    expect(lenient_tab.locator("#run")).to_be_enabled()


@pytest.mark.parametrize(
    ("name", "way", "words"),
    [
        ("pyodide.asm.wasm", "cut", "przerwane"),
        ("pyodide.asm.wasm", "short", "przerwane"),
        ("pyodide.asm.mjs", "cut", "przerwane"),
        ("python_stdlib.zip", "cut", "przerwane"),
        ("python_stdlib.zip", "short", "przerwane"),
        ("sympy.zip", "short", "przerwane"),
        ("worker.js", "cut", "przerwane"),
        ("statika.zip", "absent", "nie udostępnił"),
        (".js", "plain", "text/javascript"),
        (".mjs", "plain", "text/javascript"),
    ],
)
def test_it_names_a_failed_download_and_tries_again(lenient_tab, server, name, way, words):
    server.fault = name, way
    lenient_tab.goto("pl/playground.html")
    lenient_tab.locator("#code").fill("6 * 7")
    lenient_tab.locator("#run").click()
    expect(fault_of(lenient_tab)).to_contain_text(words, timeout=45_000)
    server.fault = "", ""
    lenient_tab.get_by_role("button", name="Spróbuj ponownie").click()
    expect(lenient_tab.locator("#run")).to_be_enabled()
    assert lenient_tab.locator("#output").text_content() == "42"


def test_it_gives_up_on_a_download_that_has_stalled(lenient_tab, server):
    server.fault = "pyodide.asm.wasm", "stalled"
    lenient_tab.clock.install()
    lenient_tab.goto("en/playground.html")
    lenient_tab.locator("#run").click()
    lenient_tab.wait_for_timeout(2000)
    assert not fault_of(lenient_tab).count()
    for _ in range(30):  # Each piece of another file starts the wait anew.
        lenient_tab.clock.fast_forward("01:01")
        lenient_tab.wait_for_timeout(50)
    expect(fault_of(lenient_tab)).to_contain_text("cut short", timeout=5000)


def test_the_page_speaks_when_no_script_may_run(lenient_tab, server):
    server.fault = ".js", "strictly plain"
    lenient_tab.goto("en/playground.html")
    expect(fault_of(lenient_tab)).to_contain_text("text/javascript")
    server.fault = "", ""
    lenient_tab.get_by_role("button", name="Try again").click()
    expect(lenient_tab.locator("#code")).to_have_value(re.compile("import statika"))


def store(tab, language, entries):
    """Leave entries in the storage as the first release did."""
    tab.goto(f"{language}/index.html")
    path = urlsplit(tab.url).path.replace("index", "playground")
    for key, text in entries.items():
        tab.evaluate("([k, v]) => localStorage.setItem(k, v)", [f"statika:{path}:{key}", text])


def test_texts_stored_by_the_first_release_open_whole(tab):
    texts = {name: f"# {name}\n{DRAFT}" for name in ("page:tasks/15-4", "beam", "truss")}
    texts["arch"] = ""
    store(tab, "pl", {"last": "page:tasks/15-4"} | {f"text:{n}": t for n, t in texts.items()})
    tab.goto("pl/playground.html")
    assert tab.locator("#code").input_value() == texts["page:tasks/15-4"]
    for name, text in texts.items():
        tab.locator("#example").select_option(name)
        assert tab.locator("#code").input_value() == text
    tab.goto("pl/playground.html?page=tasks/15-4")
    assert tab.locator("#code").input_value() == texts["page:tasks/15-4"]


def test_the_language_link_carries_the_page_and_the_code(tab):
    editor = tab.locator("#code")
    tab.goto("pl/playground.html?page=tasks/15-4")
    expect(editor).to_have_value(re.compile("Ugięcie"))
    tab.get_by_role("link", name="English").click()
    expect(editor).to_have_value(re.compile("deflection"))
    editor.fill(DRAFT[:200])
    tab.get_by_role("link", name="Polski").click()
    expect(tab).to_have_url(re.compile(r"/pl/playground.html\?page=tasks/15-4$"))
    assert editor.input_value() == DRAFT[:200]


def test_carried_code_does_not_replace_what_the_other_edition_kept(tab):
    store(tab, "en", {"text:truss": "kept"})
    tab.goto("pl/playground.html")
    tab.locator("#example").select_option("truss")
    tab.locator("#code").fill("carried")
    tab.get_by_role("link", name="English").click()
    expect(tab).to_have_url(re.compile("/en/playground.html$"))
    tab.reload()
    assert tab.locator("#code").input_value() == "carried"
    tab.locator("#example").select_option("truss")
    assert tab.locator("#code").input_value() == "kept"


def test_the_guide_saves_its_drawing(tab):
    parts = chunks(Page.read("own-structure", DOCS).body("en"))
    saving = next(i for i, part in enumerate(parts) if "savefig" in part.code)
    cells = [part.code for part in parts[:saving] if part.kind == "cell"]
    tab.goto("en/playground.html")
    tab.locator("#code").fill("\n".join([*cells, parts[saving].code]))
    tab.locator("#run").click()
    expect(tab.locator("#run")).to_be_enabled()
    assert tab.locator("#status").text_content() == "Done."
    with tab.expect_download() as saved:
        tab.locator('a[download="moments.svg"]').click()
    assert saved.value.path().read_text("utf-8").startswith("<svg")
