from sympy import pi, symbols

import statika as st

R, P, EJ = symbols("R P EJ", positive=True)
arch = st.Structure(
    nodes={"A": (-R, 0), "B": (R, 0)},
    members=[st.Arc("A", "B", through=(0, R))],
    supports=[st.Pinned("A"), st.Pinned("B")],
    section=st.Elastic(EI=EJ),
)
crown = ("A-B", pi * R / 2)
solution = st.solve(arch, [st.Force(crown, fy=-P)])

st.explain(solution, st.Displacement(crown, "y"))
