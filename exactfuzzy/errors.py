"""The errors that the library raises on purpose, and the wording that they share."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from importlib import import_module
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")

# So much of a user's text shows which text is meant, and keeps the message to a line or two.
_QUOTED_CHARACTERS = 60
# A longer list of choices would bury the message.
_MOST_CHOICES = 30


class ExactFuzzyError(Exception):
    """Anything that the library refuses. The message is written for the user.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> try:
    ...     fuzzy(1, 2, 3) / 0
    ... except ExactFuzzyError as error:
    ...     print(error)
    cannot divide by ...
    """


class InputError(ExactFuzzyError, ValueError):
    """Bad input. The message names the place and the cause.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> fuzzy(3, 2, 1)
    Traceback (most recent call last):
    exactfuzzy.errors.InputError: ...
    """


class LimitError(InputError):
    """Input, or a result, beyond one of the stated limits.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> fuzzy(1, 2, 3) ** 1_000_000
    Traceback (most recent call last):
    exactfuzzy.errors.LimitError: ...
    """


class DivisionError(InputError, ZeroDivisionError):
    """Division by a number whose support holds 0.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> fuzzy(1, 2, 3) / fuzzy(-1, 1, 2)
    Traceback (most recent call last):
    exactfuzzy.errors.DivisionError: cannot divide by a number whose support [-1, 2] holds 0
    """


class UndecidedError(ExactFuzzyError):
    """A question that exact reasoning could not settle, such as an undeclared order of symbols.

    Examples
    --------
    >>> import sympy
    >>> from exactfuzzy import fuzzy
    >>> 1 / fuzzy(*sympy.symbols("a b c", real=True))
    Traceback (most recent call last):
    exactfuzzy.errors.UndecidedError: cannot divide: the support [a, c] may hold 0; ...
    """


class MissingExtraError(ExactFuzzyError, ImportError):
    """An optional dependency is not installed.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> try:
    ...     axes = fuzzy(1, 2, 3).plot()
    ... except MissingExtraError:
    ...     axes = None
    """


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of the message of any of our errors raised in the block."""
    try:
        yield
    except ExactFuzzyError as error:
        error.args = (f"{place}: {error}", *error.args[1:])
        raise


def shortened(text: str) -> str:
    """A user's text for a message, with dots in place of its end if it is long."""
    return text if len(text) <= _QUOTED_CHARACTERS else text[: _QUOTED_CHARACTERS - 3] + "..."


def quoted(text: str) -> str:
    """A user's text as a message quotes it."""
    return repr(shortened(text))


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a misspelt name: it gives the nearest right one, or else the choices."""
    names, shown = list(known), shortened(name)
    if nearest := get_close_matches(shown, names, n=1):
        return InputError(f"unknown {kind} {shown!r}; did you mean {nearest[0]!r}?")
    choices = f"; choose from {', '.join(names)}" if 0 < len(names) <= _MOST_CHOICES else ""
    return InputError(f"unknown {kind} {shown!r}{choices}")


def choose(kind: str, name: str, choices: Mapping[str, T]) -> T:
    """Look a user's name up, with the error of `unknown` if it is not there."""
    if not isinstance(name, str) or name not in choices:
        raise unknown(kind, str(name), choices)
    return choices[name]


def require_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say in one line what to install."""
    try:
        return import_module(module)
    except ImportError:
        raise MissingExtraError(
            f"this needs {module.partition('.')[0]}, from the extra '{extra}': "
            f'in the exactfuzzy folder, run pip install ".[{extra}]"'
        ) from None
