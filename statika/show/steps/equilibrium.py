"""The equations of equilibrium: to find the reactions, and to check the whole and its joints."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import sympy

from statika.model.units import NUMBER
from statika.show.document import Block, Fold, Formula, Heading, Part, Picture
from statika.show.drawing.bodies import PART, Sketcher
from statika.show.drawing.stage import FULL
from statika.show.steps.context import Context
from statika.show.steps.givens import Givens
from statika.show.steps.labels import Labels
from statika.show.text import Rich, tex_text
from statika.show.typeset.equations import labelled, unlabelled
from statika.show.typeset.lines import aligned, bracketed
from statika.show.typeset.results import stated
from statika.show.typeset.systems import further_digits
from statika.statics.cutout import Arrow, Cutout
from statika.statics.equilibrium import BodySum, equilibrium_check, joint_check, rigid_joints
from statika.statics.reactions import Balance, Solving
from statika.statics.state import State
from statika.statics.working import Summand

# More joints than this are checked under folds, and no more than the next number at all.
_OPEN_JOINTS, _MOST_JOINTS = 3, 24


def _rows(context: Context, labels: Labels, item: BodySum, more: int = 0) -> list[str]:
    language = context.language.finer(more)
    if item.body is None:
        return unlabelled(language, item.equation, labels.tex)
    axis = item.direction if isinstance(item.direction, str) else context.letters.name("n")[0]
    name = context.letters.tex("P", axis)
    name = f"M_{{{tex_text(item.pole)}}}" if item.direction == "m" else name
    return labelled(language, rf"\sum {name}", item.equation, labels.tex)


def _sums(context: Context, sums: Iterable[BodySum]) -> Formula:
    labels = Labels(context.names)
    return aligned(row for item in sums for row in _rows(context, labels, item))


class Solver:
    """Writes the way through a balance, body by body."""

    def __init__(self, givens: Givens, balance: Balance) -> None:
        self.givens, self.balance = givens, balance
        self.context, self.labels = givens.context, givens.labels
        self._sketcher = Sketcher(self.context.scenes, self.labels.runs, self.labels.per)
        self._open = {name for step in balance.steps for name in step.unknowns}
        self._open |= set(balance.idle)
        self._explained: set[object] = set()
        self._slid: set[object] = set()
        self._drawn: list[Cutout] = []

    def blocks(self, draw_whole: bool = True) -> Iterator[Block]:
        """Each equation with what it gives. The whole is drawn first, unless it has been."""
        whole = self.balance.whole
        if draw_whole:
            yield from self._introduce(whole)
        self._drawn.append(whole)
        if idle := self.balance.idle:
            yield self.context.say("nothing_along", names=" = ".join(map(self.labels.tex, idle)))
            self._open -= set(idle)
        for _, run in groupby(
            self.balance.steps, lambda s: id(s.sums[0].body if len(s.sums) == 1 else s)
        ):
            steps = list(run)
            yield from self._together(steps[0]) if len(steps[0].sums) > 1 else self._in_turn(steps)
            self._open -= {name for step in steps for name in step.unknowns}

    def check(self) -> Iterator[Block]:
        """Sums that the solution did not use: for the reactions, and for the inner forces."""
        context = self.context
        for check in self.balance.checks:
            assert check.body
            if check.body is self.balance.whole:
                yield context.say("unused_check")
            else:
                yield context.say("unused_check_part", part=part_name(context, check.body))
            yield from self._introduce(check.body)
            yield from self._axis(check)
            yield aligned(_rows(context, self.labels, check))

    def _introduce(self, body: Cutout) -> Iterator[Block]:
        givens = list(self.givens.of(body))
        if body not in self._drawn:
            self._drawn.append(body)
            room = FULL if body is self.balance.whole else PART
            points = self.balance.poles(body)
            yield Picture([self._sketcher.body(body, self._open, points, self.givens.name, room)])
        yield from givens

    def _lead(self, item: BodySum) -> Iterator[Block]:
        """Say what a sum is of, and draw that."""
        context, body = self.context, item.body
        if body is None:
            plane = r";\ ".join(map(context.language.short, item.plane))
            yield context.say("sloping_roller", node=item.pole, plane=bracketed(plane))
        elif body is self.balance.whole:
            yield from self._introduce(body)
            yield context.say("from_whole")
        elif body in self._drawn:
            yield context.say("back_to", part=part_name(context, body))
        else:
            yield context.say("cut_out", part=part_name(context, body))
            yield from self._hinges(body)
            yield from self._slides(body)
            introduced = list(self._introduce(body))
            yield from introduced
            if len(introduced) > 1:
                yield context.say("from_part")

    def _hinges(self, body: Cutout) -> Iterator[Block]:
        """Say what the forces of a hinge or a slide are, where they first appear."""
        passed = (a for a in body.arrows if a.kind == "hinge" or self._freed(a))
        arrows = [a for a in passed if a.name in self._open - self._explained]
        names = [arrow.name for arrow in arrows]
        key = "slide_pairs" if any(map(self._freed, arrows)) else "hinge_pairs"
        key = "hinge_forces_on" if self._explained else key
        self._explained.update(names)
        if names:
            shown = r",\ ".join(self.labels.tex(name) for name in names if name)
            yield self.context.say(key, names=shown)

    def _freed(self, arrow: Arrow) -> str:
        """The forces that are free where an arrow acts, if that is at a slide."""
        if not isinstance(arrow.at, tuple) or not isinstance(node := arrow.at[1], str):
            return ""
        structure = self.context.structure
        free = structure.free_forces(structure.member(arrow.at[0]), node)
        return "" if free == "M" else free

    def _slides(self, body: Cutout) -> Iterator[Block]:
        """Say what each slide at the edge of a body does not pass on, the first time."""
        for arrow in body.arrows:
            if (free := self._freed(arrow)) and arrow.at and arrow.at not in self._slid:
                self._slid.add(arrow.at)
                yield self.context.say(f"slide_frees_{free}", member=arrow.at[0], node=arrow.at[1])

    def _axis(self, item: BodySum) -> Iterator[Block]:
        """The axis along a sloping slide, before a sum that is taken along it."""
        if not isinstance(item.direction, str):
            context = self.context
            names = (context.letters.tex("n", letter) for letter in "xy")
            x, y = map(context.language.stated, names, item.plane)
            yield context.say("slide_axis", node=item.pole, n=context.letters.tex("n"), x=x, y=y)

    def _digits(self, step: Solving) -> int:
        """The further digits that some sums need, to give what is said to follow from them."""
        language = self.context.language
        return further_digits(
            language,
            step.unknowns,
            self.context.at,
            lambda more: [[(language.finer(more), item.equation) for item in step.sums]],
        )

    def _found(self, step: Solving) -> Iterator[str]:
        for force, value in step.unknowns.items():
            name, dimension = self.labels.tex(force), self.labels.dimension(force)
            yield from stated(self.context.language, name, value, dimension)

    def _in_turn(self, steps: Sequence[Solving]) -> Iterator[Block]:
        if steps[0].sums[0].body:
            yield from self._lead(steps[0].sums[0])
        for step in steps:
            (item,) = step.sums
            rows, found = (
                _rows(self.context, self.labels, item, self._digits(step)),
                self._found(step),
            )
            yield from self._axis(item)
            if item.body is None:
                yield from (*self._lead(item), aligned(rows), aligned(found))
            elif item.equation.summands == (Summand((sympy.S.One,), *step.unknowns),):
                yield aligned(rows)
            else:
                yield aligned([*rows, *found])

    def _together(self, step: Solving) -> Iterator[Block]:
        yield self.context.say("solved_together", n=str(len(step.sums)))
        more = self._digits(step)
        for _, run in groupby(step.sums, lambda item: id(item.body or item)):
            sums = list(run)
            yield from self._lead(sums[0])
            yield from (block for item in sums for block in self._axis(item))
            yield aligned(
                row for item in sums for row in _rows(self.context, self.labels, item, more)
            )
        yield self.context.say("they_give")
        yield aligned(self._found(step))


def part_name(context: Context, body: Cutout) -> Rich:
    """A free body in words: by its members, or else by its nodes."""
    members = list(dict.fromkeys(stretch.member for stretch in body.stretches))
    whole = all(stretch.is_whole for stretch in body.stretches)
    if not members or (len(members) > 4 and body.nodes):
        key, listed = "part_node" + "s" * (len(body.nodes) > 1), list(body.nodes)
    else:
        key, listed = ("part_member" if whole else "part_piece") + "s" * (len(members) > 1), members
    return context.language.say(key, names=", ".join(listed))


def check(context: Context, state: State) -> Iterator[Block]:
    """The three sums over the loads and the reactions found, and over each rigid joint."""
    yield context.say("equilibrium_check")
    yield _sums(context, equilibrium_check(state))
    yield Part("joint_checks", tuple(_joints(context, state)))


def _joints(context: Context, state: State) -> Iterator[Block]:
    joints = list(rigid_joints(state))
    if not joints:
        return
    labels = Labels(context.names)
    sketcher = Sketcher(context.scenes, labels.runs, NUMBER)
    yield context.say("joints_cut_out_any" if context.structure.joints else "joints_cut_out")
    for node in joints[:_MOST_JOINTS]:
        sums = joint_check(state, node)
        pictures = (Picture([sketcher.body(item.body)]) for item in sums[:1] if item.body)
        blocks: list[Block] = [*pictures, _sums(context, sums)]
        title = context.language.say("joint_check", node=node)
        if len(joints) > _OPEN_JOINTS:
            yield Fold(title, blocks)
        else:
            yield from (Heading(title, 4), *blocks)
    if len(joints) > _MOST_JOINTS:
        yield context.say("joints_left_out", n=str(len(joints) - _MOST_JOINTS))
