"""The steps for power-law and creeping structures with varying parts and joints, read back."""

from fractions import Fraction

import pytest
from readback.reader import read_back
from sympy import Piecewise, cos, pi, sin

import statika as st
from statika import s

MAXWELL = st.Maxwell(100, 200)
CUBIC = st.PowerLaw(1000, "1/3", 1)
SPRING = st.Joint("A-B", "A", "M", 50)
CROWN = "A-B", st.At(x=3)


def beam(section, *hinges):
    members, supports = [st.Beam("A", "B", section)], [st.Fixed("A"), st.Roller("B")]
    return st.Structure({"A": (0, 0), "B": (6, 0)}, members, supports, hinges)


def arch(section):
    members, supports = [st.Parabola("A", "B", (3, 2), section)], [st.Pinned("A"), st.Pinned("B")]
    return st.Structure({"A": (0, 0), "B": (6, 0)}, members, supports)


CASES = {
    "taper": (beam(st.Viscoelastic(MAXWELL, (2 - s / 6) ** 3)), st.Distributed("A-B", qy=-2)),
    "step": (
        beam(st.Viscoelastic(MAXWELL, Piecewise((2, s < 2), (1, True))), SPRING),
        st.Distributed("A-B", qy=-sin(pi * s / 6)),
    ),
    "arch": (arch(st.Viscoelastic(MAXWELL, 2 / cos(st.slope))), st.Force(CROWN, fy=-5)),
    "power": (beam(CUBIC, SPRING), st.Distributed("A-B", qy=-(s**2) * Fraction(1, 4))),
}


@pytest.mark.parametrize("lang", ["en", "pl"])
@pytest.mark.parametrize("name", CASES)
def test_the_steps_are_true(name, lang):
    seen = read_back(st.solve(*CASES[name]), st.Displacement(CROWN, "y"), lang=lang)
    assert seen["exact"] + seen["rounded"] > seen["general"]
