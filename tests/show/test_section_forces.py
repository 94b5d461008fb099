"""The section forces under loads that are formulas, on curved members, and in arches."""

import re

import pytest
import sympy
from examples import Rib
from problems import DATA, solved, values_of
from readback.reader import Reader
from sympy import cos, exp, pi, sin

import statika as st

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

l, f, q, P = sympy.symbols("l f q P", positive=True)
VALUES = {l: 12, f: 2.5, q: 1.5, P: 7}
s, UNITS = st.s, ("kN", "m")
PINS, CLAMPS = [st.Pinned("A"), st.Pinned("B")], [st.Fixed("A"), st.Fixed("B")]
SIMPLE = [st.Pinned("A"), st.Roller("B")]
COSINE = st.Elastic(EI=500 / cos(st.slope))


def read_forces(solution, *asked, lang="en", values=None):
    """Read back the states and the final forces, and count what was read."""
    values = values or {}
    steps = st.explain(solution, *asked, lang=lang, values=values)
    reader = Reader(solution, asked, lang, values)
    for step in (step for step in steps.steps if step in ("states", "forces")):
        reader.state = solution
        for block in steps._step(step):
            reader.block(block)
    return reader.seen


def text(solution, *asked, part="sections"):
    return re.sub(r"<img[^>]*>", "", st.explain(solution, *asked, lang="en")[part].markdown)


def at(x, member="A-B"):
    return member, st.At(x=x)


def on_plan(member="A-B", **load):
    return st.Distributed(member, per="projection", **load)


def arch(supports, left=(0, 0), right=(20, 0), crown=(10, 4), ties=()):
    members = [st.Parabola("A", "B", crown), *ties]
    return st.Structure({"A": left, "B": right}, members, supports, section=COSINE, units=UNITS)


def three_hinged(span, rise, second="CB"):
    nodes = {"A": (0, 0), "C": (sympy.S(span) / 2, rise), "B": (span, 0)}
    halves = [st.Parabola("A", "C", (span, 0)), st.Parabola(*second, (0, 0))]
    return st.Structure(nodes, halves, PINS, ["C"], units=UNITS)


def raised_tie():
    nodes = {"A": (0, 0), "D": (4, 3), "C": (8, 4), "E": (12, 3), "B": (16, 0)}
    parts = [st.Parabola(a, b, (-4, -5)) for a, b in ("AD", "DC", "CE", "EB")]
    return st.Structure(nodes, [*parts, st.Bar("D", "E")], SIMPLE, ["C"], units=UNITS)


TIE = st.Bar("A", "B", st.Elastic(EA=900), name="tie")
ARCHES = {
    "half loaded": (three_hinged(16, 4), [on_plan("A-C", qy=-10), st.Force(at(12, "C-B"), 0, -40)]),
    "funicular": (three_hinged(100, 20), [on_plan(m, qy=-1) for m in ("A-C", "C-B")]),
    "in letters": (three_hinged(l, f), [on_plan("A-C", qy=-q), st.Force("C", fy=-P)]),
    "leftward": (
        three_hinged(12, 3, "BC"),
        [on_plan("B-C", qy=(-2, -5), qx=-1), st.Couple(at(9, "B-C"), 4), st.Force("C", 3, -2)],
    ),
    "loaded springings": (
        three_hinged(12, 3),
        [st.Force("A", 5, -3), st.Couple(("A-C", "A"), 4), st.Couple(("C-B", "B"), 7)],
    ),
    "clamped on two levels": (
        arch(CLAMPS, (-3, 1), (9.5, 2.2), (4, 4.5)),
        [st.Force(at(1.3), 4.2, -12.8), st.Couple(at(7), 6.15)],
    ),
    "tied": (arch(SIMPLE, right=(20, 2), ties=[TIE]), [st.Force(at(5), 6, -30)]),
    "raised tie": (raised_tie(), [on_plan("D-C", qy=-6), st.Force("E", fy=-10)]),
    "own weight": (three_hinged(20, 5), [st.Distributed("A-C", qy=-2)]),
    "wind": (arch(PINS), [st.Distributed("A-B", qn=-2, span=(0, st.At(x=14)))]),
}


@pytest.mark.parametrize("name", ARCHES)
def test_an_arch_is_read_back(name):
    solution = st.solve(*ARCHES[name])
    seen = read_forces(
        solution, lang=("en", "pl")[len(name) % 2], values=VALUES if "letters" in name else {}
    )
    assert seen["arch"] == seen["table arch"] == 1
    assert seen["leftward"] == (name == "leftward")


@pytest.mark.parametrize("data", DATA)
@pytest.mark.parametrize(("kind", "degree"), [("arch", 1), ("tied arch", 0)])
def test_random_arches(kind, degree, data):
    solution = solved(kind, data, 2 * list(DATA).index(data) + 2 * degree, degree)
    assert read_forces(solution, values=values_of(solution))["table arch"] == 1


@pytest.mark.parametrize("place", [2, 5, 9])
def test_a_force_anywhere_on_an_arch_in_letters(place):
    a = sympy.Symbol("a", positive=True)
    solution = st.solve(arch(PINS, right=(l, 0), crown=(l / 2, f)), [st.Force(at(a), fy=-P)])
    assert read_forces(solution, values={l: 12, f: 3, a: place, P: 2})["table arch"] == 1


def test_the_table_of_a_textbook_arch():
    """With H = 60 and R = 70: at x = 2, tan φ = 3/4, M = 120 − 60·1.75 and T = 50·0.8 − 60·0.6."""
    shown = text(st.solve(*ARCHES["half loaded"]))
    assert r"M'(x) &= 10 - \frac{5 x}{2}" in shown
    assert r"M &= M_{0} - H \, y \\" in shown
    assert "| $2$ | $1.75$ | $0.6$ | $0.8$ | $120$ | $50$ | $15$ | $4$ | $-78$ |" in shown
    places = re.findall(r"^\| \$(\d+(?:\^\{.\})?)\$", shown, re.MULTILINE)
    assert places == ["0", "2", "4", "6", "8", "10", "12^{-}", "12^{+}", "14", "16"]


def test_extremes_are_placed_by_x():
    """Half a load on plan gives ±ql²/64 at the quarter points."""
    shown = text(st.solve(three_hinged(16, 4), [on_plan("A-C", qy=-10)]), part="diagrams")
    assert "| $40$ | A-C | $4$ |" in shown
    assert "| $-40$ | C-B | $12$ |" in shown


@pytest.mark.parametrize("force", [st.Moment, st.Shear, st.Normal])
def test_a_force_asked_for_by_x(force):
    solution, asked = st.solve(*ARCHES["half loaded"]), force(*at(2, "A-C"))
    terms = {
        st.Moment: r"10 \cdot 2 -",
        st.Shear: r"50 \cdot \frac{4}{5} -",
        st.Normal: r"-50 \cdot \frac{3}{5} -",
    }
    assert terms[force] in text(solution, asked, part="forces")
    read_forces(solution, asked)


class Hook(Rib):
    """A curve that doubles back, so that x does not tell its points apart."""

    def trace(self, start, end):
        u = self.parameter
        return (end[0] - start[0]) * u + 4 * u * (1 - u), (end[1] - start[1]) * u


def test_a_curve_that_is_no_graph():
    hook = st.Structure({"A": (0, 0), "B": (0, 4)}, [Hook("A", "B")], [st.Fixed("A")])
    seen = read_forces(st.solve(hook, [st.Force("B", 2, -3)]))
    assert (seen["curve"], seen["interval"], seen["arch"]) == (1, 1, 0)


@pytest.mark.parametrize(("ends", "far"), [("CD", st.Pinned), ("DC", st.Roller)])
def test_a_parabola_in_a_frame(ends, far):
    nodes = {"A": (0, 0), "C": (0, 3), "D": (8, 3), "B": (8, 0)}
    roof = st.Parabola(*ends, (4, 5))
    members = [st.Beam("A", "C"), roof, st.Beam("D", "B")]
    frame = st.Structure(
        nodes,
        members,
        [st.Pinned("A"), far("B")],
        section=st.Elastic(300),
        units=UNITS,
    )
    loads = [on_plan(roof.name, qy=(-3, -6)), st.Force(at(2, roof.name), 5, -4)]
    seen = read_forces(st.solve(frame, loads), lang="pl")
    assert seen["curve"] >= 1
    assert seen["peak"] >= 1
    assert not seen["arch"]


LOADS = {
    "polynomial": {"qy": -(s**4 + s**3 + s**2)},
    "sine": {"qy": -10 * sin(pi * s / 5)},
    "piecewise": {"qn": sympy.Piecewise((-2 * s, s < 2), (-4, s < 3), (-(s**2), True))},
    "no closed form": {"qy": -3 * exp(-(s**2) / 4)},
    "projected": {"qx": 1 + s**2 / 4, "per": "projection", "span": (1, 4)},
}


@pytest.mark.parametrize("name", LOADS)
@pytest.mark.parametrize("supports", [SIMPLE, [st.Fixed("A")]])
def test_loads_that_are_formulas(name, supports):
    nodes = {"A": (0, 0), "B": (4, 3)}
    beam = st.Structure(nodes, [st.Beam("A", "B")], supports, section=st.Elastic(200), units=UNITS)
    solution = st.solve(beam, [st.Distributed("A-B", **LOADS[name])])
    assert read_forces(solution, st.Moment("A-B", st.At(x=2)))["interval"] >= 1


def test_a_sine_load_is_integrated_in_full():
    beam = st.Structure({"A": (0, 0), "B": (l, 0)}, [st.Beam("A", "B")], SIMPLE)
    solution = st.solve(beam, [st.Distributed("A-B", qy=-q * sin(pi * s / l))])
    shown = text(solution)
    assert r"\int_{0}^{s} q \operatorname{sin}\left(\frac{\pi \xi}{l}\right) \cdot" in shown
    assert r"\frac{q l^{2}}{\pi^{2}}" in shown
    assert read_forces(solution, values={l: 5, q: 2})["peak"] == 1


@pytest.mark.parametrize("kind", ["shear release", "axial release", "semi-rigid", "jointed"])
def test_members_with_joints(kind):
    solution = solved(kind, next(iter(DATA)), 1)
    assert read_forces(solution, values=values_of(solution))["interval"] >= 2
