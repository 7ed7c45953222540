"""`exactfuzzy solve` for a table."""

import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactfuzzy.cli.output import print_json, progress
from exactfuzzy.cli.reports import Reporting
from exactfuzzy.cli.solve.symbolic import symbolic_document
from exactfuzzy.errors import InputError
from exactfuzzy.files.atomic import check_targets, write_file
from exactfuzzy.files.certificates import write_certificate
from exactfuzzy.files.methods import OwnMethod, read_method
from exactfuzzy.files.plans import plan_csv, require_csv
from exactfuzzy.render.json import encode
from exactfuzzy.transport import Solution, SymbolicSolution, TransportProblem
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.solution import table_of


def run(
    problem: TransportProblem,
    path: Path,
    *,
    method: str = "optimal",
    start: str | None = None,
    certificate: Path | None = None,
    out: Path | None = None,
    as_json: bool = False,
    steps: bool = False,
    report: Path | None = None,
    detail: str = "main",
    fragment: bool = False,
    plot: Path | None = None,
    **options: Any,
) -> None:
    """Solve and deliver a problem that came from `path`, which no output may replace.

    `options` go to `TransportProblem.solve` as they are.
    """
    reporting = Reporting(steps, report, detail, fragment, plot, [path])
    require_csv(out)
    chosen, first = _method(method), None if start is None else _method(start)
    sources = [own.path for own in (chosen, first) if isinstance(own, OwnMethod) and own.path]
    check_targets([out, certificate, report, plot], sources)
    with progress("steps") as update:
        solution = problem.solve(chosen, start=first, progress=update, **options)
    if isinstance(solution, SymbolicSolution):
        for flag, target in ("certificate", certificate), ("out", out), ("plot", plot):
            if target:
                raise InputError(f"--{flag} is for a table without symbols; give them values")
        reporting.deliver(solution.derivation(working=reporting.wants_working), quiet=as_json)
        if as_json:
            print_json(symbolic_document(solution))
        return
    if plot and (solution.total is None or solution.total.is_crisp):
        print(f"There is no fuzzy total to draw, so {plot} was not written.", file=sys.stderr)
        reporting = replace(reporting, plot=None)
    if reporting.wants_working or not as_json:
        reporting.deliver(solution.derivation(working=reporting.wants_working), quiet=as_json)
    if certificate:
        write_certificate(solution.certificate(), certificate, inputs=[path])
        print(f"Wrote {certificate}", file=sys.stderr)
    if out and solution.plan is None:
        print(f"There is no plan, so {out} was not written.", file=sys.stderr)
    elif out:
        write_file(out, plan_csv(solution), inputs=[path])
        print(f"Wrote {out}", file=sys.stderr)
    if as_json:
        print_json(document(solution))


def _method(text: str) -> str | OwnMethod:
    """A method by name, or one of the user's own at `file.py:function`."""
    return read_method(text) if ":" in text else method_named(text).name


def document(solution: Solution) -> dict[str, Any]:
    """A solution as JSON."""
    problem, outcome, found = solution.problem, solution.outcome, solution.tie_breaks

    def rows(values: Mapping[Route, object]) -> object:
        return table_of(problem, {route: encode(x) for route, x in values.items()}, "0")

    finished = outcome if outcome and not outcome.stuck else None
    fields = {
        "status": solution.status,
        "method": solution.method,
        "reason": solution.reason,
        "sources": problem.sources,
        "destinations": problem.destinations,
        "balance": solution.ranked.balance,
        "plan": finished and rows(finished.plan),
        "amounts": finished and rows(finished.amounts),
        "ranked_cost": encode(solution.ranked_cost),
        "optimum": encode(solution.optimum),
        "gap": encode(solution.gap),
        "unique": solution.unique,
        "total": encode(solution.total),
    }
    if found is None:
        return fields
    return fields | {
        "reachable": encode(solution.reachable),
        "reachable_plans": [rows(group[0].plan) for group in found.by_cost.values()],
        "reachable_stuck": found.stuck,
        "search_complete": found.complete,
    }
