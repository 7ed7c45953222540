"""The distance from the origin to the centre of gravity of the region under the membership.

>>> from exactfuzzy import calc
>>> calc("centroid_distance((0.4, 0.7, 1))")
sqrt(541)/30
"""

import sympy

from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.named.centroid import centroid, vertical_centroid
from exactfuzzy.rankings.ranking import Ranking


def _distance(value: FuzzyValue, steps: Derivation | None) -> Expr:
    x, y = centroid(value), vertical_centroid(value)
    if steps is not None:
        steps.say("The centroid is ", Math(Name("x"), "=", x, ",", Name("y"), "=", y), ".")
    return sympy.sqrt(x**2 + y**2)


centroid_distance = Ranking("centroid-distance", _distance)

RANKING = Description(centroid_distance, source="after Cheng", place=9, usual=False)
