"""Each table of a worked solution, compared with the results."""

import re

import sympy

import statika as st
from readback.registry import TABLES, table
from readback.tex import Near, read, sides
from readback.truth import FORCES, PLACE, along, number
from statika.model import numbers
from statika.show.text import Math


def maths(cell):
    return [span.tex for span in cell if isinstance(span, Math)]


def assert_cell(reader, cell, expected):
    """A cell gives a value: exactly if it goes on to round it, and else to its digits."""
    parts, signs = sides(maths(cell)[-1])
    truth = Near(number(expected, {**reader.values, st.t: reader.names["t"]}))
    for part, sign in zip(parts, [r"\approx" if not signs else "=", *signs], strict=True):
        assert read(part, sign != "=")(reader.names).meets(truth), (cell, expected)


def assert_given(reader, cell, expected):
    """A cell lists these data, named or not, in order."""
    found = (x for tex in maths(cell) for x in sides(tex)[0][-1].split(r"\dots"))
    for tex, value in zip(found, expected, strict=True):
        assert_cell(reader, [Math(tex)], numbers.exact(value))


@table("head_member head_length head_stiffness")
@table("head_member head_length head_section")
def members(reader, rows):
    for member, ((name,), length, section) in zip(reader.structure.members, rows, strict=True):
        assert name == member.name
        assert_cell(reader, length, reader.outline(name).length)
        given = reader.structure.section_of(member)
        data = [v for v in given.arguments().values() if v is not None] if given else []
        assert_given(reader, section, [v.creep if v is given.creep_model else v for v in data])


@table("head_load head_place head_value")
def loads(reader, rows):
    for load, (_, _, values) in zip(reader.solution.loads, rows, strict=True):
        if isinstance(load, st.Temperature):
            data = [load.top, load.bottom, load.alpha, *[load.depth] * (load.depth is not None)]
        elif isinstance(load, st.Distributed):
            ends = (dict.fromkeys(load.ends(name)) for name in load.magnitudes)
            data = [level for levels in ends if any(levels) for level in levels]
        else:
            data = [value for name in load.magnitudes if (value := getattr(load, name)) != 0]
        assert_given(reader, values, data)


@table("head_redundant head_meaning")
def redundants(reader, rows):
    second = maths(rows[0][0])[0].startswith("Y")
    released = reader.solution.check().redundants if second else reader.solution.redundants
    for quantity, (_, meaning) in zip(released, rows, strict=True):
        is_reaction = isinstance(quantity, st.Reaction)
        key = f"reaction_{quantity.direction}" if is_reaction else f"force_{quantity.letter}"
        assert meaning[0] == reader.language.say(key, node="")[0]
        assert (quantity.node if is_reaction else quantity.member) in meaning


@table("head_extreme head_value head_member .")
def extremes(reader, rows):
    """Each is the force at its place, and no section that was tried has a force beyond it."""
    values = {**reader.values, st.t: 1}
    names = {**reader.names, "t": 1}
    for (name,), value, (member,), place in rows:
        letter, sign = name.tex[0], 1 if "max" in name.tex else -1
        size, s = (read(sides(cell[0].tex)[0][0], True)(names) for cell in (value, place))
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
        shifts = -s.slack, -1e-9, 1e-9, s.slack
        near = [forces[member](min(max(s.value.real + d, 1e-10), length - 1e-10)) for d in shifts]
        assert (
            min(near) - size.slack - noise <= size.value.real <= max(near) + size.slack + noise
        ), name
        end = getattr(
            reader.solution.extremes(letter, values=reader.known), "max" if sign > 0 else "min"
        )
        assert_cell(reader, value, sympy.S(end.value).xreplace(values))
        if member == end.member:
            assert_cell(reader, place, sympy.S(end.s).xreplace(values))


@table("head_quantity . .")
def limits(reader, rows):
    for (name,), initial, lasting in rows:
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
    for at, weight, (_, _, shown, deflection) in zip(
        chain.points, chain.weights, rows, strict=True
    ):
        assert_cell(reader, shown, weight)
        move = chain.solution[st.Displacement(at, chain.direction)]
        assert_cell(reader, deflection, -move if chain.direction == "y" else move)


@table("head_force head_movement head_work")
def works(reader, rows):
    for term, (force, movement, work) in zip(reader.result.terms[reader.work], rows, strict=True):
        assert_cell(reader, work, term.action * term.response)
        if term.partner:
            settles = isinstance(term.load, st.Settlement)
            assert_cell(reader, force, term.response if settles else term.action)
            assert_cell(reader, movement, term.action if settles else term.response)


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
