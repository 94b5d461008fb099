from sympy import symbols

import statika as st

EJ = symbols("EJ", positive=True)
frame = st.Structure(
    nodes={"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
    members=[
        st.Beam("A", "B"),
        st.Beam("B", "C", st.Elastic(EI=2 * EJ)),
        st.Beam("C", "D"),
    ],
    supports=[st.Fixed("A"), st.Pinned("D")],
    section=st.Elastic(EI=EJ),
)
loads = [st.Distributed("B-C", qy=-10), st.Force("B", fx=12)]

st.explain(st.solve(frame, loads), st.Displacement("B", "x"))
