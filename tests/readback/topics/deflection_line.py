"""The deflection line, against the displacements that virtual work gives."""

from functools import cache
from itertools import pairwise

import numpy as np
import sympy
from scipy.optimize import brentq

import statika as st
from readback import truth
from readback.drawings import assert_same, value_of, written
from readback.registry import FORMULAS, drawing, sentence, table
from readback.tables import maths
from readback.tex import Along, Near, Parser, read, sides, tokens
from readback.units import assert_heading, assert_unit, split_runs
from statika.model import numbers
from statika.model.part import symbols_in
from statika.model.units import LENGTH
from statika.show.drawing.shapes import DIAGRAM, FAINT, REACTION

# Shares of a length at which nothing happens.
SHARES = (0.0131, 0.4142, 0.9871)


def name_of(tex):
    parser = Parser(tokens(tex), False)
    return parser.name(parser.take())


class Line:
    """The true w and M of a beam, as functions of the distance from its left end."""

    def __init__(self, reader, x, start, w):
        self.reader, self.x, self.w = reader, name_of(x), name_of(w)
        places = {n: self.number(point[0]) for n, point in reader.structure.nodes.items()}
        assert places[start] == min(places.values())
        self.nodes = {node: place - places[start] for node, place in places.items()}
        self.length = max(self.nodes.values())
        self.members = sorted(reader.structure.members, key=lambda member: min(self.ends(member)))
        self.derivative = cache(self.derivative)
        self.names = {self.x: SHARES[1] * self.length}
        for order in range(8):
            for letter, name in (("w", self.w), ("M", "M")):
                self.names[name + "'" * order] = Along(self.function(letter, order), 0, self.length)
        breaks = (
            self.place(member, self.number(relation.lhs + relation.rhs - truth.PLACE))
            for member in self.members
            for relation in reader.solution[st.Moment(member.name, truth.PLACE)].atoms(sympy.Rel)
        )
        self.stops = sorted({round(x, 12) for x in (*self.nodes.values(), *breaks)})
        self.candidate = None

    def number(self, value):
        return self.reader.number(numbers.exact(value)).real

    def ends(self, member):
        return self.nodes[member.start], self.nodes[member.end]

    def place(self, member, s):
        start, end = self.ends(member)
        return start + np.sign(end - start) * s

    def stiffness(self, member):
        section = self.reader.structure.section_of(member)
        return self.number(section.EI) if section and section.EI else np.inf

    def derivative(self, letter, order, member):
        solution, sense = self.reader.solution, np.sign(np.diff(self.ends(member))[0])
        if letter == "w":
            expr = -solution[st.Displacement((member.name, truth.PLACE), "y")]
        else:
            expr = sense * solution[st.Moment(member.name, truth.PLACE)]
        expr = sense**order * sympy.diff(expr, truth.PLACE, order)
        return truth.function(expr, self.reader.values, truth.PLACE)

    def function(self, letter, order=0):
        def value(x):
            member = next((m for m in self.members if x <= max(self.ends(m))), self.members[-1])
            return float(self.derivative(letter, order, member)(abs(x - self.ends(member)[0])))

        return value

    def jump(self, letter, order, x):
        function, step = self.function(letter, order), 1e-9 * self.length
        return function(x + step) - (function(x - step) if x > step else 0)

    def places(self):
        return [a + (b - a) * share for a, b in pairwise(self.stops) for share in SHARES]

    def peaks(self):
        slope = self.function("w", 1)
        for a, b in pairwise(self.stops):
            for low, high in pairwise(np.linspace(a + 1e-9, b - 1e-9, 42)):
                if slope(low) * slope(high) < 0:
                    yield brentq(slope, low, high, xtol=1e-14)

    def greatest(self):
        return max(map(self.function("w"), [*self.stops, *self.peaks()]), key=abs)

    def assert_everywhere(self, left, right):
        """Two functions agree in every interval, and the rounding of their terms does not show."""
        names = self.reader.names | self.names
        both = read(left), read(right, True)
        found = [[side(names | {self.x: x}) for side in both] for x in self.places()]
        scale = max(abs(one.value) for one, _ in found)
        for one, other in found:
            assert one.meets(other), (left, right)
            assert abs(one.value - other.value) <= 1e-3 * scale + 1e-9, (left, right)
        self.reader.seen["along the beam"] += 1


@sentence("line_axes")
def axes(reader, formulas, _, start, __):
    reader.line = Line(reader, formulas[0], start, formulas[1])
    reader.wanted, reader.state = None, reader.solution
    part(reader)


@sentence("line_integration", "line_constants", "line_by_intervals", "line_maximum")
@sentence("line_checks", "line_polynomials")
def part(reader, *_):
    reader.scope = reader.line.names


def formula(reader, chains):
    line = getattr(reader, "line", None)
    if line is None or reader.scope is not line.names:
        return
    for left, *rest in chains:
        if f"({line.x})" in left.replace("\\", "") and not reader.range:
            line.assert_everywhere(left, rest[-1])
        elif line.candidate and "(" not in left:
            shown = read(rest[-1], True)(reader.names).value.real
            line.names[name_of(left)] = min(line.candidate, key=lambda x: abs(x - shown))
            line.candidate = None


FORMULAS.append(formula)


@table("head_load head_from head_term")
def moment_terms(reader, rows):
    """Each term sets in where its row says, and together they are the moment."""
    line = reader.line
    assert_heading(reader, reader.header[1], LENGTH)
    for _, start, term in rows:
        place = read(maths(start)[0], True)(reader.names)
        assert any(place.meets(Near(stop, 1e-9)) for stop in line.stops)
        value, step = read(maths(term)[0]), 1e-3 * line.length
        assert value(reader.names | {line.x: place.value.real + step}).value
        assert not place.value or not value(reader.names | {line.x: place.value.real - step}).value
    terms = " + ".join(rf"\left({maths(term)[0]}\right)" for *_, term in rows)
    line.assert_everywhere(f"M({line.x})", terms)


@sentence("line_law")
def law(reader, formulas, _):
    line = reader.line
    shown = formulas[0].split("''")[0].rpartition(r"\,")[0]
    sections = filter(None, map(reader.structure.section_of, line.members))
    given = numbers.exact(next(section.EI for section in sections if section.EI))
    if given.is_number:
        line.names[name_of(shown)] = float(given)
    line.EJ = read(shown)(reader.names | line.names).value.real
    for name, order in (("C_1", 1), ("C_2", 0)):
        constant(line, name, line.jump("w", order, 0))


def constant(line, name, value):
    scale = max(abs(line.function("w", 1)(x)) for x in line.places()) * line.length
    line.names[name] = Near(line.EJ * value, 1e-7 * line.EJ * scale)


@sentence("line_hinge")
def hinge(reader, formulas, node, *_):
    line = reader.line
    constant(line, name_of(formulas[0]), line.jump("w", 1, line.nodes[node]))


@table("head_member head_stiffness_ratio")
def stiffness_ratios(reader, rows):
    line = reader.line
    for member, ((name,), share) in zip(line.members, rows, strict=True):
        assert name == member.name
        assert read(maths(share)[0], True)(reader.names).meets(
            Near(line.EJ / line.stiffness(member))
        )


@sentence("line_step")
def step(reader, formulas, node, *_):
    line = reader.line
    left, right = (line.stiffness(m) for m in line.members if node in (m.start, m.end))
    assert read(formulas[1], True)(reader.names).meets(Near(line.EJ / right - line.EJ / left))


@sentence("line_heating")
def heating(reader, _, member):
    line = reader.line
    heated = [x for x in reader.solution.loads if isinstance(x, st.Temperature)]
    (load,) = (x for x in heated if x.member == member and x.top != x.bottom)
    member = reader.structure.member(load.member)
    x = line.place(member, SHARES[1] * abs(np.diff(line.ends(member))[0]))
    curvature = -line.function("w", 2)(x) - line.function("M")(x) / line.stiffness(member)
    reader.local = {"kappa_t": Near(curvature, 1e-7 * abs(curvature))}


@sentence("line_interval")
def interval(reader, formulas, *_):
    reader.range = formulas[0]


def limits(reader, tex):
    low, _, high = tex.split(r" \le ")
    return (read(end, True)(reader.names) for end in (low, high))


def at_stop(line, place):
    (stop,) = (x for x in line.stops if place.meets(Near(x, 1e-9)))
    return stop


@sentence("line_at_peak")
def peak(reader, formulas, *_):
    low, high = (end.value.real for end in limits(reader, formulas[0]))
    reader.line.candidate = [x for x in reader.line.peaks() if low < x < high]
    assert reader.line.candidate


@sentence("line_at_level")
def level(reader, formulas, *_):
    line, (_, high) = reader.line, limits(reader, formulas[0])
    line.candidate = [at_stop(line, high)]
    assert line.names[line.w + "'"].at(Near(line.candidate[0]), 0).meets(Near(0))


@sentence("line_at_end")
def end(reader, *_):
    reader.line.candidate = [0, reader.line.length]


@sentence("line_at_hinge")
def at_hinge(reader, formulas, *_):
    line, (_, high) = reader.line, limits(reader, formulas[0])
    line.candidate = [at_stop(line, high)]
    (node,) = (n for n, x in line.nodes.items() if abs(x - line.candidate[0]) < 1e-9)
    assert any(reader.structure.is_hinged(m, node) for m in reader.structure.meeting[node])


@sentence("line_greatest")
def greatest(reader, formulas, _, way):
    line = reader.line
    there = line.function("w")(line.names[name_of(formulas[0])])
    assert abs(there) >= abs(line.greatest()) * (1 - 1e-7)
    assert way == reader.language.text("way_y_minus" if there > 0 else "way_y_plus")
    reader.local = {f"{line.w}_max": Near(there, 1e-7 * abs(there))}


@sentence("line_straight")
def straight(reader, _):
    assert reader.line.greatest() == 0


@sentence("line_up", "line_down")
def answer(reader, formulas, _):
    line, own = reader.line, reader.solution.structure.member
    quantity = next(
        q
        for q in reader.asked
        if isinstance(q, st.Displacement) and sympy.S(q.vector[0]) == 0 and runs(reader, q)
    )
    reader.asked.remove(quantity)
    (name, link), _ = sides(formulas[0])
    member, s = own(quantity.at[0]), quantity.at[1]
    true = truth.along(
        reader.solution,
        st.Displacement((member.name, truth.PLACE), quantity.direction),
        reader.values,
    )
    origin, sense = 0, 1
    if isinstance(s, st.At):
        origin = line.number(reader.structure.nodes[member.start][0])
        s, sense = s.x, np.sign(np.diff(line.ends(member))[0])
    variable = s.name if s.is_Symbol else "s"
    reader.scope = {name_of(name): lambda names: true(sense * (names[variable] - origin))}
    for share in SHARES:
        distance = share * abs(np.diff(line.ends(member))[0])
        names = reader.names | line.names | {variable: origin + sense * distance}
        assert read(link, True)(names).meets(Near(true(distance)))
    reader.seen["deflection line"] += 1


def runs(reader, quantity):
    """Whether a place holds a symbol that the solution's own values do not."""
    place = None if isinstance(quantity.at, str) else quantity.at[1]
    given = str((reader.structure, reader.solution.loads))
    names = (symbol.name for symbol in symbols_in(place))
    return any(name not in tokens(given) for name in names)


@drawing("alt_line_loads")
def line_loads(reader, shown):
    """The reactions; and each load under the beam is a jump of the true line load."""
    line = reader.line
    sizes = [abs(reader.number(r)) for r in reader.solution.reactions().values() if r != 0]
    labels = (split_runs(reader, label.runs)[0] for label in written(shown, REACTION))
    assert_same([value_of(reader, runs) for runs in labels], sizes)
    jumps = [Near(abs(line.jump("M", 2, x)), 1e-6) for x in line.stops[:-1]]
    for label in written(shown, DIAGRAM):
        assert any(map(value_of(reader, split_runs(reader, label.runs)[0]).meets, jumps)), label


@drawing("alt_deflection_line")
def bent_axis(reader, shown):
    """The curve is the true one to scale, and each label is the deflection where it stands."""
    line, sizes = reader.line, []
    (curve,) = (path.points for path in shown.paths if path.color == DIAGRAM and path.width == 2)
    w, scale = line.function("w"), line.length / (curve[-1] - curve[0]).real
    true = [w((point - curve[0]).real * scale) for point in curve]
    (slope, _), misfit, *_ = np.polyfit(true, np.imag(curve), 1, full=True)
    assert np.ptp(true) < 1e-9 * abs(true[0]) or (slope < 0 and misfit[0] < 1e-6)

    def value(runs):
        runs, unit = split_runs(reader, runs)
        if not any(run.style == "i" for run in runs):  # A formula's letters carry their own units.
            assert_unit(reader, unit, LENGTH)
        return value_of(reader, runs)

    for label in written(shown, DIAGRAM):
        sizes.append(value(label.runs[2:]))
        assert sizes[-1].meets(Near(w((label.anchor - curve[0]).real * scale), 1e-12)), label
    assert any(Near(abs(s.value), s.slack).meets(Near(abs(line.greatest()))) for s in sizes)
    for label in written(shown, FAINT):
        assert value(label.runs).meets(Near(2 * (label.anchor - curve[0]).real * scale)), label
        assert abs(w(value(label.runs).value.real)) >= 0.999 * abs(line.greatest())
