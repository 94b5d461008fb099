"""Saved files: GitHub's Markdown, any character in LaTeX, and HTML without a mathematical font."""

import re
import subprocess
from xml.etree import ElementTree

import pytest
import sympy
from gallery import MODELS
from markdown_it import MarkdownIt
from programs import require, run

import statika as st
from statika.show.document import Formula, Paragraph
from statika.show.formats import github
from statika.show.formats.characters import typeset
from statika.show.formats.latex import latex
from statika.show.formats.markdown import markdown
from statika.show.formats.mathml import mathml
from statika.show.text import Math, tex_text

# This parser knows no mathematics, just as GitHub's does not.
PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])
MARKUP = ["*e*", "**e**", "_e_", "`e`", "[e](f)", "![e](f)", "<b>", "~~e~~", "a|b", "$e$", "```"]


def named(node, member="m", symbol="q", language="en"):
    beam = st.Structure(
        {node: (0, 0), "B": (4, 0)},
        [st.Beam(node, "B", st.Elastic(1), name=member)],
        [st.Fixed(node), st.Roller("B")],
    )
    solution = st.solve(beam, [st.Distributed(member, qy=-sympy.Symbol(symbol, positive=True))])
    return st.explain(solution, lang=language)


def tokens(text):
    return [t for block in PARSER.parse(text) for t in (block, *(block.children or ()))]


def pictures(path):
    return {t.attrs["src"] for t in tokens(path.read_text("utf-8")) if t.type == "image"}


def files(folder):
    return {path.name for path in folder.iterdir()}


@pytest.mark.parametrize("language", ["pl", "en"])
def test_github_gets_its_formulas_as_code_and_its_drawings_as_files(language, tmp_path):
    steps = st.explain(st.solve(*MODELS["ring"][:2]), lang=language)
    path = steps.save(tmp_path / "Łuk (1) #2.md", dialect="github")
    text = path.read_text("utf-8")
    fences = [token for token in tokens(text) if token.type == "fence"]
    assert [token.info for token in fences] == ["math"] * (steps.markdown.count("$$") // 2)
    assert any(r"\\" in token.content for token in fences)
    assert not re.search(r"\$\$|data:|\\operatorname|[^\s(]\$`|`\$\w", text)
    assert text.count("![") == steps.markdown.count("<img")
    assert files(tmp_path) == {path.name, *pictures(path)}
    for name in pictures(path):
        assert re.fullmatch(r"Luk-1-2-[0-9a-f]{10}\.svg", name)
        assert ElementTree.parse(tmp_path / name).getroot().tag.endswith("svg")


def test_saving_again_removes_only_the_documents_own_drawings(tmp_path):
    first, second = named("A"), named("C")
    other = first.save(tmp_path / "a b.md", dialect="github")
    path = first.save(tmp_path / "a_b.md", dialect="github")
    edited, foreign = tmp_path / min(pictures(path)), tmp_path / "a-b-0123456789.svg"
    for file in (edited, foreign):
        file.write_text("mine")
    for steps in (first, first, second):
        steps.save(path, dialect="github")
        kept = {path.name, other.name, edited.name, foreign.name}
        assert files(tmp_path) == kept | pictures(path) | pictures(other)
        assert edited.name not in pictures(path)
        assert edited.read_text() == foreign.read_text() == "mine"


@pytest.mark.parametrize(
    ("name", "dialect", "language", "message"),
    [
        ("a.md", "GitHub", "en", "unknown dialect 'GitHub'. Did you mean 'github'"),
        ("a.md", ["github"], "pl", "nieznany dialekt"),
        ("a.html", "github", "en", r"'a.html' does not end in \.md"),
        ("a", "github", "pl", r"nie kończy się na \.md"),
    ],
)
def test_a_bad_dialect_writes_nothing(name, dialect, language, message, tmp_path):
    with pytest.raises(st.ModelError, match=message):
        named("A", language=language).save(tmp_path / name, dialect=dialect)
    assert not files(tmp_path)


@pytest.mark.parametrize("name", MARKUP)
def test_a_name_in_a_formula_is_no_markup_in_either_dialect(name, tmp_path):
    blocks = [Paragraph((name, Math(tex_text(name)), name)), Formula(tex_text(name))]
    plain = {"paragraph_open", "paragraph_close", "inline", "text", "softbreak"}
    assert {token.type for token in tokens(markdown(blocks))} <= plain
    github.save(blocks, tmp_path / "a.md")
    found = tokens(re.sub("</?span>", "", (tmp_path / "a.md").read_text("utf-8")))
    code = [token for token in found if token.type not in plain]
    assert [token.type for token in code] == ["code_inline", "fence"]
    assert code[0].content == code[1].content.strip()
    assert not re.search(r"[<|`]|\\text[a-z]", code[0].content)
    assert [token.content.strip("$ ") for token in found if token.type == "text"] == [
        name.strip("$")
    ] * 2


def test_a_control_character_leaves_a_drawing_well_formed(tmp_path):
    for name in pictures(named("A\x01\n\uffff").save(tmp_path / "a.md", dialect="github")):
        ElementTree.parse(tmp_path / name)


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("żółć", "żółć"),
        ("z\N{COMBINING DOT ABOVE}", "ż"),
        ("B₁", r"B\textsubscript{1}"),
        ("a≤b", r"a\ensuremath{\le}b"),
        ("x\N{COMBINING MACRON}", r"\={x}"),
        ("φ\N{COMBINING DOT ABOVE}", r"\ensuremath{\dot{\ensuremath{\varphi}}}"),
        ("梁", r"\glyph{6881}{梁}{[U+6881]}"),
    ],
)
def test_how_a_character_is_set(text, tex):
    assert typeset(text) == tex


@pytest.mark.full
@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_no_character_stops_latex_or_goes_missing(engine, tmp_path):
    program = require(engine)
    loader = subprocess.run([require("kpsewhich"), "luaotfload.sty"], capture_output=True)
    if engine == "lualatex" and loader.returncode:
        pytest.skip("this LuaLaTeX has no font loader")
    codes = [*range(0x180), *range(0x300, 0x330), *range(0x370, 0x460, 3)]
    codes += [*range(0x2000, 0x2300, 3), 0xFE0F, 0xFFFF, 0xE000, 0x1D400, 0x1F600]
    rows = ["x".join(map(chr, codes[i : i + 20])) for i in range(0, len(codes), 20)]
    sweep = latex(block for row in rows for block in (Paragraph((row,)), Formula(tex_text(row))))
    body = re.split(r"\\(?:begin|end)\{document\}", named("A′≤Ж", "梁₁", "q″₂", "pl").latex)[1]
    document = sweep.replace(r"\end{document}", body + r"\end{document}")
    (tmp_path / "all.tex").write_text(document, "utf-8")
    run(program, "-interaction=nonstopmode", "-halt-on-error", "all.tex", cwd=tmp_path)
    assert "Missing character" not in (tmp_path / "all.log").read_text("utf-8", "replace")


def test_letters_need_no_mathematical_font():
    letters = list(ElementTree.fromstring(mathml(r"2\,EJ \alpha l^{2}")).iter("mi"))
    assert [letter.text for letter in letters] == ["EJ", "α", "l"]
    assert all(letter.get("mathvariant") == "normal" for letter in letters)


@pytest.mark.parametrize(
    ("tex", "shapes"),
    [
        (r"\left(a + b\right)", []),
        (r"\left(\frac{a}{b}\right)", ["round", "round"]),
        (r"\left|\frac{a}{b}\right|", ["bar", "bar"]),
        (r"\begin{bmatrix}a \\ b\end{bmatrix}", ["square", "square"]),
        (r"\begin{cases}a \\ b\end{cases}", ["curly", "none"]),
    ],
)
def test_brackets_round_tall_contents_are_left_to_the_style_sheet(tex, shapes):
    assert re.findall(r'class="fence (\w+)"', mathml(tex)) == shapes
