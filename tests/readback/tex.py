"""A reader of displayed TeX that shares nothing with the code that wrote it."""

import cmath
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from scipy.integrate import quad

TOKEN = re.compile(
    r"\^\{\\circ\}|"
    r"\\(?:text|mathrm|operatorname|begin|end)\{[^}]*\}|\\(?:left|right|Bigl|Bigr)(?:\\[a-z]+|.)"
    r"|\\\\|\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|[A-Za-z]+|\S"
)
UNIT = re.compile(r"\\ \[?\\text\{.*")
SPACES = {r"\,", r"\;", r"\ ", r"\quad"}
OPENING = {r"\left(": r"\right)", r"\Bigl[": r"\Bigr]", "(": ")", "{": "}"}
COMPARISONS = {"<": float.__lt__, ">": float.__gt__, r"\leq": float.__le__, r"\geq": float.__ge__}
COMPARISONS |= {r"\le": float.__le__, r"\ge": float.__ge__}
OTHERWISE = r"\text{otherwise}", r"\text{poza tym}"
ENDS = {"", "+", "-", r"\pm", ",", "&", r"\\", r"\mathrm{d}", r"\wedge", r"\vee", *COMPARISONS}
ENDS |= {*OPENING.values(), r"\right|", r"\right\rangle", r"\rangle", r"\end{cases}"}
FUNCTIONS = {
    **{name: getattr(cmath, name) for name in ("sin", "cos", "tan", "exp", "sinh", "cosh")},
    **dict.fromkeys(["arctan", "arctg", "atan"], cmath.atan),
    **dict.fromkeys(["arccos", "acos"], cmath.acos),
    **dict.fromkeys(["arcsin", "asin"], cmath.asin),
    **dict.fromkeys(["arsinh", "asinh"], cmath.asinh),
    **dict.fromkeys(["artanh", "artgh", "atanh"], cmath.atanh),
    **dict.fromkeys(["tanh", "tgh"], cmath.tanh),
    **dict.fromkeys(["cot", "ctg"], lambda x: 1 / cmath.tan(x)),
    **dict.fromkeys(["ln", "log"], cmath.log),
    **{"tg": cmath.tan, "arcosh": cmath.acosh, "sec": lambda x: 1 / cmath.cos(x)},
    "sgn": lambda x: math.copysign(1, x.real) if x else 0,
    "H": lambda x: float(x.real >= 0),
}
ACCENTS = {r"\tilde": "~", r"\bar": "|"}
DEGREES = r"^{\circ}"
NOISE = 1e-13


class Unreadable(Exception):
    """The TeX holds something that has no value, such as a free index."""


@dataclass(frozen=True)
class Near:
    """A value, and how far the digits that it was made of let it be from the truth."""

    value: complex
    slack: float = 0

    def __add__(self, other):
        noise = NOISE * (abs(self.value) + abs(other.value))
        return Near(self.value + other.value, self.slack + other.slack + noise)

    def __neg__(self):
        return Near(-self.value, self.slack)

    def __mul__(self, other):
        slack = abs(self.value) * other.slack + (abs(other.value) + other.slack) * self.slack
        return Near(self.value * other.value, slack)

    def through(self, function):
        value = function(self.value)
        moved = (function(self.value + step) for step in (self.slack, -self.slack))
        return Near(value, max(abs(other - value) for other in moved) + NOISE * abs(value))

    def power(self, exponent):
        raised = self.through(lambda x: x**exponent.value)
        return Near(raised.value, raised.slack + exponent.through(lambda n: self.value**n).slack)

    def meets(self, other):
        noise = 1e-9 * max(abs(self.value), abs(other.value))
        return abs(self.value - other.value) <= 1.01 * (self.slack + other.slack) + noise


@dataclass(frozen=True)
class Along:
    """A name that takes a place as its argument: a function between two limits."""

    function: Callable
    start: float
    end: float
    #: How far the limits may be from the true ones.
    slack: float = 0

    def at(self, place, side):
        """The value at a place, on one side of a jump; with no place, the one value that it has."""
        length = self.end - self.start
        tried = [self.function(self.start + length * k / 7) for k in (1e-8, 1, 3, 4, 6, 7 - 1e-8)]
        noise = 1e-7 * max(map(abs, tried)) + 1e-12
        if place is None:
            assert max(tried) - min(tried) <= noise
            return Near(tried[0], noise)
        step, x, margin = place.slack + 1e-10 * length, place.value.real, 1e-10 * length
        near = [x + step * (side * (1 + k / 8) if side else k / 4 - 1) for k in range(9)]
        inside = [min(max(s, self.start + margin), self.end - margin) for s in near]
        values = list(map(self.function, inside))
        spread = max(values) - min(values)
        leap = max(abs(a - b) for a, b in pairwise(values))
        if inside == near:
            assert leap <= spread / 2 + noise, "a jump, and no side is named"
        else:  # At a rounded limit, the true one lies a little further out.
            inner = inside[4] + 2 * self.slack * (1 if x - self.start < length / 2 else -1)
            noise += 1.5 * abs(self.function(inner) - values[4])
        return Near(sum(values) / len(values), noise + spread * (2 if side else 1))


def tokens(tex):
    plain = UNIT.sub("", tex).replace("{,}", ".").replace("{}", " ")
    return [token for token in TOKEN.findall(plain) if token not in SPACES]


def read(tex, rounded=False):
    """A function from the values of the names to the value of an expression.

    In a ``rounded`` one each decimal may be off by half a unit of its last digit, the fourth at
    the least, since trailing zeros are not printed.
    """
    parser = Parser(tokens(tex), rounded)
    expression = parser.sum()
    if parser.peek():
        raise Unreadable(f"{parser.peek()} in {tex}")
    return expression


def constant(value):
    return lambda _: Near(value)


def combined(operation, *parts):
    return lambda names: operation(*(part(names) for part in parts))


def inverse(near):
    return near.through(lambda x: 1 / x)


def odd_power(base, n):
    return base.through(lambda x: math.copysign(abs(x) ** n.value.real, x.real))


def macaulay(base, n):
    return base.power(n) if base.value.real > 0 else Near(0)


def integral(low, high, integrand, variable):
    def value(names):
        def at(x):
            return integrand({**names, variable: x})

        ends = low(names), high(names)
        limits = [end.value.real for end in ends]
        size = quad(lambda x: abs(at(x).value), *limits, epsrel=1e-2, full_output=1)[0]
        total = quad(
            lambda x: at(x).value.real,
            *limits,
            epsabs=1e-11 * size + 1e-30,
            epsrel=0,
            full_output=1,
        )
        slack = quad(lambda x: at(x).slack, *limits, epsabs=0, epsrel=1e-2, full_output=1)[0]
        slack += sum(abs(at(end.value.real).value) * end.slack for end in ends)
        return Near(total[0], slack + total[1] + 1e-10 * size)

    return value


class Parser:
    def __init__(self, items, rounded):
        self.items, self.rounded = items[::-1], rounded

    def peek(self, ahead=0):
        return self.items[-1 - ahead] if len(self.items) > ahead else ""

    def take(self, *expected):
        if not self.items or (expected and self.peek() not in expected):
            raise Unreadable(f"{self.peek()!r} for {expected}")
        return self.items.pop()

    def skip(self, *options):
        return self.take() if self.peek() in options else None

    def sum(self):
        total = constant(0)
        sign = self.skip("+", "-", r"\pm") or "+"
        while sign:
            term = self.product()
            term = combined(Near.__neg__, term) if sign == "-" else term
            total, sign = combined(Near.__add__, total, term), self.skip("+", "-", r"\pm")
        return total

    def product(self):
        total = self.factor()
        while self.peek() not in ENDS:
            divided, factor = self.skip(r"\cdot", "/") == "/", self.factor()
            total = combined(Near.__mul__, total, combined(inverse, factor) if divided else factor)
        return total

    def factor(self):
        base = self.atom()
        return combined(Near.power, base, self.exponent()) if self.skip("^") else base

    def exponent(self):
        """A whole number or a ratio up there is exact."""
        rounded, ahead = self.rounded, self.items[::-1]
        self.rounded &= not re.fullmatch(r"\{-?\d+(/\d+)?", "".join(ahead[: ahead.index("}")]))
        value, self.rounded = self.atom(), rounded
        return value

    def closed(self, closing):
        inner = self.sum()
        self.take(closing)
        return inner

    def atom(self):
        token = self.take()
        if token in OPENING:
            return self.closed(OPENING[token])
        if token[0].isdigit():
            return self.number(token)
        if token in (r"\frac", r"\tfrac"):
            return combined(Near.__mul__, self.atom(), combined(inverse, self.atom()))
        if token == r"\sqrt":
            return combined(Near.power, self.atom(), constant(0.5))
        if token == r"\left|":
            return combined(lambda x: x.through(abs), self.closed(r"\right|"))
        if token == r"\left\langle":
            base = self.closed(r"\right\rangle")
            self.take("^")
            rounded, self.rounded = self.rounded, False
            n, self.rounded = self.atom(), rounded
            return combined(odd_power, base, n)
        if token == r"\langle":  # Macaulay's bracket.
            base, _ = self.closed(r"\rangle"), self.take("^")
            return combined(macaulay, base, self.exponent())
        if token == r"\int":
            self.skip(r"\limits")
            low, high = ((self.take(mark), self.atom())[1] for mark in "_^")
            integrand = self.product()
            self.take(r"\mathrm{d}")
            return integral(low, high, integrand, self.name(self.take()))
        if token.startswith(r"\operatorname"):
            return self.function(token[14:-1])
        if token[0] == "\\" and token[1:] in FUNCTIONS:
            return self.function(token[1:])
        if token == r"\begin{cases}":
            return self.cases()
        known = {r"\pi": math.pi, "e": math.e, r"\mathrm{i}": 1j}
        return constant(known[token]) if token in known else self.lookup(self.name(token))

    def number(self, text):
        number = Decimal(text)
        if not self.rounded or not number or (text == "10" and self.peek() == "^"):
            return constant(float(number))
        last = min(number.as_tuple().exponent, number.adjusted() - 3)
        return lambda _: Near(float(number), 0.5 * 10.0**last)

    def function(self, name):
        power = self.exponent() if self.skip("^") else constant(1)
        if name in ("Min", "Max"):
            self.take(r"\left(")
            options = [self.sum()]
            while self.take(",", r"\right)") == ",":
                options.append(self.sum())
            choose = min if name == "Min" else max
            return combined(lambda *found: choose(found, key=lambda x: x.value.real), *options)
        angle = self.atom()
        if self.skip(DEGREES):
            angle = combined(lambda x: x * Near(math.pi / 180), angle)
        return combined(lambda x, n: x.through(FUNCTIONS[name]).power(n), angle, power)

    def comparisons(self):
        """Each link of a chain such as 2 ≤ s < 4."""
        left, sign = self.sum(), self.take(*COMPARISONS)
        while sign:
            right = self.sum()
            yield left, COMPARISONS[sign], right
            left, sign = right, self.skip(*COMPARISONS)

    def cases(self):
        rows = []
        while not rows or self.take(r"\\", r"\end{cases}") == r"\\":
            value = self.closed(",")
            self.take("&")
            tests = [] if self.skip(*OTHERWISE) else list(self.comparisons())
            while self.skip(r"\wedge"):
                tests += self.comparisons()
            rows.append((value, tests))

        def holds(tests, names):
            return all(
                is_so(float(a(names).value.real), float(b(names).value.real))
                for a, is_so, b in tests
            )

        return lambda names: next(value(names) for value, tests in rows if holds(tests, names))

    def raw(self):
        """A subscript as it stands, less its braces and fonts."""
        if not self.skip("{"):
            return self.take()
        text = ""
        while not self.skip("}"):
            text += self.raw()
        return re.sub(r"\\(?:text|mathrm)\{([^}]*)\}", r"\1", text)

    def name(self, token):
        """A name such as delta'_12, ~X_1, |R_A^(1) with a bar, or sum M_A."""
        if token == r"\sum":
            return "sum " + self.name(self.take("P", "M"))
        if token == r"\Delta" and self.peek() in (r"\varphi", "u", "v", "R"):
            token += self.take().lstrip("\\")
        if token in ACCENTS:
            token = ACCENTS[token] + self.raw()
        if not re.fullmatch(r"[~|]?\\?[A-Za-z]+", token):
            raise Unreadable(token)
        while self.skip("'"):
            token += "'"
        if self.skip("_"):
            token += "_" + self.raw()
        if (self.peek(), self.peek(2)) == ("^", "("):
            token += self.take() + self.raw()
        return token.replace("\\", "")

    def argument(self):
        """What follows a name in plain brackets, as in M(2^{-}), and the side that it is on."""
        if not self.skip("("):
            return None, 0
        inside = []
        while (token := self.take()) != ")":
            inside.append(token)
        side = {"^{-}": -1, "^{+}": 1}.get("".join(inside[-4:]), 0)
        return Parser(inside[:-4] if side else inside, True).sum(), side

    def lookup(self, name):
        argument, side = self.argument()

        def value(names):
            if name not in names:
                raise Unreadable(name)
            if isinstance(names[name], Along):
                return names[name].at(argument and argument(names), side)
            found = names[name](names) if callable(names[name]) else names[name]
            return found if isinstance(found, Near) else Near(found, 1e-9 * abs(found))

        return value


def statements(tex):
    """Each chain of equal sides in a formula, with the note that stands beside it."""
    rows = tex.removeprefix("\\begin{aligned}\n").removesuffix("\n\\end{aligned}")
    found, unfinished = [], False
    for row in rows.split(" \\\\[5pt]\n"):
        row, _, note = row.partition(r"&& \quad")
        left, mark, right = row.partition("&")
        text = left.removesuffix(r"\qquad ") + " " + right
        if found and mark and (unfinished or not left.strip()):
            found[-1] = [found[-1][0] + " " + text, found[-1][1] or note.strip()]
        else:
            found.append([text, note.strip()])
        unfinished = bool(mark) and not right.strip()
    for text, note in found:
        for part in re.split(r",? ?\\qquad|\\Longrightarrow", text):
            if part.strip():
                yield part.strip(), note


def sides(chain):
    """The sides of a chain, and the signs between them."""
    parts = re.split(r"(=|\\approx)", chain)
    return parts[::2], parts[1::2]
