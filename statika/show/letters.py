"""The library's own letters, kept apart from those that a user has taken."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

from statika.algebra.sample import Expr
from statika.algebra.variables import SLOPE, is_own
from statika.model.spelling import GREEK, TEX_NAMES, symbol_parts
from statika.show.text import tex_text

#: A letter and its subscript, as they are printed.
Glyph: TypeAlias = tuple[str, str]

#: The exponent of a power law. Its usual letter is that of the axial force too.
EXPONENT: Glyph = ("exponent", "")

#: The slope of a member's axis. Its usual letter is also that of an arc's angle and of a rotation.
INCLINATION: Glyph = ("slope", "")

# When a user has taken it, a letter without a subscript gives way to another letter,
_SPARES = {"s": "xξζ", "φ": "θω", "a": "cb", "f": "χ", "g": "γ", "η": "yζ", "β": "λ", "n": "ν"}
_SPARES |= {"τ": "μ", "k": "j", "i": "m"}
# or takes a subscript: that of a section, of the transform, or of any one element.
_MARKS = dict.fromkeys("MTVN", "α") | {"p": "L"}
_MARKS |= dict.fromkeys(["EJ", "EI", "EF", "EA", "GF", "GA", *"AFJRlhΔ"], "e")
# A numbered family moves to another letter as a whole. All else takes a prime.
_FAMILIES = {"X": "ZQ", "Y": "U", "δ": "d", "Δ": "Λ", "w": "W", "a": "cb", "f": "χ", "C": "K"}

_NUMBERING = re.compile(r"[0-9ik][-+,0-9ik]*")
_TOKEN = re.compile(
    r"\\(?:text|mathrm|operatorname|begin|end)\{[^}]*\}|@[a-z]+"
    r"|(?:\\(?P<accent>bar|tilde)\{)?"
    r"(?P<base>\\Delta [lt]|\\[A-Za-z]+|E[JF]|GF|[A-Za-z])(?(accent)\})"
    r"(?P<primes>'*)(?:_(?:\{(?P<long>[-+,\w]*)\}|(?P<short>\w)))?"
)


def base_tex(letters: str) -> str:
    """Some letters in TeX, the Greek ones by name."""
    names = {**TEX_NAMES, "∞": "infty"}
    spelt = "".join(f"\\{names[c]} " if c in names else c for c in letters)
    return spelt.strip().replace(" ′", "′").replace("′", "'")


def glyph_tex(base: str, subscript: str = "") -> str:
    """A letter with a subscript, which may be a name that the user gave."""
    if not subscript:
        return base_tex(base)
    plain = subscript in TEX_NAMES or re.fullmatch("[A-Z]{2}|[0-9]+,[0-9]+|[0-9]+P", subscript)
    return f"{base_tex(base)}_{{{base_tex(subscript) if plain else tex_text(subscript)}}}"


class Letters:
    """Names for the library's quantities, none of which is ``taken``.

    ``data`` holds the exceptions: where a user's symbol is the very thing meant, it is the name.
    """

    def __init__(
        self, taken: Iterable[Glyph] = (), data: Mapping[Glyph, Glyph] | None = None
    ) -> None:
        self.taken = frozenset(taken)
        self._data = {EXPONENT: ("N", ""), **(data or {})}
        used = {base for base, _ in self.taken}
        self._spares = _moved(_SPARES, {base for base, sub in self.taken if not sub}, used)
        numbered = {base for base, sub in self.taken if _NUMBERING.fullmatch(sub)}
        self._families = _moved(_FAMILIES, numbered, used)
        self._data.setdefault(INCLINATION, self.name("φ"))

    def of(self, symbol: Expr) -> Glyph | None:
        """What is printed for a symbol, the library's or a user's; None if it is free text."""
        parts = INCLINATION if symbol == SLOPE else symbol_parts(symbol.name)
        return self.name(*parts) if parts and is_own(symbol) else parts

    def name(self, base: str, subscript: str = "") -> Glyph:
        """What is printed for one of the library's letters."""
        if (base, subscript) in self._data:
            return self._data[base, subscript]
        if _NUMBERING.fullmatch(subscript):
            base = self._families.get(base, base)
        elif not subscript and (base, "") in self.taken:
            base, subscript = self._spares.get(base, base), _MARKS.get(base, "")
        return base + "′" * ((base, subscript) in self.taken), subscript

    def first_free(self, *options: Glyph) -> Glyph:
        """The first of some names that is not taken; failing that, the last with a prime."""
        base, subscript = options[-1]
        return next((o for o in options if o not in self.taken), (base + "′", subscript))

    def tex(self, base: str, subscript: str = "") -> str:
        """The same as :meth:`name`, in TeX."""
        return glyph_tex(*self.name(base, subscript))

    def set(self, template: str) -> str:
        """A formula that holds the library's letters only, with each under its name here."""
        return _TOKEN.sub(self._renamed, template)

    def _renamed(self, token: re.Match[str]) -> str:
        word, subscript = token["base"], token["long"] or token["short"] or ""
        if word is None:
            return token[0]
        known = GREEK | {"Delta l": "Δl", "Delta t": "Δt", "exponent": "exponent"}
        known["slope"] = "slope"
        base = known.get(word[1:]) if word.startswith("\\") else word
        if base is None:  # A command, such as \sum, which may have an index under it.
            name, index = word, subscript
        elif token["accent"] or token["primes"]:
            name, index = base_tex(self._families.get(base, base)), subscript
        else:
            letter, index = self.name(base, subscript)
            name = base_tex(letter)
        if _NUMBERING.fullmatch(index) and (base, subscript) not in self._data:
            index = re.sub("[ik]", lambda found: self._spares.get(found[0], found[0]), index)
        if (name, index) == (word, subscript):
            return token[0]
        name = rf"\{token['accent']}{{{name}}}" if token["accent"] else name
        tex = name + token["primes"] + (f"_{{{base_tex(index)}}}" if index else "")
        before = token.string[token.start() - 1 : token.start()]
        return f"{{{tex}}}" if before in ("^", "_") else f"{tex} " if tex[-1].isalpha() else tex


def _moved(spares: Mapping[str, str], clashing: set[str], used: set[str]) -> dict[str, str]:
    """A spare for each clashing letter that has one left. Those chosen join the ``used``."""
    moved = {}
    for letter, options in spares.items():
        if letter in clashing and (free := [c for c in options if c not in used]):
            moved[letter] = free[0]
            used.add(free[0])
    return moved
