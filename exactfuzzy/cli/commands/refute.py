"""`exactfuzzy refute`: a small table on which a method misses the optimum."""

import os
import re
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import progress
from exactfuzzy.errors import InputError, quoted

Method = Annotated[
    str,
    typer.Argument(
        metavar="METHOD", help="A method of solve, or your own as file.py:name or module:name."
    ),
]
Out = Annotated[Path | None, option("--out", "TABLE.csv", "Write the counterexample.")]
Certificate = Annotated[
    Path | None, option("--certificate", "FILE", "Write the proof of its optimum.")
]
Size = Annotated[str, option("--size", "MxN", "The size to survey, and to search up to.")]
Tables = Annotated[int, option("--tables", "N", "How many of each size to try.")]
Seed = Annotated[int, option("--seed", "N", "The seed of the random tables.")]
Jobs = Annotated[int, option("--jobs", "N", "Processes to use; 0 is one for each core.")]
Shape = Annotated[
    str | None, option("--shape", "NAME", "The costs: crisp, triangle, trapezoid, ...")
]


def command(
    *,
    method: Method,
    out: Out = None,
    certificate: Certificate = None,
    size: Size = "4x4",
    tables: Tables = 200,
    seed: Seed = 0,
    jobs: Jobs = 1,
    ranking: options.RankingName = "yager",
    arithmetic: options.ArithmeticName = "standard",
    shape: Shape = None,
    flags: options.OutputFlags,
) -> None:
    """Find a small table on which a method misses the optimum under every tie-break."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.files.csv_tables import table_csv
    from exactfuzzy.files.methods import read_method
    from exactfuzzy.laws import refute
    from exactfuzzy.render.json.laws import refutation_json

    own = read_method(method) if ":" in method else None
    inputs = [own.path] if own and own.path else []
    outputs = Outputs(flags, inputs, out=out, certificate=certificate)
    lines, workers = _size(size), _workers(jobs)
    with ExitStack() as stack:
        executor = None
        if workers > 1:
            executor = ProcessPoolExecutor(workers)
            stack.callback(executor.shutdown, cancel_futures=True)
        try:
            found = refute(
                own or method,
                size=lines,
                tables=tables,
                seed=seed,
                ranking=ranking,
                arithmetic=arithmetic,
                shape=shape,
                executor=executor,
                progress=stack.enter_context(progress("tables tried")),
            )
        except BrokenExecutor:
            raise InputError("a worker process died; run with --jobs 1 to see why") from None
    outputs.deliver(found.derivation)
    if found.better:
        if out:
            outputs.write(out, table_csv(found.better.problem))
        outputs.write_certificate(found.better.certificate)
    else:
        for path in filter(None, (out, certificate)):
            print(f"Nothing was written to {path}", file=sys.stderr)
    outputs.print_json(lambda: refutation_json(found))


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,6})(?: ?[xX×] ?([0-9]{1,6}))?", text.strip())
    if match is None:
        raise InputError(f"--size is sources by destinations, as in 4x5, not {quoted(text)}")
    return int(match[1]), int(match[2] or match[1])


def _workers(jobs: int) -> int:
    """More processes than cores would only take memory; but two always run as two."""
    if jobs < 0:
        raise InputError(f"--jobs is a number of processes, or 0 for one a core, not {jobs}")
    cores = os.cpu_count() or 1
    return min(jobs, max(cores, 2)) or cores
