"""What the parts of a mixture have in common. They are independent if none changes any of it.

That is each object that two of them reach, and all classes and variables of modules. It comes first
in a part's snapshots, with nothing forgotten, so that any change shows.
"""

from __future__ import annotations

import collections
from collections.abc import Sequence
from types import CellType
from typing import Any, Optional

from gauntlet._follow.forgetting import Forgetting
from gauntlet._follow.memory import Reach, Snapshot, is_foreign


def forgetting_nothing() -> Forgetting:
    forgetting = Forgetting()
    forgetting.is_on = False
    return forgetting


class Survey(Snapshot):
    """Lists all that one player reaches, with the names."""

    def __init__(self, reach: Reach, player: object) -> None:
        super().__init__(reach)
        self.objects: dict[int, tuple[object, str]] = {}
        self.variables: dict[tuple[int, str], tuple[dict[str, Any], str, str]] = {}
        self.of({"self": player})

    def _visit(self, value: Any, name: str) -> None:
        super()._visit(value, name)
        if id(value) in self._seen and not is_foreign(value):
            self.objects.setdefault(id(value), (value, name))

    def _visit_variable(self, namespace: dict[str, Any], name: str, label: str) -> None:
        super()._visit_variable(namespace, name, label)
        self.variables[id(namespace), name] = namespace, name, label

    def _visit_slot(self, slot: Any, owner: object, name: str) -> None:
        super()._visit_slot(slot, owner, name)
        if type(owner) is CellType:
            self.objects.setdefault(id(owner), (owner, name))

    def _visit_attributes(self, attributes: dict[str, Any], name: str) -> None:
        super()._visit_attributes(attributes, name)
        self.objects.setdefault(id(attributes), (attributes, name + ".__dict__"))


class SharedFirst(Snapshot):
    def __init__(self, sharing: Sharing, forgetting: Forgetting) -> None:
        super().__init__(sharing.reach, forgetting_nothing())
        for variable in sharing.variables:
            self._visit_variable(*variable)
        for value, name in sharing.objects:
            if type(value) is CellType:
                self._visit_cell(value, name)
            elif type(value) is not dict:
                self._hold(value, name, is_fixed=True)
        self._visit_waiting()
        # Last, since most are the attributes of an object, which gives better names.
        for value, name in sharing.objects:
            if type(value) is dict and id(value) not in self._containers:
                self._hold(value, name, is_fixed=True)
        self._visit_waiting()
        self._forgetting = forgetting


class Sharing:
    def __init__(
        self, reach: Reach, players: Sequence[object], scaffolding: Sequence[object]
    ) -> None:
        """The scaffolding, which holds the players together, counts as reached by one more."""
        self.reach = reach
        self._extent = self._extent_of_reach()
        surveys = [Survey(reach, player) for player in players]
        reachers = collections.Counter(key for survey in surveys for key in survey.objects)
        reachers.update(map(id, scaffolding))
        objects: dict[int, tuple[object, str]] = {}
        for survey in surveys:
            for key, (value, name) in survey.objects.items():
                if reachers[key] > 1 or isinstance(value, type):
                    objects.setdefault(key, (value, name))
        self.objects = list(objects.values())
        variables = {key: one for survey in surveys for key, one in survey.variables.items()}
        self.variables = list(variables.values())
        self._at_first = self.begin_snapshot(forgetting_nothing())

    def is_outdated(self) -> bool:
        """Whether the code has since been seen to reach more."""
        return self._extent != self._extent_of_reach()

    def begin_snapshot(self, forgetting: Forgetting) -> Snapshot:
        return SharedFirst(self, forgetting)

    def change_in(self, begun: Snapshot) -> Optional[str]:
        """The name of a shared variable that is not as it was."""
        return first_difference(self._at_first, begun)

    def difference_among(self, copies: Sequence[object]) -> Optional[str]:
        """The name of a variable in which two of them differ."""
        first, *others = (
            self.begin_snapshot(forgetting_nothing()).of({"self": copy}) for copy in copies
        )
        return next(filter(None, (first_difference(first, other) for other in others)), None)

    def _extent_of_reach(self) -> tuple[int, int]:
        return len(self.reach.variables), len(self.reach.wanted)


def first_difference(a: Snapshot, b: Snapshot) -> Optional[str]:
    if a.tokens == b.tokens:
        return None
    names = (name for name, one, other in zip(a.names, a.tokens, b.tokens) if one != other)
    return next(names, "") or "an object"
