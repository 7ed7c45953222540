"""A table pasted from a PDF: only spaces part its cells, and its labels hold spaces too."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.units import CURRENCY, KNOWN_UNIT, without_unit
from exactfuzzy.documents.grid import Grid, tidy_rows
from exactfuzzy.notation.typography import FULL_WIDTH

# A drawn line. A row of closed routes has spaces between its dashes, and is no rule.
RULE = re.compile(
    r"\s*+[+|]?(?:[-=_─━═]{3,}+[+|┼]?)++\s*|\s*+\+(?:[-=]++\+)++\s*|\s*+[┌├└╔╠╚][─-╿]++\s*"
)

_TOKEN = re.compile(
    r"""
      "[^"]*"
    | \$[(\[\\][^$]*\$ | \\\(.{0,400}?\\\) | \\langle[^\\]*\\rangle
    | (?:[-−]?\d*[¼-¾⅐-⅞])?
      (?:\\left)?[(\[<⟨〈] (?: [^()\[\]<>⟨⟩〈〉] | [(\[][^()\[\]]*[)\]] )*+ [)\]>⟩〉]
      (?:_?\{?LR\}?)?
    | (?:[^\s|│(\[]|(?<=\d)[\xa0\u202f](?=\d{3}\b))+
    | [^\s|│]+
    """,
    re.VERBOSE,
)
# No tuple is longer, so no more of a joined line is searched for an open one.
_TUPLE_LENGTH = 200
# "Fuzzy demand (in tons)" is a label. A longer line that speaks of demand is a sentence.
_LABEL_LENGTH = 30
# What follows the word in "Market 12" or "Plant III" is no longer.
_NUMBERING_LENGTH = 3
_OPEN_TUPLE = re.compile(r"[(\[⟨][-−\d\s.,;/]*[,;]\s*$")
_COMMENT = re.compile(r"(?<=[\d)\]])\s+(?:#|//)\s*[^\W\d].*")
_PREFIXES = frozenset(["fuzzy", "total", "crisp", "max", "maximum"])


@dataclass(frozen=True, slots=True)
class _Line:
    """A line's tokens, and how many of them come before its first value."""

    number: int
    text: str
    tokens: list[str]
    lead: int

    @property
    def rest(self) -> list[str]:
        return self.tokens[self.lead :]

    @property
    def is_figures(self) -> bool:
        values = sum(map(_is_value, self.rest))
        if words.is_remark(self.text) or (self.rest and words.is_supply(self.rest[-1])):
            return False
        word = self.tokens[self.lead - 1] if self.lead else ""
        if words.is_word(word) and self.rest[1:2] == [word] == self.rest[-2:-1]:
            return False  # A header such as "Job 1 Job 2".
        if values == 1:  # A lone figure after more than a short label ends a title.
            return len(self.rest) == 1 and self.lead <= 2
        return 2 * values > len(self.rest)


def pasted_grid(text: str) -> Grid:
    """The grid of a table whose columns are told by counting the values in each line."""
    lines = _with_numbered_labels([_split(*line) for line in _whole_lines(text)])
    body = [line for line in lines if line.is_figures]
    if not body:
        return Grid(tidy_rows((line.number, [line.text]) for line in lines))
    counts = Counter(len(line.rest) for line in body)
    width = max(counts, key=lambda count: (counts[count] * count, count))
    full = [line for line in body if len(line.rest) == width]
    labelled = 2 * sum(line.lead > 0 for line in full) >= len(full)
    numbers = {line.number for line in body}

    def cells(line: _Line) -> list[str]:
        if line.number in numbers:
            label = " ".join(line.tokens[: line.lead])
            return [label, *line.rest] if label or labelled else line.rest
        if line.number < full[0].number and not words.is_remark(line.text):
            return _header(line, width, labelled)
        return [line.text]

    return Grid(tidy_rows((line.number, cells(line)) for line in lines))


def _whole_lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, joined where the page broke a tuple or parted "Demand" from its figures."""
    start, held = 0, ""
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.translate(FULL_WIDTH).strip()
        line = _COMMENT.sub("", line) if line[:1].isdecimal() else line
        if not line or RULE.fullmatch(line):
            continue
        is_parted = _is_lone_demand(held) and not line[0].isalpha() and _split(0, line).lead == 0
        if is_parted or _OPEN_TUPLE.search(held[-_TUPLE_LENGTH:]):
            held = f"{held} {line}"
            continue
        if held:
            yield start, held
        start, held = number, line
    if held:
        yield start, held


def _is_lone_demand(line: str) -> bool:
    """A comment names the line below it, and would hide that line if it were joined to it."""
    is_name = len(line) < _LABEL_LENGTH and words.is_demand(line) and not words.is_remark(line)
    return is_name and not any(map(str.isdecimal, line))


def tokens(text: str) -> list[str]:
    """The words and the figures of a line. A tuple is one, and so is a figure with its unit."""
    found = [token.strip('"') for token in _TOKEN.findall(text)]
    if not any(map(KNOWN_UNIT.fullmatch, set(found))):
        return found
    joined: list[str] = []
    for token in found:
        before = joined[-1] if joined else ""
        leads = CURRENCY.fullmatch(before) and words.is_number(token)
        if leads or (KNOWN_UNIT.fullmatch(token) and words.is_number(before)):
            joined[-1] += f" {token}"
        else:
            joined.append(token)
    return joined


def _is_value(token: str) -> bool:
    return words.is_value(token) or without_unit(token) != token


def _split(number: int, text: str) -> _Line:
    found = tokens(text)
    lead = next((n for n, token in enumerate(found) if _is_value(token)), len(found))
    return _Line(number, text, found, lead)


def _with_numbered_labels(lines: list[_Line]) -> list[_Line]:
    """Give to the label the 1 of "Plant 1", and an M or X that stands where labels do."""
    leads = Counter((*line.tokens[: line.lead], len(line.rest) > 1) for line in lines if line.rest)
    widths = {len(line.rest) for line in lines if line.lead and line.is_figures}

    def grows(line: _Line) -> bool:
        if line.lead == 0:
            return bool(line.rest) and line.rest[0].isalpha() and len(line.rest) - 1 in widths
        repeated = leads[(*line.tokens[: line.lead], len(line.rest) > 1)] > 1
        return repeated and bool(line.rest) and line.rest[0].isdecimal()

    return [_Line(x.number, x.text, x.tokens, x.lead + 1) if grows(x) else x for x in lines]


def _header(line: _Line, width: int, labelled: bool) -> list[str]:
    """A cell for each column if the line has as many labels; if not, it may be a title."""
    columns = width + labelled
    labels = [cell for cell in re.split(r"\s{2,}|\s*[|│]\s*", line.text) if cell]
    if len(labels) < 2 or not width <= len(labels) <= columns:
        labels = _joined_labels(line.tokens)
    if not labels:
        return []
    # The last label may be "Supply", so the series is looked for in the last three.
    in_series = any(words.alike(*pair) for pair in pairwise(labels[-3:]))
    if labelled and len(labels) > width and len(labels) != len(re.split(r"\s{2,}", line.text)):
        # What stands before the labels heads their column, unless it is part of a label.
        corner, rest = " ".join(labels[:-width]), labels[-width:]
        if words.is_corner(corner) or (in_series and not words.alike(labels[-width - 1], rest[0])):
            return [corner, *rest]
    elif len(labels) == columns:
        return labels
    if in_series or (len(labels) == columns - 1 and (labelled or words.is_supply(labels[-1]))):
        return ["", *labels]
    return [*[""] * (columns - 1), labels[-1]] if words.is_supply(labels[-1]) else [line.text]


def _joined_labels(tokens: list[str]) -> list[str]:
    """Join "Fuzzy capacity", "Supply (a_i)" and "Market 1", each into one label."""
    counts = Counter(tokens)
    labels = tokens[:1]
    for before, token in pairwise(tokens):
        numbered = counts[before] > 1 and words.is_word(before) and len(token) <= _NUMBERING_LENGTH
        numbered = numbered and not (token.isalpha() and counts[token] > 1)  # As l m u l m u.
        if numbered or token.startswith(("(", "[")) or before.lower() in _PREFIXES:
            labels[-1] += f" {token}"
        else:
            labels.append(token)
    return labels
