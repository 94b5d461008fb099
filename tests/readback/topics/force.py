"""The states of the force method, and their sum."""

import re

import statika as st
from readback import truth
from readback.registry import sentence
from statika.methods.creep.working import CreepWorking


@sentence("state_unit")
def state_unit(reader, formulas):
    letter, index = re.match(r"(\w)_\{(\d+)", formulas[0]).groups()
    system = reader.solution if letter == "X" else reader.solution.second_system(None)
    reader.state = system.unit_states[int(index) - 1]


@sentence("state_load")
def state_load(reader, _):
    if not isinstance(reader.solution, st.TimeSolution):
        reader.state = reader.solution.load_state
        return
    loaded = [case.state for case in CreepWorking(reader.solution).cases() if case.state.members]
    reader.state, reader.case = loaded[reader.case], reader.case + 1


@sentence("state_imposed")
def state_imposed(reader, _):
    assert not reader.solution.load_state.members


@sentence("superposition_M", "superposition_N")
def superposition_M(reader, formulas):
    reader.local = {
        k: v for f in "MN" for k, v in truth.superposed(reader.solution, f, reader.values).items()
    }


@sentence("no_overlap")
def no_overlap(reader, formulas):
    reader.statement(formulas[0].replace(r"\dots = ", ""), "")
