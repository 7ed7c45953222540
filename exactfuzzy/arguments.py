"""The error for an argument of the wrong type, which names the argument.

A parameter's name means the same throughout the API, so one table says what each takes. It is
consulted only after a call has failed: a call that works pays nothing, and is never refused.
"""

import inspect
import numbers
import os
import reprlib
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import wraps
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple, ParamSpec, TypeVar

from exactfuzzy.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")

#: What a wrong type may lead to, further in.
TYPE_FAULTS = (TypeError, AttributeError, ValueError, LookupError)
_PACKAGE = f"{Path(__file__).parent}{os.sep}"


class _Kind(NamedTuple):
    """What a parameter takes. A class of a higher layer, or of SymPy, is given by its name."""

    wording: str
    classes: tuple[Any, ...]  # To mypy, `Callable` is no class.

    def holds(self, value: object) -> bool:
        names = {ancestor.__name__ for ancestor in type(value).__mro__}
        return any(c in names if isinstance(c, str) else isinstance(value, c) for c in self.classes)


_REAL = (numbers.Real, Decimal, str, "Expr", "fmpq")
_KINDS = {
    name: _Kind(wording, classes)
    for names, wording, classes in [
        ("a b number numbers value outer inner", "a fuzzy or a real number", ("Fuzzy", *_REAL)),
        (
            "level height x exponent left right weight optimism goal goal_tolerance tolerance",
            "a real number",
            _REAL,
        ),
        ("corners", "real numbers, or one text or list", ("Fuzzy", *_REAL, Iterable)),
        ("budget node_limit tables seed count n", "a whole number", (numbers.Integral,)),
        ("time_limit timeout", "a number of seconds", (numbers.Real,)),
        (
            "text law form title source note name kind metric relation only heights ties shape "
            "family encoding range layout balance",
            "a text",
            (str,),
        ),
        ("detail", "a text", (str, "Detail")),
        ("sheet", "a name or a number", (str, numbers.Integral)),
        ("path paper", "the name of a file", (str, os.PathLike)),
        ("certificate", "a dictionary or the name of a file", (Mapping, str, os.PathLike)),
        (
            "values among costs supply demand sources destinations subject_to claims symbols "
            "inputs size paths",
            "a list",
            (Iterable,),
        ),
        ("levels points", "a list or a number", (Iterable, *_REAL)),
        ("lower upper", "an expression in alpha, or a function", (*_REAL, Callable)),
        ("mode", "a real number or a pair of them", (*_REAL, Iterable)),
        ("names weights let conventions doubtful", "a dictionary", (Mapping,)),
        ("assume relations", "inequalities", (Iterable, "Boolean", bool)),
        ("ranking", "a ranking, its name or a formula", ("Ranking", str, "Expr")),
        ("arithmetic", "an Arithmetic or its name", ("Arithmetic", str)),
        ("method", "a name or a function", (str, Callable)),
        ("start", "a name, a function or a plan", (Iterable, Callable)),
        ("function integrand criteria progress", "a function", (Callable,)),
        ("formula", "a SymPy expression", ("Expr",)),
        ("steps", "a Derivation", ("Derivation",)),
        ("problem", "a TransportProblem", ("TransportProblem",)),
        ("audit", "an Audit", ("Audit",)),
        ("program", "a Program", ("Program",)),
    ]
    for name in names.split()
}
# Where a name has another meaning.
_OWN_KINDS = {
    ("variables", "names"): _Kind("a text or a list of names", (Iterable,)),
    ("read_table", "source"): _Kind(
        "the name of a file, an open file or a DataFrame", (Iterable, os.PathLike)
    ),
}


def is_ours(frame: FrameType) -> bool:
    """Whether the library's own code runs in the frame."""
    return frame.f_code.co_filename.startswith(_PACKAGE)


def require_types(given: Mapping[str, object], function: str = "") -> None:
    """Refuse the first of the arguments, by name, that is not of the type that its name asks."""
    for name, value in given.items():
        kind = _OWN_KINDS.get((function, name)) or _KINDS.get(name)
        if kind == _KINDS["number"] and _is_written_out(value):
            advice = f"make one with fuzzy({reprlib.repr(value)})"
            raise InputError(f"the argument {name!r} must be {kind.wording}; {advice}") from None
        if kind and not kind.holds(value):
            found = "None" if value is None else type(value).__name__
            raise InputError(f"the argument {name!r} must be {kind.wording}, not {found}") from None


def _is_written_out(value: object) -> bool:
    """Whether it looks like the corners of a fuzzy number."""
    return "," in value if isinstance(value, str) else isinstance(value, tuple | list)


def blame_argument(function: Callable[..., object], /, *args: object, **kwargs: object) -> None:
    """After a call has failed, raise the error of an argument that has the wrong type, if any."""
    signature = inspect.signature(function)
    try:
        given = signature.bind(*args, **kwargs).arguments
    except TypeError:
        return  # Python's own message names the argument that is missing or unknown.
    for name, value in given.items():
        parameter = signature.parameters[name]
        for item in value if parameter.kind is parameter.VAR_POSITIONAL else [value]:
            if item is not parameter.default:
                require_types({name: item}, function.__name__)


def called_by_user() -> bool:
    """Whether the function that asks was called from outside the library."""
    frame = sys._getframe(1).f_back
    return frame is None or not is_ours(frame)


def checked(function: Callable[P, T]) -> Callable[P, T]:
    """Make a public function name an argument of the wrong type."""

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return function(*args, **kwargs)
        except TYPE_FAULTS:
            if called_by_user():
                blame_argument(function, *args, **kwargs)
            raise

    return call
