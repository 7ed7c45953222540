"""The JSON Schema of an audit file, made from the keys that the reader itself checks."""

from pydantic.json_schema import JsonSchemaValue

from exactfuzzy.audit.claim import CommonKeys
from exactfuzzy.audit.claim_kind import claim_kinds
from exactfuzzy.audit.conventions import Conventions
from exactfuzzy.audit.schema import FIGURES_SCHEMA, TEXT_SCHEMA, Keys
from exactfuzzy.files.audits.keys import FORMAT, FileKeys, ProgramSource, TransportKeys

_SHARED: dict[str, JsonSchemaValue] = {"text": TEXT_SCHEMA, "figures": FIGURES_SCHEMA}


def audit_schema() -> JsonSchemaValue:
    """The JSON Schema of an audit file, in draft 7, which editors of TOML read.

    It does not look inside expressions.

    Examples
    --------
    >>> "claim" in audit_schema()["properties"]
    True
    """
    listed = {"type": "array"}
    problem = _object(TransportKeys, costs=listed, supply=listed, demand=listed)
    # [transport] may hold nothing but named problems.
    plain = {
        "properties": problem["properties"],
        "dependencies": {key: {"oneOf": problem["oneOf"]} for key in problem["properties"]},
        "additionalProperties": _ref("problem"),
    }
    file = _object(
        FileKeys,
        format={"const": FORMAT},
        conventions={"allOf": [_ref("conventions")]},
        transport=plain,
        program={"additionalProperties": _object(ProgramSource)},
        model={"additionalProperties": _ref("problem")},
        let={"additionalProperties": _ref("figures")},
        doubtful={"additionalProperties": {"type": ["string", "boolean"]}},
        claim={"type": "array", "items": _ref("claim")},
    )
    common = _object(CommonKeys, conventions={"allOf": [_ref("conventions")]})["properties"]
    claim: JsonSchemaValue = {"anyOf": [{"required": [kind.KEY]} for kind in claim_kinds()]}
    kinds = {}
    for kind in reversed(claim_kinds()):
        own = kinds[f"{kind.KEY}-claim"] = _object(kind)
        own["properties"] = common | own["properties"]
        claim = {"if": {"required": [kind.KEY]}, "then": _ref(f"{kind.KEY}-claim"), "else": claim}
    definitions = {
        **_SHARED,
        "conventions": _object(Conventions),
        "problem": problem,
        "claim": {"type": "object", **claim},
        **kinds,
    }
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "exactfuzzy audit"}
    return head | file | {"definitions": definitions}


def _ref(name: str) -> JsonSchemaValue:
    return {"$ref": f"#/definitions/{name}"}


def _object(keys: type[Keys], **inner: JsonSchemaValue) -> JsonSchemaValue:
    """`inner` describes the keys whose contents another part of the reader checks."""
    schema: JsonSchemaValue = keys.model_json_schema()
    properties = {key: _key(own) | inner.get(key, {}) for key, own in schema["properties"].items()}
    schema = {key: schema[key] for key in ("type", "required") if key in schema}
    if keys.ONE_OF:
        schema["oneOf"] = [{"required": [key]} for key in keys.ONE_OF]
    return schema | {"properties": properties, "additionalProperties": False}


def _key(schema: JsonSchemaValue) -> JsonSchemaValue:
    """A key without null, which TOML has not, and with the shared types by their names."""
    own = {word: part for word, part in schema.items() if word not in ("title", "default")}
    if {"type": "null"} in own.get("anyOf", ()):
        others = [one for one in own.pop("anyOf") if one != {"type": "null"}]
        own |= {"anyOf": others} if others[1:] else others[0]
    for name, shared in _SHARED.items():
        if all(own.get(word) == part for word, part in shared.items()):
            return {"description": own["description"], "allOf": [_ref(name)]}
    return own
