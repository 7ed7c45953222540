"""Single numerals: their pattern, their value, and the doubts that a comma raises."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from exactfuzzy import limits
from exactfuzzy.errors import InputError

NUMERAL = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+"
VULGAR = "¼-¾⅐-⅞"
MIXED = rf"[0-9]*+[{VULGAR}]"
PERCENTAGE = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++) *+%"
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:[, ][0-9]{3})+(?:\.[0-9]*)?")


# The same few numerals fill a table, and `Fraction` reads a text slowly.
@lru_cache(maxsize=4096)
def numeral_value(text: str) -> Fraction:
    """The exact value of a signed numeral, refused before it is built if it is too long."""
    digits, _, exponent = text.lower().partition("e")
    limits.enforce("the number of digits", len(text), limits.DIGITS)
    if exponent:
        limits.enforce("the number of digits", len(digits) + abs(int(exponent)), limits.DIGITS)
    return Fraction(text)


def mixed_terms(text: str) -> tuple[str, str]:
    """The numerator and the denominator of a text that is `MIXED`.

    >>> mixed_terms("2½")
    ('5', '2')
    """
    top, bottom = unicodedata.normalize("NFKC", text[-1]).split("\N{FRACTION SLASH}")
    return str(numeral_value(text[:-1] or "0") * int(bottom) + int(top)), bottom


def percentage_numeral(text: str) -> str:
    """A `PERCENTAGE` as a numeral of the same precision.

    >>> percentage_numeral("20%"), percentage_numeral("112.5 %")
    ('0.20', '1.125')
    """
    whole, _, decimals = text.rstrip(" %").partition(".")
    whole = whole.zfill(3)
    return f"{whole[:-2]}.{whole[-2:]}{decimals}"


def looks_like_thousands(text: str) -> bool:
    """Whether the commas or spaces of `text` could be grouping the digits of one number."""
    return _THOUSANDS.fullmatch(text) is not None


def thousands_error(text: str) -> InputError:
    """The error for a text of which `looks_like_thousands` holds, with both of its readings."""
    groups = re.split("[, ]", text)
    decimal = len(groups) == 2 and "," in text and "." not in text
    other = ".".join(groups) if decimal else f"({', '.join(groups)})"
    return InputError(f"{text} may mean {''.join(groups)} or {other}; write the one that is meant")
