"""Chains of equalities in running text: where each begins and ends, and how sure that is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from exactfuzzy.documents.document import Document
from exactfuzzy.scan.equations.tokens import ENDS_OPERAND, STARTS_OPERAND, Kind, Spacing, TextToken
from exactfuzzy.scan.paper.brackets import paired_brackets
from exactfuzzy.scan.paper.prose import RESUMED_WITHIN

# Words that give a name a tuple, as "be the triangular number" does, take at most so many tokens.
_DESCRIBED_WITHIN = 12
# As many tokens as the longest denials have: "not the case that", and "does not hold".
_DENIAL_BEFORE, _DENIAL_AFTER = 4, 3
_OPERATOR_WORDS = re.compile(
    "(?i)plus|minus|times|twice|thrice|half|by|over|from|of|mod|min|max|log|exp|sqrt|abs|squared"
    "|inverse|divided|multiplied|percent|hundred|thousand|lakhs?|crores?|million|billion"
)
_LABEL_WORDS = re.compile("(?i)example|step|case|table|problem|iteration|section|theorem|remark")
_HEADINGS = re.compile("(?i)example|problem|section|case|exercise|subject|application")
_DENIED_BEFORE = re.compile("(?:false|not true|not the case) that$")
_DENIED_AFTER = re.compile("does not hold|is false|is not true")
_OPENS_STATEMENT = (Kind.EQUALS, Kind.OPEN, Kind.TUPLE)
_SIGNS = {Kind.OPEN: "(", Kind.CLOSE: ")", Kind.EQUALS: "="}
_APART = (Spacing.GAP, Spacing.LINE)
_FIGURES = (Kind.TUPLE, Kind.DAMAGED, Kind.NUMBER)


@dataclass(eq=False)
class ChainSide:
    """What stands between two equals signs. `loose` says why its bounds are not sure."""

    tokens: list[TextToken] = field(default_factory=list)
    loose: str = ""

    @property
    def text(self) -> str:
        return "".join(token.space + token.text for token in self.tokens).strip()

    @property
    def has_tuple(self) -> bool:
        return any(token.kind in (Kind.TUPLE, Kind.DAMAGED) for token in self.tokens)


@dataclass(frozen=True)
class Chain:
    """Sides that are said to be equal. `part` counts the headings before it.

    It `carries_on` if it opens a line with its equals sign, as it does after a page's heading.
    """

    sides: list[ChainSide]
    part: int
    carries_on: bool


def chains(tokens: Sequence[TextToken], document: Document) -> Iterator[Chain]:
    """Every chain of two sides or more, and every name that is given a meaning in words."""
    part, counted, broken_off = 0, 0, -RESUMED_WITHIN
    for start, end in _stretches(tokens):
        part += sum(bool(_HEADINGS.fullmatch(token.text)) for token in tokens[counted:start])
        counted = start
        sides = _sides(tokens[start:end], document)
        before = tokens[start - 1] if start else None
        after = tokens[end : end + 2]
        if not _is_next_in_list(tokens, start, sides):
            sides[0].loose = sides[0].loose or _loose_start(before, tokens[start])
        sides[-1].loose = sides[-1].loose or _loose_end(tokens[end - 1], after)
        if sides[0].has_tuple and sides[1:]:
            if tokens[start].line - broken_off < RESUMED_WITHIN:
                sides[0].loose = "it may be the rest of a calculation that breaks off above"
            broken_off = -RESUMED_WITHIN
        if _breaks_off(sides[-1], after):
            broken_off = tokens[end - 1].line
        # In "take A as (1,2,3)" the name gets a meaning that is not read, and loses its old one.
        renamed = end == start + 1 and tokens[start].kind is Kind.NAME
        if _is_denied(
            tokens[max(start - _DENIAL_BEFORE, 0) : start], tokens[end : end + _DENIAL_AFTER]
        ):
            continue
        if sides[1:] or (renamed and _is_described(tokens[end : end + _DESCRIBED_WITHIN])):
            yield Chain(sides, part, _carries_on(tokens[start:end]))


def _carries_on(tokens: Sequence[TextToken]) -> bool:
    """Whether a line opens with `= (1,2,3)`, with at most a page's number before it."""
    first, *rest = tokens[tokens[0].kind is Kind.NUMBER :] or tokens
    opens = first.kind is Kind.EQUALS and first.spacing is Spacing.LINE
    return opens and any(token.kind is Kind.TUPLE for token in rest)


def _is_next_in_list(tokens: Sequence[TextToken], start: int, sides: list[ChainSide]) -> bool:
    """Whether it is like `R(A) = 3`, and stands apart after a statement that ends in a number."""
    # An equals sign, perhaps a minus, and a number.
    ending = [token.kind for token in tokens[max(start - 3, 0) : start] if token.text != "-"]
    single = all(token.kind is not Kind.OPERATOR for token in sides[0].tokens)
    apart = tokens[start].spacing in _APART
    return apart and single and ending[-2:] == [Kind.EQUALS, Kind.NUMBER]


def _is_denied(before: Sequence[TextToken], after: Sequence[TextToken]) -> bool:
    """Whether the paper shows an equation only to say that it is false."""
    first, last = (" ".join(token.text for token in words) for words in (before, after))
    return bool(_DENIED_BEFORE.search(first) or _DENIED_AFTER.match(last))


def _is_described(following: Sequence[TextToken]) -> bool:
    """Whether a tuple comes before any equals sign or full stop."""
    kinds = (Kind.TUPLE, Kind.DAMAGED, Kind.EQUALS)
    first = next((token for token in following if token.kind in kinds or token.text == "."), None)
    return first is not None and first.kind in kinds[:2]


def _stretches(tokens: Sequence[TextToken]) -> Iterator[tuple[int, int]]:
    """The bounds of each stretch of mathematics that no word or punctuation interrupts."""
    start = 0
    for end in range(len(tokens) + 1):
        if end == len(tokens) or tokens[end].kind in (Kind.WORD, Kind.STOP):
            yield from _statements(tokens, start, end)
            start = end + 1


def _statements(tokens: Sequence[TextToken], start: int, end: int) -> Iterator[tuple[int, int]]:
    """A stretch parted at its commas, and where two things stand apart with no operator."""
    signs = ((n, _SIGNS.get(tokens[n].kind, "")) for n in range(start, end))
    closers = paired_brackets(signs, partial(_is_subscript, tokens))
    if start and start < end and _LABEL_WORDS.fullmatch(tokens[start - 1].text):
        start += tokens[start].kind is Kind.NUMBER
    position = start
    while position < end:
        token = tokens[position]
        if position > start and _begins_anew(tokens, position, start):
            yield start, position
            start = position
        lone = token.kind in (Kind.OPEN, Kind.CLOSE) and position not in closers
        outermost = (
            position == start if token.kind is Kind.OPEN else _is_last(tokens, position, end)
        )
        if token.kind is Kind.COMMA or (lone and outermost):
            if position > start:
                yield start, position
            start = position + 1
        position = closers.get(position, position) + 1
    if start < end:
        yield start, end


def _is_last(tokens: Sequence[TextToken], position: int, end: int) -> bool:
    return position + 1 == end or tokens[position + 1].kind is Kind.COMMA


def _is_subscript(tokens: Sequence[TextToken], opener: int) -> bool:
    """Whether a brace opens the like of the `{i=1}` under a sum."""
    return opener > 0 and tokens[opener - 1].text == "_"


def _begins_anew(tokens: Sequence[TextToken], at: int, start: int) -> bool:
    before, token = tokens[at - 1], tokens[at]
    if before.kind not in ENDS_OPERAND or token.kind not in STARTS_OPERAND:
        return False
    if token.spacing in _APART:
        return True
    # "A = (1,2,3) B = (4,5,6)": a name after a result begins the next statement.
    after_result = at - start > 1 and tokens[at - 2].kind is Kind.EQUALS and before.kind in _FIGURES
    return after_result and token.kind is Kind.NAME and token.spacing is Spacing.SPACE


def _sides(tokens: Sequence[TextToken], document: Document) -> list[ChainSide]:
    sides = [ChainSide()]
    for token in tokens:
        if token.kind is not Kind.EQUALS:
            sides[-1].tokens.append(token)
        elif sides[-1].tokens or not sides[1:]:
            sides.append(
                ChainSide(loose="" if token.text == "=" else "the sign is not that of equality")
            )
    for number, side in enumerate(sides):
        side.loose = side.loose or _loose_inside(side, number > 0)
    for left, right in pairwise(sides):
        if left.text in ("i", "j", "k"):
            right.loose = "it may stand under a summation sign"
        lines = [token.line for token in left.tokens + right.tokens]
        if lines and document.page(lines[0]) != document.page(lines[-1]):
            right.loose = "it runs over the end of a page"
    return sides


def _loose_inside(side: ChainSide, follows_equals: bool) -> str:
    tokens = side.tokens
    if tokens and tokens[0].has_comma:
        return f"the comma in {tokens[0].text} has more than one reading"
    for number, (before, token) in enumerate(pairwise(tokens)):
        side_by_side = before.kind in _FIGURES and token.kind in STARTS_OPERAND
        if side_by_side and token.text != "α" and token.spacing is not Spacing.TIGHT:
            return f"{before.text} may be no factor of {token.text}"
        if token.text == "-" and token.spacing in _APART and follows_equals and not number:
            return "the minus sign that opens a line may begin another statement"
        if before.text in "xX" and token.kind is Kind.NUMBER:
            return f"x {token.text} may be a variable"
    return "-1 may be an exponent" if re.search(r"[)\]] ?-1\b", side.text) else ""


def _loose_start(before: TextToken | None, first: TextToken) -> str:
    if first.kind is Kind.OPERATOR and (first.text != "-" or before is not None):
        return "it begins with an operator"
    if before is None or before.kind is Kind.STOP:
        return ""
    if before.kind in (Kind.NUMBER, Kind.NAME, Kind.JUNK) or _OPERATOR_WORDS.fullmatch(before.text):
        return f"the {before.text} in front of it may belong to it"
    return ""


def _loose_end(last: TextToken, after: Sequence[TextToken]) -> str:
    if not after:
        return ""
    following = after[0]
    joined = following.kind in (Kind.COMMA, Kind.STOP) and following.spacing is Spacing.TIGHT
    if last.kind is Kind.NUMBER and joined and after[1:] and after[1].spacing is Spacing.TIGHT:
        return f"{last.text} may go on" if after[1].kind is Kind.NUMBER else ""
    near = following.spacing not in _APART
    if last.kind is Kind.NUMBER and following.text.isdigit() and following.line <= last.line + 1:
        return f"{last.text} and {following.text} may be a fraction"
    named = following.kind is Kind.NAME and not (after[1:] and after[1].kind in _OPENS_STATEMENT)
    if near and (named or _OPERATOR_WORDS.fullmatch(following.text)):
        return f"the {following.text} after it may belong to it"
    return ""


def _breaks_off(side: ChainSide, after: Sequence[TextToken]) -> bool:
    """Whether a calculation on tuples ends with its line, and has no result."""
    calculates = side.has_tuple and any(token.kind is Kind.OPERATOR for token in side.tokens)
    if not calculates or not after:
        return False
    return after[0].spacing is Spacing.LINE or side.tokens[-1].kind is Kind.OPERATOR
