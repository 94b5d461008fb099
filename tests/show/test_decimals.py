"""The form of the numbers, and the digits that a reader's calculator needs."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from examples import EF, EJ, P, chain, l, q, ring
from problems import KINDS, solved
from readback.tex import UNIT, Unreadable, read, sides, statements

import statika as st
from statika.show.document import Formula, Heading, Paragraph, Picture, Table
from statika.show.drawing.shapes import Drawing
from statika.show.text import Math

# A root of a number, and π anywhere but in the limits of an angle. The root of a sum of squares,
# which gives a length, is working.
SURD = re.compile(r"\\sqrt\{[\d.]+\}|√[\d.]+|\\pi\b|π")
LIMITS = re.compile(r"\\int_\S* ?\S*\^\{.*?\} |.* \\le \\varphi \\le .*|\S* \\dots .*")
# Whole numbers over one another, with any letters beside them.
FRACTION = re.compile(
    r"\\t?frac\{(\d*)[^{}\d.]*\}\{(\d+)[^{}\d.]*\}|(?<![\d.])(\d+)/\(?(\d+)(?![\d.])"
)


def blocks(steps):
    return [block for step in steps.steps for block in steps._step(step)]


def texts(shown):
    """All the mathematics and all the labels in some blocks."""
    for item in shown:
        match item:
            case Formula(tex) | Math(tex):
                yield tex.replace("{,}", ".")
            case Heading(inner) | Paragraph(inner) | Picture(inner):
                yield from texts(inner)
            case Table(header, rows):
                yield from texts([header, *rows])
            case Drawing():
                yield from (label.text.replace(",", ".") for label in item.labels)
            case list() | tuple():
                yield from texts(item)


def assert_decimal(steps):
    """No surd, and no fraction but those of a formula, as 2/3, or one over a stiffness."""
    found = list(texts(blocks(steps)))
    assert sum(bool(re.search(r"\d\.\d", text)) for text in found) > 5
    for text in found:
        assert not SURD.search(LIMITS.sub("", text)), text
        assert not re.search(r"[1-9]\d{11}", text.replace(".", "")), text
        for match in FRACTION.finditer(text):
            top, bottom = (int(n or 1) for n in (match[1] or match[3], match[2] or match[4]))
            assert top == 1 or max(top, bottom) <= 24, (match[0], text)


def assert_calculable(steps):
    """A calculator gives each result to its third digit of four.

    It comes from the numbers on the same line, or from the last equation with it as the unknown.
    """
    formulas = (block.tex for block in blocks(steps) if isinstance(block, Formula))
    tried, equations = 0, {}
    for line in (line for tex in formulas for line, _ in statements(tex)):
        parts = sides(line)[0]
        *working, result = map(calculated, parts)
        if isinstance(result, str) or not working:
            continue
        equation = equations.pop(working[0], None)
        if not result:
            equations |= {working[-1]: parts[-2]} if len(working) > 1 else {}
            continue
        unit = 10.0 ** (Decimal(abs(result)).adjusted() - 2)
        for value in (value for value in working if not isinstance(value, str)):
            assert abs(value - result) <= unit, line
            tried += 1
        if equation:
            below, above = (calculated(equation, {working[0]: result + d}) for d in (-unit, unit))
            if not isinstance(below, str):
                assert below.real * above.real <= 0, (equation, line)
                tried += 1
    assert tried


def calculated(tex, names=None):
    """What a calculator makes of one side; or else the first name in it that has no value."""
    try:
        return read(tex)(names or {}).value
    except Unreadable as error:
        return str(error)


def wanted(solution):
    """A displacement, a turn or a bar's force, and on a beam a section inside a span."""
    members = solution.structure.members
    if isinstance(members[0], st.Bar):
        return st.Displacement("U1", "y"), st.Approach("L0", "U1"), st.Normal(members[-1].name)
    inside = members[0].name, 0.7
    return st.Displacement(inside, "y"), st.Rotation((members[-1].name, members[-1].end))


def printed_system(steps):
    """The left side of each canonical equation, and the TeX of each unknown's last form."""
    formulas = (block.tex for block in steps._step("redundants") if isinstance(block, Formula))
    chains = [sides(line)[0] for tex in formulas for line, _ in statements(tex)]
    named = [(re.fullmatch(r"X_\{(\d+)\}", parts[0].strip()), parts) for parts in chains]
    unknowns = {f"X_{name[1]}": UNIT.sub("", parts[-1]).strip() for name, parts in named if name}
    last = {name[1]: parts for name, parts in named if name}  # An equation, too, may read X = 0.
    return [parts[0] for parts in chains if all(parts is not x for x in last.values())], unknowns


def assert_solvable(steps, digits=4, letters=None):
    """Solving the printed equations gives each printed unknown to its last digit but one."""
    equations, unknowns = printed_system(steps)
    rest = dict.fromkeys(unknowns, 0.0) | (letters or {})
    free = np.array([read(left)(rest).value for left in equations])
    size = 2.0**60  # The known term must take no digit from a coefficient.
    matrix = [[read(e)(rest | {x: size}).value / size for x in unknowns] for e in equations]
    shown = [read(tex)(rest).value for tex in unknowns.values()]
    for tex, value, found in zip(
        unknowns.values(), shown, np.linalg.solve(matrix, -free), strict=True
    ):
        last = Decimal(repr(value or max(map(abs, shown)))).adjusted() + 1 - digits
        if plain := re.fullmatch(r"-?\d+(?:\.|\{,\})(\d+)", tex):
            last = min(last, -len(plain[1]))
        assert abs(found - value) <= 5 * 10.0**last, (equations, unknowns, found)
    return matrix


@pytest.mark.parametrize("degree", range(3))
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_every_step_of_a_decimal_problem(seed, kind, degree):
    solution = solved(kind, "decimal", seed, degree)
    steps = st.explain(solution, *wanted(solution), lang=("en", "pl")[seed % 2])
    assert_decimal(steps)
    assert_calculable(steps)


@pytest.mark.parametrize("degree", [1, 2, 3])
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("data", ["decimal", "whole"])
def test_the_printed_equations_give_the_printed_unknowns(data, kind, degree):
    for seed in range(6):
        assert_solvable(st.explain(solved(kind, data, seed, degree), lang=("en", "pl")[seed % 2]))


def close_supports(gap):
    """Two reactions that do nearly the same thing are the worst choice of redundants."""
    stops = [0, 6.1, 6.1 + gap, 12.7]
    beam = chain(stops, [st.Fixed("A"), *map(st.Roller, "BCD")], section=st.Elastic(3874.5))
    loads = [st.Distributed("A-B", qy=-7.3), st.Force(("C-D", 2.2), fy=-11.4)]
    return st.solve(beam, loads, [st.Reaction(node, "y") for node in "BCD"])


@pytest.mark.parametrize("digits", [None, 2, 6])
@pytest.mark.parametrize("gap", [0.5, 0.1, 0.01])
def test_an_ill_conditioned_system_gets_the_digits_that_it_needs(gap, digits):
    steps = st.explain(close_supports(gap), lang="en", digits=digits)
    assert np.linalg.cond(assert_solvable(steps, digits or 4)) > 1000
    assert "Rounding errors grow" in steps["redundants"].markdown


def test_each_coefficient_is_found_with_the_digits_that_the_equations_use():
    steps = st.explain(sloping(st.Elastic(EJ)), lang="en")
    used = re.findall(r"\d+\.\d+", " ".join(printed_system(steps)[0]))
    assert len(used[0]) > len("87.17")
    found = " ".join(texts(steps._step("coefficients")))
    assert all(rf"\frac{{{number}}}{{EJ}}" in found for number in used)


def test_a_long_continuous_beam_on_its_reactions():
    nodes = "ABCDEFGHI"
    beam = chain(
        [round(4.3 * i, 1) for i in range(9)], [st.Pinned("A"), *map(st.Roller, nodes[1:])]
    )
    released = [st.Reaction(node, "y") for node in nodes[1:-1]]
    assert_solvable(st.explain(st.solve(beam, [st.Distributed("A-B", qy=-7.3)], released)))


def sloping(section, loads=(-7.35, 12.8), units=None):
    points = [(0, 0), (1.5, 4), (6.2, 4), (6.2, 0.5)]
    frame = replace(chain(points, [st.Fixed("A"), st.Pinned("D")], section=section), units=units)
    return st.solve(frame, [st.Distributed("B-C", qy=loads[0]), st.Force("B", fx=loads[1])])


def test_the_printed_redundants_give_a_final_moment_that_is_a_small_difference():
    nodes = {"A": (0, 0), "B": (0, 3.8), "C": (5.4, 3.8), "D": (6.9, 3.8)}
    members = [st.Beam("A", "B", st.Elastic(4387)), st.Beam("B", "C"), st.Beam("C", "D")]
    frame = st.Structure(nodes, members, [st.Fixed("A"), st.Pinned("C")], section=st.Elastic(8713))
    loads = [st.Distributed("B-C", qy=-7.5), st.Force("D", fy=-12), st.Force(("A-B", 2.2), fx=9.5)]
    steps = st.explain(st.solve(frame, loads), lang="en")
    assert_solvable(steps)
    redundants = list(map(float, printed_system(steps)[1].values()))
    table = next(block for block in steps._step("forces") if isinstance(block, Table))
    load, *units, one, other, total = (float(cell[0].tex) for cell in table.rows[0][2:])
    assert abs(total) < abs(load) / 400
    assert load + np.dot(units, redundants) == pytest.approx(total, abs=1e-3)
    assert load + one + other == pytest.approx(total, abs=1e-3)


def test_each_load_in_letters_comes_out_by_itself():
    steps = st.explain(sloping(st.Elastic(EJ), (-q, P)))
    for letters in ({"P": 1.0, "q": 0.0}, {"P": 0.0, "q": 1.0}):
        assert_solvable(steps, letters=letters)


@pytest.mark.parametrize(
    ("section", "said"),
    [
        (st.Elastic(EJ), "$EJ$"),
        (st.Elastic(2.5 * EJ), "$EJ$"),
        (st.Elastic(sympy.Symbol("E") * sympy.Symbol("I")), r"$E\,I$"),
        (st.Elastic(3874.5), "$3874.5$, the stiffness of member A-B"),
    ],
)
def test_the_stiffness_is_cancelled(section, said):
    steps = st.explain(sloping(section, units=("kN", "m")), lang="en")
    assert f"multiply through by {said}" in steps["redundants"].markdown
    # By hand: √18.25·(0.5² − 0.5·3.5 + 3.5²)/3 + 4.7·3.5² + 3.5³/3.
    first = assert_solvable(steps)[0][0] * (2.5 if section.EI == 2.5 * EJ else 1)
    assert first == pytest.approx(87.175, rel=2e-4)
    assert steps["redundants"].markdown.count(r"\ \text{kN}") == 2


def test_a_truss_cancels_its_axial_stiffness():
    shown = st.explain(solved("truss", "symbolic", 0, 1), lang="en")["redundants"].markdown
    assert "multiply through by $EF$" in shown
    assert shown.count(str(EF)) == 1


def test_a_symmetric_frame():
    points = [(0, 0), (1.2, 3.7), (6.4, 3.7), (7.6, 0)]
    portal = chain(points, [st.Fixed("A"), st.Fixed("D")], section=st.Elastic(EJ))
    loads = [st.Distributed("B-C", qy=-7.35), st.Force("B", fx=12.8)]
    steps = st.explain(st.solve(portal, loads, redundants="symmetric"), st.Approach("A", "C"))
    assert_decimal(steps)
    assert_calculable(steps)
    assert_solvable(steps)


@pytest.mark.parametrize("degree", range(3))
def test_the_deflection_line(degree):
    solution, x = solved("beam", "decimal", 2, degree), sympy.Symbol("x", positive=True)
    steps = st.explain(solution, st.Displacement(("A-B", x), "y"), lang="en")
    assert "Clebsch" in steps.markdown
    assert_decimal(steps)
    assert_calculable(steps)


def test_an_arch_and_a_ring():
    arch = st.Structure(
        {"A": (0, 0), "B": (8.4, 0)},
        [st.Arc("A", "B", through=(4.2, 2.5))],
        [st.Pinned("A"), st.Pinned("B")],
        section=st.Elastic(EJ),
    )
    for solution in (
        st.solve(arch, [st.Distributed("A-B", qy=-7.5, per="projection")]),
        st.solve(ring(1.5), [st.Force("T", fy=-12.5)]),
    ):
        steps = st.explain(solution, st.Rotation("B"))
        assert_decimal(steps)
        assert_solvable(steps)


@pytest.mark.parametrize("degree", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_influence_lines(kind, degree):
    structure = solved(kind, "decimal", 1, degree).structure
    names = [member.name for member in structure.members]
    if kind == "truss":
        quantity, path = st.Normal(names[-1]), [n for n in names if n.count("L") == 2]
    else:
        quantity, path = st.Moment(names[0], 0.7), names[:2]
    steps = st.explain(st.influence_line(structure, quantity, path))
    assert_decimal(steps)
    if degree:
        assert_calculable(steps)


@pytest.mark.parametrize("seed", range(2))
def test_elastic_weights_and_reciprocity(seed):
    beam, frame = (solved(kind, "decimal", seed, 1) for kind in ("beam", "frame"))
    points = ["A", ("A-B", 0.8), *list(beam.structure.nodes)[1:]]
    assert_decimal(st.explain(st.elastic_weights(beam, points)))
    assert_decimal(st.explain(st.reciprocity(frame.structure, frame.loads[:1], frame.loads[1:])))


@pytest.mark.parametrize(
    "section",
    [
        st.PowerLaw(350.5, "1/3", 2),
        st.PowerLaw(350.5, "1/2", 2),
        st.Viscoelastic(st.Standard(300.5, 120, 2.5), 1.7),
        st.Viscoelastic(st.Burgers(300.5, 900, 200, 150), 1.7),
        st.PowerLaw(st.Maxwell(300.5, 700), "1/3", 2),
    ],
)
def test_the_power_law_and_creep(section):
    frame = chain([(0, 0), (1.5, 4), (6.2, 4)], [st.Fixed("A"), st.Roller("C")], section=section)
    loads = [st.Force("B", fx=12.8)]
    if isinstance(section, st.Viscoelastic):
        frame = replace(frame, supports=[st.Fixed("A"), st.Spring("C", ky=35.5)])
    assert_decimal(st.explain(st.solve(frame, loads), st.Displacement("B", "x")))


def propped(length, load):
    beam = chain([0, length], [st.Fixed("A"), st.Roller("B")], section=st.Elastic(EJ))
    return st.solve(beam, [st.Distributed("A-B", qy=-load)], [st.Reaction("B", "y")])


def unknown(solution, **options):
    *_, last = st.explain(solution, lang="en", **options)._step("redundants")
    return " ".join(next(statements(last.tex))[0].split()).removeprefix("X_{1} ")


@pytest.mark.parametrize(
    ("length", "load", "options", "shown"),  # The prop carries 3ql/8.
    [
        (1, 1, {}, r"= \frac{3}{8} = 0.375"),
        (4, 5, {}, "= 7.5"),
        (l, q, {}, r"= \frac{3 q l}{8}"),
        (Fraction(171, 40) * l, q, {}, r"= \frac{513 q l}{320} \approx 1.603 q l"),
        (Fraction(10, 7), 1, {}, r"= \frac{15}{28} \approx 0.5357"),
        (4.7, 7.35, {}, r"\approx 12.95"),
        (4.7, 7.35, {"digits": 2}, r"\approx 13"),
        (4.7, 7.35, {"digits": 6}, r"\approx 12.9544"),
        (4.7, 7.35, {"digits": 12}, "= 12.954375"),
        (1, 1, {"exact": False}, "= 0.375"),
        (l, q, {"exact": False}, "= 0.375 q l"),
        (sympy.sqrt(2), 0.5, {"exact": True}, r"= \frac{3 \sqrt{2}}{16} \approx 0.2652"),
        (sympy.sqrt(2), 0.5, {}, r"\approx 0.2652"),
    ],
)
def test_the_data_or_the_user_chooses_the_form(length, load, options, shown):
    assert unknown(propped(length, load), **options) == shown


def test_whole_numbers_that_lead_to_long_results_get_decimals():
    points = [(0, 0), (3, 8), (10, 8), (10, 1)]
    frame = chain(points, [st.Fixed("A"), st.Pinned("D")], section=st.Elastic(EJ))
    solution = st.solve(frame, [st.Distributed("B-C", qy=-7)])
    assert_decimal(st.explain(solution))
    assert r"\sqrt{73}" in st.explain(solution, exact=True)["redundants"].markdown


def test_a_sum_with_a_surd_is_not_carried_through_a_truss():
    nodes = {"A": (0, 0), "B": (8, 0), "C": (4, 3)}
    bars = [st.Bar(*ends) for ends in ("AB", "AC", "BC")]
    truss = st.Structure(nodes, bars, [st.Pinned("A"), st.Roller("B")])
    assert_decimal(st.explain(st.solve(truss, [st.Force("C", magnitude=10, angle=-60)])))


def test_a_real_stiffness_gives_displacements_in_decimals():
    beam = chain([0, 3, 7], [st.Fixed("A"), st.Roller("C")], section=st.Elastic(2000))
    solution = st.solve(beam, [st.Force("B", fy=-7)])
    assert "0.0465 + 0.01067" in st.explain(solution, lang="en")["coefficients"].markdown
    assert unknown(solution) == r"= \frac{81}{49} \approx 1.653"  # P·a²·(3l − a)/(2l³)


def test_a_quotient_of_sums_is_not_left_with_huge_coefficients():
    section = st.Viscoelastic(st.Standard(300.5, 120, 2.5), 1.7)
    supports = [st.Fixed("A"), st.Spring("C", ky=35.5)]
    frame = chain([(0, 0), (1.5, 4), (6.2, 4)], supports, section=section)
    shown = st.explain(st.solve(frame, [st.Force("B", fx=12.8)]), lang="en")["transform"].markdown
    assert r"\left(p + 0.9527\right)" in shown
    assert "10^" not in shown


@pytest.mark.parametrize("data", ["whole", "decimal"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_reaction_has_one_form_in_the_text_and_on_the_drawing(kind, data):
    for degree in (0, 1):
        solution = solved(kind, data, 0, degree)
        shown = st.explain(solution, lang="en")._step("forces")
        labels = " ".join(texts(block for block in shown if isinstance(block, Picture)))
        formulas = " ".join(texts(block for block in shown if not isinstance(block, Picture)))
        formulas = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", formulas)
        for value in filter(None, solution.reactions().values()):
            drawn, written = (
                {
                    number
                    for number in re.findall(r"\d+(?:[./]\d+)?", text)
                    if Fraction(number) == pytest.approx(abs(float(value)), rel=6e-4)
                }
                for text in (labels, formulas)
            )
            assert drawn & written, value


def test_a_rounded_sum_ends_in_approximately_zero():
    steps = st.explain(sloping(st.Elastic(EJ)), lang="en")
    formulas = (block.tex for block in steps._step("checks") if isinstance(block, Formula))
    chains = [sides(line) for tex in formulas for line, _ in statements(tex)]
    misses = [
        signs[-1]
        for parts, signs in chains
        if parts[-1].strip() == "0"
        and not re.search("[_^]", parts[-2].replace("^{2}", ""))  # It has no unknown.
        and abs(read(parts[-2])({"EJ": 1.0}).value) > 1e-9
    ]
    assert misses
    assert set(misses) == {r"\approx"}


@pytest.mark.parametrize(("lang", "word"), [("en", "significant"), ("pl", "znaczących")])
@pytest.mark.parametrize(
    "digits", [0, 1, 13, -4, 4.0, "4", True, 10**5000, [4]], ids=lambda x: type(x).__name__
)
def test_bad_digits(digits, lang, word):
    with pytest.raises(st.ModelError, match=f"digits.*{word}.* 2 .* 12"):
        st.explain(propped(4, 1), lang=lang, digits=digits)


@pytest.mark.parametrize("exact", [0, 1, "yes", 4.5])
def test_bad_exact(exact):
    with pytest.raises(st.ModelError, match=r"exact is True .* False .* None"):
        st.explain(propped(4, 1), lang="en", exact=exact)
