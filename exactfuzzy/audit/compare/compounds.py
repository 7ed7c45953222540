"""A printed figure beside a compound number: part by part, and degree by degree."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from exactfuzzy.audit.compare.match import Match, Pair, combined, grade_pair, tuple_match
from exactfuzzy.audit.compare.printed import Printed, PrintedEntry
from exactfuzzy.audit.results import Verdict
from exactfuzzy.errors import InputError
from exactfuzzy.notation import Node, evaluate, parse
from exactfuzzy.notation.evaluation.compounds import Arrangement, arranged, compound
from exactfuzzy.notation.evaluation.values import real
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.reals.assumptions import Facts


def compound_match(printed: Printed, exact: Fuzzy, facts: Facts) -> Match:
    """The comparison. A figure in another form than the true number is not held against it."""
    if not has_family(exact) or len(printed.entries) < 2:
        cause = "No such number is printed; if the figure is a rank, claim rank(...)."
        return Match(Verdict.UNDECIDED, cause, exact)
    symbols = printed.entries[0].symbols

    def entry(node: Node) -> PrintedEntry:
        return PrintedEntry(node, real(evaluate(node, symbols)), symbols)

    other_form = Match(
        Verdict.UNDECIDED, f"It is not printed in the form of this {exact.family} number.", exact
    )
    try:
        found = arranged(parse(printed.text), exact.family, lambda node: entry(node).value)
        if found is None:
            return other_form
        stated = compound(found, lambda node: entry(node).value, True, ())
        _, true = stated.aligned(exact)
    except InputError:
        return other_form
    if len(found.parts) < len(exact.shapes) or 0 < len(found.ends) < len(exact.ends):
        return other_form
    # What the paper leaves unsaid is taken from the true number.
    stated = stated if stated.ends else replace(stated, ends=exact.ends)
    pairs = list(_degrees(found, true, entry, facts))
    for name, run, part in zip(exact.declaration.parts, found.parts, true.shapes, strict=False):
        one = tuple_match(Printed(printed.text, tuple(map(entry, run))), part, None, facts)
        if not one.pairs and not one.verdict.is_right:
            return replace(one, exact=exact, stated=stated)
        where = f" of the {name} part" * (len(found.parts) > 1)
        pairs += [pair._replace(name=pair.name + where) for pair in one.pairs]
    if not pairs:
        return Match(Verdict.EXACT, "Equal as fuzzy sets.", exact, stated)
    match = combined(sorted(pairs, key=lambda pair: "degree" in pair.name), exact, stated)
    wrong = match.verdict is Verdict.WRONG
    return replace(match, explanation=_exchanged(stated, exact)) if wrong else match


def _degrees(
    found: Arrangement, true: CompoundNumber, entry: Callable[[Node], PrintedEntry], facts: Facts
) -> Iterator[Pair]:
    ends = ("the lower end of the", "the upper end of the") if found.ends[1:] else ("the",)
    for end, nodes, degrees in zip(ends, found.ends, true.ends, strict=False):
        for name, node, degree in zip(true.declaration.certain, nodes, degrees, strict=True):
            if node.span.text:  # A height that is not written stands in no text.
                yield grade_pair(f"{end} degree {name}", entry(node), degree, facts)


def _exchanged(stated: CompoundNumber, exact: CompoundNumber) -> str:
    """The slip of putting the right entries in each other's places; empty for any other."""
    if replace(stated, shapes=stated.shapes[::-1]) == exact:
        return "The right parts are printed in the opposite order."
    printed, true = ([sorted(map(str, end)) for end in one.ends] for one in (stated, exact))
    if stated.shapes == exact.shapes and printed == true:
        return "The right degrees are printed in another order."
    return ""
