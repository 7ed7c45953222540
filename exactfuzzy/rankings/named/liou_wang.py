"""The total integral: a weighted mean of the integrals of the two sides."""

from exactfuzzy.arguments import checked
from exactfuzzy.rankings.description import Description, between_0_and_1
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import LOWER, UPPER, Integrand


@checked
def liou_wang(optimism: object = "1/2") -> Ranking:
    """Liou and Wang's total integral: the upper end has the weight `optimism`, from 0 to 1.

    Parameters
    ----------
    optimism : real
        The weight of the upper side; the lower has the rest.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> liou_wang(1)(fuzzy(1, 2, 4))
    3
    """
    weight = between_0_and_1("the index of optimism", optimism)
    rule = Integrand((1 - weight) * LOWER + weight * UPPER)
    return Ranking(f"liou-wang({weight})", rule, parameter=weight)


RANKING = Description(liou_wang, source="Liou and Wang", place=7, parameter="optimism")
