"""Any character in a form that pdfLaTeX, XeLaTeX and LuaLaTeX all accept."""

from __future__ import annotations

import re
import string
import unicodedata

from statika.model.spelling import TEX_NAMES

#: Defines ``\glyph{code}{character}{substitute}``. The character is printed if LaTeX knows it, or
#: if the text font or an installed spare one has it; failing that, the substitute is.
GLYPH = r"""\makeatletter
\ifPDFTeX
  \DeclareRobustCommand\glyph[3]{\text{\ifcsname u8:\detokenize{#2}\endcsname#2\else#3\fi}}
\else
  \def\spare@fonts{}
  \@for\spare:={DejaVu Serif,FreeSerif,DejaVu Sans,Times New Roman,Segoe UI Symbol,%
    Arial Unicode MS,Noto Serif CJK SC,Microsoft YaHei}\do{%
    \IfFontExistsTF{\spare}{\edef\spare@fonts{\spare@fonts\spare,}%
      \expandafter\newfontfamily\csname spare:\spare\endcsname{\spare}}{}}
  \DeclareRobustCommand\glyph[3]{\text{\let\own@family\f@family
    \@for\spare:=\spare@fonts\do{%
      \iffontchar\font"#1 \else\@nameuse{spare:\spare}\fi}%
    \iffontchar\font"#1 #2\else\fontfamily\own@family\selectfont#3\fi}}
\fi
\makeatother
"""

_COMMANDS = r"""
    − - √ \surd ∞ \infty ′ {}' ″ {}'' ‴ {}''' ʹ {}' ʺ {}'' ≤ \le ≥ \ge ≠ \ne ≈ \approx ≡ \equiv
    ⩽ \leqslant ⩾ \geqslant ≪ \ll ≫ \gg ∼ \sim ≃ \simeq ≅ \cong ∝ \propto ∓ \mp ⋅ \cdot ∙ \bullet
    ∗ \ast ∘ \circ ⋆ \star ★ \bigstar ∂ \partial ∇ \nabla ∆ \Delta ∑ \Sigma ∏ \Pi ∫ \smallint
    ∈ \in ∉ \notin ⊂ \subset ⊃ \supset ⊆ \subseteq ⊇ \supseteq ∪ \cup ∩ \cap ∅ \emptyset
    ⌀ \varnothing ∀ \forall ∃ \exists ∧ \wedge ∨ \vee ⊥ \perp ⟂ \perp ∥ \parallel ∠ \angle
    ⊕ \oplus ⊖ \ominus ⊗ \otimes ⊙ \odot ← \leftarrow → \rightarrow ↑ \uparrow ↓ \downarrow
    ↔ \leftrightarrow ↕ \updownarrow ↗ \nearrow ↘ \searrow ↙ \swarrow ↖ \nwarrow ⇒ \Rightarrow
    ⇐ \Leftarrow ⇔ \Leftrightarrow ↦ \mapsto ↺ \circlearrowleft ↻ \circlearrowright ⟨ \langle
    ⟩ \rangle △ \triangle ▽ \triangledown ▲ \blacktriangle ▼ \blacktriangledown □ \square
    ■ \blacksquare ◊ \lozenge ○ \bigcirc ✓ \checkmark ℓ \ell ℏ \hbar ℵ \aleph ℝ \mathbb{R}
    ℕ \mathbb{N} ℤ \mathbb{Z} ℚ \mathbb{Q} ℂ \mathbb{C} ϵ \epsilon ϑ \vartheta ϕ \phi ϖ \varpi
    ϱ \varrho ϰ \varkappa ς \varsigma ο o
"""
# Text fonts lack these characters, so they are set from the mathematical ones.
_MATH = {
    **{letter: f"\\{name}" for letter, name in TEX_NAMES.items()},
    **dict(re.findall(r"(\S) (\S+)", _COMMANDS)),
}
# As typed, these would turn into curly quotation marks.
_QUOTES = {'"': r"\textquotedbl{}", "`": r"\textasciigrave{}"}
# Greek and Cyrillic letters that have the shape of a Latin one.
_TWINS = dict(
    zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧАВЕІКМНОРСТХаеіорсух", "ABEZHIKMNOPTXABEIKMHOPCTXaeiopcyx", strict=True)
)
# The command for a combining mark in text, and in mathematics.
_ACCENTS = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0305": ("=", "overline"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"),
    "\u030c": ("v", "check"),
}
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
# Every engine has these in its text font.
_COMMON = frozenset("ąćęłńóśźżĄĆĘŁŃÓŚŹŻäöüéÄÖÜ°·×–—…„”“’\N{NO-BREAK SPACE}")
_SIMPLE = {*_MATH, *string.ascii_letters, *string.digits, *" ()+=./"}
_UNUSUAL = re.compile(r"[^\W_][\u0300-\u036f]+|[^\0-\x7f]|[\"`]")


def typeset(tex: str) -> str:
    """Some TeX in which no character can stop an engine or vanish from the page."""
    return _UNUSUAL.sub(lambda match: _cluster(match[0]), unicodedata.normalize("NFC", tex))


def _cluster(text: str) -> str:
    """A character with the marks that follow it."""
    tex, in_math = _character(text[0]), text[0] in _MATH
    for mark in text[1:]:
        if mark in _ACCENTS:
            tex = rf"\{_ACCENTS[mark][in_math]}{{{tex}}}"
            tex = rf"\ensuremath{{{tex}}}" if in_math else tex
        else:
            tex += _character(mark)
    return tex


def _character(character: str) -> str:
    if character in _MATH:
        return rf"\ensuremath{{{_MATH[character]}}}"
    if character.isascii() or character in _COMMON:
        return _QUOTES.get(character, character)
    if unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return "{}"  # It has no shape of its own.
    kind, plain = unicodedata.decomposition(character).partition(" ")[0], _plain(character)
    if plain and kind in _SCRIPTS:
        return rf"\{_SCRIPTS[kind]}{{{plain}}}"
    code = f"{ord(character):04X}"
    return rf"\glyph{{{code}}}{{{character}}}{{{plain or f'[U+{code}]'}}}"


def _plain(character: str) -> str:
    """A character in terms of simpler ones, if it has such a form."""
    parts = unicodedata.normalize("NFKD", character).replace("\N{FRACTION SLASH}", "/")
    parts = "".join(_TWINS.get(part, part) for part in parts)
    if parts[0] in _SIMPLE and parts[0].isalpha() and set(parts[1:]) <= _ACCENTS.keys():
        return _cluster(parts)
    return "".join(map(_character, parts)) if set(parts) <= _SIMPLE else ""
