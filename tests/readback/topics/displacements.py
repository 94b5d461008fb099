"""The quantities that were asked for."""

import statika as st
from readback.registry import sentence
from statika.model.quantities import Kinematic


@sentence("asked", "wanted")
def asked(reader, *_):
    reader.wanted = quantity = reader.asked.pop(0)
    if isinstance(quantity, Kinematic) and not isinstance(reader.solution, st.TimeSolution):
        reader.state = reader.solution.virtual_state(quantity, reader.solution.primary)


@sentence("sense_known")
def sense_known(reader, _, way):
    negative = way in [reader.language.text(f"way_{axis}_minus") for axis in "xym"]
    assert negative == (reader.number(reader.solution[reader.wanted]).real < 0)
