"""How numbers stay true: what makes a page fail."""

import os
import subprocess
import sys

import pytest
import sympy
from handbook.expected import Expectation
from handbook.page import DOCS, Page, PageError
from handbook.placeholders import rewrite
from handbook.rules import check_source
from handbook.runtime import run

TEMPLATE = (DOCS / "_templates" / "task.md").read_text("utf-8")


def test_the_template_for_a_new_task_passes():
    page = Page("tasks/new", TEMPLATE)
    check_source(page)
    runtime = run(page, "pl")
    assert runtime.show("inline", "R = @{solution.X[0]:2}").text == "R = 7{,}50"
    assert "zgodne z niezależnym" in runtime.table()


def test_a_result_that_is_off_by_one_per_cent_fails():
    page = Page.read("tasks/15-4")
    with pytest.raises(PageError, match=r"tasks/15-4: .*X_1 is 107\.7"):
        run(Page(page.name, page.source.replace("qy=-10", "qy=-10.1")), "en")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            TEMPLATE[TEMPLATE.index("expected:") : TEMPLATE.index("---\n\n")],
            "",
            "needs expected values",
        ),
        ("    derived: 3 * 5 * 4 / 8\n", "", "neither a source nor a derived"),
        ("<!-- en -->", "", "1 Polish blocks and 0 English"),
        ("<!-- results -->", "", "table of results is missing"),
        ("topic: force-method", "topic: other", "needs a topic"),
        ("difficulty: 1", "difficulty: 1\ntask: '9.9'", "must hold the task's number"),
        ("    derived:", "    erratum: true\n    source: 7\n    derived:", "no erratum box"),
    ],
)
def test_a_page_that_breaks_a_rule_fails(old, new, message):
    with pytest.raises(PageError, match=f"tasks/new: .*{message}"):
        check_source(Page("tasks/new", TEMPLATE.replace(old, new)))


def test_an_expected_value_cannot_come_from_the_library():
    with pytest.raises(PageError, match="tasks/new"):
        run(Page("tasks/new", TEMPLATE.replace("3 * 5 * 4 / 8", "solution.X[0]")), "en")


def test_an_erratum_that_is_not_one_fails():
    source = TEMPLATE.replace("    derived:", "    erratum: true\n    source: 7.50\n    derived:")
    with pytest.raises(PageError, match="agrees with the source"):
        run(Page("tasks/new", source), "en")


@pytest.mark.parametrize(
    ("text", "holds"),
    [("106.67", True), ("106.7", True), ("106.66", False), ("107", False), ("320/3", True)],
)
def test_a_printed_figure_is_compared_at_its_printed_precision(text, holds):
    assert Expectation.parse(text, {}).holds_for(sympy.Rational(320, 3)) == holds


def test_formulas_are_localised_and_code_is_left_alone():
    prose = r"$\Shear_A = 0.5$ and `$0.5 @{x}$`"
    assert rewrite(prose, "pl", None) == r"$T_A = 0{,}5$ and `$0.5 @{x}$`"
    assert rewrite(prose, "en", None) == r"$V_A = 0.5$ and `$0.5 @{x}$`"


@pytest.mark.xdist_group("site")
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("qy=-5", "qy=-5.05", "R_B is 7.575"), ("$R_B =", r"$\nonsense R_B =", "nonsense")],
)
def test_a_failed_build_names_the_page_and_keeps_the_last_site(old, new, cause, tmp_path):
    source, site = tmp_path / "source", tmp_path / "html"
    (source / "tasks").mkdir(parents=True)
    (source / "index.md").write_text(
        "# [[pl: Tu | en: Here]]\n\n```{toctree}\ntasks/new\n```\n", "utf-8"
    )
    (source / "tasks" / "new.md").write_text(TEMPLATE.replace(old, new), "utf-8")
    site.mkdir()
    (site / "index.html").write_text("the last good site")
    code = "import build, pathlib, sys; build.build(*map(pathlib.Path, sys.argv[1:]), ['en'])"
    env = os.environ | {"PYTHONPATH": str(DOCS)}
    result = subprocess.run(
        [sys.executable, "-c", code, source, site],
        env=env,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert result.returncode
    assert "tasks/new" in result.stderr
    assert cause in result.stderr
    assert [path.read_text() for path in site.iterdir()] == ["the last good site"]
