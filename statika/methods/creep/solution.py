"""A viscoelastic structure, solved by the Laplace transform.

The compatibility equations are Volterra equations, Σ δ_ik ∗ dX_k + Δ_i(t) = 0. Transformed, they
are those of an elastic structure whose moduli are E*(p). So the elastic force method runs once,
with p as one more symbol, and each result is a transfer function that multiplies a load's
transform.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import sympy

from statika.algebra import laplace
from statika.algebra.field import as_positive
from statika.algebra.laplace import Signal, Transform
from statika.algebra.sample import ROUNDING, Expr
from statika.algebra.scalar import Scalar
from statika.algebra.series import Series
from statika.algebra.variables import p, published, t
from statika.methods.creep.patterns import Mover, at_time, split
from statika.methods.force.compatibility import Compatibility
from statika.methods.force.dislocation import DislocatedSolution
from statika.methods.force.elastic import ElasticSolution
from statika.methods.force.solution import Check, Solution
from statika.methods.virtual_work.compliances import elastic_compliances
from statika.methods.virtual_work.virtual_loads import unit_loads
from statika.model import numbers
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.numbers import Number
from statika.model.part import symbols_in
from statika.model.quantities import Kinematic, Quantity, Static, check_quantity
from statika.model.results import Graph, Substitution
from statika.model.structure import Structure
from statika.model.time import check_timeless, transforming
from statika.statics.actions import Actions
from statika.statics.arithmetic import check_readable, field_for, with_frame
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.primary import PrimarySystem
from statika.statics.state import State, functional, is_function


class TimeSolution(Solution):
    """A solution in time. Forces and displacements are expressions in ``st.t``.

    >>> import statika as st
    >>> section = st.Viscoelastic(st.Standard(E0=3, E_inf=1, retardation=3), inertia=9)
    >>> beam = st.Structure(
    ...     {"A": (0, 0), "B": (3, 0)},
    ...     [st.Beam("A", "B", section)],
    ...     [st.Fixed("A"), st.Roller("B")],
    ... )
    >>> solution = st.solve(beam, [st.Settlement("B", dy=1)])
    >>> prop = st.Reaction("B", "y")
    >>> solution[prop], solution.initial(prop), solution.long_term(prop)
    (1 + 2*exp(-t), 3, 1)
    >>> solution.at(0)[st.Moment("A-B", "A")]
    9
    """

    _loads: tuple[Load, ...]

    @property
    def loads(self) -> tuple[Load, ...]:
        return self._loads

    @property
    def state(self) -> State:
        raise ModelError.of("forces_in_time")

    def deflection(self, at: Substitution) -> list[tuple[Graph, Graph]]:
        raise ModelError.of("shape_in_time")

    @cached_property
    def X(self) -> tuple[Expr, ...]:
        return tuple(self[quantity] for quantity in self.redundants)

    @property
    def load_state(self) -> State:
        """The primary system under the loads, with t as a symbol."""
        return self.primary.under(Actions(self.frame, self._loads))

    def initial(self, quantity: Quantity) -> Expr:
        """The value just after t = 0."""
        raise NotImplementedError

    def long_term(self, quantity: Quantity) -> Expr:
        """What does not decay: the limit, or a growing or periodic function."""
        raise NotImplementedError

    def at(self, time: Number) -> State:
        """The forces just after a moment: index them, ask for their ``extremes``, or plot them."""
        numbers.check("at", Message("the_time"), time)
        moment = numbers.exact(time)
        moment = numbers.simple_ratio(moment) if numbers.is_rounded(time) else moment
        if as_positive(moment).is_negative:
            raise ModelError.of("time_negative", time=time)
        sizes = [x.replace(sympy.DiracDelta, lambda *_: 0).subs(t, moment) for x in self.X]
        rational = all(
            power.exp.is_Integer for x in sizes for power in x.atoms(sympy.Pow, sympy.exp)
        )
        exact = (
            self.exact
            and rational
            and not any(x.has(sympy.Float, sympy.sin, sympy.cos) for x in sizes)
        )
        tolerance = None if exact else max(self.frame.field.ring.tolerance or 0, ROUNDING**0.5)
        frame = Frame(self.structure, field_for(self.structure, tolerance))
        primary = PrimarySystem(frame, self.redundants, ())
        loaded = primary.under(Actions(frame, at_time(frame, self._loads, moment)))
        return loaded.plus(zip(map(frame.field.lift, sizes), primary.unit_states, strict=True))


class ViscoelasticSolution(TimeSolution):
    """The solution for linear viscoelastic members, beside elastic ones and springs."""

    def __init__(self, frame: Frame, loads: Sequence[Load], named: Sequence[Static]) -> None:
        if any(section.creep_model for section in frame.structure.sections):
            check_timeless("solve", frame.structure)
        self._loads = tuple(loads)
        patterns, self._movers = split(loads)
        for mover in self._movers:
            mover.axis_in(frame)
        actions = {history: Actions(frame, pattern) for history, pattern in patterns.items()}
        primary = PrimarySystem(
            frame, named, candidates(Actions(frame, [x for ls in patterns.values() for x in ls]))
        )
        self.compatibility = Compatibility(primary, elastic_compliances(frame, operational=True))
        self.rigidity = self.compatibility.rigidity
        with transforming("solve"):
            #: For each history: its transform, and the transformed problem for its loads.
            self._cases = {
                history: (
                    laplace.transform(frame.field, history),
                    ElasticSolution(primary, case, self.compatibility),
                )
                for history, case in actions.items()
            }
        self._signals: dict[Quantity, Signal] = {}
        super().__init__(primary, primary.under(Actions(frame)))

    def _image(self, quantity: Quantity, primary: PrimarySystem | None = None) -> Transform:
        """The transform of a quantity."""
        frame, total = self.frame, Transform()
        loads = unit_loads(frame, quantity) if isinstance(quantity, Kinematic) else []
        if isinstance(quantity, Static):
            functional(frame, quantity)
        for image, case in self._cases.values():
            if isinstance(quantity, Static):
                laplace.add(total, image, case.state.value(quantity))
            else:
                laplace.add(total, image, case.work(loads, primary or self.primary))
        if self._movers:
            if isinstance(quantity, Static):
                shape: ElasticSolution = DislocatedSolution(
                    self.primary, quantity, self.compatibility
                )
            else:
                shape = ElasticSolution(self.primary, Actions(frame, loads), self.compatibility)
            for mover in self._movers:
                self._add_mover(total, mover, shape)
        return total

    def _add_mover(self, total: Transform, mover: Mover, shape: ElasticSolution) -> None:
        """Add a moving load's work on the influence line, whose coefficients depend on p."""
        axis, field = self.frame.axes[mover.member], self.frame.field
        for piece in shape.shape(mover.member):
            enter, leave = laplace.in_order(
                {mover.time_at(axis.distance(end)) for end in (piece.start, piece.end)}
            )
            window = sympy.Heaviside(t - enter, 1) - sympy.Heaviside(t - leave, 1)
            for letter, size in mover.load.components.items():
                for key, coefficient in piece[letter].terms.items():
                    basis = axis.expression(
                        Series([(key, field.one)]), mover.start + mover.speed * t
                    )
                    laplace.add(total, laplace.transform(field, size * basis * window), coefficient)

    def _signal(self, quantity: Quantity) -> Signal:
        if self.checked(quantity) not in self._signals:
            with transforming(quantity):
                self._signals[quantity] = Signal(self.frame.field, self._image(quantity))
        return self._signals[quantity]

    def __getitem__(self, quantity: Quantity) -> Expr:
        if isinstance(quantity, Static) and not self._movers and is_function(self.frame, quantity):
            loaded = (
                history * case.load_state[quantity] for history, (_, case) in self._cases.items()
            )
            return sum(loaded) + sum(
                x * unit[quantity] for x, unit in zip(self.X, self.unit_states, strict=True)
            )
        return self._signal(quantity).expression

    def displacement(self, quantity: Kinematic, redundants: Sequence[Static] | None = None) -> Expr:
        with transforming(quantity):
            return Signal(
                self.frame.field, self._image(quantity, self.primary_system(redundants))
            ).expression

    def initial(self, quantity: Quantity) -> Expr:
        return self._signal(quantity).initial

    def long_term(self, quantity: Quantity) -> Expr:
        return self._signal(quantity).long_term

    def transform(self, quantity: Quantity) -> Expr:
        """The Laplace transform of a quantity, in a symbol named p."""
        with transforming(quantity):
            return self._written(self._image(check_quantity("transform", quantity)))

    def _written(self, image: Transform) -> Expr:
        total = sympy.Add(
            *(self.frame.field.lower(part) * sympy.exp(-p * delay) for delay, part in image.items())
        )
        return published(total, symbols_in(self.structure, self.loads))

    def _in_time(self, transfer: Scalar, image: Transform | None = None) -> Transform:
        total, field = Transform(), self.frame.field
        laplace.add(total, image or {sympy.S.Zero: field.lift(p).inverse()}, transfer)
        return total

    @cached_property
    def flexibility(self) -> Any:
        """The matrix of δ_ik(t): the gap at release i under X_k = 1 held from t = 0."""
        rows, field = self.compatibility.flexibility, self.frame.field
        with transforming("flexibility"):
            entries = [
                Signal(field, self._in_time(row.get(k, field.zero))).expression
                for row in rows
                for k in range(self.degree)
            ]
        return sympy.ImmutableMatrix(self.degree, self.degree, entries)

    def _load_images(self) -> list[Transform]:
        """The transforms of the gaps that the loads open: −Σ δ_ik·X_k, which holds for any load."""
        images, totals = (
            [self._image(q) for q in self.redundants],
            [Transform() for _ in self.redundants],
        )
        for total, row in zip(totals, self.compatibility.flexibility, strict=True):
            for k, coefficient in row.items():
                laplace.add(total, images[k], -coefficient)
        return totals

    @cached_property
    def load_terms(self) -> tuple[Expr, ...]:
        """Δ_i(t): the gap at each release that the loads open."""
        with transforming("load_terms"):
            return tuple(
                Signal(self.frame.field, image).expression for image in self._load_images()
            )

    def check(self, redundants: Sequence[Static] | None = None) -> Check:
        if self._movers:
            raise ModelError.of("check_moving")
        primary, gaps = self.second_system(redundants), []
        for unit in primary.unit_states:
            total = Transform()
            for image, case in self._cases.values():
                laplace.add(total, image, case.deformation.work(unit))
            gaps.append(Signal(self.frame.field, total).expression)
        return Check(primary.redundants, tuple(gaps))

    def yields_to(self, member: str, letter: str) -> bool:
        return letter in self.compatibility.compliances.get(member, ()) or any(
            case.yields_to(member, letter) for _, case in self._cases.values()
        )


def solve_viscoelastic(
    structure: Structure, loads: Sequence[Load], named: Sequence[Static] | None
) -> ViscoelasticSolution:
    """Solve a structure that creeps or whose loads move, with the redundants named or chosen."""

    def method(frame: Frame) -> ViscoelasticSolution:
        solution = ViscoelasticSolution(frame, loads, named or ())
        solution.require_named(named)
        forces = (x for _, case in solution._cases.values() for x in case.state.unknowns.values())
        check_readable(frame.field, forces if frame.degree else ())
        return solution

    return with_frame(structure, method)
