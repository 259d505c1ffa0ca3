"""The questions of rewritten code, with the answers that let it run as it was written."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Iterator
from typing import Any, ContextManager, NoReturn

from gauntlet._follow.cause import Cause
from gauntlet._follow.rewrite import Shape

CONVERSIONS: dict[int, Any] = {ord("s"): str, ord("r"): repr, ord("a"): ascii}


class Refusal(BaseException):
    """Ends a call. The code may catch it, so the watch keeps the reason too."""


class Unwatched:
    #: Why the code that is running may not run in a real game.
    doubts: tuple[Cause, ...] = ()
    #: Whether the claim is false already if the code fails, as an adversary's is.
    is_strict = False

    def callee(self, function: Any) -> Any:
        return function

    def owner(self, value: Any, name: str) -> Any:
        """Returns what the attribute is then read from."""
        return value

    def target(self, value: Any, name: str) -> Any:
        """Likewise, for writing."""
        return value

    def same(self, a: Any, b: Any) -> Any:
        return a is b

    def among(self, item: Any, container: Any) -> Any:
        return item in container

    def linked(self, value: Any, by_identity: bool) -> Any:
        """An operand in a chain of comparisons that has an `is` or an `in`."""
        return value

    def remainder(self, left: Any, right: Any) -> Any:
        return left % right

    def formatted(self, value: Any, conversion: int, layout: Any) -> Any:
        return format(CONVERSIONS[conversion](value) if conversion > 0 else value, layout)

    def joined(self, *parts: Any) -> Any:
        return "".join(parts)

    def ordered(self, value: Any) -> Any:
        """It is about to be gone through."""
        return value

    def unpacked(self, value: Any, shape: Shape) -> Any:
        if not shape:
            return self.ordered(value)
        items = list(self.ordered(value))
        for index, inner in shape:
            if -len(items) <= index < len(items):
                items[index] = self.unpacked(items[index], inner)
        return items

    def each_unpacked(self, values: Any, shape: Shape) -> Iterator[Any]:
        return (self.unpacked(value, shape) for value in values)

    # These are about a loop that may have one round for each branch: see slices.py.

    def slices(self, items: Any) -> bool:
        """Whether only one round will be run. It asks `rounds` next."""
        NOW.items = items
        return False

    def rounds(self, *asked_first: object) -> Any:
        items, NOW.items = NOW.items, None
        return items

    def has_sliced(self) -> bool:
        """Comes right after the loop."""
        return False

    def gathered(self, result: Any, is_filtered: bool) -> Any:
        return result

    def aside(self, test: Any) -> Any:
        """The context of an `if` that may only be logging. It asks `is_taken` next."""
        NOW.is_taken = bool(test)
        return contextlib.nullcontext()

    def is_taken(self) -> bool:
        return NOW.is_taken

    def catching(self) -> Any:
        """The context of a block whose exceptions may be caught."""
        return contextlib.nullcontext()

    def manager(self, manager: Any) -> Any:
        return manager

    def subject(self, value: Any) -> Any:
        return value

    def importing(self, modules: tuple[str, ...], names: tuple[str, ...]) -> None:
        pass

    def unknown(self, deed: str) -> None:
        pass

    # These two come from unfollowed values.

    def use(self, cause: Cause) -> NoReturn:
        """What happens next depends on the value."""
        raise Refusal

    def risk(self, cause: Cause) -> None:
        """Working the value out might have raised an exception."""

    def paused(self) -> ContextManager[None]:
        """Around work of Gauntlet's own."""
        return contextlib.nullcontext()

    @contextlib.contextmanager
    def in_charge(self) -> Iterator[None]:
        before, NOW.watch = NOW.watch, self
        try:
            yield
        finally:
            NOW.watch = before


class Watching(Unwatched):
    """What the models of calls, caches and text need of the watch over a game."""

    def refuse(self, deed: str, line: str = "") -> NoReturn:
        raise NotImplementedError

    def learn(self, namespace: dict[str, Any], name: str, label: str) -> None:
        """The variable is part of the state from now on."""
        raise NotImplementedError

    def in_doubt(self, cause: Cause, roots: dict[str, object]) -> ContextManager[None]:
        """Around code that a real game may or may not run. It must change nothing, nor fail."""
        raise NotImplementedError


NOBODY = Unwatched()


class Now(threading.local):
    watch = NOBODY
    is_taken = False
    items: Any = None


NOW = Now()
