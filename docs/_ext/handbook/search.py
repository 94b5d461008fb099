"""Search: a task's number is one word, and Polish words match whatever their endings or diacritics.

One table of rules serves the index, in Python, and the reader's query, in JavaScript.
"""

from __future__ import annotations

import json
import re

from sphinx.search import SearchLanguage
from sphinx.search.en import SearchEnglish

_FOLDED = dict(zip("ąćęłńóśźż", "acelnoszz", strict=True))
_ENDINGS = "ami|ach|ego|emu|ich|ych|imi|ymi|owi|ow|om|em|ej|im|ym|a|e|i|o|u|y"

#: Each rule is applied once, in order, to a word in lower case without diacritics.
RULES = [
    # The ending of a noun or an adjective, with the i that softens the stem before it.
    (rf"^(.{{2,}}?[^aeiouy]|os)i?(?:{_ENDINGS})$", "$1"),
    (r"^(.{3,}[^aeiouy])i$", "$1"),
    # Consonants that alternate before an ending: belka, belce; moment, momencie; podpora, podporze.
    (r"^(.{2,})[kt]$", "$1c"),
    (r"^(.{2,})(?:dz|g)$", "$1d"),
    (r"^(.{2,})rz$", "$1r"),
    # The e that comes and goes: węzeł, węzła; belek, belka; sworzeń, sworznia.
    (r"^(.{1,}[^aeiouy])i?e([clnw])$", "$1$2"),
]
_STOPWORDS = (
    "a aby albo ale by czy dla do gdy i jak jest lub na nie o od oraz po pod przez przy sie to w "
    "we z za ze"
)


def stem(word: str) -> str:
    """What all the forms of a word have in common."""
    word = "".join(_FOLDED.get(letter, letter) for letter in word.lower())
    for pattern, replacement in RULES:
        word = re.sub(pattern, replacement.replace("$", "\\"), word)
    return word


class _WholeNumbers(SearchLanguage):
    """Sphinx would split 15.4 in two, and then drop both halves for being numbers."""

    # The word "task" before a number is left out, for a task's own page need not contain it.
    js_splitter_code = r"""
var splitQuery = (query) =>
  query
    .replace(/\b(?:task|zad\p{L}*)\.?\s*(?=\d+[.,]\d)/giu, "")
    .replace(/(\d),(?=\d)/g, "$1.")
    .match(/\d+(?:\.\d+)+|[\p{L}\p{N}_]+/gu) ?? [];
"""

    def split(self, input: str) -> list[str]:
        return re.findall(r"\d+(?:\.\d+)+|\w+", re.sub(r"(?<=\d),(?=\d)", ".", input))


class English(_WholeNumbers, SearchEnglish):
    """Sphinx's own stemmer."""


class Polish(_WholeNumbers):
    """Sphinx has no Polish stemmer of its own."""

    lang = "pl"
    language_name = "Polish"
    stopwords = frozenset([*_STOPWORDS.split(), "się", "że"])
    js_stemmer_code = f"""
var Stemmer = function () {{
  const folded = {json.dumps(_FOLDED)};
  const rules = {json.dumps(RULES)};
  this.stemWord = (word) => rules.reduce(
    (stem, [pattern, replacement]) => stem.replace(new RegExp(pattern), replacement),
    Array.from(word.toLowerCase(), (letter) => folded[letter] ?? letter).join(""),
  );
}};
"""

    def stem(self, word: str) -> str:
        return stem(word)
