"""All that is known of closed code: which values can be looked into, and what may be called."""

from __future__ import annotations

import collections
import enum
import functools
import io
import operator
import sys
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from types import (
    BuiltinFunctionType, FunctionType, GenericAlias, GetSetDescriptorType, MappingProxyType,
    MemberDescriptorType, MethodType, ModuleType,
)
from typing import Any, NamedTuple

from gauntlet._follow.origins import (
    NATIVE_METHODS, file_of, is_generated, is_open_class, is_open_function, is_open_module,
    is_own_file,
)
from gauntlet._numbers.offered import Offered
from gauntlet.adversary import Adversary
from gauntlet.strategy import Offer, Player


def names(**modules: str) -> frozenset[str]:
    return frozenset(f"{module}.{name}" for module in modules for name in modules[module].split())


#: These only keep their arguments.
KEEPERS = names(
    builtins="abs slice", contextlib="helper nullcontext suppress", copy="copy deepcopy replace",
    dataclasses="asdict astuple replace", functools="partial", types="SimpleNamespace",
    typing="cast",
)
KEEPING_METHODS = frozenset(
    "__init__ __new__ __setitem__ _replace append appendleft get insert pop setdefault".split()
)
#: What these do follows from their arguments, which they see through methods such as __lt__.
PURE = names(
    builtins="all any bool callable chr complex dict divmod enumerate filter frozenset "
    "issubclass iter list map max min next object ord pow range reversed set sorted sum tuple "
    "zip",
    bisect="bisect bisect_left bisect_right insort insort_left insort_right",
    collections="Counter OrderedDict deque",
    functools="cmp_to_key reduce",
    gauntlet="Arrival Offer Plan Rule Weights probabilities_of takers_of",
    heapq="heapify heappop heappush heappushpop heapreplace merge nlargest nsmallest",
    itertools="accumulate chain combinations combinations_with_replacement compress count cycle "
    "dropwhile filterfalse groupby islice pairwise permutations product repeat starmap takewhile "
    "tee zip_longest",
    math="ceil floor prod trunc",
    operator="abs add and_ attrgetter eq floordiv ge getitem gt itemgetter le lt mul ne neg not_ "
    "or_ pos sub truediv truth xor",
)
#: Those of them that call an argument which need not be named `key` or `func`.
CALLERS = names(
    builtins="filter iter map", functools="cmp_to_key reduce", heapq="nlargest nsmallest",
    itertools="accumulate dropwhile filterfalse groupby starmap takewhile",
)
#: These need the digits of their numbers, as all the rest of `math` does.
NUMERICAL = names(
    builtins="bin float hex int round", decimal="Decimal", fractions="Fraction", gauntlet="Offered",
    numpy="arange array bool bool_ float32 float64 int32 int64 zeros",
    statistics="fmean geometric_mean harmonic_mean mean median median_high median_low pstdev "
    "pvariance stdev variance",
)
#: Those of `math` that take any number.
TOTAL = names(math="atan copysign cos fabs fsum hypot isclose isfinite isinf isnan sin tanh")
#: The order of a set shows in no result of these, unless they are given a key.
BLIND_TO_ORDER = names(builtins="all any bool callable frozenset len max min set sorted")
#: These show their arguments to someone else, and return None.
PRINTERS = names(
    builtins="print", logging="critical debug error exception info log warn warning",
    pprint="pp pprint", time="sleep", warnings="warn",
)
#: What these return differs from run to run.
CLOCKS = names(
    builtins="hash id", posix="getpid",
    datetime="now today utcnow",
    time="monotonic monotonic_ns perf_counter perf_counter_ns process_time process_time_ns "
    "thread_time thread_time_ns time time_ns clock_gettime ctime gmtime localtime strftime",
)
SPECIAL_METHODS = frozenset(
    f"__{name}__" for name in
    "abs add bool contains delitem eq floordiv ge getitem gt iadd init iter le len lt missing "
    "mul ne neg new next radd reversed rmul setitem sub truediv".split()
)
ARRAY_METHODS = frozenset("all any argmax argmin copy item max mean min sum tolist".split())
#: The Python code of these runs as it is, once a listed function or type has led into it.
TRUSTED_MODULES = frozenset(
    "abc bisect collections collections_abc contextlib copy copyreg dataclasses enum fractions "
    "frozen_importlib functools gauntlet heapq importlib numbers posixpath py_abc random reprlib "
    "statistics types typing weakref weakrefset".split()
)

# Tuples of types, and not sets: a metaclass may define equality.
NUMBERS = (int, Offered, Fraction, float, bool, Decimal, complex)
ATOMS = (*NUMBERS, type(None), str, bytes, range, type(...), type(NotImplemented))
MUTABLE = (list, collections.OrderedDict, dict, set, collections.deque)
CONTAINERS = (*MUTABLE, tuple, frozenset)
VIEWS: tuple[type, ...] = (type({}.keys()), type({}.values()), type({}.items()), MappingProxyType)
#: All the state of these is in their attributes and items.
TRANSPARENT = names(
    abc="ABC ABCMeta", argparse="Namespace _AttributeHolder",
    builtins="dict frozenset list object set tuple type",
    collections="Counter OrderedDict UserDict UserList defaultdict deque",
    enum="Enum EnumMeta EnumType Flag IntEnum IntFlag ReprEnum StrEnum",
    gauntlet="Adversary Arrival Board ClockAdversary ClockBoard Interval Moment Offer Plan "
    "Player RoundStart Rule Weights _AnyBoard",
    types="SimpleNamespace", typing="Generic Protocol _ProtocolMeta",
)
CACHE: Any = type(functools.cache(abs))
BASES = (Player, Offer, Adversary)
WRAPPERS: dict[type, tuple[str, ...]] = {
    property: ("fget", "fset", "fdel"),
    staticmethod: ("__func__",),
    classmethod: ("__func__",),
    functools.partial: ("func", "args", "keywords"),
    functools.cached_property: ("func",),
    CACHE: ("__wrapped__",),
    slice: ("start", "stop", "step"),
}


def package_of(module: object) -> str:
    return str(module).lstrip("_").partition(".")[0]


def name_of(thing: Any) -> str:
    """Of a closed function or class, as the lists above spell it."""
    if isinstance(thing, FunctionType):  # a decorator may have changed its other names
        return f"{package_of(thing.__globals__.get('__name__'))}.{thing.__code__.co_name}"
    owner = getattr(thing, "__self__", None)
    home = owner if isinstance(owner, type) else thing
    module = getattr(home, "__module__", None) or type(thing if owner is None else owner).__module__
    return f"{package_of(module)}.{getattr(thing, '__name__', type(thing).__name__)}"


def is_of(value: object, module: str, *classes: str) -> bool:
    """As isinstance, for a module that need not have been imported."""
    found = sys.modules.get(module)
    return found is not None and issubclass(type(value), tuple(getattr(found, c) for c in classes))


def is_numpy_number(value: object) -> bool:
    return type(value).__module__ == "numpy" and is_of(value, "numpy", "number", "bool_")


def is_array(value: Any) -> bool:
    """Of numpy, and of plain numbers."""
    is_plain = type(value).__module__ == "numpy" and type(value).__name__ == "ndarray"
    return is_plain and value.dtype.kind in "biuf" and value.size <= 100_000


ATOM_IDS = frozenset(map(id, ATOMS))


def is_atom(value: object) -> bool:
    return id(type(value)) in ATOM_IDS or is_numpy_number(value)


def is_constant(value: Any) -> bool:
    if type(value) in (tuple, frozenset):
        return all(map(is_constant, value))
    return is_atom(value) or isinstance(value, (type, enum.Enum))


def spelling_of(constant: Any) -> str:
    """Tells apart even 0.0 and -0.0, and runs no code of the user's."""
    if type(constant) in (tuple, frozenset):
        parts = list(map(spelling_of, constant))
        return str(parts if type(constant) is tuple else sorted(parts))
    if isinstance(constant, (int, Fraction)) and is_atom(constant):
        floats = getattr(constant, "floats", "")
        return f"{constant.numerator:x}/{constant.denominator:x} {floats}"  # hex has no limit
    if isinstance(constant, (type, enum.Enum)):
        return str(getattr(constant, "_name_" if isinstance(constant, enum.Enum) else "__name__"))
    return repr(constant)


def entry(name: str, key: Any) -> str:
    is_short = is_atom(key) and len(spelling_of(key)) < 80
    return f"{name}[{repr(key) if is_short else '...'}]"


def is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def is_outlet(value: object) -> bool:
    """A file or a logger. It may be written to, and nothing can be read back."""
    kind = type(value)
    is_one = issubclass(kind, io.IOBase) or is_of(value, "logging", "Logger", "LoggerAdapter")
    is_csv = kind.__module__ == "_csv" and kind.__name__ == "writer"
    return (is_one or is_csv) and not is_users_own(kind)


def is_users_own(kind: type) -> bool:
    """Whether it has a method that the user wrote."""
    methods = (method for base in kind.__mro__ for method in vars(base).values())
    return any(is_open_function(one) and is_own_file(one.__code__.co_filename) for one in methods)


def file_of_class(kind: type) -> str:
    return file_of(sys.modules.get(kind.__module__))


def is_global_dice(value: object) -> bool:
    numpy = getattr(sys.modules.get("numpy.random.mtrand"), "_rand", ...)
    return value is numpy or value is getattr(sys.modules.get("random"), "_inst", ...)


def is_safe_unasked(function: Any) -> bool:
    """Whether Python may call it without the watch being asked, as it does a property."""
    kind = type(function)
    if kind in (property, staticmethod, classmethod, functools.partial, functools.cached_property):
        return all(is_safe_unasked(getattr(function, part)) for part in WRAPPERS[kind][:3])
    if isinstance(function, type):
        name = name_of(function)
        return is_open_class(function) or name in TRANSPARENT or function in ATOMS
    if isinstance(function, MethodType):
        return is_open_function(function.__func__)
    if isinstance(function, (*NATIVE_METHODS, BuiltinFunctionType)):
        home = getattr(function, "__objclass__", None) or getattr(function, "__self__", None)
        return isinstance(home, type) and is_safe_unasked(home)
    # The start of a function in Python is always seen.
    is_seen = kind in (FunctionType, operator.itemgetter, operator.attrgetter)
    return is_seen or not callable(function) or is_open_class(kind)


def factories_of(kind: type) -> Iterator[Any]:
    for field in vars(kind).get("__dataclass_fields__", {}).values():
        if callable(field.default_factory):
            yield field.default_factory


transparent_classes: dict[int, tuple[type, bool]] = {}


def is_transparent(kind: type) -> bool:
    """Whether its objects hide no state, and call nothing unseen."""
    def is_sound(base: type) -> bool:
        if not is_open_class(base):
            is_error = issubclass(base, BaseException)
            is_value = issubclass(kind, enum.Enum) and base in ATOMS
            is_mixin = base.__module__ == "collections.abc"
            return is_error or is_value or is_mixin or name_of(base) in TRANSPARENT
        unasked = [
            value for name, value in vars(base).items()
            if is_special(name) or isinstance(value, (property, functools.cached_property))
        ]
        # When __del__ runs is a matter of who else holds the object. A player outlives its game.
        is_mortal = "__del__" in vars(base) and not issubclass(kind, BASES)
        is_masked = "__getattribute__" in vars(base) or "__class__" in vars(base)
        is_safe = all(map(is_safe_unasked, (*unasked, *factories_of(base))))
        return is_safe and not is_mortal and not is_masked

    if id(kind) not in transparent_classes:
        metaclass: type = type(kind)
        transparent_classes[id(kind)] = kind, all(map(is_sound, kind.__mro__ + metaclass.__mro__))
    return transparent_classes[id(kind)][1]


def is_inert(value: Any) -> bool:
    """It has no state. Whether it may be called is decided when it is."""
    if isinstance(value, type):
        return not is_open_class(value)
    if isinstance(value, (BuiltinFunctionType, MethodType)):
        owner = value.__self__
        is_closed = not is_open_function(getattr(value, "__func__", None))
        is_bare = owner is None or isinstance(owner, ModuleType) or is_global_dice(owner)
        return is_closed and (is_bare or is_inert(owner))
    if isinstance(value, FunctionType):
        return not is_open_function(value) and not is_open_function(vars(value).get("__wrapped__"))
    if isinstance(value, ModuleType):
        return not is_open_module(value.__name__)
    return (
        is_atom(value) or is_outlet(value) or type(value).__module__ == "typing"
        or isinstance(value, (*NATIVE_METHODS, GenericAlias, MemberDescriptorType))
        or isinstance(value, (operator.attrgetter, operator.itemgetter, GetSetDescriptorType))
        or name_of(type(value)) in ("collections._tuplegetter", "numpy.ufunc", "types.UnionType")
    )


def has_known_method(receiver: Any, name: str) -> bool:
    """Whether this closed method works on nothing but the receiver and its arguments."""
    kind = receiver if isinstance(receiver, type) else type(receiver)
    if is_special(name) and name not in SPECIAL_METHODS:
        return False
    if is_array(receiver):
        return name in ARRAY_METHODS
    if is_of(receiver, "random", "Random"):  # with a seed, or it would have been refused
        return name_of(kind) == "random.Random" and not is_global_dice(receiver) and name != "seed"
    is_value = issubclass(kind, (*ATOMS, *VIEWS)) and not is_open_class(kind)
    is_lazy = issubclass(kind, Iterator) and kind.__module__ in ("builtins", "itertools")
    return is_value or is_lazy or is_numpy_number(receiver) or is_transparent(kind)


def own_methods(kind: type) -> set[str]:
    """The special methods that somebody wrote for it."""
    return {
        name for base in kind.__mro__ if is_open_class(base) for name, value in vars(base).items()
        if is_special(name) and is_open_function(value) and not is_generated(value.__code__)
        if not name.startswith("__annotate")
    }


class Slot(NamedTuple):
    name: str
    descriptor: Any


def slots_of(kind: type) -> list[Slot]:
    return [
        Slot(name, slot) for base in kind.__mro__ if "__slots__" in vars(base)
        for name, slot in vars(base).items() if isinstance(slot, MemberDescriptorType)
    ]


def attributes_of(value: object) -> dict[str, Any]:
    """Its __dict__, past any __getattribute__."""
    try:
        attributes: dict[str, Any] = object.__getattribute__(value, "__dict__")
    except AttributeError:
        return {}
    return attributes


def base_of(container: object) -> Any:
    """Whose methods read it as it is, whatever a subclass overrides."""
    return next(base for base in CONTAINERS if issubclass(type(container), base))


def items_of(container: Any) -> list[Any]:
    """Pairs, for a dict."""
    base = base_of(container)
    return list(base.items(container) if issubclass(base, dict) else base.__iter__(container))


def parts_within(value: Any) -> Iterator[Any]:
    """The value, and all that its items and attributes hold."""
    waiting, seen = [value], {}
    while waiting:
        value = waiting.pop()
        if is_atom(value):
            yield value
        if is_atom(value) or id(value) in seen:
            continue
        seen[id(value)] = value
        yield value
        kind = type(value)
        if issubclass(kind, CONTAINERS):
            waiting += items_of(value)
        elif issubclass(kind, VIEWS):
            waiting += dict(value).items() if kind is MappingProxyType else value
        if is_transparent(kind) and not issubclass(kind, (type, enum.Enum)):
            waiting += attributes_of(value).values()
            for _, slot in slots_of(kind):
                try:
                    waiting.append(slot.__get__(value))
                except AttributeError:
                    pass


def reuses_slots() -> bool:
    numbers = {0, 1}
    numbers.remove(0)
    numbers.add(0)
    return list(numbers) == [0, 1]


SMALL_SETS_ARE_SORTED = reuses_slots()
SHOWS_ORDER = "depends on the order of a set, which is not fixed. Write sorted(...)"


def is_unordered(value: Any) -> bool:
    """Whether it is a set whose order depends on hashes, or on what it once held."""
    if not issubclass(type(value), (set, frozenset)) or len(items := items_of(value)) < 2:
        return False
    # Each of these has a slot of its own, in a table of any size.
    are_small = all(type(item) is int and 0 <= item < 8 for item in items)
    return not (are_small and (SMALL_SETS_ARE_SORTED or type(value) is frozenset))
