"""`exactfuzzy solve` for a table with signed amounts, conveyances, or more on each route."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactfuzzy.cli.output import print_json, progress
from exactfuzzy.cli.reports import Reporting
from exactfuzzy.errors import UndecidedError
from exactfuzzy.files.atomic import write_file
from exactfuzzy.files.certificates import write_certificate
from exactfuzzy.files.plans import labelled_csv, require_csv
from exactfuzzy.files.programs.export import write_lp
from exactfuzzy.render.json import encode
from exactfuzzy.transport.models.model import TableModel
from exactfuzzy.transport.models.solution import ModelSolution

# The options of tables and of programs that have a meaning here.
OPTIONS = ("arithmetic", "out", "export", "time_limit", "node_limit")


def run(
    model: TableModel,
    path: Path,
    *,
    method: str = "optimal",
    certificate: Path | None = None,
    out: Path | None = None,
    export: Path | None = None,
    as_json: bool = False,
    steps: bool = False,
    report: Path | None = None,
    detail: str = "main",
    fragment: bool = False,
    plot: Path | None = None,
    **options: Any,
) -> None:
    """Solve and deliver a model that came from `path`. `options` go to `TableModel.solve`."""
    reporting = Reporting(steps, report, detail, fragment, plot, [path])
    require_csv(out)
    if ":" in method:
        raise model.refusal(f"the method {method}")
    with progress("nodes") as update:
        solution = model.solve(method, progress=update, **options)
    if plot and (solution.total is None or solution.total.is_crisp):
        print(f"There is no fuzzy total to draw, so {plot} was not written.", file=sys.stderr)
        reporting = replace(reporting, plot=None)
    if reporting.wants_working or not as_json:
        reporting.deliver(solution.derivation(working=reporting.wants_working), quiet=as_json)
    if export:
        write_lp(solution.model, export, inputs=[path])
        print(f"Wrote {export}", file=sys.stderr)
    if certificate:
        try:
            write_certificate(solution.certificate(), certificate, inputs=[path])
            print(f"Wrote {certificate}", file=sys.stderr)
        except UndecidedError as error:
            print(f"{certificate} was not written: {error}.", file=sys.stderr)
    if out and solution.plan is None:
        print(f"There is no plan, so {out} was not written.", file=sys.stderr)
    elif out:
        write_file(out, labelled_csv(*solution.stacked_plan(), model.destinations), inputs=[path])
        print(f"Wrote {out}", file=sys.stderr)
    if as_json:
        print_json(encode(_document(model, solution)))


def _document(model: TableModel, solution: ModelSolution) -> dict[str, Any]:
    """The keys of a plain table's solution, and `conveyances` and `bound`."""
    return {
        "status": solution.status,
        "method": "optimal",
        "reason": solution.reason,
        "sources": model.sources,
        "destinations": model.destinations,
        "conveyances": model.conveyances,
        "balance": solution.ranked.balance,
        "plan": solution.plan,
        "amounts": solution.plan,
        "ranked_cost": solution.ranked_cost,
        "optimum": solution.optimum,
        "gap": None if solution.optimum is None else "0",
        "bound": solution.bound,
        "unique": solution.unique,
        "total": solution.total,
    }
