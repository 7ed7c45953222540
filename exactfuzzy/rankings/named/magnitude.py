"""Halfway between the graded mean and the middle of the core.

>>> from exactfuzzy import fuzzy
>>> from exactfuzzy.toolbox import magnitude
>>> magnitude(fuzzy(1, 2, 4))
25/12
"""

from exactfuzzy.numbers import alpha
from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import (
    CORE_LOWER,
    CORE_UPPER,
    HEIGHT,
    LOWER,
    UPPER,
    Integrand,
)

magnitude = Ranking(
    "magnitude", Integrand(alpha * (LOWER + UPPER + CORE_LOWER + CORE_UPPER) / (2 * HEIGHT**2))
)

RANKING = Description(magnitude, source="Abbasbandy and Hajjari", place=5, scan_order=3)
