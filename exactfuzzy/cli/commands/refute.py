"""`exactfuzzy refute`: a small table on which a method misses the optimum."""

import os
import re
import sys
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.output import print_json, progress
from exactfuzzy.errors import InputError
from exactfuzzy.files.atomic import check_targets

if TYPE_CHECKING:
    from exactfuzzy.counterexamples.refutation import Refutation

Method = Annotated[
    str,
    typer.Argument(
        metavar="METHOD", help="A method of solve, or your own as file.py:name or module:name."
    ),
]
Out = Annotated[
    Path | None, typer.Option("--out", metavar="TABLE.csv", help="Write the counterexample.")
]
Certificate = Annotated[
    Path | None,
    typer.Option("--certificate", metavar="FILE", help="Write the proof of its optimum."),
]
Size = Annotated[
    str, typer.Option("--size", metavar="MxN", help="The size to survey, and to search up to.")
]
Tables = Annotated[int, typer.Option("--tables", metavar="N", help="How many of each size to try.")]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="The seed of the random tables.")]
Jobs = Annotated[
    int, typer.Option("--jobs", metavar="N", help="Processes to use; 0 is one for each core.")
]
Shape = Annotated[
    str | None,
    typer.Option("--shape", metavar="NAME", help="The costs: crisp, triangle, trapezoid, ..."),
]


def command(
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
    as_json: options.Json = False,
    steps: options.Steps = False,
    report: options.Report = None,
    detail: options.DetailName = "main",
    fragment: options.Fragment = False,
) -> None:
    """Find a small table on which a method misses the optimum under every tie-break."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    from exactfuzzy.cli.reports import Reporting
    from exactfuzzy.files.methods import read_method
    from exactfuzzy.laws import refute

    own = read_method(method) if ":" in method else None
    inputs = [own.path] if own and own.path else []
    check_targets([out, certificate, report], inputs)
    output = Reporting(steps=steps, report=report, detail=detail, fragment=fragment, inputs=inputs)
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
    output.deliver(found, quiet=as_json)
    _write(found, out, certificate)
    if as_json:
        print_json(_document(found))


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,6})(?: ?[xX×] ?([0-9]{1,6}))?", text.strip())
    if match is None:
        raise InputError(f"--size is sources by destinations, as in 4x5, not {text[:60]!r}")
    return int(match[1]), int(match[2] or match[1])


def _workers(jobs: int) -> int:
    """More processes than cores would only take memory; but two always run as two."""
    if jobs < 0:
        raise InputError(f"--jobs is a number of processes, or 0 for one a core, not {jobs}")
    cores = os.cpu_count() or 1
    return min(jobs, max(cores, 2)) or cores


def _write(found: "Refutation", out: Path | None, certificate: Path | None) -> None:
    from exactfuzzy.files.atomic import write_file
    from exactfuzzy.files.certificates import write_certificate
    from exactfuzzy.files.counterexamples import table_csv

    better = found.better
    if better and out:
        write_file(out, table_csv(better.problem))
    if better and certificate:
        write_certificate(better.certificate(), certificate)
    for path in filter(None, (out, certificate)):
        print(f"Wrote {path}" if better else f"Nothing was written to {path}", file=sys.stderr)


def _document(found: "Refutation") -> dict[str, Any]:
    from exactfuzzy.render.json import encode

    solution, better, survey = found.solution, found.better, found.survey
    table = solution and {
        key: getattr(solution.problem, key) for key in ("costs", "supply", "demand")
    }
    gaps = {"mean_gap": encode(survey.mean_gap), "worst_gap": encode(survey.worst_gap)}
    return {
        "found": found.found,
        "ranked_cost": encode(found.ranked_cost),
        "optimum": encode(found.optimum),
        "reachable": encode(solution and solution.reachable),
        "every_reading": solution and found.every_reading,
        "table": encode(table),
        "plan": encode(solution and solution.plan),
        "better_plan": encode(better and better.plan),
        "tried": found.tried,
        "survey": asdict(survey) | gaps,
    }
