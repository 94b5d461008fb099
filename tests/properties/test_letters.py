"""A model's symbols may be called anything: the results stay, and no letter has two meanings."""

import random
import re

import pytest
import sympy
from examples import chain

import statika as st
from statika.model.spelling import GREEK, symbol_parts
from statika.show.document import Formula, Heading, Paragraph, Picture, Table
from statika.show.drawing import lettering
from statika.show.printer import Printer
from statika.show.text import Math

# A symbol named as a coordinate or as time is doubted, rightly.
pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

LETTERS = """
    s x y u v p t e i k n r w z a f g h l A F J M N R S T V EJ EF GF Delta eta beta tau varphi kappa
    X_1 X_2 Y_1 Z_1 delta_11 delta_1 Delta_1 Delta_y M_1 M_P M_A R_A H_A R_B P_x P_y q_y n_s k_y k_s
    w_1 a_k p_1 L_12 v_B u_B varphi_B alpha_t t_t M_max xi theta
""".split()  # noqa: SIM905
ASKED = st.Displacement("B", "y"), st.Rotation("B"), st.Moment("A-B", 0)
PROPPED = [st.Fixed("A"), st.Roller("B")]
NEUTRAL = sympy.symbols("Xi_1:5", positive=True)


def frame(a, b, c, d):
    supports = [st.Fixed("A"), st.Spring("C", ky=3)]
    structure = chain([(0, 0), (0, a), (4, a)], supports, section=st.Elastic(2 * b, 5 * b, 7 * b))
    heat = st.Temperature("A-B", "1/100", 3 * d, 1, "1/2")
    loads = [st.Force("B", c, -c), st.Distributed("B-C", qy=-d), heat, st.Misfit("B-C", d)]
    return st.solve(structure, [*loads, st.Settlement("A", dy=-c)]), *ASKED


def hinged(a, b, c, d):
    beam = chain([0, a, 2 * a], [st.Fixed("A"), st.Roller("C")], ["B"], st.Elastic(3 * b))
    return st.solve(beam, [st.Couple("C", -c), st.Distributed("A-B", qy=-d)]), ASKED[0]


def truss(a, b, c, d):
    nodes = {"A": (0, 0), "B": (4 * a, 0), "C": (0, 3 * a)}
    bars = [st.Bar(*ends, st.Elastic(EA=2 * b)) for ends in ("AB", "BC")]
    structure = st.Structure(nodes, bars, [st.Pinned("A"), st.Pinned("C")])
    return st.solve(structure, [st.Force("B", d, -c)]), ASKED[0]


def arch(a, b, c, d):
    arc = st.Arc("A", "B", center=(0, 0), section=st.Elastic(2 * b))
    structure = st.Structure({"A": (2 * a, 0), "B": (0, 2 * a)}, [arc], PROPPED)
    return st.solve(structure, [st.Force("B", fx=c), st.Couple("B", d)]), st.Rotation(("A-B", "B"))


def power(a, b, c, d):
    section = st.PowerLaw(2 * b, "1/3", 3 * d)
    portal = chain(
        [(0, 0), (0, a), (a, a), (a, 0)], [st.Fixed("A"), st.Pinned("D")], ["B"], section
    )
    return st.solve(portal, [st.Force("B", fx=c)]), st.Displacement("B", "x")


def creep(a, b, c, d):
    beam = chain([0, a], PROPPED, section=st.Viscoelastic(st.Maxwell(b, 2), 3 * d))
    sinking = st.Settlement("B", dy=-c * sympy.Heaviside(st.t - 1))
    return st.solve(beam, [sinking, st.Couple("B", 1)]), ASKED[1]


def nonlinear_creep(a, b, c, d):
    beam = chain([0, a], [st.Fixed("A")], section=st.PowerLaw(st.Maxwell(b, 2), "1/3", 3 * d))
    return st.solve(beam, [st.Couple("B", c)]), ASKED[1]


def influence(a, b, c, d):
    beam = chain([0, a + c], PROPPED, section=st.Elastic(2 * b * d))
    return (st.influence_line(beam, st.Shear("A-B", a), ["A-B"]),)


def weights(a, b, c, d):
    solution = st.solve(
        chain([0, 2 * a], PROPPED, section=st.Elastic(2 * b)), [st.Couple("B", c + d)]
    )
    return (st.elastic_weights(solution, ["A", ("A-B", a), "B"]),)


def reciprocity(a, b, c, d):
    beam = chain([0, a], [st.Fixed("A")], section=st.Elastic(2 * b))
    return (st.reciprocity(beam, [st.Force("B", fy=c)], [st.Couple("B", d)]),)


def results(result, *asked):
    if isinstance(result, st.InfluenceLine):
        return [result(result.pieces[0].end), result.area()]
    if isinstance(result, st.Solution):
        return [*result.X, *(result[quantity] for quantity in asked)]
    return getattr(result, "weights", None) or result.works


def shown(steps):
    """Each piece of TeX, and each label's runs."""
    for block in (block for step in steps.steps for block in steps._step(step)):
        match block:
            case Formula(tex):
                yield tex
            case Heading(text) | Paragraph(text):
                yield from (span.tex for span in text if isinstance(span, Math))
            case Table(header, rows):
                spans = (span for row in (header, *rows) for cell in row for span in cell)
                yield from (span.tex for span in spans if isinstance(span, Math))
            case Picture(drawings):
                yield from (label.runs for drawing in drawings for label in drawing.labels)


def glyphs(item):
    """The letters in some TeX or in a label, with subscripts. One with a mark is another."""
    if not isinstance(item, str):
        for run, following in zip(item, [*item[1:], lettering.Run("")], strict=True):
            if run.style == "i":
                yield run.text, following.text * (following.style == "sub")
        return
    tex = re.sub(r"_\{\\(?:text|mathrm)\{(\w+)\}\}", r"_{\1}", item)
    tex = re.sub(
        r"\\(text|mathrm|operatorname|begin|end|bar|tilde)\{[^}]*\}|\[5pt\]", r" \\mark", tex
    )
    tex = re.sub(r"\\sum M(\^\{.*?\})?_\{\w+\}|\\Delta l", " ", tex)
    tex = re.sub(r"\\[A-Za-z]+", lambda word: f" {GREEK.get(word[0][1:], '§')}", tex)
    for base, primes, long, short in re.findall(
        r"(§|[^\W\d_]+) ?('*)(?:_(?:\{([^}]*)\}|(\w)))?", tex
    ):
        yield base + primes, (long or short).strip()


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    "problem",
    [frame, hinged, truss, arch, power, creep, nonlinear_creep, influence, weights, reciprocity],
)
def test_symbols_named_as_the_librarys_own(problem, seed, monkeypatch):
    """The names are drawn from the letters that the library uses for this very problem."""
    plain, lang = problem(*NEUTRAL), ("en", "pl")[seed % 2]
    used = {glyph for item in shown(st.explain(*plain, lang=lang)) for glyph in glyphs(item)}
    options = [name for name in LETTERS if symbol_parts(name) in used]
    random.Random(0).shuffle(options)
    options += [name for name in LETTERS if name not in options]
    symbols = sympy.symbols(options[4 * seed : 4 * seed + 4], positive=True)
    if symbols[2].name == "t":
        symbols[1:3] = symbols[2], symbols[1]  # In the load of a creep problem it is refused.
    renamed, back = problem(*symbols), dict(zip(symbols, NEUTRAL, strict=True))
    for found, expected in zip(results(*renamed), results(*plain), strict=True):
        values = dict(zip((*NEUTRAL, st.t), (1.3, 2.9, 0.7, 4.1, 1.7), strict=True))
        assert complex(found.xreplace(back).subs(values)) == pytest.approx(
            complex(expected.subs(values))
        )

    # With the user's symbols blanked out, whatever is left is the library's.
    tex, runs = Printer._print_Symbol, lettering._Line.factor
    monkeypatch.setattr(
        Printer, "_print_Symbol", lambda self, s: "Q_{99}" if s in symbols else tex(self, s)
    )
    monkeypatch.setattr(
        lettering._Line,
        "factor",
        lambda self, s: lettering.name("Q", "99") if s in symbols else runs(self, s),
    )
    own = {glyph for item in shown(st.explain(*renamed, lang=lang)) for glyph in glyphs(item)}
    assert ("Q", "99") in own
    assert not own & {symbol_parts(symbol.name) for symbol in symbols}
