"""Follows one branch of a strategy whose loops treat each branch by itself.

Of a loop with one round for each branch, only the followed branch's round is run. That round, like
the branch's `on_done`, may change nothing but the branch's entries in some containers. Whatever the
other rounds might have set is unfollowed. So once every branch has been followed in this way, none
depends on another, and their states need not be multiplied.
"""

from __future__ import annotations

import contextlib
import enum
import operator
import re
from collections.abc import Iterator
from typing import Any, NoReturn, Optional

from gauntlet._follow import known
from gauntlet._follow.memory import Snapshot
from gauntlet._follow.origins import frames_outwards
from gauntlet._follow.portion import OF_OTHERS, Portion, of_other_branch
from gauntlet._follow.sharing import first_difference
from gauntlet._follow.sources import rewritten
from gauntlet._follow.unfollowed import Unfollowed
from gauntlet._follow.watch import Watch
from gauntlet._numbers.symbolic import Symbolic
from gauntlet.strategy import Offer

PLAIN_ITERATORS = tuple(type(iter(one)) for one in ((), [], range(0)))
UNCHANGING = (Symbolic, Unfollowed, enum.Enum)


def length_of(items: Any) -> Optional[int]:
    """If going through them runs none of the user's code."""
    if type(items) in (tuple, list, range, *PLAIN_ITERATORS):
        return operator.length_hint(items)
    if type(items) not in (enumerate, zip):
        return None
    arguments = items.__reduce__()[1]
    lengths = set(map(length_of, arguments[:1] if type(items) is enumerate else arguments))
    return lengths.pop() if len(lengths) == 1 else None


class Common(Snapshot):
    """Leaves out the entries of portions."""

    def __init__(self, watch: Watch) -> None:
        super().__init__(watch.reach)
        self.own: list[object] = []

    def reaches(self, value: object) -> bool:
        return id(value) in self._seen or id(value) in self._containers

    def _visit_followed(self, value: Any, name: str) -> None:
        self.own += value.values() if type(value) is dict else ()


class Slice:
    def __init__(self, watch: Watch, branch: int, branches: int, by_branch: set[str]) -> None:
        self.watch = watch
        self.branch = branch
        self.branches = branches
        #: The attributes of the player that have an entry for each branch. All slices add to it.
        self.by_branch = by_branch
        self.begin_call()

    def begin_call(self) -> None:
        self._is_in_round = self._has_ended_loop = self._has_all_rounds = False
        self._replaced: list[object] = []

    def end_call(self) -> None:
        with self.watch.paused():
            if self.by_branch:
                self._hide_others(self.watch.roots)

    def slices(self, items: Any) -> bool:
        if self._is_in_round or self.watch.doubts or self.watch.catchers:
            return False
        return isinstance(items, Portion) or length_of(items) == self.branches

    def gathering(self, value: Any) -> Any:
        """For a local variable that the rounds add to."""
        if isinstance(value, Portion):
            return value
        return self._portion(value) if type(value) in (list, set) else of_other_branch()

    def rounds(self, items: Any) -> Iterator[Any]:
        roots = dict(self.watch.roots)
        for depth, frame in enumerate(frames_outwards()):
            if id(frame.f_code) in rewritten:
                roots.update({f"{name} ({depth})": one for name, one in frame.f_locals.items()})
        own = list(items.own) if isinstance(items, Portion) else [list(items)[self.branch]]
        self._has_all_rounds = not isinstance(items, Portion)
        return self._run(own, roots)

    def has_ended_loop(self) -> bool:
        has_ended, self._has_ended_loop = self._has_ended_loop, False
        return has_ended

    def gathered(self, own: Any, is_filtered: bool) -> Any:
        """The whole result of a comprehension."""
        if type(own) is list and self._has_all_rounds and not is_filtered:
            return [own[0] if b == self.branch else of_other_branch() for b in range(self.branches)]
        portion = Portion(self.branch, own)
        return portion if len(portion.own) == len(own) else portion.use()

    def _run(self, own: list[Any], roots: dict[str, object]) -> Iterator[Any]:
        with self.round(roots):
            yield from own
        self._has_ended_loop = True

    @contextlib.contextmanager
    def round(self, roots: dict[str, object]) -> Iterator[None]:
        with self.watch.paused():
            before = self._hide_others(roots)
        self._is_in_round = True
        yield
        self._is_in_round = False
        with self.watch.paused():
            after = self._common(roots)
            changed = first_difference(before, after)
            if changed is None and before.identities() != after.identities():
                pairs = zip(before.unknowns, after.unknowns)
                changed = next((name for (a, name), (b, _) in pairs if a is not b), "a value")
            if changed is not None:
                self._learn_or_refuse(changed)

    def _attributes(self) -> dict[str, Any]:
        return known.attributes_of(self.watch.roots["self"])

    def _is_column(self, value: Any) -> bool:
        return type(value) is list and len(value) == self.branches

    def _columns(self) -> list[list[Any]]:
        values: list[Any] = list(map(self._attributes().get, sorted(self.by_branch)))
        return list({id(value): value for value in values if self._is_column(value)}.values())

    def _portion(self, container: Any) -> Portion:
        if any(type(key) is not int or not 0 <= key < self.branches for key in container):
            self.watch.use(OF_OTHERS)
        self._replaced.append(container)
        return Portion(self.branch, container)

    def _hide_others(self, roots: dict[str, object]) -> Common:
        attributes = self._attributes()
        others: list[object] = []
        for name in self.by_branch:
            if type(value := attributes.get(name)) in (dict, set):
                attributes[name] = self._portion(value)
                entries = value.items() if type(value) is dict else ()
                others += [one for key, one in entries if key != self.branch]
        for column in self._columns():
            for branch in set(range(self.branches)) - {self.branch}:
                others.append(column[branch])
                column[branch] = of_other_branch()
        if any(not isinstance(one, Unfollowed) for one in others):
            self._common({**roots, "the other branches": others})
        return self._common(roots)

    def _common(self, roots: dict[str, object]) -> Common:
        """All but the branch's own entries, which may have nothing changeable in common with it."""
        columns = self._columns()
        own = [column[self.branch] for column in columns]
        for column in columns:
            column[self.branch] = None
        common = Common(self.watch)
        try:
            common.of(roots)
        finally:
            for column, entry in zip(columns, own):
                column[self.branch] = entry
        if common.foreigners or any(map(common.reaches, self._replaced)):
            self.watch.use(OF_OTHERS)
        for part in (part for entry in (*own, *common.own) for part in known.parts_within(entry)):
            is_value = type(part) in (tuple, frozenset, Offer) or isinstance(part, UNCHANGING)
            if isinstance(part, Portion) or not (is_value or known.is_inert(part)):
                if common.reaches(part) or not known.is_transparent(type(part)):
                    self.watch.use(OF_OTHERS)
        return common

    def _learn_or_refuse(self, changed: str) -> NoReturn:
        found = re.match(r"self\.(\w+)", changed)
        if found and found[1] not in self.by_branch:
            value = self._attributes().get(found[1])
            if self._is_column(value) or type(value) in (dict, set):
                self.by_branch.add(found[1])
                self.watch.start_again()
        name = re.sub(r" \(\d+\)", "", changed)
        self.watch.refuse(f"changes {name} for one branch, where the others can read it")
