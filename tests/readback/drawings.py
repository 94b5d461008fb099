"""The labels of each drawing, compared with the results at the points where they stand."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np
import sympy

import statika as st
from readback import places, units
from readback.registry import DRAWINGS
from readback.tex import FUNCTIONS, Near, read
from readback.truth import FORCES, PLACE, along, function, number
from readback.units import KN, KNM
from statika.model.spelling import GREEK
from statika.model.units import Dimension
from statika.show.drawing.shapes import DIAGRAM, FAINT, INK, LOAD, REACTION

TICK = 12
SCRIPTS = {"sup": "^{%s}", "sub": "_{%s}"}
FENCES = {"(": r"\left(", ")": r"\right)"}  # Plain ones would hold an argument, as in a(t).
SIGNS = str.maketrans(
    {"°": r" \cdot \pi / 180", "−": "-", "·": r" \cdot ", "√": r" \sqrt ", ",": "."}
)
SIGNS |= str.maketrans({letter: rf" \{name} " for name, letter in GREEK.items()})


def written(drawing, *colors):
    """The labels in some colours, with each long one fetched from under the drawing."""
    keyed, key = {}, None
    for caption in (label for label in drawing.labels if label.flush):
        if len(caption.runs) > 1 and caption.runs[1].text == "  ":
            key = caption.runs[0].text
            keyed[key] = caption.runs[2:]
        else:
            keyed[key] += caption.runs
    found = (label for label in drawing.labels if label.color in colors and not label.flush)
    return [replace(label, runs=keyed.get(label.text, label.runs)) for label in found]


def value_of(reader, runs):
    def tex(run):
        name = run.text.strip()
        called = len(name) > 1 and name in FUNCTIONS
        return rf"\operatorname{{{name}}}" if called else SCRIPTS.get(run.style, " %s") % run.text

    runs, _ = units.split_runs(reader, runs)
    text = re.sub(r"\(\s*t\s*\)|[()]", lambda m: FENCES.get(m[0], m[0]), "".join(map(tex, runs)))
    return read(text.translate(SIGNS), True)({**reader.names, "t": 1})


def in_model(reader, drawing, anchor):
    """The point of the model that a point of a diagram stands for."""
    start, *_, end = next(p for p in drawing.paths if p.layer == 2 and p.color == INK).points
    first = reader.outline(reader.structure.members[0].name)
    return first.point(0) + (anchor - start) * (first.point(first.length) - first.point(0)) / (
        end - start
    )


def feet(reader, drawing, anchor):
    """Each (member, s, offset to its left) from which an ordinate could lead to an anchor."""
    point = in_model(reader, drawing, anchor)
    for member in reader.structure.members:
        outline = reader.outline(member.name)
        for s in (s for s in places.feet(outline, point) if -1e-6 < s < outline.length + 1e-6):
            yield member.name, s, ((point - outline.point(s)) / outline.tangent(s)).imag


def diagram(reader, drawing, letter):
    """Each ordinate is the force at its foot, on the side that its sign calls for."""
    values = {**reader.values, st.t: 1}
    forces = {
        m.name: along(reader.state, FORCES[letter](m.name, PLACE), values)
        for m in reader.structure.members
    }
    tried = [
        abs(f(reader.outline(m).length * (k + 0.5) / 20))
        for m, f in forces.items()
        for k in range(20)
    ]
    sizes = [Near(0)]
    for label in written(drawing, DIAGRAM, LOAD):
        sizes.append(shown := value_of(reader, label.runs))
        side = (-1 if letter == "M" else 1) * np.sign(shown.value.real)
        assert any(
            shown.meets(Near(forces[name](x), 1e-6 * max(tried))) and offset * side > -1e-6
            for name, s, offset in feet(reader, drawing, label.anchor)
            for x in np.clip([s - 1e-8, s + 1e-8], 1e-9, reader.outline(name).length - 1e-9)
        ), label
    assert max(abs(size.value) + size.slack for size in sizes) >= max(tried) * (1 - 1e-9) - 1e-12
    for label in written(drawing, FAINT):
        if "=" in label.text:
            assert_peak(reader, drawing, label, forces)
        elif label.size == TICK:  # On the axis of x under an arch.
            x = in_model(reader, drawing, label.anchor).real
            assert value_of(reader, label.runs).meets(Near(x, 1e-6)), label
    if len(sizes) > 1 and reader.state is reader.solution:
        unit = [label for label in drawing.labels if not label.flush][-1].runs[-1].text
        units.assert_unit(reader, unit * unit.startswith(" ["), KNM if letter == "M" else KN)


def assert_peak(reader, drawing, label, forces):
    """A dimension line runs from a member's start to where the force turns back."""
    shown = value_of(reader, label.runs[[run.text for run in label.runs].index(" = ") + 1 :])

    def turns(name, s):
        step = 1e-4 * reader.outline(name).length
        before, at, after = (forces[name](s + k * step) for k in (-1, 0, 1))
        return (at - before) * (after - at) < 0

    def printed(name, s):
        outline = reader.outline(name)
        return places.place(outline, s) if places.variable(outline) == "x" else s

    peaks = (  # The label stands in the middle of the line, or on a curve at the peak itself.
        (name, s if reader.outline(name).curved else 2 * s)
        for name, s, _ in feet(reader, drawing, label.anchor)
    )
    assert any(shown.meets(Near(printed(*at), 1e-6)) and turns(*at) for at in peaks), label
    unit = units.split_runs(reader, label.runs)[1]
    assert not unit or units.dimension_of(reader, unit) == units.M


def assert_same(shown, expected):
    ordered = sorted(shown, key=lambda near: near.value.real)
    for near, value in zip(ordered, sorted(expected), strict=True):
        assert near.meets(Near(value))


def reactions(reader, drawing):
    released = getattr(reader.state, "released", ())
    asked = (st.Reaction(node, axis) for node in reader.structure.supported for axis in "xym")
    found = (reader.state[reaction] for reaction in asked if reaction not in released)
    sizes = [abs(number(value, {**reader.values, st.t: 1})) for value in found if value != 0]
    assert_same([value_of(reader, label.runs) for label in written(drawing, REACTION)], sizes)
    if reader.structure.units and reader.state is reader.solution:
        held = (q for q, value in reader.state.reactions().items() if value != 0)
        shown = Counter(units.of_label(reader, label.runs) for label in written(drawing, REACTION))
        del shown[Dimension()]  # A formula's letters carry their own units.
        assert shown <= Counter(KNM if q.direction == "m" else KN for q in held)


def shape(reader, drawing):
    """The labels are displacements that occur, and the largest of all is among them."""
    moves = {"u": [], "v": []}
    for member in reader.structure.members:
        grid = np.linspace(1e-9, reader.outline(member.name).length - 1e-9, 200)
        for letter, axis in zip("uv", "xy", strict=True):
            asked = st.Displacement((member.name, PLACE), axis)
            if places.is_traced(reader.outline(member.name)):
                graphs = (graph for graph, _ in reader.state.deflection(reader.values))
                own = [graph.spots for graph in graphs if graph.member == member.name]
                ends = [s for spots in own for s in (spots[0].s + 1e-9, spots[-1].s - 1e-9)]
                moves[letter] += map(along(reader.state, asked, reader.values), [*grid, *ends])
                continue
            move = reader.state[asked]
            bounds = (x for when in move.atoms(sympy.Rel) for x in when.args)
            breaks = [float(x.xreplace(reader.values)) for x in bounds if not x.has(PLACE)]
            near = [s + d for s in breaks for d in (-1e-9, 1e-9)]
            moves[letter] += map(float, map(function(move, reader.values, PLACE), [*grid, *near]))
    largest = max(abs(move) for found in moves.values() for move in found)
    labels = [label for label in written(drawing, DIAGRAM) if "=" in label.text]
    sizes = [value_of(reader, label.runs[2:]).value.real for label in labels]
    for label, size in zip(labels, sizes, strict=True):
        assert min(abs(move - size) for move in moves[label.text[0]]) <= 1e-3 * largest, label
    assert not labels or max(map(abs, sizes)) >= largest * (1 - 1e-3)


def influence(reader, drawing):
    """The labels name the sections, or are the ordinates at the pieces' ends and peaks."""
    line, notable = reader.result, []
    for piece in line.pieces:
        ends = (number(end, reader.values).real for end in piece[:2])
        ordinate = function(piece.expression, reader.values, line.x)
        run = [float(ordinate(x)) for x in np.linspace(*ends, 401)]
        turns = (b for a, b, c in zip(run, run[1:], run[2:], strict=False) if (b - a) * (c - b) < 0)
        notable += run[0], run[-1], *turns
    slack = 1e-4 * max(map(abs, notable)) + 1e-12
    numbers = (label for label in written(drawing, DIAGRAM) if not label.text.startswith("K"))
    shown = [Near(0), *(value_of(reader, label.runs) for label in numbers)]
    assert all(any(near.meets(Near(v, slack)) for v in [0, *notable]) for near in shown)
    assert all(any(near.meets(Near(v, slack)) for near in shown) for v in notable)


def weights(reader, drawing):
    chain = reader.result
    sizes = [abs(number(weight, reader.values)) for weight in chain.weights if weight != 0]
    assert_same([value_of(reader, label.runs) for label in written(drawing, LOAD)], sizes)
    deflections = [Near(number(value, reader.values)) for value in chain.deflections]
    for label in written(drawing, DIAGRAM):
        assert any(map(value_of(reader, label.runs).meets, deflections)), label


DRAWINGS |= {
    **{f"alt_{k}": lambda reader, drawing, k=k: diagram(reader, drawing, k) for k in "MTN"},
    "alt_state": reactions,
    "alt_reactions": reactions,
    "alt_shape": shape,
    "alt_influence": influence,
    "alt_weights": weights,
}
# These label data and names only, no result.
WITHOUT_RESULTS = ["alt_scheme", "alt_primary", "alt_chart", "alt_arch_cut", "alt_substitute_beam"]


def check_drawing(reader, drawing):
    """Check a drawing by its description, and say which kind it was."""
    key, _ = reader.recognise(drawing.description, [*DRAWINGS, *WITHOUT_RESULTS])
    assert key, drawing.description
    if key in DRAWINGS:
        DRAWINGS[key](reader, drawing)
    return key
