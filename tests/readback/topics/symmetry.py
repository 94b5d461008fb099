"""What is said of symmetry, tried at points that face each other across the printed axis."""

import re

import statika as st
from readback import places, truth
from readback.registry import sentence, table
from readback.tex import read, sides
from readback.topics.displacements import assert_words, plain
from statika.model.quantities import Sum
from statika.statics.group_unknowns import Mean


def _axis(key, reflect):
    @sentence(key)
    def axis(reader, formulas):
        position = read(sides(formulas[0])[0][-1], True)(reader.names)
        outlines = {m.name: reader.outline(m.name) for m in reader.structure.members}
        points = [o.point(o.length * k / 4) for o in outlines.values() for k in range(5)]
        along = [(p.real if key == "axis_x" else p.imag) for p in points]
        middle = (min(along) + max(along)) / 2
        assert abs(middle - position.value) <= position.slack + 1e-9 * max(map(abs, points))
        reader.facing = [
            (name, s, *facing(outlines, o, s, lambda z, c=middle: reflect(z, c)))
            for name, o in outlines.items()
            for s in (0.23 * o.length, 0.71 * o.length)
        ]


_axis("axis_x", lambda z, c: 2 * c - z.conjugate())
_axis("axis_y", lambda z, c: 2j * c + z.conjugate())


def facing(outlines, own, s, reflect):
    """The member and the distance of a point's image, and whether it runs the reflected way."""
    image = reflect(own.point(s))
    ahead = reflect(own.point(s) + own.tangent(s)) - image
    for name, outline in outlines.items():
        for at in places.feet(outline, image):
            if 0 < at < outline.length and abs(outline.point(at) - image) < 1e-7 * outline.length:
                turn = ahead / outline.tangent(at)
                if abs(turn.imag) < 1e-6:
                    return name, at, turn.real > 0
    raise AssertionError(f"nothing faces {own.point(s)}")


def assert_parity(reader, state, parity):
    for letter in "MTN":
        forces = {
            m.name: truth.along(state, truth.FORCES[letter](m.name, truth.PLACE), reader.values)
            for m in reader.structure.members
        }
        size = max(abs(forces[name](s)) for name, s, *_ in reader.facing)
        for name, s, image, at, same_way in reader.facing:
            sign = {"M": -1 if same_way else 1, "T": -1, "N": 1}[letter] * parity
            assert abs(forces[name](s) - sign * forces[image](at)) <= 1e-7 * size + 1e-12


@sentence("loads_symmetric")
def loads_symmetric(reader, _):
    assert_parity(reader, reader.solution, 1)
    reader.seen["parity of the loads"] += 1


@sentence("loads_antisymmetric")
def loads_antisymmetric(reader, _):
    assert_parity(reader, reader.solution, -1)
    reader.seen["parity of the loads"] += 1


@sentence("axis_anchor")
def axis_anchor(reader, _, node):
    held = [k for k in "xy" if k in reader.structure.resisted(node)]
    unit_states = reader.solution.unit_states
    assert any(all(unit[st.Reaction(node, k)] == 0 for unit in unit_states) for k in held)


@sentence("two_groups")
def two_groups(reader, formulas):
    groups = [list(map(int, re.findall(r"\d+", tex))) for tex in formulas]
    assert sorted(groups[0] + groups[1]) == list(range(1, reader.solution.degree + 1))
    for parity, group in zip((1, -1), groups, strict=True):
        for i in group:
            assert_parity(reader, reader.solution.unit_states[i - 1], parity)
    reader.seen["two groups"] += 1


@sentence("opposite_parity", "group_unloaded")
def vanishing(reader, formulas):
    reader.statement(formulas[0].replace(r"\dots = ", ""), "")


@sentence("group_symmetric", "group_antisymmetric")
def group(reader, _):
    reader.conditions = True
    reader.seen["group"] += 1


@table("head_redundant head_definition")
def group_unknowns(reader, rows):
    for quantity, row in zip(reader.solution.redundants, rows, strict=True):
        if isinstance(quantity, Sum) and not isinstance(quantity, Mean):
            assert_words(reader, row[1], quantity)
            continue
        force, text = quantity.summands[0][1], plain(row[1])
        if isinstance(force, st.Reaction):
            assert text == reader.language.text(f"reaction_{force.direction}", node=force.node)
        else:
            assert text.startswith(reader.language.text(f"force_{force.letter}"))
            assert force.member in text
        assert bool(reader.recognise(text, ["mean_of_sides"])[0]) == isinstance(quantity, Mean)
