"""What commands share for --steps, --report, --detail, --fragment and --plot."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from exactfuzzy.derivation import Detail
from exactfuzzy.errors import InputError
from exactfuzzy.files.atomic import check_targets
from exactfuzzy.render.forms import picture_form, read_detail, report_form


@dataclass(frozen=True)
class Reporting:
    """A command's output options. Make it before the work, since it refuses bad ones at once.

    `inputs` are the files that the command reads, which no output may replace.
    """

    steps: bool = False
    report: Path | None = None
    detail: str = "main"
    fragment: bool = False
    plot: Path | None = None
    inputs: Sequence[Path] = ()

    def __post_init__(self) -> None:
        read_detail(self.detail)
        if self.report:
            report_form(self.report, fragment=self.fragment)
        elif self.fragment:
            raise InputError("--fragment is for a LaTeX report; add --report FILE.tex")
        if self.plot:
            picture_form(self.plot)
        check_targets([self.report, self.plot], self.inputs)

    @property
    def wants_working(self) -> bool:
        """Whether any output asked for needs the steps of the calculation."""
        return bool(self.steps or self.report or self.plot)

    @property
    def shown(self) -> Detail:
        """How much goes to the terminal: the result, or with --steps what --detail says."""
        return read_detail(self.detail) if self.steps else Detail.RESULT

    def show(self, subject: object) -> None:
        """Print a derivation, or a result that has one."""
        from exactfuzzy.render.content.subjects import derivation_of
        from exactfuzzy.render.terminal.steps import show

        show(derivation_of(subject), self.shown)

    def write(self, subject: object) -> None:
        """Write the report and the plot that were asked for, and say so on standard error."""
        if self.report:
            from exactfuzzy.render.reports import write_report

            write_report(subject, self.report, detail=self.detail, fragment=self.fragment)
            print(f"Wrote {self.report}", file=sys.stderr)
        if self.plot:
            from exactfuzzy.render.plots import write_plot

            write_plot(subject, self.plot)
            print(f"Wrote {self.plot}", file=sys.stderr)

    def deliver(self, subject: object, *, quiet: bool = False) -> None:
        """Print the subject, unless `quiet` as under --json, and write the files."""
        from exactfuzzy.render.content.subjects import derivation_of

        if quiet and not (self.report or self.plot):
            return
        derivation = derivation_of(subject)
        if not quiet:
            self.show(derivation)
        self.write(derivation)
