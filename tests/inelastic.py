"""The frames of tasks 3.7 to 3.12, for any section."""

from examples import chain

import statika as st


def gable(section, l, h, P):
    frame = chain([(0, 0), (l, h), (2 * l, 0)], [st.Pinned("A"), st.Pinned("C")], section=section)
    return frame, [st.Force("B", fx=P)], [st.Reaction("C", "x")]


def hinged_portal(section, l, h, P):
    frame = chain([(0, 0), (0, h), (l, h), (l, 0)], [st.Fixed("A"), st.Pinned("D")], ["B"], section)
    return frame, [st.Force("B", fx=P)], [st.Moment("B-C", "C")]


def linked_columns(column, link, l, h, P):
    frame = st.Structure(
        {"A": (0, 0), "B": (0, h), "C": (l, h), "D": (l, 0)},
        [st.Beam("A", "B", column), st.Bar("B", "C", link), st.Beam("D", "C", column)],
        [st.Fixed("A"), st.Fixed("D")],
    )
    return frame, [st.Force("B", fx=P)], [st.Normal("B-C")]


def propped_portal(section, l, h, P):
    points = [(0, 0), (0, h), (l, h), (2 * l, h), (2 * l, 0)]
    frame = chain(points, [st.Pinned("A"), st.Roller("C"), st.Pinned("E")], ["C"], section)
    return frame, [st.Force("B", fx=P)], [st.Reaction("E", "y")]


def heated_tie(section, l, alpha, total):
    frame = st.Structure(
        {"A": (0, 0), "B": (l, l), "C": (2 * l, 0)},
        [st.Beam("A", "B"), st.Beam("B", "C"), st.Bar("A", "C")],
        [st.Pinned("A"), st.Roller("C")],
        section=section,
    )
    return frame, [st.Temperature("A-C", alpha, total / 2, total / 2)], [st.Normal("A-C")]


def sinking_clamp(section, l, depth):
    frame = chain([(0, 0), (0, l), (l, l)], [st.Fixed("A"), st.Roller("C")], section=section)
    return frame, [st.Settlement("A", dy=-depth)], [st.Reaction("C", "y")]
