"""A state of a truss, seen as joints with forces on them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from math import prod

from statika.algebra.sample import Expr
from statika.algebra.scalar import Scalar
from statika.model.loads import Concentrated, Force, Load
from statika.model.members import Straight
from statika.model.quantities import InternalForce, Normal, Static
from statika.model.units import FORCE, LENGTH
from statika.statics.axis import Pair, cross
from statika.statics.free_body import FreeBody, reaction_force
from statika.statics.products import Worked
from statika.statics.resultants import Resultant
from statika.statics.spans import Span
from statika.statics.state import State, load_part
from statika.statics.trusses.shares import PassedLoad, joint_of, shares
from statika.statics.working import Cell, Column, ForceName, Name, Table, Word


def is_truss(state: State) -> bool:
    """Whether all the members are straight and hinged at both ends, and do not make a beam.

    A bar with no load of its own may also slide along its axis, and then carries nothing.
    """
    structure = state.structure
    pinned = all(
        isinstance(m, Straight)
        and structure.free_forces(m, node) in ("M", "MN" if is_uniform(state, m.name) else "M")
        for m in structure.members
        for node in (m.start, m.end)
    )
    return pinned and not (state.frame.is_straight() and state.carries("T"))


def is_uniform(state: State, bar: str) -> bool:
    """Whether a bar has no load of its own, and so one force all along."""
    return bar not in state.actions.pieces


def key_of(quantity: Static) -> ForceName:
    """The force that a redundant, or a quantity asked for, stands for."""
    return Name("N", quantity.member) if isinstance(quantity, InternalForce) else quantity


def parts_of(quantities: Iterable[Static]) -> list[Static]:
    """The single forces that some quantities are made of."""
    return list(dict.fromkeys(term for quantity in quantities for _, term in quantity.summands))


def heading(force: Resultant) -> Pair:
    """The unit vector along a force."""
    zero = force.size.ring.zero
    return force.way.get("x", zero), force.way.get("y", zero)


def joint_at(force: Resultant) -> str:
    """The joint that a force acts on."""
    return str(force.at[1] if isinstance(force.at, tuple) else force.at)


def _multiplied(factors: tuple[Scalar, ...]) -> Scalar:
    return prod(factors[1:], start=factors[0])


class Truss:
    """The forces on each joint of a state. A bar's force pulls on both its joints."""

    def __init__(self, state: State) -> None:
        self.state, self.frame, self.field = state, state.frame, state.frame.field
        frame = self.frame
        self.on: dict[str, list[Resultant]] = {node: [] for node in frame.points}
        self.values: dict[ForceName, Scalar] = {}
        #: The two joints of each bar.
        self.ends = {Name("N", m.name): (m.start, m.end) for m in state.structure.members}
        #: The bars whose axial force a joint frees.
        self.slack = [Name("N", j.member) for j in state.structure.joints if "N" in j.free]
        loads = [(load, joint_of(frame, load)) for load in state.loads if load.exerts_force]
        passed = (share for load, node in loads if not node for share in shares(frame, load))
        self.shares: list[PassedLoad] = [share for share in passed if share.start or share.end]
        self._own: dict[str, list[PassedLoad]] = {}
        self._passed: dict[str, dict[str, Scalar]] = {}
        self._loads: dict[str, list[Load]] = {node: [] for node in frame.points}
        self._places = {node: i for i, node in enumerate(frame.points)}
        for share in self.shares:
            self._own.setdefault(share.bar, []).append(share)
        for bar, ends in self.ends.items():
            at_start = Normal(bar.subscript, ends[0])
            size = self.values[bar] = state.value(at_start) - self._excess(at_start)
            tx, ty = self.tangent(bar.subscript)
            for node, sign in zip(ends, (1, -1), strict=True):
                way, at = {"x": tx * sign, "y": ty * sign}, (bar.subscript, node)
                self.on[node].append(
                    Resultant(size, way, frame.points[node], bar, "bar", at, sign > 0)
                )
        for reaction in frame.reactions:
            force = reaction_force(state, reaction)
            self.values[reaction] = force.size
            self.on[reaction.node].append(force)
        for load, joint in loads:
            if joint and isinstance(load, Concentrated):
                self._load(joint, load)
        self._pass_on()

    def _load(self, joint: str, load: Concentrated) -> None:
        self._loads[joint].append(load)
        for direction, size in load.components.items():
            way, point = {direction: self.field.one}, self.frame.points[joint]
            self.on[joint].append(Resultant(self.field.lift(size), way, point, at=joint))

    def _pass_on(self) -> None:
        """Put the shares of the bars' loads on the joints, added up in each direction."""
        field, passed = self.field, self._passed
        for share in self.shares:
            ends = self.ends[Name("N", share.bar)]
            for joint, size in zip(ends, (share.start, share.end), strict=True):
                passed.setdefault(joint, dict.fromkeys("xy", field.zero))[share.direction] += size
        for joint, sizes in passed.items():
            point = self.frame.points[joint]
            for direction, size in sizes.items():
                if not field.is_zero(size):
                    self.on[joint].append(Resultant(size, {direction: field.one}, point, at=joint))
                    parts = (field.lower(size) if direction == k else 0 for k in "xy")
                    self._loads[joint].append(Force(joint, *parts))

    def tangent(self, bar: str) -> Pair:
        """The unit vector from a bar's start to its end."""
        axis = self.frame.axes[bar]
        return axis.chord[0] / axis.length, axis.chord[1] / axis.length

    def _beyond_mean(self, quantity: InternalForce) -> list[tuple[Scalar, ...]]:
        """The products by which the force at a section of a bar exceeds the mean."""
        if not (own := self._own.get(quantity.member)):
            return []
        start, end = self.ends[Name("N", quantity.member)]
        along = dict(zip("xy", self.tangent(quantity.member), strict=True))
        products: list[tuple[Scalar, ...]]
        if quantity.s == end:
            products = [(-share.end, along[share.direction]) for share in own]
        else:
            first, last = (
                load_part(self.state.actions, q) for q in (Normal(quantity.member, start), quantity)
            )
            products = [*((share.start, along[share.direction]) for share in own), (last - first,)]
        return [product for product in products if not any(map(self.field.is_zero, product))]

    def _excess(self, quantity: InternalForce) -> Scalar:
        return self.field.sum(map(_multiplied, self._beyond_mean(quantity)))

    def at_section(self, quantity: InternalForce) -> Worked:
        """The force at a section of a bar, from the mean."""
        mean = self.values[key_of(quantity)]
        return self.worked([(mean,), *self._beyond_mean(quantity)])

    def varying(self) -> list[str]:
        """The bars whose own loads make the force at an end differ from the mean."""
        return [
            bar
            for bar in self._own
            if any(self._beyond_mean(Normal(bar, end)) for end in self.ends[Name("N", bar)])
        ]

    def given(self, quantity: Static) -> Worked:
        """The force that a redundant stands for, from the redundant's value."""
        beyond = self._beyond_mean(quantity) if isinstance(quantity, InternalForce) else []
        return self.worked([(self.state.value(quantity),), *((-p[0], *p[1:]) for p in beyond)])

    def worked(self, products: Iterable[tuple[Scalar, ...]]) -> Worked:
        """The record of a sum of products, less those that vanish."""
        field = self.field
        kept = [product for product in products if not any(map(field.is_zero, product))]
        total = sum(map(_multiplied, kept), field.zero)
        return Worked(tuple(tuple(map(field.lower, p)) for p in kept), field.lower(total))

    def body(self, nodes: Collection[str], known: Collection[ForceName] = ()) -> FreeBody:
        """Some joints with the bars between them. A force that is ``known`` to be 0 is left out."""
        joints = tuple(sorted(nodes, key=self._places.__getitem__))
        forces, inner = [], {}
        for force in (force for joint in joints for force in self.on[joint]):
            if isinstance(bar := force.name, Name) and all(end in nodes for end in self.ends[bar]):
                inner[bar] = Span.whole(self.frame.axes[bar.subscript])
            elif not (force.name in known and self.field.is_zero(force.size)):
                forces.append(force)
        forces.sort(key=lambda force: force.name is None)
        loads = tuple(load for joint in joints for load in self._loads[joint])
        return FreeBody(self.frame, tuple(forces), joints, tuple(inner.values()), loads)

    def parallel(self, first: Pair, second: Pair) -> bool:
        """Whether two vectors lie along one line."""
        return self.field.is_zero(cross(first, second))

    def slopes(self, way: Pair) -> bool:
        """Whether a vector is neither horizontal nor vertical."""
        return not any(map(self.field.is_zero, way))

    def size_of(self, scalar: Scalar) -> Scalar:
        """A length without its sign. Where the symbols leave the sign open, a sample decides."""
        return scalar * (self.field.sign(scalar) or (1 if self.field.value(scalar) >= 0 else -1))

    def slope_table(self, bars: Collection[ForceName | None]) -> Table:
        """The cosine and the sine of those bars that slope. Bars of one shape share a row."""
        groups: dict[tuple[Expr, ...], list[str]] = {}
        for name, axis in self.frame.axes.items():
            if Name("N", name) in bars and self.slopes(axis.chord):
                dx, dy = map(self.size_of, axis.chord)
                sizes = dx, dy, axis.length, dx / axis.length, dy / axis.length
                groups.setdefault(tuple(map(self.field.lower, sizes)), []).append(name)
        lengths = (Column(Name("l", index), LENGTH) for index in ("x", "y", ""))
        columns = Word("head_bars"), *lengths, Word("head_cosine"), Word("head_sine")
        return Table(columns, tuple((", ".join(names), *row) for row, names in groups.items()))

    def share_table(self, nodes: Collection[str]) -> Table:
        """The loads of the bars that reach some joints: resultants, places and shares."""
        lower = self.field.lower
        rows: list[tuple[Cell, ...]] = []
        for share in self.shares:
            if any(end in nodes for end in self.ends[Name("N", share.bar)]):
                total = share.start + share.end
                place = None if self.field.is_zero(total) else lower(share.end / total)
                sizes = lower(total), place, lower(share.start), lower(share.end)
                rows.append((share.bar, Name(share.direction), *sizes))
        columns = (
            *(Word("head_member"), Word("head_along"), Column(Name("W"), FORCE), Name("ξ")),
            *(Column(Word(key), FORCE) for key in ("head_to_start", "head_to_end")),
        )
        return Table(columns, tuple(rows))

    def passed_table(self, nodes: Collection[str]) -> Table:
        """The sums of the shares at some joints."""
        rows = (
            (joint, *map(self.field.lower, sizes.values()))
            for joint, sizes in self._passed.items()
            if joint in nodes
        )
        columns = (Column(Name("W", axis), FORCE) for axis in "xy")
        return Table((Word("head_loaded_joint"), *columns), tuple(rows))
