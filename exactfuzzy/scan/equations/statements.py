"""From chains to statements that can be checked: a calculation, and the figure printed for it."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import names, parse, walk
from exactfuzzy.notation.syntax.literals import numeric_value
from exactfuzzy.notation.syntax.tree import Call, Identifier, Node, Product, Sum
from exactfuzzy.scan.equations import expressions as trees
from exactfuzzy.scan.equations.chains import Chain, ChainSide
from exactfuzzy.scan.equations.tokens import Kind, TextToken
from exactfuzzy.scan.equations.tuples import key_of, key_of_tree
from exactfuzzy.scan.found import Unread
from exactfuzzy.scan.paper.paper import Paper

# Lines for which a name is trusted to keep its meaning: about a page, as examples reuse names.
_NAME_LIFE = 40
# A result that stands apart from its calculation follows within so many lines: a remark between.
_RESULT_WITHIN = 8
# A rank such as R(c_12) may cite a table so many lines off: a few pages. It is only a guess, and
# is dropped unless it holds.
_TABLE_WITHIN = 200
# What names a rank, as the R of R(A) does.
RANK_HEAD = re.compile(r"(?i:rank|mag|yager|gm|gmi[rv]|ri|rv)|[RYMP](?:_\{?\w+\}?|\w)?")
_KNOWN = ("rank", "alpha", "sqrt")
_CELL = re.compile(r"ᵗ?[acC]_?\{?([1-9]),?([1-9])\}?")
_VARIABLE = re.compile(r"ᵗ?[xyXY].*")


@dataclass(frozen=True)
class Statement:
    """`value` may use earlier statements by their ids.

    `loose` says why its bounds are not sure, and `unsure` why a mismatch would prove nothing.
    A `guessed` statement is dropped unless it holds. `label` is the sign of a rank, `working` the
    arithmetic shown for it, and `among` the statements that were read off the same step.
    """

    id: str
    lines: tuple[int, int]
    value: Node
    printed: Node
    loose: str = ""
    unsure: str = ""
    guessed: bool = False
    label: str = ""
    working: Node | None = None
    among: tuple[str, ...] = ()

    @property
    def is_rank(self) -> bool:
        return trees.is_numeral(self.printed)


class _Meaning(NamedTuple):
    text: str
    line: int
    part: int
    loose: bool


@dataclass(frozen=True)
class _Step:
    """What the sides of a chain, read so far, stand for. `lines_of` is by the keys of tuples."""

    tree: Node
    line: int
    loose: str
    unsure: str = ""
    label: str = ""
    lines_of: Mapping[str, int] = field(default_factory=dict)
    guessed: bool = False
    working: Node | None = None


@dataclass
class _StatementReader:
    """Reads chains in order, and keeps the meanings that they give to names."""

    paper: Paper
    statements: dict[str, Statement] = field(default_factory=dict)
    unread: list[Unread] = field(default_factory=list)
    meanings: dict[str, _Meaning] = field(default_factory=dict)
    last_result: _Step | None = None
    unfinished: dict[str, _Step] = field(default_factory=dict)

    def read(self, chain: Chain) -> None:
        """Make the chain's statements, and give its result to the names in it."""
        sides = [side for side in chain.sides if side.tokens]
        named = {side for side in sides if [t.kind for t in side.tokens] == [Kind.NAME]}
        steps = [None if side in named else self._step(side, chain.part) for side in sides]
        if steps[1:] and steps[0] is None:
            steps[0] = self._resumed(sides[0], sides[0].text) or self._guessed_rank(sides[0])
        self._note_unread(sides, steps)
        linked = [
            step for side, step in zip(sides, steps, strict=True) if step or side not in named
        ]
        if chain.carries_on and (carried := self._resumed(sides[-1], *self.unfinished)):
            linked = [carried, *linked[bool(chain.sides[0].tokens) :]]
        result, left_over = self._link(linked)
        for side in named:
            self.meanings.pop(side.text, None)
            if result is not None:
                text, loose = trees.written(result.tree), bool(result.loose)
                self.meanings[side.text] = _Meaning(text, result.line, chain.part, loose)
        self.last_result = result
        self.unfinished = {sides[0].text: left_over} if left_over else {}

    def _resumed(self, side: ChainSide, name: str = "") -> _Step | None:
        """The calculation of `Z = ... + ...`, where the very next chain gives its total."""
        step = self.unfinished.get(name)
        if step is None:
            return None
        if side.tokens[0].line - max([step.line, *step.lines_of.values()]) > _RESULT_WITHIN:
            return None
        return replace(step, loose=step.loose or "the calculation and its result stand apart")

    def _step(self, side: ChainSide, part: int) -> _Step | None:
        """The side as a tree, or None if it holds symbols or cannot be read."""
        words: list[str] = []
        unsure = label = ""
        closers: list[str] = []
        for token, following in zip(side.tokens, [*side.tokens[1:], None], strict=True):
            word = _word(token)
            if token.kind is Kind.NAME and token.text != "α":
                applied = following is not None and following.kind in (Kind.OPEN, Kind.TUPLE)
                if applied and RANK_HEAD.fullmatch(token.text) and token.text not in self.meanings:
                    word, label = " rank", token.text
                elif meaning := self.meanings.get(token.text):
                    word, unsure = f"({meaning.text})", unsure or _stale(token, meaning, part)
                else:
                    return None
            if token.kind is Kind.TUPLE and words[-1:] == [" rank"]:
                word = f"({word})"
            elif token.kind is Kind.OPEN:
                # R[...] and R{...} are R(...).
                word, closer = ("(", ")") if words[-1:] == [" rank"] else (word, "")
                closers.append(closer)
            elif token.kind is Kind.CLOSE and closers:
                word = closers.pop() or word
            words.append(word)
        tree = _parsed("".join(words))
        if tree is None or not all(n in _KNOWN or n in self.statements for n in names(tree)):
            return None
        lines_of = {key_of(t.text): t.line for t in side.tokens if t.kind is Kind.TUPLE}
        return _Step(tree, side.tokens[0].line, side.loose, unsure, label, lines_of)

    def _guessed_rank(self, side: ChainSide) -> _Step | None:
        """`R(c_12) = 5` for a cell of a table, or `R(A) = 5` for the result just above it."""
        head, last = side.tokens[0], self.last_result
        kinds = [token.kind for token in side.tokens]
        is_applied = kinds == [Kind.NAME, Kind.OPEN, Kind.NAME, Kind.CLOSE]
        if not (is_applied and RANK_HEAD.fullmatch(head.text)):
            return None
        if cell := _CELL.fullmatch(side.tokens[2].text):
            tree = _parsed(_cell_near(self.paper, head.line, int(cell[1]), int(cell[2])))
        else:
            tree = last.tree if last and head.line - last.line <= _RESULT_WITHIN else None
        if tree is None or not trees.is_fuzzy(tree):
            return None
        return _Step(Call("rank", (tree,)), head.line, "", label=head.text, guessed=True)

    def _note_unread(self, sides: list[ChainSide], steps: list[_Step | None]) -> None:
        for side, step in zip(sides, steps, strict=True):
            kinds = Counter(token.kind for token in side.tokens)
            symbolic = kinds[Kind.NAME] or kinds[Kind.DAMAGED]
            # Pairs are intervals or indices, and what follows a command is its arguments.
            tuples = (t.text for t in side.tokens if t.kind is Kind.TUPLE)
            is_fuzzy = any(len(re.split("[,; ]+", text)) > 2 for text in tuples)
            applied = side.tokens[0].text.startswith("\\m")
            if step is None and is_fuzzy and side.tokens[1:] and not (symbolic or applied):
                cause = "it has a sign, a bracket or a layout that is not understood"
                self.unread.append(Unread(side.tokens[0].line, side.text, cause))

    def _link(self, steps: list[_Step | None]) -> tuple[_Step | None, _Step | None]:
        """Make the statements of a chain. Gives its last tuple, and a calculation left undone."""
        current: _Step | None = None
        result, skipped = None, False
        for step, following in zip(steps, [*steps[1:], None], strict=False):
            if step is None:
                skipped = current is not None
            elif trees.has_tuples(step.tree):
                last = following is None
                current = step if current is None else self._next(current, step, skipped, last)
                result, skipped = current if _is_result(current) else result, False
            elif current is not None and trees.is_numeral(step.tree) and not _is_real(following):
                self._rank(current, step, skipped)
                current = None
            elif current is not None:
                current = replace(current, working=step.tree)
        undone = current is not None and not _is_result(current) and trees.is_fuzzy(current.tree)
        return result, current if undone else None

    def _rank(self, current: _Step, figure: _Step, skipped: bool) -> None:
        value = Call("rank", (current.tree,)) if trees.is_fuzzy(current.tree) else current.tree
        if not trees.has_sides(value):
            self._state(replace(current, tree=value), figure, skipped)

    def _next(self, current: _Step, step: _Step, skipped: bool, last: bool) -> _Step:
        """The step after `current`, with its figures replaced by the ids of their statements."""
        if not trees.is_fuzzy(current.tree) or not trees.is_fuzzy(step.tree):
            return replace(step, label=step.label or current.label)
        pairs = _aligned(current.tree, step.tree)
        if pairs is None and last and trees.is_settled(current.tree):
            self._state(step, replace(current, loose="the result stands first"), skipped)
            return current
        if pairs is None:
            # The step is checked no further, so the figure that it leads to is checked from it.
            return step
        ids = {}
        for value, figure in pairs:
            if self._calculates(value):
                line = step.lines_of.get(key_of_tree(figure), step.line)
                printed = replace(step, tree=figure, line=line)
                ids[id(figure)] = self._state(replace(current, tree=value), printed, skipped)
        among = tuple(ids.values())
        for name in ids.values():
            self.statements[name] = replace(self.statements[name], among=among)
        tree = trees.rewritten(step.tree, lambda n: Identifier(ids[id(n)]) if id(n) in ids else n)
        return replace(step, tree=tree)

    def _calculates(self, tree: Node) -> bool:
        shown = self.statements[tree.name].printed if isinstance(tree, Identifier) else tree
        return not trees.is_settled(shown)

    def _state(self, value: _Step, figure: _Step, skipped: bool) -> str:
        statement = Statement(
            self.paper.new_id(figure.line),
            (min(value.line, figure.line), figure.line),
            value.tree,
            figure.tree,
            loose=value.loose or figure.loose or "a step of it could not be read" * skipped,
            unsure=value.unsure or figure.unsure,
            guessed=value.guessed,
            label=value.label,
            working=value.working,
        )
        self.statements[statement.id] = statement
        return statement.id


def _cell_near(paper: Paper, line: int, row: int, column: int) -> str:
    """A cell of the table of tuples that is nearest to a line; empty if there is none."""
    near = paper.bodies_in(line - _TABLE_WITHIN, line + _TABLE_WITHIN)
    fuzzy = [body for body in near if any(figure.is_fuzzy for figure in body.figures)]
    body = min(fuzzy, key=lambda body: abs(body.first - line), default=None)
    if body is None or row > body.size[0] or column > body.size[1]:
        return ""
    return "".join(figure.text for figure in body.cells[row - 1][column - 1][:1])


def _word(token: TextToken) -> str:
    """The token in the expression language. A damaged tuple is what no parser reads."""
    text = "*" if token.kind is Kind.OPERATOR and token.text in "xX" else token.text
    if token.has_comma:
        text = text.replace(",", "" if re.search(r",\d{3}\b", text) else ".")
    damaged = token.kind is Kind.DAMAGED
    return token.space + ("?" if damaged else text)


def _parsed(text: str) -> Node | None:
    try:
        tree = parse(text)
        for node in filter(trees.is_numeral, walk(tree)):
            numeric_value(node)
    except ExactFuzzyError:
        return None
    sound = trees.is_arithmetic(tree) and all(map(trees.is_tuple, trees.tuples_in(tree)))
    return tree if sound else None


def _stale(token: TextToken, meaning: _Meaning, part: int) -> str:
    """Why a name may no longer mean what it did; empty if there is no reason to think so."""
    far = meaning.part != part or token.line - meaning.line > _NAME_LIFE
    if far or meaning.loose or _VARIABLE.fullmatch(token.text):
        return f"{token.text.lstrip('ᵗ')} is taken to be the earlier {meaning.text}, and may not be"
    return ""


def _is_real(step: _Step | None) -> bool:
    return step is not None and not trees.has_tuples(step.tree)


def _is_result(step: _Step) -> bool:
    return isinstance(step.tree, Identifier) or trees.is_settled(step.tree)


def _aligned(before: Node, after: Node) -> list[tuple[Node, Node]] | None:
    """The parts of `before` that `after` has worked out, each with its tuple."""
    if before == after:
        return []
    if trees.is_tuple(after):
        return [(before, after)] if trees.is_fuzzy(before) else None
    if not isinstance(before, Sum | Product) or not isinstance(after, type(before)):
        return None
    if before.operators != after.operators:
        return None
    pairs: list[tuple[Node, Node]] = []
    for left, right in zip(before.operands, after.operands, strict=True):
        found = _aligned(left, right)
        if found is None or (found and trees.is_settled(left)):
            return None
        pairs += found
    return pairs


def statements_of(chains: Iterable[Chain], paper: Paper) -> tuple[list[Statement], list[Unread]]:
    """The statements of a paper, in order, and the calculations that could not be read."""
    reader = _StatementReader(paper)
    for chain in chains:
        reader.read(chain)
    return list(reader.statements.values()), reader.unread
