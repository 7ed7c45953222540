"""Sums of figures times variables: how they are spelt, and a table's costs written out as one."""

import re
from collections.abc import Iterator, Sequence

from exactfuzzy.scan.paper.figures import Figure, is_copy
from exactfuzzy.scan.paper.patterns import FRACTION, NUMERAL, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP, TILDE
from exactfuzzy.scan.paper.prose import Prose
from exactfuzzy.scan.problems.restatements import MOST
from exactfuzzy.scan.problems.table import PrintedTable

BLANKS = rf"[\s{GAP}]*+"
COEFFICIENT = rf"{TUPLE}|{FRACTION}|\d+/\d+|{NUMERAL}"
VARIABLE = (
    rf"{TILDE}?[A-Za-zхХу](?:_\{{ ?[\w,]{{1,5}} ?\}}|_\w|\d{{1,3}}|(?<=x)[A-Z]|[₀-₉]{{1,3}})?"
)
# What follows a variable does not make it part of a word or a function.
NAME_END = r"(?![^\W_]|[_^(\ufffd])"


def variable_name(printed: str) -> str:
    """A variable as a program file names it: x1 for any of its spellings."""
    plain = re.sub(rf"[{TILDE}_{{}}, ]", "", printed).translate(
        str.maketrans("хХу₀₁₂₃₄₅₆₇₈₉", "xxy0123456789")
    )
    return plain.lower() if plain[1:] else plain


def objectives(prose: Prose) -> Iterator[tuple[int, list[Figure | None]]]:
    """The line and the coefficients of each sum of four or more figures times variables.

    They are in the order of the variables if those can be read, and else as printed.
    """
    term = rf"({COEFFICIENT})[ {GAP}]*\*?[ {GAP}]*({VARIABLE}{NAME_END}|\ufffd(?:_\{{\ufffd+\}})?)"
    for found in re.finditer(rf"(?<![\d.,]){term}(?:{BLANKS}\+{BLANKS}{term}){{3,}}+", prose.text):
        terms = [(variable_name(name), figure) for figure, name in re.findall(term, found[0])]
        if all(re.fullmatch(r"\w\d\d", name) for name, _ in terms):
            terms.sort()
        yield prose.line(found.start()), [prose.style.figure(figure) for _, figure in terms]


def written_out(
    printed: Sequence[Figure | None], table: PrintedTable
) -> list[tuple[tuple[int, int], Figure]] | None:
    """If these coefficients are a table's costs in order, the routes on which they differ."""
    for turned in (False, True):
        m, n = table.size[::-1] if turned else table.size
        routes = [(j, i) if turned else (i, j) for i in range(m) for j in range(n)]
        routes = [(i, j) for i, j in routes if table.costs[i][j].corners or len(printed) == m * n]
        if len(routes) != len(printed):
            continue
        pairs = [
            ((i, j), figure)
            for (i, j), figure in zip(routes, printed, strict=True)
            if figure is not None and table.costs[i][j].corners
        ]
        others = [((i, j), f) for (i, j), f in pairs if not is_copy(f, table.costs[i][j])]
        if len(others) <= (1 - MOST) * len(pairs) and len({f for _, f in pairs}) > 1:
            return others
    return None
