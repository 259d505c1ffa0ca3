"""Stands for a value that is not followed, such as float(weight), the time of day or a tally.

It may be kept, computed with and shown. Only what would let it decide something is refused.
"""

from __future__ import annotations

import collections
import enum
import functools
import math
import operator
from collections.abc import Iterable, Iterator
from typing import Any, NoReturn

from gauntlet._follow import known
from gauntlet._follow.cause import Cause
from gauntlet._follow.unwatched import NOBODY, NOW
from gauntlet._numbers.symbolic import Symbolic

SHOWING = frozenset(("__init__", "__post_init__", "__repr__", "__str__", "__format__"))


class Kind(enum.Enum):
    NUMBER = enum.auto()
    TEXT = enum.auto()
    #: Anything that cannot be changed.
    VALUE = enum.auto()
    #: Out of a container, so the code may also hold it where it is followed.
    ELEMENT = enum.auto()
    #: A container, whose content is forgotten wherever the code holds it.
    CONTAINER = enum.auto()
    #: An object that cannot be looked into. Nothing can be done with it.
    FOREIGN = enum.auto()


def is_number(value: object) -> bool:
    if isinstance(value, Unfollowed):
        return value.kind is Kind.NUMBER
    return isinstance(value, (*known.NUMBERS, Symbolic)) or known.is_numpy_number(value)


def is_text(value: object) -> bool:
    return value.kind is Kind.TEXT if isinstance(value, Unfollowed) else type(value) is str


def is_plain(value: object) -> bool:
    """Whether no code of the user's runs when it is compared or computed with."""
    return all(
        known.is_atom(part) or known.is_array(part) or isinstance(part, (Symbolic, Unfollowed))
        or isinstance(part, known.VIEWS)
        or (known.is_transparent(type(part)) and known.own_methods(type(part)) <= SHOWING)
        for part in known.parts_within(value)
    )


def cause_of(values: Iterable[object], cause: Cause = Cause()) -> Cause:
    for value in values:
        cause = cause.merged(value.cause) if isinstance(value, Unfollowed) else cause
    return cause


def derived(operands: Iterable[object], kind: Kind, cause: Cause = Cause()) -> Unfollowed:
    """What is worked out from the operands, by code that changes nothing and cannot fail."""
    operands = list(operands)
    cause = cause_of(operands, cause)
    is_foreign = any(isinstance(one, Unfollowed) and one.kind is Kind.FOREIGN for one in operands)
    if is_foreign or not is_plain(operands):
        NOW.watch.use(cause)
    return Unfollowed(cause, kind)


def risked(operands: Iterable[object], kind: Kind, cause: Cause = Cause()) -> Unfollowed:
    """Likewise, by code that might raise an exception."""
    result = derived(operands, kind, cause)
    NOW.watch.risk(result.cause)
    return result


def _arithmetic(operation: Any, reflected: bool = False, in_place: bool = False) -> Any:
    def method(self: Unfollowed, other: Any) -> Any:
        changes_other = reflected and (isinstance(other, known.MUTABLE) or known.is_array(other))
        if changes_other or (in_place and self.kind is Kind.ELEMENT and not is_number(other)):
            self.use()
        return self.combined(operation, *((other, self) if reflected else (self, other)))

    return method


def _comparison(operation: Any) -> Any:
    return lambda self, other: self.compared(operation, other)


class Unfollowed:
    """Each is a new object: a list takes identical objects for equal ones."""

    __slots__ = ("cause", "kind", "least")
    __array_ufunc__ = None  # numpy then leaves its operators to these

    def __init__(self, cause: Cause, kind: Kind, least: Any = None) -> None:
        self.cause = cause
        self.kind = kind
        #: A lower bound on a number or a length, if one is known.
        self.least = least

    def token(self) -> tuple[object, ...]:
        return type(self), self.cause, self.kind, self.least

    def followed(self) -> tuple[object, ...]:
        """What is known of its content."""
        return ()

    def use(self, *anything: object) -> NoReturn:
        NOW.watch.use(self.cause)

    def combined(self, operation: Any, a: Any, b: Any) -> Any:
        divides = operation in (operator.truediv, operator.floordiv, operator.mod)
        if is_number(a) and is_number(b):
            result = risked((a, b), Kind.NUMBER)  # either may be a float, and overflow
        elif operation is operator.add and is_text(a) and is_text(b):
            result = derived((a, b), Kind.TEXT)
        else:
            result = risked((a, b), Kind.ELEMENT)
        # A tally of 0 is the usual way in which statistics fail.
        if divides and not (isinstance(b, Unfollowed) and (b.least or 0) > 0) and b == 0:
            raise ZeroDivisionError(Unfollowed(result.cause, Kind.TEXT))
        return result

    def compared(self, operation: Any, other: Any) -> Any:
        is_safe = operation in (operator.eq, operator.ne) or is_number(self) and is_number(other)
        return (derived if is_safe else risked)((self, other), Kind.VALUE)

    def attribute(self, name: str) -> Any:
        if self.kind not in (Kind.NUMBER, Kind.TEXT, Kind.VALUE):
            self.use()
        return risked((self,), Kind.VALUE)

    def called(self, arguments: Iterable[object]) -> Any:
        if self.kind is not Kind.VALUE:
            self.use()
        return risked((self, *arguments), Kind.VALUE)

    def holds(self, item: object) -> Any:
        return derived((item, self), Kind.VALUE)

    def length(self) -> Any:
        return risked((self,), Kind.NUMBER)

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, True)
    __mod__, __rmod__ = _arithmetic(operator.mod), _arithmetic(operator.mod, True)
    __pow__, __rpow__ = _arithmetic(operator.pow), _arithmetic(operator.pow, True)
    __and__, __rand__ = _arithmetic(operator.and_), _arithmetic(operator.and_, True)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv), _arithmetic(operator.truediv, True)
    __floordiv__ = _arithmetic(operator.floordiv)
    __rfloordiv__ = _arithmetic(operator.floordiv, True)
    __iadd__ = _arithmetic(operator.add, in_place=True)
    __isub__ = _arithmetic(operator.sub, in_place=True)
    __iand__ = _arithmetic(operator.and_, in_place=True)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return (derived if is_number(self) else risked)((self,), Kind.NUMBER)

    __pos__ = __abs__

    def __getitem__(self, key: object) -> Any:
        if self.kind not in (Kind.TEXT, Kind.VALUE) or not isinstance(key, slice):
            self.use()
        return risked((self,), self.kind)

    def __copy__(self) -> Any:
        return self if self.kind not in (Kind.ELEMENT, Kind.FOREIGN) else self.use()

    def __deepcopy__(self, memo: object) -> Any:
        return self.__copy__()

    def __repr__(self) -> str:
        """Outside a watch it is in the message of an error."""
        return "<any>" if NOW.watch is NOBODY else self.use()

    __bool__ = __hash__ = __index__ = __int__ = __float__ = __complex__ = __round__ = use
    __floor__ = __ceil__ = __trunc__ = __divmod__ = __rdivmod__ = __format__ = __getattr__ = use
    __len__ = __iter__ = __next__ = __reversed__ = __contains__ = __setitem__ = __delitem__ = use
    __or__ = __ror__ = __xor__ = __rxor__ = __invert__ = __matmul__ = __rmatmul__ = use
    __lshift__ = __rlshift__ = __rshift__ = __rrshift__ = __enter__ = __exit__ = use


class Count(Unfollowed):
    """One of the integers least, least + step, least + 2 step, ..."""

    __slots__ = ("step",)

    def __init__(self, cause: Cause, least: int, step: int) -> None:
        super().__init__(cause, Kind.NUMBER, least)
        self.step = step

    def token(self) -> tuple[object, ...]:
        return *super().token(), self.step

    def combined(self, operation: Any, a: Any, b: Any) -> Any:
        other = b if a is self else a
        if isinstance(other, Count) and operation is operator.add:
            return Count(cause_of((a, b)), a.least + b.least, math.gcd(a.step, b.step))
        if type(other) not in (int, bool):
            return super().combined(operation, a, b)
        if operation is operator.add or (operation is operator.sub and a is self):
            return Count(self.cause, operation(self.least, other), self.step)
        if operation is operator.mul and other > 0:
            return Count(self.cause, self.least * other, self.step * other)
        if operation is operator.and_ and other > 0 and other & (other + 1) == 0:
            return self % (other + 1)
        if operation not in (operator.mod, operator.floordiv) or a is not self or other <= 0:
            return super().combined(operation, a, b)
        if self.step % other:
            finer = other // math.gcd(self.step, other)
            return Unfollowed(self.cause._replace(finer=finer), Kind.NUMBER)
        if operation is operator.mod:
            return self.least % other
        return Count(self.cause, self.least // other, self.step // other)

    def compared(self, operation: Any, other: Any) -> Any:
        if type(other) not in (int, bool):
            return super().compared(operation, other)
        is_beyond = operation in (operator.ge, operator.lt) and self.least == other
        if self.least > other or is_beyond:
            return operation(self.least, other)
        further = other - self.least + (operation not in (operator.ge, operator.lt))
        return Unfollowed(self.cause._replace(further=further), Kind.VALUE)

    def __bool__(self) -> bool:  # type: ignore[override]
        return bool(self != 0)


class Identity(Unfollowed):
    """The id of an offer. It tells offers apart, and no more."""

    __slots__ = ()
    DEED = "uses the id of an offer for more than telling two apart"

    def __init__(self) -> None:
        self.kind = Kind.NUMBER
        self.least = 0

    @property
    def cause(self) -> Cause:  # type: ignore[override]
        return Cause.here(self.DEED)

    def token(self) -> tuple[object, ...]:
        return (Identity,)

    def compared(self, operation: Any, other: Any) -> Any:
        is_no_id = other is None or (type(other) is int and other < 0)
        if operation in (operator.eq, operator.ne) and (is_no_id or isinstance(other, Identity)):
            return operation(other is self, True)
        return super().compared(operation, other)


class Method(functools.partial[Any]):
    """Of a forgotten container."""


class Forgotten(Unfollowed):
    """A container, such as a history, of which only a least length is known."""

    __slots__ = ("container",)
    TYPES = (*known.MUTABLE, collections.Counter, collections.defaultdict)
    ADDING = frozenset("add append appendleft setdefault".split())
    EXTENDING = frozenset("extend extendleft update".split())
    READING = frozenset("count get items keys most_common pop setdefault total values".split())
    SHRINKING = frozenset("clear discard pop".split())

    def __init__(self, cause: Cause, container: type, least: int) -> None:
        super().__init__(cause, Kind.CONTAINER, least)
        self.container = container

    def token(self) -> tuple[object, ...]:
        return *super().token(), self.container

    def attribute(self, name: str) -> Any:
        def run(*arguments: Any, **keywords: Any) -> Any:
            if name in self.EXTENDING:
                arguments = tuple(map(spelt_out, arguments))
            if name == "pop" and len(arguments) < 2:
                self.use()  # without a default it may fail
            result = derived((self, *arguments, *keywords.values()), Kind.ELEMENT)
            self.least = 0 if name in self.SHRINKING else self._grown(name in self.ADDING)
            return result if name in self.READING else None

        is_known = name in self.ADDING | self.EXTENDING | self.READING | self.SHRINKING
        return Method(run) if is_known and hasattr(self.container, name) else self.use()

    def _grown(self, is_added_to: bool) -> Any:
        return max(self.least, int(is_added_to and not NOW.watch.doubts))

    def _is_array(self) -> bool:
        return self.container not in self.TYPES

    def length(self) -> Any:
        return self.use() if self._is_array() else Count(self.cause, self.least, 1)

    def __iadd__(self, other: Any) -> Any:  # type: ignore[misc]
        self.attribute("extend")(other)
        return self

    def combined(self, operation: Any, a: Any, b: Any) -> Any:
        if operation is not operator.add or self.container is not list or type(b) is not list:
            self.use()
        return Forgotten(derived((a, b), Kind.VALUE).cause, list, self.least)

    def __bool__(self) -> bool:  # type: ignore[override]
        return bool(self.length())

    def __getitem__(self, key: object) -> Any:
        if self._is_array() and type(key) is int:
            return risked((self,), Kind.ELEMENT)
        has_defaults = self.container in (collections.Counter, collections.defaultdict)
        is_end = self.container in (list, collections.deque) and type(key) is int and key in (0, -1)
        if not (has_defaults or (is_end and self.length() > 0)):
            self.use()
        return derived((self, key), Kind.ELEMENT)

    def __setitem__(self, key: object, value: object) -> Any:  # type: ignore[override]
        if not issubclass(self.container, dict):
            self[key]  # which must exist
        derived((self, key, value), Kind.ELEMENT)
        self.least = self._grown(True)

    def __copy__(self) -> Any:
        return Forgotten(self.cause, self.container, self.least)


def foreign(name: str, value: object) -> Unfollowed:
    deed = f"uses {name}, a {type(value).__name__}, whose state cannot be followed"
    return Unfollowed(Cause(deed), Kind.FOREIGN)


def spelt_out(value: Any) -> Any:
    """A list in place of an iterator, whose making may do more than yield values."""
    is_lazy = isinstance(value, Iterator) and not isinstance(value, Unfollowed)
    return list(value) if is_lazy else value


def settled(value: Any) -> Any:
    """The value, which must be known."""
    return value.use() if isinstance(value, Unfollowed) else value
