"""DTraT, of Kahraman and others (2014): the mean of (a1 + h1 a2 + h2 a3 + a4)/4 over both parts.

>>> from exactfuzzy import dtrat, fuzzy
>>> dtrat(fuzzy("((0, .1, .1, .3; 1, 1), (.05, .1, .1, .2; .9, .9))"))
93/800
"""

from exactfuzzy.numbers.compound.family import support_and_core
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.rule import FamilyRule, mean


def _dtrat(number: CompoundNumber) -> Expr | None:
    straight = all(0 < len(part.points or ()) <= 4 for part in number.shapes)
    if not (number.declaration.heights and straight):
        return None
    (heights,) = number.ends
    halves = zip(map(support_and_core, number.shapes), heights[::2], heights[1::2], strict=True)
    return mean((a + h1 * b + h2 * c + d) / 4 for (a, b, c, d), h1, h2 in halves)


#: The default ranking of type-2 and interval-valued numbers.
dtrat = RANKING = Ranking("dtrat", FamilyRule(_dtrat, "type-2"))
