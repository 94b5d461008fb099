"""Reactions and internal forces."""

from readback import truth
from readback.registry import sentence
from readback.tex import sides


@sentence("on_arc")
def on_arc(reader, formulas, member, _):
    radius, reader.range = 1 / abs(reader.outline(member).curvature), formulas[-1]
    for letter, kind in truth.FORCES.items():
        force = truth.along(reader.solution, kind(member, truth.PLACE), reader.values)
        reader.local[letter] = lambda names, force=force: force(radius * names["varphi"])
    reader.local["N_alpha"] = reader.local["N"]


@sentence("vanishing")
def vanishing(reader, formulas):
    for name in sides(formulas[0])[0][:-1]:
        for member in reader.structure.members:
            force = truth.FORCES[name.strip()[0]](member.name, truth.PLACE)
            assert abs(truth.along(reader.solution, force, reader.values)(0.1)) < 1e-12
