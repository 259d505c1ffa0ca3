"""The watch over a strategy that is being traced."""

from __future__ import annotations

import types
from typing import Any, NoReturn, Optional

from gauntlet._follow.cause import Cause
from gauntlet._follow.forgetting import Forgetting
from gauntlet._follow.memory import Reach
from gauntlet._follow.origins import current_line
from gauntlet._follow.portion import of_other_branch
from gauntlet._follow.slices import Slice
from gauntlet._follow.unwatched import Refusal
from gauntlet._follow.watch import Watch
from gauntlet.strategy import Offer


def tell(deed: str, line: str) -> str:
    return f"{line}: it {deed}" if line else f"it {deed}"


class StrategyWatch(Watch):
    """Ends a call with a reason, or because tracing must start again."""

    def __init__(self, forgetting: Forgetting) -> None:
        super().__init__(Reach())
        self.forgetting = forgetting
        self.reason: Optional[str] = None
        self.is_in_part = False
        self.slice: Optional[Slice] = None
        self._slicer: Optional[Slice] = None

    def is_over(self) -> bool:
        return self.reason is not None or self.forgetting.is_stale

    def refuse(self, deed: str, line: str = "") -> NoReturn:
        if not self.is_over():
            self.reason = tell(deed, line or current_line())
        raise Refusal

    def start_again(self) -> NoReturn:
        self.forgetting.is_stale |= self.reason is None
        raise Refusal

    def use(self, cause: Cause) -> NoReturn:
        if cause.variables and not self.is_over():
            self.forgetting.refine(cause)
        super().use(cause)

    def forgotten(self) -> frozenset[str]:
        return self.forgetting.forgotten()

    def admit(self, code: types.CodeType) -> bool:
        if id(code) not in self.reach.cleared and id(code) not in self.reach.wanted:
            self.reach.wanted[id(code)] = code
            self.start_again()
        return id(code) in self.reach.cleared

    def target(self, value: Any, name: str) -> Any:
        if self.is_in_part and type(value) is Offer:
            self.refuse(f"sets {name} of an offer, which other parts or copies see too")
        return super().target(value, name)

    def learn(self, namespace: dict[str, Any], name: str, label: str) -> None:
        if self.reach.learn(namespace, name, label):
            self.start_again()

    # While one branch is followed by itself.

    def slices(self, items: Any) -> bool:
        super().slices(items)
        self._slicer = self.slice if self.slice is not None and self.slice.slices(items) else None
        return self._slicer is not None

    def of_other_branch(self) -> Any:
        return of_other_branch()

    def gathering(self, value: Any) -> Any:
        return value if self.slice is None else self.slice.gathering(value)

    def rounds(self, *asked_first: object) -> Any:
        items = super().rounds()
        return items if self._slicer is None else self._slicer.rounds(items)

    def has_sliced(self) -> bool:
        return self.slice is not None and self.slice.has_ended_loop()

    def gathered(self, result: Any, is_filtered: bool) -> Any:
        if self.slice is None or not self.slice.has_ended_loop():
            return result
        return self.slice.gathered(result, is_filtered)
