"""The canonical equations with their numbers put in, and the common stiffness cancelled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.elastic import ElasticSolution
from statika.model import numbers
from statika.sections.elastic import Elastic
from statika.sections.power_law import PowerLaw
from statika.statics.working import Equation, Name, Unknown

# A power law comes here only with the exponent 1.
_HOOKEAN = Elastic, PowerLaw


@dataclass(frozen=True)
class System:
    """The ``equations`` of compatibility, but for those that read 0 = 0, and the same ``cleared``.

    They are cleared by a ``multiplier``: the stiffness of a ``member``, or the letters in it.
    ``rigid`` holds Σ ∫ N·N̄ ds = 0 for each redundant of zero flexibility, by its number.
    """

    equations: Sequence[Equation]
    cleared: Sequence[Equation]
    multiplier: Expr
    member: str
    rigid: dict[int, Equation]
    unknowns: dict[Name, Expr]


def canonical_system(solution: ElasticSolution) -> System:
    """The equations that a solution's redundants satisfy."""
    field, rigidity = solution.frame.field, solution.rigidity
    names = [Name("X", str(k)) for k in range(1, solution.degree + 1)]
    unknowns = list(map(Unknown, names, map(solution.state.value, solution.redundants)))

    def equation(row: Iterable[tuple[int, Scalar]], free: Scalar, times: Scalar) -> Equation:
        products: list[Sequence[Scalar | Unknown]] = [(c * times, unknowns[k]) for k, c in row]
        return Equation.of(field, [*products, (free * times,)])

    def flexible(times: Scalar) -> list[Equation]:
        rows = enumerate(solution.compatibility.flexibility)
        return [
            equation(sorted(row.items()), solution.gaps[i], times)
            for i, row in rows
            if i not in rigidity.states
        ]

    rigid = {}
    for i, stress in rigidity.states.items():
        states = *solution.unit_states, solution.load_state
        *row, free = (rigidity.axial(state).work(stress) for state in states)
        rigid[i + 1] = equation(enumerate(row), free, field.one)
    multiplier, member = _common_stiffness(solution)
    equations = flexible(field.one)
    cleared = equations if multiplier == 1 else flexible(field.lift(multiplier))
    values = dict(zip(names, solution.X, strict=True))
    return System(equations, cleared, multiplier, member, rigid, values)


def _common_stiffness(solution: ElasticSolution) -> tuple[Expr, str]:
    """The commonest stiffness that the unit states work against, and a member that has it.

    Bending comes before stretching. Of 2·EJ only EJ counts, and letters come before numbers.
    """
    structure = solution.structure
    for letter in "MNT":
        found: dict[str, Expr] = {}
        for member in structure.members:
            section, name = structure.section_of(member), member.name
            given = section.stiffnesses.get(letter) if isinstance(section, _HOOKEAN) else None
            if given is not None and any(u.carries(letter, [name]) for u in solution.unit_states):
                stiffness = numbers.exact(given)
                letters = stiffness.as_independent(*stiffness.free_symbols, as_Add=False)[1]
                found[name] = stiffness if stiffness.is_number else letters
        if found:
            counts = Counter(found.values())
            chosen = max(found, key=lambda name: (not found[name].is_number, counts[found[name]]))
            return found[chosen], chosen
    return sympy.S.One, ""
