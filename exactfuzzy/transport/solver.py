"""A method's plan, set beside the certified optimum.

This is the one module above it that `problem.py` reaches forward to, for `TransportProblem.solve`
and `.ranked`; so it also offers the types of their signatures.
"""

from __future__ import annotations

from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, unknown
from exactfuzzy.progress import Progress
from exactfuzzy.transport.methods import METHODS, is_reference
from exactfuzzy.transport.optimum.network import Shortfall
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.runs.outcome import TieBreaks, procedure, run
from exactfuzzy.transport.runs.tie_search import search_ties
from exactfuzzy.transport.solution import Solution
from exactfuzzy.transport.symbolic.region import PlanRegion, region_of
from exactfuzzy.transport.symbolic.solution import solve_symbolic
from exactfuzzy.transport.symbolic.table import symbolic_table
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau

__all__ = [
    "PlanRegion",
    "Procedure",
    "RankedProblem",
    "Solution",
    "is_reference",
    "region_of",
    "solve",
    "solve_symbolic",
    "symbolic_table",
]

TIE_RULES = ("first", "all")


def solve(
    ranked: RankedProblem,
    method: str | Procedure = "optimal",
    *,
    start: object = None,
    ties: str = "first",
    budget: int | None = None,
    steps: Derivation | None = None,
    progress: Progress | None = None,
) -> Solution:
    """See `TransportProblem.solve`."""
    if ties not in TIE_RULES:
        raise unknown("rule for ties", str(ties), TIE_RULES)
    if budget is not None and ties != "all":
        raise InputError("a budget is for the search of all ties, which was not asked for")
    function = procedure(ranked, method, start)
    name = method if isinstance(method, str) else getattr(method, "__name__", "own method")
    if callable(method) and name in METHODS:
        name = f"{name} (your own)"
    outcome = None
    tie_breaks = TieBreaks((), True, 0) if ties == "all" else None
    if not isinstance(ranked.solved(progress), Shortfall):
        outcome = run(function, Tableau(ranked, progress=progress))
        if ties == "all":
            found = search_ties(ranked, function, budget=budget, progress=progress)
            tie_breaks = TieBreaks(tuple(found), found.complete, found.runs)
    solution = Solution(ranked, name, function, outcome, tie_breaks)
    if steps is not None:
        solution.record(steps, working=True)
    return solution
