"""The canonical equations with their numbers put in, and the common stiffness cancelled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import sympy

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.methods.force.elastic import ElasticSolution
from statika.methods.virtual_work.integrands import constant_and_shape
from statika.model import numbers
from statika.model.along import varies
from statika.sections.elastic import Elastic
from statika.sections.power_law import PowerLaw
from statika.statics.axis import Axis
from statika.statics.varying import branches_of
from statika.statics.working import Equation, Name, Unknown

# A power law comes here only with the exponent 1.
_HOOKEAN = Elastic, PowerLaw


@dataclass(frozen=True)
class System:
    """The ``equations`` of compatibility, but for those that read 0 = 0, and the same ``cleared``.

    They are cleared by a ``multiplier``: the stiffness of a ``member``, or the letters in it.
    If that stiffness ``varies``, it is its constant factor.
    ``rigid`` holds Σ ∫ N·N̄ ds = 0 for each redundant of zero flexibility, by its number.
    """

    equations: Sequence[Equation]
    cleared: Sequence[Equation]
    multiplier: Expr
    member: str
    rigid: dict[int, Equation]
    unknowns: dict[Name, Expr]
    varies: bool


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
    multiplier, member, uneven = _common_stiffness(solution)
    equations = flexible(field.one)
    cleared = equations if multiplier == 1 else flexible(field.lift(multiplier))
    values = dict(zip(names, solution.X, strict=True))
    return System(equations, cleared, multiplier, member, rigid, values, uneven)


def _common_stiffness(solution: ElasticSolution) -> tuple[Expr, str, bool]:
    """The commonest stiffness that the unit states work against, and a member that has it.

    Bending comes before stretching. Of 2·EJ only EJ counts, and letters come before numbers.
    The last value says whether the member's stiffness varies.
    """
    structure = solution.structure
    for letter in "MNT":
        found: dict[str, Expr] = {}
        uneven = set[str]()
        for member in structure.members:
            section, name = structure.section_of(member), member.name
            given = section.stiffnesses.get(letter) if isinstance(section, _HOOKEAN) else None
            if given is not None and any(u.carries(letter, [name]) for u in solution.unit_states):
                if varies(stiffness := numbers.exact(given)):
                    uneven.add(name)
                    stiffness = _least_factor(solution.frame.axes[name], stiffness)
                letters = stiffness.as_independent(*stiffness.free_symbols, as_Add=False)[1]
                found[name] = stiffness if stiffness.is_number else letters
        if found:
            counts = Counter(found.values())
            ranks = {n: (not k.is_number, counts[k], n not in uneven) for n, k in found.items()}
            chosen = max(ranks, key=ranks.__getitem__)
            return found[chosen], chosen, chosen in uneven
    return sympy.S.One, "", False


def _least_factor(axis: Axis, stiffness: Expr) -> Expr:
    """The least of the constant factors that a stiffness has along a member."""
    branches = branches_of(axis, stiffness, axis.start, axis.end, axis.member)
    factors = (constant_and_shape(branch.formula)[0] for branch in branches)
    return min(factors, key=lambda factor: abs(axis.field.value(axis.field.lift(factor))))
