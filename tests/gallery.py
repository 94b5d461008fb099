"""Varied structures that between them use every symbol: (structure, loads, quantities) by name."""

from examples import EF, EJ, P, R, chain, h, l, q, ring

import statika as st

BENDING = st.Elastic(EI=EJ)
MODELS = {
    "continuous": (
        chain([0, 6, 10, 15, 17], [st.Fixed("A"), *map(st.Roller, "BCD")], section=BENDING),
        [
            st.Distributed("A-B", qy=-12),
            st.Force(("B-C", 1.5), fy=-30),
            st.Distributed("C-D", qy=(0, -18)),
            st.Couple("E", -15),
        ],
        [st.Displacement("E", "y")],
    ),
    "gerber": (
        chain(
            [0, 4, 6, 10],
            [st.Fixed("A"), st.Roller("C"), st.Spring("D", ky=500)],
            ["B"],
            st.Elastic(EI=4000),
        ),
        [
            st.Distributed("A-B", qy=-5, span=(1, 4)),
            st.Force(("C-D", 2), 8, -20),
            st.Settlement("C", dy=-0.01),
        ],
        [st.Rotation(("A-B", "B"))],
    ),
    "sloping": (
        chain(
            [(0, 0), (3, 4), (6, 4), (9, 4), (9, 0)],
            [st.Pinned("A"), st.Spring("E", kx=EJ / 8, ky=EJ / 9)],
            ["C"],
            BENDING,
        ),
        [st.Distributed("A-B", qy=-8, per="projection"), st.Force(("D-E", 2), fx=-9)],
        [st.ChordRotation("C", "E")],
    ),
    "portal": (
        chain(
            [(0, 0), (0, 4), (6, 4), (6, 0)],
            [st.Fixed("A"), st.Fixed("D")],
            section=st.Elastic(EI=9000),
        ),
        [
            st.Distributed("B-C", qy=-10),
            st.Force("B", fx=12),
            st.Temperature("C-D", 1e-5, -10, 20, 0.4),
        ],
        [st.Displacement("B", "x")],
    ),
    "truss": (
        st.Structure(
            {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (12, 0), "E": (4, 3), "F": (8, 3)},
            [
                st.Bar(*ends)
                for ends in ("AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "BF", "EC")
            ],
            [st.Pinned("A"), st.Roller("D")],
            section=st.Elastic(EA=90000),
        ),
        [st.Force("B", fy=-30), st.Force("F", fx=12), st.Misfit("E-F", -0.002)],
        [st.Displacement("B", "y")],
    ),
    "tied_arch": (
        st.Structure(
            {"A": (0, 0), "B": (8, 0)},
            [st.Arc("A", "B", through=(4, 2)), st.Bar("A", "B", st.Elastic(EA=20 * EJ), "tie")],
            [st.Pinned("A"), st.Roller("B")],
            section=BENDING,
        ),
        [st.Distributed("A-B", qy=-10, per="projection")],
        [st.Displacement("B", "x")],
    ),
    "ring": (ring(R), [st.Force("T", fy=-P)], [st.Displacement("T", "y")]),
    "symbolic": (
        chain(
            [(0, 0), (0, h), (l, h)], [st.Fixed("A"), st.Roller("C")], section=st.Elastic(EJ, EF)
        ),
        [st.Distributed("B-C", qy=-q), st.Force("B", fx=P)],
        [],
    ),
    "oddities": (
        chain(
            [(0, 0), (0, 3), (4, 3), (8, 6)],
            [
                st.Guided("A", "x"),
                st.Roller("D", (4, -3)),
                st.Support("B", "m"),
                st.Roller("C"),
                st.Spring("C", km=50),
            ],
            section=st.Elastic(EI=100, GA=900),
        ),
        [
            st.Distributed("C-D", qn=-3),
            st.Distributed("A-B", qx=(4, 0)),
            st.Distributed("B-C", qx=2),
            st.Settlement("A", rotation=0.01),
        ],
        [],
    ),
    "closed": (
        st.Structure(
            {"A": (0, 0), "B": (0, 3), "C": (6, 3), "D": (6, 0)},
            [st.Beam(*ends) for ends in ("AB", "BC", "CD", "DA")],
            [st.Pinned("A"), st.Roller("D")],
            section=BENDING,
        ),
        [st.Distributed("B-C", qy=-q)],
        [],
    ),
}
