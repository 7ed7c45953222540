"""Substitutions of printed figures for true ones, as a paper makes by going on from a slip."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice, product
from math import prod
from typing import TypeAlias

from exactfuzzy.audit.cells import label
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.expressions.ledger import CarriedValue, Key, Ledger
from exactfuzzy.audit.results import Verdict
from exactfuzzy.numbers import compare
from exactfuzzy.wording import listing

# All are tried while there are no more than this, which is every choice among ten faulty figures.
_MOST_TRIED = 1_024
# Leaving figures out one at a time costs an evaluation each, so it is done for no more than these.
_PRUNED = 32

# The earlier figures that are taken as the paper had them. All others keep their true values.
Substitution: TypeAlias = dict[Key, CarriedValue]
Choices: TypeAlias = Mapping[Key, tuple[CarriedValue, ...]]
# The comparison under a substitution, or None if the substitution cannot be evaluated.
Trial: TypeAlias = Callable[[Substitution], Match | None]


def choices_behind(
    ledger: Ledger, formulas: Iterable[Formula], rules: Rules
) -> tuple[Choices, str]:
    """The earlier figures that the paper had otherwise, and the first doubt among the sources."""
    discrepancies = {
        key: ledger.discrepancy(key) for f in formulas for key in ledger.sources(f, rules)
    }
    choices = {
        key: discrepancy.variants
        for key, discrepancy in discrepancies.items()
        if discrepancy.variants
    }
    return choices, ledger.doubt(discrepancies)


def as_printed(choices: Choices) -> Substitution:
    """Every earlier figure as it was printed."""
    return {key: variants[0] for key, variants in choices.items()}


def roots_of(substitution: Substitution) -> tuple[str, ...]:
    """The ids of the slips that the substituted figures come from."""
    return tuple(dict.fromkeys(root for variant in substitution.values() for root in variant.roots))


def named(substitution: Substitution) -> str:
    """The substituted figures, in a sentence."""
    return listing([label(*key) for key in substitution])


def reproducing(choices: Choices, trial: Trial) -> Substitution | None:
    """A substitution that gives the printed figure, without the figures that play no part."""
    for substitution in islice(_substitutions(choices), _MOST_TRIED):
        found = trial(substitution)
        if found is not None and found.verdict.is_right:
            return _pruned(substitution, found, trial)
    return None


def all_are_tried(choices: Choices) -> bool:
    """Whether `reproducing` tries every substitution."""
    return prod(len(variants) + 1 for variants in choices.values()) <= _MOST_TRIED


def out_of_reach(choices: Choices, trial: Trial, true: Match) -> bool:
    """Whether some printed entry is further off than all the earlier figures could put it.

    Their effects are measured one at a time and added. That bounds any substitution in a sum; for
    other formulas the total is doubled, to allow for effects that compound.
    """
    singles = [trial({key: v}) for key in islice(choices, _MOST_TRIED) for v in choices[key]]
    if len(choices) > _MOST_TRIED or any(
        not one or len(one.pairs) != len(true.pairs) for one in singles
    ):
        return False
    for number, pair in enumerate(true.pairs):
        if pair.agreement.verdict is Verdict.WRONG and pair.exact.is_number:
            reach = sum(abs(one.pairs[number].exact - pair.exact) for one in singles if one)
            gap = abs(pair.entry.value - pair.exact)
            if gap.is_number and compare(gap, 2 * reach + pair.entry.unit) >= 0:
                return True
    return False


def _substitutions(choices: Choices) -> Iterator[Substitution]:
    """The likeliest first."""
    printed = as_printed(choices)
    yield printed
    if all_are_tried(choices):
        for picked in islice(product(*((*found, None) for found in choices.values())), 1, None):
            if substitution := {key: one for key, one in zip(choices, picked, strict=True) if one}:
                yield substitution
        return
    yield {key: variants[-1] for key, variants in choices.items()}
    for key in islice(choices, _PRUNED):
        yield {key: printed[key]}
        yield {other: variant for other, variant in printed.items() if other != key}


def _pruned(substitution: Substitution, found: Match, trial: Trial) -> Substitution:
    for key in list(substitution) if len(substitution) <= _PRUNED else ():
        fewer = {other: variant for other, variant in substitution.items() if other != key}
        without = trial(fewer) if fewer else None
        if without is not None and without.verdict.is_right and without.exact == found.exact:
            substitution = fewer
    return substitution
