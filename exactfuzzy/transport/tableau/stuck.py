"""How a method says that it cannot go on."""

from exactfuzzy.errors import ExactFuzzyError


class Stuck(ExactFuzzyError):
    """Raised by a method whose rules do not say how to go on.

    Parameters
    ----------
    step : str
        The step of the method that cannot be carried out.
    reason : str
        Why not.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> def hesitant(tableau):
    ...     raise Stuck("Step 2", "no cell is the cheapest")
    >>> TransportProblem([[1, 1], [1, 1]]).solve(hesitant).reason
    'Step 2: no cell is the cheapest'
    """

    def __init__(self, step: str, reason: str) -> None:
        super().__init__(step, reason)

    def __str__(self) -> str:
        return ": ".join(map(str, self.args))


class Unsolvable(Stuck):
    """Raised by a method that has proved its own, stricter model to have no solution."""
