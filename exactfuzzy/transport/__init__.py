"""Transportation and assignment problems: published methods, and the certified optimum."""

from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.solution import Solution
from exactfuzzy.transport.symbolic.region import PlanRegion
from exactfuzzy.transport.symbolic.solution import SymbolicSolution
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau

__all__ = [
    "PlanRegion",
    "RankedProblem",
    "Solution",
    "Stuck",
    "SymbolicSolution",
    "Tableau",
    "TransportProblem",
]
