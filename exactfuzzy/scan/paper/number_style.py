"""How a paper writes its decimals and thousands, and the reading of its figures in that style."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.units import CURRENCY_SIGN
from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.notation.typography import normalise
from exactfuzzy.scan.paper.families import CANDIDATE, number_in
from exactfuzzy.scan.paper.figures import CLOSED, Figure, rises
from exactfuzzy.scan.paper.patterns import FRACTION, NUMERAL, OPENERS, SPACED, TUPLE

# A figure of money may also end in a dash, as 500,- and 500/- do.
CURRENCY = re.compile(rf"{CURRENCY_SIGN}|(?<=\d),-(?! ?[\d.])|(?<=\d)/-(?!\d)")

_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([.,])[0-9]{2,3})*([.,])[0-9]{3}")
_IN_CELL = re.compile(
    rf"(?P<tuple>{TUPLE})|(?P<fraction>-?(?:{FRACTION}|(?<![/\d])\d{{1,9}}/[1-9]\d?(?![/\d.,])))"
    rf"|(?P<open>[(\[{{] *)?(?P<numeral>(?:(?<![\d)])- ?)?(?:{NUMERAL}|\.\d{{1,18}}))(?P<star>\*)?"
)
_BARE_TUPLE = re.compile(r"(?:\(|\\?\{)? ?(-?[\d.]+(?: ?[,;] ?-?[\d.]+){2,11}) ?(?:\)|\\?\})?")
_VARIABLE = re.compile(r"\b[xXcC]_?\{?\d,?\d\}?(?![\d.,])(?: ?=)?|^(?:[cC]\W?|[absd]_?\{?\d\}?) ?=")
_CLOSED_WORDS = ("none", "na", "n/a", "n.a.", "nd", "n/d", "n.d.", "no", r"\infty")
# The commonest short words of the languages that write 1.000 for a thousand, and of English.
_CONTINENTAL = re.compile(
    r"\b(?:de|del|que|para|dan|yang|dari|ke|untuk|dengan|fungsi|und|der|les|di|bir|ve)\b"
)
_ENGLISH = re.compile(r"\b(?:the|and|of|is|to)\b")
# A paper in English has less Cyrillic than this, in its references, say.
_CYRILLIC_SHARE = 1 / 10
# Fewer numerals of one form may have it by chance, and show no habit of the paper.
_HABIT = 3


@dataclass(frozen=True)
class NumberStyle:
    """What a paper means by 1,234 and by 1.234, and whether it writes 1 234.

    `family` is that of its intuitionistic, type-2 or other compound numbers, if it has such.
    """

    decimal_comma: bool = False
    grouping_point: bool = False
    grouping_space: bool = False
    grouping_comma: bool = False
    family: str | None = None

    def compound_at(self, text: str, start: int) -> tuple[Figure, int] | None:
        """The number of a family that begins here, and where it ends."""
        found = CANDIDATE.match(text, start)
        number = found and number_in(found[0], self.family)
        return (Figure.of_family(number, found[0]), found.end()) if found and number else None

    def _groups_by(self, mark: str) -> bool:
        return self.grouping_point if mark == "." else self.grouping_comma or not self.decimal_comma

    def number(self, printed: str) -> Figure | None:
        """The figure of one numeral; None if its marks make no number, as in 1,2,3.

        >>> NumberStyle().number("5,40,000").text
        '540000'
        >>> NumberStyle(grouping_point=True).number("31.600").text
        '31600'
        """
        sign, digits = "-" * printed.startswith("-"), re.sub(r"[-\s]", "", printed)
        whole, mark, decimals = digits.rpartition(max(".,", key=digits.rfind))
        if not mark:
            text = digits
        elif (found := _GROUPED.fullmatch(digits)) and found[1] in (None, mark):
            groups = found[1] or self._groups_by(mark)
            text = re.sub("[.,]", "" if groups else ".", digits)
        elif not re.search("[.,]", whole) or (mark not in whole and _GROUPED.fullmatch(whole)):
            text = f"{re.sub('[.,]', '', whole) or 0}.{decimals}"
        else:
            return None
        return Figure((Fraction(sign + text),), sign + text, printed)

    def nearest_reading(self, figure: Figure, value: Fraction) -> Figure:
        """A figure such as 1.234 has two readings: the other one, if only that is this value."""
        if figure.stands_for(value) or not re.fullmatch(r"-?\d{1,3}[.,]\d{3}", figure.printed):
            return figure
        opposite = NumberStyle(self._groups_by(","), not self._groups_by("."))
        other = opposite.number(figure.printed)
        return other if other and other.stands_for(value) else figure

    def corners(self, printed: str) -> Figure | None:
        """The figure of a tuple; None if it is no ordinary fuzzy number."""
        inside = re.sub(r"- +", "-", with_points_joined(printed[1:-1].strip()))
        parts = inside.split(";")
        if len(parts) > 2:
            entries, height = [part.strip() for part in parts], ""
        else:
            spaced_commas = self.decimal_comma and re.search(r"\d,\d", inside) and ", " in inside
            entries = re.split(r",\s+" if spaced_commas else r"\s*,\s*|\s+", parts[0].strip())
            height = "".join(parts[1:]).strip()
        entries = [entry.replace(",", ".") for entry in (*entries, height) if entry]
        if not all(
            re.fullmatch(r"-?(?:\d{0,18}\.?\d{1,18}|\d{1,9}/[1-9]\d{0,8})", e) for e in entries
        ):
            return None
        values = [Fraction(entry) for entry in entries]
        # The height may stand as a last entry, where that alone breaks the order.
        ends_low = len(values) > 3 and 0 < values[-1] <= 1 and values[-1] < values[-2]
        count = len(values) - bool(height or (ends_low and rises(values[:-1])))
        if count < 2 or not all(0 < value <= 1 for value in values[count:]):
            return None
        text = ",".join(entries[:count]) + "".join(f"; {entry}" for entry in entries[count:])
        text = text.replace(",", ", ") if count == 2 else text
        return Figure(tuple(values[:count]), f"({text})", " ".join(printed.split()))

    def is_one_number(self, inside: str) -> bool:
        """Whether brackets hold one numeral, as (1,250) does, and no tuple, as (1,25) does."""
        if not re.fullmatch(rf"-?\s*(?:{NUMERAL}|{SPACED})", inside):
            return False
        commas = inside.count(",")
        grouped = re.fullmatch(r"\d{1,3}(?:,\d{3}|(?:,\d{3})*,000)(?:\.\d+)?", inside)
        return not commas or bool(grouped) or (commas == 1 and self.decimal_comma)

    def figure(self, printed: str) -> Figure | None:
        """The figure of a numeral, a fraction or a tuple."""
        if printed[0] in OPENERS:
            if (compound := self.compound_at(printed, 0)) and compound[1] == len(printed):
                return compound[0]
            inside = printed[1:-1].strip()
            return self.number(inside) if self.is_one_number(inside) else self.corners(printed)
        if "/" not in printed and "frac" not in printed:
            return self.number(printed)
        text = "-" * printed.startswith("-") + "/".join(re.findall(r"\d+", printed))
        return Figure((Fraction(text),), text, text)

    def in_cell(self, cell: str, *, spaced: bool = False) -> tuple[Figure, ...] | None:
        """The figures of a cell; None if it is a label. With `spaced`, "1 200" is one figure.

        >>> style = NumberStyle()
        >>> [figure.text for figure in style.in_cell("$12 (40)")], style.in_cell("Plant 1")
        (['12', '40'], None)
        """
        text = plain_cell(cell)
        if not text or words.is_closed(text) or text.lower() in _CLOSED_WORDS:
            return (CLOSED,) * bool(text)
        if compound := self.compound_at(text, 0):
            others = self.in_cell(text[compound[1] :])
            return None if others is None else (compound[0], *others)
        if spaced and re.fullmatch(SPACED, text):
            text = text.replace(" ", "")
        if loose := self._loose_tuple(text):
            return (loose,)
        first, _, rest = text.partition(" ")
        closed = first in ("M", "∞") and rest.startswith(("(", "[", "^"))
        found = list(self._found(rest if closed else text))
        # A unit may follow its figure, but a word in front makes a label of it.
        left_over = _IN_CELL.sub("0", rest if closed else text)
        if not found or None in found or re.search(r"[^\W\d].*0|0[^\W\d]|[\ufffd%:]", left_over):
            return None
        return (*[CLOSED] * closed, *filter(None, found))

    def _loose_tuple(self, text: str) -> Figure | None:
        """Rising corners in braces, or whose brackets are left out or forgotten."""
        found = _BARE_TUPLE.fullmatch(text)
        if not found or re.fullmatch(TUPLE, text) or _GROUPED.fullmatch(found[1].partition(".")[0]):
            return None
        figure = self.corners(f"({found[1]})")
        return figure if figure and rises(figure.corners) and len(figure.corners) > 2 else None

    def _found(self, text: str) -> Iterator[Figure | None]:
        for found in _IN_CELL.finditer(text):
            figure = self.figure(found["tuple"] or found["fraction"] or found["numeral"])
            lone = found["tuple"] and figure and not figure.is_fuzzy
            starred = found["star"] or text[: found.start()].endswith("*")
            if figure and (lone or starred or found["open"]):
                figure = replace(figure, set_off=True)
            yield figure


def with_points_joined(text: str) -> str:
    """The text with 2.5 for the "2 . 5" that an extraction makes of a decimal in a formula."""
    return re.sub(r"(?<=\d) \. (?=\d)", ".", text)


def plain_cell(cell: str) -> str:
    """A cell without currency, the signs of a loop, and the names of its amounts."""
    if cell.isascii() and cell.isdecimal():
        return cell
    text = re.sub(r"(?<=\d)(?:[\xa0\u202f\u2009'’]|\\,)(?=\d{3}\b)", "", cell).replace("{,}", ",")
    text = normalise(CURRENCY.sub(" ", text))
    text = re.sub(r"\( ?[-+] ?\)|(?<=[\d ])[-+] ?[θε]|[θε]", " ", text)
    if re.search(r"\d", unnamed := _VARIABLE.sub(" ", text)) or text.endswith("="):
        text = unnamed
    return with_points_joined(text).strip()


def style_of(prose: str, cells: Iterable[str]) -> NumberStyle:
    """The style that the cells of a document and the results in its prose bear out.

    Other numerals are left out, since those of sections and citations show nothing.
    """
    results = re.findall(rf"(?:[=*+]) *({NUMERAL})(?!\s*,\s*\d|[,.]\.)", prose)
    cells = list(cells)
    lone = (re.fullmatch(rf"({NUMERAL})(?: [^\W\d]+)?", plain_cell(cell)) for cell in cells)
    numerals = "\n".join([*results, *(found[1] for found in lone if found)])

    def count(pattern: str) -> int:
        return len(re.findall(f"^(?:{pattern})$", numerals, re.MULTILINE))

    def decimals(mark: str, other: str) -> int:
        """How many numerals show that `mark` is the decimal one, or that `other` groups."""
        sure = (
            rf"\d+{mark}(?:\d\d?|\d{{4,}})|(?:0|\d{{4,}}){mark}\d+|\d+(?:{other}\d{{3}})+{mark}\d+"
        )
        return count(sure) + count(rf"\d{{1,3}}(?:{other}\d{{2,3}})+{other}\d{{3}}")

    commas, points = decimals(",", r"\."), decimals(r"\.", ",")
    words_of = folded(prose)
    continental = len(_CONTINENTAL.findall(words_of)) > len(_ENGLISH.findall(words_of))
    cyrillic = len(re.findall("[а-я]", words_of)) > _CYRILLIC_SHARE * len(words_of)
    # Few decimals end in a needless 00, and no price is in thousandths of a rupiah.
    round_by = {
        m: count(rf"\d{{1,3}}[{m}]\d00") == count(rf"\d{{1,3}}[{m}]\d{{3}}") >= _HABIT for m in ".,"
    }
    rupiah = any(re.match(r"(?:Rp|IDR)\W*\d{1,3}\.\d{3}(?!\d)", cell) for cell in cells)
    # Costs in one row are of one size, as 875 and 1.250 are if the point groups.
    mixed = len(re.findall(r"\t[1-9]\d\d(?=\t[1-9]\.\d{3}\t)", "\t".join(cells))) > 1
    by_language = continental and (not points or count(r"[1-9]\d{0,2}\.\d\d0") > points)
    by_figures = (round_by["."] and not points) or (mixed and count(r"\d+\.\d\d?") < _HABIT)
    return NumberStyle(
        decimal_comma=commas > points or (cyrillic and not points),
        grouping_point=commas > points or rupiah or by_language or by_figures,
        grouping_space=bool(re.search(rf"= *{SPACED}", prose)),
        grouping_comma=round_by[","],
    )
