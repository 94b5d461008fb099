"""What the tests of derived influence lines share."""

from problems import values_of

import statika as st
from statika.methods.influence.derivation import Derivation
from statika.model.part import symbols_in


def line_with_values(solution, quantity, path, rng):
    """A line for a random load and way along a path, with numbers for the structure's symbols."""
    structure, load = solution.structure, rng.choice(["force", "force", "force", "couple"])
    line = st.influence_line(structure, quantity, path[:: rng.choice([1, 1, -1])], load)
    used = symbols_in(structure)
    return line, {symbol: x for symbol, x in values_of(solution).items() if symbol in used}


def derived_line(line):
    """The reaches and formulas that the steps derive for a line."""
    derivation = Derivation(line)
    if derivation.statics:
        return derivation.redundants.line if line.reciprocal.degree else derivation.statics.line
    (found,) = derivation.shape.lines
    return found
