"""Runs a user's file, in a process that hosts nothing else."""

from __future__ import annotations

import functools
import os
import re
import sys
import traceback
import types
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from typing import Any, NoReturn, TextIO

from gauntlet import adversary, mixture, strategy
from gauntlet._hosts.parameters import ParameterError, bind, read_settings, tell_error
from gauntlet.strategy import Player, PlayerError

RELATIVE_IMPORT = re.compile(rb"(?m)^(?:\xef\xbb\xbf)?[ \t]*from *(\.+)[\w.]* +import\b")

MAKERS = ("__init__", "__new__")

#: Compiles the file at a path.
Compiler = Callable[[str], types.CodeType]


@functools.lru_cache(maxsize=1)
def source_of(path: str) -> bytes:
    with open(path, "rb") as source:
        return source.read()


@functools.lru_cache(maxsize=1)
def compiled(path: str) -> types.CodeType:
    code: types.CodeType = compile(source_of(path), os.path.abspath(path), "exec", 0, True)
    return code


def enter_package(path: str) -> str:
    """Makes the package around the file importable, and returns its name, if there is one."""
    climbs = max(map(len, RELATIVE_IMPORT.findall(source_of(path))), default=0)
    root = os.path.dirname(os.path.abspath(path))
    names: list[str] = []
    while len(names) < climbs or os.path.isfile(os.path.join(root, "__init__.py")):
        root, name = os.path.split(root)
        if not name:
            break
        names.insert(0, name)
    if names:
        # A relative import must find this very package, whatever else has its name.
        sys.path.insert(0 if climbs else len(sys.path), root)
    return ".".join(names)


def run_file(path: str, compiler: Compiler) -> types.ModuleType:
    module = sys.modules["__strategy__"] = types.ModuleType("__strategy__")
    module.__file__ = os.path.abspath(path)
    if package := enter_package(path):
        module.__package__ = package
        module.__spec__ = ModuleSpec(f"{package}.{module.__name__}", None)
    exec(compiler(path), vars(module))
    return module


def ingredients_of(player: type[Player], variables: dict[str, Any]) -> list[object]:
    """What it derives from or mixes, at any depth, also through its __init__ and a function."""
    found: list[object] = [player]
    for one in found:  # which grows
        parts: tuple[object, ...] = ()
        if isinstance(one, type) and issubclass(one, Player):
            parts = (*one.__bases__, *getattr(one, "ingredients", ()), *map(vars(one).get, MAKERS))
        elif isinstance(one, staticmethod):
            parts = (one.__func__,)
        elif isinstance(one, types.FunctionType) and one.__globals__ is variables:
            parts = (one.__code__,)
        elif isinstance(one, types.CodeType):
            parts = (*map(variables.get, one.co_names), *one.co_consts)
        found += [new for new in parts if not any(new is old for old in found)]
    return found[1:]


def find_class(module: types.ModuleType, path: str, name: str) -> Callable[[], Player]:
    """Without a name, picks the one player that no other is made of."""
    players = {
        key: value
        for key, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, Player)
        if value not in (Player, mixture.Mixture)
    }
    if name in players:
        return players[name]
    used = [
        part
        for player in players.values()
        for part in (*player.__mro__[1:], *getattr(player, "ingredients", ()))
    ]
    finished = {player for player in players.values() if player not in used}
    homes = (module.__name__, mixture.__name__)
    own = {player for player in finished if player.__module__ in homes}
    last = own or finished
    if len(last) > 1:
        last -= {part for player in last for part in ingredients_of(player, vars(module))
                 if isinstance(part, type)}
    if not name and len(last) == 1:
        return last.pop()
    if not players:
        raise PlayerError("the file defines no subclass of gauntlet.Player")
    raise PlayerError(f"name one of its players, as in {path}:NAME. It has {', '.join(players)}")


def load_player(
    path: str, name: str, settings: str, compiler: Compiler = compiled
) -> Callable[[], Player]:
    return bind(find_class(run_file(path, compiler), path, name), read_settings(settings))


def stand_in_for_package() -> None:
    """Lets a file that also imports the commands, for use as a script, load without them."""

    def missing(name: str) -> Callable[..., NoReturn]:
        def command(*arguments: object, **options: object) -> NoReturn:
            raise PlayerError(f"call gauntlet.{name} only under `if __name__ == '__main__':`")

        if name.startswith("_"):
            raise AttributeError(f"module 'gauntlet' has no attribute '{name}'")
        return command

    package = vars(sys.modules["gauntlet"])
    for module in (strategy, mixture, adversary):
        package.update({name: getattr(module, name) for name in module.__all__})
    package["__getattr__"] = missing


def last_words(error: BaseException, has_parameters: bool = False) -> str:
    if isinstance(error, ParameterError):
        return f"input {error}"
    if isinstance(error, PlayerError):
        return f"failed: {error}"
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if not frame.filename.startswith("<")]
    print(*report.format(), sep="", end="", file=sys.stderr, flush=True)
    return tell_error(error, has_parameters)


def report_loaded_files(log: int) -> None:
    """For hosts/loaded_files.hpp: whatever is imported or read, but the standard library."""
    standard = os.path.join(os.path.dirname(os.__file__), "")
    here = os.path.join(os.getcwd(), "")
    told: set[str] = set()

    def hear(event: str, details: tuple[Any, ...]) -> None:
        if event == "exec":  # also of a module that is read from its cached compilation
            file = getattr(details[0], "co_filename", None)
        elif event == "import":
            file = details[1]  # only a compiled extension has one
        elif event == "open" and not details[2] & (os.O_WRONLY | os.O_TRUNC | os.O_APPEND):
            file = details[0]
        else:
            return
        name = os.fsdecode(file) if isinstance(file, (str, bytes, os.PathLike)) else "<"
        path = os.path.abspath(name)
        is_standard = path.startswith(standard) and "-packages" not in path[len(standard):]
        is_no_file = name.startswith("<") or path.startswith(("/dev/", "/proc/", "/sys/"))
        if not (is_standard or is_no_file or path.endswith(".pyc") or path in told):
            told.add(path)
            os.write(log, os.fsencode(path.removeprefix(here)) + b"\0")

    sys.addaudithook(hear)


def take_over_process(path: str) -> tuple[TextIO, TextIO]:
    """Readies the process for a strategy file, and returns the two streams of the protocol."""
    questions = os.fdopen(os.dup(0))
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="backslashreplace")
    # From here on `print` and `input` cannot touch the protocol.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    # A cached compilation could be stale after an edit within the same second.
    sys.dont_write_bytecode = True
    sys.argv = [path]
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    stand_in_for_package()
    if log := os.environ.pop("GAUNTLET_LOADED", ""):
        report_loaded_files(os.open(log, os.O_WRONLY | os.O_APPEND))
    return questions, answers
