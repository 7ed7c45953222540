"""`exactfuzzy solve` for a program."""

import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactfuzzy.cli import output
from exactfuzzy.cli.reports import Reporting
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.files.certificates import write_certificate
from exactfuzzy.files.programs.export import write_lp
from exactfuzzy.files.programs.frontier import write_frontier
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.render.forms import picture_form
from exactfuzzy.render.json import encode
from exactfuzzy.transport.several import Compromise

_OF_A_TABLEAU = (
    "phase", "columns", "basis", "rows", "right", "evaluations", "objective", "pivot",
    "fuzzy_right", "fuzzy_evaluations",
)  # fmt: skip


def run(
    program: Program,
    *paths: Path,
    method: str | None = None,
    as_plan: Callable[[ProgramSolution], Compromise] | None = None,
    weights: list[str] | None = None,
    export: Path | None = None,
    certificate: Path | None = None,
    as_json: bool = False,
    steps: bool = False,
    report: Path | None = None,
    detail: str = "main",
    fragment: bool = False,
    plot: Path | None = None,
    **options: Any,
) -> None:
    """Solve and deliver a program that came from `paths`, which no output may replace.

    `options` go to `Program.solve` as they are. `as_plan` is for the program of several tables.
    """
    out = Reporting(steps, report, detail, fragment, plot, paths)
    method = method or ("max-min" if len(program.objectives) > 1 else "ranked")
    with output.progress("nodes") as progress:
        solution = program.solve(method, weights=_weights(weights), progress=progress, **options)
    if export:
        write_lp(solution.model, export, inputs=paths)
        print(f"Wrote {export}", file=sys.stderr)
    if certificate:
        try:
            write_certificate(solution.certificate(), certificate, inputs=paths)
            print(f"Wrote {certificate}", file=sys.stderr)
        except UndecidedError as error:
            print(f"{certificate} was not written: {error}.", file=sys.stderr)
    if plot and solution.frontier:
        write_frontier(solution, plot, picture_form(plot))
        print(f"Wrote {plot}", file=sys.stderr)
        out = replace(out, plot=None)
    tables = as_plan(solution) if as_plan else None
    out.deliver(tables or solution, quiet=as_json)
    if as_json:
        output.print_json(encode(_document(solution) | (_of_tables(tables) if tables else {})))


def _weights(settings: list[str] | None) -> dict[str, str] | None:
    weights = {}
    for setting in settings or ():
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--weight takes NAME=VALUE, such as lambda=2, and not {setting!r}")
        weights[name.strip()] = value
    return weights or None


def _document(solution: ProgramSolution) -> dict[str, Any]:
    return {
        "status": solution.status,
        "method": solution.method,
        "x": solution.x,
        "objective": solution.objective,
        "bound": solution.bound,
        "total": solution.total,
        "level": solution.level,
        "pieces": [
            {"from": piece.start, "to": piece.end, "x": piece.x, "objective": piece.objective}
            for piece in solution.pieces
        ],
        "coefficients": {name: r._asdict() for name, r in solution.coefficients.items()},
        "violated": list(solution.violated),
        "tableaux": [{key: getattr(t, key) for key in _OF_A_TABLEAU} for t in solution.tableaux],
        "notes": list(solution.notes),
    } | (_of_several(solution) if len(solution.program.objectives) > 1 else {})


def _of_several(solution: ProgramSolution) -> dict[str, Any]:
    return {
        "names": [objective.name for objective in solution.program.objectives],
        "objectives": solution.objectives,
        "totals": solution.totals,
        "payoff": solution.payoff,
        "frontier": [point._asdict() for point in solution.frontier],
    }


def _of_tables(tables: Compromise) -> dict[str, Any]:
    return {
        "sources": tables.problem.sources,
        "destinations": tables.problem.destinations,
        "plan": tables.plan,
        "totals": tables.totals,
        "frontier": [
            {"objectives": point.objectives, "plan": tables.rows(point.x)}
            for point in tables.solution.frontier
        ],
    }
