"""Other calculations that a printed one may stand for: miscopied, damaged, loosely set, rounded."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import isqrt
from operator import ne

from exactfuzzy.audit.compare.printed import unit_of
from exactfuzzy.documents.document import Document
from exactfuzzy.notation.syntax.tree import Negation, Node, Number, Product, Sum, TupleLiteral, walk
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.scan.equations import expressions as trees
from exactfuzzy.scan.equations.evaluations import Evaluation, StatementEvaluator
from exactfuzzy.scan.equations.statements import Statement
from exactfuzzy.scan.equations.tuples import PrintedTuple, Tuples, key_of, key_of_tree
from exactfuzzy.scan.paper.figures import may_be_rounded

# Changes that are tried in one statement, at most, as each works the whole of it out again.
REPAIRS = 200
# A decimal with a coarser last digit is too near some simple fraction by chance.
_LONG_DECIMAL = Fraction(1, 1000)
# From this last digit down, papers cut digits off as well as round them.
_CUT_OFF = Fraction(1, 100)


def repairs(
    statement: Statement, tree: Node, tuples: Tuples, document: Document
) -> Iterator[tuple[Node, str]]:
    """The calculation with one thing changed, and what to say if the figure then holds."""
    operands = trees.tuples_in(tree)
    beside = _beside(statement, operands, tuples)
    damaged = tuples.damage_near(*statement.lines) or tuples.lacks_minus_signs
    if not statement.is_rank:
        yield _first_negated(tree), "it holds if the dash in front of it is a minus sign"
    for grouped in _regrouped(tree) if isinstance(tree, Sum) else ():
        yield grouped, f"it holds if brackets are missing from {trees.written(grouped)}"
    for operand in operands:
        shown = trees.written(operand)
        for other in (*tuples.twins(key_of(shown)), *_one_entry_off(operand, beside)):
            cause = f"it holds for {other.text}, printed at {document.place(other.line)}"
            if other.tree and other.tree != statement.printed:
                yield _with(tree, operand, other.tree), f"{cause}, in place of {shown}"
        for signed in _with_a_minus(operand) if damaged else ():
            yield _with(tree, operand, signed), f"a minus sign may be lost from {shown}"


def miscopies(
    statement: Statement, tree: Node, tuples: Tuples
) -> Iterator[tuple[Node, Node, Node]]:
    """Each operand, a tuple beside it that it may miscopy, and the calculation with that tuple.

    The two have as many characters, so it is no sign or digit that the text has lost.
    """
    operands = trees.tuples_in(tree)
    beside = _beside(statement, operands, tuples)
    for operand in operands:
        for other in _one_entry_off(operand, beside):
            alike = len(other.key) == len(key_of_tree(operand))
            if alike and other.tree and other.tree != statement.printed:
                yield operand, other.tree, _with(tree, operand, other.tree)


def _beside(
    statement: Statement, operands: list[TupleLiteral], tuples: Tuples
) -> list[PrintedTuple]:
    """The other tuples on the lines of a calculation."""
    near = [] if statement.is_rank else tuples.on_lines(*statement.lines)[:REPAIRS]
    return [other for other in near if other.tree not in operands]


def _with(tree: Node, old: Node, new: Node) -> Node:
    return trees.rewritten(tree, lambda node: new if node == old else node)


def _first_negated(tree: Node) -> Node:
    if isinstance(tree, Sum):
        return replace(tree, operands=(Negation(tree.operands[0]), *tree.operands[1:]))
    return Negation(tree)


def _regrouped(tree: Sum) -> Iterator[Node]:
    """A - B + C as A - (B + C), 2A + B as 2(A + B), and A + B/2 as (A + B)/2."""
    (first, *others), (*leading, last) = tree.operands, tree.operands
    if tree.operators[0] == "-" and others[1:]:
        yield Sum((first, Sum(tuple(others), tree.operators[1:])), ("-",))
    if isinstance(first, Product):
        inside = replace(tree, operands=(first.operands[-1], *others))
        yield replace(first, operands=(*first.operands[:-1], inside))
    if isinstance(last, Product):
        inside = replace(tree, operands=(*leading, last.operands[0]))
        yield replace(last, operands=(inside, *last.operands[1:]))


def _with_a_minus(corners: TupleLiteral) -> Iterator[TupleLiteral]:
    """The tuple with a minus sign on its first entry, on its first two, and so on; or on one."""
    negated = tuple(Negation(item) for item in corners.items)
    for n in range(len(negated)):
        yield replace(corners, items=negated[: n + 1] + corners.items[n + 1 :])
        yield replace(corners, items=(*corners.items[:n], negated[n], *corners.items[n + 1 :]))


def _one_entry_off(corners: TupleLiteral, others: list[PrintedTuple]) -> Iterator[PrintedTuple]:
    for other in others:
        items = other.tree.items if other.tree else ()
        if len(items) == len(corners.items) and sum(map(ne, items, corners.items)) == 1:
            yield other


def within_rounding(
    statement: Statement, tree: Node, nearest: Evaluation, evaluator: StatementEvaluator
) -> bool:
    """Whether the figure could come from operands of which the printed decimals are roundings.

    Each numeral is moved by what its rounding may have lost, and the effects are added.
    """
    heights = {id(corners.height) for corners in trees.tuples_in(tree)}
    numerals = [node for node in walk(tree) if isinstance(node, Number) and id(node) not in heights]
    decimals = [numeral for numeral in numerals if "." in numeral.text]
    pairs = nearest.match.pairs
    if not any(may_be_rounded(numeral.value) for numeral in decimals) or not pairs:
        return False
    if len(decimals) > REPAIRS or not all(
        (pair.exact - pair.entry.value).is_number for pair in pairs
    ):
        return True
    moved = [
        evaluator.evaluation(_moved(tree, n), statement.printed, nearest.choices) for n in decimals
    ]
    shifts = [one.match.pairs for one in moved if one and len(one.match.pairs) == len(pairs)]
    return all(
        pair.agreement.verdict.is_right
        or abs(pair.entry.value - pair.exact) - pair.entry.unit / 2
        < sum(abs(shift[n].exact - pair.exact) for shift in shifts)
        for n, pair in enumerate(pairs)
    )


def unrounded(tree: Node) -> Node:
    """The tree with each long decimal as the simple fraction that it rounds, as 1.8571 is 13/7.

    The denominator has at most half as many digits as the decimal has places, so few do by chance.
    """

    def simplified(numeral: Number) -> Node:
        if (unit := unit_of(numeral.text)) > _LONG_DECIMAL:
            return numeral
        simple = numeral.value.limit_denominator(isqrt(int(1 / unit)) // 2)
        if simple == numeral.value or abs(simple - numeral.value) >= unit:
            return numeral
        return _quotient(simple.numerator, simple.denominator)

    return _with_numerals(tree, simplified)


def _moved(tree: Node, numeral: Number) -> Node:
    """The tree with one numeral raised by what it may have lost: half its last digit, or all."""
    unit = unit_of(numeral.text)
    loss = _quotient(1, (1 if unit <= _CUT_OFF else 2) / unit)
    return _with_numerals(tree, lambda node: Sum((node, loss), ("+",)) if node is numeral else node)


def _quotient(top: int, bottom: Expr) -> Node:
    return Product((Number(str(top)), Number(str(bottom))), ("/",))


def _with_numerals(tree: Node, change: Callable[[Number], Node]) -> Node:
    """The tree with `change` applied to each numeral, in its tuples too, but not to heights."""

    def changed(node: Node) -> Node:
        if isinstance(node, TupleLiteral):
            return replace(node, items=tuple(_with_numerals(item, change) for item in node.items))
        return change(node) if isinstance(node, Number) else node

    return trees.rewritten(tree, changed)
