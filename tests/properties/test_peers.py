"""Both solvers against programs written by others."""

import random

import pytest
import sympy
from Pynite import FEModel3D
from random_models import assert_agree
from sympy.physics.continuum_mechanics.beam import Beam

import statika as st


def random_frame(rng):
    """A skewed grid on clamps and pins, with some hinges, a spring, a settlement and loads."""
    bays, storeys = rng.randint(1, 2), rng.randint(1, 2)
    nodes = {
        f"N{i}{k}": (5 * i + rng.randint(-9, 9) / 10, 3 * k + rng.randint(-5, 5) / 10)
        for i in range(bays + 1)
        for k in range(storeys + 1)
    }

    def section():
        return st.Elastic(rng.randint(1, 9) * 1000, rng.randint(1, 9) * 10**5)

    members = [
        st.Beam(f"N{i}{k}", f"N{i}{k + 1}", section())
        for i in range(bays + 1)
        for k in range(storeys)
    ]
    members += [
        st.Beam(f"N{i}{k}", f"N{i + 1}{k}", section(), rng.choice([None, None, "start", "end"]))
        for i in range(bays)
        for k in range(1, storeys + 1)
    ]
    supports = [
        st.Fixed("N00"),
        *(rng.choice([st.Fixed, st.Pinned])(f"N{i}0") for i in range(1, bays + 1)),
    ]
    loads = [
        st.Force("N01", rng.randint(1, 9), -3),
        st.Couple("N10", 7),
        st.Settlement("N00", dy=-0.01),
    ]
    for member in rng.sample(members, 3):
        loads.append(st.Distributed(member.name, qy=(-rng.randint(1, 9), -2), span=(0.3, 1.7)))
        loads.append(st.Force((member.name, 1.1), fx=rng.randint(1, 9)))
    return st.Structure(nodes, members, [*supports, st.Spring(f"N{bays}{storeys}", kx=400)]), loads


def pynite(structure, loads):
    """The same problem in PyNite, as a space frame held in its plane."""
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, (x, y) in structure.nodes.items():
        model.add_node(name, x, y, 0)
        held = "".join(support.held for support in structure.supported.get(name, ()))
        model.def_support(name, "x" in held, "y" in held, True, True, True, "m" in held)
    for spring in (s for s in structure.supports if isinstance(s, st.Spring)):
        model.def_support_spring(spring.node, "DX", spring.kx)
    for member in structure.members:
        section = structure.section_of(member)
        model.add_section(member.name, section.EA, section.EI, section.EI, 1)
        model.add_member(member.name, member.start, member.end, "unit", member.name)
        model.def_releases(member.name, Rzi=member.hinged == "start", Rzj=member.hinged == "end")
    for load in loads:
        match load:
            case st.Force(at=(member, s)):
                model.add_member_pt_load(member, "FX", load.fx, s)
            case st.Force():
                model.add_node_load(load.at, "FX", load.fx)
                model.add_node_load(load.at, "FY", load.fy)
            case st.Couple():
                model.add_node_load(load.at, "MZ", load.m)
            case st.Settlement():
                model.def_node_disp(load.node, "DY", load.dy)
            case st.Distributed():
                model.add_member_dist_load(load.member, "FY", *load.ends("qy"), *(load.span or ()))
    model.analyze_linear()
    return model


@pytest.mark.parametrize("solve", [st.solve, st.solve_numeric])
@pytest.mark.parametrize("seed", range(12))
def test_random_frames_agree_with_pynite(solve, seed):
    structure, loads = random_frame(random.Random(seed))
    ours, theirs = solve(structure, loads), pynite(structure, loads).nodes
    feet = [s.node for s in structure.supports if s.held]
    assert_agree(
        [ours[st.Reaction(node, axis)] for node in feet for axis in "xym"],
        [
            getattr(theirs[node], key)["Combo 1"]
            for node in feet
            for key in ("RxnFX", "RxnFY", "RxnMZ")
        ],
    )
    assert_agree(
        [ours[st.Displacement(node, axis)] for node in structure.nodes for axis in "xy"],
        [getattr(theirs[node], key)["Combo 1"] for node in structure.nodes for key in ("DX", "DY")],
    )


@pytest.mark.parametrize("seed", range(4))
def test_continuous_beams_equal_sympys(seed):
    """SymPy's Beam is a sound reference for a constant EI on rigid supports."""
    rng = random.Random(seed)
    stops = [0, *sorted(rng.sample(range(3, 20), 3))]
    unknowns = sympy.symbols("R0:4")
    theirs = Beam(stops[-1], 1, 1)
    for unknown, x in zip(unknowns, stops, strict=True):
        theirs.apply_load(unknown, x, -1)
    theirs.apply_load(-3, 0, 0)
    theirs.apply_load(-7, 2, -1)
    theirs.bc_deflection = [(x, 0) for x in stops]
    theirs.solve_for_reaction_loads(*unknowns)
    beam = st.Structure(
        {name: (x, 0) for name, x in zip("ABCD", stops, strict=True)},
        list(map(st.Beam, "ABC", "BCD")),
        [st.Pinned("A"), *map(st.Roller, "BCD")],
        section=st.Elastic(EI=1),
    )
    ours = st.solve(
        beam, [st.Force(("A-B", 2), fy=-7), *(st.Distributed(m.name, qy=-3) for m in beam.members)]
    )
    assert [ours[st.Reaction(node, "y")] for node in "ABCD"] == [
        theirs.reaction_loads[r] for r in unknowns
    ]
