"""Ranking functions: exact reals by which fuzzy numbers are put in order."""

from exactfuzzy.rankings.catalogue import DEFAULT, DESCRIPTIONS, FAMILIES, FUNCTION_NAMES, RANKINGS
from exactfuzzy.rankings.heights import HEIGHT_RULES
from exactfuzzy.rankings.named.area import area
from exactfuzzy.rankings.named.common_mean import common_mean
from exactfuzzy.rankings.named.yager import robust, yager
from exactfuzzy.rankings.ranking import Ranking

__all__ = [
    "DEFAULT",
    "DESCRIPTIONS",
    "FAMILIES",
    "FUNCTION_NAMES",
    "HEIGHT_RULES",
    "RANKINGS",
    "Ranking",
    "area",
    "common_mean",
    "robust",
    "yager",
]
