"""What a file holds: a program, a paper, or else a table. Nothing else tells them apart."""

import re

from exactfuzzy.documents.decoding import ZEROS_OF_UTF16, decode
from exactfuzzy.documents.document import CHARACTERS
from exactfuzzy.documents.formats import BINARY_FORMATS, TEXT_FORMATS
from exactfuzzy.errors import InputError

#: A file shows what it holds within so many bytes or characters, so no more are looked at.
HEAD = 2**16
# Every relation has one of these signs, or one outside ASCII; MPS has none, but has its ROWS.
_SIGN_OF_ALGEBRA = re.compile(r"[<=>\\]|[^\0-\x7f]|(?i:rows)")
# Five words in a row, of any script.
# A table's title may have them once, and a paper has them again.
_PHRASE = re.compile(r"(?:(?:[A-Za-z]{2}|[^\0-\x7f])(?:[A-Za-z]|[^\0-\x7f]){0,38}+ ){5}")


def holds_program(head: bytes, ending: str, encoding: str | None = None) -> bool:
    """Whether a file with this beginning and this ending is a program, be it a faulty one."""
    text = _roughly_decoded(head, encoding)
    if _is_plain_table(text, ending):
        return False
    from exactfuzzy.files.programs.formats import PROGRAM_ENDINGS
    from exactfuzzy.files.programs.recognition import SENTENCE, is_program

    if ending in PROGRAM_ENDINGS:
        return True
    named_as_paper = any(form.paper and ending in form.endings for form in TEXT_FORMATS)
    table_or_prose = rf"(?m)\\begin\{{tabular|^ *\|.*\||{SENTENCE}"
    if "\\documentclass" in text or (named_as_paper and re.search(table_or_prose, text)):
        return False
    return is_program(text)


def has_algebra(text: str, ending: str) -> bool:
    """Whether a text begins as a program does.

    >>> has_algebra("1,2\\n3,4", ".csv"), has_algebra("max x + y\\nx + y <= 4", ".csv")
    (False, True)
    """
    if _is_plain_table(text[:HEAD], ending):
        return False
    from exactfuzzy.files.programs.recognition import is_program

    return is_program(text[:HEAD])


def is_typeset(data: bytes) -> bool:
    """Whether these are the bytes of a paper that is no text, such as a PDF."""
    return any(form.paper and form.is_surely(data) for form in BINARY_FORMATS)


def may_be_paper(data: bytes, encoding: str | None = None) -> bool:
    """Whether these are the bytes of a LaTeX document, or of a text with sentences."""
    head = _roughly_decoded(data[:HEAD], encoding)
    is_worded = "\\documentclass" in head or len(_PHRASE.findall(head)) > 1
    return is_worded and len(data) <= CHARACTERS


def _is_plain_table(head: str, ending: str) -> bool:
    """Whether this is clearly no program. Not loading their readers saves a tenth of a run."""
    return ending in (".csv", ".tsv") and not _SIGN_OF_ALGEBRA.search(head)


def _roughly_decoded(head: bytes, encoding: str | None) -> str:
    """The text, or nothing if this is none. Errors and notes are left to the reader proper."""
    try:
        if b"\0" not in head:
            return decode(head.decode(encoding or "utf-8", errors="replace").encode())
        is_utf16 = head.count(0) > ZEROS_OF_UTF16 * len(head)
        return decode(head, encoding or (None if is_utf16 else "latin-1"))
    except (InputError, ValueError, LookupError):
        return ""
