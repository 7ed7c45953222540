"""`exactfuzzy solve` for a program, and for several tables as the objectives of one."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactfuzzy.cli.outputs import Outputs, announce
from exactfuzzy.cli.streams import progress
from exactfuzzy.errors import InputError
from exactfuzzy.files.programs.export import lp_text
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.options import DEFAULT_COMPROMISE
from exactfuzzy.render.frontier import write_frontier
from exactfuzzy.render.json.programs import compromise_json, program_json
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.several import Compromise, ranked_tables, tables_program


def solve_program(program: Program, outputs: Outputs, **options: Any) -> None:
    """Solve and deliver. `options` go to `Program.solve`."""
    solution = _solved(program, **options)
    _write_files(solution, outputs).deliver(solution.derivation)
    outputs.print_json(lambda: program_json(solution))


def solve_several(
    files: Sequence[tuple[Path, object]],
    outputs: Outputs,
    *,
    ranking: str,
    heights: str,
    **options: Any,
) -> None:
    """Solve the problems of several files as one, with an objective for each.

    An objective is named as its file is; if two files have one name, by its place.
    """
    for path, problem in files:
        if not isinstance(problem, TransportProblem):
            raise InputError(
                f"{path}: of several files each must be a plain table; "
                "a program has all its objectives in one file"
            )
    named = {path.stem: problem for path, problem in files}
    problems = named if len(named) == len(files) else [problem for _, problem in files]
    tables = ranked_tables(problems, ranking, heights)
    found = Compromise(tables, _solved(tables_program(tables), **options))
    _write_files(found.solution, outputs).deliver(found.derivation)
    outputs.print_json(lambda: compromise_json(found))


def _solved(
    program: Program, *, method: str = "", weights: Sequence[str] = (), **options: Any
) -> ProgramSolution:
    method = method or (DEFAULT_COMPROMISE if len(program.objectives) > 1 else "ranked")
    with progress("nodes") as update:
        return program.solve(method, weights=_weights(weights), progress=update, **options)


def _weights(settings: Sequence[str]) -> dict[str, str] | None:
    weights = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--weight takes NAME=VALUE, such as lambda=2, and not {setting!r}")
        weights[name.strip()] = value
    return weights or None


def _write_files(solution: ProgramSolution, outputs: Outputs) -> Outputs:
    """Write the crisp model, the certificate and any frontier. Returns the outputs still due."""
    if outputs.export:
        outputs.write(outputs.export, lp_text(solution.model))
    outputs.write_certificate(solution.certificate)
    if outputs.plot and solution.frontier:
        write_frontier(solution, outputs.plot)
        announce(outputs.plot)
        return replace(outputs, plot=None)
    return outputs
