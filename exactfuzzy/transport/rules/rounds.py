"""What makes sure that a repeated step comes to an end."""

from collections.abc import Iterator
from itertools import count

from exactfuzzy.transport.tableau.notes import say
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau

# A step that is not certain to end is repeated at most this often for each row and column.
# More would let a slow run finish, and make each endless one longer.
ROUNDS_PER_LINE = 5


def use_ranks_unless_linear(tableau: Tableau) -> None:
    """For a method that is exact only if ranks add and subtract: else it works on the ranks."""
    if not tableau.linear and not tableau.ties.otherwise("the entries stay fuzzy"):
        tableau.ranks_first = True
        say(tableau, "Ranks do not add and subtract here, so the method works on the ranks.")


def rounds(tableau: Tableau, step: str, *, certain: bool = True) -> Iterator[int | None]:
    """The rounds of a repeated step, which is `certain` to end if ranks add and subtract.

    Otherwise they are limited, and numbered so that a checkpoint can tell them apart.
    """
    if certain and tableau.linear:
        yield from (None for _ in count())
    limit = ROUNDS_PER_LINE * (len(tableau.supply) + len(tableau.demand))
    yield from range(limit)
    raise Stuck(step, f"under these conventions the step has not ended after {limit} rounds")
