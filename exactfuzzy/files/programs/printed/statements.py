"""What follows the objectives: constraints, and what is said of variables."""

import re
from itertools import pairwise

from exactfuzzy.errors import located
from exactfuzzy.files.programs.printed.lists import listed_variables, names_in_sums
from exactfuzzy.files.programs.printed.ranges import Ranges, set_kinds
from exactfuzzy.files.programs.printed.sums import SumParser
from exactfuzzy.files.programs.printed.tokens import (
    ENDS,
    KIND_WORDS,
    QUALITIES,
    SIGN_WORDS,
    SMALL_WORDS,
    STOPS,
    WORDS,
    ProgramToken,
)
from exactfuzzy.linear import Relation
from exactfuzzy.programs import Constraint, Expression
from exactfuzzy.programs.expressions import MEASURES, REVERSED
from exactfuzzy.programs.program import default_name


class StatementParser:
    """`printed` are all the program's tokens, with the declarations that `source` is without."""

    def __init__(
        self, source: SumParser, printed: list[ProgramToken], ranges: Ranges, notes: list[str]
    ) -> None:
        self._source, self._ranges, self._notes = source, ranges, notes
        self._rows: dict[str, Constraint] = {}
        self._known = names_in_sums(source.tokens) | dict.fromkeys(source.variables)
        # The names that stand somewhere other than in a right side such as `10 hours`.
        self._elsewhere = {
            name.text
            for a, b, name in zip([printed[0], *printed], printed, printed[1:], strict=False)
            if (a.kind, b.kind) != ("relation", "number")
        }
        # The lists that were last said to be non-negative, to which "and integer" may refer.
        self._lists: list[list[ProgramToken]] = []

    def constraints(self) -> dict[str, Constraint]:
        """Read to the end. What is said of the variables goes to the ranges."""
        while self._source.skip("newline", ":", *STOPS).kind != "end":
            self._statement()
        return self._rows

    def _statement(self) -> None:
        """A constraint, a chain `a <= x <= b`, or a list of variables with bounds and qualities."""
        source = self._source
        start, label = source.peek(), self._label()
        if source.skip("newline").kind == "end" and not label:
            return
        opening = source.position
        source.skip("subject", *SMALL_WORDS)
        of_all = any(token.kind == "all" for token in source.tokens[opening : source.position])
        if source.position > opening and source.peek().kind in (*ENDS, ":"):
            return
        if source.peek().kind in QUALITIES or (of_all and source.peek().kind == "relation"):
            names = self._all_variables(start) if of_all else self._referred_to(source.peek())
            left = self._terms(names)
        else:
            names, left = self._left_side()
        names, rows = self._chain(names, left)
        qualified = self._qualities(names, rows)
        if not rows and not qualified:
            raise source.unexpected("+, -, <=, >= or =")
        signed = names and "non-negative" in self._ranges.said.get(names[0].text, ())
        self._lists = [*self._lists, names] if signed and not qualified else []
        self._add(_with_chance(source, _with_tolerance(source, rows)), label, start)
        if source.skip("unit").kind not in (*ENDS, "and", "filler"):
            raise source.unexpected("+, - or the end of the constraint")

    def _chain(
        self, names: list[ProgramToken], left: list[Expression]
    ) -> tuple[list[ProgramToken], list[Constraint]]:
        """Each relation after a left side, as constraints; and the first list of names in them."""
        source = self._source
        if source.peek().kind == "newline" and source.peek(1).kind == "relation":
            source.position += 1
        rows = []
        while token := source.accept("relation"):
            listed, right = self._right_side(left)
            rows += [Constraint(a, token.relation, b) for a in left for b in right]
            self._record_sign(names, token.relation, right)
            self._record_sign(listed, REVERSED[token.relation], left)
            names, left = names or listed, right
        return names, rows

    def _label(self) -> str | None:
        """Pass `labour:` or a heading of several words. Only one word names a constraint."""
        source = self._source
        ahead = source.count("name", "number", *WORDS)
        words = [source.peek(k) for k in range(ahead)]
        if ahead and source.peek(ahead).kind == ":":
            source.position += ahead + 1
            named = ahead == 1 and (words[0].meaning or words[0].kind in ("name", "number"))
            return words[0].text if named and words[0].kind != "subject" else None
        heading = any(word.kind == "subject" for word in words) and not any(
            word.text in self._known or word.kind in (*KIND_WORDS, "number") for word in words
        )
        source.position += ahead * (heading and source.peek(ahead).kind == "newline")
        return None

    def _left_side(self) -> tuple[list[ProgramToken], list[Expression]]:
        """The variables' names if the side is nothing but a list of them, and its sums."""
        source = self._source
        start = source.position
        if names := listed_variables(source, self._known, ",", ";", "and", "ellipsis"):
            return names, self._terms(names)
        source.position = start
        sums = [source.sum(across_lines=True)]
        while source.peek().kind == "," and source.peek(1).kind == "name":
            source.position += 1
            sums.append(source.sum(across_lines=True))
        return [], sums

    def _right_side(self, left: list[Expression]) -> tuple[list[ProgramToken], list[Expression]]:
        """The same after a relation, where a list can only be the middle of `0 <= x, y <= 1`."""
        source = self._source
        relation = source.peek(-1)
        source.skip("newline")
        start = source.position
        if not left[0].terms and relation.text != "=":
            ahead = source.count("name", ",", "ellipsis")
            enclosed = source.peek(ahead).text == relation.text
            separators = (",", "ellipsis") if enclosed else ()
            if names := listed_variables(source, self._known, *separators):
                if enclosed and ahead > 1:
                    self._note_reference(relation, names)
                return names, self._as_terms(names)
        source.position = start
        right = source.sum(across_lines=False)
        if left[0].terms and source.position > start + 1:
            self._check_right_side(relation, start)
        return [], [right]

    def _terms(self, names: list[ProgramToken]) -> list[Expression]:
        """The names as terms. One that is only qualified must be a variable elsewhere."""
        if self._source.peek().kind in (*QUALITIES, *SMALL_WORDS):
            return [Expression({})]
        return self._as_terms(names)

    def _as_terms(self, names: list[ProgramToken]) -> list[Expression]:
        return [self._source.variable(name).term for name in names]

    def _all_variables(self, token: ProgramToken) -> list[ProgramToken]:
        names = self._known | dict.fromkeys(self._source.variables)
        return [token._replace(text=name) for name in names]

    def _referred_to(self, word: ProgramToken) -> list[ProgramToken]:
        if not self._lists:
            raise word.error(f"say which variables are {word.text}")
        names = [name for listed in self._lists for name in listed]
        if len(self._lists) > 1:
            self._note_reference(word, names)
        return names

    def _note_reference(self, word: ProgramToken, names: list[ProgramToken]) -> None:
        listed = ", ".join(dict.fromkeys(name.text for name in names))
        self._notes.append(f"On line {word.line}, '{word.text}' is taken to be said of {listed}.")

    def _record_sign(
        self, names: list[ProgramToken], relation: Relation, other: list[Expression]
    ) -> None:
        if names and relation != "=" and not other[0].terms and not other[0].has_constant:
            self._ranges.add(names, SIGN_WORDS[relation == "<="])

    def _qualities(self, names: list[ProgramToken], rows: list[Constraint]) -> bool:
        """Read what follows a list: `and integer`, `∈ {0, 1}`, `are free`, `j = 1, 2`."""
        source = self._source
        qualified, bounded = False, bool(rows)
        while True:
            ahead = source.count(*SMALL_WORDS, *STOPS, "newline" if _before_index(source) else "")
            word = source.peek(ahead)
            if word.kind not in (*QUALITIES, "index"):
                break
            passed = [source.peek(k) for k in range(ahead)]
            source.position += ahead + 1
            if word.kind == "index":
                if not names:
                    raise word.error("a constraint over an index is not read; write each one out")
                continue
            if _says_all_variables(passed) and (passed[0].kind in STOPS or not names):
                names = self._all_variables(word)
            if not names:
                raise word.error(f"say which variables are {word.text}")
            if bounded and not qualified:
                names = self._with_neighbours(names, word)
            self._qualify(names, word, rows)
            qualified = True
        ahead = source.count("filler", "all")
        source.position += ahead * (qualified or source.peek(ahead).kind in ENDS)
        return qualified

    def _with_neighbours(self, names: list[ProgramToken], word: ProgramToken) -> list[ProgramToken]:
        """In `x >= 0, y >= 0 and integer` the word is said of both; in `x, y >= 0, z ...` not."""
        beside = [listed for listed in self._lists if listed[0].line == names[0].line]
        if beside and all(len(listed) == 1 for listed in [*beside, names]):
            names = [*(listed[0] for listed in beside), *names]
        if beside:
            self._note_reference(word, names)
        return names

    def _qualify(
        self, names: list[ProgramToken], word: ProgramToken, rows: list[Constraint]
    ) -> None:
        source = self._source
        if word.kind == "set" and (interval := re.search(r"\[([^,;]+)[,;]([^,;]+)\]", word.text)):
            ends = (source.number(word._replace(text=end.strip())) for end in interval.groups())
            low, high = (Expression({}, end) for end in ends)
            for name in names:
                rows += [source.variable(name).term >= low, source.variable(name).term <= high]
            below_zero = interval[1].strip().startswith("-")
            self._ranges.add(names, "free" if below_zero else "non-negative")
            return
        for kind in set_kinds(word) if word.kind == "set" else [word.kind]:
            self._ranges.add(names, kind)
        if word.kind == "non-positive":
            self._ranges.add(names, "free")
            rows += [source.variable(name).term <= 0 for name in names]

    def _check_right_side(self, relation: ProgramToken, start: int) -> None:
        """Refuse `<= 10 x` where the x is a unit, or begins the next constraint."""
        source = self._source
        number, name = source.tokens[start : start + 2]
        if (number.kind, name.kind) != ("number", "name") or number.touches(name):
            return
        # Where other coefficients touch their variables, a space after this number means something.
        touching = (
            (a.kind, b.kind) == ("number", "name") and a.touches(b)
            for a, b in pairwise(source.tokens)
        )
        turns = source.peek().text == REVERSED[relation.relation] != "="
        is_qualified = number.text == "0" and source.peek(source.count("filler")).kind in QUALITIES
        if is_qualified or (source.peek().kind == "relation" and (turns or any(touching))):
            raise name.error("if a constraint begins here, put it on a line of its own")
        word = len(name.text) > 1 and name.text.isalpha() and name.text not in self._ranges.said
        whole_side = source.position == start + 2 and relation.text != "="
        if word and whole_side and name.text not in self._elsewhere:
            raise name.error(f"{name.text} is in no sum; if it is a unit, leave it out")

    def _add(self, rows: list[Constraint], label: str | None, start: ProgramToken) -> None:
        for k, row in enumerate(rows, 1):
            numbered = f"{label}_{k}" if len(rows) > 1 else label
            name = numbered if label and numbered else default_name(len(self._rows) + 1)
            if self._rows.setdefault(name, row) is not row:
                raise start.error(f"there is already a constraint named {name}")


def _with_tolerance(source: SumParser, rows: list[Constraint]) -> list[Constraint]:
    if source.peek().text.lower() != "tolerance":
        return rows
    keyword, amount = source.take(), source.sum(across_lines=False)
    if amount.terms:
        raise keyword.error("a tolerance is a number, without variables")
    with located(keyword.place):
        return [row.with_tolerance(amount.constant) for row in rows]


def _with_chance(source: SumParser, rows: list[Constraint]) -> list[Constraint]:
    """Read `necessity 0.9` or `with possibility 1/2`."""
    source.position += source.peek().text == "with" and source.peek(1).text.lower() in MEASURES
    if not source.at_chance():
        return rows
    measure, level = source.take(), source.number(source.take())
    with located(measure.place):
        return [row.with_chance(measure.text.lower(), level) for row in rows]


def _says_all_variables(tokens: list[ProgramToken]) -> bool:
    has_all = any(token.kind == "all" for token in tokens)
    return has_all and any("variable" in token.text.lower() for token in tokens)


def _before_index(source: SumParser) -> bool:
    return source.peek(source.count(*STOPS, "newline")).kind == "index"
