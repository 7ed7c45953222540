"""What `exactfuzzy solve` does apart for a table with symbols."""

from collections.abc import Iterable
from typing import Any

import sympy

from exactfuzzy.notation.rankings import ranking_symbols
from exactfuzzy.notation.symbols import declared, named_in
from exactfuzzy.render.json import encode
from exactfuzzy.transport import SymbolicSolution


def declared_symbols(symbols: Iterable[str], assume: Iterable[str], ranking: str) -> list[Any]:
    """The symbols that the flags name, which may then stand in the cells."""
    return list((ranking_symbols(ranking) | named_in(assume) | declared(symbols)).values())


def symbolic_document(solution: SymbolicSolution) -> dict[str, Any]:
    """A solution as JSON."""
    fields = {
        "status": solution.status,
        "symbols": encode(solution.symbols),
        "sources": solution.problem.sources,
        "destinations": solution.problem.destinations,
        "optimum": encode(solution.optimum),
    }
    if region := solution.region:
        return fields | {
            "plan": encode(region.plan),
            "ranked_cost": encode(region.ranked_cost),
            "total": encode(region.total),
            "conditions": list(map(str, region.conditions)),
            "necessary": region.necessary,
            "found_at": encode(solution.point),
        }
    pieces = [
        encode({"from": start, "to": end, "ranked_cost": cost, "plan": plan})
        for start, end, cost, plan in solution.pieces
    ]
    without: sympy.Set = solution.infeasible
    gaps = without.args if without.is_Union else [without] * (not without.is_empty)
    ends = sorted((gap.inf, gap.sup) for gap in gaps)
    return fields | {
        "pieces": pieces,
        "infeasible": [encode({"from": a, "to": b}) for a, b in ends],
    }
