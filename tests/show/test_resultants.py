"""The resultants of loads that vary along a member, and of loads on a parabola."""

import re

import pytest
import sympy
from examples import chain, l, q
from problems import ARCH_KINDS, DATA, solved, values_of
from readback.parts import read_parts
from scipy.integrate import quad

import statika as st
from statika.statics.free_body import FreeBody

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

SIMPLY = [st.Pinned("A"), st.Roller("B")]
#: y = x(20 − x)/25. Its right half runs from right to left.
ARCH = st.Structure(
    {"A": (0, 0), "C": (10, 4), "B": (20, 0)},
    [st.Parabola("A", "C", (20, 0)), st.Parabola("B", "C", (0, 0))],
    [st.Pinned("A"), st.Pinned("B")],
    ["C"],
)


def standins(structure, *loads):
    return FreeBody.whole(st.solve(structure, loads).state).cutout.standins


def reactions(structure, *loads):
    steps = st.explain(st.solve(structure, loads), lang="en")
    return re.sub(r"<img[^>]*>", "", steps["reactions"].markdown)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["polynomial", "sine", "piecewise", *ARCH_KINDS])
def test_homework_reads_back(kind, seed):
    solution = solved(kind, DATA[seed], seed + (seed > 1), 0)
    parts = "stability", "reactions", "checks"
    seen = read_parts(solution, parts, ("en", "pl")[seed % 2], values_of(solution))
    assert seen["solved"] >= 3


def test_a_sine_load_is_integrated_in_writing():
    beam, load = (
        chain([0, l], SIMPLY),
        st.Distributed("A-B", qy=-q * sympy.sin(sympy.pi * st.s / l)),
    )
    (found,) = standins(beam, load)
    assert (found.size.value, found.distance.value) == (2 * q * l / sympy.pi, l / 2)
    assert reactions(beam, load).count(r"\int_{0}^{l}") == 2


def test_each_branch_has_its_own_resultant():
    load = st.Distributed("A-B", qy=-sympy.Min(st.s**2, 4))
    found = standins(chain([0, 6], SIMPLY), load)
    thirds = [(3 * item.size.value, 2 * item.distance.value) for item in found]
    assert thirds == [(8, 3), (48, 8)]
    assert r"4 \cdot 4 = 16" in reactions(chain([0, 6], SIMPLY), load)


def test_a_load_on_plan_needs_no_integral():
    shown = reactions(ARCH, st.Distributed("B-C", qy=-2, per="projection"))
    assert r"2 \cdot 10 = 20" in shown
    assert r"\int" not in shown


def test_the_weight_of_a_parabola_is_an_integral_in_x():
    def weight(x):
        return 2 * abs(1 + 1j * (20 - 2 * x) / 25)

    (found,) = standins(ARCH, load := st.Distributed("B-C", qy=-2))
    total, moment = quad(weight, 10, 20)[0], quad(lambda x: weight(x) * (20 - x), 10, 20)[0]
    assert float(found.size.value) == pytest.approx(total, rel=1e-10)
    assert float(found.distance.value) == pytest.approx(moment / total, rel=1e-10)
    assert r"\int_{10}^{20}" in reactions(ARCH, load)


LOADS = {
    "couple": {"qn": 3 * sympy.sin(2 * sympy.pi * st.s / 5)},
    "projected": {"qx": st.s, "qy": -2 * sympy.cos(st.slope), "per": "projection"},
    "numerical": {"qy": -sympy.exp(-(st.s**2) / 9)},
    "part": {"qx": 3, "span": (st.At(x=1), st.At(y=2))},
}


@pytest.mark.parametrize(
    ("kind", "name"),
    [*((st.Beam, name) for name in LOADS), (st.Arc, "projected"), (st.Parabola, "part")],
)
def test_loads_on_a_slope_and_on_curves_read_back(kind, name):
    member = kind("A", "B") if kind is st.Beam else kind("A", "B", through=(2, 2))
    structure = st.Structure({"A": (0, 0), "B": (4, 3)}, [member], SIMPLY)
    solution = st.solve(structure, [st.Distributed("A-B", **LOADS[name])])
    assert read_parts(solution, ["reactions"], "pl")["resultant"]
