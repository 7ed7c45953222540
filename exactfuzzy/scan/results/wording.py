"""What the words around a plan or a total say of it: its method, and that it is optimal."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactfuzzy.documents.spacing.typed import is_caption
from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.catalogue import HEURISTICS, NAMED_METHODS
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.plain_text import GAP
from exactfuzzy.scan.paper.prose import Sentence, short_name
from exactfuzzy.scan.results.assertions import calls_optimal

# A method's name may be this short in the head of a column.
_SHORT_NAMES = {
    "northwest": r"\bn\.?w\.?(?:c|$)|\beno\b|\bmen\b|\bmcn\b|canto no\b",
    "modi": r"потенциал",
    "least-cost": r"least[- ]cost|\blc\b|lowest cost"
    r"|cost[oe]s? minimos?|minimo costo|custo minimo|\bmcm\b|biaya (?:ter|minimum)",
}
# A text of this length is a sentence, in which such a short name may be any word.
_SENTENCE_LENGTH = 80
# So many sentences before a result may name its method, as they span its working; so many after it
# may comment on it. Farther ones are as likely to be about another result.
_BEFORE, _AFTER = 12, 3
# A text with more words is a sentence that has lost its full stop, and no heading.
_HEADING_WORDS = 6
_UNDER_FIGURE = re.compile(r"\d\W*\n\W*(\w)[^\W\d]* [^\W\d][^=\n]*(?:\n|$)")


def methods_in(text: str, *, short: bool = True) -> list[str]:
    """The methods that a text names. With `short`, it is a label or a caption."""
    plain = folded(text)
    return [
        method
        for method in NAMED_METHODS
        if mentions(method, text)
        or (short and method in _SHORT_NAMES and re.search(_SHORT_NAMES[method], plain))
    ]


class Wording(NamedTuple):
    """`own` are the texts that are surely about the thing, and `near` those that may be.

    `topics` are those of its own that may head a longer working, of which it is only a step.
    """

    own: tuple[str, ...]
    near: tuple[str, ...]
    topics: tuple[str, ...]

    @property
    def is_optimal(self) -> bool:
        return any(map(calls_optimal, self.own)) and not self.is_denied

    @property
    def is_denied(self) -> bool:
        return any(map(_denies, self.own))

    @property
    def may_be_optimal(self) -> bool:
        return any(map(calls_optimal, self.own + self.near))

    @property
    def method(self) -> tuple[str, bool]:
        """The method that gave it, if one is named; and whether that is said beyond doubt."""
        for text in self.own + self.near:
            if named := methods_in(text, short=len(text) < _SENTENCE_LENGTH):
                plain = not any(mentions(("changed", "optimal"), t) for t in self.own)
                # "Costo mínimo" may be a method's name, or just what a plan costs.
                loose = "least-cost" in named and not mentions("least-cost", text)
                sure = len(named) == 1 and text in self.own and plain and not loose
                return next((method for method in named if method in HEURISTICS), ""), sure
        return "", False


def _denies(text: str) -> bool:
    return mentions("is_not_optimal", text)


def wording(
    paper: Paper, first: int, last: int, caption: str, offset: int | None, lines: range
) -> Wording:
    """What is said of the thing on these lines, within `lines`, which hold no other result."""
    prose = paper.prose
    holding = [] if offset is None else [prose.sentence_at(offset)]
    start = holding[0].start if holding else prose.table_offset(first)
    before = [
        s
        for s in prose.sentences_in(lines.start, first)
        if s.end <= start and s.first >= lines.start
    ]
    before = [s for s in before[::-1] if not caption or not _is_part(s, caption)]
    after = [
        s for s in prose.sentences_in(last, lines.stop - 1) if s.start >= prose.table_offset(last)
    ]
    after = [s for s in after if s not in holding and not (caption and _is_part(s, caption))]
    name = short_name(caption)
    own = [caption, *(_up_to_display_end(paper, sentence, last) for sentence in holding)]
    unbroken = before and not paper.bodies_in(before[0].last, first - 1)
    topics = []
    if unbroken and _introduces(opening := before[0].text, name):
        # A sentence may go on behind a matrix in its line.
        rest = [s.text for s in after[:1] if s.first == last and s.text[0].islower()]
        own.append(" ".join([opening, *rest]))
        goes_on = paper.has_gap(last + 1, lines.stop - 1)
        has_method = any(methods_in(text, short=False) for text in own[1:])
        topics = [opening] if _is_heading(opening) and (goes_on or has_method) else []
    own += _verdicts(paper, after[:_AFTER], last, name)
    near = [sentence.text for sentence in (*before[:_BEFORE], *after[:_AFTER])]
    return Wording(tuple(filter(None, own)), tuple(near), tuple(topics))


def _up_to_display_end(paper: Paper, sentence: Sentence, last: int) -> str:
    """Without what a capital begins under a formula, which often has no full stop."""
    text, start = paper.prose.text, max(paper.prose.offset(last), sentence.start)
    breaks = _UNDER_FIGURE.finditer(text, start, sentence.end)
    end = next((found.start(1) for found in breaks if found[1].isupper()), None)
    return " ".join(text[sentence.start : end].replace(GAP, " ").split()) if end else sentence.text


def _is_part(sentence: Sentence, caption: str) -> bool:
    return sentence.text in caption or is_caption(sentence.text)


def _cites(text: str) -> list[str]:
    """The numbers of the tables that a text names."""
    return re.findall(rf"(?:{pattern('caption').pattern})[-.\s]*(\d+(?:\.\d+)*)", folded(text))


def _introduces(text: str, name: str) -> bool:
    """Whether a sentence is about what comes next."""
    if cited := _cites(text):
        return cited == [name.rpartition(" ")[2]]
    unfinished = text[-1] in ":=([" or text[-1].islower()
    return _is_heading(text) or unfinished or mentions("ahead", text)


def _is_heading(text: str) -> bool:
    return len(text.split()) <= _HEADING_WORDS and text[-1] not in ".:="


def _verdicts(paper: Paper, after: list[Sentence], last: int, name: str) -> Iterator[str]:
    """The sentences under a result that say whether it is optimal."""
    for sentence in after:
        unread = paper.has_gap(last + 1, sentence.first)
        if unread or paper.bodies_in(last + 1, sentence.first) or is_caption(sentence.text):
            return
        if _is_heading(sentence.text) and mentions("closing", sentence.text):
            return
        elsewhere = set(_cites(sentence.text)) - {name.rpartition(" ")[2]}
        ahead = sentence.text.endswith(":") or mentions("ahead", sentence.text)
        if _denies(sentence.text) or (
            mentions("is_optimal", sentence.text) and not (elsewhere or ahead)
        ):
            yield sentence.text
