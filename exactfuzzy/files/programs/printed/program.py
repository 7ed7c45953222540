"""Programs as papers print them, of which the `.flp` format is the plainest form."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile
from string import digits
from typing import cast

from exactfuzzy.errors import located
from exactfuzzy.files.programs.description import ProgramFormat
from exactfuzzy.files.programs.printed import ranges
from exactfuzzy.files.programs.printed.page import (
    KINDS,
    SENSES,
    SIGNS,
    STOPS,
    WORDS,
    cleared,
    states_objective,
)
from exactfuzzy.files.programs.printed.slips import (
    all_fixed,
    check_exponents,
    one_script,
    one_spelling,
    printed_as_fuzzy,
)
from exactfuzzy.files.programs.printed.sums import SumParser
from exactfuzzy.files.programs.printed.tokens import ProgramToken
from exactfuzzy.linear import Relation
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import MEASURES, REVERSED
from exactfuzzy.programs.objective import Objective, objective_name
from exactfuzzy.programs.program import default_name, program_of

_ENDS = ("newline", "end", *STOPS)
_SMALL_WORDS = ("and", "filler", "all")
_QUALITIES = (*KINDS, *SIGNS, "set")


def parse_printed(text: str, shape: str | None = None) -> Program:
    """The program that a text states. A syntax error names the line and the column."""
    notes: list[str] = []
    tokens = one_spelling(one_script(cleared(text, notes), notes), notes)
    program = _Parser(tokens, shape, notes).program()
    check_exponents(tokens, {variable.name for variable in program.variables}, notes)
    program.notes = tuple(
        dict.fromkeys([*notes, *printed_as_fuzzy(text, program), *all_fixed(program)])
    )
    return program


class _Parser(SumParser):
    """The objective, and then statements: constraints, and what is said of the variables."""

    def __init__(self, tokens: list[ProgramToken], shape: str | None, notes: list[str]) -> None:
        self._notes, self._ranges = notes, ranges.Ranges()
        super().__init__(self._without_declarations(tokens), shape)
        self._rows: dict[str, Constraint] = {}
        self._known = _in_sums(self._tokens)
        # The names that stand somewhere other than in a right side such as `10 hours`.
        self._elsewhere = {
            name.text
            for a, b, name in zip([tokens[0], *tokens], tokens, tokens[1:], strict=False)
            if (a.kind, b.kind) != ("relation", "number")
        }
        # The lists that were last said to be non-negative, to which "and integer" may refer.
        self._lists: list[list[ProgramToken]] = []

    def program(self) -> Program:
        if self._peek().kind not in SENSES:
            raise self._peek().error("a program begins with maximize or minimize")
        objectives: list[Objective] = []
        labels: list[ProgramToken] = []
        while not objectives or self._at_another_objective() or self._at_named_sum(labels):
            if (first := self._skip("newline", *STOPS, "and")).kind in SENSES:
                maximize = self._take().kind == "maximize"
            else:
                self._notes.append(
                    f"{first.text} is read as an objective, in the direction of the one before it."
                )
            self._skip(":", "newline")
            label, equated = self._objective_name()
            labels += [label] if label else []
            name = label.text if label else objective_name(len(objectives) + 1)
            objectives.append(Objective(name, maximize, *self._sum_or_ratio()))
        in_sums = {v.name for one in objectives for part in one.sums for v in part.terms}
        self._known |= dict.fromkeys(self._variables)
        # After `max: x + y;` comes lp_solve's text, in which a bound means something else.
        ended, stopped = self._peek().kind in _ENDS, self._peek().kind == ";" and not equated
        opening = self._skip("newline", *STOPS, "and", "filler")
        unmistakable = ended and not stopped and (equated or len(in_sums) > 1)
        if opening.kind not in ("subject", "end") and not unmistakable:
            raise self._unexpected("+, - or 'subject to'")
        self._skip("subject", "filler", ".")
        while self._skip("newline", ":", *STOPS).kind != "end":
            self._statement()
        for label in labels:
            if label.text in self._variables.keys() - in_sums or (
                len(objectives) > 1 and label.text in in_sums
            ):
                raise label.error(
                    f"{label.text} names the objective, so it cannot be a variable too; "
                    "in a constraint, write the objective's sum out"
                )
        if len({objective.name for objective in objectives}) < len(objectives):
            objectives = [replace(o, name=objective_name(k)) for k, o in enumerate(objectives, 1)]
            self._notes.append("The objectives' names repeat, so they are called z1, z2 and so on.")
        return self._with_kinds(objectives)

    def _at_another_objective(self) -> bool:
        """Whether a direction comes next. In `min: x >= 1` it only names a constraint."""
        start = self._position + self._ahead("newline", *STOPS, "and")
        rest = takewhile(lambda token: token.kind not in ("subject", *_ENDS), self._tokens[start:])
        return self._tokens[start].kind in SENSES and states_objective(list(rest), self._variables)

    def _at_named_sum(self, labels: list[ProgramToken]) -> bool:
        """Whether the `Z2 = ...` of `max Z1 = ..., Z2 = ...` comes next, and is no constraint."""
        start = self._position + self._ahead("newline", *STOPS, "and")
        name, *later = self._tokens[start:]
        rest = [name, *takewhile(lambda token: token.kind not in ("subject", *_ENDS), later)]
        if name.kind != "name" or not states_objective([name, *rest], self._variables):
            return False
        if "=" not in (token.text for token in rest[1:3]):
            return False
        stems = {label.text.rstrip(digits) for label in labels}
        is_apart = any(t.kind == "subject" for t in later) and all(
            t.text != name.text for t in later
        )
        return is_apart or name.text.rstrip(digits) in stems

    def _objective_name(self) -> tuple[ProgramToken | None, bool]:
        """Pass `z =`, `f(x) =` or `the profit:`. The name, and whether `=` followed it."""
        name, equated = None, False
        while not equated:
            ahead = self._ahead("name", "bracket", *SENSES, *_SMALL_WORDS, "unit")
            mark = self._peek(ahead)
            if mark.text != "=" and not (mark.kind == ":" and ahead):
                break
            names = [self._peek(k) for k in range(ahead) if self._peek(k).kind == "name"]
            name, equated = names[-1] if names else name, mark.text == "="
            self._position += ahead + 1
            self._skip("newline")
        return name, equated

    def _ahead(self, *kinds: str) -> int:
        """How many of the next tokens are of these kinds. A "bracket" is one after a name."""
        count = 0
        while (token := self._peek(count)).kind in kinds or (
            "bracket" in kinds and token.kind == "number" and token.text[0] == "("
        ):
            count += 1
        return count

    def _with_kinds(self, objectives: list[Objective]) -> Program:
        declared = self._ranges.variables(self._variables, self._notes)

        def typed(side: Expression) -> Expression:
            return Expression({declared[v.name]: a for v, a in side.terms.items()}, side.constant)

        rows = {
            name: replace(row, left=typed(row.left), right=typed(row.right))
            for name, row in self._rows.items()
        }
        return program_of([objective.with_sums(typed) for objective in objectives], rows)

    def _statement(self) -> None:
        """A constraint, a chain `a <= x <= b`, or a list of variables with bounds and qualities."""
        start, label = self._peek(), self._label()
        if self._skip("newline").kind == "end" and not label:
            return
        opening = self._position
        self._skip("subject", *_SMALL_WORDS)
        of_all = any(token.kind == "all" for token in self._tokens[opening : self._position])
        if self._position > opening and self._peek().kind in (*_ENDS, ":"):
            return
        if self._peek().kind in _QUALITIES or (of_all and self._peek().kind == "relation"):
            names = self._everything(start) if of_all else self._referred_to(self._peek())
            left = self._terms(names)
        else:
            names, left = self._left_side()
        if self._peek().kind == "newline" and self._peek(1).kind == "relation":
            self._position += 1
        rows = []
        while relation := self._accept("relation"):
            listed, right = self._right_side(left)
            pairs = [(a, b) for a in left for b in right]
            rows += [Constraint(a, cast(Relation, relation.text), b) for a, b in pairs]
            self._record_sign(names, relation.text, right)
            self._record_sign(listed, REVERSED[cast(Relation, relation.text)], left)
            names, left = names or listed, right
        qualified = self._qualities(names, rows, bounded=bool(rows))
        if not rows and not qualified:
            raise self._unexpected("+, -, <=, >= or =")
        signed = names and "non-negative" in self._ranges.said.get(names[0].text, ())
        self._lists = [*self._lists, names] if signed and not qualified else []
        self._add(self._with_chance(self._with_tolerance(rows)), label, start)
        if self._skip("unit").kind not in (*_ENDS, "and", "filler"):
            raise self._unexpected("+, - or the end of the constraint")

    def _label(self) -> str | None:
        """Pass `labour:` or a heading of several words. Only one word names a constraint."""
        ahead = self._ahead("name", "number", *WORDS)
        words = [self._peek(k) for k in range(ahead)]
        if ahead and self._peek(ahead).kind == ":":
            self._position += ahead + 1
            named = ahead == 1 and (words[0].meaning or words[0].kind in ("name", "number"))
            return words[0].text if named and words[0].kind != "subject" else None
        heading = any(word.kind == "subject" for word in words) and not any(
            word.text in self._known or word.kind in (*KINDS, "number") for word in words
        )
        self._position += ahead * (heading and self._peek(ahead).kind == "newline")
        return None

    def _left_side(self) -> tuple[list[ProgramToken], list[Expression]]:
        """The variables' names if the side is nothing but a list of them, and its sums."""
        start = self._position
        if names := self._names(",", ";", "and", "ellipsis"):
            return names, self._terms(names)
        self._position = start
        sums = [self._sum(across_lines=True)]
        while self._peek().kind == "," and self._peek(1).kind == "name":
            self._position += 1
            sums.append(self._sum(across_lines=True))
        return [], sums

    def _right_side(self, left: list[Expression]) -> tuple[list[ProgramToken], list[Expression]]:
        """The same after a relation, where a list can only be the middle of `0 <= x, y <= 1`."""
        relation = self._peek(-1)
        self._skip("newline")
        start = self._position
        if not left[0].terms and relation.text != "=":
            ahead = self._ahead("name", ",", "ellipsis")
            enclosed = self._peek(ahead).text == relation.text
            if names := self._names(*((",", "ellipsis") if enclosed else ())):
                if enclosed and ahead > 1:
                    self._note_reference(relation, names)
                return names, self._as_terms(names)
        self._position = start
        right = self._sum(across_lines=False)
        if left[0].terms and self._position > start + 1:
            self._check_right_side(relation, start)
        return [], [right]

    def _names(self, *separators: str) -> list[ProgramToken]:
        """The variables of `x, y and z`, `x1, ..., x4` or `x_j`, if that is all of a side."""
        names: list[ProgramToken] = []
        dots = False
        while self._at_variable():
            name = self._take()
            names += ranges.between(names[-1], name, self._known) if dots else [name]
            ahead = self._ahead(*separators)
            if not ahead or self._peek(ahead).kind != "name":
                break
            dots = any(self._peek(k).kind == "ellipsis" for k in range(ahead))
            self._position += ahead
        after, then = self._peek(), self._peek(1)
        dash = after.text == "-" and then.kind in (*_QUALITIES, *_SMALL_WORDS)
        if after.kind in ("sign", "*", "/") and not dash:
            return []
        if separators and after.kind == "newline" and then.kind == "sign":
            return []
        self._position += dash
        return [member for name in names for member in self._members(name)]

    def _members(self, name: ProgramToken) -> list[ProgramToken]:
        if ranges.is_general(name.text, self._known):
            clauses = self._index_clauses()
            for clause in filter(ranges.may_be_a_span, clauses):
                if self._peek(1).text != "0" or self._peek(2).kind not in (*STOPS, "index"):
                    raise clause.error("this may be two values or all between; write them out")
                clauses = []
            return ranges.members(name, clauses, self._known)
        vector = name.text not in self._known and ranges.family(name.text, self._known)
        if vector and (self._peek().kind != "relation" or self._peek(1).text == "0"):
            return [name._replace(text=member) for member in vector]
        return [name]

    def _index_clauses(self) -> list[ProgramToken]:
        """The next clauses such as `j = 1, 2`, on this line or at the start of the next."""
        clauses: list[ProgramToken] = []
        for k in range(self._position, len(self._tokens) - 1):
            token = self._tokens[k]
            if token.kind == "index":
                clauses.append(token)
            elif (token.kind == "newline" and self._tokens[k + 1].kind != "index") or (
                clauses and token.kind == "name"
            ):
                break
        return clauses

    def _terms(self, names: list[ProgramToken]) -> list[Expression]:
        """The names as terms. One that is only qualified must be a variable elsewhere."""
        if self._peek().kind in (*_QUALITIES, *_SMALL_WORDS):
            return [Expression({})]
        return self._as_terms(names)

    def _as_terms(self, names: list[ProgramToken]) -> list[Expression]:
        return [self._variable(name).term for name in names]

    def _everything(self, token: ProgramToken) -> list[ProgramToken]:
        return [token._replace(text=name) for name in self._known | dict.fromkeys(self._variables)]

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
        self, names: list[ProgramToken], relation: str, other: list[Expression]
    ) -> None:
        if names and relation != "=" and not other[0].terms and not other[0].has_constant:
            self._ranges.add(names, SIGNS[relation == "<="])

    def _qualities(
        self, names: list[ProgramToken], rows: list[Constraint], *, bounded: bool
    ) -> bool:
        """Read what follows a list: `and integer`, `∈ {0, 1}`, `are free`, `j = 1, 2`."""
        qualified = False
        while True:
            ahead = self._ahead(*_SMALL_WORDS, *STOPS, "newline" if self._before_index() else "")
            word = self._peek(ahead)
            if word.kind not in (*_QUALITIES, "index"):
                break
            passed = [self._peek(k).kind for k in range(ahead)]
            if "all" in passed and (passed[0] in STOPS or not names) and word.kind != "index":
                names = self._everything(word) if "variable" in self._text(ahead) else names
            self._position += ahead + 1
            if not names:
                raise word.error(
                    "a constraint over an index is not read; write each one out"
                    if word.kind == "index"
                    else f"say which variables are {word.text}"
                )
            if word.kind != "index":
                if bounded and not qualified:
                    names = self._with_neighbours(names, word)
                self._qualify(names, word, rows)
                qualified = True
        ahead = self._ahead("filler", "all")
        self._position += ahead * (qualified or self._peek(ahead).kind in _ENDS)
        return qualified

    def _text(self, count: int) -> str:
        return " ".join(self._peek(k).text.lower() for k in range(count))

    def _before_index(self) -> bool:
        return self._peek(self._ahead(*STOPS, "newline")).kind == "index"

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
        if word.kind == "set" and (interval := re.search(r"\[([^,;]+)[,;]([^,;]+)\]", word.text)):
            ends = (self._number(word._replace(text=end.strip())) for end in interval.groups())
            low, high = (Expression({}, end) for end in ends)
            for name in names:
                rows += [self._variable(name).term >= low, self._variable(name).term <= high]
            below_zero = interval[1].strip().startswith("-")
            self._ranges.add(names, "free" if below_zero else "non-negative")
            return
        for kind in ranges.set_kinds(word) if word.kind == "set" else [word.kind]:
            self._ranges.add(names, kind)
        if word.kind == "non-positive":
            self._ranges.add(names, "free")
            rows += [self._variable(name).term <= 0 for name in names]

    def _check_right_side(self, relation: ProgramToken, start: int) -> None:
        """Refuse `<= 10 x` where the x is a unit, or begins the next constraint."""
        number, name = self._tokens[start : start + 2]
        if (number.kind, name.kind) != ("number", "name") or number.touches(name):
            return
        # Where other coefficients touch their variables, a space after this number means something.
        touching = (
            (a.kind, b.kind) == ("number", "name") and a.touches(b)
            for a, b in pairwise(self._tokens)
        )
        turns = self._peek().text == REVERSED[cast(Relation, relation.text)] != "="
        is_qualified = number.text == "0" and self._peek(self._ahead("filler")).kind in _QUALITIES
        if is_qualified or (self._peek().kind == "relation" and (turns or any(touching))):
            raise name.error("if a constraint begins here, put it on a line of its own")
        word = len(name.text) > 1 and name.text.isalpha() and name.text not in self._ranges.said
        whole_side = self._position == start + 2 and relation.text != "="
        if word and whole_side and name.text not in self._elsewhere:
            raise name.error(f"{name.text} is in no sum; if it is a unit, leave it out")

    def _with_tolerance(self, rows: list[Constraint]) -> list[Constraint]:
        if self._peek().text.lower() != "tolerance":
            return rows
        keyword, amount = self._take(), self._sum(across_lines=False)
        if amount.terms:
            raise keyword.error("a tolerance is a number, without variables")
        with located(keyword.place):
            return [row.with_tolerance(amount.constant) for row in rows]

    def _with_chance(self, rows: list[Constraint]) -> list[Constraint]:
        """Read `necessity 0.9` or `with possibility 1/2`."""
        self._position += self._peek().text == "with" and self._peek(1).text.lower() in MEASURES
        if not self._at_chance():
            return rows
        measure, level = self._take(), self._number(self._take())
        with located(measure.place):
            return [row.with_chance(measure.text.lower(), level) for row in rows]

    def _add(self, rows: list[Constraint], label: str | None, start: ProgramToken) -> None:
        for k, row in enumerate(rows, 1):
            numbered = f"{label}_{k}" if len(rows) > 1 else label
            name = numbered if label and numbered else default_name(len(self._rows) + 1)
            if self._rows.setdefault(name, row) is not row:
                raise start.error(f"there is already a constraint named {name}")

    def _without_declarations(self, read: list[ProgramToken]) -> list[ProgramToken]:
        """Take out and record the statements such as `binary x y`, which may stand anywhere."""
        kept: list[ProgramToken] = []
        position = 0
        while position < len(read):
            opens = not kept or kept[-1].kind in ("newline", ";")
            end = self._declaration(read, position) if opens else position
            kept += read[position : position + (end == position)]
            position = max(end, position + 1)
        return kept

    def _declaration(self, read: list[ProgramToken], start: int) -> int:
        """Record the declaration that starts here, if one does. The result is its end."""
        k = start
        while read[k].kind in KINDS:
            k += 1
        kinds = [token.kind for token in read[start:k]]
        while kinds and read[k].kind in (":", ",", "newline", "all", "filler"):
            k += 1
        if not kinds or read[k].kind in ("end", ".", "and", "index"):
            return start
        first = k
        while read[k].kind not in ("newline", ";", "end"):
            if read[k].kind in ("relation", "set", *KINDS):
                return start
            k += 1
        names = [token for token in read[first:k] if token.kind not in (",", ":", "and", ".")]
        for token in names:
            if token.kind != "name":
                raise token.error(f"expected the names of the {' '.join(kinds)} variables")
        for kind in kinds:
            self._ranges.add(names, kind)
        return k + (read[k].kind != "end")


def _in_sums(tokens: list[ProgramToken]) -> dict[str, None]:
    """The names that are bound up with others, unlike the x_j of `x_j >= 0`, in order."""
    known: dict[str, None] = {}
    padded = [tokens[-1], *tokens, tokens[-1]]
    for earlier, before, token, after, later in zip(*(padded[k:] for k in range(5)), strict=False):
        if token.kind != "name":
            continue
        dash = after.text == "-" and later.kind in (*_QUALITIES, *_SMALL_WORDS)
        if (
            before.kind in ("sign", "*", "number")
            or (after.kind in ("sign", "*", "/") and not dash)
            or (before.kind == "relation" and earlier.kind == "name")
            or (after.kind == "relation" and later.kind == "name")
        ):
            known[token.text] = None
    return known


PRINTED = ProgramFormat("", (".flp",), parse_printed)
