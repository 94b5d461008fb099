"""Worked solutions: their words exist, every format is sound, and a user's text stays text."""

import base64
import re
from html import unescape
from pathlib import Path
from xml.etree import ElementTree

import inelastic
import pytest
import sympy
from examples import EJ, P, chain, h, l, q
from gallery import MODELS
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from programs import require, run

import statika as st
from statika.model.language import LANGUAGES
from statika.show.document import Formula, Table
from statika.show.formats.latex import latex
from statika.show.plot import lay_out
from statika.show.typeset.lines import aligned
from statika.show.words import catalogue

NAMES = ["<b>", "A_1 & 5%", "Łuk", r"$x^2$ \input{y} ~#|*[a](b)`"]


def test_every_phrase_is_in_both_languages_with_the_same_blanks():
    for key, words in catalogue().items():
        assert sorted(words) == sorted(LANGUAGES), key
        assert all(words.values()), key
        english, polish = (sorted(re.findall(r"@[a-z]+|\$", words[code])) for code in LANGUAGES)
        assert english == polish, key


def test_every_phrase_that_the_code_names_is_in_the_catalogue():
    source = "".join(path.read_text("utf-8") for path in Path(st.__file__).parent.rglob("*.py"))
    named = set(re.findall(r"\.(?:say|text|remark|heading|describe)\(\s*\"(\w+)\"", source))
    assert len(named) > 80
    assert named <= catalogue().keys()


def everything():
    """One of each kind of thing that can be explained."""
    for structure, loads, quantities in MODELS.values():
        yield st.solve(structure, loads), *quantities
    beam, loads, _ = MODELS["continuous"]
    yield (st.influence_line(beam, st.Shear("B-C", 1), ["A-B", "B-C"]),)
    yield (st.influence_line(beam, st.Rotation("B"), ["A-B", "B-C"], "couple", [3, 8]),)
    yield (st.influence_line(MODELS["sloping"][0], st.Reaction("A", "x"), ["A-B", "B-C"]),)
    yield (st.influence_line(MODELS["tied_arch"][0], st.Normal("tie"), ["A-B"]),)
    yield (st.elastic_weights(st.solve(beam, loads), ["A", ("A-B", 3), "B"]),)
    yield (st.reciprocity(beam, loads[:2], [st.Settlement("B", dy=1)]),)
    clamped = chain([(0, 0), (3, 4)], [st.Fixed("A"), st.Fixed("B")])
    yield st.solve(clamped, [st.Force(("A-B", 2), fy=-5)]), st.Moment("A-B", 2)
    n, sway = sympy.Symbol("n", positive=True), st.Displacement("B", "x")
    for exponent in (1 / n, "1/3"):
        yield st.solve(*inelastic.hinged_portal(st.PowerLaw(7, exponent, 2), l, h, P)), sway
    for exponent in (1 / n, 0.5):
        propped = chain(
            [0, 4], [st.Fixed("A"), st.Roller("B")], section=st.PowerLaw(7, exponent, 2)
        )
        yield (st.solve(propped, [st.Distributed("A-B", qy=-1)]),)
    for section in (
        st.Viscoelastic(st.Burgers(1, 2, 3, 4), 2),
        st.PowerLaw(st.Maxwell(1, 2), "1/3", 2),
    ):
        yield st.solve(*inelastic.sinking_clamp(section, 2, sympy.Heaviside(st.t - 1))), sway


def parsed(page):
    return ElementTree.fromstring(page[page.index("<main>") : page.index("</main>") + 7])


@pytest.mark.parametrize("language", LANGUAGES)
def test_everything_explains_as_well_formed_html_that_needs_no_network(language):
    for arguments in everything():
        page = st.explain(*arguments, lang=language).html
        root = parsed(page)
        assert not re.search(r"\\|@[a-z]", "".join(root.itertext()))
        assert not re.search(r"<script|<link|src=|href=", page)
        assert ("." if language == "pl" else ",") not in "".join(
            number.text for number in root.iter("mn")
        )


def awkward():
    first, second, member, symbol = NAMES
    beam = st.Structure(
        {first: (0, 0), second: (4, 0), symbol: (4, 3)},
        [st.Beam(first, second, name=member), st.Beam(second, symbol, name=symbol)],
        [st.Fixed(first), st.Roller(second)],
        section=st.Elastic(sympy.Symbol(second)),
    )
    solution = st.solve(
        beam, [st.Distributed(member, qy=-sympy.Symbol(symbol)), st.Force(symbol, 1)]
    )
    return solution, st.explain(solution, st.Rotation(second), lang="pl")


def test_names_stay_text_in_html_and_svg():
    root = parsed(awkward()[1].html)
    assert not list(root.iter("b"))
    for tag in ("td", "{http://www.w3.org/2000/svg}text", "mtext"):
        texts = (
            "".join(element.itertext()).replace("\N{NO-BREAK SPACE}", " ")
            for element in root.iter(tag)
        )
        assert any(NAMES[3] in text for text in texts)
    assert all(name in "".join(root.itertext()) for name in NAMES)


def test_names_stay_text_in_markdown():
    rendered = (
        MarkdownIt("commonmark")
        .enable("table")
        .use(dollarmath_plugin)
        .render(awkward()[1].markdown)
    )
    assert not re.search(r"<(b|em|a|code)[ >]", rendered)
    assert all(name in unescape(rendered) for name in NAMES)
    picture = base64.b64decode(re.search(r'base64,([^"]+)"', rendered)[1])
    assert NAMES[0] in "".join(ElementTree.fromstring(picture).itertext())


def test_names_stay_text_in_matplotlib():
    figure = st.plot(awkward()[0])
    figure.canvas.draw()
    shown = " ".join(text.get_text() for text in figure.axes[0].texts)
    assert all(NAMES[i] in shown for i in (0, 1, 3))


@pytest.mark.full
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_the_latex_compiles(engine, tmp_path):
    program = require(engine)
    others = [
        st.explain(*arguments, lang="pl")
        for arguments in list(everything())[engine == "xelatex" :: 2]
    ]
    bodies = (
        re.split(r"\\(?:begin|end)\{document\}", other.latex)[1]
        for other in [*others, st.product_table()]
    )
    document = awkward()[1].latex.replace(r"\end{document}", "".join(bodies) + r"\end{document}")
    (tmp_path / "all.tex").write_text(document, "utf-8")
    log = run(program, "-interaction=nonstopmode", "-halt-on-error", "all.tex", cwd=tmp_path)
    assert "Output written" in log
    details = (tmp_path / "all.log").read_text("utf-8", "replace")
    assert "Missing character" not in details
    assert not re.findall("Overfull .*", details)


@pytest.mark.full
def test_latex_too_wide_or_too_long_stays_whole_on_the_paper(tmp_path):
    numbers = [str(n) for n in range(1000, 1230)]
    blocks = [
        Formula(" + ".join(numbers[:30])),
        aligned(rf"x &= \frac{{{n}}}{{7}}" for n in numbers[30:130]),
        Table([("a",), ("b",)], [[("word " * 30,), (n,)] for n in numbers[130:]]),
    ]
    (tmp_path / "a.tex").write_text(latex(blocks), "utf-8")
    log = run(require("pdflatex"), "-interaction=nonstopmode", "a.tex", cwd=tmp_path)
    assert "Overfull" not in log
    printed = run(require("pdftotext"), "-layout", "a.pdf", "-", cwd=tmp_path)
    assert re.findall(r"\d{4}", printed) == numbers


def test_saving_and_single_steps(tmp_path, monkeypatch):
    monkeypatch.setenv("STATIKA_LANG", "pl")
    steps = st.explain(st.solve(*MODELS["portal"][:2]))
    for name, text in (("a.html", steps.html), ("a.md", steps.markdown), ("a.tex", steps.latex)):
        assert steps.save(tmp_path / name).read_text("utf-8") == text
    assert "Stąd" in steps["redundants"].markdown
    assert "Reakcje" not in steps["redundants"].markdown
    for ask, message in (
        (lambda: steps.save(tmp_path / "a.docx"), r"\.html, \.md lub \.tex"),
        (lambda: steps["redundant"], "Czy chodzi o 'redundants'"),
        (lambda: st.product_table(lang="de"), "nieznany język"),
        (lambda: st.explain("beam"), "explain przyjmuje"),
    ):
        with pytest.raises(st.ModelError, match=message):
            ask()


def test_long_redundants_stay_symbols_and_every_drawing_fits_the_page():
    f = sympy.Symbol("f", positive=True)
    points = [(0, 0), (0, h), (l, h + f), (2 * l, h), (2 * l, 0)]
    gable = chain(points, [st.Fixed("A"), st.Fixed("E")], section=st.Elastic(EJ))
    solution = st.solve(gable, [st.Force("B", fx=P), st.Distributed("B-C", qy=-q)])
    steps = st.explain(solution, st.Displacement("B", "x"), lang="en")
    assert r"H_{A} &= -X_{1} - P" in steps["forces"].markdown
    assert steps["redundants"].markdown.count(r"/ \; \Bigl[") == 3
    assert max(map(int, re.findall(r'<svg [^>]*? width="(\d+)"', steps.html))) < 800
    assert lay_out(solution, "reactions").width < 800


def test_a_creep_load_term_is_written_member_by_member():
    section = st.Viscoelastic(st.Maxwell(2, 6), inertia=1)
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=section)
    text = st.explain(st.solve(beam, [st.Couple("B", 3)]), lang="en")["equations"].markdown
    # M_P = 3 and M_1 = 4 − s, so Δ_1 = 24·a(t), with a = 1/2 + t/6.
    assert r"\Delta_{1}(t) &= a(t) \cdot 4 \cdot 3 \cdot \tfrac{1}{2} \cdot 4" in text
    assert "= 4t + 12" in text.replace("4 t", "4t")


@pytest.mark.parametrize(
    "history",
    [sympy.Min(st.t, 2), sympy.Heaviside(st.t - 1), sympy.Piecewise((st.t, st.t < 1), (2, True))],
)
def test_an_elastic_structure_explains_under_a_load_that_varies_in_time(history):
    beam = chain([0, 4], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(1))
    solution = st.solve(beam, [st.Force(("A-B", 2), fy=-16 * history)])
    assert solution.X[0].subs(st.t, 3) == 5 * history.subs(st.t, 3)
    assert st.explain(solution).html.count("<svg") > 5


@pytest.mark.parametrize(
    ("load", "sentence"),
    [(P, "The movement is downwards."), (sympy.sin(st.t), "A positive value means a movement up")],
)
def test_a_direction_is_stated_only_where_it_is_sure(load, sentence):
    beam = chain([0, 2], [st.Fixed("A")], section=st.Elastic(1))
    solution = st.solve(beam, [st.Force("B", fy=-load)])
    assert sentence in st.explain(solution, st.Displacement("B", "y"), lang="en").markdown
