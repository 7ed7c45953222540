"""The figures that an audit takes from its paper, as texts to look for there."""

import re
from collections.abc import Iterator
from fractions import Fraction

from exactfuzzy.audit import Audit, Claim
from exactfuzzy.audit.cells import Cell, cells
from exactfuzzy.audit.verdicts.case import table_names
from exactfuzzy.notation.evaluation.values import Nested
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.scan.locating.spellings import is_plain, numerals_in, tuples_written_in
from exactfuzzy.scan.paper.figures import numeral_of
from exactfuzzy.transport import TransportProblem


def quoted_figures(claim: Claim) -> dict[Cell, str]:
    """What a claim says is printed, by cell, without the entries that are words."""
    return {cell: text for cell, text in claim.statement.quoted if numerals_in(text)}


def figures_written_in(expression: str) -> list[str]:
    """The paper's figures in an expression. A zero may stand for an empty cell."""
    if is_plain(expression):
        return [expression] * (expression.strip() != "0")
    return tuples_written_in(expression)


def literal_figures(table: Nested[object]) -> dict[Cell, str]:
    """The entries of a table of data that are plain figures, and not 0."""
    texts = {cell: _as_printed(entry) for cell, entry in cells(table) if entry is not None}
    return {cell: text for cell, text in texts.items() if is_plain(text) and text.strip() != "0"}


def _as_printed(entry: object) -> str:
    if isinstance(entry, Fuzzy) and entry.height == 1 and len(corners := entry.points or ()) == 1:
        entry = corners[0]
    return re.sub(r"\d+/\d+", _in_decimals, str(entry)) if not isinstance(entry, str) else entry


def _in_decimals(fraction: re.Match[str]) -> str:
    return numeral_of(Fraction(fraction[0]))


def problem_figures(audit: Audit) -> Iterator[tuple[str, dict[Cell, str]]]:
    """The costs and amounts of each problem, without what only repeats another problem's."""
    given, seen = audit.transport, []
    problems = {"": given} if isinstance(given, TransportProblem) else given or {}
    # An LR number is kept by its corners, which are not what the paper prints.
    for name, problem in problems.items() if audit.conventions.get("shape") != "lr" else ():
        parts = problem.costs, problem.supply, problem.demand
        for key, figures in zip(table_names(name), map(literal_figures, parts), strict=True):
            if figures not in seen and set(figures.values()) != {"1"}:
                seen.append(figures)
                yield key, figures
