"""The lists of amounts in the text of a paper: in constraints, by symbol, or in sentences."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, product
from math import prod

from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, SPACED, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP
from exactfuzzy.scan.paper.prose import Sentence
from exactfuzzy.scan.problems.amounts.candidates import (
    Candidate,
    are_same,
    key_of,
    role_of,
    seems_turned,
)
from exactfuzzy.scan.problems.table import PrintedTable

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


def in_text(paper: Paper, lines: range, table: PrintedTable) -> Iterator[Candidate]:
    """Every list on these lines that may give the amounts of a table."""
    yield from _in_constraints(paper, lines)
    yield from _by_symbol(paper, lines)
    yield from _in_prose(paper, lines, table)
    yield from _by_name(paper, lines, table)


def _by_symbol(paper: Paper, lines: range) -> Iterator[Candidate]:
    """Amounts as `a = (5, 7)` or as `a1 = 5, a2 = 7`, also on the lines of a matrix."""
    prose = paper.prose
    if not any(prose.count(word, 1, lines[-1]) for word in ("transport", "supply", "demand")):
        return
    indexed = defaultdict[str, dict[int, Figure]](dict)
    starts: dict[str, int] = {}
    for line, text in enumerate(_split(prose.whole)[lines[0] - 1 : lines[-1]], lines[0]):
        for letter, index, printed in _SYMBOL.findall(text.replace(GAP, " ")):
            role = _role_of_symbol(letter)
            if index and (figure := prose.style.figure(printed)):
                indexed[role].setdefault(int(index), figure)
                starts.setdefault(role, line)
            elif prose.has_table(line, line) and re.fullmatch(r"\D\d+(?:[,; ]+\d+)+\D", printed):
                figures = tuple(map(Figure.of, re.findall(r"\d{1,18}", printed)))
                yield Candidate(figures, role, line, "the text")
    for role, amounts in indexed.items():
        if sorted(amounts) == list(range(1, len(amounts) + 1)):
            yield Candidate(
                tuple(amounts[k] for k in sorted(amounts)), role, starts[role], "the text"
            )


def _role_of_symbol(letter: str) -> str:
    return "supply" if letter.lower() in "asа" else "demand"


@lru_cache(maxsize=1)
def _split(text: str) -> list[str]:
    return text.split("\n")


def _by_name(paper: Paper, lines: range, table: PrintedTable) -> Iterator[Candidate]:
    """Amounts that stand near the names of their places, in any order and in several sentences.

    Where a place has several figures, only one choice of them may balance.
    """
    places = table.sources + table.destinations
    if not are_same(places, places) or any(label.isdecimal() for label in places):
        return
    near: dict[str, dict[Figure, None]] = {key_of(label): {} for label in places}
    names = _names(table)
    line = 0
    for sentence in paper.prose.sentences_in(lines[0], lines[-1]):
        # Text and names take turns. A name has the figures after it, or else those before it.
        parts = names.split(folded(sentence.text))
        figures = [_figures(text, paper, table) for text in parts[::2]]
        for n, name in enumerate(parts[1::2]):
            own = figures[n + 1] or figures[n] * (n == 0)
            near[key_of(name)] |= dict.fromkeys(own)
            line = line or sentence.first * bool(own)
    if prod(map(len, near.values())) > _CHOICES:
        return
    m, choices = table.size[0], list(product(*near.values()))
    balanced = [c for c in choices if sum(f.size for f in c[:m]) == sum(f.size for f in c[m:])]
    named = all(paper.prose.count(word, lines[0], lines[-1]) for word in ("gives", "takes"))
    if len(found := balanced or choices * named) == 1:
        roles = ("demand", "supply") if seems_turned(table) else ("supply", "demand")
        yield Candidate(found[0][:m], roles[0], line, "the text")
        yield Candidate(found[0][m:], roles[1], line, "the text")


def _names(table: PrintedTable) -> re.Pattern[str]:
    """What matches the name of any place, in a text that is `folded`."""
    keys = sorted(map(key_of, table.sources + table.destinations), key=len, reverse=True)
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
        singles += [one._replace(role=role) for one in lone] or [Candidate((), "", 0, "")]
    for (_, filled), run in groupby(singles, lambda one: (one.role, bool(one.figures))):
        items = list(run)
        if filled:
            yield items[0]._replace(figures=tuple(one.figures[0] for one in items))


def _in_sentence(sentence: Sentence, paper: Paper, table: PrintedTable) -> Iterator[Candidate]:
    """Its lists, and all its figures from one word for an amount to the next of the other kind."""
    text, style = sentence.text, paper.prose.style
    placed: list[tuple[int, int, Figure]] = []
    for found in _FIGURE.finditer(text):
        figure = style.figure(found[0])
        listed = figure is None or (
            found[0].count(",") == 1 and not style.decimal_comma and figure.unit
        )
        if listed or (figure and figure.is_fuzzy and not table.is_fuzzy):
            parts = (style.number(part) for part in re.findall(r"\d+(?:\.\d+)?", found[0]))
            vector = tuple(filter(None, parts))
            name = re.search(r"(?i)\b([absd])\w? ?= ?$", text[: found.start()])
            role = _role_of_symbol(name[1]) if name else _role_at(text, found.start())
            yield Candidate(vector, role, sentence.first, "the text")
            if not listed:
                continue
            placed += [(*found.span(), part) for part in vector]
        if figure and not listed and not _is_label(text[: found.start()], found[0], table):
            placed.append((*found.span(), figure))
    runs: list[list[tuple[int, int, Figure]]] = []
    for item in placed:
        between = text[runs[-1][-1][1] : item[0]] if runs else ""
        if not runs or len(re.findall(r"[^\W\d]{2,}", between)) > 2 or role_of(between):
            runs.append([])
        runs[-1].append(item)
    by_role = [list(run) for _, run in groupby(placed, lambda item: _role_at(text, item[0]))]
    names = _names(table)
    for run in (*runs, *by_role):
        figures = tuple(figure for _, _, figure in run)
        # The places of a list are named since the figure before it.
        start = max((end for _, end, _ in placed if end <= run[0][0]), default=0)
        labels = tuple(names.findall(folded(text[start : run[-1][1]])))
        labels = labels if len(labels) == len(figures) else ()
        yield Candidate(figures, _role_at(text, run[0][0]), sentence.first, "the text", labels)


def _role_at(text: str, offset: int) -> str:
    """The part that the last telling word before an offset gives, or else the whole sentence."""
    roles = {"gives": "supply", "takes": "demand"}
    plain = folded(text)
    nouns, verbs = (
        max(
            ((f.end(), c) for c in pair for f in pattern(c).finditer(plain, 0, offset)),
            default=None,
        )
        for pair in (("supply", "demand"), ("gives", "takes"))
    )
    if nouns and not _role_after(plain, nouns[0], offset):
        return nouns[1]
    if verbs:
        return roles[verbs[1]]
    return role_of(text)


def _role_after(plain: str, start: int, end: int) -> bool:
    """Whether a list and then a verb stand between a noun and the figure, so the noun is spent."""
    figure = re.search(r"\d{2}", plain[start:end])
    return bool(figure and role_of(plain[start + figure.end() : end]))


def _is_label(before: str, numeral: str, table: PrintedTable) -> bool:
    """Whether a small number names a place or a table, or counts the places."""
    if not numeral.isdecimal() or int(numeral) > 30:
        return False
    word = "".join(re.findall(r"([^\W\d]+)\.? ?$", before))
    places = set(map(key_of, table.sources + table.destinations))
    named = word and (key_of(word + numeral) in places or (numeral in places and len(word) > 4))
    return bool(named) or any(
        mentions(concept, word) for concept in ("caption", "example", "figure")
    )
