"""Influence lines. Each function is compared with the structure solved for a load that stands."""

import re
from fractions import Fraction
from functools import cache

from scipy.integrate import quad
from scipy.optimize import brentq

import statika as st
from readback import places
from readback.drawings import written
from readback.registry import drawing, sentence, table
from readback.tables import assert_cell, maths
from readback.tex import Near, read, sides
from readback.topics.statics import name_of
from readback.units import assert_heading
from statika.methods.force.elastic import ElasticSolution
from statika.methods.influence.derivation import Derivation
from statika.methods.influence.plan import Plan
from statika.model import numbers
from statika.model.quantities import InternalForce
from statika.model.units import FORCE, LENGTH, MOMENT, NUMBER
from statika.show.drawing.shapes import DIAGRAM, LOAD, REACTION
from statika.statics.actions import Actions
from statika.statics.discs import Discs
from statika.statics.working import Name

STEP = 1e-5


class Travel:
    """The true value of each name, for the load at a share of a member's length."""

    def __init__(self, reader):
        self.reader, self.line, self.shape = reader, reader.result, reader.result.reciprocal
        self.load = self.line.load if self.line.cross_beams is None else "force"
        self.legs = [(leg.axis.member.name, leg.backwards) for leg in self.line.path.legs]
        self.solved = cache(self._solved)
        #: The member that the text has come to, or the places of the load, each with a weight.
        self.member, self.places = None, ()
        self.anchors, self.origin, self.sense = None, 0, 1
        self.sections = [q for _, q in self.line.quantity.summands if isinstance(q, InternalForce)]
        #: The forces between the discs, with the senses that the sketches give them.
        self.discs = Plan(self.shape.primary, ()).discs
        self.x, by_x = self.line.x.name, reader.names["eta"]
        self.along_path = lambda names: by_x({"x": names[self.x]})

    def unit_load(self, member, share, load):
        axis = self.shape.frame.axes[member]
        share = Fraction(share).limit_denominator(10**7)
        at = member, axis.distance(axis.end) * share
        if places.is_traced(self.reader.outline(member)):
            origin, run = (axis.field.lower(pair[0]) for pair in (axis.origin, axis.chord))
            at = member, st.At(x=origin + run * share)
        return st.Force(at, fy=-1) if load == "force" else st.Couple(at, -1)

    def _solved(self, member, share, load):
        actions = Actions(self.shape.frame, [self.unit_load(member, share, load)])
        return ElasticSolution(self.shape.primary, actions, self.shape.compatibility)

    def name(self, find, load=None):
        """A name for the reader: something that is found from a solution."""

        def value(names):
            spots = self.places or [(1, self.member, self.share(self.member, names))]
            terms = [
                weight * self.reader.number(find(self.solved(member, share, load or self.load)))
                for weight, member, share in spots
            ]
            return Near(sum(terms), 1e-8 * sum(map(abs, terms)) + 1e-13)

        return value

    def share(self, member, names):
        return names["varphi" if self.is_arc(member) else "xi"] / self.extent(member)

    def is_arc(self, member):
        return places.variable(self.reader.outline(member)) == "varphi"

    def extent(self, member):
        """The local coordinate at a member's end."""
        outline = self.reader.outline(member)
        return places.place(outline, outline.length) if self.is_arc(member) else 1

    def length(self, member):
        """What a member adds to the path: on a parabola, its horizontal projection."""
        outline = self.reader.outline(member)
        if places.is_traced(outline):
            return abs(outline.point(outline.length).real - outline.x)
        return outline.length

    def share_at(self, member, s):
        outline, distance = self.reader.outline(member), self.reader.position(member, s)
        if places.is_traced(outline):
            return abs(outline.point(distance).real - outline.x) / self.length(member)
        return distance / outline.length

    def on_path(self, x):
        """The member and the share of it at a distance along the path."""
        for member, backwards in self.legs:
            length = self.length(member)
            if x <= length or member == self.legs[-1][0]:
                return member, 1 - x / length if backwards else x / length
            x -= length
        raise AssertionError

    def distance(self, member, share):
        total = 0
        for name, backwards in self.legs:
            length = self.length(name)
            if name == member:
                return total + length * (1 - share if backwards else share)
            total += length
        raise AssertionError

    def abscissa(self, member, share):
        outline = self.reader.outline(member)
        s = outline.trace.distance(share) if places.is_traced(outline) else share * outline.length
        return self.sense * (outline.point(s).real - self.origin)

    def beside(self, member, share, side):
        """The places that give the limit from one side."""
        return [(2, member, share + side * STEP), (-1, member, share + 2 * side * STEP)]

    def between_discs(self, solution, name):
        """A force in a hinge or a cut, or a bar's mean force. A bar's load goes to its nodes."""
        frame, (load,) = self.shape.frame, solution.loads
        member, state = frame.structure.member(load.at[0]), solution.load_state
        if isinstance(member, st.Bar):
            axis = frame.axes[member.name]
            length, (dx, dy) = axis.distance(axis.end), map(frame.field.lower, axis.chord)
            share, ends = load.at[1] / length, (member.start, member.end)
            mean = share * state[st.Normal(member.name)]
            mean += (1 - share) * state[st.Normal(member.name, member.end)]
            if self.load == "force":
                loads = [st.Force(n, fy=-k) for n, k in zip(ends, (1 - share, share), strict=True)]
            else:
                pair = zip(ends, (1 / length**2, -1 / length**2), strict=True)
                loads = [st.Force(node, -dy * k, dx * k) for node, k in pair]
            units = zip(solution.redundants, solution.unit_states, strict=True)
            own = [(frame.field.lift(mean), u) for q, u in units if q == st.Normal(member.name)]
            state = self.shape.primary.under(Actions(frame, loads)).plus(own)
        discs = Discs(state, self.shape.primary.released), self.discs
        true, drawn = (
            next(f for c in own.connections for f in c.forces[0] if f.name == name) for own in discs
        )
        return frame.field.lower(true.size if true.way == drawn.way else -true.size)

    def force(self, name):
        """How to find a force of the primary system, from the name that it has in the text."""
        letter, _, where = name.replace("V", "T", name[0] == "V").partition("_")
        if letter in "HRM" and (
            found := [r for r in self.shape.frame.reactions if r.node == where]
        ):
            reaction = st.Reaction(where, "xym"["HRM".index(letter)])
            if reaction in found:
                return lambda solution: solution.load_state[reaction]
        if any(f.name == Name(letter, where) for c in self.discs.connections for f in c.forces[0]):
            return lambda solution: self.between_discs(solution, Name(letter, where))
        section = next(q for q in self.sections if q.letter == letter[0])
        self.sections.remove(section)
        return lambda solution: solution.load_state[section]


def per_load(dimension, load):
    """A sum of unlike things has no unit, and neither has its line."""
    return None if dimension == NUMBER else dimension / (FORCE if load == "force" else MOMENT)


@sentence("line_of_force", "line_of_couple")
def sought(reader, *_):
    reader.travel = travel = Travel(reader)
    quantity, names = travel.line.quantity, reader.names
    names["eta"] = names["eta_0"] = travel.name(lambda solution: solution[quantity])
    names["theta"] = names["theta_0"] = travel.name(lambda solution: solution[quantity], "couple")
    names["S_P"] = travel.name(lambda solution: solution.load_state[quantity])


@sentence("load_terms_force", "load_terms_couple")
def load_terms(reader, _):
    travel, rigidity = reader.travel, reader.solution.rigidity

    def gap(solution, i):
        if i not in rigidity.states:
            return solution.load_terms[i]
        return solution.frame.field.lower(
            rigidity.axial(solution.load_state).work(rigidity.states[i])
        )

    travel.anchors = list(Derivation(travel.line).redundants.gaps.anchors)
    for i in range(reader.solution.degree):
        index = "'" * (i in rigidity.states) + f"_{i + 1}P"
        reader.names["delta" + index] = travel.name(lambda s, i=i: gap(s, i))
        reader.names["theta" + index] = travel.name(lambda s, i=i: gap(s, i), "couple")
        reader.names[f"X_{i + 1}"] = travel.name(lambda s, i=i: s.X[i])


@sentence("standing_force", "standing_couple")
def standing(reader, *_):
    travel = reader.travel
    if travel.anchors is None:
        travel.anchors = list(Derivation(travel.line).shape.anchors)
    found = travel.anchors.pop(0).standing
    share = travel.share_at(*found.at)
    travel.places = travel.beside(found.reach.member, share, 1 if found.side == "after" else -1)
    reader.state = found.state
    reader.seen["standing"] += 1


@sentence("shape_unit_load")
def unit_load(reader, _):
    reader.state = reader.solution.load_state


@sentence("shape_drawn")
def shape_drawn(reader, _):
    reader.state = reader.solution


@sentence("straight_force", "straight_couple")
def general_stretch(reader, _):
    """The general formula must hold for a stretch whose curvature is integrated numerically."""
    length, width, stiffness, near, far, zeta = 5.0, 4.0, 7.0, 3.0, -2.0, 0.3

    def bent(weight, upto):
        turn = quad(lambda z: (near + (far - near) * z) * weight(z), 0, upto, points=[zeta / 2])
        return turn[0] * length / stiffness

    sag = width * (zeta * bent(lambda z: 1 - z, 1) - bent(lambda z: zeta - z, zeta))
    reader.local = {"zeta": zeta, "l_x": width, "M_a": near, "M_b": far, "w_a": 0.2, "w_b": 0.7}
    reader.local |= dict.fromkeys(["l", "l_e"], length)
    reader.local |= dict.fromkeys(["EJ", "EJ_e"], stiffness)
    reader.local |= {"w": 0.2 + 0.5 * zeta + sag, "theta_a": 0.4}
    reader.local["theta"] = 0.4 - bent(lambda _: 1, zeta)


@sentence("on_reach")
def on_reach(reader, formulas, member):
    reader.travel.member, reader.travel.places, reader.range = member, (), formulas[0]
    reader.seen["reach"] += 1


@sentence("system_moving", "system_moving_cleared", "rigid_moving", "inverse_moving")
def anywhere(reader, *_):
    """The equations are linear, so they hold for loads on all the members together."""
    legs = enumerate(reader.travel.legs, 1)
    reader.travel.places = [(k, member, 0.37) for k, (member, _) in legs]


@sentence("unit_values")
def unit_values(reader, _):
    for i, state in enumerate(reader.solution.unit_states, 1):
        reader.names[f"S_{i}"] = reader.number(state[reader.result.quantity])


@sentence("superposed")
def superposed(reader, formulas):
    anywhere(reader)
    reader.statement(formulas[0], "")


@sentence("no_primary_line")
def no_primary_line(reader, formulas):
    anywhere(reader)
    reader.statement(formulas[0], "")


@sentence("abscissa")
def abscissa(reader, _, node, way):
    travel = reader.travel
    travel.origin = reader.number(numbers.exact(reader.structure.nodes[node][0])).real
    travel.sense = 1 if way == reader.language.text("way_x_plus") else -1


@sentence("line_of")
def line_of(reader, formulas):
    for name in map(name_of, formulas[0].split(r",\ ")):
        reader.names[name] = reader.travel.name(reader.travel.force(name))


ZONES = [
    "on",
    "off",
    "shared",
    "roller",
    "bar_on_N",
    "bar_off_N",
    "bar_on_across",
    "bar_off_across",
]


@sentence(*(f"zone_{kind}" for kind in ZONES))
def zone(reader, formulas, *_):
    travel, (low, variable, high) = reader.travel, formulas[0].split(r" \le ")
    start, end = (read(limit)(reader.names).value.real for limit in (low, high))
    x = place = start + 0.37 * (end - start)
    if variable != travel.x:
        length = reader.number(travel.line.length).real
        x = brentq(lambda x: travel.abscissa(*travel.on_path(x)) - place, 0, length, xtol=1e-13)
    member, share = travel.on_path(x)
    travel.places = [(1, member, share)]
    reader.scope |= {travel.x: x, "x_P": travel.abscissa(member, share), "sum P_n": 0}
    reader.seen["zone"] += 1


@sentence("pole_aside")
def pole_aside(reader, formulas, _, node):
    """The point is on the lines of two bars."""
    x, y = (read(sides(tex)[0][-1], True)(reader.names) for tex in formulas)
    origin = (reader.number(numbers.exact(c)).real for c in reader.structure.nodes[node])
    point, through = complex(*origin) + complex(x.value.real, y.value.real), 0
    for member in reader.structure.members:
        outline = reader.outline(member.name)
        gap = ((point - outline.point(0)) / outline.tangent(0)).imag
        through += abs(gap) <= x.slack + y.slack + 1e-9
    assert through >= 2
    reader.seen["pole"] += 1


@sentence("in_local")
def in_local(reader, formulas):
    for section in reader.travel.sections:  # One that is released, or lies in a hinge, is zero.
        for name in re.findall(rf"[{section.letter}V](?:_\{{.*?\}}+)?", formulas[0]):
            reader.names.setdefault(name_of(name), 0)
    for force in reader.solution.load_state.released:  # So is a reaction that is released.
        if isinstance(force, st.Reaction):
            reader.scope[f"{'HRM'['xym'.index(force.direction)]}_{force.node}"] = 0
    anywhere(reader)
    reader.statement(formulas[0], "")


@drawing("alt_travelling")
def travelling(reader, shown):
    """Every force has a name, and the only number is the unit load's."""
    assert all(re.match("[HRMTVN]", label.text) for label in written(shown, DIAGRAM, REACTION))
    assert [label.text for label in written(shown, LOAD)] in ([], ["1"])


@table("head_member head_range . .")
def local_lines(reader, rows):
    travel = reader.travel
    name = name_of(maths(reader.header[-1])[0])
    assert_heading(reader, reader.header[-1], per_load(travel.line.quantity.dimension, travel.load))
    for (member,), (limits,), (place,), (function,) in rows:
        travel.member, travel.places = member, ()
        for names in reader.places(limits.tex)[::2]:
            true = Near(travel.abscissa(member, travel.share(member, names)), 1e-9)
            assert read(place.tex, True)(names).meets(true), place
            assert read(function.tex, True)(names).meets(names[name](names)), function


@sentence("line_ordinates", "line_ordinates_plan")
def line_ordinates(reader, *_):
    reader.names["eta"] = reader.travel.along_path


@table("head_member . . *")
def ordinates(reader, rows):
    """Each row has the ordinates on one side of its place, and the rows span the whole path."""
    travel, reached = reader.travel, []
    names = [name_of(maths(cell)[0]) for cell in reader.header[3:]]
    for name, cell in zip(names, reader.header[3:], strict=True):
        own = reader.solution.redundants[int(name[2:]) - 1] if name[0] == "X" else None
        load = travel.load if own else travel.line.load
        dimension = per_load((own or travel.line.quantity).dimension, load)
        assert_heading(reader, cell, None if name.startswith("delta") else dimension)
    length = reader.number(travel.line.length).real
    stops = [reader.number(piece.end).real for piece in travel.line.pieces]
    stops += (travel.distance(member, k / 8) for member, _ in travel.legs for k in range(9))
    for q in (q for q in reader.solution.primary.released if isinstance(q, InternalForce)):
        if q.member in dict(travel.legs):
            stops.append(travel.distance(q.member, travel.share_at(q.member, q.s)))

    def limit(name, x, side):
        near = [x + side * k * STEP for k in (1, 2)]
        if name == "eta":
            return Near(
                2 * travel.along_path({travel.x: near[0]}) - travel.along_path({travel.x: near[1]})
            )
        travel.places = [(k, *travel.on_path(x)) for k, x in zip((2, -1), near, strict=True)]
        return reader.names[name]({})

    for (member,), *cells in rows:
        local, x, *shown = (read(sides(cell[0].tex)[0][-1], True)(reader.names) for cell in cells)
        place = min(stops, key=lambda stop: abs(stop - x.value))
        assert x.meets(Near(place, 1e-9))
        scale = travel.extent(member)
        ends = [travel.distance(member, share) for share in (0, 1)]
        assert local.meets(Near(scale * (place - ends[0]) / (ends[1] - ends[0]), 1e-9))
        ways = [side for side in (-1, 1) if 0 < place + side * STEP < length]
        assert any(
            all(
                value.meets(limit(name, place, side) + Near(0, 1e-8))
                for name, value in zip(names, shown, strict=True)
            )
            for side in ways
        ), cells
        reached.append(place)
    assert reached == sorted(reached)
    assert reached[0] + length - reached[-1] < 1e-9


@table("head_quantity head_value .")
def line(reader, rows):
    (low, high), areas = reader.result.extremes(reader.known), reader.result.areas(reader.known)
    dimension = per_load(reader.result.quantity.dimension, reader.result.load)
    for (title, value, place), end in zip(rows, (low, high), strict=False):
        assert_heading(reader, title, dimension)
        assert_cell(reader, value, end.value)
        assert_cell(reader, place, end.x)
    for (title, value, _), area in zip(rows[2:], areas, strict=True):
        assert_heading(reader, title, dimension and dimension * LENGTH)
        assert_cell(reader, value, area)
