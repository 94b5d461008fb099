"""The errors that bad input raises, and the warning that doubtful input gets."""

from __future__ import annotations

import inspect
import sys
import warnings
from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import ClassVar, Self

from statika.model.messages import Listing, Message
from statika.model.motion import Motion


class ModelError(ValueError):
    """The input does not describe a problem that has an answer. The message names the mend.

    >>> import statika as st
    >>> st.Beam("A", "B", hinged="strat")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    statika.model.errors.ModelError: ... unknown hinged option 'strat'. Did you mean 'start'?
    """

    @classmethod
    def of(cls, key: str, /, **fills: object) -> Self:
        """The error with a message of the catalogue, in the reader's language."""
        return cls(str(Message(key, **fills)))


class MechanismError(ModelError):
    """The structure, or the primary system asked for, can move without deforming.

    ``plot(error)`` draws the motion, and ``explain(error)`` says why it is possible. A
    notebook and the playground draw it unasked.

    >>> import statika as st
    >>> bar = st.Structure({"A": (0, 0), "B": (2, 0)}, [st.Bar("A", "B")], [st.Pinned("A")])
    >>> st.solve(bar, [])  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    statika.model.errors.MechanismError: The structure is a mechanism: node 'B' moves along y...
    """

    #: How it moves, if a solver raised the error.
    motion: Motion | None = None
    #: Draws an error as SVG. The layer that draws supplies it.
    artist: ClassVar[Callable[[MechanismError], str]]

    def moving(self, motion: Motion) -> Self:
        """This error, now with the motion that it tells of."""
        self.motion = motion
        return self

    def _repr_svg_(self) -> str | None:
        try:
            return MechanismError.artist(self)
        except ModelError:  # What cannot be drawn must not hide the error itself.
            return None

    def _render_traceback_(self) -> list[str]:
        """IPython calls this for an uncaught error: the drawing, and then its usual traceback."""
        shell = sys.modules["IPython"].get_ipython()
        if picture := self._repr_svg_():
            shell.display_pub.publish({"image/svg+xml": picture})
        return list(shell.InteractiveTB.structured_traceback(type(self), self, self.__traceback__))


class OrderError(ModelError):
    """Which of two positions comes first depends on the values of the symbols."""


class ModelWarning(UserWarning):
    """The input is legal and has been solved as it stands, but is surely not what was meant.

    The message names the mend. ``warnings.simplefilter("error", st.ModelWarning)`` makes it an
    error.

    >>> import warnings
    >>> import statika as st
    >>> beam = st.Structure({"A": (0, 0), "B": (4, 0)}, [st.Beam("A", "B")], [st.Fixed("A")])
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     solution = st.solve(beam, [st.Distributed("A-B", -10)])
    >>> print(caught[0].message)  # doctest: +ELLIPSIS
    Distributed('A-B', qx=-10): a value without a name is qx, which acts along the beam. ...
    """


def warn(doubt: Message) -> None:
    """Issue a ``ModelWarning``, and blame the line of the user's program that led to it."""
    frame, level = inspect.currentframe(), 1
    while frame and str(frame.f_globals.get("__name__")).partition(".")[0] == "statika":
        frame, level = frame.f_back, level + 1
    warnings.warn(str(doubt), ModelWarning, stacklevel=level)


def unknown(owner: object, kind: str, word: object, known: Collection[str]) -> ModelError:
    """The error for a name that is not among the known ones. ``kind`` is a message's key."""
    text = str(word)
    reverse = "-".join(reversed(text.split("-")))
    nearest = [name for name in known if name.lower() in (text.lower(), reverse.lower())]
    nearest = nearest or get_close_matches(text, known, n=1)
    mend = (
        Message("did_you_mean", name=repr(nearest[0]))
        if nearest
        else Message("use_one_of", names=Listing(map(repr, known)))
    )
    return ModelError.of("unknown", owner=owner, kind=Message(kind), word=repr(word), mend=mend)


def check_option(owner: object, kind: str, word: object, known: Collection[str]) -> None:
    """Refuse a word that is not one of the known ones."""
    if not isinstance(word, str) or word not in known:
        raise unknown(owner, kind, word, known)
