"""Structures and assertions that several test modules share."""

from dataclasses import dataclass

import sympy
from sympy import symbols

import statika as st
from statika.model.members import Traced

EJ, EF, P, q, l, h, a, b, R = symbols("EJ EF P q l h a b R", positive=True)
UNIT = st.Elastic(EI=1)


@dataclass(frozen=True, repr=False)
class Rib(Traced):
    """A member for a test's own curve, which needs only a ``trace``."""

    start: str
    end: str
    section: object = None
    hinged: object = None
    name: str = ""


def same(found, expected):
    """Whether two expressions are identically equal."""
    return sympy.simplify(found - expected) == 0


def chain(points, supports, hinges=(), section=UNIT):
    """Beams from each point to the next. The nodes are A, B, C...; a number stands for (x, 0)."""
    names = [chr(ord("A") + i) for i in range(len(points))]
    nodes = {n: p if isinstance(p, tuple) else (p, 0) for n, p in zip(names, points, strict=True)}
    members = list(map(st.Beam, names, names[1:]))
    return st.Structure(nodes, members, supports, hinges, section)


def reactions(solution, direction="y"):
    return [solution[st.Reaction(node, direction)] for node in solution.structure.supported]


def ring(radius=R, section=None):
    """Two half circles between the bottom B and the top T, held only against rigid motion."""
    return st.Structure(
        {"B": (0, -radius), "T": (0, radius)},
        [st.Arc("B", "T", center=(0, 0)), st.Arc("T", "B", center=(0, 0))],
        [st.Pinned("B"), st.Roller("T", along="y")],
        section=section or st.Elastic(EI=EJ),
    )
