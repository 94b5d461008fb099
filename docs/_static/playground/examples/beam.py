from sympy import symbols

import statika as st

EJ = symbols("EJ", positive=True)
beam = st.Structure(
    nodes={"L": (0, 0), "R": (8, 0)},
    members=[st.Beam("L", "R")],
    supports=[st.Fixed("L"), st.Support("R", holds="m")],
    section=st.Elastic(EI=EJ),
)
loads = [st.Distributed("L-R", qy=-10)]
solution = st.solve(beam, loads, redundants=[st.Reaction("R", "m")])

solution.X
st.explain(solution, st.Displacement(("L-R", 3), "y"))
