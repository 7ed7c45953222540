"""A statement tried under every known convention, with its operands as they are printed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from exactfuzzy.audit import Verdict
from exactfuzzy.audit.compare.match import HEIGHT, Match, Pair, match
from exactfuzzy.audit.compare.printed import read_printed
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import evaluate, parse, read_ranking
from exactfuzzy.notation.syntax.literals import is_valid, numeric_value
from exactfuzzy.notation.syntax.tree import Call, Identifier, Node, Product, TupleLiteral, walk
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.scan.catalogue import USUAL_RANKING, likely_rankings
from exactfuzzy.scan.equations import expressions as trees
from exactfuzzy.scan.equations.declared import Declared
from exactfuzzy.scan.equations.statements import Statement
from exactfuzzy.scan.equations.tuples import Tuples

# A rank-scaled product, with the rank taken of the first factor.
REVERSED = "rank-scaled (factors swapped)"
SPREADS = "mode and spreads"
# A rank at the least height of the numbers compared, which follows these words.
_LOWERED = "lowered to "

_ON_CORNERS = {
    "subtraction": ("crossed", "componentwise"),
    "product": ("minmax", "componentwise", "rank-scaled", REVERSED),
    "division": ("minmax", "componentwise"),
}
_ON_SIDES = {"subtraction": ("crossed",), "product": ("exact", "cut-ends"), "division": ("exact",)}

# One of the rankings often fits a figure to one decimal place by chance, and seldom to two.
_TELLING_UNIT = Fraction(1, 100)

# The name of a convention for each matter, such as "minmax" for "product".
Choices = Mapping[str, str]


@dataclass(frozen=True)
class Evaluation:
    """A choice for each convention that bears on a statement, and how the figure then stands."""

    choices: Choices
    match: Match

    @property
    def fits(self) -> bool:
        return self.match.verdict.is_right

    @property
    def faults(self) -> list[Pair]:
        """The entries that differ."""
        return [pair for pair in self.match.pairs if not pair.agreement.verdict.is_right]

    @property
    def is_near_miss(self) -> bool:
        """Whether all entries but one agree, of a triangle's three or more."""
        return len(self.match.pairs) > 2 and len(self.faults) == 1

    @property
    def misses_only_height(self) -> bool:
        return [pair.name for pair in self.faults] == [HEIGHT]

    @property
    def ranking(self) -> str:
        """Empty if no ranking bears on the statement."""
        return self.choices.get("ranking", "")

    @property
    def in_spreads(self) -> bool:
        """Whether its tuples are read as a mode and spreads, and not as corners."""
        return self.choices.get("notation") == SPREADS

    @property
    def is_telling(self) -> bool:
        """Whether it fits too closely for chance, among the many rankings that are tried."""
        entry = self.match.pairs[0].entry if self.match.pairs else None
        fine = entry is not None and entry.unit <= _TELLING_UNIT
        return self.match.verdict is Verdict.EXACT or (self.fits and fine)


@dataclass(frozen=True)
class StatementEvaluator:
    """What the statements of one paper are tried with. `figures` are the printed ones, by id."""

    figures: Mapping[str, Node]
    declared: Declared
    tuples: Tuples

    def as_printed(self, tree: Node) -> Node:
        """The tree with each earlier statement as its printed figure."""

        def printed(node: Node) -> Node:
            return self.figures.get(node.name, node) if isinstance(node, Identifier) else node

        return trees.rewritten(tree, printed)

    def operands(self, statement: Statement) -> list[TupleLiteral]:
        """The tuples that a statement works from, as they are printed."""
        return trees.tuples_in(self.as_printed(statement.value))

    def evaluations(self, statement: Statement) -> list[Evaluation]:
        """The statement under each convention, the usual ones first."""
        tree = self.as_printed(statement.value)
        options = self._options(tree)
        each = (dict(zip(options, names, strict=True)) for names in product(*options.values()))
        return list(filter(None, (self.evaluation(tree, statement.printed, one) for one in each)))

    def evaluation(self, value: Node, printed: Node, choices: Choices) -> Evaluation | None:
        """One evaluation; None if the value cannot be worked out so."""
        try:
            return Evaluation(choices, self._match(value, printed, choices))
        except ExactFuzzyError:
            return None

    def _match(self, tree: Node, printed: Node, choices: Choices) -> Match:
        keys, shape = audit_conventions(choices), self.tuples.shape
        arithmetic = replace(
            Arithmetic.named("standard"), **{k: keys[k] for k in Arithmetic.CHOICES if k in keys}
        )
        value = evaluate(
            read_as(tree, choices),
            arithmetic=arithmetic,
            ranking=read_ranking(keys.get("ranking", USUAL_RANKING)),
            heights=keys.get("heights", "common"),
            shape=shape,
            improper=True,
        )
        return match(read_printed(trees.written(read_as(printed, choices)), shape=shape), value)

    def _options(self, tree: Node) -> dict[str, Sequence[str]]:
        known = _ON_SIDES if trees.has_sides(tree) else _ON_CORNERS
        options: dict[str, Sequence[str]] = {key: known[key] for key in trees.operations(tree)}
        tuples = trees.tuples_in(tree)
        heights = {corners.height for corners in tuples}
        if len(heights) > 1:
            options["unequal_heights"] = ("keep-corners", "cut-off")
        if any(isinstance(node, Call) and node.name == "rank" for node in walk(tree)):
            count = max(len(corners.items) for corners in tuples)
            options["ranking"] = likely_rankings([USUAL_RANKING, *self.declared.formulas], count)
            if heights != {None} or self.tuples.shape:
                options["heights"] = ("common", "ignore", *self._lowerings(heights))
        if all(map(_may_be_spreads, tuples)) and (
            self.declared.spreads or not all(map(_may_be_corners, tuples))
        ):
            options["notation"] = ("corners", SPREADS)
        return options

    def _lowerings(self, heights: set[Node | None]) -> Iterator[str]:
        own = [numeric_value(height) for height in heights if height and trees.is_numeral(height)]
        for height in self.tuples.low_heights:
            if own and numeric_value(height) < min(own):
                yield _LOWERED + trees.written(height)


def _may_be_corners(corners: TupleLiteral) -> bool:
    return not trees.is_settled(corners) or is_valid(corners)


def _may_be_spreads(corners: TupleLiteral) -> bool:
    spreads = [trees.written(item) for item in corners.items[-2:]]
    plain = trees.is_settled(corners) and not trees.has_sides(corners) and not corners.spreads
    return len(corners.items) in (3, 4) and plain and "-" not in "".join(spreads)


def audit_conventions(choices: Choices) -> dict[str, str]:
    """The choices as an audit's keys. Those that are no key are made by `read_as`."""
    keys = {key: name for key, name in choices.items() if key != "notation"}
    if keys.get("heights", "").startswith(_LOWERED):
        keys["heights"] = "common"
    return keys | {"product": "rank-scaled"} if keys.get("product") == REVERSED else keys


def read_as(tree: Node, choices: Choices) -> Node:
    """The tree with its factors swapped, tuples as spreads or ranks lowered, if so chosen."""
    _, lowered, height = choices.get("heights", "").partition(_LOWERED)

    def change(node: Node) -> Node:
        if isinstance(node, TupleLiteral) and choices.get("notation") == SPREADS:
            return replace(node, spreads=True)
        if lowered and isinstance(node, Call) and node.name == "rank":
            return replace(node, arguments=(Call("with_height", (*node.arguments, parse(height))),))
        swapped = choices.get("product") == REVERSED
        if swapped and isinstance(node, Product) and "/" not in node.operators:
            return replace(node, operands=node.operands[::-1])
        return node

    return trees.rewritten(tree, change)
