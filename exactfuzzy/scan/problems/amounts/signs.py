"""Signs before a table's amounts, which may make it another problem than its figures state."""

import re
from collections.abc import Iterable

from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.transport.signs import RELATIONS, SIGN

_SIGNED = re.compile(rf"[$\s]*({SIGN})\s*[(\[<⟨\d]")


def has_mixed_signs(table: PrintedTable, paper: Paper) -> bool:
    """Whether the signs in its margins allow other plans than the plain table does.

    Supplies with ≤ and demands with ≥ are how many papers write a plain table.
    """
    if table.amounts is None:
        return False
    supply: set[str] = set()
    demand: set[str] = set()
    for body in paper.bodies_in(table.first, table.last):
        *rows, last = body.grid.rows
        supply |= _signs(row.cells[-1] for row in rows if row.cells)
        demand |= _signs(last.cells)
    held, wanted = table.totals
    plain_supply = {"<=", "="} if held == wanted else {"<="} if held > wanted else {"="}
    plain_demand = {">=", "="} if held == wanted else {"="} if held > wanted else {"<="}
    # Where more than the demand may be sent, only a cost keeps it from being sent.
    plain_demand |= {">="} if held > wanted and not table.maximize else set()
    return not (supply <= plain_supply and demand <= plain_demand)


def _signs(cells: Iterable[str]) -> set[str]:
    return {RELATIONS[found[1]] for cell in cells if (found := _SIGNED.match(cell))}
