"""How large a structure may be for its statics to be written out by hand."""

from __future__ import annotations

from statika.statics.state import State
from statika.statics.summary import bent_members
from statika.statics.trusses.truss import is_truss

#: The most members, other than unloaded bars, whose equations are written out.
MOST_MEMBERS = 20
#: The most redundants whose states, or whose influence lines, are worked out.
MOST_REDUNDANTS = 6


def is_small(state: State) -> bool:
    """Whether a person would write a state's equations out."""
    return is_truss(state) or bent_members(state) <= MOST_MEMBERS
