"""What a Mohr integral is read from: loads across members, ordinates, diagrams and tables."""

import math
import re

from scipy.integrate import quad

import statika as st
from readback import truth, units
from readback.drawings import value_of, written
from readback.places import is_traced
from readback.registry import FORMULAS, drawing, sentence, table
from readback.tables import assert_cell, maths
from readback.tex import Near, Parser, read, sides, tokens
from statika.model import numbers
from statika.model.along import varies
from statika.model.units import Dimension
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK

CAUSES = {"t": st.Temperature, "Delta": st.Settlement, "m": st.Misfit}


def name_of(tex):
    parser = Parser(tokens(tex), False)
    return parser.name(parser.take())


class Added:
    """The sum of some states."""

    def __init__(self, states):
        self.states = states

    @property
    def structure(self):
        return self.states[0].structure

    def diagram(self, letter, values):
        first, *others = self.states
        return first.plus((first.frame.field.one, x) for x in others).diagram(letter, values)

    def __getitem__(self, quantity):
        return sum(state[quantity] for state in self.states)


def state_named(reader, name):
    """The state to which a force such as M_P, N_Y2 or |M, with a bar, belongs."""
    solution, mark = reader.solution, name.partition("_")[2]
    if name.startswith("|"):
        return reader.state
    if mark.startswith("Y"):
        return solution.second_system(None).unit_states[int(mark[1:]) - 1]
    if mark.isdigit():
        return solution.unit_states[int(mark) - 1]
    return {"": solution, "P": solution.load_state, "s": Added(solution.unit_states)}[mark]


def force_named(reader, name, member):
    quantity = truth.FORCES[name.lstrip("|")[0]](member, truth.PLACE)
    return truth.along(state_named(reader, name), quantity, reader.values)


def along_member(reader, member, given):
    """A value of the model, which may be a formula, as a function of the distance."""
    outline = reader.outline(member)
    compiled = truth.function(numbers.exact(given), reader.values, st.s, st.slope)
    return lambda s: float(compiled(s, outline.slope(s)))


def integrated(function, length, breaks=()):
    """An integral along a member, of a function that may also jump where it is not told."""
    points = [s for s in breaks if 0 < s < length] + [length * k / 11 for k in range(1, 11)]
    found = quad(
        function, 0, length, points=points, epsabs=0, epsrel=1e-10, limit=400, full_output=1
    )
    return found[0]


def equivalent_stiffness(reader, member):
    """The one EF that stretches a bar as much as its own does."""
    given = reader.structure.section_of(member).stiffnesses.get("N", math.inf)
    if not varies(given):
        return given if given == math.inf else numbers.exact(given)
    stiffness, length = along_member(reader, member.name, given), reader.outline(member.name).length
    return length / integrated(lambda s: 1 / stiffness(s), length)


def place_of(reader, tex):
    return read(sides(tex)[0][-1], True)(reader.names)


def beside(function, s, side, length):
    """A function just to one side of a place that may have been rounded."""
    step = s.slack + 1e-9 * length
    near, far = (function(s.value.real + side * k * step) for k in (1.01, 3))
    return Near(near, 1.1 * abs(far - near) + 1e-9 * abs(near) + 1e-11)


def load_across(reader, member):
    moment = reader.solution[st.Moment(member, truth.PLACE)]
    load = truth.function(-moment.diff(truth.PLACE, 2), reader.values, truth.PLACE)
    return lambda s: float(load(s))


@sentence("across_stretch")
def across_stretch(reader, formulas, member):
    start, end = (place_of(reader, tex).value.real for tex in formulas)
    load = load_across(reader, member)
    first, last = (load(start + (end - start) * k) for k in (0.02, 0.98))
    assert Near(first).meets(Near(last))
    reader.local = {"q_z": first}


def _across(key, side):
    @sentence(key)
    def across(reader, formulas, member):
        s, length = place_of(reader, formulas[0]), reader.outline(member).length
        reader.local = {"q_z": beside(load_across(reader, member), s, side, length)}


_across("across_after", 1)
_across("across_before", -1)


@sentence("cut_ordinate")
def cut_ordinate(reader, formulas, member):
    s, name = place_of(reader, formulas[0]), name_of(formulas[1])
    force = force_named(reader, name, member)
    reader.local = {name: beside(force, s, 1, reader.outline(member).length)}


@sentence("heat")
def heat(reader, _, member):
    """Which change of temperature is meant, the next formula shows."""
    loads = [x for x in reader.solution.loads if isinstance(x, st.Temperature)]
    loads = [x for x in dict.fromkeys(loads) if x.member == member and (x.top or x.bottom)]
    loads = [x for x in loads if not (varies(x.top) or varies(x.bottom))]
    reader.heats = [
        [reader.number(numbers.exact(face)) for face in (x.top, x.bottom)] for x in loads
    ]


def faces(reader, chains):
    """t₀ and Δt are those of one of the member's changes of temperature."""
    if options := vars(reader).pop("heats", None):
        mean, difference = (read(chain[-1], True)(reader.names) for chain in chains)
        top, bottom = next(
            (a, b)
            for a, b in options
            if mean.meets(Near((a + b) / 2)) and difference.meets(Near(b - a))
        )
        reader.local = {"t_0": (top + bottom) / 2, "Delta": bottom - top, "t": 1}


def gap_units(reader, chains):
    """X_i·δ_ik·X_k and X_i·Δ_i are works."""
    for left, *_, last in chains if reader.structure.units else ():
        found = re.fullmatch(r"\\(?:delta_\{(\d)(\d)|Delta_\{(\d)\D*)\}", left.strip())
        if found and (unit := units.split(last)[1]):
            work = units.dimension_of(reader, unit)
            for i in filter(None, found.groups()):
                work *= reader.solution.redundants[int(i) - 1].dimension
            assert work == units.KNM, (left, unit)
            reader.seen["unit of a gap"] += 1


FORMULAS.extend([faces, gap_units])


@sentence("cause_forces", "cause_temperature", "cause_settlement", "cause_misfit")
def causes(reader, _):
    """Each part of a load term is the whole load term of the structure under that cause alone."""
    solution = reader.solution
    groups = {k: [x for x in solution.loads if isinstance(x, kind)] for k, kind in CAUSES.items()}
    groups["P"] = [load for load in solution.loads if load.exerts_force]
    for mark, loads in groups.items():
        if loads and f"Delta_1{mark}" not in reader.names:
            alone = st.solve(reader.structure, loads, solution.redundants).load_terms
            for i, term in enumerate(alone, 1):
                reader.names[f"Delta_{i}{mark}"] = Near(reader.number(term), 1e-25)


@sentence("sum_state")
def sum_state(reader, _):
    solution = reader.solution
    reader.state = Added(solution.unit_states)
    reader.names["delta_ss"] = Near(reader.number(sum(solution.flexibility)), 1e-25)
    reader.names["Delta_s"] = Near(reader.number(sum(solution.load_terms)), 1e-25)


@drawing("alt_multiplied")
def multiplied(reader, shown):
    """Both diagrams have the length of the stretch, and the ordinates of its ends."""
    _, (member,) = reader.recognise(shown.description, ["alt_multiplied"])
    *names, title = written(shown, INK)
    whole, texts = reader.outline(member).length, [run.text for run in title.runs]
    start, end = Near(0), Near(whole)
    assert texts[0] == member
    if " … " in texts:
        first, dots = texts.index(" = "), texts.index(" … ")
        start, end = (
            value_of(reader, runs)
            for runs in (title.runs[first + 1 : dots], title.runs[dots + 1 :])
        )
    lengths = [value_of(reader, label.runs) for label in written(shown, FAINT)]
    assert [length.meets(end + -start) for length in lengths] == [True, True]
    bases = [path.points for path in shown.paths if path.color == INK]
    for label, (left, right) in zip(names, bases, strict=True):
        letter, *mark = (run for run in label.runs if "×" not in run.text)
        name = "|" * (letter.style == "bar") + "_".join([letter.text, *(r.text for r in mark)])
        force = force_named(reader, name, member)
        noise = Near(
            0, 1e-7 * max(abs(force(s.value.real * 0.98 + whole / 100)) for s in (start, end))
        )
        ends = [beside(force, s, side, whole) + noise for s, side in ((start, 1), (end, -1))]
        labelled = set()
        for ordinate in written(shown, DIAGRAM):
            if -1e-6 < (share := (ordinate.anchor - left).real / (right - left).real) < 1 + 1e-6:
                size = value_of(reader, ordinate.runs)
                sides_ = {0, 1} if 0.1 < share < 0.9 else {round(share)}
                assert all(size.meets(ends[k]) for k in sides_), (name, ordinate)
                below = ordinate.anchor.imag < left.imag
                assert below == ((size.value.real > 0) == (letter.text == "M"))
                labelled |= sides_
        slack = 1e-6 * abs(force((start.value + end.value).real / 2))
        assert all(ends[k].meets(Near(0, slack)) for k in {0, 1} - labelled), name


@table("head_member head_length head_stiffness . *")
def bar_products(reader, rows):
    """Each row is a bar's data, forces and products; and no bar that is left out adds anything."""
    titles = [maths(cell)[0] for cell in reader.header[3:]]
    states = [state_named(reader, name_of(tex)) for tex in titles if "frac" not in tex]
    pairs = [
        [state_named(reader, name_of(name)) for name in tex[6:].split(r" \, ")[:2]]
        for tex in titles[len(states) :]
    ]
    for cell, dimension in zip(reader.header[1:], (units.M, units.KN), strict=False):
        units.assert_heading(reader, cell, dimension)
    expected = {}
    for member in reader.structure.members:
        length, force = reader.outline(member.name).length, st.Normal(member.name)
        stiffness = equivalent_stiffness(reader, member)
        products = [a[force] * b[force] * length / stiffness for a, b in pairs]
        expected[member.name] = [length, stiffness, *(s[force] for s in states), *products]
    *bars, last = rows
    for (name,), *cells in bars:
        for cell, value in zip(cells, expected[name], strict=True):
            assert_cell(reader, cell, value)
    for k in range(-len(pairs), 0):
        sizes = [reader.number(values[k]) for values in expected.values()]
        total = Near(sum(sizes), 1e-12 * max(map(abs, sizes)))
        shown = [read(maths(row[k])[0], True)(reader.names) for row in rows]
        assert shown[-1].meets(total), last
        assert sum(shown[:-1], Near(0)).meets(total)


def assert_added(reader, cells, quantity, dimension=None):
    """A row has the force in each state, perhaps each times X, and their sum."""
    solution, titles = reader.solution, reader.header[-len(cells) :]
    count = solution.degree
    assert len(cells) in (count + 2, 2 * count + 2)
    ones = [unit[quantity] for unit in solution.unit_states]
    shares = [one * x for one, x in zip(ones, solution.X, strict=True)]
    values = [solution.load_state[quantity], *ones, *shares[: len(cells) - count - 2]]
    marks = ["P", *[*range(1, count + 1)] * 2]
    for cell, value, title, mark in zip(cells, values, titles, marks, strict=False):
        assert name_of(maths(title)[0]).endswith(f"_{mark}")
        assert_cell(reader, cell, value)
    terms = [reader.number(term) for term in (values[0], *shares)]
    total = Near(sum(terms), 1e-9 * max(map(abs, terms)))
    assert read(maths(cells[-1])[0], True)(reader.names).meets(total), cells
    if dimension:
        units.assert_heading(reader, titles[0], dimension)
        units.assert_heading(reader, titles[-1], dimension)
        for title, x in zip(titles[1:], solution.redundants, strict=False):
            known = x.dimension != Dimension()
            units.assert_heading(reader, title, dimension / x.dimension if known else None)


def exact_place(reader, member, shown):
    """The break in a member's loads, or the quarter of a curve, that a printed place stands for."""
    axis, pieces = reader.solution.frame.axes[member], reader.solution.load_state.pieces(member)
    quarters = [axis.at(axis.end.u * k / 4) for k in (1, 2, 3) if is_traced(reader.outline(member))]
    places = map(axis.position, [*(piece.end for piece in pieces), *quarters])
    return next(s for s in places if shown.meets(Near(reader.number(getattr(s, "level", s)))))


@table("head_member head_cut . *")
def superposed_forces(reader, rows):
    letter = maths(reader.header[-1])[0][0]
    for (member,), where, *cells in rows:
        ends = reader.structure.member(member).start, reader.structure.member(member).end
        places, side = [where[0]], "after"
        if maths(where):
            places = [exact_place(reader, member, place_of(reader, maths(where)[0]))]
            before = reader.language.say("cut_before", s="")[-1]
            side = "before" if where[-1] == before else side
        elif where[0] not in ends:
            assert where == reader.language.say("cut_all")
            places = ends
        for s in places:
            quantity = truth.FORCES[letter](member, s, side)
            assert_added(reader, cells, quantity, units.KNM if letter == "M" else units.KN)


@table("head_superposed . *")
def superposed_reactions(reader, rows):
    for name, *cells in rows:
        letter, node = name_of(maths(name)[0]).split("_", 1)
        reaction = st.Reaction(node, "xym"["HRM".index(letter)])
        assert_added(reader, cells, reaction)
        if unit := cells[-1][1:]:
            units.assert_unit(reader, unit[0], reaction.dimension)
