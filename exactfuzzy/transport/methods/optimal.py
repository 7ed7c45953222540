"""The exact optimum of the ranked problem, in the form of a method. Its amounts are crisp."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.optimum.network import Shortfall
from exactfuzzy.transport.ranked.feasibility import cause
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau


def optimal(tableau: Tableau) -> None:
    """Take the plan of the network simplex method."""
    solved = tableau.ranked.solved()
    if isinstance(solved, Shortfall):
        raise Stuck("There is no plan", cause(tableau.ranked, solved))
    tableau.adopt(solved.flows)


METHOD = TableMethod(
    "optimal",
    "Certified optimum",
    optimal,
    place=0,
    optimal="always",
    is_reference=True,
    any_optimum=True,
)
