"""All the forces in a truss: zero bars, and then joint after joint."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from statika.model.quantities import Reaction, Static
from statika.show.document import Block, Fold, Heading, Part, Picture, Table
from statika.show.drawing.trusses import joint_sketch
from statika.show.steps.context import Context
from statika.show.steps.labels import Labels
from statika.show.steps.truss.ritter import cut_through
from statika.show.steps.truss.writer import TrussWriter
from statika.show.text import Math
from statika.show.typeset.equations import chained, unlabelled
from statika.show.typeset.lines import aligned
from statika.statics.state import State
from statika.statics.trusses.order import Detour, Joint, Order, Stage, System
from statika.statics.trusses.sections import (
    projection,
)
from statika.statics.trusses.truss import Truss, key_of, parts_of
from statika.statics.trusses.zeros import Zero
from statika.statics.working import ForceName

# A truss with more joints than _WORKED has only its _FIRST few written out.
_WORKED, _FIRST = 32, 4
# Of more stages than this, only the first two and those that are not routine start in view.
_OPEN = 8


def bar_forces(
    context: Context, state: State, found: Collection[ForceName], labels: Labels | None = None
) -> Iterator[Block]:
    """Every bar force of a determinate truss, or of a state of a primary system.

    ``found`` are the forces derived already. A state brings the ``labels`` of its forces, and
    is written without headings and parts.
    """
    truss, given = Truss(state), parts_of(state.released)
    writer = TrussWriter(context, truss, labels)
    order = Order(truss, {*found, *map(key_of, given), *truss.slack})
    stages = list(islice(order.stages(), _FIRST if len(truss.on) > _WORKED else None))
    used = {force.name for stage in stages for body in stage.bodies for force in body.forces}
    geometry = [
        *writer.geometry(used, truss.on),
        *writer.slack(truss.slack),
        *_given(writer, given),
    ]
    zeros, joints = list(_zeros(writer, order.zeros)), list(_stages(writer, stages))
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


def _given(writer: TrussWriter, released: Sequence[Static]) -> Iterator[Block]:
    """The forces of the bars that the primary system has cut."""
    if bars := [quantity for quantity in released if not isinstance(quantity, Reaction)]:
        yield writer.context.say("truss_given")
        yield writer.values({key_of(bar): writer.truss.given(bar) for bar in bars})


def _zeros(writer: TrussWriter, zeros: Sequence[Zero]) -> Iterator[Block]:
    """Each joint at which a rule applies, in the order in which they are found."""
    say, rows = writer.language.say, []
    for zero in zeros:
        reason = say(f"zero_{zero.rule}")
        if zero.gone:
            reason = say(
                "zero_without",
                bars=", ".join(bar.subscript for bar in zero.gone),
                reason=reason,
            )
        result = " = ".join([*map(writer.name, zero.bars), "0"])
        rows.append([(zero.joint,), reason, (Math(result),)])
    if rows:
        yield writer.context.say("truss_zeros")
        table = Table(
            writer.context.row("head_truss_joint", "head_zero_rule", "head_zero_result"), rows
        )
        yield from writer.folded("truss_zero_bars", len(rows), [table])


def _stages(writer: TrussWriter, stages: Sequence[Stage]) -> Iterator[Block]:
    """The stages in order, with the routine ones of a long solution folded."""
    context = writer.context
    if stages:
        yield context.remark("truss_method") if writer.is_final else context.say("truss_tension")
    folding = writer.is_final and len(stages) > _OPEN
    routine: list[Joint] = []
    for i, stage in enumerate(stages):
        if folding and i > 1 and isinstance(stage, Joint) and not (stage.others or stage.checks):
            routine.append(stage)
            continue
        yield from _routine(writer, routine)
        routine = []
        match stage:
            case Joint():
                yield from _joint(writer, stage)
            case Detour(section, condition):
                yield context.say("truss_detour")
                yield from cut_through(writer, section, condition)
            case System():
                yield from _system(writer, stage)
    yield from _routine(writer, routine)


def _routine(writer: TrussWriter, joints: Sequence[Joint]) -> Sequence[Block]:
    """Joints that follow one another, in a fold if there are several."""
    blocks = tuple(block for joint in joints for block in _joint(writer, joint))
    if len(joints) < 2:
        return blocks
    nodes = ", ".join(joint.name for joint in joints)
    return [Fold(writer.language.say("truss_more_joints", nodes=nodes), blocks)]


def _joint(writer: TrussWriter, joint: Joint) -> Iterator[Block]:
    say, finds = writer.context.say, joint.finds
    if joint.others:
        key = "truss_joint_across" if joint.others[1:] else "truss_joint_across_one"
        yield say(
            key, node=joint.name, others=writer.listed(joint.others), names=writer.listed(finds)
        )
    elif not finds:
        yield say("truss_joint_check", node=joint.name, names=writer.listed(finds))
    else:
        key = "truss_joint_and_check" if joint.checks else "truss_joint_solve"
        yield say(key, node=joint.name, names=writer.listed(finds))
    axis = projection(writer.truss, joint.body, joint.axis)
    yield Picture([joint_sketch(writer.sketcher, joint.body.cutout, axis)])
    yield from writer.cosines(axis)
    yield writer.conditions(joint.conditions)


def _system(writer: TrussWriter, system: System) -> Iterator[Block]:
    context, count = writer.context, str(len(system.finds))
    if system.parameter:
        yield context.say("truss_parameter", name=writer.name(system.parameter))
    elif len(system.joints) > _WORKED:
        yield context.say("truss_large_system", count=count)
        return
    else:
        yield context.say("truss_system", count=count)
    conditions = [condition for joint in system.joints for condition in joint.conditions]
    notation = writer.finer(conditions, {force: x.value for force, x in system.finds.items()})
    for joint in system.joints:
        closing = system.closing if joint is system.joints[-1] else None
        yield context.say(
            "truss_joint_closing" if closing else "truss_joint_named", node=joint.name
        )
        yield Picture([joint_sketch(writer.sketcher, joint.body.cutout)])
        rows = [row for condition in joint.conditions for row in writer.rows(condition, notation)]
        for force, form in joint.forms.items():
            rows += chained(notation, writer.name(force), [form], writer.name, closed=False)
        rows += unlabelled(notation, closing, writer.name) if closing else ()
        yield aligned(rows)
    yield context.say("truss_back" if system.parameter else "truss_solved")
    yield writer.values(system.finds, notation)
