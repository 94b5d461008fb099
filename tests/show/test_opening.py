"""The first step states formulas, curves, joints and assumptions, in letters of their own."""

import re
from dataclasses import replace

import pytest
import sympy
from examples import EJ, P, a, chain, l, q
from readback.reader import Reader
from readback.topics.data import load_places
from sympy import Piecewise, Rational, asinh, atan, cos, log, pi, sin

import statika as st
from statika.show.document import Table
from statika.show.formats.mathml import mathml
from statika.show.words import Language

s, slope = st.s, st.slope
f, k = sympy.symbols("f k", positive=True)
VALUES = {EJ: 7, P: 3, a: 1, l: 5, q: 2, f: Rational(3, 2), k: 11}
PINS = [st.Pinned("A"), st.Pinned("B")]
PROPPED = [st.Fixed("A"), st.Roller("B")]


def arch(end, through, stiffness=1, start=(0, 0), **others):
    rib = st.Parabola("A", "B", through)
    return st.Structure({"A": start, "B": end}, [rib], PINS, (), st.Elastic(stiffness), **others)


def jointed(*joints):
    beam = chain([0, 4, 10], [st.Fixed("A"), st.Fixed("C")], joints, st.Elastic(8000, 90000))
    return replace(beam, units=("kN", "m"))


def at(x):
    return "A-B", st.At(x=x)


HAUNCH = Piecewise(((2 - s / 2) ** 3, s < 2), (1, s < 4), ((s / 2 - 1) ** 3, True))
PROBLEMS = {
    "whole arch": (
        arch((20, 0), (10, 4), 1 / cos(slope), units=("kN", "m")),
        [
            st.Force(at(5), fy=-10),
            st.Force(("A-B", st.At(x=15)), fx=2),
            st.Distributed("A-B", qy=-2, per="projection", span=(st.At(x=2), st.At(x=8))),
            st.Distributed("A-B", qy=-1, per="projection", span=("A", st.At(x=8))),
        ],
        "table curves",
    ),
    "decimal arch": (
        arch((1.3, 1.1), (9.7, 4.35), 2.5 / cos(slope), start=(18.4, 0.2)),
        [st.Force(at(6.15), fy=-10.5), st.Force(("A-B", 3), fy=-1)],
        "table curves",
    ),
    "arch in letters": (
        arch((l, 0), (l / 2, f), EJ / cos(slope)),
        [st.Force(at(l / 4), fy=-P)],
        "table curves",
    ),
    "joints": (
        jointed(st.Joint("A-B", "B", "MT", {"M": 1600}), st.Joint("B-C", "C", "N", 2500.5)),
        [st.Force(("B-C", 2), fx=3, fy=-10)],
        "table joints",
    ),
    "a joint in letters": (
        jointed(st.Joint("A-B", "B", "M", k)),
        [st.Force("B", fy=-P)],
        "table joints",
    ),
    "haunch": (
        chain([0, 6], PROPPED, section=st.Elastic(HAUNCH)),
        [st.Distributed("A-B", qy=-2.5 * sin(pi * s / 6))],
        "table members",
    ),
    "assumed": (
        replace(chain([0, l], PROPPED), assume=[2 * a < l, q * l >= P]),
        [st.Force(("A-B", x), fy=-P) for x in (a, l - a)] + [st.Distributed("A-B", qy=-q)],
        "assumption",
    ),
    "chain": (
        chain([0, a, l], [st.Pinned("A"), st.Roller("C")]),
        [st.Force("B", fy=-P)],
        "assumption",
    ),
}


def opening(structure, loads, *quantities, lang="en"):
    steps = st.explain(st.solve(structure, loads), *quantities, lang=lang)
    return re.sub(r"<img[^>]*>", "", steps["structure"].markdown)


@pytest.mark.parametrize("lang", ["pl", "en"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_opening_reads_back(name, lang):
    structure, loads, kind = PROBLEMS[name]
    solution = st.solve(structure, loads)
    used = {x for atom in solution.frame.field.atoms for x in atom.free_symbols}
    values = {symbol: value for symbol, value in VALUES.items() if symbol in used}
    reader = Reader(solution, (), lang, values)
    for block in st.explain(solution, lang=lang, values=values)._step("structure"):
        reader.block(block)
        if isinstance(block, Table) and block.header[0] == reader.language.say("head_load"):
            load_places(reader, block.rows)
    assert reader.seen[kind]


def test_what_the_opening_says():
    text = opening(*PROBLEMS["arch in letters"][:2])
    assert r"y = \frac{4 f x \left(l - x\right)}{l^{2}}" in text
    assert r"$\varphi$ is the angle from the horizontal" in text
    assert "$s$ is the distance along a member" in opening(*PROBLEMS["haunch"][:2])
    assert "not to fold back, so $a < l$" in opening(*PROBLEMS["chain"][:2])
    assert "fold back" not in opening(replace(PROBLEMS["chain"][0], assume=[a < l]), [])
    assert "kNm}$/rad" in opening(*PROBLEMS["joints"][:2])


def test_the_variables_give_way_to_a_users_letters():
    own_s, own_x, phi = sympy.symbols("s x phi", positive=True)
    beam = chain([0, own_s], PROPPED)
    assert r"q_{y}(x) = -\frac{x}{s}" in opening(beam, [st.Distributed("A-B", qy=-s / own_s)])
    text = opening(arch((own_s, 0), (own_s / 2, own_x), 1 / cos(slope)), [st.Couple("A", phi)])
    assert r"y = \frac{4 x \xi \left(s - \xi\right)}{s^{2}}" in text
    assert r"\operatorname{cos} \theta" in text
    assert r"M = \varphi" in text


def test_the_slope_is_not_an_arcs_angle_or_a_rotation():
    ring = replace(arch((4, 0), (2, 1), 1 / cos(slope)), members=[st.Arc("A", "B", (2, 2))])
    assert r"\frac{1}{\operatorname{cos} \theta}" in opening(ring, [st.Couple("A", 1)])
    rafter = chain([0, (4, 3)], PROPPED, section=st.Elastic(1 / cos(slope)))
    text = opening(rafter, [st.Settlement("A", rotation=2)])
    assert r"\operatorname{cos} \theta" in text
    assert r"\varphi = 2" in text


def test_the_variables_take_no_values_and_do_not_make_a_problem_symbolic():
    solution = st.solve(chain([0, 4], PROPPED), [st.Distributed("A-B", qy=-s)])
    with pytest.raises(st.ModelError, match="values"):
        st.explain(solution, values={s: 1})
    assert "symbols" not in st.explain(solution, lang="en")["structure"].markdown


@pytest.mark.parametrize(
    ("expr", "lang", "tex"),
    [
        (log(s), "en", r"\operatorname{ln} s"),
        (asinh(2 * s), "pl", r"\operatorname{arsinh}\left(2 s\right)"),
        (atan(s), "pl", r"\operatorname{arctg} s"),
        (HAUNCH, "en", r"s < 2 \\ 1, & 2 \leq s < 4 \\"),
        (Piecewise((1, s > 3), (2, s > 1), (0, True)), "en", r"2, & 1 < s \leq 3 \\ 0, & s \leq 1"),
        (Piecewise((1, (s > 1) & (s < 3)), (0, True)), "pl", r"1 < s < 3 \\ 0, & \text{poza tym}"),
        (sympy.Integral(1 + a, (a, 0, s)), "en", r"\int_{0}^{s} \left(a + 1\right) \, \mathrm{d}a"),
    ],
)
def test_functions_in_tex_and_mathml(expr, lang, tex):
    written = Language(lang).verbatim(expr)
    assert tex in written
    assert not re.search(r"\\|>(?:operatorname|leq|left|text|cases)<", mathml(written))


def test_long_forms_with_logarithms_are_decimals():
    short = Language("en").short
    assert short(2 * log(2) - 1) == r"2 \operatorname{ln} 2 - 1"
    assert short(20 * (17 - 24 * log(2)) / (8 * log(2) - 5)) == "13.37"
    assert short(q * asinh(Rational(4, 5))) == "0.7327 q"


def test_a_users_x_that_is_the_coordinate_keeps_its_letter():
    question = st.Moment("A-B", st.At(x=sympy.Symbol("x")))
    text = opening(arch((12, 0), (6, 3), 1 / cos(slope)), [st.Force(at(4), fy=-2.5)], question)
    assert r"y = \frac{x \left(12 - x\right)}{12}" in text
