"""Goes through a worked solution block by block, and finds each displayed line true."""

import re
from collections import Counter
from itertools import pairwise

import statika as st
from readback import truth
from readback.drawings import check_drawing
from readback.tables import check_table, maths
from readback.tex import Near, Unreadable, read, sides, statements
from statika.methods.creep.working import CreepWorking
from statika.model import numbers
from statika.model.outline import Outline
from statika.model.quantities import Kinematic
from statika.show.document import Formula, Heading, Paragraph, Picture, Table
from statika.show.words import Language, catalogue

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
        #: Whether the next formula states conditions, whose right sides must be zero.
        self.conditions = False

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
        return Outline.of(
            self.structure,
            self.structure.member(member),
            lambda n: self.number(numbers.exact(n)).real,
        )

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
                self.sentence(text)
            case Formula(tex):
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
        handlers = [name.removeprefix("on_") for name in vars(Reader) if name.startswith("on_")]
        key, fills = self.recognise(plain, handlers)
        if key:
            getattr(self, f"on_{key}")(maths(text), *fills)

    def on_state_unit(self, formulas):
        letter, index = re.match(r"(\w)_\{(\d+)", formulas[0]).groups()
        system = self.solution if letter == "X" else self.solution.second_system(None)
        self.state = system.unit_states[int(index) - 1]

    def on_state_load(self, _):
        if not isinstance(self.solution, st.TimeSolution):
            self.state = self.solution.load_state
            return
        loaded = [case.state for case in CreepWorking(self.solution).cases() if case.state.members]
        self.state, self.case = loaded[self.case], self.case + 1

    def on_state_imposed(self, _):
        assert not self.solution.load_state.members

    def on_state_number(self, _, n):
        self.state = self.result.solutions[int(n) - 1]

    def on_weight_at(self, _, k, *where):
        self.state = self.result.working()[int(k.partition(",")[0])][0]

    on_weight_point = on_weight_at

    def on_asked(self, *_):
        self.wanted = quantity = self.asked.pop(0)
        if isinstance(quantity, Kinematic) and not isinstance(self.solution, st.TimeSolution):
            self.state = self.solution.virtual_state(quantity, self.solution.primary)

    on_wanted = on_asked

    def on_substituted(self, *_):
        self.conditions = True

    on_rigid_limit = on_power_integrated = on_sloping_roller = on_substituted

    def on_superposition_M(self, formulas):
        self.local = {
            k: v for f in "MN" for k, v in truth.superposed(self.solution, f, self.values).items()
        }

    on_superposition_N = on_superposition_M

    def on_on_arc(self, formulas, member, _):
        radius, self.range = 1 / abs(self.outline(member).curvature), formulas[-1]
        for letter, kind in truth.FORCES.items():
            force = truth.along(self.solution, kind(member, truth.PLACE), self.values)
            self.local[letter] = lambda names, force=force: force(radius * names["varphi"])
        self.local["N_alpha"] = self.local["N"]

    def on_vanishing(self, formulas):
        for name in sides(formulas[0])[0][:-1]:
            for member in self.structure.members:
                force = truth.FORCES[name.strip()[0]](member.name, truth.PLACE)
                assert abs(truth.along(self.solution, force, self.values)(0.1)) < 1e-12

    def on_no_overlap(self, formulas):
        self.statement(formulas[0].replace(r"\dots = ", ""), "")

    def on_degree_frame(self, formulas):
        self.local = {
            re.sub("[{} ]", "", name): int(count) for (name, count), _ in map(sides, formulas)
        }

    on_degree_truss = on_degree_frame

    def on_work_of(self, _, one, other):
        self.work = int(one) - 1

    def on_sense_known(self, _, way):
        negative = way in [self.language.text(f"way_{axis}_minus") for axis in "xym"]
        assert negative == (self.number(self.solution[self.wanted]).real < 0)

    def statement(self, chain, limits):
        if GENERAL.match(chain):
            self.seen["general"] += 1
            return
        parts, signs = sides(chain)
        self.define(parts)
        try:
            self.compare(parts, signs, limits)
        except Unreadable as error:
            raise AssertionError(f"cannot read {error} in {chain}") from None
        self.seen["rounded" if r"\approx" in signs else "exact"] += 1
        self.seen["hinge"] += r"\ast" in chain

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
        names = self.names | self.local
        if not limits:
            timed = isinstance(self.solution, st.TimeSolution)
            return [names | {"t": t} for t in (0.1, 0.7, 2.6)] if timed else [names]
        low, variable, high, time, since = RANGE.fullmatch(limits).groups()
        start, end = (read(x)(names).value.real for x in (low or since, high or f"{since} + 3"))
        variable = (variable or time).lstrip("\\")
        return [names | {variable: start + (end - start) * k} for k in (0.01, 0.4, 0.99)]

    def compare(self, parts, signs, limits):
        """Across = two sides are equal, and across ≈ they agree as far as their digits go."""
        places = self.places(limits)
        for (left, right), sign in zip(pairwise(parts), signs, strict=True):
            readers = [read(part, sign != "=") for part in (left, right)]
            found = [[side(names) for side in readers] for names in places]
            assert all(one.meets(other) for one, other in found), (left, sign, right, found)
            if limits:  # A function must come out right, however its rounded terms cancel.
                scale = max(abs(one.value) for one, _ in found)
                assert all(abs(a.value - b.value) <= 1e-3 * scale + 1e-12 for a, b in found), right
