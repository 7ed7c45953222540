"""The mean of the cut's midpoint, each level weighted by itself.

>>> from exactfuzzy import fuzzy
>>> from exactfuzzy.toolbox import graded_mean
>>> graded_mean(fuzzy(1, 2, 4))
13/6
"""

from exactfuzzy.numbers import alpha
from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import HEIGHT, LOWER, UPPER, Integrand

graded_mean = Ranking("graded-mean", Integrand(alpha * (LOWER + UPPER) / HEIGHT**2))

RANKING = Description(graded_mean, source="Chen and Hsieh", place=4, scan_order=2)
