"""Goes through a worked solution block by block, and finds each displayed line true."""

import pkgutil
import re
from collections import Counter
from importlib import import_module
from itertools import pairwise

import statika as st
from readback import places, topics, truth
from readback.drawings import check_drawing
from readback.registry import FORMULAS, SENTENCES
from readback.tables import check_table, maths
from readback.tex import Near, Unreadable, read, sides, statements
from statika.model import numbers
from statika.model.quantities import Kinematic
from statika.show.document import Formula, Heading, Paragraph, Picture, Table
from statika.show.words import Language, catalogue

for _topic in pkgutil.iter_modules(topics.__path__):
    import_module(f"{topics.__name__}.{_topic.name}")

#: The general formulas: a Mohr integral in letters, a law, a sum over an index.
GENERAL = re.compile(
    "|".join(
        [
            r"[^=]*= -? ?\\sum (\\int \\frac|\\int \\left|\\frac|R_|\\bar)",
            r"\\Delta_i += +S_i",
            r"\\sum_k |i = 1, \\dots",
            r"[MN](_\{\\alpha\})? = [MN]_P \+ \\sum_i",
            r"\\(kappa|varepsilon) = \\left\\langle \\frac\{[MN]|\\langle y",
            r"w_k = \\frac\{[fu]_k",
        ]
    )
)
RANGE = re.compile(r"(.+) \\le (\\?[a-z]+) (?:\\le|<) (.+)|(t) \\ge (.+)")


def read_back(result, *quantities, lang="en", values=None):
    """Explain a result and check all that is shown. Returns a count of each kind of thing read."""
    steps = st.explain(result, *quantities, lang=lang, values=values)
    reader = Reader(result, quantities, lang, values or {})
    for step in steps.steps:
        reader.state = reader.solution
        for block in steps._step(step):
            reader.block(block)
    return reader.seen


class Reader:
    """Knows what each name stands for, and which state the text has come to."""

    def __init__(self, result, quantities, lang, values):
        self.result, self.language, self.seen = result, Language(lang), Counter()
        self.values = {symbol: numbers.exact(value) for symbol, value in values.items()}
        inner = getattr(result, "reciprocal", None) or getattr(result, "solution", result)
        self.solution = self.state = getattr(result, "solutions", [inner])[0]
        self.structure = self.solution.structure
        self.names = truth.of_solution(self.solution, self.values)
        self.names |= {
            f"w_{k}": self.number(w) for k, w in enumerate(getattr(result, "weights", ()))
        }
        works = zip(("L_12", "L_21"), getattr(result, "works", ()), strict=False)
        self.names |= {name: self.number(work) for name, work in works}
        if isinstance(result, st.InfluenceLine):
            line = truth.function(result(truth.PLACE), self.values, truth.PLACE)
            self.names["eta"] = lambda names: float(line(names["x"]))
        self.asked = sorted(quantities, key=lambda quantity: isinstance(quantity, Kinematic))
        self.wanted, self.local, self.range, self.work, self.case = None, {}, "", 0, 0
        #: The names that hold until the next heading.
        self.scope = {}
        #: Whether the next formula states conditions, whose right sides must be zero.
        self.conditions = False
        #: Equations that are read only once their solution has been, if there are such.
        self.waiting = None
        #: The arch whose forces are being worked out, if there is one.
        self.arch = None
        self._outlines = {}

    @property
    def known(self):
        """The values of the symbols that the solution's forces may depend on."""
        used = {s for atom in self.solution.frame.field.atoms for s in atom.free_symbols}
        return {
            symbol: value for symbol, value in {**self.values, st.t: 1}.items() if symbol in used
        }

    def number(self, expr):
        return truth.number(expr, self.values)

    def outline(self, member):
        if member not in self._outlines:
            self._outlines[member] = truth.outline_of(self.structure, member, self.values)
        return self._outlines[member]

    def position(self, member, s):
        """The distance that a position of the model stands for: a number, a node or an ``At``."""
        return self.outline(member).position(s, member)

    def distance(self, member, place):
        """The distance of a place as it is printed: s, the angle on an arc, or x on a parabola."""
        return places.distance(self.outline(member), place)

    def recognise(self, text, keys):
        """Which of some phrases a text is, and what fills its blanks."""
        for key in keys:
            parts = re.split(r"(\$[^$]*\$|@[a-z]+)", catalogue()[key][self.language.code])
            pattern = "".join(
                {"$": r"\$", "@": "(.*)"}[p[0]] if i % 2 else re.escape(p)
                for i, p in enumerate(parts)
            )
            if match := re.fullmatch(pattern, text):
                return key, match.groups()
        return None, ()

    def block(self, block):
        match block:
            case Heading(text) | Paragraph(text):
                self.scope = {} if isinstance(block, Heading) else self.scope
                self.sentence(text)
            case Formula(tex):
                if "(t)" in tex:  # A history follows a state's last interval with no heading.
                    self.scope.pop("forces", None)
                for hook in FORMULAS:
                    hook(self, [sides(chain)[0] for chain, _ in statements(tex)])
                for chain, note in statements(tex):
                    self.statement(chain, note if RANGE.fullmatch(note) else self.range)
                    assert not self.conditions or sides(chain)[0][-1].strip() == "0", chain
                self.local, self.range, self.conditions = {}, "", False
            case Table():
                self.seen["table " + check_table(self, block)] += 1
            case Picture(drawings):
                self.seen.update(check_drawing(self, drawing) for drawing in drawings)

    def sentence(self, text):
        plain = "".join(span if isinstance(span, str) else "$" for span in text)
        key, fills = self.recognise(plain, SENTENCES)
        if key:
            SENTENCES[key](self, maths(text), *fills)

    def statement(self, chain, limits):
        if GENERAL.match(chain):
            self.seen["general"] += 1
            return
        if self.waiting is not None and not {"resultant", "slope"} & self.local.keys():
            self.waiting.append(chain)
            return
        parts, signs = sides(chain)
        self.define(parts)
        try:
            self.compare(parts, signs, limits)
        except Unreadable as error:
            raise AssertionError(f"cannot read {error} in {chain}") from None
        self.seen["rounded" if r"\approx" in signs else "exact"] += 1

    def define(self, parts):
        """Give a meaning to a name that this line brings in."""
        left = parts[0].strip()
        if self.wanted and re.match(r"[uvMTVN]|\\varphi|\\psi|[HR]_", left):
            name = re.sub(r"\\text|\(t\)|[\\{}]", "", left)
            self.names[name] = truth.lazily(lambda q=self.wanted: self.solution[q], self.values)
        elif left.startswith(r"\beta^"):
            root = read(left.removeprefix(r"\beta^"))(self.names).value
            self.names["beta"] = read(parts[1], len(parts) == 2)(self.names).power(Near(1 / root))
        elif left.startswith("p_"):
            shown = read(parts[-1])(self.names).value
            pole = min(truth.poles(self.solution, self.values), key=lambda p: abs(p - shown))
            self.names |= {re.sub(r"[{} ]", "", name): pole for name in parts[:-1]}

    def places(self, limits):
        """The values of the names at some places in a range, or at some times."""
        names = self.names | self.scope | self.local
        if not limits:
            timed = isinstance(self.solution, st.TimeSolution)
            return [names | {"t": t} for t in (0.1, 0.7, 2.6)] if timed else [names]
        low, variable, high, time, since = RANGE.fullmatch(limits).groups()
        start, end = (read(x)(names).value.real for x in (low or since, high or f"{since} + 3"))
        variable = (variable or time).lstrip("\\")
        return [names | {variable: start + (end - start) * k} for k in (0.01, 0.4, 0.99)]

    def compare(self, parts, signs, limits):
        """Across = two sides are equal, and across ≈ they agree as far as their digits go."""
        tried = self.places(limits)
        for (left, right), sign in zip(pairwise(parts), signs, strict=True):
            readers = [read(part, sign != "=") for part in (left, right)]
            found = [[side(names) for side in readers] for names in tried]
            assert all(one.meets(other) for one, other in found), (left, sign, right, found)
            if (
                limits and right is parts[-1] and len(parts) == 2
            ):  # A function must come out right, however its rounded terms cancel.
                scale = max(abs(one.value) for one, _ in found)
                gaps = (abs(a.value - b.value) - a.slack for a, b in found)
                assert all(gap <= 1e-3 * scale + 1e-12 for gap in gaps), right
