"""A table less an entry of each row or each column, as the Hungarian method begins."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import log2

from exactfuzzy.scan.relations.figure_table import FigureTable, Line, present
from exactfuzzy.scan.relations.hypothesis import Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import Extremum, Term, fits, minus, subtractions

Terms = Sequence[Sequence[Term | None]]


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    # Each line gets a zero, unless a slip spoils it; half of them are asked for.
    for source in setting.sources() if 2 * table.zeros >= min(table.size) else ():
        if source.size == table.size and source.is_fuzzy == table.is_fuzzy and min(table.size) > 1:
            for step, rule in product((_once, _twice), subtractions(source.entries)):
                for laid, earlier in zip(table.both_ways, source.both_ways, strict=True):
                    if not setting.is_settled:
                        yield from step(laid, earlier, rule)


def _once(table: FigureTable, source: FigureTable, rule: str) -> Iterator[Hypothesis]:
    word = table.words[0]
    which = "an entry" if source.is_fuzzy else "the least"
    yield _reduction(
        f"{source.name} less {which} of each {word}", table, source.interior, source, rule
    )
    if margin := source.margin("least"):
        rows = zip(source.interior, margin, strict=True)
        less = ([e and least and minus(e, least, rule) for e in row] for row, least in rows)
        says = f"{source.name} less the figure beside each {word}"
        yield Hypothesis(
            says, _predictions(table.interior, less), [source], 0, {"subtraction": rule}
        )
    if not source.is_fuzzy:
        # Profits are taken from the greatest of their line.
        lines = (
            [e and minus(Extremum("max", present(line)), e) for e in line]
            for line in source.interior
        )
        says = f"the greatest of each {word} of {source.name} less each entry"
        yield Hypothesis(says, _predictions(table.interior, lines), [source])


def _twice(table: FigureTable, source: FigureTable, rule: str) -> Iterator[Hypothesis]:
    once = list(zip(*(_less_least(line, rule) for line in source.interior), strict=True))
    says = f"{source.name} reduced by {table.words[0]}s, and then across them"
    yield _reduction(says, table.transposed, once, source, rule)


def _reduction(
    says: str, table: FigureTable, earlier: Terms, source: FigureTable, rule: str
) -> Hypothesis:
    if not source.is_fuzzy:
        lines = (_less_least(line, rule) for line in earlier)
        return Hypothesis(says, _predictions(table.interior, lines), [source])
    predictions = _predictions(table.interior, _less_an_entry(table.interior, earlier, rule))
    spent = len(table.rows) * log2(len(table.columns))
    return Hypothesis(says, predictions, [source], -spent, {"subtraction": rule})


def _less_least(line: Sequence[Term | None], rule: str) -> list[Term | None]:
    terms = [term for term in line if term and term.value]
    if not terms:
        return list(line)
    fuzzy = any(len(term.value) > 1 for term in terms)
    least = min(terms, key=lambda term: term.size) if fuzzy else Extremum("min", terms)
    return [term and minus(term, least, rule) for term in line]


def _less_an_entry(
    printed: Sequence[Line], earlier: Terms, rule: str
) -> Iterator[list[Term | None]]:
    """Rankings differ on which entry is least, so each line has the one that suits it best."""
    for own, line in zip(printed, earlier, strict=True):
        options = [[term and minus(term, taken, rule) for term in line] for taken in line if taken]
        yield max(
            options,
            key=lambda terms: sum(
                bool(e and t and fits(e, t)) for e, t in zip(own, terms, strict=True)
            ),
            default=list(line),
        )


def _predictions(
    printed: Sequence[Line], terms: Iterable[Sequence[Term | None]]
) -> Iterator[Prediction]:
    """A paper may write a fuzzy number less itself as a plain zero, which is left unchecked."""
    for own, line in zip(printed, terms, strict=True):
        for entry, term in zip(own, line, strict=True):
            if entry and term and (any(entry.value) or len(term.value) < 2 or fits(entry, term)):
                yield entry, [term]


RELATION = Relation("a table less the least of each row, each column, or both", propose, order=1)
