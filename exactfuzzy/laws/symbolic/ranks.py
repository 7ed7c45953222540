"""A rank that is not linear, such as the centroid, as an unknown of its own.

Most laws of order need to know only that the rank exists, and that it lies within the support.
"""

from collections.abc import Callable, Sequence

import sympy

from exactfuzzy.laws.statement.formulas import Formula, Junction, RealRelation, all_of, rising
from exactfuzzy.laws.statement.variables import FuzzyVariable
from exactfuzzy.numbers.reals.scalars import Expr


def with_ranks_unknown(
    query: Formula, variables: Sequence[FuzzyVariable], always: Callable[[Formula], bool]
) -> Formula:
    """A query that has a solution if this one has. `always` proves what is kept of each rank."""
    facts: list[Formula] = []
    unknowns: dict[Expr, Expr] = {}

    def unknown(term: Expr) -> Expr:
        owners = (v for v in variables if term.free_symbols <= {*v.corners, v.height})
        if term in unknowns or not _divides(term) or (owner := next(owners, None)) is None:
            return unknowns.get(term, term)
        first, *_, last = owner.corners
        if always(owner.implies(rising(first, term, last))):
            unknowns[term] = sympy.Symbol(f"rank {len(unknowns)}", real=True)
            facts.append(rising(first, unknowns[term], last))
        return unknowns.get(term, term)

    def rewritten(formula: Formula) -> Formula:
        if isinstance(formula, Junction):
            return Junction(formula.every, tuple(map(rewritten, formula.parts)))
        assert isinstance(formula, RealRelation)
        return RealRelation(unknown(formula.left), formula.sign, unknown(formula.right))

    simpler = rewritten(query)
    return all_of([simpler, *facts]) if facts else query


def _divides(term: Expr) -> bool:
    return any(power.exp.is_negative and power.free_symbols for power in term.atoms(sympy.Pow))
