"""`exactfuzzy audit`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import BAD_INPUT, print_error, print_json, progress
from exactfuzzy.errors import ExactFuzzyError, located

if TYPE_CHECKING:
    from exactfuzzy.audit import AuditResult

# The exit status under --strict.
FOUND_WRONG = 1

_Run = Callable[..., "AuditResult"]


def _print_schema(wanted: bool) -> None:
    if wanted:
        from exactfuzzy.files.audits.schema import audit_schema

        print_json(audit_schema())
        raise typer.Exit


def command(
    *,
    paths: Annotated[
        list[Path], typer.Argument(metavar="FILE_OR_FOLDER...", help="Audit files, in TOML.")
    ],
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 if a claim is wrong.")
    ] = False,
    paper: Annotated[
        Path | None, option("--paper", "PAPER", "Look for each figure in the paper itself.")
    ] = None,
    flags: options.OutputFlags,
    plot: options.PlotFile = None,
    encoding: options.Encoding = None,
    schema: Annotated[
        bool,
        typer.Option(
            "--schema",
            callback=_print_schema,
            is_eager=True,
            help="Print the JSON Schema of an audit file, and exit.",
        ),
    ] = False,
) -> None:
    """Check the figures that a paper prints."""
    from exactfuzzy.audit import Audit
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.render.json.audits import audit_json
    from exactfuzzy.render.terminal.audits import show_audits

    outputs = Outputs(flags, [*paths, paper] if paper else paths, plot=plot)
    run = _beside(paper, encoding, pictures=flags.report is not None) if paper else Audit.run
    results, failures, inputs = _run_all(paths, encoding, run)
    outputs = outputs.sparing(inputs)
    if flags.as_json and results:
        print_json(audit_json(results) | {"errors": failures})
    elif results:
        show_audits(results, outputs.detail, "All the audits", steps=flags.steps)
    for failure in failures:
        print_error(failure)
    if results:
        outputs.write_report_and_plot(results)
    if failures:
        raise typer.Exit(BAD_INPUT)
    if strict and any(result.errors for result in results):
        raise typer.Exit(FOUND_WRONG)


def _beside(paper: Path, encoding: str | None, *, pictures: bool) -> _Run:
    """What runs an audit beside this paper."""
    from exactfuzzy.documents.papers import read_paper
    from exactfuzzy.scan.locating.transcription import check_transcription

    with progress("pages") as update:
        document = read_paper(paper, encoding=encoding, progress=update)
    return partial(check_transcription, document=document, pictures=pictures)


def _run_all(
    paths: list[Path], encoding: str | None, run: _Run
) -> tuple[list["AuditResult"], list[str], list[Path]]:
    """The results, the errors, and every file read. A bad file does not stop the others."""
    from exactfuzzy.documents.decoding import file_name
    from exactfuzzy.files.audits.reader import AuditReader, audit_files

    results, failures, files = [], [], []
    for path in paths:
        try:
            files += audit_files(path)
        except ExactFuzzyError as error:
            failures.append(str(error))
    readers = [AuditReader(file, encoding) for file in dict.fromkeys(files)]
    for reader in readers:
        try:
            audit = reader.read()
            with located(file_name(reader.path)), progress("claims") as update:
                results.append(run(audit, progress=update))
        except ExactFuzzyError as error:
            failures.append(str(error))
    return results, failures, files + [file for reader in readers for file in reader.pointed_to]
