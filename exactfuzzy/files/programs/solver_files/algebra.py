"""Sums and relations as solvers' files write them. The formats differ in names and in keywords."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import inf
from typing import NamedTuple

from exactfuzzy.errors import InputError, located, quoted
from exactfuzzy.files.programs.cursor import Cursor
from exactfuzzy.files.programs.printed.slips import exponent_doubt
from exactfuzzy.files.programs.solver_files.draft import (
    Bound,
    Draft,
    DraftRow,
    Terms,
    UnsupportedError,
    unsupported,
)
from exactfuzzy.linear import Relation
from exactfuzzy.notation.syntax.numerals import NUMERAL, numeral_value
from exactfuzzy.notation.tokenizer import Tokenizer
from exactfuzzy.programs.expressions import ONE, REVERSED, ZERO

MAXIMIZE = r"max(?:imi[sz]e|imum)?"
MINIMIZE = r"min(?:imi[sz]e|imum)?"
SUBJECT_TO = r"subject[ \t]*to|such[ \t]+that|s\.t\.?|st\.?"
SENSE = f"(?:{MAXIMIZE}|{MINIMIZE})"
SUBJECT = re.compile(rf"(?i)(?<![\w.])(?:{SUBJECT_TO}|s\. t\.?)(?!\w)")
END = re.compile(r"(?im)(?:^|(?<=[\d.])[ \t])[ \t]*+end[ \t]*+(?:[!\\].*)?$")

_PATTERNS = {
    "number": NUMERAL,
    "arrow": "<?->",
    "relation": "[<>]=?|=[<>=]?",
    "sign": "[-+]",
    "infinity": r"(?i:inf(?:inity)?)(?![\w.\[(])",
}
_IN_SUMS = ("name", "number", "sign", "*", "/", "^", "arrow")
# What a word processor does to a model. The cleaning of papers' text would go too far here, since
# `$`, `~` and the like are letters of names in these formats.
_TYPOGRAPHY = str.maketrans("−–≤≥\u00a0", "--<> ")


class Lexeme(NamedTuple):
    """`start` is its offset in the text."""

    kind: str
    text: str
    start: int


class LinearSum(NamedTuple):
    """`mentions` counts the terms with a variable, before like ones were collected."""

    terms: Terms
    constant: Bound
    mentions: int


def blanked(pattern: str, text: str) -> str:
    """The text with spaces for the comments that a pattern finds, so that places stay."""
    return re.sub(pattern, lambda found: re.sub(".", " ", found[0]), text)


def _lexemes(text: str, patterns: Mapping[str, str]) -> Iterator[Lexeme]:
    """A character that fits no pattern is a kind of its own."""
    # An indent is not passed over as space, since a keyword may begin with it.
    tokenizer = Tokenizer({**patterns, "indent": "[ \t]++"}, "", space=r"(?!(?m:^)[ \t])\s")
    end = 0
    while found := tokenizer.after(text, end):
        kind, start, end = found
        if kind != "indent":
            yield Lexeme(kind or text[start], text[start:end], start)
    yield Lexeme("eof", "", len(text.rstrip()))


class Algebra(Cursor[Lexeme]):
    """A cursor over a text, which fills a draft. Past the last lexeme comes the kind "eof".

    `name` is the pattern of a variable, and `keywords` has those of the format's own kinds.
    """

    def __init__(self, text: str, draft: Draft, *, name: str, keywords: Mapping[str, str]) -> None:
        self.draft, self._text = draft, text.translate(_TYPOGRAPHY)
        super().__init__(list(_lexemes(self._text, {**keywords, **_PATTERNS, "name": name})))
        self._names = {lexeme.text for lexeme in self.tokens if lexeme.kind == "name"}

    def expect(self, kind: str, what: str) -> Lexeme:
        """Take the next lexeme, which must be of this kind."""
        if lexeme := self.accept(kind):
            return lexeme
        raise self.unexpected(what)

    def _rest_of_line(self) -> Iterator[Lexeme]:
        """The lexemes after the last one taken, as far as its line goes."""
        k = 0
        while self.peek(k).kind != "eof":
            if "\n" in self._text[self.peek(k - 1).start : self.peek(k).start]:
                return
            yield self.peek(k)
            k += 1

    def place(self, lexeme: Lexeme | None = None) -> str:
        """The line and the column of a lexeme, or of the next."""
        start = (lexeme or self.peek()).start
        line = self._text.count("\n", 0, start) + 1
        return f"line {line}, column {start - self._text.rfind(chr(10), 0, start)}"

    def unexpected(self, expected: str) -> InputError:
        """The error about the next lexeme, which names what it starts if that is known."""
        lexeme, after = self.peek(), self.peek(1)
        product = lexeme.kind == "*" and "name" == self.peek(-1).kind == after.kind
        if product or lexeme.kind == "^" or (lexeme.kind == "[" and re.search(r"[*^]", self._text)):
            return unsupported(self.place(), "quadratic terms")
        if lexeme.kind == "arrow":
            return unsupported(self.place(), "indicator constraints")
        found = f"found {quoted(lexeme.text.strip())}" if lexeme.text else "the file ends"
        return InputError(f"{self.place()}: expected {expected}, but {found}")

    def variable(self, lexeme: Lexeme) -> str:
        """The name of the variable that a lexeme means, which then exists."""
        self.draft.column(lexeme.text)
        return lexeme.text

    def label(self) -> str | None:
        """Take any label, and give its name, without the mark that ends it."""
        lexeme = self.accept("label")
        return lexeme.text[:-1].strip() if lexeme else None

    def relation(self) -> Relation:
        """Take a relation. In all these formats `<` means `<=`."""
        text = self.expect("relation", "+, -, <=, >= or =").text
        return "<=" if "<" in text else ">=" if ">" in text else "="

    def value(self) -> Bound:
        """Take a signed number, which may be infinite."""
        sign = self._sign()
        if self.accept("infinity"):
            return sign * inf
        return sign * self._number(self.expect("number", "a number"))

    def sum(self) -> LinearSum:
        """Take a sum, which may be empty."""
        terms: Terms = {}
        constant: Bound = ZERO
        mentions, first = 0, True
        while self.peek().kind == "sign" or self._starts_term(first=first):
            first, factor = False, self._sign() * ONE
            if self.accept("infinity"):
                constant = factor * inf
                continue
            if number := self.accept("number"):
                factor *= self._coefficient(number)
            starred = number and self.accept("*")
            if number and not starred and self.peek().kind != "name":
                constant = constant + factor if isinstance(constant, Fraction) else constant
                continue
            name = self.variable(self.expect("name", "a number or a variable"))
            terms[name] = terms[name] + factor if name in terms else factor
            mentions += 1
        return LinearSum(terms, constant, mentions)

    def objective(self, *, maximize: bool) -> None:
        """Take the objective's sum, and a `Z =` before it if Z is used nowhere else."""
        named = self.peek().kind == "name" and self.peek(1).text == "="
        if named and sum(k.text.upper() == self.peek().text.upper() for k in self.tokens) == 1:
            self.position += 2
        start, found = self.peek(), self.sum()
        self.draft.maximize, self.draft.objective = maximize, found.terms
        self.draft.constant = self._finite(found.constant, start)

    def row(self, name: str | None) -> DraftRow:
        """Take `sum <= number` or `number <= sum <= number`. No mark ends it."""
        start, left = self.peek(), self.sum()
        relation, row = self.relation(), DraftRow(name, left.terms)
        if not left.terms and any(lexeme.kind == "name" for lexeme in self._rest_of_line()):
            outer, left = left.constant, self.sum()
            row.terms = left.terms
            row.bound(REVERSED[relation], self._less(outer, left.constant, start))
            if relation == "=" or self.relation() != relation:
                raise InputError(f"{self.place(start)}: a range is written as 1 <= x + y <= 2")
        row.bound(relation, self._less(self.value(), left.constant, start))
        # What follows on the line must be another constraint, and not more of the right side.
        following = next(self._rest_of_line(), None)
        if following and following.kind in _IN_SUMS and not self._row_follows():
            raise self.unexpected("only a number on the right side")
        return row

    def chain(self, name: str | None) -> tuple[DraftRow, int]:
        """Take `sum <= sum` or `number <= sum <= number`, and count its terms with a variable."""
        start, left = self.peek(), self.sum()
        relation, right = self.relation(), self._side()
        if self.peek().kind == "relation":
            second, last = self.relation(), self._side()
            if left.terms or last.terms or relation != second or relation == "=":
                raise InputError(
                    f"{self.place(start)}: a range is written as 1 <= x + y <= 2; is a ; missing?"
                )
            row = DraftRow(name, right.terms)
            row.bound(REVERSED[relation], self._less(left.constant, right.constant, start))
            row.bound(second, self._less(last.constant, right.constant, start))
            return row, right.mentions
        if right.terms and not left.terms:
            left, relation, right = right, REVERSED[relation], left
        terms = left.terms | {v: left.terms.get(v, ZERO) - a for v, a in right.terms.items()}
        row = DraftRow(name, terms)
        row.bound(relation, self._less(right.constant, left.constant, start))
        return row, left.mentions + right.mentions

    def _row_follows(self) -> bool:
        last, following = self.peek(-1), self.peek()
        if following.start == last.start + len(last.text) or following.kind == "arrow":
            return False
        stop = next((k for k in self._rest_of_line() if k.kind not in _IN_SUMS), following)
        return stop.kind == "relation"

    def _side(self) -> LinearSum:
        before, found = self.position, self.sum()
        if self.position == before:
            raise self.unexpected("a number or a variable")
        return found

    def _starts_term(self, *, first: bool) -> bool:
        return first and self.peek().kind in ("number", "name", "infinity")

    def _sign(self) -> int:
        sign = 1
        while lexeme := self.accept("sign"):
            sign *= -1 if lexeme.text == "-" else 1
        return sign

    def _number(self, lexeme: Lexeme) -> Fraction:
        try:
            return numeral_value(lexeme.text)
        except InputError:
            with located(self.place(lexeme)):
                raise

    def _coefficient(self, lexeme: Lexeme) -> Fraction:
        after = self.peek()
        touches = after.kind == "name" and after.start == lexeme.start + len(lexeme.text)
        # In `1e+05 x` and `1e+30` a solver wrote a number, whatever the variables are called.
        by_hand = touches or (after.kind != "name" and not re.search(r"[-+]\d\d$", lexeme.text))
        if by_hand and (doubt := exponent_doubt(lexeme.text, after.text * touches, self._names)):
            raise UnsupportedError(f"{self.place(lexeme)}: {doubt}")
        return self._number(lexeme)

    def _finite(self, value: Bound, start: Lexeme) -> Fraction:
        if not isinstance(value, Fraction):
            raise InputError(f"{self.place(start)}: infinity can only be a bound")
        return value

    def _less(self, bound: Bound, constant: Bound, start: Lexeme) -> Bound:
        """A bound on a sum, less the sum's constant. An infinite one stays so."""
        moved = self._finite(constant, start)
        if not -self.draft.infinity < bound < self.draft.infinity:
            return inf if bound > 0 else -inf
        return bound - moved
