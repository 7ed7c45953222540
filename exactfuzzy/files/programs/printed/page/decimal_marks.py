"""Commas and points in numerals, which mean other things outside English."""

import re
from collections.abc import Iterator

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.tokens import NOWHERE, SENSES, ProgramToken

_ZEROS_AFTER_POINT = re.compile(r"[1-9]\d{0,2}\.\d00")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def with_local_numerals(stream: list[ProgramToken], notes: list[str]) -> Iterator[ProgramToken]:
    """Outside English the comma is the decimal mark, and a point may part thousands."""
    foreign = any(map(_is_foreign_keyword, stream))
    for before, token, after in zip(
        [NOWHERE, *stream], stream, [*stream[1:], NOWHERE], strict=False
    ):
        if token.kind == "comma number":
            # After a relation, the comma of `>= 0,5 x` may end a constraint.
            in_objective = before.text == "=" and token.line == stream[0].line
            parts_rows = before.kind == "relation" and after.kind == "name" and not in_objective
            likely = foreign or (token.text[:2] == "0," and before.kind != "relation")
            if likely and not parts_rows and not _THOUSANDS.fullmatch(token.text):
                notes.append("A comma between digits is read as a decimal point.")
                token = token._replace(kind="number", text=token.text.replace(",", "."))
            else:
                cause = (
                    f"{token.text} can be read in more than one way; write a decimal with a point, "
                    "a large number without commas, and a list with a space after the comma"
                )
                token = token._replace(kind="fault", text=cause)
        elif foreign and token.kind == "number" and _ZEROS_AFTER_POINT.fullmatch(token.text):
            whole, decimal = token.text.replace(".", ""), token.text.rstrip("0").rstrip(".")
            cause = f"{token.text} may mean {whole} or {decimal}; write the one that is meant"
            token = token._replace(kind="fault", text=cause)
        yield token


def _is_foreign_keyword(token: ProgramToken) -> bool:
    return bool(
        token.kind in (*SENSES, "subject")
        and re.fullmatch(rf"[^\W\d{words.IDEOGRAPH}][\w ./]+", token.written)
        and not words.ENGLISH.fullmatch(folded(token.written))
        and not re.fullmatch(r"(?i)s\.? ?t\.?|\w?_?m(ax|in)_?\w?", token.written)
    )
