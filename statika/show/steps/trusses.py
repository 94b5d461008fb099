"""The forces in a truss: zero bars, joint after joint, and Ritter's section for one bar."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice

from statika.algebra.sample import Expr
from statika.model.quantities import Normal, Reaction, Static
from statika.model.units import LENGTH, Dimension
from statika.show.document import Block, Fold, Heading, Part, Picture, Table
from statika.show.drawing.bodies import Sketcher
from statika.show.drawing.trusses import cut_sketch, few, joint_sketch, side_sketch
from statika.show.notation import Notation
from statika.show.steps.context import Context
from statika.show.steps.labels import Labels
from statika.show.text import Math, Rich, joined, tex_text
from statika.show.typeset.equations import chained, unlabelled
from statika.show.typeset.lines import aligned
from statika.show.typeset.results import stated, worked
from statika.show.typeset.systems import further_digits
from statika.statics.products import Worked
from statika.statics.state import State
from statika.statics.trusses.conditions import Condition
from statika.statics.trusses.order import Detour, Joint, Order, Stage, System
from statika.statics.trusses.sections import (
    Projection,
    Section,
    lever_arms,
    offsets,
    projection,
    section_for,
)
from statika.statics.trusses.truss import Truss, key_of, parts_of
from statika.statics.trusses.zeros import Zero
from statika.statics.working import Equation, ForceName, Name

# A truss with more joints than _WORKED has only its _FIRST few written out.
_WORKED, _FIRST = 32, 4
# Of more stages than _OPEN only the first two and the checks start in view; so with a table's rows.
_OPEN, _OPEN_ROWS = 8, 12


def bar_forces(
    context: Context, state: State, found: Collection[ForceName], labels: Labels | None = None
) -> Iterator[Block]:
    """Every bar force of a determinate truss, or of a state of a primary system.

    ``found`` are the forces derived already. A state brings the ``labels`` of its forces, and
    is written without headings and parts.
    """
    truss, given = Truss(state), parts_of(state.released)
    writer, order = _Writer(context, truss, labels), Order(truss, {*found, *map(key_of, given)})
    stages = list(islice(order.stages(), _FIRST if len(truss.on) > _WORKED else None))
    used = {force.name for stage in stages for body in stage.bodies for force in body.forces}
    geometry = [*writer.geometry(used, truss.on), *writer.given(given)]
    zeros, joints = list(writer.zeros(order.zeros)), list(writer.stages(stages))
    if len(truss.on) > _WORKED and len(stages) == _FIRST:
        joints.append(context.say("truss_and_so_on", count=str(len(truss.on))))
    else:
        joints += writer.ends(truss.varying())
    if not writer.is_final:
        yield from (*geometry, *zeros, *joints)
        return
    zeros = zeros or [context.say("truss_no_zeros")]
    for part, blocks in (("bars", geometry), ("zero_bars", zeros), ("joints", joints)):
        if blocks:
            yield Heading(context.language.say(f"truss_{part}"), 4)
            yield Part(part, blocks)


def ritter(
    context: Context, state: State, quantity: Normal, released: Sequence[Static] = ()
) -> Iterator[Block]:
    """The section that gives one bar's force in a solved truss.

    The reactions are known, and so are the redundants that the force method has ``released``.
    """
    truss, target = Truss(state), Name("N", quantity.member)
    redundants = set(map(key_of, parts_of(released)))
    known = {*truss.frame.reactions, *redundants} - {target}
    writer, section = _Writer(context, truss), section_for(truss, target, known)
    blocks: list[Block] = []
    if target in redundants or section is None:
        key = "ritter_redundant" if target in redundants else "ritter_none"
        blocks.append(context.say(key, member=quantity.member))
        blocks.append(writer.values({target: truss.worked([(truss.values[target],)])}))
    else:
        bars = (force.name for force in section.body.forces if isinstance(force.name, Name))
        if taken := [bar for bar in bars if bar in redundants]:
            blocks.append(context.say("ritter_known", names=writer.listed(taken)))
        blocks += writer.section(section, section.condition(known), alone=True)
        blocks += writer.ends(bar for bar in truss.varying() if bar == quantity.member)
    yield context.heading("ritter_heading", member=quantity.member)
    yield Part("ritter", blocks)


class _Writer:
    def __init__(self, context: Context, truss: Truss, labels: Labels | None = None) -> None:
        self.context, self.truss, self.language = context, truss, context.language
        labels = labels or Labels(context.names)
        self.is_final = not (labels.mark or labels.virtual)
        self._name, self._dimension = labels.tex, labels.dimension
        self._sketcher = Sketcher(context.scenes, labels.runs, labels.per)

    def listed(self, forces: Iterable[ForceName]) -> Rich:
        """The names of some forces."""
        names: list[Rich] = [(Math(self._name(force)),) for force in forces]
        if len(names) < 2:
            return joined(names)
        return self.language.say("truss_and", first=joined(names[:-1]), last=names[-1])

    def values(
        self, records: Mapping[ForceName, Worked], notation: Notation | None = None
    ) -> Block:
        """Some forces, each with its working."""
        notation = notation or self.language
        return aligned(
            row
            for force, record in records.items()
            for row in worked(notation, self._name(force), record, self._dimension(force))
        )

    def geometry(
        self, bars: Collection[ForceName | None], joints: Collection[str], key: str = "truss_slopes"
    ) -> Iterator[Block]:
        """The slopes of some bars, and what the loads on bars pass to some joints."""
        context, truss = self.context, self.truss
        if (slopes := truss.slope_table(bars)).rows:
            yield context.say(key)
            yield from context.table(slopes)
        if (shares := truss.share_table(joints)).rows:
            yield context.say("truss_shares")
            yield from self._folded("truss_shares_fold", len(shares.rows), context.table(shares))
            passed = truss.passed_table(joints)
            yield from self._folded("truss_passed_fold", len(passed.rows), context.table(passed))

    def _folded(self, key: str, rows: int, blocks: Iterable[Block]) -> Iterable[Block]:
        return [Fold(self.language.say(key), tuple(blocks))] if rows > _OPEN_ROWS else blocks

    def given(self, released: Sequence[Static]) -> Iterator[Block]:
        """The forces of the bars that the primary system has cut."""
        if bars := [quantity for quantity in released if not isinstance(quantity, Reaction)]:
            yield self.context.say("truss_given")
            yield self.values({key_of(bar): self.truss.given(bar) for bar in bars})

    def zeros(self, zeros: Sequence[Zero]) -> Iterator[Block]:
        """Each joint at which a rule applies, in the order in which they are found."""
        say, rows = self.language.say, []
        for zero in zeros:
            reason = say(f"zero_{zero.rule}")
            if zero.gone:
                reason = say(
                    "zero_without",
                    bars=", ".join(bar.subscript for bar in zero.gone),
                    reason=reason,
                )
            result = " = ".join([*map(self._name, zero.bars), "0"])
            rows.append([(zero.joint,), reason, (Math(result),)])
        if rows:
            yield self.context.say("truss_zeros")
            table = Table(
                self.context.row("head_truss_joint", "head_zero_rule", "head_zero_result"), rows
            )
            yield from self._folded("truss_zero_bars", len(rows), [table])

    def stages(self, stages: Sequence[Stage]) -> Iterator[Block]:
        """The stages in order, with the routine ones of a long solution folded."""
        if stages:
            yield (
                self.context.remark("truss_method")
                if self.is_final
                else self.context.say("truss_tension")
            )
        routine: list[Joint] = []
        for i, stage in enumerate([*stages, None]):
            plain = (
                isinstance(stage, Joint)
                and not stage.others
                and not any(c.check for c in stage.conditions)
            )
            if (
                isinstance(stage, Joint)
                and plain
                and self.is_final
                and i > 1
                and len(stages) > _OPEN
            ):
                routine.append(stage)
                continue
            blocks = tuple(block for joint in routine for block in self._joint(joint))
            summary = self.language.say(
                "truss_more_joints", nodes=", ".join(j.name for j in routine)
            )
            yield from [Fold(summary, blocks)] if routine[1:] else blocks
            routine = []
            match stage:
                case Joint():
                    yield from self._joint(stage)
                case Detour(section, condition):
                    yield self.context.say("truss_detour")
                    yield from self.section(section, condition)
                case System():
                    yield from self._system(stage)

    def _joint(self, joint: Joint) -> Iterator[Block]:
        say, finds = self.context.say, joint.finds
        checks = any(condition.check for condition in joint.conditions)
        if joint.others:
            key = "truss_joint_across" if joint.others[1:] else "truss_joint_across_one"
            yield say(
                key, node=joint.name, others=self.listed(joint.others), names=self.listed(finds)
            )
        else:
            key = (
                "truss_joint_check"
                if not finds
                else "truss_joint_and_check"
                if checks
                else "truss_joint_solve"
            )
            yield say(key, node=joint.name, names=self.listed(finds))
        axis = projection(self.truss, joint.body, joint.axis)
        yield Picture([joint_sketch(self._sketcher, joint.body.cutout, axis)])
        yield from self._cosines(axis)
        yield self._conditions(joint.conditions)

    def _system(self, system: System) -> Iterator[Block]:
        context, count = self.context, str(len(system.finds))
        if system.parameter:
            yield context.say("truss_parameter", name=self._name(system.parameter))
        elif len(system.joints) > _WORKED:
            yield context.say("truss_large_system", count=count)
            return
        else:
            yield context.say("truss_system", count=count)
        conditions = [condition for joint in system.joints for condition in joint.conditions]
        notation = self._finer(conditions, {force: x.value for force, x in system.finds.items()})
        for joint in system.joints:
            closing = system.closing if joint is system.joints[-1] else None
            yield context.say(
                "truss_joint_closing" if closing else "truss_joint_named", node=joint.name
            )
            yield Picture([joint_sketch(self._sketcher, joint.body.cutout)])
            rows = [
                row for condition in joint.conditions for row in self._rows(condition, notation)
            ]
            for force, form in joint.forms.items():
                rows += chained(notation, self._name(force), [form], self._name, closed=False)
            rows += unlabelled(notation, closing, self._name) if closing else ()
            yield aligned(rows)
        yield context.say("truss_back" if system.parameter else "truss_solved")
        yield self.values(system.finds, notation)

    def section(
        self, section: Section, condition: Condition, alone: bool = False
    ) -> Iterator[Block]:
        """A section's drawings and its sum. One that stands ``alone`` repeats the slopes."""
        context, pole, body = self.context, section.pole, section.body
        axis = projection(self.truss, body, section.axis)
        cut = (
            bar.subscript
            for bar, ends in self.truss.ends.items()
            if sum(end in body.nodes for end in ends) == 1
        )
        nodes = few(body.nodes)
        yield context.say(
            "ritter_cut" if body.nodes[1:] else "ritter_cut_joint", bars=", ".join(cut), nodes=nodes
        )
        yield Picture(
            [cut_sketch(context.scenes, section), side_sketch(self._sketcher, section, axis)]
        )
        if alone:
            entering = [name for name, _, _ in section.terms.items]
            needed = [*entering, *section.others * bool(section.axis or (pole and pole.lines))]
            yield from self.geometry(needed, body.nodes, "ritter_slopes")
        if section.borrowed:
            yield context.say("ritter_borrowed", names=self.listed(section.borrowed))
        fills = {"others": self.listed(section.others), "names": self.listed([section.target])}
        number = "" if section.others[1:] else "_one"
        if pole is None:
            yield context.say(
                f"ritter_across{number}" if section.others else "ritter_alone", **fills
            )
            yield from self._cosines(axis)
        else:
            yield context.say(f"ritter_pole{number}", pole=pole.name, **fills)
            if pole.lines:
                yield context.say("ritter_outside", pole=pole.name, origin=pole.origin)
                yield aligned(row for line in pole.lines for row in self._line(line))
                yield from context.table(offsets(self.truss, section, pole))
            if arms := lever_arms(self.truss, body, pole.point):
                yield context.say("ritter_arms", pole=pole.name)
                yield self._lengths(arms, LENGTH)
        yield self._conditions([condition])

    def _line(self, line: Condition) -> Iterator[str]:
        symbol = self.context.names.symbol
        if len(line.filled.summands) > 1:
            yield from unlabelled(self.language, line.filled, symbol)
        for name, value in line.finds.items():
            yield from stated(self.language, symbol(name), value, LENGTH)

    def _lengths(self, records: Mapping[Name, Worked], dimension: Dimension | None) -> Block:
        symbol = self.context.names.symbol
        return aligned(
            row
            for n, r in records.items()
            for row in worked(self.language, symbol(n), r, dimension)
        )

    def _cosines(self, axis: Projection | None) -> Iterator[Block]:
        if axis:
            names = (self.context.letters.tex("n", letter) for letter in "xy")
            x, y = map(self.language.stated, names, axis.unit)
            yield self.context.say("truss_axis_cosines" if axis.cosines else "truss_axis", x=x, y=y)
            yield from [self._lengths(axis.cosines, None)] if axis.cosines else ()

    def _finer(self, conditions: Sequence[Condition], finds: Mapping[ForceName, Expr]) -> Notation:
        """The notation in which some equations give what is said to follow from them."""
        language = self.language

        def printed(more: int) -> list[list[tuple[Notation, Equation]]]:
            return [[(language.finer(more), condition.filled) for condition in conditions]]

        return language.finer(further_digits(language, finds, self.context.at, printed))

    def _conditions(self, conditions: Iterable[Condition]) -> Block:
        rows, batch = list[str](), list[Condition]()
        for condition in conditions:
            batch.append(condition)
            if condition.finds or condition.check:
                notation = self.language if condition.check else self._finer(batch, condition.finds)
                rows += (row for item in batch for row in self._rows(item, notation))
                batch = []
        return aligned(rows)

    def _rows(self, condition: Condition, notation: Notation) -> Iterator[str]:
        """A sum with its forces named, the same with the known ones put in, and what it gives."""
        letters, direction = self.context.letters, condition.direction
        sides = list(dict.fromkeys([condition.named, condition.filled]))
        if not direction:
            yield from unlabelled(notation, condition.filled, self._name)
        else:
            axis = letters.name(direction)[0] if direction == "n" else direction
            pole = f"M_{{{tex_text(condition.at)}}}"
            label = pole if direction == "m" else letters.tex("P", axis)
            yield from chained(notation, rf"\sum {label}", sides, self._name)
        for force, value in condition.finds.items():
            yield from stated(self.language, self._name(force), value, self._dimension(force))

    def ends(self, bars: Iterable[str]) -> Iterator[Block]:
        """The forces at the ends of the bars that have loads along them."""
        blocks: list[Block] = []
        for bar in bars:
            start, end = self.truss.ends[Name("N", bar)]
            blocks.append(self.context.say("truss_bar_ends", member=bar, start=start, end=end))
            records = (
                (self.context.letters.tex("N", at), self.truss.at_section(Normal(bar, node)))
                for at, node in (("0", start), ("l", end))
            )
            blocks.append(
                aligned(
                    row
                    for name, r in records
                    for row in worked(self.language, name, r, self._dimension(Name("N")))
                )
            )
        yield from self._folded("truss_ends_fold", 3 * len(blocks), blocks)
