"""Answers the questions of rewritten code during a game, and refuses what is not known."""

from __future__ import annotations

import contextlib
import functools
import gc
import importlib.util
import operator
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from types import CodeType, FrameType, MethodType, ModuleType
from typing import Any, NoReturn, Optional

from gauntlet._follow import known, text
from gauntlet._follow.calls import Calls, type_of
from gauntlet._follow.cause import Cause
from gauntlet._follow.memory import MISSING, Reach, Snapshot, is_foreign
from gauntlet._follow.origins import (
    at_line, current_line, is_generated, is_open_class, is_open_function, is_open_module,
    last_line_of,
)
from gauntlet._follow.unfollowed import (
    Count, Forgotten, Identity, Kind, Unfollowed, cause_of, derived, foreign, settled,
)
from gauntlet._follow.unwatched import NOW, Watching
from gauntlet._numbers.offered import Offered
from gauntlet._numbers.symbolic import Symbolic
from gauntlet.adversary import Interval

#: An error that names one of these would not have come in a real game.
STAND_INS = re.compile(r"\b(Unfollowed|Count|Identity|Forgotten|Method|\w*Symbolic)\b")
SINGLETONS = (type(None), bool, type(...), type(NotImplemented))


class Found:
    """Has this value as every attribute, however Python mangles the name."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __getattribute__(self, name: str) -> Any:
        return object.__getattribute__(self, "value")


class Catching:
    """Marks a block from which an exception may be caught, by a handler or by `manager`."""

    def __init__(self, watch: Watch, manager: Any) -> None:
        self.watch = watch
        self.manager = manager

    def __enter__(self) -> Any:
        entered = type(self.manager).__enter__(self.manager)
        self.watch.catchers.add(self)
        return entered

    def __exit__(self, kind: Any, error: Optional[BaseException], trace: Any) -> Any:
        self.watch.catchers.discard(self)
        self.watch.check_error(error)
        return type(self.manager).__exit__(self.manager, kind, error, trace)


def has_open_state(value: Any) -> bool:
    """Whether its attributes are in the snapshots."""
    if isinstance(value, type):
        return is_open_class(value) and known.is_transparent(type(value))
    return known.is_transparent(type(value)) or is_open_function(value) or type(value) is super


def is_fixed(value: object) -> bool:
    if type(value) is tuple:
        return all(map(is_fixed, value))
    return known.is_inert(value) or isinstance(value, (Symbolic, Unfollowed)) or callable(value)


class Watch(Watching):
    def __init__(self, reach: Reach) -> None:
        self.reach = reach
        self.roots: dict[str, object] = {}
        self.catchers: set[Catching] = set()
        self.calls = Calls(self)
        self._admitted: dict[int, CodeType] = {}

    # Strategies and adversaries differ in these, and in `refuse`.

    def admit(self, code: CodeType) -> bool:
        """Whether this open code may run."""
        raise NotImplementedError

    def learn(self, namespace: dict[str, Any], name: str, label: str) -> None:
        self.reach.learn(namespace, name, label)

    def start_again(self) -> NoReturn:
        raise NotImplementedError

    def forgotten(self) -> frozenset[str]:
        return frozenset()

    def load(self, module: str) -> None:
        self.refuse("imports a module during the game. Do that at the top of the file")

    def use(self, cause: Cause) -> NoReturn:
        line = current_line()
        is_later = cause.line and cause.line != line and line
        self.refuse(cause.deed + (f", and uses that in {line}" if is_later else ""), cause.line)

    def check_error(self, error: Optional[BaseException]) -> None:
        """Refuses an exception that would not have come in a real game."""
        is_pythons = type(error) in (TypeError, AttributeError) and error is not None
        words = [one for one in getattr(error, "args", ()) if is_pythons and type(one) is str]
        if isinstance(error, (RecursionError, MemoryError)) or any(map(STAND_INS.search, words)):
            deed = f"raises a {type(error).__name__} on a value that is not followed"
            self.use(Cause(deed, last_line_of(error), self.forgotten()))

    def risk(self, cause: Cause) -> None:
        if self.catchers:
            deed = cause.deed + ", where an exception that this may raise could be caught"
            self.use(cause._replace(deed=deed))

    @contextlib.contextmanager
    def watching(self) -> Iterator[None]:
        """No Python code starts in here unless it is rewritten, or trusted."""
        tracer, was_collecting = sys.gettrace(), gc.isenabled()
        self.catchers.clear()
        gc.disable()  # which would run the finalisers of unrelated objects
        try:
            with self.in_charge():
                sys.settrace(self._see_start)
                yield
        finally:
            sys.settrace(tracer)
            if was_collecting:
                gc.enable()

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        tracer = sys.gettrace()
        sys.settrace(None)
        try:
            yield
        finally:
            sys.settrace(tracer)

    def _see_start(self, frame: FrameType, event: str, argument: object) -> None:
        code = frame.f_code
        if id(code) in self._admitted:
            return
        module = frame.f_globals.get("__name__")
        if not is_open_module(module):
            package = known.package_of(module)
            if package not in known.TRUSTED_MODULES and not package.startswith("namedtuple_"):
                self.calls.refuse(f"{package}.{code.co_name}")
        elif not is_generated(code) and not self.admit(code):
            self.refuse(
                f"calls {code.co_name}, whose source cannot be found, or has changed since it was "
                "loaded. Code is followed from a file or from a notebook's cell",
                at_line(code.co_filename, code.co_firstlineno),
            )
        self._admitted[id(code)] = code

    @contextlib.contextmanager
    def in_doubt(self, cause: Cause, roots: dict[str, object]) -> Iterator[None]:
        def state() -> tuple[Snapshot, list[object]]:
            with self.paused():
                snapshot = Snapshot(self.reach).of({**self.roots, **roots})
            return snapshot, [*snapshot.tokens, *snapshot.identities()]

        snapshot, before = state()
        if any(isinstance(value, Iterator) for value in snapshot.foreigners):
            self.use(cause)
        self.doubts = *self.doubts, cause
        try:
            yield
        except Exception:
            self.use(cause)
        finally:
            self.doubts = self.doubts[:-1]
        if state()[1] != before:
            self.use(cause)

    # The questions.

    def callee(self, function: Any) -> Any:
        inner = function.__func__ if type(function) is MethodType else function
        if is_open_function(inner) or function is super:
            return function  # whose start will be seen
        return functools.partial(self.calls.make, function)

    def owner(self, value: Any, name: str) -> Any:
        if isinstance(value, Unfollowed):
            return Found(type_of(value) if name == "__class__" else value.attribute(name))
        if not known.is_special(name):
            if has_open_state(value):
                return value
            if type(value) is ModuleType:
                return self._in_module(value, name)
        elif name == "__class__":
            return Found(type_of(value))
        elif name == "__dict__" and has_open_state(value) and not isinstance(value, type):
            return value
        if isinstance(value, Symbolic):
            getattr(value.kind, name)  # which may raise AttributeError, as in a game
            return Found(Unfollowed(Cause.here(value.algebra.AS_DIGITS), Kind.VALUE))
        if known.is_outlet(value) and not callable(getattr(value, name, None)):
            return Found(Unfollowed(Cause.here(f"reads {name} of a file or a logger"), Kind.VALUE))
        found = getattr(value, name)
        return Found(found if is_fixed(found) or name == "__members__" else foreign(name, found))

    def _in_module(self, module: ModuleType, name: str) -> Any:
        label, found = f"{module.__name__}.{name}", vars(module).get(name, MISSING)
        if found is MISSING and is_open_function(vars(module).get("__getattr__")):
            self.learn(vars(module), "__getattr__", label)
        # What is inert stays so until it is written to, and that is seen too.
        if found is MISSING or known.is_inert(found):
            return module
        if is_open_module(module.__name__):
            self.learn(vars(module), name, label)
        elif (id(vars(module)), name) not in self.reach.variables:
            return Found(foreign(label, found))
        return module

    def target(self, value: Any, name: str) -> Any:
        if type(settled(value)) is ModuleType and not known.is_special(name):
            found = vars(value).get(name)
            is_new = (id(vars(value)), name) not in self.reach.variables
            if not is_new or known.is_atom(found) or is_open_module(value.__name__):
                self.learn(vars(value), name, f"{value.__name__}.{name}")
                return value
        elif has_open_state(value):
            if not known.is_special(name) or (name == "__class__" and not isinstance(value, type)):
                return value
        self.refuse(f"sets {name} of a {type(value).__name__}, which cannot be followed")

    def same(self, a: Any, b: Any) -> Any:
        for one, other in (a, b), (b, a):
            if isinstance(one, Unfollowed):
                is_something = other is None and one.kind not in (Kind.VALUE, Kind.ELEMENT)
                return False if is_something else Unfollowed(cause_of((a, b)), Kind.VALUE)
            if one is Offered and other is Fraction:
                self.refuse(
                    "asks whether the type of a weight or a time is Fraction, and it is a "
                    "subclass. Write isinstance(...)"
                )
        if type(a) in SINGLETONS or type(b) in SINGLETONS:
            return a is b
        if known.is_atom(a) and known.is_atom(b) and a is not b and a != b:
            return False
        are_values = all(known.is_atom(one) or isinstance(one, Symbolic) for one in (a, b))
        if are_values or (type(a) is type(b) is Interval and a is not b):
            deed = "compares with `is` what may be equal and yet two objects. Write =="
            return Unfollowed(Cause.here(deed), Kind.VALUE)
        return a is b

    def among(self, item: Any, container: Any) -> Any:
        if isinstance(container, Unfollowed):
            return container.holds(item)
        if isinstance(item, Unfollowed) and not isinstance(item, Identity):
            return derived((item, container), Kind.VALUE)
        return item in self._readable(container)

    def linked(self, value: Any, by_identity: bool) -> Any:
        if by_identity and type(value) not in SINGLETONS:
            settled(self.same(value, value))
        return settled(value)

    def remainder(self, left: Any, right: Any) -> Any:
        is_text = isinstance(left, (str, bytes))
        return text.made_by(operator.mod, left, right) if is_text else left % right

    def formatted(self, value: Any, conversion: int, layout: Any) -> Any:
        has_layout = type(layout) is not str or layout != ""
        return text.made_by(super().formatted, value, conversion, layout, has_layout=has_layout)

    def joined(self, *parts: Any) -> Any:
        return "".join(parts) if text.is_spelt(parts) else derived(parts, Kind.TEXT)

    def _readable(self, value: Any) -> Any:
        if known.is_outlet(value):
            self.refuse("reads a file during the game")
        return value

    def ordered(self, value: Any) -> Any:
        if known.is_unordered(value):
            self.refuse(known.SHOWS_ORDER)
        return self._readable(value)

    def aside(self, test: Any) -> Any:
        if isinstance(test, (Count, Forgotten)):
            test = (test if isinstance(test, Count) else test.length()) != 0
        if not isinstance(test, Unfollowed):
            return super().aside(test)
        NOW.is_taken = True
        return self.in_doubt(derived((test,), Kind.VALUE).cause, dict(sys._getframe(1).f_locals))

    def catching(self) -> Any:
        return Catching(self, contextlib.nullcontext())

    def manager(self, manager: Any) -> Any:
        if known.is_outlet(settled(manager)):
            return contextlib.nullcontext(manager)
        if is_foreign(manager) and type(manager).__module__ != "contextlib":
            foreign("a context manager", manager).use()
        return Catching(self, manager)

    def subject(self, value: Any) -> Any:
        """Patterns ask for types, and for `is`, behind the watch's back."""
        for part in known.parts_within(value):
            if isinstance(part, Symbolic) and part.kind is int:
                self.refuse("matches a pattern against a rounded time")
            if not isinstance(part, Identity) or part is value:
                settled(part)
        return value

    def importing(self, modules: tuple[str, ...], names: tuple[str, ...]) -> None:
        package = sys._getframe(1).f_globals.get("__package__")
        for module in (importlib.util.resolve_name(name, package) for name in modules):
            if module not in sys.modules:
                self.load(module)
            for name in names:
                if name not in vars(sys.modules[module]):
                    self.load(f"{module}.{name}")
                if (holder := self.owner(sys.modules[module], name)) is not sys.modules[module]:
                    settled(holder.value)

    def unknown(self, deed: str) -> None:
        self.refuse(deed + " during the game, which cannot be followed")
