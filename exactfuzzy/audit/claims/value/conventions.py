"""The other conventions that could change the value of an expression."""

from collections.abc import Mapping

from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import BY_RANK, RANKING_FUNCTIONS, Formula
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.notation.evaluation.shapes import family_and_shape
from exactfuzzy.notation.syntax import groups
from exactfuzzy.notation.syntax.tree import Call, Power, Product, Relational, Sum

_RANKED = {*BY_RANK, *RANKING_FUNCTIONS}


def other_conventions(
    case: ClaimCase, formulas: tuple[Formula, ...], rules: Rules
) -> Mapping[str, Rules]:
    """Those that the formulas make use of, by name, for a diagnosis to try."""
    nodes = [node for formula in formulas for node in case.ledger.nodes(formula.tree)]
    called = {node.name for node in nodes if isinstance(node, Call)}
    ranks = called & _RANKED or any(isinstance(node, Relational) for node in nodes)
    computes = called - _RANKED or any(isinstance(node, Sum | Product | Power) for node in nodes)
    arithmetics = rules.other_arithmetics if computes or "penalty" in called else {}
    if has_compounds(case, formulas):
        rankings = rules.family_rankings if ranks else {}
        return (arithmetics and arithmetics | rules.other_degrees) | rankings
    return arithmetics | (rules.other_rankings if ranks else {})


def has_compounds(case: ClaimCase, formulas: tuple[Formula, ...]) -> bool:
    """Whether numbers of a family may go into the value: declared, written, or in a table."""
    nodes = (node for formula in formulas for node in case.ledger.nodes(formula.tree))
    if family_and_shape(case.conventions.shape)[0] or any(map(groups.is_compound_tuple, nodes)):
        return True
    return any(problem.compounds for problem in case.data.problems.values())
