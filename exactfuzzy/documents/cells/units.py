"""The unit or the currency sign that a figure carries."""

import re
from collections.abc import Iterator

from exactfuzzy.documents.cells.words import is_number

# For each quantity its measures, and for each measure its spellings, which `|` parts.
_MEASURES = {
    "money": [
        r"\\?\$|US\$|USD|dollars?", r"R\$|BRL", "€|EUR|euros?", "£|GBP", "¥|JPY|CNY|yuan|元",
        r"₹|Rs\.?|INR|rupees?", r"Rp\.?|IDR", r"₽|руб\.?|р\.|RUB", "₺|TL|TRY", "₴|грн", "₦|NGN",
        "₱|PHP", "₩", "zł|PLN", r"S/\.?", "RM", r"Tk\.?|৳|BDT", "CHF", "¢|cents?",
        r"u\.m\.?|ден\. ?ед\.?|у\.е\.?",
    ],
    "goods": ["t|tons?|tonnes?|toneladas?|т|吨", "kgs?|кг", "lbs?", "l|lit(?:re|er)s?", "m3|m³"],
    "power": ["kWh?", "MWh?", "GWh?"],
    "length": ["kms?|км", "mi|miles?"],
    "time": ["h|hrs?|hours?|ч", "mins?|minutes?|мин", "sec|seconds?", "days?"],
}  # fmt: skip
_MONEY = "|".join(_MEASURES["money"])
# What plain text may set off from its figure by a space: any other word could be a label.
KNOWN_UNIT = re.compile("|".join([*(m for ms in _MEASURES.values() for m in ms), "units?|pcs"]))
CURRENCY = re.compile(_MONEY)
# The signs and codes, as running text may hold them. Words, and RM, may mean something else there.
_CODES = [code for code in _MONEY.split("|") if not re.fullmatch(r"[a-z]+\??|RM", code)]
CURRENCY_SIGN = "|".join(
    rf"(?<![^\W\d]){code}(?:(?<=\W)|(?![^\W\d]))" if code[0].isalpha() else code for code in _CODES
)
# Quick to search for in a whole row, and found in every cell that has a unit.
MAY_HAVE_UNIT = re.compile(r"[^-\d\s.,;()/\[\]]")

# Any other word in lower case counts goods, such as crates, unless it multiplies the figure.
_WORD = r"(?<=\s)[a-zß-öø-ÿа-я]{2,20}\.?"
_MULTIPLIER = re.compile(
    r"(?:thous|tausend|hundred|mil+(?!es?$)|bil+i|mn|bn|mio|lakh|lac|crore|dozen|ribu|rb|juta|jt"
    r"|bin|тыс|млн|млрд|percent|or|to).*"
)
_UNIT = rf"(?:{KNOWN_UNIT.pattern}|{_WORD})"
_WITH_UNIT = re.compile(
    rf"(?P<sign>[-−]?)(?P<before>{_MONEY})?\s*(?P<figure>[-−]?[\d.(\[⟨<].{{0,200}}?)\s*"
    rf"(?P<after>{_UNIT})?(?P<per>(?:\s*/\s*|\sper\s)[^\W\d]\w{{0,19}})?"
)


def split_unit(cell: str) -> tuple[str, str]:
    """The figure in a cell and its unit; the cell and "", if it is no figure with a unit.

    >>> split_unit("10 t"), split_unit("$4.50/t"), split_unit("2 million")
    (('10', 't'), ('4.50', '$/t'), ('2 million', ''))
    """
    found = _WITH_UNIT.fullmatch(cell) if cell.count("$") < 2 else None
    if not found or bool(found["before"]) == bool(found["after"]):
        return cell, ""
    figure, unit = found["sign"] + found["figure"], found["before"] or found["after"]
    if not is_number(figure) or figure[-1] not in "0123456789)]⟩>" or _MULTIPLIER.fullmatch(unit):
        return cell, ""
    return figure, unit + re.sub(r"\s*/\s*|\sper\s", "/", found["per"] or "")


def without_unit(cell: str) -> str:
    """The cell without the unit or currency sign of its figure.

    >>> without_unit("Rs. 12"), without_unit("(1,2,3) kg"), without_unit("3 Delhi")
    ('12', '(1,2,3)', '3 Delhi')
    """
    return split_unit(cell)[0]


def measures(unit: str) -> Iterator[tuple[str, str]]:
    """Each quantity in a unit such as "$/t", with a name that its measure's spellings share."""
    for part in re.split(r"(?<!S)/", unit):
        known = ((q, m) for q, ms in _MEASURES.items() for m in ms if re.fullmatch(m, part))
        yield next(known, ("things", part.rstrip(".").removesuffix("s").removesuffix("e")))


def multiplier(unit: str) -> str:
    """What multiplies the figures under a heading such as "thousand t" or "'000"; else ""."""
    found = re.search(
        r"0{2,}|\b(?:thous|tausend|hundred|mill|bill|lakh|crore|тыс|млн)", unit.lower()
    )
    return found[0].replace("thous", "000") if found else ""
