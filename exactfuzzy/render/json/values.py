"""Values as JSON. An exact value is a string in SymPy's syntax."""

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import TypeAlias

import sympy

from exactfuzzy.numbers import Fuzzy, FuzzyValue, Piece, is_ordinary, to_sympy
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.reals.scalars import is_scalar

Json: TypeAlias = bool | int | float | str | Sequence["Json"] | Mapping[str, "Json"] | None
JsonObject: TypeAlias = dict[str, Json]


def encode(value: object) -> Json:
    """A value, or lists and mappings of values, as data for `json.dumps`. Text stays text."""
    if isinstance(value, Enum):
        return encode(value.value)
    if value is None or isinstance(value, bool | str):
        return value
    if value is sympy.true or value is sympy.false:
        return bool(value)
    if is_ordinary(value):
        return _fuzzy(value)
    if has_family(value):
        return {**encode_attributes(value, "family", "parts", "degrees"), **_improper(value)}
    if isinstance(value, Fuzzy):
        return encode(value.entries())
    if isinstance(value, sympy.Basic):
        return str(value)
    if is_scalar(value):
        return str(to_sympy(value))
    if isinstance(value, Mapping):
        return {str(key): encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [encode(item) for item in value]
    raise TypeError(f"no JSON form for {type(value).__name__}")


def encode_attributes(record: object, *names: str) -> JsonObject:
    """These attributes of a record, each under its own name."""
    return {name: encode(getattr(record, name)) for name in names}


def _fuzzy(value: FuzzyValue) -> Json:
    points, height, improper = value.points, str(value.height), _improper(value)
    # Stated shoulder levels do not fit the form for corners, which implies even spacing.
    if points is None or value.levels:
        sides = {"lower": _pieces(value.lower_pieces), "upper": _pieces(value.upper_pieces)}
        return {"height": height, **sides, **improper}
    if len(points) <= 2 and height == "1" and not improper:
        return encode(points[0] if len(points) == 1 else points)
    return {"points": encode(points), "height": height, **improper}


def _improper(value: Fuzzy) -> dict[str, str]:
    return {"improper": value.flaw.reason} if value.flaw else {}


def _pieces(pieces: tuple[Piece, ...]) -> list[dict[str, str]]:
    return [{"from": str(start), "to": str(end), "expr": str(expr)} for start, end, expr in pieces]
