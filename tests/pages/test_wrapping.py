"""The narrow copy of a formula says what the formula says."""

import re

import pytest
from handbook import assets, wrapping
from handbook.mathematics import render
from handbook.tex import parse, source

SUM = " + ".join(rf"{k} a_{{{k}}} x^{k}" for k in range(1, 9))
WIDE = [
    rf"M = {SUM} \not= -1",
    rf"M = -\frac{{1}}{{k}}\left({SUM}\right)^{{n}} \cdot -2, \quad T < \left\lvert x\right\rvert",
    rf"\begin{{aligned}} a &= {SUM} && \quad (\text{{A-B}}) \\[5pt] &= \tfrac12 \end{{aligned}}.",
    rf"\begin{{aligned}} a &= 1, & b &= {SUM} \\ \end{{aligned}}",
    rf"\begin{{gathered}} \sqrt[3]{{x}} = \Bigl[ {SUM} \\ + 1 \Bigr] \end{{gathered}}",
    rf"f = \begin{{cases}} {SUM} & x < 0 \\ 0 & x \ge 0 \end{{cases}}",
    rf"\left[\begin{{matrix}} {SUM} & 1 \\ 2 & 3 \end{{matrix}}\right] X = 0",
    rf"y = \sqrt{{{SUM}}}^{{\,3}}",
]


def signs(tex):
    """What a formula says, without its layout."""
    layout = (
        r"\\(begin|end)\{\w+\}|\\\\(\[\w+\])?|[{}&\s]"
        r"|\\(left|right|[bB]ig[lr]|q?quad|allowbreak|nobreak|displaystyle)"
    )
    return re.sub(layout, "", tex)


def joined(tex):
    return "".join(row.tex for row in wrapping.rows(tex))


@pytest.mark.parametrize("tex", WIDE)
def test_wrapping_keeps_every_sign_in_its_order(tex):
    assets.install()
    assert source(parse(tex)) == tex
    assert signs(joined(tex)) == signs(tex)
    assert [render(row.tex)[1] for row in wrapping.rows(tex) if render(row.tex)[1]] == []


@pytest.mark.parametrize(
    ("tex", "expected"),
    [
        (rf"y = -\frac{{{SUM}}}{{EJ}}", rf"y = -\frac{{1}}{{EJ}}[{SUM}]"),
        (rf"y = \frac{{{SUM}}}{{{SUM} + 1}}", rf"y = [{SUM}] \cdot [{SUM} + 1]^{{-1}}"),
        (rf"y = \sin\frac{{{SUM}}}{{2}}", rf"y = \sin(\frac{{1}}{{2}}[{SUM}])"),
        (rf"y = \sqrt{{{SUM}}}", rf"y = [{SUM}]^{{1/2}}"),
        (rf"y = {SUM} \tag{{9}}", rf"y = {SUM} \text{{(9)}}"),
    ],
)
def test_what_cannot_break_takes_an_equal_form(tex, expected):
    assert signs(joined(tex)) == signs(expected)


def test_a_formula_that_fits_or_breaks_by_itself_gets_no_copy():
    assert wrapping.rows(r"M = \frac{q l^2}{8}") == []
    assert not wrapping.inline(SUM)
    assert r"\bigl(" in wrapping.inline(rf"2\left({SUM}\right)")
