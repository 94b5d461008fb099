"""Kinematic analysis: each argument is true, and a mechanism is drawn as it moves."""

import pickle
import re
import runpy
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import problems
import pytest
from examples import chain, h, l
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from random_models import model
from readback.kinematics import freedoms
from readback.reader import Reader
from schemes import PORTAL, RULES, STIFF, random_scheme, scheme, warren

import statika as st
from statika.model.part import symbols_in
from statika.show.document import Picture
from statika.show.drawing.shapes import DIAGRAM, FAINT
from statika.show.plot import lay_out
from statika.show.words import catalogue

pytestmark = pytest.mark.filterwarnings("ignore::statika.ModelWarning")

SWAYING = scheme(PORTAL, [st.Pinned("A"), st.Pinned("E")], "AB BC CD DE", hinges="BD")
FLAT = chain([0, 3, 6], [st.Pinned("A"), st.Pinned("C")], hinges=["B"])


def analysis(structure, lang="en"):
    return st.explain(st.solve(structure, []), lang=lang)["stability"]


def follow(structure, lang):
    """Read an analysis back, and count the kinds of step in it."""
    solution = st.solve(structure, [])
    symbols = sorted(symbols_in(structure), key=str)
    values = {symbol: Fraction(17 + 6 * i, 10) for i, symbol in enumerate(symbols)}
    reader = Reader(solution, (), lang, values)
    for block in st.explain(solution, lang=lang, values=values)["stability"]._step("stability"):
        reader.block(block)
    return reader.seen


def refusal(structure, solver=st.solve, **options):
    with pytest.raises(st.MechanismError) as caught:
        solver(structure, [], **options)
    return caught.value


@pytest.mark.parametrize("lang", ["en", "pl"])
@pytest.mark.parametrize("name", RULES)
def test_each_rule_is_used_where_a_person_would_use_it(name, lang):
    structure, keys = RULES[name]
    follow(structure, lang)
    text = analysis(structure, lang).markdown
    for key in keys.split():
        assert max(re.split(r"\$?@[a-z]+\$?", catalogue()[key][lang]), key=len) in text, key


@pytest.mark.parametrize("start", range(0, 600, 100))
def test_random_schemes_are_judged_as_an_independent_rank_judges_them(start):
    seen = Counter()
    for seed in range(start, start + 100):
        structure = random_scheme(seed)
        if free := freedoms(structure):
            seen["mechanism"] += 1
            error = refusal(structure)
            if seed % 4 == 0:
                assert f" = {free}$. The drawing" in st.explain(error, lang="en").markdown
                assert_moves_rigidly(error)
        else:
            seen += follow(structure, ("en", "pl")[seed % 2])
    assert min(seen[kind] for kind in ("mechanism", "joint", "two discs")) > 10
    assert seen["rank"] < 5


@pytest.mark.parametrize("unit", [Fraction(137, 100), 0.1 * 2**0.5, l], ids=str)
@pytest.mark.parametrize("name", ["virtual", "hexagon", "compound", "on_legs", "ring"])
def test_decimals_floats_and_symbols(name, unit):
    structure = RULES[name][0]
    nodes = {n: (x * unit + 1, y * unit - 2) for n, (x, y) in structure.nodes.items()}
    assert follow(replace(structure, nodes=nodes), "pl").keys() & {
        "two discs",
        "three discs",
        "rank",
    }


@pytest.mark.parametrize("seed", range(20))
def test_arcs_springs_and_sliding_clamps(seed):
    assert follow(model(seed)[0], "en")["stable"] == 1


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize("data", ["whole", "decimal", "symbolic"])
@pytest.mark.parametrize("kind", ["beam", "frame", "truss"])
def test_homework_needs_the_rules_alone(kind, data, degree):
    for seed in range(3):
        seen = follow(problems.solved(kind, data, seed, degree).structure, "pl")
        assert (seen["stable"], seen["rank"]) == (1, 0)


def test_a_false_argument_is_caught():
    solution = st.solve(RULES["three_hinged"][0], [])
    reader = Reader(solution, (), "en", {})
    reader.structure = replace(reader.structure, nodes={**reader.structure.nodes, "C": (3, 0)})
    blocks = st.explain(solution, lang="en")["stability"]._step("stability")
    with pytest.raises(AssertionError):
        [reader.block(block) for block in blocks if not isinstance(block, Picture)]


def test_symbols_that_could_put_three_hinges_in_line_are_named():
    supports = [st.Pinned("A"), st.Pinned("C")]
    arch = scheme([(0, 0), (1, h), (2, h + l)], supports, "AB BC", hinges="B")
    assert re.search(r"as long as \$(h - l|l - h|- ?h \+ l) \\ne 0", analysis(arch).markdown)
    assert "as long as" not in analysis(RULES["symbolic"][0]).markdown


def test_a_simple_beam_needs_no_drawing_and_a_long_argument_folds():
    assert "<svg" not in analysis(RULES["simple"][0]).html
    assert "<details" not in analysis(RULES["gerber"][0]).html
    nodes = {f"N{i}": (i, 0) for i in range(281)}
    names = list(nodes)
    gerber = st.Structure(
        nodes,
        [st.Beam(a, b) for a, b in pairwise(names)],
        [st.Pinned("N0"), *map(st.Roller, names[1::2])],
        names[2:-1:2],
    )
    for structure, kind, steps in ((warren(74), "joint", 146), (gerber, "two discs", 140)):
        assert "<details" in analysis(structure).html
        assert follow(structure, "en")[kind] == steps


def assert_moves_rigidly(error):
    """No piece of the drawing changes its length to first order, and the motion is plain to see."""
    drawing = lay_out(error)
    lines = [path for path in drawing.paths if path.layer == 2]
    before, after = ([p.points for p in lines if p.color == c] for c in (FAINT, DIAGRAM))
    shifts = [(b - a, d - c, c - a) for (a, c), (b, d) in zip(before, after, strict=True)]
    assert max(abs(shift) for ends in shifts for shift in ends[:2]) == pytest.approx(30)
    assert all(abs(((end - start) / chord).real) < 1e-6 for start, end, chord in shifts)


@pytest.mark.parametrize("solver", [st.solve, st.solve_numeric])
def test_both_solvers_give_the_sway_of_a_four_hinged_portal(solver):
    error = pickle.loads(pickle.dumps(refusal(SWAYING, solver)))
    moves = {node: complex(*move) for node, move in error.motion.nodes.items()}
    sway = moves["B"].real
    assert [move / sway for move in moves.values()] == pytest.approx([0, 1, 1, 1, 0], abs=1e-9)
    assert_moves_rigidly(error)
    assert "motion" in st.plot(error, lang="en").get_label()


def test_the_explanation_tells_too_few_restraints_from_badly_placed_ones():
    assert "too few" in st.explain(refusal(SWAYING), lang="en").markdown
    assert "źle rozmieszczone" in st.explain(refusal(FLAT), lang="pl").markdown


def test_a_mechanism_in_symbols_is_drawn():
    assert_moves_rigidly(refusal(chain([0, l, l + h], [st.Pinned("A")], hinges=["B"])))


def test_a_structure_is_asked_for_its_motion():
    assert lay_out(SWAYING, "mechanism") == lay_out(refusal(SWAYING))
    with pytest.raises(st.ModelError, match="is stable"):
        st.plot(RULES["simple"][0], "mechanism", lang="en")


def test_an_error_without_a_motion_is_refused():
    error = st.MechanismError("made by a user")
    assert error._repr_svg_() is None
    for show in (st.plot, st.explain):
        with pytest.raises(st.ModelError, match="holds no motion"):
            show(error, lang="en")


@pytest.mark.parametrize(
    ("second", "expected"),
    [(st.Moment, [0, 1, 1, 0, 0, 0]), (st.Shear, [0, 0.5, -0.25, 0, 0, 0])],
)
def test_a_primary_system_breaks_where_it_was_released(second, expected):
    """The span A-B is 6 long, with a hinge put in at B and a release at 4 from A."""
    beam = chain([0, 6, 9], [st.Pinned("A"), st.Roller("B"), st.Roller("C")], section=STIFF)
    error = refusal(beam, redundants=[st.Moment("A-B", "B"), second("A-B", 4)])
    paths = [p.points for p in lay_out(error).paths if p.color == DIAGRAM and p.layer == 2]
    heights = [(point - paths[0][0]).imag for path in paths for point in path]
    assert [y / heights[1] * expected[1] for y in heights] == pytest.approx(expected, abs=1e-9)
    assert "cannot serve as a primary system" in st.explain(error, lang="en").markdown


def test_a_redundant_that_is_a_sum_frees_each_of_its_forces():
    """The reactions of a simple beam add up to its load, so both may drop alike."""
    both = st.Reaction("A", "y") + st.Reaction("B", "y")
    beam = chain([0, 6], [st.Pinned("A"), st.Pinned("B")], section=STIFF)
    motion = refusal(beam, redundants=[both]).motion
    assert set(motion.released) == {st.Reaction(node, "y") for node in "AB"}
    assert motion.nodes["A"] == motion.nodes["B"] != (0, 0)


ROLLING = """import statika as st
beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Pinned("A")])
st.solve(beam, [])
"""


def test_a_notebook_draws_an_uncaught_mechanism_beside_its_traceback(tmp_path):
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path))
    try:
        with capture_output() as shown:
            shell.run_cell(ROLLING)
    finally:
        shell.restore_sys_module_state()
        InteractiveShell.clear_instance()
    assert "a motion of it" in shown.outputs[0].data["image/svg+xml"]
    assert "The structure is a mechanism" in shown.stdout


def test_the_playground_draws_a_mechanism_after_its_message():
    runner = runpy.run_path(Path(__file__).parents[2] / "docs/_static/playground/runner.py")
    sent = []
    assert not runner["run"](ROLLING, "pl", lambda *report: sent.append(report))
    (kind, message, line), (_, picture) = sent
    assert (kind, line) == ("error", 3)
    assert "geometrycznie zmienny" in message
    assert "jego ruch" in picture
