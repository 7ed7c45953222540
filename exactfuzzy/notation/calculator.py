"""An expression, with its names and conventions all given as a user writes them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, located, quoted
from exactfuzzy.notation.definitions import definitions_in_order
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.evaluator import Evaluator
from exactfuzzy.notation.evaluation.shapes import shape_name
from exactfuzzy.notation.evaluation.values import Value, entrywise, real, require_ordinary
from exactfuzzy.notation.rankings import read_ranking
from exactfuzzy.notation.symbols import as_list
from exactfuzzy.notation.syntax.parser import parse
from exactfuzzy.notation.syntax.tree import Call, Node, placed
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import Ranking


class Ends(NamedTuple):
    """The two ends of a cut."""

    lower: Expr
    upper: Expr

    def __repr__(self) -> str:
        return repr(tuple(self))


@recorded
def calc(
    text: str,
    names: Mapping[str, object] | None = None,
    *,
    arithmetic: Arithmetic | str = "exact",
    ranking: Ranking | str = "default",
    heights: str = "common",
    shape: str | None = None,
    family: str | None = None,
    assume: Iterable[str | Expr] = (),
    steps: Derivation | None = None,
) -> Value:
    """The exact value of an expression.

    Parameters
    ----------
    text : str
        The expression.
    names : mapping, optional
        Values, or further expressions, by name. Any other letter is a symbol.
    arithmetic : Arithmetic or str
        The conventions for the operations.
    ranking : Ranking or str
        What `rank` and the comparisons use.
    heights : str
        The rule for heights: "common" (the least of them), "own" or "ignore" (1).
    shape : str, optional
        What a tuple is where its length leaves a doubt, such as "triangle"; or "lr" for a mode and
        spreads.
    family : str, optional
        The family of its tuples, such as "pythagorean", where their notation leaves that open.
    assume : iterable of str or SymPy inequalities
        What is known of the symbols.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> calc("yager(A * (2,4,7))", {"A": "(1,2,3)"})
    28/3
    >>> calc("(1,2,3) * (2,4,7)", arithmetic="standard")
    FuzzyNumber(2, 8, 21)
    """
    if not isinstance(text, str):
        raise InputError(f"an expression is a text, not {type(text).__name__}")
    tree = parse(text, names or ())
    context = Context(
        Arithmetic.named(arithmetic),
        read_ranking(ranking),
        heights,
        shape_name(shape, family),
        steps=steps,
    )
    scope: dict[str, Value] = {}
    evaluator = Evaluator(context, scope, symbols=True)
    for fact in as_list(assume):
        with located(f"the assumption {quoted(str(fact))}"):
            context.assume(evaluator.condition(parse(fact)) if isinstance(fact, str) else fact)
    for name, definition in definitions_in_order(names or {}):
        with located(name):
            scope[name] = (
                evaluator.value(definition) if isinstance(definition, Node) else definition
            )
    return _ends(tree, evaluator) or evaluator.value(tree)


def _ends(tree: Node, evaluator: Evaluator) -> Value:
    """A cut that is the whole expression, as its two ends, whether or not they are symbolic."""
    if not (isinstance(tree, Call) and tree.name == "cut" and len(tree.arguments) == 2):
        return None
    number, level = map(evaluator.value, tree.arguments)
    context = evaluator.context

    def ends(entry: Value, at: Value) -> Ends:
        require_ordinary(entry, "cut")
        return Ends(*context.number(entry).cut(real(at), steps=context.steps))

    with placed(tree.span):
        return entrywise(ends, number, level)
