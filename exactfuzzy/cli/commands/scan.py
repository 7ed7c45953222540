"""`exactfuzzy scan`: an audit of a paper from its own text, or of many papers."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import BAD_INPUT, print_error, print_json, progress
from exactfuzzy.errors import InputError, located

if TYPE_CHECKING:
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.scan.one_paper import PaperResult

# Each job is a process, so a slip of the finger must not start thousands.
_MOST_JOBS = 256


def command(
    *,
    paper: Annotated[
        list[Path],
        typer.Argument(
            metavar="PAPER_OR_FOLDER...", help="Files in .pdf, .docx, .tex, .md or .txt."
        ),
    ],
    out: Annotated[
        Path | None, option("--out", "AUDIT.toml", "Write a draft audit, to finish by hand.")
    ] = None,
    annotate: Annotated[
        Path | None,
        typer.Option(metavar="OUT.pdf", help="Write the PDF with a comment on each finding."),
    ] = None,
    csv: Annotated[
        Path | None, typer.Option(metavar="OUT.csv", help="Write a row for each paper.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            min=1, max=_MOST_JOBS, help="Papers scanned at once; by default one per processor."
        ),
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS", help="The time for each of several papers; by default 300."
        ),
    ] = None,
    force: options.Force = False,
    flags: options.OutputFlags,
    encoding: options.Encoding = None,
) -> None:
    """Find a paper's problems, and check its optima, plans and arithmetic."""
    from exactfuzzy.cli.outputs import Outputs, announce
    from exactfuzzy.files.atomic import check_target
    from exactfuzzy.render.json.audits import scans_json
    from exactfuzzy.render.scans import write_scans
    from exactfuzzy.render.terminal.audits import show_audits
    from exactfuzzy.scan.batch import paper_files

    files = paper_files(paper)
    outputs = Outputs(flags, files, out=out, annotate=annotate, csv=csv)
    if out:
        check_target(out, replace=force)
    # The files come first, so that they are written even if the reader of the output stops early.
    if len(paper) == 1 and not paper[0].is_dir() and time_limit is None:
        results = [_scan_one(paper[0], encoding, outputs, force=force)]
    elif out or annotate:
        raise InputError("--out and --annotate are for a single paper, without --time-limit")
    else:
        results = _scan_many(files, jobs, time_limit, encoding)
    if csv:
        write_scans(results, csv)
        announce(csv)
    if scanned := [result for result in results if not result.error]:
        outputs.write_report_and_plot(scanned)
    if flags.as_json:
        print_json(scans_json(results))
    else:
        show_audits(scanned, outputs.detail, "All the papers", steps=flags.steps)
    errors = [result.error for result in results if result.error]
    for error in errors:
        print_error(error)
    if errors:
        raise typer.Exit(BAD_INPUT)


def _scan_one(
    paper: Path, encoding: str | None, outputs: "Outputs", *, force: bool
) -> "PaperResult":
    from exactfuzzy.documents.papers import read_paper
    from exactfuzzy.render.forms import report_form
    from exactfuzzy.scan import draft, scan
    from exactfuzzy.scan.one_paper import result_of

    with progress("pages") as update:
        document = read_paper(paper, encoding=encoding, progress=update)
    if outputs.annotate and not document.pdf:
        raise InputError(f"{document.name}: --annotate needs a PDF; --report is for any paper")
    with located(document.name), progress("claims") as update:
        found = scan(document, progress=update)
    if outputs.out:
        outputs.write(outputs.out, draft(found), replace=force)
    if outputs.annotate:
        from exactfuzzy.render.annotated import annotated

        outputs.write(outputs.annotate, annotated(found))
    report = outputs.flags.report
    return result_of(found, str(paper), pictures=bool(report and report_form(report) == "html"))


def _scan_many(
    files: list[Path], jobs: int | None, time_limit: float | None, encoding: str | None
) -> list["PaperResult"]:
    from concurrent.futures import ThreadPoolExecutor
    from contextlib import nullcontext

    from exactfuzzy.scan.batch import SECONDS, scan_papers

    seconds = SECONDS if time_limit is None else time_limit
    with ThreadPoolExecutor(jobs) if jobs else nullcontext() as pool, progress("papers") as update:
        return scan_papers(
            files, executor=pool, time_limit=seconds, encoding=encoding, progress=update
        )
