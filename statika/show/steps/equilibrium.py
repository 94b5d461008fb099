"""The equations of equilibrium: to find the reactions, and to check them."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from statika.algebra.scalar import Scalar
from statika.model.loads import Load
from statika.model.quantities import Reaction
from statika.show.document import Block
from statika.show.notation import Notation
from statika.show.steps import formulas
from statika.show.steps.context import Context
from statika.show.text import tex_text
from statika.statics import balance
from statika.statics.balance import Resultant
from statika.statics.state import State


def _loads(context: Context, loads: Sequence[Load]) -> list[Resultant]:
    return [part for load in loads for part in balance.resultants(context.frame, load) if part.size]


def _term(
    context: Context,
    part: Resultant,
    direction: str,
    pole: str,
    name: str = "",
    notation: Notation | None = None,
) -> tuple[str, Scalar] | None:
    """What a force adds to one of the three sums: in TeX, by name if it has one, and as a value."""
    language, field = notation or context.language, context.frame.field
    arm = part.arm(context.frame.points[pole]) if direction == "m" else field.one
    if (direction != "m" and part.direction != direction) or field.is_zero(arm):
        return None
    size, lever = context.lower(part.size), context.lower(arm)
    if name:
        return formulas.multiple(language, lever, name), arm
    if direction != "m" or part.direction == "m":
        return formulas.values(language, [size])[0], part.size
    signs = [-1 if value.could_extract_minus_sign() else 1 for value in (size, lever)]
    product = formulas.product(language, (size * signs[0], lever * signs[1]))
    return "-" * (signs[0] != signs[1]) + product, part.size * arm


def _label(direction: str, pole: str) -> str:
    return rf"\sum M_{{{tex_text(pole)}}}" if direction == "m" else rf"\sum P_{direction}"


def check(context: Context, state: State) -> Iterator[Block]:
    """The three sums over the loads and the reactions found."""
    frame = context.frame
    found = (balance.at_support(frame, r, state.value(r)) for r in balance.reactions(frame))
    parts = [part for part in found if part.size] + _loads(context, context.solution.loads)
    pole = next(
        (node for node in frame.points if node not in frame.at_node), next(iter(frame.at_node))
    )
    notation = context.language.alike(context.lower(part.size) for part in parts)
    rows = []
    for direction in "xym":
        found_terms = (_term(context, part, direction, pole, notation=notation) for part in parts)
        terms = [term for term in found_terms if term]
        total = context.lower(frame.field.sum(value for _, value in terms))
        sides = [[tex for tex, _ in terms]] if terms else []
        rows += formulas.equation(
            _label(direction, pole), *sides, tail=formulas.result(context.language, total)
        )
    yield context.say("equilibrium_check")
    yield formulas.aligned(rows)


def equations(context: Context) -> Iterator[Block]:
    """The equations for a determinate structure's reactions, with one for each plain hinge."""
    frame, structure = context.frame, context.structure
    pole = max(frame.at_node, key=lambda node: len(frame.at_node[node]))
    rows = [
        row
        for direction in "xym"
        for row in _equation(context, direction, pole, frame.points, frame.axes)
    ]
    hinges = []
    for node, members in structure.meeting.items():
        if len(members) == 2 and any(structure.is_hinged(member, node) for member in members):
            sides = [_side(context, node, member.name) for member in members]
            nodes, names = min(sides, key=lambda side: len(side[0] & frame.at_node.keys()))
            if len(names) < len(frame.axes):
                hinges += _equation(context, "m", node, nodes, names, r"^{\ast}")
    yield context.say("equilibrium_hinges" if hinges else "equilibrium_equations")
    yield formulas.aligned(rows + hinges)


def _side(context: Context, hinge: str, first: str) -> tuple[set[str], set[str]]:
    """The nodes and the members that lie beyond a hinge, in the direction of one of its members."""
    structure = context.structure
    nodes: set[str] = set()
    members, waiting = set(), [structure.member(first)]
    while waiting:
        member = waiting.pop()
        members.add(member.name)
        for node in {member.start, member.end} - nodes - {hinge}:
            nodes.add(node)
            waiting += structure.meeting[node]
    return nodes, members


def _equation(
    context: Context,
    direction: str,
    pole: str,
    nodes: Collection[str],
    members: Collection[str],
    mark: str = "",
) -> list[str]:
    def on_part(load: Load) -> bool:
        at = getattr(load, "at", None) or (getattr(load, "member", None),)
        return at in nodes if isinstance(at, str) else at[0] in members

    frame = context.frame
    unknowns: list[Reaction] = [r for r in balance.reactions(frame) if r.node in nodes]
    terms = [
        *(
            _term(
                context,
                balance.at_support(frame, r, frame.field.one),
                direction,
                pole,
                context.names.symbol(r),
            )
            for r in unknowns
        ),
        *(
            _term(context, part, direction, pole)
            for part in _loads(context, list(filter(on_part, context.solution.loads)))
        ),
    ]
    label = _label(direction, pole).replace(" M_", f" M{mark}_")
    return formulas.equation(label, [term[0] for term in terms if term], tail=["= 0"])
