"""No-break spaces. Here ~ stands for one, $…$ for a formula and *…* for bold."""

import re

import pytest
from docutils import nodes
from handbook.typography import attach_suffixes, tie_block

TIE = "\N{NO-BREAK SPACE}"
KINDS = {"$": nodes.math, "*": nodes.strong, "`": nodes.literal}


def paragraph(text):
    parts = filter(None, re.split(r"(\$.*?\$|\*.*?\*|`.*?`|\n)", text))
    children = (
        KINDS[p[0]]("", "", *paragraph(p[1:-1])) if p[0] in KINDS else nodes.Text(p) for p in parts
    )
    return nodes.paragraph("", "", *children)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "12~kN/m over 3.5~m, 200~GPa, 5~cm⁴, 10⁻⁵~1/K and 20~°C for 28~days"),
        ("en", "$q = 12$~kN/m, $@$~kN·m², *5*~mm and *$7$*~rad"),
        ("en", r"$5$~$\mathrm{kN}$ and 5~$\text{m}^2$, but $5$ $\mathrm{d}x$"),
        ("en", "30~000~kNcm, and $M$~[kNm]"),
        ("en", "2 members, 3 must move, $x$ means `5 m`, and a beam"),
        ("pl", "po 28~dniach i~$100$~dobach o~$3$~m, a~2 mają $5$ momentów"),
        ("pl", "$M$ i~$T$ w~*ramie*"),
    ],
)
@pytest.mark.parametrize("space", [" ", "\n"])
def test_ties(language, text, space):
    block = paragraph(text.replace("~", space))
    tie_block(block, language)
    assert block.astext() == re.sub(r"[$*`]", "", text).replace("~", TIE)


def test_a_unit_and_its_punctuation_join_the_formula():
    block = paragraph("$q = 12$\nkN/m, so $M$. And $T$ too")
    tie_block(block, "en")
    attach_suffixes(block)
    assert [f.get("suffix") for f in block.findall(nodes.math)] == [f"{TIE}kN/m,", ".", None]
    assert block.astext() == "q = 12 so M And T too"
