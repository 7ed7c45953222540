"""A column that holds the weighted sum of each row of ratings."""

from collections.abc import Iterator, Sequence

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable, paired, present
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.relations.kinds.weighted import rated
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import (
    TableEntry,
    Term,
    constant,
    corner,
    minus,
    plus,
    times,
    tuple_of,
)


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    for source, rows, weights in rated(table, setting):
        full = [present(row) for row in rows]
        if any(len(row) < len(weights) for row in full):
            continue
        ways = {"sum": [plus(*map(times, row, weights)) for row in full]}
        if all(len(entry.value) == 3 for row in (weights, *full) for entry in row):
            ways["mean"] = [_mean(row, weights) for row in full]
        # In the table of the ratings, the sums stand behind those.
        for column in table.all_columns[len(weights) if source is table else 0 :]:
            for word, terms in ways.items():
                sums = [(e, [term]) for e, term in zip(column, terms, strict=True) if e]
                says = f"the weighted {word} of its row of {source.name}"
                yield Hypothesis(says, sums, [source], doubt=unless_near)


def _mean(ratings: Sequence[TableEntry], weights: Sequence[TableEntry]) -> Term:
    """By the extension principle: over all weights within their bounds that add up to 1."""
    middle = plus(*(times(corner(r, 1), corner(w, 1)) for r, w in paired(ratings, weights)))
    return tuple_of([_end(ratings, weights, 0), middle, _end(ratings, weights, 2)])


def _end(ratings: Sequence[TableEntry], weights: Sequence[TableEntry], end: int) -> Term:
    """The most extreme ratings get their greatest weights, while the rest can get their least."""
    pairs = sorted(paired(ratings, weights), key=lambda pair: pair[0].value[end], reverse=bool(end))
    shares = [corner(weight, 0) for _, weight in pairs]
    for k, (_, weight) in enumerate(pairs):
        rest = minus(constant(1), plus(*shares[:k], *shares[k + 1 :]))
        shares[k] = min(rest, corner(weight, 2), key=lambda term: term.value)
        if shares[k] is rest:
            break
    return plus(
        *(times(corner(r, end), share) for (r, _), share in zip(pairs, shares, strict=True))
    )


RELATION = Relation(
    "weighted sums of rows, and fuzzy weighted means", propose, place=4, prescribed=False
)
