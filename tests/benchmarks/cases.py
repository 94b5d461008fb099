"""Each benchmark, by this library and by a peer: both start from nothing and give one answer."""

import numpy as np
import sympy
from sympy.physics.continuum_mechanics.beam import Beam

import statika as st

q, EJ, l = sympy.symbols("q EJ l", positive=True)
BAY, STOREY, EI, EA, LOAD, WIND = 6.0, 3.5, 2e4, 1e6, -10.0, 5.0


def continuous(lengths, stiffness=EJ):
    names = [f"N{i}" for i in range(len(lengths) + 1)]
    return st.Structure(
        {name: (sum(lengths[:i]), 0) for i, name in enumerate(names)},
        list(map(st.Beam, names, names[1:])),
        [st.Pinned("N0"), *map(st.Roller, names[1:])],
        section=st.Elastic(EI=stiffness),
    )


def reactions(lengths):
    beam = continuous(lengths)
    solution = st.solve(beam, [st.Distributed(member.name, qy=-q) for member in beam.members])
    return [solution[st.Reaction(node, "y")] for node in beam.nodes]


def sympy_reactions(lengths):
    stops = [sum(lengths[:i]) for i in range(len(lengths) + 1)]
    unknowns, beam = sympy.symbols(f"R0:{len(stops)}"), Beam(stops[-1], EJ, 1)
    for unknown, x in zip(unknowns, stops, strict=True):
        beam.apply_load(unknown, x, -1)
    beam.apply_load(-q, 0, 0)
    beam.bc_deflection = [(x, 0) for x in stops]
    beam.solve_for_reaction_loads(*unknowns)
    return [beam.reaction_loads[unknown] for unknown in unknowns]


def grid(size):
    """The nodes, columns and beams of a frame of so many bays and storeys."""
    rows = range(size + 1)
    nodes = {f"{i}.{k}": (BAY * i, STOREY * k) for i in rows for k in rows}
    columns = [(f"{i}.{k}", f"{i}.{k + 1}") for i in rows for k in rows[:-1]]
    beams = [(f"{i}.{k}", f"{i + 1}.{k}") for i in rows[:-1] for k in rows[1:]]
    return nodes, columns, beams


def frame(size):
    nodes, columns, beams = grid(size)
    structure = st.Structure(
        nodes,
        [st.Beam(*ends) for ends in columns + beams],
        [st.Fixed(f"{i}.0") for i in range(size + 1)],
        section=st.Elastic(EI, EA),
    )
    loads = [st.Distributed(f"{start}-{end}", qy=LOAD) for start, end in beams]
    solution = st.solve_numeric(
        structure, loads + [st.Force(f"0.{k}", WIND) for k in range(1, size + 1)]
    )
    return [solution[st.Displacement(f"0.{size}", "x")], solution[st.Reaction("0.0", "m")]]


def pynite_frame(size):
    from Pynite import FEModel3D

    nodes, columns, beams = grid(size)
    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    model.add_section("all", EA, EI, EI, 1)
    for name, (x, y) in nodes.items():
        model.add_node(name, x, y, 0)
        model.def_support(name, not y, not y, True, True, True, not y)
    for start, end in columns + beams:
        model.add_member(f"{start}-{end}", start, end, "unit", "all")
    for start, end in beams:
        model.add_member_dist_load(f"{start}-{end}", "FY", LOAD, LOAD)
    for k in range(1, size + 1):
        model.add_node_load(f"0.{k}", "FX", WIND)
    model.analyze_linear(check_stability=False)
    return [model.nodes[f"0.{size}"].DX["Combo 1"], model.nodes["0.0"].RxnMZ["Combo 1"]]


def opensees_frame(size):
    import openseespy.opensees as ops

    nodes, columns, beams = grid(size)
    number = {name: i for i, name in enumerate(nodes, 1)}
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for name, (x, y) in nodes.items():
        ops.node(number[name], x, y)
        if not y:
            ops.fix(number[name], 1, 1, 1)
    for i, (start, end) in enumerate(beams + columns, 1):
        ops.element("elasticBeamColumn", i, number[start], number[end], EA, 1.0, EI, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-range", 1, len(beams), "-type", "-beamUniform", LOAD)
    for k in range(1, size + 1):
        ops.load(number[f"0.{k}"], WIND, 0.0, 0.0)
    ops.system("SparseSYM")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    ops.reactions()
    return [ops.nodeDisp(number[f"0.{size}"], 1), ops.nodeReaction(number["0.0"], 3)]


def influence():
    beam = continuous([10] * 5, 1)
    line = st.influence_line(
        beam, st.Moment("N1-N2", "N2"), [member.name for member in beam.members]
    )
    return line(np.linspace(0, 50, 501))


def pycba_influence():
    import pycba

    lines = pycba.InfluenceLines([10.0] * 5, 1.0, [-1, 0] * 6)
    lines.create_ils(step=0.1)
    return lines.get_il(20.0, "M")[1]


def awkward_frame():
    """Ten members between coordinates typed to two decimals, six times indeterminate."""
    xs = [0, 0.37, 2.91, 5.48, 7.83, 8.19, 10.76, 13.05, 15.64, 16.02]
    ys = [0, 3.21, 4.87, 5.33, 3.58, 3.97, 5.12, 4.66, 3.09, 0.14]
    nodes = {f"N{i}": point for i, point in enumerate(zip(xs, ys, strict=True))} | {
        "F": (8.41, -0.23)
    }
    members = [st.Beam(f"N{i}", f"N{i + 1}") for i in range(9)] + [st.Beam("F", "N5")]
    structure = st.Structure(
        nodes, members, list(map(st.Fixed, ("N0", "N9", "F"))), section=st.Elastic(EJ)
    )
    solution = st.solve(structure, [st.Distributed(member.name, qy=-3.7) for member in members])
    return [*solution.X, solution[st.Displacement("N3", "y")]]
