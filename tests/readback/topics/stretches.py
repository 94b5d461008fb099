"""A member's deflection line by integration, against the displacements that virtual work gives."""

import statika as st
from readback import places, truth
from readback.registry import FORMULAS, sentence, table
from readback.tables import maths
from readback.tex import Along, Near, read, sides
from readback.topics.deflection_line import SHARES, name_of
from readback.units import assert_heading
from statika.model.part import symbols_in
from statika.model.units import LENGTH


class Member:
    """The true w and θ of a member, as functions of the variable that the text takes."""

    def __init__(self, reader, name):
        self.reader, self.name, self.outline = reader, name, reader.outline(name)
        self.first = name, reader.structure.member(name).start

    def measure(self, by_x):
        outline = self.outline
        self.ends = (outline.x, outline.point(outline.length).real) if by_x else (0, outline.length)

    def distance(self, place):
        if places.is_traced(self.outline):
            return places.distance(self.outline, place)
        return self.outline.length * (place - self.ends[0]) / (self.ends[1] - self.ends[0])

    def function(self, quantity):
        true = truth.along(self.reader.solution, quantity, self.reader.values)
        return Along(lambda place: -true(self.distance(place)), *sorted(self.ends))


@sentence("stretches_heading")
def heading(reader, _, name):
    reader.bent, reader.wanted, reader.state = Member(reader, name), None, reader.solution


@sentence("stretches_axes")
def axes(reader, formulas, *fills):
    member, (w, theta, x) = reader.bent, map(name_of, formulas[:3])
    member.measure(fills[-1] == reader.language.text("stretches_x"))
    at = member.name, truth.PLACE
    member.w, member.x = w, x
    member.names = {w: member.function(st.Displacement(at, "y"))}
    member.names[theta] = member.function(st.Rotation(at))
    reader.names |= member.names


@FORMULAS.append
def own_rotation(reader, chains):
    """With a place for its argument, θ is the section's rotation and never a curve's slope."""
    if hasattr(reader, "bent") and any(left.strip().startswith(r"\theta(") for left, *_ in chains):
        reader.local |= reader.bent.names


@sentence("stretches_sag")
def sag(reader, *_):
    solution = reader.solution
    reader.integrated = -st.Displacement(reader.bent.first, "y")
    if not any(joint.member == reader.bent.name for joint in reader.structure.joints):
        reader.integrated = -st.Displacement(reader.bent.first[1], "y")
    reader.state = solution.virtual_state(reader.integrated, solution.primary)


@sentence("stretches_turn")
def turn(reader, *_):
    reader.integrated = -st.Rotation(reader.bent.first)
    reader.state = reader.solution.virtual_state(reader.integrated, reader.solution.primary)


@sentence("stretches_idea")
def idea(reader, _):
    reader.state = reader.solution


@sentence("stretches_run")
def run(reader, formulas):
    reader.range = formulas[0]
    reader.seen["stretch"] += 1


@table("head_coordinate head_deflection")
def ordinates(reader, rows):
    true = reader.bent.names[reader.bent.w]
    for cell in reader.header:
        assert_heading(reader, cell, LENGTH)
    for row in rows:
        place, value = (read(sides(maths(c)[0])[0][-1], True)(reader.names) for c in row)
        assert value.meets(true.at(place, 0)), row


@sentence("stretches_up", "stretches_down")
def answer(reader, formulas, _):
    member = reader.bent
    quantity = next(
        q for q in reader.asked if isinstance(q, st.Displacement) and q.at[0] == member.name
    )
    reader.asked.remove(quantity)
    (_, link), _ = sides(formulas[0])
    (running,) = symbols_in(quantity) - reader.values.keys() or [None]
    true = reader.solution[quantity]
    for share in SHARES:
        place = member.ends[0] + share * (member.ends[1] - member.ends[0])
        given = {running: place} if running else {}
        value = truth.number(true, reader.values | given)
        names = reader.names | {symbol.name: place for symbol in given}
        assert read(link, True)(names).meets(Near(value, 1e-12))
    reader.seen["deflection line"] += 1
