"""A part of a kind that nothing knows is refused, and never skipped or taken for another."""

from dataclasses import dataclass, replace

import pytest
from examples import UNIT, chain

import statika as st
from statika.model.loads import Load, Spread
from statika.model.members import Member
from statika.model.part import Section
from statika.model.quantities import Kinematic, Static

BEAM = chain([0, 4], [st.Fixed("A"), st.Roller("B")])
LOADS = [st.Couple("B", 1)]


@dataclass(frozen=True)
class Snow(Spread):
    member: str


@dataclass(frozen=True)
class Ghost(Load):
    pass


@dataclass(frozen=True)
class Catenary(Member):
    start: str
    end: str
    section: object = UNIT
    hinged: object = None
    name: str = "A-B"


@dataclass(frozen=True)
class Plastic(Section):
    pass


@dataclass(frozen=True)
class Stress(Static):
    pass


@dataclass(frozen=True)
class Twist(Kinematic):
    pass


CONSUMERS = {
    "solve": st.solve,
    "solve_numeric": st.solve_numeric,
    "step_in_time": lambda *problem: st.step_in_time(*problem, [1])[st.Rotation("B")],
    "reciprocity": lambda structure, loads: st.reciprocity(structure, loads, LOADS),
    "under": lambda beam, loads: st.influence_line(beam, st.Rotation("B"), ["A-B"]).under(loads),
    "plot": st.plot,
}


@pytest.mark.parametrize("consumer", CONSUMERS)
@pytest.mark.parametrize("load", [Snow("A-B"), Ghost()])
def test_a_load(consumer, load):
    with pytest.raises(st.ModelError, match=type(load).__name__):
        CONSUMERS[consumer](BEAM, [*LOADS, load])


@pytest.mark.parametrize("section", [st.PowerLaw(1, 2, 1), st.Viscoelastic(st.Maxwell(1, 2), 1)])
def test_a_load_under_another_law(section):
    with pytest.raises(st.ModelError, match="Snow"):
        st.solve(replace(BEAM, section=section), [Snow("A-B")])


@pytest.mark.parametrize("consumer", CONSUMERS)
def test_a_member(consumer):
    with pytest.raises(st.ModelError, match="Catenary"):
        CONSUMERS[consumer](replace(BEAM, members=[Catenary("A", "B")]), LOADS)


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
def test_a_section(solve):
    with pytest.raises(st.ModelError, match="Plastic"):
        solve(replace(BEAM, section=Plastic()), LOADS)


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("quantity", [Stress(), Twist()])
def test_a_quantity(solve, quantity):
    with pytest.raises(st.ModelError, match=type(quantity).__name__):
        solve(BEAM, LOADS)[quantity]
