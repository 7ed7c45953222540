"""Options that several commands take, so that each has one name and one help text."""

from pathlib import Path
from typing import Annotated, NamedTuple

import typer

# An expression may begin with a minus sign, and then its letters must not be taken for `-h`.
TAKES_EXPRESSION = {
    "context_settings": {"ignore_unknown_options": True, "help_option_names": ["--help"]}
}


def option(flag: str, metavar: str | None, text: str) -> object:
    """A flag, the word that stands for its value, and its help."""
    return typer.Option(flag, metavar=metavar, help=text)


Table = Annotated[
    Path, typer.Argument(metavar="TABLE", help="A table of costs, or - for standard input.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]
Steps = Annotated[bool, typer.Option("--steps", help="Print the working too.")]
Report = Annotated[
    Path | None, option("--report", "FILE", "Write a report: .tex, .pdf, .html or .md.")
]
DetailName = Annotated[
    str, option("--detail", "NAME", "How much working to show: result, main or full.")
]
Fragment = Annotated[
    bool, typer.Option("--fragment", help="Write a .tex report for inclusion, with no preamble.")
]
PlotFile = Annotated[
    Path | None, option("--plot", "FILE", "Draw membership functions: .png, .svg or .pdf.")
]
ArithmeticName = Annotated[
    str,
    option(
        "--arithmetic",
        "PRESET",
        "exact, standard or componentwise; changes may follow: standard,product=cut-ends.",
    ),
]
RankingName = Annotated[str, option("--ranking", "NAME", "A ranking, or a formula in a1, a2, ...")]
Heights = Annotated[str, option("--heights", "RULE", "Heights in ranks: common, own or ignore.")]
Shape = Annotated[
    str | None, option("--shape", "NAME", "What a tuple is where its length leaves a doubt.")
]
Family = Annotated[
    str | None,
    option(
        "--family",
        "NAME",
        "What tuples are: intuitionistic, interval-valued, type-2, neutrosophic, pythagorean, "
        "fermatean, picture, spherical, or pairs such as rung-4.",
    ),
]
Encoding = Annotated[
    str | None, option("--encoding", "NAME", "The file's encoding, such as cp1252.")
]
Sheet = Annotated[
    str | None, option("--sheet", "NAME", "The sheet of a workbook, or the problem of a paper.")
]
CellRange = Annotated[
    str | None,
    option(
        "--range",
        "B3:F6",
        "The cells of the table; or of its costs, supply and demand: B3:D4,F3:F4,B6:D6.",
    ),
]
Layout = Annotated[
    str | None,
    option(
        "--layout",
        "NAME",
        "assignment, amounts-last, amounts-first, or the order of the parts, such as "
        "size,supply,demand,costs; transposed, labels or corners=3 may follow.",
    ),
]
Maximize = Annotated[bool, typer.Option("--maximize", help="The table holds profits, not costs.")]
Force = Annotated[bool, typer.Option("--force", help="Replace the output file if it exists.")]
PaperRanking = Annotated[
    str | None,
    option(
        "--ranking",
        "NAME",
        "A ranking, or a formula in a1, a2, ...; by default a paper's own, or yager, "
        "or the family's.",
    ),
]
PaperHeights = Annotated[
    str | None,
    option("--heights", "RULE", "Heights in ranks: common (the default), own or ignore."),
]


class OutputFlags(NamedTuple):
    """The flags of every command that has a result to show."""

    as_json: Json = False
    steps: Steps = False
    report: Report = None
    detail: DetailName = "main"
    fragment: Fragment = False


class ReadingFlags(NamedTuple):
    """The flags that say how a table is read. They are named as the arguments of `read_table`."""

    shape: Shape = None
    family: Family = None
    encoding: Encoding = None
    sheet: Sheet = None
    range: CellRange = None
    layout: Layout = None
