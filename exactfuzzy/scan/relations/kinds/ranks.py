"""The ranks of a table of fuzzy numbers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import from_corners
from exactfuzzy.scan.catalogue import likely_rankings, mean_of_corners
from exactfuzzy.scan.problems.rankings.fitted import fitted_ranking
from exactfuzzy.scan.relations.evidence import LINKED, weigh
from exactfuzzy.scan.relations.figure_table import FigureTable, Pairs, paired
from exactfuzzy.scan.relations.hypothesis import EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.kinds.amounts import unless_balancing
from exactfuzzy.scan.relations.listed import is_listed
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import NOISE_PLACES, Term

# So many lopsided numbers show which ranking is meant. All rankings agree on symmetric ones.
_LOPSIDED = 3
# Fewer distinct ranks, zeros aside, are given by some ranking by chance.
_DISTINCT = 3
# The bits that each weight of a fitted formula costs.
_WEIGHT = 4


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    if table.is_fuzzy:
        return
    for name, pairs, source in setting.pairings(table):
        for hypothesis in rank_hypotheses(name, pairs, table, source, setting):
            yield hypothesis
            keys = dict(hypothesis.conventions)
            margins = _hypothesis(name, source, keys, _amounts(table, source), LINKED)
            yield replace(margins, doubt=partial(unless_balancing, table))
    # A list in the prose runs through the margins too.
    for source in setting.earlier if is_listed(table.body) else ():
        if source.body.size == table.body.size:
            pairs = list(chain(*map(paired, table.first_entries, source.first_entries)))
            yield from rank_hypotheses(source.name, pairs, table, source, setting)


def rank_hypotheses(
    name: str, pairs: Pairs, table: FigureTable, source: FigureTable, setting: Setting
) -> Iterator[Hypothesis]:
    """The hypotheses that hold of pairs of a rank and its number, up to one with no exception."""
    usable = _rankable(pairs)
    if (
        len({rank.value for rank, _ in usable if rank.size}) < _DISTINCT
        or 2 * len(usable) < len(pairs)
        or not _rise_together(usable)
    ):
        return
    is_named = False
    for keys in _rankings(usable, source, setting):
        if fit := weigh(_hypothesis(name, source, keys, usable, 0), table):
            is_named = True
            # Weighing has used up the predictions, which are made as they are needed.
            yield _hypothesis(name, source, keys, usable, 0)
            if not fit.slips:
                return
    figures = [(rank.figure, number.figure) for rank, number in usable]
    if not is_named and (formula := fitted_ranking(figures)):
        keys = {"ranking": formula, "heights": "ignore"}
        yield _hypothesis(name, source, keys, usable, -_WEIGHT * len(usable[0][1].value))


def _rankable(pairs: Pairs) -> Pairs:
    return [(rank, old) for rank, old in pairs if len(rank.value) == 1 and len(old.value) > 2]


def _amounts(table: FigureTable, source: FigureTable) -> Pairs:
    return _rankable(list(chain(*map(paired, table.margins("amount"), source.margins("amount")))))


def _rise_together(pairs: Pairs) -> bool:
    """Whether the greater numbers mostly have the greater ranks, as under any ranking."""
    ranks = [rank.size for rank, _ in sorted(pairs, key=lambda pair: pair[1].size)]
    half = (len(ranks) + 1) // 2
    rises = [low <= high for low, high in zip(ranks, ranks[half:], strict=False)]
    return 2 * sum(rises) >= len(rises)


def _rankings(pairs: Pairs, source: FigureTable, setting: Setting) -> list[dict[str, str]]:
    count = len(pairs[0][1].value)
    mean = mean_of_corners(count)
    own = [source.problem.conventions.get("ranking", mean)] if source.problem else []
    names = likely_rankings([*own, *setting.rankings.stated], count)
    has_heights = any(";" in number.figure.text for _, number in pairs)
    rules = ("own", "ignore") if has_heights else ("common",)
    return [{"ranking": name, "heights": rule} for name in names for rule in rules]


def _hypothesis(
    name: str, source: FigureTable, keys: dict[str, str], pairs: Pairs, prior: float
) -> Hypothesis:
    says = f"the rank of {name} by {keys['ranking']}"
    return Hypothesis(says, _ranks(pairs, keys), [source], prior, keys, _doubt)


def _ranks(pairs: Pairs, keys: dict[str, str]) -> Iterator[Prediction]:
    ranking = read_ranking(keys["ranking"])
    for entry, old in pairs:
        # A ranking may refuse a shape, or corners that are out of order.
        with suppress(ExactFuzzyError, TypeError):
            number = from_corners(old.figure.corners, height=old.figure.height, improper=True)
            rank = float(ranking.ranks([number], heights=keys["heights"])[0])
            yield entry, [Term((rank,), old.error, "rank({})", (old,))]


def _doubt(fit: Fit, miss: EntryMatch) -> str:
    number = miss.term.parts[0].value
    shown = {term.parts[0].value for _, term in fit.fitting if _is_lopsided(term.parts[0].value)}
    within = min(number) <= miss.entry.size <= max(number)
    if within and _is_lopsided(number) and len(shown) < _LOPSIDED:
        return "the other numbers are too symmetric to show which ranking is meant"
    return ""


def _is_lopsided(corners: Sequence[float]) -> bool:
    return (
        len({round(a + b, NOISE_PLACES) for a, b in zip(corners, reversed(corners), strict=True)})
        > 1
    )


RELATION = Relation(
    "a table of ranks: by a named ranking, the paper's formula, or a fitted one", propose, order=3
)
