"""The quantities that were asked for: their unit loads, their parts and their senses."""

import statika as st
from readback import truth
from readback.drawings import value_of, written
from readback.registry import FORMULAS, drawing, sentence, table
from readback.tables import maths
from readback.tex import Near, Parser, read, sides, tokens
from readback.topics.along_integrals import passed_on
from readback.topics.integrals import along_member, integrated
from statika.model import numbers
from statika.model.quantities import InternalForce, Kinematic, Sum
from statika.show.drawing.shapes import DIAGRAM

KINDS = ["M", "N", "T", "spring", "joint", "temperature", "misfit", "settlement"]
WAYS = ["x", "y", "m", "along", "near", "mutual", "sum"]


def give_name(reader, tex, quantity):
    parser = Parser(tokens(tex), False)
    name = parser.name(parser.take())
    assert not parser.peek(), tex
    reader.names[name] = truth.lazily(lambda: reader.solution[quantity], reader.values)


def plain(text):
    return "".join(span if isinstance(span, str) else "$" for span in text)


def assert_spelt(reader, formulas, text, quantity):
    """A sum in symbols has the quantity's value, and each symbol is said to be what it is."""
    _, (meanings,) = reader.recognise(text, ["sum_spelt"])
    terms = sorted(quantity.terms, key=lambda term: term[0].could_extract_minus_sign())
    total, *rest = formulas
    for (_, term), meaning in zip(terms, meanings.split("; "), strict=True):
        give_name(reader, rest[0], term)
        del rest[: meaning.count("$")]
        assert all((at if isinstance(at, str) else at[0]) in meaning for at in term.points)
        if isinstance(term, InternalForce):
            assert reader.language.text(f"force_{term.letter}") in meaning
        elif isinstance(term, st.Reaction):
            assert reader.language.text(f"reaction_{term.direction}", node=term.node) in meaning
    value = truth.lazily(lambda: reader.solution[quantity], reader.values)(reader.names)
    assert read(total, "." in total or "{,}" in total)(reader.names).meets(Near(value, 1e-12))


def assert_words(reader, cell, quantity):
    """The same for a cell of a table."""
    assert_spelt(reader, maths(cell), plain(cell), quantity)


def load_virtually(reader, quantity):
    reader.integrated = quantity
    if not isinstance(reader.solution, st.TimeSolution):
        reader.state = reader.solution.virtual_state(quantity, reader.solution.primary)


@sentence("asked", "wanted")
def asked(reader, formulas, what):
    reader.wanted = reader.sought = quantity = reader.asked.pop(0)
    reader.scope = {}  # The working above it is over, heading or none.
    if isinstance(quantity, Kinematic):
        load_virtually(reader, quantity)
        reader.found = [*getattr(reader, "found", ()), quantity]
        reader.sloping = [term for _, term in quantity.summands if is_resolved(reader, term)]
    if isinstance(quantity, Sum):
        reader.wanted = None  # Each name is given its meaning by a sentence.
        if formulas:
            assert_spelt(reader, formulas, what, quantity)
    reader.unnamed = isinstance(reader.solution, st.TimeSolution)


@FORMULAS.append
def history(reader, chains):
    """In time no unit load is shown: the next formula is the quantity's history."""
    if getattr(reader, "unnamed", False):
        give_name(reader, chains[0][0].replace("(t)", ""), reader.sought)
        reader.unnamed = False


@sentence("sum_of_terms")
def sum_of_terms(reader, formulas):
    give_name(reader, formulas[0], reader.sought)


@sentence("sum_defined")
def sum_defined(reader, formulas, what):
    give_name(reader, formulas[0], reader.sought)
    assert_spelt(reader, formulas[1:], what, reader.sought)


def _unit_load(key, kind, direction=None, sign=1):
    @sentence(key)
    def unit_load(reader, formulas):
        quantity = reader.sought
        assert isinstance(quantity, kind)
        assert direction in (None, getattr(quantity, "direction", None))
        give_name(reader, formulas[0], sign * quantity)
        load_virtually(reader, sign * quantity)
        if direction:  # The force points the way that the point moves.
            assert sign * reader.number(reader.solution[quantity]).real >= -1e-30


for _axis in "xy":
    _unit_load(f"unit_{_axis}_plus", st.Displacement, _axis)
    _unit_load(f"unit_{_axis}_minus", st.Displacement, _axis, -1)
_unit_load("unit_along", st.Displacement)
_unit_load("unit_couple", st.Rotation)
_unit_load("unit_approach", st.Approach)
_unit_load("unit_chord", st.ChordRotation)


@sentence("unit_mutual")
def unit_mutual(reader, _):
    assert sorted(couple.m for couple in reader.state.loads) in ([-1, 1], [])


def position(reader, at):
    if isinstance(at, str):
        return complex(*(reader.number(numbers.exact(c)).real for c in reader.structure.nodes[at]))
    outline = reader.outline(at[0])
    return outline.point(outline.position(at[1], at))


def line_of(reader, quantity):
    if isinstance(quantity, st.Displacement):
        return complex(*(reader.number(numbers.exact(c)).real for c in quantity.vector))
    first, second = (position(reader, at) for at in quantity.points)
    return second - first


def is_resolved(reader, quantity):
    if isinstance(quantity, st.Rotation | st.ChordRotation):
        return isinstance(quantity, st.ChordRotation)
    line = line_of(reader, quantity)
    return min(abs(line.real), abs(line.imag)) > 1e-9


@sentence("resolved")
def resolved(reader, *_):
    quantity = reader.sloping.pop(0)
    line = line_of(reader, quantity)
    across = isinstance(quantity, st.ChordRotation)
    force = -1j * line / abs(line) ** 2 if across else line / abs(line)
    reader.local = {"d": abs(line), "P_x": Near(force.real, 1e-12), "P_y": Near(force.imag, 1e-12)}


def parts_by_quadrature(reader):
    """What each kind of force and the joints add, from the values that a user can read."""
    solution, structure = reader.solution, reader.structure
    virtual = solution.virtual_state(reader.integrated, solution.primary)
    found = dict.fromkeys([*"MNT", "joint"], 0.0)
    for member in structure.members:
        name, length = member.name, reader.outline(member.name).length
        for letter, given in structure.section_of(member).stiffnesses.items():
            force = truth.FORCES[letter](name, truth.PLACE)
            real, unit = (truth.along(x, force, reader.values) for x in (solution, virtual))
            graphs = (g for x in (solution, virtual) for g in x.diagram(letter, reader.known))
            breaks = {g.spots[0].s for g in graphs if g.member == name}
            stiffness = along_member(reader, name, given)
            found[letter] += integrated(
                lambda s, a=real, b=unit, k=stiffness: a(s) * b(s) / k(s), length, breaks
            )
    for joint in structure.joints:
        for letter, stiffness in joint.stiffnesses.items():
            real, unit = (
                passed_on(reader, x, joint.member, joint.node, letter) for x in (solution, virtual)
            )
            found["joint"] += real * unit / reader.number(numbers.exact(stiffness)).real
    return found


def kind_of(reader, words):
    return next(kind for kind in KINDS if words == reader.language.text(f"share_{kind}"))


def _is_elastic(reader):
    return all(isinstance(section, st.Elastic) for section in reader.structure.sections)


@sentence("one_share")
def one_share(reader, _, words):
    kind, whole = kind_of(reader, words), reader.number(reader.solution[reader.integrated]).real
    for letter, part in parts_by_quadrature(reader).items() if _is_elastic(reader) else ():
        assert abs(part - whole * (letter == kind)) <= 1e-6 * abs(whole), letter


@table("head_cause head_share")
@table("head_cause head_share head_percent")
def shares(reader, rows):
    """The parts add up to the result, and those of the forces agree with a quadrature."""
    whole = reader.number(reader.solution[reader.integrated]).real
    expected = parts_by_quadrature(reader) if _is_elastic(reader) else {}
    noise, total = 1e-7 * sum(map(abs, [whole, *expected.values()])), Near(0)
    for (words,), value, *percent in rows:
        forms, signs = sides(maths(value)[0])
        part = read(forms[0], not signs)(reader.names)
        total += part
        assert read(forms[-1], True)(reader.names).meets(part)
        if (kind := kind_of(reader, words)) in expected:
            assert part.meets(Near(expected[kind], noise)), (kind, value)
        for cell in percent:
            shown = read(maths(cell)[0])({}).value
            assert Near(shown, 0.005).meets(part * Near(100 / whole)), (kind, cell)
    assert total.meets(Near(whole, noise))


def is_negative(reader, way):
    key, _ = reader.recognise(way, [f"way_{k}_{sign}" for k in WAYS for sign in ("minus", "plus")])
    return key.endswith("minus")


@sentence("sense_known", "sense_clause")
def sense_known(reader, _, way):
    assert is_negative(reader, way) == (reader.number(reader.solution[reader.sought]).real < 0)


@sentence("sense_none")
def sense_none(reader, _):
    assert abs(reader.number(reader.solution[reader.sought])) < 1e-12


@drawing("alt_shape_found")
def deformed_shape(reader, shown):
    """Each label is a displacement that was found, or one at an end or a peak of a stretch."""
    stretches = reader.solution.deflection(reader.values)
    moves = {k: [spot.size for s in stretches for spot in s[i].spots] for i, k in enumerate("uv")}
    largest = max(abs(move) for found in moves.values() for move in found)
    for quantity in reader.found:
        if letter := {"x": "u", "y": "v"}.get(getattr(quantity, "direction", None)):
            moves[letter].append(reader.number(reader.solution[quantity]).real)
            assert abs(moves[letter][-1]) <= largest * (1 + 1e-6)
    labels = written(shown, DIAGRAM)
    sizes = [(x.text[0], value_of(reader, x.runs[2:])) for x in labels if "=" in x.text]
    for letter, size in sizes:
        assert any(size.meets(Near(move, 1e-9 * largest)) for move in moves[letter]), size
    if len(sizes) == len(labels):
        assert max(abs(size.value) + size.slack for _, size in sizes) >= largest * (1 - 1e-8)
