"""Symmetry is claimed for parabolas, joints and formulas only where it is true."""

import pytest
from readback.reader import read_back
from sympy import Piecewise, cos, pi, sin

import statika as st
from statika.methods.force.symmetric import symmetry_of

s = st.s
CLAMPS = [st.Fixed("A"), st.Fixed("B")]
HAUNCHED = Piecewise(((2 - s / 2) ** 3, s < 2), (1, s < 4), ((s / 2 - 1) ** 3, True))


def single(stiffness=1, joints=(), through=None):
    member = st.Parabola("A", "B", through) if through else st.Beam("A", "B")
    return st.Structure({"A": (0, 0), "B": (6, 0)}, [member], CLAMPS, joints, st.Elastic(stiffness))


def halves(first=1, second=1, joints=(), ends="CB"):
    members = [st.Beam("A", "C", section=st.Elastic(first))]
    members.append(st.Beam(*ends, section=st.Elastic(second)))
    return st.Structure({"A": (0, 0), "C": (3, 0), "B": (6, 0)}, members, CLAMPS, joints)


def pointed(through, ends="CB", hinges=()):
    members = [st.Parabola("A", "C", (1, 1.2)), st.Parabola(*ends, through)]
    nodes = {"A": (0, 0), "C": (3, 2), "B": (6, 0)}
    return st.Structure(nodes, members, CLAMPS, hinges, st.Elastic(1 / cos(st.slope)))


def springs(first, second):
    return [st.Joint("A-B", "A", *first), st.Joint("A-B", "B", *second)]


SYMMETRIC = {
    "haunches": single(HAUNCHED),
    "a smooth law": single(1 + (s - 3) ** 2),
    "a parabola": single(1 / cos(st.slope), through=(3, 2)),
    "an even law of the slope": single(2 + sin(st.slope) ** 2, through=(1, 1)),
    "mirrored tapers": halves(4 - s, 1 + s),
    "one taper, run both ways": halves(4 - s, 4 - s, ends="BC"),
    "two parabolas": pointed((5, 1.2)),
    "two parabolas, run both ways": pointed((5, 1.2), "BC", ["C"]),
    "like springs": single(joints=springs(("M", 5), ("M", 5))),
    "like springs in shear": single(joints=springs(("T", 5), ("T", 5))),
    "a spring on the axis": halves(joints=[st.Joint("A-C", "C", "M", 5)]),
    "a slide on the axis": halves(joints=[st.Joint("C-B", "C", "T")]),
}
LOPSIDED = {
    "a taper": single(7 - s),
    "one haunch": single(Piecewise((2, s < 2), (1, True))),
    "unlike haunches": single(Piecewise((2, s < 2), (1, s < 4.01), (2, True))),
    "an odd law of the slope": single(2 + sin(st.slope), through=(3, 2)),
    "one taper, run one way": halves(4 - s, 4 - s),
    "unlike parabolas": pointed((5, 1.3)),
    "one spring": single(joints=[st.Joint("A-B", "A", "M", 5)]),
    "one slide": single(joints=[st.Joint("A-B", "A", "T")]),
    "unlike springs": single(joints=springs(("M", 5), ("M", 6))),
    "springs of two kinds": single(joints=springs(("M", 5), ("T", 5))),
}


def on_first(structure):
    member = structure.members[0].name
    return [st.Force((member, st.At(x=1)), 2, -10)]


@pytest.mark.parametrize("name", SYMMETRIC)
def test_the_unknowns_fall_into_two_groups(name):
    structure = SYMMETRIC[name]
    solution = st.solve(structure, loads := on_first(structure), "symmetric")
    parities = symmetry_of(solution).parities
    # A slide on the axis frees the shear force, the only antisymmetric unknown.
    assert set(parities) == ({1} if "slide" in name else {1, -1})
    for i, k in ((i, k) for i, a in enumerate(parities) for k, b in enumerate(parities) if a != b):
        assert abs(solution.flexibility[i, k]) < 1e-14
    numeric = st.solve_numeric(structure, loads)
    for reaction, value in solution.reactions().items():
        assert float(value) == pytest.approx(numeric[reaction], rel=1e-7, abs=1e-7)


@pytest.mark.parametrize("name", ["haunches", "a parabola", "like springs", "two parabolas"])
def test_what_the_steps_say_of_it(name):
    structure = SYMMETRIC[name]
    assert read_back(st.solve(structure, on_first(structure), "symmetric"))["two groups"]


@pytest.mark.parametrize("name", LOPSIDED)
def test_no_symmetry_is_claimed(name):
    structure = LOPSIDED[name]
    assert symmetry_of(st.solve(structure, on_first(structure))) is None
    with pytest.raises(st.ModelError, match="not symmetric"):
        st.solve(structure, [], "symmetric")


@pytest.mark.parametrize(
    ("name", "load", "parity"),
    [
        ("haunches", sin(pi * s / 6), 1),
        ("haunches", sin(pi * s / 3), -1),
        ("haunches", s, 0),
        ("a parabola", cos(st.slope) ** 3, 1),
        ("a parabola", sin(st.slope), -1),
        ("a parabola", 1 + sin(st.slope), 0),
    ],
)
def test_the_parity_of_a_formula_for_a_load(name, load, parity):
    solution = st.solve(SYMMETRIC[name], [st.Distributed("A-B", qy=load)])
    assert symmetry_of(solution).loads == parity
