"""The nodes at which members were divided."""

import re

from readback.registry import sentence
from readback.tex import read
from readback.units import assert_unit
from statika.model.part import At
from statika.model.units import LENGTH


@sentence("divided")
def divided(reader, formulas, text):
    """Each node is named, and its coordinates put it where the sentence says."""
    origins = reader.structure.origins
    starts = {m.end: m for m in reader.structure.members if m.end in origins}
    for clause, formula in zip(text.split("; "), formulas, strict=True):
        key, (node, member, *start) = reader.recognise(
            clause, ["divided_at_distance", "divided_at_coordinate"]
        )
        whole, s = origins[node]
        assert member == whole.name and isinstance(s, At) == (key == "divided_at_coordinate")
        value, unit = re.fullmatch(r"(.*?)(?:\\ (\[?\\text.*))?", formula).groups("")
        axis, *sides = re.split(r"=|\\approx", value)
        shown = read((sides or [axis])[-1], True)(reader.names)
        if isinstance(s, At):
            found = reader.number(reader.structure.nodes[node]["xy".index(axis.strip())])
        else:
            found = 0.0
            while node in origins:
                found, node = found + reader.outline(starts[node].name).length, starts[node].start
            assert start == [node]
        assert_unit(reader, unit, LENGTH if found else None)
        assert abs(shown.value - found) <= 1e-3 * abs(found) + 1e-12, clause
        reader.seen["new node"] += 1
