"""`exactfuzzy solve` for one table: a plain one, one with symbols, or a `TableModel`."""

from __future__ import annotations

import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactfuzzy.cli.outputs import Outputs
from exactfuzzy.cli.streams import progress
from exactfuzzy.errors import InputError
from exactfuzzy.files.csv_tables import labelled_csv
from exactfuzzy.files.methods import OwnMethod, read_method
from exactfuzzy.render.json.tables import model_json, solution_json, symbolic_json
from exactfuzzy.transport import Solution, SymbolicSolution, TransportProblem
from exactfuzzy.transport.methods import method_named

if TYPE_CHECKING:
    from exactfuzzy.transport.models.model import TableModel
    from exactfuzzy.transport.models.solution import ModelSolution

# The options of tables and of programs that have a meaning for a `TableModel`.
MODEL_OPTIONS = ("arithmetic", "out", "export", "time_limit", "node_limit")


def solve_table(
    problem: TransportProblem,
    outputs: Outputs,
    *,
    method: str = "optimal",
    start: str | None = None,
    **options: Any,
) -> None:
    """Solve and deliver. `options` go to `TransportProblem.solve`."""
    _require_csv(outputs.out)
    chosen, first = _method(method), None if start is None else _method(start)
    outputs = outputs.sparing(
        own.path for own in (chosen, first) if isinstance(own, OwnMethod) and own.path
    )
    with progress("steps") as update:
        solution = problem.solve(chosen, start=first, progress=update, **options)
    if isinstance(solution, SymbolicSolution):
        for flag in ("certificate", "out", "plot"):
            if getattr(outputs, flag):
                raise InputError(f"--{flag} is for a table without symbols; give them values")
        outputs.deliver(lambda: solution.derivation(working=outputs.wants_working))
        outputs.print_json(lambda: symbolic_json(solution))
        return
    _deliver(solution, outputs)
    _write_files(solution, problem, outputs)
    outputs.print_json(lambda: solution_json(solution))


def solve_model(
    model: TableModel, outputs: Outputs, *, method: str = "optimal", **options: Any
) -> None:
    """Solve and deliver. `options` go to `TableModel.solve`."""
    _require_csv(outputs.out)
    if ":" in method:
        raise model.refusal(f"the method {method}")
    with progress("nodes") as update:
        solution = model.solve(method, progress=update, **options)
    _deliver(solution, outputs)
    if outputs.export:
        from exactfuzzy.files.programs.export import lp_text

        outputs.write(outputs.export, lp_text(solution.model))
    _write_files(solution, model, outputs)
    outputs.print_json(lambda: model_json(model, solution))


def _method(text: str) -> str | OwnMethod:
    """A method by name, or one of the user's own at `file.py:function`."""
    return read_method(text) if ":" in text else method_named(text).name


def _require_csv(out: Path | None) -> None:
    """Refuse a name for the plan that promises another format."""
    if out and out.suffix.lower() in {".xlsx", ".xls", ".ods", ".json", ".tex", ".pdf", ".html"}:
        raise InputError(f"{out}: --out writes CSV; give the file the ending .csv")


def _deliver(solution: Solution | ModelSolution, outputs: Outputs) -> None:
    """The result, its report, and the plot of its total if that is fuzzy."""
    if (plot := outputs.plot) and (solution.total is None or solution.total.is_crisp):
        print(f"There is no fuzzy total to draw, so {plot} was not written.", file=sys.stderr)
        outputs = replace(outputs, plot=None)
    outputs.deliver(lambda: solution.derivation(working=outputs.wants_working))


def _write_files(
    solution: Solution | ModelSolution, table: TransportProblem | TableModel, outputs: Outputs
) -> None:
    """The certificate and the plan."""
    outputs.write_certificate(solution.certificate)
    if not outputs.out:
        return
    if solution.plan is None:
        print(f"There is no plan, so {outputs.out} was not written.", file=sys.stderr)
    elif isinstance(solution, Solution):
        plan = labelled_csv(solution.amounts or (), table.sources, table.destinations)
        outputs.write(outputs.out, plan)
    else:
        outputs.write(outputs.out, labelled_csv(*solution.stacked_plan(), table.destinations))
