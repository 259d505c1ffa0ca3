"""Finds the source of a function, makes sure that it is the code that runs, and rewrites it."""

from __future__ import annotations
import __future__

import ast
import collections
import functools
import linecache
import os
import sys
import types
import warnings
from collections.abc import Iterable, Iterator
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from typing import Any, Optional, Union

from gauntlet._follow.origins import codes_within, is_own_file
from gauntlet._follow.rewrite import HOLDER, Rewriter
from gauntlet._follow.unwatched import NOW

#: All rewritten code, by id.
rewritten: dict[int, types.CodeType] = {}


def compile_rewritten(source: Union[str, bytes], file: str, flags: int = 0) -> types.CodeType:
    def with_watch(constant: object) -> Any:
        if not isinstance(constant, types.CodeType):
            return NOW if type(constant) is str and constant == HOLDER else constant
        code = constant.replace(co_consts=tuple(map(with_watch, constant.co_consts)))
        return rewritten.setdefault(id(code), code)

    tree = Rewriter().visit(ast.parse(source, file))
    code: types.CodeType = with_watch(compile(tree, file, "exec", flags, True))
    return code


def compile_file(path: str) -> types.CodeType:
    with open(path, "rb") as source:
        return compile_rewritten(source.read(), os.path.abspath(path))


class RewritingLoader(SourceFileLoader):
    def get_code(self, fullname: str) -> types.CodeType:
        return compile_file(self.path)

    @classmethod
    def find_spec(cls, name: str, *where: Any) -> Optional[ModuleSpec]:
        spec = PathFinder.find_spec(name, *where)
        if spec and spec.origin and type(spec.loader) is SourceFileLoader:
            spec.loader = cls(name, spec.origin) if is_own_file(spec.origin) else spec.loader
        return spec


def rewrite_imports() -> None:
    """From now on the user's own modules are rewritten as they load. For a process of our own."""
    finders: list[Any] = sys.meta_path
    finders.insert(finders.index(PathFinder), RewritingLoader)


def essence(value: Any) -> object:
    """Equal for two codes that do the same, wherever they stand."""
    if isinstance(value, types.CodeType):
        names = value.co_name, value.co_names, value.co_varnames, value.co_freevars
        counts = value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount
        handlers = getattr(value, "co_exceptiontable", b"")
        return value.co_code, handlers, names, counts, essence(value.co_consts)
    if isinstance(value, (tuple, frozenset)):
        return type(value)(map(essence, value))
    return type(value), value if type(value) is int else repr(value)


def by_place(codes: Iterable[types.CodeType]) -> dict[tuple[str, int], list[types.CodeType]]:
    found = collections.defaultdict(list)
    for code in (inner for outer in codes for inner in codes_within(outer)):
        found[code.co_name, code.co_firstlineno].append(code)
    return found


def ways_to_compile(source: str, file: str, is_test: bool) -> Iterator[list[ast.Module]]:
    tree = ast.parse(source, file)
    yield [tree]
    yield [ast.Module([statement], []) for statement in tree.body]  # as a notebook does
    if is_test:
        sys.modules["_pytest.assertion.rewrite"].rewrite_asserts(tree, source.encode(), file)
        yield [tree]


@functools.lru_cache(maxsize=64)
def twins_in(
    source: str, file: str, flags: int, is_test: bool
) -> dict[object, list[types.CodeType]]:
    """The rewritten functions of a source, by the essence of what they were."""
    found = collections.defaultdict(list)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the user has seen them
            twins = by_place([compile_rewritten(source, file, flags)])
            for trees in ways_to_compile(source, file, is_test):
                plain = by_place(compile(tree, file, "exec", flags, True) for tree in trees)
                for place, codes in plain.items():
                    for code, twin in zip(codes, twins[place] * (len(codes) == len(twins[place]))):
                        found[essence(code)].append(twin)
    except (SyntaxError, ValueError):
        pass  # it is not, or no longer, the source
    return found


class Twins:
    """Puts rewritten code into functions, and takes it out again."""

    def __init__(self) -> None:
        self._twins: dict[int, tuple[types.CodeType, Optional[types.CodeType]]] = {}
        self._adopted: list[tuple[types.FunctionType, types.CodeType, types.CodeType]] = []

    def adopt(self, function: types.FunctionType) -> bool:
        """Says whether the function now has rewritten code."""
        code = function.__code__
        if id(code) in rewritten:
            return True
        if id(code) not in self._twins:
            self._twins[id(code)] = code, self._find(code, function.__globals__)
        twin = self._twins[id(code)][1]
        if twin is not None:
            function.__code__ = twin
            self._adopted.append((function, code, twin))
        return twin is not None

    @staticmethod
    def _find(code: types.CodeType, names: dict[str, Any]) -> Optional[types.CodeType]:
        file = code.co_filename
        linecache.checkcache(file)
        sources = ["".join(linecache.getlines(file, names))]
        if file == "<string>":
            sources += getattr(sys, "orig_argv", ())  # python -c
        flags = code.co_flags & __future__.annotations.compiler_flag
        for source in sources:
            twins = twins_in(source, file, flags, "@pytest_ar" in names).get(essence(code), ())
            if twins := [twin for twin in twins if twin.co_freevars == code.co_freevars]:
                return min(twins, key=lambda twin: abs(twin.co_firstlineno - code.co_firstlineno))
        return None

    def __enter__(self) -> None:
        for function, _, twin in self._adopted:
            function.__code__ = twin

    def __exit__(self, *error: object) -> None:
        for function, code, _ in self._adopted:
            function.__code__ = code
