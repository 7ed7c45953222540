"""What `solve`, `compare` and `optimal-cost` find for a table, as JSON."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from exactfuzzy.rankings import yager
from exactfuzzy.render.json.values import Json, JsonObject, encode, encode_attributes
from exactfuzzy.transport import Solution, SymbolicSolution
from exactfuzzy.transport.routes import Route, as_rows

if TYPE_CHECKING:
    import sympy

    from exactfuzzy.transport.comparison import MethodComparison
    from exactfuzzy.transport.models.model import TableModel
    from exactfuzzy.transport.models.solution import ModelSolution
    from exactfuzzy.transport.optimal_cost import OptimalCost


def solution_json(solution: Solution) -> JsonObject:
    """One method's plan beside the optimum, and what its other tie-breaks reach."""
    problem, outcome, found = solution.problem, solution.outcome, solution.tie_breaks

    def rows(values: Mapping[Route, object]) -> Json:
        return as_rows({route: encode(x) for route, x in values.items()}, problem.size, "0")

    finished = outcome if outcome and not outcome.stuck else None
    fields: JsonObject = {
        **encode_attributes(solution, "status", "method", "reason"),
        **encode_attributes(problem, "sources", "destinations"),
        "balance": solution.ranked.balance,
        "plan": rows(finished.plan) if finished else None,
        "amounts": rows(finished.amounts) if finished else None,
        **encode_attributes(solution, "ranked_cost", "optimum", "gap", "unique", "total"),
    }
    if found is None:
        return fields
    return fields | {
        "reachable": encode(solution.reachable),
        "reachable_plans": [rows(group[0].plan) for group in found.by_cost.values()],
        "reachable_stuck": found.stuck,
        "search_complete": found.complete,
    }


def model_json(model: TableModel, solution: ModelSolution) -> JsonObject:
    """The keys of a plain table's solution, and `conveyances` and `bound`."""
    plan = encode(solution.plan)
    return {
        "status": solution.status,
        "method": "optimal",
        "reason": solution.reason,
        **encode_attributes(model, "sources", "destinations", "conveyances"),
        "balance": solution.ranked.balance,
        "plan": plan,
        "amounts": plan,
        **encode_attributes(solution, "ranked_cost", "optimum"),
        "gap": None if solution.optimum is None else "0",
        **encode_attributes(solution, "bound", "unique", "total"),
    }


def symbolic_json(solution: SymbolicSolution) -> JsonObject:
    """One plan with the region where it is optimal, or a plan for each stretch of one symbol."""
    fields = {
        **encode_attributes(solution, "status", "symbols"),
        **encode_attributes(solution.problem, "sources", "destinations"),
        "optimum": encode(solution.optimum),
    }
    if region := solution.region:
        return fields | {
            **encode_attributes(region, "plan", "ranked_cost", "total"),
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


def comparison_json(comparison: MethodComparison) -> JsonObject:
    """Every method's solution, and why the others refused the table."""
    return {
        **encode_attributes(comparison.best, "status", "reason", "optimum"),
        "methods": list(map(solution_json, comparison.solutions)),
        "refused": comparison.refused,
    }


def optimal_cost_json(result: OptimalCost) -> JsonObject:
    """The fuzzy optimal cost, with the data and the plan that attain each piece of its sides."""
    text = cache(encode)  # Plans repeat their figures, most of all 0.
    scenarios: JsonObject = {
        side: [
            {
                "from": text(scenario.start),
                "to": text(scenario.end),
                "expr": text(scenario.expr),
                "supply": list(map(text, scenario.supply)),
                "demand": list(map(text, scenario.demand)),
                "plan": [list(map(text, row)) for row in scenario.plan],
            }
            for scenario in found
        ]
        for side, found in (("lower", result.lower), ("upper", result.upper))
    }
    return {
        **encode_attributes(result, "status", "value"),
        "rank": encode(yager(result.value)) if result.status == "exact" else None,
        **encode_attributes(result, "balance", "bounded", "reason"),
        **scenarios,
    }
