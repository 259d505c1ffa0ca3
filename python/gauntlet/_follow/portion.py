"""A container with entries for several branches, while only one branch is followed."""

from __future__ import annotations

from typing import Any

from gauntlet._follow.cause import Cause
from gauntlet._follow.unfollowed import Kind, Method, Unfollowed

OF_OTHERS = Cause("lets one branch depend on another")


def of_other_branch() -> Unfollowed:
    return Unfollowed(OF_OTHERS, Kind.ELEMENT)


class Portion(Unfollowed):
    """A dict whose keys are branches, or a set or a list of branches."""

    __slots__ = ("branch", "own")
    #: Their first argument is the branch.
    METHODS = frozenset("add append discard get pop remove setdefault".split())

    def __init__(self, branch: int, container: Any) -> None:
        super().__init__(OF_OTHERS, Kind.FOREIGN)
        self.branch = branch
        keys = [key for key in container if self.is_own(key)]
        is_dict = type(container) is dict
        self.own: Any = {key: container[key] for key in keys} if is_dict else type(container)(keys)

    def is_own(self, key: object) -> bool:
        return type(key) is int and key == self.branch

    def checked(self, key: object) -> object:
        return key if self.is_own(key) else self.use()

    def followed(self) -> tuple[object, ...]:
        return (self.own,)

    def attribute(self, name: str) -> Any:
        if name == "clear":
            return Method(self.own.clear)
        if name not in self.METHODS or (name == "pop" and type(self.own) is not dict):
            self.use()
        method = getattr(self.own, name)
        return Method(lambda key=None, *more: method(self.checked(key), *more))

    def holds(self, item: object) -> Any:
        return self.checked(item) in self.own

    def __getitem__(self, key: object) -> Any:
        return self._entries()[self.checked(key)]

    def __setitem__(self, key: object, value: object) -> None:  # type: ignore[override]
        self._entries()[self.checked(key)] = value

    def __delitem__(self, key: object) -> None:  # type: ignore[override]
        del self._entries()[self.checked(key)]

    def __iadd__(self, other: Any) -> Any:  # type: ignore[misc]
        self.own += list(map(self.checked, other)) if type(other) in (list, tuple) else self.use()
        return self

    def _entries(self) -> Any:
        return self.own if type(self.own) is dict else self.use()
