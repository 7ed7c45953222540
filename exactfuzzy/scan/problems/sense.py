"""Whether a paper seeks the least total of a table or the greatest."""

import re
from collections.abc import Sequence
from dataclasses import replace

from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.table import PrintedTable

AIMS = ("maximize", "minimize")
_GOODS = ("profit", "cost")
# A bare "max" or "min" picks a cell or limits an amount, unless an objective follows it.
_STEP_OF_METHOD = re.compile(r"(?i)\b(?:max|min)\b(?!\W*(?:[zfl]\b|total|profit|cost))")
# A superlative and its noun are at most so many characters apart, as in "the largest net profit".
_PHRASE = 24
# So many sentences on either side of a table speak of it for sure.
_NEXT = 2
# So many before it may still state its problem; earlier ones are often about another.
_BEFORE = 6


def asks_for_most(table: PrintedTable, paper: Paper, lines: range) -> bool | None:
    """What the most telling word says, if any does: verbs before nouns, and near ones first."""
    before = [s.text for s in paper.prose.sentences_in(lines[0], table.first - 1)[::-1][:_BEFORE]]
    after = [s.text for s in paper.prose.sentences_in(table.last + 1, lines[-1])[:_NEXT]]
    heading = "".join(b.heading for b in paper.bodies_in(table.first, table.first))
    own = f"{table.caption} {_STEP_OF_METHOD.sub('', heading)}"
    around = [_STEP_OF_METHOD.sub("", text) for text in (*before[:_NEXT], *after, *before[_NEXT:])]
    # A firm may "maximise its profit by cutting costs", and its table holds the costs.
    priced = mentions("money", own) and not mentions("profit", own)
    aims = [text for text in around if not (priced and mentions("money", text))]
    votes = (
        *([mentions(aim, text) for aim in AIMS] for text in (own, *aims)),
        [mentions(("profit", "gain"), own), mentions("cost", own)],
        *(
            [_seeks(s, "greatest", "profit", "gain"), _seeks(s, "least", "cost")]
            for s in before[:_NEXT]
        ),
        *([mentions(good, text) for good in _GOODS] for text in around),
    )
    return next((most for most, least in votes if most != least), None)


def _seeks(text: str, superlative: str, *goods: str) -> bool:
    """Whether a superlative is said of these goods or of a total, and not of an amount."""
    for found in pattern(superlative).finditer(folded(text)):
        phrase = text[found.start() : found.end() + _PHRASE]
        if mentions((*goods, "total"), phrase) and not mentions(("supply", "demand"), phrase):
            return True
    return False


def as_borne_out(
    table: PrintedTable, paper: Paper, start: int, results: Sequence[Figure], *, asked: bool
) -> PrintedTable:
    """Under the opposite sense, if the words allow that and the paper prints only its optimum.

    What is said of the table begins on the line `start`. `asked` says that words gave its sense.
    """

    def said(*concepts: str) -> bool:
        return bool(paper.prose.count(concepts, start, table.end))

    def is_printed(one: PrintedTable) -> bool:
        return one.optimum is not None and any(f.stands_for(one.optimum) for f in results)

    other = replace(table, maximize=not table.maximize)
    rivals = ("minimize", "cost") if table.maximize else ("maximize", "profit", "gain", "greatest")
    if is_printed(table):
        return table
    if (said(*rivals) or not asked) and is_printed(other):
        sense = "maximised" if other.maximize else "minimised"
        return other.assuming(f"it is {sense}, since the paper prints that optimum")
    if asked or (said("cost", "least", "transport") and not said("profit", "gain", "maximize")):
        return table
    return table.assuming("it is minimised, though no word near it says so")
