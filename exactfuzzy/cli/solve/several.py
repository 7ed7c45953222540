"""`exactfuzzy solve` for several tables, each of which is an objective."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from exactfuzzy.cli.inputs import read_input
from exactfuzzy.cli.solve import program as solve_program
from exactfuzzy.errors import InputError
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.several import Compromise, ranked_tables, tables_program


def run(
    paths: Sequence[Path], reading: dict[str, Any], *, ranking: str, heights: str, **options: Any
) -> None:
    """Each objective is named as its file is; if two files have one name, by its place."""
    problems = [read_input(path, **reading).problem for path in paths]
    for path, problem in zip(paths, problems, strict=True):
        if not isinstance(problem, TransportProblem):
            raise InputError(
                f"{path}: of several files each must be a plain table; "
                "a program has all its objectives in one file"
            )
    named = {path.stem: problem for path, problem in zip(paths, problems, strict=True)}
    tables = ranked_tables(named if len(named) == len(paths) else problems, ranking, heights)
    solve_program.run(
        tables_program(tables),
        *paths,
        as_plan=lambda solution: Compromise(tables, solution),
        **options,
    )
