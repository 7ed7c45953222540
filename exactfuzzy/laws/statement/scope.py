"""Exactly what a verdict is about: the class of numbers, the hypotheses and the conventions."""

from exactfuzzy.derivation import Math, Term
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.statement.typesetting import typeset
from exactfuzzy.notation import Node, parse
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.notation.syntax.groups import is_compound_tuple
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.rankings import FUNCTION_NAMES
from exactfuzzy.rankings.compound.catalogue import compound_ranking_names, suited

_REAL_FUNCTIONS = {
    "lower",
    "upper",
    "height",
    "membership",
    "corner",
    *FUNCTION_NAMES,
    "degree",
    *compound_ranking_names(),
}


def scope(law: Law, *, as_text: bool = False) -> list[Term]:
    """The parts of a phrase. The hypotheses are mathematics, unless wanted `as_text`."""
    parts: list[Term] = [_ranges(law)]
    for count, text in enumerate([*map(str, law.declared), *law.assume]):
        tree = parse(text)
        condition = text if as_text else typeset(tree)
        if isinstance(tree, nodes.Logic) and tree.operators[0] != "and":
            condition = f"({text})" if as_text else Math("(", condition, ")")
        parts += [" and " if count else ", where ", condition]
    return [*parts, *(f"; {words}" for words in _conventions(law))]


def _ranges(law: Law) -> str:
    ranges = []
    if law.variables and law.family:
        ranges.append(f"{_family(law)} {', '.join(v.name for v in law.variables)}")
    elif law.variables:
        heights = "any heights" if law.generalized else "height 1"
        ranges.append(f"{law.shape}s {', '.join(v.name for v in law.variables)} of {heights}")
    if law.reals:
        ranges.append(f"reals {', '.join(map(str, law.reals))}")
    if law.has_level:
        ranges.append("levels alpha up to the least height")
    return "for all " + " and ".join(ranges) if ranges else "for these numbers"


def _family(law: Law) -> str:
    number = law.variables[0].number
    if not number.parts:
        return f"{law.family} degrees"
    # On symbols, the lower core of a type-2 number is taken to lie within the upper one.
    nested = has_family(number) and number.declaration.heights
    return f"{'nested ' * nested}{law.family} {law.shape}s"


def _conventions(law: Law) -> list[str]:
    """Those that the law may call on."""
    has_tuples = any(isinstance(node, nodes.TupleLiteral | nodes.Grouped) for node in law.parts)
    if not (law.variables or has_tuples):
        return []
    called = {node.name for node in law.parts if isinstance(node, nodes.Call)}
    by_rank = called & {"rank", "least", "greatest"} or any(
        isinstance(node, nodes.Relational)
        and set(node.operators) - {"==", "!="}
        and any(_may_be_fuzzy(law, operand) for operand in node.operands)
        for node in law.parts
    )
    words = [f"{law.arithmetic} arithmetic"]
    ranking = suited(law.ranking, (v.number for v in law.variables if law.family))
    written = not law.variables and (law.family or any(map(is_compound_tuple, law.parts)))
    name = "the family's own" if written and law.ranking.by_family else ranking.name
    words += [f"ranking {name}"] * bool(by_rank)
    return words + [f"{law.heights} heights in ranks"] * law.generalized


def _may_be_fuzzy(law: Law, node: Node) -> bool:
    if isinstance(node, nodes.Identifier):
        return node.name[0].isupper()
    if isinstance(node, nodes.Call) and node.name in {*_REAL_FUNCTIONS, *law.functions}:
        return False
    return isinstance(node, nodes.TupleLiteral | nodes.Grouped) or any(
        _may_be_fuzzy(law, n) for n in node.children
    )
