"""Text and logging. Showing a value decides nothing, unless its own __repr__ changes something."""

from __future__ import annotations

import enum
import sys
from typing import TYPE_CHECKING, Any, cast

from gauntlet._follow import known
from gauntlet._follow.unfollowed import Cause, Kind, Symbolic, Unfollowed, cause_of
from gauntlet._follow.unwatched import NOW

if TYPE_CHECKING:
    from gauntlet._follow.watch import Watch


def is_spelt(value: object) -> bool:
    """Whether its text is the same in a proof and in every game."""
    return all(
        known.is_atom(part) or type(part) in (tuple, list, dict)
        or isinstance(part, (type, enum.Enum))
        for part in known.parts_within(value)
    )


def show(value: object) -> Cause:
    """Runs whatever code of the user's would make its text. Returns why that is not known."""
    watch = cast("Watch", NOW.watch)
    parts = list(known.parts_within(value))
    symbolic = [part.AS_TEXT for part in parts if isinstance(part, Symbolic)]
    cause = Cause.here(symbolic[0] if symbolic else "turns an object into text")
    for part in parts:
        for name in sorted(known.own_methods(type(part)) & {"__repr__", "__str__", "__format__"}):
            changes = Cause.here(f"shows a {type(part).__name__}, whose {name} does more than that")
            with watch.in_doubt(changes, {"shown": part}):
                getattr(type(part), name)(part, *[""] * (name == "__format__"))
    return cause_of(parts).merged(cause)


def made_of(value: object) -> Unfollowed:
    result = Unfollowed(show(value), Kind.TEXT)
    NOW.watch.risk(result.cause)
    return result


def listeners_of(outlet: Any) -> list[object]:
    """Whatever hears of a message to a logger, or else to a stream."""
    outlet = getattr(outlet, "logger", outlet)  # of an adapter
    if not known.is_of(outlet, "logging", "Logger"):
        return [outlet]
    found = [*outlet.filters, *(listeners_of(outlet.parent) if outlet.parent else [sys.stderr])]
    for handler in outlet.handlers:
        found += [handler, handler.formatter, getattr(handler, "stream", None), *handler.filters]
    return found
