"""What the checkers share: their two answers, and strict readers of a certificate's fields."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from exactfuzzy.errors import ExactFuzzyError, InputError

T = TypeVar("T")

FORMAT = 1
# Python itself reads no integer of more digits.
DIGITS = "[0-9]{1,4300}"
_RATIONAL = re.compile(f"(-?{DIGITS})(?:/({DIGITS}))?")


@dataclass(frozen=True)
class Verified:
    """What a certificate proves, and in `notes` whatever the checker had to take on trust."""

    claim: str
    notes: tuple[str, ...] = ()


class Rejected(ExactFuzzyError):
    """A certificate that does not prove its claim. The message names the condition."""


def require(condition: bool, failure: str) -> None:
    """Reject the certificate unless `condition` holds."""
    if not condition:
        raise Rejected(failure)


def has(record: object, key: str) -> bool:
    """Whether it is a record with this key."""
    return isinstance(record, dict) and key in record


def required(record: object, key: str) -> object:
    """The value under `key`, which must be there."""
    if not isinstance(record, Mapping) or key not in record:
        raise InputError(f"the certificate lacks the field {key!r}")
    return record[key]


def field(record: object, key: str, kind: type[T]) -> T:
    """The value under `key`, which must also be of the JSON type `kind`."""
    value = required(record, key)
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise InputError(f"the certificate's field {key!r} must be of type {kind.__name__}")
    return value


def listed(value: object, what: str, length: int | None = None) -> list[object]:
    """`value` as a list, of the given length if there is one."""
    if not isinstance(value, list):
        raise InputError(f"{what} must be a list")
    if length is not None and len(value) != length:
        raise InputError(f"{what} must have {length} entries, not {len(value)}")
    return value


def rational(value: object, what: str) -> Fraction:
    """A number written as "3" or "-7/2". JSON's own numbers may have been rounded on the way."""
    match = _RATIONAL.fullmatch(value) if isinstance(value, str) else None
    if match is None or not (denominator := int(match[2] or 1)):
        raise InputError(f'{what} must be a rational in quotes, such as "-7/2"')
    return Fraction(int(match[1]), denominator)


def rationals(value: object, what: str, length: int | None = None) -> list[Fraction]:
    """A list of rationals."""
    return [rational(item, f"each entry of {what}") for item in listed(value, what, length)]
