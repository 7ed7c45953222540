"""The lists of amounts in the text of a paper: in constraints, by symbol, or in sentences."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, product
from math import prod
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, SPACED, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP
from exactfuzzy.scan.paper.prose import Sentence
from exactfuzzy.scan.problems.amounts.candidates import ROLE_WORDS, Candidate, role_of
from exactfuzzy.scan.problems.labels import has_named_places, label_key, seems_turned
from exactfuzzy.scan.problems.table import PrintedTable, total_size

_VARIABLE = r"[xXхХ]_?\{? ?([\di]),? ?([\dj]) ?\}?"
_CONSTRAINT = re.compile(
    rf"((?:{_VARIABLE}[\s{GAP}]*\+[\s{GAP}]*)*{_VARIABLE})[\s{GAP}]*(?:[<>]?=|[≤≥])[\s{GAP}]*"
    rf"(?P<amount>{TUPLE}|{SPACED}|{NUMERAL})"
)
_FIGURE = re.compile(rf"{TUPLE}|(?<![\w{{.,])(?:{SPACED}|{NUMERAL})(?![%}}])")
_SYMBOL = re.compile(
    rf"(?i)(?<![\w\\])([absdавб])(?:_?\{{?(?:(\d\d?)|[ij])\}}?)?"
    rf" *= *({TUPLE}|{SPACED}|\d+(?:[.,]\d+)*+)"
)
# So many ways to choose one figure for each place are tried; among more, one balances by chance.
_CHOICES = 12
# The figures of one list have at most so many words between them, as "tons and".
_WORDS_BETWEEN = 2
# No paper numbers its places, tables or examples beyond this, so a greater number is an amount.
_LAST_NUMBER = 30
# A word in front of a numbered place, as "plant", has so many letters; "and" or "from" is none.
_NOUN = 5


def amounts_in_text(paper: Paper, lines: range, table: PrintedTable) -> Iterator[Candidate]:
    """Every list on these lines that may give the amounts of a table."""
    yield from _in_constraints(paper, lines)
    yield from _by_symbol(paper, lines)
    yield from _in_prose(paper, lines, table)
    yield from _by_name(paper, lines, table)


def _by_symbol(paper: Paper, lines: range) -> Iterator[Candidate]:
    """Amounts as `a = (5, 7)` or as `a1 = 5, a2 = 7`, also on the lines of a matrix."""
    prose = paper.prose
    if not prose.count(("transport", "supply", "demand"), 1, lines[-1]):
        return
    indexed = defaultdict[str, dict[int, Figure]](dict)
    starts: dict[str, int] = {}
    for line, text in enumerate(_lines_of(prose.whole)[lines[0] - 1 : lines[-1]], lines[0]):
        for letter, index, printed in _SYMBOL.findall(text.replace(GAP, " ")):
            role = _role_of_symbol(letter)
            if index and (figure := prose.style.figure(printed)):
                indexed[role].setdefault(int(index), figure)
                starts.setdefault(role, line)
            elif prose.has_table(line, line) and re.fullmatch(r"\D\d+(?:[,; ]+\d+)+\D", printed):
                figures = tuple(map(Figure.of, re.findall(r"\d{1,18}", printed)))
                yield Candidate(figures, role, line)
    for role, amounts in indexed.items():
        if sorted(amounts) == list(range(1, len(amounts) + 1)):
            yield Candidate(tuple(amounts[k] for k in sorted(amounts)), role, starts[role])


def _role_of_symbol(letter: str) -> str:
    return "supply" if letter.lower() in "asа" else "demand"


@lru_cache(maxsize=1)
def _lines_of(text: str) -> list[str]:
    return text.split("\n")


def _by_name(paper: Paper, lines: range, table: PrintedTable) -> Iterator[Candidate]:
    """Amounts that stand near the names of their places, in any order and in several sentences.

    Where a place has several figures, only one choice of them may balance.
    """
    if not has_named_places(table) or any(label.isdecimal() for label in table.places):
        return
    near: dict[str, dict[Figure, None]] = {label_key(label): {} for label in table.places}
    names = _names(table)
    line = 0
    for sentence in paper.prose.sentences_in(lines[0], lines[-1]):
        # Text and names take turns. A name has the figures after it, or else those before it.
        parts = names.split(folded(sentence.text))
        figures = [_figures(text, paper, table) for text in parts[::2]]
        for n, name in enumerate(parts[1::2]):
            own = figures[n + 1] or figures[n] * (n == 0)
            near[label_key(name)] |= dict.fromkeys(own)
            line = line or sentence.first * bool(own)
    if prod(map(len, near.values())) > _CHOICES:
        return
    m, choices = table.size[0], list(product(*near.values()))
    balanced = [c for c in choices if total_size(c[:m]) == total_size(c[m:])]
    named = all(paper.prose.count(word, lines[0], lines[-1]) for word in ("gives", "takes"))
    if len(found := balanced or choices * named) == 1:
        roles = ("demand", "supply") if seems_turned(table) else ("supply", "demand")
        yield Candidate(found[0][:m], roles[0], line)
        yield Candidate(found[0][m:], roles[1], line)


def _names(table: PrintedTable) -> re.Pattern[str]:
    """What matches the name of any place, in a text that is `folded`."""
    keys = sorted(map(label_key, table.places), key=len, reverse=True)
    spelt = (r"[\s_{]*".join(map(re.escape, key)) for key in keys if key)
    return re.compile(rf"(?<!\w)({'|'.join(spelt)})(?!\w)")


def _figures(text: str, paper: Paper, table: PrintedTable) -> list[Figure]:
    found = (f[0] for f in _FIGURE.finditer(text) if not _is_label(text[: f.start()], f[0], table))
    figures = filter(None, map(paper.prose.style.figure, found))
    return [figure for figure in figures if table.is_fuzzy or not figure.is_fuzzy]


def _in_constraints(paper: Paper, lines: range) -> Iterator[Candidate]:
    prose, sides = paper.prose, defaultdict[str, dict[str, Figure]](dict)
    line = 0
    for found in _CONSTRAINT.finditer(prose.text, prose.offset(lines[0]), prose.offset(lines.stop)):
        rows, columns = map(set, zip(*re.findall(_VARIABLE, found[1]), strict=True))
        # One index is fixed, and the other runs, as it does in a sum over j of x_{1j}.
        fixed = [len(own) == 1 and min(own).isdecimal() for own in (rows, columns)]
        if (amount := prose.style.figure(found["amount"])) and sum(fixed) == 1:
            role, index = ("supply", rows) if fixed[0] else ("demand", columns)
            sides[role].setdefault(min(index), amount)
            line = line or prose.line(found.start())
    for role, amounts in sides.items():
        yield Candidate(tuple(amounts[k] for k in sorted(amounts)), role, line, "the constraints")


def _in_prose(paper: Paper, lines: range, table: PrintedTable) -> Iterator[Candidate]:
    singles: list[Candidate] = []
    role = ""
    for sentence in paper.prose.sentences_in(lines[0], lines[-1]):
        found = list(_in_sentence(sentence, paper, table))
        yield from found
        # The items of a list, under a line that says what they are.
        own = role_of(sentence.text)
        role = own or (role if found else "")
        lone = [one for one in found if len(one.figures) == 1][-1:]
        singles += [one._replace(role=role) for one in lone] or [Candidate((), "", 0)]
    for (_, filled), run in groupby(singles, lambda one: (one.role, bool(one.figures))):
        items = list(run)
        if filled:
            yield items[0]._replace(figures=tuple(one.figures[0] for one in items))


class _Placed(NamedTuple):
    """A figure, and where it stands in its sentence."""

    start: int
    end: int
    figure: Figure


def _in_sentence(sentence: Sentence, paper: Paper, table: PrintedTable) -> Iterator[Candidate]:
    """Its lists, and all its figures from one word for an amount to the next of the other kind."""
    text, style = sentence.text, paper.prose.style
    placed: list[_Placed] = []
    for found in _FIGURE.finditer(text):
        figure, before = style.figure(found[0]), text[: found.start()]
        # 10,20,30 is no number, and 10,20 is none where decimals have a point.
        if figure is None or (found[0].count(",") == 1 and not style.decimal_comma and figure.unit):
            vector = _vector(found, sentence, paper)
            yield vector
            placed += [_Placed(*found.span(), part) for part in vector.figures]
        elif figure.is_fuzzy and not table.is_fuzzy:
            yield _vector(found, sentence, paper)
        elif not _is_label(before, found[0], table):
            placed.append(_Placed(*found.span(), figure))
    by_role = [list(run) for _, run in groupby(placed, lambda item: _role_at(text, item.start))]
    names = _names(table)
    for run in (*_close_together(placed, text), *by_role):
        figures, role = tuple(item.figure for item in run), _role_at(text, run[0].start)
        # The places of a list are named since the figure before it.
        start = max((item.end for item in placed if item.end <= run[0].start), default=0)
        labels = tuple(names.findall(folded(text[start : run[-1].end])))
        labels = labels if len(labels) == len(figures) else ()
        yield Candidate(figures, role, sentence.first, labels=labels)


def _vector(found: re.Match[str], sentence: Sentence, paper: Paper) -> Candidate:
    """The list in what looks like one numeral or one tuple."""
    parts = map(paper.prose.style.number, re.findall(r"\d+(?:\.\d+)?", found[0]))
    name = re.search(r"(?i)\b([absd])\w? ?= ?$", sentence.text[: found.start()])
    role = _role_of_symbol(name[1]) if name else _role_at(sentence.text, found.start())
    return Candidate(tuple(filter(None, parts)), role, sentence.first)


def _close_together(placed: Sequence[_Placed], text: str) -> list[list[_Placed]]:
    """The runs of figures with few words between them, and none for an amount."""
    runs: list[list[_Placed]] = []
    for item in placed:
        between = text[runs[-1][-1].end : item.start] if runs else ""
        words = re.findall(r"[^\W\d]{2,}", between)
        if not runs or len(words) > _WORDS_BETWEEN or role_of(between):
            runs.append([])
        runs[-1].append(item)
    return runs


def _role_at(text: str, offset: int) -> str:
    """The part that the last telling word before an offset gives, or else the whole sentence."""
    plain = folded(text)
    nouns, verbs = (
        max(
            ((f.end(), c) for c in pair for f in pattern(c).finditer(plain, 0, offset)),
            default=None,
        )
        for pair in ROLE_WORDS
    )
    if nouns and not _role_after(plain, nouns[0], offset):
        return nouns[1]
    if verbs:
        return "supply" if verbs[1] == "gives" else "demand"
    return role_of(text)


def _role_after(plain: str, start: int, end: int) -> bool:
    """Whether a list and then a verb stand between a noun and the figure, so the noun is spent."""
    figure = re.search(r"\d{2}", plain[start:end])
    return bool(figure and role_of(plain[start + figure.end() : end]))


def _is_label(before: str, numeral: str, table: PrintedTable) -> bool:
    """Whether a small number names a place or a table, or counts the places."""
    if not numeral.isdecimal() or int(numeral) > _LAST_NUMBER:
        return False
    word = "".join(re.findall(r"([^\W\d]+)\.? ?$", before))
    places = set(map(label_key, table.places))
    is_numbered = numeral in places and len(word) >= _NOUN
    named = word and (label_key(word + numeral) in places or is_numbered)
    return bool(named) or mentions(("caption", "example", "figure"), word)
