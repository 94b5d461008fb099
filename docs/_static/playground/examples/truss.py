import statika as st

bars = ["AB", "BC", "CD", "DA", "AC", "BD"]
truss = st.Structure(
    nodes={"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)},
    members=[st.Bar(start, end) for start, end in bars],
    supports=[st.Pinned("A"), st.Roller("B")],
    section=st.Elastic(EA=90_000),
)
loads = [st.Force("D", fx=24), st.Misfit("A-C", 0.002)]

st.explain(st.solve(truss, loads), st.Displacement("C", "x"))
