"""The keys of an audit, checked alike whether they come from a file or from Python."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, TypeAlias

import sympy
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
)
from pydantic.config import JsonDict

from exactfuzzy.errors import InputError, unknown
from exactfuzzy.notation.evaluation.values import Nested
from exactfuzzy.numbers import Fuzzy

if TYPE_CHECKING:
    _Texts: TypeAlias = Nested[str]
else:
    _Texts = str | tuple  # pydantic cannot follow a recursive alias


def _as_text(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    return str(value) if isinstance(value, Real | Decimal | Fuzzy | sympy.Expr) else value


def as_figures(value: object, depth: int = 0) -> _Texts:
    """A figure, a list or a table, with each entry as text."""
    if isinstance(value, list | tuple) and depth < 2:
        if not value:
            raise InputError("a list cannot be empty")
        return tuple(as_figures(entry, depth + 1) for entry in value)
    if not isinstance(text := _as_text(value), str):
        raise InputError("expected text in quotes, or a list or a table of such")
    return text


def described(description: str, default: object = ..., *, among: Iterable[str] = ()) -> Any:
    """A key, with what the published schema says of it. `among` are the values that it may have."""
    choices: JsonDict = {"enum": list(dict.fromkeys(among))} if among else {}
    return Field(default, description=description, json_schema_extra=choices)


TEXT_SCHEMA = {"type": ["string", "number", "boolean"]}
_LIST_SCHEMA = {"type": "array", "minItems": 1, "items": TEXT_SCHEMA}
FIGURES_SCHEMA = {
    "anyOf": [TEXT_SCHEMA, _LIST_SCHEMA | {"items": {"anyOf": [TEXT_SCHEMA, _LIST_SCHEMA]}}]
}

# A figure or an expression. One that was written without quotes is still kept as text.
Text = Annotated[str, BeforeValidator(_as_text), WithJsonSchema(TEXT_SCHEMA)]
# The same, or a list of such, or a table as a list of rows.
Figures = Annotated[_Texts, PlainValidator(as_figures), WithJsonSchema(FIGURES_SCHEMA)]

_EXPECTED = {
    "string_type": "text in quotes",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "dict_type": "a table of keys",
    "list_type": "a list",
    "tuple_type": "a list",
}


class Keys(BaseModel):
    """A set of keys, each with its type. `read` turns any complaint into an `InputError`."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )
    # The keys of which exactly one must be given.
    ONE_OF: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def read(cls, keys: object, *, besides: tuple[str, ...] = ()) -> Self:
        """Check `keys`. Those named in `besides` belong elsewhere, but may be the one meant."""
        if not isinstance(keys, Mapping):
            raise InputError("expected a table of keys, such as name = value")
        for key in keys:
            if key not in cls.model_fields:
                raise unknown("key", str(key), [*cls.model_fields, *besides])
        try:
            return cls.model_validate(keys)
        except ValidationError as error:
            raise InputError(_complaint(error.errors()[0])) from None

    def require_one_key(self) -> None:
        """Refuse keys that have none of `ONE_OF` among them, or several."""
        if sum(getattr(self, key) is not None for key in self.ONE_OF) != 1:
            raise InputError(f"give exactly one of the keys {', '.join(self.ONE_OF)}")


def _complaint(fault: Mapping[str, Any]) -> str:
    key = fault["loc"][0] if fault["loc"] else ""
    if fault["type"] == "missing":
        return f"the key {key!r} is missing"
    if fault["type"] == "value_error":
        return f"{key}: {fault['ctx']['error']}".removeprefix(": ")
    if fault["type"] in _EXPECTED:
        return f"{key}: expected {_EXPECTED[fault['type']]}"
    return f"{key}: {fault['msg'].lower()}"
