"""The way through a truss: joint after joint, and what to do where no joint can be solved."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from statika.algebra.sample import Expr
from statika.model.quantities import Reaction
from statika.statics.axis import Pair
from statika.statics.equilibrium import sliding
from statika.statics.free_body import FreeBody
from statika.statics.products import Worked
from statika.statics.trusses.conditions import Batch, Condition, Terms, plan, solved
from statika.statics.trusses.cuts import Cuts
from statika.statics.trusses.sections import Section, across, named_axis, simplest
from statika.statics.trusses.substitution import March, march
from statika.statics.trusses.truss import Truss, heading
from statika.statics.trusses.zeros import Zero, zero_bars
from statika.statics.working import Equation, ForceName

# Where the joints get stuck, the ways on through so many bars are compared.
_COMPARED = 12


@dataclass(frozen=True)
class Joint:
    """A joint cut out, with the equations that find its unknowns, or that only check them.

    If it has more than two, one is found by a projection on an ``axis`` across the ``others``.
    """

    name: str
    body: FreeBody
    conditions: tuple[Condition, ...]
    others: tuple[ForceName, ...] = ()
    axis: Pair | None = None
    forms: Mapping[ForceName, Equation] = field(default_factory=dict)

    @property
    def bodies(self) -> list[FreeBody]:
        """What it cuts out."""
        return [self.body]

    @property
    def checks(self) -> bool:
        """Whether one of its equations is a check."""
        return any(condition.check for condition in self.conditions)

    @property
    def finds(self) -> dict[ForceName, Expr]:
        """The forces that it gives."""
        return {name: x for condition in self.conditions for name, x in condition.finds.items()}


@dataclass(frozen=True)
class Detour:
    """A section that gets the joints going, and its equation."""

    section: Section
    condition: Condition

    @property
    def bodies(self) -> list[FreeBody]:
        """What it cuts out."""
        return [self.section.body]

    @property
    def finds(self) -> Mapping[ForceName, Expr]:
        """The force that it gives."""
        return self.condition.finds


@dataclass(frozen=True)
class System:
    """Some ``joints`` whose equations must be solved together, and the forces that they give.

    Where one ``parameter`` can carry them all, each joint gives ``forms`` in it, and the last
    comes down to the ``closing`` equation.
    """

    joints: tuple[Joint, ...]
    finds: Mapping[ForceName, Worked]
    parameter: ForceName | None = None
    closing: Equation | None = None

    @property
    def bodies(self) -> list[FreeBody]:
        """What it cuts out."""
        return [joint.body for joint in self.joints]


Stage = Joint | Detour | System


class Order:
    """The zero bars of a truss in which some forces are ``known``, and then the other stages."""

    def __init__(self, truss: Truss, known: Collection[ForceName]) -> None:
        self.truss, self._known = truss, set(known)
        self._rollers = sliding(truss.frame)
        #: The axes on which each joint's forces have been projected so far.
        self._spent: dict[str, list[Pair]] = {joint: [] for joint in truss.on}
        self.zeros: list[Zero] = list(zero_bars(truss, known))
        for zero in self.zeros:
            self._known.update(zero.bars)
            self._spent[zero.joint] += zero.spent

    def stages(self) -> Iterator[Stage]:
        """Each stage is worked out when it is asked for. The last are the joints left to check."""
        while joints := [joint for joint in self.truss.on if self._open(joint)]:
            single = self._whole(joints) or self._partly(joints) or self._detour()
            stage = single or self._system(joints)
            self._known.update(stage.finds)
            yield stage
        for joint in self.truss.on:
            body = self.truss.body([joint], self._known)
            if checks := self._checks(joint, body, self._known):
                yield Joint(joint, body, checks)

    def _open(self, joint: str) -> list[ForceName]:
        return [f.name for f in self.truss.on[joint] if f.name and f.name not in self._known]

    def _sums(self, joint: str) -> list[Terms]:
        """The two projections; and for a support, its moments or the plane that it slides on."""
        truss, body = self.truss, self.truss.body([joint], self._known)
        sums = [Terms.of(body, way, joint) for way in "xym"]
        plane = self._rollers.get(joint, {})
        items = tuple((reaction, truss.values[reaction], c) for reaction, c in plane.items())
        return [Terms(truss.field, "", joint, items), *sums]

    def _whole(self, joints: Sequence[str]) -> Joint | None:
        """The first joint that gives all its unknowns; one at a time, if any joint does that."""
        plans = []
        for joint in joints:
            unknown = self._open(joint)
            extra = (joint in self._rollers) + (Reaction(joint, "m") in unknown)
            batches = plan(self._sums(joint), self._known) if len(unknown) <= 2 + extra else []
            if sum(len(names) for _, names in batches) == len(unknown):
                plans.append((joint, batches))
                if len(batches) == len(unknown):
                    return self._joint(joint, batches)
        return self._joint(*plans[0]) if plans else None

    def _joint(self, joint: str, batches: Sequence[Batch]) -> Joint:
        body = self.truss.body([joint], self._known)
        self._spend(batches)
        known = {*self._known, *self._open(joint)}
        checks = self._checks(joint, self.truss.body([joint], known), known)
        return Joint(joint, body, (*solved(batches, self._known), *checks))

    def _partly(self, joints: Sequence[str]) -> Joint | None:
        """A joint at which all the unknown forces but one lie in one line."""
        truss = self.truss
        for joint in joints:
            body = truss.body([joint], self._known)
            unknown = [f for f in body.forces if f.name in self._open(joint) and "m" not in f.way]
            for force in unknown[:2]:
                axis = across(truss, heading(force))
                terms = Terms.of(body, named_axis(truss, axis), joint)
                if len(names := list(terms.unknowns(self._known))) == 1:
                    self._spent[joint].append(axis)
                    others = tuple(f.name for f in unknown if f.name and f.name not in names)
                    conditions = tuple(solved([([terms], names)], self._known))
                    return Joint(joint, body, conditions, others, axis)
        return None

    def _detour(self) -> Detour | None:
        truss, known = self.truss, self._known
        cuts = Cuts(truss, known)
        found = (simplest(truss, cuts, name, known) for name in truss.values if name not in known)
        best = min(islice(filter(None, found), _COMPARED), key=lambda s: s.effort, default=None)
        return Detour(best, best.condition(known)) if best else None

    def _system(self, joints: Sequence[str]) -> System:
        truss, known = self.truss, self._known
        sums = {joint: self._sums(joint) for joint in joints}
        names = dict.fromkeys(
            n for j in sorted(joints, key=lambda j: len(self._open(j))) for n in self._open(j)
        )
        found = (march(truss, sums, name, known) for name in islice(names, _COMPARED))
        if best := min(filter(None, found), key=lambda m: len(m.slopes), default=None):
            self._spend([*best.batches, ([best.closing], [])])
            return self._in_one_unknown(best)
        batches = plan([terms for joint in joints for terms in sums[joint]], known)
        assert batches  # The known forces make the truss determinate.
        self._spend(batches)
        used = [terms for chosen, _ in batches for terms in chosen]
        values = {n: truss.worked([(truss.values[n],)]) for _, given in batches for n in given}
        return System(tuple(self._unsolved(group) for group in _by_joint(used)), values)

    def _in_one_unknown(self, way: March) -> System:
        used = [terms for chosen, _ in way.batches for terms in chosen]
        forms = {
            name: (chosen[0].at, way.form(name)) for chosen, names in way.batches for name in names
        }
        joints = [
            replace(
                self._unsolved(group),
                forms={n: f for n, (at, f) in forms.items() if at == group[0].at},
            )
            for group in _by_joint(used)
        ]
        last = self._unsolved([way.closing])
        return System((*joints, last), way.values(), way.parameter, way.reduced())

    def _unsolved(self, sums: Sequence[Terms]) -> Joint:
        conditions = tuple(terms.condition(self._known, {}) for terms in sums)
        return Joint(sums[0].at, self.truss.body([sums[0].at], self._known), conditions)

    def _axis(self, direction: str) -> Pair:
        one, zero = self.truss.field.one, self.truss.field.zero
        return (one, zero) if direction == "x" else (zero, one)

    def _spend(self, batches: Sequence[Batch]) -> None:
        for terms in (terms for sums, _ in batches for terms in sums):
            if terms.direction in ("x", "y"):
                self._spent[terms.at].append(self._axis(terms.direction))

    def _checks(
        self, joint: str, body: FreeBody, known: Collection[ForceName]
    ) -> tuple[Condition, ...]:
        """The projections of a solved joint that do not follow from those already used."""
        spent, checks = self._spent[joint], []
        for direction in "xy":
            axis, terms = self._axis(direction), Terms.of(body, direction, joint)
            if all(self.truss.parallel(used, spent[0]) for used in spent) and not any(
                self.truss.parallel(used, axis) for used in spent
            ):
                spent.append(axis)
                if terms.items:
                    checks.append(terms.condition(known, {}, check=True))
        return tuple(checks)


def _by_joint(sums: Sequence[Terms]) -> list[list[Terms]]:
    groups: dict[str, list[Terms]] = {}
    for terms in sums:
        groups.setdefault(terms.at, []).append(terms)
    return list(groups.values())
