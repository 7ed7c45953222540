"""A LaTeX source with its own macros written out. Every line keeps its number."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from exactfuzzy import limits
from exactfuzzy.documents.document import CHARACTERS

# Macros within macros, and braces within braces. What lies deeper is left as it stands.
_DEPTH = 8

_COMMENT = re.compile(r"(\\.)|%.*")
# An environment is a pair of macros, named "begin{name}" and "end{name}".
_COMMAND = re.compile(r"\\((?:begin|end)\{[A-Za-z]+\}|[A-Za-z]+|.)")


def _group(depth: int) -> str:
    inner = "|" + _group(depth - 1) if depth else ""
    return rf"\{{(?:[^{{}}\\]|\\(?s:.){inner})*+\}}"


_GROUP = _group(_DEPTH)
_ARGUMENT = re.compile(rf"\s*+({_GROUP}|\\[A-Za-z]+|[^{{}}\\])")
_OPTION = re.compile(r"\[([^][]*)\]")
_DEFINITION = re.compile(
    r"\\(?P<kind>(?:re)?newcommand|providecommand|DeclareMathOperator|DeclareRobustCommand|g?def"
    r"|(?P<environment>newenvironment))"
    r"\*?\s*\{?\s*(?(environment)|\\)(?P<name>[A-Za-z]+)\s*\}?\s*"
    r"(?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^][]*)\])?|(?P<marks>(?:#\d)+))?"
    rf"\s*(?P<body>{_GROUP})(?(environment)\s*(?P<closing>{_GROUP}))"
)


class _Macro(NamedTuple):
    arguments: int
    default: str | None
    body: str


def expanded(source: str) -> str:
    r"""The source without its comments and definitions, and with each use written out.

    >>> expanded(r"\newcommand{\tri}[3]{(#1,#2,#3)}$\tri{1}{2}{10}$")
    '$(1,2,10)$'
    """
    text = uncommented(source)
    macros: dict[str, _Macro] = {}
    parts, position, room = [], 0, CHARACTERS
    for found in (*_DEFINITION.finditer(text), None):
        for part in _written_out(text[position : found.start() if found else None], macros):
            parts.append(part)
            # An empty part counts too, so that macros cannot make endless work of nothing.
            room -= len(part) or 1
            limits.enforce("the length of the text with its macros", CHARACTERS - room, CHARACTERS)
        if found:
            macros |= _defined(found)
            parts.append("\n" * found[0].count("\n"))
            position = found.end()
    return "".join(parts)


def uncommented(source: str) -> str:
    return _COMMENT.sub(lambda found: found[1] or "", source)


def _defined(found: re.Match[str]) -> dict[str, _Macro]:
    name = found["name"]
    body, closing = (
        " ".join(part[1:-1].split()) for part in (found["body"], found["closing"] or "")
    )
    if found["kind"] == "DeclareMathOperator":
        body = rf"\operatorname{{{body}}}"
    macro = _Macro(int(found["count"] or len(found["marks"] or "") // 2), found["default"], body)
    if not found["environment"]:
        return {name: macro}
    # The name of any other environment, such as "example", tells more than its typesetting.
    if not re.search("tabular|array|matrix|table", body):
        return {}
    return {f"begin{{{name}}}": macro, f"end{{{name}}}": _Macro(0, None, closing)}


def _written_out(text: str, macros: Mapping[str, _Macro], depth: int = _DEPTH) -> Iterator[str]:
    done = 0
    for found in _COMMAND.finditer(text) if macros and depth else ():
        macro = macros.get(found[1])
        use = macro and found.start() >= done and _use(macro, text, found.end())
        if use:
            body, end = use
            yield text[done : found.start()]
            yield from _written_out(body, macros, depth - 1)
            # A letter after the use must not lengthen a command that ends the body.
            yield " " * text[end : end + 1].isalpha() + "\n" * text.count("\n", found.end(), end)
            done = end
    yield text[done:]


def _use(macro: _Macro, text: str, position: int) -> tuple[str, int] | None:
    """The body with the arguments that follow `position`, and where they end."""
    arguments = []
    if macro.default is not None:
        option = _OPTION.match(text, position)
        arguments.append(option[1] if option else macro.default)
        position = option.end() if option else position
    while len(arguments) < macro.arguments:
        found = _ARGUMENT.match(text, position)
        if not found:
            return None
        arguments.append(found[1][1:-1] if found[1][0] == "{" else found[1])
        position = found.end()
    length = macro.body.count("#") * max(map(len, arguments), default=0)
    limits.enforce("the length of a macro's text", length, CHARACTERS)
    given = {f"#{n}": argument.replace("\n", " ") for n, argument in enumerate(arguments, 1)}
    return re.sub(r"#\d", lambda mark: given.get(mark[0], mark[0]), macro.body), position
