"""Elastic weights, the conjugate beam and the reciprocal theorems."""

import random

import pytest
import random_models
from examples import EJ, P, chain, l, q
from random_models import assert_agree
from sympy import Rational, symbols

import statika as st
from statika.model.outline import Outline

GERBER = chain([0, 6, 12], [st.Fixed("A"), st.Roller("C")], ["B"])
PROPPED = chain([0, l], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(EI=EJ))


def test_15_8_weights_and_conjugate_beam():
    solution = st.solve(GERBER, [st.Distributed(name, qy=-12) for name in ("A-B", "B-C")])
    points = ["A", ("A-B", 3), "B", ("B-C", 3), "C"]
    weights = st.elastic_weights(solution, points)
    assert weights.weights[:4] == (Rational("-499.5"), -513, 1701, 135)
    expected = (0, Rational("1498.5"), 4536, Rational("2470.5"), 0)
    assert weights.deflections == expected
    conjugate = st.conjugate_beam(solution)
    assert set(conjugate.structure.supported) == {"B", "C"}
    analogy = st.solve(*conjugate)
    sections = [("A-B", 0), ("A-B", 3), ("A-B", 6), ("B-C", 3), ("B-C", 6)]
    assert tuple(analogy[st.Moment(*section)] for section in sections) == expected


@pytest.mark.parametrize("direction", ["x", "y"])
@pytest.mark.parametrize("seed", range(10))
def test_weights_give_the_deflections_of_any_chain(seed, direction):
    structure, loads = random_models.model(seed, arcs=False)
    across = {point[direction == "x"]: node for node, point in structure.nodes.items()}
    nodes = [across[key] for key in sorted(across)]
    solution = st.solve(structure, loads)
    if len(nodes) < 2:
        with pytest.raises(st.ModelError, match="at least two"):
            st.elastic_weights(solution, nodes, direction)
        return
    numeric, sign = st.solve_numeric(structure, loads), 1 if direction == "x" else -1
    expected = [sign * numeric[st.Displacement(node, direction)] for node in nodes]
    assert_agree(st.elastic_weights(solution, nodes, direction).deflections, expected)


def random_beam(rng):
    while True:
        dx, dy = rng.choice([(5, 0), (5, 0), (3, 4), (0, 5)])
        nodes = {chr(65 + i): (dx * i, dy * i) for i in range(rng.randint(2, 5))}
        pairs = [rng.sample(pair, 2) for pair in zip(nodes, list(nodes)[1:], strict=False)]
        members = [
            random_models.member(rng, nodes, *p, False, random_models.section) for p in pairs
        ]
        held = [
            s for node in nodes if rng.random() < 0.6 for s in random_models.supports(rng, node)
        ]
        try:
            beam = st.Structure(nodes, members, held or [st.Fixed("A")])
            loads = [random_models.load(rng, beam, True) for _ in range(3)]
            return beam, st.solve_numeric(beam, loads)
        except st.ModelError:
            continue


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.filterwarnings("ignore::statika.ModelWarning")
def test_the_conjugate_beams_moments_are_the_deflections(solve, seed):
    beam, numeric = random_beam(random.Random(seed))
    analogy = solve(*st.conjugate_beam(st.solve(beam, numeric.loads)))
    assert analogy.degree == 0
    found, expected = [], []
    for member in beam.members:
        for s in (0, 1.25, 4.5):
            u, v = (numeric[st.Displacement((member.name, s), axis)] for axis in "xy")
            expected.append(-(complex(u, v) / Outline.of(beam, member).tangent(s)).imag)
            found.append(analogy[st.Moment(member.name, s)])
    assert_agree(found, expected)


def test_a_frame_has_no_conjugate_beam():
    with pytest.raises(st.ModelError, match="straight line"):
        st.conjugate_beam(st.solve(chain([(0, 0), (0, 3), (4, 3)], [st.Fixed("A")]), []))


d, turn = symbols("d phi", positive=True)


@pytest.mark.parametrize(
    ("first", "second", "theorem", "work"),
    [
        (st.Force(("A-B", l / 2), fy=-P), st.Couple("B", 1), "maxwell", P * l**2 / (32 * EJ)),
        (st.Distributed("A-B", qy=-q), st.Couple("B", 1), "betti", q * l**3 / (48 * EJ)),
        (
            st.Settlement("A", rotation=turn),
            st.Settlement("B", dy=-d),
            "rayleigh",
            3 * EJ * d * turn / l**2,
        ),
        (st.Force(("A-B", l / 2), fy=-P), st.Settlement("B", dy=-d), "mixed", 0),
    ],
)
def test_the_reciprocal_theorems(first, second, theorem, work):
    pair = st.reciprocity(PROPPED, [first], [second])
    assert (pair.theorem, pair.works) == (theorem, (work, work))
    assert all(term.response != 0 for side in pair.terms for term in side)
