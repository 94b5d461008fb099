"""Reactions, hinge forces, section equations and the sketches of free bodies."""

import math
import re
from collections import defaultdict
from functools import partial

import statika as st
from readback import truth
from readback.drawings import value_of, written
from readback.registry import FORMULAS, drawing, sentence, table
from readback.tables import maths
from readback.tex import Along, Near, Parser, Unreadable, read, sides, tokens
from statika.model import numbers
from statika.show.drawing.shapes import DIAGRAM, REACTION

NAME = re.compile(r"(\|?)([HRMTVN])_(.+?)(\^\(.*\))?")
REACTION_OF_STATE = re.compile(r"(\\bar\{[HR]\}_\{\w+\}|[HR]_\{\w+\}(?=\^\{\())(\^\{\(.*?\)\})?")


def at_start(reader, value):
    return truth.number(value, {**reader.values, st.t: 1}).real


def force_along(reader, letter, member):
    quantity = truth.FORCES[letter](member, truth.PLACE)
    return truth.along(reader.state, quantity, {**reader.values, st.t: 1})


def cut_forces(reader):
    """The sizes of what passes through each member's end and each released section, by letter."""
    cuts = [(m.name, end, "after") for m in reader.structure.members for end in (m.start, m.end)]
    released = getattr(reader.state, "released", None) or reader.solution.load_state.released
    cuts += [(q.member, q.s, q.side) for q in released if not isinstance(q, st.Reaction)]
    found = defaultdict(list)
    for name, s, side in cuts:
        member, outline = reader.structure.member(name), reader.outline(name)
        where = (name, s) if isinstance(s, str) else (name, s, side)
        n, t, m = (at_start(reader, reader.state[truth.FORCES[k](*where)]) for k in "NTM")
        tangent = outline.tangent(reader.position(name, s))
        forces = [(n - 1j * t) * tangent]
        if isinstance(s, str) and reader.structure.free_forces(member, s).strip("M"):
            forces.append(forces[0] + end_force(reader, name, s) * (1 if s == member.start else -1))
        for force in forces:
            n, t = (force / tangent).real, (force / tangent).imag
            for letter, size in zip("NTVMHR", (n, t, t, m, force.real, force.imag), strict=True):
                found[letter].append(abs(size) if abs(size) > 1e-13 * abs(forces[0]) else 0)
    return found


def end_force(reader, name, node):
    """The load on a member's end. A slide there passes on the section's forces with this added."""
    end = reader.position(name, node)
    return sum(
        complex(*(at_start(reader, numbers.exact(size)) for size in (load.fx, load.fy)))
        for load in reader.state.loads
        if isinstance(load, st.Force) and load.at[0] == name and not isinstance(load.at, str)
        if math.isclose(reader.position(*load.at), end, abs_tol=1e-12)
    )


def name_of(tex):
    """The name that some TeX is, with an argument or without; None if it is anything else."""
    parser = Parser(tokens(tex), False)
    try:
        name = parser.name(parser.take())
        parser.argument()
    except Unreadable:
        return None
    return None if parser.peek() else name


@FORMULAS.append
def bind(reader, chains):
    """Give a meaning to each force that a formula solves for, and to each sum."""
    members = {member.name for member in reader.structure.members}
    for left, *others in chains:
        name = name_of(left) or ""
        if name.startswith("sum M_"):
            reader.names[name] = 0
        if name.startswith("sum") and len(others) == 2:  # Its one term may be all that it says.
            name = name_of(others[0]) or ""
        if re.fullmatch(r"[Wc]'?_\d+", name) and "resultant" in reader.local:
            reader.local[name] = read(others[-1], True)(reader.names)
        elif others and "statics" in reader.scope and (match := NAME.fullmatch(name)):
            _, letter, where, _ = match.groups()
            if where in members:
                force = force_along(reader, letter, where)
                reader.local[name] = Along(force, 0, reader.outline(where).length)
            elif where in reader.structure.supported and letter in "HRM":
                reaction = st.Reaction(where, "xym"["HRM".index(letter)])
                reader.scope[name] = truth.lazily(
                    partial(reader.state.__getitem__, reaction), reader.values
                )
            else:
                shown = read(others[-1], True)({**reader.names, "t": 1})
                size = min(cut_forces(reader)[letter], key=lambda x: abs(x - abs(shown.value)))
                reader.scope[name] = math.copysign(size, shown.value.real)
                reader.seen["hinge"] += 1
            reader.seen["solved"] += 1
    names = (match for chain in chains for match in REACTION_OF_STATE.finditer(" ".join(chain)))
    for name in (name_of(match[0]) for match in names if "statics" in reader.scope):
        _, letter, node, _ = NAME.fullmatch(name).groups()
        if node in reader.structure.supported:
            reaction = st.Reaction(node, "xy"["HR".index(letter)])
            reader.scope[name] = at_start(reader, reader.state[reaction])
    for chain in reader.scope.pop("solved", ()):
        reader.statement(chain, "")


@sentence("reaction_signs", "state_signs", "hinge_forces", "ordinates_of_state")
def solving(reader, *_):
    reader.scope.setdefault("statics", True)


@sentence("nothing_along")
def nothing_along(reader, formulas):
    for tex in sides(formulas[0])[0][:-1]:
        _, _, node, _ = NAME.fullmatch(name_of(tex)).groups()
        if node in reader.structure.supported:
            assert reader.state[st.Reaction(node, "x")] == 0
        reader.seen["solved"] += 1
    assert max(cut_forces(reader)["H"]) == 0


@sentence("solved_together")
def solved_together(reader, *_):
    reader.waiting = []
    reader.seen["together"] += 1


@sentence("they_give")
def they_give(reader, _):
    reader.scope["solved"], reader.waiting = reader.waiting, None


@sentence("resultant", "resultant_x", "resultant_y")
def resultant(reader, *_):
    reader.local["resultant"] = True
    reader.seen["resultant"] += 1


def slide_frees(letters, reader, _, member, node):
    assert reader.structure.free_forces(reader.structure.member(member), node) == letters
    reader.seen["slide"] += 1


for _letters in ("T", "N", "MT", "MN", "TN"):
    sentence(f"slide_frees_{_letters}")(partial(slide_frees, _letters))


@sentence("slide_axis")
def slide_axis(reader, formulas, node):
    """The axis is a unit vector across the force that some slide at the node passes on."""
    axis, *cosines = formulas
    x, y = (read(sides(tex)[0][-1], True)(reader.names) for tex in cosines)
    structure, ways = reader.structure, []
    for member in structure.meeting[node]:
        tangent = reader.outline(member.name).tangent(reader.position(member.name, node))
        turns = {"N": 1, "T": 1j}.get(structure.free_forces(member, node).lstrip("M"), 0)
        ways += [tangent * turns, -tangent * turns]
    assert any(x.meets(Near(way.real)) and y.meets(Near(way.imag)) for way in ways if way)
    reader.names[f"sum P_{name_of(axis)}"] = 0
    reader.seen["slide axis"] += 1


@sentence("member_slope")
def member_slope(reader, _, member):
    tangent = reader.outline(member).tangent(0)
    reader.local[f"alpha_{member}"] = math.atan2(abs(tangent.imag), abs(tangent.real))
    reader.local["slope"] = True
    reader.seen["slope"] += 1


@sentence("interval", "interval_arc")
def interval(reader, formulas, member):
    low, _, high = formulas[0].split(r" \le ")
    outline = reader.outline(member)
    scale = 1 / abs(outline.curvature) if outline.curvature else 1
    start, end = (read(limit, True)({**reader.names, "t": 1}) for limit in (low, high))
    limits = start.value.real + start.slack, end.value.real - end.slack
    forces = {letter: force_along(reader, letter, member) for letter in truth.FORCES}
    reader.scope["range"] = formulas[0]
    reader.scope["forces"] = {
        letter: Along(lambda x, force=force: force(scale * x), *limits, start.slack + end.slack)
        for letter, force in forces.items()
    }
    reader.seen["interval"] += 1


@FORMULAS.append
def functions(reader, chains):
    """In an interval, a letter with an argument is that interval's force."""
    for left, *_ in chains if "forces" in reader.scope else ():
        if (name := name_of(left)) and name.lstrip("|")[0] in "NTVM" and left.strip()[-1] == ")":
            reader.local[name] = reader.scope["forces"][name.lstrip("|")[0]]


@sentence("no_forces")
def no_forces(reader, _):
    assert all(force.at(None, 0).meets(Near(0)) for force in reader.scope["forces"].values())
    reader.seen["interval"] -= 1


@sentence("forces_before", "forces_after")
def one_side(reader, *_):
    reader.range = reader.scope["range"]


@sentence("peak", "peak_as_drawn")
def peak(reader, formulas):
    reader.scope["peak"] = formulas[0]


@FORMULAS.append
def place_of_peak(reader, chains):
    """The place that is shown is one at which the shear force vanishes."""
    if condition := reader.scope.pop("peak", None):
        (left, *others), _ = chains
        place = reader.local[name_of(left)] = read(others[-1], True)({**reader.names, "t": 1})
        shear = reader.scope["forces"]["T"]
        assert shear.start < place.value.real < shear.end
        assert shear.at(place, 0).meets(Near(0)), condition
        reader.seen["peak"] += 1


@table(". .", ". . .", ". . . .")
def end_values(reader, rows):
    names = {**reader.names, "t": 1}
    forces = [reader.scope["forces"][maths(cell)[0][0]] for cell in reader.header[1:]]
    ends = reader.scope["range"].split(r" \le ")[::2]
    for (place, *cells), end in zip(rows, ends, strict=True):
        s = read(sides(place[0].tex)[0][0], True)(names)
        assert s.meets(read(end, True)(names))
        for cell, force in zip(cells, forces, strict=True):
            for part in sides(cell[0].tex)[0]:
                assert read(part, True)(names).meets(force.at(s, 0)), (place, cell)


@sentence("vanishing")
def vanishing(reader, formulas):
    for name in sides(formulas[0])[0][:-1]:
        for member in reader.structure.members:
            force = truth.FORCES[name.strip()[0]](member.name, truth.PLACE)
            assert abs(truth.along(reader.solution, force, reader.values)(0.1)) < 1e-12


@drawing("alt_body", "alt_cut")
def free_body(reader, shown):
    """Each number on a support is a reaction, and each on a cut is a force that passes one."""
    held = (st.Reaction(node, axis) for node in reader.structure.supported for axis in "xym")
    sizes = {REACTION: lambda: [abs(at_start(reader, reader.state[r])) for r in held]}
    sizes[DIAGRAM] = lambda: [x for found in cut_forces(reader).values() for x in found]
    for color, find in sizes.items():
        labels = [x for x in written(shown, color) if not re.match("[HRMTVN]", x.text)]
        known = find() if labels else ()
        for label in labels:
            assert any(value_of(reader, label.runs).meets(Near(x, 1e-9 * x)) for x in known), label
