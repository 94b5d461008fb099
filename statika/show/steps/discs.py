"""The argument from rigid discs, in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from statika.model.members import Straight
from statika.model.supports import Spring
from statika.model.units import LENGTH
from statika.show.document import Block, Fold, Paragraph, Picture, Table
from statika.show.drawing.discs import disc_name, discs_drawing
from statika.show.drawing.members import CROWDED
from statika.show.letters import glyph_tex
from statika.show.steps.context import Context
from statika.show.text import Math, Rich, joined, rich, titled
from statika.statics.stability.records import (
    GROUND,
    Argument,
    Growth,
    Pivot,
    Seed,
    Step,
    ThreeDiscs,
    Tie,
    TwoDiscs,
    united,
)

# An argument of more steps than this is folded.
_IN_VIEW = 6


class DiscWords:
    """Writes out one argument."""

    def __init__(self, context: Context, argument: Argument) -> None:
        self._context, self._argument, self._say = context, argument, context.language.say
        pivots = (p for s in argument.steps if isinstance(s, ThreeDiscs) for p in s.pivots)
        virtual = dict.fromkeys(p for p in pivots if len(p.ties) > 1 and p.point)
        letter = "O"
        while any(node.startswith(letter) for node in context.structure.nodes):
            letter += "′"
        self._pivots = {
            pivot: context.letters.name(letter, str(i)) for i, pivot in enumerate(virtual, 1)
        }

    def blocks(self) -> Iterator[Block]:
        """The drawing, if there are discs to tell apart, and the steps."""
        context, argument = self._context, self._argument
        small = len(context.structure.members) <= CROWDED
        if 1 < len(argument.discs) <= CROWDED // 3:
            yield Picture([discs_drawing(context.scenes, argument, self._pivots)])
        steps = tuple(self._steps())
        if len(argument.steps) > _IN_VIEW or not (small or self._is_one_disc()):
            yield Fold(self._say("discs_fold"), steps)
        else:
            yield from steps
        if argument.provisos:
            conditions = (rf"{context.language.exact(c)} \ne 0" for c in argument.provisos)
            yield context.say("stable_unless", conditions=r",\ ".join(conditions))

    def _is_one_disc(self) -> bool:
        return list(map(len, self._argument.rigid)) == [len(self._context.structure.members)]

    def _steps(self) -> Iterator[Block]:
        context, argument = self._context, self._argument
        structure = context.structure
        springs = any(isinstance(support, Spring) for support in structure.supports)
        if springs or any(joint.stiffnesses for joint in structure.joints):
            yield context.say("springs_hold")
        used = {(tie.kind, tie.along) for step in argument.steps for tie in _ties(step)}
        yield from (context.say(f"slide_is_{k}") for k in "NT" if ("slide", k) in used)
        if self._is_one_disc():
            yield context.say("disc_whole", disc=disc_name((1,)))
        elif argument.rigid:
            named = ((disc_name((i,)), names) for i, names in enumerate(argument.rigid, 1))
            yield context.say("discs_rigid", discs=_listed(named))
            if sum(map(len, argument.rigid)) < len(context.structure.members):
                yield context.say("members_link")
        grounded = next((step for step in argument.steps if _fixes(step)), None)
        for step in argument.steps:
            yield self._step(step)
            if isinstance(step, ThreeDiscs):
                yield from self._places(step)
            if step is grounded and step is not argument.steps[-1]:
                yield context.say("joins_ground")
        if argument.spare:
            yield context.say("members_spare", members=", ".join(argument.spare))

    def _step(self, step: Step) -> Paragraph:
        say = self._context.say
        match step:
            case Seed(disc, (member,)):
                return say("disc_lone", member=member, disc=disc_name((disc,)))
            case Seed(disc, members):
                return say("disc_triangle", disc=disc_name((disc,)), **_in_order(members))
            case Growth(body, joints):
                added = _listed((node, map(self._short, ties)) for node, ties in joints.items())
                if body == GROUND:
                    return say("ground_grows", joints=added)
                return say("disc_grows", disc=disc_name(body), joints=added)
            case TwoDiscs():
                return self._two_discs(step)
            case ThreeDiscs(bodies, pivots):
                names = _in_order(map(disc_name, bodies))
                names |= dict(zip("abc", map(self._pivot, pivots), strict=True))
                names |= {
                    "start": names["first"],
                    "middle": names["second"],
                    "last": names["third"],
                }
                if GROUND in bodies:
                    return say("three_discs_ground", **names)
                return say("three_discs", whole=disc_name(united(*bodies)), **names)

    def _two_discs(self, step: TwoDiscs) -> Paragraph:
        say, (first, second) = self._context.say, map(disc_name, step.bodies)
        if [tie.kind for tie in step.ties] == ["pin", "lock"]:
            pin, lock = step.ties
            if pin.nodes == lock.nodes:
                return say("disc_clamped", disc=second, node=pin.nodes[0])
        ties = sorted(step.ties, key=lambda tie: tie.is_lock)
        last = ties[-1]
        if len(ties) == 3:
            key = "ties_links_lock" if last.is_lock else "ties_links"
        elif ties[0].kind == "slide":
            key = "ties_slides" if last.is_pivot else "ties_slide_link"
        else:
            key = "ties_two" if last.is_lock or last.is_pivot else "ties_hinge_link"
        words = self._say(key, **_in_order(map(self._tie, ties)))
        if GROUND in step.bodies:
            return say("two_discs_ground", disc=second, ties=words)
        whole = disc_name(united(*step.bodies))
        return say("two_discs", first=first, second=second, ties=words, whole=whole)

    def _places(self, step: ThreeDiscs) -> Iterator[Block]:
        """The coordinates of the three hinges, if one of them is a virtual one to be found."""
        context = self._context
        if any(pivot in self._pivots for pivot in step.pivots):
            yield context.say("pivot_places", node=next(iter(context.structure.nodes)))
            rows = [
                [
                    (Math(glyph_tex(*self._pivots[p])),) if p in self._pivots else p.ties[0].nodes,
                    *map(context.names.cell, p.point),
                ]
                for p in step.pivots
                if p.point
            ]
            unit = context.language.unit(LENGTH)
            axes = (titled(Math(context.letters.tex(k)), unit) for k in "xy")
            yield Table([self._say("head_pivot"), *axes], rows)

    def _pivot(self, pivot: Pivot) -> Rich:
        links = _in_order(map(self._tie, pivot.ties))
        if len(pivot.ties) == 1:
            return self._tie(pivot.ties[0]) if pivot.point else self._say("pivot_slide", **links)
        if pivot.point is None:
            return self._say("pivot_far", **links)
        return self._say("pivot_virtual", name=glyph_tex(*self._pivots[pivot]), **links)

    def _is_straight(self, tie: Tie) -> bool:
        structure = self._context.structure
        return tie.kind == "member" and isinstance(structure.member(tie.member), Straight)

    def _short(self, tie: Tie) -> str | Rich:
        return tie.member if self._is_straight(tie) else self._tie(tie)

    def _tie(self, tie: Tie) -> Rich:
        if tie.kind == "member":
            key = "tie_member" if self._is_straight(tie) else "tie_chord"
            return self._say(key, member=tie.member)
        if tie.kind == "disc":
            start, end = tie.nodes
            return self._say("tie_disc", disc=disc_name(tie.disc), start=start, end=end)
        if tie.kind in ("slide", "slot", "guide"):
            key = f"tie_{tie.kind}_{tie.along}".rstrip("_")
            return self._say(key, member=tie.member, node=tie.nodes[0])
        key = f"tie_support_{tie.along}" if tie.kind == "support" else f"tie_{tie.kind}"
        return self._say(key, node=tie.nodes[0])


def _ties(step: Step) -> Iterable[Tie]:
    """What joins the discs of a step."""
    if isinstance(step, ThreeDiscs):
        return (tie for pivot in step.pivots for tie in pivot.ties)
    return step.ties if isinstance(step, TwoDiscs) else ()


def _fixes(step: Step) -> bool:
    """Whether a step fixes something to the ground."""
    if isinstance(step, Growth):
        return step.body == GROUND
    return not isinstance(step, Seed) and GROUND in step.bodies


def _in_order(fills: Iterable[str | Rich]) -> dict[str, str | Rich]:
    return dict(zip(("first", "second", "third"), fills, strict=False))


def _listed(items: Iterable[tuple[str, Iterable[str | Rich]]]) -> Rich:
    """Names, each with a list in brackets."""
    lists = [rich(name, " (", joined(list(map(rich, parts))), ")") for name, parts in items]
    return joined(lists, "; ")
