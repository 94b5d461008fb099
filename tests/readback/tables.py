"""Each table of a worked solution, compared with the results."""

import math
import re

import sympy

import statika as st
from readback import places, units
from readback.registry import TABLES, table
from readback.tex import Near, read, sides
from readback.truth import FORCES, PLACE, along, number
from readback.units import KN, KNM, RAD, M
from statika.model import numbers
from statika.model.quantities import Sum
from statika.model.units import Dimension
from statika.show.text import Math

#: What each datum is measured in, by the name of its argument.
MEASURES = {
    **dict.fromkeys(("fx", "fy", "magnitude", "EA", "GA"), KN),
    **dict.fromkeys(("qx", "qy", "qn"), Dimension(1, -1)),
    **dict.fromkeys(("dx", "dy", "length", "depth"), M),
    **{"m": KNM, "rotation": RAD, "EI": Dimension(1, 2), "modulus": Dimension(1, -2)},
    **{"area": Dimension(0, 2), "inertia": Dimension(0, 4)},
}


def maths(cell):
    return [span.tex for span in cell if isinstance(span, Math)]


def assert_cell(reader, cell, expected, member=None):
    """A cell gives a value: exactly if it goes on to round it, and else to its digits."""
    parts, signs = sides(units.split(maths(cell)[-1])[0])
    for s, slope in _sections(reader, expected, member):
        here = {st.t: reader.names["t"], st.s: s, st.slope: slope}
        truth = Near(number(expected, reader.values | here))
        names = {"s": s, "varphi": slope, "theta": slope} | reader.names if s else reader.names
        for part, sign in zip(parts, [r"\approx" if not signs else "=", *signs], strict=True):
            assert read(part, sign != "=")(names).meets(truth), (cell, expected)


def _sections(reader, value, member):
    """The distances and slopes at which a value that varies along a member is tried."""
    if not sympy.S(value).has(st.s, st.slope):
        return [(0, 0)]
    outline = reader.outline(member or reader.structure.members[0].name)
    return [(s, outline.slope(s)) for s in (outline.length * (k + 0.37) / 11 for k in range(11))]


def assert_given(reader, cell, expected, member=None):
    """A cell lists these data, named or not, in order. Each is an argument's name and its value."""
    found = (
        (x, unit)
        for tex, unit in map(units.split, maths(cell))
        for x in sides(tex.replace(r"^{\circ}", ""))[0][-1].split(r"\dots")
    )
    for (tex, unit), (name, value) in zip(found, expected, strict=True):
        assert_cell(reader, [Math(tex)], numbers.exact(value), member)
        if name != "power_inertia":
            units.assert_unit(reader, unit, MEASURES.get(name))


@table("head_member head_length head_stiffness")
@table("head_member head_length head_section")
def members(reader, rows):
    units.assert_heading(reader, reader.header[1], M)
    for member, ((name,), length, section) in zip(reader.structure.members, rows, strict=True):
        assert name == member.name
        assert_cell(reader, length, reader.outline(name).length)
        given = reader.structure.section_of(member)
        data = {k: v for k, v in given.arguments().items() if v is not None} if given else {}
        if isinstance(given, st.PowerLaw):
            data = {"power_inertia" if k == "inertia" else k: v for k, v in data.items()}
        listed = [("", v.creep) if v is given.creep_model else (k, v) for k, v in data.items()]
        assert_given(reader, section, listed, name)


@table("head_load head_place head_value")
def loads(reader, rows):
    from readback.topics.data import load_places  # That file imports this one.

    load_places(reader, rows)
    for load, (_, _, values) in zip(reader.solution.loads, rows, strict=True):
        if isinstance(load, st.Temperature):
            names = ["top", "bottom", "alpha", *["depth"] * (load.depth is not None)]
            data = [(name, getattr(load, name)) for name in names]
        elif getattr(load, "angle", None) is not None:
            data = [("magnitude", load.magnitude), ("angle", load.angle)]
        elif isinstance(load, st.Distributed):
            ends = {name: dict.fromkeys(load.ends(name)) for name in load.magnitudes}
            data = [(name, q) for name, levels in ends.items() if any(levels) for q in levels]
        else:
            data = [(k, value) for k in load.magnitudes if (value := getattr(load, k)) != 0]
        assert_given(reader, values, data, load.covers)


@table("head_place . .")
def components(reader, rows):
    forces = [load for load in reader.solution.loads if getattr(load, "angle", None) is not None]
    for force, (_, *cells) in zip(forces, rows, strict=True):
        size, angle = (reader.number(numbers.exact(x)).real for x in (force.magnitude, force.angle))
        for (cell,), function in zip(cells, (math.cos, math.sin), strict=True):
            tex, unit = units.split(cell.tex)
            tex = re.sub(
                r"\\(cos|sin) (.*?)\^\{\\circ\}",
                r"\\operatorname{\1}\\left(\\frac{\\pi}{180} \\cdot \2\\right)",
                tex,
            )
            parts, signs = sides(tex)
            truth = Near(size * function(math.radians(angle)), 1e-12 * abs(size))
            for part, sign in zip(parts, [signs[0], *signs], strict=True):
                assert read(part, sign != "=")(reader.names).meets(truth), cell
            units.assert_unit(reader, unit, None if parts[-1].strip() == "0" else KN)


@table("head_redundant head_meaning")
def redundants(reader, rows):
    second = maths(rows[0][0])[0].startswith("Y")
    released = reader.solution.check().redundants if second else reader.solution.redundants
    for quantity, (_, meaning) in zip(released, rows, strict=True):
        if isinstance(quantity, Sum):
            from readback.topics.displacements import assert_words  # That file imports this one.

            assert_words(reader, meaning, quantity)
            continue
        is_reaction = isinstance(quantity, st.Reaction)
        key = f"reaction_{quantity.direction}" if is_reaction else f"force_{quantity.letter}"
        assert meaning[0] == reader.language.say(key, node="")[0]
        assert (quantity.node if is_reaction else quantity.member) in meaning


@table("head_extreme head_value head_member")
def bar_extremes(reader, rows):
    """With no distance given, the force is the same anywhere in the bar."""
    extremes(reader, [[*row, (Math("0"),)] for row in rows])


@table("head_extreme head_value head_member .", "head_extreme head_value head_member . .")
def extremes(reader, rows):
    """Each is the force at its place, and no section that was tried has a force beyond it."""
    values = {**reader.values, st.t: 1}
    names = {**reader.names, "t": 1}
    for (name, *_), value, (member,), *cells in rows:
        by_x = places.variable(reader.outline(member)) == "x"
        given = [k for k, cell in enumerate(cells) if maths(cell)]
        titles = [maths(cell)[0] for cell in reader.header[3:]] or ["s"]
        assert given or isinstance(reader.structure.member(member), st.Bar)
        assert all(k == len(cells) - 1 and titles[k][0] == "x" if by_x else k == 0 for k in given)
        place = cells[given[0]] if given else (Math("0"),)
        letter, sign = name.tex[0], 1 if "max" in name.tex else -1
        size, s = (
            read(sides(units.split(cell[0].tex)[0])[0][0], True)(names) for cell in (value, place)
        )
        s = s.through(lambda x, m=member: reader.distance(m, x.real)) if by_x else s
        forces = {
            m.name: along(reader.solution, FORCES[letter](m.name, PLACE), values)
            for m in reader.structure.members
        }
        tried = [
            f(reader.outline(m).length * (k + 0.5) / 40)
            for m, f in forces.items()
            for k in range(40)
        ]
        noise = 1e-7 * max(map(abs, tried))
        assert max(sign * force for force in tried) <= sign * size.value.real + size.slack + noise
        length = reader.outline(member).length
        end = getattr(
            reader.solution.extremes(letter, values=reader.known), "max" if sign > 0 else "min"
        )
        shifts = [-s.slack, -1e-9, 1e-9, s.slack]
        if abs(gap := number(end.s, values).real - s.value.real) < s.slack:
            shifts += gap - 1e-9, gap + 1e-9  # A cusp may lie within the rounding of the place.
        near = [forces[member](min(max(s.value.real + d, 1e-10), length - 1e-10)) for d in shifts]
        assert (
            min(near) - size.slack - noise <= size.value.real <= max(near) + size.slack + noise
        ), name
        assert_cell(reader, value, sympy.S(end.value).xreplace(values))
        if member == end.member and by_x:
            assert s.meets(Near(number(end.s, values), 1e-9 * length))
        elif member == end.member:
            assert_cell(reader, place, sympy.S(end.s).xreplace(values))


def _measure(reader, name):
    """What a quantity is measured in, by its letter."""
    if name.startswith("X"):
        redundant = reader.solution.redundants[int(re.sub(r"\D", "", name)) - 1]
        couple = isinstance(redundant, st.Moment) or getattr(redundant, "direction", "") == "m"
        return KNM if couple else KN
    return {"M": KNM, "u": M, "v": M, "\\": RAD}.get(name[0], KN)


@table("head_quantity . .")
def limits(reader, rows):
    for heading, initial, lasting in rows:
        name = heading[0]
        units.assert_heading(reader, heading, _measure(reader, name.tex))
        history = read(name.tex)
        assert read(sides(initial[0].tex)[0][0], True)(reader.names).meets(
            Near(history({**reader.names, "t": 0}).value, 1e-12)
        )
        late = {**reader.names, "t": 1e7}
        limit = read(sides(lasting[0].tex)[0][0], True)(late)
        assert limit.meets(Near(history(late).value, 1e-9)), name


@table(". head_place . .")
def polygon(reader, rows):
    chain = reader.result
    units.assert_heading(reader, reader.header[2], RAD)
    units.assert_heading(reader, reader.header[3], M)
    for at, weight, (_, _, shown, deflection) in zip(
        chain.points, chain.weights, rows, strict=True
    ):
        assert_cell(reader, shown, weight)
        move = chain.solution[st.Displacement(at, chain.direction)]
        assert_cell(reader, deflection, -move if chain.direction == "y" else move)


@table("head_force head_movement head_work")
def works(reader, rows):
    units.assert_heading(reader, reader.header[2], KNM)
    for term, (force, movement, work) in zip(reader.result.terms[reader.work], rows, strict=True):
        assert_cell(reader, work, term.action * term.response)
        if term.partner:
            settles = isinstance(term.load, st.Settlement)
            assert_cell(reader, force, term.response if settles else term.action)
            assert_cell(reader, movement, term.action if settles else term.response)
            turns = isinstance(term.partner, st.Rotation) or term.partner.direction == "m"
            for cell, dimension in zip(
                (force, movement), (KNM, RAD) if turns else (KN, M), strict=True
            ):
                tex, unit = units.split(maths(cell)[-1])
                units.assert_unit(reader, unit, None if tex == "0" else dimension)


def check_table(reader, shown):
    """Check a table by its headings, and say which kind it was. There is no other kind."""
    header = "|".join("." if maths(cell) else cell[0] for cell in shown.header)
    for keys, check in sorted(TABLES.items(), key=lambda item: item[0].endswith("*")):
        titles = (re.sub(r"\w+", lambda m: reader.language.text(m[0]), k) for k in keys.split())
        if re.fullmatch(re.escape("|".join(titles)).replace(r"\|\*", ".*"), header):
            reader.header = shown.header
            check(reader, shown.rows)
            return check.__name__
    raise AssertionError(f"a table that nothing checks: {header}")
