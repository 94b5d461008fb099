import statika as st

beam = st.Structure(
    nodes={"A": (0, 0), "B": (6, 0), "C": (10, 0)},
    members=[st.Beam("A", "B"), st.Beam("B", "C")],
    supports=[st.Pinned("A"), st.Roller("B"), st.Roller("C")],
    section=st.Elastic(EI=1),
)
line = st.influence_line(beam, st.Moment("A-B", 3), ["A-B", "B-C"])

st.explain(line)
