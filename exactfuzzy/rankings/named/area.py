"""The area under the membership function.

>>> from exactfuzzy import fuzzy, area
>>> area(fuzzy(1, 2, 4))
3/2
"""

from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import LOWER, UPPER, Integrand

area = Ranking("area", Integrand(UPPER - LOWER))

RANKING = Description(area, source="Roseline and Amirtharaj (2014)", place=2, scan_order=5)
