"""Takes a snapshot of all that followed code can read and write, and puts it back.

That is whatever its objects reach: attributes, classes and metaclasses, closures, default
arguments, the global variables that its code names, and those that it was seen to take from a
module. Objects are restored in place, so none has to be copied.
"""

from __future__ import annotations

import builtins
import collections
import dis
import enum
import functools
import operator
import sys
from collections.abc import Iterator
from itertools import chain
from types import (
    BuiltinFunctionType, CellType, CodeType, DynamicClassAttribute, FunctionType, GeneratorType,
    MethodType, MethodWrapperType, ModuleType,
)
from typing import Any, Optional

from gauntlet._follow import known
from gauntlet._follow.forgetting import Forgetting
from gauntlet._follow.origins import (
    MIXTURES, codes_within, is_generated, is_open_class, is_open_function, is_open_module,
    is_own_file,
)
from gauntlet._follow.sources import Twins, rewritten
from gauntlet._follow.unfollowed import Forgotten, Unfollowed, foreign
from gauntlet._numbers.symbolic import Symbolic

MOST_OBJECTS = 20_000
MISSING = object()
METHODS = (MethodType, BuiltinFunctionType, MethodWrapperType)
NEVER_FOREIGN = (Symbolic, Unfollowed, type, FunctionType, ModuleType)


class Opaque(Exception):
    """Memory that cannot be read. Its arguments are the deed, and the variable if there is one."""


@functools.cache
def globals_named_by(code: CodeType) -> tuple[str, ...]:
    steps = (step for inner in codes_within(code) for step in dis.get_instructions(inner))
    names = {step.argval: 0 for step in steps if step.opname.endswith("_GLOBAL")}
    return tuple(filter(str.isidentifier, names))  # pytest adds others, for its asserts


def is_foreign(value: Any) -> bool:
    """Whether it may have state that a snapshot would miss."""
    kind = type(value)
    if known.is_atom(value) or issubclass(kind, NEVER_FOREIGN):
        return False
    if not known.is_transparent(kind):
        if known.is_inert(value) or known.is_array(value):
            return False
        if kind in METHODS:
            return is_foreign(value.__self__) or is_foreign(getattr(value, "__func__", None))
        parts = known.WRAPPERS.get(kind)
        return parts is None or any(is_foreign(getattr(value, part)) for part in parts)
    if issubclass(kind, dict):
        is_namespace = value is sys.modules or dict.__contains__(value, "__spec__")
        factory = value.default_factory if issubclass(kind, collections.defaultdict) else None
        if is_namespace or not known.is_safe_unasked(factory) or is_foreign(factory):
            return True
        return any(map(is_foreign, dict.keys(value)))
    if issubclass(kind, (tuple, set, frozenset)):
        return any(map(is_foreign, known.items_of(value)))
    return issubclass(kind, BaseException)


def acts_at_its_end(value: object) -> bool:
    """Then even letting go of it could change something."""
    return type(value) is GeneratorType or "__del__" in known.own_methods(type(value))


def members_of(owner: object) -> dict[str, Any]:
    """Of a class or an enum's member, without what the machinery of classes keeps there."""
    is_enum = isinstance(owner, (enum.Enum, enum.EnumMeta))
    return {
        name: value for name, value in vars(owner).items()
        if not name.startswith(("_abc_", "__annotate"))
        if not known.is_special(name) or callable(value) or type(value) in known.WRAPPERS
        if not (is_enum and name[0] == name[-1] == "_" and not is_open_function(value))
        if not (is_enum and isinstance(value, DynamicClassAttribute))  # leads to a member
    }


def refill(container: Any, content: list[Any]) -> None:
    base, present = known.base_of(container), known.items_of(container)
    is_dict = issubclass(base, dict)
    flat: Any = chain.from_iterable if is_dict else iter
    # Another thread may be reading a table that never changes.
    if len(present) == len(content) and all(map(operator.is_, flat(present), flat(content))):
        return
    base.clear(container)
    if is_dict:
        for key, value in content:
            base.__setitem__(container, key, value)
    else:
        (base.update if base is set else base.extend)(container, content)


def put_entry(mapping: dict[str, Any], name: str, value: object) -> None:
    if value is MISSING:
        mapping.pop(name, None)
    else:
        mapping[name] = value


def put_slot(slot: Any, owner: object, value: object) -> None:
    slot.__set__(owner, value)
    if value is MISSING:
        slot.__delete__(owner)


def put_type(value: object, kind: type) -> None:
    if type(value) is not kind:
        object.__setattr__(value, "__class__", kind)


def put_class(kind: type, members: dict[str, Any]) -> None:
    for name in members_of(kind).keys() - members.keys():
        type.__delattr__(kind, name)
    for name, value in members.items():
        if vars(kind).get(name, MISSING) is not value:
            type.__setattr__(kind, name, value)


class Reach:
    """Which functions are followed, and which variables of modules they use."""

    def __init__(self) -> None:
        self.twins = Twins()
        #: Code of installed packages that has been called, by id.
        self.wanted: dict[int, CodeType] = {}
        #: The ids of the code whose global variables are in the snapshots.
        self.cleared: set[int] = set()
        self.variables: dict[tuple[int, str], tuple[dict[str, Any], str, str]] = {}

    def follows(self, function: FunctionType) -> bool:
        code = function.__code__
        if id(code) in self.cleared:
            return True
        is_near = is_own_file(code.co_filename) or function.__globals__.get("__name__") == MIXTURES
        is_wanted = is_near or id(code) in self.wanted or id(code) in rewritten
        if not (is_wanted and self.twins.adopt(function)):
            return False
        self.cleared.update(map(id, codes_within(function.__code__)))
        return True

    def learn(self, namespace: dict[str, Any], name: str, label: str) -> bool:
        """Says whether the variable is new."""
        is_new = (id(namespace), name) not in self.variables
        self.variables[id(namespace), name] = namespace, name, label
        return is_new

    def names_in(self, module: ModuleType) -> Iterator[str]:
        """Those of a module's variables that count as soon as the module does."""
        return iter(())


class Snapshot:
    """`tokens` are equal for two states that differ only in the values of their unknowns.

    With `forgetting`, restoring it puts an Unfollowed wherever a value is forgotten or foreign. So
    the code then meets nothing but what is followed, or what refuses to be used.
    """

    def __init__(self, reach: Reach, forgetting: Optional[Forgetting] = None) -> None:
        self.tokens: list[object] = []
        #: The name of the variable behind each token.
        self.names: list[str] = []
        self.unknowns: list[tuple[Any, str]] = []
        self.settings: list[tuple[str, object]] = []
        self.foreigners: list[object] = []
        self.codes: list[CodeType] = []
        self._reach = reach
        self._forgetting = forgetting
        self._undo: list[tuple[Any, ...]] = []
        self._seen: dict[int, tuple[int, object]] = {}
        self._places: set[tuple[int, str]] = set()
        self._containers: dict[int, Any] = {}  # and what stands for each
        # Breadth first, so that each object is named by its shortest way.
        self._waiting: collections.deque[tuple[object, str]] = collections.deque()

    def of(self, roots: dict[str, object]) -> Snapshot:
        for name, value in roots.items():
            self._hold(value, name, is_fixed=True)
        for variable in (None, *self._reach.variables.values()):
            if variable is not None:
                self._visit_variable(*variable)
            self._visit_waiting()
        return self

    def identities(self) -> list[int]:
        """Of the numbers that the tokens do not tell apart."""
        numbers = (Symbolic, Unfollowed)
        return [key for key, (_, value) in self._seen.items() if isinstance(value, numbers)]

    def restore(self) -> None:
        # Keys first, since a dict hashes them as it is filled.
        for put, *arguments in reversed(self._undo):
            put(*arguments)

    def _hold(self, value: Any, name: str, is_fixed: bool = False) -> Any:
        """Returns what is to stand in its place. Where it is fixed, nothing else can."""
        if self._forgetting is not None and value is not MISSING:
            value = self._stand_in_for(value, name, is_fixed, self._forgetting)
        self._waiting.append((value, name))
        return value

    def _stand_in_for(self, value: Any, name: str, is_fixed: bool, forgetting: Forgetting) -> Any:
        if id(value) in self._containers:
            stand_in = self._containers[id(value)]
            if is_fixed and stand_in is not value:
                forgetting.refine(stand_in.cause)
            return stand_in
        if is_foreign(value):
            if is_fixed or acts_at_its_end(value):
                raise Opaque(foreign(name, value).cause.deed, name)
            return foreign(name, value)
        is_engines = name.startswith("running[")
        stand_in = value if is_fixed or is_engines else forgetting.stand_in_for(value, name)
        if isinstance(value, (*known.MUTABLE, Forgotten)) or known.is_array(value):
            self._containers[id(value)] = stand_in
        return stand_in

    def _emit(self, token: object, name: str) -> None:
        self.tokens.append(token)
        self.names.append(name)

    def _visit_waiting(self) -> None:
        while self._waiting:
            self._visit(*self._waiting.popleft())

    def _visit(self, value: Any, name: str) -> None:
        kind = type(value)
        if value is MISSING or known.is_atom(value):
            self.settings.append((name, value))
            is_exact = kind in (int, str) or value is MISSING  # unlike 0.0 == -0.0
            return self._emit((id(kind), value if is_exact else known.spelling_of(value)), name)
        if issubclass(kind, (enum.Enum, Unfollowed)):
            self.settings.append((name, value))
        if id(value) in self._seen:
            return self._emit(self._seen[id(value)][0], name)
        if len(self._seen) > MOST_OBJECTS:
            raise Opaque(f"keeps more than {MOST_OBJECTS:,} objects in its memory", "")
        self._seen[id(value)] = len(self._seen), value
        if issubclass(kind, Symbolic):
            self.unknowns.append((value, name))
            self._emit(("number", id(value.kind), getattr(value, "floats", 0)), name)
        elif issubclass(kind, Unfollowed):
            self._undo.append((setattr, value, "least", value.least))
            self._emit(value.token(), name)
            for content in value.followed():
                self._visit_followed(content, name)
        elif kind is FunctionType:
            self._visit_function(value, name)
        elif issubclass(kind, type):
            self._visit_class(value, name)
        elif issubclass(kind, ModuleType):
            self._emit(id(value), name)
            for variable in self._reach.names_in(value):
                self._visit_variable(vars(value), variable, f"{value.__name__}.{variable}")
        elif is_foreign(value):
            self.foreigners.append(value)
            self._emit(("foreign", id(value)), name)
        elif known.is_transparent(kind):
            self._visit_instance(value, name)
        else:
            self._visit_native(value, name)

    def _visit_followed(self, value: Any, name: str) -> None:
        self._hold(value, name, is_fixed=True)

    def _visit_native(self, value: Any, name: str) -> None:
        kind = type(value)
        if known.is_array(value):
            self._undo += [(value.__setitem__, ..., value.copy())] * value.flags.writeable
            view = value.__array_interface__["data"] if value.base is not None else None
            self._hold(value.base, name + ".base", is_fixed=True)
            self._emit((value.dtype.str, value.shape, value.strides, value.tobytes(), view), name)
        elif kind in METHODS and not known.is_inert(value):
            self._emit(("method", getattr(value, "__name__", "")), name)
            self._hold(getattr(value, "__func__", None), name + ".__func__", is_fixed=True)
            self._hold(value.__self__, name, is_fixed=True)
        elif kind in known.WRAPPERS:
            self._emit(("wrapper", id(value) if "cache" in kind.__name__ else id(kind)), name)
            for part in known.WRAPPERS[kind]:
                self._hold(getattr(value, part), f"{name}.{part}", is_fixed=True)
        elif known.is_outlet(value) and not hasattr(value, "isEnabledFor"):
            self._emit("file", name)
        else:  # a bound method is made anew each time
            self._emit(("inert", value if kind in METHODS else id(value)), name)

    def _visit_variable(self, namespace: dict[str, Any], name: str, label: str) -> None:
        if (id(namespace), name) not in self._places:
            self._places.add((id(namespace), name))
            value = self._hold(namespace.get(name, MISSING), label)
            self._undo.append((put_entry, namespace, name, value))

    def _visit_function(self, function: FunctionType, name: str) -> None:
        home = str(function.__globals__.get("__name__"))
        is_made = is_generated(function.__code__) or home.startswith("namedtuple_")
        is_followed = not is_made and is_open_module(home) and self._reach.follows(function)
        code = function.__code__
        self._emit(("function", id(code) if is_followed else id(function)), name)
        if is_made:  # its defaults are those of the fields
            defaults = (*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
            for default in defaults:
                if type(default).__module__ != "dataclasses" and not known.is_atom(default):
                    self._hold(default, f"a default of {name}", is_fixed=True)
        elif is_open_module(home):
            self._visit_attributes(vars(function), function.__name__)
        elif not known.is_inert(function):  # as contextmanager makes
            self._hold(vars(function)["__wrapped__"], name, is_fixed=True)
        if not is_followed:
            return
        self.codes.append(code)
        for variable, cell in zip(code.co_freevars, function.__closure__ or ()):
            self._visit_cell(cell, variable)
        if defaults := function.__defaults__ or ():
            names = code.co_varnames[code.co_argcount - len(defaults):code.co_argcount]
            held = tuple(map(self._hold, defaults, names))
            self._undo.append((setattr, function, "__defaults__", held))
        if function.__kwdefaults__:
            self._visit_attributes(function.__kwdefaults__, function.__name__)
        for variable in globals_named_by(code):
            self._visit_variable(function.__globals__, variable, variable)
            if not known.is_inert(vars(builtins).get(variable)):
                self._visit_variable(vars(builtins), variable, variable)

    def _visit_cell(self, cell: CellType, variable: str) -> None:
        shared = self._seen.get(id(cell))
        self._emit(shared and shared[0], variable)
        if shared is None:
            self._seen[id(cell)] = len(self._seen), cell
            self._visit_slot(vars(CellType)["cell_contents"], cell, variable)

    def _visit_class(self, kind: type, name: str) -> None:
        self._emit(("class", id(kind)), name)
        own = kind.__name__
        if not is_open_class(kind):
            # Our own base classes are the ones to which a user might add something.
            for member, value in members_of(kind).items() if kind in known.BASES else ():
                if not known.is_inert(value):
                    self._hold(value, f"{own}.{member}", is_fixed=True)
            return
        members = {
            member: self._hold(value, f"{own}.{member}", known.is_special(member))
            for member, value in members_of(kind).items()
            if not known.is_special(member) or not is_foreign(value)  # then it is not transparent
        }
        self._undo.append((put_class, kind, {**members_of(kind), **members}))
        self._emit(tuple(members), name)
        enumerated = vars(kind).get("_member_map_", {}).values()
        for part in (*kind.__bases__, type(kind), *known.factories_of(kind), *enumerated):
            self._waiting.append((part, own))

    def _visit_slot(self, slot: Any, owner: object, name: str) -> None:
        try:
            value = slot.__get__(owner)
        except (AttributeError, ValueError):
            value = MISSING
        self._undo.append((put_slot, slot, owner, self._hold(value, name)))

    def _visit_attributes(self, attributes: dict[str, Any], name: str) -> None:
        stand_in = self._containers.setdefault(id(attributes), attributes)
        if self._forgetting is not None and stand_in is not attributes:
            self._forgetting.refine(stand_in.cause)  # it was taken for a dict like any other
        self._emit(tuple(attributes), name)
        held = [(key, self._hold(value, f"{name}.{key}")) for key, value in attributes.items()]
        self._undo.append((refill, attributes, held))

    def _visit_instance(self, value: Any, name: str) -> None:
        kind = type(value)
        self._emit(("object", id(kind)), name)
        self._waiting.append((kind, name))
        self._undo.append((put_type, value, kind))
        if issubclass(kind, enum.Enum):
            own = f"{kind.__name__}.{value._name_}"
            self._emit((id(value), tuple(members_of(value))), name)
            self._hold(value._value_, own + ".value", is_fixed=True)
            held = {key: self._hold(one, f"{own}.{key}") for key, one in members_of(value).items()}
            self._undo.append((refill, vars(value), list({**vars(value), **held}.items())))
            return
        if issubclass(kind, known.CONTAINERS):
            self._visit_items(value, name)
        if kind.__dictoffset__:
            self._visit_attributes(known.attributes_of(value), name)
        for slot in known.slots_of(kind):
            self._visit_slot(slot.descriptor, value, f"{name}.{slot.name}")

    def _visit_items(self, container: Any, name: str) -> None:
        base, items = known.base_of(container), known.items_of(container)
        self._emit((len(items), container.maxlen if base is collections.deque else None), name)
        if isinstance(container, collections.defaultdict):
            self._visit_slot(vars(collections.defaultdict)["default_factory"], container, "")
        if issubclass(base, dict):
            items = [
                (self._hold(key, "", is_fixed=True), self._hold(value, known.entry(name, key)))
                for key, value in items
            ]
        else:
            if base in (set, frozenset) and all(map(known.is_constant, items)):
                items.sort(key=known.spelling_of)  # their order is never let show
            is_fixed = base not in (list, collections.deque)
            items = [self._hold(one, f"{name}[{i}]", is_fixed) for i, one in enumerate(items)]
        if base in known.MUTABLE:
            self._undo.append((refill, container, items))
