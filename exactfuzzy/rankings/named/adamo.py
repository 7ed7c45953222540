"""The upper end of the cut at a chosen level."""

from functools import partial

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Derivation
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings.description import Description, between_0_and_1
from exactfuzzy.rankings.ranking import Ranking


@checked
def adamo(level: object = "1/2") -> Ranking:
    """Adamo's index: the upper end of the cut at `level`.

    Parameters
    ----------
    level : real
        From 0 to 1.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> adamo("3/4")(fuzzy(1, 2, 4))
    5/2
    """
    at = between_0_and_1("the level", level)
    return Ranking(f"adamo({at})", partial(_upper_end, at), parameter=at)


def _upper_end(level: Expr, value: FuzzyValue, steps: Derivation | None) -> Expr:
    return value.cut(level, steps=steps)[1]


RANKING = Description(adamo, source="Adamo", place=8, parameter="level")
