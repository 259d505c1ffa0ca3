"""Turns the text of parameters, as in FILE.py:k=3,f=5/2, into the keywords of a constructor."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Optional, TypeVar

from gauntlet._numbers.levels import ShiftError
from gauntlet.mixture import Shifted
from gauntlet.strategy import InputError

if TYPE_CHECKING:
    import inspect

Made = TypeVar("Made")

FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
LARGEST_EXPONENT = 10_000


class ParameterError(InputError):
    """The fault of whoever wrote the SPEC, and not of the class."""


def read_settings(text: str) -> dict[str, str]:
    """From "k=3,f=5/2", whose form hosts/file_spec.cpp has checked."""
    return {name: value for name, _, value in (s.partition("=") for s in text.split(",") if s)}


def kind_of(annotation: object) -> str:
    """The name of a type, or of an optional one. An annotation may still be text."""
    text = annotation.__name__ if isinstance(annotation, type) else str(annotation)
    words: set[str] = set(re.findall(r"\w+", text))
    words -= {"typing", "Optional", "Union", "None", "NoneType"}
    return words.pop() if len(words) == 1 else ""


def value_of(text: str, kind: str, what: str) -> object:
    if kind == "str":
        return text
    if ".." in text and kind == "bool" and any(map(str.isalpha, text)):
        raise ParameterError(f"{what}: both values of a bool are written 0..1, not {text!r}")
    if ".." in text:
        raise ParameterError(f"{what}: {text!r} is a range, which only tune and tournament take")
    if kind == "bool":
        if text.lower() not in FLAGS:
            raise ParameterError(f"{what} must be true or false, not {text!r}")
        return FLAGS[text.lower()]
    try:
        if abs(int(text.lower().partition("e")[2] or 0)) > LARGEST_EXPONENT:
            raise ValueError
        number = Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise ParameterError(
            f"{what} must be a number such as 3, 5/2 or 0.25, not {text!r:.80}. "
            "For text or a flag, annotate it as str or bool"
        ) from None
    if kind == "int" and number.denominator != 1:
        raise ParameterError(f"{what} must be a whole number, not {text!r:.80}")
    return number.numerator if kind == "int" else number


def tell_keywords(keywords: Mapping[str, inspect.Parameter]) -> str:
    if not keywords:
        return "it has none. Parameters are the keywords of __init__"
    return "it has " + ", ".join(
        name if keyword.default is keyword.empty else f"{name}={keyword.default!s:.20}"
        for name, keyword in keywords.items()
    )


def keywords_of(
    cls: Callable[..., object],
) -> tuple[dict[str, inspect.Parameter], Optional[inspect.Parameter]]:
    """Its keywords, and its **kwargs. Those may be passed on, so they bring the bases' keywords."""
    import inspect  # which takes as long as the rest of a host's start

    def split(
        declared: Iterable[inspect.Parameter],
    ) -> tuple[dict[str, inspect.Parameter], Optional[inspect.Parameter]]:
        named, rest = {}, None
        for one in declared:
            if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY):
                named[one.name] = one
            elif one.kind == one.VAR_KEYWORD:
                rest = one
        return named, rest

    keywords, any_other = split(inspect.signature(cls).parameters.values())
    passed_on = any_other
    for base in getattr(cls, "__mro__", ())[1:]:
        constructor = vars(base).get("__init__")
        if passed_on is not None and base is Shifted:
            own, any_other = keywords_of(getattr(cls, "copied")[0])
            keywords.update({name: one for name, one in own.items() if name not in keywords})
            break
        if passed_on is not None and inspect.isfunction(constructor):
            inherited, passed_on = split([*inspect.signature(constructor).parameters.values()][1:])
            for name, one in inherited.items():
                # The class itself may supply what its base needs.
                keywords.setdefault(
                    name, one.replace(default="?") if one.default is one.empty else one
                )
    return keywords, any_other


def bind(cls: Callable[..., Made], parameters: Mapping[str, str]) -> Callable[[], Made]:
    """A value becomes a Fraction, unless its keyword is annotated as int, str or bool.

    A wrong name or value raises ParameterError: here, or else when the result is called.
    """
    if not parameters:
        return cls
    owner = getattr(cls, "__name__", "it")
    keywords, any_other = keywords_of(cls)

    def unknown(name: str) -> ParameterError:
        return ParameterError(f"{owner} has no parameter {name!r}; {tell_keywords(keywords)}")

    values = {}
    for name, text in parameters.items():
        keyword = keywords.get(name, any_other)
        if keyword is None:
            raise unknown(name)
        values[name] = value_of(text, kind_of(keyword.annotation), f"{name} of {owner}")
    for name, keyword in keywords.items():
        if keyword.default is keyword.empty and name not in values:
            raise ParameterError(f"{owner} needs a value for {name}; {tell_keywords(keywords)}")
    undeclared = [name for name in values if name not in keywords]

    def make() -> Made:
        try:
            return cls(**values)
        except ShiftError as error:
            raise ParameterError(str(error)) from None
        except TypeError as error:
            for name in undeclared:
                if f"unexpected keyword argument {name!r}" in str(error):
                    raise unknown(name) from None
            raise

    return make


def tell_error(error: BaseException, has_parameters: bool) -> str:
    """With the remedy for the usual mistake, a count that has arrived as a Fraction."""
    text = f"raised {type(error).__name__}: {error}"
    wants_int = isinstance(error, TypeError) and re.search(r"\bint(eger)?s?\b", str(error))
    if has_parameters and wants_int and "Fraction" in str(error):
        return text + ". A parameter arrives as a Fraction unless it is annotated, as in `n: int`"
    return text
