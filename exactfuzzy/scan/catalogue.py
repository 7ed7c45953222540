"""The rankings and methods that a scan knows, as their descriptions and the vocabulary say."""

from collections.abc import Sequence

from exactfuzzy.documents.vocabulary import concepts
from exactfuzzy.rankings import DEFAULT, DESCRIPTIONS
from exactfuzzy.transport.methods import METHODS

#: The ranking of a paper that shows no other.
USUAL_RANKING = DEFAULT.name
_TRIED = sorted(
    (name for name, one in DESCRIPTIONS.items() if one.scan_order and name not in one.aliases),
    key=lambda name: DESCRIPTIONS[name].scan_order,
)
#: The rankings that the vocabulary has words for.
NAMED_RANKINGS = [name for name in concepts() if name in DESCRIPTIONS]

#: The methods that the vocabulary has words for. No other is loaded. "Optimal" names no method.
NAMED_METHODS = [name for name in concepts() if name in METHODS and not METHODS[name].is_reference]
#: Those that give a first plan.
HEURISTICS = [name for name in NAMED_METHODS if METHODS[name].optimal == "not always"]
#: Those whose name alone shows what a paper is doing, and those of them that are for shipping.
TEXTBOOK_METHODS = [name for name in NAMED_METHODS if METHODS[name].is_textbook]
SHIPPING_METHODS = [name for name in TEXTBOOK_METHODS if not METHODS[name].assignments_only]


def likely_rankings(first: Sequence[str], count: int) -> list[str]:
    """These rankings, and then those that papers most use on numbers of so many corners."""
    return list(dict.fromkeys((*first, USUAL_RANKING, mean_of_corners(count), *_TRIED)))


def mean_of_corners(count: int) -> str:
    """The formula of the plain mean of so many corners."""
    return f"({' + '.join(f'a{k + 1}' for k in range(count))}) / {count}"
