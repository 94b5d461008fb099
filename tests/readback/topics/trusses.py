"""The forces in bars: zero bars, joints and sections. The geometry is worked out afresh here."""

import math
import re
from itertools import pairwise

import sympy
from scipy.integrate import quad

import statika as st
from readback import truth
from readback.drawings import written
from readback.registry import FORMULAS, drawing, sentence, table
from readback.tables import assert_cell, maths
from readback.tex import Near, Parser, Unreadable, read, sides, tokens
from statika.model import numbers
from statika.show.drawing.shapes import DIAGRAM, INK, REACTION
from statika.show.text import Math

FORCE = re.compile(r"\|?([HRMN])'*_(.+?)(\^\(.*\))?")


def real(reader, value):
    return truth.number(numbers.exact(value), {**reader.values, st.t: 1}).real


def point(reader, node):
    return complex(*(real(reader, x) for x in reader.structure.nodes[node]))


def away(reader, bar, nodes):
    """The joint of a bar that is among some, and the direction in which the bar leaves it."""
    member = reader.structure.member(bar)
    near, far = sorted((member.start, member.end), key=lambda node: node not in nodes)
    chord = point(reader, far) - point(reader, near)
    return point(reader, near), chord / abs(chord)


def is_loaded(reader, bar):
    loads = [load for load in reader.state.loads if load.exerts_force]
    points = (at for load in loads for at in load.points if not isinstance(at, str))
    return bar in {*(load.covers for load in loads), *(at[0] for at in points)}


def mean(reader, force, bar):
    """The mean of an internal force along a bar."""
    if not is_loaded(reader, bar):
        return real(reader, reader.state[force(bar, 0)])
    length = reader.outline(bar).length
    along = truth.along(reader.state, force(bar, truth.PLACE), {**reader.values, st.t: 1})
    jumps = [
        real(reader, when.rhs) for when in reader.state[force(bar, truth.PLACE)].atoms(sympy.Rel)
    ]
    return quad(along, 0, length, points=jumps or None, full_output=1)[0] / length


def force_named(reader, name):
    letter, where, _ = FORCE.fullmatch(name).groups()
    if letter == "N":
        value = mean(reader, st.Normal, where)
    else:
        value = real(reader, reader.state[st.Reaction(where, "xym"["HRM".index(letter)])])
    return Near(value, 1e-9 * abs(value) + 1e-12)


def names_in(tex):
    items = tokens(tex)
    for i in (i for i, item in enumerate(items) if item in (*"HRMNrc", r"\bar")):
        if not i or items[i - 1] not in ("{", r"\sum"):
            parser = Parser(items[i:], False)
            try:
                yield parser.name(parser.take())
            except Unreadable:
                continue


def bars_in(formulas):
    found = (FORCE.fullmatch(name) for tex in formulas for name in names_in(tex))
    return [match[2] for match in found if match and match[1] == "N"]


@sentence(
    "truss_given", "truss_back", "truss_solved", "truss_zeros", "ritter_redundant", "ritter_none"
)
def in_truss(reader, *_):
    reader.scope = {"truss": True, "sum P_n": 0}


@sentence("truss_slack")
def slack(reader, _, bar):
    assert any(joint.member == bar and "N" in joint.free for joint in reader.structure.joints)
    in_truss(reader)
    reader.seen["slack"] += 1


@FORMULAS.append
def bind(reader, chains):
    """Each force is the state's own. No sum keeps an unknown that it does not give."""
    if "truss" not in reader.scope:
        return
    places = {*reader.structure.supported, *(member.name for member in reader.structure.members)}
    for name in (name for parts in chains for part in parts for name in names_in(part)):
        if name in reader.local:
            continue
        if (match := FORCE.fullmatch(name)) and match[2] in places:
            reader.local[name] = force_named(reader, name)
        elif name.startswith("r"):
            start, way = away(reader, name.partition("_")[2], reader.scope["side"])
            reader.local[name] = abs(((pole_of(reader) - start) / way).imag)
        elif name.startswith("c"):
            _, way = away(reader, name.partition("_")[2], reader.scope["side"])
            reader.local[name] = (way / reader.scope["axis"]).real
    if reader.scope.get("single"):
        sums = [parts for parts in chains if parts[0].startswith(r"\sum")]
        left = {name for parts in sums for name in names_in(parts[-2])}
        given = {name for parts in chains for name in names_in(parts[0])}
        assert left <= given or all(len(parts) == 3 for parts in sums), chains


@sentence("truss_joint_solve", "truss_joint_and_check", "truss_joint_check")
def joint(reader, formulas, node, *_):
    reader.scope = {"truss": True, "sum P_n": 0, "side": [node], "single": True}
    reader.scope["others"] = formulas[:-1]
    reader.seen["joint solved" if formulas else "joint checked"] += 1


@sentence("truss_joint_across", "truss_joint_across_one")
def joint_across(reader, formulas, node, *_):
    joint(reader, formulas, node)
    across(reader, formulas)
    reader.seen["joint across"] += 1


@sentence("truss_joint_named", "truss_joint_closing")
def joint_in_system(reader, _, node):
    reader.scope = {"truss": True, "side": [node]}
    reader.seen["joint in system"] += 1


@sentence("ritter_heading")
def heading(reader, _, bar):
    """The section answers the question, unless the bar's own load makes its force vary."""
    assert reader.asked[0].member == bar
    if not is_loaded(reader, bar):
        reader.asked.pop(0)


@sentence("ritter_cut")
def cut(reader, _, bars, nodes):
    """The bars named are those that leave the part."""
    side, members = nodes.removesuffix("…").split(", "), reader.structure.members
    if nodes.endswith("…"):
        for _ in members:
            whole = (m for m in members if m.name not in bars.split(", "))
            side += {
                n for m in whole if {m.start, m.end} & set(side) for n in (m.start, m.end)
            } - set(side)
    assert bars == ", ".join(m.name for m in members if (m.start in side) != (m.end in side))
    reader.scope = {"truss": True, "sum P_n": 0, "side": side, "single": True}
    reader.seen["section"] += 1


@sentence("ritter_cut_joint")
def cut_round(reader, formulas, node, bars):
    cut(reader, formulas, bars, node)


def pole_of(reader):
    name = reader.scope["pole"]
    if name in reader.structure.nodes:
        return point(reader, name)
    (a, u), *others = lines(reader)
    b, v = max(others, key=lambda line: abs((line[1] / u).imag))
    return a + u * ((b - a) / v).imag / (u / v).imag


def lines(reader):
    """A point and the direction of each force that is to drop out."""
    for name in (name for tex in reader.scope["others"] for name in names_in(tex)):
        letter, where, _ = FORCE.fullmatch(name).groups()
        if letter == "N":
            yield away(reader, where, reader.scope["side"])
        else:
            yield point(reader, where), 1 if letter == "H" else 1j


@sentence("ritter_pole", "ritter_pole_one")
def pole(reader, formulas, _, name, __):
    reader.scope |= {"pole": name, "others": formulas[:-1], f"sum M_{name}": 0}
    assert all(abs(((pole_of(reader) - start) / way).imag) < 1e-8 for start, way in lines(reader))
    reader.seen["pole"] += 1


@sentence("ritter_outside")
def outside(reader, _, name, origin):
    offset = pole_of(reader) - point(reader, origin)
    for axis, value in zip("xy", (offset.real, offset.imag), strict=True):
        reader.local[f"{axis}_{name}"] = Near(value, 1e-9 * abs(offset))
    reader.seen["pole outside"] += 1


@sentence("ritter_across", "ritter_across_one")
def across(reader, formulas, *_):
    reader.scope["others"] = formulas[:-1]
    (_, first), *others = lines(reader)
    assert all(abs((way / first).imag) < 1e-9 for _, way in others)
    reader.scope["axis"] = 1j * first * math.copysign(1, first.real)
    reader.seen["across"] += 1


@sentence("truss_axis", "truss_axis_cosines")
def axis(reader, formulas):
    way = reader.scope["axis"]
    for tex, value in zip(formulas[1:3], (way.real, way.imag), strict=True):
        assert_near(reader, [Math(sides(tex)[0][-1])], value)
    reader.seen["sloping axis"] += 1


@sentence("truss_bar_ends")
def bar_ends(reader, _, bar, *ends):
    in_truss(reader)
    for name, node in zip(("N_0", "N_l"), ends, strict=True):
        reader.local[name] = Near(real(reader, reader.state[st.Normal(bar, node)]), 1e-9)
    reader.seen["bar ends"] += 1


@table("head_member .")
def bars(reader, rows):
    for (name,), force in rows:
        assert_cell(reader, force, reader.solution[st.Normal(name)])


def assert_near(reader, cell, value):
    assert_cell(reader, cell, round(value, 12))


@table("head_bars . . . . .")
def slopes(reader, rows):
    for (names,), *cells in rows:
        for member in map(reader.structure.member, names.split(", ")):
            chord = point(reader, member.end) - point(reader, member.start)
            dx, dy, length = abs(chord.real), abs(chord.imag), abs(chord)
            for cell, value in zip(cells, (dx, dy, length, dx / length, dy / length), strict=True):
                assert_near(reader, cell, value)


@table("head_truss_joint head_zero_rule head_zero_result")
def zeros(reader, rows):
    for (node,), _, result in rows:
        for bar in bars_in(maths(result)):
            assert reader.structure.member(bar) in reader.structure.meeting[node]
            assert abs(mean(reader, st.Normal, bar)) < 1e-9
            reader.seen["zero bar"] += 1


@table("head_from_pole . .")
def offsets(reader, rows):
    for (node,), dx, dy in rows:
        offset = point(reader, node) - pole_of(reader)
        assert_near(reader, dx, offset.real)
        assert_near(reader, dy, offset.imag)


def passed(reader, bar, node):
    """What a bar presses on a joint with, beyond its mean force."""
    member = reader.structure.member(bar)
    n, t = (real(reader, reader.state[force(bar, node)]) for force in (st.Normal, st.Shear))
    return (n - mean(reader, st.Normal, bar) - 1j * t) * away(reader, member.name, [node])[1]


@table("head_member head_along . . head_to_start head_to_end")
def shares(reader, rows):
    totals = {}
    for (bar,), (along,), *cells in rows:
        whole, place, *parts = (
            maths(c) and read(sides(maths(c)[0])[0][0], True)(reader.names) for c in cells
        )
        assert whole.meets(parts[0] + parts[1])
        assert not place or parts[1].meets(whole * place)
        member = reader.structure.member(bar)
        for node, part in zip((member.start, member.end), parts, strict=True):
            way = Near(1 if along.tex.startswith("x") else 1j)
            totals[bar, node] = totals.get((bar, node), Near(0, 1e-9)) + part * way
    assert all(total.meets(Near(passed(reader, *key))) for key, total in totals.items())


@table("head_loaded_joint . .")
def joint_loads(reader, rows):
    for (node,), x, y in rows:
        total = sum(passed(reader, bar.name, node) for bar in reader.structure.meeting[node])
        assert_near(reader, x, total.real)
        assert_near(reader, y, total.imag)


def arrows(shown, color):
    """The tail and the tip of each straight arrow."""
    paths = [path for path in shown.paths if path.color == color]
    for shaft, head in pairwise(paths):
        if head.fill and not shaft.fill and len(shaft.points) == 2:
            yield shaft.points[0], head.points[0]


@drawing("alt_truss_joint", "alt_truss_side")
def part(reader, shown):
    """Each bar that carries anything pulls away from the part, under its own name."""
    side = reader.scope["side"]
    named = {label.runs[1].text: label for label in written(shown, DIAGRAM)}
    leaving = [m.name for m in reader.structure.members if (m.start in side) != (m.end in side)]
    assert named.keys() <= set(leaving)
    for bar in leaving:
        if bar not in named:
            assert abs(mean(reader, st.Normal, bar)) < 1e-9
            continue
        tail, tip = min(arrows(shown, DIAGRAM), key=lambda a: abs(a[1] - named[bar].anchor))
        assert abs((tip - tail) / abs(tip - tail) - away(reader, bar, side)[1]) < 1e-6
    assert all(((tip - tail).real + (tip - tail).imag) > 0 for tail, tip in arrows(shown, REACTION))
    assert set(side) <= {label.text for label in written(shown, INK)}


@drawing("alt_truss_cut")
def whole(reader, shown):
    """The mark of the section crosses each bar that leaves the part."""
    side = reader.scope["side"]
    bars = [path.points for path in shown.paths if path.color == INK and path.layer == 2]
    marks = [path.points for path in shown.paths if path.color == DIAGRAM]
    pieces = [(a + (a - b) / 50, b + (b - a) / 50) for mark in marks for a, b in pairwise(mark)]
    for member, bar in zip(reader.structure.members, bars, strict=False):
        if (member.start in side) != (member.end in side):
            assert any(meet(piece, (bar[0], bar[-1])) for piece in pieces), member.name


def meet(first, second):
    def apart(line, points):
        a, b = (((p - line[0]) / (line[1] - line[0])).imag for p in points)
        return a * b <= 0

    return apart(first, second) and apart(second, first)
