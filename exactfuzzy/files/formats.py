"""Whether a file is a program, and not a table or a paper."""

import re

from exactfuzzy.documents.catalogue import DELIMITED, TEXT_FORMATS

# A program shows what it is within so many characters.
HEAD = 2**16
# Every relation has one of these signs, or one outside ASCII; MPS has none, but has its ROWS.
_SIGN_OF_ALGEBRA = re.compile(r"[<=>\\]|[^\0-\x7f]|(?i:rows)")


def is_plain_table(head: str, ending: str) -> bool:
    """Whether this is clearly no program. It saves loading their readers, a tenth of a short run.

    >>> is_plain_table("1,2\\n3,4", ".csv"), is_plain_table("max x\\nx <= 4", ".csv")
    (True, False)
    """
    return ending in DELIMITED.endings and ending != ".txt" and not _SIGN_OF_ALGEBRA.search(head)


def holds_program(head: str, ending: str) -> bool:
    """Whether a file with this beginning and this ending is a program, be it a faulty one."""
    if is_plain_table(head, ending):
        return False
    from exactfuzzy.files.programs.formats import PROGRAM_ENDINGS, SENTENCE, is_program

    if ending in PROGRAM_ENDINGS:
        return True
    named_as_paper = any(form.paper and ending in form.endings for form in TEXT_FORMATS)
    table_or_prose = rf"(?m)\\begin\{{tabular|^ *\|.*\||{SENTENCE}"
    if "\\documentclass" in head or (named_as_paper and re.search(table_or_prose, head)):
        return False
    return is_program(head)
