"""The choices that a user makes when solving."""

from collections.abc import Mapping
from dataclasses import dataclass

from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.heights import check_height_rule

RANK_OPTIONS = ("ranking", "heights")
# The method for several objectives, where none is named.
DEFAULT_COMPROMISE = "max-min"


@dataclass(frozen=True, slots=True)
class Options:
    """The arguments of `Program.solve` that shape the model."""

    method: str = "ranked"
    ranking: str | Ranking = "default"
    heights: str = "common"
    level: object = None
    goal: object = None
    goal_tolerance: object = None
    as_printed: bool = False
    confined: bool | None = None
    weights: Mapping[str, object] | None = None
    lexicographic: bool = False
    order: object = None

    def __post_init__(self) -> None:
        check_height_rule(self.heights)
