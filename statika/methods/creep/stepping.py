"""The force method in time, step by step. Importing this module loads NumPy.

A creep function is an instantaneous compliance plus elements z′ = b·g − a·z, where g is the gap
that the member's forces would open at unit modulus. These z are the internal variables: they hold
all the past, so each step costs the same. The steps are those of the Radau IIA method of order 5,
which needs no value from before a jump.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import Any, NoReturn

import numpy as np
import sympy

from statika.methods.creep.drivers import Driver, drivers
from statika.methods.force.rigidity import Rigidity
from statika.methods.virtual_work.compliances import (
    Compliances,
    elastic_compliances,
    unit_compliances,
)
from statika.methods.virtual_work.mohr import Deformation
from statika.methods.virtual_work.virtual_loads import unit_loads
from statika.model.errors import ModelError
from statika.model.loads import Load
from statika.model.messages import Message
from statika.model.quantities import Kinematic, Quantity, Static, check_quantity
from statika.model.results import Solved
from statika.model.structure import Structure
from statika.model.time import History
from statika.sections.materials import Material
from statika.sections.viscoelastic import Viscoelastic
from statika.statics.actions import Actions
from statika.statics.choice import candidates
from statika.statics.frame import Frame
from statika.statics.primary import PrimarySystem
from statika.statics.state import State

_NODES = np.array([(4 - 6**0.5) / 10, (4 + 6**0.5) / 10, 1.0])
_RADAU = (_NODES[:, None] ** np.arange(1, 4) / np.arange(1, 4)) @ np.linalg.inv(
    np.vander(_NODES, increasing=True)
)

_AGREEMENT = 1e-8
_FIRST_STEPS, _MOST_STEPS = 32, 2**15
# A jump is passed in a step this short, as a share of the fastest time in the problem.
_INSTANT = 1e-9


@dataclass(frozen=True)
class _Group:
    """The members of one material at unit modulus, and that material's creep function."""

    compliances: Compliances
    instant: float
    rates: Any
    gains: Any
    elastic: bool = False

    @cache  # noqa: B019
    def stages(self, step: float) -> tuple[Any, Any]:
        """For each element, how its three stage values follow from its start and from g."""
        inverse = np.linalg.inv(np.eye(3) + step * self.rates[:, None, None] * _RADAU)
        return inverse.sum(axis=2), step * self.gains[:, None, None] * inverse @ _RADAU

    __hash__ = object.__hash__


def _group(material: Material, compliances: Compliances) -> _Group:
    instant, elements = 0.0, []
    for mode in material.creep_modes.modes[sympy.S.Zero]:
        if mode.cos.free_symbols or mode.rate.free_symbols:
            raise ModelError.of("material_has_symbols", material=material)
        rate, size = float(mode.rate), float(mode.cos)
        instant += size * (mode.power == 0)
        if mode.power or rate:
            elements.append((-rate, size if mode.power else size * rate))
    rates, gains = np.array(elements).reshape(-1, 2).T
    return _Group(compliances, 0.0 if material.creep_modes.initial == 0 else instant, rates, gains)


class SteppedSolution(Solved):
    """Index it with a quantity for a NumPy array of its values at ``times``."""

    def __init__(
        self, frame: Frame, loads: Sequence[Any], times: Sequence[float], step: float | None
    ) -> None:
        self.times, self._frame, self._step = np.array(times), frame, step
        self._loads = tuple(
            x for item in loads for x in (item.loads if isinstance(item, History) else [item])
        )
        creeping: dict[Material, dict[str, Any]] = {}
        linear = dict(elastic_compliances(frame))
        for name, compliances in unit_compliances(frame).items():
            section = frame.structure.section_of(frame.axes[name].member)
            assert isinstance(section, Viscoelastic)
            creeping.setdefault(section.material, {})[name] = compliances
            linear[name] = {}
        blank: dict[str, Any] = {name: {} for name in linear}
        self._groups = [_Group(linear, 1.0, np.zeros(0), np.zeros(0), elastic=True)]
        self._groups += [
            _group(material, blank | members) for material, members in creeping.items()
        ]
        self._primary = PrimarySystem(frame, (), candidates(Actions(frame)))
        self._rigidity = Rigidity(self._primary, elastic_compliances(frame, operational=True))
        units = enumerate(self._primary.unit_states)
        self._units = [
            self._rigidity.limit(unit) for i, unit in units if i not in self._rigidity.states
        ]
        self._drivers: list[Driver] = drivers(frame, loads, self._load_state, times[-1])
        self._runs: dict[int, tuple[Any, Any, Any]] = {}
        self._run(0)

    @property
    def structure(self) -> Structure:
        return self._frame.structure

    @property
    def loads(self) -> tuple[Load, ...]:
        """The loads, with those of each history before its factor is applied."""
        return self._loads

    def _one_moment_only(self, *_: Any, **__: Any) -> NoReturn:
        raise ModelError.of("stepped_values_only")

    extremes = reactions = diagram = deflection = _one_moment_only

    def _load_state(self, loads: Sequence[Any]) -> State:
        state = self._primary.under(Actions(self._frame, loads))
        self._rigidity.check_fit(Deformation(state, self._groups[0].compliances))
        return self._rigidity.limit(state)

    def _float(self, scalar: Any) -> float:
        if not self._frame.field.is_number(scalar):
            raise ModelError.of("stepping_has_symbols")
        return float(self._frame.field.value(scalar))

    def _works(self, virtuals: Sequence[State]) -> Callable[[State], Any]:
        """A state's Mohr integrals with some virtual states, by group and virtual state."""

        def works(state: State) -> Any:
            parts = (Deformation(state, group.compliances, group.elastic) for group in self._groups)
            return np.array(
                [[self._float(part.work(virtual)) for virtual in virtuals] for part in parts]
            )

        return works

    @cached_property
    def _flexibility(self) -> Any:
        size = len(self._units)
        return np.array(list(map(self._works(self._units), self._units))).reshape(
            size, len(self._groups), size
        )

    def _driven(
        self, reading: Callable[[State], Any], moments: Any, quantity: Quantity | None = None
    ) -> Any:
        """A reading of the load state at each moment."""
        blank = np.zeros((*moments.shape, *np.shape(reading(self._load_state([])))))
        marks = [*self._primary.redundants, *([quantity] if quantity else [])]
        return sum((driver.read(reading, moments, marks) for driver in self._drivers), blank)

    def _grid(self, level: int) -> tuple[Any, Any, list[int]]:
        """The steps, the moments of their stages, and the step that ends at each of ``times``."""
        end = self.times[-1]
        jumps = {
            0.0,
            *(time for driver in self._drivers for time in driver.breaks if 0 <= time <= end),
        }
        stops = sorted({*jumps, *self.times.tolist()})
        fastest = max([*(rate for group in self._groups for rate in group.rates), 1 / (end or 1)])
        starts, steps, last = [], [], {}
        for start, stop in pairwise([*stops, stops[-1]]):
            count = (
                int(np.ceil((stop - start) / (self._step or end / _FIRST_STEPS) - 1e-9)) * 2**level
                if stop > start
                else 0
            )
            instant = _INSTANT * min(1 / fastest, stop - start or np.inf) if start in jumps else 0.0
            if instant:
                starts.append(start + 8 * np.spacing(start))
                steps.append(instant)
            last[start] = len(steps) - 1
            width = (stop - start - instant) / max(count, 1)
            starts += [start + instant + width * i for i in range(count)]
            steps += [float(f"{width:.13g}")] * count
        widths = np.array(steps)
        moments = np.array(starts)[:, None] + widths[:, None] * (_NODES - [0, 0, 1e-9])
        # Rounding must not carry a stage of a very short step past the next jump.
        following = np.array([*stops, 2 * end + 1])[np.searchsorted(stops, starts, "right")]
        moments = np.minimum(moments, (following - 8 * np.spacing(following))[:, None])
        return widths, moments, [last[time] for time in self.times.tolist()]

    def _run(self, level: int) -> tuple[Any, Any, Any]:
        """The steps, the moments of their stages, and the redundants at those."""
        if level not in self._runs:
            steps, moments, _ = self._grid(level)
            size, matrices = len(self._units), self._flexibility.transpose(1, 0, 2)
            x = np.zeros((len(steps), 3, size))
            gaps = self._driven(self._works(self._units), moments)
            states = [np.zeros((len(group.rates), size)) for group in self._groups]

            @cache
            def operators(step: float) -> tuple[Any, Any]:
                creep = np.array(
                    [g.instant * np.eye(3) + g.stages(step)[1].sum(axis=0) for g in self._groups]
                )
                return creep, np.linalg.inv(sum(map(np.kron, creep, matrices)))

            for i, step in enumerate(steps if size else ()):
                creep, inverse = operators(step)
                known = np.einsum("gab,bgi->ai", creep, gaps[i])
                known += sum(
                    group.stages(step)[0].T @ z
                    for group, z in zip(self._groups, states, strict=True)
                )
                x[i] = -(inverse @ known.ravel()).reshape(3, size)
                for k, (group, matrix) in enumerate(zip(self._groups, matrices, strict=True)):
                    carry, gain = group.stages(step)
                    states[k] = carry[:, 2:] * states[k] + gain[:, 2] @ (
                        gaps[i, :, k] + x[i] @ matrix
                    )
            self._runs[level] = steps, moments, x
        return self._runs[level]

    def _values(self, quantity: Quantity, level: int) -> tuple[Any, float]:
        """A quantity at ``times``, and the size of the terms that it is a sum of."""
        steps, moments, x = self._run(level)
        wanted = self._grid(level)[2]
        if isinstance(quantity, Static):
            own = self._driven(
                lambda state: self._float(state.value(quantity)), moments[wanted, 2], quantity
            )
            shares = x[wanted, 2] * [self._float(unit.value(quantity)) for unit in self._units]
            return own + shares.sum(axis=1), np.abs([*own, *shares.ravel()]).max()
        assert isinstance(quantity, Kinematic)
        works = self._works(
            [self._primary.under(Actions(self._frame, unit_loads(self._frame, quantity)))]
        )
        own = self._driven(works, moments, quantity)[..., 0]
        units = np.array(list(map(works, self._units))).reshape(-1, len(self._groups))
        parts = np.stack([own, x @ units], axis=-1)
        totals = np.zeros((len(steps), 2))
        for k, group in enumerate(self._groups):
            z = np.zeros((len(group.rates), 2))
            for i, step in enumerate(steps if len(group.rates) else ()):
                carry, gain = group.stages(step)
                z = carry[:, 2:] * z + gain[:, 2] @ parts[i, :, k]
                totals[i] += z.sum(axis=0)
            totals += group.instant * parts[:, 2, k]
        return totals[wanted].sum(axis=1), np.abs(totals[wanted]).max()

    def __getitem__(self, quantity: Quantity) -> Any:
        values, _ = self._values(check_quantity(Message("a_solution"), quantity), 0)
        level = 0
        while self._step is None:
            level += 1
            if _FIRST_STEPS * 2**level > _MOST_STEPS:
                raise ModelError.of("does_not_settle", quantity=quantity)
            coarse, (values, scale) = values, self._values(quantity, level)
            if np.abs(values - coarse).max() <= _AGREEMENT * scale:
                break
        return values
