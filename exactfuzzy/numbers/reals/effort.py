"""A bound on SymPy's effort, which has none of its own.

Effort is the number of Python calls, counted by the thread's trace function. So it needs no
signal and no second process, and does not depend on the machine's speed or load.
"""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from inspect import CO_GENERATOR
from threading import local
from time import thread_time
from types import FrameType
from typing import ParamSpec, TypeVar

import sympy

from exactfuzzy.errors import UndecidedError

P = ParamSpec("P")
T = TypeVar("T")

#: The calls for one try at a closed form or a proof: under a second.
ATTEMPT = 1_000_000
#: The calls for one operation, with all of its tries: a few seconds.
OPERATION = 10_000_000
# A try that may fail gets at most a quarter of what its operation has left, so the rest can go on.
_ROOM_FOR_TRIES = 4
# A call on huge integers can take long, so processor time is a second bound, ten times as loose.
_SECONDS_PER_CALL = 5e-6
# Reading the clock at every call would cost more than the calls do.
_CALLS_PER_CHECK = 200
# Far above the limits on digits and degrees, and still worked out in a moment.
_MOST_BITS = 1_000_000
_HIGHEST_DEGREE = 256
# To stop inside one of these would leave a module, a shared table or a setting half made.
_UNBROKEN = {"<module>", "__enter__", "__exit__", "__del__", "_create_lookup_table"}


class _Spent(BaseException):
    """Unwinds to the bound that was passed. SymPy would catch an `Exception`."""


class _Meter(local):
    """A thread's count of calls, and its open bounds as (last call, last second, frame)."""

    def __init__(self) -> None:
        self.calls = 0
        self.bounds: list[tuple[int, float, FrameType]] = []


_meter = _Meter()


def attempt(work: Callable[[], T], calls: int = ATTEMPT) -> T | None:
    """The result of `work`, or None if it takes more than `calls`. Attempts may nest.

    >>> from sympy import isprime, nextprime
    >>> attempt(lambda: isprime(7)), attempt(lambda: [nextprime(n) for n in range(10**9)], 1000)
    (True, None)
    """
    bounds, before = _meter.bounds, sys.gettrace()
    depth = len(bounds)
    try:
        bounds.append(
            (_meter.calls + calls, thread_time() + calls * _SECONDS_PER_CALL, sys._getframe())
        )
        if not depth:
            sys.settrace(_counter())
        return work()
    except _Spent as spent:
        if spent.args[0] != depth:
            raise
        return None
    finally:
        del bounds[depth:]
        # Python drops a trace function that raises.
        sys.settrace(before)


def allowance(calls: int) -> int:
    """At most `calls`, and little enough that the operation can go on after many such tries."""
    if not _meter.bounds:
        return calls
    last_call, _, _ = _meter.bounds[0]
    return min(calls, (last_call - _meter.calls) // _ROOM_FOR_TRIES)


def bounded(subject: str) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Make a function raise `UndecidedError` past the effort for one operation."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @wraps(function)
        def call(*args: P.args, **kwargs: P.kwargs) -> T:
            if _meter.bounds:
                return function(*args, **kwargs)
            found = attempt(lambda: [function(*args, **kwargs)], OPERATION)
            if found is None:
                raise UndecidedError(f"{subject} was not worked out within the bound on effort")
            return found[0]

        return call

    return decorate


def _counter() -> Callable[[FrameType, str, object], None]:
    left = _CALLS_PER_CHECK

    def count(frame: FrameType, _event: str, _argument: object) -> None:
        nonlocal left
        left -= 1
        if (code := frame.f_code).co_name in _TOO_LONG and _in_sympy(frame):
            arguments = frame.f_locals
            if _TOO_LONG[code.co_name](*(arguments[name] for name in code.co_varnames[:2])):
                raise _Spent(len(_meter.bounds) - 1)
        if left <= 0 and _in_sympy(frame):
            _meter.calls += _CALLS_PER_CHECK - left
            left = _CALLS_PER_CHECK
            _stop_if_spent(frame)

    return count


def _is_huge_power(base: object, exponent: object) -> bool:
    """SymPy makes 3^n of n log(3)."""
    if not (isinstance(base, sympy.Rational) and isinstance(exponent, sympy.Rational)):
        return False
    bits = max(abs(base.p), base.q).bit_length() - 1
    return bool(bits * abs(exponent.p) // exponent.q > _MOST_BITS)


def _is_huge_polynomial(terms: Iterable[int | tuple[int, ...]], _: object) -> bool:
    """SymPy takes exp(0.1234567 x) for a polynomial of degree 1234567 in exp(x / 10^7)."""
    return any((sum(key) if isinstance(key, tuple) else key) > _HIGHEST_DEGREE for key in terms)


# A single call of these can run for hours, so their first two arguments are looked at.
_TOO_LONG: dict[str, Callable[..., bool]] = {
    "_eval_power": _is_huge_power,
    "dup_from_dict": _is_huge_polynomial,
    "dmp_from_dict": _is_huge_polynomial,
}


def _in_sympy(frame: FrameType) -> bool:
    """A generator is left out: it may be being discarded, and then an exception is ignored."""
    module = frame.f_globals.get("__name__", "")
    return module.startswith("sympy.") and not frame.f_code.co_flags & CO_GENERATOR


def _stop_if_spent(frame: FrameType | None) -> None:
    now = thread_time()
    for depth, (last_call, last_second, start) in enumerate(_meter.bounds):
        if _meter.calls > last_call or now > last_second:
            while frame is not None and frame is not start:
                if frame.f_code.co_name in _UNBROKEN:
                    return
                frame = frame.f_back
            raise _Spent(depth)
