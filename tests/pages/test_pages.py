"""Every page of the handbook: its source, its cells and its expected values."""

import pytest
from handbook.page import LANGUAGES, pages
from handbook.rules import check_source
from handbook.runtime import run
from second_opinion import second_opinion

ELASTIC_TOPICS = ("displacements", "force-method", "influence-lines")


# A doubt about a page's model is reported, and does not stop its publication.
@pytest.mark.filterwarnings("default::statika.ModelWarning")
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_page(page, language, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_source(page)
    runtime = run(page, language)
    checked = second_opinion(runtime.namespace)
    assert checked or page.front.get("topic") not in ELASTIC_TOPICS
