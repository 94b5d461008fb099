"""The count of the restraints, and the argument from discs, followed sentence by sentence."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

import statika as st
from readback.kinematics import freedoms, held_ways, motion_along, passed_ways, rank
from readback.registry import drawing, sentence, table
from readback.tables import assert_cell
from readback.tex import read, sides
from statika.model import numbers
from statika.show.words import catalogue

GROUND = ""
TIES = "hinge pin chord member disc support_x support_y support_n lock"
TIES += " slide_N slide_T slot_N slot_T guide"


@dataclass
class Disc:
    nodes: set = field(default_factory=set)
    members: set = field(default_factory=set)


def names(options):
    return "|".join(map(re.escape, sorted(options, key=len, reverse=True)))


class Proof:
    """What the sentences so far have shown to be rigid."""

    def __init__(self, reader):
        self.structure = structure = reader.structure
        self.value = lambda n: reader.number(numbers.exact(n)).real
        origin, *_ = points = [complex(*map(self.value, xy)) for xy in structure.nodes.values()]
        self.points = dict(zip(structure.nodes, (p - origin for p in points), strict=True))
        self.ways = {node: held_ways(structure, node, self.value) for node in structure.nodes}
        pins = {n for n, ways in self.ways.items() if any((w / ways[0]).imag for w in ways)}
        self.discs, self.pins, self.used, self.ranked = (
            {GROUND: Disc(set(pins))},
            pins,
            set(),
            False,
        )
        self.node, self.member = names(structure.nodes), names(m.name for m in structure.members)
        blanks = dict.fromkeys(["node", "start", "end"], self.node)
        blanks |= {"member": self.member, "disc": "[IVXLC+]+"}
        self.patterns = {
            kind: re.sub(
                "@([a-z]+)",
                lambda m: f"(?P<{m[1]}>{blanks[m[1]]})",
                re.escape(catalogue()[f"tie_{kind}"][reader.language.code]),
            )
            for kind in TIES.split()
        }
        self.any_tie = re.sub(r"\?P<\w+>", "?:", "|".join(self.patterns.values()))

    def ends(self, name):
        member = self.structure.member(name)
        return member.start, member.end

    def add(self, label, members):
        assert label not in self.discs
        held = {n for name in members for n in self.ends(name) if self.free(name, n) in ("", "M")}
        self.discs[label] = Disc(held, set(members))

    def free(self, name, node):
        return self.structure.free_forces(self.structure.member(name), node)

    def welded(self, node):
        return {m.name for m in self.structure.meeting[node] if not self.free(m.name, node)}

    def slide(self, kind, name, node, first, second):
        """The rows of a joint between the disc of its member and the disc of its node."""
        own, other = (first, second) if name in first.members else (second, first)
        assert name in own.members
        assert node in other.nodes
        ways = passed_ways(self.structure, self.structure.member(name), node, self.value)
        kind, _, letter = kind.partition("_")
        assert "".join(ways) == letter
        rows = [motion_along(self.points[node], way) for way in ways.values()]
        if kind == "slot":
            return rows
        clamped = other is self.discs[GROUND] and self.structure.holds_rotation(node)
        assert "M" not in self.free(name, node)
        assert clamped or self.welded(node) & other.members
        return [*rows, np.array([0, 0, 1])]

    def link(self, ends, first, second):
        """The row of a rigid link, which must run from one disc to the other."""
        assert any(a in first.nodes and b in second.nodes for a, b in (ends, ends[::-1])), ends
        start, end = (self.points[node] for node in ends)
        return motion_along(start, end - start)

    def rows(self, text, first, second):
        """The conditions that the ties in a text put on one disc's motion against the other's."""
        found, grounded = [], first is self.discs[GROUND]
        for words in re.findall(self.any_tie, text):
            kind, tie = next(
                (k, m) for k, p in self.patterns.items() if (m := re.fullmatch(p, words))
            )
            if kind in ("member", "chord"):
                curved = isinstance(self.structure.member(tie["member"]), st.Arc | st.Parabola)
                assert curved == (kind == "chord")
                assert {self.free(tie["member"], n) for n in self.ends(tie["member"])} == {"M"}
                self.used.add(tie["member"])
                found.append(self.link(self.ends(tie["member"]), first, second))
                continue
            if kind == "disc":
                assert {tie["start"], tie["end"]} <= self.discs[tie["disc"]].nodes
                found.append(self.link((tie["start"], tie["end"]), first, second))
                continue
            node = tie["node"]
            if kind.startswith(("slide", "slot", "guide")):
                found += self.slide(kind, tie["member"], node, first, second)
                continue
            assert node in second.nodes
            assert grounded or kind == "hinge"
            if kind in ("hinge", "pin"):
                assert node in (self.pins if kind == "pin" else first.nodes)
                found += [motion_along(self.points[node], way) for way in (1 + 0j, 1j)]
            elif kind == "lock":
                assert self.structure.holds_rotation(node)
                assert self.welded(node) & second.members
                found.append(np.array([0, 0, 1]))
            else:
                way = self.ways[node][0]
                assert kind[-1] == ("y" if not way.real else "x" if not way.imag else "n")
                found.append(motion_along(self.points[node], way))
        return np.array(found)

    def unite(self, whole, *labels):
        parts = [self.discs.pop(label) for label in labels]
        assert whole == GROUND or sorted(whole.split("+")) == sorted("+".join(labels).split("+"))
        self.discs[whole] = Disc(
            set().union(*(p.nodes for p in parts)), set().union(*(p.members for p in parts))
        )


def listed(text, head):
    """The pairs of a name and what stands in brackets after it."""
    return [re.fullmatch(rf"({head}) \((.*)\)", item).groups() for item in text.split("; ")]


@sentence("degree_frame", "degree_truss")
def degree_frame(reader, formulas):
    reader.proof = Proof(reader)
    reader.local = {
        re.sub("[{} ]", "", name): int(count) for (name, count), _ in map(sides, formulas)
    }


@sentence("degree_slides")
def degree_slides(reader, formulas):
    (name, count), _ = sides(formulas[0])
    assert int(count) == sum(len(joint.free.lstrip("M")) for joint in reader.structure.joints)
    reader.local[re.sub("[{} ]", "", name)] = int(count)


@sentence("degree_springs")
def degree_springs(reader, _):
    assert any(joint.stiffnesses for joint in reader.structure.joints)


def rigid(proof, label, members):
    """Each member can be reached from the first through rigid joints."""
    reached = {members[0]}
    for _ in members:
        for node in {n for name in reached for n in proof.ends(name)}:
            reached |= proof.welded(node) if proof.welded(node) & reached else set()
    assert reached == set(members)
    proof.add(label, members)


@sentence("disc_whole")
def whole(reader, _, label):
    rigid(reader.proof, label, [member.name for member in reader.structure.members])


@sentence("discs_rigid")
def discs(reader, _, text):
    for label, members in listed(text, "[IVXLC]+"):
        rigid(reader.proof, label, re.findall(reader.proof.member, members))


@sentence("members_link")
def links(reader, _):
    structure, discs = reader.structure, reader.proof.discs.values()
    others = [m for m in structure.members if not any(m.name in disc.members for disc in discs)]
    assert others
    assert all(structure.free_forces(m, node) == "M" for m in others for node in (m.start, m.end))


@sentence("disc_lone")
def lone(reader, _, member, label):
    reader.proof.add(label, [member])


@sentence("disc_triangle")
def triangle(reader, _, *fills):
    proof, (*members, label) = reader.proof, fills
    proof.add(label, members)
    assert len({frozenset(proof.ends(name)) for name in members}) == 3
    corners = [proof.points[node] for node in proof.discs[label].nodes]
    assert len(corners) == rank([[p.real, p.imag, 1] for p in corners]) == 3


@sentence("disc_grows", "ground_grows")
def grows(reader, _, *fills):
    proof, (label, text) = reader.proof, (GROUND, *fills)[-2:]
    disc = proof.discs[label]
    for node, links in listed(text, proof.node):
        joint, rows = Disc({node}), []
        for words in re.findall(f"{proof.any_tie}|{proof.member}", links):
            if re.fullmatch(proof.member, words):
                words = reader.language.text("tie_member", member=words)
            rows += list(proof.rows(words, disc, joint))
        assert len(rows) == rank([row[:2] for row in rows]) == 2
        disc.nodes.add(node)
        reader.seen["joint"] += 1


@sentence("two_discs")
def two_discs(reader, _, first, second, ties, whole):
    proof = reader.proof
    assert rank(proof.rows(ties, proof.discs[first], proof.discs[second])) == 3
    proof.unite(whole, first, second)
    reader.seen["two discs"] += 1


@sentence("two_discs_ground")
def held(reader, _, label, ties):
    two_discs(reader, _, GROUND, label, ties, GROUND)


@sentence("disc_clamped")
def clamped(reader, _, label, node):
    ties = (reader.language.text(key, node=node) for key in ("tie_pin", "tie_lock"))
    held(reader, _, label, ", ".join(ties))


def three_discs(reader, first, second, third, a, b, c, whole):
    """With the first disc at rest, six conditions hold the other two."""
    proof, none = reader.proof, np.zeros((2, 3))
    far = catalogue()["pivot_far"][reader.language.code].split("@")[0]
    one, two, three = (proof.discs[label] for label in (first, second, third))
    rows = proof.rows(a, one, two), proof.rows(b, two, three), proof.rows(c, one, three)
    assert rank(np.block([[rows[0], none], [rows[1], -rows[1]], [none, rows[2]]])) == 6
    proof.pivots = []
    for text, pair in zip((a, b, c), rows, strict=True):
        assert text.startswith(far) == (rank(pair[:, :2]) == 1)
        if not text.startswith(far):  # The point that a unit turn leaves at rest.
            u, v = np.linalg.solve(pair[:, :2], -pair[:, 2])
            proof.pivots.append((-v, u))
    proof.unite(whole, first, second, third)
    reader.seen["three discs"] += 1


def regrouped(label, tie):
    """A disc and its tie. The English words for a far hinge hold the "by" that parts the two."""
    label, *start = label.split(" by ")
    return label, " by ".join([*start, tie])


@sentence("three_discs_ground")
def three_held(reader, _, second, a, third, b, last, c):
    third, b = regrouped(third, b)
    assert last == third
    three_discs(reader, GROUND, second, third, a, b, c, GROUND)


@sentence("three_discs")
def three_joined(reader, _, *fills):
    first, second, a, middle, third, b, start, last, c, whole = fills
    (second, a), (third, b), (last, c) = map(regrouped, (second, third, last), (a, b, c))
    assert (start, middle, last) == (first, second, third)
    three_discs(reader, first, second, third, a, b, c, whole)


@sentence("pivot_places")
def origin(reader, _, node):
    assert reader.proof.points[node] == 0


@table("head_pivot . .")
def pivots(reader, rows):
    for (_, *cells), point in zip(rows, reader.proof.pivots, strict=True):
        for cell, coordinate in zip(cells, point, strict=True):
            assert_cell(reader, cell, round(coordinate, 12))


@sentence("members_spare")
def spare(reader, _, text):
    proof = reader.proof
    members, needed = set(re.findall(proof.member, text)), proof.discs[GROUND].members | proof.used
    assert members == {member.name for member in reader.structure.members} - needed


@sentence("equations_truss", "equations_frame", "equations_truss_slides", "equations_frame_slides")
def equations(reader, formulas):
    chains = ([read(side)({}).value for side in sides(tex)[0]] for tex in formulas)
    (counted, rows), (summed, columns), (shown,) = chains
    assert (counted, summed) == (rows, columns)
    assert columns - rows == reader.solution.degree
    assert rows - shown == freedoms(reader.structure, reader.proof.value)
    reader.proof.ranked = True
    reader.seen["rank"] += 1


@sentence("determinate", "indeterminate")
def stable(reader, formulas):
    proof = reader.proof
    assert int(*formulas or "0") == reader.solution.degree
    reader.seen["stable"] += 1
    if not proof.ranked:
        assert list(proof.discs) == [GROUND]
        assert proof.discs[GROUND].nodes == set(reader.structure.nodes)


@drawing("alt_discs")
def named_discs(reader, shown):
    """Each disc's name points at a band."""
    start = reader.language.text("disc_label", disc="")
    anchors = [label.anchor for label in shown.labels if label.text.startswith(start)]
    bands = [pair for path in shown.paths if path.layer == 0 for pair in pairwise(path.points)]
    assert len(anchors) > 1
    for point in anchors:
        assert min(abs(point - a) + abs(point - b) - abs(a - b) for a, b in bands) < 0.5
