"""What a command prints and writes: its result or JSON, a report, a plot and other files."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from exactfuzzy.cli.options import OutputFlags
from exactfuzzy.cli.streams import print_json
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.files.atomic import check_target, write_file
from exactfuzzy.render.forms import picture_form, read_detail, report_form

if TYPE_CHECKING:
    from exactfuzzy.render.json.values import JsonObject


@dataclass(frozen=True)
class Outputs:
    """All that a command is asked for. Make it before the work, since it refuses a fault at once.

    Each file is named as its flag is. No output may replace another, or one of the `inputs`.
    """

    flags: OutputFlags
    inputs: Sequence[Path] = ()
    out: Path | None = None
    export: Path | None = None
    certificate: Path | None = None
    annotate: Path | None = None
    csv: Path | None = None
    plot: Path | None = None

    def __post_init__(self) -> None:
        report, fragment = self.flags.report, self.flags.fragment
        files = self.out, self.export, self.certificate, self.annotate, self.csv, report, self.plot
        seen = set()
        for target in filter(None, files):
            check_target(target, inputs=self.inputs)
            if target.resolve() in seen:
                raise InputError(f"{target}: two of the outputs name the same file")
            seen.add(target.resolve())
        read_detail(self.flags.detail)
        if report:
            report_form(report, fragment=fragment)
        elif fragment:
            raise InputError("--fragment is for a LaTeX report; add --report FILE.tex")
        if self.plot:
            picture_form(self.plot)

    def sparing(self, inputs: Iterable[Path]) -> Outputs:
        """The same outputs, checked against further files that the command has come to read."""
        return replace(self, inputs=[*self.inputs, *inputs])

    @property
    def detail(self) -> Detail:
        return read_detail(self.flags.detail)

    @property
    def wants_working(self) -> bool:
        """Whether any output asked for needs the steps of the calculation."""
        return bool(self.flags.steps or self.flags.report or self.plot)

    def deliver(self, derive: Callable[[], Derivation]) -> None:
        """Print a derivation, unless JSON takes its place, and write its report and its plot.

        It is made only if one of these needs it.
        """
        if self.flags.as_json and not (self.flags.report or self.plot):
            return
        derivation = derive()
        if not self.flags.as_json:
            from exactfuzzy.render.terminal.steps import print_derivation

            print_derivation(derivation, self.detail if self.flags.steps else Detail.RESULT)
        self.write_report_and_plot(derivation)

    def print_json(self, document: Callable[[], JsonObject]) -> None:
        """Make the document and print it, if --json asks for it."""
        if self.flags.as_json:
            print_json(document())

    def write_report_and_plot(self, subject: object) -> None:
        """Write those of the two that were asked for."""
        if report := self.flags.report:
            from exactfuzzy.render.reports import write_report

            write_report(subject, report, detail=self.flags.detail, fragment=self.flags.fragment)
            announce(report)
        if self.plot:
            from exactfuzzy.render.plots import write_plot

            write_plot(subject, self.plot)
            announce(self.plot)

    def write_certificate(self, prove: Callable[[], Mapping[str, object]]) -> None:
        """Write the certificate if it was asked for, or say why there is none."""
        if not self.certificate:
            return
        from exactfuzzy.files.certificates import certificate_text

        try:
            self.write(self.certificate, certificate_text(prove()))
        except UndecidedError as error:
            print(f"{self.certificate} was not written: {error}.", file=sys.stderr)

    def write(self, path: Path, content: str | bytes, *, replace: bool = True) -> None:
        """Write one of the files, and say so."""
        write_file(path, content, inputs=self.inputs, replace=replace)
        announce(path)


def announce(path: Path) -> None:
    """Say that a file was written. Standard output is kept for the result."""
    print(f"Wrote {path}", file=sys.stderr)
