"""What a written Mohr integral is read from: functions, gradients, heat and joints' forces."""

import statika as st
from readback import places, truth
from readback.registry import FORMULAS, sentence
from readback.tex import Near, read
from readback.topics.integrals import (
    along_member,
    equivalent_stiffness,
    force_named,
    name_of,
    state_named,
)
from statika.model import numbers


def of_place(reader, member, limits, function):
    """A function of the distance, as one of the variable that the next formula runs over."""
    reader.range, variable = limits, limits.split(r"\le")[1].strip(" \\")
    return lambda names: function(reader.distance(member, names[variable]))


@sentence("diagram_formula", "diagram_known")
def diagram_formula(reader, formulas, member):
    name, reader.scope = name_of(formulas[1]), {}  # The working of the states is over.
    force = force_named(reader, name, member)
    size = max(abs(force(reader.outline(member).length * k / 7)) for k in range(1, 7))
    reader.local = {
        name: of_place(reader, member, formulas[0], lambda s: Near(force(s), 1e-9 * size))
    }
    reader.seen["diagram as a function"] += 1


@sentence("gradient")
def gradient(reader, formulas, member):
    tangent = reader.outline(member).tangent
    assert places.variable(reader.outline(member)) == "x"
    slope = of_place(reader, member, formulas[0], lambda s: tangent(s).imag / tangent(s).real)
    reader.local = {"y'": lambda names: Near(slope(names), 1e-10)}


@sentence("heat_along")
def heat_along(reader, formulas, member):
    """Which change of temperature is meant, the next formula shows."""
    loads = (x for x in reader.solution.loads if isinstance(x, st.Temperature))
    reader.uneven_heats = [
        [
            of_place(reader, member, formulas[0], along_member(reader, member, face))
            for face in (load.top, load.bottom)
        ]
        for load in loads
        if load.member == member
    ]


@FORMULAS.append
def uneven_faces(reader, chains):
    if options := vars(reader).pop("uneven_heats", None):
        mean, difference = (read(chain[-1], True) for chain in chains)
        top, bottom = next(
            (a, b)
            for a, b in options
            if all(
                mean(x).meets(Near((a(x) + b(x)) / 2, 1e-11))
                and difference(x).meets(Near(b(x) - a(x), 1e-11))
                for x in reader.places(reader.range)
            )
        )
        reader.local = {
            name_of(chains[0][0]): lambda x: Near((top(x) + bottom(x)) / 2, 1e-11),
            "Delta": lambda x: Near(bottom(x) - top(x), 1e-11),
            "t": 1,
        }
        reader.seen["heat that varies"] += 1


def _ordinate(reader, state, member, node, letter):
    return reader.number(state[truth.FORCES[letter](member, node)]).real


def passed_on(reader, state, member, node, letter):
    """The force in a joint: that in the member's end, and the loads that stand on that end."""
    outline, at_start = reader.outline(member), node == reader.structure.member(member).start
    end, total = 0 if at_start else outline.length, 0
    for load in (x for x in getattr(state, "loads", ()) if isinstance(x, st.Force | st.Couple)):
        at = load.at
        if isinstance(at, str) or at[0] != member:
            continue
        if abs(reader.position(*at) - end) < 1e-9:
            fx, fy, m = (
                reader.number(numbers.exact(getattr(load, k, 0))).real for k in ("fx", "fy", "m")
            )
            force = complex(fx, fy) / outline.tangent(end)
            total += {"N": force.real, "T": -force.imag, "M": m}[letter]
    return _ordinate(reader, state, member, node, letter) + (total if at_start else -total)


def _spring_force(key, find):
    @sentence(key)
    def spring_force(reader, _, member, node):
        reader.in_joint, reader.scope = (find, member, node), {}


_spring_force("spring_force", _ordinate)
_spring_force("spring_force_loaded", passed_on)


@FORMULAS.append
def spring_forces(reader, chains):
    if joint := vars(reader).pop("in_joint", None):
        find, member, node = joint
        for name in (name_of(chain[0]) for chain in chains):
            letter = name.lstrip("|")[0].replace("V", "T")
            assert has_spring(reader, member, node, letter)
            reader.local[name] = find(reader, state_named(reader, name), member, node, letter)
            reader.seen["force in a joint"] += 1


def has_spring(reader, member, node, letter):
    joints = reader.structure.joints
    return any((j.member, j.node) == (member, node) and letter in j.stiffnesses for j in joints)


@sentence("released_joint")
def released_joint(reader, formulas, member, node):
    force = reader.solution.redundants[int(name_of(formulas[0]).partition("_")[2]) - 1]
    assert (force.member, force.s) == (member, node)
    assert has_spring(reader, member, node, force.letter)


@sentence("equivalent_bar")
def equivalent_bar(reader, formulas, member):
    stiffness = equivalent_stiffness(reader, reader.structure.member(member))
    reader.scope |= {name_of(formulas[0]): stiffness, f"l_{member}": reader.outline(member).length}
    reader.seen["equivalent bar"] += 1
