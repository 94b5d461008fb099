"""The Polish and English words, from one catalogue."""

from __future__ import annotations

from statika.model.errors import check_option
from statika.model.language import LANGUAGES, read_catalogue, requested
from statika.model.messages import BLANK
from statika.show.notation import Notation
from statika.show.text import Math, Rich, rich


def catalogue() -> dict[str, dict[str, str]]:
    """Each phrase in each language. Mathematics stands between dollars, and @name is filled in.

    A letter in the mathematics is the library's own, and is renamed if the user has taken it.
    """
    return read_catalogue("statika.show", "phrases")


class Language(Notation):
    """The words and the notation of one language: the one given, or STATIKA_LANG, or English."""

    def __init__(self, code: str | None = None) -> None:
        owner = "STATIKA_LANG" if code is None else "lang"
        code = requested() if code is None else code
        check_option(owner, "unknown_language", code, LANGUAGES)
        super().__init__(code)

    def say(self, key: str, **fills: str | Math | Rich) -> Rich:
        """A phrase. Inside its mathematics a fill is TeX; outside it a string is plain text."""
        spans: list[str | Math | Rich] = []
        for i, part in enumerate(catalogue()[key][self.code].split("$")):
            if i % 2:
                tex = self.letters.set(part)
                spans.append(Math(BLANK.sub(lambda match: str(fills[match[1]]), tex)))
            else:
                pieces = BLANK.split(part)
                spans += [
                    fills[piece] if k % 2 else piece for k, piece in enumerate(pieces) if piece
                ]
        return rich(*spans)

    def text(self, key: str, **fills: str) -> str:
        """A phrase that has no mathematics, as a string."""
        return "".join(span for span in self.say(key, **fills) if isinstance(span, str))

    def letter(self, letter: str) -> str:
        """The letter for an internal force: shear is T in Polish and V in English."""
        return self.text("shear_letter") if letter == "T" else letter
