"""The build: what it redoes, where it says the site is, and what it leaves for a reader."""

import http.client
import json
import os
import threading
from functools import partial
from http.server import ThreadingHTTPServer

import pytest
from handbook.addresses import Addresses
from handbook.answers import plain_name
from handbook.building import build
from handbook.downloads import runs_in_browser, script
from handbook.page import DOCS, LANGUAGES, Page, page_name, pages
from handbook.publishing import Handler, mirror
from handbook.stamps import Stamps

TEMPLATE = (DOCS / "_templates" / "task.md").read_text("utf-8")
INDEX = """# [[pl: Spis | en: Index]]

```{chapter} force-method
errata
```

[A link](tasks/one.md#more)
"""
ERRATA = "# [[pl: Błędy | en: Errata]]\n\n```{errata}\n```\n"


@pytest.fixture
def book(tmp_path):
    source = tmp_path / "book"
    (source / "tasks").mkdir(parents=True)
    texts = {
        "index": INDEX,
        "errata": ERRATA,
        "tasks/one": TEMPLATE + "\n## More\n",
        "tasks/two": TEMPLATE,
    }
    for name, text in texts.items():
        (source / f"{name}.md").write_text(text, "utf-8")
    return source


def edit(path, old, new):
    """Change a file and leave its date, as a copy from an archive would."""
    before = path.stat()
    assert old in path.read_text("utf-8")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_what_an_edit_leaves_standing(book):
    def kept():
        nonlocal stamps
        before, stamps = stamps, Stamps.of(book)
        shared = stamps.shared_with(before)
        return (
            bool(shared.library),
            bool(shared.layout),
            sorted(stamps.pages.keys() - shared.pages.keys()),
        )

    stamps = Stamps.of(book)
    (book / "tasks/one.md").touch()
    assert kept() == (True, True, [])
    edit(book / "tasks/one.md", "The prop", "The jack")
    assert kept() == (True, True, ["tasks/one"])
    edit(book / "tasks/one.md", "difficulty: 1", "difficulty: 2")
    assert kept() == (True, False, ["index", "tasks/one"])
    (book / "tasks/data.csv").write_text("1")
    assert kept() == (False, False, ["errata", "index", "tasks/one", "tasks/two"])


@pytest.mark.full
def test_a_rebuild_runs_what_changed_and_is_never_stale(book, tmp_path, capsys):
    site = tmp_path / "html"

    def rebuilt():
        capsys.readouterr()
        build(book, site, ["en"])
        return [line.split()[-1] for line in capsys.readouterr().out.splitlines() if line[0] == "["]

    def text(name):
        return (site / "en" / name).read_text("utf-8")

    assert rebuilt() == ["errata", "index", "tasks/one", "tasks/two"]
    assert rebuilt() == []
    edit(
        book / "tasks/one.md", "## More\n", "## More\n\n:::{erratum} A slip\nIt is @{2 + 5}.\n:::\n"
    )
    assert rebuilt() == ["tasks/one"]
    assert "A slip" in text("errata.html")
    assert "A slip" in text("tasks/one.ipynb")

    edit(book / "tasks/one.md", "en: A propped cantilever", "en: Renamed")
    assert rebuilt() == ["index", "tasks/one"]
    assert "Renamed" in text("tasks/two.html")

    for old, new, cause in (
        ("qy=-5", "qy=-6", "was derived"),
        ("## More", "## Less", "more"),
        ("st.explain(solution)", "import sys; print('the cause', file=sys.stderr)", "the cause"),
    ):
        edit(book / "tasks/one.md", old, new)
        for _ in range(2):
            with pytest.raises(RuntimeError, match=cause):
                rebuilt()
        assert "Renamed" in text("tasks/one.html")
        edit(book / "tasks/one.md", new, old)

    edit(book / "tasks/one.md", 'st.Roller("B")]', 'st.Roller("B"), st.Spring("A", km=1)]')
    (book / "tasks/two.md").unlink()
    rebuilt()
    assert "km has no effect" in text("tasks/one.html")
    assert not list(site.glob("en/tasks/two.*"))


@pytest.mark.full
def test_a_book_without_chapters_lists_its_tasks_under_their_index(book, tmp_path):
    index = "# [[pl: Spis | en: Index]]\n\n```{task-index}\n```\n\n```{toctree}\nerrata\n```\n"
    (book / "index.md").write_text(index, "utf-8")
    build(book, tmp_path / "html", ["en"])
    assert 'href="two.html"' in (tmp_path / "html/en/tasks/one.html").read_text("utf-8")


def test_a_site_is_replaced_file_by_file(tmp_path):
    source, target = tmp_path / "new", tmp_path / "site"
    for path in (source / "a.html", source / ".hidden", target / "en/a.html/x", target / "old/x"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(path.parent.name)
    folder = target.stat().st_ino
    mirror({"en": source}, target)
    assert [path.relative_to(target).as_posix() for path in sorted(target.rglob("*"))] == [
        "en",
        "en/a.html",
    ]
    assert (target / "en/a.html").read_text() == "new"
    assert target.stat().st_ino == folder


def test_scripts_are_served_as_scripts_whatever_the_system_says(tmp_path, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda *_: ("text/plain", None))
    (tmp_path / "a.js").write_text("")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path)) as server:
        threading.Thread(target=server.handle_request).start()
        connection = http.client.HTTPConnection("127.0.0.1", server.server_port)
        connection.request("GET", "/a.js")
        assert connection.getresponse().getheader("Content-Type") == "text/javascript"


@pytest.mark.parametrize("path", ["tasks/15-4", "docs/tasks/15-4.md", r".\docs\tasks\15-4.md"])
def test_a_page_is_named_as_on_any_system(path):
    assert page_name(path) == "tasks/15-4"


@pytest.mark.parametrize(
    ("environment", "site", "repository"),
    [
        ({}, "http://localhost:8000/", ""),
        (
            {"GITHUB_REPOSITORY": "Owner/Kurs", "STATIKA_SITE_URL": ""},
            "https://owner.github.io/Kurs/",
            "https://github.com/Owner/Kurs",
        ),
        (
            {"GITHUB_REPOSITORY": "o/O.github.io"},
            "https://o.github.io/",
            "https://github.com/o/O.github.io",
        ),
        (
            {
                "STATIKA_SITE_URL": "https://example.org/a",
                "STATIKA_REPOSITORY_URL": "https://example.org/b",
            },
            "https://example.org/a/",
            "https://example.org/b",
        ),
    ],
)
def test_the_addresses_come_from_the_environment(environment, site, repository):
    assert Addresses.read(environment) == (site, repository)


def test_a_changed_number_changes_the_printed_answer(capsys, monkeypatch):
    monkeypatch.setenv("STATIKA_LANG", "en")
    code = script(Page("tasks/new", TEMPLATE), "en")
    exec(code, {})
    exec(code.replace("qy=-5", "qy=-8"), {})
    assert capsys.readouterr().out == "R_B = 7.5 kN\nR_B = 12 kN\n"


RELEASED = json.loads((DOCS.parent / "tests/release/released.json").read_text("utf-8"))["pages"]


@pytest.mark.parametrize(
    "page", [p for p in pages() if p.is_task and p.name in RELEASED], ids=lambda p: p.name
)
def test_a_tasks_answers_have_plain_names_of_their_own(page):
    for language in LANGUAGES:
        names = [plain_name(entry["name"], language) for entry in page.front["expected"]]
        assert not set("\\{}") & set("".join(names))
        assert len(set(names)) == len(names)


def test_an_illustration_stays_out_of_the_script():
    cell = (
        "\n```{code-cell} ipython3\n:tags: [remove-input, illustration]\nimport matplotlib\n```\n"
    )
    page = Page("tasks/new", TEMPLATE + cell)
    assert runs_in_browser(page)
    assert "matplotlib" not in script(page, "en")
