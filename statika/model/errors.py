"""The errors that bad input raises, and the wording that they share."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from difflib import get_close_matches

_NAMES_SHOWN = 8


class ModelError(ValueError):
    """The input does not describe a problem that has an answer. The message names the mend.

    >>> import statika as st
    >>> st.Beam("A", "B", hinged="strat")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    statika.model.errors.ModelError: ... unknown hinged option 'strat'. Did you mean 'start'?
    """


class MechanismError(ModelError):
    """The structure, or the primary system asked for, can move without deforming.

    >>> import statika as st
    >>> bar = st.Structure({"A": (0, 0), "B": (2, 0)}, [st.Bar("A", "B")], [st.Pinned("A")])
    >>> st.solve(bar, [])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    statika.model.errors.MechanismError: The structure is a mechanism: node 'B' moves along y...
    """


def listing(items: Iterable[str]) -> str:
    """Items joined by commas; a long list is cut short."""
    texts = list(items)
    more = f" and {len(texts) - _NAMES_SHOWN} more" if len(texts) > _NAMES_SHOWN else ""
    return ", ".join(texts[:_NAMES_SHOWN]) + more


def unknown(owner: object, kind: str, word: object, known: Collection[str]) -> ModelError:
    """The error for a name that is not among the known ones, with the nearest of them."""
    text = str(word)
    reverse = "-".join(reversed(text.split("-")))
    nearest = [name for name in known if name.lower() in (text.lower(), reverse.lower())]
    nearest = nearest or get_close_matches(text, known, n=1)
    mend = (
        f"Did you mean {nearest[0]!r}?" if nearest else f"Use one of {listing(map(repr, known))}."
    )
    return ModelError(f"{owner}: unknown {kind} {word!r}. {mend}")


def check_option(owner: object, kind: str, word: object, known: Collection[str]) -> None:
    """Refuse a word that is not one of the known ones."""
    if not isinstance(word, str) or word not in known:
        raise unknown(owner, kind, word, known)
