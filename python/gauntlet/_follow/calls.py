"""Calls of closed code: each is made as it is, made by a model of it, or refused."""

from __future__ import annotations

import collections
import functools
import io
import itertools
import numbers
import operator
import re
import sys
from fractions import Fraction
from types import FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple, NoReturn

from gauntlet._follow import known, outlets, text
from gauntlet._follow.caches import Caches
from gauntlet._follow.cause import Cause
from gauntlet._follow.origins import NATIVE_METHODS, frames_outwards, is_open_class
from gauntlet._follow.portion import Portion
from gauntlet._follow.sources import rewritten
from gauntlet._follow.unfollowed import (
    Count, Kind, Method, Unfollowed, cause_of, derived, is_number, risked, settled, spelt_out,
)
from gauntlet._follow.unwatched import Watching
from gauntlet._numbers.offered import Offered
from gauntlet._numbers.symbolic import Symbolic
from gauntlet.adversary import Board
from gauntlet.strategy import Offer

CHANCE = "draws on chance or the time of day"
DEEDS = {
    **dict.fromkeys(("datetime", "random", "secrets", "time", "uuid"), CHANCE),
    "threading": "works in another thread",
}
SUMMARIES = known.names(builtins="dict frozenset list max min set sorted sum tuple")
LISTINGS = known.names(builtins="list sorted tuple")
TEXTS = known.names(builtins="ascii format repr str", json="dumps", pprint="pformat")
FIELD = re.compile(r"\{[^{}:!]*[.\[]")
LOGARITHMS = known.names(math="log log10 log2")


class Call(NamedTuple):
    function: Any
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]

    def values(self) -> tuple[Any, ...]:
        return *self.arguments, *self.keywords.values()

    def run(self) -> Any:
        return self.function(*self.arguments, **self.keywords)


def type_of(value: Any) -> Any:
    if isinstance(value, Unfollowed):
        return derived((value,), Kind.VALUE)
    if type(value) is Offer:  # those of a set are of a subclass
        return Unfollowed(Cause.here("asks for the type of an offer"), Kind.VALUE)
    return value.kind if isinstance(value, Symbolic) else type(value)


def is_users_class(value: object) -> bool:
    return isinstance(value, type) and is_open_class(value)


def receiver_of(function: Any, arguments: tuple[Any, ...]) -> Any:
    """What a method is called on, also as Class.method(receiver). Otherwise None."""
    is_plain = type(function) is FunctionType
    if isinstance(function, NATIVE_METHODS) or (is_plain and "." in function.__qualname__):
        return settled(arguments[0]) if arguments else None
    receiver = None if isinstance(function, type) else getattr(function, "__self__", None)
    return None if isinstance(receiver, ModuleType) else receiver


def draw(name: str) -> Unfollowed:
    deed = f"calls {name}, whose result differs from run to run"
    is_number = name.startswith(("time.", "builtins.")) and not name.endswith(("ctime", "ftime"))
    cause = Cause.here(f"{CHANCE}, by {name}" if name.partition(".")[0] in DEEDS else deed)
    return Unfollowed(cause, Kind.NUMBER if is_number else Kind.VALUE)


def is_hashing() -> bool:
    """In a __hash__ of the user's, whose result only a set or a dict sees."""
    codes = (frame.f_code for frame in frames_outwards() if id(frame.f_code) in rewritten)
    return getattr(next(codes, None), "co_name", "") == "__hash__"


class Calls:
    def __init__(self, watch: Watching) -> None:
        self.watch = watch
        self.caches = Caches(watch)

    def refuse(self, name: str) -> NoReturn:
        if deed := DEEDS.get(name.partition(".")[0]):
            self.watch.refuse(f"{deed}, by {name}")
        self.watch.refuse(f"calls {name}, which cannot be followed")

    def make(self, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
        call, kind = Call(function, arguments, keywords), type(function)
        if isinstance(function, Unfollowed):
            return function.called(call.values())
        if kind is Method:
            return call.run()
        if kind is functools.partial:
            keywords = {**function.keywords, **keywords}
            return self.watch.callee(function.func)(*function.args, *arguments, **keywords)
        if kind is MethodType and type(function.__func__) is not FunctionType:
            return self.watch.callee(function.__func__)(function.__self__, *arguments, **keywords)
        if kind is known.CACHE:
            return self.caches.call(function, arguments, keywords)
        if kind is operator.attrgetter:
            return self._attributes(function.__reduce__()[1], *arguments)
        if is_users_class(function) or (kind is type and issubclass(function, BaseException)):
            return self._object(call)
        if is_open_class(kind) and known.is_transparent(kind):
            return call.run()
        if kind is operator.itemgetter or known.name_of(kind) == "functools.KeyWrapper":
            return call.run()
        if known.name_of(kind) == "numpy.ufunc" and len(call.values()) == function.nin:
            return self._numerical("numpy.ufunc", call)
        if (receiver := receiver_of(function, arguments)) is not None:
            return self._method(receiver, function.__name__, call)
        return self._function(known.name_of(function), call)

    def _function(self, name: str, call: Call) -> Any:
        if model := getattr(self, "_" + name.replace(".", "_"), None):
            return model(*call.arguments, **call.keywords)
        if name in known.KEEPERS:
            return call.run()
        if name in SUMMARIES:
            return self._summary(name, call)
        if name in known.PURE:
            return self._plainly(name, call)
        if name in known.NUMERICAL or name.startswith("math."):
            return self._numerical(name, call)
        if name in TEXTS:
            return self._text(call)
        if name in known.PRINTERS:
            return outlets.call_printer(name, call.arguments, call.keywords)
        if name in known.CLOCKS:
            return self._draw(name)
        self.refuse(name)

    def _method(self, receiver: Any, name: str, call: Call) -> Any:
        kind = receiver if isinstance(receiver, type) else type(receiver)
        full_name = f"{known.package_of(kind.__module__)}.{name}"
        own = call.arguments[receiver is not getattr(call.function, "__self__", None):]
        if known.is_global_dice(receiver) and name not in ("seed", "setstate", "shuffle"):
            derived(call.values(), Kind.VALUE, Cause.here(CHANCE))
            return Unfollowed(self._draw(f"random.{name}").cause, Kind.ELEMENT)
        if kind is receiver and full_name in known.CLOCKS:
            return self._draw(full_name)
        if known.is_outlet(receiver):
            return outlets.call_outlet(receiver, name, own, call.keywords)
        if name in ("__setattr__", "__delattr__"):
            self.watch.target(receiver, settled(own[0]))
            return call.run()
        if name in ("__repr__", "__str__", "__format__"):
            is_spelt = text.is_spelt((receiver, own))
            return call.run() if is_spelt else risked((), Kind.TEXT, text.show(receiver))
        if name == "__call__" and kind is receiver:
            return self._object(call, kind)
        if kind is itertools.chain and name == "from_iterable":
            return call.function(map(self.watch.ordered, self.watch.ordered(*own)))
        if not known.has_known_method(receiver, name):
            self.refuse(f"{known.name_of(kind)}.{name}")
        if self.watch.doubts and (kind is Board or known.is_of(receiver, "random", "Random")):
            self.watch.use(self.watch.doubts[-1])  # no snapshot would show what it changes
        if kind is str and name == "join":
            arguments = tuple(spelt_out(self.watch.ordered(one)) for one in call.arguments)
            return self._text(call._replace(arguments=arguments))
        if kind is str and name == "format":
            return self._text(call)
        if kind is str and name == "format_map":
            self.refuse("str.format_map")
        if name in known.KEEPING_METHODS and not isinstance(receiver, (set, frozenset)):
            return call.run()
        if name == "pop":
            self.watch.ordered(receiver)
        is_blind = isinstance(receiver, (set, frozenset))
        return self._plainly("builtins.set" if is_blind else full_name, call)

    def _plainly(self, name: str, call: Call) -> Any:
        """As it is, once the arguments are known and what it would call is watched."""
        is_blind = name in known.BLIND_TO_ORDER and "key" not in call.keywords

        def checked(value: Any, is_called: bool = name in known.CALLERS) -> Any:
            if is_called and callable(value) and not is_users_class(value):
                return self.watch.callee(value)
            is_set = isinstance(settled(value), (set, frozenset))
            return value if is_blind and is_set else self.watch.ordered(value)

        keywords = {
            key: checked(value, key in ("key", "func")) for key, value in call.keywords.items()
        }
        return call.function(*map(checked, call.arguments), **keywords)

    def _object(self, call: Call, kind: Any = None) -> Any:
        kind = kind or call.function
        if not known.is_transparent(kind) or issubclass(kind, type):
            self.watch.refuse(f"makes a {kind.__name__}, whose state cannot be followed")
        is_filled = issubclass(kind, known.CONTAINERS) and not hasattr(kind, "_fields")
        return self._plainly("", call) if is_filled else call.run()

    def _summary(self, name: str, call: Call) -> Any:
        values = call.values()
        if name in LISTINGS and len(values) == 1 and isinstance(values[0], Portion):
            return Portion(values[0].branch, list(values[0].own))
        if name in ("builtins.min", "builtins.max") and len(values) == 1:
            call = call._replace(arguments=(spelt_out(values[0]),))
            values = call.arguments[0] if type(call.arguments[0]) in (list, tuple) else values
        is_record = name == "builtins.dict" and not call.arguments
        if is_record:
            return call.run()
        if "key" in call.keywords or not any(isinstance(one, Unfollowed) for one in values):
            return self._plainly(name, call)
        if name not in ("builtins.min", "builtins.max") or not all(map(is_number, values)):
            return risked(values, Kind.NUMBER if name == "builtins.sum" else Kind.ELEMENT)
        result = derived(values, Kind.NUMBER)
        if name == "builtins.max" and all(type(one) in (int, Count) for one in values):
            return Count(result.cause, max(getattr(one, "least", one) for one in values), 1)
        return result

    def _numerical(self, name: str, call: Call) -> Any:
        call = call._replace(arguments=tuple(map(spelt_out, call.arguments)))
        values = call.values()
        parts = [p for p in known.parts_within(values) if isinstance(p, (Symbolic, Unfollowed))]
        if not parts:
            return self._plainly(name, call)
        may_fail = name.startswith("math.") and name not in known.TOTAL
        if not isinstance(first := parts[0], Symbolic):
            if may_fail and self.watch.is_strict:
                first.use()
            result = risked(values, Kind.NUMBER)
            is_as_large = name == "builtins.float" and first is values[0] and is_number(first)
            result.least = first.least if is_as_large else None
            return result
        if call.function is int and len(values) == 1 and first is values[0]:
            return first.algebra.converted(first, int)
        if (kind := call.function) in (Fraction, Offered):
            if all(isinstance(one, numbers.Rational) for one in values):
                above, *below = (
                    one.algebra.converted(one, kind) if isinstance(one, Symbolic) else kind(one)
                    for one in values
                )
                return above / below[0] if below else above
        if may_fail:
            if (name not in LOGARITHMS and name != "math.sqrt") or first is not values[0]:
                self.watch.refuse(f"{first.algebra.AS_FLOAT}, for {name}, which may fail")
            if values[0] < 0 or (name in LOGARITHMS and values[0] == 0):
                raise ValueError("math domain error")
        is_float = name == "builtins.float" or name.startswith("math.")
        deed = first.algebra.AS_FLOAT if is_float else first.algebra.AS_DIGITS
        return risked(values, Kind.NUMBER, Cause.here(deed))

    def _text(self, call: Call) -> Any:
        function, arguments, keywords = call
        if type(function) is FunctionType:  # such as json.dumps, which a proof does not run
            return risked(call.values(), Kind.TEXT, text.show(call.values()))
        template = getattr(function, "__self__", None)
        if isinstance(template, str) and FIELD.search(template):
            if any(is_open_class(type(part)) for part in known.parts_within(call.values())):
                self.watch.refuse("reads attributes within a template. Write an f-string")

        def make(arguments: tuple[Any, ...], values: tuple[Any, ...]) -> Any:
            return function(*arguments, **dict(zip(keywords, values)))

        has_layout = function not in (str, repr)
        return text.made_by(make, arguments, tuple(keywords.values()), has_layout=has_layout)

    def _draw(self, name: str) -> Unfollowed:
        result = draw(name)
        self.watch.risk(result.cause)
        return result

    def _attributes(self, paths: tuple[str, ...], value: Any) -> Any:
        found = [functools.reduce(self._builtins_getattr, path.split("."), value) for path in paths]
        return tuple(found) if len(found) > 1 else found[0]

    # The models, each named after its function.

    def _builtins_type(self, value: Any, *more: Any) -> Any:
        return self.watch.unknown("defines a class") if more else type_of(value)

    def _builtins_isinstance(self, value: Any, kinds: Any) -> Any:
        if isinstance(value, Unfollowed) or isinstance(kinds, Unfollowed):
            return Unfollowed(cause_of((value, kinds)), Kind.VALUE)
        is_symbolic = isinstance(value, Symbolic)
        return issubclass(value.kind, kinds) if is_symbolic else isinstance(value, kinds)

    def _builtins_getattr(self, value: Any, name: str, *default: Any) -> Any:
        if isinstance(value, Unfollowed) and default:
            value.use()
        try:
            return getattr(self.watch.owner(value, settled(name)), name)
        except AttributeError:
            if default:
                return default[0]
            raise

    def _builtins_hasattr(self, value: Any, name: str) -> bool:
        return self._builtins_getattr(value, name, self) is not self

    def _builtins_setattr(self, value: Any, name: str, new: Any) -> None:
        setattr(self.watch.target(value, settled(name)), name, new)

    def _builtins_delattr(self, value: Any, name: str) -> None:
        delattr(self.watch.target(value, settled(name)), name)

    def _builtins_vars(self, *value: Any) -> Any:
        return self._builtins_getattr(*value, "__dict__") if value else self.refuse("builtins.vars")

    def _builtins_len(self, value: Any) -> Any:
        return value.length() if isinstance(value, Unfollowed) else len(value)

    def _builtins_hash(self, value: Any) -> Any:
        found = hash(value)
        return found if is_hashing() else self._draw("builtins.hash")

    def _io_open(self, file: Any, mode: Any = "r", *more: Any, **options: Any) -> Any:
        if "r" in settled(mode):
            self.watch.refuse("reads a file during the game")
        self.watch.risk(Cause.here("opens a file"))
        return io.StringIO()

    def _csv_writer(self, file: Any, *more: Any, **options: Any) -> Any:
        outlets.say(file, ())
        return sys.modules["csv"].writer(io.StringIO())

    def _logging_getLogger(self, *name: Any) -> Any:
        with self.watch.paused():
            return sys.modules["logging"].getLogger(*map(settled, name))

    def _collections_defaultdict(self, factory: Any = None, *more: Any, **entries: Any) -> Any:
        if not known.is_safe_unasked(settled(factory)):
            self.refuse(known.name_of(factory))
        return collections.defaultdict(factory, *map(self.watch.ordered, more), **entries)

    def _random_Random(self, seed: Any = None) -> Any:
        if type(settled(seed)) not in (int, str, bytes):
            self.refuse("random.Random")
        return sys.modules["random"].Random(seed)
