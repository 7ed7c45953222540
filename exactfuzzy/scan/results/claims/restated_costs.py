"""Claims on the costs of a table, where the paper writes its objective out term by term."""

from collections.abc import Iterator, Sequence

from exactfuzzy.scan.found import Found, value_claim
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.linear_sums import objectives, written_out
from exactfuzzy.scan.problems.table import PrintedTable


def restated_costs(
    paper: Paper, tables: Sequence[PrintedTable]
) -> Iterator[tuple[PrintedTable, Found]]:
    """A claim on each cost that an objective gives otherwise than the table that it writes out."""
    for line, coefficients in objectives(paper.prose) if tables else ():
        table = next((one for one in tables if line <= one.end), tables[-1])
        if table.ranks and written_out(coefficients, table.ranks) is not None:
            continue
        for (i, j), figure in written_out(coefficients, table) or ():
            cost = table.cost_cell(i, j)
            statement = f"the cost on {table.problem.route_name((i, j))}, in the objective"
            yield table, value_claim(paper, line, cost, figure, table.doubt, statement=statement)
