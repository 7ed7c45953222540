"""The score of degrees, as their family defines it. Of intervals, it is the mean at the two ends.

A neutrosophic triangle scores (a + b + c)(2 + t - i - f)/8. For a trapezoid the divisor is 16.

>>> from exactfuzzy import fuzzy, score
>>> score(fuzzy("<(5, 6, 7); 0.8, 0.15, 0.2>"))
441/80
"""

from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.rule import FamilyRule, mean

# By the count of corners.
_DIVISORS = {3: 8, 4: 16}


def _score(number: CompoundNumber) -> Expr | None:
    of = number.declaration.score
    if of is None:
        return None
    if not number.shapes:
        return mean(of(*end) for end in number.ends)
    points = number.shapes[0].points or ()
    points = points * 3 if len(points) == 1 else points
    if number.family != "neutrosophic" or number.shapes[1:] or len(points) not in _DIVISORS:
        return None
    return sum(points) * mean(2 + t - i - f for t, i, f in number.ends) / _DIVISORS[len(points)]


#: The default ranking of neutrosophic numbers, and of degrees alone.
score = RANKING = Ranking("score", FamilyRule(_score))
