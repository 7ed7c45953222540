"""Yager's index: the midpoint of the cut, integrated from 0 to the height.

>>> from exactfuzzy import fuzzy, yager
>>> yager(fuzzy(1, 2, 4))
9/4
"""

from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import LOWER, UPPER, Integrand

yager = Ranking("yager", Integrand((LOWER + UPPER) / 2))

#: The name that the transportation literature gives to it.
robust = yager

RANKING = Description(yager, source="Yager", place=1, aliases=("robust",), scan_order=1)
