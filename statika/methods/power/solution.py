"""A power-law structure, solved."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import sympy

from statika.algebra.field import NeedsFloats
from statika.algebra.linear import Elimination, Vector
from statika.algebra.sample import Expr, Sample
from statika.algebra.variables import Variable, published
from statika.methods.force.elastic import solve_elastic
from statika.methods.force.rigidity import Rigidity
from statika.methods.force.solution import Solution
from statika.methods.power.closed_form import binomial
from statika.methods.power.energy import TOLERANCE, minimise
from statika.methods.power.integrals import Powers, closed_integral, numeric_integral, open_integral
from statika.methods.power.laws import Law, Laws
from statika.methods.power.shape import integrated
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.numbers import Number
from statika.model.part import symbols_in
from statika.model.quantities import Displacement, Quantity, Rotation, Static
from statika.model.results import Graph, Substitution
from statika.model.structure import Structure
from statika.sections.elastic import Elastic
from statika.statics.actions import Actions
from statika.statics.arithmetic import with_frame
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.pieces import Piece
from statika.statics.primary import PrimarySystem
from statika.statics.state import State


class PowerLawSolution(Solution):
    """A solution for σ = A·ε^N. It is read like any other, and has a few things more.

    With numbers the forces are right to 1e-10 of the largest one, or exact if they have a closed
    form. With symbols and no closed form, ``equations`` is all that there is.

    >>> import statika as st
    >>> from sympy import symbols
    >>> P, n = symbols("P n", positive=True)
    >>> frame = st.Structure(
    ...     nodes={"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)},
    ...     members=[st.Beam("A", "B"), st.Beam("B", "C"), st.Beam("C", "D")],
    ...     supports=[st.Fixed("A"), st.Pinned("D")],
    ...     hinges=["B"],
    ...     section=st.PowerLaw(modulus=1, exponent=1 / n, inertia=1),
    ... )
    >>> st.solve(frame, [st.Force("B", fx=P)], [st.Reaction("D", "x")]).X
    (-P/((7/3)**(1/n) + 1),)
    """

    def __init__(self, primary: PrimarySystem, actions: Actions) -> None:
        frame, field = primary.frame, primary.frame.field
        self._laws = laws = Laws(frame)
        self._powers = Powers(laws.symbols)
        self.rigidity = rigidity = Rigidity(primary, laws.yielding)
        load_state = primary.under(actions)
        rigidity.check_fit(laws.linear_part(load_state))
        self._flexible = [i for i in range(frame.degree) if i not in rigidity.states]
        self._base = rigidity.limit(load_state)
        self._units = [rigidity.limit(primary.unit_states[i]) for i in self._flexible]
        self._letter = (
            "X" if self._measure_by([primary.redundants[i] for i in self._flexible]) else "C"
        )
        for unit in self._units:
            laws.linear_part(unit).work(unit)  # A member without a section is refused here.
        self._numeric = not laws.symbols and all(atom.is_number for atom in field.atoms)
        self._binomial = None
        if len(self._units) == 1 and (field.exact or not self._numeric):
            self._binomial = binomial(laws, self._base, self._units[0], self._powers)
        self._final: State | None = None
        if self._binomial:
            root = self._binomial.root()
            plain = all(power.exp.is_Integer for power in root.atoms(sympy.Pow))
            self._final = self._base.plus(
                [(field.lift(root) if plain else field.opaque(root), self._units[0])]
            )
        elif not self._units:
            self._final = self._base
        elif self._numeric or self._symbols_cancel():
            if field.exact:
                raise NeedsFloats
            sizes = map(field.ring.constant, minimise(laws, self._base, self._units))
            self._final = self._base.plus(zip(sizes, self._units, strict=True))
        super().__init__(primary, load_state)

    def _measure_by(self, redundants: Sequence[Static]) -> bool:
        """Recombine the states so that their multipliers are these redundants, if they can be.

        A self-stress of zero flexibility, added in the limit, may have changed those.
        """
        if not self.rigidity.states:
            return True
        field, units = self._base.frame.field, self._units
        elimination = Elimination(field)
        rows = ({k: unit.value(q) for k, unit in enumerate(units)} for q in redundants)
        if not all(map(elimination.add, rows)):
            return False

        def combined(start: State, sides: Vector) -> State:
            return start.plus((size, units[k]) for k, size in elimination.solve(sides).items())

        unloaded = State(Actions(self._base.frame), {})
        self._units = [combined(unloaded, {i: field.one}) for i in range(len(units))]
        excess = {i: -self._base.value(q) for i, q in enumerate(redundants)}
        self._base = combined(self._base, excess)
        return True

    def _symbols_cancel(self) -> bool:
        """Whether the only symbols are a factor of every stiffness, on which no force depends."""
        laws, field = self._laws, self._laws.frame.field
        scales = {
            (law.stiffness.as_independent(*laws.symbols, as_Add=False)[1], law.n)
            for law in laws.powers
        }
        states = (self._base, *self._units)
        return (
            len(scales) == 1
            and scales.pop()[1].is_number
            and all(atom.is_number for atom in field.atoms)
            and not any(
                laws.linear_part(state).work(unit) for state in states for unit in self._units
            )
        )

    @property
    def state(self) -> State:
        if self._final is None:
            shown = "; ".join(f"{equation.lhs} = 0" for equation in self.equations)
            raise ModelError.of("no_closed_root", shown=shown[:400])
        return self._final

    def yields_to(self, member: str, letter: str) -> bool:
        imposed = self.load_state.actions.imposed.get(member, ())
        return letter in self._laws.yielding.get(member, ()) or any(
            i.letter == letter for i in imposed
        )

    def _integrals(
        self, virtual: State, real: State, unknowns: bool = False
    ) -> list[tuple[Law, Piece, Piece, Expr]]:
        """The power-law part of a Mohr integral, stretch by stretch."""
        field, found = self.frame.field, []
        for law, first, second in self._laws.pairs(virtual, real):
            if not all(map(field.is_zero, second[law.letter].terms.values())):
                given = law, second, second[law.letter], first[law.letter]
                scalars = [
                    second.start.u,
                    second.end.u,
                    *(c for s in given[2:] for c in s.terms.values()),
                ]
                numeric = not unknowns and law.n.is_number and all(map(field.is_number, scalars))
                simple = field.exact and not any(c.generators() for c in scalars)
                value = closed_integral(*given, self._powers) if simple or not numeric else None
                if value is None and numeric:
                    size, scale = law.stiffness.as_independent(*self._laws.symbols, as_Add=False)
                    number = numeric_integral(law._replace(stiffness=size), *given[1:], field.value)
                    value = number * self._powers.even(scale, -law.n)
                elif value is None:
                    value = open_integral(*given, self._powers)
                found.append((law, first, second, value))
        return found

    @cached_property
    def _strains_are_sure(self) -> bool:
        """A force too small to resolve may still strain a soft member, and a gap shows that."""
        gaps = (self._sizes(unit, self.frame.field.value) for unit in self._units)
        return all(abs(sum(sizes[:-1])) <= 1e-6 * sizes[-1] for sizes in gaps)

    def mohr(self, virtual: State) -> Expr:
        if not self.exact and not self._strains_are_sure:
            raise ModelError.of("strains_unsure")
        linear = self._laws.linear_part(self.state).work(virtual)
        terms = [
            self.frame.field.lower(linear),
            *(value for *_, value in self._integrals(virtual, self.state)),
        ]
        sizes = self._sizes(virtual, self.frame.field.value)
        if abs(sum(sizes[:-1])) <= 100 * TOLERANCE * sizes[-1]:
            return sympy.S.Zero
        total = self.frame.field.assumptions.settled(sympy.Add(*terms))
        return (
            published(total, self._symbols).evalf(15)
            if total.has(sympy.Float)
            else published(total, self._symbols)
            if total.has(sympy.Integral)
            else self._powers.gathered(total)
        )

    def _sizes(self, virtual: State, sample: Sample) -> list[float]:
        """The terms of a Mohr integral in floats, and last the scale to judge their sum by."""
        state, laws = self.state, self._laws
        sizes = [float(sample(laws.linear_part(state).work(virtual)))]
        scale = abs(sizes[0])
        for law, first, second in laws.pairs(virtual, state):
            force, other = second[law.letter], first[law.letter]
            sizes.append(numeric_integral(law, second, force, other, sample))
            own, reach = (
                max((abs(float(sample(c))) for c in s.terms.values()), default=0)
                for s in (force, other)
            )
            scale += (
                abs(numeric_integral(law, second, force, force, sample)) * reach / own if own else 0
            )
        return [*sizes, scale]

    @cached_property
    def _unknowns(self) -> list[Expr]:
        return [Variable(f"{self._letter}_{i + 1}", real=True) for i in self._flexible]

    @cached_property
    def _symbols(self) -> set[Expr]:
        return symbols_in(self.structure, self.loads)

    @cached_property
    def _trial(self) -> State:
        """The forces in terms of the unknown redundants."""
        return self._base.plus(
            zip(map(self.frame.field.lift, self._unknowns), self._units, strict=True)
        )

    @cached_property
    def equations(self) -> tuple[Any, ...]:
        """The compatibility equations in the symbols X_1, X_2 and so on.

        A name that one of the model's symbols has gets a prime.
        """
        sides = (published(side, self._symbols) for side in self._gaps)
        return tuple(sympy.Eq(side, 0, evaluate=False) for side in sides)

    @cached_property
    def _gaps(self) -> list[Expr]:
        if self._binomial:
            form, (x,) = self._binomial, self._unknowns
            sides = [
                form.constant
                + sum(w * self._powers.odd(x - r, form.n) for r, w in form.weights.items())
            ]
        else:
            linear = self._laws.linear_part(self._trial)
            sides = [
                self.frame.field.lower(linear.work(unit))
                + sum(v for *_, v in self._integrals(unit, self._trial, True))
                for unit in self._units
            ]
        return sides

    @cached_property
    def roots(self) -> tuple[Expr, ...]:
        """For one redundant and an odd n: every root of the polynomial, the physical one first.

        The complementary energy is convex, so only that one is real; the rest are complex, or
        repeat it.
        """
        exponents = {law.n for law in self._laws.powers}
        if len(self._units) != 1 or not all(n.is_Integer and n.is_odd for n in exponents):
            raise ModelError.of("not_a_polynomial")
        physical = self.X[self._flexible[0]]
        if self._binomial:
            count = int(self._binomial.n)
            turns = (
                sympy.exp(2 * sympy.pi * sympy.I * k / count).rewrite(sympy.cos)
                for k in range(1, count)
            )
            others = map(self._binomial.root, turns)
            return (
                physical,
                *(r if r.free_symbols else sympy.expand_complex(r.evalf(20)) for r in others),
            )
        found = sympy.Poly(self._gaps[0], *self._unknowns).nroots(maxsteps=500)
        return (physical, *sorted(found, key=lambda root: abs(root - physical))[1:])

    def secant_modulus(
        self, inertia: Number = None, area: Number = None, quantity: Quantity | None = None
    ) -> Expr:
        """The E at which a linear structure with this J and F has the same value of a quantity.

        The quantity is the first redundant unless given. The result depends on the load.
        """
        if quantity is None and not self.degree:
            raise ModelError.of("secant_determinate")
        modulus, asked = sympy.Dummy("E", positive=True), quantity or self.redundants[0]
        given = Elastic(inertia, area).stiffnesses
        section = Elastic(
            *(modulus * numbers.exact(given[k]) if k in given else None for k in "MN")
        )
        changed = {law.axis.member.name for law in self._laws.powers}
        members = [
            replace(m, section=section) if m.name in changed else m for m in self.structure.members
        ]
        target = sympy.Dummy()
        linear = solve_elastic(replace(self.structure, members=members), self.loads)[asked]
        condition = sympy.Poly(sympy.together(linear - target).as_numer_denom()[0], modulus)
        if condition.degree() != 1:
            raise ModelError.of("secant_open", asked=asked)
        slope, free = condition.all_coeffs()
        return sympy.factor(-free / slope).subs(target, self[asked])

    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        sample, found = Sample(self.frame.field.atoms, at), list[tuple[Graph, Graph]]()
        for name, axis in self.frame.axes.items():
            at_start = name, axis.member.start
            asked = Displacement(at_start, "x"), Displacement(at_start, "y"), Rotation(at_start)
            virtuals = (self.virtual_state(quantity, self.primary) for quantity in asked)
            u, v, turn = (sum(self._sizes(virtual, sample)[:-1]) for virtual in virtuals)
            found += integrated(self._laws, self.state, name, complex(u, v), turn, sample)
        return found

    def __repr__(self) -> str:
        return (
            super().__repr__()
            if self._final
            else f"<Solution of degree {self.degree}, with no closed form>"
        )


def solve_power(
    structure: Structure, loads: Sequence[Load], named: Sequence[Static] | None
) -> PowerLawSolution:
    """Solve a structure with power-law members, with the redundants named or else chosen."""

    def method(frame: Frame) -> PowerLawSolution:
        actions = Actions(frame, loads)
        solution = PowerLawSolution(PrimarySystem(frame, named or (), candidates(actions)), actions)
        solution.require_named(named)
        return solution

    return with_frame(structure, method)
